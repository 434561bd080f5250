"""A frame: analysed once on its gross sections, then member by member as if each stood alone."""

from __future__ import annotations

from rcreport.checks.beam.concrete import Concrete
from rcreport.checks.column.result import ColumnResult, conclude
from rcreport.checks.frame import members
from rcreport.checks.frame.analysis import FrameAnalysis
from rcreport.checks.frame.controls import Controls
from rcreport.checks.frame.result import FrameResult, trace_envelope, trace_totals
from rcreport.checks.frame.sway import amplifications, check_stability, is_stable
from rcreport.checks.results import ALL
from rcreport.design.beam import design_beam
from rcreport.design.column import design_column
from rcreport.model.frame import Frame
from rcreport.ntc.columns import SWAY_EFFECTS
from rcreport.trace import Step

_UNSTABLE = "un piano vicino supera il carico critico, e i suoi pilastri non sono verificati"


def _columns(
    analysis: FrameAnalysis, lengths: list[list[Step]], sways: list[Step | None]
) -> list[list[ColumnResult]]:
    held = [step if step and is_stable(step) else None for step in sways]
    demands = [
        [
            members.column_demands(analysis, storey, line, length, held[storey])
            for line, length in enumerate(row)
        ]
        for storey, row in enumerate(lengths)
    ]
    columns = [[design_column(each) for each in row] for row in demands]
    results: list[list[ColumnResult]] = []
    for storey, row in enumerate(demands):
        results.append([])
        for line, each in enumerate(row):
            if (sway := sways[storey]) and not is_stable(sway):
                check_stability(each.trace, sway)
            below = columns[storey - 1][line] if storey else None
            above = columns[storey + 1][line] if storey + 1 < len(columns) else None
            results[-1].append(conclude(each, columns[storey][line], below, above))
            results[-1][-1].in_frame = analysis.frame.id
    return results


def design_frame(frame: Frame) -> FrameResult:
    analysis = FrameAnalysis(frame)
    lengths = members.effective_lengths(analysis)
    sways = amplifications(analysis, lengths)
    controls, envelope = Controls(analysis), trace_envelope(analysis)
    columns, beams = _columns(analysis, lengths, sways), []
    for floor, beam in enumerate(frame.beams):
        concrete = Concrete(beam)
        beside = [step for step in sways[floor : floor + 2] if step]
        stable = [step for step in beside if is_stable(step)]
        sway = max(stable, key=lambda step: step.value, default=None)
        beams.append(design_beam(concrete, members.beam_analysis(analysis, floor, concrete, sway)))
        if stable != beside:
            concrete.trace.not_run(SWAY_EFFECTS, _UNSTABLE, case=ALL)
    result = FrameResult(
        id=frame.id,
        kind="telaio",
        trace=analysis.trace,
        materials=analysis.materials,
        analysis=analysis,
        controls=controls,
        lengths=lengths,
        envelope=envelope,
        deformed=analysis.deformed(),
        beams=beams,
        columns=columns,
    )
    trace_totals(result)
    return result
