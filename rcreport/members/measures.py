"""A member's concrete and formwork for the bill. In a structure the joints belong to the columns."""

from __future__ import annotations

import math

from rcreport.model.beam import Beam
from rcreport.model.column import Column
from rcreport.model.footing import Footing
from rcreport.model.slab import STRIP, Slab
from rcreport.results.bill import METRE, Item


def _in_supports(beam: Beam, span: int) -> tuple[float, float]:
    start, end = beam.clear_span(span)
    return start - beam.axes[span], beam.axes[span + 1] - end


def of_beam(item: Item, beam: Beam, framed: bool) -> Item:
    """Soffit and sides are formed; of a floor of joists, the soffit alone."""
    if item.concrete is None:
        return item
    concrete, formwork = item.concrete, 0.0
    for index, (length, outline) in enumerate(beam.spans):
        ends = _in_supports(beam, index) if framed else (0.0, 0.0)
        infill = outline.width * outline.h.value - outline.area
        bands = beam.solid_bands[index : index + 2]
        concrete -= outline.area * sum(ends)
        concrete -= infill * sum(min(b.value, end) for b, end in zip(bands, ends, strict=False))
        soffit = beam.spacing.value if beam.is_joist and beam.spacing else outline.width
        sides = 0.0 if beam.is_joist else 2 * outline.h.value
        formwork += (soffit + sides) * (length.value - sum(ends))
    unit = "un travetto" if beam.is_joist else ""
    return item._replace(concrete=concrete, formwork=formwork, unit=unit)


def of_column(item: Item, column: Column) -> Item:
    if item.concrete is None:
        return item
    b, h, is_circular = column.shaft
    perimeter = math.pi * h.value if is_circular else 2 * (b.value + h.value)
    return item._replace(formwork=perimeter * column.height.value)


def of_slab(item: Item, slab: Slab, framed: bool) -> Item:
    if item.concrete is None:
        return item
    width, length = slab.width.value if slab.width else STRIP, slab.developed[-1]
    held = sum(sum(_in_supports(slab, i)) for i in range(len(slab.spans))) if framed else 0.0
    return item._replace(
        concrete=item.concrete * (1 - held / length),
        formwork=width * (length - held),
        unit="" if slab.width else METRE,
    )


def of_ground_beam(item: Item, beam: Beam) -> Item:
    sides = sum(2 * span.outline.h.value * span.length.value for span in beam.spans)
    return item._replace(formwork=item.concrete and sides)


def of_footing(item: Item, footing: Footing) -> Item:
    return item._replace(formwork=2 * sum(b.value for b in footing.sides) * footing.height.value)
