"""The oracle's buildings as the program sees them."""

import numpy as np
import yaml
from building_oracle import project
from support import load

from rcreport.structures.building.analysis import BuildingAnalysis
from rcreport.structures.building.posts import column_forces

COLUMN_UNITS = np.array([1e3, 1e6, 1e6, 1e3, 1e3])
BEAM_UNITS = np.array([1e3, 1e6, 1e3, 1e6])


def loaded(plain, top=None, **keys):
    contents = project(plain, **keys) | (top or {})
    return load(yaml.dump(contents, Dumper=yaml.CSafeDumper, allow_unicode=True))


def analysed(plain, **keys):
    return BuildingAnalysis(loaded(plain, **keys).elements[0])


def action(kind):
    return kind if kind[0] == "G" else f"Q ({kind})"


def post_of(analysis, node):
    return analysis.skeleton.post_at[node[2] - 1, node[:2]]


def span_of(analysis, span):
    """The girder and its span."""
    axis = span[0]
    return analysis.skeleton.span_at[span[3] - 1, axis, span[2 - axis], span[1 + axis]]


def our_columns(analysis, plain, ends):
    """(..., column, end, 5) in kN and m: N, Mx, My, Vy and Vx from the part above."""
    bars = [analysis.skeleton.uprights[post_of(analysis, node)] for node in plain.columns]
    return column_forces(ends[..., bars, :]) / COLUMN_UNITS


def their_columns(solution):
    foot, head = solution["columns"][:, :6], solution["columns"][:, 6:]
    return np.stack([-foot, head], axis=1)[..., [2, 3, 4, 1, 0]] * [-1, 1, 1, 1, 1]


def our_beams(analysis, plain, ends):
    """(..., span, 4): V and M at the start, then at the end. Sagging is positive."""
    places = (span_of(analysis, span) for span in plain.beams)
    bars = [analysis.skeleton.spans[girder][span] for girder, span in places]
    return ends[..., bars, :][..., [1, 2, 4, 5]] / BEAM_UNITS


def their_beams(plain):
    def read(solution):
        return np.array(
            [
                [f[2], -f[3], -f[8], f[9]] if span[0] else [f[2], f[4], -f[8], -f[10]]
                for span, f in zip(plain.beams, solution["beams"], strict=True)
            ]
        )

    return read


def assert_close(ours, theirs, tolerance=0.005):
    """Each value by itself, down to a thousandth of the greatest."""
    floor = 1e-3 * tolerance * np.abs(theirs).max() + 1e-6
    np.testing.assert_allclose(ours, theirs, rtol=tolerance, atol=floor)
