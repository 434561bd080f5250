"""The seismic detailing of a column: its size, its bars, and the hoops of its critical zones."""

from __future__ import annotations

import math

from rcreport.members.column.hinging import Hinging
from rcreport.members.column.shaft import ReinforcedColumn
from rcreport.ntc import ductile_columns as code
from rcreport.sections.shear import pitch_advice
from rcreport.trace import Check, Rule, Step, Trace
from rcreport.trace.numbers import quantity
from rcreport.trace.steps import ALL


def _value(step: Step) -> float:
    return step.value


def _judged(t: Trace, rule: Rule, demand: Step, capacity: Step, advice: str) -> Check:
    check = t.check(rule, demand, capacity, case=ALL)
    check.note = advice if check.failed else ""
    return check


def check_materials(shaft: ReinforcedColumn) -> None:
    """§7.4.2 holds for non-dissipative structures too."""
    t, m = shaft.trace.scope("sisma"), shaft.materials
    least = t.lookup(
        code.LEAST_STRENGTH, "f_ck,min", "MPa", "Resistenza minima", code.MATERIALS.clause
    )
    _judged(t, code.MATERIALS, least, m.f_ck, "serve almeno la classe C20/25")
    if m.settings.steel.name != "B450C":
        scope = t.scope("acciaio")
        one = scope.lookup(1, "n_B450C", "", "Acciaio B450C richiesto", code.STEEL_GRADE.clause)
        none = scope.lookup(0, "n_acc", "", "Acciaio B450C impiegato", "")
        _judged(scope, code.STEEL_GRADE, one, none, "serve l'acciaio B450C")


def check_section(shaft: ReinforcedColumn, hinging: Hinging) -> None:
    """The rules that no hoop can mend."""
    t, m, concrete = shaft.trace.scope("sisma"), shaft.materials, shaft.concrete
    share = t.lookup(code.AXIAL_SHARES[hinging.grade], "k_N", "%", "Quota ammessa", code.STRENGTH)
    limit, heaviest = (
        t.apply(code.AXIAL_LIMIT, k=share, A_c=concrete.A_c, f_cd=m.f_cd),
        hinging.axial[1],
    )
    if heaviest.value > 0:
        area = quantity(
            100 * math.ceil(concrete.A_c.value * heaviest.value / limit.value / 100), "cm2"
        )
        _judged(t, code.AXIAL, heaviest, limit, f"serve una sezione di almeno {area}").case = "SLV"
    check_materials(shaft)
    side = t.lookup(code.SIDE, "b_min", "mm", "Lato minimo", code.GEOMETRY)
    _judged(
        t, code.LEAST_SIDE, side, min(concrete.b, concrete.h, key=_value), "servono almeno 25 cm"
    )
    steel = t.apply(code.LEAST_STEEL, A_c=concrete.A_c)
    _judged(t, code.LEAST_RATIO, steel, shaft.A_s, "aumentare le barre")
    widest = max((direction.spacing for direction in shaft.directions), key=_value)
    spacing = t.lookup(code.SPACING, "i_max", "mm", "Interasse massimo", code.STEEL)
    _judged(t, code.BAR_SPACING, widest, spacing, "aggiungere barre sui lati")


class Hoops:
    """The checks on the hoops of the critical zones, at this `pitch`."""

    def __init__(
        self,
        t: Trace,
        shaft: ReinforcedColumn,
        hinging: Hinging,
        pitch: Step,
        thinnest: Step | None = None,
    ) -> None:
        self.trace, self.shaft, self.hinging, self.pitch = t, shaft, hinging, pitch
        concrete, grade, size = shaft.concrete, hinging.grade, shaft.links.diameter
        self.side = min(concrete.b, concrete.h, key=_value)
        least = t.apply(code.HOOP_LEAST[grade], phi=shaft.diameter)
        greatest = t.apply(
            code.PITCH_GREATEST[grade], b=self.side, phi=thinnest or shaft.diameters[-1]
        )
        self.checks = [
            _judged(t, code.HOOP_SIZE, least, size, "aumentare il diametro delle staffe"),
            _judged(
                t,
                code.HOOP_PITCH,
                pitch,
                greatest,
                f"nelle zone critiche, {pitch_advice(greatest.value)}",
            ),
        ]
        self.core = {
            name: t.apply(code.CORE, name, b=side, c=shaft.clear_cover, phi=size)
            for name, side in (("b_0", concrete.b), ("h_0", concrete.h))
        }
        self.gaps = self._held_bars() if concrete.bodies else []
        self._confine()

    def _held_bars(self) -> list[tuple[Step, Step]]:
        """Each distance between held bars, and how often it comes round the section."""
        t, shaft, gaps = self.trace, self.shaft, []
        cage, ties = shaft.cage, shaft.cage.cross_ties(shaft.links.stirrups)
        sides = zip("bh", (cage.along_b, cage.along_h), ties, shaft.directions[::-1], strict=True)
        for name, bars, held, direction in sides:
            short, longer = divmod(bars - 1, held + 1)
            for spaces, count in ((short + 1, longer), (short, held + 1 - longer)):
                if count:
                    mark, basis = f"{name}{spaces}", [shaft.count, shaft.links.legs]
                    n = t.result(
                        spaces, f"n_{mark}", "", "Interassi tra due barre trattenute", basis
                    )
                    gap = t.apply(code.HELD_GAP, f"b_{mark}", n=n, i=direction.spacing)
                    gaps.append(
                        (t.result(2 * count, f"m_{mark}", "", "Numero di tratti", basis), gap)
                    )
        limit = t.lookup(
            code.HELD[self.hinging.grade], "b_i,max", "mm", "Distanza massima", code.STEEL
        )
        widest = max((gap for _, gap in gaps), key=_value)
        self.checks.append(
            _judged(t, code.HELD_SPACING, widest, limit, "aggiungere barre e legature")
        )
        return gaps

    def _ratio(self) -> Step:
        t, shaft, core, m = self.trace, self.shaft, self.core, self.shaft.materials
        given = {"phi": shaft.links.diameter, "s": self.pitch, "f_yd": m.f_yd, "f_cd": m.f_cd}
        if not shaft.concrete.bodies:
            return t.apply(code.OMEGA_ROUND, D_0=core["b_0"], **given)
        legs = [
            t.result(
                2 + ties, f"n_{name}", "", f"Bracci paralleli al lato {name}", [shaft.links.legs]
            )
            for name, ties in zip("hb", shaft.cage.cross_ties(shaft.links.stirrups), strict=True)
        ]
        return t.apply(code.OMEGA, n=legs, l=[core["h_0"], core["b_0"]], **core, **given)

    def _confine(self) -> None:
        t, shaft, hinging, m = self.trace, self.shaft, self.hinging, self.shaft.materials
        ratio, advice = (
            self._ratio(),
            "infittire le staffe delle zone critiche, o aggiungere legature",
        )
        value = code.LEAST_OMEGA_AT_BASE[hinging.grade] if hinging.is_base else code.LEAST_OMEGA
        least = t.lookup(value, "omega_min", "", "Rapporto minimo", code.STEEL)
        self.checks.append(_judged(t, code.CONFINEMENT, least, ratio, advice))
        if hinging.curvature is None:
            return
        t = t.scope("base")
        if self.gaps:
            counts, gaps = zip(*self.gaps, strict=True)
            in_plan = t.apply(code.IN_PLAN, n=counts, b_i=gaps, **self.core)
        else:
            in_plan = t.lookup(1, "alpha_n", "", code.IN_PLAN.title, code.IN_PLAN.clause)
        along = t.apply(code.IN_HEIGHT, s=self.pitch, **self.core)
        effective = t.apply(code.EFFECTIVE, alpha_n=in_plan, alpha_s=along, omega_wd=ratio)
        needed = t.apply(
            code.NEEDED,
            mu_phi=hinging.curvature,
            nu_d=t.apply(code.NU, N=hinging.axial[1], A_c=shaft.concrete.A_c, f_cd=m.f_cd),
            eps_yd=m.eps_yd,
            b_c=self.side,
            b_0=min(self.core.values(), key=_value),
        )
        self.checks.append(
            _judged(t, code.DUCTILITY, needed, effective, f"{advice}; o ingrandire la sezione")
        )


def critical_pitch(shaft: ReinforcedColumn) -> Step:
    given, title = shaft.column.critical_pitch, "Passo delle staffe nelle zone critiche"
    return shaft.trace.input(given, "s_cr", "mm", title) if given else shaft.links.pitch
