"""Regularity and the behaviour factor of a frame building: §7.2.1, §7.3.1, §7.4.3."""

from rcreport.ntc import circolare, ntc
from rcreport.trace import Formula, Rule

REGULARITY = ntc("7.2.1")
Q_TABLE, RATIOS = ntc("7.3.1, Tab. 7.3.II"), ntc("7.4.3.2")
BEHAVIOUR = Rule("fattore_di_comportamento", "Fattore di comportamento", ntc("7.3.1"), True)
STATED = Rule("regolarita_dichiarata", "Regolarità dichiarata", REGULARITY, True)

OFF_CENTRE = Formula("e_su_r = abs(e) / r", "", "Eccentricità su raggio torsionale")
RECESS = Formula("k_A = (A_inv - A) / A", "%", "Rientranze, rispetto all'area", REGULARITY)
OPENINGS = Formula("k_v = A_v / A", "%", "Aperture, rispetto all'area", REGULARITY)
ELONGATION = Formula("k_L = max(L) / min(L)", "", "Rapporto tra i lati", REGULARITY)
MASS_CHANGE = Formula("k_m = abs(m_2 - m_1) / m_1", "%", "Variazione di massa", REGULARITY)
STOREY_STIFFNESS = Formula("K = sum(W) / d_r", "kN/m", "Rigidezza di piano")
SOFTER = Formula("k_K = (K_1 - K_2) / K_1", "%", "Calo di rigidezza verso l'alto", REGULARITY)
STIFFER = Formula("k_K = (K_2 - K_1) / K_1", "%", "Aumento di rigidezza verso l'alto", REGULARITY)
SET_BACK = Formula("k_r = a / L", "%", "Rientro", REGULARITY)
TORSIONAL = Formula(
    "k_t = r ** 2 / l_s ** 2", "", "Indice di rigidezza torsionale", circolare("C7.4.3.1", "C7.4.1")
)

# q0 in CD"A" and CD"B"; that of a frame is still to be multiplied by αu/α1.
Q_FRAME, Q_TORSIONAL = (4.5, 3.0), (3.0, 2.0)
Q_ONE_STOREY, Q_PENDULUM = (3.5, 2.5), (2.0, 1.5)
LIGHT_COLUMNS = 0.3  # of the concrete's capacity, for a framed inverted pendulum
ONE_BAY, MANY_BAYS, IRREGULAR = 1.2, 1.3, 0.8
MEAN_RATIO = Formula("alpha_u1 = (1 + rho) / 2", "", "αu/α1, pianta non regolare", RATIOS)
Q_BASIC = Formula("q_0 = k * alpha_u1", "", "Valore base del fattore di comportamento", Q_TABLE)
Q_LIMIT = Formula(
    "q_lim = q_0 * K_R", "", "Limite del fattore di comportamento", ntc("7.3.1", "7.3.1")
)
Q_ELASTIC = Formula(
    "q_ND = min(max(2 * q_B / 3, 1), 1.5)",
    "",
    "Limite per il comportamento non dissipativo",
    ntc("7.3.1", "7.3.2"),
)
Q_DAMAGE = Formula("q_SLD = min(q, 1.5)", "", "Fattore di comportamento allo SLD", ntc("7.3.1"))
Q_MEDIUM = Formula("q_B = 2 * q_A / 3", "", 'Limite in classe CD"B"', Q_TABLE)
