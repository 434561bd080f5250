"""No release goes out without the catalogue that later ones need to audit its folders."""

import json

import catalogue
import corpus
import pytest
from support import EXAMPLES, SAMPLE, example

from rcreport import __version__
from rcreport.audit import release
from rcreport.audit.agreement import confirm_outline, confirm_solvers, confirm_verdicts
from rcreport.audit.replay import Replay
from rcreport.review.givens import Givens
from rcreport.trace import units
from rcreport.trace.record import record

STALE = "run `make catalogue`; if this version has been released, raise it first"


def test_this_versions_catalogue_is_up_to_date():
    assert __version__ in release.catalogues(), STALE
    kinds = ("formula", "rule", "unit", "tolerance")
    frozen = {line for line in release.entries(__version__) if json.loads(line)[0] in kinds}
    assert frozen == catalogue.declared(corpus.elements()), STALE


@pytest.mark.parametrize("name", [*EXAMPLES, SAMPLE])
def test_a_later_release_could_audit_each_example(name):
    result, frozen = example(name), release.frozen(__version__)
    givens = Givens(result.project, frozen, today=())
    replay = Replay(frozen, givens.fault)
    omitted = {step for element in result.elements for step in element.omitted}
    references = result.references
    steps = [record(step, references[step], omitted) for step in result.recorded]
    replay.run(json.loads(json.dumps(steps)))
    confirm_solvers(replay)
    confirm_outline(replay, givens.elements)
    confirm_verdicts(replay, result.as_dict())
    assert givens.read


def test_the_catalogues_form_one_chain_that_nobody_has_edited():
    assert min(release.catalogues(), key=catalogue.order) == "0.1.0"
    for version, path in release.catalogues().items():
        before = catalogue.predecessor(version)
        head = json.loads(path.read_text("utf-8").splitlines()[0])
        assert head == {"follows": before, "sha256": before and catalogue.digest(before)}


@pytest.mark.parametrize("version", sorted(release.catalogues()))
def test_every_unit_and_function_of_a_release_keeps_its_meaning(version):
    for kind, *fields in map(json.loads, release.entries(version)):
        if kind == "unit":
            assert units.is_known(fields[0])
            assert units.factor(fields[0]) == fields[1]
    for formula in release.frozen(version).formulas.values():
        assert units.is_known(formula.unit)
        assert not any(f" {name}(" in f" {formula.expression}" for name in formula.names)
