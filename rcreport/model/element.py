"""What every kind of element of a project has."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rcreport.errors import Source
from rcreport.model.settings import Settings
from rcreport.trace import Datum


class GivenForce(NamedTuple):
    """`key` is the force's name in a table, such as M; `row` tells the combination and the place."""

    row: str
    key: str
    datum: Datum | None


@dataclass(frozen=True, kw_only=True)
class Element:
    """`in_full` are the ids of the members that the report is to work in full."""

    id: str
    source: Source
    settings: Settings
    in_full: tuple[str, ...] = ()

    @property
    def kind(self) -> str:
        """Its `tipo`."""
        raise NotImplementedError

    @property
    def members(self) -> Sequence[Element]:
        """Those of a structure, each an element in its own right."""
        return ()

    def given_forces(self) -> Iterator[GivenForce]:
        """The forces that come from the engineer rather than from loads."""
        return iter(())
