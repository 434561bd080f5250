"""A part's HTML as a tree, and text made safe for XML."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any
from xml.sax.saxutils import escape

import lxml.html

Element = Any  # lxml has no types of its own
TWIPS = 1440 / 25.4  # in a millimetre
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_SPACES = re.compile(r"[ \t\r\n]+")
_UNSEEN = ("script", "style", "template", "title")


def cleaned(text: str) -> str:
    return _NOT_XML.sub(" ", text)


def escaped(text: str) -> str:
    return escape(cleaned(text), {'"': "&quot;"})


def body_of(html: str) -> Element:
    """A root's sign is dropped, since an equation draws its own."""
    html = cleaned(html).replace('√<span class="root">', '<span class="root">')
    parser = lxml.html.HTMLParser(encoding="utf-8", remove_comments=True, huge_tree=True)
    page = lxml.html.document_fromstring((html + "<p></p>").encode(), parser)
    for element in list(page.iter(*_UNSEEN)):
        element.drop_tree()
    return page


def classes(element: Element) -> list[str]:
    return str(element.get("class", "")).split()


def declared(element: Element, name: str) -> str:
    """A property in an element's own `style`."""
    found = re.search(rf"(?:^|;) *{name} *:([^;]*)", element.get("style", ""))
    return found[1].strip() if found else ""


def width_of(element: Element, room: float) -> float:
    """In millimetres, or 0 if it has none of its own."""
    found = re.fullmatch(r"(\d+(?:\.\d*)?)(mm|cm|%)", declared(element, "width"))
    return float(found[1]) * {"mm": 1, "cm": 10, "%": room / 100}[found[2]] if found else 0


def contents(element: Element) -> Iterator[Element | str]:
    """Its texts and its children, in order."""
    if element.text:
        yield _SPACES.sub(" ", cleaned(element.text))
    for child in element:
        if isinstance(child.tag, str):
            yield child
        if child.tail:
            yield _SPACES.sub(" ", cleaned(child.tail))
