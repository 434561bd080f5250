"""A footing before its bars: sizes, weights and soil."""

from __future__ import annotations

from functools import cached_property

from rcreport.members.soil import Ground
from rcreport.model.footing import Footing
from rcreport.ntc import footings as code
from rcreport.ntc import ntc
from rcreport.sections.anchorage import Anchorage
from rcreport.sections.materials import Materials
from rcreport.trace import Step, Trace

AXES = "xy"


class Body:
    """Lists are along X, then along Y."""

    def __init__(self, footing: Footing) -> None:
        self.footing = footing
        t = self.trace = Trace(footing.id)
        self.b = [
            t.input(side, f"b_{axis}", "m", f"Lato del plinto lungo {axis.upper()}")
            for axis, side in zip(AXES, footing.sides, strict=True)
        ]
        self.h = t.input(footing.height, "h", "m", "Altezza del plinto")
        self.c = [
            t.input(side, f"c_{axis}", "m", f"Lato del pilastro lungo {axis.upper()}")
            for axis, side in zip(AXES, footing.column, strict=True)
        ]
        self.cover = t.input(footing.cover, "c_nom", "mm", "Copriferro")
        self.materials = Materials(t.scope("materiali"), footing.settings)
        self.anchorage = Anchorage(t.scope("aderenza"), self.materials)
        ground = self.ground = Ground(t, footing.soil)
        self.A = t.apply(code.AREA, b_x=self.b[0], b_y=self.b[1])
        weight = t.lookup(code.CONCRETE_WEIGHT, "gamma_cls", "kN/m3", "Peso del c.a.", ntc("3.1.2"))
        self.G = t.apply(code.OWN_WEIGHT, gamma=weight, A=self.A, h=self.h)
        if ground.gamma and ground.depth:
            given = {"A": self.A, "c_x": self.c[0], "c_y": self.c[1], "h": self.h}
            self.G = t.apply(
                code.WITH_SOIL, G_p=self.G, gamma=ground.gamma, D=ground.depth, **given
            )
        self.U = ground.pore_pressure and t.apply(code.BUOYANCY, u=ground.pore_pressure, A=self.A)
        self.overhang, self.squatness, self.reach = [], [], []
        for axis, b, c in zip(AXES, self.b, self.c, strict=True):
            overhang = t.apply(code.OVERHANG, f"l_{axis}", b=b, c=c)
            share = t.apply(code.SQUATNESS, f"t_{axis}", l=overhang, h=self.h)
            self.overhang.append(overhang)
            self.squatness.append(share)
            self.reach.append(t.apply(code.REACH, f"l_c,{axis}", l=overhang, t=share, c=c))
        factors = footing.settings.options.gamma_g1
        self.favourable = t.input(
            factors.favourable, "gamma_G,inf", "", "Pesi a favore", code.FACTORS
        )
        self.unfavourable = t.input(
            factors.unfavourable, "gamma_G,sup", "", "Pesi a sfavore", code.FACTORS
        )
        self.unfactored = t.lookup(
            1, "gamma_G", "", "Pesi, in esercizio e con il sisma", ntc("2.5.3")
        )
        self.steadying = t.lookup(
            code.STEADYING, "gamma_G,stab", "", "Pesi stabilizzanti", code.FACTORS
        )

    @cached_property
    def unsettling(self) -> Step:
        return self.trace.lookup(code.UNSETTLING, "gamma_U", "", "Sottospinta", code.FACTORS)

    @cached_property
    def modular_ratio(self) -> Step:
        given = self.footing.settings.options.modular_ratio
        return self.trace.input(given, "n", "", "Coefficiente di omogeneizzazione")
