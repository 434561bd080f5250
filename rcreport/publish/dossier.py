"""All that one element of a project needs calculated, as one job with a result of plain data."""

from __future__ import annotations

import pickle
import zlib
from dataclasses import dataclass
from typing import NamedTuple

from rcreport.kinds.elements import check_element
from rcreport.memory import collector_paused
from rcreport.model.project import Element
from rcreport.publish.cache import key_of
from rcreport.report import viewer
from rcreport.report.elements import Contribution, contribute
from rcreport.report.figures import drawings
from rcreport.report.layout import Pages, lay_out
from rcreport.report.templating import Templates
from rcreport.results.summary import references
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
    """For one chapter. `steps` and `viewer` are its pieces of the two traces, compressed."""

    contribution: Contribution
    chapter: Order
    drawing: Order | None
    steps: bytes
    viewer: bytes


@collector_paused()
def compile_dossiers(
    element: Element, first: int, note: str, templates: Templates
) -> list[Dossier]:
    """`first` is the number of the element's chapter; a frame's members take the following ones."""
    family = check_element(element)
    names, found = references(family, first), []
    for number, result in enumerate(family, first):
        part, contribution = contribute(
            result, family, number, note if number == first else "", templates, names
        )
        sheets = drawings.of_element(result, paged=False)
        steps = record.lines(result.trace.steps.values(), names)
        packed = (
            zlib.compress(text.encode(), 1) for text in (steps, viewer.block(result, number, names))
        )
        found.append(
            Dossier(
                contribution,
                Order.of(part),
                Order.of((result.id, sheets)) if sheets else None,
                *packed,
            )
        )
    return found


def set_chapter(packed: bytes) -> Pages:
    return lay_out(pickle.loads(zlib.decompress(packed)))


@collector_paused()
def draw(packed: bytes) -> bytes:
    from rcreport.drawing.dxf import to_dxf

    return to_dxf(*pickle.loads(zlib.decompress(packed)))
