"""What engineers type first is read, or the message leads to a form that is."""

import math

import pytest
import yaml
from support import (
    beam,
    column,
    failures,
    frame,
    load,
    near,
    only,
    refusal,
    run,
    section,
    text_of,
    values,
)

from rcreport.report.figures.column import cage_view
from rcreport.spec.samples import LISTS
from rcreport.spec.writing import column_keys

MIXED = {"spigoli": "4Ø20", "lato_b": "1Ø16", "lato_h": "2Ø12"}
JOIST = {"tipo": "travetto", "staffe": None}


def concrete(value):
    return section(materiali={"calcestruzzo": value})


def steps(*elements):
    return {key: repr(value) for key, value in values(*elements).items()}


def said(*elements):
    return " ".join(problem.message for problem in refusal(text_of(*elements)))


@pytest.mark.parametrize(
    ("element", "hint"),
    [
        (section(copriferro=3), "«3 cm»"),
        (section(copriferro=35), "«35 mm»"),
        (section(sezione="300x500"), "«300 mm»"),
        (beam(campate=[450]), "«450 cm»"),
        (concrete({"fck": "20 MPa", "FC": 1.2}), "fattore di confidenza"),
        (concrete("Rck 300"), "«300 kg/cm2»"),
        (section(materiali={"acciaio": "FeB38k"}), "{fyk: 375 MPa}"),
        (section(sezione={"forma": "circolare", "D": "60 cm"}), "tipo: pilastro"),
        (section(sezione="Ø60 cm"), "tipo: pilastro"),
        (section(armatura={"inf": "Ø12/20 cm"}), "100 cm scrivi 5Ø12"),
        (beam(sezione="20+4", **JOIST), "h: 24 cm, bw: 10 cm, hf: 4 cm"),
        (beam(sbalzo="1.4 m"), "appoggio, libero]"),
        (beam(barre={"parete": "2Ø12"}), "{sup: 2Ø16, inf: 4Ø16}"),
        (column(barre="4Ø20+4Ø16"), "{spigoli: 4Ø20"),
        (column(barre=MIXED | {"lato_b": 3}), "le barre intermedie di un lato"),
        (column(barre=MIXED | {"spigoli": "2Ø20"}), "scrivi 4Ø20"),
        (column(barre=MIXED | {"spigoli": "4Ø14"}), "più grosse"),
        (column(barre=MIXED | {"legature_b": 2}), "legature"),
        (column(barre=MIXED, sezione="Ø50 cm"), "circolare"),
        (column(barre={"lato_b": "1Ø16"}), "«spigoli»"),
        (section(ambiente=["XC4", "XZ9"]), "«XZ9»"),
    ],
)
def test_a_message_leads_to_the_form_that_works(element, hint):
    assert hint in said(element)


@pytest.mark.parametrize(
    ("key", "place"),
    [
        *((key, lambda key, v: beam(**{key: v})) for key in ("barre", "carichi", "vincoli")),
        *((key, lambda key, v: beam(opzioni={"gamma": {key: v}})) for key in ("G1", "G2", "Q")),
        ("psi", lambda _, v: beam(carichi=[{"tipo": "Q", "q": "2 kN/m", "psi": v}])),
    ],
)
def test_a_list_is_asked_for_with_a_sample_that_reads(key, place):
    assert LISTS[key] in said(place(key, "1"))
    load(text_of(place(key, yaml.safe_load(LISTS[key]))))


def test_an_old_concrete_in_kilograms():
    assert run(concrete("Rck 300 kg/cm2")).materials.settings.concrete.strength.value == near(29.42)


def test_a_beams_bars_by_face():
    listed = [
        {"lato": "inf", "barre": "4Ø16"},
        {"lato": "inf", "barre": "2Ø12", "fila": 2},
        {"lato": "sup", "barre": "3Ø16"},
        {"lato": "parete", "barre": "2Ø10"},
    ]
    faces = {"sup": "3Ø16", "inf": ["4Ø16", "2Ø12"], "parete": "2Ø10"}
    assert steps(run(beam(barre=faces))) == steps(run(beam(barre=listed)))


def test_a_frames_bars_by_face():
    beams = frame()["travi"] | {"barre": {"T1": {"sup": "4Ø16", "inf": "4Ø16"}}}
    assert steps(*run(frame(travi=beams)).members) == steps(*run(frame()).members)


@pytest.mark.parametrize("stated", [["XC2", "XD3", "XC4"], "XC2 + XD3, XC4"])
def test_the_severest_exposure_governs(stated):
    forces = {"M": "50 kNm"}, {"stato": "frequente", "M": "40 kNm"}
    result = run(section(*forces, ambiente=stated))
    found = {step.symbol: step.value for step in result.trace.steps.values()}
    assert (found["c_min"], found["w_lim"]) == (50, 0.2)  # Tab. C4.1.IV below C_min; Tab. 4.1.IV
    assert result.materials.settings.exposures == ("XC2", "XD3", "XC4")


def test_each_bar_of_a_mixed_cage_has_its_own_size():
    shaft = run(column(barre=MIXED)).shaft
    x, y = 150 - 35 - 8 - 10, 200 - 35 - 8 - 10
    quarter = [(x, y, 20), (0, y, 16), (x, y / 3, 12)]
    expected = sorted({(i * a, j * b, d) for a, b, d in quarter for i in (1, -1) for j in (1, -1)})
    solved = sorted(
        (round(a, 6), round(b, 6), math.sqrt(4 * s / math.pi)) for a, b, s in shaft.solvers[0].bars
    )
    assert solved == [near(bar) for bar in expected]
    view = cage_view(shaft)
    assert (
        sorted(
            (round(a, 6), round(b, 6), d)
            for (a, b), d in zip(view.bars, view.diameters, strict=True)
        )
        == expected
    )
    assert shaft.A_s.value == near(1256.6 + 402.1 + 452.4)
    rows = [[layer.steel.label for layer in d.section.layers] for d in shaft.directions]
    assert rows == [["2Ø20+1Ø16", "2Ø12", "2Ø12", "2Ø20+1Ø16"], ["2Ø20+2Ø12", "2Ø16", "2Ø20+2Ø12"]]


def test_ties_go_by_the_thinnest_bar_and_the_thickest():
    result = run(column(barre=MIXED))  # 150 mm against 12 × 12
    assert len(failures(result)) == 1
    assert only(result, *failures(result)).value == near(150 / 144)
    assert not failures(run(column(barre=MIXED, staffe="auto")))
    heavy = run(column(barre=MIXED | {"spigoli": "4Ø30"}, staffe="Ø6/14 cm"))
    assert only(heavy, *failures(heavy)).value == near(7.5 / 6)
    thin = run(column(barre=MIXED | {"lato_h": "2Ø10"}, staffe="Ø8/12 cm"))
    assert only(thin, *failures(thin)).value == near(12 / 10)


def test_a_mixed_cage_is_scheduled_and_written_by_size():
    result = run(column(barre=MIXED))
    pieces = [
        (p.position, p.count.value, p.diameter.value) for p in result.quantities.schedule.pieces
    ]
    assert pieces[:6] == [
        ("1", 4, 20),
        ("2", 2, 16),
        ("3", 4, 12),
        ("4", 4, 20),
        ("5", 2, 16),
        ("6", 4, 12),
    ]
    assert yaml.safe_load(column_keys(result.column)["barre"]) == MIXED


def test_corners_and_sides_of_one_size_are_an_ordinary_cage():
    same = {"spigoli": "4Ø16", "lato_b": "1Ø16", "lato_h": "1Ø16"}
    assert steps(run(column(barre=same))) == steps(run(column()))


def tabled(table):
    return text_of(column(id="7", sollecitazioni="f.csv")), {"f_csv": table.encode()}


def test_a_member_number_written_with_a_point():
    text, files = tabled("elemento,N [kN],M [kNm]\n7.0,500,20\n70.0,900,30\n")
    assert [row.plane.N.value for row in load(text, **files).elements[0].forces] == [500e3]


def test_a_row_of_totals_is_pointed_out():
    text, files = tabled("nome,N [kN],M [kNm]\nA,500,20\nB,400,30\nTotale,900,50\n")
    assert any("«Totale»" in problem.message for problem in load(text, **files).warnings)


def test_a_minus_after_the_number_is_named():
    text, files = tabled("N [kN],M [kNm]\n500,20-\n")
    assert "il segno meno va prima" in refusal(text, **files)[0].message
