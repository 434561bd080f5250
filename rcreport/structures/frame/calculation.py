"""A frame: analysed once on its gross sections, then member by member as if each stood alone."""

from __future__ import annotations

from rcreport.design.beam import design_beam
from rcreport.design.column import design_column
from rcreport.members.beam.bare import BareBeam
from rcreport.members.column.result import ColumnResult, conclude
from rcreport.model.column import Column
from rcreport.model.frame import Frame
from rcreport.structures.frame import members
from rcreport.structures.frame.analysis import FrameAnalysis
from rcreport.structures.frame.controls import Controls
from rcreport.structures.frame.result import FrameResult, trace_envelope, trace_totals
from rcreport.structures.frame.sway import Sway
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
    columns: list[list[Column]] = []
    for row in reversed(demands):
        upper = columns[0] if columns else [None] * len(row)
        columns.insert(0, [design_column(*pair) for pair in zip(row, upper, strict=True)])
    results: list[list[ColumnResult]] = []
    for storey, row in enumerate(demands):
        results.append([])
        for line, each in enumerate(row):
            sway.fail_if_unstable(each.trace)
            below = columns[storey - 1][line] if storey else None
            above = columns[storey + 1][line] if storey + 1 < len(columns) else None
            results[-1].append(conclude(each, columns[storey][line], below, above))
            results[-1][-1].in_frame = analysis.frame.id
    return results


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
    trace_totals(result)
    return result
