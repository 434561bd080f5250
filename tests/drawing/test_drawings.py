import io
import itertools

import ezdxf
import matplotlib.style
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from support import beam, example, load, run, text_of

import rcreport
from rcreport.publish.names import file_stem
from rcreport.report.figures import beam as diagrams
from rcreport.report.figures import drawings, svg


def assert_labels_apart(scene):
    """By the extents that matplotlib measures, not those that placed the labels."""
    with matplotlib.style.context(["default", svg.SETTINGS]):
        figure = svg.figure_of(scene)
        figure.set_dpi(300)
        renderer = FigureCanvasAgg(figure).get_renderer()
        boxes = [
            (text.get_text(), text.get_window_extent(renderer).padded(-3))
            for text in figure.axes[-1].texts
            if text.get_text()
        ]
    for text, box in boxes:
        assert figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max), text
    for (one, a), (other, b) in itertools.combinations(boxes, 2):
        assert not a.overlaps(b), (one, other)


@pytest.mark.parametrize("spans", range(1, 7))
def test_no_labels_overlap(spans):
    loads = [{"tipo": "G1", "q": "28 kN/m"}, {"tipo": "Q", "categoria": "A", "q": "18 kN/m"}]
    lengths = ["5 m", "6 m", "3.5 m", "5.5 m", "4 m", "6 m"][:spans]
    element = run(beam(campate=lengths, carichi=loads, barre="auto", staffe="auto"))
    scenes = [sheet.scene for sheet in drawings.of_beam(element)]
    scenes += [
        diagrams.static_scheme(element),
        diagrams.envelopes(element),
        diagrams.moments(element.verification),
    ]
    for scene in scenes:
        assert_labels_apart(scene)


def test_dxf_passes_the_audit_and_is_drawn_full_size(built):
    document = ezdxf.readfile(built("c-trave") / "disegni/C.dxf")
    auditor = document.audit()
    assert not auditor.has_errors
    assert not auditor.has_fixes
    space = document.modelspace()
    assert {e.dxf.layer for e in space} == {
        "CALCESTRUZZO",
        "BARRE",
        "STAFFE",
        "QUOTE",
        "ASSI",
        "TESTI",
    }
    lengths = {
        round(sum((b - a).magnitude for a, b in itertools.pairwise(line.vertices_in_wcs())))
        for line in space.query("LWPOLYLINE[layer=='BARRE']")
    }
    pieces = example("c-trave").elements[0].verification.quantities.schedule.pieces
    assert {round(piece.length.value) for piece in pieces if not piece.sides} <= lengths
    assert sum(circle.dxf.radius == pytest.approx(14) for circle in space.query("CIRCLE")) >= 8


@pytest.mark.usefixtures("stand_in_pages")
def test_an_id_stays_text_in_the_dxf_and_in_its_name(tmp_path):
    rcreport.build(load(text_of(beam(id="../a%%d\\P^J"))), tmp_path)
    (path,) = (tmp_path / "disegni").iterdir()
    assert path.name == "_._a__d_P_J.dxf"
    document = ezdxf.read(io.StringIO(path.read_text("utf-8")))
    assert any(
        text.dxf.text.startswith("../a%%%%%%d∖P^ J") for text in document.modelspace().query("TEXT")
    )


def test_file_names_are_unique_whatever_the_case():
    taken = set()
    assert [file_stem(name, taken) for name in ("T1", "t1", "T/1", "T?1", "CON")] == [
        "T1",
        "t1_2",
        "T_1",
        "T_1_2",
        "_CON",
    ]
