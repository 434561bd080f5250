"""Frames and columns that between them use the formulas of sway and of a stretched column."""

from support import column, frame, run


def elements():
    buckled = run(frame(piani=["8 m"], carichi=[{"tipo": "SLU", "F": "2000 kN", "fili": "B"}]))
    pulled = {"N": "-20 kN", "Mx": "10 kNm", "V": "95 kN"}
    return [
        run(frame(piani=["4 m", "3 m"])),
        run(frame(base=["incastro", "carrello"], controventato=True)),
        buckled,
        *buckled.members,
        run(column(pulled, sezione="30x30 cm", barre="4Ø14")),
    ]
