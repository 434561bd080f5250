"""§11.2.5 and §11.3.2.12: the least acceptance tests that a quantity of material calls for."""

from __future__ import annotations

import math
from typing import NamedTuple

CUBIC_METRE = 1e9
MARGIN = 3.5  # MPa about R_ck, Tab. 11.2.I
_TYPE_A, _TYPE_B = 300 * CUBIC_METRE, 1500 * CUBIC_METRE
_STEEL_LOT = 30_000.0  # kg


class Samplings(NamedTuple):
    """Each sampling (prelievo) is two specimens."""

    type: str
    controls: int
    samplings: int


def _lots(quantity: float, lot: float) -> int:
    return max(math.ceil(round(quantity / lot, 9)), 1)


def concrete_controls(volume: float) -> Samplings:
    """For one homogeneous mix. The days of casting may call for more."""
    if volume > _TYPE_B:
        return Samplings("B", count := _lots(volume, _TYPE_B), 15 * count)
    return Samplings("A", count := _lots(volume, _TYPE_A), 3 * count)


def steel_samples(weight: float) -> int:
    """For one grade from one mill or bending shop."""
    return 3 * _lots(weight, _STEEL_LOT)
