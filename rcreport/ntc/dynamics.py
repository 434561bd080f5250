"""Linear seismic analysis of a building: §7.2.6, §7.3."""

from rcreport.ntc import circolare, ntc
from rcreport.trace import Formula, Rule

GRAVITY = 9.81  # m/s²
MODEL, MODAL, LATERAL = ntc("7.2.6"), ntc("7.3.3.1"), ntc("7.3.3.2")
DAMPING, ECCENTRICITY, OTHER_DIRECTION = 5.0, 5.0, 0.3  # the first two in %
DIRECTIONS = ntc("7.3.5", "7.3.10")

WEIGHT = Formula("W = sum(psi * F)", "kN", "Peso sismico", ntc("2.5.3", "2.5.7"))
MASS = Formula("m = W / g", "t", "Massa")
TOTAL_MASS = Formula("m_tot = sum(m)", "t", "Massa totale")
TOTAL_WEIGHT = Formula("W_tot = sum(W)", "kN", "Peso sismico totale")
GYRATION = Formula("l_s = sqrt(I_p / m)", "m", "Raggio d'inerzia polare")
LEVEL = Formula("z = sum(h)", "m", "Quota")

MOTION = Formula(
    "r = sum(K * v) - (2 * pi / T) ** 2 * m * v_i", "kN/m", "Residuo di Kφ = ω²Mφ", residual=True
)
ORTHOGONAL = Formula("m_ij = sum(m * u * v)", "t", "Ortogonalità di due modi", residual=True)
MODAL_MASS = Formula("m_mod = sum(m * v ** 2)", "t", "Massa modale")
PARTICIPATION = Formula("Gamma = sum(m * v) / m_mod", "", "Coefficiente di partecipazione")
EFFECTIVE_MASS = Formula("m_eff = Gamma ** 2 * m_mod", "t", "Massa partecipante", MODAL)
MASS_SHARE = Formula("mu = m_eff / m_tot", "%", "Quota della massa totale", MODAL)
MODAL_SHEAR = Formula("V = m_eff * S_a * g", "kN", "Taglio alla base del modo", MODAL)
MODAL_FORCE = Formula("F = m * v * Gamma * S_a * g", "kN", "Forza di piano del modo", MODAL)
PERIOD_RATIO = Formula("beta = T_j / T_i", "", "Rapporto tra i periodi")
CORRELATION = Formula(
    "rho = 8 * xi ** 2 * beta ** 1.5 / ((1 + beta) * ((1 - beta) ** 2 + 4 * xi ** 2 * beta))",
    "",
    "Coefficiente di correlazione",
    ntc("7.3.3.1", "7.3.5b"),
)
_CQC = ntc("7.3.3.1", "7.3.4")
CORRELATED = Formula("V_c = sum(rho * V)", "kN", "Taglio correlato al modo", _CQC)
QUADRATIC = Formula("V_b = sqrt(sum(V * V_c))", "kN", "Taglio alla base, CQC", _CQC)
STOREY_BALANCE = Formula(
    "SigmaV = V_p - sum(F)", "kN", "Tagli dei pilastri meno le forze di piano", residual=True
)

_FORCES = ntc("7.3.3.2", "7.3.7")
BASE_SHEAR = Formula("F_h = S_a * W * k", "kN", "Taglio alla base delle forze statiche", _FORCES)
FLOOR_FORCE = Formula("F = F_h * z_i * W_i / S_zW", "kN", "Forza di piano", _FORCES)
WEIGHT_MOMENT = Formula("S_zW = sum(z * W)", "kNm", "Somma dei pesi per le quote", _FORCES)
REDUCED = 0.85  # λ
TALLEST_FOR_SWAY = 40e3
PERIOD_FROM_SWAY = Formula(
    "T_1 = 2 * sqrt(d / 1000)",
    "s",
    "Periodo dallo spostamento in sommità",
    ntc("7.3.3.2", "7.3.6"),
    empirical={"d": "mm"},
)
PERIOD_FROM_HEIGHT = Formula(
    "T_1 = 0.075 * (H / 1000) ** 0.75",
    "s",
    "Periodo stimato dall'altezza",
    circolare("C7.3.3.2", "C7.3.2"),
    empirical={"H": "mm"},
)
RAYLEIGH = Formula(
    "T_1 = 2 * pi * sqrt(sum(m * u ** 2) / sum(W * u))", "s", "Periodo con la formula di Rayleigh"
)
TORQUE = Formula("M_t = e * L * F", "kNm", "Coppia dell'eccentricità accidentale", MODEL)

_SHIFTS = ntc("7.3.3.3", "7.3.9")
DUCTILITY_LONG = Formula("mu_d = q", "", "Duttilità in spostamento", _SHIFTS, when="T_1 >= T_C")
DUCTILITY_SHORT = Formula(
    "mu_d = min(1 + (q - 1) * T_C / T_1, 5 * q - 4)",
    "",
    DUCTILITY_LONG.title,
    _SHIFTS,
    when="T_1 < T_C",
)
_SECOND = ntc("7.3.1", "7.3.3")
SECOND_ORDER = Rule("effetti_p_delta", "Effetti P-Δ con il sisma", _SECOND)
THETA = Formula("theta = P * mu_d * d_r / (V * h)", "", "Sensibilità al secondo ordine", _SECOND)
THETA_IGNORED, THETA_LINEAR = 0.1, 0.2
AMPLIFIED = Formula("k = 1 / (1 - theta)", "", "Amplificazione degli effetti sismici", _SECOND)
ACCOMPANYING = Formula("gamma = c * k", "", "Coefficiente dell'altra direzione", DIRECTIONS)

DRIFT = Rule("spostamento_interpiano", "Spostamento di interpiano", ntc("7.3.6.1"), service=True)
DRIFT_RATIOS = {"fragili": 0.005, "duttili": 0.0075, "progettate": 0.01}
DRIFT_LIMIT = Formula("d_lim = k * h", "mm", "Spostamento limite", DRIFT.clause)
OPERATIONAL_LIMIT = Formula("d_lim = 2 * k * h / 3", "mm", "Spostamento limite", DRIFT.clause)
WHOLE_DRIFT = Formula(
    "d_r = k * (d_1 + d_t1) + gamma * (d_2 + d_t2)", "mm", "Spostamento di interpiano", DIRECTIONS
)

INFILLS = Rule("tamponature", "Espulsione delle tamponature", ntc("7.2.3"))
INFILL_PEAKS = ((0.5, 5.0), (1.0, 4.0), (float("inf"), 2.5))  # T1 up to, and a_p
INFILL_TABLE = circolare("C7.2.3, Tab. C7.2.II")
INFILL_ACCELERATION = Formula(
    "S_a = a_g * S * (1 + z / H) * a_p",
    "g",
    "Accelerazione sulla tamponatura, in risonanza",
    circolare("C7.2.3", "C7.2.11"),
)
INFILL_FORCE = Formula("F_a_su_W = S_a / q_a", "", "Forza per unità di peso", ntc("7.2.3", "7.2.1"))
MID_HEIGHT = Formula("z_m = z - h / 2", "m", "Quota a metà del piano")

VERTICAL = Rule("componente_verticale", "Componente verticale del sisma", ntc("7.2.2"))
LONG_SPAN, LONG_CANTILEVER, VERTICAL_FROM = 20_000.0, 4_000.0, 0.15

ELASTIC_RATIO = Formula(
    "k_ND = max(S_ND / S_d, 1)",
    "",
    "Rapporto tra la domanda non dissipativa e quella di progetto",
    ntc("7.2.2"),
)
