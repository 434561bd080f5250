"""The hazard tables of Allegato B to D.M. 14/01/2008: the national grid, and the islands."""

from __future__ import annotations

import csv
import math
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from rcreport.ntc import seismic

PERIODS = (30, 50, 72, 101, 140, 201, 475, 975, 2475)
SARDINIA = "Sardegna"
_DATA = Path(__file__).parent / "data"
_ROW = 222  # between the ids of a node and of the one to its south
_SAME_PLACE = 1e-5  # degrees: about a metre

# South, north, west and east of each island, in degrees. No box touches the mainland or Sicily.
_BOXES = {
    SARDINIA: (38.85, 41.32, 8.10, 9.85),
    "Elba": (42.69, 42.89, 10.08, 10.46),
    "Capraia": (42.99, 43.09, 9.77, 9.87),
    "Gorgona": (43.40, 43.45, 9.87, 9.93),
    "Pianosa": (42.55, 42.64, 10.02, 10.12),
    "Montecristo": (42.30, 42.37, 10.27, 10.35),
    "Giglio": (42.30, 42.41, 10.85, 10.95),
    "Giannutri": (42.22, 42.28, 11.07, 11.14),
    "Egadi": (37.88, 38.04, 12.00, 12.39),
    "Pantelleria": (36.71, 36.86, 11.90, 12.08),
    "Lampedusa": (35.47, 35.55, 12.50, 12.65),
    "Linosa": (35.83, 35.90, 12.83, 12.90),
    "Ponza": (40.86, 40.95, 12.92, 13.02),
    "Palmarola": (40.91, 40.97, 12.83, 12.88),
    "Zannone": (40.95, 40.99, 13.03, 13.08),
    "Ventotene": (40.77, 40.82, 13.39, 13.444),
    "Santo Stefano": (40.77, 40.81, 13.444, 13.47),
    "Ustica": (38.67, 38.74, 13.13, 13.22),
    "Tremiti": (42.09, 42.24, 15.46, 15.77),
    "Alicudi": (38.51, 38.57, 14.32, 14.39),
    "Filicudi": (38.54, 38.61, 14.51, 14.61),
    "Panarea": (38.61, 38.68, 15.04, 15.14),
    "Stromboli": (38.75, 38.83, 15.17, 15.26),
    "Salina": (38.52, 38.60, 14.78, 14.885),
    "Lipari": (38.436, 38.54, 14.885, 15.00),
    "Vulcano": (38.35, 38.436, 14.92, 15.02),
    # These three lie on the grid, and are islands only to the wind.
    "Ischia": (40.68, 40.77, 13.84, 13.98),
    "Procida": (40.73, 40.775, 13.98, 14.045),
    "Capri": (40.52, 40.57, 14.18, 14.28),
}
_TUSCAN = ("Elba", "Capraia", "Gorgona", "Pianosa", "Montecristo", "Giglio", "Giannutri")
_PART_OF = dict.fromkeys(_TUSCAN, "Arcipelago Toscano") | dict.fromkeys(
    ("Favignana", "Levanzo", "Marettimo"), "Egadi"
)

# For each return period: a_g in g, F_0, T_C* in seconds.
Hazard = dict[int, tuple[float, float, float]]


class HazardNode(NamedTuple):
    id: int
    longitude: float
    latitude: float
    hazard: Hazard


def _hazard(row: Sequence[float]) -> Hazard:
    return {
        period: (round(row[3 * i] / 10, 9), row[3 * i + 1], row[3 * i + 2])
        for i, period in enumerate(PERIODS)
    }


@cache
def islands() -> dict[str, Hazard]:
    _, *rows = csv.reader((_DATA / "islands.csv").read_text("utf-8").splitlines())
    found = {name: _hazard([*map(float, row[2:])]) for row in rows for name in row[1].split(";")}
    return found | {name: found[group] for name, group in _PART_OF.items()}


def island_at(latitude: float, longitude: float) -> str:
    inside = (
        name
        for name, (south, north, west, east) in _BOXES.items()
        if south <= latitude <= north and west <= longitude <= east
    )
    return next(inside, "")


def to_ed50(latitude: float, longitude: float) -> tuple[float, float]:
    given = {"lat": latitude, "lon": longitude, **seismic.SHIFT}
    given["k"] = seismic.DEGREE.value(R=seismic.EARTH_RADIUS)
    north = seismic.NORTH_SHIFT.value(D_f=seismic.FLATTENING_TERM, **given)
    east = seismic.EAST_SHIFT.value(**given)
    return seismic.LATITUDE.value(D=north, **given), seismic.LONGITUDE.value(D=east, **given)


@cache
def _grid() -> tuple[Any, Any]:
    with np.load(_DATA / "grid.npz") as file:
        return file["id"], file["millionths"]


def _node(number: int) -> HazardNode | None:
    ids, table = _grid()
    place = int(np.searchsorted(ids, number))
    if place == len(ids) or ids[place] != number:
        return None
    longitude, latitude, *row = (value / 1e6 for value in table[:, place].tolist())
    return HazardNode(number, longitude, latitude, _hazard(row))


def _holds(corners: Sequence[HazardNode], latitude: float, longitude: float) -> bool:
    turns = [
        (b.longitude - a.longitude) * (latitude - a.latitude)
        - (b.latitude - a.latitude) * (longitude - a.longitude)
        for a, b in zip(corners, [*corners[1:], corners[0]], strict=True)
    ]
    return len(corners) > 2 and (min(turns) >= -1e-12 or max(turns) <= 1e-12)


def cell(latitude: float, longitude: float) -> list[HazardNode]:
    """The corners of the cell that holds a point in ED50; none if it is off the grid.

    A cell on the coast may have three. A point on a node has that one alone.
    """
    ids, table = _grid()
    east = (table[0] / 1e6 - longitude) * math.cos(math.radians(latitude))
    distances = np.hypot(east, table[1] / 1e6 - latitude)
    nearest = int(ids[distances.argmin()])
    if distances.min() < _SAME_PLACE and (node := _node(nearest)):
        return [node]
    for first in (
        nearest + row * _ROW + column for row in (0, -1, 1, -2) for column in (0, -1, 1, -2)
    ):
        corners = [node for step in (0, 1, _ROW + 1, _ROW) if (node := _node(first + step))]
        if corners and _holds(corners, latitude, longitude):
            return sorted(corners, key=lambda node: node.id)
    return []
