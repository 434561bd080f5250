"""Detailing of beams: §4.1.6.1.1 and §4.1.6.1.3."""

from rcreport.ntc import eurocode, ntc
from rcreport.trace import Formula, Rule

BEAMS = ntc("4.1.6.1.1")

LEAST_STEEL = Rule("armatura_minima", "Armatura tesa minima", BEAMS, True)
GREATEST_STEEL = Rule("armatura_massima", "Armatura massima", BEAMS, True)
CLEAR_GAP = Rule("interferro", "Interferro", ntc("4.1.6.1.3"), True)
LEAST_STIRRUPS = Rule("staffe_minime", "Area minima delle staffe", BEAMS, True)
STIRRUP_PITCH = Rule("passo_staffe", "Passo delle staffe", BEAMS, True)
BAR_RESTRAINT = Rule("ritegno_barre_compresse", "Ritegno delle barre compresse", BEAMS, True)
BENDING_WITHOUT_LOOSE_BARS = Rule(
    BAR_RESTRAINT.name, "Flessione senza le barre compresse non trattenute", BEAMS
)
SLAB_SPACING = Rule("interasse_barre", "Interasse delle barre", eurocode("9.3.1.1"), True)
LEG_SPACING = Rule("interasse_bracci", "Interasse dei bracci", eurocode("9.2.2"), True)
LEG_BARS = Rule("barre_reggistaffa", "Barre ai bracci delle staffe", eurocode("8.5"), True)
STEEL_SIZE = Rule("diametri_acciaio", "Diametri ammessi per l'acciaio", ntc("11.3.2.4"), True)

B_T = Formula(
    "b_t = (b_f * h_f + b_w * (y_t - h_f)) / y_t",
    "mm",
    "Larghezza media della zona tesa",
    BEAMS,
    when="y_t > h_f",
)
A_S_MIN = Formula(
    "A_s,min = max(0.26 * (f_ctm / f_yk), 0.0013) * b_t * d",
    "mm2",
    "Armatura tesa minima",
    ntc("4.1.6.1.1", "4.1.45"),
)
ON_SOIL = Rule("armatura_minima_fondazione", "Armatura minima di fondazione", ntc("7.2.5"), True)
A_S_MIN_ON_SOIL = Formula(
    "A_s,min = 0.002 * A_c", "mm2", "Armatura minima, sopra e sotto", ON_SOIL.clause
)
A_S_MAX = Formula("A_s,max = 0.04 * A_c", "mm2", "Armatura massima, tesa o compressa", BEAMS)
A_S_LARGER = Formula("A_s,lato = max(sum(A_1), sum(A_2))", "mm2", "Armatura del lato più armato")

LEAST_GAP = Formula(
    "i_min = max(phi, d_g + 5 * mm, 20 * mm)", "mm", "Interferro minimo", eurocode("8.2")
)
GAP_IN_ROW = Formula(
    "i = (b - 2 * c_l - sum(n * phi)) / (sum(n) - 1)", "mm", "Interferro orizzontale"
)
GAP_BETWEEN_ROWS = Formula("i_v = y_2 - y_1 - (phi_1 + phi_2) / 2", "mm", "Interferro verticale")

A_ST = Formula("A_st = A_sw / s", "mm2/m", "Area delle staffe per metro")
A_ST_MIN = Formula("A_st,min = 0.0015 * b_w", "mm2/m", "Area minima per metro, 1,5·b", BEAMS)
PITCH_MAX = Formula(
    "s_max = min(1000 * mm / 3, 0.8 * d)", "mm", "Passo massimo: tre staffe al metro e 0,8·d", BEAMS
)
RESTRAINT_DIAMETERS = 15
PITCH_RESTRAINT = Formula(
    f"s_max,c = {RESTRAINT_DIAMETERS} * min(phi)",
    "mm",
    "Passo massimo per le barre compresse",
    BEAMS,
)

COUNT = Formula("n_tot = sum(n)", "", "Barre della fila")
BAR_PITCH = Formula("s_l = b / n", "mm", "Interasse delle barre")
_WIDEST = "Interasse raccomandato"
BAR_PITCH_MAX = Formula("s_l,max = min(3 * h, 400 * mm)", "mm", _WIDEST, SLAB_SPACING.clause)
BAR_PITCH_AT_PEAK = Formula(
    "s_l,max = min(2 * h, 250 * mm)", "mm", f"{_WIDEST}, al momento massimo", SLAB_SPACING.clause
)
LEG_PITCH = Formula("s_t = (b_w - 2 * c_l + phi) / (n - 1)", "mm", "Interasse dei bracci")
LEG_PITCH_MAX = Formula("s_t,max = min(0.75 * d, 600 * mm)", "mm", _WIDEST, LEG_SPACING.clause)


def least_gap(diameter: float, aggregate: float) -> float:
    return LEAST_GAP.value(phi=diameter, d_g=aggregate)
