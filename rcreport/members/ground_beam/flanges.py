"""A foundation beam's flanges: cantilevers a metre wide, under the greatest pressure of the soil.

Their own weight and the soil on them would relieve them, and are left out.
"""

from __future__ import annotations

import math

import numpy as np

from rcreport.members.beam.quantities import PIECE_LENGTH, PIECES, BeamQuantities
from rcreport.members.ground_beam.bedding import Bedding
from rcreport.members.ground_beam.contact import LENGTH, with_water
from rcreport.model.section import Bars, Face, Layer, Outline, State, Stirrups
from rcreport.ntc import bending as bending_code
from rcreport.ntc import detailing as rules
from rcreport.ntc import shear as shear_code
from rcreport.results.schedule import INNER_SIZE, STOCK_LENGTH
from rcreport.sections import bending, detailing, shear
from rcreport.sections.gross import GrossSection
from rcreport.sections.layers import AREA, LayerSteel, Placed
from rcreport.sections.reinforced import CrossSection
from rcreport.sections.service import Judged, Service
from rcreport.trace import Check, Datum, Formula, Rule, Step, Trace
from rcreport.trace.steps import ALL

BENDING = Rule("flessione_ala", "Flessione dell'ala", bending_code.BENDING.clause)
SHEAR = Rule("taglio_ala", "Taglio dell'ala", shear_code.WITHOUT_STIRRUPS.clause)
ACROSS = Rule("flessione_trasversale", "Flessione trasversale e punzonamento", BENDING.clause)
REACH = Formula("a = (b_f - b_w) / 2", "m", "Sbalzo dell'ala")
MOMENT = Formula(
    "M_Ed = p * b * (a + 0.15 * b_w) ** 2 / 2", "kNm", "Momento nell'ala", "EN 1992-1-1 §9.8.2.2"
)
FORCE = Formula("V_Ed = p * b * a", "kN", "Taglio nell'ala, al filo dell'anima")
COUNT = Formula("n = b / s", "", "Staffe in un metro")
DEPTH = Formula("d = h_f - c - phi / 2", "mm", "Altezza utile dell'ala")
ELASTIC = Formula(
    "M_Rd,a = min(M_Rd, 0.9 * d * A_s * f_yd)",
    "kNm",
    "Momento resistente, con braccio 0,9·d al più",
)
HANGERS = "barra reggistaffa dell'ala"
_PLACE = "ala"
_HANGER = 12.0


def declare_raft(t: Trace) -> None:
    reason = (
        "la trave è molto più larga dei pilastri: flessione trasversale e punzonamento vanno "
        "verificati a parte; con una sezione a «T rovescia» lo è l'ala"
    )
    t.not_run(ACROSS, reason, case=ALL)


def flanged(bedding: Bedding) -> list[GrossSection]:
    return [body for body in bedding.bare.distinct if body.outline.width > body.b_w.value]


class FlangeChecks:
    """Those of one section. `checks` are the ultimate ones, bending and then shear."""

    def __init__(self, t: Trace, bedding: Bedding, body: GrossSection, hoops: Stirrups) -> None:
        self.trace, self.bedding, self.body, self.hoops = t, bedding, body, hoops
        beam, m = bedding.bare.beam, bedding.bare.materials
        width, thickness = body.flanges[Face.BOTTOM]
        assert body.outline.bottom
        self.strip = strip = GrossSection(t, Outline(Datum(1000.0), body.outline.bottom.depth))
        self.reach = t.apply(REACH, b_f=width, b_w=body.b_w)
        self.cover = t.input(beam.cover, "c", "mm", "Copriferro")
        self.diameter = t.input(hoops.diameter, "phi", "mm", "Diametro delle staffe dell'ala")
        self.pitch = t.input(hoops.pitch, "s", "mm", "Passo delle staffe dell'ala")
        count = t.apply(COUNT, b=strip.b_w, s=self.pitch)
        bars = Bars(((max(round(count.value), 1), self.diameter.value),))
        layer = Layer("ala", beam.source, bars, None, Face.BOTTOM, noun="staffe")
        area = t.apply(AREA, "A_s", "Area delle staffe in un metro", n=[count], phi=[self.diameter])
        depth = t.apply(DEPTH, h_f=thickness, c=self.cover, phi=self.diameter)
        placed = Placed(LayerSteel(layer, [count], [self.diameter], area), depth)
        section = CrossSection(t.scope("sezione"), m, strip, [placed], self.cover)
        side, nothing = section.side(Face.BOTTOM), t.lookup(0, "N", "kN", "Sforzo normale", "")
        first = len(t.checks)
        pressure, case, z = self._pressure(t, State.ULTIMATE)
        self.resistance = bending.resist(side.trace, side, nothing)
        limit = t.apply(ELASTIC, M_Rd=self.resistance.M_Rd, d=depth, A_s=area, f_yd=m.f_yd)
        force = t.apply(FORCE, p=pressure, b=strip.b_w, a=self.reach)
        web = shear.without_stirrups(side.trace, side, nothing, None)
        self.checks: list[Check] = [
            t.check(BENDING, self._moment(t, pressure), limit, case=case),
            t.check(SHEAR, force, web.V_Rd, case=case),
        ]
        remedies = (
            "aumentare le staffe dell'ala, o il suo spessore",
            "aumentare lo spessore dell'ala",
        )
        for check, remedy in zip(self.checks, remedies, strict=True):
            check.note = remedy * check.failed
        detailing.check(t, rules.LEAST_STEEL, detailing.least_steel(side), ALL)
        t.check(rules.SLAB_SPACING, self.pitch, t.apply(rules.BAR_PITCH_MAX, h=thickness), case=ALL)
        detailing.check_sizes(t, beam.settings.steel, [self.diameter])
        service = Service(t, m, thickness)
        self.service: list[Judged] = []
        for state in (state for state in bedding.states if state is not State.ULTIMATE):
            scope = t.scope(state)
            pressure, case, _ = self._pressure(scope, state)
            moment = self._moment(scope, pressure, "M")
            stresses = service.stresses(scope, section, state, nothing, moment)
            self.service.append(service.judge(scope, stresses, case))
        for check in t.checks[first:]:
            check.place, check.z = _PLACE, z

    def _pressure(self, t: Trace, state: State) -> tuple[Step, str, float]:
        bedding, bare = self.bedding, self.bedding.bare
        nodes, rows = bedding.solved.nodes, bedding.among(state)
        own = [
            any(bare.bodies[bare.beam.span_at(z + side)] is self.body for side in (-1, 1))
            for z in nodes.tolist()
        ]
        pressures = bedding.solved.pressures[rows] * own
        row, node = np.unravel_index(pressures.argmax(), pressures.shape)
        step = t.result(pressures[row, node], "p", "kPa", "Pressione massima", [bedding.basis])
        return with_water(t, bedding, step), bedding.situations[rows[row]].name, float(nodes[node])

    def _moment(self, t: Trace, pressure: Step, symbol: str = "") -> Step:
        return t.apply(
            MOMENT, symbol, p=pressure, b=self.strip.b_w, a=self.reach, b_w=self.body.b_w
        )

    def add_to(self, quantities: BeamQuantities) -> None:
        """Closed hoops, and a bar in each of their corners."""
        bare, schedule = self.bedding.bare, quantities.schedule
        position, t = schedule.next_position, self.trace.scope("distinta")
        own = [n for n, body in zip(bare.lengths, bare.bodies, strict=True) if body is self.body]
        length = t.apply(LENGTH, L=own)
        sides = [
            t.apply(INNER_SIZE, symbol, b=side, c=self.cover)
            for symbol, side in zip(("l_b", "l_h"), self.body.flanges[Face.BOTTOM], strict=True)
        ]
        hoops = math.ceil(length.value / self.pitch.value - 1e-9) + 1
        schedule.add_stirrups(position, hoops, self.diameter, sides, [length, self.pitch])
        size = Datum(min(_HANGER, bare.beam.settings.steel.sizes[1]), designed=True)
        diameter = t.input(size, "phi", "mm", "Diametro dei reggistaffa dell'ala")
        count = t.input(Datum(4.0, designed=True), "n_r", "", "Reggistaffa dell'ala")
        length = quantities.covered(t, length)
        if length.value > STOCK_LENGTH:
            pieces = math.ceil(length.value / (STOCK_LENGTH - 40 * diameter.value))
            each = t.result(pieces, "n_p", "", "Spezzoni di ogni reggistaffa", [length])
            count = t.apply(PIECES, n=count, n_p=each)
            length = t.apply(PIECE_LENGTH, L=length, n_p=each, phi=diameter)
        schedule.add(str(position + 1), HANGERS, count, diameter, length)
