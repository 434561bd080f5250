"""Draws a scene with matplotlib. No pen is transparent, as PDF/A-1 requires."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Iterable
from typing import Any

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path as Outline
from matplotlib.ticker import FuncFormatter, MaxNLocator
from PIL import Image

from rcreport.drawing import labels
from rcreport.drawing.scene import Chart, Disc, Item, Marks, Path, Scene
from rcreport.trace.notation import symbol_parts
from rcreport.trace.numbers import number

INK, BLUE, RED, GREY = "#1a1a1a", "#1f4468", "#a5231c", "#6b6b6b"
SETTINGS = {
    "svg.fonttype": "none",
    "svg.hashsalt": "rcreport",
    "font.family": "STIXGeneral",
    "font.size": 8,
    "mathtext.fontset": "stix",
    "axes.linewidth": 0.5,
    "axes.edgecolor": GREY,
}
_DASHED, _DOTTED, _AXIS = (0, (4, 2)), (0, (1, 1.5)), (0, (7, 2, 1, 2))
# style -> (stroke, width in points, dashes, fill)
_PENS: dict[str, tuple[str, float, Any, str]] = {
    "thin": (INK, 0.5, "-", "none"),
    "member": (INK, 1.6, "-", "none"),
    "ghost": ("#9a9a9a", 0.6, "-", "none"),
    "dimension": (GREY, 0.35, "-", "none"),
    "leader": (GREY, 0.3, "-", "none"),
    "axis": (GREY, 0.45, _AXIS, "none"),
    "concrete": (INK, 0.8, "-", "#ededed"),
    "solid": (INK, 0.5, "-", "#cfcfcf"),
    "support": (INK, 0.6, "-", "white"),
    "stirrup": (BLUE, 0.55, "-", "none"),
    "bar": (INK, 0.2, "-", INK),
    "rebar": (INK, 1.1, "-", "none"),
    "thin-bar": (INK, 0.7, "-", "none"),
    "area": (INK, 1.8, "-", "none"),
    "force": (INK, 0.8, "-", "none"),
    "force-head": (INK, 0.2, "-", INK),
    "load": (BLUE, 0.45, "-", "#eef2f7"),
    "load-head": (BLUE, 0.2, "-", BLUE),
    "compression": (BLUE, 0.7, "-", "#c3d1e0"),
    "tension": (BLUE, 0.7, "-", "white"),
    "diagram": (BLUE, 0.9, "-", "#dde5ee"),
    "curve": (BLUE, 1.1, "-", "none"),
    "dashed": (BLUE, 0.8, _DASHED, "none"),
    "dotted": (GREY, 0.7, _DOTTED, "none"),
    "capacity": (INK, 1.2, "-", "none"),
    "use-low": ("#8fb596", 1.0, "-", "#8fb596"),
    "use-mid": ("#3f7f9f", 1.8, "-", "#3f7f9f"),
    "use-high": (BLUE, 2.8, "-", BLUE),
    "use-over": (RED, 2.8, _DASHED, RED),
    "failure": (RED, 0.9, "-", "#e3a9a4"),
}
_MARKERS: dict[str, dict[str, Any]] = {
    "point": {"marker": "o", "color": INK, "markersize": 3.2},
    "hollow": {"marker": "o", "color": INK, "markerfacecolor": "white", "markersize": 3.6},
    "failed": {"marker": "X", "color": RED, "markersize": 5.5},
}


def _mathtext(text: str) -> str:
    def symbol(match: re.Match[str]) -> str:
        letter, subscript = symbol_parts(match[1])
        letter = r"\mathrm{cot}θ" if letter == "cotθ" else letter
        return f"${letter}_{{\\mathrm{{{subscript}}}}}$" if subscript else f"${letter}$"

    return re.sub(r"\$([^$]+)\$", symbol, text)


def _pen(style: str, filled: bool) -> dict[str, Any]:
    stroke, width, dashes, fill = _PENS[style]
    face = fill if filled else "none"
    return {"edgecolor": stroke, "linewidth": width, "linestyle": dashes, "facecolor": face}


def _marker(style: str, points: Iterable[tuple[float, float]] = ()) -> Line2D:
    xs, ys = [x for x, _ in points], [y for _, y in points]
    return Line2D(xs, ys, linestyle="none", markeredgewidth=0.5, zorder=3, **_MARKERS[style])


def _draw(axes: Axes, items: Iterable[Item]) -> None:
    """Runs of items in one style become one path: the cost of a figure is per element."""
    runs: list[tuple[tuple[str, bool], list[Outline]]] = []
    for item in items:
        if isinstance(item, Marks):
            axes.add_line(_marker(item.style, item.points))
            continue
        if isinstance(item, Disc):
            pen, outline = (item.style, True), Outline.circle(item.centre, item.radius)
        elif isinstance(item, Path) and item.points:
            points = (*item.points, item.points[0]) if item.closed else item.points
            pen, outline = (item.style, item.closed), Outline(points, closed=item.closed)
        else:
            continue
        # An item may join an earlier run only if no fill lies between, which would hide it.
        last = max(
            (i for i, (own, _) in enumerate(runs) if own[1] and "head" not in own[0]), default=0
        )
        start = len(runs) - 1 if pen[1] and "head" not in pen[0] else last
        run = next((found for found in runs[start:] if found[0] == pen), None)
        if run:
            run[1].append(outline)
        else:
            runs.append((pen, [outline]))
    for pen, outlines in runs:
        patch = PathPatch(Outline.make_compound_path(*outlines), joinstyle="round", **_pen(*pen))
        axes.add_artist(patch).set_clip_on(False)


def _chart(figure: Figure, scene: Scene, chart: Chart, placed: list[labels.PlacedLabel]) -> None:
    left, bottom, width, height = chart.frame
    axes = figure.add_axes(
        (left / scene.width, bottom / scene.height, width / scene.width, height / scene.height)
    )
    axes.set(xlim=chart.x_range, ylim=chart.y_range)
    axes.patch.set_visible(False)
    axes.spines[["top", "right"]].set_visible(False)
    for axis, title, room in (
        (axes.xaxis, chart.x_title, width / 13),
        (axes.yaxis, chart.y_title, height / 8),
    ):
        axis.set_major_locator(MaxNLocator(max(int(room), 3), steps=[1, 2, 5, 10]))
        axis.set_major_formatter(FuncFormatter(lambda value, _: number(round(value, 9), 6)))
        axis.set_label_text(_mathtext(title))
    axes.xaxis.set_label_coords(0.5, -5 / height)
    axes.yaxis.set_label_coords(-10.5 / width, 0.5)
    axes.tick_params(
        length=2, width=0.4, color=GREY, labelsize=7.5, pad=2, labelbottom=bool(chart.x_title)
    )
    _draw(axes, labels.spared(chart, placed))


def _legend(figure: Figure, entries: list[tuple[str, str]]) -> None:
    handles: list[Any] = []
    for style, _ in entries:
        if style in _MARKERS:
            handles.append(_marker(style))
        elif _PENS[style][3] != "none":
            handles.append(Patch(**_pen(style, filled=True)))
        else:
            stroke, width, dashes, _ = _PENS[style]
            handles.append(Line2D([], [], color=stroke, linewidth=width, linestyle=dashes))
    texts = [_mathtext(text) for _, text in entries]
    options: dict[str, Any] = {
        "frameon": False,
        "borderaxespad": 0,
        "borderpad": 0.1,
        "fontsize": 7.5,
    }
    figure.legend(handles, texts, loc="upper right", ncols=len(entries), **options)


def _label(paper: Axes, placed: labels.PlacedLabel) -> None:
    label, (x0, y0, x1, y1) = placed.label, placed.box
    side = 0 if label.upright else placed.direction[0]
    x, align = {1: (x0, "left"), 0: ((x0 + x1) / 2, "center"), -1: (x1, "right")}[side]
    descent = 0.26 * label.size * labels.POINT
    paper.text(
        x1 - descent if label.upright else x,
        (y0 + y1) / 2 if label.upright else y0 + descent,
        label.text if label.literal else _mathtext(label.text),
        ha=align,
        va="baseline",
        rotation=90 if label.upright else 0,
        rotation_mode="anchor",
        fontsize=label.size,
        color={"failure": RED, "stirrup": BLUE}.get(label.style, INK),
        fontweight="bold" if label.style == "title" else "normal",
        parse_math=not label.literal,
    )


def figure_of(scene: Scene) -> Figure:
    figure = Figure(figsize=(scene.width / 25.4, scene.height / 25.4), frameon=False)
    placed = labels.place(scene)
    for chart in scene.charts:
        _chart(figure, scene, chart, placed)
    paper = figure.add_axes((0, 0, 1, 1), xlim=(0, scene.width), ylim=(0, scene.height))
    paper.set_axis_off()
    leaders = [Path((p.anchor, labels.nearest(p)), "leader") for p in placed if p.moved]
    _draw(paper, [*scene.items, *leaders])
    for label in placed:
        _label(paper, label)
    if scene.legend:
        _legend(figure, scene.legend)
    return figure


def to_svg(scene: Scene) -> bytes:
    """The scene as SVG, whatever the user's own matplotlib settings."""
    buffer = io.BytesIO()
    with matplotlib.style.context(["default", SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the PDF falls back to another font
        metadata = dict.fromkeys(("Date", "Creator", "Format", "Type"))
        figure_of(scene).savefig(buffer, format="svg", metadata=metadata)
    return buffer.getvalue().replace(b"'STIXGeneral'", b"'Testo', 'Riserva'")


def to_png(scene: Scene, dpi: int) -> bytes:
    """The scene on white, with a palette that keeps the file small."""
    faces = {"font.family": ["STIXGeneral", "DejaVu Sans"]}
    with matplotlib.style.context(["default", SETTINGS, faces]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure_of(scene).savefig(drawn := io.BytesIO(), format="tiff", dpi=dpi)
    picture = Image.open(drawn)
    page, buffer = Image.new("RGB", picture.size, "white"), io.BytesIO()
    page.paste(picture, mask=picture)
    colours = page.quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    colours.save(buffer, "PNG", dpi=(dpi, dpi))
    return buffer.getvalue()
