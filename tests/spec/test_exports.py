"""The tables of FEM programs: read as they are exported, or refused with the line to add."""

import io
import re
import zipfile

import pytest
from exports import WRITERS, csv, workbook
from pdfs import text_in
from support import beam, checks, column, kn, knm, load, near, refusal, section, text_of

import rcreport
from rcreport.cli import main

COLUMN = {
    7: {
        "SLU1": [(0, 1240, 95, 40, 52, 21), (3, 1225, -61, -23, 52, 21)],
        "SLU2": [(0, -60, -30, 12, -15, 6), (3, -75, 15, -6, -15, 6)],
    },
    8: {"SLU1": [(0, 5000, 1, 1, 1, 1), (3, 5000, 4, 4, 1, 1)]},
}
SPANS, LOADS = {21: 5.0, 22: 4.0}, {"SLU1": (40, 25), "SLU2": (20, 45)}


def span(member, loads):
    """Two continuous spans, by the equation of three moments."""
    hogging = -sum(q * length**3 for q, length in zip(loads, SPANS.values(), strict=True)) / (8 * 9)
    length, q, first = SPANS[member], loads[member - 21], member == 21
    start, shear = (0, hogging / length) if first else (hogging, -hogging / length)
    shear += q * length / 2
    places = [length * i / 4 for i in range(5)]
    return [(x, 0, start + shear * x - q * x**2 / 2, 0, shear - q * x, 0) for x in places]


BEAM = {member: {name: span(member, loads) for name, loads in LOADS.items()} for member in SPANS}
BARS = [
    {"lato": "inf", "barre": "3Ø16"},
    {"lato": "sup", "barre": "2Ø12"},
    {"lato": "sup", "barre": "2Ø16", "da": "3 m", "a": "7.5 m"},
]
# The signs that no vendor's page confirms.
TOLD = {"sofistik": {"trazione_positiva": True}}
TOLD_OF_BEAMS = {key: {"momento_invertito": False} for key in ("midas", "scia", "sofistik")}


def project(make, data, **keys):
    own = keys.pop("own", {})
    text = text_of(make(sollecitazioni={"file": "f.csv", **keys}, **own))
    return text, {"f_csv": data.encode() if isinstance(data, str) else data}


def read(make, data, **keys):
    text, files = project(make, data, **keys)
    return load(text, **files)


def refused(make, data, **keys):
    text, files = project(make, data, **keys)
    return " ".join(problem.message for problem in refusal(text, **files))


def verdicts(loaded):
    found = rcreport.check(loaded).elements[0].checks
    return sorted((c.rule.name, c.outcome, round(min(c.severity, 1e6), 3)) for c in found)


def two_spans(**keys):
    return beam(**{"campate": ["5 m", "4 m"], "carichi": None, "barre": BARS} | keys)


def one_span(**keys):
    return beam(carichi=None, **keys)


def numbered(**keys):
    return column(**{"id": "7", "sezione": "50x30 cm"} | keys)


@pytest.mark.parametrize("program", WRITERS)
def test_a_column_gives_the_verdicts_that_it_has_when_typed(program):
    rows = [
        {"N": kn(n), "Mx": knm(mx), "My": knm(my), "V": kn(vy), "Vx": kn(vx)}
        for sections in COLUMN[7].values()
        for _, n, mx, my, vy, vx in sections
    ]
    exported = read(numbered, WRITERS[program](COLUMN), programma=program, **TOLD.get(program, {}))
    assert verdicts(exported) == verdicts(load(text_of(numbered(sollecitazioni=rows))))
    assert not exported.warnings


@pytest.mark.parametrize("program", WRITERS)
def test_a_beam_gives_the_verdicts_that_it_has_when_typed(program):
    rows = [
        {"nome": name, "z": f"{x + 5 * (member - 21)} m", "M": knm(m), "V": kn(v)}
        for name in LOADS
        for member in SPANS
        for x, _, m, _, v, _ in BEAM[member][name]
    ]
    keys = {"programma": program, "elemento": [21, 22], **TOLD_OF_BEAMS.get(program, {})}
    exported = read(two_spans, WRITERS[program](BEAM), **keys)
    assert verdicts(exported) == verdicts(load(text_of(two_spans(sollecitazioni=rows))))


@pytest.mark.parametrize("program", WRITERS)
def test_an_export_that_does_not_say_so_is_refused_with_the_line_to_add(program):
    keys = {"foglio": "Element Forces - Frames"} if program == "sap2000" else {}
    assert f"«programma: {program}»" in refused(numbered, WRITERS[program](COLUMN), **keys)


@pytest.mark.parametrize("program", TOLD_OF_BEAMS)
def test_a_sign_that_is_not_confirmed_is_asked_for(program):
    message = refused(two_spans, WRITERS[program](BEAM), programma=program, elemento=[21, 22])
    assert "«momento_invertito: false»" in message


def test_another_programs_table_is_refused():
    assert "«programma: robot»" in refused(numbered, WRITERS["robot"](COLUMN), programma="staad")


def test_a_turned_section_turns_its_shears_too():
    keys = {"programma": "etabs", "colonne": {"M": "M2"}}
    row = read(numbered, WRITERS["etabs"](COLUMN), **keys).elements[0].forces[0]
    forces = (
        row.plane.M.value / 1e6,
        row.M_y.value / 1e6,
        row.plane.V.value / 1e3,
        row.V_x.value / 1e3,
    )
    assert [abs(force) for force in forces] == [40, 95, 21, 52]


def sap(*rows):
    head = "Frame;Station;OutputCase;CaseType;StepType;P;V2;V3;T;M2;M3\n"
    return head + "Text;m;Text;Text;Text;KN;KN;KN;KN-m;KN-m;KN-m\n" + "\n".join(rows)


def tall(**keys):
    return numbered(sezione="30x50 cm", altezza="3 m", l0="1.5 m", **keys)


def worst(loaded, rule="flessione"):
    return max(checks(rcreport.check(loaded).elements[0], rule), key=lambda check: check.severity)


def test_member_axes_must_be_stated():
    data = "nome;N [kN];Vz [kN];Mx [kNm];My [kNm];Mz [kNm]\nA;600;40;0;125;0"
    flat = {
        "sezione": "60x25 cm",
        "l0": "1.5 m",
        "barre": {"diametro": "16 mm", "lato_b": 4, "lato_h": 2},
    }
    keys = {"own": flat, "trazione_positiva": False}
    assert "assi locali" in refused(column, data, colonne={"V": "Vz"}, **keys)
    assert worst(read(column, data, colonne={"V": "Vz", "M": "My"}, **keys)).value == near(1.269)


def test_axes_with_z_along_the_member_are_ours():
    data = "N [kN];Vx [kN];Vy [kN];Mx [kNm];My [kNm];Mz [kNm]\n600;5;40;50;20;0"
    assert read(column, data).elements[0].forces[0].plane.M.value == 50e6


def test_the_sign_of_an_axial_column_must_be_stated():
    data = "Axial (kN),M (kNm)\n250,140"
    assert "trazione_positiva" in refused(section, data)
    assert read(section, data, trazione_positiva=True).elements[0].forces[0].N.value == -250e3


@pytest.mark.parametrize("keys", [{}, {"ignora": ["StepType"]}])
def test_an_envelope_is_checked_at_its_corners(keys):
    data = sap(
        "7;0;INV;Combination;Max;-150;20;0;0;0;30", "7;0;INV;Combination;Min;-900;-60;0;0;0;-190"
    )
    loaded = read(tall, data, programma="sap2000", **keys)
    rows = [row.plane for row in loaded.elements[0].forces]
    corners = {(row.N.value / 1e3, row.M.value / 1e6, row.V.value / 1e3) for row in rows}
    assert corners == {(n, m, -60) for n in (150, 900) for m in (30, -190)}
    assert worst(loaded).value == near(1.199)


@pytest.mark.parametrize("names", [("INV Max", "INV Min"), ("INV(max)", "INV(min)")])
def test_a_bound_may_end_the_combinations_name(names):
    data = "Story,Column,Load Case/Combo,P (kN),M3 (kNm)\nT,7,{},-150,30\nT,7,{},-900,-190".format(
        *names
    )
    assert len(read(tall, data, programma="etabs").elements[0].forces) == 4


def test_half_an_envelope_is_refused():
    assert "riga Min" in refused(
        tall, sap("7;0;INV;Combination;Max;-150;20;0;0;0;30"), programma="sap2000"
    )


CASES = ("7;0;DEAD;LinStatic;;-1100;20;0;0;0;60", "7;0;LIVE;LinStatic;;-700;15;0;0;0;50")
ACTIONS = {"DEAD": "G1", "LIVE": {"tipo": "Q", "categoria": "A"}}


def test_load_cases_are_refused_or_combined():
    assert "«casi: {DEAD: G1" in refused(
        tall, sap(*CASES), trazione_positiva=True, ignora="CaseType"
    )
    assert "«LIVE»" in refused(tall, sap(*CASES), programma="sap2000", casi={"DEAD": "G1"})
    loaded = read(tall, sap(*CASES), programma="sap2000", casi=ACTIONS)
    found = {(r.plane.state, round(r.plane.N.value / 1e3)) for r in loaded.elements[0].forces}
    factors = {"SLU": [(1.3, 1.5), (1.3, 0), (1, 1.5), (1, 0)], "rara": [(1, 1), (1, 0)]}
    factors |= {"frequente": [(1, 0.5), (1, 0)], "quasi permanente": [(1, 0.3), (1, 0)]}
    assert found == {
        (s, round(1100 * g + 700 * q)) for s, pairs in factors.items() for g, q in pairs
    }
    check = worst(loaded)
    assert (check.case, check.value) == ("1,3·DEAD + 1,5·LIVE", near(3.072))


def test_each_variable_case_leads_in_turn_and_the_wind_turns():
    data = sap(*CASES, "7;0;W;LinStatic;;0;0;0;0;0;100")
    actions = ACTIONS | {"W": {"tipo": "Q", "categoria": "vento"}}
    rows = read(tall, data, programma="sap2000", casi=actions).elements[0].forces
    moments = {round(r.plane.M.value / 1e6, 3) for r in rows if r.plane.state == "SLU"}
    assert {78 + 75 + 90, 78 + 52.5 + 150, 60 - 150} <= moments
    assert (min(moments), max(moments)) == (-90, 280.5)


def test_cases_beside_combinations_are_left_out_and_said_to_be():
    rows = *CASES, "7;0;MODAL;LinModal;Mode;9;9;9;9;9;9", "7;0;SLU1;Combination;;-700;20;0;0;0;90"
    loaded = read(tall, sap(*rows), programma="sap2000")
    assert [row.plane.name for row in loaded.elements[0].forces] == ["SLU1"]
    assert "DEAD, LIVE, MODAL" in loaded.readings[0].uses[0].notes[0]
    nonlinear = sap(*rows, "7;0;PDELTA;NonStatic;;-900;20;0;0;0;190")
    assert "«PDELTA»" in refused(tall, nonlinear, programma="sap2000")


def test_cases_that_only_their_names_betray_are_refused():
    data = "Elem,Load,Axial (kN),Moment-y (kNm)\n7,DL,-100,5\n7,LL,-50,3"
    assert "casi di carico" in refused(tall, data, programma="midas")
    assert len(read(tall, data, programma="midas", stati={"SLU": "*L"}).elements[0].forces) == 2


def test_states_are_named_by_pattern():
    names = ("SLU1", "SLE_R1", "sle_r2", "SLE_QP", "SLV1", "SLD1")
    data = sap(*(f"7;0;{name};Combination;;-700;20;0;0;0;90" for name in names))
    states = {"rara": ["SLE_R*"], "quasi permanente": "SLE_QP", "SLV": "SLV?", "SLD": "SLD1"}
    loaded = read(tall, data, programma="sap2000", stati=states)
    found = [row.plane.state for row in loaded.elements[0].forces]
    assert found == ["SLU", "rara", "rara", "quasi permanente", "SLU"]
    assert any("§7.4" in warning.message for warning in loaded.warnings)
    assert "nessun caso" in refused(tall, data, programma="sap2000", stati={"rara": "RARA*"})
    assert "più significati" in refused(
        tall, data, programma="sap2000", stati={"rara": "SLE*", "QP": "*QP"}
    )


@pytest.mark.parametrize("head", ["Member", "Name", "Label", "NR", "Pier", "Pilas."])
def test_another_members_rows_are_never_taken(head):
    data = f"{head};Combinazione;N [kN];M [kNm]\nP1;SLU1;500;40\nP2;SLU1;650;35"
    assert "non ci sono righe per «P9»" in refused(column, data, own={"id": "P9"})
    (row,) = read(column, data, own={"id": "P2"}).elements[0].forces
    assert row.plane.N.value == 650e3


def test_an_unknown_column_that_holds_the_id_is_pointed_to():
    data = "Sigla;N [kN];M [kNm]\nP;500;40\nQ;650;35"
    assert "«colonne: {elemento: Sigla}»" in refused(column, data)


@pytest.mark.parametrize(
    "head", ["Name;N [kN];M [kNm]\nA;5;4\nB;6;3", "Nr;nome;N [kN];M [kNm]\n1;A;5;4\n2;B;6;3"]
)
def test_a_plain_tables_labels_are_not_taken_for_members(head):
    assert len(read(column, head).elements[0].forces) == 2


def test_a_label_on_several_storeys_needs_its_storey():
    data = (
        "Story,Column,Unique Name,Output Case,P (kN),M3 (kNm)\nTetto,7,41,SLU1,-210,"
        "25\nTerra,7,11,SLU1,-1900,70"
    )
    assert "«piano: Tetto»" in refused(tall, data, programma="etabs")
    for keys in ({"piano": "terra"}, {"elemento": 11}):
        (row,) = read(tall, data, programma="etabs", **keys).elements[0].forces
        assert row.plane.N.value == 1900e3


def test_forces_on_the_ends_are_not_taken_for_those_in_the_sections():
    data = WRITERS["staad"](COLUMN)
    keys = {"colonne": {"N": "Fx", "M": "Mz", "V": "Fy", "Vx": "Fz"}, "ignora": "Node"}
    assert "«programma: staad»" in refused(numbered, data, **keys)
    plain = "nome;N [kN];M [kNm]\nA;900;45\nA;-885;15"
    assert "cambia segno" in read(column, plain).warnings[0].message


def test_round_off_is_zero_and_tonnes_are_forces():
    data = "Frame;OutputCase;P;T;M3\nText;Text;Tonf;Tonf-m;Tonf-m\nS;SLU1;1E-16;1,3E-16;6,2"
    (row,) = read(section, data, programma="sap2000").elements[0].forces
    assert (row.N.value, row.M.value) == (0, near(6.2 * 9.80665e6))
    assert "«Kip-ft» sconosciuta" in refused(
        section, data.replace("Tonf-m", "Kip-ft"), programma="sap2000"
    )


def test_all_unassigned_columns_are_named_at_once():
    data = "BeamId,Shear Force 1 (kN),Bending Moment 1 (kN.m),Axial Force (kN),Torque (kN.m)\n4,2,3,-600,1"
    text, files = project(column, data)
    assert [problem.source.column for problem in refusal(text, **files)] == [
        "", "«Shear Force 1 (kN)»", "«Bending Moment 1 (kN.m)»",
    ]  # fmt: skip
    keys = {"colonne": {"Mx": "Bending Moment 1", "Vy": "Shear Force 1"}, "ignora": "Torque"}
    assert (
        read(column, data, trazione_positiva=True, **keys).elements[0].forces[0].plane.V.value
        == 2e3
    )


@pytest.mark.parametrize(("moment", "asks"), [("0,4", False), ("45", True)])
def test_a_programs_stray_force_is_asked_about_unless_it_is_slight(moment, asks):
    data = sap(f"7;0;SLU1;Combination;;-700;20;0;0;{moment};60")
    if asks:
        assert "45" in refused(section, data, programma="sap2000", elemento="7")
    loaded = read(
        section, data, programma="sap2000", elemento="7", **{"ignora": "M2"} if asks else {}
    )
    assert loaded.readings[0].uses[0].left_out == (("M2", f"{moment} kNm"),)


def stations(loaded):
    rows = loaded.elements[0].stations
    return [
        (s.z.value / 1e3, round(s.forces.M.value / 1e6, 2), round(s.forces.V.value / 1e3, 2))
        for s in rows
    ]


SIMPLE = [(0, 0, 75), (2.5, 93.75, 0), (5, 0, -75)]


def table(rows, head=("z [m]", "M [kNm]", "V [kN]")):
    return csv([head, *rows], ";")


def test_stations_may_restart_at_each_span():
    rows = [(x, m, v) for member in SPANS for x, _, m, _, v, _ in BEAM[member]["SLU1"]]
    assert [z for z, _, _ in stations(read(two_spans, table(rows)))][4:] == [5, 5, 6, 7, 8, 9]


def test_a_span_may_be_several_members():
    halves = [(1, 0, 0, 75), (1, 2.0, 90, 15), (2, 0, 90, 15), (2, 0.5, 93.75, 0), (2, 3.0, 0, -75)]
    data = table(halves, ("asta", "z [m]", "M [kNm]", "V [kN]"))
    assert [z for z, _, _ in stations(read(one_span, data, elemento=[1, 2]))] == [0, 2, 2, 2.5, 5]
    assert "lunghe in tutto 5" in refused(one_span, data, elemento=[1, 2], own={"campate": ["6 m"]})
    parts = [(1, "I", 0, 75), (1, "J", 90, 15), (2, "I", 90, 15), (2, "J", 0, -75)]
    data = table(parts, ("asta", "Part", "M [kNm]", "V [kN]"))
    assert "lunghezze" in refused(one_span, data, elemento=[1, 2])
    assert stations(read(one_span, data, elemento=[1, 2], lunghezze=["2 m", "3 m"]))[2][0] == 2


@pytest.mark.parametrize("start", [0.2, 0])
def test_forces_at_the_faces_are_carried_to_the_axes(start):
    """30 kN/m: 69 kN at the face are 75 at the axis, and M falls by their mean times 0.2 m."""
    data = table([(start, -40, 69), (start + 2.3, 39.35, 0), (start + 4.6, -40, -69)])
    found = stations(read(one_span, data, own={"larghezza_appoggi": "40 cm"}))
    assert (found[0], found[2][0], found[-1]) == ((0, -54.4, 75), 2.5, (5, -54.4, -75))
    assert "larghezza_appoggi" in refused(one_span, data)


def test_a_beams_envelope_holds_every_combination_in_it():
    rows = [
        f"{member};{sections[0][0]};INV;Combination;{pick.__name__.title()};0;"
        f"{pick(-s[4] for s in sections):.4f};0;0;0;{pick(s[2] for s in sections):.4f}"
        for member in SPANS
        for pick in (max, min)
        for sections in zip(*BEAM[member].values(), strict=True)
    ]
    keys = {"programma": "sap2000", "elemento": [21, 22]}
    enveloped, separate = (
        rcreport.check(read(two_spans, data, **keys)).elements[0].analysis.envelopes
        for data in (sap(*rows), WRITERS["sap2000"](BEAM))
    )
    for name, sign in ((name, sign) for name in "MV" for sign in (1, -1)):
        wide, exact = (each.curve(name, sign) for each in (enveloped, separate))
        assert all(wide.at(z) >= exact.at(z) - 1e3 for z in range(10, 9000, 70))
        assert wide.peak(0, 9000).value <= 1.15 * exact.peak(0, 9000).value


def test_a_beams_load_cases_are_combined():
    rows = [
        f"T;{z};{name};LinStatic;;0;{-v * k};0;0;0;{m * k}"
        for name, k in (("DEAD", 1), ("LIVE", 0.4))
        for z, m, v in SIMPLE
    ]
    loaded = read(one_span, sap(*rows), programma="sap2000", casi=ACTIONS)
    assert worst(loaded).demand.shown == near(93.75 * (1.3 + 1.5 * 0.4))
    assert checks(rcreport.check(loaded).elements[0], "deformabilita")[0].inputs


def test_a_beam_whose_loads_would_act_upwards_is_questioned():
    upside_down = [(z, -m, v) for z, m, v in SIMPLE]
    assert "verso l'alto" in read(one_span, table(upside_down)).warnings[0].message
    assert stations(read(one_span, table(upside_down), momento_invertito=True)) == SIMPLE
    data = table(
        [("T", "A", *row) for row in upside_down],
        ("Elem", "Load", "x [m]", "Moment-y [kNm]", "Shear-z [kN]"),
    )
    assert "verso l'alto" in refused(one_span, data, colonne={"M": "Moment-y", "V": "Shear-z"})


@pytest.mark.parametrize(
    ("loads", "cause"),
    [
        (None, "peso proprio"),
        ([{"tipo": "G1", "q": "-20 kN/m"}], "verso l'alto"),
        ([{"tipo": "SLU", "F": "-9 kN", "z": "1 m"}], "verso l'alto"),
    ],
)
def test_typed_loads_are_questioned_too(loads, cause):
    (warning,) = load(text_of(beam(carichi=loads, peso_proprio=True))).warnings
    assert cause in warning.message


def test_one_row_needs_no_dash_and_may_use_a_files_names():
    row = {"Combinazione": "A", "NEd": "900 kN", "M3": "60 kNm", "M2": "5 kNm", "Taglio": "40 kN"}
    (found,) = load(text_of(column(sollecitazioni=row))).elements[0].forces
    assert (found.plane.name, found.plane.N.value, found.M_y.value) == ("A", 900e3, 5e6)


def stored(formulas, result):
    """A workbook as a program that cannot calculate writes it."""
    source, buffer = zipfile.ZipFile(io.BytesIO(workbook({"A": formulas}))), io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in source.namelist():
            archive.writestr(
                name,
                re.sub(
                    rb'(r="\w+")>(<f>[^<]*</f>)<v ?/>',
                    result,
                    source.read(name).replace(b"<v></v>", b"<v/>"),
                ),
            )
    return buffer.getvalue()


def test_a_placeholder_zero_is_refused_and_an_empty_result_is_empty():
    rows = [["M [kNm]"], [20], ["=1.5*200"]]
    assert "ricalcola" in refused(section, stored(rows, rb"\1>\2<v>0</v>"))
    assert len(read(section, stored(rows, rb'\1 t="str">\2<v></v>')).elements[0].forces) == 1
    assert read(section, stored(rows, rb"\1>\2<v>300</v>")).elements[0].forces[1].M.value == 300e6


@pytest.mark.parametrize("data", [b"\xd0\xcf\x11\xe0\xa1\xb1", b"<html><table>"])
def test_other_formats_say_how_to_save_them(data):
    assert "Salva con nome" in refused(section, data)


def test_the_report_says_how_a_file_was_read_and_gives_no_advice(tmp_path):
    data = (
        sap(*(row.replace(";0;0;0;", ";0;45;0;") for row in CASES))
        .replace("M3", "M3;<b>Note")
        .replace(";60", ";60;x")
    )
    keys = {"programma": "sap2000", "casi": ACTIONS, "ignora": "T"}
    text, files = project(tall, data, own={"copriferro": "110 mm", "barre": "4Ø20"}, **keys)
    (tmp_path / "p.yaml").write_text(text, "utf-8")
    (tmp_path / "f.csv").write_bytes(files["f_csv"])
    assert main(["build", str(tmp_path / "p.yaml"), "-o", str(tmp_path / "o")]) == 1
    assert main(["audit", str(tmp_path / "o")]) == 0
    printed = text_in(tmp_path / "o")
    for said in (
        "convenzioni di SAP2000",
        "P sforzo normale kN cambiato",
        "T: 45 kNm",
        "che il programma forma dai casi",
        "3–4",
        "<b>Note",
        "valore insolito",
    ):
        assert said in printed
    assert "controlla numero" not in printed
