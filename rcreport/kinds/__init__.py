"""Each kind of element, declared once: how it is read, calculated, frozen, drawn and printed.

A kind is imported when a project first names it, so that a small project starts quickly.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from rcreport.kinds.kind import ElementKind

# By `tipo`: the module of this package and the class in it.
KINDS = {
    "sezione": ("section", "SectionKind"),
    "trave": ("beam", "BeamKind"),
    "travetto": ("beam", "JoistKind"),
    "soletta": ("slab", "SlabKind"),
    "pilastro": ("column", "ColumnKind"),
    "plinto": ("footing", "FootingKind"),
    "telaio": ("frame", "FrameKind"),
    "edificio": ("building", "BuildingKind"),
    "trave_di_fondazione": ("ground_beam", "GroundBeamKind"),
}


def kind_named(name: str) -> ElementKind[Any, Any]:
    module, declared = KINDS[name]
    kind: ElementKind[Any, Any] = getattr(import_module(f"{__name__}.{module}"), declared)()
    return kind
