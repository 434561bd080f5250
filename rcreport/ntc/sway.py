"""Second-order effects on a whole structure: §4.1.1.4 and §4.1.2.3.9."""

from rcreport.ntc import eurocode, ntc
from rcreport.trace import Formula, Rule

CLAUSE = ntc("4.1.2.3.9.3")
STABILITY = Rule("secondo_ordine", "Stabilità della struttura", CLAUSE)

# The program's own margin. Sway is then five times that of the first order, and an error of 5%
# in the stiffness adds a quarter to it: nearer to buckling, the moments mean little.
LEAST_FACTOR = 1.25
NEGLIGIBLE = 1.1  # the amplification below which §4.1.1.4 lets the effects be ignored

MODULUS = Formula(
    "E_II = 0.3 * (E_cm / 1.2) / (1 + 0.5 * varphi)",
    "MPa",
    "Modulo della rigidezza nominale",
    ntc("4.1.2.3.9.3", "4.1.44"),
)
FLOOR_LOAD = Formula("F_d = sum(gamma * F)", "kN", "Massimo carico verticale dell'impalcato")
STOREY_LOAD = Formula("P = sum(F_d)", "kN", "Massimo carico verticale sul piano")
LEAN_FORCE = Formula("H = F_d / 200", "kN", "Forza equivalente al fuori piombo", eurocode("5.2"))
# Horne's estimate, V·h/(P·δ), under the lean's own shear V = P/200.
ESTIMATE = Formula("alpha = h / (200 * delta)", "", "Stima del moltiplicatore critico")
DRIFT_RATIO = Formula("a = delta_II / delta_I", "", "Amplificazione dello spostamento")
AMPLIFICATION = Formula(
    "a = 1 / (1 - 1 / alpha_cr)", "", "Amplificazione del modo critico", ntc("4.1.1.4")
)
LIGHT_LOAD = Formula(
    "P_lim = 0.31 * (n / (n + 1.6)) * (E_cm / 1.2) * sum(I_c) / sum(h) ** 2",
    "kN",
    "Carico fino al quale gli effetti globali sono trascurabili",
    ntc("4.1.2.3.9.2", "4.1.43"),
)
