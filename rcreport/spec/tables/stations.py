"""A beam's tables of z, M and V: complete from axis to axis, and with V = dM/dz."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from rcreport.errors import Source, quoted, refusal, warning
from rcreport.model.beam import Support
from rcreport.spec.tables import envelopes
from rcreport.spec.tables.places import ROUNDED, Course, placed
from rcreport.spec.tables.rows import SHEAR_TURNED, ForceRow, Remarks, grouped
from rcreport.trace import Datum, Formula
from rcreport.trace.numbers import quantity
from rcreport.trace.steps import derived

SHEAR_AT_AXIS = Formula(
    "V = V_1 + (V_1 - V_2) * (z_1 - z) / (z_2 - z_1)", "kN", "Taglio riportato dal filo all'asse"
)
MOMENT_AT_AXIS = Formula(
    "M = M_1 - (V + V_1) * (z_1 - z) / 2", "kNm", "Momento riportato dal filo all'asse"
)
# The greatest and the least values of a table at one section: one row twice, but in an envelope.
Section = tuple[ForceRow, ForceRow]


def _z(section: Section) -> float:
    assert section[0].z
    return section[0].z.value


def _rows(sections: Sequence[Section]) -> list[ForceRow]:
    return [high for high, _ in sections] + [low for _, low in sections if low.bound]


def _intervals(sections: Sequence[Section]) -> Iterator[tuple[Section, Section, float]]:
    return ((a, b, _z(b) - _z(a)) for a, b in pairwise(sections) if _z(b) > _z(a))


def _enveloped(tables: Sequence[list[ForceRow]]) -> list[Section]:
    """From the Max rows and the Min rows. Two rows of one table at one z are its two sides."""
    found: list[Section] = []
    rows = [(index, row) for index, table in enumerate(tables) for row in table]
    for _, same in sorted(grouped(rows, lambda item: item[1].z and item[1].z.value).items()):
        runs = [[row for _, row in run] for run in grouped(same, lambda item: item[0]).values()]
        if all(len(run) <= 2 for run in runs) and not any(row.extreme for _, row in same):
            sides = [[run[end] for run in runs] for end in (0, -1)][: max(map(len, runs))]
        else:
            members = grouped((row for _, row in same), lambda row: row.member)
            sides = [side for _, side in sorted(members.items())]
        found += map(envelopes.extremes, sides)
    return found


def _refuse_idle_rows(sections: Sequence[Section], axes: Sequence[float]) -> None:
    """A section has two sides and an end only one: any further values there would go unchecked."""
    for z, same in groupby(sections, key=_z):
        rows = [high for high, _ in same]
        distinct = list(groupby(rows, key=lambda row: (row.value("M"), row.value("V"))))
        if len(distinct) > (1 if z in (axes[0], axes[-1]) else 2):
            message = (
                f"troppe righe diverse a z = {quantity(z, 'm')}: ne valgono due, una sola a "
                "un'estremità; per un'altra combinazione usa un altro «nome»"
            )
            raise refusal(rows[-1].source, message)


def _coherent(sections: list[Section], remarks: Remarks) -> list[Section]:
    """The table with V = dM/dz, as interpolating M needs. One with the opposite sign is turned."""
    slack = 0.15 * max(abs(row.value("V")) for row in _rows(sections)) + 1
    faults: dict[int, list[ForceRow]] = {1: [], -1: []}
    agreement = 0.0
    for a, b, length in _intervals(sections):
        shears = [row.value("V") for row in (*a, *b)]
        chords = [
            (end.value("M") - start.value("M")) / length for start, end in zip(a, b, strict=True)
        ]
        agreement += sum(chords) * sum(shears) * length
        for sign, rows in faults.items():
            if not all(
                min(shears) - slack <= sign * chord <= max(shears) + slack for chord in chords
            ):
                rows.append(b[0])
    if all(faults.values()):
        message = (
            "M e V non sono coerenti con la riga precedente: il taglio va dato con il suo segno, "
            "e un inviluppo con le sue righe Max e Min"
        )
        raise refusal(min(faults.values(), key=len)[0].source, message)
    if not faults[1] and (faults[-1] or agreement >= 0):
        return sections
    remarks.notes.append(SHEAR_TURNED)
    note = "segno invertito, perché sia V = dM/dz"

    def with_shear_of(row: ForceRow, other: ForceRow) -> ForceRow:
        return replace(row, forces={**row.forces, "V": other.turned("V", note).forces["V"]})

    return [(with_shear_of(high, low), with_shear_of(low, high)) for high, low in sections]


def _at_axis(face: Section, inner: Section, z: float) -> Section:
    """The forces at a support's axis, under the load of the interval that ends at its face."""
    first = face[0]
    place = Datum(z, first.source)
    rows = [replace(row, z=place, place=z, tag=f"{row.tag}a") for row in face]
    for index, (near, far) in enumerate(zip(face, inner, strict=True)):
        given = {"z": rows[index].given("z"), "z_1": near.given("z"), "z_2": far.given("z")}
        shear = derived(
            SHEAR_AT_AXIS, near.source, V_1=near.given("V"), V_2=far.given("V"), **given
        )
        torque = {key: value for key, value in near.forces.items() if key == "Mt"}
        rows[index] = replace(rows[index], forces={"V": shear, **torque})
    # Leftwards the least moment falls with the greatest shear; rightwards, with the least.
    partners = (1, 0) if z < _z(face) else (0, 1)
    moments = [
        derived(
            MOMENT_AT_AXIS,
            near.source,
            M_1=near.given("M"),
            V=rows[other].given("V"),
            V_1=face[other].given("V"),
            z=rows[0].given("z"),
            z_1=near.given("z"),
        )
        for near, other in zip(face, partners, strict=True)
    ]
    high, low = (
        replace(row, forces={**row.forces, "M": m}) for row, m in zip(rows, moments, strict=True)
    )
    return high, low


def _completed(sections: list[Section], course: Course, remarks: Remarks) -> list[Section]:
    """With a row at each axis: one that is missing is carried there from the support's face."""
    found, places = list(sections), [_z(section) for section in sections]
    for node, (axis, face) in enumerate(zip(course.axes, course.faces, strict=True)):
        for side in [] if axis in places else [-1] * (node > 0) + [1] * (axis < course.axes[-1]):
            near = [s for s in sections[::side] if side * (_z(s) - axis) > 0]
            inner = [s for s in near if _z(s) != _z(near[0])]
            if not inner or abs(_z(near[0]) - axis) > face + ROUNDED:
                message = (
                    f"alla combinazione {quoted(sections[0][0].name)} manca la riga a z = "
                    f"{quantity(axis, 'm')}: serve a ogni appoggio e a ogni estremità, o al filo "
                    "dell'appoggio se «larghezza_appoggi» ne dà la larghezza"
                )
                raise refusal(sections[-1][0].source, message)
            beside = next(i for i, section in enumerate(found) if section is near[0])
            found.insert(beside + (side < 0), _at_axis(near[0], inner[0], axis))
            remarks.notes.append("le sollecitazioni al filo degli appoggi sono riportate in asse")
    return found


def _shows_uniform_load(a: Section, b: Section, span: Sequence[Section]) -> bool:
    """Whether M is a parabola between two rows, under a load that another interval has too."""
    noise = 0.01 * max(abs(row.value("V")) for row, _ in span)
    length, v_a, v_b = _z(b) - _z(a), a[0].value("V"), b[0].value("V")
    skew = (b[0].value("M") - a[0].value("M")) / length - (v_a + v_b) / 2
    return abs(skew) <= noise and any(
        abs((c[0].value("V") - d[0].value("V")) * length / other - (v_a - v_b)) <= noise
        for c, d, other in _intervals(span)
        if c is not a
    )


def _warn_of_hidden_peaks(sections: Sequence[Section], course: Course, remarks: Remarks) -> None:
    greatest = max(abs(row.value("M")) for row in _rows(sections))
    spans = ([s for s in sections if start <= _z(s) <= end] for start, end in pairwise(course.axes))
    for span, first, second, length in ((s, *each) for s in spans for each in _intervals(s)):
        a, b = first[0], second[0]
        v_a, v_b = a.value("V"), b.value("V")
        if (
            not a.bound
            and v_a * v_b < 0
            and abs(v_a * v_b / (v_a - v_b)) * length / 2 > 0.03 * greatest
            and not _shows_uniform_load(first, second, span)
        ):
            finding = (
                "qui sopra il taglio cambia segno, e il momento massimo è stimato tra due righe"
            )
            remarks.warnings.append(warning(b.source, finding, "aggiungi quella sezione"))


def acts_upwards(rows: Sequence[ForceRow], axes: Sequence[float]) -> bool:
    """Whether no span of any table has a load that acts downwards, and some have one upwards."""
    falls = []
    for table in grouped(rows, lambda row: (row.name, row.state, row.bound)).values():
        for a, b in pairwise(table):
            if a.place != b.place or a.place not in axes:
                falls.append(a.value("V") - b.value("V"))
    noise = 0.02 * max(abs(row.value("V")) for row in rows) + 1
    return max(falls) < noise and sum(falls) < -noise


def loaded_spans(table: Sequence[ForceRow], course: Course) -> int:
    """How many spans carry a load: V changes along them, or is not zero at a free tip."""
    noise = 0.01 * max(abs(row.value("V")) for row in table) + 1
    shears: dict[int, list[float]] = {}
    for (a, _), (b, _), _ in _intervals([(row, row) for row in table]):
        span = bisect_right(course.axes, _z((a, a))) - 1
        shears.setdefault(span, []).extend((a.value("V"), b.value("V")))
    return sum(
        max(along) - min(along) > noise
        or (Support.FREE in course.supports[span : span + 2] and abs(along[0]) > noise)
        for span, along in shears.items()
    )


def tables(
    rows: Sequence[ForceRow], course: Course, key: Source, remarks: Remarks
) -> list[ForceRow]:
    """Each combination's rows from left to right; an envelope's Max rows, then its Min rows."""
    found: list[ForceRow] = []
    for same in grouped(rows, lambda row: (row.name, row.state, bool(row.bound))).values():
        parts = grouped(same, lambda row: (row.bound, row.component))
        if same[0].bound:
            sections = _enveloped([placed(part, course, key, remarks) for part in parts.values()])
            remarks.notes.append("le righe Max e Min sono lette come inviluppo")
        else:
            sections = [(row, row) for row in placed(same, course, key, remarks)]
        _refuse_idle_rows(sections, course.axes)
        sections = _completed(_coherent(sections, remarks), course, remarks)
        if not same[0].is_case:
            _warn_of_hidden_peaks(sections, course, remarks)
        found += _rows(sections)
    return found
