"""A beam's envelopes from a table of forces made by another program."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from rcreport.actions.combinations import (
    Case,
    Combination,
    Envelopes,
    Loading,
    Pair,
)
from rcreport.mechanics.curves import Curve
from rcreport.mechanics.tabulated import Row, interpolated
from rcreport.members.beam.bare import BareBeam
from rcreport.model.beam import Beam
from rcreport.model.section import State
from rcreport.ntc.actions import COMBINATIONS
from rcreport.trace import Rule, Table
from rcreport.trace.steps import ALL

BETWEEN_ROWS = Rule("sollecitazioni_intermedie", "Sollecitazioni tra le righe", "")
SPAN_PATTERNS = Rule("disposizione_carichi", "Carichi variabili campata per campata", "")


def seismic_part(beam: Beam, envelopes: Envelopes) -> Envelopes | None:
    names = {row.forces.name for row in beam.stations if row.forces.is_seismic}
    own = [c for c in envelopes.loading.combinations[State.ULTIMATE] if c.name in names]
    loading = replace(envelopes.loading, combinations={State.ULTIMATE: own})
    return Envelopes(loading, envelopes.effects) if own else None


def seismic_shears(beam: Beam) -> list[Curve]:
    """Each seismic table's rows, joined by straight lines: an earthquake only adds a constant."""
    tables: dict[tuple[str, str], list[tuple[float, float]]] = defaultdict(list)
    for z, forces, bound, _ in beam.stations:
        if forces.is_seismic and forces.V:
            tables[forces.name, bound].append((z.value, forces.V.value))
    found = []
    for rows in tables.values():
        lines = [(a, b) for a, b in pairwise(rows) if b[0] > a[0]]
        knots = np.array([*(a[0] for a, _ in lines), lines[-1][1][0]])
        slopes = [[a[1], (b[1] - a[1]) / (b[0] - a[0]), 0, 0] for a, b in lines]
        found.append(Curve(knots, np.array(slopes)))
    return found


def envelopes_of(concrete: BareBeam) -> Envelopes:
    t = concrete.trace
    tables: dict[tuple[str, State], tuple[list[Row], list[Row]]] = defaultdict(lambda: ([], []))
    inputs = []
    for z, forces, bound, _ in concrete.beam.stations:
        rows = tables[forces.name, forces.state][bound == "min"]
        scope = t.case(forces.name).scope(f"{forces.state}{bound}{len(rows) + 1}")
        assert forces.V
        given = (
            (z, "z", "m", "Ascissa"),
            (forces.M, "M", "kNm", "Momento"),
            (forces.V, "V", "kN", "Taglio"),
        )
        inputs += [scope.input(*entry) for entry in given]
        rows.append((z.value, forces.M.value, forces.V.value))
    columns = (("caso", ""), ("stato", ""), ("z", "m"), ("M", "kNm"), ("V", "kN"))
    table = Table(
        columns, [[*key, *row] for key, (high, low) in tables.items() for row in high + low]
    )
    basis = t.table(table, "analisi", "Sollecitazioni assegnate", inputs)
    one = t.lookup(1, "gamma_1", "", "Coefficiente unitario", COMBINATIONS)
    moments, shears, origins = interpolated(list(tables.values()), concrete.beam.axes)
    _declare_bare_spans(concrete, [rows for rows, least in tables.values() if not least])
    if unsplit := concrete.beam.stations[0].unsplit:
        reason = (
            f"ciascuno di questi casi agisce su più campate insieme: {', '.join(unsplit)}; "
            "caricandone solo alcune i momenti possono essere maggiori"
        )
        t.not_run(SPAN_PATTERNS, reason, case=ALL)
    cases, keys = [Case(f"tabella {i}") for i in range(len(origins))], list(tables)
    combinations: dict[State, list[Combination]] = {}
    for case, (name, state) in zip(cases, (keys[i] for i in origins), strict=True):
        combinations.setdefault(state, []).append(
            Combination(state, name, {case.action: Pair(one, one)})
        )
    return Envelopes(Loading(cases, combinations, basis), {"M": moments, "V": shears})


def _declare_bare_spans(concrete: BareBeam, tables: Iterable[Sequence[Row]]) -> None:
    """With rows at its ends alone, a span's load may as well be one force at its middle."""
    beam = concrete.beam
    ends = {(a[0], b[0]) for rows in tables for a, b in pairwise(rows) if abs(a[2] - b[2]) > 100}
    for span, axes in enumerate(pairwise(beam.axes)):
        if axes in ends:
            number = beam.span_number(span)
            reason = (
                f"la tabella non ha righe dentro la campata {number}: un carico centrato su di essa "
                "è preso come uniforme, e uno concentrato darebbe un momento maggiore"
            )
            concrete.trace.scope(f"campata{number}").not_run(BETWEEN_ROWS, reason, case="SLU")
