"""Each reference case: its project, what its source publishes, and what is right where that errs."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from rcreport.actions.site import site_actions
from rcreport.members.beam.result import BeamResult
from rcreport.results.summary import Result


class Value(NamedTuple):
    """`found` is the value, its step's id, or reads it from the result. `right` replaces a wrong `published`."""

    label: str
    unit: str
    found: float | str | Callable[[Result], float]
    published: float | None
    right: float | None = None
    reason: str = ""
    tolerance: float = 0.001


class ReferenceCase(NamedTuple):
    name: str
    title: str
    source: str
    project: str
    data: str
    values: list[Value]


def _envelope(
    key: str, start: float, end: float | None = None, element: int = 0
) -> Callable[[Result], float]:
    """The extreme of one column of the ultimate envelope, between two abscissae in metres."""

    def read(result: Result) -> float:
        rows = result.as_dict()["elementi"][element]["inviluppo"]["SLU"]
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


def _pressure(element: int) -> Callable[[Result], float]:
    return lambda result: float(
        max(row["p_max"] for row in result.as_dict()["elementi"][element]["pressioni"])
    )


def _site(state: str, key: str) -> Callable[[Result], float]:
    return lambda result: float(result.as_dict()["sito"][state][key])


def _design(period: float) -> Callable[[Result], float]:
    """An ordinate of the design spectrum at SLV, with q = 1.5."""

    def read(result: Result) -> float:
        assert result.site
        return site_actions(result.site).spectra["SLV"].value(period, 1.5)

    return read


_HAZARD = (("$a_g$", "g", "ag"), ("$F_0$", "", "F0"), ("$T_C*$", "s", "Tc"))
_SHEAR = "Esercitazione di tecnica delle costruzioni su taglio e flessione, esercizio"
_AREA = "L'esercizio arrotonda a 100 mm² l'area di due bracci Ø8, che è 100,53 mm²."
_ROUNDED = "La tolleranza è più ampia perché la fonte calcola con valori intermedi arrotondati."
_MESH = "Il contatto è valutato ai nodi di una suddivisione della trave."
_CLOSED = "Soluzione in forma chiusa"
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
    ReferenceCase("A", "Travetto senza staffe", f"{_SHEAR} 1", "a-travetto", "Sezione a T di 50 × 24 cm, con anima di 12 cm e soletta di 4 cm; Rck 30; 2Ø12+1Ø14 sopra e 2Ø12 sotto; $M$ = −28 kNm, $V$ = 15 kN; stress-block.", [
        Value("$V_Rd$ con le barre inferiori", "kN", "A-inf/appoggio/V_Rd", 16.99, 16.965, "L'esercizio arrotonda k a 1,97."),
        Value("$V_Rd,min$", "kN", "A-inf/appoggio/V_Rd,min", 12.334, 12.370, "L'esercizio calcola con valori intermedi arrotondati."),
        Value("$V_Rd$ con le barre tese", "kN", "A/appoggio/V_Rd", None, 20.170, "La [4.1.23] vuole le barre tese dal momento; l'esercizio prende quelle inferiori, a favore di sicurezza."),
        Value("$M_Rd$, anima compressa", "kNm", "A/appoggio/M_Rd", None, 28.337),
    ]),
    ReferenceCase("B1", "Sezioni di una trave di 8 m", f"{_SHEAR} 2", "b-sezioni", "Sezioni di 30 × 70 cm; Rck 35; barre Ø18 con $d$ = 658 mm; stress-block; $cot_theta$ = 1.", [
        Value("$x$, 4Ø18 tesi e 3Ø18 compressi", "mm", "sinistra/SLU/x", 60.092),
        Value("$M_Rd$, 4Ø18 e 3Ø18", "kNm", "sinistra/SLU/M_Rd", 249.617),
        Value("$M_Rd$, 4Ø18 e 2Ø18", "kNm", "campata/positivo/M_Rd", 249.372),
        Value("$M_Rd$, 6Ø18 e 3Ø18", "kNm", "destra/SLU/M_Rd", 370.839),
        Value("$M_Rd$, 2Ø18 e 4Ø18", "kNm", "campata/negativo/M_Rd", 249.617, 126.908, "L'esercizio ripete qui la tabella di un'altra sezione: il suo valore è errato, a sfavore di sicurezza."),
        Value("$A_s,min$", "mm2", "campata/@M+/A_s,min", 322, 323.3, "L'esercizio calcola con valori intermedi arrotondati."),
        Value("Interferro con 6Ø18", "mm", "destra/i_sup", 25.2),
        Value("$V_Rcd$", "kN", "sinistra/SLU/V_Rcd", 731.071),
    ]),
    ReferenceCase("B2", "La stessa trave, dai carichi", f"{_SHEAR} 2", "b-trave-disegnata", "Carico di progetto di 60 kN/m, con momenti di −200 e −352 kNm agli estremi. Il disegno non è disponibile: le lunghezze di barre e tratti di staffe sono assunte.", [
        Value("$M_max$", "kNm", _envelope("M_max", 0, 8), 207.008),
        Value("$V$ all'estremo destro", "kN", _envelope("V_min", 8), -259),
        Value("$V_Rsd$, Ø8/20", "kN", _stirrups(200), 115.864, 116.48, _AREA),
        Value("$V_Rsd$, Ø8/15", "kN", _stirrups(150), 154.485, 155.31, _AREA),
        Value("Armatura all'appoggio destro", "mm2", "B/@appoggioB/A_s,nec", 661, 661.9, "L'esercizio tronca i decimali."),
    ]),
    ReferenceCase("C", "Progetto di una trave a T di 10 m", f"{_SHEAR} 3", "c-trave", "Trave appoggiata alta 85 cm, con ala di 40 cm e anima di 20 cm; Rck 35; carico di progetto di 75 kN/m; $d$ = 800 mm nel dimensionamento e 742 mm nella verifica.", [
        Value("$x$ di progetto", "mm", "C/@progetto/@campata1/x", 255),
        Value("$A_s$ dall'equilibrio", "mm2", "C/@progetto/@campata1/A_s,eq", 3432),
        Value("$A_s$ con braccio 0,9 $d$", "mm2", "C/@progetto/@campata1/A_s,z", 3328),
        *(Value(f"$M_Rd$, {n}Ø28", "kNm", f"C/@progetto/@scala_inf/@{n}/M_Rd", m) for n, m in _RUNGS.items()),
    ]),
    ReferenceCase("C2", "Sezioni della stessa trave", f"{_SHEAR} 3", "c-sezioni", "La sezione del caso C, con 6Ø28 su tre file e $cot_theta$ = 1.", [
        Value("$V_Rcd$", "kN", "appoggio/SLU/V_Rcd", 549.6),
        Value("$V_Rsd$, Ø8/10 a tre bracci", "kN", "appoggio/SLU/V_Rsd", 390.6, 394.05, "L'esercizio arrotonda per difetto l'area dei bracci e il braccio interno."),
        Value("$A_s,min$", "mm2", "mezzeria/@M+/A_s,min", 252, 243.1, "Il valore dell'esercizio non discende dai suoi dati."),
    ]),
    ReferenceCase("D", "Tre livelli di armatura", "Esercitazione sulla verifica di sezioni con più livelli di armatura", "d-sezione", "Sezione di 40 × 60 cm, con 804, 402 e 1206 mm² a 30, 300 e 570 mm; Rck 25 con $gamma_c$ = 1,6; acciaio limitato all'1%; stress-block.", [
        Value("$x$", "mm", "D/mezzeria/x", 100.53),
        Value("$M_Rd$", "kNm", "D/mezzeria/M_Rd", 283.77),
    ]),
    ReferenceCase("E", "Trave di telaio", "Lezione sul progetto delle armature di un telaio", "e-trave-di-telaio", "Due campate con $d$ = 470 mm e $f_yd$ = 374 MPa; le sollecitazioni sono quelle della lezione, assegnate per punti.", [
        *(
            Value(f"$M_d$/(0,9 $d$ $f_yd$), {name}", "mm2", f"E/@progetto/@{scope}/A_s,z", area, right, "La lezione arrotonda per eccesso." if right else "")
            for scope, name, area, right in _SIZED
        ),
        Value("$T_d$/$f_yd$, A inf", "mm2", "E/@progetto/@appoggioA/A_s,V", 355),
        Value("$T_d$/$f_yd$, C inf", "mm2", "E/@progetto/@appoggioC/A_s,V", 443),
    ]),
    ReferenceCase("F1", "Soletta di una galleria ferroviaria", "Linea Fortezza-Ponte Gardena, relazione IB0U 1.A.E.ZZ CL GA.00.3.001 rev. A, foglio 61", "f-riferimenti", "Striscia di 100 × 130 cm in C25/30, con 10Ø20 tesi e 5Ø20 compressi; staffe Ø12/20 a 2,5 bracci; in esercizio $N$ = 964,6 kN e $M$ = 1081,5 kNm.", [
        Value("$M_Rd$ con $N$ = 1254 kN", "kNm", "F1/SLU/M_Rd", 2193.6),
        Value("$M_Rd$ con $N$ = 0", "kNm", "F1/flessione/M_Rd", 1491.3),
        Value("$V_Rd$ senza staffe", "kN", "F1/SLU/V_Rd", 568.37),
        Value("$V_Rsd$", "kN", "F1-staffe/SLU/V_Rsd", 1556),
        Value("$sigma_c$ in esercizio", "MPa", "F1/SLE/@rara/sigma_c", 6.17),
        Value("$sigma_s$ in esercizio", "MPa", "F1/SLE/@rara/sigma_s", 168.72),
    ]),
    ReferenceCase("F2", "Pressoflessione", f"{_EXAMPLES}, esempio 6.1", "f-riferimenti", "Sezione di 50 × 100 cm in C30/37, con 5000 mm² a 50 mm da ciascun lembo; stress-block.", [
        *(Value(f"$M_Rd$ con $N$ = {n} kN", "kNm", f"F2/N{n}/M_Rd", m, None, _ROUNDED, 0.003) for n, m in ((600, 2031), (2000, 2524), (5000, 2606))),
        Value("$M_Rd$ con $N$ = 10 000 kN", "kNm", "F2/N10000/M_Rd", 1000, 992, "La fonte dà un valore approssimato; la sezione è tutta compressa, e vale il legame parabola-rettangolo."),
    ]),
    ReferenceCase("F3", "Apertura delle fessure", f"{_EXAMPLES}, esempio 7.3", "f-riferimenti", "Sezione di 40 × 60 cm in C30/37, con 6Ø24 tesi e 452 mm² compressi; $M$ = 300 kNm, di breve durata.", [
        Value("$x$", "mm", "F3/SLE/@frequente/x", 237.8),
        Value("$sigma_s$", "MPa", "F3/SLE/@frequente/sigma_s", 234, None, _ROUNDED, 0.01),
        Value("$w_k$ con $alpha_e$ = 15", "mm", "F3-n15/SLE/@frequente/w_k", 0.184, None, _ROUNDED, 0.01),
        Value("$w_k$ con $alpha_e$ = $E_s$/$E_cm$", "mm", "F3/SLE/@frequente/w_k", None, 0.201, "È la scelta della Circolare, e quella predefinita.", 0.01),
    ]),
    ReferenceCase("F4", "Trave continua a tre campate", "Hulse e Mosley, Reinforced Concrete Design by Computer (1986), 2.3.6, come citato nella documentazione di PyCBA", "f4-trave-continua", "Luci di 6, 4 e 6 m; su ciascuna campata agisce 1,0·25 oppure 1,4·25 + 1,6·10 kN/m.", [
        Value("$M$ sull'appoggio", "kNm", _envelope("M_min", 6), -163.38),
        Value("$M$ a 3 m", "kNm", _envelope("M_max", 3), 163.79),
        Value("$M_max$ della prima campata", "kNm", _envelope("M_max", 0, 6), None, 168.49),
        Value("$M_min$ a 8 m", "kNm", _envelope("M_min", 8), -81.42),
        Value("$M_max$ a 8 m", "kNm", _envelope("M_max", 8), 11.75),
        Value("$V$ in A", "kN", _envelope("V_max", 0), 131.10),
        Value("$V$ a sinistra di B", "kN", _envelope("V_min", 6), -180.23),
        Value("$V$ a destra di B", "kN", _envelope("V_max", 6), 123.94),
    ]),
    ReferenceCase("G1", "Freccia di una trave non fessurata", _CLOSED, "g-forma-chiusa", "Trave appoggiata di 5 m, 30 × 50 cm, con 3Ø16 per lato a 199 mm dal baricentro; $q$ = 4 kN/m; C25/30 con $varphi$ = 2, quindi $E$ = 10 492 MPa e, omogeneizzando, $I$ = 403 567 cm⁴.", [
        Value("$f$ = 5 $q$ $L$⁴/(384 $E$ $I$)", "mm", "G1/@freccia/@campata1/f", None, 0.7688),
    ]),
    ReferenceCase("G2", "Pilastro snello", "Calcolo diretto con le formule del §4.1.2.3.9", "g-forma-chiusa", "Sezione 30 × 40 cm in C25/30, $l_0$ = 6 m, $varphi$ = 2; $N$ = 600 kN, $M$ = 40 kNm.", [
        Value("$lambda$ = $l_0$ √12/$h$", "", "G2/lambda,x", None, 51.96),
        Value("$lambda_lim$ = 25/√$nu$", "", "G2/SLU/lambda_lim", None, 42.08),
        Value("$N_B$ = π² $EI$/$l_0$²", "kN", "G2/N_B,x", None, 1725.9),
        Value("($M$ + $N$ $l_0$/300)/(1 − $N$/$N_B$)", "kNm", "G2/SLU/M_d,x", None, 79.71),
    ]),
    ReferenceCase("G3", "Pressoflessione deviata", "La libreria structuralcodes della fib, con il suo integratore esatto", "g-forma-chiusa", "Sezione 30 × 40 cm in C25/30, con 8Ø16 a 51 mm dai lembi; $N$ = 680 kN, $M_x$ = 2 $M_y$.", [
        Value("$M_Rd,x$", "kNm", "G3/SLU/@x/M_Rd", None, 150.51),
        Value("$M_Rd,y$", "kNm", "G3/SLU/@y/M_Rd", None, 106.87),
        Value("$M_Rd$ risultante", "kNm", "G3/SLU/M_Rd", None, 116.23),
    ]),
    ReferenceCase("G4", "Portale incastrato", _CLOSED, "g-forma-chiusa", "Trave 30 × 50 cm di 6 m su pilastri 40 × 40 cm di 4 m, a nodi fissi; $q$ = 20 kN/m. Il rapporto tra le rigidezze $I$/$L$ di trave e pilastro è $k$ = 0,9766.", [
        Value("Al nodo, −$q$ $L$²/(6 ($k$ + 2))", "kNm", _envelope("M_min", 0, element=3), None, -40.315),
        Value("In mezzeria, al secondo ordine", "kNm", _envelope("M_max", 0, 6, element=3), None, 49.736, "Con $N$ = 60 kN e la rigidezza nominale, quella del pilastro scende da 4 a 3,9847 volte $EI$/$h$."),
    ]),
    ReferenceCase("G5", "Portale al secondo ordine", _CLOSED, "g-forma-chiusa", "Il portale di G4, incernierato e libero di traslare, con $P$ = 300 kN su ogni pilastro; vento e fuori piombo danno $H$ = 15 + 3 kN. Con $varphi$ = 2 è $EI$ = 8394 kNm² e $u$ = $h$ √($P$/$EI$) = 0,7562; la flessione della trave e la deformazione assiale dei pilastri danno $c$ = 1/(6 $k$) + 4 $I$/($A$ $L$²) = 0,1721.", [
        Value("Al nodo, ($H$ $h$/2)/($u$ cot $u$ − $u$² $c$)", "kNm", _envelope("M_max", 0, element=6), None, 51.19),
    ]),
    ReferenceCase("L1", "Rampa appoggiata", _CLOSED, "g-solette", "Soletta di 20 cm, lunga 4 m in pianta e inclinata di 30°, con alzate di 16 cm; $G_2$ = 2 kN/m² e $Q$ = 4 kN/m². Allo SLU $q$ = 1,3 (5/cos 30° + 2) + 1,5 (2 + 4) = 19,106 kN/m in pianta.", [
        Value("$M$ = $q$ $L$²/8", "kNm", _envelope("M_max", 0, 5), None, 38.211),
        Value("$V$ = ($q$ $L$/2) cos 30°", "kN", _envelope("V_max", 0), None, 33.092),
        Value("In sommità, $N$ = −($q$ $L$/2) sin 30°", "kN", "L1/@rampa1/@taglio/N_Ed", None, -19.106),
    ]),
    ReferenceCase("L2", "Balcone con parapetto", _CLOSED, "g-solette", "Mensola di 1,5 m spessa 16 cm, con i carichi di L1: $q$ = 14,2 kN/m allo SLU. La spinta $H_k$ = 2 kN/m agisce a 1,1 m dal piano.", [
        Value("All'incastro, −$q$ $L$²/2 − 1,5 $H_k$ (1,1 + 0,16)", "kNm", _envelope("M_min", 0, element=1), None, -19.755),
        Value("In punta, $V$ = 1,5 $Q_k$ su un metro", "kN", _envelope("V_max", 1.5, element=1), None, 6.0),
    ]),
    ReferenceCase("W1", "Trave su suolo elastico", "Hetényi, Beams on Elastic Foundation (1946): trave finita con forza in mezzeria", "w-winkler", "Trave di 100 × 80 cm in C25/30, lunga 8 m e senza peso, con $P$ = 600 kN in mezzeria; $k$ = 30 000 kN/m³, quindi $lambda$ = 0,27337 m⁻¹ e $x$ = $lambda$ $L$ = 2,187.", [
        Value("$M$ = $P$ (cosh $x$ − cos $x$)/(4 $lambda$ (sinh $x$ + sin $x$))", "kNm", _envelope("M_max", 4), None, 535.45),
        Value("$p$ = $P$ $lambda$ (cosh $x$ + cos $x$ + 2)/(2 $B$ (sinh $x$ + sin $x$))", "kPa", _pressure(0), None, 93.31),
    ]),
    ReferenceCase("W2", "Trave su suolo che non regge a trazione", _CLOSED, "w-winkler", "La trave di W1, lunga 24 m: resta a contatto su un tratto con $lambda$ $L$ = π.", [
        Value("$M$ = $P$ coth(π/2)/(4 $lambda$)", "kNm", _envelope("M_max", 12, element=1), None, 598.28, _MESH, 0.005),
        Value("$p$ = $P$ $lambda$ coth(π/2)/(2 $B$)", "kPa", _pressure(1), None, 89.42, _MESH, 0.005),
    ]),
    ReferenceCase("H1", "Pericolosità sismica dal reticolo", "Il foglio Spettri-NTC 1.0.3 del Ministero, come riportato nei test del programma ANTHEA", "h-reticolo", "Latitudine 44,22468° e longitudine 7,149379°, in ED50; $V_R$ = 50 anni.", [
        Value(f"{label}, {state}", unit, _site(state, key), value)
        for state, row in (("SLD", (0.0464188, 2.47663, 0.218235)), ("SLV", (0.136768, 2.47173, 0.285174)))
        for (label, unit, key), value in zip(_HAZARD, row, strict=True)
    ]),
    ReferenceCase("H2", "Spettro di progetto all'Aquila", "Gli esempi del programma geohub-sismasite", "h-sito", "Latitudine 42,3499° e longitudine 13,3995°, in WGS84; SLV con $V_R$ = 50 anni; sottosuolo B, categoria T1; $q$ = 1,5.", [
        *(Value(label, unit, _site("SLV", key), value, None, "La fonte dà tre cifre.", 0.002) for (label, unit, key), value in zip(_HAZARD, (0.261, 2.36, 0.347), strict=True)),
        Value("$S_S$", "", "sito/@SLV/S_S", 1.154),
        Value("$S_d$ per $T$ = 0", "g", _design(0), 0.3007),
        Value("$S_d$ sul tratto costante", "g", _design(0.3), 0.4738),
        Value("$S_d$ per $T$ = 1 s", "g", _design(1), 0.2233),
    ]),
    ReferenceCase("H3", "Spettro, neve e vento", "I fogli di calcolo di uno studio, nel progetto PortaleStrutture", "h-azioni", "$a_g$ = 0,098 g, $F_0$ = 2,436, $T_C*$ = 0,272 s; sottosuolo B, categoria T1; $q$ = 1,5. Neve in zona I Alpina a 250 m; vento in zona 1.", [
        *(Value(f"${name}$", "s", f"sito/@SLV/{name}", value) for name, value in (("T_B", 0.129398), ("T_C", 0.388193), ("T_D", 1.992))),
        Value("$S_d$ sul tratto costante", "g", _design(0.3), 0.190982),
        Value("$S_d$ per $T$ = $T_D$", "g", _design(1.992), 0.0372179),
        Value("$q_sk$", "kN/m2", "sito/@neve/q_sk", 1.55392),
        Value("$q_s$ in piano", "kN/m2", "sito/@neve/q_s", 1.24314),
        Value("$q_s$ su una falda di 35°", "kN/m2", "T1/p_1", 1.03595),
        Value("$q_r$", "kN/m2", "sito/@vento/q_r", 0.390625),
    ]),
    ReferenceCase("P1", "Punzonamento di un plinto", "Il programma FoundationDesign, su dati di Bhatt, MacGinley e Choo", "i-fondazioni", "Plinto di 250 × 250 × 65 cm in C30/37, con $d$ = 594 mm; pilastro di 40 × 40 cm; $N$ = 1530 kN.", [
        Value("$v_Ed$ al filo del pilastro", "MPa", "P1/SLU/@punzonamento_filo_pilastro/v_Ed", 1.61),
        Value("$v_Rd,max$", "MPa", "P1/SLU/@punzonamento_filo_pilastro/v_Rd,max", 4.488),
        Value("$v_Ed$ sul perimetro più gravoso", "MPa", "P1/SLU/@punzonamento/v_Ed", None, 0.467342, "La fonte verifica il perimetro a distanza d; un calcolo a parte trova il più gravoso a 425 mm."),
        Value("$v_Rd$ sul perimetro più gravoso", "MPa", "P1/SLU/@punzonamento/v_Rd", None, 1.06451),
    ]),
    ReferenceCase("P2", "Capacità portante", "Un foglio di calcolo pubblicato, secondo l'appendice D della EN 1997-1", "i-fondazioni", "Base di 1 × 6 m a 0,75 m di profondità; $varphi$ = 30°, $gamma$ = 10 kN/m³; $V$ = 200 kN, con 60 kN e 30 kNm lungo il lato corto, 30 kN e 88 kNm lungo l'altro.", [
        *(Value(f"${name}$", "", f"P2/@terreno/{name}", value) for name, value in (("N_q", 18.40), ("N_gamma", 20.09))),
        *(Value(f"${name}$", unit, f"P2/E/@portanza_drenata/{name}", value) for name, unit, value in (("i_q", "", 0.493631), ("i_gamma", "", 0.328062), ("q_lim", "kPa", 94.907))),
    ]),
]  # fmt: skip
