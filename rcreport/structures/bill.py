"""A structure's bill: each member on its floor, as many times as it is built."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product

from rcreport.model.beam import Span
from rcreport.model.building import Building, Girder, Node
from rcreport.model.foundations import Foundations, GroundLine
from rcreport.model.section import Outline
from rcreport.results.bill import Item


def on_floor(item: Item, structure: str, floor: int) -> Item:
    return item._replace(floor=f"{structure}, piano {floor + 1}")


def _ends(girder: Girder) -> Iterator[tuple[Node, Outline]]:
    for index, span in enumerate(girder.beam.spans):
        yield from ((node, span.outline) for node in girder.nodes[index : index + 2])


def _crossings(building: Building) -> dict[str, float]:
    """What each beam along Y shares with those along X, where both are wider than the column."""
    shafts = {(post.storey, post.node): post.column.shaft for post in building.posts}
    along_x: dict[tuple[int, Node], list[Outline]] = defaultdict(list)
    shared: dict[str, float] = defaultdict(float)
    for girder in sorted(building.girders, key=lambda girder: girder.axis):
        for node, own in _ends(girder):
            if girder.axis == 0:
                along_x[girder.floor, node].append(own)
                continue
            shaft = shafts[girder.floor, node]
            for other in along_x[girder.floor, node]:
                shared[girder.beam.id] += (
                    max(own.web.value - shaft.b.value, 0) / 2
                    * max(other.web.value - shaft.h.value, 0) / 2
                    * min(own.h.value, other.h.value)
                )  # fmt: skip
    return shared


def _arms(line: GroundLine, node: Node) -> Sequence[Span]:
    """The spans and overhangs that meet at a node."""
    index = line.nodes.index(node) + line.beam.first_axis
    return line.beam.spans[max(index - 1, 0) : index + 1]


def _overlap(one: Span, other: Span) -> float:
    """Of two arms at right angles, which are equally deep."""
    return sum(
        max(min(end, other_end) - max(start, other_start), 0)
        * min(width / 2, other.length.value)
        * min(other_width / 2, one.length.value)
        for start, end, width in one.outline.bands
        for other_start, other_end, other_width in other.outline.bands
    )


def _in_the_ground(item: Item, foundations: Foundations) -> Item:
    """Crossings belong to the beams along X, and a tie runs between its footings' faces."""
    if item.concrete is None or item.formwork is None:
        return item
    along_x = {node: line for line in foundations.lines if not line.axis for node in line.nodes}
    for line in (line for line in foundations.lines if line.axis and line.beam.id == item.id):
        shared = sum(
            _overlap(*arms)
            for node in line.nodes
            for arms in product(_arms(line, node), _arms(along_x[node], node))
        )
        return item._replace(concrete=item.concrete - shared)
    sides = {node: footing.sides for node, footing in foundations.pads}
    for nodes, beam, _ in (tie for tie in foundations.ties if tie.beam.id == item.id):
        axis, outline = int(nodes[0][0] == nodes[1][0]), beam.spans[0].outline
        clear = beam.length - sum(sides[node][axis].value for node in nodes) / 2
        return item._replace(concrete=outline.area * clear, formwork=2 * outline.h.value * clear)
    return item


def of_building(building: Building, items: Sequence[Item]) -> list[Item]:
    floors = {girder.beam.id: girder.floor for girder in building.girders}
    floors |= {post.column.id: post.storey for post in building.posts}
    buried = {each.id for each in building.foundations.members} if building.foundations else set()
    shared, found = _crossings(building), []
    for item in items:
        if item.id in floors:
            net = item.concrete and item.concrete - shared[item.id]
            found.append(on_floor(item._replace(concrete=net), building.id, floors[item.id]))
        elif repeats := [each for each in building.repeats if each.member == item.id]:
            found += [
                on_floor(item._replace(pieces=count), building.id, floor)
                for _, floor, count in repeats
            ]
        elif building.foundations and item.id in buried:
            own = _in_the_ground(item, building.foundations)
            found.append(own._replace(floor=f"{building.id}, fondazioni"))
        else:
            found.append(item)
    return found
