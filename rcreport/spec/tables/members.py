"""Which of a file's rows are an element's own."""

from __future__ import annotations

from collections.abc import Sequence

from rcreport.errors import Problem, quoted, refusal, suggestion, warning
from rcreport.spec.tables import headers as heads
from rcreport.spec.tables.headers import ELEMENT, STOREY, word
from rcreport.spec.tables.keys import FileSpec
from rcreport.spec.tables.records import Record
from rcreport.spec.tables.rows import Remarks, grouped
from rcreport.spec.tables.states import listed


class Members:
    """A file's records by each of the names of their member."""

    def __init__(self, records: Sequence[Record]) -> None:
        self.records, self.columns = records, records[0].columns
        self.by_name = [
            grouped(records, lambda record, i=i: record.members[i].casefold())  # type: ignore[misc]
            for i in range(min(len(record.members) for record in records))
        ]

    def _named(self, name: str) -> list[Record]:
        """A script that rewrites a table may turn member 7 into 7.0."""
        spellings = [name.casefold(), *[f"{name}.0", f"{name},0"] * name.isdigit()]
        return next((index[s] for s in spellings for index in self.by_name if s in index), [])

    def select(self, element: str, spec: FileSpec, remarks: Remarks) -> list[list[Record]]:
        """Member by member."""
        if not self.by_name:
            self._look_for_names(element, spec, remarks)
            return [self._on_storey(list(self.records), spec, remarks)]
        # In [21,22] the comma reads as a decimal one.
        names = [
            part
            for name in spec.elemento
            for part in ([name] if self._named(name) else name.split(","))
        ]
        known = [same[0].members[0] for same in self.by_name[0].values()]
        index = self.columns.places[ELEMENT]
        if not (names or self._named(element)) and len(known) == 1 and self._may_be_a_label(index):
            finding = f"la tabella è tutta di {quoted(known[0])}, ed è presa per {quoted(element)}"
            source = self.columns.at(self.records[0].line, index)
            remarks.warnings.append(
                warning(source, finding, f"se è giusto scrivi «elemento: {known[0]}»")
            )
            names = known
        if len({name.casefold() for name in names}) < len(names):
            raise refusal(spec.at("elemento"), "elemento: la stessa asta è indicata due volte")
        for name in (name for name in names or [element] if not self._named(name)):
            hint = suggestion(name, known[:20]) + ("" if names else ", con la chiave «elemento»")
            raise refusal(
                spec.at("elemento"), f"in {spec.file} non ci sono righe per {quoted(name)}: {hint}"
            )
        return [self._on_storey(self._named(name), spec, remarks) for name in names or [element]]

    def _may_be_a_label(self, index: int) -> bool:
        return self.columns.headers[index].name not in heads.OURS and not self.columns.program

    def _look_for_names(self, element: str, spec: FileSpec, remarks: Remarks) -> None:
        """With no column of members all rows are the element's, which another column may belie."""
        columns = self.columns
        if spec.elemento:
            message = f"{spec.file} non ha una colonna con gli elementi: indicala con «colonne»"
            raise refusal(spec.at("elemento"), message)
        for index, head in enumerate(columns.headers):
            if index in columns.places.values() or head.holds_forces:
                continue
            names = {word(r.cells[index]).casefold() for r in self.records if r.columns is columns}
            source, key = columns.at(columns.line, index), f"«colonne: {{elemento: {head.text}}}»"
            if index in columns.ignored:
                if head.usual == ELEMENT and len(names) > 1:
                    finding = f"{quoted(element)} è verificato con le righe di {len(names)} aste"
                    remarks.warnings.append(
                        warning(source, finding, "per le sue sole, toglila da «ignora»")
                    )
            elif element.casefold() in names and len(names) > 1 and not element.isdigit():
                raise refusal(
                    source, f"la colonna contiene {quoted(element)} e altri nomi: indica {key}"
                )

    def _on_storey(self, records: list[Record], spec: FileSpec, remarks: Remarks) -> list[Record]:
        storeys, columns = grouped(records, lambda record: record.storey), self.columns
        wanted = {name.casefold() for name in spec.piano}
        if wanted and STOREY not in columns.places:
            message = (
                f"{spec.file} non ha una colonna con i piani: indicala con «colonne: {{piano: …}}»"
            )
            raise refusal(spec.at("piano"), message)
        for name in spec.piano:
            if name.casefold() not in map(str.casefold, storeys):
                message = (
                    f"in {spec.file} l'asta non ha righe al piano {quoted(name)}: "
                    f"{suggestion(name, storeys)}"
                )
                raise refusal(spec.at("piano"), message)
        if wanted:
            return [record for record in records if record.storey.casefold() in wanted]
        if len(storeys) > 1:
            source = columns.at(columns.line, columns.places[STOREY])
            finding = f"le righe dell'asta sono di più piani ({listed(storeys)})"
            advice = f"scegli con «piano: {next(iter(storeys))}», o elencane più d'uno"
            if columns.program or columns.likeness:
                raise refusal(source, f"{finding}: {advice}")
            remarks.warnings.append(warning(source, finding, advice))
        return records

    def unclaimed(self, used: set[tuple[str, int]]) -> list[Problem]:
        """Members that no element has taken. A program's table is expected to have many."""
        if not self.by_name or self.columns.program:
            return []
        return [
            Problem(
                first.columns.at(first.line, first.columns.places[ELEMENT]),
                f"nessun elemento usa le righe di {quoted(first.members[0])}",
            )
            for same in self.by_name[0].values()
            if all((record.columns.title, record.line) not in used for record in same)
            for first in same[:1]
        ]
