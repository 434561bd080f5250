"""Bearing and sliding against a published sheet and hand calculations."""

import itertools
import math

import numpy as np
import pytest

from rcreport.errors import Source
from rcreport.members.soil import BaseLoads, Ground
from rcreport.model.soil import Soil
from rcreport.trace import Datum, Trace

KPA, KN_M3 = 1e-3, 1e-6
SAND = {"phi": 30, "gamma": 18 * KN_M3, "depth": 1000}


def checked(sides, loads, **soil):
    """Sides in m, loads in kN and kNm. Gives the steps by symbol, the checks and the array form."""
    t = Trace("F")
    ground = Ground(t, Soil(source=Source(""), **{k: Datum(v) for k, v in soil.items()}))
    B, L = (t.input(Datum(1e3 * x), name, "m", name) for name, x in zip("BL", sides, strict=True))
    scales = [("kN", 1e3)] * 3 + [("kNm", 1e6)] * 2
    given = zip(BaseLoads._fields, loads, scales, strict=True)
    base = BaseLoads(*(t.input(Datum(x * f), name, unit, name) for name, x, (unit, f) in given))
    both = [
        each(t, B, L, base, seismic=False, case="C") for each in (ground.bearing, ground.sliding)
    ]
    shown = {step.symbol: step.shown for step in t.steps.values()}
    return shown, both, ground.utilisations(B, L, base)


@pytest.mark.parametrize("turned", [False, True])
def test_published_sheet(turned):
    sides, loads = ((6, 1), (200, 30, -60, -88, 30)) if turned else ((1, 6), (200, 60, 30, 30, 88))
    shown, _, _ = checked(sides, loads, phi=30, gamma=10 * KN_M3, depth=750)
    published = {
        "N_q": 18.40,
        "N_gamma": 20.09,
        "i_q": 0.493631,
        "i_gamma": 0.328062,
        "q_lim": 94.907,
    }
    assert {key: shown[key] for key in published} == pytest.approx(published, rel=2e-4)


def test_undrained_square():
    _, (bearing, sliding), _ = checked(
        (2, 2), (800, 0, 0, 0, 0), cu=50 * KPA, gamma=20 * KN_M3, depth=1000
    )
    assert bearing[0].capacity.shown == pytest.approx((5.1416 * 50 * 1.2 + 20) * 4 / 2.3, rel=1e-4)
    assert sliding[0].capacity.shown == pytest.approx(4 * 50 / 1.1)


def test_water_at_the_surface_leaves_the_buoyant_weight():
    wet, (bearing, sliding), _ = checked((2, 2), (800, 0, 0, 0, 0), water=0, **SAND)
    dry, _, _ = checked((2, 2), (800, 0, 0, 0, 0), **SAND)
    assert wet["q_lim"] / dry["q_lim"] == pytest.approx((18 - 9.81) / 18)
    assert bearing[0].demand.shown == pytest.approx(800 - 4 * 9.81)
    assert sliding[0].capacity.shown == pytest.approx((800 - 4 * 9.81) / math.sqrt(3) / 1.1)


def test_a_stated_pressure_acts_on_the_reduced_area_and_leaves_sliding_undone():
    _, (bearing, sliding), _ = checked((2, 3), (600, 10, 0, 150, 0), resistance=200 * KPA)
    assert bearing[0].capacity.shown == pytest.approx(200 * 1.5 * 3)
    assert sliding[0].outcome == "non eseguita"


@pytest.mark.parametrize("soil", [{}, {"c": 10 * KPA, "cu": 60 * KPA, "water": 400}])
def test_arrays_agree_with_the_trace_also_where_nothing_resists(soil):
    for V, H, M in itertools.product((-50, 0, 700), (0, 90, 900), (0, 200, 2000)):
        _, both, ratios = checked((2, 3), (V, H, H / 2, M, -M / 3), **SAND, **soil)
        for checks, ratio in zip(both, ratios, strict=True):
            assert max(c.severity for c in checks) == pytest.approx(float(ratio))
        assert np.isinf(ratios[0]) or (V > 0 and M < 2000)
