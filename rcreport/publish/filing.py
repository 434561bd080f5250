"""The documents that go with the report in a filing, other than its drawings."""

from __future__ import annotations

from collections.abc import Callable

from rcreport.publish.workers import Job
from rcreport.report.assemble import assemble
from rcreport.report.document import Document
from rcreport.report.layout import Pages, Part
from rcreport.report.workbook import workbook

_REPORTS = {"materiali": "Relazione sui materiali", "manutenzione": "Piano di manutenzione"}


def documents(
    document: Document, fingerprint: str, lay_out: Callable[[Part], Job[Pages]]
) -> dict[str, bytes]:
    bodies = {
        name: lay_out(document.part(f"{name}.html", kind=kind, fingerprint=fingerprint))
        for name, kind in _REPORTS.items()
    }
    files = {"computo.xlsx": workbook(document, fingerprint)}
    for name, kind in _REPORTS.items():
        body = [bodies[name].result()]
        furniture = [lay_out(part).result() for part in document.furniture(body, kind=kind)]
        envelope = document.envelope(fingerprint, {}, kind=kind)
        files[f"{name}.pdf"] = assemble(body, furniture, envelope)
    return files
