"""The site against outside values: the ministry's workbook, other programs, and hand calculations."""

import json
import random

import pytest
from corpus_site import AQUILA, actions_at, given, project_at
from support import beam, near, section, values

import rcreport
from rcreport.actions.site import site_actions
from rcreport.cli import main
from rcreport.ntc import hazard, provinces
from rcreport.report.chapter import Chapter
from rcreport.report.templating import Templates
from rcreport.results.summary import references
from rcreport.trace import Kind, Trace

ALPS = {"latitudine": 44.22468, "longitudine": 7.149379, "datum": "ED50"}
COAST = {"latitudine": 36.77094, "longitudine": 14.41303, "datum": "ED50"}
STATED = {"SLV": {"ag": "0.098 g", "F0": 2.436, "Tc": "0.272 s"}}
SNOW = {"tipo": "Q", "categoria": "neve"}


def on_rock(state="SLV", **site):
    found = actions_at(**site).as_dict()[state]
    return found["ag"], found["F0"], found["Tc"]


def at(latitude, longitude, **keys):
    return {"latitudine": latitude, "longitudine": longitude, **keys}


@pytest.mark.parametrize(
    ("site", "state", "expected"),
    [
        (ALPS, "SLD", (0.0464188, 2.47663, 0.218235)),
        (ALPS, "SLV", (0.136768, 2.47173, 0.285174)),
        (ALPS | {"use": "IV", "life": 100}, "SLC", (0.262491, 2.50195, 0.318617)),
        (COAST, "SLV", (0.0838953, 2.54473, 0.446178)),
    ],
)
def test_the_grid_gives_the_values_of_the_ministrys_workbook(site, state, expected):
    assert on_rock(state, **site) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    ("site", "expected"),
    [
        (AQUILA, (0.261, 2.36, 0.347)),
        (at(45.4642, 9.19), (0.050, 2.66, 0.280)),
        (at(39.2238, 9.1217), (0.050, 2.88, 0.340)),
        ({"isola": "sardegna"}, (0.050, 2.88, 0.340)),
        (at(42.8128, 10.3145), (0.050, 2.88, 0.340)),  # Portoferraio
        (at(35.5023, 12.6093), (0.050, 2.88, 0.340)),  # Lampedusa
        (at(40.7969, 13.4319), (0.060, 2.92, 0.476)),  # Ventotene
        (at(38.7095, 13.1930), (0.150, 2.50, 0.400)),  # Ustica
        (at(38.5620, 14.5830), (0.247, 2.70, 0.400)),  # Filicudi
        (at(38.4674, 14.9540), (0.220, 2.58, 0.306)),  # Lipari
    ],
)
def test_towns_and_islands(site, expected):
    a_g, F_0, period = on_rock(**site)
    assert (a_g, period) == pytest.approx(expected[::2], abs=1e-3)
    assert pytest.approx(expected[1], abs=1e-2) == F_0


def test_the_shift_to_ed50_is_that_of_the_exact_geocentric_transformation():
    import numpy as np

    def cartesian(latitude, longitude, a, f):
        p, q, e2 = np.radians(latitude), np.radians(longitude), f * (2 - f)
        n = a / np.sqrt(1 - e2 * np.sin(p) ** 2)
        return n * np.array([np.cos(p) * np.cos(q), np.cos(p) * np.sin(q), (1 - e2) * np.sin(p)])

    for point in ((36.7, 15.1), (42.35, 13.4), (46.9, 7.0)):
        exact = cartesian(*point, 6378137, 1 / 298.257223563) + np.array([87, 98, 121])
        ours = cartesian(*hazard.to_ed50(*point), 6378388, 1 / 297)
        assert np.linalg.norm(np.cross(exact - ours, ours / np.linalg.norm(ours))) < 1  # m


def test_a_point_between_four_nodes_gets_those_four_and_a_node_gets_itself():
    rng, found = random.Random(0), 0
    for first in rng.sample(hazard._grid()[0].tolist(), 300):
        corners = [hazard._node(first + step) for step in (0, 1, 222, 223)]
        assert hazard.cell(corners[0].latitude, corners[0].longitude) == corners[:1]
        if all(corners):
            weights = [rng.random() ** 3 + 0.01 for _ in corners]
            point = (
                sum(w * c[i] for w, c in zip(weights, corners, strict=True)) / sum(weights)
                for i in (2, 1)
            )
            assert hazard.cell(*point) == corners
            found += 1
    assert found > 250


def test_return_periods_and_the_interpolation_between_them():
    found = actions_at(isola="Sardegna", use="III").as_dict()
    assert [state["TR"] for state in found.values()] == [45, 75, 712, 1462]
    assert found["SLV"]["ag"] == near(0.05 * (0.603 / 0.5) ** 0.562845)  # ln(712/475)/ln(975/475)
    short = actions_at(isola="Sardegna", use="I", life=10).as_dict()
    assert [state["TR"] for state in short.values()] == [30, 35, 332, 682]


def test_design_spectra_traced_and_untraced():
    aquila = actions_at(suolo="B", **AQUILA).spectra["SLV"]
    assert [aquila.value(T, 1.5) for T in (0, 0.3, 1)] == near([0.3007, 0.4738, 0.2233])
    s = actions_at(suolo="B", pericolosita=STATED).spectra["SLV"]
    assert [s.T_B.value, s.T_C.value, s.T_D.value] == near([0.129398, 0.388193, 1.992], 1e-5)
    expected = {0.3: 0.190982, 1.992: 0.0372179, 2.5: 0.0372179 * (1.992 / 2.5) ** 2, 4: 0.0196}
    for period, ordinate in expected.items():
        t = Trace("E")
        step = s.ordinate(t, "S_d", given(t, period, "T", "s"), given(t, 1.5, "q"))
        assert step.value == s.value(period, 1.5) == near(ordinate, 1e-5)
    assert s.value(4) == near(1.5 * 0.0372179 * (1.992 / 4) ** 2)  # no floor when elastic


@pytest.mark.parametrize(
    ("soil", "S", "T_C"),
    [("A", 1, 0.347), ("C", 1.3298, 0.51667), ("D", 1.4745, 0.73633), ("E", 1.3213, 0.60940)],
)
def test_soils_and_topography(soil, S, T_C):
    stated = {"SLV": {"ag": "0,261 g", "F0": 2.364, "Tc": "0.347 s"}}
    s = actions_at(suolo=soil, topografia="T4", pericolosita=stated).spectra["SLV"]
    assert [s.S.value, s.T_C.value] == near([1.4 * S, T_C])


def test_wind():
    wind = actions_at(provincia="BG", altitudine="120 m", vento={"esposizione": "II"}).wind
    t = Trace("E")
    assert wind.q_r.shown == near(0.390625, 1e-9)
    assert wind.pressure(t, given(t, 60e3, "z", "m")).shown == near(0.390625 * 3.60638, 1e-5)
    faces = wind.faces(t, given(t, 9e3, "h", "m"), given(t, 12e3, "d", "m"))
    assert [step.value for step in faces] == near([0.775, -0.45])
    high = actions_at(provincia="AQ", altitudine="1000 m").wind
    assert high.q_r.shown == near(0.625e-3 * (27 * 1.37) ** 2)


@pytest.mark.parametrize(
    ("site", "zone", "category"),
    [
        ({"provincia": "TS"}, 8, "II"),
        ({"provincia": "mi", "vento": {"rugosita": "A", "distanza_dal_mare": "120 km"}}, 1, "V"),
        ({"provincia": "RC", "vento": {"rugosita": "B"}}, 4, "III"),
        ({"provincia": "SS"}, 6, "I"),
        (at(40.92, 9.50), 5, "II"),  # Olbia
        (at(40.56, 8.32), 6, "I"),  # Alghero
        (at(40.551, 14.243, provincia="NA"), 9, "I"),  # Capri
        ({"isola": "Elba", "vento": {"zona": 3}}, 3, "II"),
    ],
)
def test_wind_zones_and_categories(site, zone, category):
    found = actions_at(altitudine="20 m", **site)
    assert (found.site.wind.zone.value, found.wind.category) == (zone, category)


def test_every_province_has_both_zones():
    assert provinces.WIND_ZONES.keys() == provinces.SNOW_ZONES.keys()
    assert len(provinces.SNOW_ZONES) == 107 + 4  # with Sardinia's former four


def snowed(altitude, *loads, **site):
    element = beam(interasse="2 m", carichi=list(loads), id="T")
    return rcreport.check(project_at(element, provincia="BG", altitudine=altitude, **site))


def test_a_snow_load_takes_the_sites():
    result = snowed("250 m", SNOW, SNOW | {"inclinazione": "35°"})
    found = values(*result.elements)
    assert result.as_dict()["sito"] == near({"q_sk": 1.55392, "q_r": 0.390625}, 1e-5)
    assert [found["T/p_1"], found["T/p_2"], found["T/q_1"]] == near([1.24314, 1.03595, 2.48628])
    assert {p for step in result.recorded for p in step.inputs} <= result.references.keys()
    sheltered = snowed("200 m", SNOW, neve={"esposizione": "riparata"})
    assert values(*sheltered.elements)["T/p_1"] == near(1.5 * 0.8 * 1.1)


@pytest.mark.parametrize(
    ("altitude", "psi"), [("1000 m", [0.5, 0.2, 0]), ("1001 m", [0.7, 0.5, 0.2])]
)
def test_the_altitude_chooses_the_snows_psi(altitude, psi):
    found = values(*snowed(altitude, SNOW, SNOW | {"q": "1 kN/m"}).elements)
    assert [value for key, value in found.items() if "/psi_" in key] == psi


@pytest.mark.parametrize(
    ("site", "words"),
    [
        (at(45.14446, 6.554813, datum="ED50"), "fuori dal reticolo.*controlla"),
        (at(13.3995, 42.3499), "sembrano scambiate"),
        (at(9.12, 39.22), "sembrano scambiate"),
        (at(41.92, 8.74), "fuori dal reticolo"),  # Ajaccio
        (at(90, 0), "fuori dal reticolo"),
        (AQUILA | {"use": ""}, "classe_uso"),
        ({"latitudine": 42}, "manca «longitudine»"),
        (AQUILA | {"isola": "Elba"}, "alternative"),
        (AQUILA | {"provincia": "CA"}, "non è in Sardegna"),
        ({"isola": "Capri"}, "sta nel reticolo"),
        ({"provincia": "Aquila", "altitudine": "5 m"}, "sigla"),
        ({"provincia": "AQ", "altitudine": "1.200 m"}, "ambiguo"),
        ({"provincia": "AQ", "altitudine": 700}, "714 m"),
        (AQUILA | {"vento": {"esposizione": "II"}}, "provincia"),
        ({"suolo": "B"}, "non bastano"),
        ({"pericolosita": {"SLV": STATED["SLV"] | {"ag": "2.61 g"}}}, "intervallo"),
        ({"pericolosita": STATED | {"SLD": STATED["SLV"] | {"ag": "0.2 g"}}}, "scambiati"),
    ],
)
def test_refusals(site, words):
    with pytest.raises(rcreport.InputError, match=rf"p\.yaml:\d+: .*{words}"):
        project_at(**site)


def test_snow_with_no_site_and_an_element_named_as_the_site_are_refused():
    with pytest.raises(rcreport.InputError, match="provincia e altitudine"):
        project_at(beam(interasse="1 m", carichi=[SNOW]), **AQUILA)
    with pytest.raises(rcreport.InputError, match="riservato"):
        project_at(section(id="sito"), **AQUILA)


@pytest.mark.parametrize(
    ("site", "keys", "warned"),
    [
        (AQUILA | {"provincia": "AQ"}, ["SLO", "SLD", "SLV", "SLC"], ["suolo", "altitudine"]),
        ({"pericolosita": STATED, "suolo": "A"}, ["SLV"], []),
        ({"provincia": "AO", "altitudine": "1800 m", "use": ""}, ["q_sk", "q_r"], ["dati locali"]),
        ({"isola": "Lipari", "suolo": "E", "use": "I"}, ["SLO", "SLD", "SLV", "SLC"], []),
        (at(47.17786, 12.17004, datum="ED50", suolo="D"), ["SLO", "SLD", "SLV", "SLC"], []),
    ],
)
def test_partial_data_give_what_they_can_and_their_chapter_prints_it(site, keys, warned):
    project = project_at(**site)
    assert list(rcreport.check(project).as_dict()["sito"]) == keys
    assert len(project.warnings) == len(warned)
    assert all(word in w.message for word, w in zip(warned, project.warnings, strict=True))
    actions, chapter = site_actions(project.site), Chapter("4", references((), 0, project.site))
    Templates().part("capitoli/sito.html", chapter, s=actions)
    assert {s for s in actions.recorded if s.kind in (Kind.INPUT, Kind.DEFAULT)} <= chapter.printed


def test_the_site_is_delivered_before_the_elements(built, capsys):
    folder = built("h-sito")
    steps = json.loads((folder / "traccia.json").read_text("utf-8"))["passi"]
    chapters = {(step["id"].partition("/")[0], step["rif"].partition(":")[0]) for step in steps}
    assert chapters == {("sito", "4"), ("T1", "5")}
    assert main(["explain", str(folder), "T1/p_2"]) == 0
    assert "altitudine: 714 m" in capsys.readouterr().out
