"""Service limit states: stresses, cracking and deflection, §4.1.2.2 and its commentary."""

from rcreport.ntc import circolare, ntc
from rcreport.trace import Formula, Rule

_LINEAR = circolare("C4.1.2.2.5")
_CRACKS = "C4.1.2.2.4.5"
_SAG = "C4.1.2.2.2"

CONCRETE_STRESS = Rule(
    "tensione_calcestruzzo", "Tensione nel calcestruzzo", ntc("4.1.2.2.5.1"), service=True
)
STEEL_STRESS = Rule("tensione_acciaio", "Tensione nell'acciaio", ntc("4.1.2.2.5.2"), service=True)
CRACKING = Rule("fessurazione", "Apertura delle fessure", ntc("4.1.2.2.4"), service=True)
DEFLECTION = Rule("deformabilita", "Freccia a lungo termine", circolare(_SAG), service=True)
# The combinations that each rule needs.
STATES = {
    CONCRETE_STRESS: ("rara", "quasi permanente"),
    STEEL_STRESS: ("rara",),
    CRACKING: ("frequente", "quasi permanente"),
    DEFLECTION: ("quasi permanente",),
}

_LIMIT = "Tensione limite"
CONCRETE_LIMITS = {
    "rara": Formula("sigma_c,lim = 0.60 * f_ck", "MPa", _LIMIT, ntc("4.1.2.2.5.1", "4.1.15")),
    "quasi permanente": Formula(
        "sigma_c,lim = 0.45 * f_ck", "MPa", _LIMIT, ntc("4.1.2.2.5.1", "4.1.16")
    ),
}
THIN_LIMIT = Formula(
    "sigma_c,sott = 0.8 * sigma",
    "MPa",
    "Limite per gli elementi sottili",
    CONCRETE_STRESS.clause,
    when="h < 50 * mm",
)
STEEL_LIMIT = Formula("sigma_s,lim = 0.8 * f_yk", "MPa", _LIMIT, ntc("4.1.2.2.5.2", "4.1.17"))

# The reacting section: the compressed concrete, in rectangles from y_a to y_b, and n times the steel.
AREA = Formula(
    "A_i = sum(b * (y_b - y_a)) + n * sum(A)", "mm2", "Area omogeneizzata reagente", _LINEAR
)
CENTROID = Formula(
    "y_i = (sum(b * (y_b ** 2 - y_a ** 2) / 2) + n * sum(A * d)) / A_i",
    "mm",
    "Baricentro della sezione reagente",
)
INERTIA = Formula(
    "I_i = sum(b * ((y_b - y_i) ** 3 - (y_a - y_i) ** 3) / 3) + n * sum(A * (d - y_i) ** 2)",
    "mm4",
    "Inerzia della sezione reagente",
)
_ABOUT = "Momento rispetto al baricentro della sezione reagente"
MOMENT = Formula("M_i = M + N * (y_i - y_G)", "kNm", _ABOUT)
MOMENT_FROM_BELOW = Formula("M_i = -M + N * (y_i - y_G)", "kNm", _ABOUT)
SIGMA_C = Formula(
    "sigma_c = max(N / A_i + M_i * y_i / I_i, 0)",
    "MPa",
    "Massima compressione nel calcestruzzo",
    _LINEAR,
)
SIGMA_S = Formula(
    "sigma_s = max(n * (M_i * (d - y_i) / I_i - N / A_i), 0)",
    "MPa",
    "Massima trazione nell'acciaio",
    _LINEAR,
)
SIGMA_TIE = Formula("sigma_s = -n * N / A_i", "MPa", SIGMA_S.title, _LINEAR)
AT_NEUTRAL_AXIS = Formula(
    "sigma_x = sigma_c - M_i * x / I_i", "MPa", "Tensione sull'asse neutro", residual=True
)

# Under two moments, or on a circle, the stress is a plane: σ_0 + k_x·y + k_y·x.
PLANE_STEEL = Formula(
    "sigma_s = max(-n * (sigma_0 + k_x * y + k_y * x), 0)", "MPa", SIGMA_S.title, _LINEAR
)
PLANE_CORNER = Formula(
    "sigma_c = max(sigma_0 + (abs(k_x) * h + abs(k_y) * b) / 2, 0)", "MPa", SIGMA_C.title, _LINEAR
)
PLANE_BALANCE = Formula(
    "SigmaN = C + n * A_s * sigma_0 - N", "kN", "Equilibrio alla traslazione", residual=True
)

CRACK_LIMITS = {
    "ordinario": {"frequente": 0.4, "quasi permanente": 0.3},
    "aggressivo": {"frequente": 0.3, "quasi permanente": 0.2},
    "molto aggressivo": {"frequente": 0.2, "quasi permanente": 0.2},
}
CRACK_TABLE = ntc("4.1.2.2.4, Tab. 4.1.IV")
CRACK_CLAUSE = circolare(_CRACKS)
K_T = {"frequente": 0.6, "quasi permanente": 0.4}
ALPHA_E = Formula("alpha_e = E_s / E_cm", "", "Rapporto tra i moduli", CRACK_CLAUSE)
_ZONE = "Altezza della zona tesa efficace"
ZONE = Formula("h_ef = min(2.5 * (h - d), (h - x) / 3, h / 2)", "mm", _ZONE, CRACK_CLAUSE)
ZONE_IN_TENSION = Formula("h_ef = min(2.5 * (h - d), h / 2)", "mm", _ZONE, CRACK_CLAUSE)
ZONE_OF_FACE = Formula("h_ef = min(2.5 * (h - d), h / 3)", "mm", _ZONE, CRACK_CLAUSE)
ZONE_AROUND = Formula("h_ef = min(2.5 * a, min(h) / 2)", "mm", _ZONE, CRACK_CLAUSE)
_RHO = "Rapporto di armatura efficace"
RHO = Formula("rho_eff = sum(A) / (b * h_ef)", "", _RHO, CRACK_CLAUSE)
RHO_FLANGED = Formula(
    "rho_eff = sum(A) / (b_f * h_f + b_w * (h_ef - h_f))", "", _RHO, CRACK_CLAUSE, when="h_ef > h_f"
)
RHO_AROUND = Formula(
    "rho_eff = A_s / (A_c * (1 - (1 - 2 * h_ef / b) * (1 - 2 * h_ef / h)))", "", _RHO, CRACK_CLAUSE
)
COVER = Formula("c = h - d - phi / 2", "mm", "Ricoprimento delle barre tese")
EQUIVALENT_DIAMETER = Formula(
    "phi_eq = sum(n * phi ** 2) / sum(n * phi)",
    "mm",
    "Diametro equivalente",
    circolare(_CRACKS, "C4.1.8"),
)
AXIS_OUTSIDE = Formula(
    "x_e = y_i + N * I_i / (A_i * M_i)", "mm", "Asse neutro, esterno alla sezione"
)
K_2 = Formula(
    "k_2 = (2 * x - h) / (2 * (x - h))",
    "",
    "Effetto della trazione eccentrica",
    circolare(_CRACKS, "C4.1.9"),
)
MEAN_STRAIN = Formula(
    "eps_sm = max(sigma_s - k_t * f_ctm * (1 + alpha_e * rho) / rho, 0.6 * sigma_s) / E_s",
    "‰",
    "Deformazione media delle barre",
    circolare(_CRACKS, "C4.1.6"),
)
_DISTANCE = "Distanza media tra le fessure"
DISTANCE = Formula(
    "Delta_sm = (3.4 * c + 0.425 * 0.8 * k_2 * phi / rho) / 1.7",
    "mm",
    _DISTANCE,
    circolare(_CRACKS, "C4.1.7"),
)
DISTANCE_WIDE = Formula(
    "Delta_sm,l = max(Delta, 0.75 * (h - max(x, 0)))",
    "mm",
    f"{_DISTANCE}, con barre distanti",
    circolare(_CRACKS, "C4.1.10"),
)
WIDTH = Formula(
    "w_k = 1.7 * eps_sm * Delta_sm", "mm", "Apertura delle fessure", ntc("4.1.2.2.4.5", "4.1.14")
)
NO_CRACK = Formula(
    "w_k = 0", "mm", "Apertura delle fessure: nessuna barra è tesa", when="sigma_s <= 0"
)

EFFECTIVE_MODULUS = Formula(
    "E_eff = E_cm / (1 + varphi)", "MPa", "Modulo efficace a lungo termine", circolare(_SAG)
)
LONG_TERM_RATIO = Formula("n_eff = E_s / E_eff", "", "Omogeneizzazione a lungo termine")
CRACKING_MOMENT = Formula(
    "M_cr = f_ctm * I_i / (h - y_i)", "kNm", "Momento di fessurazione", circolare(_SAG)
)
ZETA = Formula(
    "zeta = 1 - 0.5 * (M_cr / M) ** 2",
    "",
    "Grado di fessurazione",
    circolare(_SAG, "C4.1.3"),
    when="abs(M) > M_cr",
)
CURVATURE = Formula(
    "chi = (abs(M) / E_eff) * (zeta / I_2 + (1 - zeta) / I_1)",
    "1/mm",
    "Curvatura media",
    circolare(_SAG, "C4.1.2"),
)
CURVATURE_UNCRACKED = Formula(
    "chi = abs(M) / (E_eff * I_1)",
    "1/mm",
    "Curvatura, sezione non fessurata",
    when="abs(M) <= M_cr",
)
SAG_LIMIT = Formula("f_lim = L / r", "mm", "Freccia limite", circolare(_SAG))
TIP_LIMIT = Formula("f_lim = 2 * L / r", "mm", "Freccia limite dello sbalzo", circolare(_SAG))

SPAN_DEPTH = Formula("l_su_h = L / h", "", "Rapporto tra luce e altezza")
SCHEME_FACTORS = {"appoggiata": 1.0, "di estremità": 1.3, "intermedia": 1.5, "a sbalzo": 0.4}
SCHEME_TABLE = circolare(f"{_SAG}, Tab. C4.1.I")
# Printed as 0.015 in the Circolare; only 0.0015 reproduces its own Tab. C4.1.I.
# M_Rd/M_Ed stands for A_s,eff/A_s,calc, and is capped at 1.5.
SPAN_DEPTH_LIMIT = Formula(
    "l_su_h,lim = K * k * (11 + 0.0015 * f_ck * b * d / sum(A)) * (500 / f_yk) * min(M_Rd / abs(M_Ed), 1.5)",
    "",
    "Limite del rapporto tra luce e altezza",
    circolare(_SAG, "C4.1.4"),
    empirical={"f_ck": "MPa", "f_yk": "MPa"},
)
