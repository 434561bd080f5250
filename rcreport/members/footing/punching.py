"""Punching of a footing: at the column's face, and on the worst perimeter that lies within the base."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from rcreport.members.calculators import Array, Arrays, Value, bare, utilisation
from rcreport.members.footing.body import AXES
from rcreport.members.footing.loading import LoadedFooting
from rcreport.members.footing.overhang import Compared, Overhang
from rcreport.ntc import footings as code
from rcreport.ntc import shear

_STEP = 5.0  # mm between the perimeters tried for a case that is traced
_COARSE = 48  # perimeters tried for every case


class Punching:
    def __init__(self, f: Arrays, overhangs: Sequence[Overhang]) -> None:
        x, y = overhangs
        body = self.body = x.body
        m, self.sides = body.materials, {"c_x": body.c[0], "c_y": body.c[1]}
        self.d = f(code.MEAN_DEPTH, d_x=x.d, d_y=y.d)
        k, rho = f(shear.K, d=self.d), f(code.MEAN_RATIO, rho_x=x.rho, rho_y=y.rho)
        self.v_c = f(shear.V_C, k=k, rho_l=rho, f_ck=m.f_ck, gamma_c=m.gamma_c)
        self.v_min = f(shear.V_MIN, k=k, f_ck=m.f_ck)
        self.farthest = min(2 * bare(self.d), *body.footing.overhangs)

    def _flow(self, f: Arrays, loaded: LoadedFooting, a: Value) -> Value:
        given = dict(zip(("M_x", "M_y"), loaded.column_moments, strict=True))
        for i, axis in enumerate(AXES):
            sides = {"c_1": self.body.c[i], "c_2": self.body.c[1 - i]}
            given[f"k_{axis}"] = f(code.MOMENT_SHARE, f"k_M,{axis}", **sides)
            given[f"W_{axis}"] = f(code.MODULUS, f"W_{axis}", a=a, **sides)
        return f(code.MOMENT_FLOW, **given)

    @staticmethod
    def _is_centred(loaded: LoadedFooting) -> bool:
        return not any(np.any(bare(M)) for M in loaded.column_moments)

    def at(self, f: Arrays, loaded: LoadedFooting, a: Value) -> Compared:
        u, inside = f(code.PERIMETER, a=a, **self.sides), f(code.ENCLOSED, a=a, **self.sides)
        V = f(code.PUNCHING_FORCE, N=loaded.N, p_0=loaded.plane[0], g=loaded.weights, A_u=inside)
        if self._is_centred(loaded):
            stress = f(code.CENTRED_STRESS, V=V, u=u, d=self.d)
        else:
            stress = f(code.ECCENTRIC_STRESS, V=V, u=u, q_M=self._flow(f, loaded, a), d=self.d)
        return stress, f(code.PUNCHING_RESISTANCE, v_c=self.v_c, v_min=self.v_min, d=self.d, a=a)

    def ratios(self, loaded: LoadedFooting) -> Array:
        """Of every case, each on its own worst perimeter."""
        tried = np.linspace(0, self.farthest, _COARSE + 1)[1:, None]
        found: Array = utilisation(*self.at(Arrays(), loaded, tried)).max(0)
        return found

    def worst(self, f: Arrays, loaded: LoadedFooting, _seismic: Any) -> Compared:
        """Of one case."""
        tried = np.append(np.arange(_STEP, self.farthest, _STEP), self.farthest)
        a = tried[utilisation(*self.at(Arrays(), loaded, tried)).argmax()]
        title = "Distanza del perimetro più gravoso dal pilastro"
        return self.at(f, loaded, f.found(a, "a", "m", title, self.d, *self.body.overhang))

    def face(self, f: Arrays, loaded: LoadedFooting, _seismic: Any) -> Compared:
        """The moments raise the force as they do on the basic perimeter."""
        m, V = self.body.materials, loaded.N
        if not self._is_centred(loaded):
            a = f(code.BASIC_DISTANCE, d=self.d)
            u = f(code.PERIMETER, "u_1", "Perimetro di base", a=a, **self.sides)
            V = f(code.FACE_FORCE, N=V, q_M=self._flow(f, loaded, a), u=u)
        stress = f(code.CENTRED_STRESS, V=V, u=f(code.FACE, **self.sides), d=self.d)
        return stress, f(code.CRUSHING_RESISTANCE, f_ck=m.f_ck, f_cd=m.f_cd)
