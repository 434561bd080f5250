"""Actions and their combinations: §2.5.3, §2.6.1, §3.1."""

from rcreport.ntc import ntc
from rcreport.trace import Formula

COMBINATIONS = ntc("2.5.3")
PARTIAL_FACTORS = ntc("2.6.1, Tab. 2.6.I")
PSI_TABLE = ntc("2.5.2, Tab. 2.5.I")
IMPOSED_TABLE = ntc("3.1.4, Tab. 3.1.II")
WEIGHT_TABLE = ntc("3.1.2, Tab. 3.1.I")
PARTITIONS_CLAUSE = ntc("3.1.3")

CONCRETE_WEIGHT = 25.0  # kN/m³
WIND = "vento"
PSI = {
    **dict.fromkeys("ABG", (0.7, 0.5, 0.3)),
    **dict.fromkeys("CDF", (0.7, 0.7, 0.6)),
    "E": (1.0, 0.9, 0.8),
    "H": (0.0, 0.0, 0.0),
    WIND: (0.6, 0.2, 0.0),
    "neve": (0.5, 0.2, 0.0),
    "neve oltre 1000 m": (0.7, 0.5, 0.2),
}
# q_k in kN/m², for the categories that have one.
IMPOSED = {
    "A": 2.0, "A scale e balconi": 4.0, "B1": 2.0, "B2": 3.0, "B scale e balconi": 4.0,
    "C1": 3.0, "C2": 4.0, "C3": 5.0, "C4": 5.0, "C5": 5.0, "D1": 4.0, "D2": 5.0, "E1": 6.0,
    "F": 2.5, "G": 5.0, "H": 0.5,
}  # fmt: skip
# Each category, and its row of Tab. 2.5.I. Loads of one row are one action.
CATEGORIES = {name: name if name in PSI else name[0] for name in (*PSI, *IMPOSED)}
# Weight of partitions up to, in kN/m -> equivalent load in kN/m².
PARTITIONS = {1.0: 0.4, 2.0: 0.8, 3.0: 1.2, 4.0: 1.6, 5.0: 2.0}

SELF_WEIGHT = Formula("g = gamma * A_c", "kN/m", "Peso proprio")
LAYER_WEIGHT = Formula("p = gamma * t", "kN/m2", "Peso dello strato")
LINE_LOAD = Formula("q = p * i", "kN/m", "Carico sull'elemento")
ACCOMPANYING = Formula(
    "gamma = gamma_Q * psi", "", "Coefficiente dell'azione secondaria", COMBINATIONS
)
REVERSED = Formula("gamma = -gamma_Q", "", "Coefficiente dell'azione nel verso opposto")
COMBINED = {
    "N": Formula("N_Ed = sum(gamma * E)", "kN", "Sforzo normale della combinazione", COMBINATIONS),
    "M": Formula("M_Ed = sum(gamma * E)", "kNm", "Momento della combinazione", COMBINATIONS),
    "V": Formula("V_Ed = sum(gamma * E)", "kN", "Taglio della combinazione", COMBINATIONS),
}
