"""Freezes what this release can write in a trace, for later ones to audit: `make catalogue`.

Formulas, rules, units and tolerances are read from the program. The `given` entries are inherited
from the catalogue as it stands, and widened until every element of the corpus passes.
"""

import hashlib
import importlib
import json
import pkgutil
import re
import subprocess
import sys
from unittest import mock

import corpus
import support

import rcreport
from rcreport.audit import release
from rcreport.audit.agreement import unbalanced
from rcreport.audit.release import AdmittedValues, Release
from rcreport.review.givens import Givens
from rcreport.trace import Formula, Kind, Rule, units


def line(*entry):
    return json.dumps(entry, ensure_ascii=False, sort_keys=True)


def order(version):
    return tuple(map(int, version.split(".")))


def digest(version):
    return hashlib.sha256(release.catalogues()[version].read_text("utf-8").encode()).hexdigest()


def predecessor(version):
    earlier = [known for known in release.catalogues() if order(known) < order(version)]
    return max(earlier, key=order, default=None)


def _written_in(value):
    if isinstance(value, Formula | Rule):
        yield value
    elif isinstance(value, dict | list | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _written_in(item)


def declared(elements):
    """The entries that the program's modules state, or that these results of its use."""
    found = [check.rule for element in elements for check in element.checks]
    found += [s.bound.formula for e in elements for s in e.trace.steps.values() if s.bound]
    for module in pkgutil.walk_packages(rcreport.__path__, "rcreport."):
        if not module.name.endswith("__main__"):
            names = vars(importlib.import_module(module.name))
            found += _written_in([v for name, v in names.items() if not name.startswith("__")])
    return {
        *(
            line("rule", f.name, f.clause)
            if isinstance(f, Rule)
            else line(
                "formula",
                f"{f.symbol} = {f.expression}",
                f.when,
                f.unit,
                f.clause,
                dict(f.empirical),
                f.residual,
            )
            for f in set(found)
        ),
        *(line("unit", name, units.factor(name)) for name in units._UNITS),
        *(line("tolerance", *pair) for pair in release.TOLERANCES.items()),
    }


def _results():
    """Of every project that the corpus checks."""
    found, check = [], rcreport.check
    with mock.patch.object(rcreport, "check", lambda p: found.append(check(p)) or found[-1]):
        corpus.elements()
        for name in (*support.EXAMPLES, support.SAMPLE):
            support.example(name)
    return found


def _widen(known, result):
    givens = Givens(result.project, known, today=())
    for step in result.references:
        if step.kind is not Kind.CHECK and givens.fault(step):
            print(f"Admitted: {step.kind} {step}")
            listed = [given for given in known.covering(step) if given.values is not None]
            if listed:
                listed[0].values.append(float(f"{step.shown:.12g}"))
            else:
                patterns = [re.sub(r"\d+", "*", text) for text in (step.symbol, step.title)]
                known.givens.append(AdmittedValues(step.kind.value, *patterns, step.unit, None))


def freeze(version):
    before, results = predecessor(version), _results()
    inherited = release.entries(before) if before else set()
    standing = release.entries(version) if version in release.catalogues() else inherited
    lines = declared([element for result in results for element in result.elements])
    known = Release.of(version, lines | {e for e in standing if e.startswith('["given"')})
    for result in results:
        _widen(known, result)
    steps = [step for result in results for step in result.references]
    solved = {step.symbol for step in steps if step.kind is Kind.ITERATION}
    lines |= {line("balanced", s) for s in solved - {step.symbol for step in unbalanced(steps)}}
    lines |= {line("given", *given) for given in known.givens}
    changes = sorted(lines ^ inherited)
    head = json.dumps({"follows": before, "sha256": before and digest(before)})
    text = "\n".join([head, *(f"{'+' if e in lines else '-'} {e}" for e in changes), ""])
    (release.CATALOGUES / f"{version}.txt").write_text(text, "utf-8", newline="\n")
    print(f"Catalogue of {version}: {len(lines)} entries, {len(changes)} of them written out.")


if __name__ == "__main__":
    current = rcreport.__version__
    tags = subprocess.run(["git", "tag"], capture_output=True, text=True).stdout.split()
    if {current, f"v{current}"} & {*tags} or max(map(order, release.catalogues())) > order(current):
        sys.exit(f"{current} is released and its catalogue is final: raise the version first.")
    freeze(current)
