"""Which way a table's axes and signs run; refuses a table that leaves that in doubt."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from rcreport.errors import InputError, Problem, Source, quoted, warning
from rcreport.spec.tables.columns import Columns
from rcreport.spec.tables.headers import NODE
from rcreport.spec.tables.keys import stated
from rcreport.spec.tables.programs import PROGRAMS
from rcreport.spec.tables.rows import ForceRow, Remarks, grouped

_MEMBER_AXES = {"mz", "vz", "fx", "fy", "fz", "momenty", "momentz", "sheary", "shearz"}
_AXIAL_KEY = "«trazione_positiva: true» se nel file N è positivo di trazione, altrimenti false"
_MOMENT_KEY = (
    "«momento_invertito: true» se nel file M è positivo quando tende il lembo superiore, "
    "altrimenti false"
)


class Signs:
    """`turned` are the forces whose sign is the opposite of ours."""

    def __init__(self, columns: Columns) -> None:
        self.columns, self.spec, self.program = columns, columns.spec, columns.program
        self.lookalike = None if self.program else PROGRAMS.get(columns.likeness)
        self.source = Source(columns.name, columns.line)
        names = {head.name for head in columns.headers}
        # With Vx and Vy, z runs along the member and the axes are ours.
        upright = names >= {"vx", "vy"} and "vz" not in names
        self.has_member_axes = bool(names & _MEMBER_AXES) and not upright
        choices = (
            ("N", self.spec.trazione_positiva, self.program and self.program.axial),
            ("M", self.spec.momento_invertito, self.program and self.program.moment),
        )
        self.turned = [
            key
            for key, told, usual in choices
            if (told.value if told else usual and usual.opposite)
        ]

    def _refusal(self, doubt: str, keys: str) -> Problem:
        if self.lookalike:
            line = f"«programma: {self.columns.likeness}»"
            message = (
                f"la tabella sembra di {self.lookalike.title}, e {doubt}: accanto a «file» "
                f"scrivi {line}, oppure {keys}"
            )
            return Problem(self.source, message)
        return Problem(self.source, f"{doubt}: accanto a «file» scrivi {keys}")

    def misfit(self) -> Iterator[Problem]:
        """The table is not the stated program's, or its axes are a member's and are not stated."""
        columns, likeness = self.columns, PROGRAMS.get(self.columns.likeness)
        bending = columns.headers[columns.places["M"]].name if "M" in columns.places else ""
        if "M" in stated(self.spec.colonne):
            return
        if self.program and (not bending or (likeness and likeness.forces != self.program.forces)):
            hint = f"scrivi «programma: {columns.likeness}»" if likeness else "usa «colonne»"
            message = (
                f"le colonne di {columns.name} non sono quelle di {self.program.title}: {hint}"
            )
            yield Problem(self.spec.at("programma"), message)
        elif not self.program and self.has_member_axes and bending in ("", "mx"):
            names = [h.text for h in columns.headers if h.holds_forces]
            doubt = f"ha gli assi locali dell'asta ({', '.join(names)})"
            yield self._refusal(
                doubt if self.lookalike else f"la tabella {doubt}",
                "«colonne», con il momento che flette l'altezza e il suo taglio, come {M: My, V: Vz}",
            )

    def doubts(self, rows: Sequence[ForceRow], bends_both_ways: bool) -> Iterator[Problem]:
        """A section that `bends_both_ways` alike, as a column does, is not told by the sign of M."""
        if not self.spec.trazione_positiva and any(row.value("N") for row in rows):
            yield from self._axial_doubt()
        if self.spec.momento_invertito or bends_both_ways or not any(r.value("M") for r in rows):
            return
        if self.program and not self.program.moment.confirmed:
            yield self._unconfirmed(
                "M", "momento_invertito", self.program.moment.opposite, _MOMENT_KEY
            )
        elif self.lookalike and self.lookalike.moment.opposite:
            yield self._refusal("lì M è positivo quando tende il lembo superiore", _MOMENT_KEY)

    def _unconfirmed(self, force: str, key: str, likely: bool, how: str) -> Problem:
        assert self.program
        message = (
            f"il segno di {force} in {self.program.title} non è confermato dalla sua documentazione: "
            f"controllalo nel modello e scrivi {how} (di norma «{key}: {str(likely).lower()}»)"
        )
        return Problem(self.spec.at("programma"), message)

    def _axial_doubt(self) -> Iterator[Problem]:
        head = self.columns.headers[self.columns.places["N"]]
        if self.program:
            if not self.program.axial.confirmed:
                yield self._unconfirmed(
                    "N", "trazione_positiva", self.program.axial.opposite, _AXIAL_KEY
                )
        elif self.lookalike:
            if self.lookalike.axial.opposite and head.usual != "N":
                # Not a member's axial force: a reaction, say, which is positive in compression.
                doubt = f"il segno di {quoted(head.text)} dipende dalla tabella"
                yield Problem(self.source, f"{doubt}: accanto a «file» scrivi {_AXIAL_KEY}")
            elif self.lookalike.axial.opposite:
                yield self._refusal(f"lì {quoted(head.text)} è positivo di trazione", _AXIAL_KEY)
        elif "N" not in stated(self.spec.colonne) and (
            self.has_member_axes or head.name.startswith("axial")
        ):
            yield self._refusal(
                f"il segno di {quoted(head.text)} dipende dal programma", _AXIAL_KEY
            )

    def warn(self, rows: Sequence[ForceRow], remarks: Remarks) -> None:
        """Of an N that is taken as ours, though its name suggests a program's."""
        if self.spec.trazione_positiva or self.program or self.lookalike:
            return
        if any(row.value("N") for row in rows):
            index = self.columns.places["N"]
            if self.has_member_axes or self.columns.headers[index].name.startswith(("p", "axial")):
                finding = "lo sforzo normale è preso positivo di compressione"
                advice = "molti programmi lo danno positivo di trazione; indica «trazione_positiva»"
                remarks.warnings.append(
                    warning(self.columns.at(self.columns.line, index), finding, advice)
                )

    def within_member(self, rows: list[ForceRow], remarks: Remarks) -> list[ForceRow]:
        """Forces on a member's two ends, turned into those in its sections."""
        meanings = {*self.columns.places, *(head.usual for head in self.columns.headers)}
        if not (self.program and self.program.end_forces) or "z" in meanings:
            return rows
        if NODE not in meanings:
            message = (
                "non si sa se le righe sono azioni sugli estremi o sollecitazioni nelle sezioni: "
                "esporta anche la colonna Node o Dist, o indica le ascisse con «colonne: {z: …}»"
            )
            raise InputError([Problem(self.source, message)])
        ends = grouped(rows, lambda row: (row.member, row.name, row.bound)).values()
        if odd := next((pair for pair in ends if len(pair) != 2 or pair[0].bound), None):
            message = "le azioni di estremità vogliono due righe per asta e combinazione, e non un inviluppo"
            raise InputError([Problem(odd[0].source, message)])
        remarks.notes.append("le azioni sul secondo estremo di ogni asta sono cambiate di segno")
        seconds = {id(pair[1]) for pair in ends}
        return [row.turned(row.forces) if id(row) in seconds else row for row in rows]

    def flipped_ends(self, rows: Sequence[ForceRow], remarks: Remarks) -> Iterator[Problem]:
        """Two rows of one member and case with opposite N of like size are forces on its ends."""
        names = {head.name for head in self.columns.headers}
        pairs = grouped(rows, lambda row: (row.member, row.name, row.bound)).values()
        for one, other in (pair for same in pairs if len(same) == 2 for pair in pairwise(same)):
            a, b = one.value("N"), other.value("N")
            at_nodes = bool(self.lookalike and self.lookalike.end_forces and "node" in names)
            if one.name and (at_nodes or (a * b < 0 and abs(a + b) < 0.2 * max(abs(a), abs(b)))):
                doubt = (
                    "le sue due righe sembrano azioni sugli estremi, che cambiano segno "
                    "dall'uno all'altro"
                )
                if at_nodes:
                    yield self._refusal(doubt, "esporta le sollecitazioni nelle sezioni")
                else:
                    finding = (
                        f"in {quoted(one.name)} N cambia segno tra due righe, ed è preso così com'è"
                    )
                    advice = "se sono azioni sugli estremi dell'asta, esporta quelle nelle sezioni"
                    remarks.warnings.append(warning(other.source, finding, advice))
                return

    def upward_beam(self) -> Problem | None:
        """For a beam whose loads would all act upwards: the refusal, unless the sign of M is known."""
        if self.spec.momento_invertito or not self.lookalike or self.lookalike.moment.confirmed:
            return None
        return self._refusal("i suoi momenti darebbero carichi tutti verso l'alto", _MOMENT_KEY)
