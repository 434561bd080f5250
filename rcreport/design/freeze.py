"""A project with every `auto` replaced by what was designed, so that it can be edited and kept."""

from __future__ import annotations

from rcreport.checks.beam.result import BeamResult
from rcreport.checks.column.result import ColumnResult
from rcreport.checks.frame.analysis import short_name
from rcreport.checks.frame.result import FrameResult
from rcreport.checks.results import Result
from rcreport.spec import writing
from rcreport.spec.folder import decode
from rcreport.spec.project import entry


def frozen(result: Result) -> bytes:
    """What could not be designed stays `auto`. The file is UTF-8, with the line ends it had."""
    project = result.project
    data = project.files[project.file]
    rewrite = writing.Rewrite(decode(data, project.file), project.file)
    by_id = {element.id: element for element in result.elements}
    for node, element in zip(rewrite.elements, project.elements, strict=True):
        checked = by_id[element.id]
        if isinstance(checked, BeamResult):
            rewrite.replace_auto(node, writing.beam_keys(checked.beam))
        elif isinstance(checked, ColumnResult):
            rewrite.replace_auto(node, writing.column_keys(checked.column))
        elif isinstance(checked, FrameResult):
            beams = {short_name(b.id): writing.beam_keys(b.beam) for b in checked.beams}
            columns = {
                short_name(c.id): writing.column_keys(c.column)
                for row in checked.columns
                for c in row
            }
            rewrite.replace_auto_by_member(entry(node, "travi"), beams)
            rewrite.replace_auto_by_member(entry(node, "pilastri"), columns)
    return rewrite.result().replace("\n", "\r\n" if b"\r" in data else "\n").encode()
