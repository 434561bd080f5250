"""Where a table's rows lie along a beam, whose members may each count their stations from zero."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from rcreport.errors import Source, quoted, refusal, warning
from rcreport.model.beam import Support
from rcreport.spec.loads import on_member
from rcreport.spec.tables.rows import ForceRow, Remarks, grouped
from rcreport.trace import Datum
from rcreport.trace.numbers import quantity

ROUNDED = 6.0  # mm: what a station printed to the centimetre may be off


class Course(NamedTuple):
    """A beam's axes, half the width of each support, and its members' lengths if they are stated."""

    axes: Sequence[float]
    faces: Sequence[float]
    supports: Sequence[Support] = ()
    lengths: Sequence[float] = ()


def _z(row: ForceRow) -> float:
    assert row.z
    return row.z.value


def _at_ends(rows: list[ForceRow]) -> list[ForceRow]:
    """With no stations, a member's two rows are at its ends."""
    if len(rows) != 2 or not rows[0].node:
        message = (
            "manca la colonna delle ascisse: indicala con «colonne: {z: …}», "
            "o esporta più sezioni per ogni asta"
        )
        raise refusal(Source(rows[0].source.file, rows[0].source.line), message)
    return [replace(row, fraction=float(end)) for end, row in enumerate(rows)]


def _pieces(rows: list[ForceRow], course: Course) -> list[list[ForceRow]]:
    """A table's rows member by member, or in runs of rising z if there is one for each span."""
    pieces = [same for _, same in sorted(grouped(rows, lambda row: row.member).items())]
    if all(row.z is None and row.fraction is None for row in rows):
        pieces = [_at_ends(piece) for piece in pieces]
        for (_, end), (start, _) in pairwise(pieces):
            if end.node != start.node:
                message = (
                    f"quest'asta inizia nel nodo {start.node} e la precedente finisce nel {end.node}: "
                    "le aste vanno elencate da sinistra a destra, e tutte in quel verso"
                )
                raise refusal(start.source, message)
    if any(row.extreme for row in rows):
        return [_in_order(piece) for piece in pieces]
    stations = [row.z.value if row.z else row.fraction or 0.0 for row in pieces[0]]
    falls = [i for i, (a, b) in enumerate(pairwise(stations), 1) if b < a]
    if len(pieces) == 1 and falls and len(falls) + 2 == len(course.axes):
        runs = [pieces[0][a:b] for a, b in pairwise([0, *falls, len(stations)])]
        spans = (b - a for a, b in pairwise(course.axes))
        if all(
            not run[-1].z or _z(run[-1]) <= span + ROUNDED
            for run, span in zip(runs, spans, strict=True)
        ):
            return runs
    return pieces


def _in_order(piece: list[ForceRow]) -> list[ForceRow]:
    """With the rows that repeat a member's extremes put in their places, if those are new."""
    taken = {_z(row) for row in piece if not row.extreme}
    extra = {
        _z(row): row for row in piece if row.extreme and not row.bound and _z(row) not in taken
    }
    return sorted([*(r for r in piece if r.bound or not r.extreme), *extra.values()], key=_z)


def _extents(
    pieces: list[list[ForceRow]], course: Course, key: Source
) -> list[tuple[float, float]]:
    """Where each piece starts and ends."""
    axes, last = course.axes, [piece[-1].z for piece in pieces]
    if course.lengths and len(course.lengths) != len(pieces):
        raise refusal(key, f"lunghezze: ne serve una per asta ({len(pieces)})")
    if course.lengths:
        ends = [0.0, *accumulate(course.lengths)]
    elif len(pieces) == 1:
        return [(axes[0], axes[-1])]
    elif len(pieces) + 1 == len(axes) and all(
        z is None or z.value <= b - a + ROUNDED
        for z, (a, b) in zip(last, pairwise(axes), strict=True)
    ):
        return list(pairwise(axes))
    elif not all(last):
        message = (
            "le aste non sono una per campata e il file non ne dà la lunghezza: indica «lunghezze»"
        )
        raise refusal(key, message)
    elif all(_z(a[-1]) <= _z(b[0]) for a, b in pairwise(pieces)):
        return [(axes[0], axes[-1])] * len(pieces)  # z runs on from the beam's left end
    else:
        ends = [0.0]
        for piece in pieces:  # one that stops at a support's face runs on to its axis
            end = ends[-1] + _z(piece[-1])
            reached = (
                z
                for z, face in zip(axes, course.faces, strict=True)
                if -ROUNDED <= z - end <= face + ROUNDED
            )
            ends.append(next(reached, end))
    if abs(ends[-1] - axes[-1]) > ROUNDED:
        total, length = (quantity(z, "m", 6) for z in (ends[-1], axes[-1]))
        message = (
            f"le aste sono lunghe in tutto {total} e la trave {length}: controlla «elemento» "
            "e «campate»"
        )
        raise refusal(key, message)
    return list(pairwise(ends))


def _shifted(piece: list[ForceRow], start: float, end: float, course: Course) -> list[ForceRow]:
    faces = dict(zip(course.axes, course.faces, strict=True))
    left, right = faces.get(start, 0.0), faces.get(end, 0.0)
    if (
        piece[0].z
        and left
        and _z(piece[0]) == 0
        and abs(_z(piece[-1]) + left + right - (end - start)) <= ROUNDED
    ):
        start += left  # stations of the clear span
    found = []
    for row in piece:
        z = start + (_z(row) if row.z else (row.fraction or 0.0) * (end - start))
        is_typed = bool(row.z and row.z.source and not row.z.source.column)
        near = (axis for axis in (*course.axes, end) if abs(axis - z) <= ROUNDED and not is_typed)
        datum = (row.z or Datum(0.0, row.source))._replace(value=round(next(near, z), 6))
        datum = on_member(datum, course.axes, "la sezione")
        found.append(replace(row, z=datum, fraction=None, place=datum.value))
    return found


def _warn_of_breaks(rows: list[ForceRow], course: Course, remarks: Remarks) -> None:
    """Within a span M jumps only under a couple; a member drawn backwards looks like one."""
    greatest = max(abs(row.value("M")) for row in rows)
    for one, other in pairwise(rows):
        joined = one.member != other.member and _z(one) == _z(other) and _z(one) not in course.axes
        if joined and abs(one.value("M") - other.value("M")) > 0.2 * greatest:
            finding = f"in {quoted(one.name)} il momento salta tra due aste della stessa campata"
            advice = "controlla che le aste siano in ordine, e orientate da sinistra a destra"
            remarks.warnings.append(warning(other.source, finding, advice))


def placed(rows: list[ForceRow], course: Course, key: Source, remarks: Remarks) -> list[ForceRow]:
    """The rows of one table, with z from the beam's left end."""
    pieces = _pieces(rows, course)
    extents = _extents(pieces, course, key)
    found = [
        row
        for piece, (start, end) in zip(pieces, extents, strict=True)
        for row in _shifted(piece, start, end, course)
    ]
    for before, after in pairwise(found):
        if _z(after) < _z(before):
            message = (
                "z deve crescere, lungo la trave o lungo ciascuna campata; "
                "per un'altra combinazione usa un altro «nome»"
            )
            raise refusal(after.source, message)
    if len(set(extents)) > 1:
        starts = "; ".join(quantity(start, "m", 4) for (start, _), _ in groupby(extents))
        remarks.notes.append(f"le ascisse ripartono da z = {starts}")
    _warn_of_breaks(found, course, remarks)
    return found
