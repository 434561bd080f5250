"""One function a command. Each imports what it needs, so that the others start quickly."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rcreport.model.project import Project


def _load(path: Path) -> Project:
    from rcreport import api

    project = api.load(path)
    for warning in project.warnings:
        print(f"{warning.source}: avviso: {warning.message}", file=sys.stderr)
    return project


def check(arguments: Namespace) -> int:
    from rcreport import api

    result = api.check(_load(arguments.file))
    if arguments.json:
        print(json.dumps(result.as_dict(), allow_nan=False))
    else:
        from rcreport.cli.terminal import show_verdicts

        show_verdicts(result)
    return 0 if result.passed else 1


def build(arguments: Namespace) -> int:
    from rcreport import api
    from rcreport.cli.terminal import show_outcome

    folder = arguments.output or Path("output", arguments.file.stem)
    result = api.build(_load(arguments.file), folder)
    show_outcome(result)
    print(f"Relazione scritta in {folder / 'relazione.pdf'}")
    return 0 if result.passed else 1


def design(arguments: Namespace) -> int:
    from rcreport import api
    from rcreport.cli.terminal import show_outcome
    from rcreport.design.freeze import frozen
    from rcreport.files import replace_files

    result, output = api.check(_load(arguments.file)), arguments.output
    replace_files(output.parent, {output.name: frozen(result)})
    show_outcome(result)
    print(f"Progetto scritto in {output}")
    return 0 if result.passed else 1


def doctor(_arguments: Namespace) -> int:
    from rcreport.cli.doctor import diagnose

    return 0 if diagnose() else 3
