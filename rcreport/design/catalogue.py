"""What a site can be asked for: diameters, pitches, rounded lengths."""

from __future__ import annotations

import math

from rcreport.model.section import Stirrups, bar_area
from rcreport.model.settings import Settings
from rcreport.results.schedule import STEEL_DENSITY
from rcreport.trace import Datum

BEAM_BARS = (12.0, 14.0, 16.0, 18.0, 20.0, 22.0, 24.0, 26.0, 28.0, 30.0)
JOIST_BARS = (8.0, 10.0, 12.0, 14.0, 16.0, 18.0)
_THIN_BARS = (8.0, 10.0)  # for a steel that is made in none of the usual sizes
PITCHES = (300.0, 250.0, 200.0, 150.0, 125.0, 100.0, 75.0, 50.0)
STEP = 50.0  # lengths are multiples of this
SHORTEST_HOOK = 150.0
POSITION_COST = 4.0  # kg of steel worth spending to have one position less


def diameters(settings: Settings, usual: tuple[float, ...]) -> tuple[float, ...]:
    """The user's sizes or else the usual ones, among those in which the steel is made."""
    chosen, is_made = settings.options.diameters, settings.steel.is_made_in
    if chosen:
        return tuple(filter(is_made, chosen.value))
    return tuple(filter(is_made, usual)) or tuple(filter(is_made, _THIN_BARS))


def stirrup_diameters(settings: Settings) -> tuple[float, ...]:
    return tuple(filter(settings.steel.is_made_in, settings.options.stirrup_diameters.value))


def designed(value: float) -> Datum:
    return Datum(float(value), designed=True)


def stirrups(diameter: float, pitch: float, legs: float) -> Stirrups:
    return Stirrups(designed(diameter), designed(pitch), designed(legs), designed(90))


def up(length: float, step: float = STEP) -> float:
    return step * math.ceil(length / step - 1e-9)


def down(length: float, step: float = STEP) -> float:
    return step * math.floor(length / step + 1e-9)


def weight(diameter: float, length: float) -> float:
    return bar_area(diameter) * length * STEEL_DENSITY * 1e-9


def hook(needed: float, room: float) -> float:
    """A hook's length: a round one, or all of the whole centimetres that `room` holds."""
    return min(max(up(needed), SHORTEST_HOOK), down(room, 10))
