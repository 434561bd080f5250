"""A building: analysed once, then its beams, and from their bars its columns and joints."""

from __future__ import annotations

from collections.abc import Callable

from rcreport.design.beam import design_beam
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.result import BeamResult
from rcreport.members.column.result import ColumnResult
from rcreport.model.building import Building
from rcreport.model.element import Element
from rcreport.progress import counted
from rcreport.results.element import ElementResult
from rcreport.structures.building import girders, posts
from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.controls import BuildingControls
from rcreport.structures.building.foundations.calculation import Substructure
from rcreport.structures.building.levers import with_balconies
from rcreport.structures.building.omissions import declare_omissions
from rcreport.structures.building.reactions import trace_reactions
from rcreport.structures.building.result import BuildingResult
from rcreport.structures.building.stacks import Stack, curvature_demand, design_joints
from rcreport.structures.totals import trace_totals
from rcreport.trace import Step
from rcreport.trace.steps import worst


def _beams(analysis: BuildingAnalysis) -> list[BeamResult]:
    found = []
    for index, direct in counted("Travi", enumerate(girders.direct_loads(analysis))):
        bare = BareBeam(analysis.building.girders[index].beam)
        found.append(design_beam(bare, girders.beam_analysis(analysis, index, direct, bare)))
    return found


def _columns(
    analysis: BuildingAnalysis, lengths: list[list[Step]], beams: list[BeamResult]
) -> list[ColumnResult]:
    skeleton, curvature = analysis.skeleton, curvature_demand(analysis)
    lines = (
        [skeleton.post_at[f, node] for f in skeleton.floors if (f, node) in skeleton.post_at]
        for node in skeleton.nodes_of(0)
    )
    stacks = [
        Stack(analysis, line, lengths, beams, curvature)
        for line in counted("Pilastrate progettate", lines)
    ]
    design_joints(stacks)
    found: dict[int, ColumnResult] = {}
    for stack in counted("Pilastrate verificate", stacks):
        found.update(zip(stack.posts, stack.results(), strict=True))
    return [found[index] for index in sorted(found)]


def design_building(
    building: Building, alone: Callable[[Element], ElementResult]
) -> BuildingResult:
    """`alone` calculates a member that takes nothing from the frame, as a joist."""
    analysis = BuildingAnalysis(building)
    t, controls = analysis.trace, BuildingControls(analysis)
    reactions, lengths = trace_reactions(analysis), posts.effective_lengths(analysis.skeleton)
    beams = _beams(analysis)
    declare_omissions(analysis)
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
        beams=beams,
        columns=_columns(analysis, lengths, beams),
        floor_members=[
            alone(with_balconies(member, analysis.takedown))
            for member in counted("Solai e solette", building.floor_members)
        ],
    )
    if building.foundations:
        result.foundations = Substructure(analysis, building.foundations, result.columns)
    framed = [*result.beams, *result.columns, *result.foundation_members]
    theta = worst(each.check for along in analysis.seismic.thetas for each in along)
    for member in framed:
        member.lists_all = False
        if not analysis.statics.stability.holds:
            analysis.statics.stability.check(member.trace)
        if theta.failed:
            note = "con θ oltre 0,2 le sollecitazioni dell'analisi lineare non valgono"
            member.trace.check(
                theta.rule, theta.demand, theta.capacity, case=theta.case
            ).note = note
    result.totals = trace_totals(framed, building.kind)
    return result
