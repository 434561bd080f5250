"""Pad footings: pressures, overturning, the bottom tie, shear and punching. The NTC points to Eurocode 2."""

from rcreport.ntc import eurocode, ntc
from rcreport.trace import Formula, Rule

_PUNCHING, _TIE = ntc("4.1.2.3.5.4"), eurocode("9.8.2.2")
FACTORS = "NTC 2018 Tab. 2.6.I"
OVERTURNING = Rule("ribaltamento", "Ribaltamento", ntc("2.6.1"))
CONTACT = Rule("ribaltamento", "Risultante entro la base", ntc("6.4.2.1"))
BENDING = Rule("flessione", "Flessione", ntc("4.1.2.3.4"))
TIE = Rule("flessione", "Tirante inferiore", ntc("4.1.2.3.7"))
HOGGING = Rule("flessione_superiore", "Flessione del lembo superiore", eurocode("12.3.1"))
PUNCHING = Rule("punzonamento", "Punzonamento", _PUNCHING)
CRUSHING = Rule("punzonamento_filo_pilastro", "Punzonamento al filo del pilastro", _PUNCHING)
YIELDING = Rule("armatura_massima", "Armatura massima", eurocode("5.6.3"), True)
STARTERS = Rule("ferri_di_attesa", "Altezza per i ferri di attesa", ntc("4.1.2.3.10"), True)

LEAST_COVER = 40.0  # on blinding (EN 1992-1-1, 4.4.1.3)
CONCRETE_WEIGHT = 25.0  # kN/m³
STEADYING, UNSETTLING = 0.9, 1.1  # permanent loads, in the equilibrium of a rigid body
FARTHEST = 0.49  # of a side: a resultant beyond it stands on the very edge
HOOK_DIAMETERS = 25

AREA = Formula("A = b_x * b_y", "m2", "Area di base")
OVERHANG = Formula("l = (b - c) / 2", "m", "Sbalzo")
OWN_WEIGHT = Formula("G_p = gamma * A * h", "kN", "Peso del plinto")
WITH_SOIL = Formula(
    "G = G_p + gamma * (A - c_x * c_y) * max(D - h, 0)", "kN", "Peso, con il terreno sovrastante"
)
BUOYANCY = Formula("U = u * A", "kN", "Sottospinta dell'acqua")
VERTICAL = Formula("V_d = N + gamma_G * G", "kN", "Carico verticale sulla base")
BUOYED = Formula("V_c = V - U", "kN", "Carico sul terreno, tolta la sottospinta")
_AT_BASE = "Momento sulla base"
MOMENT_WORST = Formula("M_b = abs(M) + abs(V) * h", "kNm", _AT_BASE)
# By the right hand, with Z upwards: about Y, then about X.
MOMENT_SIGNED = (
    Formula("M_b = abs(M + V * h)", "kNm", _AT_BASE),
    Formula("M_b = abs(M - V * h)", "kNm", _AT_BASE),
)
STEADYING_MOMENT = Formula("M_stab = (N + gamma_G * G) * b / 2", "kNm", "Momento stabilizzante")
STEADYING_IN_WATER = Formula(
    "M_stab = (N + gamma_G * G - gamma_U * U) * b / 2", "kNm", STEADYING_MOMENT.title
)
LEAST_LOAD = Formula(
    f"V_min = max(M_y / b_x, M_x / b_y) / {FARTHEST}",
    "kN",
    "Carico che tiene la risultante nella base",
)

# The pressure is p_0 + k_x·x + k_y·y where that is positive.
MEAN = Formula("p_0 = V / A", "kPa", "Pressione al centro")
SLOPE = Formula("k = 12 * M / (b_t * b ** 3)", "kN/m3", "Gradiente della pressione")
CONTACT_LENGTH = Formula("l_r = 3 * (b / 2 - M / V)", "m", "Lunghezza reagente")
SLOPE_LIFTED = Formula("k = 2 * V / (b_t * l_r ** 2)", "kN/m3", SLOPE.title)
CENTRE_LIFTED = Formula("p_0 = k * (l_r - b / 2)", "kPa", MEAN.title)
FORCE_BALANCE = Formula("SigmaV = R - V", "kN", "Equilibrio alla traslazione", residual=True)
MOMENT_BALANCE = Formula("SigmaM = M_R - M", "kNm", "Equilibrio alla rotazione", residual=True)
PEAK = Formula("p_max = p_0 + (k_x * b_x + k_y * b_y) / 2", "kPa", "Pressione massima")
SPREAD_WEIGHT = Formula("g = (V - N) / A", "kPa", "Pesi che gravano sulla base")
SETTLEMENT = Formula("w_max = p_max / k", "mm", "Cedimento massimo, stima alla Winkler")

SQUATNESS = Formula("t = min(max(2.5 - l / h, 0), 1)", "", "Quota del modello a tirante e puntoni")
REACH = Formula("l_c = l + t * c / 4", "m", "Sbalzo di calcolo")
THRUST = Formula("R_p = b_t * l * (p_0 + k * (b - l) / 2)", "kN", "Spinta del terreno")
THRUST_MOMENT = Formula(
    "M_p = b_t * l ** 2 * (p_0 + k * (b / 2 - l / 3)) / 2", "kNm", "Momento delle pressioni"
)
FAR_MOMENT = Formula(
    "M_p = b_t * l ** 2 * (p_0 - k * (b / 2 - l / 3)) / 2",
    "kNm",
    "Momento delle pressioni, lato scarico",
)
NET_FORCE = Formula("V_Ed = max(R_p - g * b_t * l, 0)", "kN", "Taglio, tolti i pesi")
NET_MOMENT = Formula("M_Ed = max(M_p - g * b_t * l ** 2 / 2, 0)", "kNm", "Momento, tolti i pesi")
HANGING_MOMENT = Formula(
    "M_Ed = max(g * b_t * l ** 2 / 2 - M_p, 0)", "kNm", "Momento che tende il lembo superiore"
)
PLAIN_RESISTANCE = Formula(
    "M_Rd = 0.8 * (0.7 * f_ctm / gamma_c) * b_t * h ** 2 / 6",
    "kNm",
    "Resistenza del calcestruzzo non armato",
    HOGGING.clause,
)

DEPTH = Formula("d = h - c - phi / 2", "mm", "Altezza utile")
DEPTH_ABOVE = Formula("d = h - c - phi_1 - phi / 2", "mm", DEPTH.title)
STEEL = Formula("A_s = n * pi * phi ** 2 / 4", "mm2", "Armatura")
USEFUL_STEEL = Formula(
    "A_ef = A_s * (b + b_t) / (2 * b_t)",
    "mm2",
    "Armatura efficace lungo il lato corto",
    when="b < b_t",
)
NEUTRAL_AXIS = Formula("x = A_s * f_yd / (0.8 * b_t * f_cd)", "mm", "Asse neutro a rottura")
DEEPEST_AXIS = Formula("x_max = 0.45 * d", "mm", "Asse neutro massimo", YIELDING.clause)
ELASTIC_AXIS = Formula(
    "x_e = (n * A_s / b_t) * (sqrt(1 + 2 * b_t * d / (n * A_s)) - 1)", "mm", "Asse neutro elastico"
)
LEVER = Formula("z = min(d - 0.4 * x, (1 - 0.15 * t) * d, 1.25 * l_c)", "mm", "Braccio interno")
ELASTIC_LEVER = Formula("z_e = min(d - x_e / 3, z)", "mm", "Braccio interno in campo elastico")
RESISTANCE = Formula("M_Rd = A_s * f_yd * z", "kNm", "Momento resistente")
STEEL_STRESS = Formula("sigma_s = M / (A_s * z)", "MPa", "Trazione nell'acciaio")
CONCRETE_STRESS = Formula("sigma_c = 2 * M / (b_t * x * z)", "MPa", "Compressione nel calcestruzzo")
GAP = Formula("i = s - phi", "mm", "Interferro")

BEYOND_SHEAR = Formula("l_v = max(l - d, 0)", "m", "Sbalzo oltre la distanza d dal pilastro")
SHEAR_RESISTANCE = Formula(
    "V_Rd = max(v_c, v_min) * b_t * d", "kN", "Taglio resistente", ntc("4.1.2.3.5.1", "4.1.23")
)
END_ZONE = Formula("l_a = min(h / 2, l)", "m", "Distanza della prima fessura dal bordo", _TIE)
END_FORCE = Formula("F_s = R * (l + 0.15 * c - l_a / 2) / z", "kN", "Forza da ancorare", _TIE)
END_NEEDED = Formula(
    "l_nec = max(l_bd * F_s / (A_s * f_yd), 20 * phi, 150 * mm)",
    "mm",
    "Ancoraggio necessario",
    ntc("4.1.2.3.10"),
)
END_GIVEN = Formula("l_disp = l_a - c + l_g", "mm", "Ancoraggio disponibile, con la piega")
STARTER_ROOM = Formula("l_disp = h - c - phi_x - phi_y", "mm", "Altezza sopra le barre inferiori")
STARTER_NEEDED = Formula("l_nec = max(0.6 * l_bd, 20 * phi)", "mm", "Tratto diritto necessario")
BAR_LENGTH = Formula("L = b - 2 * c + 2 * l_g", "m", "Sviluppo della barra")

_BASES, _MOMENTS = eurocode("6.4.4"), eurocode("6.4.3")
MEAN_DEPTH = Formula("d = (d_x + d_y) / 2", "mm", "Altezza utile media")
MEAN_RATIO = Formula("rho_l = sqrt(rho_x * rho_y)", "", "Rapporto di armatura medio", _BASES)
PERIMETER = Formula("u = 2 * (c_x + c_y) + 2 * pi * a", "m", "Perimetro di verifica")
ENCLOSED = Formula("A_u = c_x * c_y + 2 * a * (c_x + c_y) + pi * a ** 2", "m2", "Area racchiusa")
PUNCHING_FORCE = Formula(
    "V_red = max(N - (max(p_0, 0) - g) * A_u, 0)", "kN", "Forza, tolta la spinta interna", _BASES
)
MOMENT_SHARE = Formula(
    "k_M = max(min(0.3 + 0.3 * c_1 / c_2, 0.5 + 0.1 * c_1 / c_2, 0.8), 0.45)",
    "",
    "Quota del momento portata dal taglio",
    eurocode("6.4.3, Tab. 6.1"),
)
MODULUS = Formula(
    "W = c_1 ** 2 / 2 + c_1 * c_2 + 2 * c_2 * a + 4 * a ** 2 + pi * a * c_1",
    "m2",
    "Modulo del perimetro",
    _MOMENTS,
)
MOMENT_FLOW = Formula(
    "q_M = sqrt((k_x * M_y / W_x) ** 2 + (k_y * M_x / W_y) ** 2)",
    "kN/m",
    "Taglio unitario dovuto ai momenti",
    _MOMENTS,
)
_STRESS = "Tensione di punzonamento"
CENTRED_STRESS = Formula("v_Ed = V / (u * d)", "MPa", _STRESS, _BASES)
ECCENTRIC_STRESS = Formula("v_Ed = (V / u + q_M) / d", "MPa", _STRESS, _BASES)
PUNCHING_RESISTANCE = Formula(
    "v_Rd = max(v_c, v_min) * 2 * d / a", "MPa", "Resistenza a punzonamento", _BASES
)
FACE = Formula("u_0 = 2 * (c_x + c_y)", "m", "Perimetro del pilastro")
BASIC_DISTANCE = Formula("a_1 = 2 * d", "m", "Distanza del perimetro di base")
FACE_FORCE = Formula("V_Ed = abs(N) + q_M * u", "kN", "Forza con l'effetto dei momenti", _MOMENTS)
CRUSHING_RESISTANCE = Formula(
    "v_Rd,max = 0.5 * 0.6 * (1 - f_ck / 250) * f_cd",
    "MPa",
    "Resistenza dei puntoni",
    eurocode("6.4.5"),
    empirical={"f_ck": "MPa"},
)
