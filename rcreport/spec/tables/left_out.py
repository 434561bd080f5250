"""The columns that an element does not use. No force is left out unseen."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rcreport.errors import Problem, quoted
from rcreport.spec import values
from rcreport.spec.tables.headers import FORCES, measures, printed, word
from rcreport.spec.tables.records import Record
from rcreport.spec.tables.rows import Remarks
from rcreport.trace.numbers import number

_ROUND_OFF = 1e-9
# MPa on the bare concrete. Up to these, a program's stray forces need not be asked about.
_SLIGHT, _SLIGHT_TENSION = 0.25, 0.1


class Unused(NamedTuple):
    """A column of forces, and its row of greatest size; that is infinite if it cannot be read."""

    column: int
    record: Record
    size: float
    unit: str

    @property
    def head(self) -> str:
        return self.record.columns.headers[self.column].text

    @property
    def greatest(self) -> str:
        if math.isinf(self.size):
            return quoted(word(self.record.cells[self.column]))
        return f"{number(self.size)} {printed(self.unit)}".strip()


def _unused(records: Sequence[Record], index: int) -> list[Unused]:
    found = []
    for record in (record for record in records if record.cells[index] != ""):
        try:
            size, unit = record.columns.number(record.cells[index], index, None)
        except ValueError:
            size, unit = math.inf, ""
        found += [Unused(index, record, size, unit)] * (abs(size) > _ROUND_OFF)
    return found


def _is_slight(force: Unused, sides: tuple[float, float], tension: float) -> bool:
    """`tension` is the sign of a stretching N in the file."""
    (narrow, wide), is_axial = sorted(sides), force.record.columns.places.get("N") == force.column
    for measure, modulus in ((values.FORCE, narrow * wide), (values.MOMENT, narrow**2 * wide / 6)):
        if math.isfinite(force.size) and measures(force.unit, measure):
            stress = abs(values.in_base_units(force.size, force.unit, measure)[0]) / modulus
            return stress <= (_SLIGHT_TENSION if is_axial and force.size * tension > 0 else _SLIGHT)
    return False


def has_torsion(records: Sequence[Record], sides: tuple[float, float]) -> bool:
    """Not if the column is blank or zero, nor if it holds only a program's stray torques."""
    return any(
        not (record.columns.program and _is_slight(torque, sides, 0.0))
        for record in records
        if "Mt" in record.columns.places
        for torque in _unused([record], record.columns.places["Mt"])
    )


def left_out(
    records: Sequence[Record],
    used: set[int],
    sides: tuple[float, float],
    tension: float,
    remarks: Remarks,
) -> Iterator[Unused | Problem]:
    """For the records of one sheet: each unused force that is not zero, or the refusal of it.

    `sides` are those of the element's web.
    """
    columns = records[0].columns
    forces = {index for key, index in columns.places.items() if key in FORCES}
    for index, head in enumerate(columns.headers):
        if index in used or not (head.holds_forces or index in forces):
            continue
        if not (filled := _unused(records, index)):
            continue
        greatest = max(filled, key=lambda force: abs(force.size))
        if index in columns.ignored:
            yield greatest
        elif columns.program and all(_is_slight(force, sides, tension) for force in filled):
            message = (
                f"questa sollecitazione, al più {greatest.greatest}, è piccola e non è verificata"
            )
            remarks.warnings.append(Problem(columns.at(greatest.record.line, index), message, ""))
            yield greatest
        else:
            message = (
                f"questa sollecitazione arriva a {greatest.greatest}, e l'elemento non la verifica: "
                "assegnala con «colonne» o, se la verifichi a parte, escludila con «ignora»"
            )
            yield Problem(columns.at(filled[0].record.line, index), message)
