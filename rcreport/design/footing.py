"""Choosing a footing's bars, and the size to propose for one that fails. All is judged on arrays."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rcreport.design import catalogue
from rcreport.design.catalogue import designed
from rcreport.members.calculators import Array, Arrays, utilisation
from rcreport.members.footing.body import Body
from rcreport.members.footing.loading import Cases, ForceSets
from rcreport.members.footing.overhang import Compared, Overhang, ServiceLimits, usual_hook
from rcreport.members.footing.punching import Punching
from rcreport.members.footing.result import FootingResult, check_footing, starter_room
from rcreport.members.footing.stability import is_stable
from rcreport.model.footing import Footing, Mat
from rcreport.ntc.durability import COVER
from rcreport.ntc.materials import LEAST_CLASS

_SIZES = (12.0, 14.0, 16.0, 18.0, 20.0, 24.0, 26.0)
_PITCHES = np.array([250.0, 200.0, 150.0, 125.0, 100.0])
_MARGIN = 0.999  # for punching, whose perimeters are searched more finely when it is traced
_PLAN_STEP, _DEPTH_STEP = 100.0, 50.0
_WIDEST, _DEEPEST = 12_000.0, 3_000.0


class _Option(NamedTuple):
    """The least is the best. Each excess is a utilisation, or 1 where all passes."""

    steel_excess: float
    concrete_excess: float
    area: float
    bars: tuple[Mat, Mat]

    @property
    def passes(self) -> bool:
        return self.steel_excess == self.concrete_excess == 1


class _Trial:
    """A footing of one size, on a trace that is thrown away."""

    def __init__(self, footing: Footing, sets: ForceSets) -> None:
        self.footing, self.body = footing, Body(footing)
        cases = self.cases = Cases(self.body, sets)
        self.ultimate = cases.ultimate & cases.all.stands
        self.limits = {
            state: ServiceLimits(self.body.trace.scope(state), self.body, state)
            for state in map(str, set(cases.states[~cases.ultimate]))
        }
        self.count = 0

    @staticmethod
    def _worst(compared: Compared, among: object = True) -> Array:
        """For each pitch."""
        found: Array = np.atleast_2d(np.where(np.asarray(among), utilisation(*compared), 0.0)).max(
            -1
        )
        return found

    def _ratios(self, each: Overhang) -> tuple[Array, Array]:
        """For each pitch, the worst of what bars are for, and of what asks for depth."""
        f, cases = Arrays(), self.cases
        bending, anchorage, hogging, shear = (
            self._worst(compare(f, cases.all, cases.seismic), self.ultimate)
            for compare in (each.bending, each.anchorage, each.hogging, each.shear)
        )
        steel = [bending, anchorage, *map(self._worst, each.details().values())]
        for state, limits in self.limits.items():
            among = (cases.states == state) & cases.all.stands
            steel += [self._worst(c, among) for c in each.service(f, cases.all, limits).values()]
        return np.max(np.broadcast_arrays(*steel), 0), np.maximum(hogging, shear)

    def option(
        self, sizes: tuple[float, float], pitches: tuple[Array, Array], hook: float
    ) -> _Option:
        """The widest of `pitches` that pass. If none does, those that the bars' own checks ask for."""
        self.count += 1
        f, body, every = Arrays(), self.body, self.cases.all
        t = body.trace.scope(f"prova{self.count}")
        phi = [t.input(designed(size), f"phi_{i}", "mm", "") for i, size in enumerate(sizes)]
        needed, room = starter_room(t, body, phi)
        starters = float(utilisation(needed, room)) if needed else 0.0
        ratios = [
            self._ratios(Overhang(f, body, i, phi, pitches[i][:, None], hook)) for i in (0, 1)
        ]

        def judged(chosen: list[int]) -> _Option:
            both = [Overhang(f, body, i, phi, pitches[i][chosen[i]], hook) for i in (0, 1)]
            punching = Punching(f, both)
            punched = np.maximum(
                punching.ratios(every) / _MARGIN, utilisation(*punching.face(f, every, False))
            )
            steel, concrete = (max(ratios[i][k][chosen[i]] for i in (0, 1)) for k in (0, 1))
            x, y = (Mat(designed(each.phi.value), designed(each.pitch)) for each in both)
            return _Option(
                max(1.0, steel),
                max(1.0, concrete, starters, punched[self.ultimate].max(initial=0)),
                sum(each.A_s * each.b.value for each in both),
                (x, y),
            )

        least = judged([int(np.maximum(steel, 1).argmin()) for steel, _ in ratios])
        if least.passes or least.steel_excess > 1:
            return least
        chosen = [int(np.maximum(np.maximum(*each), 1).argmin()) for each in ratios]
        for closer in range(len(pitches[0]) - min(chosen)):
            found = judged([min(index + closer, len(pitches[0]) - 1) for index in chosen])
            if found.passes:
                return found
        return least

    def as_drawn(self) -> _Option | None:
        footing = self.footing
        if not footing.bars:
            return None
        x, y = footing.bars
        sizes = x.diameter.value, y.diameter.value
        if not all(map(footing.settings.steel.is_made_in, sizes)):
            return None
        hook = footing.hook.value if footing.hook else usual_hook(footing, max(sizes))
        return self.option(sizes, (np.array([x.pitch.value]), np.array([y.pitch.value])), hook)

    def best(self) -> _Option:
        """One size both ways: the lightest mat that passes, or else the lightest whose steel does."""
        footing, options = self.footing, list[_Option]()
        for size in sorted(catalogue.diameters(footing.settings, _SIZES) or _SIZES):
            options.append(
                self.option((size, size), (_PITCHES, _PITCHES), usual_hook(footing, size))
            )
            if options[-1].passes and all(m.pitch.value >= _PITCHES[1] for m in options[-1].bars):
                break
        return min(options, key=lambda o: (o.steel_excess, not o.passes, o.area))


def proposal(footing: Footing, sets: ForceSets) -> Footing | None:
    """One that passes: widened until the soil holds it, and deepened until some bars do."""
    while max(side.value for side in footing.sides) <= _WIDEST and footing.height.value <= _DEEPEST:
        trial = _Trial(footing, sets)
        if not is_stable(trial.cases):
            x, y = (
                designed(catalogue.down(s.value, _DEPTH_STEP) + _PLAN_STEP) for s in footing.sides
            )
            footing = replace(footing, sides=(x, y))
        elif (drawn := trial.as_drawn()) and drawn.passes:
            return footing
        elif (best := trial.best()).passes:
            return replace(footing, bars=best.bars, hook=None)
        else:
            depth = catalogue.down(footing.height.value, _DEPTH_STEP) + _DEPTH_STEP
            footing = replace(footing, height=designed(depth))
    return None


def _remedy(footing: Footing, better: Footing | None) -> str:
    if not (better and better.bars):
        return "nessun plinto fino a 12 m di lato e 3 m di altezza basta: serve un'altra fondazione"
    hook = ", con la piega predefinita" if footing.hook and not better.hook else ""
    x, y = better.bars
    return f"basta un plinto di {better.size} con {x} lungo X e {y} lungo Y{hook}"


def design_footing(footing: Footing, sets: ForceSets) -> FootingResult:
    """Chooses the bars if they are not given, and checks. Each failure says what would do."""
    with np.errstate(all="ignore"):
        bars = footing.bars or _Trial(footing, sets).best().bars
        result = check_footing(replace(footing, bars=bars), sets)
        if failed := [c for c in result.checks if c.failed and c.rule not in (COVER, LEAST_CLASS)]:
            remedy = _remedy(footing, proposal(footing, sets))
            for check in failed:
                check.note = remedy
    return result
