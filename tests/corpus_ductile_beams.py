"""Beams that between them use the formulas of §7.4."""

from types import SimpleNamespace

from support import beam, load, run, text_of

from rcreport.design.beam import design_beam
from rcreport.members.beam.bare import BareBeam
from rcreport.structures.building import girders
from rcreport.structures.building.analysis import BuildingAnalysis

HOOKS = {"gancio_sx": "40 cm", "gancio_dx": "40 cm"}
SHAKING = {"SLD": (0.06, 2.4, 0.28), "SLV": (0.15, 2.4, 0.33)}


def bars(top="3Ø16", bottom="3Ø16", *more, hooks=HOOKS):
    return [
        {"lato": "sup", "barre": top, **hooks},
        {"lato": "inf", "barre": bottom, **hooks},
        *more,
    ]


def ductile(grade="B", q=20, **keys):
    """30×50, with 4.6 m between columns of 40 cm."""
    defaults = {
        "sisma": {"duttilita": grade},
        "larghezza_appoggi": "40 cm",
        "carichi": [{"tipo": "G1", "q": f"{q} kN/m"}],
        "barre": bars(),
        "staffe": "Ø8/10 cm",
    }
    return beam(**defaults | keys)


def swayed(grade, moment, q=20, **keys):
    """Rows of a simply supported load, plus end moments of ±`moment` kNm."""
    rows = [
        {
            "nome": name,
            "stato": "SLV",
            "z": f"{z} m",
            "M": f"{q * z * (5 - z) / 2 + sign * moment * (z / 2.5 - 1):.4f} kNm",
            "V": f"{q * (2.5 - z) + sign * moment / 2.5:.4f} kN",
        }
        for name, sign in (("E+", 1), ("E-", -1))
        for z in (0, 1.25, 2.5, 3.75, 5)
    ]
    return ductile(grade, carichi=None, sollecitazioni=rows, **keys)


def girder(index=0, column=(50, 50), section="30x50 cm", steel=None, shaking=1.0, **seismic):
    """One beam of a building of one storey, with two bays along X and one along Y."""
    building = {
        "id": "E",
        "tipo": "edificio",
        "campate_x": ["5 m", "5 m"],
        "campate_y": ["4 m"],
        "piani": ["3 m"],
        "copriferro": "35 mm",
        "pilastri": {
            "sezione": {"bx": f"{column[0]} cm", "by": f"{column[1]} cm"},
            "barre": "auto",
            "staffe": "auto",
        },
        "travi": {"sezione": section, "barre": steel or "auto", "staffe": "auto"},
        "solai": {"orditura": "y", "carichi": [{"tipo": "G1", "q": "5 kN/m2"}]},
        "sisma": {"duttilita": "B"} | seismic,
    }
    hazard = {
        state: {"ag": f"{shaking * ag:.4f} g", "F0": f0, "Tc": f"{tc} s"}
        for state, (ag, f0, tc) in SHAKING.items()
    }
    site = {"suolo": "B", "topografia": "T1", "pericolosita": hazard}
    text = text_of(building, heading={"classe_uso": "II"}, sito=site)
    analysis = BuildingAnalysis(load(text).elements[0])
    bare, direct = BareBeam(analysis.building.girders[index].beam), girders.direct_loads(analysis)
    return design_beam(bare, girders.beam_analysis(analysis, index, direct[index], bare))


def elements():
    lone = [run(ductile()), run(ductile("A", q=1)), run(swayed("non dissipativa", 60))]
    lone.append(
        run(
            ductile(
                barre=bars(
                    "2Ø14", "2Ø14", {"lato": "inf", "barre": "4Ø16", "da": "1 m", "a": "4 m"}
                )
            )
        )
    )
    lone.append(run(ductile(barre=bars("3Ø16", "3Ø16", {"lato": "parete", "barre": "3Ø10"}))))
    framed = [girder(section="58x28 cm", limita_domanda=True), girder(2)]
    return lone + [
        SimpleNamespace(id=each.id, kind="edificio", trace=each.trace, checks=[]) for each in framed
    ]
