"""A column's bars as they are cut: laps, starters and cranks."""

from __future__ import annotations

import math
from enum import Enum

from rcreport.members.column import zones
from rcreport.members.column.hinging import Hinging
from rcreport.members.column.shaft import ReinforcedColumn
from rcreport.members.column.ties import add_ties
from rcreport.model.column import Cage, Column
from rcreport.ntc import ductile_columns as code
from rcreport.results import schedule
from rcreport.results.schedule import Schedule
from rcreport.sections.anchorage import Anchorage
from rcreport.trace import Datum, Formula, Step
from rcreport.trace.numbers import quantity
from rcreport.trace.steps import ALL

GREATEST_CRANK = 100.0
LAPPED = Formula("L = l + l_0", "m", "Lunghezza, con la ripresa")
CRANKED = Formula(
    "L = l + l_0 + sqrt(e ** 2 + (6 * e) ** 2) - 6 * e", "m", "Lunghezza, con piega 1:6 e ripresa"
)
HOOKED = Formula("L = l + 20 * phi", "m", "Lunghezza, con il gancio in sommità")
STARTER = Formula("L = l_bd + l_0", "m", "Lunghezza del ferro di attesa")
LONG_HOOKED = Formula("L = l + l_g", "m", HOOKED.title)
LONG_HOOK = Formula(
    "l_g = max(20 * phi, l_bd - sum(h))", "mm", "Gancio, oltre l'altezza delle travi"
)
OWN_PART = Formula("l_1 = l - z_0", "m", "Tratto dalla ripresa alla testa del pilastro")
RISE = Formula("l_r = z_0 + l_0", "mm", "Sporgenza dal piano, con la sovrapposizione")
_START = "Quota da cui parte la sovrapposizione"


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


def _in_place(lower: Cage, upper: Cage) -> int:
    """How many of the lower bars stand where the upper cage wants one, side by side."""
    if not upper.along_h:
        return min(lower.count, upper.count)
    return 2 * (min(lower.along_b, upper.along_b) + min(lower.along_h, upper.along_h)) - 4


class ColumnQuantities:
    """A storey's bars run on to lap with those above. Any that do not arrive from below get starters.

    In a dissipative column the lap is above the critical zone: its own bars begin at `start`, and
    those that it sends up end `rise` above its head. `upper` is the hinging of the column above.
    """

    def __init__(
        self,
        shaft: ReinforcedColumn,
        below: Column | None,
        above: Column | None,
        hinging: Hinging | None = None,
        upper: Hinging | None = None,
    ) -> None:
        self.shaft, self.schedule, self.hinging = shaft, Schedule(shaft.trace), hinging
        self.anchorage = Anchorage(shaft.trace, shaft.materials)
        self.poor = shaft.column.settings.options.bond.value == "scarsa"  # upright bars bond well
        self._pulled: dict[Step, Step] = {}
        t, column = self.schedule.trace, shaft.column
        self.crank = set_back(column, above) if above and above.cage else None
        self.top = Top.HOOKED if self.crank is None else Top.CRANKED if self.crank else Top.STRAIGHT
        self.lap: Step | None = None
        self.rise: Step | None = None
        if above and above.cage and self.top is not Top.HOOKED:
            size = t.input(above.cage.diameter, "phi_sup", "mm", "Diametro delle barre superiori")
            lap = self._lap(max(shaft.diameter, size, key=lambda step: step.value), upper)
            self.lap = self.rise = self.schedule.cut(lap, "l_0,t")
            if upper and upper.is_dissipative:
                level = zones.lap_start(above, upper, self.lap.value)
                start = t.result(level, "z_0,sup", "mm", f"{_START}, al piano sopra", [self.lap])
                self.rise = t.apply(RISE, z_0=start, l_0=self.lap)
        arriving = below.cage if below and set_back(below, column) is not None else None
        self.lap_fits, self.hook = True, 0.0
        self._foot = (
            self._foot_lap(arriving, hinging) if hinging and hinging.is_dissipative else None
        )
        self.start = self._foot[0].value if self._foot else 0.0
        self.bars, *self.thinner_bars = self._add("barra", shaft.counts, self._length())
        starters = self._starters(arriving)
        self.starters, self.thinner_starters = starters[0] if starters else None, starters[1:]
        zoned = hinging and (hinging.is_dissipative or hinging.joint_depth)
        self.zones = zones.hoop_zones(column, hinging) if hinging and zoned else []
        add_ties(self.schedule, shaft, self.zones)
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

    def _anchored(self, diameter: Step, hinging: Hinging | None) -> Step:
        length = self.anchorage.length(diameter, self.poor)
        if not (hinging and hinging.is_pulled):
            return length
        if length not in self._pulled:
            symbol = f"{length.symbol},E"
            self._pulled[length] = self.schedule.trace.apply(
                code.PULLED_ANCHORAGE, symbol, l_bd=length
            )
        return self._pulled[length]

    def _lap(self, diameter: Step, hinging: Hinging | None) -> Step:
        """`hinging` is that of the column in which it lies."""
        return self.anchorage.lap(self._anchored(diameter, hinging))

    def _foot_lap(self, arriving: Cage | None, hinging: Hinging) -> tuple[Step, Step]:
        """Where the lap above the foot begins, and its length."""
        t, column, size = self.schedule.trace, self.shaft.column, self.shaft.diameter
        if arriving and arriving.diameter.value > size.value:
            size = t.input(arriving.diameter, "phi_inf", "mm", "Diametro delle barre inferiori")
        lap = self.schedule.cut(self._lap(size, hinging), "l_0,inf")
        room = zones.lap_room(column, hinging)
        self.lap_fits = lap.value <= room
        if not self.lap_fits:
            reason = (
                f"la sovrapposizione, di {quantity(lap.value, 'cm')}, non sta nei "
                f"{quantity(room, 'cm')} tra le zone critiche ed è disegnata a metà altezza: "
                "servono barre più sottili, continue o giuntate con manicotti"
            )
            t.not_run(code.LAPS, reason, case=ALL)
        level = zones.lap_start(column, hinging, lap.value)
        return t.result(level, "z_0", "mm", _START, [hinging.critical, lap]), lap

    def _length(self) -> Step:
        t, height, size = self.schedule.trace, self.shaft.concrete.height, self.shaft.diameter
        if self._foot:
            height = t.apply(OWN_PART, l=height, z_0=self._foot[0])
        if self.rise is None and self.hinging and self.hinging.is_pulled:
            beams = [self.hinging.joint_depth] if self.hinging.joint_depth else []
            hook = t.apply(LONG_HOOK, phi=size, l_bd=self._anchored(size, self.hinging), h=beams)
            hook = self.schedule.cut(hook, "l_g,t")
            self.hook = hook.value
            return t.apply(LONG_HOOKED, l=height, l_g=hook)
        if self.rise is None:
            self.hook = 20 * size.value
            return t.apply(HOOKED, l=height, phi=size)
        if not self.crank:
            return t.apply(LAPPED, l=height, l_0=self.rise)
        step = t.input(Datum(self.crank, self.shaft.column.source), "e", "mm", "Risega")
        return t.apply(CRANKED, l=height, l_0=self.rise, e=step)

    def _starters(self, lower: Cage | None) -> list[schedule.Piece]:
        """Thinner or fewer bars from below leave a lack of area, which starters make up."""
        shaft, t, cage = self.shaft, self.schedule.trace, self.shaft.cage
        arriving = 0.0
        if lower:
            useful = _in_place(lower, cage) if self._foot else lower.count
            arriving = min(useful, useful / lower.count * lower.area / cage.area * cage.count)
        missing = math.ceil(cage.count - arriving - 1e-9)
        if missing <= 0:
            return []
        missing = min(missing + missing % 2, cage.count)
        counts = (
            shaft.counts
            if missing == cage.count and any(cage.thinner)
            else [t.result(missing, "n_a", "", "Ferri di attesa", [shaft.count])]
        )
        anchorage = self._anchored(shaft.diameter, self.hinging)
        if self._foot:
            lap = t.apply(RISE, "l_r,a", z_0=self._foot[0], l_0=self._foot[1])
        else:
            lap = self._lap(shaft.diameter, None)
        length = t.apply(STARTER, "L_a", l_bd=anchorage, l_0=lap)
        return self._add("ferro di attesa", counts, length, (anchorage.value, lap.value))
