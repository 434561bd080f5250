"""Solid one-way slabs: the local loads of §3.1.4, sloping stretches, and the bars across the span."""

from rcreport.ntc import eurocode, ntc
from rcreport.trace import Formula, Rule

POINT_LOADS = ntc("3.1.4.2")
_DETAILS = eurocode("9.3.1.1")

# Q_k in kN and H_k in kN/m. The axles of categories F and G are not among them.
LOCAL = {
    "A": (2.0, 1.0), "A scale e balconi": (4.0, 2.0), "B1": (2.0, 1.0), "B2": (2.0, 1.0),
    "B scale e balconi": (4.0, 2.0), "C1": (3.0, 1.0), "C2": (4.0, 2.0), "C3": (5.0, 3.0),
    "C4": (5.0, 3.0), "C5": (5.0, 3.0), "D1": (4.0, 2.0), "D2": (5.0, 2.0), "E1": (7.0, 1.0),
    "H": (1.2, 1.0),
}  # fmt: skip
ROOF = "H"
FOOTPRINT = 50.0
PARAPET_HEIGHT = 1100.0

LOCAL_LOADS = Rule("carichi_locali", "Carichi locali", ntc("3.1.4"))
PULLED_BENDING = Rule("tensoflessione", "Flessione con la trazione della rampa", ntc("4.1.2.3.4"))
PULLED_SHEAR = Rule("taglio_con_trazione", "Taglio con la trazione della rampa", eurocode("6.2.2"))
MAIN_PITCH = Rule("passo_barre", "Passo delle barre principali", _DETAILS, True)
DISTRIBUTION = Rule("armatura_ripartizione", "Armatura di ripartizione", _DETAILS, True)
DISTRIBUTION_PITCH = Rule("passo_ripartizione", "Passo della ripartizione", _DETAILS, True)
MATS = Rule("ingombro_armature", "Ingombro delle armature", ntc("4.1.6.1.3"), True)
CORNER = Rule("ancoraggio_ginocchio", "Ancoraggio oltre il ginocchio", ntc("4.1.2.3.10"), True)

DEVELOPED = Formula("L = sum(l / cos(alpha))", "m", "Luce lungo l'asse")
SLOPING_WEIGHT = Formula("g = gamma * A_c / cos(alpha)", "kN/m", "Peso proprio, in pianta")
STEPS_WEIGHT = Formula("g = gamma * b * a_g / 2", "kN/m", "Peso dei gradini")

_WIDTH = "Larghezza collaborante"
WIDTH_IN_SPAN = Formula("b_ef = min(a + h + 1.2 * x * (1 - x / L), B)", "m", _WIDTH)
WIDTH_IN_OVERHANG = Formula("b_ef = min(a + h + x, B)", "m", _WIDTH)
ON_THE_STRIP = Formula("F = Q_k * b / b_ef", "kN", "Carico concentrato sulla striscia")
# From the soffit: the half thickness below the axis stands for the tension that H_k also gives.
PARAPET_MOMENT = Formula("M_H = H_k * b * (h_p + h)", "kNm", "Momento della spinta sul parapetto")

PULL = Formula("N_Ed = -abs(V * tan(alpha))", "kN", "Trazione nella rampa")
V_RD_PULLED = Formula(
    "V_Rd,N = V_Rd - 0.15 * (abs(N_Ed) / A_c) * b * d",
    "kN",
    "Taglio resistente, ridotto per la trazione",
    PULLED_SHEAR.clause,
)

DISTRIBUTION_SHARE = 0.2
A_DISTRIBUTION = Formula(
    f"A_r,min = {DISTRIBUTION_SHARE} * A_s", "mm2", "Ripartizione minima", _DETAILS
)
DISTRIBUTION_PITCH_MAX = Formula(
    "s_r,max = min(3 * h, 400 * mm)", "mm", "Passo massimo della ripartizione", _DETAILS
)
MATS_DEPTH = Formula("h_a = 2 * c + sum(phi + phi_r)", "mm", "Copriferri e strati di barre")
PIECE_LENGTH = Formula("L = sum(l)", "m", "Sviluppo della barra")
ACROSS = Formula("L = B - 2 * c", "m", "Lunghezza delle barre di ripartizione")
WHOLE_SECTION = Formula("A = B * h", "mm2", "Sezione dell'intera soletta")
