"""`tipo: trave_di_fondazione`, against hand calculations."""

import math
import random
from itertools import accumulate, product

import numpy as np
import pytest
from corpus_ground_beams import SOIL, TEE, ground_beam
from support import checks, failures, load, near, only, refusal, run, text_of

import rcreport
from rcreport.kinds.freeze import frozen
from rcreport.mechanics.frame import Concentrated
from rcreport.mechanics.winkler import Bed, Reach, Strip

UNIFORM = [{"tipo": "G1", "q": "100 kN/m"}]
OWN = 25 * 0.72 + 18 * (0.8 * 0.8 + 0.4 * 0.2)  # kN/m of concrete and of soil


def test_a_uniform_load_presses_evenly_with_the_weights_of_beam_and_soil():
    beam = run(ground_beam(campate=["7 m"], carichi=UNIFORM))
    p, rows = 1.3 * (100 + OWN) / 1.2, beam.as_dict()["pressioni"]
    assert [row["p_max"] for row in rows] == near([p] * len(rows))
    assert beam.as_dict()["cedimento_stimato"] == near((100 + OWN) / 1.2 / 30)
    assert only(beam, "flessione_ala").demand.shown == near(p * (0.4 + 0.06) ** 2 / 2)
    assert only(beam, "taglio_ala").demand.shown == near(p * 0.4)
    r, bearing = 1.2 / 7, only(beam, "capacita_portante")
    limit = 21.6 * 18.401 * (1 + r / 2) + 9 * 1.2 * 20.093 * (1 - 0.3 * r)
    assert (bearing.demand.shown, bearing.capacity.shown) == near((p * 8.4, limit * 8.4 / 2.3))
    assert not checks(beam, "freccia") and abs(beam.balance.value) < 1


def test_water_lifts_the_beam_and_still_bends_its_flanges():
    beam = run(ground_beam(campate=["7 m"], carichi=UNIFORM, terreno=SOIL | {"falda": "0.2 m"}))
    total = 1.3 * (100 + OWN) / 1.2
    assert only(beam, "capacita_portante").demand.shown == near((total - 9.81) * 8.4)
    assert only(beam, "taglio_ala").demand.shown == near(total * 0.4)


def test_the_envelope_is_that_of_every_pattern_of_the_point_loads():
    places = (1, 6, 11)
    loads = [{"tipo": n, "F": "200 kN", "z": f"{z} m"} for n in ("G1", "Q") for z in places]
    beam = run(ground_beam(campate=["1 m", "5 m", "5 m", "1 m"], carichi=loads))
    strip = Strip([Reach(12000, 31476 * beam.beam.spans[0].outline.inertia, 1200)])
    bed = Bed([strip], 0.03, [[[Concentrated(1e3 * z, 2e5)]] for z in places])
    (each,), _ = bed.solve(np.array(list(product((1.0, 2.8), repeat=3))))
    for row in beam.as_dict()["inviluppo"]["SLU"]:
        moments = each.moments.at(1e3 * row["z"], 1) / 1e6
        assert (row["M_min"], row["M_max"]) == pytest.approx((min(moments), max(moments)), abs=1.5)


def test_spans_stretch_the_top_and_columns_the_bottom():
    signs = {c.place: c.demand.value > 0 for c in checks(run(ground_beam()), "flessione")}
    assert signs["campata 2"] is False and signs["nodo B"] is True


def test_a_horizontal_force_slides_against_the_least_weight():
    push = {"tipo": "Q", "H": "200 kN", "z": "1 m"}
    check = only(run(ground_beam(carichi=[*ground_beam()["carichi"], push])), "scorrimento")
    friction = (600 + 7 * OWN) * math.tan(math.pi / 6) / 1.1
    assert (check.demand.shown, check.capacity.shown) == near((300, friction))


def test_a_long_beam_does_not_spread_one_force_over_its_length():
    force = [{"tipo": "SLU", "F": "1500 kN", "z": "15 m"}]
    soil = {"k": "100000 kN/m3", "resistenza": "100 kPa"}
    beam = run(ground_beam(campate=["15 m", "15 m"], carichi=force, terreno=soil))
    assert only(beam, "capacita_portante").failed  # its mean pressure is 61 kPa


@pytest.mark.parametrize(("top", "passes"), [("5Ø20", True), ("7Ø16", False)])
def test_both_faces_have_two_thousandths_of_the_section(top, passes):
    bars = [ground_beam()["barre"][1], ground_beam()["barre"][0] | {"barre": top}]
    found = checks(run(ground_beam(barre=bars)), "armatura_minima_fondazione")
    assert {round(check.demand.shown) for check in found} == {1440}
    assert all(check.failed is not passes for check in found)


@pytest.mark.parametrize(
    "load", [{"tipo": "Q", "F": "-500 kN", "z": "0 m"}, {"tipo": "Q", "q": "-200 kN/m"}]
)
def test_loss_of_equilibrium_fails(load):
    beam = run(ground_beam(carichi=[*ground_beam()["carichi"], load]))
    assert only(beam, "equilibrio_sul_terreno").failed
    assert only(beam, "capacita_portante").outcome == "non eseguita"


def test_weak_flanges_fail():
    wide = TEE | {"b": "260 cm", "hf": "15 cm"}
    beam = run(ground_beam(sezione=wide, staffe_ala="Ø8/30 cm"))
    assert only(beam, "flessione_ala").failed and only(beam, "taglio_ala").failed


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"vincoli": ["appoggio"] * 4}, "non ha vincoli"),
        ({"terreno": {"resistenza": "200 kPa"}}, "manca «k»"),
        ({"sezione": TEE | {"forma": "T"}}, "T rovescia"),
        ({"sezione": TEE | {"hf": "10 cm"}}, "troppo sottile"),
        ({"sezione": [TEE, TEE | {"h": "80 cm"}, TEE]}, "piano di posa"),
        ({"sezione": "80x80 cm", "staffe_ala": "Ø10/20 cm"}, "non ha ali"),
        ({"carichi": [{"tipo": "Q", "H": "5 kN"}]}, "manca z"),
    ],
)
def test_refusals_name_their_cause(keys, words):
    assert words in refusal(text_of(ground_beam(**keys)))[0].message


@pytest.mark.parametrize("seed", range(5))
def test_a_seeded_design_passes_when_frozen(seed):
    rng = random.Random(seed)
    overhang = [rng.choice([0.5, 1, 1.5])] * (seed % 2)
    spans = [*overhang, *(rng.randint(7, 11) / 2 for _ in range(rng.randint(1, 3))), *overhang]
    axes = [0, *accumulate(spans)]
    loads = [
        {"tipo": nature, "F": f"{rng.randint(*sizes)} kN", "z": f"{z} m"}
        for z in (axes[1:-1] if overhang else axes)
        for nature, sizes in (("G1", (150, 300)), ("Q", (30, 80)))
    ]
    keys = {"barre": "auto", "staffe": "auto", "larghezza_appoggi": "40 cm" if seed else None}
    given = ground_beam(campate=[f"{span} m" for span in spans], carichi=loads, **keys)
    designed = rcreport.check(load(text_of(given)))
    text = frozen(designed).decode()
    again = rcreport.check(load(text)).elements[0]
    assert "auto" not in text and "staffe_ala" in text
    assert not failures(designed.elements[0]) and all(c.inputs for c in again.checks)
    assert not failures(again) and again.schedule.totals[0].value == near(
        designed.elements[0].schedule.totals[0].value
    )


@pytest.mark.parametrize("z", [0, 1, 2])
def test_a_clockwise_moment_tilts_a_rigid_beam_to_the_right_wherever_it_acts(z):
    loads = [{"tipo": "SLU", "q": "120 kN/m"}, {"tipo": "SLU", "M": "40 kNm", "z": f"{z} m"}]
    soft = SOIL | {"k": "5000 kN/m3"}
    beam = run(ground_beam(campate=["2 m"], carichi=loads, terreno=soft, peso_proprio=False))
    rows, tilt = beam.as_dict()["pressioni"], 6 * 40 / (1.2 * 2**2)
    assert (rows[0]["p_max"], rows[-1]["p_max"]) == near((100 - tilt, 100 + tilt), 0.005)
    greatest = max(abs(check.demand.shown) for check in checks(beam, "flessione"))
    assert greatest == near(20 if z == 1 else 40, 0.005)


@pytest.mark.parametrize(("width", "is_declared"), [(90, False), (100, True)])
def test_a_base_much_wider_than_its_columns_declares_its_bending_across(width, is_declared):
    beam = run(ground_beam(sezione=f"{width}x60 cm", larghezza_appoggi="35 cm", barre="auto"))
    found = [check.outcome for check in checks(beam, "flessione_trasversale")]
    assert found == ["non eseguita"] * is_declared


def test_it_has_a_footings_warnings_and_least_cover():
    def warnings(**keys):
        return " ".join(each.message for each in load(text_of(ground_beam(**keys))).warnings)

    stated = {"k": "30000 kN/m3", "resistenza": "200 kPa"}
    assert "terreno sopra la trave di fondazione non è contato" in warnings(terreno=stated)
    assert "copriferro di 30" in warnings(copriferro="30 mm")
    assert load(text_of(ground_beam(copriferro="auto"))).elements[0].cover.value == 40
