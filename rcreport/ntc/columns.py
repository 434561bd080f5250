"""Columns: least eccentricity, slenderness, biaxial bending and detailing."""

from rcreport.ntc import eurocode, ntc
from rcreport.ntc.bending import CLAUSE
from rcreport.trace import Formula, Rule

_SLENDER = ntc("4.1.2.3.9.2")
_SECOND = ntc("4.1.2.3.9.3")
DETAILS = ntc("4.1.6.1.2")

BIAXIAL = Rule("pressoflessione_deviata", "Pressoflessione deviata", CLAUSE)
UNIAXIAL = Rule("flessione", "Pressoflessione retta", CLAUSE)
OTHER_AXIS = Rule("eccentricita_minima", "Eccentricità minima, altra direzione", CLAUSE)
SLENDERNESS = Rule("snellezza", "Snellezza", _SLENDER, True)
STABILITY = Rule("snellezza", "Stabilità del pilastro snello", _SECOND)
BAR_DIAMETER = Rule("diametro_barre", "Diametro delle barre", DETAILS, True)
BAR_SPACING = Rule("interasse_barre", "Interasse delle barre", DETAILS, True)
LEAST_STEEL = Rule("armatura_minima", "Armatura minima", DETAILS, True)
GREATEST_STEEL = Rule("armatura_massima", "Armatura massima", DETAILS, True)
OVERSAILING = Rule("barre_pilastro_superiore", "Ancoraggio del pilastro superiore", DETAILS, True)
TIE_PITCH = Rule("passo_staffe", "Passo delle staffe", DETAILS, True)
TIE_DIAMETER = Rule("diametro_staffe", "Diametro delle staffe", DETAILS, True)
LEAST_DIAMETER, GREATEST_SPACING = 12.0, 300.0

ECCENTRICITY = Formula("e_min = max(l_0 / 200, 20 * mm)", "mm", "Eccentricità minima", CLAUSE)
_DESIGN = "Momento di verifica"
WITH_ECCENTRICITY = Formula("M_d = max(abs(M), N_Ed * e_min)", "kNm", _DESIGN, CLAUSE)
NU = Formula(
    "nu = N_Ed / (A_c * f_cd)", "", "Sforzo normale adimensionale", ntc("4.1.2.3.4.2", "4.1.20")
)
LAMBDA = Formula("lambda = l_0 / sqrt(I_c / A_c)", "", "Snellezza", ntc("4.1.2.3.9.2", "4.1.42"))
LAMBDA_LIMIT = Formula(
    "lambda_lim = 25 / sqrt(nu)", "", "Snellezza limite", ntc("4.1.2.3.9.2", "4.1.41")
)
STIFFNESS = Formula(
    "EI = 0.3 * (E_cm / 1.2) * I_c / (1 + 0.5 * varphi)",
    "kNm2",
    "Rigidezza nominale",
    ntc("4.1.2.3.9.3", "4.1.44"),
)
BUCKLING = Formula("N_B = pi ** 2 * EI / l_0 ** 2", "kN", "Carico critico", _SECOND)
FIRST_ORDER = Formula(
    "M_0 = max(abs(M) + N_Ed * (l_0 / 300), N_Ed * e_min)",
    "kNm",
    "Momento del primo ordine, con l'imperfezione",
    _SECOND,
)
SECOND_ORDER = Formula(
    "M_d = M_0 / (1 - N_Ed / N_B)",
    "kNm",
    "Momento del secondo ordine",
    eurocode("5.8.7.3"),
    when="N_Ed < N_B",
)
MAGNITUDE = Formula("M_1 = abs(M)", "kNm", "Momento del primo ordine")
ALONE = Formula("M_Rd = M", "kNm", "Momento resistente in flessione retta")
RESULTANT = Formula("M = sqrt(M_x ** 2 + M_y ** 2)", "kNm", "Momento risultante")
SHEAR_RESULTANT = Formula("V = sqrt(V_x ** 2 + V_y ** 2)", "kN", "Taglio risultante")

_INTERACTION = ntc("4.1.2.3.4.2", "4.1.19")
EXPONENT = Formula(
    "alpha = min(max(1, 1 + (nu - 0.1) / 1.2, 1.5 + (nu - 0.7) / 0.6), 2)",
    "",
    "Esponente, interpolato",
    _INTERACTION,
)
INTERACTION = Formula(
    "eta = (M_x / M_Rx) ** alpha + (M_y / M_Ry) ** alpha",
    "",
    "Controllo con la formula di interazione",
    _INTERACTION,
)

# The converged state about an inclined neutral axis, whose normal makes the angle θ with y.
APEX = Formula(
    "v_0 = (b * sin(theta) + h * cos(theta)) / 2",
    "mm",
    "Distanza dello spigolo compresso dal baricentro",
)
BAR_DEPTH = Formula("d = v_0 - x * sin(theta) - y * cos(theta)", "mm", "Profondità")
INCLINED_DEPTH = Formula("h_theta = 2 * v_0", "mm", "Altezza normale all'asse neutro")
MOMENT_OF_FORCES = Formula(
    "M_R = M_c + sum(F * z)", "kNm", "Componente del momento resistente", CLAUSE
)
PARALLEL = Formula(
    "DeltaM = M_Rx * (M_y / M) - M_Ry * (M_x / M)",
    "kNm",
    "Componente normale alla domanda",
    residual=True,
)

# The usual equivalent rectangle of a circular section in shear; a hoop works as π/4 of two legs.
CIRCLE_WEB = Formula("b_w = 0.9 * D", "mm", "Larghezza equivalente")
CIRCLE_DEPTH = Formula("d = 0.45 * D + 0.64 * r", "mm", "Altezza utile equivalente")
HOOP_AREA = Formula("A_sw,eq = pi * A_sw / 4", "mm2", "Area efficace della staffa circolare")

A_S_MIN = Formula(
    "A_s,min = max(0.10 * N_Ed / f_yd, 0.003 * A_c)",
    "mm2",
    "Armatura minima",
    ntc("4.1.6.1.2", "4.1.46"),
)
A_S_MAX = Formula("A_s,max = 0.04 * A_c", "mm2", "Armatura massima", DETAILS)
PITCH_MAX = Formula("s_max = min(12 * phi, 250 * mm)", "mm", "Passo massimo", DETAILS)
TIE_MIN = Formula(
    "phi_st,min = max(6 * mm, phi / 4)", "mm", "Diametro minimo delle staffe", DETAILS
)

_LENGTH = eurocode("5.8.3.2")
RIGID, HINGED = 0.1, 1000.0  # the least relative flexibility of an end, and that taken for a hinge
FLEXIBILITY = Formula(
    "k = max(sum(I_p / l_p) / sum(2 * I_t / L_t), 0.1)",
    "",
    "Flessibilità relativa del nodo",
    _LENGTH,
)
BRACED_LENGTH = Formula(
    "l_0 = 0.5 * l * sqrt((1 + k_1 / (0.45 + k_1)) * (1 + k_2 / (0.45 + k_2)))",
    "m",
    "Lunghezza libera di inflessione, a nodi fissi",
    _LENGTH,
)

# The code has no rule for shear both ways at once; the struts and the ties are shared.
BIAXIAL_SHEAR = Rule("taglio_deviato", "Taglio nelle due direzioni", ntc("4.1.2.3.5.2"))
SHEAR_INTERACTION = Formula(
    "eta_V = sqrt((V_1 / R_1) ** 2 + (V_2 / R_2) ** 2)", "", "Interazione ellittica dei tagli"
)

# Both chords of the truss are stretched, so the shift of the moments adds V·cotθ to the tension.
_SHIFT = ntc("4.1.2.3.5.2", "4.1.30")
TENSION_AND_SHEAR = Rule("trazione_e_taglio", "Trazione con taglio", _SHIFT)
TRUSS_TENSION = Formula(
    "N_t = abs(N_Ed) + sum(abs(V) * cot_theta)", "kN", "Trazione nelle barre, con il taglio", _SHIFT
)
BEST_ANGLE = Formula("cot_theta,V = cot_theta", "", "Inclinazione migliore per il solo taglio")
COT_THETA_IN_TENSION = Formula(
    "cot_theta = min(c, (N_Rd - abs(N_Ed)) / sum(abs(V)))",
    "",
    "Inclinazione delle bielle, limitata dalla trazione nelle barre",
    _SHIFT,
)
