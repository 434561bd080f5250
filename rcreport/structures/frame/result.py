"""A checked frame. It has no verdict of its own: its members are elements in their own right."""

from __future__ import annotations

from dataclasses import dataclass

from rcreport.members.beam.result import BeamResult
from rcreport.members.column.result import ColumnResult
from rcreport.model.section import State
from rcreport.results.element import ElementResult, Stick, View
from rcreport.structures.frame.analysis import FrameAnalysis
from rcreport.structures.frame.controls import Controls
from rcreport.structures.frame.sway import Sway
from rcreport.trace import Step, Table

_COLUMNS = (
    ("asta", ""),
    ("s", "m"),
    *((f"{n}_{e}", u) for n, u in (("M", "kNm"), ("V", "kN"), ("N", "kN")) for e in ("min", "max")),
)


@dataclass(kw_only=True, eq=False)
class FrameResult(ElementResult):
    analysis: FrameAnalysis
    sway: Sway
    controls: Controls
    lengths: list[list[Step]]
    envelope: Step
    deformed: Step
    beams: list[BeamResult]
    columns: list[list[ColumnResult]]
    totals: tuple[Step, ...] = ()

    @property
    def members(self) -> list[ElementResult]:
        return [*self.beams, *(column for storey in self.columns for column in storey)]

    @property
    def views(self) -> list[View]:
        analysis = self.analysis
        ends = [[analysis.nodes[node][:2] for node in member[:2]] for member in analysis.members]
        sticks = [
            Stick(beam.id, ends[spans[0]][0], ends[spans[-1]][1], beam.beam.longest_middle)
            for beam, spans in zip(self.beams, analysis.floor_members, strict=True)
        ]
        sticks += [
            Stick(column.id, ends[member][0], ends[member][1])
            for row, members in zip(self.columns, analysis.storey_members, strict=True)
            for column, member in zip(row, members, strict=True)
        ]
        return [View("", sticks)]

    @property
    def actions(self) -> list[str]:
        return [action.name for action in self.analysis.rules.actions]

    @property
    def balance(self) -> Step:
        return self.controls.totals[0]

    @property
    def material_steps(self) -> list[Step]:
        materials = [beam.materials for beam in self.analysis.beams]
        return [step for each in materials for step in each.concrete_steps + each.steel_steps]

    @property
    def essentials(self) -> list[Step]:
        return list(self.totals)


def trace_envelope(analysis: FrameAnalysis, sway: Sway) -> Step:
    """The ultimate envelopes along every member, for drawing them on the frame."""
    loading, solution = sway.loading, sway.solution
    rows: list[list[float | str]] = []
    arrays = loading.arrays[State.ULTIMATE]
    for index, (name, length) in enumerate(zip(analysis.names, solution.lengths, strict=True)):
        moments = solution.moments([index])
        curves = [
            (sign, effects.envelope(arrays, sign))
            for effects in (moments, moments.slope())
            for sign in (-1, 1)
        ]
        axial = [
            [
                sign * loading.greatest(State.ULTIMATE, sign * solution.ends[:, index, end])[1]
                for end in (0, 3)
            ]
            for sign in (-1, 1)
        ]
        count = 1 if name.startswith("P") else 12
        for z in sorted(
            {length * i / count for i in range(count + 1)} | {curves[1][1].peak(0, length).z}
        ):
            forces = [sign * curve.around(z) for sign, curve in curves]
            rows.append([name, z, *forces, *(a + (b - a) * z / length for a, b in axial)])
    return analysis.trace.table(
        Table(_COLUMNS, rows), "inviluppo", "Inviluppo SLU", [loading.basis]
    )
