"""A report as HTML, without the cost of laying it out."""

import html
import re

from rcreport.kinds import kind_named
from rcreport.report.document import Document
from rcreport.report.elements import Family
from rcreport.report.templating import Templates
from rcreport.results.summary import first_chapter


def report_of(result, project=None):
    """Its parts in order. `project` may differ from the result's in its templates."""
    project, references = project or result.project, result.references
    templates, chapters, contributions = Templates(project.templates), [], []
    heads = [element for element in result.elements if not element.owner]
    for number, head in enumerate(heads, first_chapter(project)):
        family = Family(head, number, templates, references, kind_named)
        for element in (head, *head.members):
            part, contribution = family.contribute(element)
            chapters += [part] if part else []
            contributions.append(contribution)
    document = Document(project, contributions)
    cover = document.part("frontespizio.html", fingerprint="0")
    return [part.html for part in (*document.opening(None), *chapters, *document.closing(), cover)]


def words(markup):
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", markup)).split())


def tables_in(markup, caption):
    """The rows of each table whose caption has these words."""
    found = re.findall(r"<caption>(.*?)</caption>.*?<tbody>(.*?)</tbody>", markup, re.DOTALL)
    return [
        [
            [words(cell) for cell in re.findall("<td.*?</td>", row, re.DOTALL)]
            for row in body.split("</tr>")[:-1]
        ]
        for title, body in found
        if caption in words(title)
    ]
