"""Materials, environment and options: set for the project, overridden by an element."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import StrEnum
from typing import Generic, NamedTuple, TypeVar

from rcreport.errors import Source
from rcreport.trace import Datum

T = TypeVar("T")


class Choice(NamedTuple, Generic[T]):
    """A setting that is not a number; with no source it is a default."""

    value: T
    source: Source | None = None


class Law(StrEnum):
    PARABOLA = "parabola-rettangolo"
    TRIANGLE = "triangolo-rettangolo"
    BLOCK = "stress-block"


class Detail(StrEnum):
    BRIEF = "sintetico"
    STANDARD = "standard"
    FULL = "completo"


@dataclass(frozen=True)
class Concrete:
    """`strength` is f_ck, or R_ck when `cubic`."""

    name: str
    strength: Datum
    cubic: bool = False
    gamma_c: Datum = Datum(1.5)
    alpha_cc: Datum = Datum(0.85)
    aggregate: Datum = Datum(20.0)
    consistency: Choice[str] | None = None


@dataclass(frozen=True)
class Steel:
    """`sizes` are the least and the greatest diameter in which the grade is made."""

    name: str
    f_yk: Datum
    E_s: Datum = Datum(200_000.0)
    gamma_s: Datum = Datum(1.15)
    eps_su: Datum | None = None
    sizes: tuple[float, float] = (0.0, math.inf)

    def is_made_in(self, diameter: float) -> bool:
        return self.sizes[0] <= diameter <= self.sizes[1]


class Factors(NamedTuple):
    favourable: Datum
    unfavourable: Datum


@dataclass(frozen=True)
class Options:
    law: Choice[Law] = Choice(Law.PARABOLA)
    cot_theta: Choice[float | None] = Choice(None)  # None: the optimal angle
    modular_ratio: Datum = Datum(15.0)
    bond: Choice[str] = Choice("auto")  # or "buona" or "scarsa" for every bar
    anchorage: Datum | None = None  # in diameters, in place of the length from f_bd
    diameters: Choice[tuple[float, ...]] | None = None  # what `auto` may choose among
    stirrup_diameters: Choice[tuple[float, ...]] = Choice((8.0, 10.0, 12.0))
    sizing_cover: Datum | None = None  # from the stretched face to the steel, before bars are known
    creep: Datum | None = None
    alpha_e: Datum | None = None  # in the crack width, in place of E_s/E_cm
    sag_ratio: Datum = Datum(250.0)
    cover_tolerance: Datum = Datum(10.0)
    detail: Choice[Detail] = Choice(Detail.STANDARD)
    gamma_g1: Factors = Factors(Datum(1.0), Datum(1.3))
    gamma_g2: Factors = Factors(Datum(0.8), Datum(1.5))
    gamma_q: Factors = Factors(Datum(0.0), Datum(1.5))


@dataclass(frozen=True)
class Settings:
    concrete: Concrete
    steel: Steel
    environment: Choice[str]  # an environment or an exposure class: the severest stated
    options: Options
    life: Datum = Datum(50.0)  # years
    exposures: tuple[str, ...] = ()  # every exposure class stated
