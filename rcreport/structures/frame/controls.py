"""The controls that an engineer makes on a frame's results, under the unfactored loads."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from rcreport.actions.loads import load_between
from rcreport.members.beam.analysis import FORCE_BALANCE, require_balance
from rcreport.model.beam import support_name
from rcreport.results.evidence import DEVIATION
from rcreport.structures.frame.analysis import FrameAnalysis
from rcreport.trace import Formula, Step

FLOOR_LOAD = Formula("F = sum(F)", "kN", "Carico verticale del piano")
HORIZONTAL_BALANCE = Formula(
    "SigmaH = sum(R) + sum(H)", "kN", "Equilibrio orizzontale, con il vento", residual=True
)
SPAN_BALANCE = Formula(
    "DeltaV = V_i - V_j - F", "kN", "Tagli alle estremità meno il carico", residual=True
)
JOINT_BALANCE = Formula("SigmaM = sum(M)", "kNm", "Somma dei momenti nel nodo", residual=True)


class Control(NamedTuple):
    """`outcome` is a formula whose inputs are the values compared."""

    name: str
    outcome: Step


class Controls:
    def __init__(self, analysis: FrameAnalysis) -> None:
        self.analysis, self.trace = analysis, analysis.trace.scope("controlli")
        self.basis = [analysis.loading.basis]
        self.ends = (analysis.vertical @ analysis.solution.ends.swapaxes(0, 1)).tolist()
        reactions = analysis.vertical @ analysis.solution.reactions[:, : len(analysis.lines), 1]
        self.reactions = [
            self.trace.result(
                force,
                f"R_{support_name(line)}",
                "kN",
                f"Reazione verticale in {support_name(line)}",
                self.basis,
            )
            for line, force in enumerate(reactions.tolist())
        ]
        self.totals = self._totals()
        self.spans, self.joints, self.bases = self._spans(), self._joints(), self._bases()
        require_balance([*self.totals, *(control.outcome for control in self.spans + self.joints)])

    def _totals(self) -> list[Step]:
        t, analysis = self.trace, self.analysis
        loads = [
            t.apply(
                FLOOR_LOAD,
                f"F_T{floor}",
                f"Carico sulla trave T{floor}",
                F=[f for load in listed if (f := load.resultant[0])],
            )
            for floor, listed in enumerate(analysis.loads, 1)
        ]
        loads += analysis.storey_weights
        totals = [t.apply(FORCE_BALANCE, "", "Equilibrio verticale", R=self.reactions, F=loads)]
        if analysis.wind:
            forces = (
                analysis.horizontal @ analysis.solution.reactions[:, : len(analysis.lines), 0]
            ).tolist()
            sideways = [
                t.result(
                    force,
                    f"R_h,{support_name(line)}",
                    "kN",
                    f"Reazione orizzontale in {support_name(line)}",
                    self.basis,
                )
                for line, force in enumerate(forces)
            ]
            totals.append(
                t.apply(HORIZONTAL_BALANCE, R=sideways, H=[force for _, force in analysis.wind])
            )
        return totals

    def _spans(self) -> list[Control]:
        analysis, found = self.analysis, []
        for beam, loads, members in zip(
            analysis.frame.beams, analysis.loads, analysis.floor_members, strict=True
        ):
            for member, ends in zip(members, pairwise(beam.axes), strict=True):
                t, forces = self.trace.scope(analysis.names[member]), self.ends[member]
                given = {
                    "V_i": t.result(forces[1], "V_sx", "kN", "Taglio a sinistra", self.basis),
                    "V_j": t.result(forces[4], "V_dx", "kN", "Taglio a destra", self.basis),
                    "F": t.result(
                        load_between(loads, *ends),
                        "F",
                        "kN",
                        "Carico sulla campata",
                        [load.size for load in loads],
                    ),
                }
                found.append(Control(analysis.names[member], t.apply(SPAN_BALANCE, **given)))
        return found

    def _joints(self) -> list[Control]:
        """Each moment is the one that a member applies to the joint, anticlockwise."""
        analysis, found = self.analysis, []
        for floor, nodes in enumerate(analysis.joints[1:], 1):
            for line, node in enumerate(nodes):
                name = f"{support_name(line)}{floor}"
                t, moments = self.trace.scope(name), []
                for index, member in enumerate(analysis.members):
                    if node in member[:2]:
                        starts, upright = (
                            member.start == node,
                            analysis.names[index].startswith("P"),
                        )
                        side = (("sx", "dx"), ("inf", "sup"))[upright][starts]
                        value = self.ends[index][2] if starts else -self.ends[index][5]
                        moments.append(
                            t.result(
                                value,
                                f"M_{side}",
                                "kNm",
                                f"Momento di {analysis.names[index]}",
                                self.basis,
                            )
                        )
                found.append(Control(name, t.apply(JOINT_BALANCE, M=moments)))
        return found

    def _bases(self) -> list[Control]:
        """Each line is given the load as far as the middle of the bays beside it."""
        analysis, found = self.analysis, []
        edges = [-1e9, *((a + b) / 2 for a, b in pairwise(analysis.lines)), 1e9]
        for line, reaction in enumerate(self.reactions):
            estimate = sum(
                w[line].value * c[line].height.value
                for w, c in zip(analysis.column_weights, analysis.columns, strict=False)
            )
            for beam, loads in zip(analysis.frame.beams, analysis.loads, strict=True):
                start, end = (edge + beam.axes[beam.first_axis] for edge in edges[line : line + 2])
                estimate += load_between(loads, max(start, -1), min(end, beam.length + 1))
                estimate += sum(
                    load.size.value / 2
                    for load in loads
                    if load.end is None and load.start.value in (start, end)
                )
            if not estimate:
                continue  # nothing to compare with
            t, sizes = (
                self.trace.scope(support_name(line)),
                [load.size for floor in analysis.loads for load in floor],
            )
            tributary = t.result(estimate, "N_inf", "kN", "Carico dell'area di influenza", sizes)
            found.append(Control(support_name(line), t.apply(DEVIATION, a=reaction, b=tributary)))
        return found
