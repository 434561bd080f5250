"""Columns that resist an earthquake: §7.4.4.2 and §7.4.6. Each pair is for CD"A", then CD"B"."""

from rcreport.ntc import ntc
from rcreport.trace import Formula, Rule

STRENGTH, GEOMETRY, STEEL = ntc("7.4.4.2.1"), ntc("7.4.6.1.2"), ntc("7.4.6.2.2")
OVERSTRENGTH = ntc("7.2.2, Tab. 7.2.I")

FIRST_YIELD = Rule("primo_snervamento", "Pressoflessione entro il primo snervamento", ntc("7.4.1"))
AXIAL = Rule("sforzo_normale_sismico", "Sforzo normale con il sisma", STRENGTH)
AXIAL_SHARES = (55.0, 65.0)
AXIAL_LIMIT = Formula("N_lim = k * A_c * f_cd", "kN", "Sforzo normale massimo", STRENGTH)
NU = Formula("nu_d = N / (A_c * f_cd)", "", "Sforzo normale adimensionale, con il sisma", STEEL)

_HIERARCHY = ntc("7.4.4.2.1", "7.4.4")
HIERARCHY = Rule("gerarchia_pilastri", "Gerarchia tra pilastri e travi", _HIERARCHY)
GAMMA_BENDING, GAMMA_SHEAR = 1.3, (1.3, 1.1)
BEAMS = Formula(
    "M_b = sum(M)", "kNm", "Momenti resistenti delle travi, nel verso peggiore", _HIERARCHY
)
COLUMNS = Formula("M_c = sum(M)", "kNm", "Momenti resistenti dei pilastri", _HIERARCHY)
STRONGER = Formula("M_Ed = gamma_Rd * sum(M)", "kNm", "Domanda sui pilastri del nodo", _HIERARCHY)
BASE = Rule("momento_alla_base", "Momento alla base, pari a quello in sommità", STRENGTH, True)

_SHEAR = ntc("7.4.4.2.1", "7.4.5")
CAPACITY_SHEAR = Rule("taglio_gerarchia", "Taglio dai momenti resistenti", _SHEAR)
CLEAR_HEIGHT = Formula("l_p = l - h_t", "m", "Altezza libera", _SHEAR)
END_MOMENT = Formula(
    "M_d = M_Rd * min(1, M_b / (M_Rd + sum(M)))", "kNm", "Momento che può agire all'estremo", _SHEAR
)
SHEAR_DEMAND = Formula("V_Ed = gamma_Rd * sum(M) / l_p", "kN", "Taglio di progetto", _SHEAR)
CAPPED = Formula("V_Ed = min(V, V_ND)", "kN", "Taglio, entro quello non dissipativo", ntc("7.2.2"))

MATERIALS = Rule("materiali_sismici", "Calcestruzzo in zona sismica", ntc("7.4.2.1"), True)
STEEL_GRADE = Rule("materiali_sismici", "Acciaio in zona sismica", ntc("7.4.2.2"), True)
LEAST_SIDE = Rule("lato_minimo", "Lato minimo del pilastro", GEOMETRY, True)
LEAST_RATIO = Rule(
    "armatura_minima_sismica", "Armatura minima, 1%", ntc("7.4.6.2.2", "7.4.28"), True
)
BAR_SPACING = Rule("interasse_barre_sismico", "Interasse delle barre, 25 cm", STEEL, True)
HELD_SPACING = Rule("barre_trattenute", "Interasse delle barre trattenute", STEEL, True)
HOOP_SIZE = Rule("diametro_staffe_critiche", "Diametro delle staffe, zone critiche", STEEL, True)
HOOP_PITCH = Rule("passo_staffe_critiche", "Passo delle staffe, zone critiche", STEEL, True)
CONFINEMENT = Rule(
    "confinamento", "Rapporto meccanico delle staffe", ntc("7.4.6.2.2", "7.4.30"), True
)
DUCTILITY = Rule(
    "confinamento", "Confinamento per la duttilità alla base", ntc("7.4.6.2.2", "7.4.29"), True
)
WALL_RATIO = 4  # of the sides, above which it is a wall (§7.4.4.5)
LEAST_STRENGTH, SIDE, SPACING, HELD = 20.0, 250.0, 250.0, (150.0, 200.0)
LEAST_OMEGA, LEAST_OMEGA_AT_BASE = 0.08, (0.12, 0.08)

_CRITICAL = "Lunghezza delle zone critiche"
CRITICAL = Formula(
    "l_cr = max(h, l_p / 6, 450 * mm)", "m", _CRITICAL, GEOMETRY, when="l_p >= 3 * h"
)
ALL_CRITICAL = Formula("l_cr = l_p", "m", _CRITICAL, GEOMETRY, when="l_p < 3 * h")
LEAST_STEEL = Formula("A_s,min = 0.01 * A_c", "mm2", "Armatura minima", LEAST_RATIO.clause)
HELD_GAP = Formula("b_i = n * i", "mm", "Distanza tra due barre trattenute")
HOOP_LEAST = (
    Formula("phi_st,min = max(6 * mm, 0.4 * phi)", "mm", "Diametro minimo delle staffe", STEEL),
    Formula("phi_st,min = 6 * mm", "mm", "Diametro minimo delle staffe", STEEL),
)
PITCH_GREATEST = (
    Formula("s_max = min(b / 3, 125 * mm, 6 * phi)", "mm", "Passo massimo", STEEL),
    Formula("s_max = min(b / 2, 175 * mm, 8 * phi)", "mm", "Passo massimo", STEEL),
)
CORE = Formula("b_0 = b - 2 * c - phi", "mm", "Nucleo confinato, in asse alle staffe", STEEL)
_OMEGA, _EFFICIENCY = "Rapporto meccanico delle staffe", ntc("7.4.6.2.2", "7.4.31")
OMEGA = Formula(
    "omega_wd = (pi * phi ** 2 / 4) * sum(n * l) / (s * b_0 * h_0) * (f_yd / f_cd)",
    "",
    _OMEGA,
    CONFINEMENT.clause,
)
OMEGA_ROUND = Formula(
    "omega_wd = pi * phi ** 2 / (s * D_0) * (f_yd / f_cd)", "", _OMEGA, CONFINEMENT.clause
)
IN_PLAN = Formula(
    "alpha_n = max(1 - sum(n * b_i ** 2) / (6 * b_0 * h_0), 0)",
    "",
    "Efficienza in pianta",
    _EFFICIENCY,
)
_ALONG = "Efficienza in altezza"
IN_HEIGHT = Formula(
    "alpha_s = max(1 - s / (2 * b_0), 0) * max(1 - s / (2 * h_0), 0)", "", _ALONG, _EFFICIENCY
)
EFFECTIVE = Formula(
    "omega_eff = alpha_n * alpha_s * omega_wd", "", "Confinamento efficace", DUCTILITY.clause
)
NEEDED = Formula(
    "omega_nec = max(30 * mu_phi * nu_d * eps_yd * b_c / b_0 - 0.035, 0)",
    "",
    "Confinamento richiesto",
    DUCTILITY.clause,
)
_CURVATURE, _DEMAND = "Domanda di duttilità in curvatura", ntc("7.4.4.1.2", "7.4.3")
CURVATURE_LONG = Formula("mu_phi = 1.2 * (2 * q_0 - 1)", "", _CURVATURE, _DEMAND, when="T_1 >= T_C")
CURVATURE_SHORT = Formula(
    "mu_phi = 1.2 * (1 + 2 * (q_0 - 1) * T_C / T_1)", "", _CURVATURE, _DEMAND, when="T_1 < T_C"
)
ELASTIC_Q = 1.5  # up to which no ductility is checked (§7.3.6.1)

LAPS = Rule("riprese", "Sovrapposizioni fuori dalle zone critiche", STEEL, True)
PULLED_ANCHORAGE = Formula("l_bd,E = 1.5 * l_bd", "mm", "Ancoraggio in un pilastro teso", STEEL)
