"""A beam works each value out once. It must be the value that every place that uses it would get."""

import math

import pytest
from corpus_ductile_beams import ductile
from corpus_foundations import OVERHANGING, building, top
from support import beam, frame, run

from rcreport.members.beam.stretches import ReinforcedBeam
from rcreport.trace import Trace

TWISTED = [{"tipo": "G1", "q": "10 kN/m", "eccentricita": "30 cm"}]
EAVE = {"campate": ["5 m", "4 m", "1.5 m"], "vincoli": [*["appoggio"] * 3, "libero"]}
AUTO = {"barre": "auto", "staffe": "auto"}
CASES = {
    "building": lambda: run(building(OVERHANGING), **top()),
    "frame": lambda: run(frame()),
    "ductile": lambda: run(ductile("A")),
    "twisted": lambda: run(beam(carichi=TWISTED, larghezza_appoggi="40 cm", **AUTO)),
    "eave": lambda: run(beam(**EAVE, **AUTO)),
}


@pytest.mark.parametrize("name", CASES)
def test_working_it_out_again_gives_the_same_steps(name, monkeypatch):
    remembered, record, again = ReinforcedBeam.once, Trace._add, []
    repeated, differing = [], []

    def repeating(member, key, make):
        if key in member._memory and not again:
            again.append(key)
            make()
            again.pop()
        return remembered(member, key, make)

    def compared(trace, step):
        if not again:
            return record(trace, step)
        repeated.append(known := trace.steps.get(step.id))
        if not (known and (known.value == step.value or math.isnan(known.value))):
            differing.append(step.id)
        return known or step

    monkeypatch.setattr(ReinforcedBeam, "once", repeating)
    monkeypatch.setattr(Trace, "_add", compared)
    CASES[name]()
    assert repeated and not differing
