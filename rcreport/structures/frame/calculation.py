"""A frame: analysed once on its gross sections, then member by member as if each stood alone."""

from __future__ import annotations

from rcreport.design.beam import design_beam
from rcreport.design.column import design_line
from rcreport.members.beam.bare import BareBeam
from rcreport.members.column.result import ColumnResult
from rcreport.model.frame import Frame
from rcreport.structures.frame import members
from rcreport.structures.frame.analysis import FrameAnalysis
from rcreport.structures.frame.controls import Controls
from rcreport.structures.frame.result import FrameResult, trace_envelope
from rcreport.structures.frame.sway import Sway
from rcreport.structures.totals import trace_totals
from rcreport.trace import Step


def _columns(
    analysis: FrameAnalysis, sway: Sway, lengths: list[list[Step]]
) -> list[list[ColumnResult]]:
    demands = [
        [
            members.column_demands(analysis, sway, storey, line, length)
            for line, length in enumerate(row)
        ]
        for storey, row in enumerate(lengths)
    ]
    for each in (each for row in demands for each in row):
        sway.fail_if_unstable(each.trace)
    lines = [design_line(line, analysis.frame.id) for line in zip(*demands, strict=True)]
    return [list(storey) for storey in zip(*lines, strict=True)]


def design_frame(frame: Frame) -> FrameResult:
    analysis = FrameAnalysis(frame)
    lengths = members.effective_lengths(analysis)
    sway = Sway(analysis)
    controls, envelope = Controls(analysis), trace_envelope(analysis, sway)
    columns, beams = _columns(analysis, sway, lengths), []
    for floor, beam in enumerate(frame.beams):
        concrete = BareBeam(beam)
        beams.append(design_beam(concrete, members.beam_analysis(analysis, sway, floor, concrete)))
        sway.fail_if_unstable(concrete.trace)
    result = FrameResult(
        id=frame.id,
        kind="telaio",
        trace=analysis.trace,
        materials=analysis.materials,
        analysis=analysis,
        sway=sway,
        controls=controls,
        lengths=lengths,
        envelope=envelope,
        deformed=analysis.deformed(),
        beams=beams,
        columns=columns,
    )
    result.totals = trace_totals(result.members, frame.kind)
    return result
