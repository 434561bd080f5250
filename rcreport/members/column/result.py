"""Every check of a column, and all that its chapter shows."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from rcreport.members.column import confinement, inclined, seismic
from rcreport.members.column.candidates import Candidates
from rcreport.members.column.hinging import Hinging
from rcreport.members.column.patterns import End, worst_patterns
from rcreport.members.column.quantities import ColumnQuantities, set_back
from rcreport.members.column.service import check_service
from rcreport.members.column.shaft import BareColumn, ReinforcedColumn
from rcreport.members.column.strength import Bent, ColumnCase, Loaded, Strength, worst_of
from rcreport.members.joint import Joint
from rcreport.model.column import Column
from rcreport.model.section import State
from rcreport.ntc import columns as code
from rcreport.ntc import detailing as beams
from rcreport.ntc.shear import WITH_STIRRUPS
from rcreport.ntc.torsion import TORSION
from rcreport.results import evidence
from rcreport.results.element import ElementResult
from rcreport.results.schedule import Schedule
from rcreport.sections import bending, detailing
from rcreport.sections.cover import check_cover
from rcreport.sections.materials import Materials
from rcreport.sections.service import SECTION_RULES, Judged, Service
from rcreport.trace import Check, Datum, Formula, Step, Table, Trace
from rcreport.trace.numbers import quantity
from rcreport.trace.steps import ALL

GAP = Formula("i = i_b - phi", "mm", "Interferro")


class Demands:
    """A column before its bars: concrete, effective lengths and forces. A frame supplies the last two."""

    def __init__(
        self, column: Column, about_x: Step | None = None, about_y: Step | None = None
    ) -> None:
        self.column, self.trace = column, Trace(column.id)
        t = self.trace
        self.concrete = BareColumn(column, t)
        self.materials = Materials(
            t, column.settings, min(self.concrete.b, self.concrete.h, key=lambda s: s.value)
        )
        self.lengths = [
            known
            or t.input(
                given or Datum(column.height.value),
                f"l_0,{axis}",
                "m",
                f"Lunghezza libera di inflessione attorno a {axis}",
            )
            for axis, given, known in zip("xy", column.lengths, (about_x, about_y), strict=True)
        ]
        self.forces: list[Loaded] = []
        self.ends: list[End] = []  # of a frame's column, whose worst pattern depends on its bars
        self.candidates: Candidates | None = None  # likewise, of a building's
        self.hinging: Hinging | None = None
        for plane, moment_y, shear_x in column.forces:
            scope = t.combination(plane.name, plane.state)
            axial = scope.input(plane.N, "N_Ed", "kN", "Sforzo normale")
            moments = (
                scope.input(plane.M, "M_x", "kNm", "Momento attorno a x"),
                scope.input(moment_y, "M_y", "kNm", "Momento attorno a y"),
            )
            along_h = plane.V and scope.input(plane.V, "V_y", "kN", "Taglio lungo h")
            along_b = shear_x and scope.input(shear_x, "V_x", "kN", "Taglio lungo b")
            shears = along_h, along_b
            self.forces.append(
                Loaded(plane.name, plane.state, axial, moments, shears, "", plane.is_seismic)
            )
        if column.ductility and self.seismic:
            self.hinging = seismic.lone_hinging(self.concrete, column.ductility.value, self.seismic)

    @property
    def seismic(self) -> list[Loaded]:
        if found := self.candidates:
            return [
                found.loaded(self.trace, i)
                for i, each in enumerate(found.listed)
                if each.is_seismic
            ]
        return [forces for forces in self.forces if forces.is_seismic]

    @property
    def ultimate(self) -> list[Loaded]:
        return [forces for forces in self.forces if forces.state is State.ULTIMATE]

    def offer(self, candidates: Candidates) -> None:
        self.candidates, area = candidates, self.concrete.A_c.value
        inertias = self.concrete.inertias
        lengths = self.lengths if inertias[1:] else [max(self.lengths, key=lambda s: s.value)]
        for axis, length, inertia in zip("xy", lengths, inertias, strict=False):
            slenderness = code.LAMBDA.value(l_0=length.value, I_c=inertia.value, A_c=area)
            nu = (code.LAMBDA_LIMIT.value(nu=1.0) / slenderness) ** 2
            candidates.add_slender(nu * area * self.materials.f_cd.value, f" {axis}")
        self.forces += [candidates.loaded(self.trace, index) for index in candidates.extremes()]

    def chosen(self, strength: Strength, final: bool = False) -> Iterator[Loaded]:
        """The further forces that may govern with these bars, traced beside them."""
        yield from worst_patterns(strength, self.ends)
        if found := self.candidates:
            indices = found.to_trace(strength) if final else found.governing(strength)
            yield from (found.loaded(strength.shaft.trace, index) for index in indices)


def check_details(shaft: ReinforcedColumn, forces: Sequence[Loaded]) -> None:
    """Every rule of §4.1.6.1.2, and the clear gap."""
    t, m, area, bar = shaft.trace, shaft.materials, shaft.concrete.A_c, shaft.diameter
    thinnest = shaft.diameters[-1]
    spacings = sorted(
        (direction.spacing for direction in shaft.directions), key=lambda step: step.value
    )
    heaviest = max(forces, key=lambda loaded: loaded.N.value)
    least = t.apply(code.A_S_MIN, N_Ed=heaviest.N, f_yd=m.f_yd, A_c=area)
    pairs = {
        code.LEAST_STEEL: (least, shaft.A_s),
        code.GREATEST_STEEL: (shaft.A_s, t.apply(code.A_S_MAX, A_c=area)),
        code.BAR_DIAMETER: (
            t.lookup(code.LEAST_DIAMETER, "phi_min", "mm", "Diametro minimo", code.DETAILS),
            thinnest,
        ),
        code.BAR_SPACING: (
            spacings[-1],
            t.lookup(code.GREATEST_SPACING, "i_max", "mm", "Interasse massimo", code.DETAILS),
        ),
        beams.CLEAR_GAP: (
            t.apply(beams.LEAST_GAP, phi=[bar], d_g=m.d_g),
            t.apply(GAP, i_b=spacings[0], phi=bar),
        ),
        code.TIE_PITCH: (shaft.links.pitch, t.apply(code.PITCH_MAX, phi=thinnest)),
        code.TIE_DIAMETER: (t.apply(code.TIE_MIN, phi=bar), shaft.links.diameter),
    }
    for rule, pair in pairs.items():
        t.check(rule, *pair, case=heaviest.name if rule is code.LEAST_STEEL else ALL)
    detailing.check_sizes(t, m.settings.steel, [*shaft.diameters, shaft.links.diameter])


@dataclass(kw_only=True, eq=False)
class ColumnResult(ElementResult):
    """`shaft` is None when no reinforcement could be designed."""

    column: Column
    demands: Demands
    shaft: ReinforcedColumn | None = None
    combinations: Sequence[ColumnCase] = ()
    service: Sequence[Judged] = ()
    quantities: ColumnQuantities | None = None
    domain: Step | None = None
    contour: Step | None = None
    in_frame: str = ""
    ductile: seismic.DuctileColumn | None = None
    first_yield: Sequence[ColumnCase] = ()
    joint: Joint | None = None

    @property
    def worked(self) -> ColumnCase:
        return worst_of(self.combinations)

    @property
    def worked_shear(self) -> Check | None:
        return max(
            (check for c in self.combinations for check, _ in c.shears),
            key=lambda c: c.severity,
            default=None,
        )

    @property
    def main_axis(self) -> int:
        """The direction whose N-M domain is drawn: the governing one."""
        return int(self.worked.governing.axis == "y")

    @property
    def essentials(self) -> list[Step]:
        hinging = self.demands.hinging
        return [*super().essentials, *((*hinging.axial, hinging.critical) if hinging else ())]

    @property
    def schedule(self) -> Schedule | None:
        return self.quantities.schedule if self.quantities else None

    def as_dict(self) -> dict[str, Any]:
        return super().as_dict() | {
            "peso_acciaio": self.quantities.weight.shown if self.quantities else None
        }


def _illustrate(result: ColumnResult, shaft: ReinforcedColumn, worked: Bent) -> None:
    """Record what the figures and tables of the governing combination show."""
    t, resistance = shaft.trace, worked.resistance
    if isinstance(resistance, bending.BendingResistance):
        bending.trace_search(result.worked.trace, resistance)
    elif resistance.state:
        inclined.trace_strips(resistance.state)
    basis = [shaft.A_s, shaft.inset, *shaft.materials.law_steps]
    if section := shaft.directions[result.main_axis].section:
        result.domain = bending.trace_domain(section)
    else:
        solver = shaft.solvers[0]
        forces = [
            solver.least_force
            + (solver.greatest_force - solver.least_force) * min(max(i / 30, 1e-5), 1 - 1e-5)
            for i in range(31)
        ]
        half = [(n, min(each.at_angle(n, 0).M_x for each in shaft.solvers)) for n in forces]
        table = Table((("N", "kN"), ("M", "kNm")), half + [(n, -m) for n, m in reversed(half)])
        result.domain = t.table(table, "dominio", "Dominio di resistenza N-M", basis)
    if resistance.state and shaft.concrete.bodies:
        table = Table(
            (("M_x", "kNm"), ("M_y", "kNm")), shaft.solvers[0].contour(resistance.N.value)
        )
        result.contour = t.table(
            table, "contorno", "Dominio di resistenza Mx-My", [resistance.N, *basis]
        )


def _declare_torsion(t: Trace, column: Column) -> None:
    torques = [
        t.scope("torsione").input(row.plane.Mt, f"M_t,{number}", "kNm", "Momento torcente")
        for number, row in enumerate(column.forces, 1)
        if row.plane.Mt
    ]
    if greatest := max((abs(step.value) for step in torques), default=0.0):
        reason = (
            f"il momento torcente arriva a {quantity(greatest, 'kNm')}, e nei pilastri non è "
            "verificato: usare un elemento di tipo sezione"
        )
        t.not_run(TORSION, reason, case=ALL)


def _oversails(above: Column, below: Column) -> bool:
    """Whether the upper stirrups pass outside the lower section."""
    b, h = (side.value - 2 * above.cover.value for side in (above.shaft.b, above.shaft.h))
    if below.shaft.is_circular and not above.shaft.is_circular:
        return math.hypot(b, h) > below.shaft.b.value
    return b > below.shaft.b.value or h > below.shaft.h.value


def conclude(
    demands: Demands,
    column: Column,
    below: Column | None = None,
    above: Column | None = None,
    upper: Hinging | None = None,
) -> ColumnResult:
    """Check `column`, which is `demands`' own with any designed reinforcement filled in.

    `upper` is the hinging of the column `above`.
    """
    t = demands.trace
    result = ColumnResult(
        id=column.id,
        kind="pilastro",
        trace=t,
        materials=demands.materials,
        column=column,
        demands=demands,
    )
    _declare_torsion(t, column)
    if above and _oversails(above, column):
        reason = (
            "è più largo di quello che lo porta, e le sue barre ne cadono fuori: sono contate, ma "
            "vogliono un capitello che le ancori"
        )
        t.not_run(code.OVERSAILING, reason, case=ALL)
    if column.cage is None or column.stirrups is None:
        return result
    result.shaft = shaft = ReinforcedColumn(demands.concrete, demands.materials, column)
    strength = Strength(shaft, demands.lengths)
    loaded = [*demands.forces, *demands.chosen(strength, final=True)]
    result.combinations = [strength.check(f) for f in loaded if f.state is State.ULTIMATE]
    if demands.candidates:
        demands.candidates.record(strength)
    if result.worked_shear is None:
        t.not_run(WITH_STIRRUPS, detailing.NO_SHEAR, case=ALL)
    service = Service(t, demands.materials, demands.concrete.h)
    result.service = [
        check_service(shaft, service, f) for f in loaded if f.state is not State.ULTIMATE
    ]
    service.declare_missing(SECTION_RULES, {forces.state for forces in loaded})
    check_details(shaft, demands.ultimate)
    if demands.hinging and demands.hinging.is_dissipative:
        arriving = below.cage if below and set_back(below, column) is not None else None
        result.ductile = seismic.DuctileColumn(strength, demands.hinging, arriving)
    elif demands.hinging:
        confinement.check_materials(shaft)
        result.first_yield = seismic.check_first_yield(shaft, demands.lengths, demands.seismic)
    if demands.hinging and not demands.candidates:
        seismic.conclude_alone(shaft, result.ductile)
    check_cover(t, column.settings, shaft.clear_cover, slab=False)
    m, scope = demands.materials, t.scope("stima_N")
    simple = scope.apply(
        evidence.SQUASH_LOAD, A_c=demands.concrete.A_c, f_cd=m.f_cd, A_s=shaft.A_s, f_yd=m.f_yd
    )
    result.evidence = evidence.compare(
        scope, "$N_Rd,c$ e 0,8 · $A_c$ · $f_cd$ + $A_s$ · $f_yd$", shaft.axial_resistance(1), simple
    )
    _illustrate(result, shaft, result.worked.governing)
    result.quantities = ColumnQuantities(shaft, below, above, demands.hinging, upper)
    return result
