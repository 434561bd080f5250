"""The further files of a folder: recorded, audited, replaced as a set, and never lost once edited."""

import io

import pikepdf
import pytest
from support import PROJECTS

from rcreport.cli import main
from rcreport.publish.build import Build


def sheet(drawing):
    with pikepdf.new() as pdf:
        pdf.add_blank_page().obj.Contents = pdf.make_stream(drawing)
        pdf.save(buffer := io.BytesIO(), deterministic_id=True)
    return buffer.getvalue()


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    def further(self, _document, fingerprint):
        files = {"tavole.pdf": sheet(b"0 0 m 9 9 l S"), "computo.xlsx": fingerprint.encode()}
        return files if self.wanted.filing else {}

    def command(name, *flags):
        where = [str(PROJECTS / "d-sezione.yaml"), "-o"] if name == "build" else []
        status = main([name, *where, str(tmp_path), *flags])
        return status, "".join(capsys.readouterr())

    monkeypatch.setattr(Build, "_companions", further)
    assert command("build", "--pratica")[0] == 0
    return command


def test_a_signed_sheet_and_an_edited_workbook_pass_but_an_altered_sheet_fails(run, tmp_path):
    with pikepdf.open(tmp_path / "tavole.pdf", allow_overwriting_input=True) as pdf:
        pdf.docinfo["/Producer"] = "firma"
        pdf.save()
    (tmp_path / "computo.xlsx").write_bytes(b"prezzi")
    status, text = run("audit")
    assert status == 0 and "tavole.pdf è intatto" in text
    assert "computo.xlsx è stato modificato" in text
    (tmp_path / "tavole.pdf").write_bytes(sheet(b"0 0 m 8 8 l S"))
    status, text = run("audit")
    assert status == 1 and "tavole.pdf" in text.partition("NON SUPERATO")[2]


def test_a_stale_file_goes_only_if_untouched(run, tmp_path):
    (tmp_path / "computo.xlsx").write_bytes(b"prezzi")
    run("build")
    assert not (tmp_path / "tavole.pdf").exists()
    assert (tmp_path / "computo.xlsx").read_bytes() == b"prezzi"
    assert "non controllati: computo.xlsx" in run("audit")[1]


def test_a_rebuild_keeps_each_edit_and_says_so(run, tmp_path):
    assert "conservato" not in run("build", "--pratica")[1]
    for n in "12":
        (tmp_path / "computo.xlsx").write_text(n)
        assert f"conservato come computo.modificato-{n}.xlsx" in run("build", "--pratica")[1]
    assert [p.read_text() for p in sorted(tmp_path.glob("*.modificato-*"))] == ["1", "2"]
    assert "computo.xlsx è intatto" in run("audit")[1]
