import math
import random

import numpy as np
import pytest
from random_members import layered, random_layers, random_outline
from support import (
    beam,
    checks,
    column,
    example,
    failures,
    kn,
    knm,
    load,
    near,
    only,
    run,
    section,
    text_of,
    values,
)

import rcreport
from rcreport.kinds.freeze import frozen
from rcreport.trace import Outcome


def test_railway_slab_f1():
    found = values(example("f-riferimenti").elements[0])
    assert (found["F1/SLE/@rara/sigma_c"], found["F1/SLE/@rara/sigma_s"]) == (
        near(6.17),
        near(168.72),
    )


def test_crack_width_f3():
    found = values(*example("f-riferimenti").elements)
    assert (found["F3/SLE/@frequente/x"], found["F3/SLE/@frequente/sigma_s"]) == (
        near(237.8),
        near(234, 1e-2),
    )
    assert found["F3/SLE/@frequente/w_k"] == near(0.201, 1e-2)
    assert found["F3-n15/SLE/@frequente/w_k"] == near(0.184, 1e-2)


@pytest.mark.parametrize("seed", range(40))
def test_stresses_return_those_that_made_the_forces(seed):
    """A stress plane is chosen and summed over fibres; the program must find it again."""
    rng = random.Random(seed)
    outline, bands = random_outline(rng)
    h = bands[-1][1]
    layers, top, bottom = random_layers(rng, h), rng.uniform(-12, 10), rng.uniform(-12, 10)
    depth = np.arange(0.05, h, 0.1)
    area = 0.1 * sum(w * ((a <= depth) & (depth < b)) for a, b, w in bands)
    centroid = area @ depth / area.sum()
    parts = [
        *zip(np.maximum(np.interp(depth, [0, h], [top, bottom]), 0) * area, depth, strict=True)
    ]
    steel = [15 * np.interp(y, [0, h], [top, bottom]) for y, _ in layers]
    parts += [(stress * a, y) for stress, (y, a) in zip(steel, layers, strict=True)]
    forces = {
        "stato": "rara",
        "N": kn(sum(f for f, _ in parts) / 1e3),
        "M": knm(sum(f * (centroid - y) for f, y in parts) / 1e6),
    }
    element = run(layered(outline, layers, forces))
    assert only(element, "tensione_acciaio").demand.value == pytest.approx(
        max(-min(steel), 0), abs=0.02
    )
    assert checks(element, "tensione_calcestruzzo")[0].demand.value == pytest.approx(
        max(top, bottom, 0), abs=0.005
    )


def test_a_tie_with_one_central_layer():
    bars = [{"barre": "4Ø16", "y": "25 cm"}]
    element = run(section({"stato": "frequente", "N": "-160 kN"}, armatura=bars))
    assert values(element)["S/C1/@frequente/sigma_s"] == near(160e3 / 804.2)
    assert values(element)["S/C1/@frequente/k_2"] == 1


@pytest.mark.parametrize("shaft", ["30x40 cm", "Ø40 cm"])
def test_an_uncracked_column_follows_the_homogenised_section(shaft):
    forces = [{"N": "100 kN"}, {"stato": "rara", "N": "900 kN", "Mx": "12 kNm", "My": "-5 kNm"}]
    element = run(column(*forces, sezione=shaft, **({"barre": "8Ø16"} if "Ø" in shaft else {})))
    steel = 15 * 201.06
    if "Ø" in shaft:
        expected = 9e5 / (math.pi * 4e4 + 8 * steel) + 13e6 * 200 / (
            math.pi * 400**4 / 64 + 4 * steel * 149**2
        )
    else:
        expected = (
            9e5 / (12e4 + 8 * steel)
            + 12e6 * 200 / (16e8 + 6 * steel * 149**2)
            + 5e6 * 150 / (9e8 + 6 * steel * 99**2)
        )
    assert checks(element, "tensione_calcestruzzo")[0].demand.value == near(expected)


def test_a_cracked_column_agrees_with_its_plane_section():
    def stresses(other):
        element = run(
            column({"N": "1 kN"}, {"stato": "rara", "N": "150 kN", "Mx": "60 kNm", "My": other})
        )
        return [
            checks(element, rule)[0].demand.value
            for rule in ("tensione_calcestruzzo", "tensione_acciaio")
        ]

    assert stresses("0.0001 kNm") == near(stresses(0))


@pytest.mark.parametrize(
    ("environment", "state", "limit"),
    [
        ("XC2", "frequente", 0.4),
        ("ordinario", "quasi permanente", 0.3),
        ("XC4", "frequente", 0.3),
        ("aggressivo", "quasi permanente", 0.2),
        ("XS3", "frequente", 0.2),
    ],
)
def test_crack_limits(environment, state, limit):
    element = run(section({"stato": state, "M": "80 kNm"}), ambiente=environment)
    assert checks(element, "fessurazione")[0].capacity.value == limit


def test_widely_spaced_bars_crack_wider():
    slab = {"sezione": "100x60 cm", "armatura": {"inf": "2Ø32"}}
    found = values(run(section({"stato": "frequente", "M": "200 kNm"}, **slab)))
    prefix = "S/C1/@frequente/"
    assert found[prefix + "Delta_sm,l"] == near(
        max(0.75 * (600 - found[prefix + "x"]), found[prefix + "Delta_sm"])
    )


def test_missing_actions_or_diameters_are_not_run():
    for element in (run(section()), run(beam()), run(column())):
        skipped = {check.rule.name for check in element.checks if check.outcome is Outcome.NOT_RUN}
        assert {"tensione_calcestruzzo", "tensione_acciaio", "fessurazione"} <= skipped
    by_area = run(layered("30x50 cm", [(450, 800)], {"stato": "frequente", "M": "50 kNm"}))
    assert "diametri" in checks(by_area, "fessurazione")[0].note


@pytest.mark.parametrize(
    ("spans", "supports", "coefficient"),
    [
        (["5 m"], ["appoggio", "appoggio"], 5 / 384),
        (["5 m"], ["incastro", "incastro"], 1 / 384),
        (["2 m"], ["libero", "incastro"], 2**4 / 8 / 5**4),
        (["5 m", "5 m"], ["appoggio"] * 3, 0.0054161),
        (
            ["2 m", "2 m"],
            ["libero", "appoggio", "appoggio"],
            2 * (4 * 4 * 2 - 8 + 3 * 8) / 24 / 5**4,
        ),
    ],
)
def test_uncracked_deflection_matches_the_closed_form(spans, supports, coefficient):
    bars = [{"lato": side, "barre": "3Ø16"} for side in ("inf", "sup")]
    loads = [{"tipo": "G1", "q": "4 kN/m"}]
    element = run(
        beam(campate=spans, vincoli=supports, barre=bars, carichi=loads), opzioni={"viscosita": 2}
    )
    modulus = 31476 / 3
    inertia = 300 * 500**3 / 12 + 200000 / modulus * 1206.4 * 199**2
    assert checks(element, "deformabilita")[0].demand.value == near(
        coefficient * 4 * 5000**4 / modulus / inertia, 2e-3
    )


def test_cracked_deflection_matches_an_independent_integration():
    element = run(
        beam(barre=[{"lato": "inf", "barre": "4Ø16"}], carichi=[{"tipo": "G1", "q": "25 kN/m"}]),
        opzioni={"viscosita": 2},
    )
    modulus = 31476 / 3
    steel = 200000 / modulus * 804.25
    centroid = (150000 * 250 + steel * 449) / (150000 + steel)
    whole = 300 * 500**3 / 12 + 150000 * (centroid - 250) ** 2 + steel * (449 - centroid) ** 2
    x = steel / 300 * (math.sqrt(1 + 600 * 449 / steel) - 1)
    cracked, cracking = 100 * x**3 + steel * (449 - x) ** 2, 2.565 * whole / (500 - centroid)
    z = np.arange(0.5, 2500)
    moment = 12.5 * z * (5000 - z)
    zeta = np.where(moment > cracking, 1 - 0.5 * (cracking / moment) ** 2, 0)
    assert only(element, "deformabilita").demand.value == near(
        (moment / modulus * (zeta / cracked + (1 - zeta) / whole)) @ z, 3e-3
    )


def test_span_depth_rule_reproduces_its_table():
    from rcreport.ntc.service import SPAN_DEPTH_LIMIT

    given = {"k": 1, "f_ck": 30, "b": 100, "d": 1, "f_yk": 500, "M_Rd": 1, "M_Ed": 1}
    assert [
        round(SPAN_DEPTH_LIMIT.value(K=k, A=a, **given)) for k in (1, 1.5) for a in (1.5, 0.5)
    ] == [14, 20, 21, 30]


def test_design_respects_the_service_limits():
    keys = {
        "barre": "auto",
        "staffe": "auto",
        "copriferro": "auto",
        "carichi": [{"tipo": "G1", "q": "30 kN/m"}],
    }
    mild, harsh = (run(beam(**keys), ambiente=place, concrete="C35/45") for place in ("XC1", "XS3"))
    assert not failures(mild) | failures(harsh)
    assert max(check.demand.value for check in checks(mild, "fessurazione")) > 0.2
    assert max(check.demand.value for check in checks(harsh, "fessurazione")) <= 0.2


@pytest.mark.parametrize(
    ("environment", "concrete", "life", "joist", "cover"),
    [
        ("XC1", "C25/30", 50, False, 35),
        ("XC1", "Rck 30", 50, True, 30),
        ("XC1", "C35/45", 50, False, 30),
        ("XC1", "C20/25", 50, False, 40),
        ("XC4", "C32/40", 100, False, 55),
        ("XC4", "C28/35", 50, True, 45),
        ("XD3", "C45/55", 50, False, 50),
    ],
)
def test_cover_by_the_table(environment, concrete, life, joist, cover):
    top = {
        "ambiente": environment,
        "concrete": concrete,
        "heading": {"vita_nominale": life},
        "opzioni": {"tolleranza_copriferro": "10 mm"},
    }
    keys = {"tipo": "travetto", "staffe": None} if joist else {}
    assert "copriferro" in failures(run(beam(copriferro=f"{cover - 1} mm", **keys), **top))
    result = rcreport.check(load(text_of(beam(copriferro="auto", **keys), **top)))
    assert only(result.elements[0], "copriferro").value == 1
    assert f"copriferro: {cover} mm" in frozen(result).decode()


def test_bars_given_by_depth_cannot_hide_behind_the_stated_cover():
    assert "copriferro" in failures(run(section(armatura=[{"barre": "3Ø16", "y": "475 mm"}])))


def test_a_tip_is_checked_under_the_loads_that_lift_it():
    """Uncracked, with ψ2 = 0.8 on the span alone: the tip rises by q·L³·a/(24·E·I)."""
    loads = [{"tipo": "Q", "categoria": "E", "q": "2 kN/m"}]
    element = run(
        beam(campate=["6 m", "1 m"], vincoli=["appoggio", "appoggio", "libero"], carichi=loads)
    )
    middle, tip = (check.demand.value for check in checks(element, "deformabilita"))
    assert tip / middle == near((6**3 * 1 / 24) / (5 * 6**4 / 384), 5e-3)


@pytest.mark.parametrize("turned", [False, True])
def test_a_tie_is_checked_for_cracks_on_both_faces(turned):
    """The 3Ø24 are the less stressed, at 187 MPa, but ρ = 0.0247 and k2 = 0.959 give them 0.323 mm."""
    faces = dict(zip(("sup", "inf"), ("3Ø24", "8Ø14")[:: -1 if turned else 1], strict=True))
    pulled = {"stato": "quasi permanente", "N": "-500 kN", "M": "0 kNm"}
    element = run(section(pulled, sezione="40x40 cm", copriferro="35 mm", armatura=faces))
    (check,) = [c for c in checks(element, "fessurazione") if c.inputs]
    assert (check.failed, check.demand.value) == (True, near(0.323, 2e-3))
