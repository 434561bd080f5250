import math
import random

import pytest
from corpus_slabs import FINISHES, STAIRS, slab
from support import checks, failures, load, near, only, refusal, run, text_of, values

import rcreport
from rcreport.kinds.freeze import frozen
from rcreport.kinds.slab import SlabKind
from rcreport.model.section import Face

COS, SIN = math.cos(math.radians(30)), 0.5
FLIGHT = {"campate": ["1 m", "2.4 m", "1 m"], "inclinazione": ["0°", "30°", "0°"], "alzata": "0 cm"}
BALCONY = {"campate": ["1.5 m"], "vincoli": ["incastro", "libero"], "spessore": "16 cm"}


def extreme(element, key):
    found = [row[key] for row in element.as_dict()["inviluppo"]["SLU"]]
    return max(found) if key.endswith("max") else min(found)


def test_a_pitch_gives_a_fraction_of_a_bar():
    assert values(run(slab()))["R/A_s,1"] == near(math.pi * 49 / 0.15, 1e-9)


@pytest.mark.parametrize("slope", ["30°", "-30°"])
def test_a_straight_flight_against_its_closed_form(slope):
    element = run(slab(inclinazione=slope, alzata="16 cm"))
    q = 1.3 * (5 / COS + 2) + 1.5 * (2 + 4)
    assert extreme(element, "M_max") == near(q * 2)
    assert extreme(element, "V_max") == near(q * 2 * COS)
    check = only(element, "taglio_con_trazione")
    pull = next(axial for axial, own in element.verification.pulled if own is check)
    assert pull.shown == near(-q * 2 * SIN)
    assert check.z == pytest.approx(4000 / COS * (slope == "30°"), abs=1)
    assert check.capacity.inputs[0].shown - check.capacity.shown == near(0.15 * q * 168 / 200)


def test_tension_lowers_the_resisting_moment_by_about_its_lever():
    element = run(slab(inclinazione="30°", alzata="0 cm"))
    axial, check = element.verification.pulled[0]
    lost = checks(element, "flessione")[0].capacity.value - check.capacity.value
    assert 0.25 * 200 < lost / -axial.value < 0.5 * 200


def test_stretches_span_as_one_unless_supports_are_given():
    q, more = 1.3 * 5 + 9, 1.3 * 5 * (1 / COS - 1)
    whole = q * 4.4**2 / 8 + more * 2.4 * (2 * 4.4 - 2.4) / 8
    assert extreme(run(slab(**FLIGHT)), "M_max") == near(whole)
    propped = run(slab(**FLIGHT, vincoli=["appoggio"] * 4))
    assert [x.name for x in propped.analysis.reactions] == list("ABCD")
    assert extreme(propped, "M_max") < whole / 4


def test_a_sloping_span_is_more_flexible_than_its_plan():
    """Three moments: only the level span is loaded, and the other is 1/cos α as long."""
    loads = [{"tipo": "SLU", "q": "10 kN/m", "campate": 1}]
    keys = {"campate": ["3 m", "3 m"], "inclinazione": ["0°", "30°"], "vincoli": ["appoggio"] * 3}
    element = run(slab(carichi=loads, peso_proprio=False, **keys))
    assert extreme(element, "M_min") == near(-10 * 9 / 8 / (1 + 1 / COS))


def test_the_parapet_and_the_point_load_are_combinations_of_their_own():
    dead = (1.3 * 4 + 1.5 * 2) * 1.5**2 / 2
    pushed = run(slab(**BALCONY))
    assert extreme(pushed, "M_min") == near(-dead - 6 * 1.5**2 / 2 - 1.5 * 2 * (1.1 + 0.16))
    assert "Hk" in checks(pushed, "flessione")[0].case
    bare = run(slab(**BALCONY, altezza_parapetto="0 m"))
    assert extreme(bare, "M_min") == near(-dead - 1.5 * 4 * 1.5)
    assert "Qk sulla punta" in checks(bare, "flessione")[0].case
    wide = run(slab(**BALCONY, altezza_parapetto="0 m", larghezza="4 m"))
    assert wide.local.points[0].width.value == near(50 + 160 + 1500)
    assert pushed.analysis.reactions[0].greatest.shown == near((1.3 * 4 + 9) * 1.5)


def test_a_left_hand_balcony_mirrors_a_right_hand_one():
    left = run(slab(**BALCONY | {"vincoli": ["libero", "incastro"]}))
    assert extreme(left, "M_min") == near(extreme(run(slab(**BALCONY)), "M_min"))


def test_local_loads_that_are_unknown_are_declared():
    element = run(slab(carichi=[{"tipo": "Q", "categoria": "F"}]))
    assert only(element, "carichi_locali").outcome == "non eseguita"


@pytest.mark.parametrize(
    ("keys", "rule"),
    [
        ({"ripartizione": "Ø6/25 cm"}, "armatura_ripartizione"),
        ({"ripartizione": "Ø12/45 cm"}, "passo_ripartizione"),
        ({"barre": {"inf": "Ø20/30 cm"}}, "passo_barre"),
        ({"spessore": "8.5 cm"}, "ingombro_armature"),
        (BALCONY | {"barre": {"inf": "Ø14/15 cm"}}, "flessione"),
        (FLIGHT | {"campate": ["1 m", "2.4 m", "0.2 m"]}, "ancoraggio_ginocchio"),
    ],
)
def test_each_rule_can_fail(keys, rule):
    assert rule not in failures(run(slab(**FLIGHT)))
    assert rule in failures(run(slab(**keys)))


@pytest.mark.parametrize("slope", ["30°", "-30°"])
def test_no_bar_is_bent_round_a_re_entrant_corner(slope):
    element = run(slab(**FLIGHT | {"inclinazione": ["0°", slope, "0°"]}))
    bending = element.verification.bending
    assert [piece.name for piece in bending.pieces] == ["1a", "1b", "2a", "2b"]
    for piece in bending.pieces:
        for point in piece.points:
            depths = [
                ((point - n) / w).imag
                for n, w in zip(bending.profile.nodes, bending.profile.ways, strict=False)
            ]
            assert min(map(abs, depths)) <= 100 - 25
    at_the_foot = {c.run.face for c in bending.crossings if c.node == 1}
    assert at_the_foot == {Face.TOP if slope == "30°" else Face.BOTTOM}
    assert all(c.length >= c.run.l_bd.value for c in bending.crossings)
    assert len(SlabKind().sheets(element, paged=False)) == 3


@pytest.mark.parametrize("thickness", ["12 cm", "15 cm"])
def test_an_ordinary_balcony_anchors_its_parapet_by_turning_its_bars_back(thickness):
    keys = BALCONY | {"campate": "1.2 m", "spessore": thickness, "copriferro": "30 mm"}
    element = run(slab(**keys, barre="auto"))
    top = element.verification.bending.pieces[0]
    assert not failures(element) and top.run.steel.area.value < 600
    assert top.points[-1].real < top.points[-2].real == near(1170)
    straight = [{"lato": "sup", "barre": "Ø10/15 cm", "a": "1.17 m", "gancio_dx": "0 cm"}]
    assert "ancoraggio" in failures(run(slab(**keys, barre=straight)))


def test_a_tip_wants_a_hook_only_where_the_parapet_would_crack_it():
    # M = 1.5·2·(1.1 + h) against 0.8·1.197·h²/6: 3.75 > 3.59 kNm at 15 cm, 3.84 < 5.17 at 18 cm.
    def at_tip(thickness, **hook):
        bars = [{"lato": "sup", "barre": "Ø10/20 cm", **hook}]
        keys = BALCONY | {"campate": "1.2 m", "spessore": thickness, "barre": bars}
        return [c for c in checks(run(slab(**keys)), "ancoraggio") if c.z == 1200]

    (asked,) = at_tip("15 cm")
    assert asked.outcome == "non eseguita" and "oltre l'asse" not in asked.note
    assert asked.note.startswith("la punta è inflessa") and asked.note.endswith("«gancio_dx»")
    assert [check.outcome for check in at_tip("15 cm", gancio_dx="10 cm")] == ["verificato"]
    assert not at_tip("18 cm")


def test_a_slab_too_thin_is_told_its_thickness():
    keys = FLIGHT | {"campate": ["1.2 m", "2.7 m", "1.2 m"], "barre": "auto"}
    element = run(slab(**keys, spessore="16 cm"))
    assert failures(element) == {"deformabilita", "progetto_armature"}
    needed = only(element, "progetto_armature").demand.value
    assert not failures(run(slab(**keys, spessore=f"{needed} mm")))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"barre": {"inf": "5Ø12"}}, "scrivi Ø12/20 cm"),
        ({"barre": {"inf": "Ø12/90 cm"}}, "da 5 a 50 cm"),
        ({"barre": [{"lato": "inf", "barre": "Ø12/20", "a": "9 m"}]}, "fuori"),
        ({"inclinazione": ["0°", "30°"]}, "uno per tratto"),
        ({"campate": ["1 m", "2 m"], "inclinazione": ["-40°", "40°"]}, "oltre 60°"),
        ({"vincoli": ["appoggio", "libero"]}, "labile"),
        (FLIGHT | {"vincoli": ["appoggio", "appoggio"]}, "ne servono 4"),
        ({"alzata": "17 cm"}, "solo per una rampa"),
        ({"altezza_parapetto": "1 m"}, "punta di uno sbalzo"),
        ({"staffe": "auto"}, "non ha staffe"),
    ],
)
def test_refusals_name_their_cause(keys, words):
    (problem,) = refusal(text_of(slab(**keys)))
    assert words in problem.message and problem.source.line


def test_omitted_steps_and_supports_are_warned_of():
    (steps,) = load(text_of(slab(inclinazione="30°"))).warnings
    (supports,) = load(text_of(slab(campate=["2 m", "2 m"]))).warnings
    assert "gradini" in steps.message and "due estremità" in supports.message


def random_slab(rng):
    def metres(low, high):
        return round(rng.uniform(low, high), 2)

    shape = rng.choice(["balcony", "flight", "flight", "continuous", "overhang"])
    if shape == "balcony":
        spans = [metres(0.8, 2)]
        keys, depth = {"vincoli": ["incastro", "libero"]}, max(14, 11 * spans[0])
    elif shape == "flight":
        spans, slope = [metres(0.9, 1.4), metres(1.8, 3), metres(0.9, 1.4)], rng.randint(22, 36)
        slopes = ["0°", f"{rng.choice([slope, -slope])}°", "0°"]
        keys, depth = {"inclinazione": slopes, "alzata": "17 cm"}, 4.7 * sum(spans)
    elif shape == "continuous":
        spans = [metres(3, 5) for _ in range(rng.randint(1, 4))]
        keys, depth = {"vincoli": ["appoggio"] * (len(spans) + 1)}, 4.2 * max(spans)
    else:
        spans = [metres(3, 4.5), metres(0.8, 1.5)]
        keys, depth = {"vincoli": ["appoggio", "appoggio", "libero"]}, 19
    return slab(
        campate=[f"{span} m" for span in spans],
        spessore=f"{math.ceil(depth)} cm",
        larghezza_appoggi=rng.choice(["30 cm", "40 cm", None]),
        copriferro="auto",
        carichi=[FINISHES, rng.choice([STAIRS, {"tipo": "Q", "categoria": "C3"}])],
        barre="auto",
        ripartizione="auto",
        **keys,
    )


@pytest.mark.parametrize("seed", range(16))
def test_a_design_passes_and_so_does_its_frozen_file(seed):
    first = rcreport.check(load(text_of(random_slab(random.Random(seed)))))
    text = frozen(first)
    second = rcreport.check(load(text))
    assert b"auto" not in text and first.passed and second.passed
    ratios = [[c.value for c in r.elements[0].checks if c.inputs] for r in (first, second)]
    assert ratios[1] == pytest.approx(ratios[0], abs=2e-3)


def test_factored_loads_declare_the_local_ones_unchecked():
    element = run(slab(**BALCONY, carichi=[{"tipo": "SLU", "q": "10 kN/m2"}]))
    assert only(element, "carichi_locali").outcome == "non eseguita"


def test_a_balcony_with_a_room_s_load_is_warned_of():
    rooms = {"carichi": [FINISHES, {"tipo": "Q", "categoria": "A"}]}
    (doubt,) = load(text_of(slab(**BALCONY, **rooms))).warnings
    assert "A scale e balconi" in doubt.message
    assert not load(text_of(slab(**rooms))).warnings
