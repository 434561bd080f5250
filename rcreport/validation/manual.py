"""Runs the reference cases and writes the manuale di validazione, with their project files."""

from __future__ import annotations

import platform
from pathlib import Path
from typing import NamedTuple

from rcreport import api
from rcreport._version import __version__
from rcreport.errors import Source
from rcreport.files import replace_files, shipped
from rcreport.model.project import Heading
from rcreport.report.assemble import Envelope, assemble
from rcreport.report.chapter import Chapter
from rcreport.report.layout import lay_out
from rcreport.report.templating import Templates
from rcreport.results.summary import Result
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


def _read(result: Result, value: Value) -> float:
    if callable(value.found):
        return value.found(result)
    return next(step.shown for step in result.references if step.id == value.found)


def write_manual(folder: Path) -> tuple[list[Comparison], Path]:
    files = {case.project: shipped("projects") / f"{case.project}.yaml" for case in CASES}
    results = {name: api.check(api.load(path)) for name, path in files.items()}
    rows = [
        Comparison(case, value, _read(results[case.project], value))
        for case in CASES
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
            cases=CASES,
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
