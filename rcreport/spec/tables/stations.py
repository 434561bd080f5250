"""The key `sollecitazioni` of a beam: tables of z, M and V from another program."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from rcreport.errors import Problem, Source, quoted, refusal
from rcreport.model.beam import Station
from rcreport.model.section import State
from rcreport.spec.element import Context
from rcreport.spec.loads import Abscissa, on_member
from rcreport.spec.section import ForcesSpec
from rcreport.trace import Datum
from rcreport.trace.numbers import quantity

COLUMNS = ("nome", "stato", "z", "M", "V")


class StationSpec(ForcesSpec):
    z: Abscissa


def _coherent(rows: list[Station], context: Context) -> list[Station]:
    """The rows with V = dM/dz, as interpolating M needs. A table with the opposite sign is turned."""
    shears = [row.forces.V.value if row.forces.V else 0.0 for row in rows]
    slack, greatest = 0.15 * max(map(abs, shears)) + 1, max(abs(row.forces.M.value) for row in rows)
    segments = [
        (
            b,
            b.z.value - a.z.value,
            (b.forces.M.value - a.forces.M.value) / (b.z.value - a.z.value),
            ends,
        )
        for (a, b), ends in zip(pairwise(rows), pairwise(shears), strict=True)
        if b.z.value > a.z.value
    ]
    faults = {
        sign: [
            row
            for row, _, chord, ends in segments
            if not min(ends) - slack <= sign * chord <= max(ends) + slack
        ]
        for sign in (1, -1)
    }
    if all(faults.values()):
        message = (
            "M e V non sono coerenti con la riga precedente: il taglio va dato con il suo segno"
        )
        raise refusal(min(faults.values(), key=len)[0].forces.source, message)
    for row, length, _, (v_a, v_b) in segments:
        if v_a * v_b < 0 and abs(v_a * v_b / (v_a - v_b)) * length / 2 > 0.03 * greatest:
            message = "qui sopra il taglio cambia segno: il momento massimo è stimato per un carico uniforme"
            context.doubts.append(Problem(row.forces.source, f"{message}; aggiungi quella sezione"))
    if not faults[1]:
        return rows
    turned = (
        Datum(-v, row.forces.source, "segno invertito, perché sia V = dM/dz")
        for row, v in zip(rows, shears, strict=True)
    )
    return [
        row._replace(forces=replace(row.forces, V=v)) for row, v in zip(rows, turned, strict=True)
    ]


def _refuse_idle_rows(rows: list[Station], axes: Sequence[float]) -> None:
    """A section has two sides and an end only one: any further values there would go unchecked."""
    for z, same in groupby(rows, key=lambda row: row.z.value):
        forces = [row.forces for row in same]
        distinct = list(groupby(forces, key=lambda f: (f.M.value, f.V and f.V.value)))
        if len(distinct) > (1 if z in (axes[0], axes[-1]) else 2):
            message = (
                f"troppe righe diverse a z = {quantity(z, 'm')}: ne valgono due, una sola a "
                "un'estremità; per un'altra combinazione usa un altro «nome»"
            )
            raise refusal(forces[-1].source, message)


def build_stations(
    specs: Sequence[StationSpec], axes: Sequence[float], context: Context, key: Source
) -> tuple[Station, ...]:
    tables: dict[tuple[str, State], list[Station]] = {}
    for row in specs:
        forces = row.build(1)
        if forces.V is None or not (row.M or row.Mx) or forces.N.value:
            raise refusal(
                row.source, "ogni riga della tabella vuole z, M e V, senza sforzo normale"
            )
        station = Station(on_member(row.z, axes, "la sezione"), forces)
        tables.setdefault((forces.name, forces.state), []).append(station)
    for (name, _), rows in tables.items():
        for before, after in pairwise(rows):
            if after.z.value < before.z.value:
                message = (
                    "z deve crescere, dall'estremo sinistro della trave e non di ogni campata; "
                    "per un'altra combinazione usa un altro «nome»"
                )
                raise refusal(after.forces.source, message)
        _refuse_idle_rows(rows, axes)
        if missing := [z for z in axes if all(row.z.value != z for row in rows)]:
            message = (
                f"alla combinazione {quoted(name)} manca la riga a z = {quantity(missing[0], 'm')}: "
                "serve a ogni appoggio e a ogni estremità"
            )
            raise refusal(rows[-1].forces.source, message)
    if all(state is not State.ULTIMATE for _, state in tables):
        raise refusal(key, "sollecitazioni: manca una combinazione SLU")
    return tuple(row for rows in tables.values() for row in _coherent(rows, context))
