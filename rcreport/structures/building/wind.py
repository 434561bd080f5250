"""The wind on a building, as forces on its floors."""

from __future__ import annotations

from typing import NamedTuple

from rcreport.actions.weather import Wind
from rcreport.mechanics.space import SpaceCase
from rcreport.ntc import ntc
from rcreport.structures.building.masses import Masses
from rcreport.structures.building.skeleton import Skeleton
from rcreport.trace import Formula, Step

NET_PRESSURE = Formula(
    "p = q_p * (c_1 + abs(c_2)) * c_d", "kN/m2", "Pressione sulle due facce", ntc("3.3.4", "3.3.4")
)
STOREY_FORCE = Formula("F = p * b * h", "kN", "Spinta sul piano")
FLOOR_FORCE = Formula("H = sum(F) / 2", "kN", "Forza del vento sull'impalcato")


class Gust(NamedTuple):
    """The wind along one axis. Each storey's `thrust` goes in halves to the floors that bound it."""

    pressure: Step
    thrusts: list[Step]
    forces: list[Step]
    case: SpaceCase


def gusts(skeleton: Skeleton, masses: Masses, wind: Wind) -> list[Gust]:
    """The pressure at the top is taken over the whole height."""
    trace, height, found = skeleton.trace.scope("vento"), skeleton.levels[-1], []
    peak = wind.pressure(trace, height)
    dynamic = trace.lookup(1, "c_d", "", "Coefficiente dinamico", ntc("3.3.9"))
    for axis, name in enumerate("XY"):
        t, across, case = trace.scope(name), 1 - axis, SpaceCase()
        depth = min((skeleton.width(f, axis) for f in skeleton.floors), key=lambda s: s.value)
        windward, leeward = wind.faces(t, height, depth)
        pressure = t.apply(NET_PRESSURE, q_p=peak, c_1=windward, c_2=leeward, c_d=dynamic)
        thrusts = [
            t.apply(STOREY_FORCE, f"F_{n + 1}", p=pressure, b=skeleton.width(n, across), h=h)
            for n, h in enumerate(skeleton.heights)
        ]
        for storey, thrust in enumerate(thrusts):
            middle = (
                sum(skeleton.grid.lines[across][i] for i in skeleton.extent(storey, across)) / 2
            )
            for floor in range(max(storey - 1, 0), storey + 1):
                half, arm = thrust.value / 2, middle - masses.centres[floor][across]
                forces = (0.0, half, half * arm) if axis else (half, 0.0, -half * arm)
                case.floors.append((floor, forces))
        on_floors = [
            t.apply(FLOOR_FORCE, f"H_{n + 1}", F=thrusts[n : n + 2]) for n in skeleton.floors
        ]
        found.append(Gust(pressure, thrusts, on_floors, case))
    return found
