"""Plates as PDF pages, written directly: a sheet has too many labels for an HTML engine."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path as File

from pikepdf import Dictionary, OutlineItem, Pdf

from rcreport.drawing.fonts import Typeface
from rcreport.drawing.ink import BOLD, Lettering
from rcreport.drawing.labels import POINT
from rcreport.drawing.plates import Plate
from rcreport.drawing.scene import Disc, Path

_BLACK, _GREY, _BLUE, _RED = "0 0 0", ".35 .35 .35", ".12 .27 .41", ".65 .14 .11"
# style -> (stroke, width in mm, dashes, fill). Any other style is drawn `thin`.
_PENS = {
    "thin": (_BLACK, 0.18, "", ""),
    "frame": (_BLACK, 0.5, "", ""),
    "rule": (".6 .6 .6", 0.13, "", ""),
    "blank": (_BLACK, 0.18, "", "1 .95 .6"),
    "ghost": (".55 .55 .55", 0.18, "", ""),
    "dashed": (_BLACK, 0.18, "1.5 .8", ""),
    "dimension": (_GREY, 0.13, "", ""),
    "leader": (_GREY, 0.13, "", ""),
    "axis": (_GREY, 0.13, "4 .8 .4 .8", ""),
    "concrete": (_BLACK, 0.25, "", ".94 .94 .94"),
    "solid": (_BLACK, 0.18, "", ".81 .81 .81"),
    "column": (_BLACK, 0.5, "", ".55 .55 .55"),
    "support": (_BLACK, 0.18, "", "1 1 1"),
    "stirrup": (_BLUE, 0.18, "", ""),
    "bar": (_BLACK, 0.05, "", _BLACK),
    "rebar": (_BLACK, 0.5, "", ""),
    "thin-bar": (_BLACK, 0.3, "", ""),
    "area": (_BLACK, 0.7, "", ""),
    "force": (_BLACK, 0.25, "", ""),
    "force-head": (_BLACK, 0.05, "", _BLACK),
}
_INKS = {"warning": _RED, "dimension": ".2 .2 .2"}
_UNKNOWN = "\ufffd"
_ARC = 0.5523  # of the radius, to the control points of a quarter of a circle
_DROP = 0.27  # of the size, from the middle of a line to its base


def _circle(disc: Disc) -> str:
    centre, way = complex(*disc.centre), complex(disc.radius)
    parts = [f"{centre.real + disc.radius:.3f} {centre.imag:.3f} m"]
    for _ in range(4):
        points = (centre + way * turn for turn in (1 + _ARC * 1j, _ARC + 1j, 1j))
        parts.append(" ".join(f"{p.real:.3f} {p.imag:.3f}" for p in points) + " c")
        way *= 1j
    return " ".join(parts)


def _strokes(items: Sequence[Path | Disc]) -> Iterator[str]:
    for style, run in groupby(items, lambda item: item.style):
        stroke, width, dashes, fill = _PENS.get(style, _PENS["thin"])
        yield f"{stroke} RG {width} w [{dashes}] 0 d" + f" {fill} rg" * bool(fill)
        closing = "b" if fill else "s"
        for item in run:
            if isinstance(item, Disc):
                yield f"{_circle(item)} {closing}"
            elif item.points[1:]:
                first, *rest = (f"{x:.3f} {y:.3f}" for x, y in item.points)
                yield f"{first} m {' l '.join(rest)} l {closing if item.closed else 'S'}"


class _Lettering:
    """The regular face, the bold one, and a spare for the letters that they lack."""

    def __init__(self, files: Sequence[File], texts: Sequence[Lettering]) -> None:
        wanted = [
            {c for text in texts if (text.style in BOLD) == bold for c in text.text}
            for bold in (False, True)
        ]
        self.faces = [Typeface(file, letters) for file, letters in zip(files, wanted, strict=False)]
        pairs = zip(self.faces, wanted, strict=True)
        if lacking := {c for face, letters in pairs for c in letters if c not in face.codes}:
            self.faces.append(Typeface(files[2], lacking | {_UNKNOWN}))

    def _found(self, letter: str, bold: bool) -> tuple[int, str]:
        if letter in self.faces[bold].codes:
            return int(bold), letter
        return 2, letter if letter in self.faces[2].codes else _UNKNOWN

    def set(self, text: Lettering) -> str:
        """Letters wider than their box are condensed."""
        letters = [self._found(letter, text.style in BOLD) for letter in text.text]
        (x0, y0, x1, y1), size = text.box, text.size * POINT
        room = y1 - y0 if text.upright else x1 - x0
        width = size * sum(self.faces[face].widths[letter] for face, letter in letters)
        along, start = size * room / max(width, room), text.align * max(room - width, 0)
        if text.upright:
            matrix: tuple[float, ...] = 0, along, -size, 0, (x0 + x1) / 2 + _DROP * size, y0 + start
        else:
            matrix = along, 0, 0, size, x0 + start, (y0 + y1) / 2 - _DROP * size
        runs = (
            f"/F{face} 1 Tf <{''.join(f'{self.faces[face].codes[c]:04x}' for _, c in run)}> Tj"
            for face, run in groupby(letters, lambda letter: letter[0])
        )
        place = " ".join(f"{value:.3f}" for value in matrix)
        return f"BT {_INKS.get(text.style, _BLACK)} rg {place} Tm {' '.join(runs)} ET"


def plot(pdf: Pdf, plates: Sequence[Plate], faces: Sequence[File]) -> None:
    """A page and a bookmark for each plate. `faces` are the regular, the bold and the spare."""
    texts = [text for plate in plates for put in plate.puts for text in put.ink.texts]
    lettering = _Lettering(faces, texts)
    fonts = {f"/F{index}": face.embedded(pdf) for index, face in enumerate(lettering.faces)}
    with pdf.open_outline() as outline:
        for index, plate in enumerate(plates):
            content = [f"q {1 / POINT:.6f} 0 0 {1 / POINT:.6f} 0 0 cm 1 j"]
            for x, y, ink in plate.puts:
                content += [f"q 1 0 0 1 {x:.3f} {y:.3f} cm", *_strokes(ink.items)]
                content += [*map(lettering.set, ink.texts), "Q"]
            width, height = (round(side / POINT, 3) for side in plate.format[1:])
            page = pdf.add_blank_page(page_size=(width, height))
            page.obj.Contents = pdf.make_stream("\n".join([*content, "Q"]).encode())
            page.obj.Resources = Dictionary(Font=Dictionary(fonts))
            mark = OutlineItem(f"{index + 1}. {plate.title}", index)
            mark.children.extend(OutlineItem(name, index) for name in plate.names)
            mark.is_closed = True
            outline.root.append(mark)
