"""All that is known of a checked slab."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from rcreport.members.beam.result import BeamResult, trace_envelope
from rcreport.members.slab.analysis import SlabAnalysis
from rcreport.members.slab.local import LocalLoads
from rcreport.members.slab.strip import BareSlab, straightened
from rcreport.members.slab.verification import SlabVerification
from rcreport.model.slab import Slab
from rcreport.results import evidence
from rcreport.results.element import ElementResult
from rcreport.results.schedule import Schedule
from rcreport.sections import bending
from rcreport.trace import Step


@dataclass(kw_only=True, eq=False)
class SlabResult(BeamResult):
    """`beam` is its straightened strip."""

    slab: Slab
    concrete: BareSlab
    verification: SlabVerification | None
    local: LocalLoads
    cut: Schedule | None

    @property
    def designed(self) -> Slab:
        return self.slab

    @property
    def schedule(self) -> Schedule | None:
        return self.cut

    @property
    def essentials(self) -> list[Step]:
        local = [each.size for each in (*self.local.points, *self.local.pushes)]
        return [*super().essentials, *local, *(load.size for load in self.analysis.loads)]

    def as_dict(self) -> dict[str, Any]:
        weight = self.cut.totals[0].shown if self.cut else None
        return ElementResult.as_dict(self) | {
            "inviluppo": self.envelope_rows,
            "peso_acciaio": weight,
        }


def conclude(concrete: BareSlab, analysis: SlabAnalysis, slab: Slab) -> SlabResult:
    """Check `slab`, which is `concrete`'s own with any designed bars filled in."""
    forces, estimates = analysis.strip, []
    envelope = {state: trace_envelope(concrete, forces, state) for state in forces.envelopes.states}
    verification = SlabVerification(concrete, forces, slab) if slab.bars else None
    if verification and verification.worked:
        for entry, _ in verification.worked:
            bending.trace_search(entry.resistance.side.trace, entry.resistance)
        worst = max(verification.worked, key=lambda verdict: verdict.check.severity)
        estimates = evidence.lever_arm(concrete.trace, worst.entry.resistance)
    return SlabResult(
        id=slab.id,
        kind=slab.kind,
        trace=concrete.trace,
        materials=concrete.materials,
        slab=slab,
        beam=straightened(slab),
        concrete=concrete,
        analysis=forces,
        local=analysis.local,
        envelope=envelope,
        verification=verification,
        cut=verification.schedule() if verification else None,
        evidence=estimates,
    )
