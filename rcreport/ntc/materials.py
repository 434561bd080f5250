"""Concrete and steel: §4.1.2.1 and §11.2.10."""

from rcreport.ntc import eurocode, ntc
from rcreport.trace import Formula, Rule

# f_ck -> R_ck, Tab. 4.1.I with the two classes that remain usable.
CONCRETE_CLASSES = {
    8: 10, 12: 15, 16: 20, 20: 25, 25: 30, 28: 35, 30: 37, 32: 40, 35: 45, 40: 50, 45: 55,
    50: 60, 55: 67, 60: 75, 70: 85, 80: 95, 90: 105,
}  # fmt: skip
STEEL_GRADES = {"B450C": 450.0, "B450A": 450.0, "FeB44k": 430.0}
STEEL_SIZES = {"B450C": (6.0, 40.0), "B450A": (5.0, 10.0)}  # §11.3.2.4
CUBE_TO_CYLINDER = 0.83
LEAST_STRENGTH = 16.0
HIGH_STRENGTH = 50.0
THIN = 50.0

DIAGRAMS = ntc("4.1.2.1.2.1")
_F_CK = {"f_ck": "MPa"}
_HIGH = "f_ck > 50 * MPa"

F_CK = Formula(
    f"f_ck = {CUBE_TO_CYLINDER} * R_ck",
    "MPa",
    "Resistenza cilindrica caratteristica",
    ntc("11.2.10.1", "11.2.1"),
)
F_CM = Formula(
    "f_cm = f_ck + 8 * MPa", "MPa", "Resistenza cilindrica media", ntc("11.2.10.1", "11.2.2")
)
F_CD = Formula(
    "f_cd = alpha_cc * f_ck / gamma_c",
    "MPa",
    "Resistenza di progetto a compressione",
    ntc("4.1.2.1.1.1", "4.1.3"),
)
F_CD_THIN = Formula(
    "f_cd = 0.8 * alpha_cc * f_ck / gamma_c",
    "MPa",
    "Resistenza di progetto, elemento sottile",
    F_CD.clause,
    when="h < 50 * mm",
)
F_CTM = Formula(
    "f_ctm = 0.30 * f_ck ** (2 / 3)",
    "MPa",
    "Resistenza media a trazione",
    ntc("11.2.10.2", "11.2.3a"),
    empirical=_F_CK,
)
F_CTM_HIGH = Formula(
    "f_ctm = 2.12 * ln(1 + f_cm / 10)",
    "MPa",
    F_CTM.title,
    ntc("11.2.10.2", "11.2.3b"),
    when=_HIGH,
    empirical={"f_cm": "MPa"},
)
E_CM = Formula(
    "E_cm = 22000 * (f_cm / 10) ** 0.3",
    "MPa",
    "Modulo elastico secante",
    ntc("11.2.10.3", "11.2.5"),
    empirical={"f_cm": "MPa"},
)


def _high(text: str, unit: str, title: str, clause: str = DIAGRAMS) -> Formula:
    return Formula(text, unit, title, clause, when=_HIGH, empirical=_F_CK)


# For each parameter of the diagrams: its value up to C50/60, and its formula above.
EPS_CU = (
    3.5,
    _high("eps_cu = 0.0026 + 0.035 * ((90 - f_ck) / 100) ** 4", "‰", "Deformazione ultima"),
)
# At C90/105 the code's formula passes eps_cu by a rounding error of its coefficients.
EPS_C2 = (
    2.0,
    _high(
        "eps_c2 = min(0.002 + 0.000085 * (f_ck - 50) ** 0.53, eps_cu)",
        "‰",
        "Deformazione al vertice della parabola",
    ),
)
EPS_C3 = (
    1.75,
    _high(
        "eps_c3 = 0.00175 + 0.00055 * (f_ck - 50) / 40",
        "‰",
        "Deformazione al vertice del triangolo",
    ),
)
EXPONENT = (
    2.0,
    _high(
        "n_p = 1.4 + 23.4 * ((90 - f_ck) / 100) ** 4",
        "",
        "Esponente della parabola",
        eurocode("3.1.7"),
    ),
)
BLOCK_DEPTH = (
    0.8,
    _high(
        "lambda_b = 0.8 - (f_ck - 50) / 400", "", "Altezza relativa del blocco", eurocode("3.1.7")
    ),
)
BLOCK_STRESS = _high(
    "sigma_b = (1 - (f_ck - 50) / 200) * f_cd", "MPa", "Tensione del blocco", eurocode("3.1.7")
)

F_YD = Formula(
    "f_yd = f_yk / gamma_s", "MPa", "Resistenza di progetto", ntc("4.1.2.1.1.3", "4.1.5")
)
EPS_YD = Formula("eps_yd = f_yd / E_s", "‰", "Deformazione di snervamento", ntc("4.1.2.1.2.2"))

LEAST_CLASS = Rule(
    "classe_calcestruzzo", "Classe minima del calcestruzzo", ntc("4.1, Tab. 4.1.II"), True
)

# Creep coefficient for loading at 30 days and 55% humidity, by notional size in mm.
CREEP = {75.0: 2.9, 150.0: 2.6, 300.0: 2.3, 600.0: 2.2}
CREEP_TABLE = ntc("11.2.10.7, Tab. 11.2.VII")
NOTIONAL_SIZE = Formula("h_0 = 2 * A_c / u", "mm", "Dimensione fittizia", ntc("11.2.10.7"))
