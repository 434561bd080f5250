"""Designed slabs, joists, wide beams and hooks, as a site would want them."""

import math
import random

import pytest
from buildable import assert_buildable
from support import beam, checks, failures, only, run

from rcreport.model.section import Face
from rcreport.trace import Outcome

FLOOR = [
    {"tipo": "G1", "q": "0.9 kN/m2"},
    {"tipo": "G2", "q": "2.8 kN/m2"},
    {"tipo": "Q", "categoria": "A"},
]
EAVE = ["appoggio", "appoggio", "libero"]


def auto(load=None, **keys):
    defaults = {"barre": "auto", "staffe": "auto", "larghezza_appoggi": "30 cm"}
    loads = {"carichi": [{"tipo": "SLU", "q": f"{load} kN/m"}]} if load else {}
    return beam(**(defaults | loads | keys))


def joist(rib=12, **keys):
    outline = {"forma": "T", "b": "50 cm", "h": "24 cm", "bw": f"{rib} cm", "hf": "4 cm"}
    defaults = {"sezione": outline, "carichi": FLOOR, "copriferro": "30 mm", "peso_proprio": True}
    return auto(tipo="travetto", staffe=None, **(defaults | keys))


def bars_at(element, face, z):
    """The diameters in each position of a face."""
    return [
        bar.layer.steel.diameters
        for bar in element.beam.bars
        if bar.layer.face is face and bar.start.value <= z <= bar.end.value
    ]


def count_at(element, face, z):
    return sum(map(len, bars_at(element, face, z)))


def assert_sound(element):
    assert not failures(element)
    assert all(check.outcome is Outcome.PASSED for check in checks(element, "ancoraggio"))
    assert_buildable(element)


def test_a_heavy_slab_takes_more_than_four_bars_a_metre():
    loads = [{"tipo": "G2", "q": "3 kN/m2"}, {"tipo": "Q", "categoria": "C3"}]
    element = run(joist(sezione="100x24 cm", campate=["5.5 m"] * 2, carichi=loads))
    assert_sound(element)
    assert count_at(element, Face.TOP, 5500) > 4
    # 5Ø14 throughout and 6Ø16 over 7 m, which also pass, weigh 136 kg.
    assert element.as_dict()["peso_acciaio"] < 136


def test_a_balcony_has_thin_bars_within_25_cm():
    loads = [
        {"tipo": "G2", "q": "1.5 kN/m2"},
        {"tipo": "Q", "categoria": "A scale e balconi"},
        {"tipo": "G2", "F": "0.5 kN", "z": "1.5 m"},
    ]
    keys = {"campate": ["1.5 m"], "vincoli": ["incastro", "libero"], "carichi": loads}
    element = run(joist(sezione="100x16 cm", **keys))
    assert_sound(element)
    (root,) = bars_at(element, Face.TOP, 0)
    assert len(root) >= 4 and max(root) <= 10
    assert max(bar.end.value for bar in element.beam.bars) == 1470  # the cover at the tip


@pytest.mark.parametrize("seed", range(10))
def test_a_slab_s_bars_are_at_an_even_pitch(seed):
    rng = random.Random(seed)
    width, depth = rng.choice([600, 1000, 1200]), rng.choice([120, 160, 200, 240])
    spans = [f"{depth * rng.randrange(17, 23)} mm" for _ in range(rng.randrange(1, 4))]
    keys = {"campate": spans, "semincastro": rng.choice([None, "30%"])}
    element = run(joist(sezione=f"{width}x{depth} mm", **keys))
    assert_sound(element)
    for bar in element.beam.bars:
        assert width / len(bar.layer.steel.diameters) <= min(2 * depth, 250)
        beside = bars_at(element, bar.layer.face, (bar.start.value + bar.end.value) / 2)
        assert all(mesh == beside[0] for mesh in beside)  # one mesh, or two alike that alternate


def test_a_fixed_end_takes_thin_bars_whose_hooks_fit():
    element = run(auto(55, campate=["6 m"], vincoli=["incastro"] * 2, larghezza_appoggi="40 cm"))
    assert_sound(element)
    top = [size for group in bars_at(element, Face.TOP, 0) for size in group]
    # M = 165 kNm asks about 1000 mm2; in poor bond a bar takes 52Ø, and 365 + 400 mm are there.
    stress = 1000 / sum(math.pi * size**2 / 4 for size in top)
    assert max(top) <= 20 and stress * 52 * max(top) <= 765


def test_a_support_of_unknown_width_leaves_open_what_no_hook_can_anchor():
    keys = {"campate": ["2 m"], "vincoli": ["incastro", "libero"], "larghezza_appoggi": None}
    element = run(auto(70, **keys))
    assert not failures(element)
    assert_buildable(element)
    at_root = [check for check in checks(element, "ancoraggio") if check.z == 0]
    assert at_root and all(check.outcome is Outcome.NOT_RUN for check in at_root)


def test_a_support_too_narrow_to_anchor_in_is_named():
    keys = {"campate": ["2 m"], "vincoli": ["incastro", "libero"], "larghezza_appoggi": "10 cm"}
    assert "allargare gli appoggi" in only(run(auto(90, **keys)), "progetto_armature").note


@pytest.mark.parametrize(
    ("outline", "legs"), [("25x30", 2), ("50x70", 2), ("80x24", 4), ("120x24", 6), ("70x100", 4)]
)
def test_a_beam_has_a_hoop_for_each_half_metre_of_width(outline, legs):
    element = run(auto(sezione=f"{outline} cm", campate=["4 m"]))
    assert_sound(element)
    assert {zone.stirrups.legs.value for zone in element.beam.zones} == {legs}


@pytest.mark.parametrize("member", [auto(30), auto(55), auto(25, sezione="30x70 cm"), joist()])
def test_b450a_is_chosen_only_up_to_10_mm(member):
    element = run(member | {"campate": ["4.5 m"]}, steel="B450A")
    assert_sound(element)
    assert max(p.diameter.value for p in element.verification.quantities.schedule.pieces) <= 10


@pytest.mark.parametrize(
    "member",
    [auto(100, sezione="25x60 cm", campate=["5.5 m"]), auto(opzioni={"diametri": ["Ø16"]})],
)
def test_the_steel_is_named_where_its_sizes_stop_the_design(member):
    assert not failures(run(member))
    note = only(run(member, steel="B450A"), "progetto_armature").note
    assert "B450A esiste solo da Ø5 a Ø10" in note


def test_a_10_cm_rib_is_designed_with_two_bars_at_most():
    bands = ["30 cm", "80 cm", "30 cm"]
    element = run(joist(10, campate=["5.2 m"] * 2, fasce_piene=bands))
    assert_sound(element)
    assert count_at(element, Face.TOP, 5200) == 2


def test_a_short_eave_costs_a_joist_little():
    keys = {"vincoli": EAVE, "fasce_piene": "25 cm"}
    assert_sound(run(joist(campate=["5.6 m", "0.5 m"], **keys)))
    element = run(joist(campate=["5 m", "0.5 m"], semincastro="30%", **keys))
    assert_sound(element)
    assert element.as_dict()["peso_acciaio"] <= 1.1 * 16.3  # a conventional layout's


def test_stirrups_carry_the_shear_that_a_table_s_moments_show():
    rows = [(0, 0, 530), (1.5, 733.75, 15), (3, 745, 0), (4.5, 733.75, -15), (6, 0, -530)]
    table = [{"z": f"{z} m", "M": f"{m} kNm", "V": f"{v} kN"} for z, m, v in rows]
    keys = {"sezione": "40x70 cm", "campate": ["6 m"], "larghezza_appoggi": "40 cm"}
    element = run(auto(sollecitazioni=table, carichi=None, peso_proprio=None, **keys))
    assert_sound(element)
    stirrups = next(zone.stirrups for zone in element.beam.zones if zone.end > 600)
    area = stirrups.legs.value * math.pi * stirrups.diameter.value**2 / 4
    assert 0.9 * 620 * area / stirrups.pitch.value * 391.3 * 2.5 >= 524e3
