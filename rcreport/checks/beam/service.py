"""Stresses and crack widths along a beam: for each rule, the worst stretch of each span and support."""

from __future__ import annotations

from typing import NamedTuple

from rcreport.checks.beam.member import Member, Region, Stretch, governing, located
from rcreport.checks.service import SECTION_RULES, Judged, Service
from rcreport.mechanics.curves import Peak
from rcreport.model.section import Face, State
from rcreport.ntc.service import DEFLECTION
from rcreport.trace import Rule

_FACTORED = "i carichi di tipo SLU non danno le combinazioni di esercizio"


class _Loaded(NamedTuple):
    region: Region
    state: State
    stretch: Stretch
    face: Face
    peak: Peak


def check_service(member: Member, service: Service) -> list[Judged]:
    """Moments are not shifted in service. Each candidate is first tried outside the trace."""
    envelopes, found = member.envelopes, []
    states: list[State] = [state for state in envelopes.states if state is not State.ULTIMATE]
    service.declare_missing(
        (*SECTION_RULES, DEFLECTION), states, "" if member.beam.stations else _FACTORED
    )
    loaded = [
        _Loaded(member.bending_region(stretch, face), state, stretch, face, peak)
        for state in states
        for stretch in member.stretches
        for face in (Face.BOTTOM, Face.TOP)
        if stretch.section.near(face)  # with no bars there, bending has already failed
        and (peak := envelopes.curve("M", face.sign, state).peak(stretch.start, stretch.end)).value
        > member.negligible
    ]
    tried: list[tuple[_Loaded, Rule, float]] = []
    for each in governing(
        loaded, lambda c: (c.region, c.state, c.stretch.section), lambda c: c.peak.value
    ):
        axial, moment = member.analysis.axials[each.state], each.face.sign * each.peak.value
        shares = service.trial(each.stretch.section, each.state, axial, moment)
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
        moment_step, case = envelopes.traced(t, "M", each.face.sign, each.peak, each.state)
        stresses = service.stresses(
            t, each.stretch.section, each.state, member.analysis.axials[each.state], moment_step
        )
        checks = [
            located(service.check(t, rule, demand, each.state, case), each.region, each.peak.z)
            for rule, demand in service.demands(stresses)
            if rule in rules[each]
        ]
        found.append(Judged(each.region.name, stresses, checks))
    return found
