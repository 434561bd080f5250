"""The inside of one paragraph: text, links, bookmarks and fields."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Iterable
from typing import NamedTuple

from rcreport.report.assemble import LINK
from rcreport.report.word import equations
from rcreport.report.word.source import Element, classes, contents, escaped
from rcreport.report.word.styles import CHARACTER

FLOATS = {"word", "right", "clause", "page"}  # classes set against the right margin
NEXT_HEADING = "titolo"  # a bookmark that gets its number when the parts are joined
_TAB = "<w:r><w:tab/></w:r>"


def bookmark_name(anchor: str) -> str:
    """Word allows few characters in one, and an anchor may hold a user's id."""
    prefix = "_Toc" if anchor.startswith("titolo-") else "_Ref"
    return prefix + str(int(hashlib.sha256(anchor.encode()).hexdigest()[:15], 16))


def bookmark(name: str) -> str:
    return f'<w:bookmarkStart w:id="0" w:name="{name}"/><w:bookmarkEnd w:id="0"/>'


def _mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def field(code: str) -> tuple[str, str]:
    """What goes before and after a field's result. `code` is never a user's text."""
    instruction = f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return _mark("begin") + instruction + _mark("separate"), _mark("end")


class Look(NamedTuple):
    style: str = ""
    bold: bool = False
    italic: bool = False
    shift: str = ""

    def within(self, element: Element) -> Look:
        tag = element.tag
        return Look(
            next((CHARACTER[c].id for c in classes(element) if c in CHARACTER), self.style),
            self.bold or tag in ("b", "strong") or "word" in classes(element),
            self.italic or tag in ("i", "em"),
            {"sub": "subscript", "sup": "superscript"}.get(tag, self.shift),
        )

    def run(self, text: str) -> str:
        own = (
            f'<w:rStyle w:val="{self.style}"/>' * bool(self.style)
            + "<w:b/>" * self.bold
            + "<w:i/>" * self.italic
            + f'<w:vertAlign w:val="{self.shift}"/>' * bool(self.shift)
        )
        own = f"<w:rPr>{own}</w:rPr>" if own else ""
        return f'<w:r>{own}<w:t xml:space="preserve">{escaped(text)}</w:t></w:r>'


class TextLine:
    """Spaces collapse as in HTML. `floated` tells that it needs a tab stop at the right margin."""

    def __init__(self, picture: Callable[[Element], str], bracketed: bool = False) -> None:
        self._picture, self._bracketed = picture, bracketed
        self._pieces: list[str] = []
        self._floats: list[Element] = []
        self._begun = self._space = self.floated = False

    def _put(self, xml: str) -> None:
        self._pieces += [Look().run(" ") * self._space, xml]
        self._begun, self._space = True, False

    def _text(self, text: str, look: Look) -> None:
        space = self._begun and (self._space or text.startswith(" "))
        if words := text.strip(" "):
            self._pieces.append(look.run(" " * space + words))
            self._begun, space = True, text.endswith(" ")
        self._space = space

    def add(self, items: Iterable[Element | str], look: Look) -> None:
        for item in items:
            if isinstance(item, str):
                self._text(item, look)
            elif FLOATS.intersection(classes(item)):
                self._floats.append(item)
            else:
                self._element(item, look.within(item))

    def _element(self, element: Element, look: Look) -> None:
        if anchor := element.get("id"):
            self._pieces.append(bookmark(bookmark_name(anchor)))
        kinds, target = classes(element), element.get("href", "")
        if element.tag == "br":
            self._pieces.append("<w:r><w:br/></w:r>")
            self._begun = self._space = False
        elif element.tag == "img":
            self._put(self._picture(element))
        elif equations.is_built(element):
            self._put(equations.lone(element))
        elif "ref" in kinds and self._bracketed:
            self.add(["[", *contents(element), "]"], look)
        elif target.startswith(LINK):
            self._put(f'<w:hyperlink w:anchor="{bookmark_name(target.removeprefix(LINK))}">')
            self.add(contents(element), look)
            self._pieces.append("</w:hyperlink>")
        else:
            self.add(contents(element), look)

    def xml(self, look: Look) -> str:
        while self._floats:
            element, self.floated = self._floats.pop(0), True
            target = element.getparent().get("href", "").removeprefix(LINK)
            paged = target and "page" in classes(element)
            start, end = field(f"PAGEREF {bookmark_name(target)} \\h") if paged else ("", "")
            self._pieces += [_TAB, start]
            self._begun = self._space = False
            self._element(element, look.within(element))
            self._pieces.append(end)
        return "".join(self._pieces)
