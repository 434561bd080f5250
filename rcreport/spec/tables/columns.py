"""One table's columns: where its header is, what each column means, and what its cells hold."""

from __future__ import annotations

import re
from collections.abc import Iterator

from rcreport.errors import InputError, Problem, Source, quoted, refusal, suggestion
from rcreport.spec import limits, values
from rcreport.spec.tables import headers as heads
from rcreport.spec.tables.headers import CASE, ELEMENT, FORCES, MEASURES, Header, squeezed, word
from rcreport.spec.tables.keys import FileSpec, stated
from rcreport.spec.tables.programs import PROGRAMS, recognised
from rcreport.spec.tables.sheets import SheetRows
from rcreport.spec.tables.workbooks import Cell, Row

_EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")  # thousands, or three decimals
_TURNED = {"M": "My", "My": "M", "V": "Vx", "Vx": "V"}
_ALWAYS_READ = (heads.CASE_KIND, heads.STEP_KIND)  # whatever `ignora` says


def _decimal_mark(text: str) -> str:
    """The decimal mark that a number shows beyond doubt, if it does."""
    found = re.match(r"[+\-−]? ?([0-9.,]+)", text)
    digits = found[1] if found else ""
    marks = re.findall("[.,]", digits)
    if not marks or _EITHER.fullmatch(digits):
        return ""
    return marks[-1] if marks.count(marks[-1]) == 1 else ".,".replace(marks[-1], "")


def _same_unit(one: str, other: str) -> bool:
    return values.canonical(f"1 {one}") == values.canonical(f"1 {other}")


def named_columns(spec: FileSpec) -> dict[str, str]:
    return {squeezed(column): key for key, column in stated(spec.colonne).items()}


class Columns:
    """`places` holds the column of each key; `spares`, the other columns that have a meaning.

    `likeness` is the program that the table looks like, whatever the user has said.
    """

    def __init__(self, grid: SheetRows, spec: FileSpec, shows_title: bool = False) -> None:
        self.spec, self.name, self.title = spec, str(spec.file), grid.title
        self._sheet = f" del foglio {quoted(grid.title)}" if shows_title else ""
        self.headers, self.rows = self._split(grid.rows)
        self._take_units()
        self._check_widths()
        self._split_compounds()
        self.likeness = recognised({name for h in self.headers for name in (h.name, *h.aliases)})
        self.program = PROGRAMS[spec.programma.value] if spec.programma else None
        hidden = {squeezed(name) for name in spec.ignora}
        self.ignored = {
            index
            for index, head in enumerate(self.headers)
            if hidden & head.aliases and head.usual not in _ALWAYS_READ
        }
        self.places: dict[str, int] = {}
        self.spares: dict[int, str] = {}
        self._assign_named()
        self._assign_known()
        self._state_units()
        self.mark = self._mark(grid.separator)

    def at(self, line: int, column: int) -> Source:
        text = self.headers[column].text
        return Source(self.name, line, (quoted(text) if text else str(column + 1)) + self._sheet)

    def all_of(self, key: str) -> list[int]:
        """The column of a key, then any others that could stand for it."""
        own = [self.places[key]] if key in self.places else []
        return own + [index for index, meaning in self.spares.items() if meaning == key]

    def _split(self, rows: list[Row]) -> tuple[list[Header], list[Row]]:
        mapping = named_columns(self.spec)
        place = heads.find_header(rows, mapping)[1]
        self.line, titles = rows[place]
        while titles[-1] == "":
            titles = titles[:-1]
        found, repeated = [heads.header(cell) for cell in titles], [titles]
        if stray := heads.data_among(rows[:place], found, mapping):
            message = (
                f"questa riga ha dei valori, ma precede l'intestazione alla riga {self.line}: "
                "il file deve avere una sola tabella"
            )
            raise refusal(Source(self.name, stray), message)
        if place:
            upper = rows[place - 1][1]
            wider = [heads.header("")] * (len(list(_trimmed(upper))) - len(found))
            if (both := heads.joined(upper, found + wider)) != found + wider:
                found = both
                repeated.append(upper)
        body = [
            row for row in rows[place + 1 :] if all(row[1][: len(old)] != old for old in repeated)
        ]
        return found, body

    def _take_units(self) -> None:
        """From a row beneath the header, if that holds units and no force."""
        cells = [word(cell).strip("[]() -") for cell in self.rows[0][1]] if self.rows else []
        pairs = list(zip(cells, self.headers, strict=False))
        forces = [cell for cell, head in pairs if cell and head.holds_forces]
        known = (c == "Text" or heads.measures(c, *MEASURES.values()) for c in cells)
        if not any(known) or any(re.match(r"\W*\d", cell) for cell in forces) or not forces:
            return
        line, units = self.rows[0]
        for index, (cell, head) in enumerate(pairs):
            if cell and head.unit and head.holds_forces and not _same_unit(cell, head.unit):
                message = f"l'unità {quoted(cell)} contraddice l'intestazione"
                raise refusal(self.at(line, index), message)
            self.headers[index] = head._replace(unit=head.unit or cell)
        self.rows = [row for row in self.rows if row[1] != units]

    def _check_widths(self) -> None:
        width = len(self.headers)
        message = "la riga ha più celle dell'intestazione: una virgola decimale fa da separatore?"
        if long := [n for n, cells in self.rows if any(cell != "" for cell in cells[width:])]:
            raise InputError(
                Problem(Source(self.name, n), message) for n in long[: limits.PROBLEMS]
            )
        self.rows = [(n, [*cells, *[""] * width][:width]) for n, cells in self.rows]

    def _split_compounds(self) -> None:
        for index in reversed(range(len(self.headers))):
            if parts := heads.parts_of(self.headers[index]):
                self.headers[index : index + 1] = parts
                for _, cells in self.rows:
                    cells[index : index + 1] = _cut(word(cells[index]), parts)

    def _assign_named(self) -> None:
        for key, column in stated(self.spec.colonne).items():
            fits = [
                index
                for index, head in enumerate(self.headers)
                if squeezed(column) in head.aliases and index not in self.ignored
            ]
            fits = [index for index in fits if self.headers[index].usual == key] or fits
            if not fits:
                hint = suggestion(column, [head.text for head in self.headers])
                message = f"in {self.name} manca la colonna {quoted(column)}: {hint}"
                raise refusal(self.spec.at("colonne"), message)
            if fits[1:]:
                raise self._twice(key, *fits[:2])
            if fits[0] in self.places.values():
                message = f"colonne: la colonna {quoted(column)} è assegnata due volte"
                raise refusal(self.spec.at("colonne"), message)
            self.places[key] = fits[0]

    def _twice(self, key: str, one: int, other: int) -> InputError:
        both = " e ".join(quoted(self.headers[index].text) for index in (one, other))
        message = f"le colonne {both} valgono entrambe {key}: scegli con «colonne»"
        return refusal(Source(self.name, self.line), message)

    def _meaning(self, head: Header, named: dict[str, int]) -> str:
        """Where the user has given the depth another moment, the shears turn with it."""
        bending = self.headers[named["M"]].name if "M" in named else ""
        if self.program and head.holds_forces:
            key = self.program.key_of(head.name)
            turned = any(
                self.program.key_of(self.headers[index].name) == _TURNED.get(own)
                for own, index in named.items()
            )
            return _TURNED.get(key, key) if turned else key
        if bending in ("my", "momenty", "m2", "m22") and head.usual in _TURNED:
            return ""
        return head.usual

    def _assign_known(self) -> None:
        named, order = dict(self.places), [*heads.OURS, *heads.EXPORTED]
        free = [i for i in range(len(self.headers)) if i not in {*named.values(), *self.ignored}]

        def rank(index: int) -> int:
            name = self.headers[index].name
            if name == "element" and self.likeness:  # the mesh's, beside the member's own name
                return len(order)
            return order.index(name) if name in order else 0

        for index in sorted(free, key=rank):
            head = self.headers[index]
            key = self._meaning(head, named)
            if key and key != heads.SPARE and key not in self.places:
                self.places[key] = index
            elif key and key not in named and head.name in heads.OURS and not self.likeness:
                raise self._twice(key, *sorted((self.places[key], index)))
            elif key and key not in FORCES:
                self.spares[index] = key
        for index in free:
            if self.headers[index].name in heads.MAYBE_ELEMENT and self._names_members(index):
                self.places.setdefault(ELEMENT, index)
                self.spares |= {index: ELEMENT} if self.places[ELEMENT] != index else {}

    def _names_members(self, index: int) -> bool:
        """Not if it may name the combinations, or counts the rows of a plain table."""
        cells = [word(cells[index]) for _, cells in self.rows]
        counts = cells == [str(number) for number in range(1, len(cells) + 1)]
        return bool(self.program or self.likeness) or (CASE in self.places and not counts)

    def _state_units(self) -> None:
        for key, declared in stated(self.spec.unita).items():
            if key not in self.places:
                message = (
                    f"unita: nessuna colonna di {self.name} vale {key}: indicala con «colonne»"
                )
                raise refusal(self.spec.at("unita"), message)
            index = self.places[key]
            head = self.headers[index]
            if head.unit and not _same_unit(declared, head.unit):
                message = f"«unita» dice {quoted(declared)}, il file {quoted(head.unit)}"
                raise refusal(self.at(self.line, index), message)
            self.headers[index] = head._replace(unit=head.unit or declared)

    def _mark(self, separator: str) -> str:
        """The file's decimal mark: as stated, or as its numbers show. Empty if that is in doubt."""
        if self.spec.decimali:
            return "," if self.spec.decimali.value == "virgola" else "."
        numeric = {index for key, index in self.places.items() if key in MEASURES}
        numeric |= {i for i, head in enumerate(self.headers) if head.is_force} - self.ignored
        texts = [c for _, cells in self.rows for i in numeric if isinstance(c := cells[i], str)]
        marks = set(map(_decimal_mark, texts)) - {""}
        if not marks and separator == "," and not any("," in text for text in texts):
            return "."
        return marks.pop() if len(marks) == 1 else ""

    def number(self, cell: Cell, index: int, measure: values.Measure | None) -> tuple[float, str]:
        """The cell's value, which must have one reading, and its unit as it is written."""
        unit = self.headers[index].unit
        if not isinstance(cell, str):
            return cell, unit
        if not cell:
            raise ValueError("la cella è vuota: scrivi 0 se il valore è nullo")
        if cell.startswith("="):
            raise ValueError(
                f"la formula {quoted(cell)} non ha un valore calcolato: apri il foglio in Excel o "
                "LibreOffice, ricalcola (Ctrl+Maiusc+F9) e salva"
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
            in_metres = measure is values.DISTANCE and (own or unit) == "m"
            if not (self.mark or in_metres):
                raise ValueError(
                    f"{quoted(cell)} è ambiguo (migliaia o decimali?): "
                    "accanto a «file» scrivi «decimali: virgola» o «decimali: punto»"
                )
            digits = digits if self.mark in digits else re.sub("[.,]", "", digits)
        return values.to_float(digits, small=True), own or unit

    def quantity(self, cell: Cell, key: str) -> tuple[float, str]:
        """The cell of a key's column in N and mm, and a note where its unit was a weight."""
        index, measure = self.places[key], MEASURES[key]
        size, unit = self.number(cell, index, measure)
        if unit:
            return values.in_base_units(size, unit, measure)
        if size:
            head = f"{self.headers[index].text} [{measure.unit}]"
            raise ValueError(f"manca l'unità: intesta la colonna «{head}», o usa «unita»")
        return 0.0, ""


def _trimmed(cells: list[Cell]) -> Iterator[Cell]:
    last = max((index for index, cell in enumerate(cells) if cell != ""), default=-1)
    return iter(cells[: last + 1])


def _cut(text: str, parts: list[Header]) -> list[Cell]:
    """A part may hold a slash of its own, as the point «1/4» and the combination «SLU/2» do."""
    spaced = re.split(r"/\s+", text)
    pieces = spaced if len(spaced) == len(parts) else text.split("/", len(parts) - 1)
    return [piece.strip() for piece in [*pieces, *[""] * len(parts)][: len(parts)]]
