"""The three functions of the Python interface: load, check, build."""

from __future__ import annotations

import json
import os
from pathlib import Path

from rcreport._version import __version__
from rcreport.checks.results import Result
from rcreport.design.elements import check_element, refuse_impossible
from rcreport.errors import InputError
from rcreport.files import replace_files
from rcreport.model.project import Project
from rcreport.spec.folder import Folder
from rcreport.spec.project import read_project
from rcreport.trace.record import FORMAT, record


def load(path: str | os.PathLike[str]) -> Project:
    """Read a project file. Raises InputError, listing every problem, if it is refused."""
    path = Path(path)
    return load_from(Folder(path.parent), path.name)


def load_from(folder: Folder, name: str) -> Project:
    project, problems = read_project(folder, name)
    for element in project.elements:
        try:
            refuse_impossible(element)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return project


def check(project: Project) -> Result:
    """Run every check. Writes nothing, and needs none of the libraries that make the PDF."""
    return Result(project, tuple(r for e in project.elements for r in check_element(e)))


def build(project: Project, out_dir: str | os.PathLike[str]) -> Result:
    """Check the project and write its report and trace into `out_dir`."""
    from rcreport.report.document import Report
    from rcreport.report.exports import drawing_files

    result = check(project)
    steps = [record(step, reference) for step, reference in result.references.items()]
    trace = {"formato": FORMAT, "programma": f"rcreport {__version__}", "passi": steps}
    outputs = {
        "traccia.json": json.dumps(trace, ensure_ascii=False, allow_nan=False).encode(),
        "relazione.pdf": Report(result).pdf(),
    }
    outputs = drawing_files(result) | outputs
    replace_files(Path(out_dir), outputs)
    return result
