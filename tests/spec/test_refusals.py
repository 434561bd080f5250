"""Bad input is refused with its file, its line and its cause."""

import pytest
from support import beam, column, frame, load, refusal, section, text_of

CLEAN = """\
formato: 1
progetto: {titolo: Prova, data: 20/12/2026}
materiali: {calcestruzzo: C25/30, acciaio: B450C}
elementi:
  - id: S1
    tipo: sezione
    sezione: {b: 30 cm, h: 50 cm}
    copriferro: 25 mm
    staffe: Ø8/20 cm
    armatura: {sup: 2Ø18, inf: 4Ø18}
    sollecitazioni:
      - {nome: campata, N: 1250.5 kN, M: -20.5 kNm, V: 40 kN}
"""


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("staffe:", "stafe:", 9, "forse intendevi staffe"),
        ("formato: 1", "formato: 2", 1, "legge il formato 1"),
        ("titolo: Prova, ", "", 2, "manca la chiave obbligatoria «titolo»"),
        ("20/12/2026", "31/02/2026", 2, "non è una data"),
        ("20/12/2026", "01/02/03", 2, "non è una data"),
        ("C25/30", "C25/35", 3, "forse intendevi C25/30"),
        ("C25/30", "{fck: 120 MPa}", 3, "fuori dall'intervallo"),
        ("C25/30", "{fck: 25 MPa, Rck: 30 MPa}", 3, "una sola"),
        ("B450C", "B500", 3, "non è un acciaio"),
        (", acciaio: B450C", "", 5, "manca un materiale"),
        ("tipo: sezione", "tipo: sezone", 6, "forse intendevi sezione"),
        ("b: 30 cm", "b: 30", 7, "senza unità"),
        ("b: 30 cm", "b: 30 kN", 7, "serve una lunghezza"),
        ("b: 30 cm", "b: 30 pollici", 7, "sconosciuta"),
        ("b: 30 cm", "b: -30 cm", 7, "positivo"),
        ("b: 30 cm", "b: 0 cm", 7, "positivo"),
        ("b: 30 cm", "b:30 cm", 7, "serve uno spazio"),
        ("b: 30 cm", "b: 30 cm, B: 40 cm", 7, "ripetuta"),
        ("b: 30 cm", "b: 30 cm, b: 40 cm", 7, "ripetuta"),
        ("b: 30 cm", "b: 30 cm, bw: 10 cm", 7, "non vale per la forma"),
        ("b: 30 cm", "forma: T, b: 30 cm, bw: 40 cm, hf: 5 cm", 7, "più larga dell'ala"),
        ("b: 30 cm", "forma: I, b: 60 cm, bw: 30 cm, hf: 25 cm", 7, "tutta l'altezza"),
        ("h: 50 cm}", "h: 50 cm", 7, "sintassi"),
        ("    copriferro: 25 mm\n", "", 5, "manca «copriferro»"),
        ("    copriferro", "\tcopriferro", 8, "tabulazion"),
        ("25 mm", "", 8, "manca il valore"),
        ("25 mm", "*ignoto", 8, "non è definito"),
        ("25 mm", "!!python/object:os.getcwd {}", 8, "etichette"),
        ("Ø8/20 cm", "Ø8/50", 9, "ambiguo"),
        ("Ø8/20 cm", "8 ogni 20", 9, "non descrive delle staffe"),
        ("Ø8/20 cm", "Ø8/20 cm a 40 bracci", 9, "non entrano"),
        ("{sup: 2Ø18, inf: 4Ø18}", "auto", 10, "vale per travi e pilastri"),
        ("4Ø18", "14Ø18", 10, "non entrano"),
        ("4Ø18", "0Ø18", 10, "da 1 a"),
        ("4Ø18", "[" + ", ".join(["2Ø33"] * 7) + "]", 10, "si sovrappone"),
        ("{sup: 2Ø18, inf: 4Ø18}", "[{barre: 2Ø18, y: 50 cm}]", 10, "esce dalla sezione"),
        ("{sup: 2Ø18, inf: 4Ø18}", "{}", 5, "non ha barre"),
        ("1250.5 kN", "1.250 kN", 12, "scrivi 1250 oppure 1,250"),
        ("1250.5 kN", ".nan", 12, "non è un numero"),
        ("1250.5 kN", "NaN kN", 12, "non è un numero"),
        ("1250.5 kN", "1e999 kN", 12, "troppo grande"),
        ("-20.5 kNm", "20 kN", 12, "serve un momento"),
        ("V: 40 kN}", "V: 40 kN}\n      - {nome: campata, M: 1 kNm}", 13, "è già alla riga 12"),
        ("V: 40 kN}", "V: 40 kN}\n---\nformato: 1", 14, "più documenti"),
    ],
)
def test_refusal_names_line_and_cause(old, new, line, cause):
    assert old in CLEAN
    problems = refusal(CLEAN.replace(old, new))
    assert [p for p in problems if p.source[:2] == ("p.yaml", line) and cause in p.message], (
        problems
    )


def test_all_errors_come_at_once():
    second = CLEAN[CLEAN.index("  - id") :].replace("S1", "S2").replace("4Ø18", "20Ø18")
    text = CLEAN.replace("b: 30 cm", "b: 30").replace("staffe", "stafe").replace("40 kN", "40 m")
    assert [p.source.line for p in refusal(text + second)] == [7, 9, 12, 18]


def test_repeated_id():
    (problem,) = refusal(CLEAN + CLEAN[CLEAN.index("  - id") :])
    assert (problem.source.line, "già usato" in problem.message) == (13, True)


@pytest.mark.parametrize(
    ("element", "cause"),
    [
        (beam(staffe="Ø8/15 cm a 30 bracci"), "non entrano"),
        (beam(campate="5 m, 4 m"), "parentesi quadre"),
        (beam(semincastro=30), "forse intendevi 30%"),
        (frame(sbalzi={"piani": 1}), "sx o dx"),
    ],
)
def test_refusals_of_members(element, cause):
    (problem,) = refusal(text_of(element))
    assert cause in problem.message


@pytest.mark.parametrize(
    ("element", "cause"),
    [
        (section({"nome": "SLE rara 2", "M": "1 kNm"}), "indica «stato»"),
        (section({"nome": "3_SLV", "M": "1 kNm"}), "sismiche"),
        (section({"nome": "SLE rara", "stato": "SLE Q.P.", "M": "1 kNm"}), None),
        (section({"nome": "isolata", "M": "1 kNm"}), None),
        (column({"N": "-500 kN"}), "mai compresso"),
        (beam(carichi=[{"tipo": "G1", "q": "1,500 kg/m"}]), "insolito"),
        (beam(larghezza_appoggi="3 m"), "insolito"),
        (
            beam(barre=[{"lato": "inf", "barre": "3Ø16", "gancio_sx": "3 m"}]),
            "non sta nell'altezza",
        ),
    ],
)
def test_likely_slips_get_one_warning(element, cause):
    found = [cause in warning.message for warning in load(text_of(element)).warnings]
    assert found == [True] * bool(cause)


def test_a_material_that_drops_the_projects_factors_gets_a_warning():
    own = section(materiali={"calcestruzzo": "C30/37"})
    (warning,) = load(text_of(own, concrete={"classe": "C25/30", "gamma_c": 1.6})).warnings
    assert warning.message.endswith("ripeti gamma_c")
