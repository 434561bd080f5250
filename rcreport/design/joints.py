"""Hoops for the joints of a building, chosen together: one diameter, and few arrangements."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import product
from typing import NamedTuple

from rcreport.design import catalogue
from rcreport.members.column.hoop_layer import HoopLayer
from rcreport.members.joint import Joint
from rcreport.model.section import Stirrups, bar_area

_PITCHES = (150.0, 100.0, 75.0)
_EASY, _LAST_RESORT = 100.0, 50.0
_ARRANGEMENT = 0.06  # of the joints' cost, worth spending to have one arrangement less
_PAIRED, _CLOSE, _THICKER = 0.15, 0.15, 0.1  # surcharges on the steel, for the labour


class _Arrangement(NamedTuple):
    diameter: float
    pitch: float
    legs: int


_Costs = dict[_Arrangement, float]


def _likeness(joint: Joint) -> Hashable:
    """Joints of like columns, with the same bars in their beams, differ only in N."""
    column, cage = joint.shaft.column, joint.shaft.cage
    assert column.stirrups
    beams = tuple(tuple(sorted(round(area.value) for area in p.bars)) for p in joint.panels)
    sizes = catalogue.stirrup_diameters(column.settings), column.stirrups.diameter.value
    return str(column.shaft), cage.along_b, cage.along_h, beams, sizes


def _costs(alike: Sequence[Joint]) -> _Costs:
    """Of the arrangements that hold in all of these, no thinner than the column's; else the heaviest."""
    column, cage = alike[0].shaft.column, alike[0].shaft.cage
    assert column.stirrups
    own, bars = (
        column.stirrups.diameter.value,
        max(cage.along_b, cage.along_h) if cage.along_h else 2,
    )
    sizes = [size for size in catalogue.stirrup_diameters(column.settings) if size >= own] or [own]
    counts = sorted({bars, bars + (bars > 2), bars + 2, 2 * bars})
    for pitches in (_PITCHES, (_LAST_RESORT,)):
        found = {}
        for size, pitch, legs in product(sizes, pitches, counts):
            layer = HoopLayer.of(cage, catalogue.stirrups(size, pitch, legs))
            is_sensible = legs == bars or pitch <= _EASY  # the pitch closes before legs are paired
            if is_sensible and all(joint.takes(layer) for joint in alike):
                steel = len(alike) * (layer.legs(0) + layer.legs(1)) * bar_area(size) / pitch
                labour = (
                    _PAIRED * (legs > bars) + _CLOSE * (pitch < _EASY) + _THICKER * (size > own)
                )
                found[_Arrangement(size, pitch, legs)] = steel * (1 + labour)
        if found:
            return found
    return {_Arrangement(max(sizes), _LAST_RESORT, 2 * bars): 0.0}


def _nearest(costs: _Costs, diameter: float) -> _Costs:
    size = min((each.diameter for each in costs), key=lambda size: (abs(size - diameter), size))
    return {each: cost for each, cost in costs.items() if each.diameter == size}


def _few(groups: Sequence[_Costs]) -> tuple[int, float, list[_Arrangement]]:
    """From each group's cheapest, arrangements are given up while that costs little.

    Gives the number of diameters, the cost, and each group's arrangement.
    """
    kept = {min(costs, key=costs.__getitem__) for costs in groups}
    price = _ARRANGEMENT * sum(min(costs.values()) for costs in groups)

    def total(among: set[_Arrangement]) -> float:
        least = (min((costs[a] for a in among if a in costs), default=math.inf) for costs in groups)
        return sum(least) + price * len(among)

    while total(fewer := min((kept - {each} for each in sorted(kept)), key=total)) < total(kept):
        kept = fewer
    chosen = [min(sorted(kept & costs.keys()), key=costs.__getitem__) for costs in groups]
    return len({each.diameter for each in kept}), total(kept), chosen


def joint_hoops(joints: Sequence[Joint]) -> list[Stirrups]:
    """For each of `joints`."""
    if not joints:
        return []
    alike = defaultdict(list)
    for joint in joints:
        alike[_likeness(joint)].append(joint)
    groups = [_costs(same) for same in alike.values()]
    sizes = {each.diameter for costs in groups for each in costs}
    *_, best = min(_few([_nearest(costs, size) for costs in groups]) for size in sizes)
    chosen = dict(zip(alike, best, strict=True))
    return [catalogue.stirrups(*chosen[_likeness(joint)]) for joint in joints]
