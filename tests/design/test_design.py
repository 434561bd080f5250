import json
import random

import pytest
from buildable import assert_buildable
from random_members import design_problem
from support import PROJECTS, beam, checks, example, failures, load, near, only, run, text_of

import rcreport
from rcreport.cli import main
from rcreport.kinds.freeze import frozen
from rcreport.model.section import Face
from rcreport.ntc.sizing import MOMENT_OF
from rcreport.trace import Outcome


def auto(**keys):
    return beam(**({"barre": "auto", "staffe": "auto"} | keys))


def test_case_c():
    (element,) = example("c-trave").elements
    assert not failures(element)
    midspan = element.sizing.required[0]
    assert (midspan.x.value, midspan.by_equilibrium.value) == (near(254.97), near(3432.4))
    assert midspan.by_lever_arm.value == near(3327.5)
    rungs = element.sizing.rungs[Face.BOTTOM]
    assert [rung.bars for rung in rungs] == [f"{count}Ø28" for count in range(2, 7)]
    assert [r.resistance.state.x.value for r in rungs] == near(
        [62.970, 79.976, 102.408, 137.220, 182.960]
    )
    assert [r.resistance.M_Rd.shown for r in rungs] == near(
        [341.400, 507.189, 670.966, 829.178, 977.102]
    )
    # At the support two bars lie 798 mm deep and one 742 mm, the depth of all six at midspan.
    assert element.sizing.stirrups[0].shown == near(549.66 * (2 * 798 + 742) / 3 / 742)
    pieces = element.verification.quantities.schedule.pieces
    assert sum(piece.weight.value for piece in pieces if piece.diameter.value == 28) <= 367
    assert any(piece.kind == "barra di parete" for piece in pieces)


def test_case_e():
    (element,) = example("e-trave-di-telaio").elements
    assert not failures(element)
    areas = [row.by_lever_arm.value for row in element.sizing.required]
    assert [round(area) for area in areas] == pytest.approx(
        [547, 840, 358, 1320, 565, 355, 443], abs=1
    )
    listed = [
        MOMENT_OF.value(A_s=area, d=470, f_yd=374) / 1e6 for area in (402, 603, 804, 1005, 1566)
    ]
    assert listed == near([63.60, 95.40, 127.19, 158.99, 247.74])
    assert [r.by_lever_arm.shown for r in element.sizing.rungs[Face.BOTTOM]] == near(listed[:4])


@pytest.mark.parametrize("batch", range(20))
def test_a_random_beam_passes_when_read_back_or_says_why_it_cannot(batch):
    """Two hundred beams in all."""
    designed = 0
    for seed in range(10 * batch, 10 * batch + 10):
        result = rcreport.check(load(text_of(design_problem(random.Random(seed)))))
        (element,) = result.elements
        if not result.passed:
            assert "non progettabile" in only(element, "progetto_armature").note, seed
            continue
        designed += 1
        text = frozen(result).decode()
        (again,) = rcreport.check(load(text)).elements
        assert "barre: auto" not in text and "staffe: auto" not in text
        assert not failures(again), seed
        for check in checks(again, "ancoraggio"):
            # Only a support of unknown width may leave open what no hook has room for.
            assert check.outcome is Outcome.PASSED or not again.beam.support_widths, seed
        assert not checks(again, "interasse_barre"), seed
        assert_buildable(again)
        assert again.as_dict()["peso_acciaio"] == near(element.as_dict()["peso_acciaio"], 1e-9)
        assert (
            max(p.length.value for p in again.verification.quantities.schedule.pieces) <= 12_000
        ), seed
        assert len({run.steel.diameters[0].value for run in again.verification.layout.runs}) <= 2
    assert designed >= 6


def test_the_advised_height_makes_the_beam_designable():
    keys = {"campate": ["7 m"], "carichi": [{"tipo": "SLU", "q": "90 kN/m"}]}
    check = only(run(auto(sezione="25x35 cm", **keys)), "progetto_armature")
    assert check.failed
    assert (
        f"un'altezza di circa {check.demand.value / 10:.0f} cm anziché 35 cm"
        in check.note.replace("\u00a0", " ")
    )
    assert not failures(run(auto(sezione=f"250x{check.demand.value:.0f} mm", **keys)))


def test_compression_steel_keeps_the_neutral_axis_within_its_limit():
    element = run(
        auto(sezione="30x40 cm", campate=["5 m", "5 m"], carichi=[{"tipo": "SLU", "q": "62 kN/m"}])
    )
    assert not failures(element)
    assert any(row.compressed for row in element.sizing.required)


def test_a_wide_beam_has_a_through_bar_for_each_leg():
    element = run(auto(sezione="80x26 cm", campate=["4 m"]))
    assert {zone.stirrups.legs.value for zone in element.beam.zones} == {4}
    for face in Face:
        assert (
            sum(
                len(b.layer.steel.diameters)
                for b in element.beam.bars
                if b.layer.face is face and b.start.value == 0
            )
            >= 4
        )


def test_a_proposal_passes_and_leaves_the_verdict_alone():
    (element,) = example("b-trave-disegnata").elements
    assert element.outcome is Outcome.FAILED
    assert element.proposal.checks
    assert not any(check.failed for check in element.proposal.checks)
    assert not any("proposta" in check.id for check in element.checks)


def test_design_keeps_comments_in_block_flow_and_inherited_elements(tmp_path, capsys):
    text = """\
# intestazione
formato: 1
progetto: {titolo: Àncora}
materiali: {calcestruzzo: C25/30, acciaio: B450C}
elementi:
  - &base
    id: A   # la prima
    tipo: trave
    sezione: 30x50 cm
    copriferro: 35 mm
    campate: [4,5 m, 5 m]
    carichi: [{tipo: SLU, q: 60 kN/m}]
    Barre: AUTO  # da scegliere
    staffe: auto
  - <<: *base
    id: B
    campate: [3 m]
  - {<<: *base, id: C, campate: [6 m], barre: auto}  # in linea
""".replace("\n", "\r\n")
    (tmp_path / "a.yaml").write_bytes(text.encode())
    assert main(["design", str(tmp_path / "a.yaml"), "-o", str(tmp_path / "b.yaml")]) == 0
    written = (tmp_path / "b.yaml").read_bytes().decode()
    assert "auto" not in written.lower()
    assert written.count("\n") == written.count("\r\n")
    for kept in ("# intestazione", "# la prima", "# da scegliere", "# in linea", "[4,5 m, 5 m]"):
        assert kept in written
    weights = []
    for name in ("a.yaml", "b.yaml"):
        capsys.readouterr()
        assert main(["check", str(tmp_path / name), "--json"]) == 0
        weights.append([e["peso_acciaio"] for e in json.loads(capsys.readouterr().out)["elementi"]])
    assert weights[0] == near(weights[1], 1e-9)


def test_weight_of_a_simple_beam():
    # 7Ø16 of 5 m; 35 stirrups of 2·(230 + 430) + 2·80 mm.
    assert run(beam()).as_dict()["peso_acciaio"] == near(35 * 1.578 + 35 * 1.48 * 0.3946)


def test_a_joist_is_designed():
    text = (PROJECTS / "solaio.yaml").read_text("utf-8")
    assert rcreport.check(load(text[: text.index("    barre:")] + "    barre: auto\n")).passed
