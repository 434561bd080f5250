"""What the program chooses for a column: the struts' angle, the bars and their lengths."""

import random

import pytest
from support import checks, column, example, failures, frame, kn, near, only, run

from rcreport.design import column as designer

SHEAR_RULES = {"taglio", "taglio_deviato", "trazione_e_taglio"}
AUTO = {"barre": "auto", "staffe": "auto"}


def test_struts_steepen_until_the_bars_carry_the_tension():
    pulled = column({"N": "-20 kN", "Mx": "10 kNm", "V": "95 kN"}, sezione="30x30 cm", barre="4Ø14")
    found = run(pulled)
    assert found.outcome == "verificato"
    angle = (615.75 * 0.3913 - 20) / 95
    assert only(found, "taglio").capacity.shown == near(0.9 * 250 * 100.53 / 150 * 0.3913 * angle)
    assert failures(run(pulled | {"opzioni": {"cot_theta": 2.5}})) == {"trazione_e_taglio"}


@pytest.mark.parametrize(
    ("section", "bars", "ties"),
    [
        ("30x30 cm", "4Ø14", "Ø8/15 cm"),
        ("25x45 cm", "4Ø16", "Ø8/17 cm"),
        ("Ø35 cm", "6Ø12", "Ø8/10 cm"),
    ],
)
def test_what_passes_at_some_angle_passes_at_auto(section, bars, ties):
    rng = random.Random(section)
    forces = [
        {"nome": f"c{i}", "N": kn(rng.uniform(-200, 20)), "V": kn(rng.uniform(-130, 130))}
        | ({"Vx": kn(rng.uniform(-70, 70))} if i % 2 else {})
        for i in range(30)
    ]
    element = column(*forces, sezione=section, barre=bars, staffe=ties)

    def failing(angle):
        found = run(element | {"opzioni": {"cot_theta": angle}})
        return {c.case for c in found.checks if c.failed and c.rule.name in SHEAR_RULES}

    auto, *fixed = map(failing, ("auto", 1, 1.4, 1.8, 2.1, 2.5))
    assert set() < auto <= set.intersection(*fixed)
    assert auto < fixed[-1]


@pytest.mark.parametrize("moment", ["0 kNm", "1 kNm"])
def test_a_tie_cracks_on_its_worst_face_whichever_way_it_is_turned(moment):
    forces = [{"N": "1 kN"}, {"stato": "frequente", "N": "-350 kN", "Mx": moment}]
    one, other = (
        run(column(*forces, sezione=sides, barre={"diametro": "16 mm", "lato_b": b, "lato_h": h}))
        for sides, b, h in (("30x60 cm", 4, 3), ("60x30 cm", 3, 4))
    )
    widths = [checks(each, "fessurazione")[0].demand.value for each in (one, other)]
    assert widths[0] == near(widths[1], 0.05)


@pytest.mark.parametrize("upper", ["auto", "4Ø26"])
def test_a_column_has_no_less_steel_than_the_one_above(upper):
    """The roof's long span bends the top columns most."""
    columns = [{"sezione": "35x35 cm", **AUTO}, {"piani": 3, "barre": upper}]
    loads = [{"tipo": "G1", "q": "5 kN/m"}, {"tipo": "G1", "q": "25 kN/m", "piani": 3}]
    found = run(frame(piani=["3 m"] * 3, campate=["7 m"], pilastri=columns, carichi=loads))
    areas = [storey[0].column.cage.area for storey in found.columns]
    assert areas == sorted(areas, reverse=True)
    assert areas[-1] > 1200


def test_cut_lengths_are_whole_centimetres():
    columns = [e for e in example("telaio").elements if e.kind == "pilastro"]
    columns.append(run(column(sezione="Ø35 cm", altezza="2.875 m", copriferro="33 mm", **AUTO)))
    columns.append(run(column(copriferro="33 mm", **AUTO)))
    lengths = [p.length.value / 10 for e in columns for p in e.quantities.schedule.pieces]
    assert lengths == pytest.approx([round(length) for length in lengths], abs=1e-6)


def test_b450a_makes_no_column():
    designed = run(column(**AUTO), steel="B450A")
    assert designed.column.cage is None
    assert "solo fino a Ø10" in only(designed, "progetto_armature").note
    assert failures(run(column(staffe="auto"), steel="B450A")) == {"diametri_acciaio"}


def test_ties_of_a_size_that_is_not_made_fail_on_their_own():
    found = run(column(barre="auto", staffe="Ø5/10 cm"))
    assert failures(found) == {"diametri_acciaio", "diametro_staffe"}


def test_no_other_cage_is_tried_in_a_column_that_buckles(monkeypatch):
    """Euler's load on the gross section, π²·31 476·6.75e8/12 000², is 1456 kN even without creep."""
    sides, real = [], designer.Strength.check

    def counted(self, forces):
        sides.append((self.shaft.concrete.b.value, self.shaft.concrete.h.value))
        return real(self, forces)

    monkeypatch.setattr(designer.Strength, "check", counted)
    found = run(
        column({"N": "1500 kN", "Mx": "20 kNm"}, sezione="30x30 cm", altezza="12 m", **AUTO)
    )
    assert only(found, "progetto_armature").failed
    assert sides.count((300, 300)) == 1
