"""A beam's loads, traced and sorted into cases."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from rcreport.actions.combinations import (
    Case,
)
from rcreport.actions.loads import Applied, LoadList
from rcreport.mechanics import frame
from rcreport.members.beam.bare import BareBeam
from rcreport.model.beam import Beam
from rcreport.model.loads import Nature

OPPOSED = " (carichi negativi)"


def trace_loads(concrete: BareBeam) -> list[Applied]:
    listed = LoadList(concrete.trace, lambda: concrete.spacing)
    if concrete.beam.self_weight.value:
        concrete.add_self_weight(listed)
    for index, load in enumerate(concrete.beam.loads, 1):
        listed.add(index, load)
    return listed.applied


def load_cases(
    beam: Beam, loads: Sequence[Applied], nodes: Sequence[int], members: Sequence[int]
) -> dict[Case, frame.LoadCase]:
    """Each action on each span on its own. A force on an inner axis belongs half to each side.

    Loads that oppose each other there are cases of their own, so that one never hides the other.
    """
    found: dict[tuple[Case, bool], frame.LoadCase] = defaultdict(frame.LoadCase)

    def case(load: Applied, place: str) -> frame.LoadCase:
        negative = load.size.value + (load.size_at_end or load.size).value < 0
        varies = load.action.nature is not Nature.FACTORED
        return found[Case(load.action.name, place), negative and varies]

    for load in loads:
        size = load.size.value
        if load.end is None and load.start.value in beam.axes:
            node = beam.axes.index(load.start.value)
            spans = [span for span in (node, node + 1) if 1 <= span <= len(beam.spans)]
            if load.size.unit == "kNm":  # it comes from beyond the beam, so it varies on its own
                place = f"all'estremo {beam.axis_name(node)}"
                case(load, place).nodes.append((nodes[node], (0.0, 0.0, size if node else -size)))
                continue
            for span in spans:
                forces = (0.0, -size / len(spans), 0.0)
                case(load, str(beam.span_number(span - 1))).nodes.append((nodes[node], forces))
        for span, part in load.by_span(beam.axes):
            case(load, str(beam.span_number(span))).members.append((members[span], part))
    cases = {
        key._replace(place=key.place + OPPOSED * (negative and (key, False) in found)): loaded
        for (key, negative), loaded in found.items()
    }
    return dict(
        sorted(cases.items(), key=lambda item: (item[0].action, len(item[0].place), item[0].place))
    )
