"""The key `sollecitazioni`: rows typed in the project or read from a file, as combinations."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from rcreport.errors import InputError, Problem, Source, quoted, refusal, warning
from rcreport.model.beam import Station
from rcreport.model.loads import Action, Nature
from rcreport.model.reading import Reading, Use
from rcreport.model.section import State
from rcreport.model.settings import Choice, Options
from rcreport.spec import limits
from rcreport.spec.document import Entries
from rcreport.spec.fields import FIRST, SECOND, Force, Moment, Name, OneOrMany, given, told_apart
from rcreport.spec.folder import Folder
from rcreport.spec.loads import Abscissa
from rcreport.spec.tables import cases, envelopes, orientation, stations
from rcreport.spec.tables.file import ForcesFile, Request
from rcreport.spec.tables.keys import SEISMIC, STATE, FileSpec, NamedAsColumns, state_of
from rcreport.spec.tables.places import Course
from rcreport.spec.tables.rows import ForceRow, Remarks, grouped
from rcreport.spec.tables.states import listed


class ForcesSpec(NamedAsColumns):
    nome: Name | None = None
    stato: Annotated[Choice[str], STATE] = Choice(State.ULTIMATE)
    N: Force | None = None
    M: Moment | None = None
    Mx: Moment | None = None
    V: Force | None = None
    Vy: Force | None = None
    Mt: Moment | None = None

    @model_validator(mode="after")
    def _has_forces(self) -> Self:
        if self.M and self.Mx:
            raise ValueError("M e Mx sono lo stesso momento: tienine uno solo")
        if self.V and self.Vy:
            raise ValueError("V e Vy sono lo stesso taglio, quello lungo h: tienine uno solo")
        if self.model_fields_set <= {"nome", "stato"}:
            raise ValueError("la combinazione non ha sollecitazioni: indica N, M o V")
        return self

    def row(self, index: int) -> ForceRow:
        forces = given(N=self.N, M=self.M or self.Mx, V=self.V or self.Vy, Mt=self.Mt)
        word, name = self.stato.value, self.nome or ""
        return ForceRow(
            self.source, f"r{index}", name, state_of(word), forces, is_seismic=word == SEISMIC
        )


class ColumnForcesSpec(ForcesSpec):
    My: Moment | None = None
    Vx: Force | None = None

    def row(self, index: int) -> ForceRow:
        row = super().row(index)
        return replace(row, forces={**row.forces, **given(My=self.My, Vx=self.Vx)})


class StationSpec(ForcesSpec):
    z: Abscissa

    def row(self, index: int) -> ForceRow:
        return replace(super().row(index), z=self.z)


def _is_typed(node: Any) -> bool:
    """A list of rows, or one row that has lost its dash."""
    if isinstance(node, Entries):
        return not any(map(FileSpec.key_for, node))
    return isinstance(node, list)


_KEY = told_apart(_is_typed)
_File = Annotated[FileSpec, SECOND]
SectionForcesKey = Annotated[
    Annotated[list[ForcesSpec], Field(min_length=1), OneOrMany(), FIRST] | _File, _KEY
]
ColumnForcesKey = Annotated[
    Annotated[list[ColumnForcesSpec], Field(min_length=1), OneOrMany(), FIRST] | _File, _KEY
]
StationsKey = Annotated[
    Annotated[list[StationSpec], Field(min_length=2), OneOrMany(), FIRST] | _File, _KEY
]
Key = Sequence[ForcesSpec] | FileSpec


def _named_apart(rows: Sequence[ForceRow], is_typed: bool) -> list[ForceRow]:
    """Each row with a name of its own within its limit state. A file's are told by their line."""
    if not is_typed:
        repeated = Counter((row.name, row.state) for row in rows)
        rows = [
            replace(row, name=f"{row.name} (riga {row.source.line})")
            if row.name and repeated[row.name, row.state] > 1
            else row
            for row in rows
        ]
    rows = [replace(row, name=row.name or f"C{index}") for index, row in enumerate(rows, 1)]
    problems = [
        Problem(
            row.source,
            f"la combinazione {quoted(row.name)} è già alla riga {same[0].source.line}: usa un altro nome",
        )
        for same in grouped(rows, lambda row: (row.name, row.state)).values()
        for row in same[1:]
    ]
    if problems:
        raise InputError(problems)
    return rows


def _seismic_apart(rows: list[ForceRow], request: Request, remarks: Remarks) -> list[ForceRow]:
    """A seismic row never shares its name with a static one, since both are ultimate."""
    for row in [row for row in rows if row.is_seismic and not request.has_ductility][:1]:
        message = "le combinazioni SLV sono verificate come SLU: il §7.4 non è eseguito"
        if not any("§7.4" in problem.message for problem in remarks.warnings):
            remarks.warnings.append(Problem(row.source, message))
    static = {row.name for row in rows if row.state is State.ULTIMATE and not row.is_seismic}
    return [
        replace(row, name=f"{row.name} ({SEISMIC})")
        if row.is_seismic and row.name and row.name in static
        else row
        for row in rows
    ]


class GivenForces:
    """Reads every element's `sollecitazioni`, each file once, and keeps the account of it."""

    def __init__(self, folder: Folder) -> None:
        self.folder, self.count = folder, 0
        self.files: dict[str, ForcesFile] = {}
        self.uses: dict[str, list[Use]] = {}
        self.doubts: list[Problem] = []

    def _rows(
        self, key: Key, request: Request, options: Options, remarks: Remarks
    ) -> tuple[list[ForceRow], dict[str, Action], Use | None]:
        if not isinstance(key, FileSpec):
            return [spec.row(index) for index, spec in enumerate(key, 1)], {}, None
        if key.reading not in self.files:
            self.files[key.reading] = ForcesFile(key, self.folder)
        rows, actions, use = self.files[key.reading].take(request, key, remarks)
        if actions:
            told = (cases.described(name, action, options) for name, action in actions.items())
            remarks.notes.append(
                f"il programma combina secondo il §2.5.3 i casi {listed(told, 30)}"
            )
        for name, action in actions.items():
            if action.nature is Nature.Q and not (action.family or action.psi):
                message = f"il caso {quoted(name)} non ha categoria: i coefficienti ψ sono presi uguali a 1"
                remarks.warnings.append(Problem(key.at("casi"), message))
        return rows, actions, use

    def _close(self, key: Key, use: Use | None, rows: int, remarks: Remarks, at: Source) -> None:
        self.count += rows
        if self.count > limits.COMBINATIONS:
            raise refusal(
                at, f"il progetto supera il limite di {limits.COMBINATIONS} righe di sollecitazioni"
            )
        self.doubts += remarks.warnings
        if isinstance(key, FileSpec) and use:
            notes = tuple(dict.fromkeys(remarks.notes))
            self.uses.setdefault(key.reading, []).append(use._replace(notes=notes))

    def of_section(
        self, key: Key, request: Request, options: Options, at: Source
    ) -> list[ForceRow]:
        """The combinations of a lone section, or of all the sections of a column."""
        remarks = Remarks()
        if isinstance(key, FileSpec) and key.lunghezze:
            raise refusal(key.at("lunghezze"), "lunghezze vale solo per una trave")
        rows, actions, use = self._rows(key, request, options, remarks)
        rows = _seismic_apart(rows, request, remarks)
        if names := dict.fromkeys(row.name for row in rows if row.bound):
            remarks.notes.append(
                f"degli inviluppi ({listed(names)}) è verificato ogni accoppiamento dei valori estremi"
            )
        repeats = {(r.name, *map(r.value, r.forces)) for r in rows if not r.extreme}
        rows = [
            r
            for r in rows
            if r.bound or not r.extreme or (r.name, *map(r.value, r.forces)) not in repeats
        ]
        rows = envelopes.corners(cases.combined(rows, actions, options))
        self._close(key, use, len(rows), remarks, at)
        return _named_apart(rows, use is None)

    def of_beam(
        self, key: Key, request: Request, course: Course, options: Options, at: Source
    ) -> tuple[Station, ...]:
        remarks = Remarks()
        rows, actions, use = self._rows(key, request, options, remarks)
        rows = _seismic_apart(rows, request, remarks)
        for row in (row for row in rows if not row.forces.keys() >= {"M", "V"} or row.value("N")):
            raise refusal(
                row.source, "ogni riga della tabella vuole z, M e V, senza sforzo normale"
            )
        if isinstance(key, FileSpec):
            course = course._replace(lengths=[length.value for length in key.lunghezze])
        rows = [
            replace(row, name=row.name or (SEISMIC if row.is_seismic else "C1")) for row in rows
        ]
        rows = stations.tables(rows, course, at, remarks)
        is_export = isinstance(key, FileSpec) and bool(key.programma)
        members = use.members.split(", ") if use and use.members else []
        orientation.question(rows, course, members, is_export, at, remarks)
        permanent = [r for r in rows if r.is_case and actions[r.name].nature is not Nature.Q]
        if stations.acts_upwards(permanent or rows, course.axes):
            self._question_upward_loads(key, at, remarks)
        unsplit = tuple(
            name
            for name, table in grouped((r for r in rows if r.is_case), lambda r: r.name).items()
            if actions[name].nature is Nature.Q and stations.loaded_spans(table, course) > 1
        )
        if unsplit:
            names = listed(map(quoted, unsplit))
            finding = f"i carichi variabili di {names} non sono disposti campata per campata"
            advice = (
                "i momenti possono essere maggiori; esporta un caso per campata, o le combinazioni"
            )
            remarks.notes.append(finding)
            remarks.warnings.append(warning(at, finding, advice))
        rows = cases.combined(rows, actions, options)
        if all(row.state is not State.ULTIMATE for row in rows):
            raise refusal(at, "sollecitazioni: manca una combinazione SLU")
        self._close(key, use, len(rows), remarks, at)
        return tuple(Station(row.z, row.plane, row.bound, unsplit) for row in rows if row.z)

    def _question_upward_loads(self, key: Key, at: Source, remarks: Remarks) -> None:
        advice = "M è positivo quando tende il lembo inferiore"
        if isinstance(key, FileSpec):
            if problem := self.files[key.reading].signs.upward_beam():
                raise InputError([problem])
            advice = "se non è così, il segno di M va cambiato con «momento_invertito»"
        finding = "secondo la tabella i carichi della trave agiscono tutti verso l'alto"
        remarks.warnings.append(warning(at, finding, advice))

    def warnings(self) -> list[Problem]:
        """With the doubts, the columns and rows of the files that no element has used."""
        found = list(self.doubts)
        for same in grouped(self.files.values(), lambda file: file.name).values():
            used = {row for file in same for row in file.used}
            found += [problem for file in same for problem in file.warnings(used)]
        return found

    @property
    def readings(self) -> tuple[Reading, ...]:
        return tuple(self.files[name].reading(uses) for name, uses in self.uses.items())
