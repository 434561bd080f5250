"""A building's stiffness as its floors' weights show it, when they are applied sideways."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from rcreport.ntc import behaviour as code
from rcreport.structures.building.modes import Modes
from rcreport.trace import Step


class FloorStiffness(NamedTuple):
    """Each pair is along X, then Y. `offset` is that of the centre of stiffness from that of mass."""

    sway: tuple[Step, Step]
    stiffness: tuple[Step, Step]
    offset: tuple[Step, Step]
    radius: Step
    torsional: Step


def floor_stiffnesses(modes: Modes) -> list[FloorStiffness]:
    """The centre of stiffness is where those forces would not turn the floor (EN 1998-1 §4.2.3.2)."""
    masses, found = modes.masses, []
    weights = [floor.weight for floor in masses.floors]
    moved = [modes.under([w.value for w in weights], way) for way in range(3)]
    along_x, along_y, twisted = ((each / modes.arms).reshape(-1, 3) for each in moved)
    for index, floor in enumerate(masses.floors):
        t, basis = modes.skeleton.trace.scope(f"rigidezze{index + 1}"), [modes.basis, *weights]
        turn = twisted[index, 2]
        offsets = -along_y[index, 2] / turn, along_x[index, 2] / turn
        sways = along_x[index, 0], along_y[index, 1]
        pure = sways[0] - offsets[1] ** 2 * turn, sways[1] - offsets[0] ** 2 * turn
        steps = []
        for axis, name in enumerate("xy"):
            (drift,) = moved[axis] @ modes.drift_matrix(index, [masses.centres[index]], axis)
            title = f"sotto i pesi applicati lungo {name.upper()}"
            relative = t.result(
                drift, f"d_{name}", "mm", f"Spostamento di interpiano {title}", basis
            )
            steps.append(
                (
                    t.result(sways[axis], f"u_{name}", "mm", f"Spostamento {title}", basis),
                    t.apply(code.STOREY_STIFFNESS, f"K_{name}", W=weights[index:], d_r=relative),
                    t.result(
                        round(offsets[axis], 6),
                        f"e_{name}",
                        "m",
                        f"Centro delle rigidezze dal baricentro, lungo {name.upper()}",
                        basis,
                    ),
                )
            )
        title = "Raggio torsionale, con la maggiore rigidezza laterale"
        radius = t.result(np.sqrt(max(min(pure), 0.0) / turn), "r", "m", title, basis)
        sway, stiffness, offset = zip(*steps, strict=True)
        ratio = t.apply(code.TORSIONAL, r=radius, l_s=floor.radius)
        found.append(FloorStiffness(sway, stiffness, offset, radius, ratio))
    return found
