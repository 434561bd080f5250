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


def joist(overhang, bottom, top, tip_load=0):
    loads = [{"tipo": "G1", "q": "1.85 kN/m"}, {"tipo": "Q", "categoria": "A", "q": "1 kN/m"}]
    loads += [{"tipo": "G1", "F": f"{tip_load} kN", "z": f"{4.5 + overhang} m"}] * bool(tip_load)
    bars = [
        {"lato": "inf", "barre": "2Ø12", "gancio_sx": "15 cm", **bottom},
        {"lato": "sup", "barre": "2Ø10", "da": "2.5 m", **top},
    ]
    keys = {
        "sezione": {"forma": "T", "b": "50 cm", "h": "24 cm", "bw": "12 cm", "hf": "4 cm"},
        "campate": ["4.5 m", f"{overhang} m"],
        "vincoli": ["appoggio", "appoggio", "libero"],
        "copriferro": "30 mm",
        "fasce_piene": ["25 cm", "25 cm", "0 cm"],
        "larghezza_appoggi": "30 cm",
    }
    return run(
        beam(tipo="travetto", staffe=None, peso_proprio=True, barre=bars, carichi=loads, **keys)
    )


@pytest.mark.parametrize("short", [3, 5, 10])
def test_hooked_bars_may_end_a_little_short_of_a_tip(short):
    assert not failures(joist(1.2, {}, {"a": f"{570 - short} cm", "gancio_dx": "15 cm"}))


def test_no_hook_carries_a_heavy_load_beyond_the_bars():
    element = joist(0.5, {}, {"a": "4.9 m", "gancio_dx": "17 cm"}, tip_load=6)
    assert any(c.failed and "fino alla punta" in c.note for c in checks(element, "ancoraggio"))


@pytest.mark.parametrize(("short", "passes"), [(3, True), (5, True), (30, True), (45, False)])
def test_a_bar_that_ends_within_a_wide_support_has_what_lies_past_the_face(short, passes):
    bar = {"lato": "inf", "barre": "4Ø16", "da": f"{short} cm", "gancio_sx": "30 cm"}
    element = run(beam(barre=[bar], larghezza_appoggi="80 cm"))
    assert (not failures(element)) is passes
    if passes:
        assert checks(element, "ancoraggio")[0].capacity.value == near(400 - 10 * short + 300)


@pytest.mark.parametrize("end", [450, 462, 470, 490, 500])
def test_bottom_bars_may_end_in_the_support_of_an_eave(end):
    element = joist(0.6, {"a": f"{end} cm", "gancio_dx": "15 cm"}, {"gancio_dx": "15 cm"})
    assert not failures(element)
    if end < 480:
        (check,) = [c for c in checks(element, "ancoraggio") if c.z == 4500]
        assert check.capacity.value == near(10 * end - 4350 + 150)


def test_bottom_bars_that_barely_enter_the_support_of_an_eave_fail():
    element = joist(0.6, {"a": "4.4 m", "gancio_dx": "0 cm"}, {"gancio_dx": "15 cm"})
    assert "ancoraggio" in failures(element)


@pytest.mark.parametrize("short", [0, 3, 5])
def test_a_straight_bar_will_do_at_an_unloaded_tip(short):
    assert not failures(joist(1.2, {}, {"a": f"{570 - short} cm", "gancio_dx": "0 cm"}))


def test_a_straight_bar_will_not_do_under_a_heavy_load_at_the_tip():
    assert "ancoraggio" in failures(joist(0.5, {}, {"gancio_dx": "0 cm"}, tip_load=6))


def test_the_longest_hook_does_not_settle_a_support_of_unknown_width():
    assert at_root(flat_cantilever(None, gancio_sx="14 cm")).outcome is Outcome.NOT_RUN
    assert at_root(flat_cantilever(None, gancio_sx="10 cm")).failed
