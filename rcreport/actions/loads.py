"""The analisi dei carichi: each load traced down to a force or a load per unit length."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from rcreport.actions.site import site_actions
from rcreport.mechanics.frame import Concentrated, Distributed
from rcreport.model import loads
from rcreport.model.loads import Action, Load, Nature
from rcreport.ntc import actions as code
from rcreport.ntc import snow
from rcreport.trace import Datum, Formula, Kind, Step, Trace
from rcreport.trace.numbers import number as figure

UNIFORM = Formula("F = q * (z_b - z_a)", "kN", "Risultante")
UNIFORM_MOMENT = Formula("M_0 = F * (z_a + z_b) / 2", "kNm", "Momento rispetto a z = 0")
TRAPEZOID = Formula("F = (q_a + q_b) * (z_b - z_a) / 2", "kN", "Risultante")
TRAPEZOID_MOMENT = Formula(
    "M_0 = F * z_a + (q_a + 2 * q_b) * (z_b - z_a) ** 2 / 6", "kNm", UNIFORM_MOMENT.title
)
POINT_MOMENT = Formula("M_0 = F * z", "kNm", UNIFORM_MOMENT.title)
RIGHT_END_MOMENT = Formula("M_0 = -M", "kNm", UNIFORM_MOMENT.title)

PERMANENT = Action(Nature.G1)


class SurfaceLoad(NamedTuple):
    """A row of the analisi dei carichi."""

    load: Step
    thickness: Step | None = None
    unit_weight: Step | None = None


@dataclass(frozen=True, eq=False)
class Applied:
    """One load on one stretch or point. Its unit tells which kind it is: kN/m, kN or kNm."""

    trace: Trace
    number: str
    name: str
    action: Action
    size: Step
    start: Step
    end: Step | None = None
    size_at_end: Step | None = None
    surface: SurfaceLoad | None = None

    @property
    def steps(self) -> list[Step]:
        return [step for step in (self.size, self.size_at_end, self.start, self.end) if step]

    @cached_property
    def resultant(self) -> tuple[Step | None, Step]:
        """The downward force, if any, and its clockwise moment about z = 0."""
        t, symbol, size = self.trace, f"M_0,{self.number}", self.size
        title = f"Momento in A del carico {self.number}"
        if size.unit == "kNm":
            return None, t.apply(
                RIGHT_END_MOMENT, symbol, title, M=size
            ) if self.start.value else size
        if self.end is None:
            return size, t.apply(POINT_MOMENT, symbol, title, F=size, z=self.start)
        given = {
            "q": size,
            "q_a": size,
            "q_b": self.size_at_end or size,
            "z_a": self.start,
            "z_b": self.end,
        }
        total, moment = (
            (TRAPEZOID, TRAPEZOID_MOMENT) if self.size_at_end else (UNIFORM, UNIFORM_MOMENT)
        )
        force = t.apply(total, f"F_{self.number}", f"Risultante del carico {self.number}", **given)
        return force, t.apply(moment, symbol, title, F=force, **given)

    def by_span(self, axes: Sequence[float]) -> Iterator[tuple[int, Distributed | Concentrated]]:
        """The part on each span, measured from the span's start. A force on an axis is on none."""
        start, q = self.start.value, self.size.value
        for span, (left, right) in enumerate(pairwise(axes)):
            if self.end is None:
                if left < start < right:
                    yield span, Concentrated(start - left, q)
                continue
            a, b = max(start, left), min(self.end.value, right)
            if b > a:
                slope = ((self.size_at_end or self.size).value - q) / (self.end.value - start)
                yield (
                    span,
                    Distributed(
                        a - left, b - left, q + slope * (a - start), q + slope * (b - start)
                    ),
                )


class LoadList:
    """Numbers and traces the loads of one beam line. `spacing` gives the width that loads it."""

    def __init__(self, trace: Trace, spacing: Callable[[], Step]) -> None:
        self.trace, self.spacing = trace, spacing
        self.applied: list[Applied] = []
        self._weights = 0

    @cached_property
    def unit_weight(self) -> Step:
        title = "Peso del calcestruzzo armato"
        return self.trace.lookup(
            code.CONCRETE_WEIGHT, "gamma_ca", "kN/m3", title, code.WEIGHT_TABLE
        )

    def _stretch(self, number: str, ends: tuple[Datum, Datum]) -> tuple[Step, Step]:
        t = self.trace
        start = t.input(ends[0], f"z_a,{number}", "m", f"Inizio del carico {number}")
        return start, t.input(ends[1], f"z_b,{number}", "m", f"Fine del carico {number}")

    def add_weight(self, name: str, area: Step, stretches: Sequence[tuple[float, float]]) -> None:
        """The weight of concrete of this area."""
        size = None
        for start, end in stretches:
            self._weights += 1
            number = f"p{self._weights}"
            size = size or self.trace.apply(
                code.SELF_WEIGHT, f"q_{number}", name.capitalize(), gamma=self.unit_weight, A_c=area
            )
            ends = self._stretch(number, (Datum(start), Datum(end)))
            self.applied.append(Applied(self.trace, number, name, PERMANENT, size, *ends))

    def add(self, index: int, load: Load) -> None:
        t, size, number = self.trace, load.size, str(index)
        if isinstance(size, loads.Point | loads.EndMoment):
            symbol, unit = ("F", "kN") if isinstance(size, loads.Point) else ("M", "kNm")
            value = t.input(size[0], f"{symbol}_{number}", unit, f"Carico {number}")
            z = t.input(size.z, f"z_c,{number}", "m", f"Posizione del carico {number}")
            self.applied.append(Applied(t, number, load.name, load.action, value, z))
            return
        at_end, surface, name = None, None, load.name
        if isinstance(size, loads.Line):
            q = t.input(size.q, f"q_{number}", "kN/m", f"Carico {number}")
            at_end = size.at_end and t.input(
                size.at_end, f"q_{number},b", "kN/m", f"Carico {number}, alla fine"
            )
        else:
            surface = self.surface(number, size)
            name = name or (
                surface.load.title.lower() if surface.load.kind is Kind.LOOKUP else load.category
            )
            q = t.apply(
                code.LINE_LOAD, f"q_{number}", f"Carico {number}", p=surface.load, i=self.spacing()
            )
        for part, stretch in enumerate(load.stretches, 1):
            label = f"{number}.{part}" if len(load.stretches) > 1 else number
            ends = self._stretch(label, stretch)
            self.applied.append(Applied(t, label, name, load.action, q, *ends, at_end, surface))

    def surface(self, number: str, size: loads.Intensity) -> SurfaceLoad:
        t, symbol = self.trace, f"p_{number}"
        if isinstance(size, loads.Finish):
            thickness = t.input(size.thickness, f"t_{number}", "m", f"Spessore, carico {number}")
            weight = t.input(
                size.unit_weight, f"gamma_p,{number}", "kN/m3", f"Peso specifico, carico {number}"
            )
            return SurfaceLoad(
                t.apply(code.LAYER_WEIGHT, symbol, gamma=weight, t=thickness), thickness, weight
            )
        if isinstance(size, loads.Partitions):
            weight = t.input(size.weight, f"g_tr,{number}", "kN/m", "Peso dei tramezzi")
            value = next(load for limit, load in code.PARTITIONS.items() if weight.value <= limit)
            step = t.lookup(value, symbol, "kN/m2", "Tramezzi", code.PARTITIONS_CLAUSE)
            step.inputs = [weight]
            return SurfaceLoad(step)
        if isinstance(size, loads.Snow):
            return SurfaceLoad(_snow(t, number, size))
        if isinstance(size, loads.Imposed):
            step = t.lookup(
                code.IMPOSED[size.category], symbol, "kN/m2", "Sovraccarico", code.IMPOSED_TABLE
            )
            step.note = f"categoria {size.category}"
            return SurfaceLoad(step)
        return SurfaceLoad(t.input(size[0], symbol, "kN/m2", f"Carico {number}"))


def _snow(t: Trace, number: str, size: loads.Snow) -> Step:
    fall = site_actions(size.site).snowfall
    assert fall
    mu = fall.mu
    if size.pitch:
        pitch = t.input(size.pitch, f"alpha_f,{number}", "°", "Inclinazione della falda")
        mu = t.apply(snow.SHAPE, f"mu_1,{number}", alpha=pitch)
    step = fall.on_roof(t, f"p_{number}", mu)
    ground, shape, exposure = (figure(each.shown) for each in (fall.q_sk, mu, fall.C_E))
    step.note = f"{ground} kN/m² al suolo, μ = {shape}, CE = {exposure}"
    return step


def load_between(loads: Sequence[Applied], start: float, end: float) -> float:
    parts = (part for load in loads for _, part in load.by_span([start, end]))
    return sum(
        p.force if isinstance(p, Concentrated) else (p.q_start + p.q_end) * (p.end - p.start) / 2
        for p in parts
    )
