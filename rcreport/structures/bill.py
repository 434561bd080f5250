"""A structure's bill: each member on its floor, as many times as it is built."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rcreport.model.building import Building, Girder, Node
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


def of_building(building: Building, items: Sequence[Item]) -> list[Item]:
    floors = {girder.beam.id: girder.floor for girder in building.girders}
    floors |= {post.column.id: post.storey for post in building.posts}
    shared, found = _crossings(building), []
    for item in items:
        if item.id in floors:
            net = item.concrete and item.concrete - shared[item.id]
            found.append(on_floor(item._replace(concrete=net), building.id, floors[item.id]))
        elif repeats := [each for each in building.repeats if each.member == item.id]:
            found += [
                on_floor(item._replace(count=count), building.id, floor)
                for _, floor, count in repeats
            ]
        else:
            found.append(
                item if item.unit else item._replace(floor=f"{building.id}, altri elementi")
            )
    return found
