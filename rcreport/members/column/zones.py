"""Where the hoops and the laps of a column with a ductility class lie. Levels are from its foot."""

from __future__ import annotations

import math
from typing import NamedTuple

from rcreport.members.column.hinging import Hinging
from rcreport.model.column import Column
from rcreport.model.section import Stirrups
from rcreport.results.schedule import whole

_FIRST = 50.0  # from the face of a beam to the nearest hoop


class HoopZone(NamedTuple):
    start: float
    end: float
    diameter: float
    pitch: float
    levels: tuple[float, ...]
    is_joint: bool = False


def soffit(column: Column, hinging: Hinging) -> float:
    """Of the deepest beam at its head."""
    return column.height.value - (hinging.joint_depth.value if hinging.joint_depth else 0.0)


def critical_hoops(column: Column) -> Stirrups:
    assert column.stirrups
    usual = column.stirrups
    return Stirrups(usual.diameter, column.critical_pitch or usual.pitch, usual.legs)


def _spread(first: float, last: float, pitch: float) -> tuple[float, ...]:
    """Both ends included, and never further apart than `pitch`."""
    gaps = max(math.ceil((last - first) / pitch - 1e-9), 1)
    return tuple(first + (last - first) * i / gaps for i in range(gaps + 1))


def hoop_zones(column: Column, hinging: Hinging) -> list[HoopZone]:
    """From the foot: the critical zones with the stretch between them, then the joint."""
    assert column.stirrups
    top, reach = soffit(column, hinging), whole(hinging.critical.value)
    size, usual = column.stirrups.diameter.value, column.stirrups.pitch.value
    close = critical_hoops(column).pitch.value
    if not hinging.is_dissipative or hinging.is_all_critical or top - 2 * reach <= usual:
        zones = [HoopZone(0.0, top, size, close, _spread(_FIRST, top - _FIRST, close))]
    else:
        zones = [
            HoopZone(0.0, reach, size, close, _spread(_FIRST, reach, close)),
            HoopZone(reach, top - reach, size, usual, _spread(reach, top - reach, usual)[1:-1]),
            HoopZone(top - reach, top, size, close, _spread(top - reach, top - _FIRST, close)),
        ]
    if hinging.joint_depth:
        hoops, depth = column.joint_hoops or critical_hoops(column), hinging.joint_depth.value
        count = math.ceil(depth / hoops.pitch.value - 1e-9)
        levels = tuple(top + (i + 0.5) * depth / count for i in range(count))
        zones.append(
            HoopZone(top, top + depth, hoops.diameter.value, hoops.pitch.value, levels, True)
        )
    return zones


def lap_room(column: Column, hinging: Hinging) -> float:
    """Between the two critical zones."""
    return max(soffit(column, hinging) - 2 * whole(hinging.critical.value), 0.0)


def lap_start(column: Column, hinging: Hinging, lap: float) -> float:
    """Just above the critical zone; a lap too long for that is centred, where the moment is least."""
    if lap <= lap_room(column, hinging):
        return whole(hinging.critical.value)
    return whole(max(soffit(column, hinging) - lap, 0.0) / 2, up=False)
