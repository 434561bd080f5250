"""Forces from a CSV or xlsx file, turned into the rows that the project file could have held.

Nothing is dropped: a cell that cannot be read is an error, and a column left out is reported.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection

from rcreport.errors import InputError, Problem, Source, quoted, refusal, suggestion
from rcreport.spec import limits, values
from rcreport.spec.document import Entries, entries_at, text_at
from rcreport.spec.fields import given
from rcreport.spec.folder import Folder
from rcreport.spec.tables.headers import (
    ELEMENT,
    MEASURES,
    Header,
    bare_unit,
    data_among,
    find_header,
    header,
    measures,
    squeezed,
)
from rcreport.spec.tables.keys import FileSpec, stated
from rcreport.spec.tables.sheets import Cell, Row, read_grid

_EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")  # thousands, or three decimals


def _word(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def _decimal_mark(text: str) -> str:
    """The decimal mark that a number shows beyond doubt, if it does."""
    found = re.match(r"[+\-−]? ?([0-9.,]+)", text)
    digits = found[1] if found else ""
    marks = re.findall("[.,]", digits)
    if not marks or _EITHER.fullmatch(digits):
        return ""
    return marks[-1] if marks.count(marks[-1]) == 1 else ".,".replace(marks[-1], "")


class ForcesFile:
    """One file read with one set of options; it may feed many elements."""

    def __init__(self, spec: FileSpec, folder: Folder) -> None:
        self.spec, self.name = spec, str(spec.file)
        self.mapping = {squeezed(column): key for key, column in stated(spec.colonne).items()}
        data = folder.read(self.name, spec.file.source)
        grid = read_grid(
            data, self.name, spec.foglio, lambda rows: find_header(rows, self.mapping)[0]
        )
        count, place = find_header(grid.rows, self.mapping)
        if not count:
            message = (
                "manca l'intestazione: servono colonne come M [kNm] e V [kN], o la chiave «colonne»"
            )
            raise refusal(Source(self.name, 1), message)
        self.line, titles = grid.rows[place]
        while titles[-1] == "":
            titles = titles[:-1]
        self.headers = [header(cell, self.mapping) for cell in titles]
        if stray := data_among(grid.rows[:place], self.headers, self.mapping):
            message = (
                f"questa riga ha dei valori, ma precede l'intestazione alla riga {self.line}: "
                "il file deve avere una sola tabella"
            )
            raise refusal(Source(self.name, stray), message)
        self.rows = self._take_units(
            [row for row in grid.rows[place + 1 :] if row[1][: len(titles)] != titles]
        )
        self.columns = self._columns()
        self.mark = self._mark(grid.separator)
        self.by_element: dict[str, list[Row]] = {}
        self.used: set[str] = set()
        self.warnings: list[Problem] = []
        self._group()

    def _at(self, line: int, column: int) -> Source:
        return Source(
            self.name,
            line,
            quoted(self.headers[column].text) if self.headers[column].text else str(column + 1),
        )

    def _take_units(self, rows: list[Row]) -> list[Row]:
        """The rows of data, after the one that gives the units if there is one."""
        cells = [bare_unit(cell) for cell in rows[0][1]] if rows else []
        forces = [
            cell for cell, h in zip(cells, self.headers, strict=False) if h.key in MEASURES and cell
        ]
        if not forces or not all(measures(cell, *MEASURES.values()) for cell in forces):
            return rows
        for index, (cell, known) in enumerate(zip(cells, self.headers, strict=False)):
            if (
                cell
                and known.unit
                and known.key in MEASURES
                and values.canonical(f"1 {cell}") != values.canonical(f"1 {known.unit}")
            ):
                raise refusal(
                    self._at(rows[0][0], index),
                    f"l'unità {quoted(cell)} contraddice l'intestazione",
                )
            self.headers[index] = known._replace(unit=known.unit or cell)
        return rows[1:]

    def _columns(self) -> dict[str, int]:
        found: dict[str, int] = {}
        units, names = stated(self.spec.unita), [known.text for known in self.headers]
        ignored = {squeezed(name) for name in self.spec.ignora}
        for index, known in enumerate(self.headers):
            name = known.name
            if ignored & {name, squeezed(known.text)}:
                self.headers[index] = Header(known.text, "ignorata", "")
            elif name == "t" and measures(known.unit, values.MOMENT):  # torsion, not taglio
                self.headers[index] = known._replace(key="")
            elif known.key in found:
                both = f"{quoted(names[found[known.key]])} e {quoted(known.text)}"
                raise refusal(
                    Source(self.name, self.line),
                    f"le colonne {both} valgono entrambe {known.key}: scegli con «colonne»",
                )
            elif known.key:
                found[known.key], declared = index, units.get(known.key, "")
                if (
                    declared
                    and known.unit
                    and values.canonical(f"1 {declared}") != values.canonical(f"1 {known.unit}")
                ):
                    raise refusal(
                        self._at(self.line, index),
                        f"«unita» dice {quoted(declared)}, il file {quoted(known.unit)}",
                    )
                self.headers[index] = known._replace(unit=known.unit or declared)
        for key, column in stated(self.spec.colonne).items():
            if key not in found:
                raise refusal(
                    self.spec.at("colonne"),
                    f"in {self.name} manca la colonna {quoted(column)}: {suggestion(column, names)}",
                )
        for key in sorted(units.keys() - found.keys()):
            message = f"unita: nessuna colonna di {self.name} vale {key}: indicala con «colonne»"
            raise refusal(self.spec.at("unita"), message)
        return found

    def _mark(self, separator: str) -> str:
        """The file's decimal mark: as stated, or as its numbers show. Empty if that is in doubt."""
        if self.spec.decimali:
            return "," if self.spec.decimali.value == "virgola" else "."
        numeric = [index for key, index in self.columns.items() if key in MEASURES]
        texts = [
            c
            for _, cells in self.rows
            for i in numeric
            for c in cells[i : i + 1]
            if isinstance(c, str)
        ]
        marks = set(map(_decimal_mark, texts)) - {""}
        if not marks and separator == "," and not any("," in text for text in texts):
            return "."
        return marks.pop() if len(marks) == 1 else ""

    def _group(self) -> None:
        width, problems = len(self.headers), []
        for line, cells in self.rows:
            if any(cell != "" for cell in cells[width:]):
                problems.append(
                    Problem(
                        Source(self.name, line),
                        "la riga ha più celle dell'intestazione: una virgola decimale fa da separatore?",
                    )
                )
            cells += [""] * (width - len(cells))
            owner = _word(cells[self.columns[ELEMENT]]) if ELEMENT in self.columns else ""
            if ELEMENT in self.columns and not owner:
                problems.append(
                    Problem(self._at(line, self.columns[ELEMENT]), "manca il nome dell'elemento")
                )
            self.by_element.setdefault(owner.casefold(), []).append((line, cells))
        if problems:
            raise InputError(problems[: limits.PROBLEMS + 1])

    def _number(self, cell: Cell, known: Header) -> str:
        """The cell as a value of the project file, with one reading."""
        unit = known.unit
        if isinstance(cell, str):
            if not cell:
                raise ValueError("la cella è vuota: scrivi 0 se il valore è nullo")
            if cell.startswith("="):
                raise ValueError(
                    f"la formula {quoted(cell)} non ha un valore: ricalcola e salva il foglio"
                )
            if re.match(r"\d{4}-\d\d-\d\d", cell):
                raise ValueError(f"{quoted(cell)} è una data: dai alla cella un formato numerico")
            digits, own = values.split(cell)
            shown = _decimal_mark(digits)
            if shown and self.mark and shown != self.mark and self.spec.decimali:
                raise ValueError(
                    f"{quoted(cell)} non usa il separatore decimale indicato in «decimali»"
                )
            if _EITHER.fullmatch(digits):
                if not self.mark and not (known.key == "z" and (own or unit) == "m"):
                    raise ValueError(
                        f"{quoted(cell)} è ambiguo (migliaia o decimali?): "
                        "accanto a «file» scrivi «decimali: virgola» o «decimali: punto»"
                    )
                digits = digits if self.mark in digits else re.sub("[.,]", "", digits)
            cell, unit = values.to_float(digits, small=True), own or unit
        if not unit and cell:
            raise ValueError(
                f"manca l'unità: intesta la colonna «{known.text} [{MEASURES[known.key].unit}]», "
                "o usa «unita»"
            )
        flipped = (
            known.key == "N" and self.spec.trazione_positiva and self.spec.trazione_positiva.value
        )
        text = f"{-cell if flipped else cell!r}".replace(".", ",") + f" {unit}".rstrip()
        values.quantity(text, MEASURES[known.key])
        return text

    def _report_left_out(self, rows: list[Row], wanted: Collection[str]) -> None:
        """A force that the element cannot check must not pass unseen; other columns get a warning."""
        for index, known in enumerate(self.headers):
            filled = [
                (n, c[index])
                for n, c in rows
                if c[index] != "" and not re.fullmatch(r"[-+]?0*[.,]?0*", _word(c[index]))
            ]
            if known.key in (*wanted, ELEMENT, "ignorata") or not filled:
                continue
            if known.holds_forces:
                message = (
                    "questa sollecitazione non è nulla, e l'elemento non la verifica: "
                    "assegnala con «colonne» o escludila con «ignora»"
                )
                raise refusal(self._at(filled[0][0], index), message)
            self.warnings.append(
                Problem(
                    self._at(self.line, index),
                    "la colonna non è usata; per non vedere l'avviso mettila in «ignora»",
                )
            )

    def rows_for(self, element: str, wanted: Collection[str], asked_at: Source) -> list[Entries]:
        """An element's rows. Where z is not `wanted`, rows with one name are told apart by their line."""
        owner = element.casefold() if ELEMENT in self.columns else ""
        if owner not in self.by_element:
            known = (
                f": {suggestion(element, list(self.by_element)[:20])}"
                if owner and self.by_element
                else ""
            )
            raise refusal(
                asked_at, f"in {self.name} non ci sono righe per {quoted(element)}{known}"
            )
        self.used.add(owner)
        rows, columns = (
            self.by_element[owner],
            {k: i for k, i in self.columns.items() if k in wanted},
        )
        self._report_left_out(rows, wanted)
        if (
            "N" in columns
            and not self.spec.trazione_positiva
            and squeezed(self.headers[columns["N"]].text).startswith("p")
        ):
            message = (
                "i programmi che chiamano P lo sforzo normale lo danno di solito positivo di trazione: "
                "indica «trazione_positiva»"
            )
            self.warnings.append(Problem(self._at(self.line, columns["N"]), message))
        labels = [
            tuple(cells[columns[key]] for key in ("nome", "stato") if key in columns)
            for _, cells in rows
        ]
        repeated, found = Counter(labels), []
        problems: dict[object, Problem] = {}
        for (line, cells), label in zip(rows, labels, strict=True):
            keys = {}
            for key, index in columns.items():
                try:
                    text = (
                        self._number(cells[index], self.headers[index])
                        if key in MEASURES
                        else _word(cells[index])
                    )
                except ValueError as error:
                    once = str(error).startswith(("manca l'unità", "unità"))
                    problems.setdefault(
                        (index, str(error) if once else line),
                        Problem(self._at(line, index), str(error)),
                    )
                    continue
                if key == "nome" and repeated[label] > 1 and "z" not in wanted:
                    text = f"{text[: limits.NAME_CHARACTERS - 14]} (riga {line})"
                if key == "stato" and not text:
                    problems[index, line] = Problem(
                        self._at(line, index), "la cella è vuota: scrivi, per esempio, SLU"
                    )
                keys[key] = text_at(text, self._at(line, index))
            found.append(entries_at(given(**keys), Source(self.name, line)))
        if problems:
            raise InputError(list(problems.values())[: limits.PROBLEMS + 1])
        return found

    def unclaimed(self, used: Collection[str]) -> list[Problem]:
        return [
            Problem(
                self._at(rows[0][0], self.columns[ELEMENT]),
                f"nessun elemento usa le righe di {quoted(_word(rows[0][1][self.columns[ELEMENT]]))}",
            )
            for owner, rows in self.by_element.items()
            if owner and owner not in used
        ]
