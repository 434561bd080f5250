"""One part of the report, from HTML to pages. WeasyPrint is given no way to open anything."""

from __future__ import annotations

import atexit
import contextlib
import io
import logging
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from rcreport.drawing.scene import Scene
from rcreport.memory import collector_paused
from rcreport.report.installation import import_weasyprint

_FONTS = {
    "testo": "STIXGeneral.ttf",
    "corsivo": "STIXGeneralItalic.ttf",
    "grassetto": "STIXGeneralBol.ttf",
    "grassetto-corsivo": "STIXGeneralBolIta.ttf",
    "riserva": "DejaVuSans.ttf",
}
_REFUSED = "risorsa esterna non ammessa: "
_CUT = "<!--TAGLIO-->"
_PX = 0.75  # points in a CSS pixel


@dataclass(frozen=True)
class Part:
    """All that decides the look of some pages; its `repr` is its identity."""

    html: str
    css: str
    scenes: tuple[Scene, ...] = ()
    images: Mapping[str, bytes] = field(default_factory=dict)

    def pieces(self) -> list[Part]:
        """It, cut where its template says. Each piece starts a page and can be laid out alone."""
        head, opening, rest = self.html.partition("<body>")
        body, closing, tail = rest.rpartition("</body>")
        if _CUT not in body:
            return [self]
        texts = filter(str.strip, body.split(_CUT))
        return [replace(self, html=head + opening + text + closing + tail) for text in texts]


class Spot(NamedTuple):
    """A place in a part: page from 0, and height from the foot of the page in points."""

    page: int
    y: float


class Bookmark(NamedTuple):
    level: int
    text: str
    spot: Spot


@dataclass(frozen=True)
class Pages:
    pdf: bytes
    landscape: list[bool]
    headings: list[Bookmark]
    anchors: dict[str, Spot]


class LayoutError(RuntimeError):
    """WeasyPrint left something out of the page."""

    @property
    def address(self) -> str:
        """The address that was refused, if that is the cause."""
        found = re.search(f"{_REFUSED}(.*)", str(self))
        return found[1] if found else ""


def font_file(name: str) -> Path:
    """The report's faces are those that matplotlib ships, so it does not need the machine's."""
    spec = find_spec("matplotlib")
    assert spec and spec.origin
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / _FONTS[name]


def resource(part: Part, url: str) -> tuple[bytes, str]:
    """The only things a page can load: our fonts, and the part's own figures and images."""
    scheme, _, name = url.partition(":")
    if scheme == "carattere" and name in _FONTS:
        return font_file(name).read_bytes(), "font/ttf"
    if scheme == "figura" and name.isdigit() and int(name) < len(part.scenes):
        from rcreport.report.figures.svg import to_svg

        return to_svg(part.scenes[int(name)]), "image/svg+xml"
    if url in part.images:
        return part.images[url], "application/octet-stream"
    raise LayoutError(_REFUSED + url)


@cache
def _fetcher_type() -> Any:
    urls = import_weasyprint().urls

    def fetch(self: Any, url: str, headers: Any = None) -> Any:
        body, media_type = resource(self.part, url)
        return urls.URLFetcherResponse(url, body, {"Content-Type": media_type})

    def start(self: Any, part: Part) -> None:
        self.part, self._fail_on_errors = part, False  # no network handlers are ever set up

    return type("Fetcher", (urls.URLFetcher,), {"__init__": start, "fetch": fetch})


@lru_cache(maxsize=2)
def _style(css: str) -> tuple[Any, Any]:
    weasyprint = import_weasyprint()
    fonts = weasyprint.text.fonts.FontConfiguration()
    fetcher = _fetcher_type()(Part("", css))
    return weasyprint.CSS(string=css, font_config=fonts, url_fetcher=fetcher), fonts


atexit.register(_style.cache_clear)  # lets WeasyPrint remove its copies of the fonts


@contextlib.contextmanager
def _strictly() -> Iterator[None]:
    """A broken figure costs WeasyPrint only a log line; here it fails the build."""
    log = io.StringIO()
    handler = logging.StreamHandler(log)
    handler.setLevel(logging.ERROR)
    logger = logging.getLogger("weasyprint")
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
    if log.getvalue():
        _style.cache_clear()
        raise LayoutError(log.getvalue().strip())


@collector_paused()  # until the boxes are garbage, so that one search frees them
def lay_out(part: Part) -> Pages:
    weasyprint = import_weasyprint()
    with _strictly():
        style, fonts = _style(part.css)
        page = weasyprint.HTML(string=part.html, url_fetcher=_fetcher_type()(part))
        options = {"stylesheets": [style], "pdf_variant": "pdf/a-1b", "pdf_identifier": b"rcreport"}
        document = page.render(font_config=fonts, **options)
        pdf = document.write_pdf(**options)
    headings = []
    anchors: dict[str, Spot] = {}
    for index, sheet in enumerate(document.pages):
        for level, text, (_, y), _ in sheet.bookmarks:
            headings.append(Bookmark(level, text, Spot(index, (sheet.height - y) * _PX)))
        for name, (_, y, *_) in sheet.anchors.items():
            anchors.setdefault(name, Spot(index, (sheet.height - y) * _PX))
    return Pages(pdf, [sheet.width > sheet.height for sheet in document.pages], headings, anchors)
