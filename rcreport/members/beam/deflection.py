"""Long-term deflection under the quasi-permanent loads, by integrating the mean curvature.

The moments are those of the elastic analysis; shrinkage is not counted. The span/depth rule is
worked beside it as a hand check, and does not decide.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rcreport.actions.combinations import Pattern
from rcreport.mechanics import elastic
from rcreport.mechanics.curves import RIGHT, Array, Curve
from rcreport.members.beam.flexure import Flexure
from rcreport.members.beam.stretches import ReinforcedBeam, located, span_region
from rcreport.model.beam import Support
from rcreport.model.section import Face, State
from rcreport.ntc import service as code
from rcreport.sections import service
from rcreport.sections.gross import GrossSection
from rcreport.sections.reinforced import Side
from rcreport.trace import Check, Kind, Step, Table, Trace
from rcreport.trace.numbers import quantity

_SLICES = 60
_STATE = State.QUASI_PERMANENT


class Stiffness(NamedTuple):
    """`cracked` is None for a side that has no bars to carry it."""

    modulus: Step
    uncracked: Step
    cracked: Step | None
    M_cr: Step

    def curvature(self, moment: float) -> float:
        given = {
            "M": moment,
            "M_cr": self.M_cr.value,
            "E_eff": self.modulus.value,
            "I_1": self.uncracked.value,
        }
        if abs(moment) <= self.M_cr.value:
            size = code.CURVATURE_UNCRACKED.value(**given)
        elif self.cracked:
            size = code.CURVATURE.value(
                zeta=code.ZETA.value(**given), I_2=self.cracked.value, **given
            )
        else:
            size = math.inf
        return math.copysign(size, moment)


class Sag(NamedTuple):
    """`curvature` is the greatest along the span, worked out; `shape` holds z and the deflection."""

    check: Check
    shape: Step
    curvature: Step | None
    span_depth: tuple[Step, Step] | None


class _Bent(NamedTuple):
    pattern: Pattern
    points: list[tuple[float, float, Stiffness]]
    curvatures: Array
    drops: Array


class Deflection:
    def __init__(self, member: ReinforcedBeam, flexure: Flexure) -> None:
        self.member, self.flexure, self.beam = member, flexure, member.beam
        self.trace = member.trace.scope("freccia")
        self.sags = [
            self._sag(span)
            for span in range(len(self.beam.spans))
            if _STATE in member.envelopes.states and not self.beam.on_soil
        ]

    @cached_property
    def _divisor(self) -> Step:
        limit = self.beam.settings.options.sag_ratio
        return self.trace.input(
            limit, "r", "", "Luce diviso freccia limite", code.DEFLECTION.clause
        )

    def _moduli(self, body: GrossSection) -> tuple[Step, Step]:
        m, t = self.member.materials, body.trace.scope("freccia")

        def traced() -> tuple[Step, Step]:
            modulus = t.apply(
                code.EFFECTIVE_MODULUS, E_cm=m.E_cm, varphi=m.creep(body.A_c, body.perimeter)
            )
            return modulus, t.apply(code.LONG_TERM_RATIO, E_s=m.E_s, E_eff=modulus)

        return self.member.once(("moduli", body), traced)

    def _stiffness(self, z: float, moment: float) -> Stiffness:
        side = self.member.layout.section_at(z).side(Face.BOTTOM if moment >= 0 else Face.TOP)
        span = self.member.layout.concrete.bodies[self.beam.span_at(z)]
        return self.member.once(
            ("stiffness", side), lambda: self._traced_stiffness(side, *self._moduli(span))
        )

    def _traced_stiffness(self, side: Side, modulus: Step, ratio: Step) -> Stiffness:
        t, h, cracked = side.trace.scope("freccia"), side.section.body.h, None
        whole = service.reacting(t, side, ratio, h, "I")
        moment = t.apply(
            code.CRACKING_MOMENT, f_ctm=self.member.materials.f_ctm, h=h, **whole._asdict()
        )
        if side.tension:
            depth, title = (
                elastic.bending_axis(side.solver, ratio.value),
                "Asse neutro della sezione fessurata",
            )
            x = t.result(depth, "x_II", "mm", title, [ratio, *side.geometry], kind=Kind.ITERATION)
            cracked = service.reacting(t, side, ratio, x, "II").I_i
        return Stiffness(modulus, whole.I_i, cracked, moment)

    def _middles(self, span: int) -> Array:
        start, end = self.beam.axes[span : span + 2]
        return start + (end - start) * (np.arange(_SLICES, dtype=float) + 0.5) / _SLICES

    def _influence(self, span: int) -> tuple[Array, Array]:
        """Slices, and the matrix from their curvatures to the deflections at the span's stations."""
        beam, (start, end) = self.beam, self.beam.axes[span : span + 2]
        length, stations, slices = (
            end - start,
            np.linspace(start, end, _SLICES + 1)[:, None],
            self._middles(span),
        )
        if not beam.is_overhang(span):
            unit = (
                (np.minimum(stations, slices) - start)
                * (end - np.maximum(stations, slices))
                / length
            )
            return slices, unit * length / _SLICES
        outward = 1 if beam.supports.value[span + 1] is Support.FREE else -1
        root, held = (start, span) if outward > 0 else (end, span + 1)
        matrix = -np.maximum(outward * (stations - slices), 0) * length / _SLICES
        if beam.supports.value[held] is Support.FIXED:
            return slices, matrix
        inner = self._middles(span - outward)  # its bending turns the root
        reach = beam.spans[span - outward].length.value
        turning = -np.abs(stations - root) * (1 - np.abs(inner - root) / reach) * reach / _SLICES
        return np.concatenate([slices, inner]), np.hstack([matrix, turning])

    def _patterns(self, slices: Array, matrix: Array) -> Iterator[tuple[Pattern, Curve]]:
        """The loads that lower the middle of the span, or the tip, by most; then any that lift it."""
        effects, loading = self.member.envelopes.effects["M"], self.member.envelopes.loading
        row = matrix[np.abs(matrix).sum(axis=1).argmax()]
        inertias = np.array(
            [self.beam.spans[self.beam.span_at(z)].outline.inertia for z in slices[::_SLICES]]
        )
        lowering = effects.along(slices) @ (row / np.repeat(inertias, _SLICES))
        for effect in (lowering, -lowering):
            pattern, factors = max(loading.patterns(_STATE, effect), key=lambda p: p[1] @ effect)
            if effect is lowering or factors @ effect > 0:
                yield pattern, effects.combined(factors)

    def _bent(self, slices: Array, matrix: Array, pattern: Pattern, curve: Curve) -> _Bent:
        points = [
            (z, moment, self._stiffness(z, moment))
            for z in slices.tolist()
            for moment in [curve.at(z)]
        ]
        curvatures = np.array([stiffness.curvature(moment) for _, moment, stiffness in points])
        finite = np.isfinite(curvatures).all()
        drops = matrix @ curvatures if finite else np.full(_SLICES + 1, math.inf)
        return _Bent(pattern, points, curvatures, drops)

    def _lever(self, span: int) -> int | None:
        """The span whose sag tips a short overhang up, and whose limit that rise is held to."""
        beam, supports = self.beam, self.beam.supports.value
        inward = 1 if supports[span] is Support.FREE else -1
        if not beam.is_overhang(span) or supports[span + (inward > 0)] is Support.FIXED:
            return None
        short = 2 * beam.spans[span].length.value < beam.spans[span + inward].length.value
        return span + inward if short else None

    def _sag(self, span: int) -> Sag:
        member, region = self.member, span_region(self.beam.span_number(span))
        t, loading = self.trace.scope(region.key), member.envelopes.loading
        slices, matrix = self._influence(span)
        lengths, behind = member.layout.concrete.lengths, self._lever(span)
        leniency = lengths[behind].value / (2 * lengths[span].value) if behind is not None else 1.0

        def weighed(drops: Array) -> Array:
            return np.maximum(drops, -drops / leniency)

        pattern, points, curvatures, drops = max(
            (self._bent(slices, matrix, *each) for each in self._patterns(slices, matrix)),
            key=lambda bent: weighed(bent.drops).max(),
        )
        finite = bool(np.isfinite(drops).all())
        stations = np.linspace(self.beam.axes[span], self.beam.axes[span + 1], _SLICES + 1)
        inputs = [
            loading.basis,
            *dict.fromkeys(step for _, _, each in points for step in each if step),
        ]
        rows = [
            (z, moment, chi)
            for (z, moment, _), chi in zip(points, curvatures.tolist(), strict=True)
        ]
        table = t.table(
            Table((("z", "m"), ("M", "kNm"), ("chi", "1/mm")), rows),
            "curvature",
            "Curvature, concio per concio",
            inputs,
        )
        shape = t.table(
            Table(
                (("z", "m"), ("v", "mm")), list(zip(stations.tolist(), drops.tolist(), strict=True))
            ),
            "deformata",
            "Deformata a lungo termine",
            [table],
        )
        lowest = int(weighed(drops).argmax())
        rises = drops[lowest] < 0
        title = f"{'Sollevamento' if rises else 'Freccia'}, integrando la curvatura"
        sag = t.result(abs(drops[lowest]), "f", "mm", title, [shape])
        if rises and behind is not None:
            title = "Sollevamento limite: la freccia limite della campata contigua"
            limit = t.apply(code.SAG_LIMIT, "", title, L=lengths[behind], r=self._divisor)
        else:
            formula = code.TIP_LIMIT if self.beam.is_overhang(span) else code.SAG_LIMIT
            limit = t.apply(formula, L=lengths[span], r=self._divisor)
        check = located(
            t.check(code.DEFLECTION, sag, limit, case=loading.name(pattern)),
            region,
            float(stations[lowest]),
        )
        if check.failed:
            check.note = (
                "aumentare l'altezza o l'armatura"
                if finite
                else "un tratto fessurato non ha barre tese"
            )
        worked = (
            self._worked(
                t,
                pattern,
                *points[int(np.abs(curvatures[:_SLICES] * matrix[lowest, :_SLICES]).argmax())],
            )
            if finite
            else None
        )
        return Sag(check, shape, worked, self._span_depth(t, span))

    def _worked(
        self, t: Trace, pattern: Pattern, z: float, _moment: float, stiffness: Stiffness
    ) -> Step:
        """The curvature of the slice that adds most to the deflection, as steps."""
        envelopes = self.member.envelopes
        moment = envelopes.loading.traced(t, pattern, "M", envelopes.effects["M"].at(z, RIGHT))
        given = {
            "M": moment,
            "M_cr": stiffness.M_cr,
            "E_eff": stiffness.modulus,
            "I_1": stiffness.uncracked,
        }
        title = f"Curvatura media a z = {quantity(z, 'm', 3)}"
        if abs(moment.value) <= stiffness.M_cr.value or stiffness.cracked is None:
            return t.apply(code.CURVATURE_UNCRACKED, "", title, **given)
        return t.apply(
            code.CURVATURE,
            "",
            title,
            zeta=t.apply(code.ZETA, **given),
            I_2=stiffness.cracked,
            **given,
        )

    def _span_depth(self, t: Trace, span: int) -> tuple[Step, Step] | None:
        """l/h and its limit, for spans up to 10 m, from the section of greatest moment."""
        member, beam, m = self.member, self.beam, self.member.materials
        length, face = (
            member.layout.concrete.lengths[span],
            Face.TOP if beam.is_overhang(span) else Face.BOTTOM,
        )
        entries = [e for e in self.flexure.loaded if e.stretch.span == span and e.face is face]
        entry = max(entries, key=lambda e: (round(e.peak.value), e.rank[::-1]), default=None)
        if entry is None or length.value > 10_000 or entry.resistance.state is None:
            return None
        held = sum(
            beam.axes[node] in member.analysis.joints
            or (0 < node < len(beam.spans) and not beam.is_overhang(beyond))
            for node, beyond in ((span, span - 1), (span + 1, span + 1))
        )
        scheme = list(code.SCHEME_FACTORS)[3 if face is Face.TOP else held]
        side, scope = entry.resistance.side, t.scope("l_su_h")
        width, web = side.bands[0].width, side.section.body.b_w
        reduction = (0.8 if width.value >= 3 * web.value else 1) * (
            min(7000 / length.value, 1) if self._divisor.value > 250 else 1
        )
        given = {
            "K": scope.lookup(
                code.SCHEME_FACTORS[scheme], "K", "", f"Schema: campata {scheme}", code.SCHEME_TABLE
            ),
            "k": scope.lookup(
                round(reduction, 3),
                "k",
                "",
                "Riduzione per ala larga o tramezzi",
                code.DEFLECTION.clause,
            ),
            "M_Ed": scope.result(
                entry.peak.value,
                "M_Ed",
                "kNm",
                "Momento massimo della campata",
                [self.flexure.table],
            ),
        }
        limit = scope.apply(
            code.SPAN_DEPTH_LIMIT,
            f_ck=m.f_ck,
            f_yk=m.f_yk,
            b=width,
            d=side.d,
            A=side.section.areas,
            M_Rd=entry.resistance.M_Rd,
            **given,
        )
        return scope.apply(code.SPAN_DEPTH, L=length, h=side.section.body.h), limit
