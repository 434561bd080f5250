"""Warns of a line that means different places on floors with and without an overhang."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from rcreport.errors import Problem, warning
from rcreport.spec.frame_groups import OverhangsSpec
from rcreport.spec.loads import ExtentSpec, LoadSpec
from rcreport.trace.numbers import quantity


def _listed(floors: set[int]) -> str:
    return f"«piani: {sorted(floors)}»"


def _cause(spec: ExtentSpec, overhangs: OverhangsSpec) -> str:
    load = spec if isinstance(spec, LoadSpec) else None
    if overhangs.sx and (spec.a or (spec.da and spec.da.value) or (load and load.z)):
        return (
            "le ascisse partono dall'estremo sinistro di ogni trave, quindi dove c'è lo sbalzo "
            f"questa riga cade {quantity(overhangs.sx.value, 'm')} più a sinistra rispetto ai pilastri"
        )
    if load and len(load.q or ()) == 2 and not (load.campate or load.a):
        return "il carico trapezio si stende anche sullo sbalzo, quindi cambia da piano a piano"
    return ""


def shifting(
    overhangs: OverhangsSpec, hanging: list[int], uses: Iterable[tuple[ExtentSpec, list[int]]]
) -> Iterator[Problem]:
    """`hanging` are the floors that have the overhangs; `uses` the floors that each line serves."""
    lines: dict[int, tuple[ExtentSpec, set[int]]] = {}
    for spec, floors in uses:
        lines.setdefault(id(spec), (spec, set()))[1].update(floors)
    for spec, served in lines.values():
        longer, others = served & set(hanging), served - set(hanging)
        if longer and others and (cause := _cause(spec, overhangs)):
            what = "una riga" if isinstance(spec, LoadSpec) else "un gruppo di travi"
            yield warning(
                spec.source,
                cause,
                f"scrivi {what} con {_listed(longer)} e {what} con {_listed(others)}, "
                "dando a ogni trave le sue ascisse",
            )
