"""Unless said otherwise: 300 × 500 in C25/30, d = 449 mm, f_bd = 2.693 MPa, l_bd(Ø16) = 581 mm."""

import copy
import math
import random
import re

import pytest
from random_members import random_beam, written
from support import (
    PROJECTS,
    beam,
    checks,
    example,
    failures,
    load,
    near,
    only,
    refusal,
    run,
    text_of,
    values,
)

import rcreport
from rcreport.trace import Outcome


def test_case_b_as_drawn_fails_for_exactly_the_reasons_given():
    (element,) = example("b-trave-disegnata").elements
    assert {(c.rule.name, c.note) for c in element.checks if c.failed} == {
        ("taglio", "da z = 0 a 1,74 m: passo ≤ 10 cm"),
        ("taglio", "da z = 6,27 a 8 m: passo ≤ 8 cm"),
        ("staffe_minime", "da z = 2,5 a 5 m: passo ≤ 22 cm"),
    }


def test_case_b_corrected_passes_with_the_figures_of_the_exercise():
    (element,) = example("b-trave-corretta").elements
    # The exercise anchors in 40Ø, less than bond asks of its top bars.
    assert [
        (c.rule.name, c.outcome)
        for c in element.checks
        if not (c.rule.service or c.outcome is Outcome.PASSED)
    ] == [("aderenza", Outcome.NOT_RUN)]
    entries = element.verification.flexure.entries
    assert {249.6, 249.4, 370.8, 126.9} <= {round(e.resistance.M_Rd.shown, 1) for e in entries}
    assert {round(entry.shift.value) for entry in entries} == {296}
    right = checks(element, "armatura_appoggio")[1]
    assert (right.demand.value, right.capacity.value) == (near(662), near(763.4))


def cut_at(start, **keys):
    """Two of four bars stop short in a 5 m span under 28 kN/m."""
    extra = {"lato": "inf", "barre": "2Ø16", "da": f"{start:.0f} mm", "a": f"{5000 - start:.0f} mm"}
    bars = [{"lato": "inf", "barre": "2Ø16"}, extra | keys.pop("hooks", {})]
    return run(beam(barre=bars, carichi=[{"tipo": "SLU", "q": "28 kN/m"}]), **keys)


@pytest.mark.parametrize(
    ("options", "hook", "shift", "anchorage"),
    [
        ({"cot_theta": 1}, 0, 0.45 * 449, 581.2),
        ({"cot_theta": 2.5}, 200, 1.125 * 449, 581.2),
        ({}, 0, 0.45 * 449, 581.2),
        ({"cot_theta": 1, "aderenza": "scarsa"}, 300, 0.45 * 449, 830.3),
        ({"cot_theta": 1, "ancoraggio": "40Ø"}, 0, 0.45 * 449, 640),
    ],
)
def test_a_cut_bar_must_cover_the_shift_and_its_anchorage(options, hook, shift, anchorage):
    force = 402.12 * 391.3
    resisted = force * (449 - 0.416 * force / (0.8095 * 300 * 14.167))
    limit = 2500 - math.sqrt(2500**2 - 2 * resisted / 28) - shift - anchorage + hook
    assert limit > 10
    hooks = {"gancio_sx": f"{hook} mm", "gancio_dx": f"{hook} mm"}
    assert "flessione" not in failures(cut_at(limit - 3, opzioni=options, hooks=hooks))
    assert "flessione" in failures(cut_at(limit + 3, opzioni=options, hooks=hooks))


def test_top_bars_of_a_deep_beam_have_poor_bond():
    found = values(run(beam()))
    assert (found["T/l_bd,16"], found["T/l_bd,16s"]) == (near(581.2), near(830.3))


@pytest.mark.parametrize(("overlap", "passes"), [(850, False), (880, True), (1300, True)])
def test_lapped_bars_count_only_with_a_full_lap(overlap, passes):
    bars = [
        {"lato": "inf", "barre": "3Ø16", "a": f"{2000 + overlap} mm"},
        {"lato": "inf", "barre": "3Ø16", "da": "2 m"},
    ]
    assert ("flessione" not in failures(run(beam(barre=bars)))) is passes


def test_a_bar_too_short_to_anchor_counts_nowhere():
    bars = [
        {"lato": "inf", "barre": "3Ø16"},
        {"lato": "sup", "barre": "4Ø16", "da": "4.3 m", "a": "5.7 m"},
    ]
    element = run(beam(campate=["5 m", "5 m"], barre=bars))
    support = next(c for c in checks(element, "flessione") if c.place == "appoggio B")
    assert (support.failed, support.capacity.value, support.z) == (True, 0, 5000)


@pytest.mark.parametrize(
    ("hook", "outcome"),
    [
        (None, Outcome.NOT_RUN),
        ("0 cm", Outcome.FAILED),
        ("5 cm", Outcome.FAILED),
        ("8 cm", Outcome.PASSED),
    ],
)
def test_anchorage_beyond_an_end_support(hook, outcome):
    # 300 − 35 mm lie beyond the face. That is short of 20Ø, which a hook of 5Ø = 80 mm waives.
    bar = {"lato": "inf", "barre": "4Ø16"} | ({"gancio_sx": hook} if hook else {})
    element = run(beam(barre=[bar], larghezza_appoggi="30 cm"))
    assert checks(element, "ancoraggio")[0].outcome is outcome


def test_a_fixed_end_needs_anchorage_in_proportion_to_its_moment():
    bar = {"lato": "sup", "barre": "3Ø16", "gancio_sx": "30 cm"}
    element = run(beam(campate=["3 m"], vincoli=["incastro", "libero"], barre=[bar]))
    root = checks(element, "ancoraggio")[0]
    assert root.failed
    assert root.demand.value == near(830.3 * only(element, "flessione").value)


def test_a_t_in_hogging_compresses_its_web():
    keys = {"campate": ["2 m"], "vincoli": ["incastro", "libero"]}
    flanged = run(
        beam(
            sezione={"forma": "T", "b": "90 cm", "h": "50 cm", "bw": "30 cm", "hf": "10 cm"}, **keys
        )
    )
    assert only(flanged, "flessione").capacity.value == near(
        only(run(beam(**keys)), "flessione").capacity.value
    )


def test_the_depth_limit_binds_continuous_beams_only():
    heavy = [{"lato": "inf", "barre": "4Ø26"}, {"lato": "sup", "barre": "2Ø12"}]
    assert "duttilita" not in failures(run(beam(barre=heavy)))
    assert "duttilita" in failures(run(beam(barre=heavy, campate=["5 m", "5 m"])))


def test_a_beam_without_stirrups_fails_their_minimum():
    assert "staffe_minime" in failures(run(beam(staffe=None)))


def joist(text):
    return rcreport.check(load(text)).elements[0]


def test_the_solid_band_that_a_joist_is_told_to_have_mends_it():
    text = (PROJECTS / "solaio.yaml").read_text("utf-8").replace("categoria: A}", "categoria: C3}")
    text = text.replace("[20 cm, 50 cm, 20 cm]", "[60 cm, 5 cm, 60 cm]")
    text = text[: text.index("      - {lato: sup")] + "      - {lato: sup, barre: 2Ø14}\n"
    notes = " ".join(check.note for check in checks(joist(text), "taglio"))
    needed = max(map(int, re.findall(r"fascia piena di (\d+) cm dall'asse di B", notes)))
    assert "taglio" in failures(joist(text.replace(" 5 cm, 60", f" {needed - 3} cm, 60")))
    assert "taglio" not in failures(joist(text.replace(" 5 cm, 60", f" {needed + 3} cm, 60")))


def test_joist_geometry():
    text = (PROJECTS / "solaio.yaml").read_text("utf-8")
    assert not failures(joist(text))
    wide = failures(joist(text.replace("b: 50 cm", "b: 100 cm").replace("hf: 4 cm", "hf: 3 cm")))
    assert {
        "larghezza_nervatura",
        "interasse_nervature",
        "larghezza_blocco",
        "spessore_soletta",
    } <= wide


def reinforced(plain, rng, mirror=False):
    length = round(sum(plain["spans"]), 6)
    start, change = rng.randrange(1, 10) / 10, round(length * rng.uniform(0.2, 0.8), 2)

    def extent(a, b):
        a, b = (length - b, length - a) if mirror else (a, b)
        return {"da": f"{a:.4f} m", "a": f"{b:.4f} m"}

    bars = [{"lato": side, "barre": "2Ø16"} for side in ("inf", "sup")]
    bars += [{"lato": rng.choice(["inf", "sup"]), "barre": "2Ø14", **extent(start, length - 0.3)}]
    zones = [
        {"staffe": "Ø8/10", **extent(0, change)},
        {"staffe": "Ø8/20", **extent(change, length)},
    ]
    return written(plain, barre=bars, staffe=zones, peso_proprio=True)


def utilisations(element):
    return sorted((c.rule.name, c.outcome, round(min(c.severity, 1e6), 5)) for c in element.checks)


@pytest.mark.parametrize("seed", range(15))
def test_a_mirrored_beam_gives_mirrored_results(seed):
    plain = random_beam(random.Random(seed))
    length = round(sum(plain["spans"]), 6)
    mirrored = {key: copy.deepcopy(items[::-1]) for key, items in plain.items()}
    for entry in mirrored["loads"]:
        if "F" in entry:
            entry["z"] = length - entry["z"]
        else:
            entry["on"], entry["q"] = [length - z for z in entry["on"][::-1]], entry["q"][::-1]
    one = run(reinforced(plain, random.Random(seed)))
    other = run(reinforced(mirrored, random.Random(seed), mirror=True))
    assert utilisations(one) == utilisations(other)
    rows, flipped = (element.as_dict()["inviluppo"]["SLU"] for element in (one, other))
    assert [(r["z"], r["M_max"], r["V_max"]) for r in rows] == [
        pytest.approx((length - r["z"], r["M_max"], -r["V_min"]), abs=1e-3) for r in flipped[::-1]
    ]


@pytest.mark.parametrize("seed", range(10))
def test_splitting_a_load_or_a_stirrup_zone_changes_nothing(seed):
    plain = random_beam(random.Random(seed))
    whole = run(reinforced(plain, random.Random(seed)))
    for entry in plain["loads"][:3]:
        middle, q = sum(entry["on"]) / 2, sum(entry["q"]) / 2
        plain["loads"].append(entry | {"on": [middle, entry["on"][1]], "q": [q, entry["q"][1]]})
        entry |= {"on": [entry["on"][0], middle], "q": [entry["q"][0], q]}
    element = reinforced(plain, random.Random(seed))
    first = element["staffe"].pop(0)
    element["staffe"] += [first | {"a": "0.33 m"}, first | {"da": "0.33 m"}]
    split = run(element)
    assert utilisations(whole) == utilisations(split)
    assert whole.as_dict()["peso_acciaio"] == near(split.as_dict()["peso_acciaio"], 1e-9)


@pytest.mark.parametrize(
    ("keys", "marker", "cause"),
    [
        ({"vincoli": ["appoggio", "libero"]}, "vincoli", "labile"),
        ({"vincoli": ["appoggio"] * 3}, "vincoli", "ne servono 2"),
        ({"carichi": [{"tipo": "G1", "F": "1 kN", "z": "5.1 m"}]}, "5.1 m", "fuori dalla trave"),
        ({"carichi": [{"tipo": "G1", "q": "1 kN/m", "da": "-1 m"}]}, "-1 m", "fuori dalla trave"),
        ({"carichi": [{"q": "1 kN/m2", "tipo": "G1"}]}, "kN/m2", "interasse"),
        ({"carichi": [{"q": "1 kN/m", "tipo": "G1", "campate": [2]}]}, "kN/m", "non esiste"),
        (
            {"carichi": [{"categoria": "A", "tipo": "G1", "q": "1 kN/m"}]},
            "categoria",
            "solo per il tipo Q",
        ),
        ({"carichi": [{"M": "1 kNm", "tipo": "G1", "z": "2 m"}]}, "kNm", "estremità"),
        ({"carichi": None}, "id: T", "né carichi"),
        ({"barre": [{"lato": "inf", "barre": "2Ø16", "a": "6 m"}]}, "6 m", "fuori dalla trave"),
        ({"barre": [{"barre": "15Ø16", "lato": "inf"}]}, "15Ø16", "non entrano"),
        (
            {"staffe": [{"staffe": "Ø8/20", "a": "2 m"}, {"staffe": "Ø8/10", "da": "2.2 m"}]},
            "Ø8/10",
            "mancano le staffe",
        ),
        (
            {"staffe": [{"staffe": "Ø8/20", "a": "3 m"}, {"staffe": "Ø8/10", "da": "2.2 m"}]},
            "Ø8/10",
            "si sovrappongono",
        ),
        ({"staffe": [{"staffe": "Ø8/20", "a": "4 m"}]}, "Ø8/20", "mancano le staffe"),
        ({"tipo": "travetto"}, "staffe", "non ha staffe"),
    ],
)
def test_refusals_name_the_line(keys, marker, cause):
    text = text_of(beam(**keys))
    (problem,) = refusal(text)
    assert cause in problem.message
    assert marker in text.splitlines()[problem.source.line - 1]


def test_hooks_do_not_stand_for_a_lap():
    bars = [
        {"lato": "inf", "barre": "4Ø12", "a": "2.5 m", "gancio_dx": "45 cm"},
        {"lato": "inf", "barre": "4Ø12", "da": "2.5 m", "gancio_sx": "45 cm"},
    ]
    assert only(run(beam(barre=bars)), "flessione").capacity.value == 0


def test_a_generous_lap_is_still_a_lap():
    bars = [
        {"lato": "inf", "barre": "4Ø16", "a": "3.2 m"},
        {"lato": "inf", "barre": "4Ø16", "da": "2 m"},
    ]
    assert not failures(run(beam(barre=bars)))


def test_a_balcony_whose_bars_stop_at_the_cover_passes():
    bar = {"lato": "sup", "barre": "5Ø12", "a": "1.27 m", "gancio_sx": "9 cm", "gancio_dx": "8 cm"}
    loads = [{"tipo": "G1", "q": "6 kN/m"}, {"tipo": "Q", "categoria": "A", "q": "4 kN/m"}]
    keys = {"tipo": "travetto", "staffe": None, "sezione": "100x16 cm", "copriferro": "30 mm"}
    keys |= {"larghezza_appoggi": "30 cm"}
    element = run(
        beam(campate=["1.3 m"], vincoli=["incastro", "libero"], barre=[bar], carichi=loads, **keys)
    )
    assert all(check.outcome is Outcome.PASSED for check in element.checks)


def test_a_stretch_with_no_bars_fails_under_service_loads_too():
    bars = [{"lato": "inf", "barre": "4Ø16", "da": "1 m", "a": "4 m"}]
    element = run(beam(barre=bars, carichi=[{"tipo": "G1", "q": "30 kN/m"}]))
    assert {"flessione", "deformabilita"} <= failures(element)


def test_a_variable_end_moment_may_be_absent():
    loads = [
        {"tipo": "Q", "categoria": "A", "q": "10 kN/m"},
        {"tipo": "Q", "categoria": "A", "M": "-30 kNm", "z": "5 m"},
    ]
    assert checks(run(beam(carichi=loads)), "flessione")[0].demand.shown == near(15 * 25 / 8)


def test_a_table_of_forces_must_be_coherent():
    def table(*rows):
        stations = [{"z": f"{z} m", "M": f"{m} kNm", "V": f"{v} kN"} for z, m, v in rows]
        return text_of(beam(carichi=None, sollecitazioni=stations))

    assert "non sono coerenti" in refusal(table((0, -40, 100), (5, -40, 100)))[0].message
    assert "cambia segno" in load(table((0, -40, 100), (5, -40, -100))).warnings[0].message
    turned = rcreport.check(load(table((0, -40, -100), (2.5, 85, 0), (5, -40, 100))))
    assert {row["z"]: row["M_max"] for row in turned.as_dict()["elementi"][0]["inviluppo"]["SLU"]}[
        1
    ] == near(40)


def test_a_second_row_needs_a_first():
    assert (
        "manca la fila 1"
        in refusal(text_of(beam(barre=[{"lato": "inf", "barre": "4Ø16", "fila": 2}])))[0].message
    )


@pytest.mark.parametrize(
    ("diameters", "needed"), [("30Ø", ["37", "52"]), ("40Ø", ["52"]), ("55Ø", [])]
)
def test_a_stated_anchorage_shorter_than_bond_asks_is_declared(diameters, needed):
    """C25/30: fbd is 2.69 MPa, so fyd/(4·fbd) is 36.3 with good bond and 51.9 with poor."""
    element = run(beam(), opzioni={"ancoraggio": diameters})
    found = [c for c in element.checks if c.rule.name == "aderenza"]
    assert sorted(c.note.split()[-1] for c in found if c.outcome == "non eseguita") == needed


def test_end_anchorage_runs_from_the_face_and_a_hook_waives_twenty_diameters():
    bars = [{"lato": "inf", "barre": "7Ø16", "gancio_sx": "14 cm", "gancio_dx": "14 cm"}]
    keys = {"sezione": "80x24 cm", "campate": ["4.5 m"], "staffe": "Ø8/15 cm a 4 bracci"}
    element = run(beam(barre=bars, larghezza_appoggi="30 cm", **keys))
    for check in checks(element, "ancoraggio"):
        assert (check.demand.value, check.capacity.value) == (160, 265 + 140)
        assert "4.1.2.3.10" in check.clause
    assert not failures(element)


@pytest.mark.parametrize(("width", "outcome"), [(350, Outcome.FAILED), (355, Outcome.PASSED)])
def test_a_straight_end_needs_twenty_diameters_within_the_support(width, outcome):
    bar = {"lato": "inf", "barre": "4Ø16", "gancio_sx": "0 cm"}
    element = run(beam(barre=[bar], larghezza_appoggi=f"{width} mm"))
    assert checks(element, "ancoraggio")[0].outcome is outcome


def test_a_bar_that_ends_short_of_the_axis_has_only_what_lies_past_the_face():
    bar = {"lato": "inf", "barre": "4Ø16", "da": "3 cm", "gancio_sx": "10 cm"}
    check = checks(run(beam(barre=[bar], larghezza_appoggi="30 cm")), "ancoraggio")[0]
    assert check.capacity.value == near(150 - 30 + 100)
