"""A footing's pressures with its punching perimeter, and its working drawing."""

from __future__ import annotations

import math

import numpy as np

from rcreport.drawing.scene import Disc, Label, Point, Scene
from rcreport.drawing.sheets import PORTRAIT, TEXT, Sheet, cm, piece_label
from rcreport.mechanics import contact
from rcreport.members.footing.overhang import Overhang
from rcreport.members.footing.result import FootingResult
from rcreport.trace import Check
from rcreport.trace.numbers import fixed, number

_CORNERS = ((1, 1), (-1, 1), (-1, -1), (1, -1))
_SCALES = (20, 25, 50, 100, 200, 500)


def pressures(result: FootingResult, punching: Check) -> Scene:
    """In plan and along X, in the case of a check of punching."""
    (b_x, b_y), (c_x, c_y) = ([s.value for s in pair] for pair in (result.body.b, result.body.c))
    plane, a = result.loads[punching].solved, punching.capacity.inputs[-1].value
    scale = 56 / max(b_x, b_y)
    scene = Scene(width=160, height=max(b_y * scale, 40) + 20)
    scene.legend = [("diagram", "area reagente"), ("dashed", "perimetro di punzonamento")]

    def at(x: float, y: float) -> Point:
        return 42 + x * scale, (scene.height - 6) / 2 + y * scale

    def pressure(x: float, y: float) -> float:
        return max(float(plane @ [1, x, y]), 0.0)

    scene.box(*at(-b_x / 2, -b_y / 2), *at(b_x / 2, b_y / 2), "support")
    scene.shape([at(*point) for point in contact.outline(plane, b_x, b_y)], "diagram")
    scene.box(*at(-c_x / 2, -c_y / 2), *at(c_x / 2, c_y / 2), "solid")
    around = [
        at(i * c_x / 2 + a * math.cos(angle), j * c_y / 2 + a * math.sin(angle))
        for quarter, (i, j) in enumerate(_CORNERS)
        for angle in np.linspace(quarter, quarter + 1, 13) * math.pi / 2
    ]
    scene.shape(around, "dashed")
    scene.dimension(at(c_x / 2, 0), at(c_x / 2 + a, 0), f"$a$ = {cm(a)}", "n s")
    for i, j in _CORNERS:
        x, y = i * b_x / 2, j * b_y / 2
        scene.add(Label(at(x, y), fixed(1e3 * pressure(x, y), 0), "n" if j > 0 else "s"))
    for name, tip in (("X", (6.0, 1.0)), ("Y", (1.0, 6.0))):
        scene.arrow((1, 1), tip)
        scene.add(Label(tip, name, "e" if name == "X" else "n"))

    # The side view is along the steeper gradient, at the more loaded edge.
    along_y = plane[2] * b_y > plane[1] * b_x
    b, c = (b_y, c_y) if along_y else (b_x, c_x)
    places = np.linspace(-b / 2, b / 2, 121)
    values = [pressure(b_x / 2, s) if along_y else pressure(s, b_y / 2) for s in places]
    floor, h = scene.height / 2 - 4, min(result.body.h.value * scale, 14)
    left, right = 120 - b * scale / 2, 120 + b * scale / 2
    curve = [
        (120 + s * scale, floor - 16 * p / values[-1]) for s, p in zip(places, values, strict=True)
    ]
    scene.shape([(left, floor), *curve, (right, floor)], "diagram")
    scene.box(left, floor, right, floor + h, "concrete")
    scene.box(120 - c * scale / 2, floor + h, 120 + c * scale / 2, floor + h + 5, "solid")
    scene.add(Label((120, floor + h / 2), f"lungo {'Y' if along_y else 'X'}"))
    scene.add(
        Label(curve[0], fixed(1e3 * values[0], 0), "s"),
        Label(curve[-1], fixed(1e3 * values[-1], 0), "s"),
    )
    return scene


def _places(each: Overhang) -> list[float]:
    """Of the bars, across their way and from the centre."""
    count = int(each.count.value)
    return [(n - (count - 1) / 2) * each.pitch.value for n in range(count)]


def _section(scene: Scene, result: FootingResult, i: int, top: Point, scale: int) -> None:
    """Along one axis, with its bar drawn out below."""
    body, each, other = result.body, result.overhangs[i], result.overhangs[1 - i]
    b, h, c, hook = each.b.value, body.h.value, body.c[i].value, each.hook.value

    def at(s: float, depth: float) -> Point:
        return top[0] + s / scale, top[1] - 9 - depth / scale

    scene.add(Label(top, f"Sezione lungo {'XY'[i]}", style="title", size=TEXT + 0.5))
    scene.box(*at(-b / 2, h), *at(b / 2, 0), "concrete")
    scene.box(*at(-c / 2, 0), *at(c / 2, -5 * scale), "solid")
    scene.add(
        *(
            Disc(at(s, other.d.value), max(other.phi.value / 2 / scale, 0.3), "bar")
            for s in _places(other)
        )
    )
    end, out = b / 2 - body.cover.value, h + 4 * scale + hook
    for depth in (each.d.value, out):
        scene.line(
            [at(-end, depth - hook), at(-end, depth), at(end, depth), at(end, depth - hook)],
            "rebar",
        )
    scene.dimension(at(b / 2 + 4 * scale, h), at(b / 2 + 4 * scale, 0), cm(h), "e")
    piece = result.bars.pieces[i]
    bars = f"{int(each.count.value)}Ø{number(each.phi.value)}/{cm(each.pitch.value)}"
    scene.add(Label(at(0, out), cm(2 * end), "n", size=TEXT))
    scene.add(
        Label(at(0, out), piece_label(piece.position, bars, piece.length.value), "s", size=TEXT)
    )
    if hook:
        scene.add(Label(at(end, out - hook / 2), cm(hook), "e", size=TEXT))


def drawing(result: FootingResult) -> Sheet:
    """The plan with its bars, and a section each way."""
    body, footing = result.body, result.footing
    (b_x, b_y), (c_x, c_y) = ([s.value for s in pair] for pair in (body.b, body.c))
    tall = body.h.value + result.overhangs[0].hook.value
    scale = next((s for s in _SCALES if max(b_x, b_y) / s <= 66 and tall / s <= 45), _SCALES[-1])
    each_section = tall / scale + 22
    scene = Scene(width=PORTRAIT, height=max(2 * each_section, b_y / scale + 22))

    def at(x: float, y: float) -> Point:
        return 45 + x / scale, scene.height - 8 + (y - b_y / 2) / scale

    scene.add(Label((45, scene.height - 3), "Pianta", style="title", size=TEXT + 0.5))
    scene.box(*at(-b_x / 2, -b_y / 2), *at(b_x / 2, b_y / 2), "concrete")
    end_x, end_y = b_x / 2 - body.cover.value, b_y / 2 - body.cover.value
    for y in _places(result.overhangs[0]):
        scene.line([at(-end_x, y), at(end_x, y)], "thin-bar")
    for x in _places(result.overhangs[1]):
        scene.line([at(x, -end_y), at(x, end_y)], "thin-bar")
    scene.box(*at(-c_x / 2, -c_y / 2), *at(c_x / 2, c_y / 2), "solid")
    below, beside = -b_y / 2 - 3 * scale, -b_x / 2 - 3 * scale
    scene.dimension(at(-b_x / 2, below), at(b_x / 2, below), f"{cm(b_x)} (X)", "s")
    scene.dimension(at(beside, -b_y / 2), at(beside, b_y / 2), f"{cm(b_y)} (Y)", "w")
    for i in (0, 1):
        _section(scene, result, i, (124, scene.height - 3 - i * each_section), scale)
    settings = footing.settings
    note = f"Calcestruzzo {settings.concrete.name}, acciaio {settings.steel.name}, copriferro "
    note += f"{cm(footing.cover.value)} cm; pilastro {cm(c_x)}×{cm(c_y)}, attese non disegnate"
    return Sheet("Carpenteria e armatura del plinto", scale, scene, note)
