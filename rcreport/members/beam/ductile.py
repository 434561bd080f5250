"""The sizes, steel ratios and hoops of a dissipative span: for each rule, its worst place."""

from __future__ import annotations

import math
from collections.abc import Sequence

from rcreport.members.beam.critical import UniformPiece, pieces, weaker_side
from rcreport.members.beam.hinges import Hinges
from rcreport.members.beam.stretches import ReinforcedBeam, located, ratio, span_region
from rcreport.model.section import Face
from rcreport.ntc import ductile_beams as code
from rcreport.sections import shear
from rcreport.sections.detailing import NO_DIAMETERS
from rcreport.sections.layers import diameters_of, rows_of
from rcreport.trace import Rule, Step, Trace
from rcreport.trace.numbers import quantity
from rcreport.trace.steps import ALL

NO_COLUMNS = "servono i pilastri, che una trave isolata non descrive"


def centimetres(length: float) -> str:
    """Rounded up."""
    return quantity(10 * math.ceil(length / 10 - 1e-9), "cm")


class DuctileSpan:
    """What must be enough goes by the bars that count; what must not be too much, by all of them."""

    def __init__(self, member: ReinforcedBeam, hinges: Hinges, span: int) -> None:
        self.member, self.span, self.beam = member, span, member.beam
        self.hinges = hinges.at(span, 0), hinges.at(span, 1)
        self.region = span_region(self.beam.span_number(span))
        self.trace = member.trace.scope(self.region.key).scope("sisma")
        self.body, self.pieces = member.layout.concrete.bodies[span], pieces(member, span)
        self.middle = sum(self.beam.clear_span(span)) / 2

    def check(self) -> Step:
        """Record every rule; the length of the critical zones."""
        self._sizes()
        self._ratios()
        self._quarter()
        if all(run.steel.diameters for run in self.member.layout.runs):
            self._through_bars()
            self._hoops()
            self._within_the_web()
        else:
            for rule in (code.THROUGH_BARS, code.HOOP_PITCH):
                self._not_run(rule, NO_DIAMETERS)
        return self.trace.apply(code.CRITICAL_LENGTH[self.beam.is_medium_class], h=self.body.h)

    def _judge(self, rule: Rule, demand: Step, capacity: Step, z: float, advice: str) -> None:
        check = located(self.trace.check(rule, demand, capacity, case=ALL), self.region, z)
        check.note = advice if check.failed else ""

    def _not_run(self, rule: Rule, reason: str) -> None:
        located(self.trace.not_run(rule, reason, case=ALL), self.region, self.middle)

    def _sizes(self) -> None:
        t, b, h, z = self.trace, self.body.b_w, self.body.h, self.middle
        least = t.lookup(code.LEAST_WIDTH, "b_lim", "mm", "Larghezza minima", code.WIDTH.clause)
        for rule, limit in (
            (code.WIDTH, least),
            (code.PROPORTION, t.apply(code.WIDTH_FOR_DEPTH, h=h)),
        ):
            self._judge(
                rule, limit, b, z, f"serve una larghezza di almeno {centimetres(limit.value)}"
            )
        if b.value <= h.value:
            return
        if not self.beam.is_medium_class:
            advice = f'progettare in CD"B", o alzare la trave ad almeno {centimetres(b.value)}'
            self._judge(code.FLAT_CLASS, b, h, z, advice)
        if not (columns := self.member.analysis.columns[self.span : self.span + 2]):
            self._not_run(code.FLAT_WIDTH, NO_COLUMNS)
            return
        across = min((column.across for column in columns), key=lambda step: step.value)
        widest = t.apply(code.WIDEST_FLAT, b_c=across, h=h)
        advice = (
            f"stringere la trave a {quantity(widest.value, 'cm')}, o allargare i pilastri a "
            f"{centimetres(max(b.value - h.value, b.value / 2))}"
        )
        self._judge(code.FLAT_WIDTH, b, widest, z, advice)

    def _counted(self, piece: UniformPiece, face: Face) -> Step:
        return piece.stretch.section.side(face).A_s

    def _present(self, piece: UniformPiece, face: Face) -> Step:
        return self.member.layout.section_at(piece.middle, "present").side(face).A_s

    def _rho(self, t: Trace, area: Step, is_compressed: bool = False) -> Step:
        names = ("rho_comp", "Rapporto di armatura compressa") if is_compressed else ()
        return t.apply(code.RHO, *names, A_s=area, b=self.body.b_w, h=self.body.h)

    def _more(self, area: float, face: Face) -> str:
        amount = quantity(math.ceil(area), "mm2")
        return f"aggiungere almeno {amount} di barre ancorate al lembo {face.adjective}"

    def _ratios(self) -> None:
        """In a critical zone either face may be stretched; elsewhere, those that the envelope has."""
        f_yk, gross = self.member.materials.f_yk, self.body.b_w.value * self.body.h.value
        stretched = [
            (p, f) for p in self.pieces for f in (Face if p.is_critical else p.stretch.faces)
        ]
        piece, face = min(stretched, key=lambda each: self._counted(*each).value)
        t = self.trace.scope("minimo")
        least, rho = t.apply(code.RHO_MIN, f_yk=f_yk), self._rho(t, self._counted(piece, face))
        advice = self._more((least.value - rho.value) * gross, face)
        self._judge(code.LEAST_RATIO, least, rho, piece.middle, advice)

        pairs = [(p, f, self._present(p, f), self._counted(p, f.opposite)) for p, f in stretched]
        spare = code.RHO_MAX.value(rho_comp=0, f_yk=f_yk.value) * gross
        piece, face, pulled, pushed = max(
            pairs, key=lambda e: ratio(e[2].value, e[3].value + spare)
        )
        t = self.trace.scope("massimo")
        rho = self._rho(t, pulled)
        most = t.apply(code.RHO_MAX, rho_comp=self._rho(t, pushed, True), f_yk=f_yk)
        advice = self._more((rho.value - most.value) * gross, face.opposite)
        self._judge(
            code.GREATEST_RATIO, rho, most, piece.middle, f"{advice}, o ingrandire la sezione"
        )

        def use(entry: tuple[UniformPiece, Face, Step, Step]) -> float:
            wanted = code.LEAST_COMPRESSED[entry[0].is_critical].value(rho=entry[2].value)
            return ratio(wanted, entry[3].value)

        piece, face, pulled, pushed = max(pairs, key=use)
        t = self.trace.scope("compressa")
        least = t.apply(code.LEAST_COMPRESSED[piece.is_critical], rho=self._rho(t, pulled))
        rho = self._rho(t, pushed, True)
        advice = self._more((least.value - rho.value) * gross, face.opposite)
        self._judge(code.COMPRESSED, least, rho, piece.middle, advice)

    def _quarter(self) -> None:
        left, right = self.hinges
        least = self.trace.apply(code.QUARTER, A_sx=left.A_top, A_dx=right.A_top)
        piece = min(self.pieces, key=lambda p: self._counted(p, Face.TOP).value)
        area = self._counted(piece, Face.TOP)
        advice = self._more(least.value - area.value, Face.TOP)
        self._judge(code.TOP_THROUGH, least, area, piece.middle, advice)

    def _through_bars(self) -> None:
        def thick(piece: UniformPiece, face: Face) -> list[Step]:
            return [
                count
                for layer in piece.stretch.section.near(face)
                for count, size in zip(layer.steel.counts, layer.steel.diameters, strict=True)
                if size.value >= code.THROUGH_SIZE
            ]

        places = ((piece, face) for piece in self.pieces for face in Face)
        piece, face = min(places, key=lambda each: sum(n.value for n in thick(*each)))
        t, rule, counts = self.trace, code.THROUGH_BARS, thick(piece, face)
        least = t.lookup(code.THROUGH_COUNT, "n_min", "", "Barre correnti per lembo", rule.clause)
        title = f"Barre da almeno Ø14 al lembo {face.adjective}"
        there = t.apply(code.BAR_COUNT, "n_14", title, n=counts)
        advice = f"servono due barre da almeno Ø14, continue, al lembo {face.adjective}"
        self._judge(rule, least, there, piece.middle, advice)

    def _hoops(self) -> None:
        t, critical = self.trace, [piece for piece in self.pieces if piece.is_critical]
        least = t.lookup(
            code.LEAST_HOOP, "phi_st,min", "mm", "Diametro minimo", code.HOOP_SIZE.clause
        )
        held = [(p, p.stretch.links) for p in critical if p.stretch.links]
        if bare := [piece for piece in critical if not piece.stretch.links]:
            nothing = t.lookup(0, "phi_st", "mm", "Nessuna staffa", "")
            self._judge(code.HOOP_SIZE, least, nothing, bare[0].middle, "aggiungere le staffe")
            return
        piece, links = min(held, key=lambda each: each[1].diameter.value)
        self._judge(
            code.HOOP_SIZE, least, links.diameter, piece.middle, "servono staffe da almeno Ø6"
        )
        formula = code.HOOP_PITCH_MAX[self.beam.is_medium_class]
        found = [
            (
                piece,
                links,
                {"d": weaker_side(piece.stretch).d, "phi_st": links.diameter, "phi_l": bar},
            )
            for piece, links in held
            if (bar := self._thinnest(piece))
        ]

        def use(entry: tuple[UniformPiece, shear.Links, dict[str, Step]]) -> float:
            values = {name: step.value for name, step in entry[2].items()}
            return ratio(entry[1].pitch.value, formula.value(**values))

        for piece, links, given in sorted(found, key=use, reverse=True)[:1]:
            most = t.apply(formula, **given)
            advice = f"{shear.pitch_advice(most.value)} in tutta la zona dissipativa"
            self._judge(code.HOOP_PITCH, links.pitch, most, piece.middle, advice)

    def _thinnest(self, piece: UniformPiece) -> Step | None:
        sizes: Sequence[Step] = diameters_of(
            self.member.layout.section_at(piece.middle, "present").layers
        )
        return min(sizes, key=lambda step: step.value, default=None)

    def _within_the_web(self) -> None:
        rows = ((h.section, row) for h in self.hinges for row in rows_of(h.section.near(Face.TOP)))
        if any(section.row_width(row).value > self.body.b_w.value for section, row in rows):
            reason = "le barre superiori si allargano nell'ala: almeno il 75% deve stare nell'anima"
            self._not_run(code.IN_THE_WEB, reason)
