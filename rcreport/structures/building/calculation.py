"""A building: analysed once, then its members designed and checked."""

from __future__ import annotations

from collections.abc import Callable

from rcreport.design.beam import design_beam
from rcreport.design.column import design_line
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.result import BeamResult
from rcreport.members.column.result import ColumnResult
from rcreport.model.building import Building
from rcreport.model.element import Element
from rcreport.ntc import ntc
from rcreport.results.element import ElementResult
from rcreport.structures.building import girders, posts
from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.controls import BuildingControls
from rcreport.structures.building.reactions import trace_reactions
from rcreport.structures.building.result import BuildingResult
from rcreport.structures.totals import trace_totals
from rcreport.trace import Rule, Step
from rcreport.trace.steps import ALL

FOUNDATIONS = Rule("fondazioni", "Fondazioni", ntc("6.4.2"))
DUCTILE_DESIGN = Rule("progetto_in_capacita", "Gerarchia delle resistenze e dettagli", ntc("7.4"))
TORSION = Rule("torsione", "Torsione", ntc("4.1.2.3.6"))


def _beams(analysis: BuildingAnalysis) -> list[BeamResult]:
    found = []
    for index, direct in enumerate(girders.direct_loads(analysis)):
        bare = BareBeam(analysis.building.girders[index].beam)
        found.append(design_beam(bare, girders.beam_analysis(analysis, index, direct, bare)))
        if analysis.takedown.twists[index]:
            reason = "la trave porta un balcone che non prosegue in un solaio"
            bare.trace.not_run(TORSION, reason, case="SLU")
    return found


def _columns(analysis: BuildingAnalysis, lengths: list[list[Step]]) -> list[ColumnResult]:
    skeleton = analysis.skeleton
    found: dict[int, ColumnResult] = {}
    for node in skeleton.nodes_of(0):
        line = [skeleton.post_at[f, node] for f in skeleton.floors if (f, node) in skeleton.post_at]
        demands = [posts.column_demands(analysis, index, lengths[index]) for index in line]
        found.update(zip(line, design_line(demands, analysis.building.id), strict=True))
    return [found[index] for index in sorted(found)]


def design_building(
    building: Building, alone: Callable[[Element], ElementResult]
) -> BuildingResult:
    """`alone` calculates a member that takes nothing from the frame, as a joist."""
    analysis = BuildingAnalysis(building)
    t, controls = analysis.trace, BuildingControls(analysis)
    reactions, lengths = trace_reactions(analysis), posts.effective_lengths(analysis.skeleton)
    t.not_run(DUCTILE_DESIGN, "il programma non applica ancora il §7.4", case=ALL)
    t.not_run(FOUNDATIONS, "non sono descritte: la relazione ne riporta le azioni", case=ALL)
    result = BuildingResult(
        id=building.id,
        kind=building.kind,
        trace=t,
        materials=analysis.skeleton.materials,
        evidence=controls.evidence,
        analysis=analysis,
        controls=controls,
        reactions=reactions,
        lengths=lengths,
        beams=_beams(analysis),
        columns=_columns(analysis, lengths),
        floor_members=[alone(member) for member in building.floor_members],
    )
    for member in [*result.beams, *result.columns]:
        member.lists_all = False
        if not analysis.statics.stability.holds:
            analysis.statics.stability.check(member.trace)
    result.totals = trace_totals([*result.beams, *result.columns], building.kind)
    return result
