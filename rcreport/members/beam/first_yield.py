"""A non-dissipative beam stays substantially elastic under the seismic combinations."""

from __future__ import annotations

from functools import partial

from rcreport.actions.combinations import Envelopes
from rcreport.members.beam.flexure import BentStretch, Flexure
from rcreport.members.beam.stretches import ReinforcedBeam, governing, located, ratio
from rcreport.ntc import ductile_beams as code
from rcreport.sections import bending
from rcreport.sections.reinforced import CrossSection
from rcreport.trace import Step
from rcreport.trace.numbers import number


def _yield_moment(member: ReinforcedBeam, entry: BentStretch) -> Step:
    """With the same bars as at the ultimate state."""
    side = entry.resistance.side
    if entry.resistance.state is None:
        return entry.resistance.M_Rd
    t, section = member.axial_scope(entry.stretch, side).scope("snervamento"), side.section
    elastic = CrossSection(
        t, member.materials.at_first_yield(), section.body, section.layers, section.cover
    ).side(side.stretched)
    moment = bending.resist(elastic.trace, elastic, entry.resistance.N).M_Rd
    return t.apply(code.YIELD_MOMENT, M_Rd=moment)


def check_first_yield(member: ReinforcedBeam, flexure: Flexure, seismic: Envelopes) -> None:
    found = []
    for entry in flexure.loaded:
        stretch, face = entry.stretch, entry.face
        window = member.window(stretch, face, stretch.start, stretch.end)
        peak = seismic.curve("M", face.sign).peak(*window)
        if peak.value > member.negligible:
            key = "yield", entry.resistance.side, entry.resistance.N
            found.append((entry, peak, member.once(key, partial(_yield_moment, member, entry))))
    for entry, peak, limit in governing(
        found, lambda each: each[0].region, lambda each: ratio(each[1].value, each[2].value)
    ):
        t = member.trace.scope(entry.region.key).scope("sisma")
        moment, case = seismic.traced(t, "M", entry.face.sign, peak)
        check = t.check(code.FIRST_YIELD, moment, limit, case=case)
        if located(check, entry.region, entry.stretch.nearest(peak.z)).failed:
            more = (
                f" di circa il {number(round(100 * check.value - 99.5))}%"
                if limit.value > 0
                else ""
            )
            check.note = f"aumentare l'armatura {entry.face.adjective}{more}, o alzare la trave"
