"""A name that looks seismic, on something that is checked as static, is warned of in every kind."""

import pytest
from corpus_footings import footing
from corpus_ground_beams import ground_beam
from support import beam, column, load, section, text_of

ROW = {"N": "300 kN", "Mx": "20 kNm"}


def stations(name):
    return [{"nome": name, "z": f"{z} m", "M": "0 kNm", "V": "0 kN"} for z in (0, 5)]


def on_soil(**keys):
    return ground_beam(carichi=[*ground_beam()["carichi"], {"tipo": "SLU", "z": "1 m", **keys}])


KINDS = {
    "section": lambda name: section(ROW | {"nome": name}),
    "column": lambda name: column(ROW | {"nome": name}),
    "footing": lambda name: footing(ROW | {"nome": name}),
    "beam's table": lambda name: beam(carichi=None, sollecitazioni=stations(name)),
    "beam's load": lambda name: beam(carichi=[{"tipo": "SLU", "nome": name, "q": "20 kN/m"}]),
    "foundation beam's load": lambda name: on_soil(nome=name, F="100 kN"),
    "foundation beam's push": lambda name: on_soil(nome=name, H="40 kN"),
}


def warnings_of(name, element):
    return [each for each in load(text_of(element)).warnings if f"«{name}»" in each.message]


@pytest.mark.parametrize("kind", KINDS)
def test_a_seismic_name_is_not_taken_as_static_in_silence(kind):
    counts = [len(warnings_of(name, KINDS[kind](name))) for name in ("SLV1", "Sisma X", "SLU1")]
    assert counts == [1, 1, 0]


def test_a_footing_s_row_that_states_its_state_is_not_warned_of():
    assert not warnings_of("SLV1", footing(ROW, ROW | {"nome": "SLV1", "stato": "SLV"}))
