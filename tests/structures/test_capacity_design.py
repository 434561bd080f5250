"""Columns against beams, and joints: one bay each way, two storeys of 3 m, C25/30, CD"B".

Beams are 300 × 500 with 4Ø16 on top and 3Ø16 below; columns 450 × 450 with 12Ø18, every bar held.
"""

import math
from functools import cache

import oracle
from support import checks, load, near, text_of

import rcreport
from rcreport.kinds.freeze import frozen

F_CD, F_YD = 14.167, 391.3
BARS = [
    {"lato": side, "barre": bars, "gancio_sx": "40 cm", "gancio_dx": "40 cm"}
    for side, bars in (("sup", "4Ø16"), ("inf", "3Ø16"))
]
TIES = {"diametro": "8 mm", "passo": "15 cm", "bracci": 4, "passo_critico": "10 cm"}


def house(side=45, size=18, hoops="Ø10/7 cm a 4 bracci", a_g=0.15, bars=BARS, **keys):
    hazard = {
        s: {"ag": f"{k * a_g} g", "F0": 2.4, "Tc": "0.3 s"} for s, k in (("SLD", 0.4), ("SLV", 1))
    }
    element = {
        "id": "E",
        "tipo": "edificio",
        "campate_x": ["5 m"],
        "campate_y": ["4 m"],
        "piani": ["3 m", "3 m"],
        "copriferro": "35 mm",
        "pilastri": {
            "sezione": {"bx": f"{side} cm", "by": f"{side} cm"},
            "barre": {"diametro": f"{size} mm", "lato_x": 4, "lato_y": 4},
            "staffe": TIES | ({"nodo": hoops} if hoops else {}),
        },
        "travi": {"sezione": "30x50 cm", "barre": bars, "staffe": "Ø8/10 cm"},
        "solai": {"orditura": "y", "carichi": [{"tipo": "G1", "q": "6 kN/m2"}]},
        "sisma": {"duttilita": "B"},
    }
    site = {"suolo": "B", "topografia": "T1", "pericolosita": hazard}
    return text_of(element | keys, heading={"classe_uso": "II"}, sito=site)


def solve(text):
    return {element.name: element for element in rcreport.check(load(text)).elements}


@cache
def usual():
    return solve(house())


def along_x(element, rule):
    (check,) = (check for check in checks(element, rule) if check.place.endswith("X"))
    return check


def resisted(width, depth, layers, axial=0.0, turn=0.0):
    section = oracle.banded([(0, depth, width)], layers, 25)
    return abs(section.calculate_bending_strength(turn, -axial).m_y)


def beam_moment():
    return resisted(300, 500, [(51, 4 * 201.06), (449, 3 * 201.06)], turn=math.pi)


def column_moment(axial):
    rows = [(52 + 346 * i / 3, (2 + 2 * (i in (0, 3))) * 254.47) for i in range(4)]
    return resisted(450, 450, rows, axial)


def test_columns_outdo_the_beams_at_their_least_n():
    lower, upper = (usual()[name].demands.hinging.axial[0].value for name in ("PA1.1", "PA1.2"))
    check = along_x(usual()["PA1.1"], "gerarchia_pilastri")
    assert check.demand.value == near(1.3 * beam_moment(), 3e-3)
    assert check.capacity.value == near(column_moment(lower) + column_moment(upper), 3e-3)
    assert not check.failed and not checks(usual()["PA1.2"], "gerarchia_pilastri")


def test_the_upper_column_s_moment_names_that_column():
    upper = along_x(usual()["PA1.1"], "gerarchia_pilastri").capacity.inputs[1]
    assert upper.note == "dal pilastro E.PA1.2"


def test_a_weak_column_names_a_side_that_holds():
    check = along_x(solve(house(side=30, size=12))["PA1.1"], "gerarchia_pilastri")
    assert check.failed and check.note.startswith("portare bx da 30")
    columns = {"barre": {"diametro": "12 mm", "lato_x": 4, "lato_y": 4}, "staffe": TIES}
    columns["sezione"] = {"bx": f"{check.note.split()[6]} cm", "by": "30 cm"}
    assert not along_x(solve(house(pilastri=columns))["PA1.1"], "gerarchia_pilastri").failed


def test_a_base_column_takes_its_own_moment_below_and_its_share_of_the_beam_above():
    own = column_moment(usual()["PA1.1"].demands.hinging.axial[1].value)
    other = column_moment(usual()["PA1.2"].demands.hinging.axial[0].value)
    shear = 1.1 * (own + beam_moment() * own / (own + other)) / 2500
    assert along_x(usual()["PA1.1"], "taglio_gerarchia").demand.value == near(shear, 3e-3)


def test_an_exterior_joint():
    lower, upper = (usual()[name] for name in ("PA1.1", "PA1.2"))
    nu, eta = upper.demands.hinging.axial[1].value / (450**2 * F_CD), 0.48 * 0.9
    strut, tie = along_x(lower, "nodo_compressione"), along_x(lower, "nodo_trazione")
    assert strut.demand.value == near(1.1 * 804.2 * F_YD)
    assert strut.capacity.value == near(eta * F_CD * 450 * 346 * math.sqrt(1 - nu / eta))
    below = lower.demands.hinging.axial[0].value / (450**2 * F_CD)
    assert tie.demand.value == near(1.1 * 603.2 * F_YD * (1 - 0.8 * below))
    assert tie.capacity.value == near(5 * 4 * 78.54 * F_YD)
    assert not (strut.failed or tie.failed)


def test_a_joint_with_no_hoops_of_its_own_has_the_columns():
    column = solve(house(hoops=None))["PA1.1"]
    tie = along_x(column, "nodo_trazione")
    assert tie.capacity.value == near(3 * 4 * 50.27 * F_YD) and tie.failed
    assert not along_x(column, "staffe_nodo").failed
    assert along_x(solve(house(hoops="Ø8/15 cm"))["PA1.1"], "staffe_nodo").failed


def test_the_column_s_own_hoops_count_the_legs_of_each_direction():
    cage = {"diametro": "18 mm", "lato_x": 3, "lato_y": 4}
    columns = {"sezione": {"bx": "45 cm", "by": "45 cm"}, "barre": cage, "staffe": TIES}
    column = solve(house(pilastri=columns, piani=["3 m"]))["PA1.1"]
    forces = {c.place[-1]: c.capacity.value for c in checks(column, "nodo_trazione")}
    leg = 3 * 50.27 * F_YD  # three sets at 10 cm, between bars less than 40 cm apart
    assert forces == near({"X": 4 * leg, "Y": 3 * leg})
    assert not any(check.failed for check in checks(column, "staffe_nodo"))


def test_designed_joints_have_one_diameter_and_few_arrangements():
    columns = {"sezione": {"bx": "45 cm", "by": "45 cm"}, "barre": "auto", "staffe": "auto"}
    found = solve(house(pilastri=columns, piani=["3 m"], campate_x=["5 m"] * 2))["E"].columns
    arrangements = {each.column.joint_hoops.sizes[:3] for each in found}
    assert len({size for size, _, _ in arrangements}) == 1 and len(arrangements) <= 2
    assert {pitch for _, pitch, _ in arrangements} <= {75, 100, 150}
    assert not any(check.failed for each in found for check in checks(each, "nodo_trazione"))


def test_a_crushed_joint_names_a_size_that_holds():
    heavy = [bar | {"barre": "4Ø24"} for bar in BARS]
    strut = along_x(solve(house(side=35, bars=heavy))["PA1.1"], "nodo_compressione")
    assert strut.failed and strut.note.startswith("portare bx da 35")
    columns = {"barre": {"diametro": "18 mm", "lato_x": 4, "lato_y": 4}, "staffe": TIES}
    columns["sezione"] = {"bx": f"{strut.note.split()[6]} cm", "by": "35 cm"}
    assert not along_x(
        solve(house(bars=heavy, pilastri=columns))["PA1.1"], "nodo_compressione"
    ).failed


def test_the_base_is_confined_for_its_ductility():
    building, column = usual()["E"], usual()["PA1.1"]
    seismic = building.analysis.seismic
    period = min(each.period.value for each in seismic.strength["SLV"].along)
    corner, basic = 1.1 * 0.3**0.8, seismic.behaviour.basic.value
    demand = 1.2 * (1 + 2 * (basic - 1) * corner / period)
    nu = column.demands.hinging.axial[1].value / (450**2 * F_CD)
    omega = 50.27 * 8 / (100 * 372) * F_YD / F_CD
    alpha = (1 - 12 * (346 / 3) ** 2 / (6 * 372**2)) * (1 - 100 / 744) ** 2
    check = checks(column, "confinamento")[1]
    assert check.demand.value == near(30 * demand * nu * F_YD / 200e3 * 450 / 372 - 0.035)
    assert check.capacity.value == near(alpha * omega)
    assert len(checks(usual()["PA1.2"], "confinamento")) == 1


def test_the_cap_lowers_the_shear_of_a_weak_earthquake_only_when_asked():
    free, capped = (
        along_x(
            solve(house(a_g=0.05, sisma={"duttilita": "B", **keys}))["PA1.1"], "taglio_gerarchia"
        )
        for keys in ({}, {"limita_domanda": True})
    )
    assert capped.demand.value < 0.5 * free.demand.value


def test_designed_columns_freeze_to_the_same_verdicts():
    columns = {"sezione": {"bx": "40 cm", "by": "45 cm"}, "barre": "auto", "staffe": "auto"}
    result = rcreport.check(load(house(pilastri=columns)))
    again = solve(frozen(result))
    for column in result.elements[0].columns:
        assert column.outcome == "verificato"
        shares = [
            [round(c.severity, 6) for c in each.checks] for each in (column, again[column.name])
        ]
        assert shares[0] == shares[1]


def test_no_member_holds_when_theta_is_past_the_linear_analysis():
    heavy = {"orditura": "y", "carichi": [{"tipo": "G1", "q": "25 kN/m2"}]}
    found = solve(house(side=25, size=12, piani=["6 m", "3 m"], solai=heavy))
    assert any(check.failed for check in checks(found["E"], "effetti_p_delta"))
    assert all(checks(found[name], "effetti_p_delta")[0].failed for name in ("T1.2", "PA1.2"))


def test_a_foot_has_the_bars_that_come_up_from_below():
    def upper(size):
        cage = {"diametro": "18 mm", "lato_x": 4, "lato_y": 4}
        usual = {"sezione": {"bx": "45 cm", "by": "45 cm"}, "barre": cage, "staffe": TIES}
        lower = {"piani": 1, "barre": cage | {"diametro": f"{size} mm"}}
        return solve(house(pilastri=[usual, lower]))["PA1.2"]

    foot = along_x(upper(24), "taglio_gerarchia").demand.inputs[1]
    assert 0.45 < foot.value / beam_moment() < 0.55
    assert checks(upper(12), "passo_staffe_critiche")[0].capacity.value == 8 * 12
