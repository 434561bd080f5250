"""Templates that an office copied from release 0.1.0 still write a report."""

import tarfile
from functools import cache
from pathlib import Path

import pytest
from pages import report_of, words
from support import ROOT, beam, column, frame, section, text_of

import rcreport
from rcreport.api import load_from
from rcreport.spec.folder import Folder

with tarfile.open(Path(__file__).with_name("templates-0.1.0.tar.gz")) as archive:
    RELEASED = {member.name: archive.extractfile(member).read().decode() for member in archive}
FRAME = "elementi/telaio.html"
SERVICE = [{"tipo": "G1", "q": "10 kN/m"}]
TEXT = text_of(section(), beam(carichi=SERVICE), column(), frame(), heading={"modelli": "modelli"})


def project_with(templates):
    files = {f"modelli/{name}": text.encode() for name, text in templates.items()}
    project = load_from(Folder({"p.yaml": TEXT.encode(), **files}), "p.yaml")
    assert set(project.templates) == set(templates)
    return project


@cache
def result():
    return rcreport.check(project_with({"stile.css": ""}))


def updated(name):
    """With the changes that the manual asks of the frame's template."""
    if name != FRAME:
        return RELEASED[name]
    kept = "".join(line for line in RELEASED[name].splitlines(True) if "sways" not in line)
    added = """{% set sway = e.sway %}{% include "parti/secondo_ordine.html" %}
{% include "strutture/verifiche.html" %}{% endblock %}"""
    return kept.replace("{% endblock %}", added)


@pytest.mark.parametrize(
    "names",
    [list(RELEASED), *([name] for name in RELEASED)],
    ids=lambda n: n[0] if len(n) == 1 else "all",
)
def test_they_still_write_every_chapter(names):
    text = words("".join(report_of(result(), project_with({n: updated(n) for n in names}))))
    for title in ("Sezione S", "Trave T", "Pilastro P", "Telaio F", "Giudizio del progettista"):
        assert title in text
    assert "per ogni asta, la verifica più gravosa" in text


def test_the_frames_old_template_is_refused_at_the_line_to_change():
    with pytest.raises(rcreport.InputError, match=r"telaio\.html.*sway"):
        report_of(result(), project_with({FRAME: RELEASED[FRAME]}))


def test_a_macro_that_an_office_changed_sets_our_tables_too():
    page = RELEASED["parti/pagina.html"].replace("<b>Tabella", "<b>Prospetto")
    text = "".join(report_of(result(), project_with({"parti/pagina.html": page})))
    assert "<b>Prospetto" in text and "<b>Tabella" not in text


def test_our_templates_hold_no_bookkeeping():
    for path in (ROOT / "templates").rglob("*.html"):
        text = path.read_text(encoding="utf-8")
        assert "{% do " not in text, path
        assert "r.shown" not in text or path.name == "pagina.html", path
