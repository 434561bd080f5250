"""Panels on standard sheets (tavole), each with its title block and its box of materials."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from rcreport.drawing.ink import LEADING, Ink, Lettering, ink_of, line_at, paragraphs
from rcreport.drawing.packing import Put, places
from rcreport.drawing.panels import Panel
from rcreport.drawing.scene import Canvas, Point

_LEFT, _EDGE, _INSET, _GAP = 20.0, 10.0, 2.0, 3.0
_BLOCK = 180.0, 42.0
_MOST_NAMED = 12
_SHEET = 60_000.0  # mm² of paper that are worth one sheet less
_NOTES = (
    "Quote in cm, diametri in mm, livelli in m; z è l'ascissa dal primo asse, o dalla punta "
    "dello sbalzo di sinistra. Le scale valgono sul foglio stampato al 100%.",
    "Mandrino minimo delle barre piegate: 4Ø fino a Ø16, 7Ø oltre (EC2 §8.3, prospetto 8.1N); lo "
    "schiacciamento del calcestruzzo nella piega non è verificato. Le lunghezze sono la somma dei "
    "tratti, senza detrarre le curve.",
)


class Format(NamedTuple):
    name: str
    width: float
    height: float


FORMATS = Format("A3", 420, 297), Format("A2", 594, 420), Format("A1", 841, 594)
_A0 = Format("A0", 1189, 841)


class TitleBlock(NamedTuple):
    """What every sheet says of the work. A blank is highlighted."""

    work: str
    client: str
    site: str
    designer: str
    revision: str
    date: str


class Plate(NamedTuple):
    """`names` are the elements on it. Its origin is its bottom left corner."""

    number: str
    title: str
    names: tuple[str, ...]
    format: Format
    puts: tuple[Put, ...]
    series: str


class _Page(NamedTuple):
    title: str
    format: Format
    band: float
    panels: list[tuple[Point, Panel]]


def _listed(names: Sequence[str]) -> str:
    rest = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + f" e altri {rest}" * (rest > 0)


def _specification(panels: Sequence[Panel], paper: Format, top: float) -> list[Lettering]:
    """The lines of the box of materials, from `top` down."""
    users: dict[str, dict[str, None]] = defaultdict(dict)
    for series, text in (each for panel in panels for each in panel.materials):
        users[text][series] = None
    lines = [("Materiali e prescrizioni", 8.5, "title")]
    lines += [(f"{', '.join(who).capitalize()}: {text}.", 8, "text") for text, who in users.items()]
    lines += [(note, 7.0, "text") for note in _NOTES]
    if failed := list(dict.fromkeys(name for panel in panels for name in panel.failed)):
        lines.append((f"NON VERIFICATI: {_listed(failed)}. Vedi la relazione.", 8.5, "warning"))
    width = paper.width - _LEFT - _EDGE - _BLOCK[0] - 2 * _INSET
    return paragraphs((_LEFT + _INSET, top - _INSET), width, lines)


def _band(panels: Sequence[Panel], paper: Format) -> float:
    return max(_BLOCK[1], _INSET - _specification(panels, paper, 0)[-1].box[1])


def _paged(panels: Sequence[Panel], paper: Format) -> list[_Page]:
    """None at all if a panel is too large."""
    band, pages = _band(panels, paper), []
    width = paper.width - _LEFT - _EDGE - 2 * _INSET
    height = paper.height - 2 * _EDGE - band - 2 * _INSET
    while panels:
        spots = places((panel.group[:2] for panel in panels), width, height, _GAP)
        if not spots:
            return []
        right = max(x + panels[index].group.width for index, (x, _) in spots.items())
        foot = max(y + panels[index].group.height for index, (_, y) in spots.items())
        dx, dy = (width - right) / 2, (height - foot) / 2  # together, they go in the middle
        placed = [((x + dx, y + dy), panels[index]) for index, (x, y) in spots.items()]
        pages.append(_Page(panels[0].series, paper, band, placed))
        panels = [panel for index, panel in enumerate(panels) if index not in spots]
    return pages


def _trimmed(pages: list[_Page]) -> list[_Page]:
    """With the last on the smallest format that takes it."""
    rest = [panel for _, panel in pages[-1].panels]
    alone = (own for paper in FORMATS if len(own := _paged(rest, paper)) == 1)
    return pages[:-1] + next(alone, pages[-1:])


def _pages(panels: Sequence[Panel]) -> list[_Page]:
    """In the format that uses least paper, where each further sheet counts as some waste."""
    if options := [_trimmed(pages) for paper in FORMATS if (pages := _paged(panels, paper))]:
        return min(options, key=lambda own: sum(math.prod(p.format[1:]) + _SHEET for p in own))
    width = max(panel.group.width for panel in panels) + _LEFT + _EDGE + 2 * _INSET
    height = max(panel.group.height for panel in panels) + 2 * (_EDGE + _INSET) + _band(panels, _A0)
    grown = Format("fuori formato", max(math.ceil(width), 1189), max(math.ceil(height), 841))
    return _paged(panels, _A0) or _paged(panels, grown)


def _fitted(corner: Point, room: Point, text: str, size: float, style: str) -> list[Lettering]:
    """Smaller, down to 6 points, until it fits; what is still left over ends in dots."""
    while True:
        lines = paragraphs(corner, room[0], [(text, size, style)])
        most = max(int(room[1] / (size * LEADING)), 1)
        if len(lines) <= most:
            return lines
        if size <= 6:
            last = lines[most - 1]
            return [*lines[: most - 1], last._replace(text=last.text[:-1] + "…")]
        size -= 1


def _furniture(page: _Page, block: TitleBlock, number: str, title: str, footer: str) -> Ink:
    paper, canvas, panels = page.format, Canvas(), [panel for _, panel in page.panels]
    right, left = paper.width - _EDGE, paper.width - _EDGE - _BLOCK[0]
    scales = sorted({put.ink.scale for panel in panels for put in panel.group.puts} - {0})
    scale = ", ".join(f"1:{each}" for each in scales) or "–"
    # Rows from the top: their height, and each cell's width, name, value and size.
    rows = (
        (11, [(180, "Opera", block.work, 11)]),
        (9, [(90, "Committente", block.client, 9), (90, "Località", block.site, 9)]),
        (9, [(90, "Progettista", block.designer, 9), (22, "Revisione", block.revision, 9),
             (26, "Data", block.date, 9), (42, "Formato", paper.name, 9)]),
        (13, [(112, "Titolo", title, 12), (26, "Scala", scale, 9), (42, "Tavola", number, 16)]),
    )  # fmt: skip
    texts, top = _specification(panels, paper, _EDGE + page.band), _EDGE + _BLOCK[1]
    for height, cells in rows:
        x = left
        for width, name, value, size in cells:
            canvas.box(x, top, x + width, top - height, "thin" if value.strip() else "blank")
            texts.append(line_at((x + 1.2, top - 0.7), name, 6))
            room, style = (width - 2.4, height - 3.4), "title" if size > 9 else "text"
            texts += _fitted(
                (x + 1.2, top - 3.4), room, value.strip() or "da compilare", size, style
            )
            x += width
        top -= height
    canvas.box(_LEFT, _EDGE, left, _EDGE + page.band, "thin")
    canvas.box(left, _EDGE, right, _EDGE + _BLOCK[1], "frame")
    canvas.box(_LEFT, _EDGE, right, paper.height - _EDGE, "frame")
    texts += [line_at((_LEFT, _EDGE - 1), footer, 6)] * bool(footer)
    return ink_of(canvas.items, texts)


def plates_of(
    panels: Sequence[Panel], block: TitleBlock, code: str = "", footer: str = ""
) -> list[Plate]:
    """Series by series. They are numbered from 1, after the `code` of a set of their own."""
    series: dict[str, list[Panel]] = defaultdict(list)
    for panel in panels:
        series[panel.series].append(panel)
    titled = [
        (page, page.title + f" ({index} di {len(pages)})" * bool(pages[1:]))
        for pages in map(_pages, series.values())
        for index, page in enumerate(pages, 1)
    ]
    plates = []
    for count, (page, title) in enumerate(titled, 1):
        number = code + f"/{count}" * bool(titled[1:]) if code else f"{count} di {len(titled)}"
        puts = [Put(0, 0, _furniture(page, block, number, title, footer))]
        for (x, y), panel in page.panels:
            puts += panel.group.at(_LEFT + _INSET + x, page.format.height - _EDGE - _INSET - y)
        names = tuple(name for _, panel in page.panels for name in panel.names)
        plates.append(Plate(number, title, names, page.format, tuple(puts), page.title))
    return plates


def index_of(plates: Sequence[Plate]) -> list[tuple[str, str]]:
    """The numbers of each series' sheets, as "7–8", and its title."""
    numbers: dict[str, list[int]] = defaultdict(list)
    for count, plate in enumerate(plates, 1):
        numbers[plate.series].append(count)
    return [(f"{n[0]}" + f"–{n[-1]}" * bool(n[1:]), title) for title, n in numbers.items()]
