"""Starter files, and the JSON Schema that gives editors completion."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import yaml
from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from rcreport.errors import Source, refusal
from rcreport.files import replace_files, shipped
from rcreport.kinds import KINDS, kind_named
from rcreport.spec.fields import Spec
from rcreport.spec.project import ProjectSpec

SCHEMA_FILE = "rcreport.schema.json"


class _Plain(GenerateJsonSchema):
    """Without Python's titles, defaults and nulls, which mean nothing in a project file."""

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def default_schema(self, schema: Any) -> Any:
        return self.generate_inner(schema["schema"])

    def nullable_schema(self, schema: Any) -> Any:
        return self.generate_inner(schema["schema"])

    def tagged_union_schema(self, schema: Any) -> Any:
        return {"anyOf": [self.generate_inner(choice) for choice in schema["choices"].values()]}


def _describe(node: Any, meanings: dict[str, str]) -> None:
    if isinstance(node, dict):
        node.pop("title", None)
        for key, entry in node.get("properties", {}).items():
            entry["description"] = meanings[key]
    for child in (
        node.values() if isinstance(node, dict) else node if isinstance(node, list) else ()
    ):
        _describe(child, meanings)


def schema_text() -> str:
    by_kind = {name: kind_named(name).spec for name in KINDS}
    specs: list[type[Spec]] = [ProjectSpec, *dict.fromkeys(by_kind.values())]
    references, schema = models_json_schema(
        [(spec, "validation") for spec in specs], schema_generator=_Plain
    )
    definitions = schema["$defs"]
    for spec in specs[1:]:
        definitions[spec.__name__]["properties"]["tipo"] = {
            "enum": [k for k, own in by_kind.items() if own is spec]
        }
    root = definitions.pop(ProjectSpec.__name__)
    root["properties"]["elementi"]["items"] = {
        "anyOf": [references[spec, "validation"] for spec in specs[1:]]
    }
    whole = {"$schema": GenerateJsonSchema.schema_dialect, **root, "$defs": definitions}
    _describe(
        whole, yaml.safe_load((shipped("templates") / "modelli" / "chiavi.yaml").read_text("utf-8"))
    )
    return json.dumps(whole, indent=1)


def write_starter(kind: str, path: Path) -> None:
    """The schema is written beside the file, whose first line points to it."""
    if path.exists() or path.is_symlink() or path.name == SCHEMA_FILE:
        raise refusal(
            Source(str(path)), "il file esiste già e non viene sovrascritto: scegli un altro nome"
        )
    text = b"".join(
        (shipped("templates") / "modelli" / f"{name}.yaml").read_bytes()
        for name in ("inizio", kind)
    )
    if b"\nsito:" in text:  # its return periods depend on the class of use
        text = text.replace(b"# classe_uso:", b"classe_uso:")
    replace_files(path.parent, {path.name: text, SCHEMA_FILE: schema_text().encode()})
