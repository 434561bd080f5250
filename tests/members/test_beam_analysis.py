import itertools
import random

import numpy as np
import pytest
from Pynite import FEModel3D
from random_members import random_beam, written
from support import beam, envelope, example, near, refusal, run, text_of, values


def test_case_b_forces():
    rows = envelope(example("b-trave-corretta").elements[0])
    assert (rows[0]["V_max"], rows[8]["V_min"]) == (near(221), near(-259))
    assert (rows[0]["M_min"], rows[8]["M_min"]) == (near(-200), near(-352))
    assert rows[3.6833]["M_max"] == near(207.0083, 1e-6)


def test_case_d_from_its_loads():
    found = values(example("d-trave").elements[0])
    assert found["D/@campata1/M_Ed"] == near(159.375)
    assert found["D/@campata1A/V_Ed"] == near(127.5)
    assert found["D/@S1/@M+/M_Rd"] == near(283.77)


def test_case_f4():
    element = example("f4-trave-continua").elements[0]
    rows = envelope(element)
    assert (rows[6]["M_min"], rows[3]["M_max"]) == (near(-163.38), near(163.79))
    assert max(row["M_max"] for row in rows.values()) == near(168.49)
    assert (rows[8]["M_min"], rows[8]["M_max"]) == (near(-81.42), near(11.75))
    assert [rows[0]["V_max"], rows[6]["V_min"], rows[6]["V_max"]] == near([131.10, -180.23, 123.94])
    patterns = {c.place: c.case for c in element.checks if c.rule.name == "taglio"}
    assert patterns["campata 1, lato A"] == "SLU: G1, Q (A) sfavorevoli sulle campate 1, 3"
    assert patterns["campata 1, lato B"] == "SLU: G1, Q (A) sfavorevoli sulle campate 1, 2"


@pytest.mark.parametrize(
    ("supports", "load", "least", "greatest"),
    [
        (["incastro", "incastro"], {"q": "12 kN/m"}, -12 * 25 / 12, 12 * 25 / 24),
        (["incastro", "appoggio"], {"q": "12 kN/m"}, -12 * 25 / 8, 12 * 25 * 9 / 128),
        (["incastro", "libero"], {"F": "10 kN", "z": "5 m"}, -50, 0),
        (["appoggio", "appoggio"], {"F": "10 kN", "z": "1.3 m"}, 0, 10 * 1.3 * 3.7 / 5),
        (["appoggio", "appoggio"], {"q": [0, "12 kN/m"]}, 0, 12 * 25 / (9 * 3**0.5)),
    ],
)
def test_closed_forms(supports, load, least, greatest):
    rows = envelope(run(beam(vincoli=supports, carichi=[{"tipo": "SLU", **load}]))).values()
    assert min(row["M_min"] for row in rows) == pytest.approx(least, abs=1e-6)
    assert max(row["M_max"] for row in rows) == pytest.approx(greatest, abs=1e-6)


def test_partial_fixity_adds_hogging_and_keeps_the_sagging():
    rows = envelope(run(beam(semincastro="50%")))
    assert (rows[0]["M_min"], rows[2.5]["M_max"]) == (near(-20 * 25 / 24), near(20 * 25 / 8))


def test_each_variable_action_leads_in_turn():
    loads = [
        {"tipo": "G1", "q": "10 kN/m"},
        {"tipo": "G2", "q": "4 kN/m"},
        {"tipo": "Q", "categoria": "A", "q": "6 kN/m"},
        {"tipo": "Q", "categoria": "neve", "q": "5 kN/m"},
    ]
    element = run(beam(carichi=loads, peso_proprio=None))
    dead = 13.75
    expected = {
        "SLU": (1.3 * dead + 6 + 1.5 * (5 + 0.7 * 6), dead + 3.2),
        "rara": (dead + 4 + 5 + 0.7 * 6, dead + 4),
        "frequente": (dead + 4 + 0.5 * 6, dead + 4),
        "quasi permanente": (dead + 4 + 0.3 * 6, dead + 4),
    }
    for state, (high, low) in expected.items():
        row = envelope(element, state)[2.5]
        assert (row["M_max"], row["M_min"]) == (near(high * 25 / 8), near(low * 25 / 8))


def test_joist_loads():
    found = values(example("solaio").elements[0])
    lines = [found[f"S1/q_{n}"] for n in ("p1", 1, 2, 4, 5, 6)]
    assert lines == near([0.044 * 25, 0.45, 0.45, 0.15, 1.2 * 0.5, 2 * 0.5])


def test_a_table_of_forces_finds_the_peak_between_its_stations():
    rows = [
        {"z": f"{z} m", "M": f"{-200 + 221 * z - 30 * z * z} kNm", "V": f"{221 - 60 * z} kN"}
        for z in (0, 2, 5, 8)
    ]
    element = run(beam(campate=["8 m"], carichi=None, sollecitazioni=rows))
    assert envelope(element)[3.6833]["M_max"] == near(207.0083, 1e-6)


def elementary_moments(plain, stations):
    """M at each station for each load on each span, by Pynite's own analysis and diagrams."""
    axes = [0, *itertools.accumulate(plain["spans"])]
    model, cases = FEModel3D(), []
    model.add_material("c", 3e7, 1e7, 0.2, 0)
    for i, (z, support) in enumerate(zip(axes, plain["supports"], strict=True)):
        model.add_node(f"n{i}", z, 0, 0)
        model.def_support(
            f"n{i}", True, support != "libero", True, True, True, support == "incastro"
        )
    for i, (a, b) in enumerate(itertools.pairwise(axes)):
        model.add_section(f"s{i}", 1, 1, (plain["depths"][i] / 100) ** 3 / 40, 1)
        model.add_member(f"m{i}", f"n{i}", f"n{i + 1}", "c", f"s{i}")
        for load in plain["loads"]:
            name = f"{load.get('categoria', load['tipo'])} {i}"
            if "F" in load and a - 1e-9 <= load["z"] < b - 1e-9:
                model.add_member_pt_load(f"m{i}", "Fy", -load["F"], max(load["z"] - a, 0), name)
            elif (
                "q" in load
                and (ends := [max(load["on"][0], a), min(load["on"][1], b)])[1] > ends[0] + 1e-9
            ):
                q = -np.interp(ends, load["on"], load["q"])
                model.add_member_dist_load(f"m{i}", "Fy", *q, ends[0] - a, ends[1] - a, name)
            else:
                continue
            cases.append(name)
            model.add_load_combo(name, {name: 1})
    model.analyze_linear()
    spans = [min(int(np.searchsorted(axes, z, "right")) - 1, len(axes) - 2) for z in stations]
    return cases, np.array(
        [
            [
                -model.members[f"m{i}"].moment("Mz", z - axes[i], case)
                for z, i in zip(stations, spans, strict=True)
            ]
            for case in cases
        ]
    )


@pytest.mark.parametrize("seed", range(12))
def test_envelope_equals_brute_force_over_all_patterns(seed):
    plain = random_beam(random.Random(seed))
    rows = envelope(run(written(plain))).values()
    cases, moments = elementary_moments(plain, [row["z"] for row in rows])
    everything = []
    for home, snow in ((1.5, 0.75), (1.05, 1.5)):
        factors = {"G1": (1, 1.3), "G2": (0.8, 1.5), "A": (0, home), "neve": (0, snow)}
        everything.append(
            np.array(list(itertools.product(*(factors[c.split()[0]] for c in cases)))) @ moments
        )
    everything = np.vstack(everything)
    assert [row["M_max"] for row in rows] == pytest.approx(everything.max(axis=0), abs=1e-3)
    assert [row["M_min"] for row in rows] == pytest.approx(everything.min(axis=0), abs=1e-3)


@pytest.mark.parametrize(("nature", "low", "high"), [("Q", 0, 1.5), ("G2", 0.8, 1.5)])
def test_opposed_loads_do_not_hide_each_other(nature, low, high):
    loads = [{"tipo": nature, "q": q} for q in ("15 kN/m", "-12 kN/m")]
    middle = envelope(run(beam(campate=["6 m"], carichi=loads)))[3]
    assert middle["M_max"] == near((high * 15 - low * 12) * 36 / 8)
    assert middle["M_min"] == near((low * 15 - high * 12) * 36 / 8)


def stations(*rows, **keys):
    return [{"z": f"{z} m", "M": f"{m} kNm", "V": f"{v} kN", **keys} for z, m, v in rows]


@pytest.mark.parametrize(("sign", "key"), [(1, "M_max"), (-1, "M_min")])
def test_a_sparse_table_takes_the_worst_load_that_fits_it(sign, key):
    """A triangular load gives these rows and M(2) = 165; so do 90 kN at the thirds, with 180."""
    rows = stations((0, 0, sign * 90), (4, sign * 240, 0), (8, 0, -sign * 90))
    element = run(beam(campate=["8 m"], carichi=None, sollecitazioni=rows))
    assert element.analysis.envelopes.curve("M", sign).at(2000) == near(180e6)
    assert envelope(element)[4][key] == near(sign * 240)


@pytest.mark.parametrize("extra", [[(0, -300, 400)], [(2.5, 62.5, 9), (2.5, 62.5, 5)]])
def test_a_row_that_would_go_unchecked_is_refused(extra):
    rows = sorted([*extra, (0, 0, 50), (2.5, 62.5, 0), (5, 0, -50)], key=lambda row: row[0])
    (problem,) = refusal(text_of(beam(carichi=None, sollecitazioni=stations(*rows))))
    assert "troppe righe" in problem.message


def test_a_service_moment_on_a_face_with_no_bars_is_declared():
    rows = stations((0, 0, 50), (5, 0, -50)) + stations((0, 0, -9), (5, 0, 9), stato="rara")
    bars = [{"lato": "inf", "barre": "4Ø16"}]
    element = run(beam(carichi=None, sollecitazioni=rows, barre=bars))
    assert [c.outcome for c in element.checks if "non ha barre" in c.note] == ["non eseguita"]
