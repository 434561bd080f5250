"""Regularity in plan and in height, criterion by criterion (§7.2.1)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from rcreport.model.building import Bay
from rcreport.model.settings import Choice
from rcreport.ntc import behaviour as code
from rcreport.structures.building.lateral import FloorStiffness
from rcreport.structures.building.masses import Masses
from rcreport.structures.building.skeleton import Skeleton
from rcreport.trace import Step

_UNSHOWN = "dipende dalle armature, e non è dimostrato"


class Criterion(NamedTuple):
    """`value` is the worst of any floor. `met` is None where it cannot be shown."""

    letter: str
    title: str
    met: bool | None
    value: Step | None = None
    limit: Step | None = None
    where: str = ""


class Judgement(NamedTuple):
    """The engineer's `stated` choice overrides what the criteria show."""

    criteria: list[Criterion]
    stated: Choice[bool] | None

    @property
    def shown(self) -> bool:
        return all(criterion.met for criterion in self.criteria)

    @property
    def regular(self) -> bool:
        return self.stated.value if self.stated else self.shown

    @property
    def contradicted(self) -> bool:
        """Whether it is stated to be regular although a criterion fails."""
        return self.regular and any(criterion.met is False for criterion in self.criteria)


class Regularity:
    def __init__(
        self, skeleton: Skeleton, masses: Masses, stiffnesses: Sequence[FloorStiffness]
    ) -> None:
        self.skeleton, self.masses, self.stiffnesses = skeleton, masses, stiffnesses
        self.trace, earthquake = skeleton.trace.scope("regolarita"), skeleton.building.earthquake
        self.bays = [[b for b in skeleton.building.bays if b.floor == f] for f in skeleton.floors]
        self.plan = Judgement(self._in_plan(), earthquake.regular_in_plan)
        self.height = Judgement(self._in_height(), earthquake.regular_in_height)
        for way, judgement in (("pianta", self.plan), ("altezza", self.height)):
            if judgement.contradicted:
                unmet = ", ".join(c.title.lower() for c in judgement.criteria if c.met is False)
                reason = (
                    f"il calcolo segue la dichiarazione di regolarità in {way}, che contrasta con "
                    f"i criteri ({unmet})"
                )
                self.trace.scope(way).not_run(code.STATED, reason, case="SLV")

    def _worst(
        self,
        letter: str,
        title: str,
        limit: float,
        values: Sequence[tuple[int, Step]],
        own: bool = False,
    ) -> Criterion:
        """`values` are by floor. A limit of our `own` stands where the code gives no number."""
        if not values:
            return Criterion(letter, title, True)
        floor, value = max(values, key=lambda entry: entry[1].value)
        scope = self.trace.scope(title)
        bound = scope.lookup(
            limit, f"{value.symbol},lim", value.unit, title, "" if own else code.REGULARITY
        )
        met = value.value <= bound.value * (1 + 1e-9)
        return Criterion(letter, title, met, value, bound, f"impalcato {floor + 1}")

    def _area(self, bays: Sequence[Bay]) -> float:
        spans = self.skeleton.bays
        return sum(spans[0][bay.corner[0]].value * spans[1][bay.corner[1]].value for bay in bays)

    def _in_plan(self) -> list[Criterion]:
        from scipy.spatial import ConvexHull

        skeleton, spans = self.skeleton, [step for axis in self.skeleton.bays for step in axis]
        offsets, recesses, sides, openings = [], [], [], []
        for floor, (bays, stiffness) in enumerate(zip(self.bays, self.stiffnesses, strict=True)):
            t = self.trace.scope(f"piano{floor + 1}")
            offset = max(stiffness.offset, key=lambda step: abs(step.value))
            offsets.append((floor, t.apply(code.OFF_CENTRE, e=offset, r=stiffness.radius)))
            hull = ConvexHull([skeleton.grid.at(node) for node in skeleton.nodes_of(floor)]).volume
            area = t.result(self._area(bays), "A", "m2", "Area dell'impalcato", spans)
            convex = t.result(round(hull), "A_inv", "m2", "Area del contorno convesso", spans)
            recesses.append((floor, t.apply(code.RECESS, A_inv=convex, A=area)))
            widths = [skeleton.width(floor, axis) for axis in (0, 1)]
            sides.append((floor, t.apply(code.ELONGATION, L=widths)))
            void = self._area([bay for bay in bays if bay.deck is None])
            open_area = t.result(void, "A_v", "m2", "Area delle aperture", spans)
            openings.append((floor, t.apply(code.OPENINGS, A_v=open_area, A=area)))
        return [
            self._worst("a", "Masse e rigidezze quasi simmetriche", 0.3, offsets, own=True),
            self._worst("a", "Pianta compatta", 5, recesses),
            self._worst("b", "Rapporto tra i lati", 4 * (1 - 1e-6), sides),
            self._worst("c", "Impalcati rigidi: aperture", 20, openings, own=True),
        ]

    def _reach(self, floor: int, axis: int) -> dict[int, tuple[float, float]]:
        """From where to where each row of bays runs along `axis`."""
        rows: dict[int, list[int]] = {}
        for bay in self.bays[floor]:
            rows.setdefault(bay.corner[1 - axis], []).append(bay.corner[axis])
        lines = self.skeleton.grid.lines[axis]
        return {row: (lines[min(found)], lines[max(found) + 1]) for row, found in rows.items()}

    def _set_backs(self, from_first: bool) -> Iterator[tuple[int, Step]]:
        """On one side from the floor below, or on both from the first. A tall building's top is free."""
        count = len(self.bays)
        for floor in range(1, count - (count >= 4)):
            lower = 0 if from_first else floor - 1
            for axis, name in enumerate("xy"):
                below, above = self._reach(lower, axis), self._reach(floor, axis)
                steps = [(above[r][0] - below[r][0], below[r][1] - above[r][1]) for r in above]
                size = max(sum(each) if from_first else max(each) for each in steps)
                t = self.trace.scope(f"piano{floor + 1}").scope(
                    f"rientro {name}{lower + 1}{'+' * from_first}"
                )
                back = t.result(size, "a", "m", "Rientro", self.skeleton.bays[axis])
                yield floor, t.apply(code.SET_BACK, a=back, L=self.skeleton.width(lower, axis))

    def _in_height(self) -> list[Criterion]:
        masses, softer, stiffer = [], [], []
        floors = zip(self.masses.floors, self.stiffnesses, strict=True)
        for floor, (below, above) in enumerate(pairwise(floors), 1):
            t = self.trace.scope(f"piano{floor + 1}")
            masses.append((floor, t.apply(code.MASS_CHANGE, m_1=below[0].mass, m_2=above[0].mass)))
            for name, lower, upper in zip(
                "xy", below[1].stiffness, above[1].stiffness, strict=True
            ):
                if upper.value <= lower.value:
                    softer.append((floor, t.apply(code.SOFTER, f"k_K{name}", K_1=lower, K_2=upper)))
                else:
                    stiffer.append(
                        (floor, t.apply(code.STIFFER, f"k_K{name}", K_1=lower, K_2=upper))
                    )
        strength = "Rapporto tra capacità e domanda simile da piano a piano"
        return [
            Criterion("d", "Pilastri continui fino in sommità", True),
            self._worst("e", "Variazione di massa", 25, masses),
            self._worst("e", "Calo di rigidezza verso l'alto", 30, softer),
            self._worst("e", "Aumento di rigidezza verso l'alto", 10, stiffer),
            Criterion("f", strength, None, where=_UNSHOWN)
            if masses
            else Criterion("f", strength, True),
            self._worst("g", "Rientro dal piano sottostante", 10, list(self._set_backs(False))),
            self._worst("g", "Rientro dal primo piano", 30, list(self._set_backs(True))),
        ]
