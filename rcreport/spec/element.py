"""What every kind of element has in common."""

from __future__ import annotations

from dataclasses import dataclass

from rcreport.model.project import Element
from rcreport.spec.fields import Name
from rcreport.spec.folder import Folder
from rcreport.spec.settings import SettingsSpec


@dataclass(frozen=True)
class Context:
    """What an element may draw on beyond its own keys."""

    project: SettingsSpec
    folder: Folder


class ElementSpec(SettingsSpec):
    id: Name
    tipo: Name

    def build(self, context: Context) -> Element:
        raise NotImplementedError
