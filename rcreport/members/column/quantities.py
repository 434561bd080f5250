"""A column's bars as they are cut: laps, starters, cranks and ties."""

from __future__ import annotations

import math
from enum import Enum

from rcreport.members.column.shaft import ReinforcedColumn
from rcreport.model.column import Column
from rcreport.results import schedule
from rcreport.results.schedule import Schedule
from rcreport.sections.anchorage import Anchorage
from rcreport.trace import Datum, Formula, Step

GREATEST_CRANK = 100.0
LAPPED = Formula("L = l + l_0", "m", "Lunghezza, con la ripresa")
CRANKED = Formula(
    "L = l + l_0 + sqrt(e ** 2 + (6 * e) ** 2) - 6 * e", "m", "Lunghezza, con piega 1:6 e ripresa"
)
HOOKED = Formula("L = l + 20 * phi", "m", "Lunghezza, con il gancio in sommità")
STARTER = Formula("L = l_bd + l_0", "m", "Lunghezza del ferro di attesa")
RING_LENGTH = Formula("L = pi * l + 2 * l_u", "m", "Sviluppo della staffa circolare")


class Top(Enum):
    """How the bars end at the head of a storey."""

    HOOKED = "hooked"
    STRAIGHT = "straight"
    CRANKED = "cranked"


def set_back(lower: Column, upper: Column) -> float | None:
    """How far each face steps in, columns being centred; None where bars cannot follow it."""
    steps = [
        (a.value - b.value) / 2
        for a, b in ((lower.shaft.b, upper.shaft.b), (lower.shaft.h, upper.shaft.h))
    ]
    alike = lower.shaft.is_circular == upper.shaft.is_circular
    return max(steps) if alike and min(steps) >= 0 and max(steps) <= GREATEST_CRANK else None


class ColumnQuantities:
    """A storey's bars run on to lap with those above. Any that do not arrive from below get starters."""

    def __init__(self, shaft: ReinforcedColumn, below: Column | None, above: Column | None) -> None:
        self.shaft, self.schedule = shaft, Schedule(shaft.trace)
        self.anchorage = Anchorage(shaft.trace, shaft.materials)
        self.poor = shaft.column.settings.options.bond.value == "scarsa"  # upright bars bond well
        t, column = self.schedule.trace, shaft.column
        self.crank = set_back(column, above) if above and above.cage else None
        self.top = Top.HOOKED if self.crank is None else Top.CRANKED if self.crank else Top.STRAIGHT
        self.lap: Step | None = None
        if above and above.cage and self.top is not Top.HOOKED:
            upper = t.input(above.cage.diameter, "phi_sup", "mm", "Diametro delle barre superiori")
            lap = self._lap(max(shaft.diameter, upper, key=lambda step: step.value))
            self.lap = self.schedule.cut(lap, "l_0,t")
        self.bars, *self.thinner_bars = self._add("barra", shaft.counts, self._length())
        starters = self._starters(below)
        self.starters, self.thinner_starters = starters[0] if starters else None, starters[1:]
        self._ties()
        self.schedule.add_concrete(shaft.concrete.A_c, shaft.concrete.height)
        self.weight = self.schedule.totals[0]

    def _add(
        self, kind: str, counts: list[Step], length: Step, sides: tuple[float, ...] = ()
    ) -> list[schedule.Piece]:
        """A position for each size, from the thickest, whose length serves them all."""
        table = self.schedule
        return [
            table.add(str(table.next_position), kind, count, diameter, length, sides)
            for count, diameter in zip(counts, self.shaft.diameters, strict=False)
        ]

    def _lap(self, diameter: Step) -> Step:
        return self.anchorage.lap(self.anchorage.length(diameter, self.poor))

    def _length(self) -> Step:
        t, height = self.schedule.trace, self.shaft.concrete.height
        if self.lap is None:
            return t.apply(HOOKED, l=height, phi=self.shaft.diameter)
        if not self.crank:
            return t.apply(LAPPED, l=height, l_0=self.lap)
        step = t.input(Datum(self.crank, self.shaft.column.source), "e", "mm", "Risega")
        return t.apply(CRANKED, l=height, l_0=self.lap, e=step)

    def _starters(self, below: Column | None) -> list[schedule.Piece]:
        """Thinner or fewer bars from below leave a lack of area, which starters make up."""
        shaft, t = self.shaft, self.schedule.trace
        arriving = 0.0
        if below and below.cage and set_back(below, shaft.column) is not None:
            arriving = min(below.cage.count, below.cage.area / shaft.cage.area * shaft.cage.count)
        missing = math.ceil(shaft.cage.count - arriving - 1e-9)
        if missing <= 0:
            return []
        missing = min(missing + missing % 2, shaft.cage.count)
        counts = (
            shaft.counts
            if missing == shaft.cage.count and any(shaft.cage.thinner)
            else [t.result(missing, "n_a", "", "Ferri di attesa", [shaft.count])]
        )
        anchorage, lap = self.anchorage.length(shaft.diameter, self.poor), self._lap(shaft.diameter)
        length = t.apply(STARTER, "L_a", l_bd=anchorage, l_0=lap)
        return self._add("ferro di attesa", counts, length, (anchorage.value, lap.value))

    def _ties(self) -> None:
        shaft, table, links = self.shaft, self.schedule, self.shaft.links
        t, cage, concrete = table.trace, shaft.cage, shaft.concrete
        count, basis = (
            math.ceil(concrete.height.value / links.pitch.value - 1e-9),
            [concrete.height, links.pitch],
        )
        width, depth = (
            t.apply(schedule.INNER_SIZE, f"l_{n}", b=side, c=shaft.clear_cover)
            for n, side in (("b", concrete.b), ("h", concrete.h))
        )
        if not concrete.bodies:
            hook = t.apply(schedule.STIRRUP_HOOK, phi=links.diameter)
            number, length = (
                t.result(count, "n", "", "Numero di staffe", basis),
                t.apply(RING_LENGTH, "L_s", l=depth, l_u=hook),
            )
            table.add(
                str(table.next_position),
                schedule.RING,
                number,
                links.diameter,
                length,
                (depth.value, hook.value),
            )
            return
        table.add_stirrups(table.next_position, count, links.diameter, [width, depth], basis)
        for ties, side in zip(cage.cross_ties(links.stirrups), (depth, width), strict=True):
            if ties:
                table.add_stirrups(table.next_position, ties * count, links.diameter, [side], basis)
