"""The behaviour factor q, and the reasons for its limit."""

from __future__ import annotations

from collections.abc import Sequence

from rcreport.model.seismic import Ductility
from rcreport.ntc import behaviour as code
from rcreport.structures.building.lateral import FloorStiffness
from rcreport.structures.building.regularity import Regularity
from rcreport.structures.building.skeleton import Skeleton
from rcreport.trace import Step
from rcreport.trace.numbers import number


class Behaviour:
    """`reasons` are in Italian. `heaviest` is the columns' greatest N/(A_c·f_cd) under [2.5.7]."""

    def __init__(
        self,
        skeleton: Skeleton,
        regularity: Regularity,
        stiffnesses: Sequence[FloorStiffness],
        heaviest: float,
    ) -> None:
        self.skeleton, self.regularity = skeleton, regularity
        self.trace = t = skeleton.trace.scope("comportamento")
        building = skeleton.building
        self.ductility, self.reasons = building.earthquake.ductility.value, []
        self.torsional = min((each.torsional for each in stiffnesses), key=lambda step: step.value)
        outlines = (span.outline for girder in building.girders for span in girder.beam.spans)
        self.has_flat_beams = any(each.web.value > each.h.value for each in outlines)
        if self.has_flat_beams and self.ductility is Ductility.HIGH:
            self.reasons.append('con travi a spessore valgono i valori della classe CD"B"')
        self.basic = self._basic(heaviest)
        title = "Fattore di regolarità in altezza"
        share = 1 if regularity.height.regular else code.IRREGULAR
        self.reasons.append(f"{'è' if share == 1 else 'non è'} regolare in altezza")
        reduction = t.lookup(share, "K_R", "", title, code.Q_LIMIT.clause)
        self.limit = t.apply(code.Q_LIMIT, q_0=self.basic, K_R=reduction)
        if self.ductility is Ductility.NONE:
            self.limit = t.apply(code.Q_ELASTIC, q_B=self.limit)
        stated = building.earthquake.q
        self.q = t.input(stated, "q", "", "Fattore di comportamento") if stated else self.limit
        self.check = t.check(code.BEHAVIOUR, self.q, self.limit, case="SLV")
        if self.check.failed:
            self.check.note = f"usare «q: auto», o non più di {number(self.limit.value)}"

    @property
    def in_medium_class(self) -> Step:
        """The limit in CD"B", which is two thirds of that in CD"A" for a frame, and no less otherwise."""
        if self.ductility is Ductility.HIGH and not self.has_flat_beams:
            return self.trace.apply(code.Q_MEDIUM, q_A=self.limit)
        return self.limit

    def _tabulated(self, values: tuple[float, float], symbol: str, reason: str) -> Step:
        self.reasons.append(reason)
        medium = self.ductility is not Ductility.HIGH or self.has_flat_beams
        title = f'{code.Q_BASIC.title}, CD"{"AB"[medium]}"'
        return self.trace.lookup(values[medium], symbol, "", title, code.Q_TABLE)

    def _basic(self, heaviest: float) -> Step:
        t, one_storey = self.trace, len(self.skeleton.heights) == 1
        if one_storey and heaviest > code.LIGHT_COLUMNS:
            reason = "la struttura è un pendolo inverso, con pilastri compressi oltre il 30%"
            return self._tabulated(code.Q_PENDULUM, "q_0", reason)
        if self.torsional.value < 1:
            return self._tabulated(
                code.Q_TORSIONAL, "q_0", "la struttura è deformabile torsionalmente"
            )
        if one_storey:
            reason = (
                "la struttura, con la massa in sommità, è un pendolo inverso intelaiato monopiano"
            )
            return self._tabulated(code.Q_ONE_STOREY, "q_0", reason)
        middle = len(self.skeleton.heights) // 2  # floors only shrink, so it stands for most
        girders = [girder for girder in self.skeleton.building.girders if girder.floor == middle]
        several = all(any(g.axis == a and g.beam.spans[1:] for g in girders) for a in (0, 1))
        bays = "più campate" if several else "una sola campata in almeno una direzione"
        factor = self._tabulated(
            code.Q_FRAME, "k_q", f"la struttura è a telaio, con più piani e {bays}"
        )
        value = code.MANY_BAYS if several else code.ONE_BAY
        ratio = t.lookup(value, "rho_u1", "", "Sovraresistenza αu/α1 del telaio", code.RATIOS)
        regular = self.regularity.plan.regular
        self.reasons.append(f"{'è' if regular else 'non è'} regolare in pianta")
        ratio = ratio if regular else t.apply(code.MEAN_RATIO, rho=ratio)
        return t.apply(code.Q_BASIC, k=factor, alpha_u1=ratio)
