"""Whether a structure is far enough from its critical load."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from rcreport.ntc import sway as code
from rcreport.trace import Check, Step, Trace
from rcreport.trace.steps import ALL

SECOND_ORDER = "II ordine"


class Stability(NamedTuple):
    factor: Step
    least: Step

    @classmethod
    def of(cls, t: Trace, factor: float, inputs: Sequence[Step]) -> Stability:
        return cls(
            t.result(
                factor, "alpha_cr", "", "Moltiplicatore critico dei carichi verticali", inputs
            ),
            t.lookup(code.LEAST_FACTOR, "alpha_min", "", "Minimo moltiplicatore", ""),
        )

    @property
    def holds(self) -> bool:
        return self.factor.value >= self.least.value

    def check(self, t: Trace, further_advice: str = "") -> Check:
        check = t.check(code.STABILITY, self.least, self.factor, case=ALL)
        if check.failed:
            check.note = (
                f"il telaio {'supera il' if self.factor.value < 1 else 'è troppo vicino al'} carico "
                "critico, e le altre verifiche valgono solo al primo ordine: ingrandire pilastri e "
                f"travi{further_advice}"
            )
        return check
