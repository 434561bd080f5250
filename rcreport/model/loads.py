"""Loads on a beam, as the user gave them."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from rcreport.errors import Source
from rcreport.model.site import Site
from rcreport.trace import Datum


class Nature(StrEnum):
    G1 = "G1"
    G2 = "G2"
    Q = "Q"
    FACTORED = "SLU"


@dataclass(frozen=True)
class Action:
    """Loads that vary together. `psi` is the user's own, in place of the `family`'s."""

    nature: Nature
    family: str = ""
    psi: tuple[Datum, ...] = ()

    @property
    def name(self) -> str:
        return f"{self.nature} ({self.family})" if self.family else str(self.nature)


class Line(NamedTuple):
    """A load per unit length; `at_end` makes it trapezoidal."""

    q: Datum
    at_end: Datum | None = None


class Surface(NamedTuple):
    p: Datum


class Finish(NamedTuple):
    thickness: Datum
    unit_weight: Datum


class Partitions(NamedTuple):
    weight: Datum


class Imposed(NamedTuple):
    """The load that the code gives for a category."""

    category: str


class Snow(NamedTuple):
    """The site's snow, on a flat roof or on one of this `pitch`."""

    site: Site
    pitch: Datum | None = None


class Point(NamedTuple):
    force: Datum
    z: Datum


class EndMoment(NamedTuple):
    """The bending moment at an end of the beam."""

    moment: Datum
    z: Datum


Intensity = Line | Surface | Finish | Partitions | Imposed | Snow


@dataclass(frozen=True)
class Load:
    """A distributed load lies on each of its `stretches`, whose ends are in mm from the left."""

    name: str
    source: Source
    action: Action
    size: Intensity | Point | EndMoment
    stretches: tuple[tuple[Datum, Datum], ...] = ()
    category: str = ""
    eccentricity: Datum | None = None  # across the beam, from its axis
