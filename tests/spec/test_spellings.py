"""However a value is typed or a file is saved, the result is that of the clean file."""

import pytest
from pages import report_of, words
from support import load, near, refusal

import rcreport

CLEAN = """\
formato: 1
progetto: {titolo: Città, localita: Forlì, data: 2026-12-20}
materiali: {calcestruzzo: C25/30, acciaio: {fyk: 450 MPa}}
elementi:
  - id: S
    tipo: sezione
    materiali: {calcestruzzo: Rck 30}
    sezione: {b: 325 mm, h: 500 mm}
    copriferro: 35 mm
    staffe: Ø8/200 mm
    armatura: [{barre: 4Ø18, y: 45 cm}, {area: 402 mm2, y: 5 cm}]
    sollecitazioni: [{N: 1250.5 kN, M: -20.5 kNm, V: 98.0665 kN}]
  - id: T
    tipo: trave
    sezione: {b: 30 cm, h: 50 cm}
    copriferro: 35 mm
    campate: [4.5 m, 5.2 m]
    interasse: 2 m
    opzioni: {gamma: {Q: [0, 1.5]}}
    carichi: [{tipo: G1, q: 9.80665 kN/m}, {tipo: G2, q: 2 kN/m2, campate: [1, 2]}]
    barre: [{lato: inf, barre: 3Ø16}, {lato: sup, barre: 3Ø16}]
    staffe: Ø8/15 cm
"""


def outcome(text):
    result = rcreport.check(load(text))
    return result.as_dict(), result.project.heading.title, result.project.heading.date


SPELLINGS = {
    "[4.5 m, 5.2 m]": ["[4,5 m, 5,2 m]", "[4,5m,5,2m]", "[450 cm, 5200 mm]", "[4.500 m, 5,200 m]"],
    "b: 325 mm": ["b: 32,5 cm", "B: 0,325 M", "b: 32.5cm"],
    "1250.5 kN": [
        "1.250,5 kN",
        "1250,5kN",
        "1250,5\u00a0kN",
        "1 250,5 KN",
        "125050 daN",
        "1,250.5 kN",
        "1.2505e3 kN",
        "+1250.5 kN",
    ],
    "-20.5 kNm": [
        "−20,5 kN·m",
        "-20.5 kN*m",
        "-20,5 KN m",
        "-2050 daNm",
        "-2050 kNcm",
        "–20,5 kNm",
        "-20.500.000 Nmm",
    ],
    "450 MPa": ["450 N/mm2", "450 N/mm²", "450 N/mmq", "4500 daN/cm2", "45 kN/cm^2", "450 mpa"],
    "2 kN/m2": ["2 kN/mq", "200 daN/m²"],
    "402 mm2": ["4,02 cmq", "4.02 cm²", "402 mmq"],
    "98.0665 kN": ["10000 kg", "10 t"],
    "9.80665 kN/m": ["1000 kg/m", "1 t/m"],
    "4Ø18": ["4ø18", "4φ18", "4Φ18", "4⌀18", "4fi18", "4 FI 18", "4 Ø 18"],
    "{b: 30 cm, h: 50 cm}": ["30x50 cm", "30 X 50 cm", "300×500mm", "30 cm x 0,5 m"],
    "C25/30": ["c 25/30", "C25 / 30"],
    "Rck 30": ["Rck30", "RCK 30 MPa", "{rck: 300 daN/cm2}"],
    "Ø8/200 mm": [
        "Ø8/20",
        "Ø8/200",
        "1fi8/20cm",
        "{Diametro: Ø8, Passo: 20}",
        "φ8 / 20 cm 2 bracci",
    ],
    "localita": ["Località", "LOCALITA'"],
    "copriferro": ["COPRIFERRO"],
    "tipo: trave": ["Tipo: Trave"],
    "2026-12-20": ["20/12/2026", "20.12.2026", "20-12-2026"],
    "[0, 1.5]": ["[0,1.5]", "[0, 1,5]"],
    "[1, 2]": ["[1,2]"],
}


@pytest.mark.parametrize(
    ("clean", "typed"), [(old, new) for old, news in SPELLINGS.items() for new in news]
)
def test_spelling(clean, typed):
    assert clean in CLEAN
    assert outcome(CLEAN.replace(clean, typed)) == outcome(CLEAN)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
def test_encoding_and_line_ending(encoding, ending):
    text = CLEAN.replace("\n", ending)
    assert outcome(text.encode(encoding)) == outcome(CLEAN)
    assert refusal(text.replace("interasse", "interase").encode(encoding))[0].source.line == 18


def test_a_weight_taken_as_a_force_is_printed():
    project = load(CLEAN.replace("98.0665 kN", "10 t").replace("9.80665 kN/m", "1000 kg/m"))
    text = words("".join(report_of(rcreport.check(project))))
    assert "10 t = 98,0665 kN" in text
    assert "1000 kg/m = 9,80665 kN/m" in text


@pytest.mark.parametrize(("pitch", "millimetres"), [("35", 350), ("60", 60), ("7,5", 75)])
def test_a_bare_pitch(pitch, millimetres):
    assert load(CLEAN.replace("Ø8/200 mm", f"Ø8/{pitch}")).elements[0].stirrups.pitch.value == near(
        millimetres
    )


@pytest.mark.parametrize(
    ("clean", "typed", "line"),
    [
        ("[4.5 m,", "[5 cm,", 17),
        ("h: 50 cm", "h: 50 cm}\n    peso_proprio: false\n    materiali: {acciaio: B450A", 23),
        ("V: 98.0665 kN}", "V: 1 kN}, {stato: rara, V: 1 kN}", 12),
    ],
)
def test_an_implausible_value_gets_a_warning(clean, typed, line):
    assert load(CLEAN).warnings == ()
    assert line in [warning.source.line for warning in load(CLEAN.replace(clean, typed)).warnings]


def test_a_thirty_millimetre_beam_gets_a_warning():
    text = CLEAN.replace("b: 325 mm", "b: 30 mm").replace("barre: 4Ø18", "area: 100 mm2")
    assert "insolito" in load(text).warnings[0].message
