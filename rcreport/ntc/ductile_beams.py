"""Beams that resist earthquakes: §7.4.2, §7.4.4.1 and §7.4.6. Pairs are CD"A", then CD"B"."""

from rcreport.ntc import eurocode, ntc
from rcreport.trace import Formula, Rule

_SHEAR, _SIZES, _STEEL = ntc("7.4.4.1.1"), ntc("7.4.6.1.1"), ntc("7.4.6.2.1")
_RATIOS, _BOND = ntc("7.4.6.2.1", "7.4.26"), ntc("7.4.6.2.1", "7.4.27")

FORCES = Rule("sollecitazioni_sismiche", "Resistenza alle combinazioni sismiche", ntc("7.4.4.1"))
FIRST_YIELD = Rule("primo_snervamento", "Flessione entro il primo snervamento", ntc("7.4.1"))
YIELD_MOMENT = Formula("M_yd = M_Rd", "kNm", "Momento di primo snervamento", ntc("4.1.2.3.4.2"))
CONCRETE = Rule("materiali_sismici", "Calcestruzzo in zona sismica", ntc("7.4.2.1"), True)
STEEL = Rule("materiali_sismici", "Acciaio in zona sismica", ntc("7.4.2.2"), True)
LEAST_STRENGTH = 20.0
ELONGATIONS, ELONGATION_TABLE = {"B450C": 7.5, "B450A": 2.5}, ntc("11.3.2")

CAPACITY_SHEAR = Rule("taglio_gerarchia", "Taglio per gerarchia delle resistenze", _SHEAR)
REVERSAL = Rule("inversione_taglio", "Inversione del taglio", ntc("7.4.4.1.1", "7.4.1"))
OVERSTRENGTH, OVERSTRENGTH_TABLE = (1.2, 1.1), ntc("7.2.2, Tab. 7.2.I")
REVERSED_FROM = -0.5
CLEAR_SPAN = Formula("L_n = L - sum(b) / 2", "m", "Luce netta")
HINGE_SHEAR = Formula(
    "V_M = gamma_Rd * (M_sx + M_dx) / L_n", "kN", "Taglio dei momenti resistenti", _SHEAR
)
_DEMAND = "Taglio di progetto in capacità"
SHEAR_DEMAND = Formula("V_Ed = V_0 + V_M", "kN", _DEMAND, _SHEAR)
CAPPED_DEMAND = Formula(
    "V_Ed = min(V_0 + V_M, V_G + r * V_E)", "kN", f"{_DEMAND}, limitato", ntc("7.2.2")
)
SHEAR_RATIO = Formula("zeta = -V_inv / V_max", "", "Rapporto tra i tagli minimo e massimo", _SHEAR)
REVERSAL_LIMIT = Formula(
    "V_R1 = (2 - abs(zeta)) * (0.7 * f_ctm / gamma_c) * b_w * d",
    "kN",
    "Taglio oltre il quale servono barre inclinate",
    REVERSAL.clause,
)

WIDTH = Rule("larghezza_trave", "Larghezza della trave", _SIZES, True)
PROPORTION = Rule("rapporto_b_h", "Rapporto tra larghezza e altezza", _SIZES, True)
FLAT_WIDTH = Rule("larghezza_trave_a_spessore", "Larghezza della trave a spessore", _SIZES, True)
FLAT_CLASS = Rule("trave_a_spessore", 'Trave a spessore in CD"A"', ntc("7.4.3.2"), True)
LEAST_WIDTH = 200.0
WIDTH_FOR_DEPTH = Formula("b_min = 0.25 * h", "mm", "Larghezza minima per l'altezza", _SIZES)
WIDEST_FLAT = Formula("b_max = min(b_c + h, 2 * b_c)", "mm", "Larghezza massima", _SIZES)
CRITICAL_LENGTH = tuple(
    Formula(f"l_cr = {length}", "mm", "Zona dissipativa, dal filo del pilastro", _SIZES)
    for length in ("1.5 * h", "h")
)

THROUGH_BARS = Rule("barre_correnti", "Due barre Ø14 per lembo", _STEEL, True)
LEAST_RATIO = Rule("armatura_minima_sismica", "Rapporto minimo di armatura", _RATIOS, True)
GREATEST_RATIO = Rule("armatura_massima_sismica", "Rapporto massimo di armatura", _RATIOS, True)
COMPRESSED = Rule("armatura_compressa_sismica", "Armatura compressa", _STEEL, True)
TOP_THROUGH = Rule("armatura_superiore_corrente", "Armatura superiore corrente", _STEEL, True)
IN_THE_WEB = Rule("armatura_nell_anima", "Armatura superiore entro l'anima", _STEEL, True)
THROUGH_COUNT, THROUGH_SIZE = 2, 14.0
BAR_COUNT = Formula("n_l = sum(n)", "", "Barre di un lembo")
RHO = Formula("rho = A_s / (b * h)", "%", "Rapporto di armatura tesa", _STEEL)
RHO_MIN = Formula("rho_min = 1.4 * MPa / f_yk", "%", "Rapporto minimo", _RATIOS)
RHO_MAX = Formula("rho_max = rho_comp + 3.5 * MPa / f_yk", "%", "Rapporto massimo", _RATIOS)
LEAST_COMPRESSED = {  # by whether the section lies in a critical zone
    critical: Formula(f"rho_comp,min = {share} * rho", "%", f"Minimo {where}", _STEEL)
    for critical, share, where in (
        (True, 0.5, "nelle zone dissipative"),
        (False, 0.25, "fuori dalle zone dissipative"),
    )
}
QUARTER = Formula("A_s,min = max(A_sx, A_dx) / 4", "mm2", "Un quarto di quella ai nodi", _STEEL)

HOOP_SIZE = Rule("diametro_staffe_critiche", "Diametro delle staffe, zone critiche", _STEEL, True)
HOOP_PITCH = Rule("passo_staffe_critiche", "Passo delle staffe, zone critiche", _STEEL, True)
LEAST_HOOP = 6.0
HOOP_PITCH_MAX = tuple(
    Formula(
        f"s_max = min(d / 4, 24 * phi_st, {most} * mm, {sizes} * phi_l)",
        "mm",
        "Passo massimo nelle zone dissipative",
        _STEEL,
    )
    for most, sizes in ((175, 6), (225, 8))
)

JOINT_BARS = Rule("diametro_barre_nodo", "Diametro delle barre nel nodo", _BOND, True)
JOINT_ANCHORAGE = Rule("ancoraggio_nodo", "Ancoraggio nel nodo", _STEEL, True)
PAST_JOINT = Rule("barre_oltre_nodo", "Barre interrotte oltre il nodo", _STEEL, True)
BOND_OVERSTRENGTH, BOND_DUCTILITY = (1.2, 1.0), (1.0, 2 / 3)
AXIAL_RATIO = Formula("nu_d = N_Ed / (A_c * f_cd)", "", "Sforzo normale adimensionale", _BOND)
_OUTER = "alpha_bL = (7.5 * f_ctm / (gamma_Rd * f_yd)) * (1 + 0.8 * nu_d)"
OUTER_JOINT = Formula(_OUTER, "", "Coefficiente di aderenza, nodo esterno", _BOND)
INNER_JOINT = Formula(
    f"{_OUTER} / (1 + 0.75 * k_D * r_s)", "", "Coefficiente di aderenza, nodo interno", _BOND
)
STEEL_BALANCE = Formula(
    "r_s = min(A_sup, A_inf) / max(A_sup, A_inf)", "", "Rapporto ρcomp/ρ al nodo", _BOND
)
THICKEST = Formula("phi_max = alpha_bL * h_c", "mm", "Diametro massimo nel nodo", _BOND)
BENT, BENT_TABLE = 0.7, eurocode("8.4.4")
JOINT_LENGTH = Formula(
    "l_nec = alpha_1 * l_bd * 1.25 * f_yk / f_yd", "mm", "Ancoraggio per 1,25 fyk", _STEEL
)
HELD_LENGTH = Formula(
    "l_disp = max(l_r - 6 * phi, 0) + sum(l_g)", "mm", "Ancoraggio, da 6Ø entro il nodo", _STEEL
)

# These turn on the sizes and the materials of the frame, and their advice names those.
OF_THE_STRUCTURE = (
    CONCRETE, STEEL, WIDTH, PROPORTION, FLAT_WIDTH, FLAT_CLASS, JOINT_BARS, JOINT_ANCHORAGE
)  # fmt: skip
