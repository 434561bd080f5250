"""What every kind of element has in common."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from rcreport.errors import refusal
from rcreport.model.project import Element
from rcreport.spec.fields import Name
from rcreport.spec.folder import Folder
from rcreport.spec.settings import SettingsSpec

T = TypeVar("T")


@dataclass(frozen=True)
class Context:
    """What an element may draw on beyond its own keys."""

    project: SettingsSpec
    folder: Folder


class ElementSpec(SettingsSpec):
    id: Name
    tipo: Name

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
