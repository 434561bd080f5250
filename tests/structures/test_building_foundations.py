"""A building's `fondazioni`, against statics and hand calculations."""

import random
from functools import cache

import numpy as np
import pytest
from corpus_foundations import ON_BEAMS, ON_PADS, OVERHANGING, SOIL, TEE, building, top
from scipy.optimize import brentq
from support import checks, failures, load, near, only, refusal, run, text_of

import rcreport
from rcreport.kinds.freeze import frozen
from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.foundations.forces import BaseForces

FLOOR = 5 * 20 + 25 * 0.35 * 0.5 * 18  # kN of G1
G1 = FLOOR + 25 * 0.45**2 * 3.2 * 4
PEAK = 0.2 * 1.2  # ag·S at SLC, on soil B


@cache
def on(kind):
    return run(building(ON_BEAMS if kind == "travi" else ON_PADS), **top())


def test_members_have_their_ids_and_count_in_the_totals():
    assert [m.id for m in on("travi").foundation_members] == ["E.TF1", "E.TF2", "E.TFA", "E.TFB"]
    assert {"E.PLB2", "E.CA1-B1"} < {m.id for m in on("plinti").foundation_members}
    for e in (on("travi"), on("plinti")):
        assert not checks(e, "fondazioni")
        assert e.totals[0].value == near(sum(m.schedule.totals[0].value for m in e.members))
    assert only(run(building(None), **top()), "fondazioni").outcome == "non eseguita"


def test_the_soil_balances_the_forces_and_moments_of_every_combination():
    e = on("travi")
    grid, lines = e.foundations.grid, e.analysis.building.foundations.lines
    places = np.array([e.analysis.building.grid.at(node) for node in e.foundations.base.nodes])
    area = 6 * 5 - 4 * 3 - 4 * 0.25  # m² of soil: a ring, less its outer corners
    own = area * 1e3 * (25 * (0.35 + 0.45 * 0.55) + 18 * (0.55 * 0.85 + 0.45 * 0.3))
    for index, row in enumerate(grid.rows):
        N, M_x, M_y, V_y, V_x = row.forces.T
        weight, soil = row.own * own, np.zeros(3)
        for line, beam in zip(lines, grid.beams, strict=True):
            solved, across = beam.bedding.solved, 1 - line.axis
            offset = e.analysis.building.grid.at(line.nodes[0])[across]
            soil[[0, 1 + line.axis]] += solved.forces[index], solved.turning[index]
            soil[1 + across] += solved.forces[index] * offset
        loads = N.sum() + weight, N @ places[:, 0] + sum(M_y + 900 * V_x) + 2500 * weight
        assert soil == near([*loads, N @ places[:, 1] + sum(900 * V_y - M_x) + 2000 * weight], 1e-6)
    assert abs(grid.balance.value) < 1


def test_the_static_rows_hold_the_loads_and_the_lean_both_ways():
    rows = {
        row.situation.name: row.forces.sum(axis=0) / 1e3 for row in on("travi").foundations.rows
    }
    assert rows["SLU, X, verso +, carichi massimi"][0] == near(1.3 * G1 + 1.5 * 2 * 20)
    assert rows["SLU, Y, verso −, carichi minimi"][0] == near(G1)
    assert (
        rows["SLU, X, verso +, carichi massimi"][4]
        > 0
        > rows["SLU, X, verso −, carichi massimi"][4]
    )


def test_the_seismic_rows_have_the_modal_base_shear_with_its_overstrength():
    e = on("travi")
    shears = e.as_dict()["taglio_base"]["SLV"]
    row = next(r for r in e.foundations.rows if r.situation.name.startswith("SLV −X con +Y"))
    N, _, _, V_y, V_x = row.forces.sum(axis=0) / 1e3
    assert (N, V_x, V_y) == near((G1 + 0.3 * 40, -1.1 * shears["X"], 0.33 * shears["Y"]))


@pytest.mark.parametrize(("nodes", "bx"), [(["A1", "A2"], "40 cm"), (["A1"], "90 cm")])
def test_no_column_of_a_lopsided_building_has_less_than_its_modal_moments(nodes, bx):
    element = building(ON_BEAMS, piani=["3 m", "3 m"])
    element["pilastri"].append({"nodi": nodes, "sezione": {"bx": bx, "by": "90 cm"}})
    analysis = BuildingAnalysis(load(text_of(element, **top())).elements[0])
    base = BaseForces(analysis)
    _, M_x, M_y, V_y, V_x = np.moveaxis(base._unit, -1, 0)
    unit = np.stack([M_y + 900 * V_x, 900 * V_y - M_x], axis=-1)
    x, y = (r.effect(unit) + r.accidental(unit) for r in analysis.seismic.strength["SLV"].along)
    rows = [row.forces - base.lasting for row in base.signed(900) if "SLV" in row.situation.name]
    _, M_x, M_y, V_y, V_x = np.moveaxis(rows, -1, 0)
    applied = np.stack([M_y + 900 * V_x, 900 * V_y - M_x], axis=-1).max(axis=0)
    shares = applied / (1.1 * np.maximum(x + 0.3 * y, y + 0.3 * x))
    assert 1 - 1e-9 < shares.min() < 1.05


def test_a_footing_takes_its_modal_forces_with_either_sign():
    e = on("plinti")
    given = e.as_dict()["reazioni"]["A1"]
    x, y = (given[f"sisma {n}"]["N"] + given[f"torcente {n}"]["N"] for n in "XY")
    sets = e.foundations.pads[0].cases.sets
    lasting = given["quasi permanente"]["N"] + 25 * 0.2 * 4.5
    least = sets.forces[sets.names.index("SLV X, N− Mx+ My+"), 0] / 1e3
    assert least == near(lasting - 1.1 * (x + 0.3 * y))


def test_ties_and_beams_carry_the_force_of_the_clause():
    force = 0.3 * PEAK * (G1 + 12) / 4
    for tie in on("plinti").foundations.ties:
        assert only(tie, "collegamento_teso").demand.shown == near(-force)
        assert only(tie, "collegamento_compresso").capacity.shown == near(0.8 * 200 * 14.167)
        assert only(tie, "armatura_minima_fondazione").demand.shown == near(400)
    for beam in on("travi").foundation_members:
        assert beam.analysis.axial.shown == near(-force) and checks(beam, "primo_snervamento")


def test_the_tie_force_lowers_the_moment_at_first_yield_of_the_spans_beside_an_overhang():
    pull, y = 0.3 * PEAK * (G1 + 12) / 4 * 1e3, np.arange(0.25, 900, 0.5)

    def forces(x, depths):
        """Of the concrete's fibres and of the two layers, when the lower one yields."""
        eta = np.clip(391.3 / 200e3 * (x - y) / (depths[1] - x) / 0.002, 0, 1)
        steel = 391.3 * 400 * np.pi * (x - depths) / (depths[1] - x)
        return np.r_[14.167 * eta * (2 - eta) * 800 * 0.5, steel]

    for beam in run(building(OVERHANGING), **top()).foundation_members:
        depths = np.array([p.y.value for p in beam.verification.layout.section_at(3000).layers])
        x = brentq(lambda x, depths: forces(x, depths).sum() + pull, 10, 400, depths)
        (span,) = (c for c in checks(beam, "primo_snervamento") if c.place == "campata 1")
        assert span.capacity.value == near(forces(x, depths) @ (450 - np.r_[y, depths]))


def test_walls_load_the_grid():
    walls = [{"fili": "perimetro", "muro": "8 kN/m"}, {"fili": "A", "campate": 1, "muro": "0 kN/m"}]
    given = ON_BEAMS | {"travi": [*ON_BEAMS["travi"], *walls]}
    tables = [e.foundations.grid.basis.table for e in (run(building(given), **top()), on("travi"))]
    added = {a[0]: a[2] - b[2] for a, b in zip(*(table.rows for table in tables), strict=True)}
    assert added["SLU, X, verso +, carichi massimi"] == near(1.5 * 8e3 * 14)
    assert added["SLU, X, verso +, carichi minimi"] == near(0.8 * 8e3 * 14)
    assert added["SLV +X con +Y al 30%, torcente +"] == near(8e3 * 14)


def test_a_wall_bends_its_tie_and_reaches_the_footings():
    given = ON_PADS | {"collegamenti": [*ON_PADS["collegamenti"], {"fili": 1, "muro": "8 kN/m"}]}
    below, bare = run(building(given), **top()).foundations, on("plinti").foundations
    moment = max(check.demand.shown for check in checks(below.ties[0], "flessione"))
    assert moment == near((1.3 * 5 + 1.5 * 8) * 5**2 / 8) and not failures(below.ties[0])
    sets = [[pad.cases.sets for pad in each.pads] for each in (below, bare)]
    row = sets[0][0].names.index("SLU, X, verso +, carichi massimi")
    added = [a.forces[row, 0] - b.forces[row, 0] for a, b in zip(*sets, strict=True)]
    assert added == near([30e3, 0, 30e3, 0])


@pytest.mark.parametrize(("web", "is_narrow"), [("44 cm", True), ("45 cm", False)])
def test_a_web_narrower_than_its_column_is_pointed_out(web, is_narrow):
    given = ON_BEAMS | {"travi": [ON_BEAMS["travi"][0] | {"sezione": TEE | {"bw": web}}]}
    warnings = load(text_of(building(given), **top())).warnings
    assert any("più stretta" in each.message for each in warnings) == is_narrow


def test_what_the_ties_lack_is_said():
    unknown = run(building(ON_BEAMS), **top("SLD", "SLV"))
    assert "manca lo SLC" in only(unknown, "collegamenti").note
    untied = run(building(ON_PADS | {"collegamenti": []}), **top())
    assert only(untied, "collegamenti").outcome == "non eseguita"


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (ON_BEAMS | {"terreno": {"resistenza": "200 kPa"}}, "manca «k»"),
        (ON_BEAMS | {"travi": [{"fili": "A", "sezione": TEE}]}, "manca «sezione»"),
        (ON_BEAMS | {"sbalzo": "25 cm"}, "filo del pilastro"),
        (
            ON_BEAMS | {"travi": [*ON_BEAMS["travi"], {"fili": 1, "sezione": "90x70 cm"}]},
            "stessa h",
        ),
        (ON_BEAMS | {"travi": [{"fili": "Z"}]}, "non esiste"),
        (ON_BEAMS | {"tipo": "platea"}, "plinti"),
        (
            ON_PADS | {"plinti": [ON_PADS["plinti"][0] | {"pianta": {"bx": "2 m", "by": "5 m"}}]},
            "sovrapp",
        ),
    ],
)
def test_refusals_name_their_cause(given, words):
    assert words in refusal(text_of(building(given), **top()))[0].message


def test_beams_side_by_side_may_touch_but_not_share_their_soil():
    def text(bay):
        return text_of(building(ON_BEAMS, campate_x=["4 m", bay]), **top())

    assert load(text("1 m")).elements[0].foundations.lines
    assert "E.TFB e E.TFC si sovrappongono" in refusal(text("95 cm"))[0].message


@pytest.mark.parametrize("seed", range(4))
def test_a_seeded_building_passes_when_frozen(seed):
    rng = random.Random(seed)
    given = [
        {"tipo": "travi", "terreno": SOIL, "sbalzo": "80 cm"} | ON_BEAMS["travi"][0],
        ON_PADS | {"copriferro": "auto"},
        ON_BEAMS | {"travi": [*ON_BEAMS["travi"], {"fili": "B", "sezione": "80x90 cm"}]},
        ON_PADS,
    ][seed]
    spans = {
        f"campate_{n}": [f"{rng.randint(7, 10) / 2} m"] * k
        for n, k in (("x", 1 + seed // 2), ("y", 1))
    }
    designed = rcreport.check(load(text_of(building(given, **spans), **top())))
    text = frozen(designed).decode()
    again = rcreport.check(load(text)).elements[0]
    assert "auto" not in text
    assert [(m.id, failures(m)) for m in again.foundation_members if failures(m)] == []
    assert again.totals[0].value == near(designed.elements[0].totals[0].value)


def test_foundations_are_weighed_even_where_the_frame_is_not():
    rows = [
        e.foundations.grid.basis.table.rows[0]
        for e in (on("travi"), run(building(ON_BEAMS, peso_proprio=False), **top()))
    ]
    assert (rows[0][1] - rows[1][1]) / 1e3 == near(1.3 * (G1 - 5 * 20))
