"""A solid one-way slab, by the metre of its width: a balcony, a landing, a flight."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

from rcreport.model.beam import Beam, Support, support_name
from rcreport.model.section import Pitched
from rcreport.trace import Datum

STRIP = 1000.0


@dataclass(frozen=True, kw_only=True)
class Slab(Beam):
    """Its `spans` are straight stretches in plan, and an inner free node is a joint between two.

    Loads are placed in plan; bars along the sloping axis. `slopes` rise to the right.
    `distribution` is None where it is to be designed.
    """

    slopes: tuple[Datum, ...]
    rise: Datum | None = None
    width: Datum | None = None
    parapet: Datum | None = None
    distribution: Pitched | None = None

    @property
    def kind(self) -> str:
        return "soletta"

    @property
    def thickness(self) -> Datum:
        return self.spans[0].outline.h

    @property
    def is_sloping(self) -> bool:
        return any(slope.value for slope in self.slopes)

    @cached_property
    def cosines(self) -> list[float]:
        return [math.sin(math.radians(90 - slope.value)) for slope in self.slopes]

    @cached_property
    def developed(self) -> list[float]:
        """Each node's distance from the left end, along the axis."""
        pairs = zip(self.spans, self.cosines, strict=True)
        return [0.0, *accumulate(span.length.value / cosine for span, cosine in pairs)]

    @cached_property
    def named_nodes(self) -> list[int]:
        """The supports and the tips."""
        return [
            node
            for node, support in enumerate(self.supports.value)
            if support is not Support.FREE or node in (0, len(self.spans))
        ]

    @property
    def bays(self) -> list[tuple[int, int]]:
        """The first and last node of each span between supports, or of an overhang."""
        return list(pairwise(self.named_nodes))

    @property
    def tips(self) -> list[int]:
        return [n for n in (0, len(self.spans)) if self.supports.value[n] is Support.FREE]

    def span_number(self, span: int) -> int:
        return sum(node <= span for node in self.named_nodes)

    def axis_name(self, node: int) -> str:
        if self.axis_names:
            return self.axis_names[node]
        return support_name(self.named_nodes.index(node)) if node in self.named_nodes else ""
