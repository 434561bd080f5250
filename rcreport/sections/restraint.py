"""Which compressed bars a section may count on, and what it resists without the others."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from rcreport.mechanics.ultimate import Solver
from rcreport.ntc import detailing as code
from rcreport.sections import bending
from rcreport.sections.layers import Placed, diameters_of
from rcreport.sections.reinforced import CrossSection, Side
from rcreport.sections.shear import Links, pitch_advice
from rcreport.trace import Check, Step, Trace

NO_DIAMETERS = "mancano i diametri delle barre compresse"
NO_STIRRUPS = "senza staffe le barre compresse non sono trattenute"
_THINNEST_USUAL = 12.0


def _thinnest(layer: Placed) -> float:
    """A bare area may be made of Ø12, or of two thinner bars if it is that small."""
    guess = min(_THINNEST_USUAL, math.sqrt(2 * layer.steel.area.value / math.pi))
    return min((size.value for size in layer.steel.diameters), default=guess)


def is_held(layer: Placed, links: Links | None) -> bool:
    """By stirrups within 15 diameters."""
    limit = code.RESTRAINT_DIAMETERS * _thinnest(layer)
    return links is not None and links.pitch.value <= limit * (1 + 1e-9)


def left_out(
    side: Side, axial: float, counts: Callable[[Placed, float], bool]
) -> dict[Placed, float]:
    """The layers that are compressed at failure and do not count, each with its share of f_yd.

    `counts` is asked of each compressed layer, with that share. Leaving one out deepens the
    compressed zone, so the others are asked again.
    """
    solver, laws = side.solver, side.section.materials.laws
    kept = dict(zip(side.layers, solver.layers, strict=True))
    found: dict[Placed, float] = {}
    while solver.least_force < axial < solver.greatest_force:
        x = solver.solve(axial).x
        slope = laws.E_s * solver.planes.curvature(x) / laws.f_yd
        shares = {layer: min(slope * (x - depth), 1.0) for layer, (depth, _) in kept.items()}
        idle = {p: share for p, share in shares.items() if share > 0 and not counts(p, share)}
        found |= idle
        kept = {layer: steel for layer, steel in kept.items() if layer not in idle}
        if not (idle and kept):
            break
        solver = Solver(solver.bands, list(kept.values()), solver.centroid, laws)
    return found


def without(t: Trace, side: Side, idle: Sequence[Placed]) -> Side:
    """The same side with no `idle` layers. If that is all of them, the deepest stays with no area."""
    whole = side.section
    layers = [layer for layer in whole.layers if layer not in idle]
    if not layers:
        last, nothing = side.layers[-1], t.lookup(0, "A_0", "mm2", "Area delle barre contate", "")
        layers = [replace(last, steel=replace(last.steel, area=nothing))]
    return CrossSection(t, whole.materials, whole.body, layers, whole.cover).side(side.stretched)


def compressed(resistance: bending.BendingResistance) -> list[Placed]:
    resultants = resistance.state.resultants if resistance.state else []
    return [item.layer for item in resultants if item.layer and item.force.value > 0]


def check_pitch(t: Trace, layers: Sequence[Placed], links: Links, case: str) -> Check:
    """The stirrups' pitch against 15 diameters of these compressed bars."""
    if not all(layer.steel.diameters for layer in layers):
        return t.not_run(code.BAR_RESTRAINT, NO_DIAMETERS, case=case)
    limit = t.apply(code.PITCH_RESTRAINT, phi=diameters_of(layers))
    check = t.check(code.BAR_RESTRAINT, links.pitch, limit, case=case)
    check.note = pitch_advice(limit.value) if check.failed else ""
    return check


def check_section(
    t: Trace, resistance: bending.BendingResistance, moment: Step, links: Links | None, case: str
) -> tuple[bending.BendingResistance, Check] | None:
    """A lone section must stand without its loose bars; if it has any, that state and its verdict."""
    side, axial, squeezed = resistance.side, resistance.N, compressed(resistance)
    loose = list(left_out(side, axial.value, lambda layer, _: is_held(layer, links)))
    if not loose:
        if links and squeezed:
            check_pitch(t, squeezed, links, case)
        return None
    scope = t.scope("senza_compresse")
    reduced = bending.resist(scope, without(scope, side, loose), axial)
    floor = bending.least_moment(scope, reduced)
    check = t.check(code.BENDING_WITHOUT_LOOSE_BARS, moment, reduced.M_Rd, floor=floor, case=case)
    cause = (
        "il passo delle staffe supera 15 diametri delle barre compresse" if links else NO_STIRRUPS
    )
    if links and not diameters_of(loose):
        cause = f"{NO_DIAMETERS}, e a questo passo le più sottili non sarebbero trattenute"
    if not check.failed:
        check.note = f"{cause}, ma la sezione resiste senza di esse"
    elif sizes := [size.value for size in diameters_of(loose)]:
        advice = pitch_advice(code.RESTRAINT_DIAMETERS * min(sizes))
        check.note = (
            f"{cause}: servono staffe con {advice}, o una sezione che resista senza di esse"
        )
    elif links:
        advice = pitch_advice(code.RESTRAINT_DIAMETERS * min(map(_thinnest, loose)))
        check.note = f"{cause}: indicare le barre, o usare staffe con {advice}"
    else:
        check.note = f"{cause}: servono staffe, o una sezione che resista senza di esse"
    return reduced, check
