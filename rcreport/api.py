"""The three functions of the Python interface: load, check, build."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from rcreport.errors import InputError
from rcreport.kinds import KINDS, kind_named
from rcreport.kinds.elements import check_element, doubts, refuse_impossible
from rcreport.memory import collector_paused
from rcreport.model.project import Project
from rcreport.progress import counted
from rcreport.results.summary import Result, Verdicts
from rcreport.spec.folder import Folder
from rcreport.spec.project import read_project

if TYPE_CHECKING:
    from rcreport.audit.changes import Changes


def load(path: str | os.PathLike[str]) -> Project:
    """Read a project file. Raises InputError, listing every problem, if it is refused."""
    path = Path(path)
    return load_from(Folder(path.parent), path.name or str(path))


def load_from(folder: Folder, name: str) -> Project:
    with collector_paused():
        project, problems = read_project(folder, name, KINDS, lambda n: kind_named(n).spec)
        for element in project.elements:
            try:
                refuse_impossible(element)
            except InputError as error:
                problems += error.problems
    if problems:
        raise InputError(problems)
    found = (doubt for element in project.elements for doubt in doubts(element))
    warnings = [*project.warnings, *sorted(found, key=lambda doubt: doubt.source)]
    return replace(project, warnings=tuple(dict.fromkeys(warnings)))


def check(project: Project) -> Result:
    """Run every check. Writes nothing, and needs none of the libraries that make the PDF."""
    elements = []
    for element in counted("Elementi", project.elements):
        with collector_paused():
            elements += check_element(element)
    return Result(project, elements)


def build(
    project: Project,
    out_dir: str | os.PathLike[str],
    *,
    pdfa: str = "1b",
    pratica: bool = False,
    docx: bool = False,
) -> Verdicts:
    """Check the project and write its report, traces and drawings into `out_dir`.

    With `pdfa="3b"` the PDF carries the project and the trace as attachments. `pratica` adds the
    other documents of a filing, and `docx` the report for Word.
    """
    return build_with(project, Path(out_dir), pdfa=pdfa, pratica=pratica, docx=docx)


def build_with(
    project: Project,
    folder: Path,
    *,
    pdfa: str = "1b",
    pratica: bool = False,
    docx: bool = False,
    on_kept: Callable[[str, str], None] | None = None,
    compare: Callable[[Verdicts], Changes] | None = None,
    jobs: int | None = None,
    cached: bool = True,
    progress: Callable[[int, int], None] | None = None,
) -> Verdicts:
    """`build`, with the choices that only the command line offers."""
    from rcreport.publish.build import publish
    from rcreport.publish.wanted import Wanted
    from rcreport.publish.workers import Workers

    if pdfa not in ("1b", "3b"):
        raise ValueError(f"pdfa must be '1b' or '3b', not {pdfa!r}")
    with Workers(jobs, cached, progress) as workers:
        return publish(
            project, folder, workers, compare, pdfa == "3b", Wanted(pratica, docx), on_kept
        )
