"""`tipo: sezione`: one section under each of its combinations."""

from __future__ import annotations

from dataclasses import dataclass, field

from rcreport.members.twisted_section import TwistedCase
from rcreport.model.section import Face, Forces, SectionElement, State
from rcreport.ntc import bending as bending_code
from rcreport.ntc import columns
from rcreport.ntc import detailing as rules
from rcreport.ntc import shear as shear_code
from rcreport.results import evidence
from rcreport.results.element import ElementResult
from rcreport.sections import bending, detailing, layers, restraint, shear, spacing, torsion
from rcreport.sections.bending import BendingResistance
from rcreport.sections.cover import check_cover
from rcreport.sections.gross import GrossSection
from rcreport.sections.materials import Materials
from rcreport.sections.reinforced import CrossSection
from rcreport.sections.service import SECTION_RULES, Judged, Service
from rcreport.trace import Check, Datum, Formula, Step, Trace
from rcreport.trace.steps import ALL, worst

CHOSEN_STEEL = Formula("A_scelta = sum(A)", "mm2", "Armatura scelta per il taglio")
_UNLISTED_HANGERS = (
    "i bracci sono più delle barre indicate in una fila: sono contati tutti, purché ciascuno "
    "abbracci una barra reggistaffa"
)
SIGN_CASE = {Face.BOTTOM: "momento positivo", Face.TOP: "momento negativo"}


@dataclass(slots=True)
class SectionCase:
    """The ultimate checks under one set of forces."""

    name: str
    trace: Trace
    M: Step
    resistance: bending.BendingResistance
    bending: Check
    without_loose_bars: BendingResistance | None = None
    axial: Check | None = None
    V: Step | None = None
    shear_resistance: shear.ShearResistance | None = None
    shear: Check | None = None
    restraint: Check | None = None
    tension: Check | None = None
    torsion: TwistedCase | None = None


@dataclass(kw_only=True, eq=False)
class SectionResult(ElementResult):
    element: SectionElement
    section: CrossSection
    links: shear.Links | None
    clear_cover: Step | None
    combinations: list[SectionCase] = field(default_factory=list)
    domain: Step | None = None
    tube: torsion.Tube | None = None
    service: list[Judged] = field(default_factory=list)

    @property
    def worked(self) -> list[SectionCase]:
        """The governing combination in bending, for each sign of the moment."""
        found = []
        for face in (Face.BOTTOM, Face.TOP):
            same = [c for c in self.combinations if c.resistance.side.stretched is face]
            found += [max(same, key=lambda c: c.bending.severity)] if same else []
        return found

    @property
    def demands(self) -> list[tuple[Step, Check]]:
        return [(c.resistance.N, c.bending) for c in self.combinations]

    @property
    def worked_restraint(self) -> SectionCase | None:
        """The combination that is worst without the compressed bars that no stirrup holds."""
        loose = {c.restraint: c for c in self.combinations if c.restraint}
        return loose[worst(loose)] if loose else None

    @property
    def worked_tension(self) -> Check | None:
        checks = [c.tension for c in self.combinations if c.tension]
        return worst(checks) if checks else None

    @property
    def worked_shear(self) -> Check | None:
        checks = [c.shear for c in self.combinations if c.shear]
        return worst(checks) if checks else None


def lay_out(element: SectionElement) -> SectionResult:
    """The section with its bars in place, before any force. Refuses bars that do not fit."""
    t = Trace(element.id)
    body = GrossSection(t, element.outline)
    materials = Materials(t, element.settings, body.h)
    links = shear.trace_links(t, element.stirrups) if element.stirrups else None
    cover = clear = None
    if element.cover:
        clear = t.input(element.cover, "c", "mm", "Copriferro")
        cover = layers.bar_cover(t, clear, links.diameter if links else None)
    steels = [layers.trace_steel(t, layer) for layer in element.layers]
    placed = layers.place(t, body, steels, cover, materials.d_g)
    layers.refuse_misfits(body, placed, cover)
    section = CrossSection(
        t, materials, body, placed, cover or layers.cover_from_depths(t, body, placed)
    )
    return SectionResult(
        id=element.id,
        kind="sezione",
        trace=t,
        materials=materials,
        element=element,
        section=section,
        links=links,
        clear_cover=clear,
    )


def check_section(element: SectionElement) -> SectionResult:
    result = lay_out(element)
    t = result.trace
    cot_theta = shear.given_angle(t, element.settings.options) if result.links else None
    chosen = _chosen_steel(result)
    result.tube = _tube(result)
    for forces in element.forces:
        if forces.state is State.ULTIMATE:
            result.combinations.append(_ultimate(result, forces, cot_theta, chosen))
    if result.combinations:
        result.domain = bending.trace_domain(result.section)
    else:
        t.not_run(bending_code.BENDING, "nessuna combinazione allo stato limite ultimo", case=ALL)
    for combination in result.worked:
        bending.trace_search(combination.trace, combination.resistance)
    if result.worked_shear is None:
        rule = shear_code.WITH_STIRRUPS if result.links else shear_code.WITHOUT_STIRRUPS
        t.not_run(rule, detailing.NO_SHEAR, case=ALL)
    _service(result)
    _detailing(result)
    if result.worked:
        result.evidence = evidence.lever_arm(
            t, max(result.worked, key=lambda c: c.bending.severity).resistance
        )
    return result


def _tube(result: SectionResult) -> torsion.Tube | None:
    """None where there is no torsion to check."""
    element = result.element
    torques = (abs(f.Mt.value) for f in element.forces if f.Mt and f.state is State.ULTIMATE)
    if torsion.is_slight(greatest := max(torques, default=0.0), element.outline):
        if greatest:
            torsion.declare_slight(result.trace, greatest)
        torsion.declare_in_service(result.trace, element.forces, element.outline)
        return None
    tube = torsion.Tube(result.section)
    torsion.check_corners(tube.trace, [tube])
    torsion.declare_gaps(tube.trace, [(tube, greatest)])
    torsion.declare_pitch(tube.trace, [(element.outline, greatest, result.links)])
    return tube


def _chosen_steel(result: SectionResult) -> Step | None:
    choice, t = result.element.shear_steel, result.trace
    if choice is None:
        return None
    if isinstance(choice, Datum):
        return t.input(choice, CHOSEN_STEEL.symbol, "mm2", CHOSEN_STEEL.title)
    return t.apply(CHOSEN_STEEL, A=[p.steel.area for p in result.section.near(choice.value)])


def _ultimate(
    result: SectionResult, forces: Forces, cot_theta: Step | None, chosen: Step | None
) -> SectionCase:
    name, section, links = forces.name, result.section, result.links
    t = result.trace.case(name)
    axial = t.input(forces.N, "N_Ed", "kN", "Sforzo normale di progetto")
    moment = t.input(forces.M, "M_Ed", "kNm", "Momento di progetto")
    side = section.side(section.stretched_by(moment.value))
    resistance = bending.resist(t, side, axial)
    found = SectionCase(name, t, moment, resistance, bending.check(t, resistance, moment, name))
    if axial.value != 0:
        limit = section.axial_resistance(axial.value)
        found.axial = t.check(bending_code.AXIAL, axial, limit, case=name)
    if forces.V:
        found.V = t.input(forces.V, "V_Ed", "kN", "Taglio di progetto")
    torque = t.input(forces.Mt, "T_Ed", "kNm", torsion.TITLE) if forces.Mt else None
    if result.tube and torque and torque.value:
        given = torque, found.V, moment
        found.torsion = TwistedCase(t, result.tube, links, resistance, given, cot_theta, name)
        cot_theta = found.torsion.angle or cot_theta
    if found.V:
        if links:
            truss = shear.with_stirrups(t, side, axial, links, cot_theta)
            if axial.value < 0 and cot_theta is None:
                truss = shear.within_tension(t, side, axial, links, found.V, truss)
            web = shear.sufficient(
                abs(found.V.value),
                truss,
                lambda: shear.without_stirrups(t.scope("senza_staffe"), side, axial, chosen),
            )
        else:
            web = shear.without_stirrups(t, side, axial, chosen)
        found.shear_resistance, found.shear = web, t.check(web.rule, found.V, web.V_Rd, case=name)
        if found.shear.failed:
            found.shear.note = shear.advice(web, links, abs(found.V.value))
        if axial.value < 0 and web.cot_theta:
            pull = t.apply(
                columns.TRUSS_TENSION, N_Ed=axial, V=[found.V], cot_theta=[web.cot_theta]
            )
            check = t.check(columns.TENSION_AND_SHEAR, pull, section.N_Rd_tension, case=name)
            found.tension, check.note = check, "aumentare le barre" if check.failed else ""
    if loose := restraint.check_section(t, resistance, moment, links, name):
        found.without_loose_bars, found.restraint = loose
    return found


def _service(result: SectionResult) -> None:
    service = Service(result.trace, result.materials, result.section.body.h)
    for forces in result.element.forces:
        if forces.state is not State.ULTIMATE:
            t = result.trace.combination(forces.name, forces.state)
            axial = t.input(forces.N, "N", "kN", "Sforzo normale di esercizio")
            moment = t.input(forces.M, "M", "kNm", "Momento di esercizio")
            if forces.Mt:
                t.input(forces.Mt, "M_t", "kNm", "Momento torcente di esercizio, non verificato")
            found = service.stresses(t, result.section, forces.state, axial, moment)
            result.service.append(service.judge(t, found, forces.name))
    service.declare_missing(SECTION_RULES, {forces.state for forces in result.element.forces})


def _detailing(result: SectionResult) -> None:
    t, section, links = result.trace, result.section, result.links
    stretched = {section.stretched_by(forces.M.value) for forces in result.element.forces}
    sides = [section.side(face) for face in (Face.BOTTOM, Face.TOP) if face in stretched]
    for side in sides:
        case = SIGN_CASE[side.stretched]
        detailing.check(side.trace, rules.LEAST_STEEL, detailing.least_steel(side), case)
    detailing.check(t, rules.GREATEST_STEEL, detailing.greatest_steel(section), ALL)
    if gap := detailing.clear_gap(section):
        detailing.check(t, rules.CLEAR_GAP, gap, ALL)
    if not all(layer.steel.diameters for layer in section.layers):
        t.scope("aree").not_run(rules.CLEAR_GAP, detailing.NO_DIAMETERS, case=ALL)
    placed = [(section.body, layer) for layer in section.layers]
    stirrups = [links.diameter] if links else []
    sizes = [*layers.diameters_of(section.layers), *stirrups]
    detailing.check_sizes(t, result.element.settings.steel, sizes)
    check_cover(
        t,
        result.element.settings,
        result.clear_cover,
        slab=not links,
        layers=placed,
        stirrups=stirrups,
    )
    if links:
        pair = detailing.least_stirrups(t, links, section.body.b_w)
        detailing.check(t, rules.LEAST_STIRRUPS, pair, ALL, links)
        depth = min((side.d for side in sides), key=lambda step: step.value)
        detailing.check(t, rules.STIRRUP_PITCH, detailing.stirrup_pitch(t, links, depth), ALL)
    if links and result.worked_shear and shear.held_legs(links, section.layers) < links.legs.value:
        t.not_run(rules.LEG_BARS, _UNLISTED_HANGERS, case=ALL)
    if links:
        apart = [spacing.of_legs(side, links) for side in sides if result.worked_shear]
    else:
        apart = [spacing.of_bars(side, at_peak=True) for side in sides]
    if widest := max(filter(None, apart), key=lambda found: found.ratio, default=None):
        widest.declare(t)
