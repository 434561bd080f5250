"""Sites that between them use the formulas of the hazard, the spectra, the snow and the wind."""

from types import SimpleNamespace

from support import load, section, text_of

import rcreport
from rcreport.actions.site import site_actions
from rcreport.trace import Datum, Trace

AQUILA = {"latitudine": 42.3499, "longitudine": 13.3995}


def project_at(*elements, use="II", life=50, **site):
    heading = {"vita_nominale": life} | ({"classe_uso": use} if use else {})
    return load(text_of(*(elements or [section()]), heading=heading, sito=site))


def actions_at(**site):
    return site_actions(rcreport.check(project_at(**site)).site)


def given(t, value, symbol, unit=""):
    return t.input(Datum(value), symbol, unit, symbol)


def _applied(site):
    """What a building asks of its site."""
    t = Trace("E")
    for i, period in enumerate((0.05, 0.3, 1.0, 3.5)):
        own = t.scope(f"modo{i}")
        site.spectra["SLV"].ordinate(own, "S_d", given(own, period, "T", "s"), given(own, 3, "q"))
    for height in (9e3, 30e3):
        own = t.scope(f"h{height}")
        z = given(own, height, "h", "m")
        site.wind.pressure(own, z)
        site.wind.faces(own, z, given(own, 12e3, "d", "m"))
    return t


def elements():
    weather = {"provincia": "AQ", "altitudine": "714 m"}
    sites = [actions_at(use="III", suolo=soil, **AQUILA, **weather) for soil in "BCDE"]
    sites.append(actions_at(isola="Lipari", suolo="A", provincia="ME", altitudine="40 m"))
    traces = [*(site.trace for site in sites), _applied(sites[0])]
    return [SimpleNamespace(id="sito.prova", kind="sito", trace=t, checks=[]) for t in traces]
