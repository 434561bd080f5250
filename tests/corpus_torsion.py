"""Sections and beams that between them use every formula of torsion."""

from support import beam, run, section


def elements():
    row = {"M": "40 kNm", "V": "50 kN", "Mt": "10 kNm"}
    sides = [{"barre": "2Ø16", "y": f"{y} cm"} for y in (5, 25, 45)]
    loads = [
        {"tipo": "G1", "q": "10 kN/m", "eccentricita": "30 cm"},
        {"tipo": "Q", "F": "10 kN", "z": "2 m", "eccentricita": "-50 cm"},
    ]
    walled = {"sup": "2Ø16", "inf": "4Ø16", "parete": "2Ø12"}
    return [
        run(section(row, row | {"N": "-50 kN"}, row | {"N": "1600 kN"}, armatura=sides)),
        run(section({"Mt": "3 kNm"}, sezione="16x50 cm", armatura={"sup": "2Ø12", "inf": "2Ø12"})),
        run(beam(carichi=loads, larghezza_appoggi="40 cm")),
        run(beam(carichi=loads, larghezza_appoggi="40 cm", barre=walled)),
    ]
