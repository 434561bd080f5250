import datetime
import io

import openpyxl
import pytest
from support import beam, checks, column, envelope, load, near, refusal, section, text_of

import rcreport
from rcreport.cli import main

EXPECTED = [("uno", 1250.5, -20.5, 40.0), ("più", 0.0, 1100.0, -7.25)]


def workbook(*sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"Foglio{number}")
        for row in rows:
            sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


def project(data, **options):
    key = {"file": "f.csv", **options} if options else "f.csv"
    return text_of(section(sollecitazioni=key)), {
        "f_csv": data if isinstance(data, bytes) else data.encode()
    }


def forces(data, **options):
    text, files = project(data, **options)
    return [
        (f.name, f.N.value / 1e3, f.M.value / 1e6, f.V.value / 1e3)
        for f in load(text, **files).elements[0].forces
    ]


@pytest.mark.parametrize(
    ("data", "options"),
    [
        ("nome,N [kN],M [kNm],V [kN]\nuno,1250.5,-20.5,40\npiù,0,1100,-7.25\n", {}),
        (
            "Nome;NEd (kN);MSd (daNm);Taglio (kN)\r\nuno;1.250,5;-2.050;40\r\npiù;0;110.000;−7,25\r\n".encode(
                "utf-16"
            ),
            {},
        ),
        (
            "Relazione; rev. 2\n\nCombinazione;N;Momento;T;\n;[kN];[kNm];[kN];\n\n"
            "uno;1250,5;-20,5;40;\n;;;;\npiù;0;1100;-7,25;\n".encode("cp1252"),
            {},
        ),
        ("\ufeffsep=|\nnome|N kN|M_kNm|V [kN]\nuno|1250,5|-20,5|40\npiù|0|1,1E+03|-7,25", {}),
        (
            "OutputCase\tP\tV2\tT\tM2\tM3\nText\tKN\tKN\tKN-m\tKN-m\tKN-m\n"
            "uno\t-1250.5\t40\t0\t0\t-20.5\npiù\t0\t-7.25\t0\t0\t1100",
            {"trazione_positiva": True},
        ),
        ('nome,N [kN],M [kNm],V [kN]\n"uno","1,250.5",-20.5,40\npiù,0,"1,100",-7.25\n', {}),
        (
            "nome  N [kN]  M [kNm]  V [kN]\nuno   1250,5  -20,5    40\npiù   0       1100     -7,25\n",
            {},
        ),
        ("nome;N;M;V\nuno;1250,5 kN;-20,5 kNm;40 kN\npiù;0;1100 kNm;-725 daN\n", {}),
        (
            "LC;Fx;Mz;Fy;Mt [kNm]\nuno;1250,5;-20,5;40;3\npiù;0;1100;-7,25;3\n",
            {
                "colonne": {"nome": "LC", "N": "Fx", "M": "Mz", "V": "Fy"},
                "unita": {"N": "kN", "M": "kNm", "V": "kN"},
                "ignora": "Mt",
            },
        ),
        (
            workbook(
                [["note"]],
                [
                    ["Titolo"],
                    [],
                    [None, "nome", "N [kN]", "M3 [kNm]", "V [kN]"],
                    [None, "uno", 1250.5, -20.5, 40],
                    [],
                    [None, "più", 0, 1100, "-7,25"],
                ],
            ),
            {},
        ),
    ],
    ids=range(10),
)
def test_every_export_reads_alike(data, options):
    assert forces(data, **options) == EXPECTED


@pytest.mark.parametrize(
    ("data", "line", "column_name", "cause"),
    [
        ("M [kNm];V [kN]\n1;2\n3;n.d.\n", 3, "V [kN]", "non è un numero"),
        ("M [kNm];V [kN]\n1;2\n;4\n", 3, "M [kNm]", "vuota"),
        ("M [kNm];V [kN]\n1\n", 2, "V [kN]", "vuota"),
        ("M [kNm];V [kN]\nNaN;2\n", 2, "M [kNm]", "non è un numero"),
        ("M [kNm];V [kN]\n1.250;2\n", 2, "M [kNm]", "ambiguo"),
        ("M;V [kN]\n1;2\n", 2, "M", "manca l'unità"),
        ("M [kN];V [kN]\n1;2\n", 2, "M [kN]", "serve un momento"),
        ("M [kNm],V [kN]\n1,5,2\n", 2, "", "più celle"),
        ("M [kNm];M3 [kNm]\n1;2\n", 1, "", "valgono entrambe"),
        ("M [kNm];My [kNm]\n1;0\n1;2\n", 3, "My [kNm]", "non la verifica"),
        ("M [kNm];Mt\n1;2\n", 2, "Mt", "manca l'unità"),
        ("M [kNm];V [kN]\nkNcm;kN\n1;2\n", 2, "M [kNm]", "contraddice"),
        ("M [kNm];stato\n1;SLD\n", 2, "stato", "non è previsto"),
        ('nome;M [kNm]\n"a;1\nb;2\n', 2, "", "virgolette"),
        ("uno;due\n1;2\n", 1, "", "intestazione"),
        (workbook([["M [kNm]"], [1], ["#DIV/0!"], [2]]), 3, "M [kNm]", "#DIV/0!"),
        (workbook([["M [kNm]"], [1], ["=A2*2"], [2]]), 3, "M [kNm]", "=A2*2"),
        (workbook([["M [kNm]"], [True]]), 2, "M [kNm]", "non è un numero"),
        (workbook([["M [kNm]"], [1]], [["M [kNm]"], [2]]), 0, "", "foglio"),
        (workbook([["M [kNm]"], [1]])[:300], 0, "", "non è un xlsx"),
        ("nome;M [kNm]\na;500\n\nnome;M [kNm];V [kN]\nb;5;9\n", 2, "", "una sola tabella"),
        ("a;500;90\nnome;M [kNm];V [kN]\nb;5;9\n", 1, "", "una sola tabella"),
        ("M [kNm];Mf\n1;80\n", 2, "Mf", "non la verifica"),
        ("M- [kNm];V [kN]\n110;2\n", 2, "M- [kNm]", "non la verifica"),
        ('M [kNm],V [kN]\n"110,125",2\n', 2, "M [kNm]", "ambiguo"),
        ("M [kNm];stato\n1;\n", 2, "stato", "cella è vuota"),
        ("nome;M [kNm]\npiù;1\n".encode() + b"\xeb;2\n", 3, "", "codifica"),
        (workbook([["M [kNm]"], [datetime.date(2026, 5, 1)]]), 2, "M [kNm]", "è una data"),
    ],
    ids=range(28),
)
def test_an_unreadable_cell_is_an_error_with_its_row_and_column(data, line, column_name, cause):
    text, files = project(data)
    (problem,) = refusal(text, **files)
    assert problem.source == ("f.csv", line, f"«{column_name}»" if column_name else "")
    assert cause in problem.message


@pytest.mark.parametrize(
    ("options", "cause"),
    [({"unita": {"N": "kN"}}, "nessuna colonna"), ({"elemento": "S9"}, "non ha una colonna")],
)
def test_a_key_that_matches_no_column_is_refused(options, cause):
    text, files = project("Revisione;2\nnome;M [kNm];V [kN]\na;1;2\n", **options)
    (problem,) = refusal(text, **files)
    assert (problem.source.file, cause in problem.message) == ("p.yaml", True)


def test_stated_decimals_settle_a_doubt():
    data = "M [kNm];V [kN]\n1.250;2\n"
    assert [forces(data, decimali=mark)[0][2] for mark in ("virgola", "punto")] == [1250, 1.25]


def test_one_file_feeds_many_and_unused_rows_are_reported():
    data = b"asta;nome;N [kN];Mx [kNm];My [kNm];piano\nS;a;0;50;0;1\n"
    data += b"P;a;400;20;10;1\nP;a;410;25;12;2\nX;a;1;1;1;1\n"
    loaded = load(
        text_of(section(sollecitazioni="f.csv"), column(sollecitazioni="f.csv")), f_csv=data
    )
    one, other = rcreport.check(loaded).elements
    assert [check.demand.shown for check in checks(one, "flessione")] == [50]
    assert [check.case for check in checks(other, "pressoflessione_deviata")] == [
        "a (riga 3)",
        "a (riga 4)",
    ]
    assert [(w.source.line, w.source.column) for w in loaded.warnings] == [
        (1, "«piano»"),
        (5, "«asta»"),
    ]
    assert (
        "non ci sono righe per «Q»"
        in refusal(text_of(section(id="Q", sollecitazioni="f.csv")), f_csv=data)[0].message
    )


def test_a_beam_takes_its_stations_from_a_file():
    data = b"z [m];M [kNm];V [kN]\n0;0;50\n2,5;62,5;0\n5;0;-50\n"
    (element,) = rcreport.check(
        load(text_of(beam(carichi=None, sollecitazioni="f.csv")), f_csv=data)
    ).elements
    assert envelope(element)[1]["M_max"] == near(40)


@pytest.mark.usefixtures("stand_in_pages")
def test_a_workbook_travels_in_the_trace_and_with_a_frozen_project(tmp_path):
    (tmp_path / "f.xlsx").write_bytes(workbook([["M [kNm]"], [80]]))
    (tmp_path / "p.yaml").write_text(text_of(section(sollecitazioni="f.xlsx")), "utf-8")
    assert main(["build", str(tmp_path / "p.yaml"), "-o", str(tmp_path / "o")]) == 0
    assert main(["design", str(tmp_path / "p.yaml"), "-o", str(tmp_path / "altrove/q.yaml")]) == 0
    (tmp_path / "f.xlsx").unlink()
    assert main(["audit", str(tmp_path / "o")]) == 0
    assert main(["check", str(tmp_path / "altrove/q.yaml")]) == 0
