"""Linearised second order, on plain matrices: it serves a plane frame and a space frame alike.

The geometric stiffness G is what compression takes away, so that the structure's is K − G. Both
matrices are symmetric and refer to the free unknowns, after any constraint such as a rigid floor.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from rcreport.mechanics.curves import Array

_DENSE = 200  # unknowns, up to which a dense solver is the quicker


def geometric_stiffness(compression: float, length: float) -> Array:
    """Of a bar in one plane of bending, for the offset and the slope at its start, then its end.

    The bar deflects as a cubic, so its own curvature counts as well as the tilt of its chord.
    """
    shape = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]])
    arms = np.array([1, length, 1, length])
    matrix: Array = compression / (30 * length) * shape * np.outer(arms, arms)
    return matrix


def critical_factor(elastic: Any, geometric: Any) -> float:
    """The least positive λ that makes K − λ·G singular; infinite if there is none.

    The matrices are dense or sparse, and K is positive definite.
    """
    from scipy import linalg, sparse
    from scipy.sparse.linalg import eigsh

    elastic, geometric = sparse.csc_array(elastic), sparse.csc_array(geometric)
    if not geometric.count_nonzero():
        return math.inf
    scale = sparse.diags_array(elastic.diagonal() ** -0.5)  # rotations and offsets weigh alike
    elastic, geometric = scale @ elastic @ scale, scale @ geometric @ scale
    size = elastic.shape[0]
    inverse = 0.0
    if size > _DENSE:
        start = np.random.default_rng(0).random(size)
        inverse = eigsh(geometric, 1, elastic.tocsc(), which="LM", v0=start)[0][0]
    if inverse <= 0:  # small; or ruled by tension, where iterating to the other end is slow
        inverse = linalg.eigvalsh(geometric.toarray(), elastic.toarray())[-1]
    return 1 / float(inverse) if inverse > 1e-12 else math.inf
