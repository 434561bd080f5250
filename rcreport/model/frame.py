"""A plane frame on a regular grid: one continuous beam a floor, one column a line and storey."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from rcreport.model.beam import Beam
from rcreport.model.column import Column
from rcreport.model.element import Element
from rcreport.model.loads import Action
from rcreport.model.settings import Choice
from rcreport.trace import Datum


class Base(StrEnum):
    FIXED = "incastro"
    PINNED = "cerniera"
    ROLLER = "carrello"


class StoreyForce(NamedTuple):
    """A horizontal force on a floor, counted from 0. It acts either way."""

    floor: int
    action: Action
    force: Datum


@dataclass(frozen=True, kw_only=True)
class Frame(Element):
    """`columns` is by storey, then by line from the left."""

    beams: tuple[Beam, ...]
    columns: tuple[tuple[Column, ...], ...]
    bases: Choice[tuple[Base, ...]]
    braced: Choice[bool]
    self_weight: Choice[bool]
    wind: tuple[StoreyForce, ...]

    @property
    def kind(self) -> str:
        return "telaio"

    @property
    def members(self) -> list[Beam | Column]:
        return [*self.beams, *(column for storey in self.columns for column in storey)]
