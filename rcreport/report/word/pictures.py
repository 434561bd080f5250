"""Figures and the engineer's images as pictures in the text."""

from __future__ import annotations

import hashlib
import io

from PIL import Image

from rcreport.report.figures.svg import to_png
from rcreport.report.layout import Part
from rcreport.report.word.source import Element, classes, escaped, width_of

_DPI = 300
_EMU = 36000  # in a millimetre
_PIXEL = 25.4 / 96  # millimetres, as CSS has it
_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006"


def picture(part: Part, image: Element, room: tuple[float, float], media: dict[str, bytes]) -> str:
    """A run with the picture, within `room` in millimetres. Its file is added to `media`."""
    address = image.get("src", "")
    if address.startswith("figura:"):
        scene = part.scenes[int(address.partition(":")[2])]
        data, width, height = to_png(scene, _DPI), scene.width, scene.height
    elif address in part.images:
        data = part.images[address]
        width, height = (side * _PIXEL for side in Image.open(io.BytesIO(data)).size)
        room = (70, 30) if "logo" in classes(image) else (room[0], 110)
    else:
        return ""
    scale = min((width_of(image, room[0]) or width) / width, room[0] / width, room[1] / height)
    name = "immagine" + hashlib.sha256(data).hexdigest()[:16]
    media[name] = data
    size = f'cx="{round(width * scale * _EMU)}" cy="{round(height * scale * _EMU)}"'
    label = f'id="0" name="{name}" descr="{escaped(image.get("alt", ""))}"'
    return (
        '<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0">'
        f"<wp:extent {size}/><wp:docPr {label}/>"
        f'<a:graphic><a:graphicData uri="{_DRAWING}/picture"><pic:pic>'
        f"<pic:nvPicPr><pic:cNvPr {label}/><pic:cNvPicPr/></pic:nvPicPr>"
        f'<pic:blipFill><a:blip r:embed="{name}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"/>'
        "</pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )
