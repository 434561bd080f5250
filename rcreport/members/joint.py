"""A beam-column joint under the forces of its beams' yielding bars: the strut, and the hoops.

The shear of the column above would relieve it, and is left out: it grows with the earthquake, and a
joint must not pass because the earthquake is stronger.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from rcreport.members.beam.hinges import Hinge
from rcreport.members.column.hinging import Hinging
from rcreport.members.column.hoop_layer import HoopLayer
from rcreport.members.column.shaft import ReinforcedColumn
from rcreport.members.column.zones import critical_hoops
from rcreport.model.column import Column
from rcreport.model.section import Stirrups, bar_area
from rcreport.ntc import ductile_columns as columns
from rcreport.ntc import joints as code
from rcreport.sections.shear import pitch_advice
from rcreport.trace import Check, Step, Trace
from rcreport.trace.numbers import quantity

_STRIDE, _STRIDES = 50.0, 40  # by which a column is enlarged, in the advice


class Above(NamedTuple):
    """The column on a joint, with its least and greatest ν under the earthquake."""

    column: Column
    ratios: tuple[float, float]


def _value(step: Step) -> float:
    return step.value


def is_confined(shaft: ReinforcedColumn, beams: Sequence[Sequence[Hinge]]) -> bool:
    """`beams` are those along X, then along Y."""
    widths = shaft.concrete.h.value, shaft.concrete.b.value
    return all(
        len(pair) == 2
        and min(beam.b_w.value for beam in pair) >= code.COVERED * width
        and min(beam.h.value for beam in pair) >= code.COVERED * max(beam.h.value for beam in pair)
        for pair, width in zip(beams, widths, strict=True)
    )


class JointPanel:
    """A joint in the plane of its beams along `axis`, before its hoops. `pull` is what they must carry."""

    def __init__(
        self,
        t: Trace,
        shaft: ReinforcedColumn,
        hinging: Hinging,
        axis: int,
        beams: Sequence[Hinge],
        above: Above | None,
    ) -> None:
        self.trace, self.shaft, self.axis, self.is_interior = t, shaft, axis, len(beams) == 2
        m, concrete = shaft.materials, shaft.concrete
        sides = (
            (concrete.b, concrete.h)
            if concrete.bodies
            else [t.apply(code.EQUIVALENT_SIDE, A_c=concrete.A_c)] * 2
        )
        self.depth, self.width = sides[axis], sides[1 - axis]
        self.web = min((beam.b_w for beam in beams), key=_value)
        self.lever = max((beam.lever for beam in beams), key=_value)
        self.sizes = {
            "b_j": t.apply(code.WIDTH, b_c=self.width, b_w=self.web, h_c=self.depth),
            "h_jc": t.apply(code.BETWEEN_BARS, h_c=self.depth, a=shaft.inset),
        }
        senses = (
            [b.A_top if (i + k) % 2 else b.A_bottom for i, b in enumerate(beams)] for k in (1, 0)
        )
        bars = max(senses, key=lambda areas: sum(map(_value, areas)))
        self.beams, self.bars = beams, bars
        gamma = t.lookup(
            code.GAMMA[hinging.grade], "gamma_Rd", "", "Sovraresistenza", columns.OVERSTRENGTH
        )
        yielding = {"gamma_Rd": gamma, "f_yd": m.f_yd}
        relief = t.lookup(0, "V_C", "kN", "Taglio del pilastro superiore, trascurato", "")
        self.shear = t.apply(code.SHEAR, A_s=bars, V_C=relief, **yielding)
        self.least, self.greatest = (self._above(above, end) for end in (0, 1))
        title = f"Coefficiente del nodo {'interno' if self.is_interior else 'esterno'}"
        alpha = t.lookup(code.ALPHA[self.is_interior], "alpha_j", "", title, code.ETA.clause)
        self.eta = t.apply(code.ETA, alpha_j=alpha, f_ck=m.f_ck)
        self.strut = t.apply(
            code.STRUT_RESISTANCE, eta=self.eta, f_cd=m.f_cd, nu_d=self.greatest, **self.sizes
        )
        if self.is_interior:
            forces = [t.apply(code.CRACKED, A_s=bars, nu_d=self.least, **yielding)]
        else:
            below = t.apply(
                columns.NU, "nu_d,inf", N=hinging.axial[0], A_c=concrete.A_c, f_cd=m.f_cd
            )
            forces = [t.apply(code.CRACKED_OUTER, A_s=beams[0].A_bottom, nu_d=below, **yielding)]
        tensile = t.apply(code.TENSILE_STRENGTH, f_ctm=m.f_ctm, gamma_c=m.gamma_c)
        if tensile.value + self.least.value * m.f_cd.value > 0:
            given = {"f_ctd": tensile, "f_cd": m.f_cd, "nu_d": self.least, "h_jw": self.lever}
            forces.insert(0, t.apply(code.UNCRACKED, V_jbd=self.shear, **given, **self.sizes))
        self.pull = t.apply(code.EITHER, F=forces)

    def _above(self, above: Above | None, end: int) -> Step:
        which = ("min", "max")[end]
        about = (
            f"nu_d,{which}",
            "",
            f"Sforzo normale adimensionale sopra il nodo, {('minimo', 'massimo')[end]}",
        )
        if above is None:
            return self.trace.lookup(0, *about, "")
        return self.trace.result(
            above.ratios[end], *about, (), note=f"dal pilastro {above.column.id}"
        )

    def sets(self, hoops: Stirrups) -> int:
        return math.floor(self.lever.value / hoops.pitch.value + 1e-9)

    def carries(self, layer: HoopLayer) -> bool:
        area = self.sets(layer.hoops) * layer.legs(self.axis) * bar_area(layer.hoops.diameter.value)
        return area > 0 and area * self.shaft.materials.f_yd.value >= self.pull.value

    def _enlargement(self) -> str:
        """With the bars and the N above as they are."""
        depth, f_cd = self.depth.value, self.shaft.materials.f_cd.value
        for grown in (depth + _STRIDE * count for count in range(1, _STRIDES)):
            resisted = code.STRUT_RESISTANCE.value(
                eta=self.eta.value,
                f_cd=f_cd,
                b_j=code.WIDTH.value(b_c=self.width.value, b_w=self.web.value, h_c=grown),
                h_jc=grown - 2 * self.shaft.inset.value,
                nu_d=self.greatest.value * depth / grown,
            )
            if resisted >= self.shear.value:
                concrete = self.shaft.concrete
                now = (concrete.b, concrete.h)[self.axis].value
                name = f"b{'xy'[self.axis]}" if concrete.bodies else "il diametro"
                sizes = (quantity(size, "cm") for size in (now, now * grown / depth))
                return "portare {} da {} a {}, qui e al piano sopra; o alzare le travi".format(
                    name, *sizes
                )
        return "ingrandire i due lati del pilastro, o alzare le travi"

    def check(self, layer: HoopLayer, diameter: Step, pitch: Step, place: str) -> list[Check]:
        t = self.trace
        strut = t.check(code.STRUT, self.shear, self.strut, case="SLV")
        strut.note = self._enlargement() if strut.failed else ""
        self.count = t.result(layer.legs(self.axis), "n", "", "Bracci efficaci", [self.shaft.count])
        sets = t.result(
            self.sets(layer.hoops),
            "n_s",
            "",
            "Staffe tra le barre delle travi",
            [self.lever, pitch],
        )
        force = t.apply(
            code.HOOP_FORCE, n_s=sets, n=self.count, phi=diameter, f_yd=self.shaft.materials.f_yd
        )
        tie = t.check(code.TIE, self.pull, force, case="SLV")
        if not sets.value:
            tie.note = (
                f"nessuna staffa cade tra le barre delle travi: {pitch_advice(self.lever.value)}"
            )
        elif tie.failed:
            area = quantity(
                10 * math.ceil(self.pull.value / self.shaft.materials.f_yd.value / 10), "mm2"
            )
            tie.note = (
                f"nel nodo servono bracci per {area} in tutto: indicali in «staffe», con «nodo»"
            )
        for check in (strut, tie):
            check.place = f"{place}, lungo {'XY'[self.axis]}"
        return [strut, tie]


def least_density(column: Column, axis: int, confined: bool) -> float:
    """The area of legs along `axis` by unit height that a joint takes from this column's ends."""
    assert column.cage and column.stirrups
    pitch = (column.critical_pitch or column.stirrups.pitch).value
    if confined:
        pitch = max(pitch, min(2 * pitch, code.CONFINED_PITCH))
    legs = (
        2 + column.cage.cross_ties(column.stirrups)[1 - axis]
        if column.cage.along_h
        else math.pi / 2
    )
    return legs * bar_area(column.stirrups.diameter.value) / pitch


class Joint:
    """At the head of `shaft`. `densities` are what the detailing rule asks along X and Y."""

    def __init__(
        self,
        shaft: ReinforcedColumn,
        hinging: Hinging,
        beams: Sequence[Sequence[Hinge]],
        above: Above | None,
    ) -> None:
        self.shaft, self.trace = shaft, shaft.trace.scope("nodo")
        self.above, self.layer = above, HoopLayer.at_head(shaft.column)
        self.hoops = self.layer.hoops
        self.is_confined = is_confined(shaft, beams)
        self.panels = [
            JointPanel(self.trace.scope("XY"[axis]), shaft, hinging, axis, own, above)
            for axis, own in enumerate(beams)
        ]
        beside = [
            shaft.column,
            *([above.column] if above and above.column.stirrups and above.column.cage else []),
        ]
        self.densities = [
            max(least_density(column, axis, self.is_confined) for column in beside)
            for axis in ((0, 1) if hinging.is_dissipative else ())
        ]

    def takes(self, layer: HoopLayer) -> bool:
        area = bar_area(layer.hoops.diameter.value) / layer.hoops.pitch.value
        dense = zip(self.panels, self.densities, strict=False)
        return all(panel.carries(layer) for panel in self.panels) and all(
            layer.legs(panel.axis) * area >= least * (1 - 1e-9) for panel, least in dense
        )

    def check(self, place: str) -> None:
        t, column, hoops = self.trace, self.shaft.column, self.hoops
        diameter = t.input(hoops.diameter, "phi_j", "mm", "Diametro delle staffe nel nodo")
        pitch = t.input(hoops.pitch, "s_j", "mm", "Passo delle staffe nel nodo")
        if not column.joint_hoops:
            pitch.note = "non indicato: è quello delle zone critiche"
        for panel in self.panels:
            panel.check(self.layer, diameter, pitch, place)
        depths = ([beam.h.value for beam in panel.beams] for panel in self.panels)
        if any(min(each) < code.COVERED * max(each) for each in depths):
            reason = (
                "è verificato sull'altezza della trave maggiore; le staffe che trattengono le barre "
                "inferiori di quella minore vanno studiate a parte"
            )
            t.not_run(code.STEPPED, reason, case="SLV")
        if self.densities and pitch.value > code.CONFINED_PITCH:
            self._check_pitch(pitch, place)
        for panel, least in zip(self.panels, self.densities, strict=False):
            t = panel.trace
            title = (
                "Staffe per metro delle zone critiche vicine"
                + ", per un nodo confinato" * self.is_confined
            )
            wanted = t.result(least, "a_sw,min", "mm2/m", title, [self.shaft.links.diameter])
            check = t.check(
                code.HOOPS,
                wanted,
                t.apply(code.DENSITY, n=panel.count, phi=diameter, s=pitch),
                case="SLV",
            )
            check.place = f"{place}, lungo {'XY'[panel.axis]}"
            check.note = "infittire le staffe del nodo" if check.failed else ""

    def _check_pitch(self, pitch: Step, place: str) -> None:
        """Thicker hoops make up for a wider pitch only as far as a confined joint's."""
        t, own = self.trace, critical_hoops(self.shaft.column).pitch.value
        title = "Passo massimo: quello delle zone critiche, o 15 cm"
        widest = t.result(
            max(own, code.CONFINED_PITCH), "s_j,max", "mm", title, [self.shaft.links.pitch]
        )
        check = t.check(code.PITCH, pitch, widest, case="SLV")
        check.place = place
        check.note = f"{pitch_advice(widest.value)} nel nodo" if check.failed else ""
