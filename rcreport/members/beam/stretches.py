"""A reinforced beam cut into stretches within which nothing that a check depends on changes."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple, TypeVar

from rcreport.mechanics.curves import LEFT, RIGHT, Interval, Peak
from rcreport.members.beam.analysis import Analysis
from rcreport.members.beam.layout import Layout, cuts
from rcreport.members.beam.runs import Run
from rcreport.model.beam import Support
from rcreport.model.section import Face, State
from rcreport.ntc import beams as code
from rcreport.ntc.shear import COT_THETA, COT_THETA_RANGE, WITHOUT_STIRRUPS
from rcreport.sections import bending, restraint, shear
from rcreport.sections.layers import Placed
from rcreport.sections.reinforced import CrossSection, Side
from rcreport.trace import Check, Datum, Formula, Step, Trace
from rcreport.trace.numbers import number

T = TypeVar("T")
Angles = dict[Hashable, float]  # the greatest cotθ, by `Stretch.web_panel`
THROUGH_STEEL = Formula("A_e = sum(A)", "mm2", "Barre tese che proseguono per l'ancoraggio più d")
_NOTHING = 1e-5  # of the greatest moment: what rounding leaves where M is zero


class Region(NamedTuple):
    """A part of the beam that has a verdict of its own."""

    key: str
    name: str


def span_region(number: int) -> Region:
    return Region(f"campata{number}", f"campata {number}")


@dataclass(frozen=True, eq=False)
class Stretch:
    """`half` is 0 in the left half of its span and 1 in the right; `faces` are those M stretches."""

    start: float
    end: float
    span: int
    number: int
    half: int
    section: CrossSection
    links: shear.Links | None
    faces: tuple[Face, ...]

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    @property
    def span_region(self) -> Region:
        return span_region(self.number)

    @property
    def web_panel(self) -> Hashable:
        """The stretches of half a span that have the same stirrups share their struts' angle."""
        return self.span, self.half, self.links and self.links.stirrups.sizes

    def nearest(self, z: float) -> float:
        return min(max(z, self.start), self.end)


class Shortfall(NamedTuple):
    """A stretch that fails, its worst utilisation, and what would mend it."""

    title: str
    start: float
    end: float
    ratio: float
    advice: str
    face: Face | None = None

    def __str__(self) -> str:
        start, end = (number(round(z / 1e3, 2), 6) for z in (self.start, self.end))
        return f"da z = {start} a {end} m: {self.advice}"


def governing(
    entries: Iterable[T], group: Callable[[T], Hashable], rank: Callable[[T], Any]
) -> list[T]:
    """The entry of highest rank in each group."""
    found: dict[Hashable, T] = {}
    for entry in entries:
        key = group(entry)
        if key not in found or rank(entry) > rank(found[key]):
            found[key] = entry
    return list(found.values())


def ratio(demand: float, capacity: float) -> float:
    """For ranking: equal utilisations compare equal whatever their rounding."""
    return round(demand / capacity, 10) if capacity > 0 else 1e30 * (1 + demand)


def located(check: Check, region: Region, z: float) -> Check:
    check.place, check.z = region.name, z
    return check


class ReinforcedBeam:
    """Resistances are traced on first use, and once for all the stretches that share them."""

    def __init__(self, layout: Layout, analysis: Analysis, angles: Angles | None = None) -> None:
        self.angles = angles or {}
        self.layout, self.analysis, self.envelopes = layout, analysis, analysis.envelopes
        self.beam, self.trace, self.materials = layout.beam, layout.trace, layout.concrete.materials
        self.cot_theta = (
            shear.given_angle(self.trace, self.beam.settings.options) if layout.zones else None
        )
        self._memory: dict[Hashable, Any] = {}
        length = self.beam.length
        moments = {face: self.envelopes.curve("M", face.sign) for face in (Face.BOTTOM, Face.TOP)}
        self.negligible = _NOTHING * max(
            1.0, *(curve.peak(0, length).value for curve in moments.values())
        )
        self._stretched = {
            face: curve.above(self.negligible, 0, length) for face, curve in moments.items()
        }
        for start, end in layout.stretches("counted"):
            layout.section_at((start + end) / 2)  # named from left to right, whatever the loads
        self.stretches = [self._stretch(*ends) for ends in cuts(self._changes(), length)]

    def once(self, key: Hashable, make: Callable[[], T]) -> T:
        """`key` must hold all that `make` depends on and that varies along the beam."""
        if key not in self._memory:
            self._memory[key] = make()
        found: T = self._memory[key]
        return found

    def _changes(self) -> list[float]:
        layout, length = self.layout, self.beam.length
        places = layout.changes("counted") + [zone.end for zone, _ in layout.zones]
        places += layout.leg_changes()
        places += [(a + b) / 2 for a, b in pairwise(self.beam.axes)]
        # M leaves zero within a hair of a pinned end: that is no change worth a stretch.
        zeros = (z for found in self._stretched.values() for ends in found for z in ends)
        places += [z for z in zeros if 1e-3 * length < z < (1 - 1e-3) * length]
        places += [z for run in layout.runs for z in layout.developed(run)]
        if not layout.zones or self.cot_theta:  # steep struts may carry less than the plain web
            places += [z for run in layout.runs for z in self._through(run)]
        return places

    def _through(self, run: Run) -> Interval:
        """Where a bar runs on for its anchorage and d more, as [4.1.23] wants of A_sl."""
        reach = max(
            p.y.value if run.face is Face.BOTTOM else b.h.value - p.y.value
            for b, p in run.placed.items()
        )
        start, end = (0.0 if run.counted[i] is run.present[i] else reach for i in (0, 1))
        return run.counted[0].value + start, run.counted[1].value - end

    def _stretch(self, start: float, end: float) -> Stretch:
        z, axes = (start + end) / 2, self.beam.axes
        span, section = self.beam.span_at(z), self.layout.section_at(z)
        faces = tuple(f for f, found in self._stretched.items() if any(a < z < b for a, b in found))
        half = int(2 * z > axes[span] + axes[span + 1])
        faces = faces or (section.stretched_by(0),)
        return Stretch(
            start,
            end,
            span,
            self.beam.span_number(span),
            half,
            section,
            self.layout.links_at(z),
            faces,
        )

    def support_of(self, stretch: Stretch) -> int:
        """The nearer support; all of an overhang belongs to its root."""
        node = stretch.span + stretch.half
        return (
            node
            if self.beam.supports.value[node] is not Support.FREE
            else stretch.span + 1 - stretch.half
        )

    def support_region(self, node: int) -> Region:
        name, support = self.beam.axis_name(node), self.beam.supports.value[node]
        word = (
            "estremo"
            if support is Support.FREE
            else "nodo"
            if self.analysis.in_frame or self.beam.on_soil
            else str(support)
        )
        return Region(f"appoggio{name}", f"{word} {name}")

    def bending_region(self, stretch: Stretch, face: Face) -> Region:
        """Hogging belongs to the nearer support, unless that one is an end that never hogs."""
        if face is self.beam.span_face:
            return stretch.span_region
        node = self.support_of(stretch)
        other = 2 * stretch.span + 1 - node
        return self.support_region(other if self._hogs(other) and not self._hogs(node) else node)

    def _hogs(self, node: int) -> bool:
        curve, z = self.envelopes.curve("M", -self.beam.span_face.sign), self.beam.axes[node]
        inner = 0 < node < len(self.beam.spans)
        return inner or curve.at(z, LEFT if node else RIGHT) > self.negligible

    def shifted_peak(self, stretch: Stretch, face: Face, within: Interval | None = None) -> Peak:
        start, end = within or (stretch.start, stretch.end)
        return self.envelopes.curve("M", face.sign).peak(*self.window(stretch, face, start, end))

    def window(self, stretch: Stretch, face: Face, start: float, end: float) -> Interval:
        """Whose moments the shift brings here. A span's sagging ends at an overhang's root."""
        left, right = self.analysis.window(start, end, self.shift(stretch, face).value)
        if face is Face.BOTTOM and self.beam.is_overhang(stretch.span) and not self.beam.on_soil:
            first, last = self.beam.axes[stretch.span : stretch.span + 2]
            return max(left, first), min(right, last)
        return left, right

    def axials(self, stretch: Stretch, state: State) -> list[Step]:
        """The forces that go with every moment. A frame neither pulls nor pushes an overhang."""
        given = self.analysis.in_service(state)
        if not (self.beam.is_overhang(stretch.span) and any(step.value for step in given)):
            return given
        t, title = self.trace.scope("sbalzo"), "Sforzo normale, nullo in uno sbalzo"
        return [self.once("unloaded", lambda: t.lookup(0, "N_Ed", "kN", title, ""))]

    def axial(self, stretch: Stretch) -> Step:
        return self.axials(stretch, State.ULTIMATE)[0]

    def axial_scope(self, stretch: Stretch, side: Side) -> Trace:
        """Of what depends on a section and on its axial force."""
        usual = self.axial(stretch) is self.analysis.axial
        return side.trace if usual else side.trace.scope("sbalzo")

    def least_stretching(self, stretch: Stretch, axial: Step) -> float:
        """Above this moment a face may be stretched: under tension, even by one that compresses it."""
        pull = max(-axial.value, 0.0)
        return -pull * stretch.section.body.h.value / 2 if pull else self.negligible

    def idle(self, stretch: Stretch, face: Face) -> dict[Placed, float]:
        """The compressed bars that lack stirrups or anchorage, each with the share of f_yd it had."""
        side = stretch.section.side(face)
        allowed = {
            layer: restraint.is_held(layer, stretch.links)
            * self.layout.anchored_share(self.layout.run_of(layer), stretch.start, stretch.end)
            for layer in side.layers
        }
        if side.A_s.value <= 0 or min(allowed.values()) == 1:
            return {}
        axial = self.axial(stretch)
        return self.once(
            ("idle", side, axial, *allowed.values()),
            lambda: restraint.left_out(
                side, axial.value, lambda p, share: share <= allowed[p] + 1e-9
            ),
        )

    def bending(self, stretch: Stretch, face: Face) -> bending.BendingResistance:
        side = stretch.section.side(face)
        idle = sorted(self.idle(stretch, face), key=side.layers.index)

        scope, axial = self.axial_scope(stretch, side), self.axial(stretch)

        def resist() -> bending.BendingResistance:
            if side.A_s.value <= 0:
                nothing = scope.apply(code.M_RD_NO_STEEL, A_s=side.A_s)
                return bending.BendingResistance(side, axial, nothing, None)
            if not idle:
                return bending.resist(scope, side, axial)
            t = scope.scope("senza_pos" + "+".join(layer.name for layer in idle))
            reduced = restraint.without(t, side, idle)
            return bending.resist(reduced.trace, reduced, axial)

        return self.once(("bending", side, axial, *idle), resist)

    def links_scope(self, t: Trace, links: shear.Links | None) -> Trace:
        """Within `t`, the scope of what also depends on these stirrups."""
        return t.scope(self.layout.link_names[links]) if links else t

    def web_scope(self, stretch: Stretch, side: Side) -> Trace:
        t = self.links_scope(self.axial_scope(stretch, side), stretch.links)
        angle = self.angles.get(stretch.web_panel)
        return t.scope(self._angle_name(angle)) if angle else t

    def _angle_name(self, angle: float) -> str:
        return f"bielle{sorted(set(self.angles.values())).index(angle) + 1}"

    def flattest(self, stretch: Stretch) -> Step | None:
        """The greatest cotθ here, if the shift of the moments has limited it."""
        if not (angle := self.angles.get(stretch.web_panel)):
            return None
        about = "cot_theta", "", "Inclinazione delle bielle, ridotta per limitare la traslazione"
        t, datum = self.trace.scope(self._angle_name(angle)), Datum(angle, designed=True)
        return self.once(("angle", angle), lambda: t.input(datum, *about, COT_THETA.clause))

    def truss(self, stretch: Stretch, side: Side) -> shear.ShearResistance:
        links, angle = stretch.links, self.angles.get(stretch.web_panel)
        assert links

        def resist() -> shear.ShearResistance:
            t, flattest = self.web_scope(stretch, side), self.flattest(stretch)
            return shear.with_stirrups(
                t, side, self.axial(stretch), links, self.cot_theta, flattest
            )

        return self.once((side, links, angle, self.axial(stretch)), resist)

    def plain(self, side: Side, stretch: Stretch) -> shear.ShearResistance:
        runs = [
            run
            for run in self.layout.runs_at(stretch.middle)
            for start, end in [self._through(run)]
            if start - 0.01 < stretch.start and stretch.end < end + 0.01
        ]
        through = tuple(
            layer for layer in side.tension if any(layer.steel is run.steel for run in runs)
        )

        def resist() -> shear.ShearResistance:
            t, chosen = self.axial_scope(stretch, side), None
            if len(through) < len(side.tension):
                t = t.scope("pos" + "+".join(layer.name for layer in through))
                chosen = t.apply(THROUGH_STEEL, A=[layer.steel.area for layer in through])
            return shear.without_stirrups(t, side, self.axial(stretch), chosen)

        return self.once((side, through, self.axial(stretch)), resist)

    def web(self, stretch: Stretch, face: Face) -> shear.ShearResistance:
        side = stretch.section.side(face)
        if stretch.links is None:
            return self.plain(side, stretch)
        demand = self.envelopes.shear(stretch.start, stretch.end)[0].value
        return shear.sufficient(
            demand, self.truss(stretch, side), lambda: self.plain(side, stretch)
        )

    def shear(self, stretch: Stretch) -> shear.ShearResistance:
        """Where either face may be the stretched one, the lesser resistance."""
        webs = (self.web(stretch, face) for face in stretch.faces)
        return self.once(stretch, lambda: min(webs, key=lambda web: web.V_Rd.value))

    def shift(self, stretch: Stretch, face: Face) -> Step:
        """a1. A face with no bars takes the depth and the angle of the other.

        A beam that lacks its stirrups, or has no truss, takes the greatest shift. A dissipative
        one always relies on its truss, for its capacity shear.
        """
        if stretch.section.side(face).A_s.value <= 0:
            face = face.opposite
        side, links = stretch.section.side(face), stretch.links
        is_plain = links and self.shear(stretch).rule is WITHOUT_STIRRUPS
        if self.beam.is_joist or (is_plain and not self.beam.is_dissipative):
            return self.once(("shift", side), lambda: side.trace.apply(code.SHIFT_PLAIN, d=side.d))
        t = self.web_scope(stretch, side)

        def traced() -> Step:
            angle = (links and self.truss(stretch, side).cot_theta) or self.cot_theta
            angle = angle or t.lookup(
                COT_THETA_RANGE[1], "cot_theta", "", "Valore massimo", COT_THETA.clause
            )
            return t.apply(code.SHIFT, d=side.d, cot_theta=angle)

        return self.once(("shift", t.prefix), traced)
