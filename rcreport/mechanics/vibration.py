"""Free vibration of floors, and the combination of modal values."""

from __future__ import annotations

import numpy as np

from rcreport.mechanics.curves import Array

_SAME = 1e-9  # relative difference within which two frequencies are one


def modes(stiffness: Array, masses: Array) -> tuple[Array, Array]:
    """Periods from the longest, and a shape in each row, whose greatest entry is +1.

    Unknowns come in threes, the first two along X and Y. Modes of one period are any mix of each
    other: they are turned to lie along those axes.
    """
    root = np.sqrt(masses)
    squares, vectors = np.linalg.eigh(stiffness / np.outer(root, root))
    rigid = np.tile(np.eye(3), (len(masses) // 3, 1)) * root[:, None]
    apart = np.flatnonzero(np.diff(squares) > _SAME * squares[1:]) + 1
    for same in np.split(np.arange(len(squares)), apart):
        if len(same) > 1:
            vectors[:, same] @= np.linalg.qr(vectors[:, same].T @ rigid, "complete")[0]
    shapes = vectors.T / root
    greatest = np.abs(shapes).round(12).argmax(axis=1)
    shapes /= shapes[np.arange(len(shapes)), greatest][:, None]
    shapes[np.abs(shapes) < 1e-12] = 0.0
    return 2 * np.pi / np.sqrt(squares), shapes


def combined(values: Array, correlation: Array) -> Array:
    """The complete quadratic combination over the first axis, which counts the modes."""
    squares = (values * np.tensordot(correlation, values, 1)).sum(axis=0)
    found: Array = np.sqrt(np.maximum(squares, 0.0))
    return found
