"""What an earthquake asks of a building's foundations: §7.2.5."""

from rcreport.ntc import ntc
from rcreport.trace import Formula, Rule

CLAUSE = ntc("7.2.5")
OVERSTRENGTH = {"A": 1.3, "B": 1.1, "non dissipativa": 1.0}
TIE_FACTORS = {"A": 0.2, "B": 0.3, "C": 0.4, "D": 0.6, "E": 0.6}  # E as D, which is its worse case

TIES = Rule("collegamenti", "Collegamenti tra le fondazioni", CLAUSE)
TIE_TENSION = Rule("collegamento_teso", "Collegamento teso", CLAUSE)
TIE_COMPRESSION = Rule("collegamento_compresso", "Collegamento compresso", CLAUSE)

TO_MODAL = Formula("k_m = max(V / F_h, M_E / M_F)", "", "Scala delle forze statiche")
SEISMIC_SHARE = Formula("k_E = gamma_Rd * k", "", "Coefficiente degli effetti sismici", CLAUSE)
PEAK = Formula("a_max = a_g * S", "g", "Accelerazione massima al suolo, allo SLC", CLAUSE)
TIE_FORCE = Formula("N_c = -k * a_max * (N_1 + N_2) / 2", "kN", "Trazione nel collegamento", CLAUSE)
ANCHORED_STEEL = Formula(
    "N_Rd,t = 2 * min(A_sup, A_inf) * f_yd", "kN", "Resistenza a trazione centrata"
)
PLAIN_STRUT = Formula(
    "N_Rd,c = 0.8 * A_c * f_cd", "kN", "Resistenza a compressione, senza le barre"
)
