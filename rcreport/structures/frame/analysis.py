"""The frame's model and its elementary load cases, solved to the first order."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from rcreport.actions.combinations import Case, Loading, Rules
from rcreport.actions.loads import PERMANENT, Applied
from rcreport.mechanics import frame as solver
from rcreport.mechanics.curves import Array
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.load_cases import load_cases, trace_loads
from rcreport.members.column.shaft import BareColumn
from rcreport.model.beam import Support, support_name
from rcreport.model.frame import Base, Frame
from rcreport.ntc import actions
from rcreport.trace import Formula, Step, Table, Trace

COLUMN_WEIGHT = Formula("F = sum(g * l)", "kN", "Peso dei pilastri")
_END_COLUMNS = (
    ("caso", ""),
    ("asta", ""),
    *((f"{n}_{e}", u) for e in "ij" for n, u in (("N", "kN"), ("V", "kN"), ("M", "kNm"))),
)


def short_name(member_id: str) -> str:
    return member_id.rpartition(".")[2]


class FrameAnalysis:
    """Floors and storeys are counted from 0; a column runs upwards from its foot.

    `floor_nodes` and `floor_members` follow each floor's beam from its left end.
    """

    def __init__(self, frame: Frame) -> None:
        self.frame, self.trace = frame, Trace(frame.id)
        t = self.trace
        self.beams = [BareBeam(beam, t.scope(short_name(beam.id))) for beam in frame.beams]
        self.columns = [
            [BareColumn(c, t.scope(short_name(c.id))) for c in row] for row in frame.columns
        ]
        self.materials = self.beams[0].materials
        self._mesh()
        self.loads: list[list[Applied]] = [trace_loads(concrete) for concrete in self.beams]
        self.column_weights = self._column_weights()
        self.storey_weights = [
            t.apply(
                COLUMN_WEIGHT,
                f"F_P{storey}",
                f"Peso dei pilastri del piano {storey}",
                g=weights,
                l=[c.height for c in row],
            )
            for storey, (weights, row) in enumerate(
                zip(self.column_weights, self.columns, strict=False), 1
            )
        ]
        self.wind = [
            (
                force.floor,
                t.input(force.force, f"H_{index}", "kN", f"Vento al piano {force.floor + 1}"),
            )
            for index, force in enumerate(frame.wind, 1)
        ]
        used = [load.action for floor in self.loads for load in floor] + [
            force.action for force in frame.wind
        ]
        self.wind_action = frame.wind[0].action.name if frame.wind else ""
        self.rules = Rules(t, frame.settings.options, used, self.wind_action)
        cases = self._cases()
        self.structure = solver.Structure(self.nodes, self.members)
        self.solution = self.structure.solve(self.materials.E_cm.value, list(cases.values()))
        self.loading = Loading(list(cases), self.rules.combinations, self._record(list(cases)))
        self.horizontal: Array = np.array(
            [float(case.action == self.wind_action) for case in cases]
        )
        self.vertical: Array = np.array([float(bool(case.place)) for case in cases])

    def _mesh(self) -> None:
        frame, first = self.frame, self.frame.beams[0]
        self.lines = [z - first.axes[first.first_axis] for z in first.axes[first.first_axis :]][
            : len(frame.columns[0])
        ]
        self.levels = [0.0, *accumulate(row[0].height.value for row in frame.columns)]
        self.nodes = [
            solver.Node(x, 0.0, (base is not Base.ROLLER, True, base is Base.FIXED))
            for x, base in zip(self.lines, frame.bases.value, strict=True)
        ]
        self.members: list[solver.Member] = []
        self.names: list[str] = []
        self.joints = [list(range(len(self.lines)))]
        self.floor_nodes: list[list[int]] = []
        self.floor_members: list[list[int]] = []
        self.storey_members: list[list[int]] = []
        for floor, beam in enumerate(frame.beams):
            nodes = list(range(len(self.nodes), len(self.nodes) + len(beam.axes)))
            for index, z in enumerate(beam.axes):
                held = frame.braced.value and beam.supports.value[index] is not Support.FREE
                self.nodes.append(
                    solver.Node(
                        z - beam.axes[beam.first_axis], self.levels[floor + 1], (held, False, False)
                    )
                )
            self.floor_nodes.append(nodes)
            self.joints.append(nodes[beam.first_axis :][: len(self.lines)])
            self.floor_members.append(
                [
                    self._member(
                        f"T{floor + 1}.{beam.span_number(i)}",
                        nodes[i],
                        nodes[i + 1],
                        span.outline.area,
                        span.outline.inertia,
                    )
                    for i, span in enumerate(beam.spans)
                ]
            )
            self.storey_members.append(
                [
                    self._member(
                        f"P{support_name(line)}{floor + 1}",
                        self.joints[-2][line],
                        self.joints[-1][line],
                        c.A_c.value,
                        c.inertias[0].value,
                    )
                    for line, c in enumerate(self.columns[floor])
                ]
            )

    def _member(self, name: str, start: int, end: int, area: float, inertia: float) -> int:
        self.members.append(solver.Member(start, end, area, inertia))
        self.names.append(name)
        return len(self.members) - 1

    def _column_weights(self) -> list[list[Step]]:
        if not self.frame.self_weight.value:
            return []
        unit = self.loads[0][0].size.inputs[0]
        return [
            [c.trace.apply(actions.SELF_WEIGHT, gamma=unit, A_c=c.A_c) for c in row]
            for row in self.columns
        ]

    def shared(self, floor: int, force: float) -> list[tuple[int, tuple[float, float, float]]]:
        """A horizontal force, in equal parts on a floor's joints."""
        return [(node, (force / len(self.lines), 0.0, 0.0)) for node in self.joints[floor + 1]]

    def _cases(self) -> dict[Case, solver.LoadCase]:
        """Places are floor.span. The wind is one case."""
        cases: dict[Case, solver.LoadCase] = defaultdict(solver.LoadCase)
        for floor, beam in enumerate(self.frame.beams):
            found = load_cases(
                beam, self.loads[floor], self.floor_nodes[floor], self.floor_members[floor]
            )
            cases |= {
                case._replace(place=f"{floor + 1}.{case.place}"): loads
                for case, loads in found.items()
            }
        for weights, members in zip(self.column_weights, self.storey_members, strict=False):
            loads = [
                (member, solver.Weight(q.value)) for member, q in zip(members, weights, strict=True)
            ]
            cases[Case(PERMANENT.name, "sui pilastri")].members += loads
        for floor, force in self.wind:
            cases[Case(self.wind_action)].nodes += self.shared(floor, force.value)
        return dict(cases)

    def end_forces(self, cases: Sequence[Case], forces_by_case: Array) -> Table:
        rows: list[list[float | str]] = [
            [" ".join(filter(None, case)), name, *ends]
            for case, forces in zip(cases, forces_by_case.tolist(), strict=True)
            for name, ends in zip(self.names, forces, strict=True)
        ]
        return Table(_END_COLUMNS, rows)

    def _record(self, cases: list[Case]) -> Step:
        inputs = [step for concrete in self.beams for step in concrete.geometry]
        inputs += [
            step for row in self.columns for c in row for step in (c.height, c.A_c, c.inertias[0])
        ]
        inputs += [step for floor in self.loads for load in floor for step in load.steps]
        inputs += [
            *(step for row in self.column_weights for step in row),
            *(force for _, force in self.wind),
        ]
        title = "Analisi elastica dei casi di carico elementari"
        return self.trace.table(
            self.end_forces(cases, self.solution.ends),
            "analisi",
            title,
            list(dict.fromkeys(inputs)),
        )

    def deformed(self) -> Step:
        """Points of each member and their displacements under all the loads, the wind from the left."""
        modulus, everything = self.materials.E_cm, self.vertical + self.horizontal
        moved, rows = np.tensordot(everything, self.solution.displacements, 1), []
        for index, (member, length) in enumerate(
            zip(self.members, self.solution.lengths, strict=True)
        ):
            start, end = (np.array(self.nodes[node][:2]) for node in member[:2])
            along = (end - start) / length
            down, shifts = np.array([along[1], -along[0]]), moved[list(member[:2]), :2]
            moment = self.solution.moments([index]).combined(everything)
            first, last = (shifts @ down).tolist()
            for z, drop in solver.elastic_line(
                moment, 0, length, modulus.value * member.inertia, (first, last)
            )[::4]:
                shift = drop * down + along * np.interp(z, [0, length], shifts @ along)
                rows.append([self.names[index], *(start + z * along).tolist(), *shift.tolist()])
        columns = (("asta", ""), ("X", "m"), ("Y", "m"), ("u", "mm"), ("v", "mm"))
        return self.trace.table(
            Table(columns, rows), "deformata", "Deformata elastica", [self.loading.basis, modulus]
        )
