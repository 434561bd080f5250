"""`rcreport explain`: a step from the trace, or else from a calculation that goes further."""

from __future__ import annotations

import copy
from collections.abc import Iterator, Mapping
from dataclasses import replace

from rcreport import api
from rcreport._version import __version__
from rcreport.audit import derivation
from rcreport.audit.agreement import difference, element_of
from rcreport.audit.omissions import stands_for_omissions
from rcreport.errors import Source, quoted, refusal
from rcreport.model.element import Element
from rcreport.model.settings import Choice, Detail
from rcreport.results.summary import Result
from rcreport.review.revision import Revision
from rcreport.trace import Step

_RECALCULATED = "Non è registrato nella traccia: è ricalcolato ora dal progetto che essa contiene."
_COMPLETE = (
    "Non è tra i passi della relazione: è calcolato ora con «dettaglio: completo», "
    "e perciò è senza riferimenti."
)
_DISCORDANT = (
    "ATTENZIONE: il ricalcolo non dà gli esiti registrati nella traccia. Esegui «rcreport audit»."
)


def _in_full(structure: Element) -> Element:
    """A copy at `completo`, wherever in it the settings are held."""
    levels = (each.settings.options.detail for each in (structure, *structure.members))
    return copy.deepcopy(structure, {id(level): Choice(Detail.FULL) for level in levels})


def _complete(result: Result, name: str) -> dict[Step, str]:
    """All the steps of the structure that an id points into. They have no references."""
    owners = {e.owner for e in result.elements if e.owner and element_of(name) in (e.id, e.owner)}
    structures = tuple(_in_full(e) for e in result.project.elements if e.id in owners)
    if not structures:
        return {}
    return dict.fromkeys(api.check(replace(result.project, elements=structures)).references, "")


def _places(revision: Revision, name: str) -> Iterator[tuple[Mapping[Step, str], list[str]]]:
    """Where to look, cheapest first, and what to say of a step found there."""
    recorded, delivered, doubts = revision.steps, revision.delivered, []
    yield recorded, []
    if delivered and delivered.program != f"rcreport {__version__}":
        return
    if delivered:
        if difference(delivered.verdicts, revision.result.as_dict()) is not None:
            doubts.append(_DISCORDANT)
        yield revision.result.references, [_RECALCULATED, *doubts]
    yield _complete(revision.result, name), [_COMPLETE, *doubts]


def explain(revision: Revision, wanted: str) -> list[str]:
    """`wanted` is an id, or the short reference printed in the report."""
    name = wanted.strip().strip("[]")
    ids: dict[str, None] = {}
    for references, remarks in _places(revision, name):
        if step := derivation.find(references, name):
            lines = [
                step.id,
                *remarks,
                *derivation.tree(step, references, revision.line),
                *derivation.rows(step),
            ]
            return ["".join(c if c.isprintable() else " " for c in line) for line in lines]
        ids |= dict.fromkeys(known.id for known in references)
    message = f"il passo {quoted(wanted)} non esiste"
    program = revision.delivered.program if revision.delivered else f"rcreport {__version__}"
    if program != f"rcreport {__version__}" and any(map(stands_for_omissions, revision.steps)):
        message = (
            f"il passo {quoted(wanted)} non è nella traccia, e quelli omessi li ricalcola solo "
            f"la versione che l'ha scritta, {quoted(program)}"
        )
    raise refusal(Source(str(revision.path)), f"{message}: {derivation.advice(ids, name)}")
