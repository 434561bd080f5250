"""Ordinary members that `auto` must design, and design as an office would."""

import pytest
from support import beam, failures, run

from rcreport.model.section import Face


def auto(load, **keys):
    defaults = {"barre": "auto", "staffe": "auto", "larghezza_appoggi": "30 cm"}
    element = run(beam(carichi=[{"tipo": "SLU", "q": f"{load} kN/m"}], **(defaults | keys)))
    assert not failures(element)
    return element.beam


@pytest.mark.parametrize("load", [9, 45])
def test_a_deep_span_and_a_flat_one_each_have_their_own_legs(load):
    zones = auto(load, sezione=["30x50 cm", "80x24 cm"], campate=["5 m", "3.5 m"]).zones
    assert {(zone.start >= 5000, zone.stirrups.legs.value) for zone in zones} == {
        (False, 2),
        (True, 4),
    }


def test_a_thin_canopy_has_one_layer():
    keys = {"tipo": "travetto", "staffe": None, "sezione": "100x10 cm", "copriferro": "30 mm"}
    canopy = auto(6.3, campate=["0.8 m"], vincoli=["incastro", "libero"], **keys)
    assert [(bar.layer.face, str(bar.layer.steel)) for bar in canopy.bars] == [(Face.TOP, "5Ø8")]


def test_one_solid_band_for_all_supports_leaves_out_a_tip():
    outline = {"forma": "T", "b": "50 cm", "h": "24 cm", "bw": "12 cm", "hf": "4 cm"}
    keys = {"tipo": "travetto", "staffe": None, "sezione": outline, "fasce_piene": "25 cm"}
    eave = auto(5, campate=["4.5 m", "0.4 m"], vincoli=["appoggio", "appoggio", "libero"], **keys)
    assert eave.bands() == [(0, 250), (4250, 4500), (4500, 4750)]


@pytest.mark.parametrize(
    ("load", "keys"),
    [
        (
            43.5,
            {
                "sezione": "30x40 cm",
                "campate": ["2 m"],
                "vincoli": ["incastro", "libero"],
                "larghezza_appoggi": "40 cm",
            },
        ),
        (60, {"campate": ["5.5 m"], "vincoli": ["incastro", "incastro"]}),
        (60, {"campate": ["5 m", "4 m", "5 m"]}),
    ],
)
def test_no_lone_inner_bar_no_stub_and_no_overfull_row(load, keys):
    bars = auto(load, **keys).bars
    for bar in bars:
        assert bar.end.value - bar.start.value >= 800
        row = [
            size
            for other in bars
            if (other.layer.face, other.layer.row) == (bar.layer.face, bar.layer.row)
            if other.start.value <= bar.start.value < other.end.value
            for size in other.layer.steel.diameters
        ]
        is_lap = any(
            other.layer.face is bar.layer.face
            and other.start.value < bar.start.value < other.end.value < bar.end.value
            for other in bars
        )
        touching = len(bar.layer.steel.diameters) * is_lap  # lapped bars are tied in pairs
        assert len(row) >= 2 and sum(row) + 25 * (len(row) - touching - 1) <= 300 - 2 * 43
