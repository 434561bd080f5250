"""Torsion, alone and with shear and bending: §4.1.2.3.6."""

from rcreport.ntc import ntc
from rcreport.trace import Formula, Rule

CLAUSE = ntc("4.1.2.3.6")
_SUM = ntc("4.1.2.3.6", "4.1.40")

TORSION = Rule("torsione", "Torsione", CLAUSE)
STRUTS = Rule("taglio_e_torsione", "Taglio e torsione: bielle", _SUM)
HOOPS = Rule("staffe_taglio_e_torsione", "Taglio e torsione: staffe", CLAUSE)
CHORDS = Rule("flessione_e_torsione", "Flessione e torsione: barre", CLAUSE)
CORNERS = Rule("barre_di_spigolo", "Barre negli spigoli, per la torsione", CLAUSE, detailing=True)
ROUND = Rule("barre_sul_perimetro", "Barre sul perimetro, per la torsione", CLAUSE, detailing=True)
PITCH = Rule("staffe_sul_perimetro", "Passo delle staffe, per la torsione", CLAUSE, detailing=True)
OF_THE_WEB = (TORSION, STRUTS, HOOPS)

SLIGHT = 0.25  # MPa of 6T/(b²h), b ≤ h: about an eighth of the torque that cracks a web
BAR_SPACING = 350.0  # EN 1992-1-1 9.2.3(4)

WALL = Formula("t = max(b * h / (2 * (b + h)), 2 * max(c))", "mm", "Spessore della parete", CLAUSE)
THIN_WALL = Formula(
    "t_c = min(b, h) / 2", "mm", "Spessore utile di pareti che si toccano", when="2 * t > min(b, h)"
)
CORE = Formula("A_k = max(b - t, 0) * max(h - t, 0)", "mm2", "Area entro la fibra media", CLAUSE)
MIDLINE = Formula("u_m = 2 * (b + h - 2 * t)", "mm", "Perimetro della fibra media", CLAUSE)
LEG = Formula("A_st = pi * phi ** 2 / 4", "mm2", "Area di un braccio della staffa esterna")
ALL_BARS = Formula("SigmaA_l = sum(A)", "mm2", "Area delle barre longitudinali")
T_RCD = Formula(
    "T_Rcd = 2 * A_k * t * 0.5 * f_cd * cot_theta / (1 + cot_theta ** 2)",
    "kNm",
    "Resistenza a torsione delle bielle",
    ntc("4.1.2.3.6", "4.1.35"),
)
T_RCD_PRESSED = Formula(
    "T_Rcd,N = alpha_c * T_Rcd", "kNm", "Bielle ridotte dalla compressione", when="alpha_c < 1"
)
T_RSD = Formula(
    "T_Rsd = 2 * A_k * (A_st / s) * f_yd * cot_theta",
    "kNm",
    "Resistenza a torsione delle staffe",
    ntc("4.1.2.3.6", "4.1.36"),
)
T_RLD = Formula(
    "T_Rld = 2 * A_k * (SigmaA_l / u_m) * f_yd / cot_theta",
    "kNm",
    "Resistenza a torsione delle barre",
    ntc("4.1.2.3.6", "4.1.37"),
)
T_RD = Formula(
    "T_Rd = min(T_Rcd, T_Rsd, T_Rld)", "kNm", "Torsione resistente", ntc("4.1.2.3.6", "4.1.39")
)
STRUT_USE = Formula(
    "eta_c = abs(T_Ed) / T_Rcd + abs(V_Ed) / V_Rcd", "", "Impegno delle bielle", _SUM
)
HOOP_USE = Formula(
    "eta_s = abs(T_Ed) / T_Rsd + abs(V_Ed) / V_Rsd", "", "Impegno della staffa esterna", CLAUSE
)

NEEDED = Formula(
    "A_l = abs(T_Ed) * u_m * cot_theta / (2 * A_k * f_yd)",
    "mm2",
    "Barre richieste dalla torsione",
    T_RLD.clause,
)
CHORD = Formula("A_s,lembo = sum(A)", "mm2", "Barre del lembo")
ANCHORED = Formula("A_s,anc = sum(k * A)", "mm2", "Barre del lembo, per la quota ancorata")
BENT = Formula("eta_M = abs(M_Ed) / M_Rd", "", "Quota delle barre impegnata dalla flessione")
SPARE_SIDES = Formula(
    "A_p = sum(A) * max(1 - eta_M, 0)", "mm2", "Barre intermedie libere dalla flessione"
)
HELD_SIDES = Formula("A_p,anc = k_p * sum(A)", "mm2", "Barre di parete, per la quota ancorata")
CHORD_SHARE = Formula(
    "A_l,lembo = max((A_l - sum(A_p)) / 2, A_l * (b - t) / u_m)",
    "mm2",
    "Quota di torsione di ciascun lembo",
)
PULLED = Formula(
    "A_N = abs(N_Ed) * (y_G + d_2 - h) / ((d + d_2 - h) * f_yd)", "mm2", "Barre per la trazione"
)
_ASKED = "Barre richieste al lembo"
STRETCHED = Formula("A_req = eta_M * A_s + sum(A)", "mm2", f"{_ASKED} teso", CLAUSE)
UNBENT = Formula("A_req = sum(A)", "mm2", _ASKED, CLAUSE)
COMPRESSED = Formula(
    "A_req = max(sum(A) - abs(M_Ed) / (d * f_yd), 0)", "mm2", f"{_ASKED} compresso", CLAUSE
)
