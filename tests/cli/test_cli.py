import importlib
import json
import subprocess
import sys

import pytest
from support import PROJECTS, frame, near, section, text_of

from rcreport import api
from rcreport.cli import main
from rcreport.report.installation import pango_advice


@pytest.fixture
def file(tmp_path):
    def write(*elements):
        path = tmp_path / "p.yaml"
        path.write_text(text_of(*elements), "utf-8")
        return str(path)

    return write


def test_json_follows_the_contract(capsys):
    assert main(["check", str(PROJECTS / "b-sezioni.yaml"), "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["formato"], result["esito"]) == (1, "verificato")
    element = result["elementi"][1]
    assert (element["id"], element["tipo"], element["esito"]) == (
        "campata",
        "sezione",
        "verificato",
    )
    assert element["verifiche"][0] == {
        "tipo": "flessione",
        "combinazione": "positivo",
        "esito": "verificato",
        "sfruttamento": near(207 / 249.372),
        "domanda": {"valore": 207.0, "unita": "kNm"},
        "capacita": {"valore": near(249.372), "unita": "kNm"},
        "passo": "campata/positivo/M_Rd",
        "norma": "NTC 2018 §4.1.2.3.4.2",
    }


def test_a_failed_check_exits_1_and_still_writes_the_report(file, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["build", file(section({"M": "900 kNm"}, id="[red]S"))]) == 1
    assert (tmp_path / "output/p/relazione.pdf").stat().st_size > 10_000
    assert "[red]S, Flessione" in capsys.readouterr().out


def test_refused_input_exits_2_with_nothing_on_standard_output(file, capsys):
    assert main(["check", file(section(stafe="Ø8/20")), "--json"]) == 2
    out, err = capsys.readouterr()
    assert out == ""
    assert "p.yaml:23: errore: chiave «stafe» sconosciuta: forse intendevi staffe" in err


@pytest.mark.usefixtures("stand_in_pages")
def test_missing_file_and_unwritable_folder_exit_2(file, tmp_path, capsys):
    assert main(["check", str(tmp_path / "assente.yaml")]) == 2
    assert main(["build", file(section()), "-o", file(section())]) == 2
    err = capsys.readouterr().err
    assert "non esiste" in err
    assert "impossibile scrivere" in err


def test_a_fault_of_the_program_exits_3_without_a_traceback(file, monkeypatch, capsys):
    monkeypatch.delenv("RCREPORT_DEBUG", raising=False)
    monkeypatch.setattr(api, "check", lambda _: 1 / 0)
    assert main(["check", file(section())]) == 3
    assert "Traceback" not in capsys.readouterr().err


def test_usage_errors_are_italian(capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["build"])
    assert "mancano gli argomenti: FILE" in capsys.readouterr().err


def test_missing_pango_is_explained(file, tmp_path, monkeypatch, capsys):
    assert main(["doctor"]) == 0
    real = importlib.import_module

    def without_pango(name, *package):
        if name == "weasyprint":
            raise OSError("cannot load library 'libpango-1.0-0'")
        return real(name, *package)

    monkeypatch.setattr(importlib, "import_module", without_pango)
    assert main(["doctor"]) == 3
    assert main(["build", file(section()), "-o", str(tmp_path / "o"), "--no-cache"]) == 3
    out, err = capsys.readouterr()
    assert pango_advice() in out
    assert pango_advice() in err
    for platform, word in (("linux", "apt"), ("darwin", "brew"), ("win32", "MSYS2")):
        assert word in pango_advice(platform)


def test_checking_sections_loads_no_heavy_library():
    code = (
        "import sys, rcreport; rcreport.check(rcreport.load(sys.argv[1]));"
        "print({'weasyprint', 'matplotlib', 'Pynite', 'scipy.optimize', 'docx'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", code, PROJECTS / "a-travetto.yaml"]
    assert subprocess.run(command, capture_output=True, text=True).stdout == "set()\n"


def test_design_loses_no_file(tmp_path):
    (tmp_path / "f.csv").write_text("M [kNm]\n80\n", "utf-8")
    (tmp_path / "p.yaml").write_text(text_of(section(sollecitazioni="f.csv")), "utf-8")
    command = ["design", str(tmp_path / "p.yaml"), "-o"]
    assert main([*command, str(tmp_path / "f.csv")]) == 2
    for edit in ("prima", "seconda", None):
        if edit:
            (tmp_path / "q.yaml").write_text(edit, "utf-8")
        assert main([*command, str(tmp_path / "q.yaml")]) == 0
    kept = {path.name: path.read_text("utf-8") for path in tmp_path.glob("*.[bc]*")}
    assert kept == {"f.csv": "M [kNm]\n80\n", "q.yaml.bak": "prima", "q.yaml.bak1": "seconda"}


def test_a_structure_gets_a_row_a_member_and_all_gives_a_row_a_rule(file, capsys):
    path = file(frame())
    main(["check", path])
    out = capsys.readouterr().out
    rows = [line.split()[0] for line in out.splitlines() if line.rstrip().endswith("verificato")]
    assert rows == ["F.T1", "F.PA1", "F.PB1"]
    assert "Apertura delle fessure: F.T1" in out.partition("Non eseguite:")[2]
    assert "Copriferro" not in out
    main(["check", path, "--all"])
    assert capsys.readouterr().out.count("Copriferro") == 3


def test_many_failures_are_all_listed_by_check_and_summed_up_otherwise(file, tmp_path, capsys):
    path = file(*(section({"M": f"{900 + n} kNm"}, id=f"S{n}") for n in range(100)))
    assert main(["check", path]) == 1
    assert capsys.readouterr().out.count(": domanda ") == 100
    assert main(["design", path, "-o", str(tmp_path / "q.yaml")]) == 1
    lines = capsys.readouterr().out.splitlines()
    assert len(lines) < 20
    assert "non verificati: 100" in lines[0]
    assert lines[1].startswith("  S99, Flessione")
    assert lines[-3].endswith("S0, S1, S2 e altri 97")


def test_a_long_check_counts_its_members_apart_from_its_json(monkeypatch, capsys):
    monkeypatch.setattr("rcreport.cli.ticker.QUIET_SECONDS", 0)
    assert main(["check", str(PROJECTS / "edificio.yaml"), "--json"]) == 0
    out, err = capsys.readouterr()
    beams = sum(e["tipo"] == "trave" for e in json.loads(out)["elementi"])
    assert f"Travi: 1 su {beams}\n" in err and f"Travi: {beams} su {beams}\n" in err
