"""A slab's static scheme, and its elevation with each bar drawn out beneath it."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from rcreport.drawing.scene import Disc, Label, Point, Scene
from rcreport.drawing.sheets import LANDSCAPE, PORTRAIT, TEXT, Sheet, cm, piece_label
from rcreport.members.slab.result import SlabResult
from rcreport.members.slab.shape import BentPiece, Profile
from rcreport.members.slab.verification import SlabVerification
from rcreport.model.beam import Support
from rcreport.report.figures import scheme
from rcreport.results.schedule import Schedule
from rcreport.trace.numbers import number

_MARGIN = 12.0
_SCALES = (10, 20, 25, 40, 50, 75, 100, 200, 500, 1000)
_Paper = Callable[[complex], Point]


def _box(points: Sequence[complex]) -> tuple[complex, complex]:
    xs, ys = [p.real for p in points], [p.imag for p in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def _placed(origin: complex, at: Point, scale: float) -> _Paper:
    return lambda p: (at[0] + (p - origin).real / scale, at[1] + (p - origin).imag / scale)


def static_scheme(result: SlabResult) -> Scene:
    slab, loads, nodes = result.slab, result.analysis.loads, Profile(result.slab).nodes
    low, high = _box(nodes)
    scale = max(slab.length / 138, (high - low).imag / 32)
    paper = _placed(low, (85 - slab.length / scale / 2, 16), scale)
    rows, base = scheme.distributed(loads), paper(high)[1] + 3.5
    points, top = [load for load in loads if load.end is None], base + scheme.ROW * len(rows)
    scene = Scene(width=PORTRAIT, height=top + (7 if points else 0.5))
    scene.line(map(paper, nodes), "member")
    for row, (name, same) in enumerate(rows):
        scheme.draw_distributed(scene, name, same, lambda z: paper(z)[0], base + row * scheme.ROW)
    for load in points:
        scheme.draw_concentrated(scene, load, paper(load.start.value)[0], base, top + 2)
    for node, support in enumerate(slab.supports.value):
        x, y = paper(nodes[node])
        if support is Support.PIN:
            scheme.pin(scene, (x, y))
        elif support is Support.FIXED:
            scheme.clamp(scene, (x, y), {0: (-1, 0), len(slab.spans): (1, 0)}.get(node, (0, -1)))
        if name := slab.axis_name(node):
            scene.add(Label((x, y - 3.4), name, "s", size=7.5))
    for (a, b), slope in zip(pairwise(slab.axes), slab.slopes, strict=True):
        text = number((b - a) / 1e3) + f" ({number(slope.value)}°)" * bool(slope.value)
        scene.dimension((paper(a)[0], 6), (paper(b)[0], 6), text, "s")
    return scene


def _steps(profile: Profile) -> list[list[complex]]:
    """The outline of the steps on each flight, as many as its height takes."""
    slab, found = profile.slab, []
    half = slab.thickness.value / 2
    for index, slope in enumerate(slab.slopes):
        if not (slope.value and slab.rise and slab.rise.value):
            continue
        ends = [
            profile.corner(n, half) if n in profile.corners else profile.at(profile.marks[n], half)
            for n in (index, index + 1)
        ]
        foot, head = sorted(ends, key=lambda p: p.imag)
        count = min(max(round((head - foot).imag / slab.rise.value), 1), 100)
        step = (head - foot) / count
        found.append([foot + i * step + up for i in range(count) for up in (0, 1j * step.imag)])
        found[-1].append(head)
    return found


def _elevation(v: SlabVerification, scale: int, width: float) -> Scene:
    slab, profile, half = v.slab, v.bending.profile, v.slab.thickness.value / 2
    outline = profile.line(half) + profile.line(-half)[::-1]
    low, high = _box(outline)
    paper = _placed(low, ((width - (high - low).real / scale) / 2, 17), scale)
    scene = Scene(width=width, height=paper(high)[1] + 8)
    for node in slab.named_nodes:
        x, y = paper(profile.at(profile.marks[node], -half))
        if slab.supports.value[node] is not Support.FREE:
            reach = max(profile.overrun(node) / scale, 0.8)
            scene.box(x - reach, y + 0.5, x + reach, y - 3.5, "solid")
        scene.add(
            Label((paper(profile.nodes[node])[0], 6), slab.axis_name(node), "s", "title", TEXT + 1)
        )
    scene.shape(map(paper, outline), "concrete")
    for steps in _steps(profile):
        scene.line(map(paper, steps), "thin")
    for point in profile.nodes:
        scene.line([paper(point), (paper(point)[0], 6)], "axis")
    for (a, b), slope in zip(pairwise(profile.nodes), slab.slopes, strict=True):
        text = cm((b - a).real) + f" ({number(slope.value)}°)" * bool(slope.value)
        scene.dimension((paper(a)[0], 8), (paper(b)[0], 8), text, "n", TEXT)
    assert slab.distribution
    size, pitch = slab.distribution.diameters[0], slab.distribution.pitch.value
    for face in v.faces:
        runs = [run for run in v.layout.runs if run.face is face]
        inset = slab.cover.value + max(r.steel.diameters[0].value for r in runs) + size / 2
        first, last = min(r.ends[0].value for r in runs), max(r.ends[1].value for r in runs)
        count = math.ceil((last - first) / pitch - 1e-9)
        for i in range(count + 1):
            z = first + size + (last - first - 2 * size) * i / count
            centre = paper(profile.at(z, face.sign * (inset - half)))
            scene.add(Disc(centre, max(size / 2 / scale, 0.18), "bar"))
    for piece in v.bending.pieces:
        scene.line(map(paper, piece.points), "thin-bar")
        a, b = max(pairwise(piece.points), key=lambda leg: abs(leg[1] - leg[0]))
        outward = -1j * piece.run.face.sign * (b - a) / abs(b - a) * slab.cover.value
        sides = "s se sw" if piece.run.face.sign > 0 else "n nw ne"
        scene.add(Label(paper((a + b) / 2 + 1.3 * outward), piece.name, sides, size=TEXT))
    return scene


def _drawn_out(
    pieces: Sequence[BentPiece], schedule: Schedule, scale: int, width: float, left: float
) -> Scene:
    """The pieces of one position, those that cross set a little apart."""
    apart = 14j * scale * (-1 if pieces[0].run.face.sign > 0 else 1)
    shifted = [[p + apart * (i % 2) for p in piece.points] for i, piece in enumerate(pieces)]
    low, high = _box([p for points in shifted for p in points])
    paper = _placed(complex(0, low.imag), (left, 8), scale)
    scene = Scene(width=width, height=paper(high)[1] + 8)
    for piece, points in zip(pieces, shifted, strict=True):
        scene.line(map(paper, points), "rebar")
        line = next(each for each in schedule.pieces if each.position == piece.name)
        assert line.count
        bars = f"{number(line.count.value)}{piece.run.steel.label.removesuffix(' cm')}"
        legs = list(pairwise(points))
        for (a, b), length in zip(legs, piece.legs, strict=True):
            middle, way = (a + b) / 2, (b - a) / abs(b - a)
            above, below = ("n", "s") if abs(way.imag) < 0.1 else ("nw", "se")
            above, below = ("ne", "sw") if way.imag * way.real < -0.1 else (above, below)
            if abs(way.real) < 0.45:
                below = "w" if a is points[0] else "e"
            scene.add(Label(paper(middle), cm(length), below, size=TEXT))
            if (a, b) == max(legs, key=lambda leg: abs(leg[1] - leg[0])):
                text = piece_label(piece.name, bars, line.length.value)
                scene.add(Label(paper(middle), text, above, size=TEXT))
    return scene


def drawings(result: SlabResult, paged: bool) -> list[Sheet]:
    v, slab = result.verification, result.slab
    if v is None or result.cut is None:
        return []
    half, profile = slab.thickness.value / 2, v.bending.profile
    low, high = _box(profile.line(half) + profile.line(-half))
    size = high - low
    width = PORTRAIT if size.real / 50 <= PORTRAIT - 2 * _MARGIN else LANDSCAPE
    fitting = (s for s in _SCALES if size.real / s <= width - 2 * _MARGIN and size.imag / s <= 60)
    scale = next(fitting, 5000) if paged else 20
    width = width if paged else size.real / scale + 4 * _MARGIN
    settings = slab.settings
    note = (
        f"Calcestruzzo {settings.concrete.name}, acciaio {settings.steel.name}, spessore "
        f"{cm(2 * half)} cm, copriferro {cm(slab.cover.value)} cm; ripartizione "
        f"{slab.distribution} all'interno delle barre principali; pezzi per "
        f"{cm(slab.width.value) if slab.width else 100} cm di larghezza"
    )
    if _steps(profile) and slab.rise:
        note += f"; gradini indicativi, per un'alzata di {cm(slab.rise.value)} cm"
    sheets = [Sheet("Sezione longitudinale", scale, _elevation(v, scale, width), note)]
    left = (width - size.real / scale) / 2 - low.real / scale
    for run in v.layout.runs:
        pieces = [piece for piece in v.bending.pieces if piece.run is run]
        title = f"Barre estratte, pos. {run.name}, lembo {run.face.adjective}"
        sheets.append(Sheet(title, scale, _drawn_out(pieces, result.cut, scale, width, left)))
    return sheets
