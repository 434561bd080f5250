"""What every kind of element has in common."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Annotated, TypeVar

from pydantic import Field

from rcreport.errors import Problem, quoted, refusal, suggestion
from rcreport.model.element import Element
from rcreport.model.settings import Choice, Detail, Options, Settings
from rcreport.model.site import Site
from rcreport.ntc.durability import least_cover
from rcreport.spec.fields import Name, OneOrMany
from rcreport.spec.forces import GivenForces
from rcreport.spec.matter import Prose
from rcreport.spec.settings import SettingsSpec
from rcreport.spec.values import fold
from rcreport.trace import Datum

T = TypeVar("T")


@dataclass
class Context:
    """What an element may draw on beyond its own keys."""

    project: SettingsSpec
    forces: GivenForces
    options: Options
    life: Datum
    doubts: list[Problem] = field(default_factory=list)
    site: Site | None = None

    def warnings(self) -> list[Problem]:
        return self.doubts + self.forces.warnings()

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


class StructureSpec(ElementSpec):
    """An element made of members. `dettaglio` names those to be worked in full, or a level for all."""

    dettaglio: Annotated[list[Name], Field(min_length=1), OneOrMany()] | None = None

    def _level(self) -> Detail | None:
        typed = fold(self.dettaglio[0]) if self.dettaglio and not self.dettaglio[1:] else ""
        return Detail(typed) if typed in list(Detail) else None

    def own_settings(self, context: Context) -> Settings:
        settings, level = context.settings(self), self._level()
        if level is None:
            return settings
        if self.opzioni and self.opzioni.dettaglio:
            raise refusal(self.at("dettaglio"), "«dettaglio» è indicato più volte: tienine uno")
        detail = Choice(level, self.at("dettaglio"))
        return replace(settings, options=replace(settings.options, detail=detail))

    def in_full(self, members: Sequence[Element]) -> tuple[str, ...]:
        known = {member.id.removeprefix(f"{self.id}.").upper(): member.id for member in members}
        names = [] if self._level() else self.dettaglio or []
        names = [name.removeprefix(f"{self.id}.") for name in names]
        for name in (name for name in names if name.upper() not in known):
            message = f"dettaglio: l'asta {quoted(name)} non esiste: {suggestion(name, known)}"
            raise refusal(self.at("dettaglio"), message)
        return tuple(known[name.upper()] for name in names)
