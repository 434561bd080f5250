"""What every kind of element has in common."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from rcreport.errors import Problem, refusal
from rcreport.model.project import Element
from rcreport.model.settings import Choice, Options, Settings
from rcreport.ntc.durability import least_cover
from rcreport.spec import limits
from rcreport.spec.fields import Name, Spec, collected, validate
from rcreport.spec.folder import Folder
from rcreport.spec.matter import Prose
from rcreport.spec.settings import SettingsSpec
from rcreport.spec.tables.file import ForcesFile
from rcreport.spec.tables.headers import ELEMENT
from rcreport.spec.tables.keys import FileSpec
from rcreport.trace import Datum

T = TypeVar("T")
S = TypeVar("S", bound=Spec)


@dataclass
class Context:
    """What an element may draw on beyond its own keys."""

    project: SettingsSpec
    folder: Folder
    options: Options
    life: Datum
    tables: dict[str, ForcesFile] = field(default_factory=dict)
    doubts: list[Problem] = field(default_factory=list)
    combinations: int = 0

    def rows(
        self, key: list[S] | FileSpec, row: type[S], element: ElementSpec, wanted: Sequence[str]
    ) -> list[S]:
        """An element's `sollecitazioni`, whether written in the project or read from a file."""
        if isinstance(key, list):
            self._count(len(key), element)
            return key
        name = key.reading
        if name not in self.tables:
            self.tables[name] = ForcesFile(key, self.folder)
        if key.elemento and ELEMENT not in self.tables[name].columns:
            message = f"{key.file} non ha una colonna con gli elementi: indicala con «colonne»"
            raise refusal(key.at("elemento"), message)
        nodes = self.tables[name].rows_for(key.elemento or element.id, wanted, key.source)
        self._count(len(nodes), element)
        return collected(nodes, lambda node: validate(row, node))

    def _count(self, rows: int, element: ElementSpec) -> None:
        self.combinations += rows
        if self.combinations > limits.COMBINATIONS:
            message = (
                f"il progetto supera il limite di {limits.COMBINATIONS} righe di sollecitazioni"
            )
            raise refusal(element.at("sollecitazioni"), message)

    def warnings(self) -> list[Problem]:
        """With the doubts, the columns and rows of the files that no element has used."""
        found = list(self.doubts)
        for table in self.tables.values():
            used = {
                owner
                for other in self.tables.values()
                if other.name == table.name
                for owner in other.used
            }
            found += table.warnings + table.unclaimed(used)[: limits.PROBLEMS]
        return found

    def settings(self, element: SettingsSpec) -> Settings:
        self.doubts += element.dropped_factors(self.project)
        return element.settings(self.project, self.options, self.life)


def cover_for(cover: Datum | Choice[None], settings: Settings, *, slab: bool = False) -> Datum:
    """The user's cover or, for `auto`, the least that the code asks for."""
    if isinstance(cover, Datum):
        return cover
    concrete = settings.concrete
    least, _ = least_cover(
        settings.environment.value,
        concrete.strength.value,
        concrete.cubic,
        slab,
        settings.life.value,
    )
    return Datum(least + settings.options.cover_tolerance.value, cover.source, designed=True)


class ElementSpec(SettingsSpec):
    id: Name
    tipo: Name
    note: Prose | None = None

    def each(self, key: str, items: Sequence[T] | None, count: int, what: str) -> tuple[T, ...]:
        """One value for all, or one each."""
        if items is not None and len(items) not in (1, count):
            message = (
                f"{key}: serve un solo valore, oppure uno per {what} ({count}), non {len(items)}"
            )
            raise refusal(self.at(key), message)
        return tuple(items or ()) * (count if items and len(items) == 1 else 1)

    def build(self, context: Context) -> Element:
        raise NotImplementedError
