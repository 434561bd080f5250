"""All that is known of a checked beam: what its chapter and its JSON show."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from rcreport.actions.loads import load_between
from rcreport.mechanics.curves import LEFT, RIGHT
from rcreport.members.beam.analysis import Analysis
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.sizing import Sizing
from rcreport.members.beam.stretches import Angles
from rcreport.members.beam.verification import Verification
from rcreport.model.beam import Beam
from rcreport.model.section import State
from rcreport.results import evidence
from rcreport.results.element import ElementResult
from rcreport.results.schedule import Schedule
from rcreport.sections import bending
from rcreport.trace import Step, Table
from rcreport.trace.units import factor

_ENVELOPE = (("z", "m"), ("M_min", "kNm"), ("M_max", "kNm"), ("V_min", "kN"), ("V_max", "kN"))


@dataclass(kw_only=True, eq=False)
class BeamResult(ElementResult):
    """`verification` is None when no reinforcement could be designed."""

    beam: Beam
    concrete: BareBeam
    analysis: Analysis
    envelope: dict[State, Step]
    verification: Verification | None
    sizing: Sizing | None = None
    proposal: Verification | None = None

    @property
    def designed(self) -> Beam:
        """The element as it was given, with any designed reinforcement filled in."""
        return self.beam

    @property
    def actions(self) -> list[str]:
        return (
            [action.name for action in self.analysis.rules.actions] if self.analysis.rules else []
        )

    @property
    def balance(self) -> Step | None:
        return next(iter(self.analysis.balance), None)

    @property
    def schedule(self) -> Schedule | None:
        return self.verification.quantities.schedule if self.verification else None

    @property
    def envelope_rows(self) -> dict[str, list[dict[str, float]]]:
        return {
            str(state): [
                {
                    name: float(value) / factor(unit)
                    for (name, unit), value in zip(_ENVELOPE, row, strict=True)
                }
                for row in step.table.rows
            ]
            for state, step in self.envelope.items()
            if step.table
        }

    def as_dict(self) -> dict[str, Any]:
        weight = self.verification.quantities.weight.shown if self.verification else None
        return super().as_dict() | {"inviluppo": self.envelope_rows, "peso_acciaio": weight}


def _landmarks(beam: Beam, analysis: Analysis, state: State) -> list[float]:
    """Supports, point loads, and the peaks of each span."""
    places = [load.start.value for load in analysis.loads if load.end is None]
    for sign in (1, -1):
        curve = analysis.envelopes.curve("M", sign, state)
        for start, end in pairwise(beam.axes):
            middle, top = (start + end) / 2, curve.peak(start, end).value
            halves = curve.peak(start, middle), curve.peak(middle, end)
            places += [peak.z for peak in halves if peak.value > max(1, top * (1 - 1e-9))]
    return [*beam.axes, *places]


def trace_envelope(concrete: BareBeam, analysis: Analysis, state: State) -> Step:
    """The landmarks and a station about every half metre. At a jump a row spans both sides."""
    places = _landmarks(concrete.beam, analysis, state)
    for start, end in pairwise(concrete.beam.axes):
        count = min(2 * math.ceil((end - start) / 1000 - 1e-9), 20)
        places += [start + (end - start) * i / count for i in range(1, count)]
    stations = {round(z, 2): z for z in reversed(places)}
    curves = [
        (sign, analysis.envelopes.curve(name, sign, state)) for name in "MV" for sign in (-1, 1)
    ]
    rows = [
        [z, *(round(sign * curve.around(z), 4) + 0.0 for sign, curve in curves)]
        for z in sorted(stations.values())
    ]
    symbol = f"inviluppo_{state.replace(' ', '_')}"
    return concrete.trace.table(
        Table(_ENVELOPE, rows), symbol, f"Inviluppo {state}", [analysis.envelopes.loading.basis]
    )


def _simple_moment(concrete: BareBeam, analysis: Analysis) -> list[evidence.Evidence]:
    """In the longest span, q·L²/8 of the mean vertical load beside what the analysis gives."""
    beam, loading = concrete.beam, analysis.envelopes.loading
    spans = [span for span in range(len(beam.spans)) if not beam.is_overhang(span)]
    if beam.on_soil or not (spans and analysis.loads):
        return []
    span = max(spans, key=lambda span: beam.spans[span].length.value)
    t, (start, end) = concrete.trace.scope("stima_q"), beam.axes[span : span + 2]
    curve = analysis.envelopes.effects["M"].combined(
        np.array([float(bool(c.place) and not c.scheme) for c in loading.cases])
    )
    places = {"M_sx": (start, RIGHT), "M_m": ((start + end) / 2, RIGHT), "M_dx": (end, LEFT)}
    moments = {
        name: t.result(curve.at(*at), name, "kNm", "Momento non fattorizzato", [loading.basis])
        for name, at in places.items()
    }
    sizes = [load.size for load in analysis.loads]
    total = t.result(
        load_between(analysis.loads, start, end), "F", "kN", "Carico sulla campata", sizes
    )
    estimate = t.apply(evidence.SIMPLE_MOMENT, F=total, L=concrete.lengths[span])
    title = f"Campata {beam.span_number(span)}: $M_0$ e $q$ · $L$²/8"
    return evidence.compare(t, title, t.apply(evidence.FREE_MOMENT, **moments), estimate)


def conclude(
    concrete: BareBeam, analysis: Analysis, beam: Beam, angles: Angles | None = None
) -> BeamResult:
    """Check `beam`, which is `concrete`'s own with any designed reinforcement filled in."""
    envelope = {
        state: trace_envelope(concrete, analysis, state) for state in analysis.envelopes.states
    }
    verification = sizing = None
    estimates = _simple_moment(concrete, analysis)
    if beam.bars is not None and beam.zones is not None:
        verification = Verification(concrete, analysis, beam, angles)
        for entry, _ in verification.worked:
            bending.trace_search(entry.resistance.side.trace, entry.resistance)
        if verification.worked:
            worst = max(verification.worked, key=lambda verdict: verdict.check.severity)
            estimates += evidence.lever_arm(concrete.trace, worst.entry.resistance)
        if concrete.beam.bars is None or concrete.beam.zones is None:
            sizing = Sizing(verification, concrete.beam)
    return BeamResult(
        id=beam.id,
        kind=beam.kind,
        trace=concrete.trace,
        materials=concrete.materials,
        beam=beam,
        concrete=concrete,
        analysis=analysis,
        envelope=envelope,
        verification=verification,
        sizing=sizing,
        evidence=estimates,
    )
