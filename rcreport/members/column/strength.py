"""A column under one ultimate combination: slenderness, bending and shear."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from rcreport.members.column import inclined
from rcreport.members.column.shaft import BareColumn, ReinforcedColumn
from rcreport.members.column.web import check_shear
from rcreport.model.section import Face, State
from rcreport.ntc import bending as bending_code
from rcreport.ntc import columns as code
from rcreport.sections import bending, shear
from rcreport.sections.materials import Materials
from rcreport.trace import Check, Kind, Rule, Step, Trace
from rcreport.trace.steps import worst


class Loaded(NamedTuple):
    """Forces that act together. Each pair is for bending about x, then about y."""

    name: str
    state: State
    N: Step
    moments: tuple[Step, Step]
    shears: tuple[Step | None, Step | None]
    pattern: str = ""
    is_seismic: bool = False

    @property
    def effects(self) -> list[Step]:
        """Those of each action, which the formulas of the combination show."""
        forces = [self.N, *self.moments, *filter(None, self.shears)]
        return [
            s for force in forces if force.bound for s in force.inputs if s.kind is Kind.ANALYSIS
        ]


class Buckling:
    """What slenderness needs in one direction, whatever the forces."""

    def __init__(
        self, concrete: BareColumn, materials: Materials, axis: str, inertia: Step, length: Step
    ) -> None:
        self.concrete, self.materials, self.inertia, self.length = (
            concrete,
            materials,
            inertia,
            length,
        )
        self.mark = f",{axis}" if axis else ""
        t = concrete.trace
        self.eccentricity = t.apply(code.ECCENTRICITY, f"e_min{self.mark}", l_0=length)
        self.slenderness = t.apply(
            code.LAMBDA, f"lambda{self.mark}", l_0=length, I_c=inertia, A_c=concrete.A_c
        )

    @cached_property
    def critical(self) -> Step:
        t, m = self.concrete.trace, self.materials
        creep = m.creep(self.concrete.A_c, self.concrete.perimeter)
        stiffness = t.apply(
            code.STIFFNESS, f"EI{self.mark}", E_cm=m.E_cm, I_c=self.inertia, varphi=creep
        )
        return t.apply(code.BUCKLING, f"N_B{self.mark}", EI=stiffness, l_0=self.length)

    def estimate(self, axial: float, moment: float, limit: float, imperfect: bool = True) -> float:
        """The moment to be checked, untraced, where the limit of slenderness is `limit`."""
        given = {
            "M": moment,
            "N_Ed": axial,
            "e_min": self.eccentricity.value,
            "l_0": self.length.value,
        }
        if self.slenderness.value <= limit:
            return code.WITH_ECCENTRICITY.value(**given) if imperfect else abs(moment)
        if axial >= self.critical.value:
            return math.inf
        first = code.FIRST_ORDER.value(**given) if imperfect else abs(moment)
        return code.SECOND_ORDER.value(M_0=first, N_Ed=axial, N_B=self.critical.value)


class Bent(NamedTuple):
    """A check of bending, with the resistance behind it."""

    check: Check
    resistance: bending.BendingResistance | inclined.InclinedResistance
    axis: str


@dataclass(eq=False)
class ColumnCase:
    """`moments` are those to be checked, by direction: never less than the least eccentricity gives."""

    forces: Loaded
    trace: Trace
    rule: Rule | None = None
    moments: list[Step] = field(default_factory=list)
    slender: list[bool] = field(default_factory=list)
    bent: list[Bent] = field(default_factory=list)
    together: tuple[Step, Step] | None = None  # the two moments of the biaxial check
    interaction: Step | None = None
    shears: list[tuple[Check, shear.ShearResistance]] = field(default_factory=list)
    nu: Step | None = None
    slenderness: list[Step] = field(default_factory=list)

    @property
    def governing(self) -> Bent:
        return max(self.bent, key=lambda bent: bent.check.severity)


class Strength:
    def __init__(self, shaft: ReinforcedColumn, lengths: Sequence[Step]) -> None:
        self.shaft, self.materials = shaft, shaft.materials
        if len(shaft.directions) == 1:
            lengths = [max(lengths, key=lambda step: step.value)]
        self.buckling = [
            Buckling(shaft.concrete, shaft.materials, d.name, d.inertia, n)
            for d, n in zip(shaft.directions, lengths, strict=True)
        ]
        self.cot_theta = shear.given_angle(shaft.trace, shaft.column.settings.options)

    def check_bending(self, forces: Loaded, rule: Rule | None = None) -> ColumnCase:
        """Under a `rule` of its own, where that is not the ultimate resistance."""
        found = ColumnCase(forces, self.shaft.trace.case(forces.name), rule)
        self._design_moments(found)
        if self.shaft.concrete.bodies:
            self._rectangle(found)
        else:
            usual = code.BIAXIAL if all(m.value for m in forces.moments) else code.UNIAXIAL
            resistance = inclined.resist(found.trace, self.shaft, forces.N)
            self._verdict(found, found.trace, usual, found.moments[0], resistance, "")
        return found

    def check(self, forces: Loaded) -> ColumnCase:
        found = self.check_bending(forces)
        if forces.N.value:
            found.trace.check(
                bending_code.AXIAL,
                forces.N,
                self.shaft.axial_resistance(forces.N.value),
                case=forces.name,
            )
        found.shears = check_shear(
            found.trace, self.shaft, forces.name, forces.N, forces.shears, self.cot_theta
        )
        return found

    def _design_moments(self, found: ColumnCase) -> None:
        t, axial, given = found.trace, found.forces.N, list(found.forces.moments)
        if len(self.buckling) == 1:
            given = [t.apply(code.RESULTANT, "M_Ed", M_x=given[0], M_y=given[1])]
        found.nu = t.apply(
            code.NU, N_Ed=axial, A_c=self.shaft.concrete.A_c, f_cd=self.materials.f_cd
        )
        limit = t.apply(code.LAMBDA_LIMIT, nu=found.nu) if axial.value > 0 else None
        found.slenderness = [*(b.slenderness for b in self.buckling), limit] if limit else []
        for buckling, moment in zip(self.buckling, given, strict=True):
            symbol, sizes = (
                f"M_d{buckling.mark}",
                {"M": moment, "N_Ed": axial, "e_min": buckling.eccentricity},
            )
            found.slender.append(limit is not None and buckling.slenderness.value > limit.value)
            if not found.slender[-1]:
                design = t.apply(code.WITH_ECCENTRICITY, symbol, **sizes)
            elif axial.value < buckling.critical.value:
                first = t.apply(
                    code.FIRST_ORDER, f"M_0{buckling.mark}", l_0=buckling.length, **sizes
                )
                design = t.apply(
                    code.SECOND_ORDER, symbol, M_0=first, N_Ed=axial, N_B=buckling.critical
                )
            else:
                title = "Momento del secondo ordine, illimitato"
                design = t.result(math.inf, symbol, "kNm", title, [axial, buckling.critical])
            found.moments.append(design)
        if found.rule:
            return
        if any(found.slender):
            critical = min(
                (b.critical for b, s in zip(self.buckling, found.slender, strict=True) if s),
                key=lambda n: n.value,
            )
            check = t.check(code.STABILITY, axial, critical, case=found.forces.name)
            check.note = (
                "ingrandire la sezione, o ridurre la lunghezza libera"
                if check.failed
                else (
                    "la snellezza supera il limite: i momenti comprendono gli effetti del secondo ordine"
                )
            )
        elif limit:
            greatest = max((b.slenderness for b in self.buckling), key=lambda step: step.value)
            t.check(code.SLENDERNESS, greatest, limit, case=found.forces.name)

    def _verdict(
        self,
        found: ColumnCase,
        t: Trace,
        rule: Rule,
        moment: Step,
        resistance: bending.BendingResistance | inclined.InclinedResistance,
        axis: str,
    ) -> None:
        check = t.check(found.rule or rule, moment, resistance.M_Rd, case=found.forces.name)
        if math.isinf(moment.value):
            check.note = "lo sforzo normale supera il carico critico: il pilastro è instabile"
        elif resistance.state is None:
            check.note = bending.BEYOND_AXIAL
        found.bent.append(Bent(check, resistance, axis))

    def _rectangle(self, found: ColumnCase) -> None:
        """Each axis alone, with its least eccentricity; then both, if both are bent or slender."""
        t, axial, moments, given = found.trace, found.forces.N, found.moments, found.forces.moments
        bent = [bool(moment.value) for moment in given]
        scopes = [t.scope(direction.name) for direction in self.shaft.directions]
        resistances = [
            bending.resist(scope, direction.section.side(Face.BOTTOM), axial)
            for scope, direction in zip(scopes, self.shaft.directions, strict=True)
            if direction.section
        ]
        shares = [
            m.value / max(r.M_Rd.value, 1e-9) for m, r in zip(moments, resistances, strict=True)
        ]
        main = max((0, 1), key=lambda axis: (bent[axis], shares[axis]))
        for axis in (main, 1 - main):
            if moments[axis].value > abs(given[axis].value) or (axis == main and not all(bent)):
                rule = code.UNIAXIAL if axis == main else code.OTHER_AXIS
                self._verdict(
                    found, scopes[axis], rule, moments[axis], resistances[axis], "xy"[axis]
                )
        stable = all(math.isfinite(moment.value) for moment in moments)
        if stable and any(bent) and all(b or s for b, s in zip(bent, found.slender, strict=True)):
            self._biaxial(found, resistances)

    def _together(self, found: ColumnCase) -> tuple[Step, Step]:
        """The imperfection acts in one slender direction at a time, the worse (EN 1992-1-1 §5.8.9)."""
        t, axial, bare = found.trace, found.forces.N, []
        for buckling, moment, slender in zip(
            self.buckling, found.forces.moments, found.slender, strict=True
        ):
            size = t.apply(code.MAGNITUDE, f"M_1{buckling.mark}", M=moment)
            given = {"M_0": size, "N_Ed": axial, "N_B": buckling.critical} if slender else {}
            bare.append(
                t.apply(code.SECOND_ORDER, f"M_2{buckling.mark}", **given) if slender else size
            )
        options = [(found.moments[0], bare[1]), (bare[0], found.moments[1])]
        options = [
            pair
            for pair, slender in zip(options, found.slender, strict=True)
            if slender and all(m.value for m in pair)
        ]
        solver = self.shaft.solvers[0]
        if len(options) < 2 or not solver.least_force < axial.value < solver.greatest_force:
            return options[0] if options else (bare[0], bare[1])

        def share(pair: tuple[Step, Step]) -> float:
            return pair[0].value / solver.towards(axial.value, pair[0].value, pair[1].value)[-1].M_x

        return max(options, key=share)

    def _biaxial(self, found: ColumnCase, uniaxial: Sequence[bending.BendingResistance]) -> None:
        t = found.trace
        found.together = about_x, about_y = self._together(found)
        resultant = t.apply(code.RESULTANT, "M_d", M_x=about_x, M_y=about_y)
        resistance = inclined.resist(t, self.shaft, found.forces.N, (about_x, about_y, resultant))
        self._verdict(found, t, code.BIAXIAL, resultant, resistance, "")
        if resistance.state and found.nu:
            sides = {
                f"M_R{axis}": t.apply(
                    code.ALONE, f"M_Rd,{axis}", f"Momento resistente attorno a {axis}", M=each.M_Rd
                )
                for axis, each in zip("xy", uniaxial, strict=True)
            }
            alpha = t.apply(code.EXPONENT, nu=found.nu)
            found.interaction = t.apply(
                code.INTERACTION, M_x=about_x, M_y=about_y, alpha=alpha, **sides
            )


def worst_of(combinations: Sequence[ColumnCase]) -> ColumnCase:
    check = worst(combination.governing.check for combination in combinations)
    return next(c for c in combinations if c.governing.check is check)
