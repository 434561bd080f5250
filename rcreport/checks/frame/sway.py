"""Second-order sway of a whole storey.

A slender column's moments are amplified in its own check. Where its frame can sway, the beams
that hold it and the columns beside it must carry the increase too: for them the wind's effects
are amplified, and a lean of 1/200 is added.
"""

from __future__ import annotations

import math
from dataclasses import replace

from rcreport.checks.column.strength import Buckling
from rcreport.checks.combinations import Combination, Loading, Pair
from rcreport.checks.frame.analysis import LEAN, FrameAnalysis
from rcreport.checks.results import ALL
from rcreport.model.section import State
from rcreport.ntc import actions
from rcreport.ntc import columns as code
from rcreport.trace import Step, Trace


def amplifications(frame: FrameAnalysis, lengths: list[list[Step]]) -> list[Step | None]:
    """For each storey with a slender column; not positive where the whole storey would buckle."""
    found: list[Step | None] = []
    for storey, row in enumerate(frame.columns):
        forces, columns, slender = [], [], False
        for concrete, member, length in zip(
            row, frame.storey_members[storey], lengths[storey], strict=True
        ):
            greatest = frame.loading.greatest(State.ULTIMATE, frame.solution.ends[:, member, 0])[1]
            forces.append(
                concrete.trace.result(
                    greatest, "N_max", "kN", "Massimo sforzo normale", [frame.loading.basis]
                )
            )
            columns.append(Buckling(concrete, frame.materials, "x", concrete.inertias[0], length))
            nu = greatest / (concrete.A_c.value * frame.materials.f_cd.value)
            slender |= nu > 0 and columns[-1].slenderness.value > code.LAMBDA_LIMIT.value(nu=nu)
        if frame.frame.braced.value or not slender:
            found.append(None)
            continue
        symbol, title = f"a_{storey + 1}", f"{code.SWAY.title}, piano {storey + 1}"
        found.append(
            frame.trace.apply(code.SWAY, symbol, title, N=forces, N_B=[c.critical for c in columns])
        )
    return found


def is_stable(amplification: Step) -> bool:
    return 0 < amplification.value < math.inf


def check_stability(t: Trace, amplification: Step) -> None:
    """The storey's load against its critical load, as a verdict of one of its columns."""
    count = len(amplification.inputs) // 2
    load = t.apply(code.STOREY_LOAD, N=list(amplification.inputs[:count]))
    critical = t.apply(code.STOREY_CRITICAL, "N_B,tot", N_B=list(amplification.inputs[count:]))
    check = t.check(code.STOREY_STABILITY, load, critical, case=ALL)
    check.note = "ingrandire i pilastri del piano, o controventare il telaio"


def amplified(t: Trace, loading: Loading, wind: str, factor: Step) -> Loading:
    """The loading of one member, whose ultimate combinations sway `factor` times as much."""
    pairs: dict[Step, Pair] = {}

    def both_ways(step: Step) -> Pair:
        return Pair(t.apply(actions.REVERSED, f"{step.symbol},inv", gamma_Q=step), step)

    def swaying(combination: Combination) -> Combination:
        factors = {**combination.factors, LEAN: lean}
        if wind and (gamma := factors[wind].high):
            if gamma not in pairs:
                pairs[gamma] = both_ways(
                    t.apply(code.AMPLIFIED, f"{gamma.symbol},II", a=factor, gamma_Q=gamma)
                )
            factors[wind] = pairs[gamma]
        return replace(combination, factors=factors)

    lean = both_ways(factor)
    ultimate = [swaying(combination) for combination in loading.combinations[State.ULTIMATE]]
    return replace(loading, combinations={**loading.combinations, State.ULTIMATE: ultimate})
