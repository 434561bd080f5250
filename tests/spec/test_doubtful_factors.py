"""Data that lower the safety without being impossible."""

from support import beam, load, section, text_of


def warnings(element, **top):
    return [each.message for each in load(text_of(element, **top)).warnings]


def test_an_unfavourable_factor_below_the_codes_is_warned_of():
    (message,) = warnings(beam(), opzioni={"gamma": {"Q": [0, 1]}})
    assert "γQ sfavorevole" in message
    assert not warnings(beam(), opzioni={"gamma": {"G2": [1, 1.3]}})


def test_inclined_stirrups_under_shears_of_both_signs_are_warned_of():
    stirrups = {"diametro": "8 mm", "passo": "10 cm", "inclinazione": "45°"}
    assert not warnings(section({"V": "50 kN"}, {"V": "20 kN"}, staffe=stirrups))
    (message,) = warnings(section({"V": "50 kN"}, {"V": "-50 kN"}, staffe=stirrups))
    assert "ne reggono uno solo" in message
