"""Anchorage and lap lengths, traced once for each diameter and bond condition."""

from __future__ import annotations

import math
from functools import cached_property

from rcreport.ntc import bond as code
from rcreport.sections.materials import Materials
from rcreport.trace import Step, Trace
from rcreport.trace.numbers import number
from rcreport.trace.steps import ALL


class Anchorage:
    def __init__(self, trace: Trace, materials: Materials) -> None:
        self.trace, self.materials = trace, materials
        self.options = materials.settings.options
        self._strengths: dict[tuple[bool, float], Step] = {}
        self._lengths: dict[tuple[bool, float], Step] = {}
        self._laps: dict[Step, Step] = {}
        self._declared: set[str] = set()

    def is_poor(self, depth: float, h: float) -> bool:
        bond = self.options.bond.value
        return code.is_poor(depth, h) if bond == "auto" else bond == "scarsa"

    @cached_property
    def _f_ctk(self) -> Step:
        return self.trace.apply(code.F_CTK, f_ctm=self.materials.f_ctm)

    @cached_property
    def _multiple(self) -> Step | None:
        given = self.options.anchorage
        return given and self.trace.input(given, "n_bd", "", "Ancoraggio, in diametri")

    def _strength(self, diameter: Step, poor: bool) -> Step:
        key = poor, max(diameter.value, 32)
        if key not in self._strengths:
            t, thick = self.trace, diameter.value > 32
            mark = ("s" if poor else "b") + (f"{diameter.value:g}" if thick else "")
            title = "Aderenza scarsa" if poor else "Aderenza buona"
            eta_1 = t.lookup(code.POOR_BOND if poor else 1, f"eta_1,{mark}", "", title, code.BOND)
            if thick:
                eta_2 = t.apply(code.ETA_2, f"eta_2,{mark}", phi=diameter)
            else:
                eta_2 = t.lookup(1, f"eta_2,{mark}", "", "Diametro fino a 32 mm", code.BOND)
            given = {
                "eta_1": eta_1,
                "eta_2": eta_2,
                "f_ctk": self._f_ctk,
                "gamma_c": self.materials.gamma_c,
            }
            self._strengths[key] = t.apply(code.F_BD, f"f_bd,{mark}", **given)
        return self._strengths[key]

    def _declare_if_short(self, multiple: Step, diameter: float, poor: bool) -> None:
        """A length stated in diameters is used as it stands; the report says if bond asks for more."""
        m, key = self.materials, "scarsa" if poor else "buona"
        if key in self._declared:
            return
        f_bd = code.F_BD.value(
            eta_1=code.POOR_BOND if poor else 1,
            eta_2=code.ETA_2.value(phi=diameter) if diameter > 32 else 1,
            f_ctk=code.F_CTK.value(f_ctm=m.f_ctm.value),
            gamma_c=m.gamma_c.value,
        )
        needed = code.L_BD.value(phi=diameter, f_yd=m.f_yd.value, f_bd=f_bd) / diameter
        if needed > multiple.value:
            self._declared.add(key)
            reason = (
                f"l'ancoraggio è assegnato in {number(multiple.value)}Ø, mentre con aderenza {key} "
                f"il calcolo ne chiede {math.ceil(needed)}"
            )
            self.trace.scope(f"aderenza_{key}").not_run(code.BOND_LENGTH, reason, case=ALL)

    def length(self, diameter: Step, poor: bool) -> Step:
        """The length over which a bar takes up its design strength."""
        if self._multiple:
            self._declare_if_short(self._multiple, diameter.value, poor)
            poor = False
        key = poor, diameter.value
        if key not in self._lengths:
            symbol = f"l_bd,{diameter.value:g}{'s' * poor}"
            title = f"Ancoraggio Ø{number(diameter.value)}" + (", aderenza scarsa" if poor else "")
            if self._multiple:
                step = self.trace.apply(
                    code.L_BD_DIAMETERS, symbol, title, n=self._multiple, phi=diameter
                )
            else:
                given = {"f_yd": self.materials.f_yd, "f_bd": self._strength(diameter, poor)}
                step = self.trace.apply(code.L_BD, symbol, title, phi=diameter, **given)
            self._lengths[key] = step
        return self._lengths[key]

    def lap(self, length: Step) -> Step:
        if length not in self._laps:
            self._laps[length] = self.trace.apply(
                code.LAP, length.symbol.replace("l_bd", "l_0"), l_bd=length
            )
        return self._laps[length]
