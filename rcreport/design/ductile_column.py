"""Hoops for a column that §7.4 governs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from rcreport.design import catalogue
from rcreport.design.catalogue import PITCHES, designed
from rcreport.errors import InputError
from rcreport.members.column.capacity import Capacity
from rcreport.members.column.confinement import Hoops
from rcreport.members.column.hinging import Hinging
from rcreport.members.column.shaft import BareColumn, ReinforcedColumn
from rcreport.model.column import Column
from rcreport.ntc import columns
from rcreport.ntc import ductile_columns as code
from rcreport.sections import shear
from rcreport.sections.materials import Materials
from rcreport.trace import Check, Step, Trace

BARS = (14.0, 16.0, 20.0, 24.0, 28.0)  # few, so that a building has few kinds of column
_PITCHES = sorted({*PITCHES, 60.0}, reverse=True)
# The column below is taken as no stronger than this share: its bars will come up to the foot.
_BELOW = 0.5
_EASY_PITCH = 75.0  # below this a thicker hoop is tried first


class Wants(NamedTuple):
    """What the joints ask of a column being designed, about x and about y, in bare numbers.

    `moments` is its least resistance; `above` that of the column on it; `shared` is what it and
    the one below will have together.
    """

    moments: Sequence[float] = (0.0, 0.0)
    above: Sequence[float] = (0.0, 0.0)
    shared: Sequence[float] = (0.0, 0.0)


def scratch(column: Column) -> ReinforcedColumn:
    t = Trace("prova")
    return ReinforcedColumn(BareColumn(column, t), Materials(t, column.settings), column)


def least_moments(capacity: Capacity) -> list[float]:
    return [float(min(curve[0], curve[-1])) for curve in (capacity.curves[0], capacity.curves[-1])]


def _sizes(column: Column) -> list[float]:
    return sorted(catalogue.stirrup_diameters(column.settings))


def _pitched(capacity: Capacity, wants: Wants, failures: list[Check]) -> Column | None:
    """The column with the widest pitches that its capacity shear and its confinement allow."""
    shaft, hinging, t = capacity.shaft, capacity.hinging, capacity.shaft.trace
    column = shaft.column
    assert column.stirrups

    def bare(value: float, name: str, unit: str) -> Step:
        return t.scope(name).result(value, "v", unit, "", ())

    beyond = [
        (
            bare(min(max(shared - own, 0.0), _BELOW * own), f"inf{i}", "kNm"),
            bare(above, f"sup{i}", "kNm"),
        )
        for i, (own, shared, above) in enumerate(
            zip(least_moments(capacity), wants.shared, wants.above, strict=True)
        )
    ]
    demands, angle = capacity.shears(beyond), shear.given_angle(t, column.settings.options)
    usual, failed = None, []
    for pitch in (p for p in _PITCHES if p <= columns.PITCH_MAX.value(phi=shaft.cage.thinnest)):
        step, scope = bare(pitch, f"s{pitch}", "mm"), t.scope(f"passo{pitch}")
        if usual is None:
            failed = [c for c in capacity.check_shear(scope, demands, step, angle) if c.failed]
            usual = None if failed else pitch
        if usual and not (
            failed := [c for c in Hoops(scope, shaft, hinging, step).checks if c.failed]
        ):
            usual = pitch if hinging.is_all_critical else usual
            stirrups = replace(column.stirrups, pitch=designed(usual))
            return replace(column, stirrups=stirrups, critical_pitch=designed(pitch))
        if any(check.rule in (code.HELD_SPACING, code.HOOP_SIZE) for check in failed):
            break
    failures += failed[:1]
    return None


def with_hoops(
    column: Column, hinging: Hinging, wants: Wants, failures: list[Check]
) -> Iterator[Column]:
    """`column` has a cage. Trials from the lightest; none if the cage cannot do what is wanted."""
    assert column.cage
    legs, found = max(column.cage.along_b, column.cage.along_h) if column.cage.along_h else 2, []
    thinnest = columns.TIE_MIN.value(phi=column.cage.diameter.value)
    options = (catalogue.stirrups(size, 100, legs) for size in _sizes(column) if size >= thinnest)
    for stirrups in [column.stirrups] if column.stirrups else options:
        try:
            capacity = Capacity(scratch(replace(column, stirrups=stirrups)), hinging)
        except InputError:
            break
        if any(
            own < least for own, least in zip(least_moments(capacity), wants.moments, strict=True)
        ):
            break
        if column.stirrups:
            yield column
        elif trial := _pitched(capacity, wants, failures):
            assert trial.critical_pitch
            if trial.critical_pitch.value >= _EASY_PITCH:
                yield from _and_closer(trial)
            else:
                found.append(trial)
    for trial in reversed(found):
        yield from _and_closer(trial)


def _and_closer(column: Column) -> Iterator[Column]:
    """For a shear from the analysis that is greater than that of the capacity design."""
    assert column.stirrups and column.critical_pitch
    for pitch in (pitch for pitch in _PITCHES if pitch <= column.stirrups.pitch.value):
        stirrups = replace(column.stirrups, pitch=designed(pitch))
        critical = designed(min(pitch, column.critical_pitch.value))
        yield replace(column, stirrups=stirrups, critical_pitch=critical)
