"""Each reference case: its project, what its source publishes, and what is right where that errs."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from rcreport.checks.beam.result import BeamResult
from rcreport.checks.summary import Result


class Value(NamedTuple):
    """`found` is a step's id, or reads the value from the result. `right` replaces a wrong `published`."""

    label: str
    unit: str
    found: str | Callable[[Result], float]
    published: float | None
    right: float | None = None
    reason: str = ""
    tolerance: float = 0.001


class Case(NamedTuple):
    name: str
    title: str
    source: str
    project: str
    values: list[Value]


def _envelope(key: str, start: float, end: float | None = None) -> Callable[[Result], float]:
    """The extreme of one column of the ultimate envelope, between two abscissae in metres."""

    def read(result: Result) -> float:
        rows = result.as_dict()["elementi"][0]["inviluppo"]["SLU"]
        found: list[float] = [
            row[key] for row in rows if start - 1e-6 <= row["z"] <= (end or start) + 1e-6
        ]
        return max(found) if key.endswith("max") else min(found)

    return read


def _stirrups(pitch: float) -> Callable[[Result], float]:
    def read(result: Result) -> float:
        beam = result.elements[0]
        assert isinstance(beam, BeamResult) and beam.verification
        entries = beam.verification.web.entries
        return next(
            e.resistance.V_Rd.shown
            for e in entries
            if e.stretch.links and e.stretch.links.pitch.value == pitch
        )

    return read


_SHEAR = "Esercitazione di tecnica delle costruzioni su taglio e flessione, esercizio"
_AREA = "L'esercizio arrotonda a 100 mm² l'area di due bracci Ø8, che è 100,53 mm²."
_EXAMPLES = "European Concrete Platform, Eurocode 2 Worked Examples (2017)"
_RUNGS = {2: 341.400, 3: 507.189, 4: 670.966, 5: 829.178, 6: 977.102}
_SIZED = (
    ("campata1", "AB inf", 548, 547.3),
    ("campata2", "BC inf", 840, None),
    ("appoggioA", "A sup", 358, None),
    ("appoggioB", "B sup", 1320, None),
    ("appoggioC", "C sup", 566, 565.2),
)

CASES = [
    Case("A", "Travetto senza staffe", f"{_SHEAR} 1", "a-travetto", [
        Value("$V_Rd$ con le barre inferiori", "kN", "A-inf/appoggio/V_Rd", 16.99, 16.965, "L'esercizio arrotonda k a 1,97."),
        Value("$V_Rd,min$", "kN", "A-inf/appoggio/V_Rd,min", 12.334, 12.370, "L'esercizio calcola con valori intermedi arrotondati."),
        Value("$V_Rd$ con le barre tese", "kN", "A/appoggio/V_Rd", None, 20.170, "La [4.1.23] vuole le barre tese dal momento; l'esercizio prende quelle inferiori, a favore di sicurezza."),
        Value("$M_Rd$, anima compressa", "kNm", "A/appoggio/M_Rd", None, 28.337),
    ]),
    Case("B1", "Sezioni di una trave di 8 m", f"{_SHEAR} 2", "b-sezioni", [
        Value("$x$, 4Ø18 tesi e 3Ø18 compressi", "mm", "sinistra/SLU/x", 60.092),
        Value("$M_Rd$, 4Ø18 e 3Ø18", "kNm", "sinistra/SLU/M_Rd", 249.617),
        Value("$M_Rd$, 4Ø18 e 2Ø18", "kNm", "campata/positivo/M_Rd", 249.372),
        Value("$M_Rd$, 6Ø18 e 3Ø18", "kNm", "destra/SLU/M_Rd", 370.839),
        Value("$M_Rd$, 2Ø18 e 4Ø18", "kNm", "campata/negativo/M_Rd", 249.617, 126.908, "L'esercizio ripete qui la tabella di un'altra sezione: il suo valore è errato, a sfavore di sicurezza."),
        Value("$A_s,min$", "mm2", "campata/@M+/A_s,min", 322, 323.3, "L'esercizio calcola con valori intermedi arrotondati."),
        Value("Interferro con 6Ø18", "mm", "destra/i_sup", 25.2),
        Value("$V_Rcd$", "kN", "sinistra/SLU/V_Rcd", 731.071),
    ]),
    Case("B2", "La stessa trave, dai carichi", f"{_SHEAR} 2", "b-trave-disegnata", [
        Value("$M_max$", "kNm", _envelope("M_max", 0, 8), 207.008),
        Value("$V$ all'estremo destro", "kN", _envelope("V_min", 8), -259),
        Value("$V_Rsd$, Ø8/20", "kN", _stirrups(200), 115.864, 116.48, _AREA),
        Value("$V_Rsd$, Ø8/15", "kN", _stirrups(150), 154.485, 155.31, _AREA),
        Value("Armatura all'appoggio destro", "mm2", "B/@appoggioB/A_s,nec", 661, 661.9, "L'esercizio tronca i decimali."),
    ]),
    Case("C", "Progetto di una trave a T di 10 m", f"{_SHEAR} 3", "c-trave", [
        Value("$x$ di progetto", "mm", "C/@progetto/@campata1/x", 255),
        Value("$A_s$ dall'equilibrio", "mm2", "C/@progetto/@campata1/A_s,eq", 3432),
        Value("$A_s$ con braccio 0,9 $d$", "mm2", "C/@progetto/@campata1/A_s,z", 3328),
        *(Value(f"$M_Rd$, {n}Ø28", "kNm", f"C/@progetto/@scala_inf/@{n}/M_Rd", m) for n, m in _RUNGS.items()),
    ]),
    Case("C2", "Sezioni della stessa trave", f"{_SHEAR} 3", "c-sezioni", [
        Value("$V_Rcd$", "kN", "appoggio/SLU/V_Rcd", 549.6),
        Value("$V_Rsd$, Ø8/10 a tre bracci", "kN", "appoggio/SLU/V_Rsd", 390.6, 394.05, "L'esercizio arrotonda per difetto l'area dei bracci e il braccio interno."),
        Value("$A_s,min$", "mm2", "mezzeria/@M+/A_s,min", 252, 243.1, "Il valore dell'esercizio non discende dai suoi dati."),
    ]),
    Case("D", "Tre livelli di armatura", "Esercitazione sulla verifica di sezioni con più livelli di armatura", "d-sezione", [
        Value("$x$", "mm", "D/mezzeria/x", 100.53),
        Value("$M_Rd$", "kNm", "D/mezzeria/M_Rd", 283.77),
    ]),
    Case("E", "Trave di telaio", "Lezione sul progetto delle armature di un telaio", "e-trave-di-telaio", [
        *(
            Value(f"$M_d$/(0,9 $d$ $f_yd$), {name}", "mm2", f"E/@progetto/@{scope}/A_s,z", area, right, "La lezione arrotonda per eccesso." if right else "")
            for scope, name, area, right in _SIZED
        ),
        Value("$T_d$/$f_yd$, A inf", "mm2", "E/@progetto/@appoggioA/A_s,V", 355),
        Value("$T_d$/$f_yd$, C inf", "mm2", "E/@progetto/@appoggioC/A_s,V", 443),
    ]),
    Case("F1", "Soletta di una galleria ferroviaria", "Linea Fortezza-Ponte Gardena, relazione IB0U 1.A.E.ZZ CL GA.00.3.001 rev. A, foglio 61", "f-riferimenti", [
        Value("$M_Rd$ con $N$ = 1254 kN", "kNm", "F1/SLU/M_Rd", 2193.6),
        Value("$M_Rd$ con $N$ = 0", "kNm", "F1/flessione/M_Rd", 1491.3),
        Value("$V_Rd$ senza staffe", "kN", "F1/SLU/V_Rd", 568.37),
        Value("$V_Rsd$", "kN", "F1-staffe/SLU/V_Rsd", 1556),
        Value("$sigma_c$ in esercizio", "MPa", "F1/SLE/@rara/sigma_c", 6.17),
        Value("$sigma_s$ in esercizio", "MPa", "F1/SLE/@rara/sigma_s", 168.72),
    ]),
    Case("F2", "Pressoflessione", f"{_EXAMPLES}, esempio 6.1", "f-riferimenti", [
        *(Value(f"$M_Rd$ con $N$ = {n} kN", "kNm", f"F2/N{n}/M_Rd", m, tolerance=0.003) for n, m in ((600, 2031), (2000, 2524), (5000, 2606))),
        Value("$M_Rd$ con $N$ = 10 000 kN", "kNm", "F2/N10000/M_Rd", 1000, 992, "La fonte dà un valore approssimato; la sezione è tutta compressa, e vale il legame parabola-rettangolo."),
    ]),
    Case("F3", "Apertura delle fessure", f"{_EXAMPLES}, esempio 7.3", "f-riferimenti", [
        Value("$x$", "mm", "F3/SLE/@frequente/x", 237.8),
        Value("$sigma_s$", "MPa", "F3/SLE/@frequente/sigma_s", 234, tolerance=0.01),
        Value("$w_k$ con $alpha_e$ = 15", "mm", "F3-n15/SLE/@frequente/w_k", 0.184, tolerance=0.01),
        Value("$w_k$ con $alpha_e$ = $E_s$/$E_cm$", "mm", "F3/SLE/@frequente/w_k", None, 0.201, "È la scelta della Circolare, e quella predefinita.", 0.01),
    ]),
    Case("F4", "Trave continua a tre campate", "Hulse e Mosley, Reinforced Concrete Design by Computer (1986), 2.3.6, come citato nella documentazione di PyCBA", "f4-trave-continua", [
        Value("$M$ sull'appoggio", "kNm", _envelope("M_min", 6), -163.38),
        Value("$M$ a 3 m", "kNm", _envelope("M_max", 3), 163.79),
        Value("$M_max$ della prima campata", "kNm", _envelope("M_max", 0, 6), None, 168.49),
        Value("$M_min$ a 8 m", "kNm", _envelope("M_min", 8), -81.42),
        Value("$M_max$ a 8 m", "kNm", _envelope("M_max", 8), 11.75),
        Value("$V$ in A", "kN", _envelope("V_max", 0), 131.10),
        Value("$V$ a sinistra di B", "kN", _envelope("V_min", 6), -180.23),
        Value("$V$ a destra di B", "kN", _envelope("V_max", 6), 123.94),
    ]),
]  # fmt: skip
