"""Shear, without and with stirrups: §4.1.2.3.5."""

from typing import Any

from rcreport.ntc import ntc
from rcreport.trace import Formula, Rule

_PLAIN = ntc("4.1.2.3.5.1")
_PLAIN_EQ = ntc("4.1.2.3.5.1", "4.1.23")
_TRUSS = ntc("4.1.2.3.5.2")

WITHOUT_STIRRUPS = Rule("taglio", "Taglio", _PLAIN)
WITH_STIRRUPS = Rule("taglio", "Taglio", _TRUSS)
REVERSED = Rule("taglio_inverso", "Taglio di verso opposto, con staffe inclinate", _TRUSS)
COT_THETA_RANGE = (1.0, 2.5)

K = Formula("k = min(1 + sqrt(200 / d), 2)", "", "Fattore di scala", _PLAIN, empirical={"d": "mm"})
A_SL = Formula("A_sl = min(A, A_s)", "mm2", "Armatura scelta, non oltre quella tesa", _PLAIN)
RHO_L = Formula("rho_l = min(A_sl / (b_w * d), 0.02)", "", "Rapporto di armatura tesa", _PLAIN)
SIGMA_CP_CAPPED = Formula(
    "sigma_cp = min(N_Ed / A_c, 0.2 * f_cd)", "MPa", "Compressione media", _PLAIN
)
V_C = Formula(
    "v_c = 0.18 * k * (100 * rho_l * f_ck) ** (1 / 3) / gamma_c",
    "MPa",
    "Resistenza unitaria",
    _PLAIN_EQ,
    empirical={"f_ck": "MPa"},
)
V_MIN = Formula(
    "v_min = 0.035 * k ** 1.5 * sqrt(f_ck)",
    "MPa",
    "Resistenza unitaria minima",
    _PLAIN,
    empirical={"f_ck": "MPa"},
)
V_RD_BRANCH = Formula(
    "V_Rd,c = (v + 0.15 * sigma_cp) * b_w * d", "kN", "Taglio portato dal calcestruzzo", _PLAIN_EQ
)
V_RD_PLAIN = Formula("V_Rd = max(V_1, V_2)", "kN", "Taglio resistente senza staffe", _PLAIN_EQ)
V_RD_TENSION = Formula(
    "V_Rd = 0", "kN", "Taglio resistente: con trazione il calcestruzzo non resiste", _PLAIN,
    when="N_Ed < 0",
)  # fmt: skip
V_RD_NO_TIE = Formula(
    "V_Rd = 0", "kN", "Taglio resistente: manca l'armatura tesa", ntc("4.1.2.3.5"), when="A_s <= 0"
)

A_SW = Formula("A_sw = n * pi * phi ** 2 / 4", "mm2", "Area dei bracci di una staffa")
SIGMA_CP = Formula("sigma_cp = N_Ed / A_c", "MPa", "Compressione media", _TRUSS)


def _alpha_c(expression: str, when: str) -> Formula:
    return Formula(f"alpha_c = {expression}", "", "Effetto dello sforzo normale", _TRUSS, when=when)


ALPHA_C = (
    _alpha_c("1", "sigma_cp <= 0"),
    _alpha_c("1 + sigma_cp / f_cd", "0 < sigma_cp < 0.25 * f_cd"),
    _alpha_c("1.25", "0.25 * f_cd <= sigma_cp <= 0.5 * f_cd"),
    _alpha_c("max(2.5 * (1 - sigma_cp / f_cd), 0)", "sigma_cp > 0.5 * f_cd"),
)
STRENGTH_RATIO = Formula(
    "r_w = b_w * s * alpha_c * 0.5 * f_cd / (A_sw * f_yd * sin(alpha))",
    "",
    "Rapporto tra le resistenze di bielle e staffe",
)
COT_THETA = Formula(
    "cot_theta = min(sqrt(max(r_w - 1, 1)), 2.5)",
    "",
    "Inclinazione ottimale delle bielle",
    ntc("4.1.2.3.5.2", "4.1.25"),
)
V_RSD = Formula(
    "V_Rsd = 0.9 * d * (A_sw / s) * f_yd * (cot(alpha) + cot_theta) * sin(alpha)",
    "kN",
    "Resistenza a taglio-trazione",
    ntc("4.1.2.3.5.2", "4.1.27"),
)
V_RCD = Formula(
    "V_Rcd = 0.9 * d * b_w * alpha_c * 0.5 * f_cd"
    " * ((cot(alpha) + cot_theta) / (1 + cot_theta ** 2))",
    "kN",
    "Resistenza a taglio-compressione",
    ntc("4.1.2.3.5.2", "4.1.28"),
)
V_RD = Formula("V_Rd = min(V_Rsd, V_Rcd)", "kN", "Taglio resistente", ntc("4.1.2.3.5.2", "4.1.29"))


def axial_branch(stress: Any, f_cd: float) -> Any:
    """Which of `ALPHA_C` holds, for one mean stress or for an array of them."""
    return 1 * (stress > 0) + 1 * (stress >= 0.25 * f_cd) + 1 * (stress > 0.5 * f_cd)
