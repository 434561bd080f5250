"""The joists that hold back a balcony which is calculated as a cantilever of its own."""

from __future__ import annotations

from dataclasses import replace

from rcreport.model.beam import Beam
from rcreport.model.element import Element
from rcreport.model.loads import EndMoment, Load
from rcreport.structures.building.takedown import Takedown
from rcreport.trace import Datum
from rcreport.trace.numbers import quantity


def with_balconies(member: Element, takedown: Takedown) -> Element:
    """With the moments that the takedown has handed to it, at its ends."""
    ends = {each.side: each for each in takedown.building.balconies if each.held_by == member.id}
    if not (ends and isinstance(member, Beam) and member.spacing):
        return member
    spacing, loads = member.spacing.value, []
    for side, balcony in ends.items():
        source = balcony.deck.source
        for action, moment in takedown.levers[balcony[:4]]:
            note = (
                f"{quantity(moment.value, moment.unit)} sull'interasse di {quantity(spacing, 'cm')}"
            )
            size = Datum(-moment.value * spacing, source, note)
            place = Datum(member.length * (side > 0), source)
            loads.append(Load("balcone", source, action, EndMoment(size, place)))
    return replace(member, loads=(*member.loads, *loads))
