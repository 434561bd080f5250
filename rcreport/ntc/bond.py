"""Bond, anchorage and laps: §4.1.2.1.1.4 and §4.1.2.3.10, which point to Eurocode 2 for lengths."""

from rcreport.ntc import eurocode, ntc
from rcreport.trace import Formula, Rule

BOND = ntc("4.1.2.1.1.4")
_LENGTHS = ntc("4.1.2.3.10")
LEAST_HOOK = 5  # diameters: a shorter bend is no hook (EN 1992-1-1, Fig. 8.1)
POOR_BOND = 0.7
PLAIN_CONCRETE = 0.8  # of f_ctd, with no bars (EN 1992-1-1, 12.3.1)

ANCHORAGE = Rule("ancoraggio", "Ancoraggio alle estremità", _LENGTHS, True)
BOND_LENGTH = Rule("aderenza", "Aderenza delle barre", BOND, True)

F_CTK = Formula(
    "f_ctk = 0.7 * f_ctm", "MPa", "Resistenza caratteristica a trazione", ntc("11.2.10.2")
)
ETA_2 = Formula(
    "eta_2 = (132 - phi) / 100", "", "Effetto del diametro", BOND, when="phi > 32 * mm",
    empirical={"phi": "mm"},
)  # fmt: skip
F_BD = Formula(
    "f_bd = 2.25 * eta_1 * eta_2 * f_ctk / gamma_c",
    "MPa",
    "Resistenza di aderenza",
    ntc("4.1.2.1.1.4", "4.1.6"),
)
L_BD = Formula(
    "l_bd = max(phi * f_yd / (4 * f_bd), 20 * phi, 150 * mm)",
    "mm",
    "Lunghezza di ancoraggio",
    _LENGTHS,
)
L_BD_DIAMETERS = Formula("l_bd = max(n * phi, 150 * mm)", "mm", L_BD.title, _LENGTHS)
LAP = Formula("l_0 = 1.5 * l_bd", "mm", "Sovrapposizione di tutte le barre", eurocode("8.7.3"))
STRAIGHT_END = Formula(
    "l_nec = max(u * l_bd - s, 20 * phi, 150 * mm)",
    "mm",
    "Ancoraggio necessario, senza gancio",
    _LENGTHS,
)
HOOKED_END = Formula(
    "l_nec = max(u * l_bd - s, 10 * phi, 100 * mm)",
    "mm",
    "Ancoraggio necessario, con il gancio",
    eurocode("8.4.4"),
)
AT_TIP = Formula(
    "l_nec = max(u * l_bd - s, 0)", "mm", "Ancoraggio necessario oltre la punta", _LENGTHS
)


def is_poor(depth: float, h: float) -> bool:
    """Whether a bar at `depth` lies in the upper part of the pour (EN 1992-1-1, Fig. 8.2)."""
    return depth < 300 if h > 600 else h - depth > 250
