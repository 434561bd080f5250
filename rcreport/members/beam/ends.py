"""The ends of a beam: bottom steel at the end supports, and the anchorage of bars that stop there."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcreport.mechanics.curves import LEFT, RIGHT, SAME_PLACE, Peak
from rcreport.members.beam.flexure import Flexure
from rcreport.members.beam.runs import Run
from rcreport.members.beam.stretches import ReinforcedBeam, located
from rcreport.model.beam import Support
from rcreport.model.section import Face
from rcreport.ntc import beams, bond
from rcreport.results.schedule import CENTIMETRE
from rcreport.sections import detailing, restraint
from rcreport.trace import Check, Formula, Step, Trace
from rcreport.trace.numbers import quantity
from rcreport.trace.steps import ALL

STRAIGHT = Formula("l_r = max(b / 2 - c, 0)", "mm", "Tratto rettilineo oltre l'asse")
_WITHIN = "Tratto rettilineo oltre il filo dell'appoggio"
WITHIN_SUPPORT = Formula("l_r = max(b - c, 0)", "mm", _WITHIN)
SHORT_OF_AXIS = Formula("l_r = b / 2 - abs(z - z_0)", "mm", _WITHIN)
PAST_AXIS = Formula("l_r = b / 2 + abs(z - z_0)", "mm", _WITHIN)
AVAILABLE = Formula("l_disp = sum(l)", "mm", "Ancoraggio disponibile")
_SLICES = 12


class EndAnchorage(NamedTuple):
    """The anchorage that a bar needs where it stops; `end` is 0 left, 1 right.

    `length` and `straight` run from the support's face, or from the axis if it has no width.
    `hook` is the shortest that will do: 0 if the straight bar is enough.
    """

    run: Run
    end: int
    length: Step
    straight: Step | None
    hook: float


class Ends:
    def __init__(self, member: ReinforcedBeam, flexure: Flexure) -> None:
        self.member, self.flexure = member, flexure
        self.end_steel: dict[int, Check] = {}
        self.needs: list[EndAnchorage] = []
        beam = member.beam
        for node, span in ((0, 0), (len(beam.spans), len(beam.spans) - 1)):
            if not beam.is_overhang(span):
                self.end_steel[node] = self._bottom_steel(node)
        for run in member.layout.runs:
            self._anchor(run)
        if not all(run.l_bd for run in member.layout.runs):
            member.trace.not_run(bond.ANCHORAGE, detailing.NO_DIAMETERS, case=ALL)

    def _bottom_steel(self, node: int) -> Check:
        member, region = self.member, self.member.support_region(node)
        z, side, stretch = (
            member.beam.axes[node],
            LEFT if node else RIGHT,
            member.stretches[-1 if node else 0],
        )
        t = member.trace.scope(region.key)
        value, sign = max((member.envelopes.curve("V", sign).at(z, side), sign) for sign in (1, -1))
        shear, case = member.envelopes.traced(t, "V", sign, Peak(value, z, side))
        angle = member.web(stretch, Face.BOTTOM).cot_theta
        given = {"V_Ed": shear, "f_yd": member.materials.f_yd}
        needed = (
            t.apply(beams.A_END, cot_theta=angle, **given)
            if angle
            else t.apply(beams.A_END_PLAIN, **given)
        )
        pair = needed, stretch.section.side(Face.BOTTOM).A_s
        return located(detailing.check(t, beams.END_STEEL, pair, case), region, z)

    def _stress(self, run: Run, end: int, node: int) -> tuple[float, float] | None:
        """The share u of f_yd, and the distance s from the face, that ask for the most anchorage.

        Bond grows evenly along the bar, so at s it has s to spare. None if the bar is unstressed.
        """
        assert run.l_bd
        member, z, reach = self.member, self.member.beam.axes[node], run.l_bd.value
        face, found = member.layout.embedment(run, end).face, self._compression(run, end, node)
        if run.face is Face.BOTTOM and node in self.end_steel:
            found.append((min(self.end_steel[node].severity, 1.0), 0.0))
        length = min(face + reach, run.ends[1].value - run.ends[0].value)
        if node not in member.beam.bar_stops(run.bar.layer.face):  # the root of an overhang
            length = min(length, reach + member.layout.inset(run, end))
        near = [
            e
            for e in self.flexure.loaded
            if e.face is run.face and abs(e.stretch.nearest(z) - z) < length
        ]
        plain_for = 0.0  # from a tip, where the concrete may do without the bar
        if member.beam.supports.value[node] is Support.FREE:
            depth = member.layout.concrete.bodies[-end].h.value
            plain_for = member.layout.inset(run, end) + depth / 2
        for a, b in pairwise(np.linspace(0, length, _SLICES + 1).tolist()):
            start, stop = (z - b, z - a) if end else (z + a, z + b)
            for entry in near:
                within = max(start, entry.stretch.start), min(stop, entry.stretch.end)
                if within[0] < within[1]:
                    moment = member.shifted_peak(entry.stretch, entry.face, within).value
                    if moment > (self._plain_moment(end) if a < plain_for else member.negligible):
                        found.append((moment / max(entry.resistance.M_Rd.value, moment), a))
        from_face = [(share, max(distance - face, 0.0)) for share, distance in found]
        return max(from_face, key=lambda pair: pair[0] * reach - pair[1], default=None)

    def _compression(self, run: Run, end: int, node: int) -> list[tuple[float, float]]:
        """(u, distance from the axis) where the bar is counted in compression, or is missed."""
        member, z, found = self.member, self.member.beam.axes[node], []
        for entry in self.flexure.loaded:
            stretch, state = entry.stretch, entry.resistance.state
            if state and (stretch.start, stretch.end)[end] == z and self.flexure.bends(entry, z):
                found += [
                    (item.stress.value / member.materials.f_yd.value, 0.0)
                    for item in state.resultants
                    if item.layer and item.layer.steel is run.steel and item.stress
                    if item.stress.value > 0
                ]
        for entry in self.flexure.wanting:
            distance = abs(entry.stretch.nearest(z) - z)
            found += [
                (share, distance)
                for layer, share in entry.idle.items()
                if layer.steel is run.steel and restraint.is_held(layer, entry.stretch.links)
                if run.l_bd and distance < run.l_bd.value
            ]
        return found

    def _anchor(self, run: Run) -> None:
        member, beam = self.member, self.member.beam
        for end, node in enumerate(run.stops):
            if node is not None and run.l_bd and (stress := self._stress(run, end, node)):
                t = member.trace.scope(member.support_region(node).key).scope(f"pos{run.name}")
                self._judge(t, self._need(t, run, end, node, *stress), node)
        for node in beam.bar_stops(run.bar.layer.face)[1:-1]:
            if run.ends[0].value < beam.axes[node] < run.ends[1].value:
                region = member.support_region(node)
                reason = (
                    f"la pos. {run.name} attraversa un cambio di altezza: è considerata interrotta "
                    "e ancorata nell'appoggio da entrambi i lati"
                )
                t = member.trace.scope(region.key).scope(f"pos{run.name}")
                located(t.not_run(bond.ANCHORAGE, reason, case=ALL), region, beam.axes[node])

    def _need(
        self, t: Trace, run: Run, end: int, node: int, share: float, distance: float
    ) -> EndAnchorage:
        assert run.l_bd and run.thickest
        layout, basis = self.member.layout, [self.flexure.table]
        held, width = layout.embedment(run, end), layout.support_width(node)
        inset, straight = layout.inset(run, end), None
        if inset < 0:
            width = width or t.lookup(0, "b", "mm", "Larghezza dell'appoggio, non indicata", "")
            straight = t.apply(PAST_AXIS, b=width, z=run.ends[end], z_0=run.counted[end])
        elif width and (inset or node not in layout.beam.bar_stops(run.bar.layer.face)):
            straight = t.apply(SHORT_OF_AXIS, b=width, z=run.ends[end], z_0=run.counted[end])
        elif width:
            straight = t.apply(WITHIN_SUPPORT, b=width, c=layout.clear_cover)
        u = t.result(share, "u", "", f"Impegno della pos. {run.name} presso l'estremità", basis)
        title = f"Distanza {'dal filo' if width else 'dalla fine della barra'} a cui si raggiunge"
        s = t.result(distance - (0 if width else inset), "s_u", "mm", title, basis)
        given = {"u": u, "s": s, "l_bd": run.l_bd, "phi": run.thickest}
        plain, hooked = bond.STRAIGHT_END, bond.HOOKED_END
        least_hook = bond.LEAST_HOOK * held.diameter
        if self.member.beam.supports.value[node] is Support.FREE:
            plain, hooked, least_hook = bond.AT_TIP, bond.AT_TIP, 0.0
        values, there = (
            {n: step.value for n, step in given.items()},
            straight.value if straight else 0,
        )
        can_hook = layout.longest_hook(run, end) >= least_hook
        hook = max(plain.value(**values) - there, 0.0)
        if hook and can_hook:
            hook = max(hooked.value(**values) - there, least_hook)
        is_hooked = held.is_hooked if run.hooks[end] else hook > 0 and can_hook
        length = t.apply(hooked if is_hooked else plain, **given)
        self.needs.append(EndAnchorage(run, end, length, straight, hook))
        return self.needs[-1]

    def _judge(self, t: Trace, need: EndAnchorage, node: int) -> None:
        """A hook that is not stated is unknown, not absent, unless none that fits would do.

        So is the length of bar within a support of unknown width.
        """
        if need.length.value <= 0:
            return
        layout, run, hook = self.member.layout, need.run, need.run.hooks[need.end]
        room = layout.longest_hook(run, need.end)
        length = quantity(10 * math.ceil(need.hook / 10 - 1e-9), "cm")
        wanted = f"la pos. {run.name} vuole un gancio di almeno {length}"
        fits = need.hook <= room + 1e-6
        if not fits:
            wanted += f", ma nell'altezza ne stanno {quantity(10 * (room // 10), 'cm')}"
        if self._leaves_bare(need, node):
            check = t.check(bond.ANCHORAGE, need.length, t.apply(AVAILABLE, l=[]), case=ALL)
            check.note = f"la pos. {run.name} va portata fino alla punta, che è caricata"
            self._locate(check, run, node)
            return
        is_tip = self.member.beam.supports.value[node] is Support.FREE
        is_open = not (need.straight or is_tip)
        if hook is None and need.hook > 0 and fits:
            way = "oltre l'asse, " if is_open else ""
            reason = f"la pos. {run.name} va ancorata {way}con un gancio di almeno {length}"
            if is_tip:
                key = ("gancio_sx", "gancio_dx")[need.end]
                reason = f"la punta è inflessa dai suoi carichi, e {reason}: indicalo con «{key}»"
            check = t.not_run(bond.ANCHORAGE, reason, case=ALL)
        elif is_open and not fits and (hook is None or hook.value > room - CENTIMETRE):
            reason = f"{wanted}; senza «larghezza_appoggi» l'ancoraggio oltre l'asse non è noto"
            check = t.not_run(bond.ANCHORAGE, reason, case=ALL)
        else:
            hook = run.bends[need.end]
            if hook is None and not fits:
                hook = layout.traced_longest_hook(run, need.end)
            available = t.apply(AVAILABLE, l=[step for step in (need.straight, hook) if step])
            check = t.check(bond.ANCHORAGE, need.length, available, case=ALL)
            if check.failed:
                check.note = wanted + (
                    "" if fits else ": servono barre più sottili, o più appoggio"
                )
        self._locate(check, run, node)

    def _locate(self, check: Check, run: Run, node: int) -> None:
        region, z = self.member.support_region(node), self.member.beam.axes[node]
        located(check, region._replace(name=f"{region.name}, pos. {run.name}"), z)

    def _plain_moment(self, end: int) -> float:
        """What the web of an end span carries with no bars."""
        m, body = self.member.materials, self.member.layout.concrete.bodies[-end]
        strength = bond.PLAIN_CONCRETE * bond.F_CTK.value(f_ctm=m.f_ctm.value) / m.gamma_c.value
        return strength * body.b_w.value * body.h.value**2 / 6

    def _leaves_bare(self, need: EndAnchorage, node: int) -> bool:
        """Whether a bar stops short of a tip that plain concrete cannot carry: no hook mends that."""
        member, run, beam = self.member, need.run, self.member.beam
        inset = member.layout.inset(run, need.end)
        if beam.supports.value[node] is not Support.FREE or inset <= beam.cover.value + SAME_PLACE:
            return False
        start, stop = sorted((beam.axes[node], run.ends[need.end].value))
        peak = member.shifted_peak(member.stretches[-need.end], run.face, (start, stop))
        return peak.value > self._plain_moment(need.end)
