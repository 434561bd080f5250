"""What a site expects of any designed beam, measured on its schedule and on its drawn bars."""

import math

from rcreport.report.figures import drawings


def is_whole(length):
    return abs(length / 10 - round(length / 10)) < 1e-6


def drawn_bars(element):
    verification = element.verification
    return [drawings.drawn_bar(verification, run) for run in verification.layout.runs]


def assert_buildable(element):
    beam = element.beam
    for piece in element.verification.quantities.schedule.pieces:
        assert all(map(is_whole, (piece.length.value, *piece.sides)))
    depth = min(span.outline.h.value for span in beam.spans)
    stirrup = max((zone.stirrups.diameter.value for zone in beam.zones), default=0)
    for bar in drawn_bars(element):
        assert all(map(is_whole, (bar.end - bar.start, *bar.hooks)))
        assert math.isclose(bar.end - bar.start + sum(bar.hooks), bar.length)
        assert max(bar.hooks) <= depth - 2 * (beam.cover.value + stirrup)
        assert bar.legs(0)[1] == bar.legs(1)[1] == 0
