"""Forces from a CSV or xlsx file, as the rows that the project file could have held.

Nothing is dropped unseen: a cell that cannot be read is an error, and the report says what was
left out.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from rcreport.errors import InputError, Problem, Source, quoted, refusal
from rcreport.model.loads import Action
from rcreport.model.reading import ColumnRead, Reading, Use
from rcreport.model.section import State
from rcreport.spec import limits, values
from rcreport.spec.document import text_at
from rcreport.spec.folder import Folder
from rcreport.spec.loads import refuse_mixed_psi
from rcreport.spec.tables import headers as heads
from rcreport.spec.tables import states
from rcreport.spec.tables.columns import Columns, named_columns
from rcreport.spec.tables.headers import FORCES, MEASURES, word
from rcreport.spec.tables.keys import SEISMIC, STATE, FileSpec, state_of
from rcreport.spec.tables.left_out import Unused, has_torsion, left_out
from rcreport.spec.tables.members import Members
from rcreport.spec.tables.programs import PROGRAMS
from rcreport.spec.tables.records import UNSIGNED, Record, records
from rcreport.spec.tables.rows import SHEAR_TURNED, ForceRow, Remarks, grouped
from rcreport.spec.tables.sheets import SheetRows, read_grids
from rcreport.spec.tables.signs import Signs
from rcreport.trace import Datum

_ROUND_OFF, _GREATEST = 1e-3, 1e13  # N, or N·mm
_MEANINGS = {
    "N": "sforzo normale",
    "M": "momento che flette l'altezza",
    "My": "momento che flette la larghezza",
    "V": "taglio lungo l'altezza",
    "Vx": "taglio lungo la larghezza",
    "Mt": "momento torcente",
    "z": "ascissa",
    heads.CASE: "combinazione o caso",
    heads.STATE: "stato limite",
    heads.ELEMENT: "asta",
    heads.STOREY: "piano",
    heads.NODE: "nodo",
    heads.CASE_KIND: "tipo di caso",
    heads.STEP_KIND: "estremo dell'inviluppo",
    heads.STEP: "passo del caso",
    heads.COMPONENT: "componente inviluppata",
}
_ENDS = {r"(i|origin\w*|inizio)\b.*": 0.0, r"(j|end|fine|estremit\w*)\b.*": 1.0}


class Request(NamedTuple):
    """What an element wants of a file. `sides` are its web's width and its depth."""

    element: str
    keys: Sequence[str]
    sides: tuple[float, float]
    bends_both_ways: bool = False
    has_ductility: bool = False  # it has the key `sisma`


class Taken(NamedTuple):
    """An element's rows, the action of each load case among them, and the account of its share."""

    rows: list[ForceRow]
    actions: dict[str, Action]
    use: Use


def _tables(grids: list[SheetRows], spec: FileSpec) -> list[Columns]:
    """The one sheet of forces, or those of a program that writes a sheet for each case."""
    mapping, source = named_columns(spec), Source(spec.file)
    found = [grid for grid in grids if heads.find_header(grid.rows, mapping)[0]]
    if not found:
        widest = max((cells for g in grids for _, cells in g.rows[:5]), key=len, default=[])
        names = f"; qui ci sono {states.listed(map(word, widest), 20)}" if widest[1:] else ""
        message = (
            "manca l'intestazione: servono colonne come M [kNm] e V [kN], o la chiave «colonne»"
        )
        raise refusal(source._replace(line=1), message + names)
    if not found[1:]:
        return [Columns(found[0], spec)]
    own = []
    for grid in found:
        try:
            columns = Columns(grid, spec, shows_title=True)
        except InputError:
            if spec.programma and _has_all_forces(grid, spec):
                raise
            continue
        own += [columns] * (
            bool(columns.likeness) and _has_all_forces(grid, spec, columns.likeness)
        )
    if own and spec.programma and (not own[1:] or PROGRAMS[spec.programma.value].sheets_are_cases):
        return own
    hint = f", o «programma: {own[0].likeness}»" if own and not spec.programma else ""
    titles = states.listed((grid.title for grid in found), 20)
    raise refusal(source, f"più fogli hanno sollecitazioni ({titles}): indica «foglio»{hint}")


def _has_all_forces(grid: SheetRows, spec: FileSpec, likeness: str = "") -> bool:
    program = PROGRAMS[spec.programma.value if spec.programma else likeness]
    cells = grid.rows[heads.find_header(grid.rows, {})[1]][1]
    return {program.key_of(heads.header(cell).name) for cell in cells} >= {"M", "V"}


def _station(record: Record) -> tuple[Datum | None, float | None]:
    """A distance, or else a share of the member's length."""
    columns = record.columns
    index = columns.places["z"]
    cell, head = record.cells[index], columns.headers[index]
    text = word(cell).casefold()
    if found := re.fullmatch(r"(\d+) ?/ ?([1-9]\d*)", text):
        return None, int(found[1]) / int(found[2])
    for pattern, share in _ENDS.items():
        if re.fullmatch(pattern, text):
            return None, share
    if text.endswith("%") or head.unit in ("%", "L", "l"):
        size, unit = columns.number(cell, index, None)
        return None, size / (100 if unit == "%" else 1)
    if head.name in ("point", "punto") and (found := re.search(r"x ?= ?(\S+)", text)):
        cell = f"{found[1]} {head.unit or 'm'}"
    return Datum(columns.quantity(cell, "z")[0], columns.at(record.line, index)), None


def _lines(numbers: Sequence[int]) -> str:
    """As «4–9, 12», cut short where that would run on."""
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    texts = [f"{first}–{last}" if last > first else str(first) for first, last in runs]
    return ", ".join(texts if len(texts) <= 6 else [*texts[:4], "…", texts[-1]])


class ForcesFile:
    """One file read with one set of options; it may feed many elements."""

    def __init__(self, spec: FileSpec, folder: Folder) -> None:
        self.name = str(spec.file)
        data, mapping = folder.read(self.name, spec.file.source), named_columns(spec)
        grids = read_grids(
            data, self.name, spec.foglio, lambda rows: heads.find_header(rows, mapping)
        )
        self.sheets = _tables(grids, spec)
        self.records = [record for columns in self.sheets for record in records(columns)]
        if not self.records:
            raise refusal(
                Source(self.name, self.sheets[0].line), "sotto l'intestazione non ci sono righe"
            )
        self.cases = dict.fromkeys(record.case for record in self.records)
        self.members, self.signs = Members(self.records), Signs(self.sheets[0])
        self.used: set[tuple[str, int]] = set()
        self.keys: set[str] = set()

    def take(self, request: Request, spec: FileSpec, remarks: Remarks) -> Taken:
        """Every doubt about the table is raised at once."""
        if problems := list(self.signs.misfit()):
            raise InputError(problems)
        members = self.members.select(request.element, spec, remarks)
        everything = [record for member in members for record in member]
        self.used.update((record.columns.title, record.line) for record in everything)
        try:
            plan = states.plan(spec, everything, self.cases, remarks, request.has_ductility)
            refuse_mixed_psi(list(plan.cases.values()))
        except InputError as error:
            problems += error.problems
            plan = states.StatePlan({}, {}, set(), set())
        own = [
            (number, record)
            for number, member in enumerate(members)
            for record in member
            if record.case not in plan.left_out and record.bound != UNSIGNED
        ]
        if not own:
            message = (
                f"di {self.name} non resta alcuna riga da verificare: {'; '.join(remarks.notes)}"
            )
            raise InputError(problems or [Problem(spec.source, message)])
        if not has_torsion([record for _, record in own], request.sides):
            request = request._replace(keys=[key for key in request.keys if key != "Mt"])
        self.keys.update(request.keys)
        faults: dict[object, Problem] = {}
        rows = [self._row(record, number, request, plan, faults) for number, record in own]
        unused = self._left_out([record for _, record in own], request, remarks)
        problems += [*faults.values(), *(each for each in unused if isinstance(each, Problem))]
        problems += self.signs.doubts(rows, request.bends_both_ways)
        if not problems:
            rows = self.signs.within_member(rows, remarks)
        problems += self.signs.flipped_ends(rows, remarks)
        if problems:
            raise InputError(problems[: limits.PROBLEMS + 1])
        self.signs.warn(rows, remarks)
        greatest = grouped((each for each in unused if isinstance(each, Unused)), lambda u: u.head)
        names = (" ".join(filter(None, (*r.members[:1], r.storey))) for _, r in own)
        use = Use(
            request.element,
            states.listed(filter(None, dict.fromkeys(names)), 20),
            len(own),
            _lines([record.line for _, record in own]),
            tuple(
                (h, max(same, key=lambda u: abs(u.size)).greatest) for h, same in greatest.items()
            ),
            (),
            bool(plan.cases),
        )
        return Taken(rows, {name: case.action for name, case in plan.cases.items()}, use)

    def _left_out(
        self, own: Sequence[Record], request: Request, remarks: Remarks
    ) -> list[Unused | Problem]:
        tension = 1.0 if "N" in self.signs.turned else -1.0
        return [
            each
            for columns, same in grouped(own, lambda record: record.columns).items()
            for used in [{columns.places[key] for key in request.keys if key in columns.places}]
            for each in left_out(same, used, request.sides, tension, remarks)
        ]

    def _row(
        self,
        record: Record,
        member: int,
        request: Request,
        plan: states.StatePlan,
        faults: dict[object, Problem],
    ) -> ForceRow:
        columns, line = record.columns, record.line
        row = ForceRow(
            Source(self.name, line),
            f"r{line}" + (f"f{self.sheets.index(columns) + 1}" if self.sheets[1:] else ""),
            record.case,
            plan.states.get(record.case, State.ULTIMATE),
            {},
            member=member,
            place=(member, record.storey, record.text("z") or record.text(heads.NODE)),
            node=record.text(heads.NODE),
            bound=record.bound,
            component=record.text(heads.COMPONENT),
            extreme=record.extreme,
            is_case=record.case in plan.cases,
            is_seismic=record.case in plan.seismic,
        )
        for key in (key for key in (*request.keys, heads.STATE) if key in columns.places):
            try:
                row = self._with(row, record, key, plan)
            except ValueError as error:
                once = str(error).startswith(("manca l'unità", "unità"))
                problem = Problem(columns.at(line, columns.places[key]), str(error))
                faults.setdefault((key, str(error) if once else row.tag), problem)
        return row.turned(self.signs.turned)

    @staticmethod
    def _with(row: ForceRow, record: Record, key: str, plan: states.StatePlan) -> ForceRow:
        index = record.columns.places[key]
        source = record.columns.at(record.line, index)
        if key == "z":
            z, fraction = _station(record)
            return replace(row, z=z, fraction=fraction)
        if key == heads.STATE:
            if not record.text(key):
                raise ValueError("la cella è vuota: scrivi, per esempio, SLU")
            word = STATE.reader(text_at(record.text(key), source)).value
            state = state_of(word)
            if plan.states.get(record.case, state) is not state:
                raise ValueError(f"{quoted(record.text(key))} contraddice la chiave «stati»")
            return replace(row, state=state, is_seismic=row.is_seismic or word == SEISMIC)
        value, note = record.columns.quantity(record.cells[index], key)
        if abs(value) > _GREATEST / (1e3 if FORCES[key] is values.FORCE else 1):
            raise ValueError(f"{quoted(record.text(key))} è fuori dall'intervallo ammesso")
        datum = Datum(value * (abs(value) > _ROUND_OFF) + 0.0, source, note)
        return replace(row, forces={**row.forces, key: datum})

    def _meaningless(self) -> list[int]:
        columns = self.sheets[0]
        known = {*columns.places.values(), *columns.spares}
        return [
            index
            for index, head in enumerate(columns.headers)
            if index not in known and not head.holds_forces
            if any(word(cells[index]).strip("0.,") for _, cells in columns.rows)
        ]

    def warnings(self, used: set[tuple[str, int]]) -> list[Problem]:
        """Columns that mean nothing to us, and members that none of the `used` rows belong to."""
        columns, found = self.sheets[0], []
        bounded = {
            i
            for r in self.records
            if r.bound
            for i, c in enumerate(r.cells)
            if word(c).lower().startswith(r.bound)
        }
        for index in (
            set(self._meaningless()) - columns.ignored - bounded if not columns.program else ()
        ):
            advice = (
                f"se distingue gli elementi indica «colonne: {{elemento: {columns.headers[index].text}}}»; "
                "se è solo un'annotazione, mettila in «ignora»"
            )
            found.append(
                Problem(columns.at(columns.line, index), f"la colonna non è usata: {advice}", "")
            )
        return found + self.members.unclaimed(used)[: limits.PROBLEMS]

    def reading(self, uses: Sequence[Use]) -> Reading:
        columns = self.sheets[0]
        beams = [use.element for use in uses if SHEAR_TURNED in use.notes]
        turned, meanings = [*self.signs.turned, *["V"] * bool(beams)], dict(_MEANINGS)
        if 0 < len(beams) < len(uses):
            meanings["V"] += f" (cambiato di segno solo per {states.listed(beams)})"
        read = [
            ColumnRead(
                head.text,
                meanings[key],
                heads.printed(head.unit) * (key in MEASURES),
                key in turned,
            )
            for key, index in sorted(columns.places.items(), key=lambda item: item[1])
            for head in [columns.headers[index]]
            if key in self.keys or key not in FORCES
        ]
        return Reading(
            self.name,
            tuple(filter(None, (sheet.title for sheet in self.sheets))),
            columns.program.title if columns.program else "",
            len(self.records),
            tuple(read),
            tuple(columns.headers[index].text for index in self._meaningless()),
            tuple(uses),
        )
