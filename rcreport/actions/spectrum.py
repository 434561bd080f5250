"""The horizontal response spectrum of one limit state."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from rcreport.ntc import seismic as code
from rcreport.trace import Formula, Step, Trace


@dataclass(frozen=True, eq=False)
class Spectrum:
    a_g: Step
    F_0: Step
    S_S: Step
    C_C: Step
    S: Step
    T_B: Step
    T_C: Step
    T_D: Step

    @cached_property
    def _steps(self) -> dict[str, Step]:
        return {name: getattr(self, name) for name in ("a_g", "F_0", "S", "T_B", "T_C", "T_D")}

    def _branch(self, period: float, reduced: bool) -> Formula:
        passed = (period >= self.T_B.value) + (period > self.T_C.value) + (period > self.T_D.value)
        return (code.DESIGN if reduced else code.ELASTIC)[int(passed)]

    def ordinate(self, t: Trace, symbol: str, period: Step, q: Step | None = None) -> Step:
        """In g: elastic, or with `q` the design spectrum's, which is at least 0.2·a_g."""
        formula = self._branch(float(period.value), q is not None)
        return t.apply(formula, symbol, T=period, **self._steps, **({"q": q} if q else {}))

    def value(self, period: float, q: float | None = None) -> float:
        """`ordinate`, untraced."""
        values = {name: step.value for name, step in self._steps.items()}
        return self._branch(float(period), q is not None).value(T=period, q=q or 1.0, **values)


def spectrum(t: Trace, soil: str, S_T: Step, a_g: Step, F_0: Step, period: Step) -> Spectrum:
    """`period` is T_C*."""
    if soil in code.SOILS:
        S_S, C_C = (t.apply(f, F_0=F_0, a_g=a_g, T=period) for f in code.SOILS[soil])
    else:
        S_S = t.lookup(1, "S_S", "", code.STRATIGRAPHIC, code.SOIL_TABLE)
        C_C = t.lookup(1, "C_C", "", code.CORNER, code.SOIL_TABLE)
    S, T_C = t.apply(code.S, S_S=S_S, S_T=S_T), t.apply(code.T_C, C_C=C_C, T=period)
    return Spectrum(
        a_g, F_0, S_S, C_C, S, t.apply(code.T_B, T_C=T_C), T_C, t.apply(code.T_D, a_g=a_g)
    )
