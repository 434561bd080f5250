"""`cot_theta: auto` along a beam."""

import random

import pytest
from random_members import random_beam, written
from support import beam, checks, failures, near, only, run, section

CURTAILED = beam(
    sezione="30x60 cm",
    campate=["5 m", "5 m"],
    larghezza_appoggi="30 cm",
    carichi=[{"tipo": "SLU", "q": "52 kN/m"}],
    barre=[
        {"lato": "inf", "barre": "3Ø16", "gancio_sx": "35 cm", "gancio_dx": "35 cm"},
        {"lato": "sup", "barre": "2Ø16"},
        {"lato": "sup", "barre": "3Ø16", "da": "3.3 m", "a": "6.7 m"},
    ],
    staffe="Ø8/10 cm",
)


def test_struts_are_steepened_where_the_shift_would_fail_the_bars():
    assert "flessione" in failures(run(CURTAILED, opzioni={"cot_theta": 2.5}))
    element = run(CURTAILED)
    assert not failures(element)
    # One angle serves shear and shift: cotθ = 1, with d = 549 mm.
    for check in checks(element, "taglio"):
        assert check.capacity.value == near(0.9 * 549 * 100.53 / 100 * 391.3)
    assert {round(v.entry.shift.value) for v in element.verification.flexure.verdicts} == {247}


def test_the_angle_of_greatest_resistance_stays_where_all_holds():
    check = checks(run(beam()), "taglio")[0]
    assert check.capacity.value == near(0.9 * 449 * 100.53 / 150 * 391.3 * 2.5)


@pytest.mark.parametrize("seed", range(20))
def test_what_passes_at_a_fixed_angle_passes_at_auto(seed):
    """Bars designed for one angle are cut close to what that angle needs."""
    rng = random.Random(seed)
    angle = rng.choice([1, 1.23, 1.5, 2])
    keys = {"barre": "auto", "staffe": "auto", "larghezza_appoggi": "30 cm"}
    plain = random_beam(rng, most_spans=2)
    fixed = run(written(plain, **keys), opzioni={"cot_theta": angle})
    assert not failures(fixed)
    bars = [
        {
            "lato": str(bar.layer.face),
            "fila": bar.layer.row,
            "barre": str(bar.layer.steel),
            "da": f"{bar.start.value} mm",
            "a": f"{bar.end.value} mm",
            **{
                f"gancio_{s}": f"{h.value if h else 0} mm"
                for s, h in zip(("sx", "dx"), bar.hooks, strict=True)
            },
        }
        for bar in fixed.beam.bars
    ]
    zones = [
        {"staffe": str(zone.stirrups), "da": f"{zone.start} mm", "a": f"{zone.end} mm"}
        for zone in fixed.beam.zones
    ]
    assert not failures(run(written(plain, **keys | {"barre": bars, "staffe": zones})))


@pytest.mark.parametrize(("shear", "passes"), [(80, True), (86, False)])
def test_stirrups_do_not_fail_a_web_that_needs_none(shear, passes):
    """Ø8/22 at cotθ = 1 carry 72.7 kN; [4.1.23] with 5Ø20 gives 83.2."""
    keys = {"armatura": {"inf": "5Ø20"}, "staffe": "Ø8/22 cm"}
    forces = {"M": "50 kNm", "V": f"{shear} kN"}
    check = only(run(section(forces, **keys), opzioni={"cot_theta": 1}), "taglio")
    k, rho = 1 + (200 / 452) ** 0.5, 1570.8 / (300 * 452)
    plain = 0.12 * k * (100 * rho * 25) ** (1 / 3) * 300 * 452
    truss = 0.9 * 452 * 100.53 / 220 * 391.3
    assert (check.failed, check.capacity.value) == (not passes, near(plain if passes else truss))
