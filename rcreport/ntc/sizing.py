"""Sizing as it is done by hand. It explains a design; the verdict comes from the checks."""

from rcreport.ntc import ntc
from rcreport.trace import Formula, Rule

_TRUSS = ntc("4.1.2.3.5.2")
NOT_DESIGNABLE = Rule("progetto_armature", "Progetto delle armature", ntc("4.1"))

STEEL_DEPTH = Formula(
    "c_d = c + 20 * mm", "mm", "Copriferro di calcolo, prima di scegliere le barre"
)
DEPTH = Formula("d = h - c_d", "mm", "Altezza utile di progetto")
_X = "Asse neutro, dall'equilibrio alla rotazione"
X = Formula("x = (d / beta) * (1 - sqrt(1 - 2 * abs(M) / (b * d ** 2 * f_cd)))", "mm", _X)
FLANGE_FORCE = Formula("C_f = (b_f - b_w) * h_f * f_cd", "kN", "Compressione nelle ali")
WEB_MOMENT = Formula("M_w = abs(M) - C_f * (d - h_f / 2)", "kNm", "Momento portato dall'anima")
X_LIMIT = Formula("x = xi * d", "mm", "Asse neutro, al limite ammesso")
BLOCK_FORCE = Formula("C = beta * x * b * f_cd", "kN", "Compressione nel calcestruzzo")
STEEL_FORCE = Formula(
    "C_s = (abs(M) - C * (d - beta * x / 2)) / (d - c_d)", "kN", "Compressione affidata alle barre"
)
COMPRESSION_STEEL = Formula(
    "A_sc = C_s / min(f_yd, E_s * eps_cu * (x - c_d) / x)", "mm2", "Armatura compressa necessaria"
)
BY_EQUILIBRIUM = Formula("A_s,eq = sum(C) / f_yd", "mm2", "Armatura tesa, dall'equilibrio")
BY_LEVER_ARM = Formula(
    "A_s,z = abs(M) / (0.9 * d * f_yd)", "mm2", "Armatura tesa, con braccio 0,9·d"
)
FOR_SHEAR = Formula("A_s,V = abs(V) / f_yd", "mm2", "Armatura per il taglio all'appoggio")
MOMENT_OF = Formula("M_r = A_s * 0.9 * d * f_yd", "kNm", "Momento resistente con braccio 0,9·d")

STRUTS = Formula(
    "V_Rcd,max = 0.9 * d * b_w * 0.5 * f_cd / 2", "kN", "Resistenza delle bielle a 45°", _TRUSS
)
STRUT_USE = Formula("r = min(abs(V) / V_max, 1)", "", "Impegno delle bielle a 45°, pari a sin 2θ")
SIMULTANEOUS = Formula(
    "cot_theta = min((1 + sqrt(1 - r ** 2)) / r, 2.5)",
    "",
    "Rottura simultanea di bielle e staffe",
    _TRUSS,
)
STIRRUPS = Formula(
    "A_st,nec = abs(V) / (0.9 * d * f_yd * cot_theta)", "mm2/m", "Staffe necessarie", _TRUSS
)
CARRIED = Formula(
    "V_Rsd,min = 0.9 * d * A_st * f_yd * cot_theta",
    "kN",
    "Taglio portato dalle staffe minime",
    _TRUSS,
)
