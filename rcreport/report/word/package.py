"""The fragments joined into one .docx, with its sections, header, footer and properties."""

from __future__ import annotations

import datetime
import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from itertools import count
from typing import Any, NamedTuple

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from rcreport.report.word import runs, styles
from rcreport.report.word.flow import GAP, Fragment
from rcreport.report.word.source import TWIPS, cleaned

_UNUSED = ("stylesWithEffects", "customXml", "thumbnail", "extended-properties")
_MOST_PROPERTY = 255  # characters
_SETTINGS = (
    '<w:zoom w:percent="100"/><w:defaultTabStop w:val="360"/><w:compat><w:compatSetting '
    'w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>'
    '</w:compat><m:mathPr><m:mathFont m:val="Cambria Math"/><m:defJc m:val="left"/></m:mathPr>'
    '<w:themeFontLang w:val="it-IT"/><w:doNotAutoCompressPictures/>'
    '<w:decimalSymbol w:val=","/><w:listSeparator w:val=";"/>'
)


class Furniture(NamedTuple):
    """A page's header and footer in each orientation, in which two numbers stand for fields."""

    portrait: Fragment
    landscape: Fragment
    page: int
    total: int


def _fill(parent: Any, xml: str) -> None:
    spaces = nsdecls("w", "m", "r", "wp", "a", "pic")
    parent[:] = list(parse_xml(f"<w:body {spaces}>{xml}</w:body>"))


def _section(landscape: bool) -> str:
    width, height = (16838, 11906) if landscape else (11906, 16838)
    sides = {"top": 24, "right": 20, "bottom": 21, "left": 20, "header": 12, "footer": 10}
    margins = " ".join(f'w:{side}="{round(mm * TWIPS)}"' for side, mm in sides.items())
    turned = ' w:orient="landscape"' * landscape
    return (
        f'<w:sectPr><w:pgSz w:w="{width}" w:h="{height}"{turned}/>'
        f'<w:pgMar {margins} w:gutter="0"/></w:sectPr>'
    )


def _body(stretches: Sequence[tuple[bool, str]]) -> str:
    """Each stretch is a section, and so starts a page as it does in the PDF."""
    ends = [GAP.replace("</w:pPr>", _section(turned) + "</w:pPr>") for turned, _ in stretches]
    ends[-1] = GAP + _section(stretches[-1][0])
    xml = "".join(
        xml.removesuffix(GAP) + end for (_, xml), end in zip(stretches, ends, strict=True)
    )
    headings, marks = count(), count(1)

    def numbered(found: re.Match[str]) -> str:
        name, number = found[1], next(marks)
        if name == runs.NEXT_HEADING:
            name = runs.bookmark_name(f"titolo-{next(headings)}")
        return runs.bookmark(name).replace('w:id="0"', f'w:id="{number}"')

    return re.sub(runs.bookmark(r"(\w+)"), numbered, xml)


def _margins(furniture: Furniture, landscape: bool) -> tuple[str, str]:
    """The header's XML and the footer's, which begins at the first paragraph in its style."""
    sheet = furniture.landscape if landscape else furniture.portrait
    xml = "".join(xml for _, xml in sheet.stretches)
    for number, code in ((furniture.page, "PAGE"), (furniture.total, "NUMPAGES")):
        start, end = runs.field(code)
        live = f'</w:t></w:r>{start}{runs.Look().run("1")}{end}<w:r><w:t xml:space="preserve">'
        xml = xml.replace(str(number), live)
    top, opening, bottom = xml.partition('<w:p><w:pPr><w:pStyle w:val="Footer"/>')
    return top or GAP, opening + bottom or GAP


def _steady(data: bytes) -> bytes:
    """The same archive, without the time and the system of its writing."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(buffer, "w") as new:
        for name in old.namelist():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            new.writestr(entry, old.read(name), zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _describe(document: Any, info: Mapping[str, str], date: datetime.date | None) -> None:
    own, core = {k: cleaned(v)[:_MOST_PROPERTY] for k, v in info.items()}, document.core_properties
    core.title, core.author, core.keywords = own["Title"], own.get("Author", ""), own["Keywords"]
    core.comments, core.language = own["Producer"], "it-IT"
    day = date or datetime.date(2000, 1, 1)
    core.created = core.modified = datetime.datetime.combine(day, datetime.time())


def package(
    fragments: Sequence[Fragment],
    furniture: Furniture,
    info: Mapping[str, str],
    date: datetime.date | None,
) -> bytes:
    """The first stretch is the cover, which has no header. `info` is that of the PDF."""
    document: Any = docx.Document()
    for links in (document.part.rels, document.part.package.rels):
        for key in [key for key, link in links.items() if link.reltype.endswith(_UNUSED)]:
            del links[key]
    _fill(document.styles.element, styles.sheet())
    _fill(document.settings.element, _SETTINGS)
    stretches = [stretch for each in fragments for stretch in each.stretches]
    _fill(document.element.body, _body(stretches))
    stories, previous = [document.part], None
    for section, (landscape, _) in list(zip(document.sections, stretches, strict=True))[1:]:
        if landscape != previous:
            margins = section.header, section.footer
            for margin, xml in zip(margins, _margins(furniture, landscape), strict=True):
                margin.is_linked_to_previous = False
                _fill(margin.part.element, xml)
                stories.append(margin.part)
        previous = landscape
    sources = *fragments, furniture.portrait, furniture.landscape
    media = {name: data for each in sources for name, data in each.media.items()}
    numbers, images = count(1), {}
    for story in stories:
        for label in story.element.xpath(".//wp:docPr"):
            name = label.get("name")
            label.set("id", str(next(numbers)))
            if name not in images:
                images[name] = _image(document, name, media[name])
            story.rels.add_relationship(RELATIONSHIP_TYPE.IMAGE, images[name], name)
    _describe(document, info, date)
    document.save(buffer := io.BytesIO())
    return _steady(buffer.getvalue())


def _image(document: Any, name: str, data: bytes) -> Part:
    kind = "png" if data.startswith(b"\x89PNG") else "jpeg"
    return Part(PackURI(f"/word/media/{name}.{kind}"), f"image/{kind}", data, document.part.package)
