"""Tells when a check fails only by what is taken between the rows of an envelope."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from rcreport.mechanics.curves import SAME_PLACE, Peak
from rcreport.model.beam import Beam
from rcreport.model.section import State
from rcreport.trace import Check

_ADVICE = (
    "decide la stima prudente tra due righe dell'inviluppo: esporta più sezioni, "
    "o le singole combinazioni"
)


def note_estimate(check: Check, beam: Beam, quantity: str, sign: int, peak: Peak) -> None:
    """Adds to the note if the check would pass with the rows joined by straight lines."""
    if not (check.failed and check.value > 1):
        return
    tables: dict[tuple[str, str], list[tuple[float, float]]] = defaultdict(list)
    for z, forces, bound, _ in beam.stations:
        if forces.state is State.ULTIMATE and (force := forces.M if quantity == "M" else forces.V):
            tables[forces.name, bound].append((z.value, sign * force.value))
    if not any(bound and name == check.case for name, bound in tables):
        return
    at = peak.z + SAME_PLACE * peak.side
    straight = max(float(np.interp(at, *np.transpose(rows))) for rows in tables.values())
    if straight * check.value <= peak.value:
        check.note = "; ".join(filter(None, [check.note, _ADVICE]))
