"""The site: where the work stands, and what the code's maps say of it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from rcreport.errors import Source
from rcreport.model.settings import Choice
from rcreport.trace import Datum

SITE = "sito"  # its key, and the first part of its steps' ids


class Coordinates(NamedTuple):
    latitude: Datum
    longitude: Datum
    datum: Choice[str]


class Stated(NamedTuple):
    """The hazard of one limit state, as the engineer gives it."""

    state: str
    a_g: Datum
    F_0: Datum
    T_C: Datum


class WindSite(NamedTuple):
    """With no `category`, it follows from the roughness and the distance from the sea."""

    zone: Choice[int]
    category: Choice[str] | None = None
    roughness: Choice[str] = Choice("D")
    distance: Datum = Datum(0.0)


class SnowSite(NamedTuple):
    zone: Choice[str]
    exposure: Choice[str] = Choice("normale")


@dataclass(frozen=True)
class Site:
    """The hazard is `stated`, or the `island`'s, or else the grid's at the `coordinates`.

    `use_class` is empty only if there is no hazard. Wind and snow come with an `altitude`.
    """

    source: Source
    use_class: str
    life: Datum
    coordinates: Coordinates | None = None
    island: str = ""
    stated: tuple[Stated, ...] = ()
    soil: Choice[str] | None = None
    topography: Choice[str] = Choice("T1")
    province: str = ""
    altitude: Datum | None = None
    wind: WindSite | None = None
    snow: SnowSite | None = None

    @property
    def has_hazard(self) -> bool:
        return bool(self.coordinates or self.island or self.stated)
