"""`tavole.pdf` and the DXF files, read back by other libraries than those that wrote them."""

import io
import math
import re
from functools import cache

import corpus_foundations as ground
import corpus_slabs
import ezdxf
import numpy as np
import pikepdf
import pypdfium2
import pytest
from pdfs import MM, assert_pdf_a, text_in
from support import beam, column, frame, load, section, text_of

from rcreport.cli import main
from rcreport.drawing.dxf import to_dxf
from rcreport.drawing.panels import mandrel, panels_of
from rcreport.drawing.pdf import plot
from rcreport.drawing.plates import TitleBlock, plates_of
from rcreport.kinds.elements import check_element
from rcreport.publish.plates import subjects_of
from rcreport.report.figures.drawings import _cuts
from rcreport.report.layout import font_file
from rcreport.report.tables.checks import equilibrium

LOADS = [{"tipo": "G1", "q": "20 kN/m"}]
LONE = beam(id="T", campate=["5 m", "3.7 m"], carichi=LOADS, barre="auto", staffe="auto")
ODD = "WWW) Tj \\P %%d <b>&amp; $M_x$ Жук ✓"
BLOCK = TitleBlock(ODD + " parola" * 90, "W" * 300, "", "Ing. 建", "0", "")
PROJECTS = {
    "house": lambda: corpus_slabs.house(
        fondazioni=ground.ON_BEAMS | {"sbalzo": "80 cm"},
        scale=[corpus_slabs.stair(larghezza="1 m")],
    ),
    "pads": lambda: text_of(ground.building(ground.ON_PADS), **ground.top()),
    "others": lambda: text_of(frame(), LONE, column(), section(id="Z")),
}


@cache
def drawn(name):
    families = [(each, check_element(each)) for each in load(PROJECTS[name]()).elements]
    subjects = [subjects_of(*family) for family in families]
    plates = plates_of([panel for each in subjects for panel in panels_of(each)], BLOCK)
    return families[0][1], subjects[0], plates


@cache
def plotted(name):
    buffer = io.BytesIO()
    with pikepdf.new() as pdf:
        plot(pdf, drawn(name)[2], [font_file(n) for n in ("testo", "grassetto", "riserva")])
        pdf.save(buffer)
    return pypdfium2.PdfDocument(buffer.getvalue())


def words(page):
    return re.sub(r"\s+", " ", page.get_textpage().get_text_range())


def page_titled(name, title):
    (index,) = (i for i, plate in enumerate(drawn(name)[2]) if plate.title.endswith(title))
    return plotted(name)[index]


@pytest.mark.parametrize("name", PROJECTS)
def test_no_label_overlaps_another_or_leaves_the_frame(name):
    """By the outlines of the letters, as PDFium measures them."""
    for page in plotted(name):
        texts = page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_TEXT])
        boxes = np.array([text.get_bounds() for text in texts]) / MM
        width, height = (round(side / MM) for side in page.get_size())
        assert (width, height) in [(420, 297), (594, 420), (841, 594)]
        assert (boxes[:, :2] > (20, 10)).all() and (boxes[:, 2:] < (width - 10, height - 10)).all()
        low, high = boxes[:, None, :2] + 0.05, boxes[None, :, 2:] - 0.05
        meets = (low < high).all(axis=2)
        assert len(boxes) > 20 and not np.triu(meets & meets.T, 1).any()


def test_a_known_length_measures_right_on_the_page():
    """The hut is 5 × 4 m, on footings of 2 m with columns of 45 cm: at 1:50, 100, 80, 40 and 9 mm."""
    page = page_titled("pads", "Pianta delle fondazioni")
    assert "scala 1:50" in words(page)
    paths = page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_PATH])
    boxes = np.array([path.get_bounds() for path in paths]) / MM
    sizes = boxes[:, 2:] - boxes[:, :2]
    columns = boxes[(abs(sizes - 9.5) < 0.6).all(axis=1)]  # with the width of their line
    centres = (columns[:, :2] + columns[:, 2:]) / 2
    assert len(centres) == 4
    assert np.ptp(centres, axis=0) == pytest.approx([100, 80], abs=0.01)


def test_a_plan_names_what_is_on_it():
    text = words(page_titled("house", "Carpenteria del piano 1"))
    for wanted in ("travetti S1, h 24, i 50", "balcone: soletta B1", "scala R1", "T1.1", "PC2.1"):
        assert wanted in text
    assert "scala R1, s 18, 2 rampe" in text and "pianerottoli intermedi" in text


def test_a_flight_rests_on_the_lines_of_the_plan():
    (flight,) = (each.slab for each in drawn("house")[0] if each.id == "E.R1")
    assert [flight.axis_name(node) for node in flight.named_nodes] == ["1", "2"]


@pytest.mark.parametrize("name", PROJECTS)
def test_every_member_has_its_schedule_with_the_report_s_weight(name):
    results, _, plates = drawn(name)
    for member in results[1:]:
        (index,) = (i for i, plate in enumerate(plates) if member.id in plate.names)
        weight = f"{member.schedule.totals[0].shown:.1f}".replace(".", ",")
        assert f"totale {weight}" in words(plotted(name)[index])


def test_like_members_are_drawn_once_and_summed():
    results, _, _ = drawn("pads")
    text = words(page_titled("pads", "Plinti"))
    assert "Plinti E.PLA1, E.PLA2, E.PLB1, E.PLB2" in text and text.count("Distinta") == 1
    weight = sum(each.schedule.totals[0].shown for each in results if each.kind == "plinto")
    assert f"per 4 elementi {weight:.1f}".replace(".", ",") in text


def test_straight_bars_keep_their_cover_at_the_tips_of_overhangs():
    (tfa,) = (each for each in drawn("house")[0] if each.id == "E.TFA")
    straight = [p for p in tfa.schedule.pieces if "parete" in p.kind or "reggistaffa" in p.kind]
    room = 800 + 4000 + 800 - 2 * tfa.beam.cover.value
    assert straight and all(room - 10 < piece.length.value <= room for piece in straight)
    bars = {"sup": "3Ø16", "inf": "3Ø16", "parete": "2Ø10"}
    keys = {"campate": ["2 m"], "vincoli": ["incastro", "libero"], "copriferro": "35 mm"}
    (element,) = load(text_of(beam(barre=bars, **keys))).elements
    (web,) = (p for p in check_element(element)[0].schedule.pieces if "parete" in p.kind)
    assert web.length.value == 1960


def test_a_joists_bottom_bars_stay_in_the_rib_through_the_solid_bands():
    (joist,) = (each for each in drawn("house")[0] if each.id == "E.S1")
    views = [view for _, view in _cuts(joist.verification)]
    assert {view.outline.web.value for view in views} == {120, 500}
    assert {row.width for view in views for row in view.rows if row.depth > 120} == {120}


def test_a_joists_top_bars_lie_over_the_rib():
    joists = [each for each in drawn("house")[0] if each.kind == "travetto"]
    views = [view for each in joists for _, view in _cuts(each.verification)]
    pairs = [row for view in views for row in view.rows if row.depth < 60 and len(row.bars) == 2]
    assert pairs and all(row.width < 150 for row in pairs)


def test_first_yield_is_confirmed_by_its_own_equilibrium():
    (tfa,) = (each for each in drawn("house")[0] if each.id == "E.TFA")
    (check,) = (each for each in tfa.governing if each.rule.name == "primo_snervamento")
    (residual,) = equilibrium(tfa, check)
    assert "snervamento" in residual.id and abs(residual.value) < 1


def test_bend_diameters_follow_table_8_1n():
    assert [mandrel(size) for size in (8, 16, 18, 20)] == [32, 64, 126, 140]


def test_users_text_stays_text_and_blanks_are_said():
    text = words(plotted("others")[0])
    assert ODD in text and "…" in text and text.count("da compilare") == 2


def test_dimensions_measure_what_they_say_and_viewports_are_to_scale():
    _, (building, *_), _ = drawn("pads")
    data = to_dxf("E", plates_of(panels_of([building]), BLOCK, "E"))
    document = ezdxf.read(io.StringIO(data.decode()))
    auditor = document.audit()
    assert not (auditor.has_errors or auditor.has_fixes)
    lengths = set()
    for each in document.modelspace().query("DIMENSION"):
        lengths.add(length := round(each.get_measurement(), 1))
        (shown,) = (e.text for e in each.virtual_entities() if e.dxftype() == "MTEXT")
        assert shown.split()[-1] == f"{length / 10:g}".replace(".", ",")
        assert each.dxf.text == "<>" or " su " in shown
    assert {5000, 4000, 3200, 450} <= lengths
    scales = set()
    for name in document.layouts.names_in_taborder()[1:]:
        paper = document.layouts.get(name)
        assert "Progettista" in {text.dxf.text for text in paper.query("TEXT")}
        assert paper.dxf.paper_width in (420, 594, 841)
        windows = paper.query("VIEWPORT[layer=='FINESTRE']")
        scales |= {round(w.dxf.view_height / w.dxf.height, 6) for w in windows}
    assert scales == {20, 50}
    assert document.layers.get("BARRE").dxf.lineweight == 50


def test_a_failing_member_is_marked():
    weak = beam(carichi=[{"tipo": "G1", "q": "400 kN/m"}])
    (element,) = load(text_of(weak)).elements
    (plate,) = plates_of(panels_of(subjects_of(element, check_element(element))), BLOCK)
    warnings = [t.text for put in plate.puts for t in put.ink.texts if t.style == "warning"]
    assert len(warnings) == 2 and all(text.startswith("NON VERIFICAT") for text in warnings)


def test_a_very_long_beam_keeps_its_scale_on_a_larger_sheet():
    (element,) = load(text_of(LONE | {"campate": ["9 m"] * 5, "sezione": "40x70 cm"})).elements
    (plate,) = plates_of(panels_of(subjects_of(element, check_element(element))), BLOCK)
    assert plate.format.name == "A0"
    assert math.isclose(max(p.ink.width for p in plate.puts if p.ink.scale == 50), 905, abs_tol=9)


def test_the_filing_has_the_sheets_and_the_report_refers_to_them(tmp_path):
    (project := tmp_path / "p.yaml").write_text(text_of(LONE), encoding="utf-8")
    first, second = tmp_path / "a", tmp_path / "b"
    for folder in (first, second):
        assert main(["build", str(project), "-o", str(folder), "--pratica", "-j", "1"]) == 0
    assert (first / "tavole.pdf").read_bytes() == (second / "tavole.pdf").read_bytes()
    assert_pdf_a(first / "tavole.pdf")
    assert main(["audit", str(first)]) == 0
    text = text_in(first)
    assert re.search(r"Tavole \(tavole.pdf\)\.\s+1:\sTravi\.", text)
    assert "tavole.pdf" in text and "barre estratte" not in text
