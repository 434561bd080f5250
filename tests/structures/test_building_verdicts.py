"""q, regularity, θ, drift and the lateral force method, on ordinary and awkward buildings."""

import building_oracle as oracle
import numpy as np
import pytest
from building_oracle import regular, without
from building_support import analysed, assert_close, our_columns, their_columns

import rcreport

STATED = {"regolare_in_altezza": True}
BOTH = STATED | {"regolare_in_pianta": True}


def block(storeys=2, **keys):
    return regular([5, 5], [4, 4], [3] * storeys, **{"q": "auto"} | keys)


def with_core(storeys=2):
    """One great column in the middle, which does not resist the floor's turning."""
    plain = block(storeys, column=(0.3, 0.3))
    plain.columns |= {(1, 1, k + 1): (1.0, 1.0) for k in range(storeys)}
    return plain


def failures(analysis):
    return {check.rule.name for check in analysis.trace.checks if check.failed}


def unmet(judgement):
    return {criterion.title for criterion in judgement.criteria if criterion.met is False}


@pytest.mark.parametrize(
    ("plain", "keys", "q"),
    [
        (block(), {}, 3.0 * 1.3 * 0.8),
        (block(), STATED, 3.0 * 1.3),
        (block(), STATED | {"duttilita": "A"}, 4.5 * 1.3),
        (block(), STATED | {"regolare_in_pianta": False}, 3.0 * 1.15),
        (block(beam=(0.8, 0.24)), STATED | {"duttilita": "A"}, 3.0 * 1.3),
        (block(), {"duttilita": "non dissipativa"}, 1.5),
        (without(block(), (1, 1, 1), (1, 1, 2)), {}, 3.0 * 1.15 * 0.8),
        (regular([5, 5], [5], [3, 3], q="auto"), STATED, 3.0 * 1.2),
        (without(block(3), *((i, 1, k) for i in (0, 1) for k in (2, 3))), BOTH, 3.0 * 1.2),
        (without(block(3), *((i, 1, 3) for i in (0, 1))), BOTH, 3.0 * 1.3),
        (with_core(), {}, 2.0 * 0.8),
        (with_core(), {"duttilita": "A"}, 3.0 * 0.8),
        (with_core(), {"duttilita": "non dissipativa"}, 2 / 3 * 1.6),
        (block(1), {}, 2.5),
        (with_core(1), {}, 2.0),
        (regular([8, 8], [8, 8], [3], (0.3, 0.3), q="auto"), {}, 1.5),
    ],
)
def test_the_behaviour_factor(plain, keys, q):
    assert analysed(plain, **keys).seismic.q.value == pytest.approx(q)


@pytest.mark.parametrize(("q", "fails"), [(3.12, False), (3.13, True)])
def test_a_stated_q_is_used_and_fails_above_its_limit(q, fails):
    analysis = analysed(block(q=q))
    assert analysis.seismic.q.value == q
    assert ("fattore_di_comportamento" in failures(analysis)) is fails


@pytest.mark.parametrize("plain", [block(1), with_core(1)])
def test_torsional_stiffness_of_one_symmetric_storey_is_its_ratio_of_periods(plain):
    model = oracle.Model(plain).vibrate()
    turning = model.periods[model.shares.sum(axis=1).argmin()]
    expected = (min(model.main_period(0), model.main_period(1)) / turning) ** 2
    assert analysed(plain).seismic.behaviour.torsional.value == pytest.approx(expected, rel=1e-3)


def test_each_irregularity_is_named():
    def judged(plain):
        regularity = analysed(plain).seismic.regularity
        return unmet(regularity.plan) | unmet(regularity.height)

    one_sided, open_bay, heavy = block(1), block(1), block()
    one_sided.columns |= {(0, j, 1): (0.4, 1.0) for j in range(3)}
    open_bay.bays[0, 0, 1] = None
    heavy.nodal = [((1, 1, 2), "G2", 400)]
    assert judged(block(1)) == set()
    assert "Masse e rigidezze quasi simmetriche" in judged(one_sided)
    assert "Impalcati rigidi: aperture" in judged(open_bay)
    assert "Pianta compatta" in judged(without(block(1), (1, 1, 1)))
    assert "Rapporto tra i lati" in judged(regular([4] * 4, [4], [3]))
    assert "Variazione di massa" in judged(heavy)
    assert "Aumento di rigidezza verso l'alto" in judged(regular([5], [5], [5, 3]))
    assert "Calo di rigidezza verso l'alto" in judged(regular([5], [5], [3, 5]))
    assert "Rientro dal piano sottostante" in judged(without(block(), (1, 1, 2)))
    assert "Rientro dal piano sottostante" not in judged(without(block(4), (1, 1, 4)))


def test_equal_periods_give_the_same_forces_both_ways():
    plain = regular([5, 5], [5, 5], [3, 3])
    analysis, model = analysed(plain), oracle.Model(plain).vibrate()
    first, second = (mode.period.value for mode in analysis.modes.modes[:2])
    assert first == pytest.approx(second, rel=1e-9)
    unit = our_columns(analysis, plain, analysis.modes.unit_ends)
    for axis, response in enumerate(analysis.seismic.strength["SLV"].along):
        assert_close(response.effect(unit), model.cqc(their_columns, axis, "SLV", plain.q))
        assert analysis.modes.main(axis).shares[1 - axis].of_total.value < 1e-9


@pytest.mark.parametrize(("storeys", "share"), [(2, 1), (3, 0.85)])
def test_the_lateral_force_method(storeys, share):
    plain = block(storeys, q=3)
    plain.nodal = [((0, 0, 1), "G2", 80)]
    analysis, model = analysed(plain, analisi="statica", **STATED), oracle.Model(plain).vibrate()
    unit = our_columns(analysis, plain, analysis.modes.unit_ends)
    for axis, response in enumerate(analysis.seismic.strength["SLV"].along):
        weights = np.outer(oracle.G * model.diagonal[:, 0], np.eye(3)[axis])
        period = 2 * np.sqrt(model.solve(forces=weights)["floors"][-1, axis])
        size = share * oracle.spectrum(plain, "SLV", period, 3)
        assert response.base_shear.shown == pytest.approx(size * model.diagonal[:, 0].sum(), 1e-3)
        assert_close(response.effect(unit), size * np.abs(their_columns(model.pushed[axis])))
        assert_close(response.accidental(unit), size * np.abs(their_columns(model.twisted[axis])))


@pytest.mark.parametrize(
    ("plain", "keys", "cause"),
    [
        (block(), {}, "regolare in altezza"),
        (regular([6], [6], [4.5] * 4, (0.3, 0.3)), STATED, "vale fino a T1"),
        (regular([6], [6], [4.5] * 9, (1.2, 1.2), (0.8, 1.5)), STATED, "40 m"),
    ],
)
def test_the_lateral_force_method_is_refused_outside_its_field(plain, keys, cause):
    with pytest.raises(rcreport.InputError, match=cause):
        analysed(plain, analisi="statica", **keys)


@pytest.mark.parametrize(
    ("use", "infills", "state", "ratio"),
    [
        ("I", "fragili", "SLD", 0.005),
        ("II", "duttili", "SLD", 0.0075),
        ("II", "progettate", "SLD", 0.01),
        ("III", "duttili", "SLO", 0.005),
        ("IV", "fragili", "SLO", 0.005 * 2 / 3),
    ],
)
def test_the_drift_limit_follows_the_class_of_use_and_the_infills(use, infills, state, ratio):
    analysis = analysed(block(1), use=use, tamponature=infills)
    (check,) = analysis.drifts[0]
    assert (check.case, check.capacity.value) == (f"{state} X", pytest.approx(3000 * ratio))
    schemes = {combination.scheme for combination in analysis.seismic.combinations}
    assert schemes == ({"SLV", "SLD"} if state == "SLO" else {"SLV"})


def test_theta_beyond_its_limit_fails():
    plain = regular([7], [7], [6, 4, 4], (0.28, 0.28), q=2.8)
    assert oracle.Model(plain).vibrate().theta(0).max() > 0.2
    assert {"effetti_p_delta", "spostamento_interpiano"} <= failures(analysed(plain))


def test_an_unstable_building_fails():
    assert "secondo_ordine" in failures(analysed(regular([7], [7], [7, 6, 6], (0.25, 0.25))))


def test_a_statement_of_regularity_against_the_criteria_is_listed_as_not_checked():
    def declared(plain, keys):
        checks = analysed(plain, **keys).trace.checks
        return [check.note for check in checks if check.rule.name == "regolarita_dichiarata"]

    stepped = without(block(3), *((i, 1, 3) for i in (0, 1)))
    (note,) = declared(stepped, STATED)
    assert "in altezza" in note and "massa" in note
    assert not declared(stepped, {}) and not declared(block(), {"regolare_in_pianta": True})
