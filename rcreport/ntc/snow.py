"""Snow: §3.4."""

from rcreport.ntc import ntc
from rcreport.trace import Formula

GROUND = ntc("3.4.2")
SHAPE_TABLE = ntc("3.4.3, Tab. 3.4.II")
EXPOSURE_TABLE = ntc("3.4.4, Tab. 3.4.I")
THERMAL = ntc("3.4.5")

LOW, HIGH = "neve", "neve oltre 1000 m"  # the rows of Tab. 2.5.I
HIGH_ABOVE = 1000e3  # mm
LOWLAND = 200e3  # mm
# The load up to 200 m; then the load and the altitude, in m, of the formula for higher sites.
ZONES = {
    "I Alpina": (1.5, 1.39, 728),
    "I Mediterranea": (1.5, 1.35, 602),
    "II": (1.0, 0.85, 481),
    "III": (0.6, 0.51, 481),
}
EXPOSURES = {"battuta dai venti": 0.9, "normale": 1.0, "riparata": 1.1}
FLAT_SHAPE = 0.8

AT_ALTITUDE = Formula(
    "q_sk = q_0 * (1 + (a_s / a_0) ** 2)", "kN/m2", "Carico della neve al suolo", GROUND
)
SHAPE = Formula(
    "mu_1 = min(max(0.8 * (60 - alpha) / 30, 0), 0.8)", "", "Coefficiente di forma", SHAPE_TABLE
)
ON_ROOF = Formula(
    "q_s = q_sk * mu * C_E * C_t", "kN/m2", "Carico della neve in copertura", ntc("3.4.1", "3.4.1")
)
