"""Bearing and sliding of a shallow base: §6.4.2.1 and §7.11.5.3.1, with the formulas of Eurocode 7."""

from rcreport.ntc import ntc
from rcreport.trace import Formula, Rule

STATIC, SEISMIC = ntc("6.4.2.1"), ntc("7.11.5.3.1")
_UNDRAINED, _DRAINED, _SLIDING = (f"EN 1997-1 §{part}" for part in ("D.3", "D.4", "6.5.3"))

# Each by whether the situation is seismic.
BEARING = {
    False: Rule("capacita_portante", "Capacità portante", STATIC),
    True: Rule("capacita_portante", "Capacità portante", SEISMIC),
}
SLIDING = {
    False: Rule("scorrimento", "Scorrimento", STATIC),
    True: Rule("scorrimento", "Scorrimento", SEISMIC),
}
FACTORS = {False: "NTC 2018 Tab. 6.4.I", True: "NTC 2018 Tab. 7.11.II"}
GAMMA_BEARING, GAMMA_SLIDING = 2.3, 1.1
WATER = 9.81  # kN/m³

PORE_PRESSURE = Formula("u = gamma_w * max(D - z_w, 0)", "kPa", "Pressione dell'acqua sulla base")
OVERBURDEN = Formula("q = gamma * D", "kPa", "Pressione del terreno ai lati")
EFFECTIVE_OVERBURDEN = Formula("q_ef = q - u", "kPa", "Pressione efficace ai lati")
EFFECTIVE_LOAD = Formula("V_ef = V - u * B * L", "kN", "Carico verticale efficace")
HORIZONTAL = Formula("H_d = sqrt(H_B ** 2 + H_L ** 2)", "kN", "Carico orizzontale")
ECCENTRICITY = Formula("e = abs(M) / V", "m", "Eccentricità")
REDUCED_SIDE = Formula("B_ef = max(B - 2 * e, 0)", "m", "Lato efficace")
REDUCED_AREA = Formula("A_ef = B * L", "m2", "Area efficace")
SIDES = Formula("r = min(B, L) / max(B, L)", "", "Rapporto tra i lati efficaci")

N_Q = Formula(
    "N_q = exp(pi * tan(varphi)) * tan(45 + varphi / 2) ** 2", "", "Fattore di portanza", _DRAINED
)
N_C = Formula("N_c = (N_q - 1) * cot(varphi)", "", N_Q.title, _DRAINED)
N_GAMMA = Formula("N_gamma = 2 * (N_q - 1) * tan(varphi)", "", N_Q.title, _DRAINED)
S_Q = Formula("s_q = 1 + r * sin(varphi)", "", "Fattore di forma", _DRAINED)
S_GAMMA = Formula("s_gamma = 1 - 0.3 * r", "", S_Q.title, _DRAINED)
S_C = Formula("s_c = (s_q * N_q - 1) / (N_q - 1)", "", S_Q.title, _DRAINED)
EXPONENT_ALONG = Formula("m_B = (2 + B / L) / (1 + B / L)", "", "Esponente", _DRAINED)
EXPONENT = Formula(
    "m = m_B * (H_B / H) ** 2 + m_L * (H_L / H) ** 2", "", "Esponente, lungo il carico", _DRAINED
)
UPRIGHTNESS = Formula(
    "w = max(1 - H / (V + A * c * cot(varphi)), 0)", "", "Effetto dell'inclinazione", _DRAINED
)
I_Q = Formula("i_q = w ** m", "", "Fattore di inclinazione", _DRAINED)
I_GAMMA = Formula("i_gamma = w ** (m + 1)", "", I_Q.title, _DRAINED)
I_C = Formula("i_c = i_q - (1 - i_q) / (N_c * tan(varphi))", "", I_Q.title, _DRAINED)
UPRIGHT = Formula("i = 1", "", "Fattore di inclinazione: carico verticale", when="H <= 0")
WEIGHT_BELOW = Formula(
    "gamma_ef = gamma - gamma_w * min(max(1 - (z_w - D) / min(B, L), 0), 1)",
    "kN/m3",
    "Peso efficace sotto la base",
)
COHESION_TERM = Formula("q_c = c * N_c * s_c * i_c", "kPa", "Termine di coesione", _DRAINED)
OVERBURDEN_TERM = Formula("q_q = q * N_q * s_q * i_q", "kPa", "Termine di sovraccarico", _DRAINED)
WEIGHT_TERM = Formula(
    "q_gamma = 0.5 * gamma * min(B, L) * N_gamma * s_gamma * i_gamma",
    "kPa",
    "Termine di peso",
    _DRAINED,
)
LIMIT = Formula("q_lim = q_q + q_gamma", "kPa", "Pressione limite", _DRAINED)
LIMIT_COHESIVE = Formula("q_lim = q_c + q_q + q_gamma", "kPa", LIMIT.title, _DRAINED)
I_C_UNDRAINED = Formula(
    "i_c = 0.5 * (1 + sqrt(1 - H / (A * c_u)))", "", I_Q.title, _UNDRAINED, when="H <= A * c_u"
)
LIMIT_UNDRAINED = Formula(
    "q_lim = (pi + 2) * c_u * (1 + 0.2 * r) * i_c + q", "kPa", LIMIT.title, _UNDRAINED
)
RESISTANCE = Formula("R_d = q_lim * A / gamma_R", "kN", "Resistenza di progetto")
STATED_RESISTANCE = Formula("R_d = q_Rd * A", "kN", RESISTANCE.title)
LIFTED = Formula("R_d = 0", "kN", "Resistenza: la base si solleva", when="V <= 0")
TOPPLED = Formula("R_d = 0", "kN", "Resistenza: la risultante esce dalla base", when="A <= 0")
SLID = Formula("R_d = 0", "kN", "Resistenza: la base scorre", when="H > A * c_u")

FRICTION = Formula("R_d = V * tan(delta) / gamma_R", "kN", "Resistenza per attrito", _SLIDING)
ADHESION = Formula(
    "R_d = min(A * c_u / gamma_R, 0.4 * V)", "kN", "Resistenza per adesione", _SLIDING
)
