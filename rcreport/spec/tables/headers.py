"""The columns of a table of forces, recognised by the names that programs and engineers give them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from rcreport.spec import limits, values
from rcreport.spec.tables.sheets import Cell, Row

ELEMENT = "elemento"
MEASURES = {
    **dict.fromkeys(("N", "V", "Vx"), values.FORCE),
    **dict.fromkeys(("M", "My"), values.MOMENT),
    "z": values.DISTANCE,
}
_NAMES = {
    "N": "n p sforzonormale sforzoassiale normale assiale axial",
    "M": "m mx m3 m33 momento momentoflettente flettente moment",
    "My": "my m2 m22",
    "V": "v vy v2 t taglio shear",
    "Vx": "vx v3",
    "z": "z x ascissa progressiva stazione station",
    "nome": "nome combinazione combinazioni comb combo cmb cc caso casodicarico outputcase loadcase",
    "stato": "stato statolimite sl",
    ELEMENT: "elemento element elem id asta frame membro trave pilastro sezione beam column",
}
_KEYS = {
    name + suffix: key
    for key, names in _NAMES.items()
    for name in names.split()
    for suffix in (("", "ed", "sd", "d") if key in MEASURES and key != "z" else ("",))
}
_FORCE_LIKE = re.compile(
    r"([mvtf][xyzft123]{1,2}|n[xyz]|[mnv](min|max)?)(ed|sd|d)?"
    "|(tors|moment|tagli|sforz|forz).*"
)
_BRACKETED = re.compile(r"(.*?)\s*[\[(]([^\[\]()]*)[\])]")


class Header(NamedTuple):
    """`key` is empty for a column that is not recognised."""

    text: str
    key: str
    unit: str

    @property
    def name(self) -> str:
        return squeezed(re.sub(r"[\[(].*", "", self.text))

    @property
    def holds_forces(self) -> bool:
        """Recognised or not."""
        return (
            self.key in MEASURES.keys() - {"z"}
            or measures(self.unit, values.FORCE, values.MOMENT)
            or bool(_FORCE_LIKE.fullmatch(self.name))
        )


def squeezed(name: str) -> str:
    return re.sub(r"[\W_]", "", values.fold(name))


def bare_unit(cell: Cell) -> str:
    return str(cell).strip("[]() ")


def measures(unit: str, *kinds: values.Measure) -> bool:
    """Whether a text is a unit of one of these kinds."""
    for kind in kinds:
        try:
            values.unit_of(unit, kind)
        except ValueError:
            continue
        return True
    return False


def header(cell: Cell, mapping: Mapping[str, str]) -> Header:
    """`mapping` gives the key of each column that the user has named, by its squeezed name."""
    text = name = cell if isinstance(cell, str) else f"{cell:g}"
    unit = ""
    if len(text) > limits.VALUE_CHARACTERS:
        return Header(text, "", "")
    found = _BRACKETED.fullmatch(text)
    loose = re.fullmatch(r"(.+?)[ _/]+([^ _/]+(?: m)?)", text)
    if found:
        name, unit = found[1], found[2].strip()
    elif loose and squeezed(text) not in _KEYS and measures(loose[2], *MEASURES.values()):
        name, unit = loose[1], loose[2]
    signed = name.endswith(("-", "−"))  # M- may hold magnitudes
    usual = "" if signed else _KEYS.get(squeezed(name), "")
    key = (
        mapping.get(squeezed(text))
        or mapping.get(squeezed(name))
        or (usual if usual not in mapping.values() else "")
    )
    return Header(text, key, unit)


def find_header(rows: list[Row], mapping: Mapping[str, str]) -> tuple[int, int]:
    """How many columns the likeliest header row names, and its place. Titles may come before it."""
    best = (0, 0)
    for index, (_, cells) in enumerate(rows[: limits.TITLE_ROWS]):
        keys = {header(cell, mapping).key for cell in cells[: limits.COLUMNS] if cell != ""} - {""}
        if keys & (MEASURES.keys() - {"z"}) and len(keys) > best[0]:
            best = len(keys), index
    return best


def data_among(titles: list[Row], headers: list[Header], mapping: Mapping[str, str]) -> int:
    """The line of a row above the header that holds forces, not a title; 0 if there is none."""
    forces = [i for i, known in enumerate(headers) if known.key in MEASURES]
    for index, (line, cells) in enumerate(titles):
        numeric = {i for i, c in enumerate(cells) if re.fullmatch(r"[-+−]?[\d.,]*\d", str(c))}
        if numeric and (numeric >= set(forces) or find_header(titles[:index], mapping)[0]):
            return line
    return 0
