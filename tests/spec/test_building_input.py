"""A building is read into the members, loads and joists that its plan implies."""

from types import SimpleNamespace

import pytest
from support import load, merged, near, text_of

import rcreport
from rcreport.kinds import kind_named
from rcreport.members.column.result import ColumnResult
from rcreport.model.beam import Support
from rcreport.model.loads import Snow
from rcreport.spec.writing import Rewrite

HAZARD = {"ag": "0.1 g", "F0": 2.4, "Tc": "0.3 s"}
SITE = {"suolo": "B", "pericolosita": {"SLD": HAZARD, "SLV": HAZARD | {"ag": "0.2 g"}}}
LOADS = [{"tipo": "G1", "q": "3 kN/m2"}, {"tipo": "Q", "categoria": "A"}]
FLOOR = {"orditura": "y", "carichi": LOADS}
POSTS = {"sezione": {"bx": "40 cm", "by": "50 cm"}, "barre": "auto", "staffe": "auto"}
BEAMS = {"sezione": "30x50 cm", "barre": "auto", "staffe": "auto"}
RIB = {
    "sezione": {"forma": "T", "b": "50 cm", "h": "24 cm", "bw": "12 cm", "hf": "4 cm"},
    "fasce_piene": "30 cm",
    "barre": "auto",
}
BALCONY = {"filo": 1, "da": "A", "a": "B", "piani": 1, "luce": "1.2 m", "carichi": LOADS}
WALL = {"tipo": "G2", "q": "6 kN/m"}


def text(site=SITE, use="II", **keys):
    defaults = {
        "id": "E",
        "tipo": "edificio",
        "campate_x": ["5 m", "4 m", "3 m"],
        "campate_y": ["4.5 m", "4 m"],
        "piani": ["3.4 m", "3 m"],
        "copriferro": "35 mm",
        "pilastri": [POSTS],
        "travi": [BEAMS],
        "solai": [FLOOR],
        "sisma": {"duttilita": "B"},
    }
    top = {"sito": site} if site else {}
    return text_of(merged(defaults, keys), heading={"classe_uso": use}, **top)


def read(**keys):
    return load(text(**keys)).elements[0]


def named(building):
    return {member.id.removeprefix("E."): member for member in building.members}


def floors(*groups):
    return {"solai": [FLOOR, *groups]}


def gone(bays, **keys):
    return {"campi": bays, "assente": True, **keys}


def sizes(data):
    return [datum.value for datum in data]


def test_a_full_grid_has_a_beam_on_each_line_and_a_column_at_each_node():
    project = load(text())
    building = project.elements[0]
    assert project.warnings == ()
    assert (len(building.girders), len(building.posts), len(building.bays)) == (14, 24, 12)
    along_x, along_y = (named(building)[name] for name in ("T2.1", "TB.2"))
    assert (along_x.axes, along_x.axis_names) == ([0, 5000, 9000, 12000], ("A2", "B2", "C2", "D2"))
    assert (sizes(along_x.support_widths), sizes(along_y.support_widths)) == ([400] * 4, [500] * 3)
    assert len({id(bay.deck) for bay in building.bays}) == 1
    assert sizes(building.earthquake.stiffness) == [0.5, 0.75] and building.earthquake.q is None


def test_later_groups_override_key_by_key():
    cage = {"diametro": "20 mm", "lato_x": 3, "lato_y": 4}
    members = named(
        read(
            pilastri=[POSTS, {"nodi": "b2", "piani": 1, "sezione": "30x60 cm", "barre": cage}],
            travi=[BEAMS, {"fili": 1, "campate": 2, "sezione": "30x60 cm"}],
        )
    )
    post = members["PB2.1"]
    assert (*sizes(post.shaft[:2]), post.cage.along_b, post.cage.along_h) == (300, 600, 3, 4)
    assert post.stirrups is None and members["PB2.2"].cage is None
    assert [span.outline.h.value for span in members["T1.2"].spans] == [500, 600, 500]


def test_a_recess_cuts_a_line_and_loads_are_placed_from_the_origin():
    loads = [
        WALL | {"fili": 3, "q": ["0 kN/m", "12 kN/m"], "da": "0 m", "a": "12 m"},
        {"tipo": "G2", "F": "10 kN", "fili": 3, "z": "10 m"},
        {"tipo": "G2", "F": "20 kN", "nodi": "D3", "piani": 2},
    ]
    building = read(carichi=loads, **floors(gone("B2")))
    members = named(building)
    assert members["T3.1"].axis_names == ("A3", "B3")
    slope, force = members["T3.2b"].loads
    assert (sizes(slope.size), sizes(slope.stretches[0])) == ([near(9), near(12)], [0, 3000])
    assert sizes(force.size) == [10_000, 1000]
    assert [(n.floor, n.node, n.force.value) for n in building.nodal_loads] == [(1, (3, 2), 20_000)]


@pytest.mark.parametrize("where", [{"fili": "perimetro"}, {"perimetro": True}])
def test_the_perimeter_follows_a_recess_and_leaves_out_an_opening(where):
    opening = {"campi": "A1", "vuoto": True, "piani": 2}
    building = read(carichi=[WALL | where], **floors(gone(["A2", "B2"]), opening))
    stretches = [s for g in building.girders for each in g.beam.loads for s in each.stretches]
    assert sum(b.value - a.value for a, b in stretches) == 2 * 2 * (12_000 + 8500)
    assert [(bay.floor, bay.corner) for bay in building.bays if not bay.deck] == [(1, (0, 0))]


def test_a_setback_holds_on_the_floors_above_and_its_bare_beams_are_doubted():
    keys = floors(gone(["C1", "C2"], piani=2))
    project = load(text(piani=["3 m"] * 3, carichi=[WALL | {"fili": "perimetro"}], **keys))
    assert [name for name in named(project.elements[0]) if name[:3] == "PD1"] == ["PD1.1"]
    (doubt,) = project.warnings
    assert "C1-C2 al piano 1, C2-C3 al piano 1:" in doubt.message


def test_snow_comes_from_the_site():
    site = SITE | {"provincia": "AQ", "altitudine": "1200 m", "vento": {"esposizione": "III"}}
    roof = {"piani": 2, "carichi": [LOADS[0], {"tipo": "Q", "categoria": "neve"}]}
    snow = read(site=site, **floors(roof)).bays[-1].deck.loads[1]
    assert isinstance(snow.size, Snow) and "1000" in snow.action.family


def test_like_strips_are_one_joist_and_a_balcony_is_their_overhang():
    rail = {"parapetto": {"tipo": "G2", "q": "2 kN/m"}, "travetto": RIB}
    side = BALCONY | rail | {"filo": "D", "da": 1, "a": 3}
    heavy = {"campi": "A2", "piani": 1, "carichi": [{"tipo": "G1", "q": "5 kN/m2"}, LOADS[1]]}
    building = read(solai=[FLOOR | {"travetto": RIB}, heavy], balconi=[BALCONY | rail, side])
    hanging, plain, cantilever = building.floor_members
    assert plain.place == "campi B1-B2, C1-C2 ai piani 1, 2; campi A1-A2 al piano 2"
    assert cantilever.place == "balconi D1-D2, D2-D3 al piano 1"
    assert (hanging.axes, hanging.supports.value[0]) == ([0, 1200, 5700, 9700], Support.FREE)
    assert sizes(hanging.support_widths) == sizes(hanging.solid_bands) == [0, 300, 300, 300]
    assert [[sizes(s) for s in each.stretches] for each in hanging.loads[:4:2]] == [
        [[0, 5700]],
        [[5700, 9700]],
    ]
    push = -1 * 500 * (1100 + 240)  # H_k of category A, on one rib, about the soffit
    assert [sizes(each.size) for each in hanging.loads[-2:]] == [[1000, 0], [push, 0]]
    assert [balcony.side for balcony in building.balconies] == [-1, 1, 1]
    assert cantilever.supports.value == (Support.FIXED, Support.FREE)
    assert [sizes(each.size) for each in cantilever.loads[-2:]] == [[1000, 1200], [push, 1200]]
    for joist in (hanging, cantilever):
        assert kind_named("travetto").calculate(joist).beam.bars


def test_a_run_of_joists_stops_at_an_opening_or_a_turn():
    others = [{"campi": "A2", "orditura": "x"}, {"campi": "C1", "vuoto": True}]
    building = read(piani=["3 m"], solai=[FLOOR | {"travetto": RIB}, *others])
    assert {joist.place.split()[1]: joist.axes for joist in building.floor_members} == {
        "A2": [0, 5000],
        "A1": [0, 4500],
        "B1-B2": [0, 4500, 8500],
        "C2": [0, 4000],
    }


@pytest.mark.parametrize(
    ("keys", "cause", "line"),
    [
        ({"site": None}, "vuole l'azione sismica", "id: E"),
        ({"use": "III"}, "serve anche SLO", "suolo"),
        ({"setti": []}, "setti e nuclei non sono rappresentati", "setti"),
        ({"pilastri": [POSTS | {"piani": 2}]}, "in falso", "sezione"),
        ({"pilastri": [POSTS, {"nodi": "B2", "assente": True}]}, "in falso", "assente"),
        (floors(gone(["B1", "B2"])), "parti separate", "campi"),
        (floors({"campi": ["B1", "B2"], "vuoto": True}), "parti separate", "campi"),
        (floors(gone(["A2", "B1"])), "solo per uno spigolo", "campi"),
        (floors(gone("A1"), {"piani": 2, "assente": False}), "nulla sotto", "piani: 2"),
        (floors({"piani": 2, "vuoto": True}), "labile", "piani: 2"),
        ({"sisma": {"duttilita": "B", "rigidezza": {"pilastri": 0}}}, "labile", "pilastri: 0"),
        (floors(gone("A1"), {"campi": "A1", "orditura": "x"}), "non seleziona", "campi"),
        (floors(gone("A1")) | {"pilastri": [POSTS, {"nodi": "A1"}]}, "non seleziona", "nodi"),
        ({"travi": [BEAMS, {"fili": "A", "campate": 3}]}, "non seleziona", "fili"),
        ({"travi": [BEAMS, {"fili": "F"}]}, "da A a D e da 1 a 3", "fili"),
        ({"travi": [BEAMS, {"fili": 1, "barre": {"T2.1": "auto"}}]}, "non fa parte", "barre"),
        ({"travi": [BEAMS | {"fili": "perimetro"}]}, "manca «sezione» per A2-B2", "sezione"),
        ({"solai": [{"orditura": "x"}]}, "manca «carichi»", "orditura"),
        ({"solai": [{"carichi": LOADS}]}, "manca «orditura»", "carichi"),
        (floors({"carichi": [WALL]}), "kN/m²", "G2"),
        (floors({"carichi": [LOADS[1] | {"psi": [1, 1, 1]}]}), "psi differisce", "tipo: Q"),
        ({"balconi": [BALCONY | {"filo": 2}]}, "filo interno", "filo"),
        ({"balconi": [BALCONY | {"da": 2}]}, "non incrocia", "da"),
        ({"balconi": [BALCONY, BALCONY | {"a": "C"}]}, "già descritto", "filo"),
        ({"carichi": [WALL | {"H": "5 kN"}]}, "orizzontali", "H"),
        ({"carichi": [WALL | {"tipo": "Q", "categoria": "vento"}]}, "orizzontali", "tipo: Q"),
        ({"carichi": [WALL | {"tipo": "SLU"}]}, "massa sismica", "SLU"),
        (
            floors(gone("B2")) | {"carichi": [{"tipo": "G2", "F": "1 kN", "fili": 3, "z": "7 m"}]},
            "non c'è una trave",
            "G2",
        ),
        ({"campate_x": ["4 m"] * 11}, "limite di 10", "4 m"),
        (
            {"campate_x": ["4 m"] * 10, "campate_y": ["4 m"] * 10, "piani": ["3 m"] * 5},
            "500 campi",
            "solai",
        ),
    ],
)
def test_what_the_model_cannot_represent_is_refused_at_its_line(keys, cause, line):
    typed = text(**keys)
    with pytest.raises(rcreport.InputError) as caught:
        load(typed)
    problem = next(p for p in caught.value.problems if cause in p.message)
    assert line in typed.splitlines()[problem.source.line - 1]


def test_freezing_writes_each_members_own_steel_and_cover():
    keys = {
        "copriferro": "auto",
        "solai": [FLOOR | {"travetto": RIB}, gone("B2")],
        "balconi": [BALCONY | {"travetto": RIB}],
    }
    faces = {"sup": "2Ø12", "inf": "2Ø14"}
    cage = {"spigoli": "4Ø20", "lato_x": "1Ø16", "lato_y": "2Ø20", "legature_y": 1}
    keys["solai"][0]["travetto"] = keys["balconi"][0]["travetto"] = rib = dict(RIB)
    typed = text(travi=[BEAMS, {"fili": 3, "piani": 1, "barre": {"T3.1b": "auto"}}], **keys)
    rib["barre"] = {"sup": "1Ø10", "inf": "1Ø12"}
    designed = read(
        travi=[
            BEAMS | {"barre": faces, "staffe": "Ø8/10 cm"},
            {"fili": 3, "piani": 1, "barre": {"T3.1b": faces | {"inf": "3Ø14"}}},
        ],
        pilastri=[POSTS | {"barre": cage, "staffe": "Ø8/12 cm"}],
        **keys,
    )
    results = []
    for member in designed.members:
        result = object.__new__(ColumnResult) if member.kind == "pilastro" else SimpleNamespace()
        vars(result).update(column=member, designed=member)
        results.append(result)
    rewrite = Rewrite(typed, "p.yaml")
    kind_named("edificio").freeze(
        rewrite, rewrite.elements[0], SimpleNamespace(id="E", members=results)
    )
    assert "auto" not in rewrite.result()

    def steel(member):
        if member.kind == "pilastro":
            return str(member.cage), member.cage.cross_ties(member.stirrups), member.stirrups.sizes
        zones = [zone.stirrups.sizes for zone in member.zones]
        return [str(bar.layer.steel) for bar in member.bars], zones

    frozen = load(rewrite.result()).elements[0]
    for again, member in zip(frozen.members, designed.members, strict=True):
        assert (steel(again), again.cover.value) == (steel(member), member.cover.value)
    assert frozen.floor_members[0].cover.value < frozen.members[0].cover.value
