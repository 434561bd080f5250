"""Hooks, and bars that end near a support or a tip. C25/30: l_bd is 36.3Ø, or 51.9Ø in poor bond."""

import pytest
from support import beam, checks, failures, load, near, run, text_of

from rcreport.model.section import Face
from rcreport.trace import Outcome


def flat_cantilever(width="25 cm", **hooks):
    loads = [{"tipo": "G1", "q": "12 kN/m"}, {"tipo": "Q", "categoria": "A", "q": "16 kN/m"}]
    bars = [
        {"lato": "sup", "barre": "5Ø16", "gancio_dx": "14 cm", **hooks},
        {"lato": "inf", "barre": "4Ø12"},
    ]
    keys = {"sezione": "80x24 cm", "campate": ["1.6 m"], "vincoli": ["incastro", "libero"]}
    keys |= {"staffe": "Ø8/15 cm a 4 bracci", "peso_proprio": True, "larghezza_appoggi": width}
    return beam(barre=bars, carichi=loads, **keys)


def at_root(element):
    return next(c for c in checks(run(element), "ancoraggio") if c.z == 0 and "pos. 1" in c.place)


def test_an_unstated_hook_that_cannot_fit_fails():
    check = at_root(flat_cantilever())
    assert check.failed and "nell'altezza" in check.note
    assert check.capacity.value == near(250 - 35 + 240 - 43 - 51)


@pytest.mark.parametrize(("width", "said"), [("45 cm", "gancio"), (None, "larghezza_appoggi")])
def test_an_unstated_hook_that_may_fit_is_left_open(width, said):
    check = at_root(flat_cantilever(width))
    assert check.outcome is Outcome.NOT_RUN and said in check.note


def test_auto_takes_thin_top_bars_into_a_support_of_unknown_width():
    loads = [{"tipo": "SLU", "q": "44.5 kN/m"}]
    element = run(beam(barre="auto", staffe="auto", vincoli=["incastro"] * 2, carichi=loads))
    top = [bar.layer.steel for bar in element.beam.bars if bar.layer.face is Face.TOP]
    assert not failures(element) and max(max(bars.diameters) for bars in top) <= 14


def test_a_stated_hook_counts_as_far_as_it_fits():
    element = flat_cantilever(gancio_sx="60 cm")
    check, text = at_root(element), text_of(element)
    assert (check.failed, check.capacity.value) == (True, near(215 + 146))
    (warning,) = load(text).warnings
    assert "60 cm" in text.splitlines()[warning.source.line - 1] and "14,6" in warning.message
    assert not load(text_of(flat_cantilever(gancio_sx="14 cm"))).warnings
