"""A dissipative beam's bars at its columns: their size, their anchorage, and where they may end."""

from __future__ import annotations

import math

from rcreport.members.beam.critical import hinged_spans
from rcreport.members.beam.ductile import NO_COLUMNS, centimetres
from rcreport.members.beam.hinges import Hinges
from rcreport.members.beam.runs import Run
from rcreport.members.beam.stretches import ReinforcedBeam, located
from rcreport.ntc import bond
from rcreport.ntc import ductile_beams as code
from rcreport.sections.detailing import NO_DIAMETERS
from rcreport.sections.layers import diameters_of
from rcreport.trace import Check, Rule, Step
from rcreport.trace.steps import ALL

_AT_THE_FAR_FACE = 60.0  # inside the cover: room for the column's hoops and bars
_BESIDE_THE_COLUMN = (
    "la trave è più larga del pilastro: le barre che restano fuori dalle sue staffe vanno "
    "ancorate nella trave trasversale, con un dettaglio da progettare"
)


class JointBars:
    """`lengths` are those of the critical zones, by span."""

    def __init__(
        self, member: ReinforcedBeam, hinges: Hinges, node: int, lengths: dict[int, Step]
    ) -> None:
        self.member, self.layout, self.beam, self.node = member, member.layout, member.beam, node
        self.lengths, self.region = lengths, member.support_region(node)
        self.trace = member.trace.scope(self.region.key).scope("sisma")
        self.z, self.width = self.beam.axes[node], self.layout.support_width(node)
        self.half = self.width.value / 2 if self.width else 0.0
        spans = hinged_spans(self.beam)
        self.hinges = [hinges.at(node - end, end) for end in (1, 0) if node - end in spans]

    def check(self) -> None:
        if not all(run.steel.diameters for run in self.layout.runs):
            for rule in (code.JOINT_BARS, code.JOINT_ANCHORAGE):
                self._not_run(rule, NO_DIAMETERS)
            return
        self._diameter()
        self._past()
        ending = [
            (run, end)
            for run in self.layout.runs
            for end, z in enumerate(run.ends)
            if run.stops[end] == self.node or abs(z.value - self.z) < max(self.half - 1, 1)
            if self.node - end in self.lengths
        ]
        if ending and not self.width:
            self._not_run(code.JOINT_ANCHORAGE, "manca «larghezza_appoggi»")
            return
        for run, end in ending:
            self._anchorage(run, end)
        columns = self.member.analysis.columns
        if (
            ending
            and columns
            and max(h.b_w.value for h in self.hinges) > columns[self.node].across.value
        ):
            self._not_run(code.JOINT_ANCHORAGE, _BESIDE_THE_COLUMN)

    def _not_run(self, rule: Rule, reason: str) -> None:
        located(self.trace.not_run(rule, reason, case=ALL), self.region, self.z)

    def _of(self, run: Run, check: Check) -> Check:
        region = self.region._replace(name=f"{self.region.name}, pos. {run.name}")
        return located(check, region, self.z)

    def _diameter(self) -> None:
        """[7.4.27], with the lesser steel over the greater, on the side where that is worse."""
        t, m, columns = self.trace, self.member.materials, self.member.analysis.columns
        if not (columns and self.width):
            self._not_run(code.JOINT_BARS, NO_COLUMNS)
            return
        steel = [h for h in self.hinges if h.section.layers]
        if not steel:
            return
        medium, clause = self.beam.is_medium_class, code.JOINT_BARS.clause
        gamma = t.lookup(code.BOND_OVERSTRENGTH[medium], "gamma_Rd", "", "Sovraresistenza", clause)
        given = {"f_ctm": m.f_ctm, "f_yd": m.f_yd, "gamma_Rd": gamma, "nu_d": columns[self.node].nu}
        if self.hinges[1:]:
            hinge = max(
                steel,
                key=lambda h: code.STEEL_BALANCE.value(A_sup=h.A_top.value, A_inf=h.A_bottom.value),
            )
            given["r_s"] = t.apply(code.STEEL_BALANCE, A_sup=hinge.A_top, A_inf=hinge.A_bottom)
            title = "Coefficiente della classe di duttilità"
            given["k_D"] = t.lookup(code.BOND_DUCTILITY[medium], "k_D", "", title, clause)
            given["k_D"].note = "2/3" if medium else ""
        alpha = t.apply(code.INNER_JOINT if self.hinges[1:] else code.OUTER_JOINT, **given)
        sizes = (size for h in steel for size in diameters_of(h.section.layers))
        thickest = max(sizes, key=lambda step: step.value)
        most = t.apply(code.THICKEST, alpha_bL=alpha, h_c=self.width)
        check = located(t.check(code.JOINT_BARS, thickest, most, case="SLV"), self.region, self.z)
        if check.failed and alpha.value > 0:
            thinner, clamping = 2 * int(most.value // 2), 0.8 * given["nu_d"].value
            # The same axial force clamps a larger column less.
            side = self.width.value * (check.value * (1 + clamping) - clamping)
            check.note = (
                f"serve un pilastro di almeno {centimetres(50 * math.ceil(side / 50))} "
                "nella direzione della trave"
            ) + f", o barre fino a Ø{thinner}" * (thinner >= code.THROUGH_SIZE)

    def _past(self) -> None:
        """Of the bars that cross the joint, the one that ends soonest beyond it."""
        found = [
            (reach / self.lengths[span].value, reach, span, run, end)
            for run in self.layout.runs
            for end, outward in ((0, -1), (1, 1))
            if (span := self.node - 1 + end) in self.lengths and run.stops[end] is None
            if outward * (run.ends[1 - end].value - self.z) < -self.half
            if (reach := outward * (run.ends[end].value - self.z) - self.half) >= -1
            if reach < self.beam.spans[span].length.value / 2 + self.lengths[span].value
        ]
        if not found:
            return
        _, reach, span, run, end = min(found, key=lambda each: each[0])
        t, title = self.trace, f"Fine della pos. {run.name}, dal filo del pilastro"
        inputs = [run.ends[end], *([self.width] if self.width else [])]
        beyond = t.result(max(reach, 0.0), "l_e", "mm", title, inputs)
        check = self._of(run, t.check(code.PAST_JOINT, self.lengths[span], beyond, case=ALL))
        if check.failed:
            more = centimetres(self.lengths[span].value - reach)
            check.note = f"allungare la pos. {run.name} di almeno {more}"

    def _anchorage(self, run: Run, end: int) -> None:
        """The joint confines the bar: its bond is good, and a bend at the far face shortens it."""
        assert self.width and run.thickest
        layout, m, size = self.layout, self.member.materials, run.thickest
        t = self.trace.scope(f"pos{run.name}{('sx', 'dx')[end]}")
        if run.stops[end] == self.node:
            straight = layout.embedment(run, end).straight
        else:
            straight = self.half + (2 * end - 1) * (run.ends[end].value - self.z)
        reaches = straight >= self.width.value - layout.clear_cover.value - _AT_THE_FAR_FACE
        l_bd = layout.anchorage.length(size, self.beam.settings.options.bond.value == "scarsa")
        strengths = {"l_bd": l_bd, "f_yk": m.f_yk, "f_yd": m.f_yd}
        whole = code.JOINT_LENGTH.value(alpha_1=1, **{n: s.value for n, s in strengths.items()})
        inside, least = max(straight - 6 * size.value, 0.0), bond.LEAST_HOOK * size.value
        wanted, room = max(code.BENT * whole - inside, least), layout.longest_hook(run, end)
        advice = f"la pos. {run.name} vuole un gancio di almeno {centimetres(wanted)}"
        if run.hooks[end] is None and inside < whole and reaches and wanted <= room:
            self._of(run, t.not_run(code.JOINT_ANCHORAGE, advice, case=ALL))
            return
        hook = run.bends[end]
        if run.hooks[end] is None and inside < whole:
            hook = layout.trace.steps.get(
                f"{layout.trace.prefix}l_g,max{run.name}{('sx', 'dx')[end]}"
            ) or layout.traced_longest_hook(run, end)
        hooks = [hook] if hook and reaches and hook.value >= least else []
        title = "Barra piegata nel nodo confinato" if hooks else "Barra dritta"
        alpha = t.lookup(code.BENT if hooks else 1, "alpha_1", "", title, code.BENT_TABLE)
        inputs = [run.ends[end], self.width, layout.clear_cover]
        leg = t.result(straight, "l_r", "mm", "Tratto rettilineo nel nodo", inputs)
        needed = t.apply(code.JOINT_LENGTH, alpha_1=alpha, **strengths)
        held = t.apply(code.HELD_LENGTH, l_r=leg, phi=size, l_g=hooks)
        check = self._of(run, t.check(code.JOINT_ANCHORAGE, needed, held, case=ALL))
        if check.failed and not reaches:
            check.note = (
                f"la pos. {run.name} va portata fino alla faccia opposta del nodo e piegata"
            )
        elif check.failed:
            wider = centimetres(self.width.value + wanted - 10 * (room // 10))
            check.note = advice + (
                f", che non sta nell'altezza: serve un pilastro di almeno {wider} nella direzione "
                "della trave, o una trave più alta"
            ) * (wanted > room)
