"""The tables of the chapters on criteria and materials, and of the conclusions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from rcreport.model.reading import Reading
from rcreport.ntc import ductile_beams, ntc, torsion
from rcreport.ntc.durability import ENVIRONMENT_OF
from rcreport.report.elements import Contribution
from rcreport.report.markup import prose
from rcreport.report.tabulation import Row, Tabulation, capital
from rcreport.trace import Outcome


class SeismicScope(NamedTuple):
    """Elements by id, a structure standing for its members."""

    shaken: list[str]
    static: list[str]
    has_floors: bool


def seismic_scope(elements: Sequence[Contribution]) -> SeismicScope:
    """An element is designed for the earthquake if some rule of chapter 7 was checked on it."""
    shaken: dict[str, bool] = {}
    for summary in (e.summary for e in elements):
        name = summary.owner or summary.id
        run = [d.rule for d in summary.digests if d.outcome is not Outcome.NOT_RUN]
        shaken[name] = shaken.get(name) or any(r.clause.startswith(ntc("7.")) for r in run)
    return SeismicScope(
        [name for name in shaken if shaken[name]],
        [name for name in shaken if not shaken[name]],
        any(e.summary.owner and e.summary.kind in ("travetto", "soletta") for e in elements),
    )


def has_ductile_beams(elements: Sequence[Contribution]) -> bool:
    return any(d.rule == ductile_beams.WIDTH for e in elements for d in e.summary.digests)


def twisted_by_balconies(elements: Sequence[Contribution]) -> list[str]:
    """The beams of buildings that are checked for torsion, which only a balcony gives them."""
    summaries = [e.summary for e in elements]
    buildings = {each.id for each in summaries if each.kind == "edificio"}
    return [
        each.id
        for each in summaries
        if each.kind == "trave"
        and each.owner in buildings
        and any(d.rule == torsion.TORSION for d in each.digests)
    ]


def actions(elements: Sequence[Contribution]) -> list[str]:
    return list(dict.fromkeys(name for e in elements for name in e.combinations))


def combinations(seismic: bool = False) -> Tabulation:
    ultimate = (
        "$gamma_G1$ $G_1$ + $gamma_G2$ $G_2$ + $gamma_Q$ $Q_k1$ + Σ $gamma_Q$ $psi_0j$ $Q_kj$"
    )
    found = [
        ("fondamentale (SLU)", ultimate, "resistenza"),
        ("rara", "$G_1$ + $G_2$ + $Q_k1$ + Σ $psi_0j$ $Q_kj$", "tensioni"),
        ("frequente", "$G_1$ + $G_2$ + $psi_11$ $Q_k1$ + Σ $psi_2j$ $Q_kj$", "fessurazione"),
        ("quasi permanente", "$G_1$ + $G_2$ + Σ $psi_2j$ $Q_kj$", "tensioni, fessurazione, frecce"),
    ]
    if seismic:
        found.append(
            ("sismica", "$E$ + $G_1$ + $G_2$ + Σ $psi_2j$ $Q_kj$", "resistenza, spostamenti")
        )
    rows = [[name, prose(expression), use] for name, expression, use in found]
    heads = ["Combinazione", "Espressione", "Impiego"]
    return Tabulation("Combinazioni delle azioni", heads, rows, full=True)


def columns_read(file: Reading) -> Tabulation:
    rows = [
        [c.head, c.meaning, c.unit, "cambiato" if c.turned else "invariato" if c.unit else ""]
        for c in file.columns
    ]
    return Tabulation("Colonne lette", ["Colonna", "Significato", "Unità", "Segno"], rows)


def rows_used(file: Reading) -> Tabulation:
    rows: list[Row] = []
    for use in file.uses:
        left_out = "; ".join(": ".join(each) for each in use.left_out) or "nessuna"
        notes = capital("; ".join(use.notes))
        rows.append([use.element, use.members, use.rows, use.lines, left_out, notes])
    heads = ["Elemento", "Aste", "Righe []", "Numeri di riga", "Non verificate", "Note"]
    caption = "Righe usate, e sollecitazioni non verificate con il loro valore massimo"
    return Tabulation(caption, heads, rows, full=True)


def places(elements: Sequence[Contribution]) -> dict[tuple[str, Sequence[str], bool], list[str]]:
    """The elements by environment, exposure classes, and whether these are the default."""
    found: dict[tuple[str, Sequence[str], bool], list[str]] = {}
    for e in elements:
        choice = e.settings.environment
        key = ENVIRONMENT_OF[choice.value], e.settings.exposures, not choice.source
        found.setdefault(key, []).append(e.summary.id)
    return found


def comparisons(elements: Sequence[Contribution]) -> Tabulation:
    rows = [
        ["" if index else e.summary.id, *row]
        for e in elements
        for index, row in enumerate(e.evidence)
    ]
    heads = ["Elemento", "Confronto", "Calcolo", "Stima", "Scarto [%]", "Rif."]
    return Tabulation("Confronti con calcoli semplificati", heads, rows, full=True)


def compares(elements: Sequence[Contribution], name: str) -> bool:
    """Whether the title of some comparison has this symbol in it."""
    return any(prose(f"${name}$") in row[0] for e in elements for row in e.evidence)
