"""One part of the report as Word's paragraphs and tables, by the tags and classes of its HTML."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from rcreport.report.layout import Part
from rcreport.report.word import equations, runs, styles
from rcreport.report.word.pictures import picture
from rcreport.report.word.runs import Look, TextLine
from rcreport.report.word.source import TWIPS, Element, body_of, classes, contents, declared
from rcreport.report.word.styles import PARAGRAPH, Style
from rcreport.report.word.tables import Slot, table_xml

ROOM = {
    False: (170.0, 232.0),
    True: (257.0, 148.0),
}  # for a picture, by `landscape`, in millimetres
GAP = f'<w:p><w:pPr><w:pStyle w:val="{styles.GAP.id}"/></w:pPr></w:p>'
_BLOCKS = {
    "body", "p", "div", "h1", "h2", "h3", "h4", "h5", "h6", "ul", "ol", "li", "table", "figure",
    "figcaption", "blockquote", "section", "article", "header", "footer", "pre", "dl", "dt", "dd",
}  # fmt: skip
_INDENT = 360  # twips, for each level of a list
_SIGNING_LINE = (
    f"<w:p><w:pPr><w:keepNext/><w:pBdr>{styles.border('bottom', 0.5, '000000')}</w:pBdr>"
    '<w:spacing w:before="640"/><w:ind w:right="800"/></w:pPr></w:p>'
)


@dataclass(frozen=True)
class Fragment:
    """Stretches of XML, each with whether its pages are landscape, and the pictures they name."""

    stretches: list[tuple[bool, str]]
    media: dict[str, bytes]


class _Setting(NamedTuple):
    """What an element hands down to those within it."""

    width: float
    landscape: bool = False
    style: Style = styles.BODY
    align: str = ""
    keep: bool = False
    depth: int = 0
    pad: int = 0


def _is_block(item: Element | str) -> bool:
    if isinstance(item, str):
        return False
    own, above = classes(item), classes(item.getparent())
    if "title" in own and "top" in above:
        return False  # the page's header is one line
    return (
        item.tag in _BLOCKS
        or not {"picture", "toc", "logo"}.isdisjoint(own)
        or ("picture" in above and item.tag == "span")
    )


def _within(element: Element, outer: _Setting) -> _Setting:
    kinds, tag = classes(element), {"h5": "h4", "h6": "h4"}.get(element.tag, element.tag)
    if "long" in kinds and "title" not in kinds:
        kinds.remove("long")
    if "picture" in kinds:
        tag = "figure"
    elif tag == "span":
        tag = "figcaption"
    elif tag == "p" and outer.style is not styles.BODY:
        tag = ""  # in a list, a quotation or a cell
    style = PARAGRAPH.get(tag, outer.style)
    style = next((PARAGRAPH[f".{c}"] for c in reversed(kinds) if f".{c}" in PARAGRAPH), style)
    align = declared(element, "text-align") or "right" * ("num" in kinds)
    return outer._replace(
        width=ROOM[True][0] if "landscape" in kinds else outer.width,
        landscape=outer.landscape or "landscape" in kinds,
        style=style,
        align={"figcaption": "center"}.get(tag)
        or (align if align in ("left", "center", "right") else outer.align),
        keep=outer.keep or tag == "caption" or not {"lead", "keep"}.isdisjoint(kinds),
        depth=outer.depth + (tag in ("ul", "ol")),
    )


class _Flow:
    def __init__(self, part: Part) -> None:
        self.part = part
        self.media: dict[str, bytes] = {}
        # These wait for the next paragraph.
        self._marks, self._marker, self._new_page = "", "", False

    def _paragraph(self, items: list[Element | str], at: _Setting, owner: Element) -> str:
        room = at.width, ROOM[at.landscape][1]
        line = TextLine(lambda image: picture(self.part, image, room, self.media), owner.tag == "p")
        look = Look() if f".{owner.get('class')}" in PARAGRAPH else Look().within(owner)
        line.add(items, look)
        text = line.xml(look)
        return self._framed(text, at, line.floated, "toc" in classes(owner)) if text else ""

    def _framed(self, text: str, at: _Setting, tabbed: bool = False, dotted: bool = False) -> str:
        style, marker = at.style, self._marker
        if marker:
            style = styles.BULLET if marker == "•" else styles.ITEM
            text = (Look().run(marker) + "<w:r><w:tab/></w:r>") * (marker != "•") + text
        leader = ' w:leader="dot"' * dotted
        stop = f'<w:tabs><w:tab w:val="right"{leader} w:pos="{round(at.width * TWIPS)}"/></w:tabs>'
        hanging = f' w:hanging="{_INDENT}"' * bool(marker)
        layout = (
            "<w:keepNext/>" * at.keep
            + "<w:pageBreakBefore/>" * self._new_page
            + stop * tabbed
            + f'<w:ind w:left="{_INDENT * at.depth}"{hanging}/>' * bool(at.depth)
            + f'<w:ind w:right="{at.pad}"/>' * bool(at.pad and not at.depth)
            + f'<w:jc w:val="{at.align}"/>' * bool(at.align)
        )
        marks, self._marks, self._marker, self._new_page = self._marks, "", "", False
        return f'<w:p><w:pPr><w:pStyle w:val="{style.id}"/>{layout}</w:pPr>{marks}{text}</w:p>'

    def _cell(self, slot: Slot, at: _Setting) -> str:
        cell = slot.cell
        kinds = classes(next(cell.iterancestors("table")))
        style = styles.HEAD if cell.tag == "th" else styles.CELL
        if "facts" in kinds or "signature" in kinds:
            style = styles.FACT if "facts" in kinds else styles.NORMAL
        pad = declared(cell, "padding-right").removesuffix("em")
        twips = round((float(pad) - 0.44) * 170) if pad.replace(".", "", 1).isdecimal() else 0
        align = "right" * ("steps" in kinds and "clause" in classes(cell))
        inner = _Setting(slot.width, at.landscape, style, align, slot.keep, pad=max(twips, 0))
        xml = "".join(xml for _, xml in self.blocks(cell, inner))
        return xml or GAP

    def _table(self, table: Element, at: _Setting) -> Iterator[tuple[bool, str]]:
        for caption in table.findall("caption"):
            yield from self.blocks(caption, at._replace(align="center"))
        whole = "keep" in classes(table)
        yield at.landscape, table_xml(table, at.width, whole, lambda slot: self._cell(slot, at))
        yield at.landscape, GAP  # or Word would join it to the next table

    def _note(self, element: Element) -> None:
        if anchor := element.attrib.pop("id", ""):
            self._marks += runs.bookmark(runs.bookmark_name(anchor))
        if element.tag in ("h1", "h2"):
            self._marks += runs.bookmark(runs.NEXT_HEADING)
        if element.tag == "li":
            own = declared(element, "list-style-type")
            own = own.strip("' ") if own.startswith("'") else ""
            number = f"{len(list(element.itersiblings('li', preceding=True))) + 1}."
            self._marker = own or (number if element.getparent().tag == "ol" else "•")
        self._new_page |= "new-page" in classes(element)

    def blocks(self, element: Element, outer: _Setting) -> Iterator[tuple[bool, str]]:
        at, kinds = _within(element, outer), classes(element)
        self._note(element)
        if element.tag == "h1" and element.xpath("following-sibling::*[contains(@class, 'toc')]"):
            at = at._replace(style=styles.CONTENTS)
        if element.tag == "table":
            yield from self._table(element, at)
        elif "math" in kinds:
            for xml in equations.displayed(element, at.width):
                yield at.landscape, self._framed(xml, at)
        elif element.tag in ("a", "img"):
            yield at.landscape, self._paragraph([element], at, element)
        elif not len(element) and not element.text and element.xpath("self::div/parent::td"):
            yield at.landscape, _SIGNING_LINE
        else:
            for are_blocks, items in groupby(contents(element), _is_block):
                if are_blocks:
                    for item in items:
                        yield from self.blocks(item, at)
                else:
                    yield at.landscape, self._paragraph(list(items), at, element)


def _with_contents(blocks: list[str]) -> str:
    """The entries of a table of contents become the result of its field."""
    entry = tuple(f'<w:p><w:pPr><w:pStyle w:val="TOC{level}"' for level in "12")
    if places := [i for i, xml in enumerate(blocks) if xml.startswith(entry)]:
        start, end = runs.field('TOC \\o "1-2" \\h \\z')
        blocks[places[0]] = blocks[places[0]].replace("</w:pPr>", "</w:pPr>" + start, 1)
        blocks[places[-1]] = blocks[places[-1]].removesuffix("</w:p>") + end + "</w:p>"
    return "".join(blocks)


def fragment(part: Part) -> Fragment:
    flow = _Flow(part)
    blocks = flow.blocks(body_of(part.html), _Setting(ROOM[False][0]))
    stretches = [
        (landscape, _with_contents([xml for _, xml in same]))
        for landscape, same in groupby((b for b in blocks if b[1]), lambda block: block[0])
    ]
    return Fragment(stretches, flow.media)
