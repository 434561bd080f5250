"""Designs a beam: the lightest layouts are tried in turn until one passes the checks."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice, product
from typing import NamedTuple

from rcreport.checks.beam.analysis import Analysis
from rcreport.checks.beam.concrete import Concrete
from rcreport.checks.beam.result import BeamResult, conclude
from rcreport.checks.beam.verification import Verification
from rcreport.design import catalogue, stirrups
from rcreport.design.bars import Cut, Planner
from rcreport.design.catalogue import designed
from rcreport.design.ladder import Bench
from rcreport.design.shortage import Dimension, report_shortage
from rcreport.errors import InputError
from rcreport.model.beam import BarRun, Beam
from rcreport.model.section import Bars, Face, Flange, Layer, Outline
from rcreport.ntc import beams, detailing, durability, materials, shear
from rcreport.trace import Check

_STIRRUP_RULES = {
    rule.name
    for rule in (
        shear.WITH_STIRRUPS,
        detailing.LEAST_STIRRUPS,
        detailing.STIRRUP_PITCH,
        detailing.BAR_RESTRAINT,
    )
}
_NOT_THE_STEEL = {
    r.name for r in (beams.RIB_WIDTH, beams.RIB_SPACING, beams.BLOCK_WIDTH, beams.TOPPING)
}
_NOT_THE_STEEL |= {materials.LEAST_CLASS.name, durability.COVER.name}
_MARGINS = (1.0, 1.25, 1.6, 2.2)
_TRIES = 4  # layouts put through the checks for each margin
_WEB_BAR, _WEB_BAR_SPACING, _DEEP = 10.0, 350.0, 600.0


class Attempt(NamedTuple):
    """A reinforced beam, the failed checks that its designed parts answer for, and how many others."""

    beam: Beam
    failures: list[Check]
    others: int


def _cost(cuts: list[Cut], beam: Beam) -> float:
    """Kilograms of steel, plus the labour of each bar, position, extra row and extra diameter."""
    hooks = sum(
        cut.count * catalogue.weight(cut.diameter, 20 * cut.diameter)
        for cut in cuts
        for z in (cut.start, cut.end)
        if z in (0, beam.length)
    )
    steel = sum(cut.weight * (1 + 0.3 * (cut.row - 1)) for cut in cuts) + hooks
    labour = sum(cut.count * (2.0 + 0.3 * (cut.end - cut.start) / 1e3) for cut in cuts)
    variety = 1 + 0.03 * len({cut.diameter for cut in cuts})
    return (steel + (0 if beam.is_joist else labour)) * variety + catalogue.POSITION_COST / 4 * len(
        cuts
    )


def _layouts(bench: Bench, legs: int, margin: float) -> Iterator[list[Cut]]:
    """Lightest first; those that need compression steel come after those that do not."""
    beam = bench.beam
    through = {Face.BOTTOM: max(legs, 1), Face.TOP: legs or 2 * bool(bench.analysis.axial.value)}
    planner = Planner(bench, through, margin)
    sizes = catalogue.diameters(
        beam.settings, catalogue.JOIST_BARS if beam.is_joist else catalogue.BEAM_BARS
    )
    singly = [
        [
            planner.cuts(face, size, needs[0])
            for size in sizes
            if (needs := planner.needs(face, size, False))
        ]
        for face in (Face.BOTTOM, Face.TOP)
    ]
    yield from sorted((a + b for a, b in product(*singly)), key=lambda cuts: _cost(cuts, beam))[
        :_TRIES
    ]
    doubly = []
    for size in sizes:
        bottom, top = (planner.needs(face, size, True) for face in (Face.BOTTOM, Face.TOP))
        if bottom and top:
            doubly.append(
                planner.cuts(Face.BOTTOM, size, bottom[0] + top[1])
                + planner.cuts(Face.TOP, size, top[0] + bottom[1])
            )
    yield from islice(sorted(doubly, key=lambda cuts: _cost(cuts, beam)), _TRIES)


def _with_bars(beam: Beam, cuts: list[Cut]) -> Beam:
    runs = []
    for number, cut in enumerate(
        sorted(cuts, key=lambda c: (c.face is Face.BOTTOM, c.row, c.start, -c.end)), 1
    ):
        layer = Layer(
            str(number),
            beam.source,
            Bars(((cut.count, cut.diameter),)),
            None,
            cut.face,
            cut.row,
            "pos.",
        )
        left, right = (designed(hook) if hook else None for hook in cut.hooks)
        runs.append(BarRun(layer, designed(cut.start), designed(cut.end), (left, right)))
    depth = min(span.outline.h.value for span in beam.spans)
    rows = math.ceil((depth - 2 * beam.cover.value - 100) / _WEB_BAR_SPACING) - 1
    web = (
        Bars(((2 * rows, _WEB_BAR),)) if depth >= _DEEP and rows > 0 and not beam.is_joist else None
    )
    return replace(beam, bars=tuple(runs), web_bars=web)


def _with_hooks(verification: Verification) -> Beam:
    """The beam with the hooks that the check of its ends found necessary."""
    beam = verification.layout.beam
    hooks = {run.bar: list(run.bar.hooks) for run in verification.layout.runs}
    for need in verification.ends.needs:
        if (missing := need.hook) > 0:
            hooks[need.run.bar][need.end] = designed(
                catalogue.hook(missing, abs(verification.layout.hook_room(need.run)))
            )
    return replace(
        beam, bars=tuple(bar._replace(hooks=(left, right)) for bar, (left, right) in hooks.items())
    )


def _judged(
    given: Beam, trial: Beam, analysis: Analysis, size: stirrups.Size | None
) -> Attempt | None:
    """Complete `trial` with stirrups of `size` and with hooks, and check it."""
    widest = math.inf
    for _ in range(3):
        if size:
            trial = replace(trial, zones=stirrups.zones(trial, analysis, size, widest))
        if trial.zones is None:
            return None
        verification = Verification(Concrete(trial), analysis, trial)
        failed = [check for check in verification.checks if check.failed]
        loose = [check.capacity.value for check in failed if check.rule is detailing.BAR_RESTRAINT]
        if not (size and loose):
            break
        widest = min(loose)

    def ours(check: Check) -> bool:
        if check.rule.name in _STIRRUP_RULES and given.zones != ():
            return given.zones is None or (
                given.bars is None and check.rule is detailing.BAR_RESTRAINT
            )
        return given.bars is None and check.rule.name not in _NOT_THE_STEEL | {
            detailing.LEAST_STIRRUPS.name
        }

    own = list(filter(ours, failed))
    return Attempt(
        _with_hooks(verification) if given.bars is None else trial, own, len(failed) - len(own)
    )


def _attempts(beam: Beam, analysis: Analysis) -> Iterator[Attempt]:
    concrete = Concrete(beam)
    sizes: list[stirrups.Size | None] = [None]
    if beam.zones is None:
        sizes = [*stirrups.sizes(concrete, analysis)[: 3 if beam.bars is None else None]]
    benches: dict[float, Bench] = {}
    for margin, size in product(_MARGINS if beam.bars is None else [1.0], sizes):
        given = [zone.stirrups for zone in beam.zones or ()]
        diameter = size.diameter if size else max((s.diameter.value for s in given), default=0.0)
        legs = size.legs if size else int(max((s.legs.value for s in given), default=0))
        if diameter not in benches:
            benches[diameter] = Bench(concrete, analysis, diameter)
        layouts = _layouts(benches[diameter], legs, margin)
        for trial in (
            [beam] if beam.bars is not None else (_with_bars(beam, cuts) for cuts in layouts)
        ):
            try:
                if attempt := _judged(beam, trial, analysis, size):
                    yield attempt
            except InputError:
                continue  # the bars do not fit inside stirrups of this size


def _search(beam: Beam, analysis: Analysis, most: int = 24) -> Attempt | None:
    """The first attempt that passes, or else the one that fails by least.

    Stirrups move the user's bars, so those that spoil no other check are preferred.
    """
    tried = []
    for attempt in islice(_attempts(beam, analysis), most):
        if not (attempt.failures or (attempt.others and beam.bars)):
            return attempt
        tried.append(attempt)

    def excess(attempt: Attempt) -> tuple[float, int]:
        return round(
            max((check.severity for check in attempt.failures), default=0), 1
        ), attempt.others

    return min(tried, key=excess, default=None)


def _taller(outline: Outline, more: float) -> Outline:
    return replace(outline, h=designed(outline.h.value + more))


def _wider(outline: Outline, more: float) -> Outline:
    web = outline.web.value + more
    top, bottom = (
        flange and Flange(designed(max(flange.width.value, web)), flange.depth)
        for flange in (outline.top, outline.bottom)
    )
    return replace(outline, web=designed(web), top=top, bottom=bottom)


def design_beam(concrete: Concrete, analysis: Analysis) -> BeamResult:
    """Fill in what is `auto`, check the beam, and propose other stirrups if the user's fail."""
    beam = concrete.beam
    if beam.bars is not None and beam.zones is not None:
        return _proposing(conclude(concrete, analysis, beam))
    best = _search(beam, analysis)
    if best and not best.failures:
        return _proposing(conclude(concrete, analysis, best.beam))
    # A joist that only lacks a solid band is shown with its bars, so that the check can say where.
    shown = best and (
        beam.bars is not None or {c.rule for c in best.failures} == {shear.WITHOUT_STIRRUPS}
    )
    result = conclude(concrete, analysis, best.beam if best and shown else beam)

    def works(change: Callable[[Outline, float], Outline], more: float) -> bool:
        spans = tuple(span._replace(outline=change(span.outline, more)) for span in beam.spans)
        attempt = _search(replace(beam, spans=spans), analysis, most=6)
        return attempt is not None and not attempt.failures

    body = min(concrete.distinct, key=lambda body: body.h.value)
    dimensions = [
        Dimension.of("un'altezza", body.h, partial(works, _taller)),
        Dimension.of("una larghezza", body.b_w, partial(works, _wider)),
    ]
    report_shortage(concrete.trace, dimensions, best.failures if best else [])
    return result


def _proposing(result: BeamResult) -> BeamResult:
    beam, given = result.beam, result.concrete.beam
    if (
        given.zones is None
        or beam.is_joist
        or not any(c.failed and c.rule.name in _STIRRUP_RULES for c in result.checks)
    ):
        return result
    best = _search(replace(beam, zones=None), result.analysis)
    if best and not best.failures:
        concrete = Concrete(best.beam, result.trace.aside("proposta"))
        result.proposal = Verification(concrete, result.analysis, best.beam)
    return result
