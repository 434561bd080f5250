"""What the earthquake asks of a building's non-structural parts: drifts, and forces on the infills."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from rcreport.model.building import node_name
from rcreport.ntc import dynamics as code
from rcreport.structures.building.seismic import Seismic
from rcreport.trace import Check, Step


class InfillDemand(NamedTuple):
    level: Step
    acceleration: Step
    force: Step


def check_drifts(seismic: Seismic) -> list[list[Check]]:
    """By axis, then storey: the worst column, under the elastic spectrum of the class of use."""
    skeleton, modes, state = seismic.skeleton, seismic.modes, "SLO" if seismic.is_strict else "SLD"
    shaking = seismic.shaking(state, None) if seismic.is_strict else seismic.damage
    infills, one = skeleton.building.earthquake.infills.value, seismic.rules.one
    trace, title = skeleton.trace.scope("spostamenti"), f"Limite per tamponature {infills}"
    ratio = trace.lookup(code.DRIFT_RATIOS[infills], "k_d", "", title, code.DRIFT.clause)
    found: list[list[Check]] = [[], []]
    for storey, height in enumerate(skeleton.heights):
        scope, nodes = trace.scope(f"piano{storey + 1}"), skeleton.nodes_of(storey)
        formula = code.OPERATIONAL_LIMIT if seismic.is_strict else code.DRIFT_LIMIT
        limit = scope.apply(formula, k=ratio, h=height)
        for axis, name in enumerate("XY"):
            t = scope.scope(name)
            matrix = modes.drift_matrix(storey, [skeleton.grid.at(node) for node in nodes], axis)
            parts = np.array([[r.effect(matrix), r.accidental(matrix)] for r in shaking.along])
            sums = parts.sum(axis=1)
            main, worst = divmod(
                int((sums + seismic.other.value * sums[::-1]).argmax()), len(nodes)
            )
            given = {}
            for mark, way in (("1", main), ("2", 1 - main)):
                response, (own, twisted) = shaking.along[way], parts[way, :, worst]
                title = f"Spostamento per il sisma {'XY'[way]}"
                given[f"d_{mark}"] = t.result(own, f"d_E{'xy'[way]}", "mm", title, response.basis)
                given[f"d_t{mark}"] = t.result(
                    twisted, f"d_t{'xy'[way]}", "mm", f"{title}, eccentricità", response.torques
                )
            drift = t.apply(code.WHOLE_DRIFT, k=one, gamma=seismic.other, **given)
            check = t.check(code.DRIFT, drift, limit, case=f"{state} {name}")
            check.place = f"piano {storey + 1}, lungo {name}, pilastro {node_name(nodes[worst])}"
            if check.failed:
                check.note = (
                    f"serve una rigidezza lungo {name} maggiore di circa il {check.value - 1:.0%}"
                )
            found[axis].append(check)
    return found


def infill_demands(seismic: Seismic) -> list[InfillDemand]:
    """An infill's own period is not known, so it is taken in resonance."""
    skeleton, spectrum, found = seismic.skeleton, seismic.spectra["SLV"], []
    trace = skeleton.trace.scope("tamponature")
    period = min(response.period.value for response in seismic.strength["SLV"].along)
    value = next(peak for longest, peak in code.INFILL_PEAKS if period <= longest)
    peak = trace.lookup(value, "a_p", "", "Amplificazione in risonanza", code.INFILL_TABLE)
    q = trace.lookup(
        2, "q_a", "", "Fattore di comportamento della parete", code.INFILL_FORCE.clause
    )
    given = {"a_g": spectrum.a_g, "S": spectrum.S, "H": skeleton.levels[-1], "a_p": peak}
    for n, (level, height) in enumerate(zip(skeleton.levels, skeleton.heights, strict=True), 1):
        t = trace.scope(f"piano{n}")
        middle = t.apply(code.MID_HEIGHT, z=level, h=height)
        acceleration = t.apply(code.INFILL_ACCELERATION, z=middle, **given)
        force = t.apply(code.INFILL_FORCE, S_a=acceleration, q_a=q)
        found.append(InfillDemand(middle, acceleration, force))
    reason = "la relazione ne dà la forza sismica; la resistenza delle pareti spetta al progettista"
    trace.not_run(code.INFILLS, reason, case="SLV")
    return found


def declare_vertical(seismic: Seismic) -> None:
    building = seismic.skeleton.building
    spans = (span.value for spans in building.grid.spans for span in spans)
    long = any(span > code.LONG_SPAN for span in spans)
    long |= any(balcony.reach.value > code.LONG_CANTILEVER for balcony in building.balconies)
    if long and seismic.spectra["SLV"].a_g.value >= code.VERTICAL_FROM:
        reason = "servirebbe, con luci oltre 20 m o sbalzi oltre 4 m e ag di almeno 0,15 g"
        seismic.skeleton.trace.not_run(code.VERTICAL, reason, case="SLV")
