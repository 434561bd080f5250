"""What every kind of element has in common."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from rcreport.errors import Problem, refusal
from rcreport.model.project import Element
from rcreport.model.settings import Choice, Options, Settings
from rcreport.ntc.durability import least_cover
from rcreport.spec.fields import Name
from rcreport.spec.forces import GivenForces
from rcreport.spec.matter import Prose
from rcreport.spec.settings import SettingsSpec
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
