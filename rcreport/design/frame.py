"""A frame: analysed once on its gross sections, then member by member as if each stood alone."""

from __future__ import annotations

from rcreport.checks.beam.concrete import Concrete
from rcreport.checks.column.result import ColumnResult, conclude
from rcreport.checks.frame import members
from rcreport.checks.frame.analysis import FrameAnalysis
from rcreport.checks.frame.controls import Controls
from rcreport.checks.frame.result import FrameResult, trace_envelope, trace_totals
from rcreport.checks.results import ALL
from rcreport.design.beam import design_beam
from rcreport.design.column import design_column
from rcreport.model.frame import Frame
from rcreport.ntc.columns import SWAY_EFFECTS
from rcreport.trace import Step

_SWAY = (
    "i pilastri vicini sono snelli in un telaio a nodi spostabili, e l'aumento dei loro momenti "
    "non è trasferito alla trave"
)


def _columns(analysis: FrameAnalysis, lengths: list[list[Step]]) -> list[list[ColumnResult]]:
    demands = [
        [members.column_demands(analysis, storey, line, length) for line, length in enumerate(row)]
        for storey, row in enumerate(lengths)
    ]
    columns = [[design_column(each) for each in row] for row in demands]
    results: list[list[ColumnResult]] = []
    for storey, row in enumerate(demands):
        results.append([])
        for line, each in enumerate(row):
            below = columns[storey - 1][line] if storey else None
            above = columns[storey + 1][line] if storey + 1 < len(columns) else None
            results[-1].append(conclude(each, columns[storey][line], below, above))
            results[-1][-1].in_frame = analysis.frame.id
    return results


def design_frame(frame: Frame) -> FrameResult:
    analysis = FrameAnalysis(frame)
    lengths = members.effective_lengths(analysis)
    controls, envelope = Controls(analysis), trace_envelope(analysis)
    columns, beams = _columns(analysis, lengths), []
    for floor, beam in enumerate(frame.beams):
        concrete = Concrete(beam)
        beams.append(design_beam(concrete, members.beam_analysis(analysis, floor, concrete)))
        beside = (column for storey in columns[floor : floor + 2] for column in storey)
        if not frame.braced.value and any(
            c.slender[0] for column in beside for c in column.combinations
        ):
            concrete.trace.not_run(SWAY_EFFECTS, _SWAY, case=ALL)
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
