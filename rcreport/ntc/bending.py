"""The ultimate state of a section under N and M, §4.1.2.3.4, as formulas a reviewer can follow.

Depths run from the compressed face. Compression is positive. Arms are about the gross centroid.
"""

from rcreport.ntc import ntc
from rcreport.ntc.materials import DIAGRAMS
from rcreport.trace import Formula, Rule

CLAUSE = ntc("4.1.2.3.4.2")
_PLANE = ntc("4.1.2.3.4.1")
_STEEL = ntc("4.1.2.1.2.2")

BENDING = Rule("flessione", "Flessione", CLAUSE)
AXIAL = Rule("sforzo_normale", "Sforzo normale", CLAUSE)

FIELDS = {
    1: "sezione tutta tesa, acciaio alla deformazione limite",
    2: "acciaio alla deformazione limite, calcestruzzo sotto quella ultima",
    3: "calcestruzzo alla deformazione ultima, acciaio teso snervato",
    4: "calcestruzzo alla deformazione ultima, acciaio teso in campo elastico",
    5: "calcestruzzo alla deformazione ultima, armature tutte compresse",
    6: "sezione tutta compressa",
}

N_RD_COMPRESSION = Formula(
    "N_Rd,c = A_c * f_cd + sum(A_s) * min(f_yd, E_s * eps_c2)",
    "kN",
    "Resistenza a compressione centrata",
    CLAUSE,
)
N_RD_TENSION = Formula("N_Rd,t = sum(A_s) * f_yd", "kN", "Resistenza a trazione", CLAUSE)
M_RD_NONE = Formula(
    "M_Rd = 0", "kNm", "Momento resistente: la sezione non porta lo sforzo normale", CLAUSE,
    when="abs(N_Ed) >= N_Rd",
)  # fmt: skip

_EPS_C = "Deformazione al lembo compresso"
EPS_C_CRUSHING = Formula("eps_c = eps_cu", "‰", _EPS_C, DIAGRAMS, when="0 < x <= h")
EPS_C_STEEL_LIMIT = Formula("eps_c = eps_su * x / (d - x)", "‰", _EPS_C, _PLANE)
EPS_C_ALL_COMPRESSED = Formula(
    "eps_c = eps_c2 * x / (x - h * (1 - eps_c2 / eps_cu))", "‰", _EPS_C, DIAGRAMS, when="x > h"
)

EPS_S = Formula("eps_s = eps_c * (x - d) / x", "‰", "Deformazione")
SIGMA_ELASTIC = Formula(
    "sigma_s = E_s * eps_s", "MPa", "Tensione", _STEEL, when="abs(eps_s) < eps_yd"
)
SIGMA_COMPRESSED = Formula("sigma_s = f_yd", "MPa", "Tensione", _STEEL, when="eps_s >= eps_yd")
SIGMA_STRETCHED = Formula("sigma_s = -f_yd", "MPa", "Tensione", _STEEL, when="eps_s <= -eps_yd")
F_S = Formula("F_s = sigma_s * A_s", "kN", "Forza")
ARM = Formula("z_s = y_G - d", "mm", "Braccio")

# A compressed zone of one width that reaches the top of the diagram.
FILLING = Formula(
    "beta_1 = 1 - eps_p / ((n + 1) * eps_c)", "", "Coefficiente di riempimento", DIAGRAMS
)
CENTRE = Formula(
    "beta_2 = 1 - (0.5 - (eps_p / eps_c) ** 2 / ((n + 1) * (n + 2))) / beta_1",
    "",
    "Posizione relativa della risultante",
    DIAGRAMS,
)
C_WHOLE = Formula("C = beta_1 * x * b * f_cd", "kN", "Risultante nel calcestruzzo", DIAGRAMS)
ARM_WHOLE = Formula("z_C = y_G - beta_2 * x", "mm", "Braccio della risultante")
ARM_BLOCK = Formula("z_C = y_G - beta_1 * x / 2", "mm", ARM_WHOLE.title)

# Any other zone is cut into strips of one width: at constant stress, or on the rising branch,
# where the stress is f_cd·(1 − u^n) and u = 1 − ε/ε_p runs linearly from u_a to u_b.
_PLATEAU = "Profondità della zona a tensione costante"
PLATEAU_BLOCK = Formula("y_p = beta_1 * x", "mm", _PLATEAU, DIAGRAMS)
PLATEAU = Formula("y_p = x * (1 - eps_p / eps_c)", "mm", _PLATEAU, DIAGRAMS)
C_FLAT = Formula("C = f_cd * b * (y_b - y_a)", "kN", "Risultante a tensione costante", DIAGRAMS)
ARM_FLAT = Formula("z_C = y_G - (y_a + y_b) / 2", "mm", ARM_WHOLE.title)
U = Formula(
    "u = max(1 - eps_c * (x - y) / (eps_p * x), 0)", "", "Distanza relativa dal vertice del legame"
)
MEAN_STRESS = Formula(
    "beta_1 = 1 - (u_b ** (n + 1) - u_a ** (n + 1)) / ((n + 1) * (u_b - u_a))",
    "",
    "Tensione media relativa sul ramo crescente",
    DIAGRAMS,
)
STRESS_CENTRE = Formula(
    "beta_2 = (0.5 - u_b ** (n + 1) / ((n + 1) * (u_b - u_a))"
    " + (u_b ** (n + 2) - u_a ** (n + 2)) / ((n + 1) * (n + 2) * (u_b - u_a) ** 2)) / beta_1",
    "",
    CENTRE.title,
    DIAGRAMS,
)
C_RISING = Formula(
    "C = beta_1 * f_cd * b * (y_b - y_a)", "kN", "Risultante sul ramo crescente", DIAGRAMS
)
ARM_RISING = Formula("z_C = y_G - y_a - beta_2 * (y_b - y_a)", "mm", ARM_WHOLE.title)

SUM_N = Formula(
    "SigmaN = sum(F) - N_Ed", "kN", "Equilibrio alla traslazione", CLAUSE, residual=True
)
M_RD = Formula("M_Rd = sum(F * z)", "kNm", "Momento resistente", CLAUSE)
M_LEAST = Formula(
    "M_min = -M_Rd", "kNm", "Minimo momento compatibile con lo sforzo normale", CLAUSE
)
DEPTH_RATIO = Formula("x_su_d = x / d", "", "Profondità relativa dell'asse neutro")
