"""A published section in torsion and shear, through the formulas that every member uses.

No project file can state it: the source takes t = A_c/u, though twice its bars' inset is more.
"""

from __future__ import annotations

from rcreport.ntc import shear
from rcreport.ntc import torsion as code
from rcreport.trace import Datum, Formula, Step, Trace
from rcreport.validation.cases import ReferenceCase, Value

_GIVEN: dict[str, dict[str, float]] = {
    "": {"cot_theta": 1.5, "alpha_c": 1},
    "°": {"alpha": 90},
    "mm": {"b": 300, "b_w": 300, "h": 500, "d": 450, "phi": 8, "s": 150, "c": 45},
    "mm2": {"SigmaA_l": 1256.637},
    "MPa": {"f_cd": 14.17, "f_yd": 450 / 1.15},
    "kN": {"V_Ed": 50e3},
    "kNm": {"T_Ed": 20e6},
}


def _values() -> list[Value]:
    t = Trace("torsione")
    known: dict[str, Step] = {
        name: t.input(Datum(value), name, unit, "")
        for unit, values in _GIVEN.items()
        for name, value in values.items()
    }
    inset = [known.pop("c")]

    def found(formula: Formula) -> float:
        known[formula.symbol] = t.apply(formula, c=inset, **known)
        return float(known[formula.symbol].shown)

    wall = found(code.WALL)
    for formula in (code.CORE, code.MIDLINE, code.LEG, shear.V_RCD):
        found(formula)
    return [
        Value("$t$", "mm", wall, 93.75),
        Value("$T_Rcd$", "kNm", found(code.T_RCD), 51.3732),
        Value("$T_Rsd$", "kNm", found(code.T_RSD), 32.9607),
        Value("$T_Rld$", "kNm", found(code.T_RLD), 44.8446),
        Value("Impegno delle bielle, [4.1.40]", "", found(code.STRUT_USE), 0.515156),
    ]


CASE = ReferenceCase(
    "MT1",
    "Torsione e taglio in una sezione rettangolare",
    "Un calcolo del progetto strutture-js, che vale come seconda lettura della norma",
    "",
    "Sezione 30 × 50 cm, $d$ = 450 mm, 4Ø20, staffe Ø8/15 cm, $f_cd$ = 14,17 MPa, cot θ = 1,5; "
    "$T_Ed$ = 20 kNm e $V_Ed$ = 50 kN. I dati entrano direttamente nelle formule del programma, con "
    "lo spessore della parete dato dal rapporto tra area e perimetro, come nella fonte.",
    _values(),
)
