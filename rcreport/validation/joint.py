"""A published joint, through the formulas that a building's joints use.

No project file can state it: the source gives its sizes and its ν, and counts the column's shear.
"""

from __future__ import annotations

from rcreport.ntc import joints as code
from rcreport.trace import Datum, Formula, Step, Trace
from rcreport.validation.cases import ReferenceCase, Value

_GIVEN: dict[str, dict[str, float]] = {
    "": {"gamma_Rd": 1.2, "alpha_j": code.ALPHA[True], "nu_d": 0.044},
    "mm": {"b_c": 350, "h_c": 350, "b_w": 300, "h_jc": 262, "h_jw": 266},
    "mm2": {"A_s1": 509, "A_s2": 509},
    "MPa": {"f_ck": 29.05, "f_cd": 16.46, "f_ctd": 1.32, "f_yd": 450 / 1.15},
    "kN": {"V_C": 8380},
}


def _values() -> list[Value]:
    t = Trace("nodo")
    known: dict[str, Step] = {
        name: t.input(Datum(value), name, unit, "")
        for unit, values in _GIVEN.items()
        for name, value in values.items()
    }

    def found(formula: Formula) -> float:
        known[formula.symbol] = t.apply(formula, A_s=[known["A_s1"], known["A_s2"]], **known)
        return float(known[formula.symbol].shown)

    found(code.WIDTH)
    return [
        Value("$V_jbd$", "kN", found(code.SHEAR), 469.632),
        Value("$eta$", "", found(code.ETA), 0.53028),
        Value("Resistenza della biella", "kN", found(code.STRUT_RESISTANCE), 766.470),
        Value("Forza nelle staffe, [7.4.10]", "kN", found(code.UNCRACKED), 1071.63),
        Value("Forza nelle staffe, [7.4.11]", "kN", found(code.CRACKED), None, 461.186),
    ]


CASE = ReferenceCase(
    "N1",
    "Nodo interno tra travi e pilastro",
    "Un calcolo del progetto strutture-js, che vale come seconda lettura della norma",
    "",
    "Pilastro 35 × 35 cm, travi larghe 30 cm con 509 mm² per lembo; $gamma_Rd$ = 1,2, "
    "$V_C$ = 8,38 kN, $nu_d$ = 0,044, $h_jc$ = 262 mm, $h_jw$ = 266 mm; $f_ck$ = 29,05, "
    "$f_cd$ = 16,46 e $f_ctd$ = 1,32 MPa. I dati entrano direttamente nelle formule del programma, "
    "che è ciò che il caso controlla; in un edificio $V_C$ è trascurato.",
    _values(),
)
