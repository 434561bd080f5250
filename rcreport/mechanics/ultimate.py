"""The ultimate state of a section bent about one axis, found by moving the neutral axis.

Depths run from the compressed face; compression is positive. The strain plane turns about the
steel's limit strain if there is one, then about the concrete's, and once the whole section is
compressed about the fibre that stays at eps_c2.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

_TOLERANCE = 1e-8  # of the axial resistance
_MOST_ITERATIONS = 300
THINNEST_STRIP = 1e-4


@dataclass(frozen=True, slots=True)
class Laws:
    """Concrete rises as f_cd·(1 − (1 − ε/eps_peak)^exponent), then stays flat; steel is bilinear.

    `block` is (relative depth, stress) of a stress block, which then replaces the curve.
    """

    f_cd: float
    eps_peak: float
    exponent: float
    eps_c2: float
    eps_cu: float
    f_yd: float
    E_s: float
    eps_su: float | None = None
    block: tuple[float, float] | None = None

    def concrete_stress(self, strain: float) -> float:
        rise = min(max(strain / self.eps_peak, 0.0), 1.0)
        return self.f_cd * (1 - math.pow(1 - rise, self.exponent))


class StrainPlanes:
    """The ultimate strain planes of a section `h` deep whose deepest bar is at `deepest`."""

    def __init__(self, laws: Laws, h: float, deepest: float) -> None:
        self.laws, self.h, self.deepest = laws, h, deepest
        limit = laws.eps_su or laws.f_yd / laws.E_s
        self.balanced = deepest * laws.eps_cu / (laws.eps_cu + limit)

    def steel_governs(self, x: float) -> bool:
        return self.laws.eps_su is not None and x < self.balanced

    def curvature(self, x: float) -> float:
        laws = self.laws
        if laws.eps_su is not None and x < self.balanced:
            return laws.eps_su / (self.deepest - x)
        if x <= self.h:
            return laws.eps_cu / x
        return laws.eps_c2 / (x - self.h * (1 - laws.eps_c2 / laws.eps_cu))

    def failure_field(self, x: float) -> int:
        if self.steel_governs(x):
            return 1 if x <= 0 else 2
        if x >= self.deepest:
            return 5 if x <= self.h else 6
        yields = self.curvature(x) * (self.deepest - x) * self.laws.E_s >= self.laws.f_yd
        return 3 if yields else 4


def find_zero(
    function: Callable[[float], float],
    low: tuple[float, float],
    high: tuple[float, float],
    tolerance: float,
) -> float:
    """False position between two (argument, value) of opposite sign, which are never evaluated."""
    (a, value_a), (b, value_b) = low, high
    for _ in range(_MOST_ITERATIONS):
        between = b - value_b * (b - a) / (value_b - value_a)
        value = function(between)
        if abs(value) <= tolerance:
            return between
        if (value > 0) == (value_b > 0):
            value_a *= _weight(value, value_b)
        else:
            a, value_a = b, value_b
        b, value_b = between, value
    raise ArithmeticError("the search did not converge")


def _weight(value: float, previous: float) -> float:
    """Anderson and Björck's factor for an end that stays put, without which the search would crawl."""
    weight = 1 - value / previous
    return weight if weight > 0.1 else 0.5


class Iterate(NamedTuple):
    x: float
    concrete: float
    steel: float
    residual: float
    method: str


class Solution(NamedTuple):
    x: float
    moment: float
    laws: Laws  # the laws used, which differ from those given when the block does not apply
    iterations: list[Iterate]


class Solver:
    """`bands` are (start, end, width), `layers` (depth, area); moments are about depth `centroid`."""

    def __init__(
        self,
        bands: list[tuple[float, float, float]],
        layers: list[tuple[float, float]],
        centroid: float,
        laws: Laws,
    ) -> None:
        self.bands, self.layers, self.centroid, self.laws = bands, layers, centroid, laws
        self.h = bands[-1][1]
        self.planes = StrainPlanes(laws, self.h, max(depth for depth, _ in layers))
        steel = sum(area for _, area in layers)
        concrete = sum((end - start) * width for start, end, width in bands)
        self.least_force = -steel * laws.f_yd
        self.greatest_force = concrete * laws.f_cd + steel * min(laws.f_yd, laws.E_s * laws.eps_c2)
        self._positive = (0.0, 0.0)
        self._latest: tuple[float, Solution] | None = None
        # A block stands for a zone that ends at the neutral axis, so it holds only up to x = h.
        self._curved = self
        self._block_limit = math.inf
        if laws.block:
            self._curved = Solver(bands, layers, centroid, replace(laws, block=None))
            self._block_limit = sum(self.forces(self.h)[:2])

    def with_laws(self, laws: Laws) -> Solver:
        """The solver that a `Solution` with these laws came from."""
        return self if laws.block else self._curved

    def forces(self, x: float) -> tuple[float, float, float]:
        """The concrete's force, the steel's, and their moment, for the neutral axis at `x`."""
        laws, curvature = self.laws, self.planes.curvature(x)
        concrete, first_moment = self._concrete(x, curvature) if x > 0 else (0.0, 0.0)
        steel, f_yd, slope = 0.0, laws.f_yd, laws.E_s * curvature
        for depth, area in self.layers:
            stress = slope * (x - depth)
            force = area * (f_yd if stress > f_yd else -f_yd if stress < -f_yd else stress)
            steel += force
            first_moment += force * depth
        return concrete, steel, (concrete + steel) * self.centroid - first_moment

    def _concrete(self, x: float, curvature: float) -> tuple[float, float]:
        laws = self.laws
        if laws.block:
            plateau, zone, stress = laws.block[0] * x, 0.0, laws.block[1]
        else:
            plateau, zone, stress = x - laws.eps_peak / curvature, x, laws.f_cd
        force = moment = 0.0
        for start, end, width in self.bands:
            if plateau > start:
                stop = plateau if plateau < end else end
                part = width * (stop - start)
                force += part
                moment += part * (start + stop) / 2
                start = stop
            depth = (zone if zone < end else end) - start
            if depth > THINNEST_STRIP:
                rate, n = curvature / laws.eps_peak, laws.exponent
                u_a, du = (start - plateau) * rate, depth * rate
                u_b = u_a + du
                power_a, power_b = u_a ** (n + 1), u_b ** (n + 1)
                mean = 1 - (power_b - power_a) / ((n + 1) * du)
                tail = (power_b * u_b - power_a * u_a) / ((n + 2) * du)
                lever = 0.5 - (power_b - tail) / ((n + 1) * du)
                force += width * depth * mean
                moment += width * depth * (mean * start + lever * depth)
        return force * stress, moment * stress

    def solve(self, axial: float) -> Solution:
        """The state that carries `axial`, which must lie between the least and greatest force.

        Several checks in a row ask for the same state, so the latest is kept.
        """
        if self._latest is None or self._latest[0] != axial:
            solver = self._curved if axial > self._block_limit else self
            self._latest = axial, solver._search(axial)
        return self._latest[1]

    def _search(self, axial: float) -> Solution:
        """As by hand: start at the balanced depth, correct by ΔN/(0.8·b·f_cd) until ΔN changes
        sign, then interpolate by false position.
        """
        laws = self.laws
        tolerance = _TOLERANCE * self.greatest_force
        stiffness = 0.8 * self.bands[0][2] * laws.f_cd
        log: list[Iterate] = []
        ends: dict[bool, tuple[float, float]] = {}
        x, method, stride = self.planes.balanced, "rottura bilanciata", 0.0
        for count in range(_MOST_ITERATIONS):
            concrete, steel, moment = self.forces(x)
            residual = concrete + steel - axial
            log.append(Iterate(x, concrete, steel, residual, method))
            if abs(residual) <= tolerance:
                return Solution(x, moment, laws, log)
            over = residual > 0
            if len(ends) == 2 and (log[-2].residual > 0) == over:
                stale_x, stale = ends[not over]
                ends[not over] = (stale_x, stale * _weight(residual, log[-2].residual))
                method = "falsa pos. accelerata"
            elif method != "falsa pos. accelerata":
                method = "falsa posizione"
            ends[over] = (x, residual)
            if len(ends) == 2:
                (x_low, low), (x_high, high) = ends[False], ends[True]
                x = x_low - low * (x_high - x_low) / (high - low)
                continue
            correction, method = -residual / stiffness, "correzione"
            if count >= 2 and abs(2 * stride) > abs(correction):
                correction, method = 2 * stride, "passo raddoppiato"
            stride = correction
            if laws.eps_su is None and x + stride <= 0:
                x, method = x / 4, "un quarto del precedente"
            elif laws.block and x + stride > self.h:
                x, method = self.h, "altezza della sezione"
            else:
                x += stride
        raise ArithmeticError(f"the neutral axis did not converge for N = {axial}")

    def needs_opposite_moment(self, axial: float) -> bool:
        """Whether this side's resisting moment is negative. The domain is convex, so it is not
        anywhere between two forces at which it was found not to be.
        """
        low, high = self._positive
        if low <= axial <= high:
            return False
        if self.solve(axial).moment < 0:
            return True
        self._positive = min(low, axial), max(high, axial)
        return False

    def boundary(self, points: int = 40) -> list[tuple[float, float]]:
        """(N, M) along this side of the domain, from pure tension to pure compression."""
        span = self.greatest_force - self.least_force
        shares = [min(max(i / points, 1e-6), 1 - 1e-6) for i in range(points + 1)]
        forces = [self.least_force + span * share for share in shares]
        return [(force, self.solve(force).moment) for force in forces]
