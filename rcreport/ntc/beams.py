"""Rules that concern a beam or a joist along its length."""

from rcreport.ntc import circolare, ntc
from rcreport.ntc.detailing import BEAMS
from rcreport.trace import Formula, Rule

DUCTILITY = Rule("duttilita", "Profondità dell'asse neutro", ntc("4.1.1.1"), True)
END_STEEL = Rule("armatura_appoggio", "Armatura inferiore all'appoggio", BEAMS, True)
DEPTH_RATIO_LIMIT = {False: 0.45, True: 0.35}  # by whether f_ck passes 50 MPa

_SHIFT = "Traslazione del diagramma dei momenti"
SHIFT = Formula("a_1 = 0.9 * d * cot_theta / 2", "mm", _SHIFT, ntc("4.1.2.3.5.2", "4.1.30"))
SHIFT_PLAIN = Formula("a_1 = 0.9 * d", "mm", f"{_SHIFT}, fessure a 45°", ntc("4.1.2.3.5.1"))
_END = "Armatura necessaria all'appoggio"
# The truss asks for V·cotθ/2; never less than V is taken, as without stirrups.
A_END = Formula("A_s,nec = abs(V_Ed) * max(cot_theta / 2, 1) / f_yd", "mm2", _END, BEAMS)
A_END_PLAIN = Formula("A_s,nec = abs(V_Ed) / f_yd", "mm2", _END, ntc("4.1.2.3.5.1"))
M_RD_NO_STEEL = Formula(
    "M_Rd = 0", "kNm", "Momento resistente: nessuna barra ancorata al lembo teso", when="A_s <= 0"
)

_JOISTS = circolare("C4.1.9.1.2")
RIB_WIDTH = Rule("larghezza_nervatura", "Larghezza della nervatura", _JOISTS, True)
RIB_SPACING = Rule("interasse_nervature", "Interasse delle nervature", _JOISTS, True)
BLOCK_WIDTH = Rule("larghezza_blocco", "Larghezza del blocco", _JOISTS, True)
TOPPING = Rule("spessore_soletta", "Spessore della soletta", ntc("7.2.6"), True)
RIB_WIDTH_MIN = Formula("b_w,min = max(i / 8, 80 * mm)", "mm", "Larghezza minima", _JOISTS)
RIB_SPACING_MAX = Formula("i_max = 15 * h_f", "m", "Interasse massimo", _JOISTS)
BLOCK = Formula("b_p = i - b_w", "mm", "Larghezza del blocco")
BLOCK_MAX, TOPPING_MIN = 520.0, 40.0
