"""The bill of quantities (computo) as plain data: a line for each element, or each floor of one."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from rcreport.results.element import ElementResult

METRE = "un metro di larghezza"


class Item(NamedTuple):
    """The quantities are those of one piece, in mm³, mm² and kg; None is for what is not measured.

    `steel` is by diameter, and 0 stands for bars given by their area. A `unit`, such as a joist or
    a metre of slab, is one of many; only on a structure's `floor` is their number known.
    """

    id: str
    kind: str
    concrete: float | None
    formwork: float | None
    steel: dict[float, float]
    floor: str = ""
    pieces: float = 1
    unit: str = ""

    @property
    def is_uncounted(self) -> bool:
        return bool(self.unit and not self.floor)

    @property
    def volume(self) -> float:
        return self.pieces * (self.concrete or 0.0)

    @property
    def weight(self) -> float:
        return self.pieces * sum(self.steel.values())


def scheduled(result: ElementResult) -> Item:
    """As its schedule has it, which says nothing of formwork."""
    steel: dict[float, float] = defaultdict(float)
    schedule = result.schedule
    for piece in schedule.pieces if schedule else ():
        steel[piece.diameter.value if piece.diameter else 0.0] += piece.weight.shown
    volume = schedule.totals[1].value if schedule else None
    return Item(result.id, result.kind, volume, None, dict(steel))
