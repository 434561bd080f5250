"""A section's web as a thin tube, whose struts, outer stirrup and bars also carry shear and bending.

The stirrups gain from a flatter strut, while the struts and the bars lose. So one search finds an
angle that suits them all, if there is any.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from rcreport.model.section import Face, Forces, Outline, State
from rcreport.ntc import shear as shear_code
from rcreport.ntc import torsion as code
from rcreport.sections import shear
from rcreport.sections.layers import Placed, counts_of, rows_of
from rcreport.sections.reinforced import CrossSection, Side
from rcreport.trace import Check, Datum, Step, Trace
from rcreport.trace.numbers import quantity
from rcreport.trace.steps import ALL

TITLE = "Momento torcente di progetto"
STEEPEST, FLATTEST = shear_code.COT_THETA_RANGE
_OPEN = "Torsione resistente: mancano staffe chiuse e ortogonali all'asse"
_LARGER = "cedono le bielle: serve una sezione più grande"
Use = Callable[[float], float]  # a utilisation, as a function of cotθ


def is_slight(torque: float, outline: Outline) -> bool:
    narrow, wide = sorted((outline.web.value, outline.h.value))
    return 6 * abs(torque) <= code.SLIGHT * narrow**2 * wide


def is_marked(torque: float, outline: Outline) -> bool:
    """Enough to want bars all round the perimeter."""
    return not is_slight(torque / 3, outline)


def declare_slight(t: Trace, torque: float) -> None:
    reason = (
        f"il momento torcente, al più {quantity(abs(torque), 'kNm')}, è molto minore di quello "
        "di fessurazione, ed è trascurato come torsione di congruenza"
    )
    t.not_run(code.TORSION, reason, case="SLU")


def declare_in_service(t: Trace, rows: Sequence[Forces], outline: Outline) -> None:
    """For a member with no ultimate torque worth checking, whose service rows may yet have one."""
    torques = (abs(row.Mt.value) for row in rows if row.Mt and row.state is not State.ULTIMATE)
    if not is_slight(greatest := max(torques, default=0.0), outline):
        reason = (
            f"il momento torcente arriva a {quantity(greatest, 'kNm')} in esercizio, ma si "
            "verifica allo SLU, dove manca o è trascurabile: assegnalo anche in quelle righe"
        )
        t.scope("esercizio").not_run(code.TORSION, reason, case="SLU")


def greatest_pitch(outline: Outline) -> float:
    """EN 1992-1-1 9.2.3(3), so that no crack passes between two stirrups."""
    sides = outline.web.value, outline.h.value
    return min(2 * sum(sides) / 8, *sides)


def is_closed(links: shear.Links | None) -> bool:
    """Inclined stirrups wind the wrong way on one side of the tube."""
    return links is not None and links.legs.value >= 2 and links.angle.value == 90


def share(demand: float, capacity: float) -> float:
    return abs(demand) / capacity if capacity > 0 else math.inf if demand else 0.0


def last_angle(holds: Callable[[float], bool]) -> float:
    """The greatest cotθ at which something holds that only gets worse with it; else the least."""
    low, high = (FLATTEST, FLATTEST) if holds(FLATTEST) else (STEEPEST, FLATTEST)
    while high - low > 1e-7:
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


def common_angle(hoops: Use, struts: Use, bars: Use) -> float:
    """Of least utilisation. Where none passes, one that leaves a single part to blame if it can."""

    def worst(angle: float) -> float:
        return max(hoops(angle), struts(angle), bars(angle))

    best = last_angle(lambda angle: max(struts(angle), bars(angle)) <= hoops(angle))
    for angle in (round(best, 2), best):
        if worst(angle) <= 1 + 1e-9:
            return angle
    enough = min(math.ceil(100 * last_angle(lambda angle: hoops(angle) > 1)) / 100, FLATTEST)
    if max(hoops(enough), struts(enough)) <= 1:
        return enough
    return math.floor(100 * last_angle(lambda a: max(struts(a), bars(a)) <= 1)) / 100


def trace_angle(t: Trace, value: float) -> Step:
    title = "Inclinazione delle bielle, comune a taglio e torsione"
    return t.input(Datum(value, designed=True), "cot_theta", "", title, code.CLAUSE)


class WebDemand(NamedTuple):
    """What one place asks of the struts and the stirrups, in bare numbers."""

    tube: Tube
    torque: float
    force: float
    depth: float
    alpha_c: float = 1.0

    def struts(self, angle: float) -> float:
        tube = self.tube
        given = {"cot_theta": angle, "f_cd": tube.section.materials.f_cd.value}
        twisted = code.T_RCD.value(A_k=tube.A_k.value, t=tube.strut.value, **given)
        sheared = shear_code.V_RCD.value(
            d=self.depth, b_w=tube.b.value, alpha_c=self.alpha_c, alpha=90, **given
        )
        return share(self.torque, twisted * min(self.alpha_c, 1)) + share(self.force, sheared)

    def pitch(self, angle: float, diameter: float, legs: float) -> float:
        """The greatest, with the shear spread evenly over the legs."""
        leg, f_yd = code.LEG.value(phi=diameter), self.tube.section.materials.f_yd.value
        given = {"cot_theta": angle, "f_yd": f_yd, "s": 1.0}
        twisted = code.T_RSD.value(A_k=self.tube.A_k.value, A_st=leg, **given)
        sheared = shear_code.V_RSD.value(d=self.depth, A_sw=legs * leg, alpha=90, **given)
        return share(1, share(self.torque, twisted) + share(self.force, sheared))

    def hoops(self, angle: float, links: shear.Links) -> float:
        return share(links.pitch.value, self.pitch(angle, links.diameter.value, links.legs.value))


class Tube:
    """`chords` are the layers that stand for each face; `between`, those along the sides."""

    def __init__(self, section: CrossSection, web_bars: Sequence[Step] = ()) -> None:
        self.section, self.web_bars = section, list(web_bars)
        self.trace = t = section.trace.scope("torsione")
        self.b, self.h = section.body.b_w, section.body.h
        self.chords = {face: self._chord(face) for face in Face}
        self.between = [
            p for p in section.layers if all(p not in own for own in self.chords.values())
        ]
        sizes = {"b": self.b, "h": self.h}
        edges = [
            side.depths[0]
            for face in Face
            if self.chords[face]
            for side in [section.side(face.opposite)]
        ] or [t.lookup(0, "c", "mm", "Mancano le barre", "")]
        self.t = self.strut = t.apply(code.WALL, c=edges, **sizes)
        if 2 * self.t.value > min(self.b.value, self.h.value):
            self.strut = t.apply(code.THIN_WALL, t=self.t, **sizes)
        self.A_k = t.apply(code.CORE, t=self.t, **sizes)
        self.u_m = t.apply(code.MIDLINE, t=self.t, **sizes)
        self.areas = {
            face: t.apply(
                code.CHORD,
                f"A_s,{face}",
                f"{code.CHORD.title} {face.adjective}",
                A=[p.steel.area for p in own],
            )
            for face, own in self.chords.items()
        }
        self.all_bars = t.apply(code.ALL_BARS, A=[*section.areas, *web_bars])

    def _chord(self, face: Face) -> list[Placed]:
        half = self.h.value / 2
        out = {p: face.sign * (p.y.value - half) for p in self.section.layers}
        far = min(max(out.values(), default=0.0), half / 2)
        return [p for p, y in out.items() if y > 1e-9 and (y >= far or p.steel.layer.face is face)]

    def chord_share(self, torque: float, angle: float, bent: float, held: float = 1.0) -> float:
        """The area that each face gives to torsion.

        Bending takes `bent` of the bars, and the web bars are anchored for `held` of their strength.
        """
        if self.A_k.value <= 0:
            return math.inf
        u_m, f_yd = self.u_m.value, self.section.materials.f_yd.value
        needed = code.NEEDED.value(
            T_Ed=torque, u_m=u_m, cot_theta=angle, A_k=self.A_k.value, f_yd=f_yd
        )
        sides = sum(p.steel.area.value for p in self.between) * max(1 - bent, 0)
        sides += held * sum(area.value for area in self.web_bars)
        return max((needed - sides) / 2, needed * (self.b.value - self.t.value) / u_m)

    def traced_share(
        self, t: Trace, torque: Step, angle: Step, bent: Step | None, held: Step | None = None
    ) -> Step:
        given = {"u_m": self.u_m, "A_k": self.A_k, "f_yd": self.section.materials.f_yd}
        needed = t.apply(code.NEEDED, T_Ed=torque, cot_theta=angle, **given)
        sides = [p.steel.area for p in self.between]
        if sides and bent:
            sides = [t.apply(code.SPARE_SIDES, A=sides, eta_M=bent)]
        sides += [t.apply(code.HELD_SIDES, k_p=held, A=self.web_bars)] if held else self.web_bars
        return t.apply(code.CHORD_SHARE, A_l=needed, A_p=sides, b=self.b, t=self.t, u_m=self.u_m)

    def corner_bars(self, face: Face) -> float | None:
        """In the outer row; None where only areas are known."""
        own = self.chords[face]
        if not all(p.steel.counts for p in own):
            return None
        return sum(n.value for row in rows_of(own)[:: -face.sign][:1] for n in counts_of(row))

    def widest_gap(self, web_rows: int = 0) -> float:
        """Between neighbouring bars round the perimeter. Web bars are evenly spaced."""
        depths = [p.y.value for p in self.section.layers]
        down = max((b - a for a, b in pairwise(depths)), default=0.0) / (web_rows + 1)
        width = self.b.value - 2 * min(depths[0], self.h.value - depths[-1]) if depths else 0.0
        counts = [n for face in Face if (n := self.corner_bars(face)) and n > 1]
        return max([down, *(width / (n - 1) for n in counts)])


def check_open(t: Trace, torque: Step, case: str) -> Check:
    check = t.check(code.TORSION, torque, t.lookup(0, "T_Rd", "kNm", _OPEN, code.CLAUSE), case=case)
    check.note = "servono staffe chiuse, a 90°"
    return check


def check_web(
    t: Trace,
    tube: Tube,
    links: shear.Links,
    side: Side,
    forces: tuple[Step, Step | None, Step],
    angle: Step,
    case: str,
) -> list[Check]:
    """Torsion alone; then, where there is shear, the struts and the stirrup. `forces` are T, V, N."""
    (torque, force, axial), m = forces, tube.section.materials
    given = {"A_k": tube.A_k, "cot_theta": angle, "f_cd": m.f_cd, "f_yd": m.f_yd}
    alpha_c = shear.axial_effect(t, axial, tube.section.body.A_c, m.f_cd)
    struts = t.apply(code.T_RCD, t=tube.strut, **given)
    if alpha_c.value < 1:
        struts = t.apply(code.T_RCD_PRESSED, alpha_c=alpha_c, T_Rcd=struts)
    hoops = t.apply(code.T_RSD, A_st=t.apply(code.LEG, phi=links.diameter), s=links.pitch, **given)
    bars = t.apply(code.T_RLD, SigmaA_l=tube.all_bars, u_m=tube.u_m, **given)
    least = t.apply(code.T_RD, T_Rcd=struts, T_Rsd=hoops, T_Rld=bars)
    found = [t.check(code.TORSION, torque, least, case=case)]
    if found[0].failed:
        notes = {struts: _LARGER, hoops: "servono più staffe", bars: "servono più barre"}
        found[0].note = "; ".join(n for step, n in notes.items() if step.value < abs(torque.value))
    if force is None:
        return found
    web = {"b_w": tube.b, "d": side.d, "alpha_c": alpha_c, "f_cd": m.f_cd, "f_yd": m.f_yd}
    truss = shear.truss(t, links, angle, **web)
    assert truss.V_Rcd and truss.V_Rsd
    one, both = t.lookup(1, "eta_lim", "", "Limite", code.CLAUSE), {"T_Ed": torque, "V_Ed": force}
    use = t.apply(code.STRUT_USE, T_Rcd=struts, V_Rcd=truss.V_Rcd, **both)
    found.append(t.check(code.STRUTS, use, one, case=case))
    found[-1].note = _LARGER * found[-1].failed
    use = t.apply(code.HOOP_USE, T_Rsd=hoops, V_Rsd=truss.V_Rsd, **both)
    found.append(t.check(code.HOOPS, use, one, case=case))
    if found[-1].failed and use.value > 1:
        found[-1].note = shear.pitch_advice(links.pitch.value / use.value)
    return found


def check_chord(t: Trace, face: Face, needed: Step, area: Step, case: str) -> Check:
    check = t.check(code.CHORDS, needed, area, case=case)
    if check.failed and 0 < (lacking := needed.value - area.value) < math.inf:
        amount = quantity(10 * math.ceil(lacking / 10), "mm2")
        check.note = f"al lembo {face.adjective} mancano circa {amount} di barre ancorate"
    return check


def check_corners(t: Trace, tubes: Sequence[Tube]) -> Check:
    counts = [(tube.corner_bars(face), tube, face) for tube in tubes for face in Face]
    count, tube, face = min(counts, key=lambda each: 1.5 if each[0] is None else each[0])
    if count is None:
        return t.not_run(code.CORNERS, "delle barre è nota solo l'area", case=ALL)
    title = f"Barre della fila esterna {face.adjective}"
    own = t.result(count, "n_sp", "", title, [tube.h, *counts_of(tube.chords[face])])
    least = t.lookup(2, "n_sp,min", "", "Una barra per spigolo", code.CLAUSE)
    check = t.check(code.CORNERS, least, own, case=ALL)
    check.note = f"servono due barre al lembo {face.adjective}" * check.failed
    return check


def declare_gaps(t: Trace, twisted: Sequence[tuple[Tube, float]], web_rows: int = 0) -> None:
    """The spacing round the perimeter is EC2's rule and not the code's, so it is only pointed out."""
    tubes = {tube for tube, torque in twisted if is_marked(torque, tube.section.body.outline)}
    gap = max((tube.widest_gap(web_rows) for tube in tubes), default=0.0)
    if gap > code.BAR_SPACING + 1e-6:
        reason = (
            f"le barre distano fino a {quantity(gap, 'mm')}, oltre i 350 mm che l'Eurocodice 2 "
            "(§9.2.3) raccomanda per la torsione"
        )
        t.not_run(code.ROUND, reason, case=ALL)


def declare_pitch(t: Trace, twisted: Iterable[tuple[Outline, float, shear.Links | None]]) -> None:
    """Like the bars' spacing, it is only pointed out. Each place has its torque and its stirrups."""
    wide = [
        (links.pitch.value, limit)
        for outline, torque, links in twisted
        if links and is_marked(torque, outline)
        if links.pitch.value > (limit := greatest_pitch(outline)) + 1e-6
    ]
    if wide:
        pitch, most = (quantity(length, "mm") for length in max(wide))
        reason = (
            f"il passo arriva a {pitch}, oltre i {most} che l'Eurocodice 2 (§9.2.3) raccomanda "
            "per la torsione"
        )
        t.not_run(code.PITCH, reason, case=ALL)
