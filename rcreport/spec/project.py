"""The project file as a whole. Each element is read on its own, so all errors come at once."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import Annotated, Any

from pydantic import Field

from rcreport.errors import InputError, Problem, Source, quoted, refusal
from rcreport.model.element import Element
from rcreport.model.project import Project
from rcreport.model.settings import Options
from rcreport.model.site import SITE, Site
from rcreport.spec import document, limits, values
from rcreport.spec.document import Entries, Items, Node, Text
from rcreport.spec.element import Context, ElementSpec
from rcreport.spec.fields import Reads, given, one_of, validate
from rcreport.spec.folder import Folder, decode
from rcreport.spec.forces import GivenForces
from rcreport.spec.heading import HeadingSpec
from rcreport.spec.matter import Matter
from rcreport.spec.settings import DetailField, SettingsSpec
from rcreport.spec.site import SiteSpec
from rcreport.spec.site import doubts as site_doubts

FORMAT = 1
SpecOf = Callable[[str], type[ElementSpec]]


def _format(text: Text) -> int:
    if text != str(FORMAT):
        raise ValueError(
            f"{quoted(text)} non è supportato: questa versione di rcreport legge il formato {FORMAT}"
        )
    return FORMAT


class ProjectSpec(SettingsSpec):
    formato: Annotated[int, Reads(_format, {"const": FORMAT})]
    progetto: HeadingSpec
    dettaglio: DetailField | None = None
    sito: SiteSpec | None = None
    elementi: Annotated[list[Any], Field(min_length=1, max_length=limits.ELEMENTS)]


def entry(node: Node, key: str) -> Any:
    """The value of a key, however it is spelled; None if there is none."""
    if not isinstance(node, Entries):
        return None
    return next((value for typed, value in node.items() if values.fold(typed) == key), None)


def _element_spec(
    node: Node, kinds: Collection[str], spec_of: SpecOf, site: Site | None
) -> ElementSpec:
    kind = entry(node, "tipo")
    if kind is None:
        raise refusal(node.source, f"ogni elemento vuole la chiave «tipo»: {', '.join(kinds)}")
    try:
        name = one_of(kinds).read(kind).value
    except ValueError as error:
        raise refusal(kind.source, f"tipo: {error}") from None
    return validate(spec_of(name), node, site)


def read_project(
    folder: Folder, name: str, kinds: Collection[str], spec_of: SpecOf
) -> tuple[Project, list[Problem]]:
    """The elements that could be read, and the problems of those that could not."""
    root, problems = document.parse(decode(folder.read(name, Source(name)), name), name)
    spec = site = None
    try:
        read = validate(ProjectSpec, root)
        spec, site = read, read.sito.build(read.progetto) if read.sito else None
    except InputError as error:
        problems += error.problems
    matter, context, notes = Matter(folder), None, {}
    if spec:
        options = Options(**given(detail=spec.dettaglio or spec.progetto.dettaglio))
        context = Context(
            spec, GivenForces(folder), options, spec.progetto.vita_nominale, site=site
        )
        context.doubts += site_doubts(site) if site else ()
        if (
            len(
                given(
                    a=spec.dettaglio,
                    b=spec.progetto.dettaglio,
                    c=spec.opzioni and spec.opzioni.dettaglio,
                )
            )
            > 1
        ):
            problems.append(
                Problem(spec.at("dettaglio"), "«dettaglio» è indicato più volte: tienine uno")
            )
    nodes = entry(root, "elementi")
    elements: dict[str, Element] = {}
    for node in nodes[: limits.ELEMENTS] if isinstance(nodes, Items) else ():
        try:
            element = _element_spec(node, kinds, spec_of, site)
            if site and element.id == SITE:
                raise refusal(element.source, "l'id «sito» è riservato ai passi del sito")
            if element.id in elements:
                line = elements[element.id].source.line
                message = (
                    f"l'id {quoted(element.id)} è già usato alla riga {line}: scegline un altro"
                )
                raise refusal(element.source, message)
            if context:
                elements[element.id] = element.build(context)
                if element.note:
                    notes[element.id] = matter.prose(element.note)
        except InputError as error:
            problems += error.problems
        if len(problems) > limits.PROBLEMS:
            break
    structures = [element for element in elements.values() if element.members]
    for other in elements.values():
        owners = (e for e in structures if other.id.startswith(f"{e.id}."))
        if owner := next(owners, None):
            message = f"l'id {quoted(other.id)} è riservato alle aste di {quoted(owner.id)}"
            problems.append(Problem(other.source, message))
    if spec is None:
        raise InputError(problems)
    heading = spec.progetto.build(matter)
    project = Project(
        name,
        heading,
        tuple(elements.values()),
        tuple(context.warnings() if context else ()),
        folder.files,
        notes,
        matter.images,
        matter.templates,
        context.forces.readings if context else (),
        site=site,
    )
    return project, problems + matter.problems
