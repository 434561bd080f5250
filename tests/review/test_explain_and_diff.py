import pytest
from pdfs import text_in
from support import PROJECTS, example, only, run, section, text_of

from rcreport.cli import main

SECTIONS = str(PROJECTS / "b-sezioni.yaml")


def test_explain_reaches_the_lines_of_the_project(capsys):
    assert main(["explain", SECTIONS, "campata/positivo/M_Rd"]) == 0
    out = capsys.readouterr().out
    assert "249,4" in out.splitlines()[1]
    assert "b-sezioni.yaml:29 «armatura: {sup: 2Ø18, inf: 4Ø18}»" in out
    assert "valore predefinito" in out
    assert "vedi sopra" in out


def test_a_printed_reference_explains_alike_from_the_project_and_the_delivery(built, capsys):
    result = example("b-sezioni")
    reference = result.references[result.elements[1].trace.steps["campata/positivo/M_Rd"]]
    assert f"{reference} Momento resistente" in text_in(built("b-sezioni"))
    outputs = []
    for place in (SECTIONS, built("b-sezioni")):
        assert main(["explain", str(place), reference]) == 0
        outputs.append(capsys.readouterr().out)
    assert outputs[0] == outputs[1]
    assert outputs[0].startswith("campata/positivo/M_Rd")


def test_explain_follows_a_beam_down_to_its_loads_and_a_column_into_its_file(capsys):
    assert main(["explain", str(PROJECTS / "d-trave.yaml"), "D/@campata1/M_Ed"]) == 0
    assert "q: 20 kN/m" in capsys.readouterr().out
    assert main(["explain", str(PROJECTS / "palazzina.yaml"), "P1/vento Y/M_y"]) == 0
    assert "palazzina/pilastri.csv:4, colonna «My [kNm]»" in capsys.readouterr().out


@pytest.mark.parametrize("typo", ["campata/positivo/MRd", "Campata/postivo/M_Rd"])
def test_a_mistyped_id_gets_suggestions(typo, capsys):
    assert main(["explain", SECTIONS, typo]) == 2
    assert "forse intendevi campata/positivo/M_Rd" in capsys.readouterr().err


@pytest.fixture
def revision(tmp_path):
    def write(name, moment, **keys):
        path = tmp_path / f"{name}.yaml"
        path.write_text(text_of(section({"nome": "campata", "M": moment}, **keys)), "utf-8")
        return str(path)

    return write


def test_diff_lists_inputs_then_verdicts_then_utilisations(revision, capsys):
    assert main(["diff", revision("a", "100 kNm"), revision("b", "150 kNm")]) == 1
    out, resisted = capsys.readouterr().out, only(run(section()), "flessione").capacity.shown
    lines = [
        "S › sollecitazioni › campata › M: 100 kNm → 150 kNm",
        "S, flessione, campata: verificato → non verificato",
        f"S, flessione, campata: {100 / resisted:.3f} → {150 / resisted:.3f}".replace(".", ","),
    ]
    places = [out.index(line) for line in lines]
    assert places == sorted(places)


def test_another_spelling_is_no_difference(revision):
    assert (
        main(
            [
                "diff",
                revision("a", "100 kNm"),
                revision("b", "10000 daN m", sezione="300x500 mm", staffe="fi8/15"),
            ]
        )
        == 0
    )


def test_diff_sees_into_a_file_of_forces(tmp_path, capsys):
    for name, moment in (("a", 80), ("b", 90)):
        (tmp_path / name).mkdir()
        (tmp_path / name / "f.csv").write_text(f"nome;M [kNm]\nuno;{moment}\n")
        (tmp_path / name / "p.yaml").write_text(text_of(section(sollecitazioni="f.csv")), "utf-8")
    assert main(["diff", str(tmp_path / "a/p.yaml"), str(tmp_path / "b/p.yaml")]) == 1
    assert "S › uno (SLU) › M: 80 kNm → 90 kNm" in capsys.readouterr().out


def test_since_puts_the_changes_in_the_report(revision, tmp_path):
    out = str(tmp_path / "out")
    assert main(["build", revision("a", "100 kNm"), "-o", out]) == 0
    assert main(["diff", out, revision("a", "100 kNm")]) == 0
    assert main(["build", revision("a", "150 kNm"), "-o", out, "--since", out]) == 1
    text = text_in(tmp_path / "out")
    assert "Variazioni rispetto alla revisione precedente" in text
    assert "100 kNm 150 kNm" in text
    assert main(["audit", out]) == 0
