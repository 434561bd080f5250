"""Runs the reference cases and writes the manuale di validazione, with their project files."""

from __future__ import annotations

import platform
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup

from rcreport import api
from rcreport._version import __version__
from rcreport.errors import Source
from rcreport.files import replace_files, shipped
from rcreport.kinds import KINDS, kind_named
from rcreport.model.project import Heading
from rcreport.report import markup
from rcreport.report.assemble import Envelope, assemble
from rcreport.report.chapter import Chapter
from rcreport.report.layout import lay_out
from rcreport.report.tabulation import Row, Tabulation
from rcreport.report.templating import Templates
from rcreport.results.summary import Result
from rcreport.trace.numbers import fixed, number
from rcreport.validation import buildings, joint, torsion
from rcreport.validation.cases import CASES, ReferenceCase, Value

MANUAL = "manuale-di-validazione.pdf"


class Comparison(NamedTuple):
    case: ReferenceCase
    value: Value
    ours: float

    def deviation(self, reference: float | None) -> float | None:
        return reference and (self.ours - reference) / abs(reference)

    @property
    def agrees(self) -> bool:
        deviation = self.deviation(self.value.right or self.value.published)
        return deviation is not None and abs(deviation) <= self.value.tolerance


def _tabulate(comparisons: list[Comparison]) -> tuple[Tabulation, list[str]]:
    """One case's table, and the notes that its rows refer to."""
    notes = list(dict.fromkeys(each.value.reason for each in comparisons if each.value.reason))
    rows: list[Row] = []
    for each in comparisons:
        v, label = each.value, markup.prose(each.value.label)
        label += Markup(" [{}]").format(markup.unit(v.unit)) if v.unit else ""
        label += Markup(" <sup>({})</sup>").format(notes.index(v.reason) + 1) if v.reason else ""
        sources = (v.published, v.right)
        values = [x and number(x, 7) for x in sources]
        deviations = [fixed(100 * (each.deviation(x) or 0), 2) if x else None for x in sources]
        words = ("ok", "concorde") if each.agrees else ("no", "discorde")
        outcome = Markup('<span class="{}">{}</span>').format(*words)
        rows.append(
            [
                label,
                *values,
                number(each.ours, 6),
                *deviations,
                fixed(100 * v.tolerance, 1),
                outcome,
            ]
        )
    heads = ["Grandezza", "Pubblicato []", "Riferimento []", "rcreport []"]
    heads += ["Scarto dal pubblicato [%]", "Scarto dal riferimento [%]", "Tolleranza [%]", "Esito"]
    return Tabulation("Confronto dei risultati", heads, rows, full=True), notes


def _read(result: Result | None, value: Value) -> float:
    if isinstance(value.found, float):
        return value.found
    assert result
    if callable(value.found):
        return value.found(result)
    return next(step.shown for step in result.references if step.id == value.found)


def write_manual(folder: Path) -> tuple[list[Comparison], Path]:
    files = {case.project: shipped("projects") / f"{case.project}.yaml" for case in CASES}
    results = {name: api.check(api.load(path)) for name, path in files.items()}
    analysed = buildings.cases()
    cases = [*CASES, *analysed, joint.CASE, torsion.CASE]
    assert len({case.name for case in cases}) == len(cases), "two cases share a name"
    files |= {case.project: buildings.DATA / f"{case.project}.yaml" for case in analysed}
    files["risultati"] = buildings.EXPECTED
    rows = [
        Comparison(case, value, _read(results.get(case.project), value))
        for case in cases
        for value in case.values
    ]
    templates, heading = (
        Templates(),
        Heading(f"Manuale di validazione di rcreport {__version__}", Source("")),
    )
    machine = f"{platform.system()} {platform.machine()}, Python {platform.python_version()}"
    body = lay_out(
        templates.part(
            "validazione.html",
            Chapter("", {}),
            heading=heading,
            rows=rows,
            cases=cases,
            tabulate=lambda case: _tabulate([row for row in rows if row.case is case]),
            kinds=KINDS,
            kind_templates=dict.fromkeys(kind_named(kind).printing.template for kind in KINDS),
            machine=machine,
        )
    )
    furniture = lay_out(
        templates.part(
            "cornice.html",
            Chapter("", {}),
            heading=heading,
            sheets=body.landscape,
            first=1,
            total=len(body.landscape),
            kind="Manuale di validazione",
        )
    )
    info = {"Title": heading.title, "Producer": f"rcreport {__version__}"}
    pdf = assemble(
        [body], [furniture], Envelope(info, templates.text("metadati.xml", info=info, part=1))
    )
    replace_files(
        folder, {MANUAL: pdf} | {f"casi/{path.name}": path.read_bytes() for path in files.values()}
    )
    return rows, folder / MANUAL
