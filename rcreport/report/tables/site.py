"""The tables of the site's chapter."""

from __future__ import annotations

from rcreport.actions.hazard import Hazard
from rcreport.actions.site import SiteActions
from rcreport.report.chapter import Chapter
from rcreport.report.tabulation import Entry, Tabulation
from rcreport.trace import Step
from rcreport.trace.numbers import fixed

_PARAMETERS = ("$a_g$ [g]", "$F_0$ []", "$T_C*$ [s]")


def _span(r: Chapter, first: Step, last: Step) -> str:
    return f"{r.ref(first)}–{r.ref(last).partition(':')[2]}"


def periods(r: Chapter, hazard: Hazard) -> Tabulation:
    rows: list[list[Entry]] = [
        [_span(r, s.P_VR, s.T_R), name, s.P_VR, s.T_R.inputs[0], fixed(s.T_R.value, 0)]
        for name, s in hazard.states.items()
    ]
    heads = ["Rif.", "Stato limite", "$P_VR$ []", "$T_R,0$ [anni]", "$T_R$ [anni]"]
    shows = [state.T_R for state in hazard.states.values()]
    return Tabulation("Periodi di ritorno", heads, rows, shows=shows)


def nodes(r: Chapter, hazard: Hazard) -> Tabulation:
    rows: list[list[Entry]] = [
        ["", "", "sito", *(fixed(s.value, 5) for s in hazard.position), None]
    ]
    rows += [
        [_span(r, c.latitude, c.distance), i, str(c.node.id), c.latitude, c.longitude, c.distance]
        for i, c in enumerate(hazard.corners, 1)
    ]
    heads = ["Rif.", "$i$ []", "Nodo", "$varphi$ [°]", "$lambda$ [°]", "$d$ [m]"]
    return Tabulation("Nodi della maglia, in coordinate ED50, e distanze dal sito", heads, rows)


def tabulated(r: Chapter, hazard: Hazard) -> Tabulation:
    """For each period that is needed, the values at each node, then the site's."""
    rows: list[list[Entry]] = []
    for period, found in sorted(hazard.tabulated.items()):
        if not hazard.corners:
            rows.append([_span(r, found[0], found[-1]), period, *found])
            continue
        for i, (corner, own) in enumerate(
            zip(hazard.corners, hazard.at_nodes[period], strict=True)
        ):
            rows.append([_span(r, own[0], own[-1]), "" if i else period, str(corner.node.id), *own])
        if hazard.corners[1:]:
            rows.append([_span(r, found[0], found[-1]), "", "sito", *found])
    heads = ["Rif.", "$T_R$ [anni]", *["Nodo"] * bool(hazard.corners), *_PARAMETERS]
    return Tabulation("Pericolosità ai periodi di ritorno tabulati", heads, rows)


def parameters(r: Chapter, hazard: Hazard) -> Tabulation:
    rows: list[list[Entry]] = [
        [_span(r, s.parameters[0], s.parameters[-1]), name, fixed(s.T_R.value, 0), *s.parameters]
        for name, s in hazard.states.items()
    ]
    heads = ["Rif.", "Stato limite", "$T_R$ [anni]", *_PARAMETERS]
    return Tabulation("Pericolosità del sito, su suolo rigido e pianeggiante", heads, rows)


def spectra(r: Chapter, site: SiteActions) -> Tabulation:
    rows: list[list[Entry]] = []
    for name, s in site.spectra.items():
        marks = site.landmarks[name]
        rows.append(
            [_span(r, s.S_S, marks[-1]), name, s.S_S, s.C_C, s.S, s.T_B, s.T_C, s.T_D, *marks]
        )
    heads = ["Rif.", "Stato", "$S_S$ []", "$C_C$ []", "$S$ []"]
    heads += [f"$T_{corner}$ [s]" for corner in "BCD"]
    heads += [f"$S_e,{mark}$ [g]" for mark in "0CD4"]
    return Tabulation("Spettri elastici: parametri e ordinate notevoli", heads, rows, full=True)
