"""Shear by capacity design: both ends of a span yield, in either sense, under the seismic gravity."""

from __future__ import annotations

from typing import NamedTuple

from rcreport.mechanics.curves import LEFT, RIGHT, Curve, Peak
from rcreport.members.beam.critical import UniformPiece, critical_zones, pieces, weaker_side
from rcreport.members.beam.hinges import Hinges
from rcreport.members.beam.stretches import (
    Region,
    ReinforcedBeam,
    governing,
    located,
    ratio,
    span_region,
)
from rcreport.ntc import ductile_beams as code
from rcreport.sections import shear
from rcreport.trace import Check, Step, Trace
from rcreport.trace.numbers import quantity

SENSES = (1, -1)  # the sign of the shear that the hinges add: +1 when the left end hogs


class SpanShear:
    """The demand along one clear span. `moments` are the left and the right one, by sense."""

    def __init__(self, member: ReinforcedBeam, hinges: Hinges, span: int) -> None:
        self.member, self.span = member, span
        beam, concrete = member.beam, member.layout.concrete
        self.region = span_region(beam.span_number(span))
        self.trace = t = member.trace.scope(self.region.key).scope("gerarchia")
        self.start, self.end = beam.clear_span(span)
        widths = concrete.support_widths[span : span + 2]
        self.length = t.apply(code.CLEAR_SPAN, L=concrete.lengths[span], b=widths)
        value, title = code.OVERSTRENGTH[beam.is_medium_class], "Fattore di sovraresistenza"
        gamma = t.lookup(value, "gamma_Rd", "", title, code.OVERSTRENGTH_TABLE)
        left, right = hinges.at(span, 0), hinges.at(span, 1)
        self.moments = {1: (left.M_hogging, right.M_sagging), -1: (left.M_sagging, right.M_hogging)}
        self.added = {
            sense: t.apply(
                code.HINGE_SHEAR,
                f"V_M,{number}",
                f"{code.HINGE_SHEAR.title}, verso {number}",
                gamma_Rd=gamma,
                M_sx=self.moments[sense][0],
                M_dx=self.moments[sense][1],
                L_n=self.length,
            )
            for number, sense in enumerate(SENSES, 1)
        }
        # Less its mean, a shear diagram is that of the simply supported span.
        self._simple = {
            sense: [
                curve.scaled(sense, -sense * curve.mean(self.start, self.end))
                for curve in member.analysis.gravity
            ]
            for sense in SENSES
        }

    @classmethod
    def of(cls, member: ReinforcedBeam, hinges: Hinges, span: int) -> SpanShear:
        """Traced once, for all the checks that need it."""
        return member.once(("hinged", span), lambda: cls(member, hinges, span))

    def _elastic(self, sense: int, peak: Peak) -> tuple[float, float]:
        """The frame's own shear, in this sense: under gravity, and what the earthquake adds."""
        analysis = self.member.analysis
        assert analysis.seismic
        gravity = sense * analysis.gravity[0].at(peak.z, peak.side)
        return gravity, analysis.seismic.curve("V", sense).at(peak.z, peak.side) - gravity

    def _simple_peak(self, sense: int, start: float, end: float) -> Peak:
        curves: list[Curve] = self._simple[sense]
        return max(curve.peak(start, end) for curve in curves)

    def _simple_at(self, sense: int, z: float, side: int) -> Peak:
        return Peak(max(curve.at(z, side) for curve in self._simple[sense]), z, side)

    def _total(self, sense: int, simple: Peak) -> float:
        value = simple.value + self.added[sense].value
        if cap := self.member.analysis.elastic_ratio:
            gravity, quake = self._elastic(sense, simple)
            return min(value, gravity + cap.value * quake)
        return value

    def greatest(self, start: float, end: float) -> tuple[float, int, Peak]:
        """Between two abscissae: the demand, its sense, and the share of gravity."""
        peaks = ((sense, self._simple_peak(sense, start, end)) for sense in SENSES)
        return max((self._total(sense, peak), sense, peak) for sense, peak in peaks)

    def at(self, z: float, side: int) -> list[tuple[float, int, Peak]]:
        """The same at one section, for both senses, the greater first."""
        peaks = ((sense, self._simple_at(sense, z, side)) for sense in SENSES)
        return sorted(((self._total(s, peak), s, peak) for s, peak in peaks), reverse=True)

    def traced(self, t: Trace, sense: int, simple: Peak) -> Step:
        analysis = self.member.analysis
        basis = [analysis.envelopes.loading.basis]
        title = "Taglio dei carichi della [2.5.7], sulla luce netta appoggiata"
        given = {"V_0": t.result(simple.value, "V_0", "kN", title, basis), "V_M": self.added[sense]}
        if not analysis.elastic_ratio:
            return t.apply(code.SHEAR_DEMAND, **given)
        gravity, quake = self._elastic(sense, simple)
        given["V_G"] = t.result(gravity, "V_G", "kN", "Taglio dei carichi nel telaio", basis)
        given["V_E"] = t.result(quake, "V_E", "kN", "Taglio del solo sisma", basis)
        return t.apply(code.CAPPED_DEMAND, r=analysis.elastic_ratio, **given)


class CapacityVerdict(NamedTuple):
    shear: SpanShear
    sense: int
    piece: UniformPiece
    resistance: shear.ShearResistance
    check: Check


def _resistance(member: ReinforcedBeam, piece: UniformPiece) -> shear.ShearResistance:
    """Always the truss: under reversed loads the plain web is not relied on.

    Its struts are no flatter than those for which the moments were shifted.
    """
    side, links = weaker_side(piece.stretch), piece.stretch.links
    is_steep = piece.is_critical and not member.beam.is_medium_class
    flattest = member.flattest(piece.stretch)

    def resist() -> shear.ShearResistance:
        t = member.web_scope(piece.stretch, side).scope("dissipativa" if is_steep else "gerarchia")
        if links is None:
            nothing = t.lookup(0, "V_Rd", "kN", "Taglio resistente: mancano le staffe", "")
            return shear.ShearResistance(code.CAPACITY_SHEAR, nothing)
        angle, title = member.cot_theta, 'Bielle a 45° nelle zone dissipative in CD"A"'
        if is_steep:
            angle = t.lookup(1, "cot_theta", "", title, code.CAPACITY_SHEAR.clause)
        return shear.with_stirrups(t, side, member.analysis.axial, links, angle, flattest)

    return member.once(("capacity", side, links, is_steep, flattest), resist)


def _advice(
    piece: UniformPiece, resistance: shear.ShearResistance, demand: float, is_steep: bool
) -> str:
    links, steel, struts = piece.stretch.links, resistance.V_Rsd, resistance.V_Rcd
    if not (is_steep and links and steel and struts) or struts.value < demand:
        return shear.advice(resistance, links, demand)
    return shear.pitch_advice(links.pitch.value * steel.value / demand) + shear.idle_legs(links)


def _side_region(demand: SpanShear, end: int) -> Region:
    node = demand.member.beam.axis_name(demand.span + end)
    return Region(node, f"{demand.region.name}, lato {node}")


def check_span(demand: SpanShear) -> list[CapacityVerdict]:
    """The worst piece of each half."""
    member, found = demand.member, []
    entries = [
        (piece, _resistance(member, piece), *demand.greatest(piece.start, piece.end))
        for piece in pieces(member, demand.span)
    ]
    for piece, resistance, value, sense, peak in governing(
        entries, lambda e: e[0].stretch.half, lambda e: ratio(e[2], e[1].V_Rd.value)
    ):
        region = _side_region(demand, piece.stretch.half)
        t = demand.trace.scope(region.key)
        step = demand.traced(t, sense, peak)
        check = located(
            t.check(code.CAPACITY_SHEAR, step, resistance.V_Rd, case="SLV"), region, peak.z
        )
        if check.failed:
            is_steep = piece.is_critical and not member.beam.is_medium_class
            check.note = _advice(piece, resistance, value, is_steep)
        found.append(CapacityVerdict(demand, sense, piece, resistance, check))
    return found


def check_reversal(demand: SpanShear) -> None:
    """[7.4.1], at both ends of each critical zone. Listed only where the shear reverses enough."""
    member, m = demand.member, demand.member.materials
    own = pieces(member, demand.span)
    for end, (start, stop) in enumerate(critical_zones(member.beam, demand.span)):
        found = []
        for z, towards in ((start, RIGHT), (stop, LEFT)):
            greater, lesser = demand.at(z, towards)
            side = weaker_side(
                min(own, key=lambda p: abs((p.end, p.start)[towards > 0] - z)).stretch
            )
            if greater[0] > 0 and (zeta := -lesser[0] / greater[0]) < code.REVERSED_FROM:
                found.append((greater[0] / (2 + zeta) / side.d.value, z, greater, lesser, side))
        if not found:
            continue
        _, z, greater, lesser, side = max(found, key=lambda each: each[0])
        region = _side_region(demand, end)
        t, body = demand.trace.scope(region.key).scope("inversione"), side.section.body
        most, least = (
            demand.traced(t.scope(n), *v[1:]) for n, v in (("max", greater), ("min", lesser))
        )
        limit = t.apply(
            code.REVERSAL_LIMIT,
            zeta=t.apply(code.SHEAR_RATIO, V_inv=least, V_max=most),
            f_ctm=m.f_ctm,
            gamma_c=m.gamma_c,
            b_w=body.b_w,
            d=side.d,
        )
        check = located(t.check(code.REVERSAL, most, limit, case="SLV"), region, z)
        if check.failed:
            width = quantity(10 * (body.b_w.value * check.value // 10 + 1), "cm")
            check.note = (
                "servirebbero barre inclinate a ±45°, che il programma non rappresenta: "
                f'portare l\'anima ad almeno {width} con le stesse barre, o progettare in CD"B"'
            )
