"""Small buildings, analysed and not designed, for the formulas that the example leaves out."""

from types import SimpleNamespace

from building_oracle import regular, without
from building_support import analysed
from corpus_slabs import with_ribbed_balconies


def elements():
    cut = without(regular([5, 5], [4, 4], [3, 4], q="auto"), (1, 1, 1), (1, 1, 2))
    cut.balconies = {(0, 0, 0, 1): (1.2, {"G1": 3, "C": 4}, 0.6)}
    analyses = [
        analysed(cut, use="III", duttilita="A", limita_domanda=True),
        analysed(regular([6], [6], [5, 3.6, 3.6], (0.3, 0.3), q="auto")),
        with_ribbed_balconies(),
    ]
    return [
        SimpleNamespace(id="E.prova", kind="edificio", trace=each.trace, checks=[])
        for each in analyses
    ]
