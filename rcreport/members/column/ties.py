"""A column's hoops and cross-ties, and those of the joint at its head, as pieces of its schedule."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from rcreport.members.column.hoop_layer import HoopLayer
from rcreport.members.column.shaft import ReinforcedColumn
from rcreport.members.column.zones import HoopZone
from rcreport.results import schedule
from rcreport.results.schedule import Schedule
from rcreport.trace import Formula, Step, Trace

OF_JOINT = " del nodo"  # ends the kind of a joint's own pieces
RING_LENGTH = Formula("L = pi * l + 2 * l_u", "m", "Sviluppo della staffa circolare")
JOINT_SIZE = Formula(
    "l_j = l + 2 * (phi_j - phi)", "mm", "Lato della staffa del nodo, attorno alle stesse barre"
)


def add_ties(table: Schedule, shaft: ReinforcedColumn, zones: Sequence[HoopZone]) -> None:
    """With no `zones`, one pitch runs over the whole height."""
    t, links, concrete, own = table.trace, shaft.links, shaft.concrete, shaft.column.joint_hoops
    basis = [concrete.height, links.pitch]
    in_joint = sum(len(zone.levels) for zone in zones if zone.is_joint and own)
    count = sum(len(zone.levels) for zone in zones) - in_joint
    count = count or math.ceil(concrete.height.value / links.pitch.value - 1e-9)
    sides = [
        t.apply(schedule.INNER_SIZE, f"l_{n}", b=side, c=shaft.clear_cover)
        for n, side in (("b", concrete.b), ("h", concrete.h))
    ]
    if concrete.bodies:
        _hoops(table, count, links.diameter, sides, shaft.cage.cross_ties(links.stirrups), basis)
    else:
        _rings(table, t, count, links.diameter, sides[1], basis)
    if not (own and in_joint):
        return
    t, first, layer = t.scope("nodo"), len(table.pieces), HoopLayer.at_head(shaft.column)
    size = t.input(own.diameter, "phi_j", "mm", "Diametro delle staffe nel nodo")
    sides = [
        t.apply(JOINT_SIZE, f"l_j,{n}", l=side, phi_j=size, phi=links.diameter)
        for n, side in zip("bh", sides, strict=True)
    ]
    if concrete.bodies:
        _hoops(table, in_joint, size, sides, layer.ties, [size], layer.closed)
    else:
        _rings(table, t, in_joint * layer.closed, size, sides[1], [size])
    table.pieces[first:] = [replace(p, kind=p.kind + OF_JOINT) for p in table.pieces[first:]]


def _hoops(
    table: Schedule,
    count: int,
    size: Step,
    sides: Sequence[Step],
    ties: Sequence[int],
    basis: Sequence[Step],
    closed: int = 1,
) -> None:
    table.add_stirrups(table.next_position, closed * count, size, sides, basis)
    for each, side in zip(ties, reversed(sides), strict=True):
        if each:
            table.add_stirrups(table.next_position, each * count, size, [side], basis)


def _rings(
    table: Schedule, t: Trace, count: int, size: Step, across: Step, basis: Sequence[Step]
) -> None:
    hook = t.apply(schedule.STIRRUP_HOOK, phi=size)
    number = t.result(count, "n", "", "Numero di staffe", basis)
    length = t.apply(RING_LENGTH, "L_s", l=across, l_u=hook)
    position = str(table.next_position)
    table.add(position, schedule.RING, number, size, length, (across.value, hook.value))
