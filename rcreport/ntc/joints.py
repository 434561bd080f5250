"""Beam-column joints: §7.4.4.3 and §7.4.6.2.3."""

from rcreport.ntc import ntc
from rcreport.trace import Formula, Rule

CLAUSE = "7.4.4.3.1"
STRUT = Rule("nodo_compressione", "Compressione diagonale nel nodo", ntc(CLAUSE, "7.4.8"))
TIE = Rule("nodo_trazione", "Trazione diagonale nel nodo", ntc(CLAUSE, "7.4.10"))
STEPPED = Rule("nodo_a_gradino", "Nodo tra travi di altezza diversa", ntc(CLAUSE))
HOOPS = Rule("staffe_nodo", "Staffe nel nodo, come nel pilastro", ntc("7.4.6.2.3"), True)
PITCH = Rule("passo_staffe_nodo", "Passo delle staffe nel nodo", HOOPS.clause, True)
GAMMA = (1.2, 1.1)  # CD"A", CD"B"
ALPHA = {True: 0.6, False: 0.48}  # interior, exterior
COVERED = 0.75  # of the column's width and of the opposite beam's depth, for a confined joint
CONFINED_PITCH = 150.0

SHEAR = Formula(
    "V_jbd = gamma_Rd * sum(A_s) * f_yd - V_C", "kN", "Taglio nel nodo", ntc(CLAUSE, "7.4.6")
)
SIDE_OF_CIRCLE = Formula("b_c = D * sqrt(pi) / 2", "mm", "Lato del quadrato di pari area")
EQUIVALENT_SIDE = Formula("b_c = sqrt(A_c)", "mm", "Lato del quadrato equivalente")
BETWEEN_BARS = Formula("h_jc = h_c - 2 * a", "mm", "Distanza tra le barre esterne del pilastro")
WIDTH = Formula(
    "b_j = min(max(b_c, b_w), min(b_c, b_w) + h_c / 2)",
    "mm",
    "Larghezza efficace del nodo",
    ntc(CLAUSE),
)
ETA = Formula(
    "eta = alpha_j * (1 - f_ck / 250)",
    "",
    "Efficienza della biella",
    ntc(CLAUSE, "7.4.9"),
    empirical={"f_ck": "MPa"},
)
STRUT_RESISTANCE = Formula(
    "V_Rd = eta * f_cd * b_j * h_jc * sqrt(max(1 - max(nu_d, 0) / eta, 0))",
    "kN",
    "Resistenza della biella",
    STRUT.clause,
)
TENSILE_STRENGTH = Formula(
    "f_ctd = 0.7 * f_ctm / gamma_c", "MPa", "Resistenza di progetto a trazione", ntc("4.1.2.1.1.2")
)
UNCRACKED = Formula(
    "F_1 = max((V_jbd / (b_j * h_jc)) ** 2 / (f_ctd + nu_d * f_cd) - f_ctd, 0) * b_j * h_jw",
    "kN",
    "Forza nelle staffe, perché il nodo non si fessuri",
    TIE.clause,
    when="f_ctd + nu_d * f_cd > 0",
)
CRACKED = Formula(
    "F_2 = gamma_Rd * sum(A_s) * f_yd * max(1 - 0.8 * nu_d, 0)",
    "kN",
    "Forza nelle staffe, a nodo fessurato",
    ntc(CLAUSE, "7.4.11"),
)
CRACKED_OUTER = Formula(
    "F_2 = gamma_Rd * A_s * f_yd * max(1 - 0.8 * nu_d, 0)",
    "kN",
    CRACKED.title,
    ntc(CLAUSE, "7.4.12"),
)
EITHER = Formula("F_Ed = min(F)", "kN", "Forza richiesta alle staffe", ntc(CLAUSE))
HOOP_FORCE = Formula(
    "F_Rd = n_s * n * (pi * phi ** 2 / 4) * f_yd", "kN", "Forza delle staffe del nodo", ntc(CLAUSE)
)
DENSITY = Formula("a_sw = n * (pi * phi ** 2 / 4) / s", "mm2/m", "Staffe per metro")
