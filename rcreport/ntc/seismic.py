"""The seismic action: §2.4, §3.2, and Allegato A to D.M. 14/01/2008."""

from rcreport.ntc import circolare, ntc
from rcreport.trace import Formula


def annex(equation: str = "", which: str = "A") -> str:
    return f"D.M. 2008 All. {which}" + (f" [{equation}]" if equation else "")


USE_TABLE = ntc("2.4.3, Tab. 2.4.II")
USE_FACTORS = {"I": 0.7, "II": 1.0, "III": 1.5, "IV": 2.0}
EXCEEDANCE_TABLE = ntc("3.2.1, Tab. 3.2.I")
EXCEEDANCE = {"SLO": 0.81, "SLD": 0.63, "SLV": 0.10, "SLC": 0.05}
SOIL_TABLE = ntc("3.2.3.2.1, Tab. 3.2.IV")
TOPOGRAPHY_TABLE = ntc("3.2.3.2.1, Tab. 3.2.V")
TOPOGRAPHY = {"T1": 1.0, "T2": 1.2, "T3": 1.2, "T4": 1.4}
SPECTRUM = ntc("3.2.3.2.1", "3.2.2")
LONGEST_PERIOD = 4.0  # s

REFERENCE_PERIOD = Formula(
    "V_R = max(V_N * C_U, 35)", "anni", "Periodo di riferimento", circolare("C2.4.3")
)
RETURN_PERIOD = Formula(
    "T_R = -V_R / ln(1 - P_VR)", "anni", "Periodo di ritorno", ntc("3.2.1", "3.2.0")
)
TABULATED_PERIOD = Formula(
    "T_R = min(max(round(T), 30), 2475)",
    "anni",
    "Periodo di ritorno all'anno intero, entro i limiti delle tabelle",
    circolare("C3.2.1"),
)

# From WGS84 to ED50: Molodensky's abridged formulas on a sphere, which err by under a metre.
EARTH_RADIUS = 6_371_000.0  # m
SHIFT = {"D_X": 87.0, "D_Y": 98.0, "D_Z": 121.0}  # m
FLATTENING_TERM = 91.4  # m: a·Δf + f·Δa between the two ellipsoids
NORTH_SHIFT = Formula(
    "Delta_N = D_Z * cos(lat) - (D_X * cos(lon) + D_Y * sin(lon)) * sin(lat) + D_f * sin(2 * lat)",
    "m",
    "Spostamento verso nord, da WGS84 a ED50",
)
EAST_SHIFT = Formula(
    "Delta_E = D_Y * cos(lon) - D_X * sin(lon)", "m", "Spostamento verso est, da WGS84 a ED50"
)
DEGREE = Formula("k = pi * R / 180", "m", "Lunghezza di un grado")
LATITUDE = Formula("varphi = lat + D / k", "°", "Latitudine ED50")
LONGITUDE = Formula("lambda = lon + D / (k * cos(lat))", "°", "Longitudine ED50")
DISTANCE = Formula(
    "d = k * sqrt((lat_i - lat) ** 2 + ((lon_i - lon) * cos(lat)) ** 2)",
    "m",
    "Distanza dal nodo",
)

# Symbol -> unit, title.
PARAMETERS = {
    "a_g": ("g", "Accelerazione massima su suolo rigido"),
    "F_0": ("", "Amplificazione spettrale massima"),
    "T_C*": ("s", "Periodo di fine del tratto costante, su suolo rigido"),
}
_NAMES = dict(zip(PARAMETERS, ("a_g", "F_0", "T_C"), strict=True))
IN_SPACE = {
    symbol: Formula(f"{_NAMES[symbol]} = sum(p / d) / sum(1 / d)", unit, title, annex("3"))
    for symbol, (unit, title) in PARAMETERS.items()
}
IN_TIME = {
    symbol: Formula(
        f"{_NAMES[symbol]} = p_1 * exp(ln(p_2 / p_1) * ln(T_R / T_1) / ln(T_2 / T_1))",
        unit,
        title,
        annex("2"),
    )
    for symbol, (unit, title) in PARAMETERS.items()
}

STRATIGRAPHIC, CORNER = "Amplificazione stratigrafica", "Coefficiente del sottosuolo"
_SOILS = {
    "B": (1.4, 0.4, 1, 1.2, 1.1, 0.2),
    "C": (1.7, 0.6, 1, 1.5, 1.05, 0.33),
    "D": (2.4, 1.5, 0.9, 1.8, 1.25, 0.5),
    "E": (2, 1.1, 1, 1.6, 1.15, 0.4),
}
# On soil A both coefficients are 1.
SOILS = {
    soil: (
        Formula(
            f"S_S = min(max({a} - {b} * F_0 * a_g, {low}), {high})", "", STRATIGRAPHIC, SOIL_TABLE
        ),
        Formula(f"C_C = {c} * T ** -{power}", "", CORNER, SOIL_TABLE, empirical={"T": "s"}),
    )
    for soil, (a, b, low, high, c, power) in _SOILS.items()
}
S = Formula("S = S_S * S_T", "", "Amplificazione del sito", ntc("3.2.3.2.1", "3.2.3"))
T_C = Formula("T_C = C_C * T", "s", "Fine del tratto costante", ntc("3.2.3.2.1", "3.2.5"))
T_B = Formula("T_B = T_C / 3", "s", "Inizio del tratto costante", ntc("3.2.3.2.1", "3.2.6"))
T_D = Formula(
    "T_D = 4 * a_g + 1.6",
    "s",
    "Inizio del tratto a spostamento costante",
    ntc("3.2.3.2.1", "3.2.7"),
    empirical={"a_g": "g"},
)

# The four branches, at 5% damping, where η = 1.
_RANGES = ("T < T_B", "T_B <= T <= T_C", "T_C < T <= T_D", "T > T_D")
_DECAY = ("", " * (T_C / T)", " * (T_C * T_D / T ** 2)")
ELASTIC = tuple(
    Formula(
        f"S_e = a_g * S * F_0{shape}", "g", "Ordinata dello spettro elastico", SPECTRUM, when=when
    )
    for shape, when in zip((" * (T / T_B + (1 - T / T_B) / F_0)", *_DECAY), _RANGES, strict=True)
)
DESIGN = tuple(
    Formula(
        f"S_d = max(a_g * S * (F_0 / q){shape}, 0.2 * a_g)",
        "g",
        "Ordinata dello spettro di progetto",
        ntc("3.2.3.5"),
        when=when,
    )
    for shape, when in zip(
        (" * (T / T_B + (1 - T / T_B) * q / F_0)", *_DECAY), _RANGES, strict=True
    )
)
