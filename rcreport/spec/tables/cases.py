"""Unfactored load cases, combined by §2.5.3.

Every case takes its favourable or its unfavourable factor independently, and each variable action
leads in turn. The wind also blows the other way. Each sum is derived, so the trace repeats it.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, product

from rcreport.errors import quoted, refusal
from rcreport.model.loads import Action, Nature
from rcreport.model.section import State
from rcreport.model.settings import Options
from rcreport.ntc import actions as code
from rcreport.spec import limits
from rcreport.spec.tables.headers import squeezed
from rcreport.spec.tables.rows import ForceRow, grouped
from rcreport.trace import Datum
from rcreport.trace.numbers import number
from rcreport.trace.steps import Given, derived

_ONE = Given(Datum(1.0), "gamma_1", "", "Coefficiente unitario", code.COMBINATIONS)
_FORMULAS = {"Mt": "M", "N": "N", "M": "M", "My": "M", "V": "V", "Vx": "V"}
# Which ψ the leading action takes, if any, and which the others.
_PSI = {
    State.ULTIMATE: (None, 0),
    State.RARE: (None, 0),
    State.FREQUENT: (1, 2),
    State.QUASI_PERMANENT: (2, 2),
}
Factors = tuple[Given | None, ...]  # one a case; None where it is absent


def _gammas(nature: Nature, options: Options) -> list[Given]:
    pair = {Nature.G1: options.gamma_g1, Nature.G2: options.gamma_g2}.get(nature, options.gamma_q)
    return [
        Given(
            datum,
            f"gamma_{nature}{end}",
            "",
            f"Coefficiente di {nature} {which}",
            code.PARTIAL_FACTORS,
        )
        for datum, end, which in zip(pair, (",f", ""), ("favorevole", "sfavorevole"), strict=True)
    ]


def _psi(action: Action, index: int) -> Given:
    """A variable load of no category is never reduced."""
    tabulated = Datum(code.PSI[action.family][index] if action.family else 1.0)
    symbol, title = (
        f"psi_{index},Q{squeezed(action.family)}",
        f"Coefficiente di combinazione di {action.name}",
    )
    clause = code.PSI_TABLE if action.family and not action.psi else ""
    return Given(action.psi[index] if action.psi else tabulated, symbol, "", title, clause)


def described(name: str, action: Action, options: Options) -> str:
    """A case, its action and its factors."""
    gammas = " o ".join(number(gamma.datum.value) for gamma in _gammas(action.nature, options))
    psis = (f"; ψ{i} = {number(_psi(action, i).datum.value)}" for i in range(3))
    return f"{name} come {action.name} [γ = {gammas}{''.join(psis) * (action.nature is Nature.Q)}]"


def _choices(action: Action, state: State, leads: bool, options: Options) -> list[Given | None]:
    """The factors that one case may take."""
    gammas = _gammas(action.nature, options) if state is State.ULTIMATE else [_ONE]
    if action.nature is not Nature.Q:
        return [*gammas[::-1]]
    factors = gammas[::-1]
    if (index := _PSI[state][not leads]) is not None:
        psi = _psi(action, index)
        factors = [
            psi
            if gamma is _ONE
            else _times(gamma, psi, f"{gamma.symbol},0{squeezed(action.family)}")
            for gamma in factors
        ]
    if action.family == code.WIND:
        datum = derived(code.REVERSED, None, gamma_Q=factors[0])
        factors.insert(1, Given(datum, f"{factors[0].symbol},inv", "", code.REVERSED.title))
    absent = [None] * (state is not State.ULTIMATE)
    return [*(factor if factor.datum.value else None for factor in factors), *absent]


def _times(gamma: Given, psi: Given, symbol: str) -> Given:
    datum = derived(code.ACCOMPANYING, None, gamma_Q=gamma, psi=psi)
    return Given(datum, symbol, "", code.ACCOMPANYING.title)


def _patterns(actions: Sequence[Action], options: Options) -> Iterator[tuple[State, Factors]]:
    """Each set of factors once. A leading action that is absent leads nothing."""
    variable = dict.fromkeys(action.name for action in actions if action.nature is Nature.Q)
    seen = set()
    for state, lead in product(_PSI, [*variable] or [""]):
        choices = [dict.fromkeys(_choices(a, state, a.name == lead, options)) for a in actions]
        for factors in product(*choices):
            present = {a.name for a, factor in zip(actions, factors, strict=True) if factor}
            key = state, *(factor.datum.value if factor else 0.0 for factor in factors)
            is_led = lead in present or present.isdisjoint(variable) or _PSI[state] == (2, 2)
            if present and is_led and key not in seen:
                seen.add(key)
                yield state, factors


def _name(names: Sequence[str], factors: Factors) -> str:
    terms = [
        f"{'−' if value < 0 else '+'} {f'{number(abs(value))}·' * (abs(value) != 1)}{name}"
        for name, factor in zip(names, factors, strict=True)
        if factor and (value := factor.datum.value)
    ]
    return " ".join(terms).removeprefix("+ ")


def _aligned(rows: Sequence[ForceRow], names: Sequence[str]) -> Iterator[list[ForceRow]]:
    """Section by section, a row of each case. Where only some cases jump, the others repeat."""
    for same in grouped(rows, lambda row: row.place).values():
        by_case = grouped(same, lambda row: row.name)
        for name in (name for name in names if name not in by_case):
            message = (
                f"in questa sezione manca il caso {quoted(name)}: i casi da combinare "
                "vogliono le stesse sezioni"
            )
            raise refusal(same[0].source, message)
        for index in range(max(map(len, by_case.values()))):
            yield [by_case[name][min(index, len(by_case[name]) - 1)] for name in names]


def combined(
    rows: Sequence[ForceRow], actions: Mapping[str, Action], options: Options
) -> list[ForceRow]:
    """`rows`, with those of load cases replaced by their combinations."""
    cases, names = [row for row in rows if row.is_case], list(actions)
    if not cases:
        return list(rows)
    if bounded := next((row for row in cases if row.bound), None):
        message = (
            f"{quoted(bounded.name)} è un inviluppo, e non si combina: esporta le combinazioni"
        )
        raise refusal(bounded.source, message)
    patterns = list(islice(_patterns(list(actions.values()), options), limits.PATTERNS + 1))
    if len(patterns) > limits.PATTERNS:
        message = f"i casi danno più di {limits.PATTERNS} combinazioni: accorpali, o esporta le combinazioni"
        raise refusal(cases[0].source, message)
    sections = list(_aligned(cases, names))
    found = [row for row in rows if not row.is_case]
    for state, factors in patterns:
        gammas = tuple(filter(None, factors))
        for section in sections:
            present = [row for row, factor in zip(section, factors, strict=True) if factor]
            forces = {
                key: derived(
                    code.COMBINED[_FORMULAS[key]],
                    section[0].source,
                    gamma=gammas,
                    E=tuple(row.given(key) for row in present),
                )
                for key in section[0].forces
            }
            name = _name(names, factors)
            found.append(replace(section[0], name=name, state=state, forces=forces, is_case=False))
    return found
