"""The detailing rules along a beam: for each rule, the worst place in each span."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

from rcreport.mechanics.curves import merged
from rcreport.members.beam.flexure import BentStretch, Flexure
from rcreport.members.beam.stretches import (
    ReinforcedBeam,
    Shortfall,
    Stretch,
    governing,
    located,
    span_region,
)
from rcreport.model.section import Face, Shape
from rcreport.ntc import beams as joists
from rcreport.ntc import detailing as code
from rcreport.ntc.durability import SIDE_COVER
from rcreport.sections import detailing, restraint, spacing
from rcreport.sections.cover import check_cover
from rcreport.sections.detailing import Pair
from rcreport.sections.layers import Placed, diameters_of
from rcreport.sections.shear import Links
from rcreport.trace import Datum, Rule
from rcreport.trace.steps import ALL


class _Place(NamedTuple):
    span: int
    start: float
    end: float
    pair: Pair
    links: Links | None = None


def _at(stretch: Stretch, pair: Pair) -> _Place:
    return _Place(stretch.span, stretch.start, stretch.end, pair, stretch.links)


def _judge(member: ReinforcedBeam, rule: Rule, places: Iterable[_Place]) -> list[Shortfall]:
    places = list(places)
    broken = [place for place in places if detailing.severity(place.pair) > 1 + 1e-9]
    shortfalls = []
    for start, end in merged((place.start, place.end) for place in broken):
        inside = (place for place in broken if start <= place.start < end)
        worst = max(inside, key=lambda place: detailing.severity(place.pair))
        advice = detailing.advice(rule, worst.pair, worst.links)
        shortfalls.append(Shortfall(rule.title, start, end, detailing.severity(worst.pair), advice))
    for place in governing(
        places, lambda p: p.span, lambda p: round(detailing.severity(p.pair), 10)
    ):
        region, axes = (
            span_region(member.beam.span_number(place.span)),
            member.beam.axes,
        )
        check = member.trace.scope(region.key).check(rule, *place.pair, case=ALL)
        same = merged(
            (p.start, p.end) for p in places if p.span == place.span and p.pair == place.pair
        )
        located(check, region, sum(same[0]) / 2)
        own = (s for s in shortfalls if s.start < axes[place.span + 1] and axes[place.span] < s.end)
        check.note = "; ".join(map(str, own))
    return shortfalls


def check_least_steel(member: ReinforcedBeam, flexure: Flexure) -> list[Shortfall]:
    least = []
    for entry in flexure.loaded:
        side, stretch = entry.resistance.side, entry.stretch
        pair = member.once(("least", side), partial(detailing.least_steel, side))
        stretched = flexure.exceeding(entry) if detailing.severity(pair) > 1 else []
        least += [_Place(stretch.span, *ends, pair) for ends in stretched] or [_at(stretch, pair)]
    return _judge(member, code.LEAST_STEEL, least)


def check_rules(member: ReinforcedBeam, flexure: Flexure) -> list[Shortfall]:
    """Record every detailing check; the stretches that break a rule."""
    found = check_least_steel(member, flexure) + _congestion(member)
    found += _both_faces(member) if member.beam.is_foundation else []
    _spacing(member, flexure)
    layout, beam = member.layout, member.beam
    placed = [entry for run in layout.runs for entry in run.placed.items()]
    thickest = sorted((links.diameter for links in layout.kinds), key=lambda step: step.value)[-1:]
    sizes = [size for run in layout.runs for size in run.steel.diameters]
    sizes += [links.diameter for links in layout.kinds]
    if beam.web_bars:
        for size in sorted(set(beam.web_bars.diameters)):
            if not beam.settings.steel.is_made_in(size):
                datum, title = Datum(size, beam.web_bars.source), "Diametro delle barre di parete"
                sizes.append(member.trace.input(datum, f"phi_p,{size:g}", "mm", title))
    detailing.check_sizes(member.trace, beam.settings.steel, sizes)
    check_cover(
        member.trace,
        beam.settings,
        layout.clear_cover,
        slab=beam.is_joist,
        layers=placed,
        stirrups=thickest,
    )
    if beam.is_joist:
        _joist_geometry(member)
        return found
    _restraint(member, flexure)
    return found + _stirrups(member)


def _both_faces(member: ReinforcedBeam) -> list[Shortfall]:
    """The least steel of a foundation, along its whole length."""
    places = []
    for stretch in member.stretches:
        body = stretch.section.body
        make = partial(body.trace.scope("fondazione").apply, code.A_S_MIN_ON_SOIL, A_c=body.A_c)
        least = member.once(("on soil", body), make)
        places += [_at(stretch, (least, stretch.section.side(face).A_s)) for face in Face]
    return _judge(member, code.ON_SOIL, places)


def _congestion(member: ReinforcedBeam) -> list[Shortfall]:
    """These go by the bars that are there, anchored or not; lapped bars are counted once."""
    layout, greatest, gaps = member.layout, [], []
    for start, end in layout.stretches("present"):
        z = (start + end) / 2
        section, span = layout.section_at(z, "present"), member.beam.span_at(z)
        if section.layers:
            pair = member.once(("greatest", section), partial(detailing.greatest_steel, section))
            greatest.append(_Place(span, start, end, pair))
        if gap := member.once(("gap", section), partial(detailing.clear_gap, section)):
            gaps.append(_Place(span, start, end, gap))
    if not all(run.steel.diameters for run in layout.runs):
        member.trace.not_run(code.CLEAR_GAP, detailing.NO_DIAMETERS, case=ALL)
    return _judge(member, code.GREATEST_STEEL, greatest) + _judge(member, code.CLEAR_GAP, gaps)


def _stirrups(member: ReinforcedBeam) -> list[Shortfall]:
    areas, pitches = [], []
    for stretch in member.stretches:
        links, body = stretch.links, stretch.section.body
        t = member.links_scope(body.trace, links)
        areas.append(
            _at(
                stretch,
                member.once(
                    ("area", body, links), partial(detailing.least_stirrups, t, links, body.b_w)
                ),
            )
        )
        if links:
            side = min(
                (stretch.section.side(face) for face in stretch.faces), key=lambda s: s.d.value
            )
            make = partial(
                detailing.stirrup_pitch, member.links_scope(side.trace, links), links, side.d
            )
            pitches.append(_at(stretch, member.once(("pitch", side, links), make)))
    return _judge(member, code.LEAST_STIRRUPS, areas) + _judge(member, code.STIRRUP_PITCH, pitches)


def _restraint(member: ReinforcedBeam, flexure: Flexure) -> None:
    """The pitch at the compressed bars that are counted, and at those that are missed."""
    found = [(entry, restraint.compressed(entry.resistance)) for entry in flexure.loaded]
    found += [(entry, list(entry.idle)) for entry in flexure.wanting]
    held = [(e, layers, e.stretch.links) for e, layers in found if layers and e.stretch.links]

    def tightness(item: tuple[BentStretch, list[Placed], Links]) -> tuple[float, float]:
        entry, layers, links = item
        thinnest = min((size.value for size in diameters_of(layers)), default=math.inf)
        return links.pitch.value / thinnest, entry.ratio

    for entry, layers, links in governing(held, lambda item: item[0].stretch.span, tightness):
        region = entry.stretch.span_region
        t = member.trace.scope(region.key).scope("ritegno")
        located(restraint.check_pitch(t, layers, links, ALL), region, entry.z)


def _spacing(member: ReinforcedBeam, flexure: Flexure) -> None:
    """The widest spacing of a slab's bars, or of a beam's stirrup legs."""
    moments = {entry.region: 0.0 for entry in flexure.loaded}
    for entry in flexure.loaded:
        moments[entry.region] = max(moments[entry.region], entry.peak.value)
    found = []
    for entry in flexure.loaded:
        side, links = entry.stretch.section.side(entry.face), entry.stretch.links
        at_peak = entry.peak.value >= (1 - 1e-6) * moments[entry.region]
        if apart := spacing.of_legs(side, links) if links else spacing.of_bars(side, at_peak):
            found.append((apart, entry))
    for apart, entry in governing(found, lambda f: f[0].rule, lambda f: round(f[0].ratio, 9)):
        if check := apart.declare(member.trace):
            located(check, entry.region, entry.z)


def _joist_geometry(member: ReinforcedBeam) -> None:
    """The limits for floors with clay blocks. A joist that is no T is a strip of solid slab."""
    layout, concrete = member.layout, member.layout.concrete
    sizes = [run.thickest for run in layout.runs if run.thickest]
    if member.beam.side_cover and sizes:
        thickest = max(sizes, key=lambda step: step.value)
        check = member.trace.check(SIDE_COVER, thickest, layout.side_cover, case=ALL)
        check.note = "per l'aderenza serve almeno il diametro delle barre" if check.failed else ""
    for body in concrete.distinct:
        if body.outline.shape is not Shape.T:
            continue
        t, spacing, topping = body.trace, concrete.spacing, body.flanges[Face.TOP].depth
        pairs = {
            joists.RIB_WIDTH: (t.apply(joists.RIB_WIDTH_MIN, i=spacing), body.b_w),
            joists.RIB_SPACING: (spacing, t.apply(joists.RIB_SPACING_MAX, h_f=topping)),
            joists.BLOCK_WIDTH: (
                t.apply(joists.BLOCK, i=spacing, b_w=body.b_w),
                t.lookup(
                    joists.BLOCK_MAX,
                    "b_p,max",
                    "mm",
                    "Larghezza massima",
                    joists.BLOCK_WIDTH.clause,
                ),
            ),
            joists.TOPPING: (
                t.lookup(
                    joists.TOPPING_MIN, "h_f,min", "mm", "Spessore minimo", joists.TOPPING.clause
                ),
                topping,
            ),
        }
        span = concrete.bodies.index(body)
        for rule, pair in pairs.items():
            t.check(rule, *pair, case=ALL).z = sum(member.beam.axes[span : span + 2]) / 2
