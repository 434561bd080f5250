"""Many states of one section solved together, where no steps are written.

The results are those of `ultimate`, `biaxial` and `elastic`. A search here marks with NaN each
state whose residual it has not brought within tolerance, and those go to the scalar solver.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from rcreport.mechanics import biaxial, elastic, ultimate
from rcreport.mechanics.curves import Array
from rcreport.mechanics.resultants import Squared, banded

Indices = NDArray[np.intp]
Solver = ultimate.Solver | biaxial.InclinedSolver

_FORCE = 1e-8  # of the axial resistance
_DIRECTION = 1e-7  # radians
_NUDGE = 1e-7  # for derivatives
_EDGE = 1e-9  # keeps the reach off its ends, where the plane is singular
_MOST_NEWTON, _MOST_BRACKETS = 12, 60
_FEW = 3  # so few states are quicker one by one
_ANGLES = np.linspace(0, math.pi / 2, 9)
_REACHES = np.clip((1 - np.cos(np.linspace(0, math.pi, 40))) / 2, _EDGE, 1 - _EDGE)
_STRETCHED = np.concatenate([[_EDGE - 1], -_REACHES[20:0:-1], _REACHES])


def uniaxial(solver: ultimate.Solver, axial: Array) -> Array:
    """M_Rd for each N; 0 where N is not strictly between the least and the greatest force."""
    axial = np.asarray(axial, dtype=float)
    moments, inside = np.zeros(len(axial)), _inside(solver, axial)
    if solver.laws.block:
        beyond = axial[inside] > sum(solver.forces(solver.h)[:2])
        curved = solver.with_laws(replace(solver.laws, block=None))
        moments[inside[beyond]] = uniaxial(curved, axial[inside[beyond]])
        inside = inside[~beyond]
    if len(inside):
        moments[inside] = _carrying(solver, lambda t: banded(solver, t), axial[inside])[1]
    for i in np.flatnonzero(np.isnan(moments)):
        moments[i] = solver.solve(float(axial[i])).moment
    return moments


def at_angle(solver: biaxial.InclinedSolver, axial: Array, angle: float) -> Array:
    """M_x with the neutral axis at this angle, in degrees; 0 where N is out of range."""
    axial = np.asarray(axial, dtype=float)
    moments, section = np.zeros(len(axial)), Squared(solver)
    turned = section.angle(math.sin(math.radians(angle)), math.cos(math.radians(angle)))
    for part in _parts(_inside(solver, axial), len(solver.points)):
        found = _carrying(solver, lambda t: section.forces(turned, t), axial[part])
        moments[part] = found[1] * section.arms[0]
    for i in np.flatnonzero(np.isnan(moments)):
        moments[i] = solver.at_angle(float(axial[i]), angle).M_x
    return moments


def inclined(
    solver: biaxial.InclinedSolver, axial: Array, moment_x: Array, moment_y: Array
) -> Array:
    """The resultant resisting moment along (|M_x|, |M_y|), or about x where both are zero.

    It is 0 where N is out of range, or a moment is not a finite number.
    """
    axial, moment_x, moment_y = np.asarray(axial, dtype=float), np.abs(moment_x), np.abs(moment_y)
    moments, section = np.zeros(len(axial)), Squared(solver)
    wanted = np.arctan2(moment_y / section.arms[1], moment_x / section.arms[0])
    inside = _inside(solver, np.where(np.isfinite(moment_x + moment_y), axial, np.nan))

    def search(method: Callable[..., Array], states: Indices) -> None:
        for part in _parts(states, len(solver.points)):
            found = method(solver, section, axial[part], wanted[part])
            moments[part] = np.hypot(*(found[1:] * section.arms[:, None]))

    search(_newton, inside)
    if len(left := np.flatnonzero(np.isnan(moments))) > _FEW:
        search(_nested, left)
    for i in np.flatnonzero(np.isnan(moments)):
        last = solver.towards(float(axial[i]), float(moment_x[i]), float(moment_y[i]))[-1]
        moments[i] = math.hypot(last.M_x, last.M_y)
    return moments


def _inside(solver: Solver, axial: Array) -> Indices:
    return np.flatnonzero((solver.least_force < axial) & (axial < solver.greatest_force))


def _parts(states: Indices, sides: int) -> list[Indices]:
    """Batches whose arrays stay small, however many states are asked for."""
    size = max(128, 4096 // sides)
    return [states[start : start + size] for start in range(0, len(states), size)]


def _reaches(laws: ultimate.Laws) -> Array:
    """A table's planes, closer together towards the ends of the domain."""
    reaches = _REACHES if laws.eps_su is None else _STRETCHED
    return np.append(reaches[reaches < 0.5], 0.5) if laws.block else reaches


def _zeros(
    function: Callable[[Array, Indices], tuple[Array, Array]],
    low: tuple[Array, Array],
    high: tuple[Array, Array],
    tolerance: float,
) -> Array:
    """`ultimate.find_zero` for arrays. `function` gives residuals and forces; the forces are kept."""
    (a, value_a), (b, value_b) = low, high
    live, found = np.arange(len(a)), np.empty(0)
    with np.errstate(all="ignore"):
        for count in range(_MOST_BRACKETS):
            between = b - value_b * (b - a) / (value_b - value_a)
            value, forces = function(between, live)
            if count == 0:
                found = np.full_like(forces, np.nan)
            done, going = np.abs(value) <= tolerance, np.abs(value) > tolerance  # NaN is neither
            found[:, live[done]] = forces[:, done]
            if not going.any():
                break
            same, weight = (value > 0) == (value_b > 0), 1 - value / value_b
            value_a = np.where(same, value_a * np.where(weight > 0.1, weight, 0.5), value_b)[going]
            a, b, value_b, live = (
                np.where(same, a, b)[going],
                between[going],
                value[going],
                live[going],
            )
    return found


def _carrying(solver: Solver, forces: Callable[[Array], Array], axial: Array) -> Array:
    """The forces of the planes that carry `axial`, each bracketed from one table."""
    reaches = _reaches(solver.laws)
    table = forces(reaches)[0]
    above = np.searchsorted(np.maximum.accumulate(table), axial).clip(1, len(table) - 1)

    def residual(reach: Array, live: Indices) -> tuple[Array, Array]:
        found = forces(reach.clip(reaches[0], reaches[-1]))
        return found[0] - axial[live], found

    low, high = ((reaches[end], table[end] - axial) for end in (above - 1, above))
    return _zeros(residual, low, high, _FORCE * solver.greatest_force)


def _first_guess(section: Squared, axial: Array, wanted: Array) -> Array:
    """The rows angle and reach, interpolated in a coarse table of the domain."""
    reaches = _reaches(section.laws)
    table = section.forces(np.repeat(_ANGLES, len(reaches)), np.tile(reaches, len(_ANGLES)))
    rows = zip(*table.reshape(3, len(_ANGLES), -1), strict=True)
    reach, about_x, about_y = np.array(
        [[np.interp(axial, force, row) for row in (reaches, *moments)] for force, *moments in rows]
    ).swapaxes(0, 1)
    aside = about_y * np.cos(wanted) - about_x * np.sin(wanted)
    i, states = (aside[1:-1] < 0).sum(axis=0), np.arange(len(axial))
    before, after = aside[i, states], aside[i + 1, states]
    share = (before / np.minimum(before - after, -1e-300)).clip(0, 1)
    angle = np.where((wanted == 0) | (wanted == _ANGLES[-1]), wanted, (i + share) * _ANGLES[1])
    return np.array([angle, reach[i, states] * (1 - share) + reach[i + 1, states] * share])


def _newton(solver: biaxial.InclinedSolver, section: Squared, axial: Array, wanted: Array) -> Array:
    """Angle and reach together. A step that leaves the residual no smaller is shortened."""
    count = len(axial)
    found, live, best = np.full((3, count), np.nan), np.arange(count), np.full(count, np.inf)
    lowest = np.array([[0], [_reaches(section.laws)[0]]])
    highest = np.array([[math.pi / 2], [1 - 2 * _NUDGE]])
    nudges = _NUDGE * np.eye(3)[1:, :, None]
    with np.errstate(all="ignore"):
        base, step = _first_guess(section, axial, wanted), np.zeros((2, count))
        for _ in range(_MOST_NEWTON):
            trial = (base + step).clip(lowest, highest)
            forces = section.forces(*(trial[:, None] + nudges).reshape(2, -1)).reshape(3, 3, -1)
            sine, cosine = np.sin(wanted[live]), np.cos(wanted[live])
            excess, aside = forces[0] - axial[live], forces[2] * cosine - forces[1] * sine
            along = forces[1, 0] * cosine + forces[2, 0] * sine
            done = np.abs(excess[0]) <= _FORCE * solver.greatest_force
            done &= np.abs(aside[0]) <= _DIRECTION * along
            found[:, live[done]] = forces[:, 0, done]
            if done.all():
                break
            (a, b), (c, d) = excess[1:] - excess[0], aside[1:] - aside[0]
            full = np.array([b * aside[0] - d * excess[0], c * excess[0] - a * aside[0]])
            full *= _NUDGE / (a * d - b * c)
            full /= np.maximum(1, np.abs(full).max(axis=0) / 0.2)
            size = np.hypot(excess[0], 3 * aside[0])
            better = (size < best) & np.isfinite(full).all(axis=0)
            base = np.where(better, trial, base)[:, ~done]
            step = np.where(better, full, step / 3)[:, ~done]
            best, live = np.where(better, size, best)[~done], live[~done]
    return found


def _nested(solver: biaxial.InclinedSolver, section: Squared, axial: Array, wanted: Array) -> Array:
    """Brackets on the angle round brackets on the reach: slower than Newton, but they always close."""
    first = _reaches(section.laws)[0]

    def deviation(angle: Array, states: Indices) -> tuple[Array, Array]:
        force = axial[states]

        def residual(reach: Array, live: Indices) -> tuple[Array, Array]:
            forces = section.forces(angle[live], reach.clip(first, 1 - _EDGE))
            return forces[0] - force[live], forces

        low = np.full_like(force, first), solver.least_force - force
        high = np.ones_like(force), solver.greatest_force - force
        found = _zeros(residual, low, high, _FORCE * solver.greatest_force / 100)
        return np.arctan2(found[2], found[1]) - wanted[states], found

    low, high = ((np.full_like(wanted, end), end - wanted) for end in (0, math.pi / 2))
    return _zeros(deviation, low, high, _DIRECTION)


def stress_planes(points: Array, bars: Array, ratio: float, forces: Array) -> Array:
    """A row (σ_0, slope along x, slope along y) for each row (N, M_y, M_x), as `elastic.stress_plane`."""
    forces = np.asarray(forces, dtype=float).reshape(-1, 3)
    planes = np.full_like(forces, np.nan)
    places = np.column_stack([np.ones(len(bars)), bars[:, :2]])
    steel = ratio * (places.T * bars[:, 2]) @ places + 1e-9 * np.eye(3)
    ring = np.column_stack([np.ones(len(points) + 1), np.vstack([points, points[:1]])])
    for live in _parts(np.arange(len(forces)), len(points)):
        plane = np.tile([1.0, 0, 0], (len(live), 1))
        for count in range(100):
            previous, stiffness = plane, steel + _reacting(ring, plane)
            plane = np.linalg.solve(stiffness, forces[live, :, None])[..., 0]
            change = np.abs((plane - previous) * [1, 1e3, 1e3]).max(axis=1)
            done = (change < 1e-9 * np.maximum(1, np.abs(plane[:, 0]))) & (count > 0)
            planes[live[done]] = plane[done].round(12)
            live, plane = live[~done], plane[~done]
            if not len(live):
                break
    for i in np.flatnonzero(np.isnan(planes).any(axis=1)):
        planes[i] = elastic.stress_plane(points, bars, ratio, forces[i].tolist())[0]
    return planes


def _reacting(ring: Array, planes: Array) -> Array:
    """The integrals of (1, x, y) times itself over each plane's compressed part of a convex polygon.

    Triangles fan out from a point of the neutral axis, so the side along that axis adds nothing.
    """
    stress = planes @ ring.T
    near, far = stress[:, :-1, None], stress[:, 1:, None]
    crossed = (near > 0) != (far > 0)
    cut = ring[:-1] + (ring[1:] - ring[:-1]) * (near / np.where(crossed, near - far, np.inf))
    hub = cut[np.arange(len(planes)), crossed[..., 0].argmax(axis=1)][:, None]
    a, b = np.where(near > 0, ring[:-1], cut), np.where(far > 0, ring[1:], cut)
    p, q = a - hub, b - hub
    weight = (p[..., 1:2] * q[..., 2:] - p[..., 2:] * q[..., 1:2]) / 24
    found: Array = (hub * weight.sum(axis=1, keepdims=True)).swapaxes(1, 2) @ hub
    for corner in (a, b, a + b + hub):
        found += (corner * weight).swapaxes(1, 2) @ corner
    return found
