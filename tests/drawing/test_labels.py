"""No label touches a line, judged by matplotlib's own geometry."""

import pytest
from matplotlib.path import Path as Outline
from matplotlib.transforms import Bbox
from support import EXAMPLES, example

from rcreport.drawing import labels
from rcreport.drawing.scene import Label, Path, Scene
from rcreport.kinds import kind_named
from rcreport.report.elements import Family
from rcreport.report.templating import Templates


def scenes_of(name):
    results = example(name)
    for head in (element for element in results.elements if not element.owner):
        family = Family(head, 4, Templates(), results.references, kind_named)
        for element in (head, *head.members):
            part, contribution = family.contribute(element)
            yield from (*(part.scenes if part else ()), *contribution.scenes)


def crossed(scene):
    placed = labels.place(scene)
    drawn = [(item, lambda point: point) for item in scene.items]
    drawn += [(i, chart.to_paper) for chart in scene.charts for i in labels.spared(chart, placed)]
    outlines = [
        Outline([to_paper(point) for point in item.points + item.points[: item.closed]])
        for item, to_paper in drawn
        if isinstance(item, Path) and item.points
    ]
    outlines += [Outline([p.anchor, labels.nearest(p)]) for p in placed if p.moved]
    boxes = ((p.label.text, Bbox.from_extents(*p.box).padded(-0.15)) for p in placed)
    return [
        text
        for text, box in boxes
        if text and any(line.intersects_bbox(box, filled=False) for line in outlines)
    ]


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_label_of_an_example_is_crossed(name):
    assert [text for scene in scenes_of(name) for text in crossed(scene)] == []


def test_a_label_takes_the_side_that_no_line_crosses():
    scene = Scene(width=40, height=40)
    scene.line([(20, 20), (30, 24)])
    scene.add(Label((20, 20), "123,4", "ne nw"))
    (placed,) = labels.place(scene)
    assert (placed.direction, placed.moved) == ((-1, 1), False)


def test_with_no_clear_place_only_an_optional_label_is_dropped():
    scene = Scene(width=40, height=40)
    for y in range(41):
        scene.line([(0, y), (40, y)])
    scene.add(Label((20, 20), "a", "n"), Label((10, 20), "b", "n", optional=True))
    assert [placed.label.text for placed in labels.place(scene)] == ["a"]


def test_the_forces_at_failure_are_named_in_the_order_of_their_depths():
    scene = next(s for s in scenes_of("c-trave") if "$eps$ [‰]" in repr(s))
    forces = [p for p in labels.place(scene) if p.label.text.startswith("$F_s")]
    assert len(forces) == 5
    assert not any(p.moved for p in forces)
    assert min(forces, key=lambda p: p.box[1]).label.text.endswith("−481,9")  # 2Ø28 at f_yd
