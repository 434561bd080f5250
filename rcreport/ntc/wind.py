"""Wind: §3.3, and the pressure coefficients of §C3.3.8."""

from rcreport.ntc import circolare, ntc
from rcreport.trace import Formula

ZONE_TABLE = ntc("3.3.1, Tab. 3.3.I")
CATEGORY_TABLE = ntc("3.3.7, Tab. 3.3.II")
FACES = circolare("C3.3.8.1.1, Tab. C3.3.I")

HIGHEST_SITE = 1500e3  # mm: above it wind and snow need local data
AIR = 0.00125  # t/m³
# v_b,0 in m/s, a_0 in m, k_s.
ZONES = {
    1: (25, 1000, 0.40), 2: (25, 750, 0.45), 3: (27, 500, 0.37), 4: (28, 500, 0.36),
    5: (28, 750, 0.40), 6: (28, 500, 0.36), 7: (28, 1000, 0.54), 8: (30, 1500, 0.50),
    9: (31, 500, 0.32),
}  # fmt: skip
# k_r, then z_0 and z_min in m.
CATEGORIES = {
    "I": (0.17, 0.01, 2), "II": (0.19, 0.05, 4), "III": (0.20, 0.10, 5), "IV": (0.22, 0.30, 8),
    "V": (0.23, 0.70, 12),
}  # fmt: skip
ROUGHNESS = ("A", "B", "C", "D")


def category(zone: int, roughness: str, distance: float, altitude: float) -> str:
    """Fig. 3.3.2, for a site on land. Lengths are in mm."""
    if zone == 9:
        row = "I I I I"
    elif zone in (7, 8):
        row = "IV IV III III" if zone == 7 else "IV IV III II"
    elif distance <= 10e6:
        row = {5: "IV III III II", 6: "III II II I"}.get(zone, "IV III II II")
    elif distance <= 40e6:
        row = "IV III III II"
    elif altitude <= 500e3:
        row = "V IV III II"
    else:
        row = "V IV IV IV" if zone == 1 and altitude > 750e3 else "V IV IV III"
    return row.split()[ROUGHNESS.index(roughness)]


ALTITUDE = Formula(
    "c_a = 1 + k_s * max(a_s / a_0 - 1, 0)",
    "",
    "Coefficiente di altitudine",
    ntc("3.3.1", "3.3.1.b"),
)
SPEED = Formula("v_r = v_b0 * c_a * c_r", "m/s", "Velocità di riferimento", ntc("3.3.2", "3.3.2"))
KINETIC = Formula(
    "q_r = rho * v_r ** 2 / 2", "kN/m2", "Pressione cinetica di riferimento", ntc("3.3.6", "3.3.6")
)
HEIGHT = Formula("z_e = max(z, z_min)", "m", "Quota di calcolo", ntc("3.3.7"))
EXPOSURE = Formula(
    "c_e = k_r ** 2 * c_t * ln(z / z_0) * (7 + c_t * ln(z / z_0))",
    "",
    "Coefficiente di esposizione",
    ntc("3.3.7", "3.3.7"),
)
PEAK = Formula("q_p = q_r * c_e", "kN/m2", "Pressione cinetica di picco", ntc("3.3.4"))
WINDWARD = Formula(
    "c_pe = min(0.7 + 0.1 * h / d, 0.8)", "", "Coefficiente della faccia sopravento", FACES
)
_LEEWARD = "Coefficiente della faccia sottovento"
LEEWARD_LOW = Formula("c_pe = -0.3 - 0.2 * h / d", "", _LEEWARD, FACES, when="h <= d")
LEEWARD_TALL = Formula("c_pe = -0.5 - 0.05 * (h / d - 1)", "", _LEEWARD, FACES, when="h > d")
