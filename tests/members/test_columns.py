"""Unless said otherwise: 300 × 400 in C25/30 with 8Ø16, 2.5 m tall."""

import math
import random

import oracle
import pytest
from support import (
    checks,
    column,
    failures,
    kn,
    knm,
    load,
    near,
    only,
    refusal,
    run,
    text_of,
    values,
)

import rcreport
from rcreport.kinds.freeze import frozen
from rcreport.mechanics.biaxial import rectangle
from rcreport.trace import Outcome


@pytest.mark.parametrize("seed", range(15))
def test_biaxial_capacity_agrees_with_structuralcodes(seed):
    rng = random.Random(seed)
    b, h, bar = rng.randrange(300, 600, 50), rng.randrange(300, 800, 50), rng.choice([14, 18, 24])
    n_b, n_h, f_ck = rng.randint(2, 4), rng.randint(2, 5), rng.choice([25, 35, 45])
    xs = [(b / 2 - 43 - bar / 2) * (2 * i / (n_b - 1) - 1) for i in range(n_b)]
    ys = [(h / 2 - 43 - bar / 2) * (2 * i / (n_h - 1) - 1) for i in range(n_h)]
    bars = [
        (x, y, math.pi * bar**2 / 4)
        for x in xs
        for y in ys
        if x in (xs[0], xs[-1]) or y in (ys[0], ys[-1])
    ]
    axial = rng.uniform(-0.02, 0.35) * b * h * f_ck
    theirs = oracle.calculator(rectangle(b, h), bars, f_ck).calculate_bending_strength(
        rng.uniform(0.3, 1.3), -axial, tol=1
    )
    forces = {"N": kn(axial / 1e3), "Mx": knm(theirs.m_y / 1e6), "My": knm(theirs.m_z / 1e6)}
    cage = {"diametro": f"{bar} mm", "lato_b": n_b, "lato_h": n_h}
    element = run(
        column(forces, sezione=f"{b}x{h} mm", barre=cage, altezza="1 m"),
        concrete={"fck": f"{f_ck} MPa"},
    )
    check = only(element, "pressoflessione_deviata")
    assert check.demand.value == near(math.hypot(theirs.m_y, theirs.m_z))
    assert check.capacity.value == near(math.hypot(theirs.m_y, theirs.m_z), 5e-3)


@pytest.mark.parametrize("axial", [-200, 0, 900])
def test_circle_takes_the_weaker_position_of_its_bars(axial):
    points = [
        (200 * math.cos(i * math.pi / 180), 200 * math.sin(i * math.pi / 180)) for i in range(360)
    ]
    capacities = []
    for turn in (0, 0.5):
        angles = [2 * math.pi * (i + turn) / 6 for i in range(6)]
        bars = [(147 * math.sin(a), 147 * math.cos(a), 314.16) for a in angles]
        capacities.append(
            -oracle.calculator(points, bars, 25)
            .calculate_bending_strength(0, -axial * 1e3, tol=1)
            .m_y
        )
    element = run(
        column(
            {"N": kn(axial), "M": "30 kNm"},
            sezione={"forma": "circolare", "D": "40 cm"},
            barre="6Ø20",
        )
    )
    assert only(element, "flessione").capacity.value == near(min(capacities), 2e-3)


def test_the_least_eccentricity_acts_both_ways():
    element = run(column({"N": "1000 kN", "Mx": "5 kNm"}))
    assert only(element, "flessione").demand.shown == near(20)
    assert only(element, "eccentricita_minima").demand.shown == near(20)
    tall = run(column({"N": "100 kN"}, altezza="5 m", sezione="60x60 cm"))
    assert only(tall, "flessione").demand.shown == near(100 * 0.025)


def test_second_order_moment_by_the_nominal_stiffness():
    element = run(
        column({"N": "600 kN", "Mx": "40 kNm"}, l0=["6 m", "2 m"], opzioni={"viscosita": 2})
    )
    critical = math.pi**2 * 0.3 * 31476 / 1.2 * 1.6e9 / 2 / 6000**2 / 1e3
    found = values(element)
    assert found["P/lambda,x"] == near(6000 / (400 / 12**0.5))
    assert found["P/C1/lambda_lim"] == near(25 / math.sqrt(600 / 1700))
    assert only(element, "snellezza").capacity.shown == near(critical)
    assert only(element, "flessione").demand.shown == near((40 + 600 * 0.02) / (1 - 600 / critical))


@pytest.mark.parametrize("forces", [{"N": "600 kN"}, {"N": "600 kN", "Mx": "9 kNm", "My": "9 kNm"}])
def test_a_column_beyond_its_critical_load_fails(forces):
    element = run(column(forces, altezza="9 m"))
    assert "snellezza" in failures(element)
    assert failures(element) & {"flessione", "eccentricita_minima"}


def test_the_hand_check_stands_beside_the_true_one():
    found = values(run(column({"N": "680 kN", "Mx": "60 kNm", "My": "30 kNm"})))
    assert found["P/C1/alpha"] == near(1.25)
    assert found["P/C1/eta"] == near(
        (60 / found["P/C1/@x/M_Rd"]) ** 1.25 + (30 / found["P/C1/@y/M_Rd"]) ** 1.25
    )


def test_shear_both_ways():
    element = run(column({"N": "170 kN", "V": "60 kN", "Vx": "-50 kN"}), opzioni={"cot_theta": 1})
    along_h, along_b = checks(element, "taglio")
    assert [along_h.capacity.value, along_b.capacity.value] == near(
        [0.9 * d * 100.53 / 150 * 391.3 for d in (349, 249)]
    )
    assert values(element)["P/C1/@taglio_b/V_Rcd"] == near(0.9 * 249 * 400 * 1.1 * 14.167 / 4e3)
    assert failures(element) == {"taglio_deviato"}


@pytest.mark.parametrize(
    ("keys", "rule"),
    [
        (
            {"barre": {"diametro": "10 mm", "lato_b": 3, "lato_h": 3}, "staffe": "Ø8/10"},
            "diametro_barre",
        ),
        ({"barre": "4Ø20", "sezione": "30x45 cm"}, "interasse_barre"),
        ({"barre": "4Ø12", "sezione": "39x39 cm", "staffe": "Ø8/10"}, "armatura_minima"),
        ({"barre": {"diametro": "28 mm", "lato_b": 3, "lato_h": 3}}, "armatura_massima"),
        ({"barre": {"diametro": "16 mm", "lato_b": 6, "lato_h": 3}}, "interferro"),
        ({"staffe": "Ø8/20"}, "passo_staffe"),
        ({"barre": "4Ø26", "staffe": "Ø6/15"}, "diametro_staffe"),
    ],
)
def test_each_detailing_rule_fails_alone(keys, rule):
    assert failures(run(column(**keys))) == {rule}


def test_bars_that_cannot_fit_are_refused():
    (problem,) = refusal(text_of(column(barre={"diametro": "20 mm", "lato_b": 12, "lato_h": 2})))
    assert "non entrano" in problem.message


@pytest.mark.parametrize("seed", range(12))
def test_a_designed_column_passes_when_read_back_or_says_why_not(seed):
    rng = random.Random(seed)
    forces = {
        "N": kn(rng.uniform(-100, 2200)),
        "Mx": knm(rng.uniform(0, 150)),
        "My": knm(rng.choice([0, 40])),
        "V": kn(rng.uniform(0, 200)),
    }
    shaft = rng.choice(["30x50 cm", "40x40 cm", "25x30 cm", "Ø45 cm"])
    result = rcreport.check(
        load(text_of(column(forces, sezione=shaft, barre="auto", staffe="auto")))
    )
    if result.passed:
        (again,) = rcreport.check(load(frozen(result))).elements
        assert again.demands.column.cage and again.demands.column.stirrups
        assert again.outcome is Outcome.PASSED
    else:
        assert "serve un" in only(result.elements[0], "progetto_armature").note


@pytest.mark.parametrize("height", ["2 m", "3.5 m"])
def test_a_negligible_moment_changes_no_utilisation(height):
    def bending(moment_x, moment_y):
        forces = {"N": "1100 kN", "Mx": knm(moment_x), "My": knm(moment_y)}
        element = run(column(forces, sezione="30x30 cm", altezza=height))
        return element.worked.governing.check.value

    assert bending(0.01, 0) == near(bending(0, 0), 2e-3)
    assert bending(20, 0.01) == near(bending(20, 0), 2e-3)


def test_a_negligible_moment_does_not_narrow_the_cracks():
    def width(moment_y):
        forces = {"stato": "quasi permanente", "N": "50 kN", "Mx": "90 kNm", "My": moment_y}
        cage = {"diametro": "16 mm", "lato_b": 2, "lato_h": 5}
        element = run(column({"N": "1 kN"}, forces, sezione="30x60 cm", barre=cage))
        return checks(element, "fessurazione")[0].demand.value

    assert width("0.01 kNm") >= width(0) > 0.3


def test_a_leg_counts_only_where_it_has_a_bar_to_hold():
    cage = {"diametro": "20 mm", "lato_b": 2, "lato_h": 4}
    forces = {"N": "300 kN", "V": "50 kN", "Vx": "50 kN"}
    element = run(
        column(forces, sezione="40x60 cm", barre=cage, staffe="Ø8/20 cm a 4 bracci"),
        opzioni={"cot_theta": 1},
    )
    each_leg = 0.9 * 50.265 / 200 * 391.3
    assert [check.capacity.value for check in checks(element, "taglio")] == [
        near(2 * each_leg * 547),
        near(4 * each_leg * 347),
    ]


@pytest.mark.parametrize(
    ("keys", "cause"),
    [({"sezione": "Ø50 cm", "barre": "10Ø20"}, "due bracci"), ({}, "più delle barre")],
)
def test_legs_with_no_bars_to_hold_are_refused(keys, cause):
    (problem,) = refusal(text_of(column(staffe="Ø8/20 cm a 4 bracci", **keys)))
    assert cause in problem.message


def test_a_design_for_given_legs_has_the_bars_they_need():
    cage = run(column(barre="auto", staffe="Ø8/10 cm a 4 bracci")).column.cage
    assert max(cage.along_b, cage.along_h) >= 4


def test_shear_adds_to_the_tension_in_the_bars():
    element = run(column({"N": "-450 kN", "V": "100 kN"}), opzioni={"cot_theta": 2})
    check = only(element, "trazione_e_taglio")
    assert check.demand.shown == near(450 + 100 * 2)
    assert abs(check.capacity.shown) == near(8 * 201.06 * 0.3913)
    assert failures(element) == {"trazione_e_taglio"}


def test_a_trace_of_bending_does_not_widen_the_cracks_of_a_tie():
    def width(moment):
        row = {"stato": "quasi permanente", "N": "-250 kN", "Mx": moment, "My": moment}
        cage = {"diametro": "16 mm", "lato_b": 3, "lato_h": 4}
        tie = run(column({"N": "-300 kN"}, row, sezione="30x60 cm", barre=cage))
        return max(c.demand.shown for c in checks(tie, "fessurazione") if c.inputs)

    assert width("0.01 kNm") == near(width("0 kNm"), 0.02)


def test_the_plain_web_carries_a_small_shear_when_the_struts_are_spent():
    """σcp exceeds f_cd, so αc = 0. In [4.1.23], d = 349 mm, ρl = 603/(300·349) and σcp = 0.2·f_cd."""
    k = 1 + (200 / 349) ** 0.5
    stress = 0.12 * k * (100 * 603.2 / (300 * 349) * 25) ** (1 / 3) + 0.15 * 0.2 * 14.167
    check = only(run(column({"N": "1750 kN", "V": "10 kN"})), "taglio")
    assert check.capacity.shown == near(stress * 300 * 349 / 1e3) and not check.failed
