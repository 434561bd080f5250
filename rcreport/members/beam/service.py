"""Stresses and crack widths along a beam: for each rule, the worst stretch of each span and support."""

from __future__ import annotations

from typing import NamedTuple

from rcreport.mechanics.curves import Peak
from rcreport.members.beam.stretches import Region, ReinforcedBeam, Stretch, governing, located
from rcreport.model.section import Face, State
from rcreport.ntc.service import DEFLECTION, STEEL_STRESS
from rcreport.sections.service import SECTION_RULES, Judged, Service
from rcreport.trace import Rule, Step
from rcreport.trace.steps import ALL

_FACTORED = "i carichi di tipo SLU non danno le combinazioni di esercizio"
_NO_BARS = "un momento di esercizio tende un lembo che non ha barre"


class _Loaded(NamedTuple):
    region: Region
    state: State
    stretch: Stretch
    face: Face
    peak: Peak
    axial: Step


def check_service(member: ReinforcedBeam, service: Service) -> list[Judged]:
    """Moments are not shifted in service. Each candidate is first tried outside the trace."""
    envelopes, found = member.envelopes, []
    states: list[State] = [state for state in envelopes.states if state is not State.ULTIMATE]
    wanted = SECTION_RULES if member.beam.on_soil else (*SECTION_RULES, DEFLECTION)
    service.declare_missing(wanted, states, "" if member.beam.stations else _FACTORED)
    loaded = [
        _Loaded(member.bending_region(stretch, face), state, stretch, face, peak, axial)
        for state in states
        for stretch in member.stretches
        for face in (Face.BOTTOM, Face.TOP)
        for peak in [envelopes.curve("M", face.sign, state).peak(stretch.start, stretch.end)]
        for axial in member.axials(stretch, state)
        if peak.value > member.least_stretching(stretch, axial)
    ]
    reinforced = [each for each in loaded if each.stretch.section.near(each.face)]
    if member.beam.stations and len(reinforced) < len(loaded):  # under loads, bending has failed
        member.trace.scope("senza_barre").not_run(STEEL_STRESS, _NO_BARS, case=ALL)
    tried: list[tuple[_Loaded, Rule, float]] = []
    for each in governing(
        reinforced,
        lambda c: (c.region, c.axial, c.state, c.stretch.section),
        lambda c: c.peak.value,
    ):
        moment = each.face.sign * each.peak.value
        shares = service.trial(each.stretch.section, each.state, each.axial, moment)
        tried += [(each, rule, round(share, 10)) for rule, share in shares.items()]
    rules: dict[_Loaded, list[Rule]] = {}
    for each, rule, _ in governing(
        tried, lambda c: (c[0].region, c[0].state, c[1]), lambda c: c[2]
    ):
        rules.setdefault(each, []).append(rule)
    for each in sorted(rules, key=lambda c: (states.index(c.state), c.peak.z)):
        t = (
            member.trace.scope(each.region.key)
            .scope(each.state)
            .scope(member.layout.names[each.stretch.section])
        )
        if each.axial.value > 0:
            t = t.scope("compressa")
        elif each.axial is not member.analysis.axials[each.state]:
            t = t.scope("sbalzo")
        moment_step, case = envelopes.traced(t, "M", each.face.sign, each.peak, each.state)
        stresses = service.stresses(t, each.stretch.section, each.state, each.axial, moment_step)
        checks = [
            located(service.check(t, rule, demand, each.state, case), each.region, each.peak.z)
            for rule, demand in service.demands(stresses)
            if rule in rules[each]
        ]
        found.append(Judged(each.region.name, stresses, checks))
    return found
