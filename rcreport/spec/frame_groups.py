"""The keys of a frame that apply to some of its floors, lines or members."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Annotated, Any, Self, TypeVar

from pydantic import Field, model_validator

from rcreport.spec.beam import Length
from rcreport.spec.beam_steel import BarsKey, StirrupsKey
from rcreport.spec.column import CageKey, ShaftSpec, TiesKey
from rcreport.spec.document import Entries
from rcreport.spec.fields import (
    FIRST,
    SECOND,
    Force,
    Name,
    Numbers,
    OneOrMany,
    Size,
    Spec,
    told_apart,
)
from rcreport.spec.loads import LoadSpec
from rcreport.spec.outline import OutlineSpec
from rcreport.spec.reinforcement import CoverKey

_Lines = Annotated[list[Name], Field(min_length=1), OneOrMany()]


def is_by_member(node: Any) -> bool:
    """Whether a value is given member by member, as in `barre: {T1: ..., T2: ...}`."""
    return isinstance(node, Entries) and any(
        re.fullmatch(
            r"([BRST]|P[A-Z]+)\d+|[TP][A-Z\d]+\.\d+[A-Z]?|TF[A-Z\d]+|C\w+-\w+", key.upper()
        )
        for key in node
    )


_Key = TypeVar("_Key")
ByMember = Annotated[
    Annotated[dict[Name, _Key], FIRST] | Annotated[_Key, SECOND], told_apart(is_by_member)
]


class BandSpec(Spec):
    """La fascia piena del solaio che collabora con la trave, per ciascun lato."""

    sporgenza: Size
    spessore: Size


class BeamsSpec(Spec):
    piani: Numbers | None = None
    campate: Numbers | None = None
    sezione: OutlineSpec | None = None
    fascia_piena: BandSpec | None = None
    copriferro: CoverKey | None = None
    barre: ByMember[BarsKey] | None = None
    staffe: ByMember[StirrupsKey] | None = None


class ColumnsSpec(Spec):
    piani: Numbers | None = None
    fili: _Lines | None = None
    sezione: ShaftSpec | None = None
    copriferro: CoverKey | None = None
    l0_fuori_piano: Length | None = None
    barre: ByMember[CageKey] | None = None
    staffe: ByMember[TiesKey] | None = None


class OverhangsSpec(Spec):
    sx: Length | None = None
    dx: Length | None = None
    piani: Numbers | None = None

    @model_validator(mode="after")
    def _has_a_side(self) -> Self:
        if not (self.sx or self.dx):
            raise ValueError("manca la luce dello sbalzo: indica sx o dx")
        return self


class FrameLoadSpec(LoadSpec):
    piani: Numbers | None = None
    fili: _Lines | None = None
    H: Force | None = None


def setting(groups: Sequence[Spec], key: str, member: str) -> Any:
    """The last value that the groups give a member; None if none does."""
    for group in reversed(groups):
        value = getattr(group, key)
        if isinstance(value, dict):
            value = {name.upper(): item for name, item in value.items()}.get(member)
        if value is not None:
            return value
    return None
