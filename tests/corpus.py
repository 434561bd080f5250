"""Elements that between them use every formula of the program."""

import random
from functools import cache

import corpus_buildings
import corpus_ductile_beams
import corpus_ductile_columns
import corpus_footings
import corpus_foundations
import corpus_frames
import corpus_ground_beams
import corpus_site
import corpus_slabs
import corpus_torsion
from random_members import random_beam, random_section, written
from support import EXAMPLES, beam, column, example, frame, run, section


@cache
def elements():
    found = [element for name in EXAMPLES for element in example(name).elements]
    found += corpus_buildings.elements()
    found += corpus_footings.elements()
    found += corpus_ductile_columns.elements()
    found += corpus_slabs.elements()
    found += corpus_ground_beams.elements()
    found += corpus_foundations.elements()
    found += [run(random_section(random.Random(seed))) for seed in range(60)]
    thin = {"sezione": "100x4 cm", "armatura": [{"barre": "5Ø6", "y": "25 mm"}]}
    found += [
        run(section({"M": "-1 kNm", "V": "1 kN"}, staffe=None, copriferro=None, **thin)),
        run(section(armatura={"inf": ["3Ø16", "2Ø20"]})),
    ]
    found += [run(written(random_beam(random.Random(seed)))) for seed in range(4)]
    lapped = [
        {"lato": "inf", "barre": "2Ø36", "a": "6 m", "gancio_sx": "1 m"},
        {"lato": "inf", "barre": "2Ø36", "da": "3.5 m"},
        {"lato": "parete", "barre": "2Ø10"},
    ]
    found.append(
        run(
            beam(
                campate=["9 m"],
                barre=lapped,
                staffe={"diametro": "8 mm", "passo": 15, "bracci": 3, "inclinazione": 60},
            )
        )
    )
    heavy = {"barre": "auto", "staffe": "auto", "carichi": [{"tipo": "SLU", "q": "62 kN/m"}]}
    tee = {"forma": "T", "b": "50 cm", "h": "70 cm", "bw": "30 cm", "hf": "5 cm"}
    found += [
        run(beam(sezione="30x40 cm", campate=["5 m", "5 m"], **heavy)),
        run(beam(sezione=tee, campate=["8 m", "8 m"], **heavy)),
    ]
    found.append(
        run(
            beam(
                tipo="travetto",
                staffe=None,
                barre=[lapped[0], {"lato": "inf", "barre": "1Ø12"}],
                campate=["9 m"],
            )
        )
    )
    found += [
        run(frame(controventato=True)),
        *run(frame(piani=["8 m"], carichi=[{"tipo": "SLU", "F": "2000 kN", "fili": "B"}])).members,
        run(column(sezione="Ø30 cm", barre="6Ø16", altezza="5 m")),
    ]
    pulled = {"stato": "frequente", "N": "-200 kN", "M": "5 kNm"}
    bent = {"stato": "quasi permanente", "N": "100 kN", "Mx": "40 kNm", "My": "20 kNm"}
    found += [
        run(section({"stato": "rara", "M": "1 kNm"}, staffe=None, copriferro=None, **thin)),
        run(section(pulled, armatura={"sup": "2Ø16", "inf": "2Ø16+1Ø12"})),
        run(section(pulled | {"M": 0}, armatura=[{"barre": "4Ø16", "y": "25 cm"}])),
        run(column({"N": "1 kN"}, bent)),
        run(column({"N": "1 kN"}, bent, pulled, barre={"spigoli": "4Ø20", "lato_h": "2Ø16"})),
        run(column({"N": "-100 kN", "V": "30 kN", "Vx": "-20 kN"})),
    ]
    rows = [(0.2, -40, 69), (2.5, 39.35, 0), (4.8, -40, -69)]
    faces = [{"z": f"{z} m", "M": f"{m} kNm", "V": f"{v} kN"} for z, m, v in rows]
    found.append(run(beam(carichi=None, sollecitazioni=faces, larghezza_appoggi="40 cm")))
    found.append(run(beam(campate=["2 m"], vincoli=["incastro", "libero"])))
    short = {"lato": "inf", "barre": "1Ø16+1Ø14", "da": "2 cm", "gancio_sx": "20 cm"}
    slab = {"tipo": "travetto", "staffe": None, "sezione": "100x20 cm"}
    found.append(run(beam(barre=[short], larghezza_appoggi="30 cm", **slab)))
    eave = {"campate": ["4.5 m", "0.6 m"], "vincoli": ["appoggio", "appoggio", "libero"]}
    bars = [
        {"lato": "inf", "barre": "5Ø12", "a": "4.6 m", "gancio_dx": "40 cm"},
        {"lato": "sup", "barre": "5Ø12", "gancio_dx": "40 cm"},
    ]
    found.append(run(beam(barre=bars, larghezza_appoggi="30 cm", **eave, **slab)))
    heavy_middle = {"lato": "inf", "barre": "5Ø16", "da": "0.5 m", "a": "4.5 m"}
    heavy_middle |= {"gancio_sx": "10 cm", "gancio_dx": "10 cm"}
    found.append(run(beam(barre=[{"lato": "inf", "barre": "2Ø12"}, heavy_middle], **slab)))
    found += corpus_ductile_beams.elements()
    found += corpus_torsion.elements()
    return found + corpus_frames.elements() + corpus_site.elements()
