"""The combinations of §2.5.3, and the envelopes they give along a member."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rcreport.mechanics.curves import Array, Curve, Effects, Peak
from rcreport.model.loads import Action, Nature
from rcreport.model.section import State
from rcreport.model.settings import Factors, Options
from rcreport.ntc import actions as code
from rcreport.trace import Datum, Step, Trace

_UNITS = {"M": "kNm", "V": "kN", "N": "kN"}
_SUFFIX = {
    State.ULTIMATE: "Ed",
    State.RARE: "rara",
    State.FREQUENT: "freq",
    State.QUASI_PERMANENT: "qp",
}


class Case(NamedTuple):
    """An elementary load case: one action on one span, in one of the static schemes."""

    action: str
    place: str = ""
    scheme: str = ""


class Pair(NamedTuple):
    """The factors of an action where it relieves and where it adds; None stands for zero."""

    low: Step | None
    high: Step | None


@dataclass(frozen=True)
class Combination:
    """A seismic one is not `patterned`: its loads lie everywhere, and only signs vary."""

    state: State
    name: str
    factors: Mapping[str, Pair]
    scheme: str = ""
    is_patterned: bool = True

    def arrays(self, cases: Sequence[Case]) -> tuple[Array, Array]:
        nothing = Pair(None, None)
        pairs = [
            self.factors.get(c.action, nothing) if c.scheme == self.scheme else nothing
            for c in cases
        ]
        low, high = np.array([[step.value if step else 0.0 for step in pair] for pair in pairs]).T
        return low, high


def mark(action: str) -> str:
    """An action's name as a subscript: `Q (neve)` is `Qneve`."""
    return "".join(character for character in action if character.isalnum())


def _on(places: Sequence[str]) -> str:
    """Spans by their numbers, bays by their names, then any other places."""
    spans = [place for place in places if place[0].isdigit()]
    bays = [place for place in places if place[0].isupper()]
    parts = [
        f"{many if same[1:] else one} {', '.join(same)}"
        for same, one, many in (
            (spans, "sulla campata", "sulle campate"),
            (bays, "sul campo", "sui campi"),
        )
        if same
    ]
    parts += [p for p in dict.fromkeys(places) if p not in spans + bays]
    return " e ".join(filter(None, (", ".join(parts[:-1]), *parts[-1:])))


class Rules:
    """The partial factors and ψ of some actions, traced, and the combinations they make."""

    def __init__(
        self, t: Trace, options: Options, actions: Iterable[Action], reversible: str = ""
    ) -> None:
        self.trace, self.reversible = t, reversible
        named = {action.name: action for action in actions}
        self.actions = sorted(
            named.values(), key=lambda a: (list(Nature).index(a.nature), a.family)
        )
        self.variable = [action for action in self.actions if action.nature is Nature.Q]
        self.one = t.lookup(1, "gamma_1", "", "Coefficiente unitario", code.COMBINATIONS)
        natures = {action.nature for action in self.actions}
        given = {
            Nature.G1: options.gamma_g1,
            Nature.G2: options.gamma_g2,
            Nature.Q: options.gamma_q,
        }
        self.gamma = {n: self._gamma(n, factors) for n, factors in given.items() if n in natures}
        self.psi = {action.name: self._psi(action) for action in self.variable}
        self.combinations = {State.ULTIMATE: self._ultimate()}
        if Nature.FACTORED not in natures:
            self.combinations |= self._service()

    def _gamma(self, nature: Nature, factors: Factors) -> Pair:
        t, clause, title = self.trace, code.PARTIAL_FACTORS, f"Coefficiente di {nature}"
        return Pair(
            t.input(factors.favourable, f"gamma_{nature},f", "", f"{title} favorevole", clause),
            t.input(factors.unfavourable, f"gamma_{nature}", "", f"{title} sfavorevole", clause),
        )

    def _psi(self, action: Action) -> list[Step]:
        """A variable load of no category is never reduced."""
        steps = []
        for i in range(3):
            about = (
                f"psi_{i},{mark(action.name)}",
                "",
                f"Coefficiente di combinazione di {action.name}",
            )
            if action.family and not action.psi:
                steps.append(self.trace.lookup(code.PSI[action.family][i], *about, code.PSI_TABLE))
            else:
                steps.append(self.trace.input(action.psi[i] if action.psi else Datum(1.0), *about))
        return steps

    def _reversed(self, name: str, pair: Pair) -> Pair:
        """An action that may come from either side relieves as much as it adds."""
        if name != self.reversible or pair.high is None:
            return pair
        symbol = f"{pair.high.symbol},inv"
        found = self.trace.steps.get(self.trace.prefix + symbol)
        return Pair(found or self.trace.apply(code.REVERSED, symbol, gamma_Q=pair.high), pair.high)

    def _led_in_turn(
        self,
        state: State,
        permanent: dict[str, Pair],
        leading: dict[str, Pair],
        others: dict[str, Pair],
    ) -> list[Combination]:
        found = []
        for lead in leading or [""]:
            factors = permanent | {n: leading[n] if n == lead else others[n] for n in self.psi}
            name = f"{state}, {lead} principale" if len(leading) > 1 else str(state)
            found.append(
                Combination(state, name, {n: self._reversed(n, p) for n, p in factors.items()})
            )
        return found

    def _ultimate(self) -> list[Combination]:
        fixed = Pair(self.one, self.one)
        permanent = {
            a.name: self.gamma.get(a.nature, fixed) for a in self.actions if a.name not in self.psi
        }
        leading = {action.name: self.gamma[action.nature] for action in self.variable}
        others = {}
        for name, psi in self.psi.items() if len(leading) > 1 else ():
            low, high = (
                self.trace.apply(
                    code.ACCOMPANYING, f"gamma_{mark(name)},0{end}", gamma_Q=gamma, psi=psi[0]
                )
                if gamma and gamma.value
                else None
                for gamma, end in zip(leading[name], ("f", ""), strict=True)
            )
            others[name] = Pair(low, high)
        return self._led_in_turn(State.ULTIMATE, permanent, leading, others)

    def _service(self) -> dict[State, list[Combination]]:
        permanent = {
            a.name: Pair(self.one, self.one) for a in self.actions if a.name not in self.psi
        }
        whole = dict.fromkeys(self.psi, Pair(None, self.one))
        psi = [{name: Pair(None, steps[i]) for name, steps in self.psi.items()} for i in range(3)]
        plans = {
            State.RARE: (whole, psi[0]),
            State.FREQUENT: (psi[1], psi[2]),
            State.QUASI_PERMANENT: ({}, psi[2]),
        }
        return {state: self._led_in_turn(state, permanent, *plan) for state, plan in plans.items()}


def in_schemes(
    combinations: Mapping[State, list[Combination]], schemes: Sequence[str]
) -> dict[State, list[Combination]]:
    return {
        state: [
            replace(c, scheme=scheme, name=f"{c.name}, {scheme}" if scheme else c.name)
            for scheme in schemes
            for c in listed
        ]
        for state, listed in combinations.items()
    }


class Pattern(NamedTuple):
    """A combination, and for each case whether it takes its high factor."""

    combination: Combination
    high: Sequence[bool]


@dataclass(frozen=True, eq=False)
class Loading:
    """The elementary cases of an analysis, how they combine, and the step that records it.

    `senses` name an action that may come from either side: reversed, then as it was analysed.
    """

    cases: Sequence[Case]
    combinations: Mapping[State, list[Combination]]
    basis: Step
    senses: tuple[str, str] = ("da destra", "da sinistra")

    @cached_property
    def arrays(self) -> dict[State, list[tuple[Array, Array]]]:
        return {
            s: [c.arrays(self.cases) for c in listed] for s, listed in self.combinations.items()
        }

    def patterns(self, state: State, effect: Array) -> list[tuple[Pattern, Array]]:
        """For each combination, the pattern that makes `effect` greatest, and its factors."""
        adds = effect > 1e-9 * np.abs(effect).max()
        return [
            (Pattern(combination, adds.tolist()), np.where(adds, high, low))
            for combination, (low, high) in zip(
                self.combinations[state], self.arrays[state], strict=True
            )
        ]

    def greatest(self, state: State, effect: Array) -> tuple[Pattern, float]:
        found = [
            (pattern, float(factors @ effect)) for pattern, factors in self.patterns(state, effect)
        ]
        return max(found, key=lambda entry: entry[1])

    def name(self, pattern: Pattern) -> str:
        """For example «SLU: G1, Q (A) sfavorevoli sulle campate 1, 3»."""
        combination = pattern.combination
        if not combination.is_patterned:
            return combination.name
        places: dict[str, list[str]] = {}
        for case, high in zip(self.cases, pattern.high, strict=True):
            pair = combination.factors.get(case.action)
            if case.scheme != combination.scheme or not (pair and pair.high and pair.high.value):
                continue
            if pair.low and pair.low.value < 0:
                places[f"{case.action} {self.senses[high]}"] = []
            elif high and pair.low is not pair.high:
                places.setdefault(case.action, []).append(case.place)
        groups: dict[tuple[str, ...], list[str]] = {}
        for action, spans in places.items():
            groups.setdefault(tuple(spans), []).append(action)
        parts = [
            ", ".join(names)
            + (f" sfavorevol{'i' if names[1:] else 'e'} {_on(spans)}" if spans else "")
            for spans, names in groups.items()
        ]
        return f"{combination.name}: {'; '.join(parts)}" if parts else combination.name

    def traced(
        self,
        t: Trace,
        pattern: Pattern,
        quantity: str,
        effect: Array,
        symbol: str = "",
        own_parts: bool = False,
    ) -> Step:
        """The pattern's effect as Σ γ·E, each E being the cases of one action that share a factor.

        With `own_parts` each E keeps the subscript of `symbol`, to tell M_x from M_y.
        """
        combination, unit = pattern.combination, _UNITS[quantity]
        sums: dict[tuple[str, Step], float] = {}
        for case, high, value in zip(self.cases, pattern.high, effect.tolist(), strict=True):
            pair = (
                combination.factors.get(case.action) if case.scheme == combination.scheme else None
            )
            if pair and (factor := pair[high]) and factor.value and value:
                sums[case.action, factor] = sums.get((case.action, factor), 0.0) + value
        symbol = symbol or f"{quantity}_{_SUFFIX[combination.state]}"
        formula = code.COMBINED[quantity]
        if len(sums) <= 1 and all(factor.value == 1 for _, factor in sums):
            return t.result(sum(sums.values()), symbol, unit, formula.title, [self.basis])
        parts = []
        for (action, factor), value in sums.items():
            relieves = factor is not combination.factors[action].high
            which = (
                f" {self.senses[1]}, poi invertito" if factor.value < 0 else ", parte favorevole"
            )
            title = f"Effetto di {action}" + which * relieves
            stem = f"{symbol}," if own_parts and quantity != "N" else f"{symbol.partition('_')[0]}_"
            name = f"{stem}{mark(action)}{',f' * relieves}"
            parts.append(t.result(value, name, unit, title, [self.basis]))
        return t.apply(formula, symbol, gamma=[factor for _, factor in sums], E=parts)


@dataclass(frozen=True, eq=False)
class Envelopes:
    """M and V along a beam. A curve of sign −1 holds the opposite of the least values."""

    loading: Loading
    effects: Mapping[str, Effects]
    _curves: dict[tuple[State, str, int], Curve] = field(default_factory=dict)

    @property
    def states(self) -> list[State]:
        return list(self.loading.combinations)

    def curve(self, quantity: str, sign: int, state: State = State.ULTIMATE) -> Curve:
        key = state, quantity, sign
        if key not in self._curves:
            self._curves[key] = self.effects[quantity].envelope(self.loading.arrays[state], sign)
        return self._curves[key]

    def shear(self, start: float, end: float) -> tuple[Peak, int]:
        """The greatest shear of either sign between two abscissae, and its sign."""
        return max((self.curve("V", sign).peak(start, end), sign) for sign in (1, -1))

    def traced(
        self, t: Trace, quantity: str, sign: int, peak: Peak, state: State = State.ULTIMATE
    ) -> tuple[Step, str]:
        """A peak of an envelope as a step, and the name of the load pattern that causes it."""
        effect = self.effects[quantity].at(peak.z, peak.side)
        pattern, _ = self.loading.greatest(state, sign * effect)
        return self.loading.traced(t, pattern, quantity, effect), self.loading.name(pattern)
