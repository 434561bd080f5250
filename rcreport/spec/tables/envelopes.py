"""Max and Min rows. Each force has its own extremes, which need not come together."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from rcreport.errors import quoted, refusal
from rcreport.spec.tables.records import MAX, MIN
from rcreport.spec.tables.rows import ForceRow, grouped
from rcreport.trace import Datum


def extremes(rows: Sequence[ForceRow]) -> tuple[ForceRow, ForceRow]:
    """Of the rows of one envelope at one section: all the greatest values, and all the least."""
    if missing := {MAX, MIN} - {row.bound for row in rows}:
        message = (
            f"all'inviluppo {quoted(rows[0].name)} manca qui la riga {missing.pop().title()}: "
            "esportale entrambe"
        )
        raise refusal(rows[0].source, message)
    high, low = (
        replace(
            next(row for row in rows if row.bound == bound),
            forces={key: pick((r.forces[key] for r in rows), key=_value) for key in rows[0].forces},
        )
        for bound, pick in ((MAX, max), (MIN, min))
    )
    return high, low


def _value(datum: Datum) -> float:
    return datum.value


def corners(rows: Sequence[ForceRow]) -> list[ForceRow]:
    """`rows`, each envelope replaced by every pairing of its extreme N and moments.

    A section's domain is convex, so it holds the whole envelope if it holds the corners. Each
    corner has the greatest shears.
    """
    found = [row for row in rows if not row.bound]
    bounds = (row for row in rows if row.bound)
    for same in grouped(bounds, lambda row: (row.name, row.state, row.place)).values():
        high, low = extremes(same)
        keys = [k for k in ("N", "M", "My") if k in high.forces and high.value(k) != low.value(k)]
        shared = {
            key: max(high.forces[key], low.forces[key], key=lambda datum: abs(datum.value))
            for key in high.forces
        }
        for picks in product((high, low), repeat=len(keys)):
            corner = list(zip(keys, picks, strict=True))
            label = ", ".join(f"{key} {pick.bound}" for key, pick in corner)
            forces = shared | {key: pick.forces[key] for key, pick in corner}
            name = f"{high.name} ({label})" if label else high.name
            found.append(replace(same[0], name=name, forces=forces, bound=""))
    return found
