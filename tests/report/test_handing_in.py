"""What an office expects of a relazione: its contents, the engineer's own matter, and PDF/A."""

import io
import json

import pikepdf
import pytest
from pdfs import assert_pdf_a, beyond_margins, pages_of, text_in
from PIL import Image
from support import PROJECTS, example, load, refusal, section, text_of

import rcreport
from rcreport.cli import main
from rcreport.report.prose import to_html
from rcreport.validation import cases


def png(mode="RGBA"):
    buffer = io.BytesIO()
    Image.new(mode, (40, 30)).save(buffer, "PNG")
    return buffer.getvalue()


def test_the_checklist_of_chapter_ten(built):
    text = text_in(built("palazzina"))
    for item in (
        "Sintesi", "Descrizione dell'opera", "Normativa di riferimento", "Materiali e durabilità",
        "Azioni e combinazioni", "Tipo di analisi", "Convenzioni", "Origine e caratteristiche del codice",
        "Informazioni generali sull'elaborazione",
        "Che cosa non è verificato", "Giudizio motivato di accettabilità",
        "timbro e firma", "Allegato: tabulati", "Prima emissione", "regole del §7.4", "Schema dell'impalcato",
    ):  # fmt: skip
        assert item in text
    assert text.count("[da completare a cura del progettista") == 3
    assert "2 Opera, norme" in pages_of(built("palazzina"))[3]  # the summary takes one page


def test_missing_statements_are_warned_about(tmp_path, capsys):
    assert main(["build", str(PROJECTS / "d-sezione.yaml"), "-o", str(tmp_path)]) == 0
    assert "giudizio" in capsys.readouterr().err
    assert "Verifiche non eseguite" in pages_of(tmp_path)[2]


def test_the_report_claims_no_analysis_that_was_not_made(built):
    assert "non esegue alcuna analisi" in text_in(built("d-sezione"))
    assert "metodo degli spostamenti" in text_in(built("d-trave"))


def test_evidence_sets_simple_estimates_beside_the_results():
    simple, lever = example("d-trave").elements[0].evidence
    assert (simple.estimate.shown, simple.computed.shown) == pytest.approx([35 * 25 / 8] * 2)
    assert lever.estimate.shown == pytest.approx(1206 * 0.9 * 570 * 435 / 1.15 / 1e6)


def chapter_length(folder, title):
    with pikepdf.open(folder / "relazione.pdf") as pdf, pdf.open_outline() as outline:
        starts = [(item.title, pikepdf.Page(item.destination[0]).index) for item in outline.root]
    place = [name for name, _ in starts].index(title)
    return starts[place + 1][1] - starts[place][1]


def test_a_three_span_beam_takes_eight_pages_and_fewer_in_brief(built, tmp_path):
    standard = chapter_length(built("trave-tre-campate"), "4 Trave T1")
    rcreport.build(
        load((PROJECTS / "trave-tre-campate.yaml").read_text("utf-8") + "dettaglio: sintetico\n"),
        tmp_path,
    )
    assert chapter_length(tmp_path, "4 Trave T1") < standard <= 8


@pytest.mark.parametrize("name", ["d-trave", "pilastri"])
def test_completo_prints_every_step(name, tmp_path):
    rcreport.build(
        load((PROJECTS / f"{name}.yaml").read_text("utf-8") + "dettaglio: completo\n"), tmp_path
    )
    words = set(text_in(tmp_path).replace(")", " ").split())
    steps = json.loads((tmp_path / "traccia.json").read_text("utf-8"))["passi"]
    first = {}  # a material that elements share is printed once, with the first one's references
    for step in steps:
        first.setdefault((step["id"].partition("/")[2], step["valore"]), step)
    assert [s["id"] for s in first.values() if s["rif"] not in words] == []
    assert beyond_margins(tmp_path) == []


def test_hundreds_of_combinations_go_to_the_annex(tmp_path):
    forces = [
        {"nome": f"combinazione {i}", "N": f"{i} kN", "M": f"{i % 97} kNm"} for i in range(300)
    ]
    rcreport.build(load(text_of(section(*forces))), tmp_path)
    assert chapter_length(tmp_path, "4 Sezione S") <= 4
    pages = [
        page for page in pages_of(tmp_path) if "combinazione 2" in page and "Tabella 4" not in page
    ][-2:]
    assert all("Rif. Combinazione" in page for page in pages)
    assert all(f"combinazione {i} " in text_in(tmp_path) for i in (0, 150, 299))


def test_markdown_is_a_safe_subset():
    html = to_html("**forte** <script>x</script> [qui](file:///x) <a@b.it>\n\n# Titolo\n\n- uno")
    assert "<strong>forte</strong> &lt;script&gt;" in html
    assert "<a" not in html
    assert "<h4>Titolo</h4>" in html
    assert ">uno</li>" in html


def test_transparent_images_stay_within_pdf_a(tmp_path):
    heading = {
        "logo": "logo.png",
        "giudizio": "Accettabile.\n\n![Schema](schema.png)",
        "progettista": "Nome Cognome",
    }
    rcreport.build(
        load(text_of(section(), heading=heading), logo_png=png(), schema_png=png("LA")), tmp_path
    )
    assert_pdf_a(tmp_path / "relazione.pdf")
    with pikepdf.open(tmp_path / "relazione.pdf") as pdf:
        assert (
            sum(
                isinstance(o, pikepdf.Stream) and o.get("/Subtype") == "/Image" for o in pdf.objects
            )
            == 2
        )


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("../fuori.png", "cartella del progetto"),
        ("/fuori.png", "cartella del progetto"),
        ("schema://x/y.png", "cartella del progetto"),
        ("assente.png", "non esiste"),
        ("rotta.png", "non è un'immagine"),
    ],
)
def test_images_come_only_from_the_projects_folder(name, cause):
    (problem,) = refusal(
        text_of(section(), heading={"descrizione": f"![x]({name})"}), rotta_png=b"<svg/>"
    )
    assert cause in problem.message
    assert problem.source.line == 4


def test_a_link_out_of_the_folder_is_refused(tmp_path):
    (tmp_path / "fuori.png").write_bytes(png())
    (tmp_path / "p").mkdir()
    (tmp_path / "p/logo.png").symlink_to(tmp_path / "fuori.png")
    (tmp_path / "p/p.yaml").write_text(text_of(section(), heading={"logo": "logo.png"}), "utf-8")
    with pytest.raises(rcreport.InputError, match="cartella del progetto"):
        rcreport.load(tmp_path / "p/p.yaml")


def with_templates(**files):
    named = {f"studio/{name}": text.encode() for name, text in files.items()}
    return load(text_of(section(), heading={"modelli": "studio"}), **named)


def test_own_templates_and_style_override_ours(tmp_path):
    cover = '{% extends "rcreport/frontespizio.html" %}'
    cover += '{% block body %}<p class="mio">Mio {{ fingerprint }}</p>{% endblock %}'
    rcreport.build(
        with_templates(frontespizio_html=cover, stile_css=".mio::before { content: 'Studio '; }"),
        tmp_path,
    )
    assert pages_of(tmp_path)[0].startswith("Studio Mio")


@pytest.mark.parametrize(
    ("files", "line"),
    [
        ({"indice_html": "\n{% if %}"}, 2),
        ({"indice_html": "\n\n{{ ignoto }}"}, 3),
        ({"indice_html": "{{ heading.__class__.__mro__ }}"}, 1),
        ({"indice_html": '\n<img src="file:///assente.png">'}, 2),
    ],
)
def test_a_fault_in_an_own_template_names_its_line(files, line, tmp_path):
    with pytest.raises(rcreport.InputError) as caught:
        rcreport.build(with_templates(**files), tmp_path)
    assert caught.value.problems[0].source[:2] == ("studio/indice.html", line)


def test_pdf_a_3b_embeds_the_project_and_the_trace(tmp_path):
    assert (
        main(["build", str(PROJECTS / "d-sezione.yaml"), "-o", str(tmp_path), "--pdfa", "3b"]) == 0
    )
    with pikepdf.open(tmp_path / "relazione.pdf") as pdf:
        assert pdf.open_metadata().pdfa_status == "3B"
        attached = {name: spec.get_file().read_bytes() for name, spec in pdf.attachments.items()}
        assert [str(spec.AFRelationship) for spec in pdf.Root.AF] == ["/Source"] * 2
    assert attached == {
        "d-sezione.yaml": (PROJECTS / "d-sezione.yaml").read_bytes(),
        "traccia.json": (tmp_path / "traccia.json").read_bytes(),
    }


def test_three_hundred_pages_would_stay_under_ten_megabytes(built):
    folder = built("palazzina")
    assert (folder / "relazione.pdf").stat().st_size / len(pages_of(folder)) < 10e6 / 300


def test_validate_writes_the_manual_with_its_input_files(tmp_path):
    assert main(["validate", "-o", str(tmp_path)]) == 0
    (tmp_path / "manuale-di-validazione.pdf").rename(tmp_path / "relazione.pdf")
    text = text_in(tmp_path)
    assert all(
        figure in text
        for figure in ("249,617", "126,908", "a sfavore di sicurezza", "Hulse e Mosley")
    )
    assert "discorde" not in text
    assert (tmp_path / "casi/b-sezioni.yaml").is_file()
    assert beyond_margins(tmp_path) == []
    assert_pdf_a(tmp_path / "relazione.pdf")


def test_validate_fails_on_a_disagreement(tmp_path, monkeypatch):
    case = cases.CASES[0]
    monkeypatch.setattr(
        "rcreport.validation.manual.CASES",
        [case._replace(values=[case.values[0]._replace(right=17.5)])],
    )
    assert main(["validate", "-o", str(tmp_path)]) == 1
