"""The soil under a shallow foundation, as the geotechnical report gives it. There is no default."""

from __future__ import annotations

from dataclasses import dataclass

from rcreport.errors import Source
from rcreport.trace import Datum


@dataclass(frozen=True, kw_only=True)
class Soil:
    """Characteristic values. `depth` is the base's and `water` the water table's, below the ground.

    `gamma` and `depth` come together. `resistance` is a design pressure, which takes the place of
    the bearing formulas. `delta` is the base's angle of friction, if not `phi`; `k` is Winkler's modulus.
    """

    source: Source
    phi: Datum | None = None
    c: Datum = Datum(0.0)
    cu: Datum | None = None
    delta: Datum | None = None
    gamma: Datum | None = None
    depth: Datum | None = None
    water: Datum | None = None
    resistance: Datum | None = None
    k: Datum | None = None
