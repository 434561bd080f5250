"""A project with every `auto` replaced by what was designed, so that it can be edited and kept."""

from __future__ import annotations

from itertools import count
from pathlib import Path

from rcreport.errors import Source, quoted, refusal
from rcreport.kinds import kind_named
from rcreport.model.project import Project
from rcreport.results.summary import Result
from rcreport.spec import writing
from rcreport.spec.folder import decode


def frozen(result: Result) -> bytes:
    """What could not be designed stays `auto`. The file is UTF-8, with the line ends it had."""
    project = result.project
    data = project.files[project.file]
    rewrite = writing.Rewrite(decode(data, project.file), project.file)
    by_id = {element.id: element for element in result.elements}
    for node, element in zip(rewrite.elements, project.elements, strict=True):
        kind_named(element.kind).freeze(rewrite, node, by_id[element.id])
    return rewrite.result().replace("\n", "\r\n" if b"\r" in data else "\n").encode()


def companions(project: Project, origin: Path, destination: Path) -> dict[str, bytes]:
    """The other files of the project that a copy of it in `destination` would not find."""
    copies = {}
    for name, data in project.files.items():
        path = destination / name
        if name == project.file or (path.is_file() and path.read_bytes() == data):
            continue
        if path.exists() or not path.resolve().is_relative_to(destination.resolve()):
            message = f"da lì {quoted(name)} sarebbe un altro file: scrivi il progetto in {origin}"
            raise refusal(Source(str(destination)), message)
        copies[name] = data
    return copies


def backup(project: Project, origin: Path, output: Path, text: bytes) -> dict[str, bytes]:
    """A copy, under a free name, of whatever writing `text` to `output` would destroy."""
    own = {(origin / name).resolve() for name in project.files if name != project.file}
    if output.resolve() in own:
        raise refusal(Source(str(output)), "è un file di dati del progetto: scegli un altro nome")
    if not output.is_file() or (old := output.read_bytes()) == text:
        return {}
    names = (f"{output.name}.bak{number or ''}" for number in count())
    return {next(name for name in names if not (output.parent / name).exists()): old}
