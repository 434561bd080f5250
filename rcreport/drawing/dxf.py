"""Sheets as a DXF file: full size in millimetres, one above the other, on layers by role."""

from __future__ import annotations

import io
import re
from collections.abc import Sequence

import ezdxf
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from rcreport.drawing import labels
from rcreport.drawing.scene import Disc, Path, Point
from rcreport.drawing.sheets import Sheet

# layer -> (AutoCAD colour, line weight in 1/100 mm, the styles drawn on it)
_LAYERS = {
    "CALCESTRUZZO": (7, 35, ("concrete", "solid", "ghost")),
    "BARRE": (1, 50, ("rebar", "thin-bar", "bar", "area")),
    "STAFFE": (5, 25, ("stirrup",)),
    "QUOTE": (3, 13, ("dimension", "leader")),
    "ASSI": (8, 13, ("axis", "force", "thin")),
    "TESTI": (7, 18, ("text", "title")),
}
_LAYER_OF = {style: name for name, (_, _, styles) in _LAYERS.items() for style in styles}
_CAPITALS = 0.62  # a DXF text's height is that of its capitals


def literal(text: str) -> str:
    """Text that no CAD program reads as a control code."""
    text = re.sub(r"%{2,}", lambda run: "%%%" * len(run[0]), text)
    return text.replace("^", "^ ").replace("\\", "\u2216")


def _draw(document: Drawing, sheet: Sheet, title: str, floor: float) -> None:
    space, scale = document.modelspace(), sheet.scale

    def at(point: Point) -> Point:
        return round(point[0] * scale, 3), round(floor + point[1] * scale, 3)

    def write(text: str, middle: Point, size: float, layer: str, rotation: float = 0) -> None:
        height = round(_CAPITALS * size * labels.POINT * scale, 3)
        attributes = {"layer": layer, "style": "TESTO"}
        entity = space.add_text(
            literal(text), height=height, rotation=rotation, dxfattribs=attributes
        )
        entity.set_placement(at(middle), align=TextEntityAlignment.MIDDLE_CENTER)

    for item in sheet.scene.items:
        layer = {"layer": _LAYER_OF[item.style]}
        if isinstance(item, Path):
            space.add_lwpolyline(map(at, item.points), close=item.closed, dxfattribs=layer)
        elif isinstance(item, Disc):
            space.add_circle(at(item.centre), item.radius * scale, dxfattribs=layer)
    for placed in labels.place(sheet.scene):
        label, (x0, y0, x1, y1) = placed.label, placed.box
        write(
            label.text,
            ((x0 + x1) / 2, (y0 + y1) / 2),
            label.size,
            _LAYER_OF[label.style],
            90 * label.upright,
        )
        if placed.moved:
            space.add_line(
                at(placed.anchor), at(labels.nearest(placed)), dxfattribs={"layer": "QUOTE"}
            )
    caption = f"{title} - {sheet.title} - scala 1:{scale}, quote in cm. {sheet.note}".strip()
    write(caption, (sheet.scene.width / 2, sheet.scene.height + 5), 10, "TESTI")


def to_dxf(title: str, sheets: Sequence[Sheet]) -> bytes:
    """The same sheets always give the same bytes: the file holds no date and no random id."""
    options = ezdxf.options  # type: ignore[attr-defined]
    before, options.write_fixed_meta_data_for_testing = (
        options.write_fixed_meta_data_for_testing,
        True,
    )
    try:
        document = new("R2010", units=4)
        document.styles.add("TESTO", font="times.ttf")
        for name, (colour, weight, _) in _LAYERS.items():
            document.layers.add(name, color=colour, lineweight=weight)
        floor = 0.0
        for sheet in reversed(sheets):
            _draw(document, sheet, title, floor)
            floor += (sheet.scene.height + 18) * sheet.scale
        width = max(sheet.scene.width * sheet.scale for sheet in sheets)
        document.set_modelspace_vport(max(floor, width * 0.7), (width / 2, floor / 2))
        for name in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(name)  # else they come in the order of a set
        stream = io.StringIO()
        document.write(stream)
    finally:
        options.write_fixed_meta_data_for_testing = before
    return stream.getvalue().encode()
