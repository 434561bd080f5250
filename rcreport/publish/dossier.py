"""All that one element of a project needs calculated, as one job with a result of plain data."""

from __future__ import annotations

import pickle
import zlib
from dataclasses import dataclass
from typing import NamedTuple

from rcreport.actions.site import site_actions
from rcreport.kinds import kind_named
from rcreport.kinds.elements import check_element
from rcreport.memory import collector_paused
from rcreport.model.element import Element
from rcreport.model.site import Site
from rcreport.publish import plates
from rcreport.publish.cache import key_of
from rcreport.report import viewer
from rcreport.report.chapter import Chapter
from rcreport.report.elements import Contribution, Family
from rcreport.report.layout import Pages, lay_out
from rcreport.report.templating import Templates
from rcreport.results.summary import FIRST_CHAPTER, references, site_steps
from rcreport.trace import record


class Order(NamedTuple):
    """The input of a further job, packed, so that one found in the cache need not be unpacked."""

    key: str
    packed: bytes

    @classmethod
    def of(cls, content: object) -> Order:
        return cls(key_of(content), zlib.compress(pickle.dumps(content), 1))


@dataclass(frozen=True)
class Dossier:
    """For an element or a member. `steps` and `viewer` are its pieces of the two traces, compressed."""

    contribution: Contribution
    chapter: list[Order]
    subject: Order
    is_drawn: bool
    steps: bytes
    viewer: bytes


@collector_paused()
def compile_dossiers(
    element: Element,
    number: int,
    note: str,
    templates: Templates,
    site: Site | None = None,
    has_plates: bool = False,
) -> list[Dossier]:
    """`number` is that of the element's chapter."""
    results = check_element(element)
    names, found = references(results, number, site), []
    family = Family(results[0], number, templates, names, kind_named, site_steps(site), has_plates)
    omitted = {step for result in results for step in result.omitted}
    for result, subject in zip(results, plates.subjects_of(element, results), strict=True):
        part, contribution = family.contribute(result, "" if result.owner else note)
        texts = record.lines(result.recorded, names, omitted), viewer.block(result, names, omitted)
        found.append(
            Dossier(
                contribution,
                [Order.of(piece) for piece in part.pieces()] if part else [],
                Order.of(subject),
                bool(subject.sheets),
                *(zlib.compress(text.encode(), 1) for text in texts),
            )
        )
    return found


class SiteDossier(NamedTuple):
    chapter: Order
    steps: bytes
    viewer: bytes


def compile_site(site: Site, templates: Templates) -> SiteDossier:
    actions, names = site_actions(site), references((), 0, site)
    part = templates.part("capitoli/sito.html", Chapter(str(FIRST_CHAPTER), names), s=actions)
    texts = record.lines(actions.recorded, names, ()), viewer.block(actions, names, ())
    return SiteDossier(Order.of(part), *(zlib.compress(text.encode(), 1) for text in texts))


def set_chapter(packed: bytes) -> Pages:
    return lay_out(pickle.loads(zlib.decompress(packed)))
