"""The keys `stati`, `casi` and `escludi`: what becomes of each name in a file's column of cases."""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from rcreport.errors import InputError, Problem, Source, quoted, suggestion, warning
from rcreport.model.loads import Nature
from rcreport.model.section import State
from rcreport.spec.tables.keys import CaseSpec, FileSpec
from rcreport.spec.tables.records import UNSIGNED, Origin, Record
from rcreport.spec.tables.rows import Remarks, grouped

_SEISMIC, _DRIFT = ("SLV", "SLC"), ("SLD", "SLO")
_LEFT_OUT = "escludi"
_NOT_ULTIMATE = ("rara", "frequente", "quasi_permanente", *_DRIFT)
_SAYS_ULTIMATE = re.compile(r"sl[uvc]|(?<!p)uls|(?<![a-z])str(?![a-z])|(?-i:STR(?![A-Z]))", re.I)
_ACTIONS = {
    r"dead$|dl$|pp$|sw$|gk?1|self ?weight|peso.?proprio": "G1",
    r"sdl|super ?dead|gk?2": "G2",
    r"vento|wind": "{tipo: Q, categoria: vento}",
    r"live|ll$|qk?\d*$|acc$|accid|variab|folla|neve|snow": "{tipo: Q, categoria: …}",
}


class StatePlan(NamedTuple):
    """The state of each name that has one stated, the load cases to combine, the names to leave."""

    states: dict[str, State]
    cases: dict[str, CaseSpec]
    left_out: set[str]
    seismic: set[str]


def listed(names: Iterable[str], most: int = 8) -> str:
    names = list(names)
    return ", ".join(names[:most]) + (f" e altri {len(names) - most}" if names[most:] else "")


def _matches(pattern: str, name: str) -> bool:
    """Without regard to case; a name with its number first also answers to that number."""
    expression = re.sub(r"(\\\*)+", ".*", re.escape(pattern)).replace(r"\?", ".")
    whole = re.fullmatch(expression, name, re.IGNORECASE)
    return bool(whole) or (pattern.isdigit() and name.partition(" ")[0] == pattern)


def _told(spec: FileSpec, names: Collection[str], remarks: Remarks) -> dict[str, str | CaseSpec]:
    """What the user says of each of the file's names: a limit state, a load case, or to leave it."""
    keys: list[tuple[Source, str, str | CaseSpec]] = [
        (spec.at("escludi"), pattern, _LEFT_OUT) for pattern in spec.escludi
    ]
    keys += [(case.source, pattern, case) for pattern, case in spec.casi.items()]
    for state in sorted(spec.stati.model_fields_set) if spec.stati else ():
        keys += [(spec.at("stati"), pattern, state) for pattern in getattr(spec.stati, state)]
    found: dict[str, str | CaseSpec] = {}
    problems = []
    for source, pattern, meaning in keys:
        matched = [name for name in names if _matches(pattern, name)]
        if not matched:
            hint = (
                suggestion(pattern, list(names)[:20])
                if any(names)
                else "indica «colonne: {nome: …}»"
            )
            problems.append(
                Problem(source, f"in {spec.file} nessun caso si chiama {quoted(pattern)}: {hint}")
            )
        if ultimate := listed(quoted(name) for name in matched if _SAYS_ULTIMATE.search(name)):
            finding = f"{quoted(pattern)} toglie dalle verifiche di resistenza {ultimate}"
            advice = "il nome è di uno stato limite ultimo; se è voluto, scrivilo per intero"
            if meaning in _NOT_ULTIMATE and set(pattern) & set("*?"):
                problems.append(Problem(source, f"{finding}: {advice}, o restringi il modello"))
            elif meaning in _NOT_ULTIMATE or (
                meaning == _LEFT_OUT and not _SAYS_ULTIMATE.search(pattern)
            ):
                remarks.warnings.append(warning(source, finding, "controlla che sia voluto"))
        for name in matched:
            if found.setdefault(name, meaning) != meaning:
                message = f"{quoted(name)} ha più significati tra «stati», «casi» ed «escludi»: lasciane uno"
                problems.append(Problem(source, message))
    if problems:
        raise InputError(problems)
    return found


def _guess(name: str) -> str:
    """The action that a case's name tells. What it does not tell is a blank, which is refused."""
    fits = (
        action for start, action in _ACTIONS.items() if re.match(rf"[\d\W]*({start})", name, re.I)
    )
    return next(fits, "…")


def _typed(name: str) -> str:
    return name if re.fullmatch(r"\w[\w .-]*", name) else json.dumps(name, ensure_ascii=False)


def _unfactored(spec: FileSpec, names: Sequence[str], source: Source) -> Problem:
    sample = ", ".join(f"{_typed(name)}: {_guess(name)}" for name in names[:8])
    blanks = ", con G1, G2 o {tipo: Q, categoria: A, B…} dove manca" * ("…" in sample)
    message = (
        f"{listed(map(quoted, names))}: casi di carico, non combinazioni. Per combinarli dai a ciascuno "
        f"la sua azione, come «casi: {{{sample}}}»{blanks}; se sono già fattorizzati scrivi "
        f"«stati: {{SLU: [{_typed(names[0])}]}}»; per non usarli, «escludi»"
    )
    return Problem(spec.at("casi") if spec.casi else source, message)


def plan(
    spec: FileSpec,
    records: Sequence[Record],
    names: Collection[str],
    remarks: Remarks,
    has_ductility: bool,
) -> StatePlan:
    """For an element's `records`; `names` are those of the whole file."""
    first = {name: same[0] for name, same in grouped(records, lambda r: r.case).items()}
    told = {name: meaning for name, meaning in _told(spec, names, remarks).items() if name in first}
    found = StatePlan({}, {n: m for n, m in told.items() if isinstance(m, CaseSpec)}, set(), set())
    for meaning, same in grouped(
        told, lambda name: told[name] if name not in found.cases else ""
    ).items():
        if meaning in (*_DRIFT, _LEFT_OUT):
            found.left_out.update(same)
            why = (
                "su indicazione del progettista"
                if meaning == _LEFT_OUT
                else f"perché allo {meaning}"
            )
            remarks.notes.append(f"non sono usati, {why}: {listed(same, 30)}")
        elif isinstance(meaning, str) and meaning:
            state = State.ULTIMATE if meaning in _SEISMIC else State(meaning.replace("_", " "))
            found.states.update(dict.fromkeys(same, state))
            found.seismic.update(same if meaning in _SEISMIC else ())
            is_plain = meaning in _SEISMIC and not has_ductility
            how = ", per la sola resistenza e senza il §7.4" * is_plain
            remarks.notes.append(f"stato {meaning.replace('_', ' ')}{how}: {listed(same, 30)}")
            if how:
                message = (
                    f"le combinazioni {meaning} sono verificate come SLU: il §7.4 non è eseguito"
                )
                remarks.warnings.append(Problem(spec.at("stati"), message))
    for name, case in found.cases.items():
        if "Q" in _guess(name) and case.tipo.value is not Nature.Q:
            finding = f"il caso {quoted(name)} è combinato come {case.tipo.value}"
            remarks.warnings.append(warning(case.source, finding, "dal nome sembra variabile"))
    untold = grouped((name for name in first if name not in told), lambda name: first[name].origin)
    _settle(spec, first, untold, found, remarks)
    for name, rows in grouped(records, lambda record: record.case).items():
        if name not in found.left_out and all(record.bound == UNSIGNED for record in rows):
            message = "l'inviluppo «all» non ha i segni: esporta quelli «max» e «min»"
            raise InputError([Problem(Source(spec.file, rows[0].line), message)])
    return found


def _settle(
    spec: FileSpec,
    first: dict[str, Record],
    untold: dict[Origin, list[str]],
    found: StatePlan,
    remarks: Remarks,
) -> None:
    """Load cases of which the user says nothing are refused, unless the table has combinations.

    Beside load cases, a name that tells nothing is not trusted to be a combination. In a table that
    is no program's, names alone refuse nothing.
    """
    certain, likely = untold.get(Origin.CASE, []), untold.get(Origin.NAMED_AS_CASE, [])
    combinations, numbered = untold.get(Origin.COMBINATION, []), untold.get(Origin.NUMBERED, [])
    unknown, is_export = untold.get(Origin.UNTOLD, []), any(r.is_export for r in first.values())
    ultimate = [name for name, state in found.states.items() if state is State.ULTIMATE]
    if spec.programma and numbered[1:]:
        likely = likely + numbered
    else:
        unknown = unknown + numbered
    if found.cases or (is_export and (certain or likely) and not (combinations or ultimate)):
        likely, unknown = likely + unknown, []
    has_combinations = bool(combinations or ultimate or unknown or (likely and not is_export))
    refused = untold.get(Origin.NONLINEAR, []) + (
        certain + likely if found.cases or not has_combinations else []
    )
    if spec.programma and unknown[1:] and not (combinations or ultimate):
        likely = likely + unknown
    if not (refused or has_combinations or found.cases):
        refused = untold.get(Origin.MODE, [])
    if refused:
        raise InputError([_unfactored(spec, refused, Source(spec.file, first[refused[0]].line))])
    if left := certain + untold.get(Origin.MODE, []):
        found.left_out.update(left)
        remarks.notes.append(f"non sono usati i casi non combinati: {listed(left, 30)}")
    if likely:
        finding = f"{listed(map(quoted, likely))}: verificati come combinazioni SLU"
        advice = "se sono casi di carico mettili in «escludi» o in «casi», altrimenti in «stati»"
        remarks.warnings.append(warning(Source(spec.file, first[likely[0]].line), finding, advice))
