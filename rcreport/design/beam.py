"""Designs a beam: the lightest layouts are tried in turn until one passes the checks."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice, product
from typing import NamedTuple

from rcreport.design import catalogue, hooks, stirrups
from rcreport.design.bars import Cut, Need, Planner
from rcreport.design.catalogue import designed
from rcreport.design.ductile_beam import planned
from rcreport.design.ladder import Bench
from rcreport.design.positions import with_bars
from rcreport.design.shortage import Dimension, report_shortage
from rcreport.errors import InputError
from rcreport.members.beam.analysis import Analysis
from rcreport.members.beam.bare import BareBeam
from rcreport.members.beam.result import BeamResult, conclude
from rcreport.members.beam.stretches import Angles
from rcreport.members.beam.verification import Verification
from rcreport.model.beam import Beam, Support
from rcreport.model.section import Face, Flange, Outline
from rcreport.ntc import beams, detailing, ductile_beams, durability, materials, shear, torsion
from rcreport.results.schedule import STOCK_LENGTH
from rcreport.trace import Check

_STIRRUP_RULES = {
    rule.name
    for rule in (
        shear.WITH_STIRRUPS,
        detailing.LEAST_STIRRUPS,
        detailing.STIRRUP_PITCH,
        detailing.BAR_RESTRAINT,
        ductile_beams.CAPACITY_SHEAR,
        ductile_beams.HOOP_SIZE,
        ductile_beams.HOOP_PITCH,
        *torsion.OF_THE_WEB,
    )
}
_NOT_THE_STEEL = {
    r.name for r in (beams.RIB_WIDTH, beams.RIB_SPACING, beams.BLOCK_WIDTH, beams.TOPPING)
}
_NOT_THE_STEEL |= {materials.LEAST_CLASS.name, durability.COVER.name}
_NOT_THE_STEEL |= {rule.name for rule in ductile_beams.OF_THE_STRUCTURE}
_MARGINS = (1.0, 1.25, 1.6, 2.2)
_SEISMIC_MARGINS = (1.0, 1.1, 1.3, 1.7)
_AT_FIRST_YIELD = 1.02  # the bars of the other face may shorten the elastic lever arm
_LONGER = 500.0  # for the curtailed bars of a joist that only just fails in shear
_TRIES = 4  # layouts put through the checks for each margin
_HANDY = {False: 20.0, True: 14.0}  # the thickest bar that costs no extra, in a beam and in a joist
_IN_A_RIB = 2  # bars side by side that cost no extra
_STUB = 1000.0  # a shorter piece is a nuisance to fix
_SHORTEST = 100.0  # of a clear span under §7.4
_AMPLE = 1500.0  # more width of support, in which any bar is anchored


class Attempt(NamedTuple):
    """A reinforced beam, the failed checks that its designed parts answer for, and how many others."""

    beam: Beam
    failures: list[Check]
    others: int
    angles: Angles | None = None


def _abreast(cut: Cut, cuts: list[Cut]) -> int:
    """The bars of its face that lie at the middle of a position."""
    middle = (cut.start + cut.end) / 2
    return sum(c.count for c in cuts if c.face is cut.face and c.start < middle < c.end)


def _awkward(cuts: list[Cut], bench: Bench) -> int:
    """How many stubs there are, and laps that overfill their row by more than a bar."""
    found = sum(cut.end - cut.start < _STUB for cut in cuts)
    if bench.beam.length > STOCK_LENGTH - 2 * _STUB:
        for cut in cuts:
            row = (c for c in cuts if c.face is cut.face and c.row == cut.row)
            beside = sum(c.count for c in row if c.start <= cut.start < c.end)
            found += beside > bench.per_row(cut.face, cut.diameter) + 1
    return found


def _cost(cuts: list[Cut], bench: Bench) -> float:
    """Kilograms of steel, dearer in thick bars and inner rows, plus the labour of each piece."""
    beam, steel = bench.beam, 0.0
    for cut in cuts:
        ends = sum(z in (0, beam.length) for z in (cut.start, cut.end))
        weight = cut.weight + ends * cut.count * catalogue.weight(cut.diameter, 20 * cut.diameter)
        thick = max(cut.diameter / _HANDY[beam.is_joist] - 1, 0)
        steel += weight * (1 + 0.3 * (cut.row - 1) + thick)
    labour = sum(cut.count * (2.0 + 0.3 * (cut.end - cut.start) / 1e3) for cut in cuts)
    labour *= 0.25 if bench.is_slab else 0.0 if beam.is_joist else 1.0
    labour += 0 if beam.is_joist else 2 * catalogue.POSITION_COST * _awkward(cuts, bench)
    variety = 1 + 0.03 * len({cut.diameter for cut in cuts})
    if beam.has_blocks:
        steel += sum(cut.weight / 2 for cut in cuts if _abreast(cut, cuts) > _IN_A_RIB)
    return (steel + labour) * variety + catalogue.POSITION_COST / 4 * len(cuts)


def _layouts(
    bench: Bench, hangers: list[Need], margin: float, longer: float
) -> Iterator[list[Cut]]:
    """Lightest first; those that need compression steel come after those that do not."""
    beam, legs = bench.beam, min((need.bars for need in hangers), default=0)
    through = {Face.BOTTOM: max(legs, 1), Face.TOP: legs or 2 * bool(bench.analysis.axial.value)}
    planner = Planner(bench, through, margin, longer, [n for n in hangers if n.bars > legs])
    sizes = catalogue.diameters(
        beam.settings, catalogue.JOIST_BARS if beam.is_joist else catalogue.BEAM_BARS
    )

    def alone(face: Face, guessing: bool) -> list[list[Cut]]:
        found = ((size, planner.needs(face, size, False, guessing)) for size in sizes)
        return [planner.cuts(face, size, needs[0]) for size, needs in found if needs]

    def left_open(face: Face) -> list[list[Cut]]:
        """Where no hook can do it alone, the top bars that ask least of the support."""
        found = alone(face, False)
        if face is Face.TOP:
            found.sort(key=lambda cuts: max(((c.row, c.diameter) for c in cuts), default=(0, 0)))
            return found[:2]
        return found

    is_open = any(hooks.is_unmeasured(beam, node) for node in beam.bar_stops(Face.BOTTOM))

    def singly(face: Face) -> list[list[Cut]]:
        return alone(face, True) or (left_open(face) if is_open else [])

    tops, cost = singly(Face.TOP), partial(_cost, bench=bench)
    bottoms = singly(Face.BOTTOM) if tops else []
    yield from sorted((a + b for a, b in product(bottoms, tops)), key=cost)[:_TRIES]
    if beam.is_joist and all(map(beam.is_overhang, range(len(beam.spans)))):
        yield from sorted(tops, key=cost)[:_TRIES]  # too thin for two layers

    def with_compression(face: Face, size: float) -> tuple[list[Need], list[Need]] | None:
        found = planner.needs(face, size, True)
        return found or (planner.needs(face, size, True, False) if is_open else None)

    doubly = []
    for size in sizes if legs else ():  # compression bars need stirrups to hold them
        if (top := with_compression(Face.TOP, size)) and (
            bottom := with_compression(Face.BOTTOM, size)
        ):
            doubly.append(
                planner.cuts(Face.BOTTOM, size, bottom[0] + top[1])
                + planner.cuts(Face.TOP, size, top[0] + bottom[1])
            )
    yield from sorted(doubly, key=cost)[:_TRIES]


def _is_ours(given: Beam, check: Check) -> bool:
    """Whether the parts that are to be designed answer for it."""
    if check.rule.name in _STIRRUP_RULES and given.zones != ():
        return given.zones is None or (given.bars is None and check.rule is detailing.BAR_RESTRAINT)
    return given.bars is None and check.rule.name not in _NOT_THE_STEEL | {
        detailing.LEAST_STIRRUPS.name
    }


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
        verification = Verification(BareBeam(trial), analysis, trial)
        failed = [check for check in verification.checks if check.failed]
        loose = [check.capacity.value for check in failed if check.rule is detailing.BAR_RESTRAINT]
        if not (size and loose):
            break
        widest = min(loose)

    ours = partial(_is_ours, given)
    has_known_ends = given.support_widths or Support.FREE in given.supports.value
    is_held = analysis.twisting and has_known_ends  # torsion pulls on every hook
    if given.bars is None and not is_held:
        failed = [check for check in failed if not hooks.is_left_open(trial, check)]
        trial, *hooked = hooks.trimmed(verification)
        for each in [trial, *hooked] if hooked and not any(map(ours, failed)) else ():
            trial, checks = each, Verification(BareBeam(each), analysis, each).checks
            failed = [check for check in checks if check.failed]
            if not any(map(ours, failed)):
                break
    own = list(filter(ours, failed))
    return Attempt(trial, own, len(failed) - len(own))


def _seismic_attempts(beam: Beam, analysis: Analysis) -> Iterator[Attempt]:
    allowance = 1.0 if beam.is_dissipative else _AT_FIRST_YIELD
    for margin in _SEISMIC_MARGINS:
        try:
            if (trial := planned(beam, analysis, margin * allowance)) is None:
                return
            checks = Verification(BareBeam(trial), analysis, trial, {}).checks
        except InputError:
            return  # the bars do not fit
        failed = [check for check in checks if check.failed]
        own = [c for c in failed if _is_ours(beam, c) and not hooks.is_left_open(trial, c)]
        yield Attempt(trial, own, len(failed) - len(own), None if failed else {})
        if any(check.rule is ductile_beams.REVERSAL for check in own):
            return  # more steel only makes it worse


def _attempts(beam: Beam, analysis: Analysis) -> Iterator[Attempt]:
    if beam.ductility and beam.bars is None:
        yield from _seismic_attempts(beam, analysis)
        return
    concrete = BareBeam(beam)
    sizes: list[stirrups.Size | None] = [None]
    if beam.zones is None:
        sizes = [*stirrups.sizes(concrete, analysis)[: 3 if beam.bars is None else None]]
    benches: dict[float, Bench] = {}
    for margin, size in product(_MARGINS if beam.bars is None else [1.0], sizes):
        given = [zone.stirrups for zone in beam.zones or ()]
        diameter = size.diameter if size else max((s.diameter.value for s in given), default=0.0)
        zones = stirrups.uniform(beam, size) if size else beam.zones or ()
        hangers = [Need(int(zone.stirrups.legs.value), zone.start, zone.end) for zone in zones]
        if diameter not in benches:
            benches[diameter] = Bench(concrete, analysis, diameter)
        bench = benches[diameter]
        for longer in (0.0, _LONGER):
            trials = (with_bars(bench, cuts) for cuts in _layouts(bench, hangers, margin, longer))
            nearly = False
            for trial in [beam] if beam.bars is not None else trials:
                try:
                    attempt = _judged(beam, trial, analysis, size)
                except InputError:
                    continue  # the bars do not fit inside stirrups of this size
                if attempt:
                    nearly |= beam.is_joist and all(
                        check.rule is shear.WITHOUT_STIRRUPS and check.severity < 1.3
                        for check in attempt.failures
                    )
                    yield attempt
            if not nearly:
                break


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


def design_beam(concrete: BareBeam, analysis: Analysis) -> BeamResult:
    """Fill in what is `auto`, check the beam, and propose other stirrups if the user's fail."""
    beam = concrete.beam
    if beam.bars is not None and beam.zones is not None:
        return _proposing(conclude(concrete, analysis, beam))
    best = _search(beam, analysis)
    if best and not best.failures:
        return _proposing(conclude(concrete, analysis, best.beam, best.angles))
    # A joist that only lacks a solid band is shown with its bars, so that the check can say where.
    # So is a seismic beam, whose columns and joints need its hinges.
    shown = best and (
        beam.bars is not None
        or beam.ductility
        or {c.rule for c in best.failures} == {shear.WITHOUT_STIRRUPS}
    )
    result = conclude(concrete, analysis, best.beam if best and shown else beam)

    def works(change: Callable[[Outline, float], Outline], more: float) -> bool:
        spans = tuple(span._replace(outline=change(span.outline, more)) for span in beam.spans)
        return _works(replace(beam, spans=spans), analysis)

    body = min(concrete.distinct, key=lambda body: body.h.value)
    dimensions = [
        Dimension.of("un'altezza", body.h, partial(works, _taller)),
        Dimension.of("una larghezza", body.b_w, partial(works, _wider)),
    ]
    failures = best.failures if best else []
    cause = "" if beam.ductility and failures else _other_cause(beam, analysis)
    report_shortage(concrete.trace, dimensions, failures, cause)
    return result


def _other_cause(beam: Beam, analysis: Analysis) -> str:
    """What stops the design, where it is the steel's sizes or the supports and not the section."""
    steel = beam.settings.steel
    any_size = replace(beam.settings, steel=replace(steel, sizes=(0.0, math.inf)))
    options = beam.settings.options
    wanted = (
        *catalogue.diameters(any_size, catalogue.BEAM_BARS),
        *options.stirrup_diameters.value,
    )
    if not all(map(steel.is_made_in, wanted)) and _works(
        replace(beam, settings=any_size), analysis
    ):
        least, greatest = steel.sizes
        return (
            f"l'acciaio {steel.name} esiste solo da Ø{least:g} a Ø{greatest:g}, "
            "e servono diametri diversi: cambiare acciaio o diametri ammessi"
        )
    wider = tuple(designed(width.value + _AMPLE) for width in beam.support_widths)
    widened = replace(beam, support_widths=wider)
    spans = map(widened.clear_span, range(len(beam.spans)))
    has_room = not beam.ductility or all(right - left > _SHORTEST for left, right in spans)
    if wider and beam.bars is None and has_room and _works(widened, analysis):
        return (
            "le barre non si ancorano alle estremità con ganci che stiano nell'altezza: "
            "allargare gli appoggi"
        )
    return ""


def _works(beam: Beam, analysis: Analysis) -> bool:
    attempt = _search(beam, analysis, most=6)
    return attempt is not None and not attempt.failures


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
        concrete = BareBeam(best.beam, result.trace.aside("proposta"))
        result.proposal = Verification(concrete, result.analysis, best.beam)
    return result
