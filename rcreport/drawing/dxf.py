"""Plates as a DXF file: drawings full size in millimetres, and a paper layout for each plate."""

from __future__ import annotations

import io
import math
import re
from collections.abc import Sequence
from typing import NamedTuple

import ezdxf
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Layout

from rcreport.drawing.ink import BOLD, Ink, Lettering, line_at
from rcreport.drawing.labels import POINT
from rcreport.drawing.plates import Plate
from rcreport.drawing.scene import TICK, Path, Point, dimension_lines
from rcreport.drawing.sheets import cm

# layer -> (AutoCAD colour, line weight in 1/100 mm, the styles drawn on it)
_LAYERS = {
    "CALCESTRUZZO": (7, 35, ("concrete", "solid", "ghost", "column", "dashed")),
    "BARRE": (1, 50, ("rebar", "thin-bar", "bar", "area")),
    "STAFFE": (5, 25, ("stirrup",)),
    "QUOTE": (3, 13, ("dimension", "leader")),
    "ASSI": (8, 13, ()),  # and any style that no layer names
    "TESTI": (7, 18, ("text", "title", "warning")),
    "CARTIGLIO": (7, 25, ("frame",)),
    "DA_COMPILARE": (2, 25, ("blank",)),
    "FINESTRE": (8, 13, ()),
}
_LAYER_OF = {style: name for name, (_, _, styles) in _LAYERS.items() for style in styles}
_DASHES = {"axis": ("ASSE", (4, -0.8, 0.4, -0.8)), "dashed": ("TRATTI", (1.5, -0.8))}
_CAPITALS = 0.62  # a DXF text's height is that of its capitals
_ALIGNED = {
    0: TextEntityAlignment.MIDDLE_LEFT,
    0.5: TextEntityAlignment.MIDDLE_CENTER,
    1: TextEntityAlignment.MIDDLE_RIGHT,
}
_BY_LAYER = {"dimclrd": 256, "dimclrt": 256, "dimlwd": -1}
_PLAIN = re.compile(r"[^\\{}^%<>]*")  # what a dimension's text can hold with no control code


def literal(text: str) -> str:
    """Text that no CAD program reads as a control code."""
    text = re.sub(r"%{2,}", lambda run: "%%%" * len(run[0]), text)
    return text.replace("^", "^ ").replace("\\", "\u2216").replace("%<", "% <")


def _dimension_style(document: Drawing, scale: int) -> str:
    """In centimetres, with oblique ticks."""
    name = f"CM_{scale}"
    if name not in document.dimstyles:
        sizes = {"dimscale": scale, "dimtsz": TICK, "dimtxt": _CAPITALS * 7 * POINT, "dimgap": 0.3}
        value = {"dimlfac": 0.1, "dimdec": 1, "dimzin": 8, "dimdsep": ord(",")}
        look = {"dimse1": 1, "dimse2": 1, "dimdle": 0, "dimtad": 0, "dimtmove": 2}
        document.dimstyles.new(name, {**sizes, **value, **look, **_BY_LAYER, "dimtxsty": "TESTO"})
    return name


class _Pen(NamedTuple):
    """Draws in `space`, with the origin of a drawing at `origin`."""

    space: Layout
    origin: Point
    scale: int

    def at(self, point: Point) -> Point:
        x, y = (round(self.origin[i] + point[i] * self.scale, 3) for i in (0, 1))
        return x, y

    def _anchor(self, text: Lettering) -> Point:
        x0, y0, x1, y1 = text.box
        return self.at((x0 + text.align * (x1 - x0), (y0 + y1) / 2))

    def write(self, text: Lettering) -> None:
        style = "TITOLO" if text.style in BOLD else "TESTO"
        attributes = {"layer": _LAYER_OF.get(text.style, "TESTI"), "style": style}
        self.space.add_text(
            literal(text.text),
            height=round(_CAPITALS * text.size * POINT * self.scale, 3),
            rotation=90 * text.upright,
            dxfattribs=attributes | ({"color": 1} if text.style == "warning" else {}),
        ).set_placement(self._anchor(text), align=_ALIGNED[text.align])

    def _dimension(self, text: Lettering, ends: tuple[Point, Point]) -> None:
        """Where its text states the length, that is left for the CAD program to measure."""
        start, end = map(self.at, ends)
        measured = re.escape(cm(math.dist(start, end)))
        assert self.space.doc
        self.space.add_linear_dim(
            start,
            start,
            end,
            location=self._anchor(text),
            text=re.sub(f"^{measured}(?=$|;| \\()", "<>", text.text),
            angle=math.degrees(math.atan2(end[1] - start[1], end[0] - start[0])) % 180,
            dimstyle=_dimension_style(self.space.doc, self.scale),
            dxfattribs={"layer": "QUOTE"},
        ).render()

    def draw(self, ink: Ink) -> None:
        measured = {
            text: text.measures
            for text in ink.texts
            if text.measures and math.dist(*text.measures) > 1e-3 and _PLAIN.fullmatch(text.text)
        }
        replaced = {line for ends in measured.values() for line in dimension_lines(*ends)}
        for item in (item for item in ink.items if item not in replaced):
            own: dict[str, object] = {
                "layer": _LAYER_OF.get(item.style, "ASSI" if ink.scale else "CARTIGLIO")
            }
            if item.style in _DASHES:
                own |= {"linetype": _DASHES[item.style][0], "ltscale": self.scale}
            if not isinstance(item, Path):
                self.space.add_circle(self.at(item.centre), item.radius * self.scale, own)
                continue
            points = [self.at(point) for point in item.points]
            if item.style == "blank":
                self.space.add_solid([*points[:2], *points[:1:-1]], own)
                own = {"layer": "CARTIGLIO"}
            self.space.add_lwpolyline(points, close=item.closed, dxfattribs=own)
        for text in ink.texts:
            if text in measured:
                self._dimension(text, measured[text])
            else:
                self.write(text)


def _lay_out(document: Drawing, plate: Plate, name: str, title: str, top: float) -> Point:
    """Its drawings go into the model below `top`, scale by scale. Gives their right and their foot."""
    paper, model, right = document.layouts.new(name), document.modelspace(), 0.0
    paper.page_setup(size=plate.format[1:], margins=(0, 0, 0, 0), units="mm", scale=(1, 1))
    for x, y, ink in (put for put in plate.puts if not put.ink.scale):
        _Pen(paper, (x, y), 1).draw(ink)
    for scale in sorted({put.ink.scale for put in plate.puts} - {0}, reverse=True):
        puts = [put for put in plate.puts if put.ink.scale == scale]
        left, high = min(p.x + p.ink.box[0] for p in puts), max(p.y + p.ink.box[3] for p in puts)
        _Pen(model, (0, top), scale).write(line_at((0, 0), f"{title} - quote in cm", 11, "title"))
        top -= 10 * scale
        for x, y, ink in puts:
            pen = _Pen(model, ((x - left) * scale, top + (y - high) * scale), scale)
            pen.draw(ink)
            middle = (ink.box[0] + ink.box[2]) / 2, (ink.box[1] + ink.box[3]) / 2
            size = ink.width + 2, ink.height + 2
            centre = x + middle[0], y + middle[1]
            window = paper.add_viewport(centre, size, pen.at(middle), size[1] * scale)
            window.dxf.layer = "FINESTRE"
            right = max(right, pen.at(ink.box[2:])[0])
        top -= (high - min(p.y + p.ink.box[1] for p in puts) + 15) * scale
    return right, top


def _blank() -> Drawing:
    document = new("R2010", units=4)
    document.header["$LWDISPLAY"], document.header["$PSLTSCALE"] = 1, 0
    document.styles.add("TESTO", font="times.ttf")
    document.styles.add("TITOLO", font="timesbd.ttf")
    for name, dashes in _DASHES.values():
        document.linetypes.add(name, [sum(map(abs, dashes)), *dashes])
    for name, (colour, weight, _) in _LAYERS.items():
        document.layers.add(name, color=colour, lineweight=weight, plot=name != "FINESTRE")
    return document


def to_dxf(title: str, plates: Sequence[Plate]) -> bytes:
    """The same plates always give the same bytes: the file holds no date and no random id."""
    options = ezdxf.options  # type: ignore[attr-defined]
    before, options.write_fixed_meta_data_for_testing = (
        options.write_fixed_meta_data_for_testing,
        True,
    )
    try:
        document, width, foot = _blank(), 0.0, 0.0
        for number, plate in enumerate(plates, 1):
            right, foot = _lay_out(document, plate, f"Tavola {number}", title, foot)
            width = max(width, right)
        document.layouts.delete("Layout1")
        document.set_modelspace_vport(max(-foot, width * 0.7), (width / 2, foot / 2))
        for name in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(name)  # else they come in the order of a set
        stream = io.StringIO()
        document.write(stream)
    finally:
        options.write_fixed_meta_data_for_testing = before
    return stream.getvalue().encode()
