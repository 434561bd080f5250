"""The document's styles, which follow `relazione.css`. An office restyles the report by editing them."""

from __future__ import annotations

from typing import NamedTuple

BLUE, GREY, GREEN, RED, AMBER = "1F4468", "555555", "1C6633", "A5231C", "7A5600"


def border(side: str, points: float, colour: str, space: int = 0) -> str:
    size = round(points * 8)
    return f'<w:{side} w:val="single" w:sz="{size}" w:space="{space}" w:color="{colour}"/>'


def _shade(colour: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour}"/>'


class Style(NamedTuple):
    """Sizes and gaps are in points. `name` is Word's own where it has the style built in."""

    name: str
    size: float = 0
    colour: str = ""
    gaps: tuple[float, float] = (0, 0)
    bold: bool = False
    italic: bool = False
    align: str = ""
    keep: bool = False  # with the next paragraph
    frame: str = ""  # its numbering, borders and shading
    indent: int = 0
    level: int = 0

    @property
    def id(self) -> str:
        return self.name.title().replace(" ", "").replace("Toc", "TOC")

    def xml(self, kind: str) -> str:
        before, after = (round(20 * gap) for gap in self.gaps)
        paragraph = '<w:basedOn w:val="Normal"/>' * (
            self.name != "Normal"
        ) + f'<w:next w:val="{BODY.id}"/>' * bool(self.level)
        layout = (
            "<w:keepNext/>" * self.keep
            + self.frame
            + f'<w:spacing w:before="{before}" w:after="{after}"/>'
            + f'<w:ind w:left="{20 * self.indent}"/>' * bool(self.indent)
            + f'<w:jc w:val="{self.align}"/>' * bool(self.align)
            + f'<w:outlineLvl w:val="{self.level - 1}"/>' * bool(self.level)
        )
        text = (
            "<w:b/>" * self.bold
            + "<w:i/>" * self.italic
            + f'<w:color w:val="{self.colour}"/>' * bool(self.colour)
            + f'<w:sz w:val="{round(2 * self.size)}"/>' * bool(self.size)
        )
        if kind == "paragraph":
            inner = f"{paragraph}<w:qFormat/><w:pPr>{layout}</w:pPr><w:rPr>{text}</w:rPr>"
        else:
            inner = f"<w:rPr>{text}{self.frame}</w:rPr>"
        default = ' w:default="1"' * (self.name == "Normal")
        return (
            f'<w:style w:type="{kind}"{default} w:styleId="{self.id}">'
            f'<w:name w:val="{self.name}"/>{inner}</w:style>'
        )


def _ruled(*borders: str) -> str:
    return f"<w:pBdr>{''.join(borders)}</w:pBdr>"


def _boxed(name: str, colour: str, fill: str) -> Style:
    frame = "<w:keepLines/>" + _ruled(border("left", 2.5, colour, 4)) + _shade(fill)
    return Style(name, gaps=(4, 7), frame=frame, indent=7)


NORMAL = Style("Normal")
BODY = Style("Body Text", gaps=(2, 4), align="both")
CELL = Style("Cella", 8.5)
HEAD = Style("Testa di colonna", 8.5, BLUE, keep=True)
FACT = Style("Dato di copertina", 11, gaps=(4, 4))
BULLET = Style("List Bullet", gaps=(0, 2), frame='<w:numPr><w:numId w:val="1"/></w:numPr>')
ITEM = Style("List", gaps=(0, 2))
GAP = Style("Stacco", 3)
CONTENTS = Style("TOC Heading", 17, BLUE, (0, 10), bold=True, keep=True)
_RULE = _ruled(border("bottom", 0.75, BLUE, 3))
_CAPTION = Style("caption", 8.5, gaps=(5, 4))
_TITLE = _ruled(border("top", 2, BLUE, 18), border("bottom", 0.5, BLUE, 18))
# By an element's tag, or by `.class`; the last of its classes that is here wins.
PARAGRAPH = {
    "p": BODY,
    "h1": Style("heading 1", 17, BLUE, (20, 10), bold=True, keep=True, frame=_RULE, level=1),
    "h2": Style("heading 2", 12, BLUE, (11, 4), bold=True, keep=True, level=2),
    "h3": Style("heading 3", 10, BLUE, (9, 3), bold=True, keep=True, level=3),
    "h4": Style("heading 4", 9.5, "", (7, 2), bold=True, keep=True, level=4),
    "caption": _CAPTION,
    "figcaption": _CAPTION,
    "figure": Style("Figura", gaps=(5, 0), align="center", keep=True),
    "blockquote": Style("Quote", gaps=(2, 4), indent=17),
    ".note": Style("Nota", 8.5, "444444", (2, 4)),
    ".quoted": Style("Valori richiamati", 8.5, gaps=(2, 2)),
    ".ref": Style("Riferimento", 7, "6B6B6B"),
    ".what": Style("Descrizione", 8),
    ".math": Style("Formula", 9, gaps=(1, 1)),
    ".clause": Style("Norma", 7, GREY),
    ".verdict": _boxed("Verifica", GREEN, "EEF4EF"),
    ".failed": _boxed("Verifica non soddisfatta", RED, "F9ECEA"),
    ".skipped": _boxed("Verifica non eseguita", AMBER, "FAF5E4"),
    ".kind": Style("Elaborato", 13, BLUE, (110, 12)),
    ".title": Style("Title", 26, BLUE, (0, 12), bold=True, frame=_TITLE),
    ".long": Style("Titolo lungo", 18, BLUE, (0, 12), bold=True, frame=_TITLE),
    ".subtitle": Style("Subtitle", 12, gaps=(0, 130)),
    ".fingerprint": Style("Impronta", 7.5, GREY, (6, 0)),
    ".level-1": Style("toc 1", gaps=(5, 0), bold=True),
    ".level-2": Style("toc 2", 9.5, indent=17),
    ".top": Style("header", 8, GREY, frame=_ruled(border("bottom", 0.25, "999999", 2))),
    ".bottom": Style("footer", 8, GREY),
}
CHARACTER = {
    "ok": Style("Verificato", colour=GREEN),
    "no": Style("Non verificato", colour=RED, bold=True),
    "skip": Style("Non eseguita", colour=AMBER, italic=True),
    "missing": Style("Da completare", colour="5C4200", italic=True, frame=_shade("FBEEB8")),
    "ref": Style("Rimando", 7, "6B6B6B"),
    "clause": Style("Paragrafo di norma", 7, GREY),
    "when": Style("Condizione", colour=GREY),
    "note": Style("Nota nel testo", 8.5, "444444"),
}


def _table(name: str, borders: str, side: int, more: str = "") -> str:
    margins = "".join(
        f'<w:{edge} w:w="{twips}" w:type="dxa"/>'
        for edge, twips in (("top", 20), ("left", side), ("bottom", 20), ("right", side))
    )
    return (
        f'<w:style w:type="table" w:styleId="{name}"><w:name w:val="{name}"/><w:tblPr>'
        f"<w:tblBorders>{borders}</w:tblBorders><w:tblCellMar>{margins}</w:tblCellMar>"
        f"</w:tblPr>{more}</w:style>"
    )


def sheet() -> str:
    """The contents of `w:styles`."""
    face = "Times New Roman"
    defaults = (
        f'<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="{face}" w:hAnsi="{face}" '
        f'w:cs="{face}" w:eastAsia="{face}"/><w:sz w:val="20"/><w:lang w:val="it-IT"/></w:rPr>'
        "</w:rPrDefault><w:pPrDefault><w:pPr><w:widowControl/></w:pPr></w:pPrDefault></w:docDefaults>"
    )
    own = NORMAL, CELL, HEAD, FACT, BULLET, ITEM, GAP, CONTENTS
    head = (
        f'<w:tblStylePr w:type="firstRow"><w:tcPr><w:tcBorders>{border("bottom", 0.25, BLUE)}'
        f"</w:tcBorders>{_shade('EEF2F7')}</w:tcPr></w:tblStylePr>"
    )
    faint = border("bottom", 0.25, "DCDCDC") + border("insideH", 0.25, "DCDCDC")
    return "".join(
        [
            defaults,
            *(style.xml("paragraph") for style in dict.fromkeys([*own, *PARAGRAPH.values()])),
            *(style.xml("character") for style in CHARACTER.values()),
            _table("Tabella", border("top", 0.75, BLUE) + border("bottom", 0.75, BLUE), 60, head),
            _table("Passi", faint, 30),
            _table("Impaginazione", "", 30),
        ]
    )
