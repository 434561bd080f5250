"""What each row of a table is about: its member, its storey, its load case, its bound."""

from __future__ import annotations

import re
from enum import StrEnum
from typing import NamedTuple

from rcreport.errors import InputError, Problem
from rcreport.spec import limits
from rcreport.spec.tables import headers as heads
from rcreport.spec.tables.columns import Columns
from rcreport.spec.tables.headers import CASE, ELEMENT, STOREY, squeezed, word
from rcreport.spec.tables.programs import PROGRAMS, Program
from rcreport.spec.tables.workbooks import Cell

MAX, MIN, UNSIGNED = "max", "min", "all"
_BOUND = re.compile(r"(max|min)(?![a-z]{3})(.{0,8})", re.IGNORECASE)
_BOUND_IN_NAME = re.compile(r"(.+?)(?: +(max|min)| *\((?:\w+:)?(max|min|all)\))", re.IGNORECASE)
_BOUND_WORD = re.compile(r"m(ax(?:imum)?|assim[oaie]|in(?:imum|im[oaie])?)", re.IGNORECASE)
_SAYS_ENVELOPE = re.compile(r"inv|env", re.IGNORECASE)
_NAMES_A_FORCE = re.compile(r"(?<![a-z])[nmvtpf][xyz123]{0,2}(?![a-z0-9])", re.IGNORECASE)
_SIGNED_ENVELOPE = re.compile(r"((?:slu|uls|sl[se])[\w:]*)([+-])", re.IGNORECASE)
_MARKED = re.compile(r"(.+?) *\((c|cb|st)\)", re.IGNORECASE)
_LIKE_A_COMBINATION = re.compile(r"sl[uevds]|uls|comb|cmb|lcb", re.IGNORECASE)
_LIKE_A_CASE = re.compile(
    r"(\d+\W+)?((s?dl|ll|sw|pp|acc|var|gk?\d?k?|qk?\d?k?|lc|cdc)[ _-]?\d*|(dead|live|super ?dead|"
    r"self ?weight|pes[oi]|perm|accid|variab|sovracc|folla|vento|wind|neve|snow)[^+]*)",
    re.IGNORECASE,
)
_USUAL_FOR_A_COMBINATION = re.compile(r"(co|rc|lk|ek|cr|cb) ?\d|\d{3}|inv|env|.*\+", re.IGNORECASE)
_HEADS_OF_CASES = ("loadcase", "casodicarico")


class Origin(StrEnum):
    """What a row's forces are, as far as its table tells."""

    COMBINATION = "combination"
    CASE = "case"
    NAMED_AS_CASE = "named as a case"
    NUMBERED = "known by a low number alone, as load cases are"
    UNTOLD = "with a name that tells nothing"
    NONLINEAR = "nonlinear case"
    MODE = "mode"


class Record(NamedTuple):
    """`members` are the names that the member goes by. An `extreme` repeats a section of its case."""

    columns: Columns
    line: int
    cells: list[Cell]
    members: tuple[str, ...]
    storey: str
    case: str
    origin: Origin
    bound: str
    extreme: bool

    @property
    def is_export(self) -> bool:
        return bool(self.columns.program or self.columns.likeness)

    def text(self, key: str) -> str:
        places = self.columns.places
        return word(self.cells[places[key]]) if key in places else ""


def _bound_column(columns: Columns) -> int | None:
    """That of the step's kind, or any other that holds nothing but Max and Min."""
    if heads.STEP_KIND in columns.places:
        return columns.places[heads.STEP_KIND]
    for index in sorted(set(range(len(columns.headers))) - set(columns.places.values())):
        marks = [_BOUND.fullmatch(word(cells[index])) for _, cells in columns.rows if cells[index]]
        if all(marks) and {mark[1].lower() for mark in marks if mark} == {MAX, MIN}:
            return index
    named = columns.places.get(CASE)  # `colonne: {nome: StepType}`
    return named if named is not None and columns.headers[named].name == "steptype" else None


def _origin(name: str, kind: str, program: Program | None, among_cases: bool) -> Origin:
    """`kind` is what the table's own column says; `among_cases`, what the head of the names does."""
    if "comb" in kind or kind in ("c", "cb") or _LIKE_A_COMBINATION.search(name):
        return Origin.COMBINATION
    if kind:
        is_mode = "modal" in kind or "buckling" in kind
        return Origin.MODE if is_mode else Origin.NONLINEAR if "non" in kind else Origin.CASE
    if program and program.cases and re.fullmatch(program.cases, name, re.IGNORECASE):
        return Origin.CASE
    if among_cases or _LIKE_A_CASE.fullmatch(name):
        return Origin.NAMED_AS_CASE
    if program and re.fullmatch(r"\d\d?", name):
        return Origin.NUMBERED
    return Origin.COMBINATION if _USUAL_FOR_A_COMBINATION.match(name) else Origin.UNTOLD


class _Reader:
    def __init__(self, columns: Columns) -> None:
        self.columns, places = columns, columns.places
        self.program = columns.program or PROGRAMS.get(columns.likeness)
        self.bound = _bound_column(columns)
        self.members, self.cases = columns.all_of(ELEMENT), columns.all_of(CASE)
        self.among_cases = bool(self.cases) and all(
            columns.headers[index].name in _HEADS_OF_CASES for index in self.cases
        )
        self.forces = [i for i, head in enumerate(columns.headers) if head.holds_forces]
        # A row that names no member goes on with the one above, and with its storey and case.
        self.carried = [*self.members[:1], *(places[k] for k in (STOREY, CASE) if k in places)]
        self.above: dict[int, Cell] = {}

    def carry(self, cells: list[Cell]) -> None:
        goes_on = bool(self.members) and cells[self.members[0]] == ""
        for index in self.carried:
            alone = index not in self.cases or not any(cells[other] for other in self.cases)
            if cells[index] == "" and alone and (goes_on or self.program):
                cells[index] = self.above.get(index, "")
            self.above[index] = cells[index]
        station = self.columns.places.get("z")
        if station is not None and self.bound is not None and cells[self.bound]:
            cells[station] = self.above.get(station, "") if cells[station] == "" else cells[station]
            self.above[station] = cells[station]

    def _case(self, cells: list[Cell]) -> tuple[str, str]:
        """Its name, and the kind that the table gives it."""
        columns, places = self.columns, self.columns.places
        kind = squeezed(word(cells[places[heads.CASE_KIND]])) if heads.CASE_KIND in places else ""
        filled = [index for index in self.cases if cells[index] != ""]
        if self.program and kind:  # of a column of cases and one of combinations, the one meant
            filled.sort(key=lambda index: columns.headers[index].name != kind)
        name = word(cells[filled[0]]) if filled else ""
        if not self.cases and self.program and self.program.sheets_are_cases:
            titled = re.match(r"[A-Za-z]{2} ?\d+(?= -|$)", columns.title)
            name = titled[0] if titled else ""
        if self.program and (marked := _MARKED.fullmatch(name)):
            name, kind = marked[1], marked[2].lower()
        names = {columns.headers[index].name for index in self.cases}
        if not kind and filled and names >= {"loadcase", "loadcombination"}:
            kind = columns.headers[filled[0]].name
        return name, kind

    def record(self, line: int, cells: list[Cell]) -> Record:
        places, (name, kind) = self.columns.places, self._case(cells)
        said = word(cells[self.bound]) if self.bound is not None else ""
        node = word(cells[places[heads.NODE]]) if heads.NODE in places else ""
        bound = found[1].lower() if (found := _BOUND.fullmatch(said)) else ""
        if bound and said == name:
            name = "inviluppo"
        elif self.program and (ending := _BOUND_IN_NAME.fullmatch(name)):
            name, bound = ending[1], (ending[2] or ending[3]).lower()
        elif self.program and (ending := _SIGNED_ENVELOPE.fullmatch(name)):
            name, bound = ending[1], MAX if ending[2] == "+" else MIN
        extreme = _BOUND.fullmatch(node)
        if extreme and not bound and re.match(r"(rc|ek|cr) ?\d", name, re.IGNORECASE):
            bound = extreme[1].lower()  # a result combination is an envelope
        origin = _origin(name, kind, self.program, self.among_cases)
        if origin in (Origin.NAMED_AS_CASE, Origin.UNTOLD) and heads.STATE in places:
            origin = Origin.COMBINATION  # only a combination has a limit state
        if not bound and heads.STEP in places and (step := word(cells[places[heads.STEP]])):
            name = name if origin is Origin.MODE else f"{name} {step}"
        members = tuple(word(cells[index]) for index in self.members)
        storey = word(cells[places[STOREY]]) if STOREY in places else ""
        return Record(
            self.columns, line, cells, members, storey, name, origin, bound, bool(extreme)
        )


def _bound_in(record: Record) -> tuple[str, str]:
    """The name without its Max or Min, and which it is. «Nmax» is one combination, and has none."""
    words = list(_BOUND_WORD.finditer(record.case))
    if record.bound or not words:
        return record.case, ""
    found = words[-1]
    parts = record.case[: found.start()], record.case[found.end() :]
    stem = " ".join(filter(None, (part.strip(" _-.:/()[]") for part in parts)))
    beside = re.split(r"[\W_]+", parts[0].rstrip(" _-.,"))[-1], parts[1].strip(" _-.")
    is_envelope = _SAYS_ENVELOPE.search(stem) or (
        record.is_export and not any(map(_NAMES_A_FORCE.fullmatch, beside))
    )
    if not is_envelope:
        return record.case, ""
    return stem or "inviluppo", MIN if found[1].lower().startswith("in") else MAX


def _paired(found: list[Record]) -> list[Record]:
    """Two names that differ only by Max and Min, wherever those stand, are one envelope."""
    split = [_bound_in(record) for record in found]
    known = set(split)
    return [
        record._replace(case=stem, bound=bound, origin=Origin.COMBINATION)
        if bound and record.origin is not Origin.CASE and known >= {(stem, MAX), (stem, MIN)}
        else record
        for record, (stem, bound) in zip(found, split, strict=True)
    ]


def records(columns: Columns) -> list[Record]:
    """An export may have lines of one cell among its rows, which head those that follow."""
    reader, found, problems = _Reader(columns), [], []
    for line, cells in columns.rows:
        filled = [index for index, cell in enumerate(cells) if cell != ""]
        is_heading = reader.program and len(filled) == 1 and filled[0] not in reader.forces
        if not is_heading or len(word(cells[filled[0]]).split()) == 1:
            reader.carry(cells)
        if is_heading:
            continue
        found.append(reader.record(line, cells))
        if reader.members and not found[-1].members[0]:
            source = columns.at(line, reader.members[0])
            problems.append(Problem(source, "manca il nome dell'elemento"))
    if problems:
        raise InputError(problems[: limits.PROBLEMS + 1])
    return _paired(found)
