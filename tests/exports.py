"""One model's forces as each FEM program would write them, from its manual and not from our presets.

A section is (x, N, Mx, My, Vy, Vx) in m, kN and kNm, with our signs.
"""

import io

import openpyxl


def workbook(sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


def csv(rows, separator=",", encoding="utf-8"):
    def cell(value):
        text = f"{value + 0.0:.4f}" if isinstance(value, float) else str(value)
        return text.replace(".", ",") if separator == ";" and isinstance(value, float) else text

    return "\r\n".join(separator.join(map(cell, row)) for row in rows).encode(encoding)


def each(model):
    """`model` is {member: {combination: sections}}."""
    for member, combinations in model.items():
        for number, (name, sections) in enumerate(combinations.items(), 101):
            for index, section in enumerate(sections):
                yield member, name, number, index, len(sections) - 1, *map(float, section)


def sap2000(model):
    head = "Frame Station OutputCase CaseType StepType P V2 V3 T M2 M3 FrameElem ElemStation"
    rows = [
        [member, x, name, "Combination", None, -n, -vy, -vx, 1.3e-16, my, mx, f"{member}-1", x]
        for member, name, _, _, _, x, n, mx, my, vy, vx in each(model)
    ]
    units = ["Text", "m", "Text", "Text", "Text", *["KN"] * 3, *["KN-m"] * 3, "Text", "m"]
    joints = [["Joint", "OutputCase", "F1", "M2", "M3"], ["Text", "Text", "KN", "KN-m", "KN-m"]]
    return workbook(
        {
            "Element Forces - Frames": [
                ["TABLE:  Element Forces - Frames"],
                head.split(),
                units,
                *rows,
            ],
            "Joint Reactions": [*joints, [1, "SLU1", 5, 6, 7]],
        }
    )


def etabs(model):
    head = (
        "Story,Beam,Unique Name,Output Case,Case Type,Step Type,Station,P,V2,V3,T,M2,M3,"
        "Element,Elem Station,Location"
    )
    rows = [
        [
            "Piano1",
            member,
            member + 300,
            name,
            "Combination",
            "",
            x,
            -n,
            -vy,
            -vx,
            0,
            my,
            mx,
            member + 300,
            x,
            "",
        ]
        for member, name, _, _, _, x, n, mx, my, vy, vx in each(model)
    ]
    units = [*[""] * 6, "m", *["kN"] * 3, *["kN-m"] * 3, "", "m", ""]
    return csv([["TABLE:  Element Forces - Beams"], head.split(","), units, *rows])


def midas(model):
    head = (
        "Elem,Load,Part,Axial (kN),Shear-y (kN),Shear-z (kN),Torsion (kN*m),Moment-y "
        "(kN*m),Moment-z (kN*m)"
    )
    rows = [
        [
            member,
            name,
            "I[1]" if not i else "J[2]" if i == last else f"{i}/{last}",
            -n,
            -vx,
            -vy,
            0,
            mx,
            my,
        ]
        for member, name, _, i, last, _, n, mx, my, vy, vx in each(model)
    ]
    return csv([head.split(","), *rows], "\t")


def robot(model):
    head = ["Bar/Point/Case", "FX (kN)", "FY (kN)", "FZ (kN)", "MX (kNm)", "MY (kNm)", "MZ (kNm)"]
    rows = [
        [
            f" {member}/ {point}/ {number} (C)",
            f"{n:,.2f}".replace(",", " ").replace(".", ","),
            vx,
            vy,
            0.0,
            mx,
            my,
        ]
        for member, _, number, i, last, _, n, mx, my, vy, vx in each(model)
        for point in ["origin (1)" if not i else "end (2)" if i == last else f"{i}/{last}"]
    ]
    return csv([head, *rows], ";", "utf-16")


def rfem(model):
    head = [
        [
            "Member",
            "Node",
            "Location",
            "Forces [kN]",
            None,
            None,
            "Moments [kNm]",
            None,
            None,
            None,
        ],
        ["No.", "No.", "x [m]", "N", "Vy", "Vz", "MT", "My", "Mz", "Cross-Section"],
    ]
    sheets = {}
    for member, _, number, i, last, x, n, mx, my, vy, vx in each(model):
        rows = sheets.setdefault(f"CO{number - 100} - 4.6 Members - Internal", [*head])
        node = member + (i > 0) if i in (0, last) else None
        forces = [x, -n, vx, vy, 0, mx, my]
        rows.append([None if i else member, node, *forces, None if i else "1 - Rectangle"])
        if i == last:
            rows.append([None, "Max N", *forces])
    return workbook(sheets)


def scia(model):
    head = (
        "Result on;Member;Result for;Load case;Load combination;Section at [m];Index;N "
        "[kN];Vy [kN];Vz [kN];Mx [kNm];My [kNm];Mz [kNm]"
    )
    rows = [
        ["On beam", member, "Load combination", "", name, x, i + 1, -n, vx, vy, 0, mx, my]
        for member, name, _, i, _, x, n, mx, my, vy, vx in each(model)
    ]
    own_weight = [
        [*row[:2], "Load case", "LC1", "", *row[5:7], *[1] * 3, 0, 1, 1] for row in rows[:2]
    ]
    return csv([head.split(";"), *own_weight, *rows], ";")


def staad(model):
    """Sections; or, for members given at their ends alone, the forces on those ends."""
    at_ends = all(last == 1 for _, _, _, _, last, *_ in each(model))
    head = [
        "Beam",
        "L/C",
        "Node" if at_ends else "Dist m",
        "Fx (kN)",
        "Fy (kN)",
        "Fz (kN)",
        "Mx (kNm)",
        "My (kNm)",
        "Mz (kNm)",
    ]
    rows = [
        [
            "" if i or number > 101 else member,
            "" if i else f"{number} COMBINATION",
            member + i if at_ends else x,
            *(force * (-1 if at_ends and i else 1) for force in (n, vy, vx, 0, my, -mx)),
        ]
        for member, _, number, i, _, x, n, mx, my, vy, vx in each(model)
    ]
    return csv([head, *rows])


def sofistik(model):
    head = ["LC", "NR", "X [m]", "N [kN]", "VY [kN]", "VZ [kN]", "MT [kNm]", "MY [kNm]", "MZ [kNm]"]
    rows = [
        [number + 2000, member, x, -n, vx, vy, 0, mx, my]
        for member, _, number, _, _, x, n, mx, my, vy, vx in each(model)
    ]
    return workbook({"Beam forces": [head, *sorted(rows, key=lambda row: row[0])]})


WRITERS = {f.__name__: f for f in (sap2000, etabs, midas, robot, rfem, scia, staad, sofistik)}
