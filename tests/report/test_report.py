import json
import re

import pikepdf
import pytest
from pdfs import assert_pdf_a, beyond_margins, pages_of, text_in
from support import EXAMPLES, example, load, section, text_of

import rcreport
from rcreport.publish import build
from rcreport.report import layout
from rcreport.trace import Kind

ENGLISH = re.compile(r"\b(the|and|of|with|None|True|False|nan|Step)\b")


@pytest.mark.parametrize("name", EXAMPLES)
def test_example_is_well_set(built, name):
    folder = built(name)
    assert beyond_margins(folder) == []
    pages = pages_of(folder)
    for number, page in enumerate(pages[1:], 2):
        assert f"pag. {number} di {len(pages)}" in page
        assert example(name).project.heading.title in page
        assert not ENGLISH.findall(page)
        assert "$" not in page


def test_every_example_is_archival(built):
    assert_pdf_a(*(built(name) / "relazione.pdf" for name in EXAMPLES))


def test_contents_and_bookmarks_lead_to_their_pages(built):
    folder = built("b-sezioni")
    pages = pages_of(folder)
    with pikepdf.open(folder / "relazione.pdf") as pdf, pdf.open_outline() as outline:
        marks = {item.title: pikepdf.Page(item.destination[0]).index for item in outline.root}
        linked = {pikepdf.Page(link.Dest[0]).index for link in pdf.pages[1].Annots}
        assert not any("/A" in link for page in pdf.pages for link in page.get("/Annots", []))
    assert "5 Sezione campata" in marks
    for title, index in list(marks.items())[1:]:
        assert title in pages[index]
        assert f"{title} {index + 1}" in pages[1]
        assert index in linked


def test_report_prints_the_results_with_decimal_commas(built):
    text = text_in(built("b-sezioni"))
    for figure in ("249,6 kNm", "126,9 kNm", "370,8 kNm", "731,1 kN", "0,102", "falsa posizione"):
        assert figure in text


def test_trace_holds_every_step_after_its_inputs(built):
    trace = json.loads((built("b-sezioni") / "traccia.json").read_text("utf-8"))
    assert trace["formato"] == 1
    steps = {}
    for step in trace["passi"]:
        inputs = step.get("ingressi", [])
        assert all(
            key in steps for key in (inputs.values() if isinstance(inputs, dict) else inputs)
        )
        steps[step["id"]] = step
    assert steps["campata/positivo/M_Rd"]["valore"] == pytest.approx(249.371677, abs=1e-4)
    assert steps["campata/positivo/M_Rd"]["norma"] == "NTC 2018 §4.1.2.3.4.2"
    assert steps["sinistra/SLU/M_Ed"]["origine"] == {"file": "b-sezioni.yaml", "riga": 22}


def test_every_default_is_printed(built):
    text = text_in(built("d-sezione"))
    (element,) = example("d-sezione").elements
    defaults = [s for s in element.trace.steps.values() if s.kind is Kind.DEFAULT and s.value]
    assert len(defaults) >= 3
    for step in defaults:
        assert re.search(rf"{example('d-sezione').references[step]}[ \]]", text)


def test_users_text_stays_text_and_inside_the_margins(tmp_path):
    odd = '<img src="figura:9"> $x^$ {{ 7*7 }} &amp;'
    forces = [
        {"nome": odd, "M": "500 kNm", "V": "9 kN"},
        {"nome": "W" * 60, "M": "-5 kNm", "V": "1 kN"},
    ]
    heading = {"titolo": f"{odd} {'W' * 150}", "committente": "</td><b>", "revisione": "W" * 60}
    rcreport.build(
        load(text_of(section(*forces, id="</h1>" + "W" * 50), heading=heading)), tmp_path
    )
    text = text_in(tmp_path)
    assert odd in text
    assert "</td><b>" in text
    assert beyond_margins(tmp_path) == []


def test_the_renderer_opens_no_file(tmp_path):
    picture = tmp_path / "figura.svg"
    picture.write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    with pytest.raises(layout.LayoutError, match="non ammessa"):
        layout.lay_out(layout.Part(f'<img src="{picture.as_uri()}">', ""))


def test_a_broken_figure_fails_the_build():
    with pytest.raises(layout.LayoutError):
        layout.lay_out(layout.Part('<img src="immagine:0">', "", images={"immagine:0": b"<svg"}))


@pytest.mark.usefixtures("stand_in_pages")
def test_a_failed_build_leaves_the_last_outputs_whole(tmp_path, monkeypatch):
    rcreport.build(load(text_of(section())), tmp_path)
    before = {path: path.read_bytes() for path in tmp_path.iterdir() if path.is_file()}
    monkeypatch.setattr(build, "assemble", lambda *_, **__: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        rcreport.build(load(text_of(section({"M": "1 kNm"}))), tmp_path)
    assert {path: path.read_bytes() for path in tmp_path.iterdir() if path.is_file()} == before
