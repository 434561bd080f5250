import math
from types import SimpleNamespace

import pytest
from corpus_slabs import FINISHES, STAIRS, checked_house, house, stair, with_ribbed_balconies
from pages import report_of, words
from support import checks, load, near, refusal

import rcreport
from rcreport.kinds.freeze import frozen
from rcreport.report.templating import Templates
from rcreport.structures.building.analysis import BuildingAnalysis

SLOPING = 4.5 / math.cos(math.radians(30)) + 2  # G1 of the flight, with its steps


def member(name):
    return next(e for e in checked_house().elements if e.id == f"E.{name}")


def test_a_stair_loads_its_two_beams_by_the_lever_rule():
    far = (4.5 * 1.6 * 0.8 + SLOPING * 2.4 * 2.8) / 4
    for name, expected in (("T1.1", 4.5 * 1.6 + SLOPING * 2.4 - far), ("T2.1", far)):
        loads = [x for x in member(name).analysis.loads if x.name.startswith("scala")]
        assert {x.action.name: x.size.shown for x in loads} == near(
            {"G1": expected, "G2": 4, "Q (A)": 8}
        )
        assert {(x.start.value, x.end.value) for x in loads} == {(4000, 6500)}
    assert member("R1").analysis.reactions[1].force.shown == near(far + 12)


def test_a_stair_and_solid_balconies_reach_the_masses_and_the_ground():
    with_them = checked_house().elements[0].analysis
    without = BuildingAnalysis(load(house(scale=None, balconi=None)).elements[0])
    dead = (4.5 * 1.6 + SLOPING * 2.4 + 2 * 4) * 2.5 + (4 + 2) * 1.2 * 8
    live = 4 * (4 * 2.5 + 1.2 * 8)
    masses = [each.masses.floors[0].mass.shown for each in (with_them, without)]
    assert masses[0] - masses[1] == near((dead + 0.3 * live) / 9.81)
    assert abs(checked_house().elements[0].controls.vertical.value) < 1


def test_a_floor_has_two_solid_bands_and_a_balcony_one():
    band = 25 * 0.38 * 0.20 * 0.40 / 0.50  # kN by the metre of beam
    decks = with_ribbed_balconies().takedown.decks.values()
    weights = [deck.loads[1].surface.load.shown for deck in decks]
    assert weights == near([2 * band / 4, band / 1.2, band / 1.6])


def test_like_balconies_are_one_cantilever():
    assert [e.name for e in checked_house().elements if e.kind == "soletta"] == ["B1", "R1"]
    assert abs(member("B1").analysis.reactions[0].couple.shown) == near(10 * 1.2**2 / 2)


def test_a_balcony_s_moment_goes_to_the_joists_behind_or_else_twists_its_beam():
    rows = member("S1").as_dict()["inviluppo"]["SLU"]
    assert rows[0]["M_min"] == near(-(1.3 * 4 + 1.5 * 6) * 1.2**2 / 2 * 0.5)
    assert rows[-1]["M_min"] == pytest.approx(0, abs=1e-3)
    analysis = checked_house().elements[0].analysis
    girders = zip(analysis.building.girders, analysis.takedown.twists, strict=True)
    assert [girder.beam.id for girder, twists in girders if twists] == ["E.TA.1"]


def test_the_limits_say_that_a_twisted_beam_has_no_push_from_its_parapet():
    def limits(left_out):
        kept = [SimpleNamespace(summary=s) for s in checked_house().summaries if s.id != left_out]
        return Templates().text("limiti/edificio.html", elements=kept)

    assert "balcone (E.TA.1): la spinta orizzontale" in limits("")
    assert "spinta" not in limits("E.TA.1")


def test_the_slabs_of_a_frozen_building_pass():
    text = frozen(checked_house())
    assert b"auto" not in text
    floors = [e for e in rcreport.check(load(text)).elements if e.kind in ("soletta", "travetto")]
    assert [e.outcome for e in floors] == ["verificato"] * 3


RIB = {"sezione": "100x16 cm", "barre": "auto"}
BOTH = {"filo": 1, "luce": "1 m", "carichi": [FINISHES], "travetto": RIB}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"scale": [stair(campo="A1")]}, "non è vuoto al piano 1"),
        ({"scale": [stair(direzione="x")]}, "distano 2,5"),
        ({"scale": [stair(), stair()]}, "c'è già la scala"),
        ({"scale": [stair(vincoli=["incastro"])]}, "le travi della pianta"),
        ({"balconi": [BOTH | {"soletta": {"spessore": "16 cm", "barre": "auto"}}]}, "non entrambi"),
    ],
)
def test_refusals_name_their_cause(keys, words):
    (problem,) = refusal(house(**keys))
    assert words in problem.message


def test_forgotten_steps_and_a_room_s_load_on_a_balcony_are_warned_of():
    rooms = {"filo": 1, "luce": "1 m", "carichi": [FINISHES, {"tipo": "Q", "categoria": "A"}]}
    found = [
        each.message for each in load(house(scale=[stair(alzata=None)], balconi=[rooms])).warnings
    ]
    assert [sum(words in each for each in found) for words in ("gradini", "scale e balconi")] == [
        1,
        1,
    ]
    assert not any("gradini" in each.message for each in load(house()).warnings)


def test_a_beam_under_a_long_balcony_is_designed_for_its_torque():
    """It tries stirrups of one diameter with more and more legs."""
    solid = {"spessore": "18 cm", "barre": "auto"}
    balcony = {"filo": "A", "luce": "2 m", "carichi": [FINISHES, STAIRS], "soletta": solid}
    beams = {"sezione": "25x60 cm", "barre": "auto", "staffe": "auto"}
    result = rcreport.check(load(house(balconi=[balcony], travi=beams, scale=None)))
    beam = next(e for e in result.elements if e.id == "E.TA.1")
    torques = [abs(check.demand.shown) for check in checks(beam, "torsione")]
    assert max(torques) == near((1.3 * 4.5 + 1.5 * (2 + 4)) * 2**2 / 2 * 4 / 2, 0.005)


def test_a_flights_resistance_in_tension_shows_the_tension_and_the_equilibrium():
    chapter = words(report_of(checked_house())[2])
    worked = chapter.partition("Flessione con la trazione della rampa: soletta")[2]
    worked = worked.partition("D/C")[0]
    assert "Trazione nella rampa" in worked and "Equilibrio alla traslazione" in worked
