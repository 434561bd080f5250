"""The heads of a table of forces, recognised by the names that programs and engineers give them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from rcreport.spec import limits, values
from rcreport.spec.tables.programs import PROGRAMS
from rcreport.spec.tables.workbooks import Cell, Row

ELEMENT, STOREY, CASE, STATE, NODE = "elemento", "piano", "nome", "stato", "nodo"
CASE_KIND, STEP_KIND, STEP, COMPONENT, SPARE = "tipo", "inviluppo", "passo", "componente", "altro"
FORCES = {
    **dict.fromkeys(("N", "V", "Vx"), values.FORCE),
    **dict.fromkeys(("M", "My", "Mt"), values.MOMENT),
}
MEASURES = FORCES | {"z": values.DISTANCE}
# Our own names. Two columns may not share one meaning.
_NAMES = {
    "N": "n p sforzonormale sforzoassiale normale assiale axial",
    "M": "m mx m3 m33 momento momentoflettente flettente moment",
    "My": "my m2 m22",
    "V": "v vy v2 t taglio shear",
    "Vx": "vx v3",
    "Mt": "mt",
    "z": "z x ascissa progressiva stazione station",
    CASE: "nome combinazione combinazioni comb combo cmb cc caso casodicarico outputcase loadcase",
    STATE: "stato statolimite sl",
    ELEMENT: "elemento element elem id asta frame membro trave pilastro sezione beam column",
}
# Those of exports, which give way to ours and to those before them.
_EXPORTED = {
    "N": "axialforce",
    "Mt": "torsione momentotorcente torcente torsion torque",
    "z": "locationx sectionat dx dist distance loc part point punto",
    CASE: "loadcombination loadcasecombo loadcombo combination case load lc cdc carico",
    ELEMENT: "member memberno bar barra beamid pier spandrel brace pilas uniquename",
    STOREY: "story storey piano livello",
    NODE: "node nodeno nodo end",
    CASE_KIND: "casetype resultfor",
    STEP_KIND: "steptype",
    STEP: "stepnum stepnumber",
    COMPONENT: "component",
    SPARE: "frameelem elemstation location steplabel index resulton memberrib combinationkey "
    "crosssection material",
}
MAYBE_ELEMENT = ("name", "label", "nr", "no", "numero")  # or a combination, or a count of the rows
OURS = {
    name + suffix: key
    for key, names in _NAMES.items()
    for name in names.split()
    for suffix in (("", "ed", "sd", "d") if key in FORCES else ("",))
}
EXPORTED = {name: key for key, names in _EXPORTED.items() for name in names.split()}
_OF_PROGRAMS = {n for p in PROGRAMS.values() for names in p.forces.values() for n in names.split()}
_FORCE_LIKE = re.compile(
    r"([mvtf][xyzft123]{1,2}|n[xyz]|[mnv](min|max)?)(ed|sd|d)?"
    "|(tors|torque|moment|bendingmoment|shear|tagli|sforz|forz).*"
)
_BRACKETED = re.compile(r"(.*?)\s*[\[(]([^\[\]()]*)[\])]")
_NUMBER = re.compile(r"[-+−]?[\d.,]*\d")


class Header(NamedTuple):
    """`name` is squeezed and has no unit; the user may call the column by any of its `aliases`."""

    text: str
    name: str
    unit: str
    aliases: frozenset[str]

    @property
    def usual(self) -> str:
        """What it means in a table that is no program's; empty if nothing."""
        if self.name == "t" and measures(self.unit, values.MOMENT):
            return "Mt"  # torsion, not taglio
        return OURS.get(self.name) or EXPORTED.get(self.name, "")

    @property
    def is_force(self) -> bool:
        """By a name that we know."""
        return self.usual in FORCES or self.name in _OF_PROGRAMS

    @property
    def holds_forces(self) -> bool:
        """Recognised or not."""
        return (
            self.is_force
            or measures(self.unit, values.FORCE, values.MOMENT)
            or bool(_FORCE_LIKE.fullmatch(self.name.rstrip("-")))
        )


def squeezed(name: str) -> str:
    return re.sub(r"[\W_]", "", values.fold(name))


def word(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(_NUMBER.fullmatch(cell))


def measures(unit: str, *kinds: values.Measure) -> bool:
    """Whether a text is a unit of one of these kinds."""
    for kind in kinds:
        try:
            values.unit_of(unit, kind)
        except ValueError:
            continue
        return True
    return False


def printed(unit: str) -> str:
    """A unit as the report spells it: kNm for KN-m."""
    kind = next((kind for kind in MEASURES.values() if measures(unit, kind)), None)
    return (
        values.unit_of(unit, kind).replace("**1", "").replace("N*", "N").replace("*", "·")
        if kind
        else unit
    )


def header(cell: Cell) -> Header:
    text = name = word(cell)
    if len(text) > limits.VALUE_CHARACTERS:
        return Header(text, "", "", frozenset())
    unit, found = "", _BRACKETED.fullmatch(text)
    loose = re.fullmatch(r"(.+?)[ _/]+([^ _/]+(?: m)?)", text)
    if found:
        name, unit = found[1], found[2].strip()
    elif loose and squeezed(text) not in OURS and measures(loose[2], *MEASURES.values()):
        name, unit = loose[1], loose[2]
    signed = "-" * name.endswith(("-", "−"))  # M- may hold magnitudes
    return Header(text, squeezed(name) + signed, unit, frozenset({squeezed(text), squeezed(name)}))


def find_header(rows: list[Row], mapping: Mapping[str, str]) -> tuple[int, int]:
    """How many columns the likeliest header row names, and its place. Titles may come before it.

    `mapping` gives the key of each column that the user has named, by its squeezed name.
    """
    best = (0, 0)
    for index, (_, cells) in enumerate(rows[: limits.TITLE_ROWS]):
        keys, has_forces = set(), False
        for head in (header(cell) for cell in cells[: limits.COLUMNS] if cell != ""):
            named = next((mapping[alias] for alias in head.aliases if alias in mapping), "")
            keys.add(named or head.usual or head.name * head.is_force)
            has_forces |= named in FORCES or head.is_force
        if has_forces and len(keys - {""}) > best[0]:
            best = len(keys - {""}), index
    return best


def joined(upper: list[Cell], lower: list[Header]) -> list[Header]:
    """A header of two rows; `lower` itself if the row above is only a title.

    Above a run of forces stands their unit, as «Forces [kN]»; above any other column, the first
    half of its name.
    """
    above = [header(cell) for cell in [*upper, *[""] * len(lower)][: len(lower)]]
    has_units = any(measures(top.unit or top.text, *FORCES.values()) for top in above)
    names = [head.name for head in lower if head.name]
    if any(map(is_number, upper)) or not (has_units or len(set(names)) < len(names)):
        return lower
    found, unit = [], ""
    for top, head in zip(above, lower, strict=True):
        if top.text:
            unit = top.unit or top.text * measures(top.text, *MEASURES.values())
        if head.is_force:
            found.append(head._replace(unit=head.unit or unit))
        elif top.text == unit or not top.text:
            found.append(
                head._replace(unit=head.unit or unit * bool(top.text or head.holds_forces))
            )
        elif head.holds_forces:
            found.append(head._replace(unit=head.unit or unit))
        else:
            both = header(f"{top.text} {head.text}".strip())
            name = next((h.name for h in (both, top, head) if h.usual), both.name)
            aliases = both.aliases | top.aliases | head.aliases
            found.append(Header(both.text, name, both.unit or top.unit, aliases))
    return found


def parts_of(head: Header) -> list[Header]:
    """The columns of a compound head such as «Bar/Node/Case»; none if it is a plain one."""
    parts = [header(part.strip()) for part in head.text.split("/")]
    if len(parts) == 3 and parts[1].usual in (NODE, "z") and not parts[2].usual:
        parts[2] = parts[2]._replace(name="case")  # whatever the program's language calls it
    keys = [part.usual for part in parts]
    if len(keys) < 2 or keys[0] != ELEMENT or len(set(keys) - {"", *FORCES}) < len(keys):
        return []
    return [part._replace(aliases=part.aliases | head.aliases | {"compound"}) for part in parts]


def data_among(titles: list[Row], headers: list[Header], mapping: Mapping[str, str]) -> int:
    """The line of a row above the header that holds forces, not a title; 0 if there is none."""
    forces = {
        index
        for index, head in enumerate(headers)
        if head.is_force or any(mapping.get(alias) in FORCES for alias in head.aliases)
    }
    for index, (line, cells) in enumerate(titles):
        numeric = {i for i, cell in enumerate(cells) if is_number(cell)}
        if numeric and (numeric >= forces or find_header(titles[:index], mapping)[0]):
            return line
    return 0
