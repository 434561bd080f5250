"""A slab in elevation, and its bars as they are bent.

A bar bent round a re-entrant corner would tear the cover off. There it is cut in two, and each
part runs straight on across the thickness, then along the other face, for an anchorage length.
"""

from __future__ import annotations

import cmath
import math
from itertools import accumulate, pairwise
from typing import NamedTuple

from rcreport.members.beam.layout import Layout
from rcreport.members.beam.runs import Run
from rcreport.model.beam import Support
from rcreport.model.section import Face
from rcreport.model.slab import Slab
from rcreport.trace import Step

_SHORTEST_TAIL = 200.0


class SlabLayout(Layout):
    """At a tip a hook may turn back along the other face, for up to half of the overhang."""

    def _return(self, run: Run, end: int) -> float:
        beam = self.beam
        z = run.ends[end].value
        is_at_tip = abs(z - beam.axes[-end]) <= beam.spans[-end].outline.h.value / 2
        is_free = beam.supports.value[-end] is Support.FREE
        return beam.spans[-end].length.value / 2 * (is_at_tip and is_free)

    def longest_hook(self, run: Run, end: int) -> float:
        return super().longest_hook(run, end) + self._return(run, end)

    def traced_longest_hook(self, run: Run, end: int) -> Step:
        upright = super().traced_longest_hook(run, end)
        if not self._return(run, end):
            return upright
        symbol, title = f"{upright.symbol},r", f"Gancio con il risvolto, pos. {run.name}"
        basis = [upright, self.concrete.lengths[-end]]
        return self.trace.result(self.longest_hook(run, end), symbol, "mm", title, basis)


class Profile:
    """Points are complex numbers, x + iy. An `offset` is from the axis, positive upwards."""

    def __init__(self, slab: Slab) -> None:
        self.slab, self.marks = slab, slab.developed
        self.ways = [cmath.rect(1, math.radians(slope.value)) for slope in slab.slopes]
        legs = (way * (b - a) for way, (a, b) in zip(self.ways, pairwise(self.marks), strict=True))
        self.nodes: list[complex] = [0j, *accumulate(legs)]
        self.corners = [i for i, (a, b) in enumerate(pairwise(self.ways), 1) if a != b]

    def stretch_at(self, z: float) -> int:
        return sum(z >= mark for mark in self.marks[1:-1])

    def at(self, z: float, offset: float) -> complex:
        index = self.stretch_at(z)
        return self.nodes[index] + self.ways[index] * complex(z - self.marks[index], offset)

    def turn(self, node: int) -> float:
        """In radians; positive where the upper face is the re-entrant one."""
        return cmath.phase(self.ways[node] / self.ways[node - 1])

    def corner(self, node: int, offset: float) -> complex:
        along = offset * math.tan(self.turn(node) / 2)
        return self.nodes[node] + self.ways[node] * complex(along, offset)

    def overrun(self, node: int) -> float:
        """How far the concrete passes the axis of an end support."""
        slab = self.slab
        is_held = slab.supports.value[node] is not Support.FREE
        return slab.support_widths[node].value / 2 if slab.support_widths and is_held else 0.0

    def line(self, offset: float) -> list[complex]:
        """From end to end of the concrete."""
        first, last = -self.overrun(0), self.marks[-1] + self.overrun(-1)
        inner = [self.corner(node, offset) for node in self.corners]
        return [self.at(first, offset), *inner, self.at(last, offset)]


class Crossing(NamedTuple):
    """A bar's end beyond a re-entrant corner: the `length` that it has, up to an anchorage."""

    run: Run
    node: int
    length: float


class BentPiece(NamedTuple):
    """One piece of a position."""

    name: str
    run: Run
    points: list[complex]

    @property
    def legs(self) -> list[float]:
        """To the nearest centimetre."""
        return [10.0 * max(round(abs(b - a) / 10), 1) for a, b in pairwise(self.points)]


class Bending:
    def __init__(self, slab: Slab, layout: Layout) -> None:
        self.profile, self.layout = Profile(slab), layout
        self.crossings: list[Crossing] = []
        self.pieces = [piece for run in layout.runs for piece in self._pieces(run)]

    def _end(self, run: Run, end: int, offset: float) -> list[complex]:
        """From the end of the straight leg to the tip of its hook."""
        profile, z, hook = self.profile, run.ends[end].value, run.bends[end]
        if run.stops[end] is not None and not self.layout.inset(run, end):
            beyond = profile.overrun(-end) - self.layout.beam.cover.value
            z += (2 * end - 1) * (max(beyond, 0.0) if -end not in self._tips else beyond)
        points = [profile.at(z, offset)]
        if not (hook and hook.value):
            return points
        if hook.value <= abs(self.layout.hook_room(run)) + 1e-6:
            return [*points, profile.at(z, offset + run.face.sign * hook.value)]
        back = (1 - 2 * end) * profile.ways[profile.stretch_at(z)] * (hook.value - 2 * abs(offset))
        return [*points, profile.at(z, -offset), profile.at(z, -offset) + back]

    @property
    def _tips(self) -> list[int]:
        return [-bool(node) for node in self.profile.slab.tips]

    def _tail(self, run: Run, node: int, offset: float, sense: int) -> list[complex]:
        """Beyond the corner, for the piece that reaches it going rightwards if `sense` is +1."""
        assert run.l_bd
        profile, wanted = self.profile, 10 * math.ceil(run.l_bd.value / 10) + 10
        before, after = (sense * way for way in profile.ways[node - 1 : node + 1][::sense])
        start, across = profile.corner(node, offset), 2 * abs(offset / math.sin(profile.turn(node)))
        limits = profile.line(-offset)
        limit = limits[profile.corners.index(node) + 1 + sense]
        room = ((limit - start) / after).real - self.layout.beam.cover.value
        cosine = math.cos(profile.turn(node))
        straight = max(min(across, wanted, room / cosine), 1.0)
        points, bent = [start + before * straight], 0.0
        if straight == across < wanted and room - across * cosine > 1:
            bent = min(max(wanted - across, _SHORTEST_TAIL), room - across * cosine)
            points.append(points[0] + after * bent)
        self.crossings.append(Crossing(run, node, straight + bent))
        return points

    def _pieces(self, run: Run) -> list[BentPiece]:
        profile = self.profile
        offset = profile.slab.thickness.value / 2 - next(iter(run.placed.values())).y.value
        pieces = [self._end(run, 0, offset)[::-1]]
        for node in profile.corners:
            if not run.ends[0].value < profile.marks[node] < run.ends[1].value:
                continue
            if (profile.turn(node) > 0) == (run.face is Face.TOP):
                pieces[-1] += self._tail(run, node, offset, 1)
                pieces.append(self._tail(run, node, offset, -1)[::-1])
            else:
                pieces[-1].append(profile.corner(node, offset))
        pieces[-1] += self._end(run, 1, offset)
        return [
            BentPiece(run.name + chr(ord("a") + i % 26) * (len(pieces) > 1), run, points)
            for i, points in enumerate(pieces)
        ]
