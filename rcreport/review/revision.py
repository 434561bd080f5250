"""One revision of a project, from its file or from a folder that a build delivered."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path
from typing import Any

from rcreport import api
from rcreport.audit import changes, delivery
from rcreport.audit.delivery import Delivery
from rcreport.audit.release import Release
from rcreport.audit.replay import Mismatch, Replay
from rcreport.errors import InputError, Source, quoted, refusal
from rcreport.kinds import KINDS, kind_named
from rcreport.model.project import Project
from rcreport.results.summary import Result
from rcreport.review.inputs import input_changes, text_changes
from rcreport.spec.folder import Folder, decode
from rcreport.trace import Step


class Revision:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.delivered = delivery.read(path) if delivery.is_delivery(path) else None
        self._lines: dict[str, list[str]] = {}

    @cached_property
    def project(self) -> Project:
        if self.delivered:
            return api.load_from(Folder(self.delivered.files), self.delivered.file)
        return api.load(self.path)

    @cached_property
    def result(self) -> Result:
        return api.check(self.project)

    @cached_property
    def refused(self) -> InputError | None:
        """Why the program would not calculate the project, if it would not."""
        try:
            _ = self.result
        except InputError as error:
            return error
        return None

    @property
    def inputs(self) -> Project | Delivery:
        """The project; or its bare files, where only the release that delivered it reads them."""
        try:
            return self.project
        except InputError:
            if self.delivered and self.delivered.file in self.delivered.files:
                return self.delivered
            raise

    @property
    def verdicts(self) -> dict[str, Any]:
        return self.delivered.verdicts if self.delivered else self.result.as_dict()

    @cached_property
    def release(self) -> Release | None:
        """The one that wrote the delivery, if it is known."""
        assert self.delivered
        for name in KINDS:
            kind_named(name)  # a kind's formulas are registered only once it is imported
        return Release.named(self.delivered.program)

    @cached_property
    def steps(self) -> dict[Step, str]:
        """Those recorded, for a delivery; not what the program would now compute."""
        if not self.delivered:
            return self.result.references
        replay = Replay(self.release)
        try:
            replay.run(self.delivered.steps, confirm=False)
        except Mismatch as mismatch:
            raise refusal(Source(str(self.path)), f"traccia non valida, {mismatch}") from mismatch
        return replay.references

    def line(self, source: Source) -> str:
        """The user's own line, where the file is text."""
        if source.file not in self._lines:
            files = self.delivered.files if self.delivered else self.project.files
            try:
                self._lines[source.file] = decode(files.get(source.file, b""), source.file).split(
                    "\n"
                )
            except InputError:
                self._lines[source.file] = []
        lines = self._lines[source.file]
        return quoted(lines[source.line - 1].strip()) if 0 < source.line <= len(lines) else ""

    def changes_to(self, new: Project | Delivery, verdicts: dict[str, Any]) -> changes.Changes:
        old = self.inputs
        if isinstance(old, Project) and isinstance(new, Project):
            inputs = input_changes(old, new)
        else:
            inputs = text_changes(old, new)
        try:
            return changes.between(inputs, self.verdicts, verdicts)
        except (KeyError, TypeError, AttributeError) as error:
            raise refusal(
                Source(str(self.path)), "gli esiti registrati nella traccia sono malformati"
            ) from error
