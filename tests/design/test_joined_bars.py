"""A piece of a bar is cut like a longer position only if that doubles no other piece."""

from support import beam, run

from rcreport.design.bars import Need, Planner
from rcreport.design.ladder import Bench
from rcreport.model.section import Face


def test_two_pieces_of_one_bar_do_not_both_become_whole_bars(monkeypatch):
    monkeypatch.setattr("rcreport.design.catalogue.POSITION_COST", 1e9)
    verification = run(beam()).verification
    bench = Bench(verification.layout.concrete, verification.member.analysis, 8.0)
    planner = Planner(bench, dict.fromkeys(Face, 2), 1.0, 0.0, [])
    cuts = planner.cuts(Face.TOP, 12.0, [Need(3, 0, 500), Need(3, 4500, 5000)])
    assert [sum(c.count for c in cuts if c.start < z < c.end) for z in (300, 2500, 4700)] == [
        3,
        2,
        3,
    ]
