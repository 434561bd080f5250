"""The documents of `--pratica`, a building's summary, and what `diff` says of it."""

import copy
import io
import re

import openpyxl
import pypdfium2
import pytest
from pages import words
from pdfs import assert_pdf_a
from support import beam, column, frame, load, near, refusal, section, text_of

import rcreport
from rcreport.audit.changes import between
from rcreport.cli import main
from rcreport.drawing.panels import panels_of
from rcreport.kinds import kind_named
from rcreport.ntc.acceptance import concrete_controls, steel_samples
from rcreport.publish.plates import subjects_of
from rcreport.report.document import Document
from rcreport.report.elements import Family
from rcreport.report.templating import Templates
from rcreport.report.workbook import workbook
from rcreport.results.bill import Item
from rcreport.structures.bill import of_building

SITE = {"latitudine": 43.7696, "longitudine": 11.2558, "suolo": "B"}
LOADS = [{"tipo": "G2", "q": "2 kN/m2"}, {"tipo": "Q", "categoria": "A"}]
RIB = {
    "sezione": {"forma": "T", "b": "50 cm", "h": "24 cm", "bw": "12 cm", "hf": "4 cm"},
    "fasce_piene": "40 cm",
    "barre": "auto",
}
AUTO = {"barre": "auto", "staffe": "auto"}
HUT = {
    "id": "E",
    "tipo": "edificio",
    "campate_x": ["4.3 m"],
    "campate_y": ["4 m"],
    "piani": ["3 m"],
    "copriferro": "35 mm",
    "pilastri": [{"sezione": {"bx": "40 cm", "by": "40 cm"}, **AUTO}],
    "travi": [{"sezione": "30x50 cm", **AUTO}],
    "solai": [{"orditura": "y", "travetto": RIB, "carichi": LOADS}],
    "balconi": [
        {
            "filo": 1,
            "luce": "1.15 m",
            "soletta": {"spessore": "16 cm", "barre": "auto"},
            "carichi": LOADS,
        }
    ],
    "sisma": {"duttilita": "B", "regolare_in_pianta": True},
}


def hut(**keys):
    return load(text_of(HUT | keys, sito=SITE, heading={"classe_uso": "II"}))


def written(project):
    """The result, the document, and the elements' chapters."""
    result, contributions, chapters = rcreport.check(project), [], []
    for head in (element for element in result.elements if not element.owner):
        family = Family(head, 5, Templates(), result.references, kind_named)
        for part, contribution in map(family.contribute, (head, *head.members)):
            contributions.append(contribution)
            chapters += [part.html] if part else []
    return result, Document(project, contributions), words(" ".join(chapters))


def book(document, **how):
    return openpyxl.load_workbook(io.BytesIO(workbook(document, "0")), **how)


def page(document, name):
    return words(document.part(name, kind="", fingerprint="0", changes=None).html)


@pytest.fixture(scope="module")
def built():
    return written(hut())


@pytest.fixture(scope="module")
def sums(built):
    """The cached concrete, formwork, steel and steel by diameter of each row of sums."""
    rows = book(built[1], data_only=True)["Riepilogo"].iter_rows(values_only=True)
    return {row[0]: row[2:] for row in rows if row[1] is None}


def test_concrete_and_formwork_are_those_measured_by_hand(sums):
    clear = 2 * (3.9 + 3.6)
    assert sums["pilastri"][:2] == near((4 * 0.4 * 0.4 * 3, 4 * 1.6 * 3))
    assert sums["travi"][:2] == near((0.3 * 0.5 * clear, 1.3 * clear))
    joist = (0.5 * 0.04 + 0.12 * 0.2) * 3.7 + 0.38 * 0.2 * 2 * 0.25
    assert sums["travetti"][:2] == near((8 * joist, 4.0 * 3.7))
    assert sums["solette"][:2] == near((4.3 * 1.0 * 0.16, 4.3 * 1.0))
    assert sums["E, piano 1"] == near(sums["Totale"])


def test_steel_agrees_between_the_report_the_json_and_the_workbook(built, sums):
    result, _, chapters = built
    elements = {e["id"]: e for e in result.as_dict()["elementi"]}
    weight = sums["travi"][2] + sums["pilastri"][2]
    assert elements["E"]["peso_acciaio"] == near(weight, 1e-9)
    printed = chapters.partition("hanno in tutto ")[2].partition(" kg")[0]
    assert float(printed.replace(",", ".").replace(" ", "")) == pytest.approx(weight, abs=0.5)
    assert sums["travetti"][2] == near(8 * elements["E.S1"]["peso_acciaio"], 1e-9)
    assert sum(sums["Totale"][3:]) == near(sums["Totale"][2], 1e-9)
    for member in list(elements.values())[1:]:
        by_hand = sum(
            line["numero"] * line["lunghezza"] * line["diametro"] ** 2 * 6.1654e-6
            for line in member["distinta"]
        )
        assert member["peso_acciaio"] == near(by_hand)


def test_steel_agrees_between_the_sheets_the_report_and_the_workbook(built, sums):
    result, document, chapters = built
    panels = panels_of(subjects_of(document.project.elements[0], result.elements))
    texts = [" ".join(t.text for put in p.group.puts for t in put.ink.texts) for p in panels]

    def weight(opening, row="totale"):
        (text,) = (text for text in texts if opening in text)
        return pytest.approx(
            float(text.split(f"{row} ")[-1].split()[0].replace(",", ".")), abs=0.05
        )

    assert sums["travi"][2] == weight("acciaio Travi")
    assert sums["pilastri"][2] == weight("acciaio Pilastri")
    assert sums["travetti"][2] == weight("in tutto 8 elementi", "per 8 elementi")
    assert sums["solette"][2] == weight("in tutto 4,3 m", "per 4,3 m")
    assert sums["Totale"][2] == weight("Tutta la struttura")
    assert f"l'acciaio pesa {sums['Totale'][2]:.0f} kg" in chapters


def test_beams_wider_than_their_column_share_no_concrete():
    building = hut(travi=[{"sezione": "60x24 cm", **AUTO}]).elements[0]
    items = [Item(girder.beam.id, "trave", 1e9, 0, {}) for girder in building.girders]
    assert sum(item.volume for item in of_building(building, items)) == 4e9 - 4 * 100 * 100 * 240


def test_a_frame_and_lone_elements_are_measured_and_text_stays_text():
    title = '=HYPERLINK("x")'
    text = text_of(frame(), beam(), column(), section(), heading={"titolo": title})
    _, document, _ = written(load(text))
    rows = list(book(document, data_only=True)["Elementi"].iter_rows(min_row=2, values_only=True))
    assert [row[7] for row in rows] == near([0.15 * 5.6, 0.64, 0.64, 0.75, 0.3, 0])
    assert rows[-1][5] == "non computato"
    live = book(document)["Riepilogo"]
    assert (live["A2"].value, live["A2"].data_type) == (title, "s")
    assert live["C5"].value.startswith("=SUMPRODUCT(")
    assert "Non sono computati: sezioni" in page(document, "materiali.html")


@pytest.mark.parametrize(
    ("cubic_metres", "controls"),
    [
        (0, ("A", 1, 3)),
        (300, ("A", 1, 3)),
        (301, ("A", 2, 6)),
        (1500, ("A", 5, 15)),
        (1501, ("B", 2, 30)),
    ],
)
def test_controls_follow_the_volume(cubic_metres, controls):
    assert concrete_controls(cubic_metres * 1e9) == controls


def test_steel_samples_follow_the_weight():
    assert [steel_samples(kg) for kg in (1, 30_000, 30_001)] == [3, 3, 6]


def test_the_materials_are_the_projects_and_the_rest_is_blank(built):
    blank = "[da completare a cura del progettista: la classe]"
    text = page(built[1], "materiali.html")
    assert f"Consistenza {blank}" in text and f"Esposizione {blank}" in text
    assert "20 mm (predefinita)" in text and "33,5" in text and "B450A" not in text
    stated = text_of(beam(), concrete={"classe": "C32/40", "consistenza": "S4"}, ambiente="XC2")
    text = page(written(load(stated))[1], "materiali.html")
    assert "Consistenza S4" in text and "Esposizione XC2" in text and "43,5" in text
    assert "S9" in refusal(stated.replace("S4", "S9"))[0].message


def test_the_maintenance_plan_has_the_kinds_present(built):
    text = page(built[1], "manutenzione.html")
    assert all(name in text for name in ("Travi", "Pilastri", "Travetti", "Solette"))
    assert "Plinti" not in text


def test_the_summary_opens_with_the_building_and_a_regularity_stated_against_the_criteria(built):
    text = page(built[1], "sintesi.html")
    for fact in ("43,76960", "Sottosuolo B", "classe d'uso II", 'CD"B"', "modale", "Non descritte"):
        assert fact in text.partition("Tabella")[0]
    assert "in contrasto" not in text
    assert "riguarda un edificio in calcestruzzo armato" in text
    assert "La struttura comprende 4 travi, 4 pilastri, un travetto e una soletta." in text
    narrow = hut(campate_x=["1.5 m"], campate_y=["8 m"], balconi=[])
    assert "in contrasto con i criteri" in page(written(narrow)[1], "sintesi.html")


def test_values_that_members_assume_are_under_their_names(built):
    assert re.search(r"Altri valori assunti per [^.]*(S1|B1)", built[2])


def test_changes_name_the_buildings_figures_and_the_members_whose_bars_changed(built):
    old = built[0].as_dict()
    assert not between([], old, old)
    new = copy.deepcopy(old)
    building, member = new["elementi"][:2]
    building["q"], building["modi"][0]["T"] = 1.5, 2.0
    member["distinta"][0] |= {"numero": 77, "diametro": 30.0}
    changes = between([], old, new)
    assert [(c.what, c.after) for c in changes.buildings] == [
        ("E, periodo del modo 1", "2,000 s"),
        ("E, fattore di comportamento q", "1,50"),
    ]
    assert [c.what for c in changes.bars] == [member["id"]] and "77Ø30" in changes.bars[0].after
    del member["distinta"]
    assert not between([], new, old).bars


def test_a_filing_is_archival_audited_repeatable_and_open_to_templates(tmp_path, capsys):
    (tmp_path / "studio/manutenzione").mkdir(parents=True)
    (tmp_path / "studio/manutenzione/elemento.html").write_text("<tr><td>Dello studio</td></tr>")
    (tmp_path / "p.yaml").write_text(text_of(section(), heading={"modelli": "studio"}))
    for folder in "ab":
        where = [str(tmp_path / "p.yaml"), "-o", str(tmp_path / folder)]
        assert main(["build", *where, "--pratica", "--no-cache", "-j", "1"]) == 0
    assert main(["audit", str(tmp_path / "a")]) == 0
    said = capsys.readouterr().out
    for name in ("materiali.pdf", "manutenzione.pdf", "computo.xlsx"):
        assert (tmp_path / "a" / name).read_bytes() == (tmp_path / "b" / name).read_bytes()
        assert f"{name} è intatto" in said
    assert_pdf_a(tmp_path / "a/materiali.pdf", tmp_path / "a/manutenzione.pdf")
    plan = pypdfium2.PdfDocument(tmp_path / "a/manutenzione.pdf")
    assert "Dello studio" in plan[0].get_textpage().get_text_range()


def test_foundations_are_counted_once_where_they_meet():
    soil = {"phi": "32°", "gamma": "18 kN/m3", "profondita": "1.2 m"}
    shape = {"forma": "T rovescia", "b": "100 cm", "h": "100 cm", "bw": "50 cm", "hf": "40 cm"}
    grid = {"tipo": "travi", "terreno": soil | {"k": "30000 kN/m3"}, "sezione": shape, **AUTO}
    building = hut(fondazioni=grid | {"sbalzo": "80 cm"}).elements[0]
    items = [Item(each.id, "", 9e9, 0, {}) for each in building.foundations.members]
    crossing = 1.0 * 1.0 * 0.4 + 0.5 * 0.5 * 0.6
    assert sum(i.volume for i in of_building(building, items)) == near((36 - 4 * crossing) * 1e9)
    pads = {"tipo": "plinti", "terreno": soil, "pianta": {"bx": "2 m", "by": "1.5 m"}}
    pads |= {"altezza": "70 cm", "barre": "auto", "collegamenti": {"sezione": "40x50 cm", **AUTO}}
    _, document, _ = written(hut(fondazioni=pads))
    rows = book(document, data_only=True)["Riepilogo"].iter_rows(values_only=True)
    buried = next(row for row in rows if row[0] == "E, fondazioni")
    ties = 2 * (2.3 + 2.5)
    assert buried[2:4] == near((4 * 3 * 0.7 + 0.2 * ties, 4 * 7 * 0.7 + 1.0 * ties))
    assert "Superficiali: 4 plinti" in page(document, "sintesi.html")
