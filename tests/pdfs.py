"""Reading a report back."""

import os
import re
import shutil
import subprocess
import tempfile
import warnings
from functools import cache
from pathlib import Path

import pypdfium2

MM = 72 / 25.4


def pages_of(folder):
    return list(_texts((folder / "relazione.pdf").read_bytes()))


@cache
def _texts(data):
    pdf = pypdfium2.PdfDocument(data)
    texts = (page.get_textpage().get_text_range() for page in pdf)
    # PDFium gives U+FFFE for a hyphen that ends a line.
    return [re.sub(r"\s+", " ", text.replace("\ufffe", "- ")) for text in texts]


def text_in(folder):
    return " ".join(pages_of(folder))


def beyond_margins(folder):
    """(page, character) for any that leaves the text area; header and footer have their own bands."""
    found = []
    for number, page in enumerate(pypdfium2.PdfDocument(folder / "relazione.pdf"), 1):
        width, height = page.get_size()
        text = page.get_textpage()
        for index in range(text.count_chars()):
            left, bottom, right, top = text.get_charbox(index)
            furniture = (
                (bottom > height - 17 * MM or top < 15 * MM)
                and bottom > 8 * MM
                and top < height - 10 * MM
            )
            inside = bottom >= 20.5 * MM and top <= height - 23.5 * MM
            if left < 19.5 * MM or right > width - 19.5 * MM or not (inside or furniture):
                found += [(number, c) for c in text.get_text_range(index, 1).strip()]
    return found


def assert_pdf_a(*paths):
    """By PDFBox. CI must have it; elsewhere the check is left out where it is missing.

    Starting Java costs more than a short file, so give it all the files at once.
    """
    names = (
        "preflight",
        "pdfbox2",
        "fontbox2",
        "xmpbox",
        "commons-logging",
        "jaxb-api",
        "javax.activation",
    )
    jars = [Path(f"/usr/share/java/{name}.jar") for name in names]
    if not (jars[0].exists() and shutil.which("java")):
        assert not os.environ.get("CI"), "PDFBox is not installed"
        warnings.warn("PDF/A was not validated: PDFBox is not installed", stacklevel=2)
        return
    command = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
    command += ["-cp", os.pathsep.join(map(str, jars)), "org.apache.pdfbox.preflight.Validator_A1b"]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "list").write_text("".join(f"{path.resolve()}\n" for path in paths))
        done = subprocess.run([*command, "group", "list"], cwd=folder, capture_output=True)
    output = done.stdout.decode(errors="replace")
    valid = re.findall("is a valid PDF/A-1b file", output)
    assert len(valid) == len(paths), ([str(path) for path in paths], output[:4000])


def filled(folder):
    """For each page, the share of the text area's height down to its lowest ink."""
    shares = []
    for page in pypdfium2.PdfDocument(folder / "relazione.pdf"):
        area = page.render(scale=0.25, crop=(0, 20 * MM, 0, 24 * MM), grayscale=True).to_numpy()
        inked = (area.reshape(len(area), -1) < 250).any(axis=1).nonzero()[0]
        shares.append((inked.max(initial=0) + 1) / len(area))
    return shares


def breaks(folder):
    """The indices of the pages after which a chapter starts or the paper turns, and of the last."""
    pdf = pypdfium2.PdfDocument(folder / "relazione.pdf")
    starts = {mark.get_dest().get_index() for mark in pdf.get_toc() if mark.level == 0}
    sizes = [page.get_size() for page in pdf]
    turns = {i for i in range(1, len(sizes)) if sizes[i] != sizes[i - 1]}
    return {index - 1 for index in starts | turns | {len(sizes)}}
