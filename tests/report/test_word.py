"""The report for Word: the PDF's content, in Word's own structures."""

import io
import re
import shutil
import subprocess
import zipfile
from collections import Counter

import docx
import pytest
from docx.enum.section import WD_ORIENT
from lxml import etree
from pdfs import pages_of
from PIL import Image
from support import PROJECTS, load, section, text_of

import rcreport
from rcreport import api
from rcreport.cli import main
from rcreport.report.figures import svg
from rcreport.report.layout import Part
from rcreport.report.word.flow import fragment

NAME = "relazione.docx"


def tree_of(html):
    xml = "".join(xml for _, xml in fragment(Part(html, "")).stretches)
    return etree.fromstring(f"<body>{re.sub(r'(?<=[</ ])[wm]:', '', xml)}</body>")


def written(element):
    """Its text, with a space after each paragraph, tab, side of a fraction and subtraction."""
    tag = etree.QName(element).localname
    inner = element.text if tag == "t" else "".join(map(written, element))
    subtracts = tag == "r" and inner == "−" and element.find("{*}rPr/{*}nor") is None
    return (inner or "") + " " * (subtracts or tag in ("p", "tab", "br", "num", "den"))


@pytest.fixture(scope="module")
def beam_folder(built, tmp_path_factory):
    built("d-trave")
    folder = tmp_path_factory.mktemp("word")
    rcreport.build(rcreport.load(PROJECTS / "d-trave.yaml"), folder, docx=True)
    return folder


def test_its_numbers_are_those_of_the_pdf(beam_folder, tmp_path, monkeypatch):
    """The figures' own numbers are in pictures in Word, so this PDF's figures are left blank."""
    blank = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 2"/>'
    monkeypatch.setattr(svg, "to_svg", lambda _: blank)
    api.build_with(rcreport.load(PROJECTS / "d-trave.yaml"), tmp_path, cached=False)
    pdf = " ".join(pages_of(tmp_path))
    word = written(docx.Document(beam_folder / NAME).element.body)
    decimals = re.compile(r"−?\d+,\d+")
    assert len(decimals.findall(word)) > 100 and "283,8" in word
    assert Counter(decimals.findall(word)) == Counter(decimals.findall(pdf))
    chapter = re.compile(r"4 Trave D(?!.*4 Trave D).*5 Controlli, limiti", re.DOTALL)
    pdf = re.sub(r"Rev\. 0 – \S+|pag\. \d+ di \d+", "", pdf)
    word, pdf = (Counter(re.findall(r"[\d−+≤>]", chapter.search(t)[0])) for t in (word, pdf))
    assert word == pdf


def test_it_is_made_of_words_own_structures(beam_folder):
    document = docx.Document(beam_folder / NAME)
    find = document.element.xpath
    titles = [p.text for p in document.paragraphs if p.style.name == "Heading 1"]
    assert titles[0] == "1 Sintesi" and "4 Trave D" in titles
    assert "Fa fede relazione.pdf" in written(document.element.body)
    assert find("//w:instrText")[0].text.strip().startswith("TOC")
    entries = find("//w:p[starts-with(w:pPr/w:pStyle/@w:val, 'TOC')]/w:hyperlink")
    assert len(entries) > 20
    for entry in entries:
        anchor = entry.xpath("@w:anchor")[0]
        (heading,) = find(f"//w:p[w:bookmarkStart/@w:name='{anchor}']")
        assert written(heading).strip() == written(entry).strip()
    assert set(find("//w:hyperlink/@w:anchor")) <= set(find("//w:bookmarkStart/@w:name"))
    used = find("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val")
    assert set(used) <= {style.style_id for style in document.styles}
    assert find("//w:tblHeader") and find("//m:f") and find("//m:sSub")
    assert not find("//w:tc[not(*[last()][self::w:p])]")
    footer = document.sections[1].footer.part.element
    assert [code.strip() for code in footer.xpath("//w:instrText/text()")] == ["PAGE", "NUMPAGES"]
    assert document.styles.element.xpath("//w:lang/@w:val") == ["it-IT"]
    assert len(document.inline_shapes) == 6
    for shape, name in zip(document.inline_shapes, find("//a:blip/@r:embed"), strict=True):
        picture = Image.open(io.BytesIO(document.part.related_parts[name].blob))
        assert picture.width / shape.width.inches > 295


def test_an_exponent_takes_the_whole_bracket_and_bars_nest():
    line = '|<i>a</i> − |<i>b</i>|| · (1 + <i>c</i>)<sup>2</sup> · √<span class="root">3</span>'
    equation = tree_of(f'<div class="math">{line}</div>').find(".//oMath")
    assert [each.tag for each in equation] == ["d", "r", "sSup", "r", "rad"]
    assert written(equation.find("d/e/d")) == "b" and written(equation.find("sSup/e/d")) == "1+c"
    assert written(equation.find("rad")) == "3" and "√" not in written(equation)


def test_a_long_formula_is_broken_and_loses_nothing():
    terms = " + ".join(f"{n},5" for n in range(100, 140))
    line = f'<span class="frac"><span>{terms}</span><span class="den">7</span></span> = 9'
    lines = [written(e) for e in tree_of(f'<div class="math">{line}</div>').iter("oMath")]
    assert max(map(len, lines)) < 90
    assert "".join(lines).replace(" ", "") == f"({terms})/7=9".replace(" ", "")


def test_merged_cells_keep_their_columns():
    rows = '<tr><td rowspan="2">a</td><td colspan="2">b</td></tr><tr><td>c</td><td>d</td></tr>'
    table = tree_of(f"<table>{rows}</table>")
    assert [written(cell).strip() for cell in table.iter("tc")] == ["a", "b", "", "c", "d"]
    assert len(table.findall(".//gridCol")) == 3


def test_an_offices_templates_and_texts_arrive_as_text(tmp_path):
    title = '{ DDEAUTO x } </w:t> & "100000000007"'
    own = '{% extends "rcreport/conclusioni.html" %}{% block body %}{{ super() }}'
    own += '<div class="landscape"><p>largo&#19;&#20;&#1;</p></div><p>stretto</p>{% endblock %}'
    Image.new("RGB", (40, 30)).save(picture := io.BytesIO(), "PNG")
    prose = "Un **telaio** <b>\n\n2019. primo\n\n![Pianta](a.png)\n\n| x | y |\n|-|-|\n| 1 | 2 |"
    heading = {"titolo": title, "modelli": "studio", "descrizione": prose, "logo": "a.png"}
    files = {"studio/conclusioni_html": own.encode(), "a_png": picture.getvalue()}
    rcreport.build(load(text_of(section(), heading=heading), **files), tmp_path, docx=True)
    document = docx.Document(tmp_path / NAME)
    texts = [p.text for p in document.paragraphs]
    assert {title, "Un telaio <b>", "2019.\tprimo", "Pianta", "stretto"} <= set(texts)
    assert title in document.sections[1].header.paragraphs[0].text
    codes = {code.split()[0] for code in document.element.xpath("//w:instrText/text()")}
    assert codes == {"TOC", "PAGEREF"}
    assert [s.orientation == WD_ORIENT.LANDSCAPE for s in document.sections][-3:] == [0, 1, 0]


def test_the_same_bytes_again_and_an_edit_survives(beam_folder, tmp_path, capsys):
    shutil.copytree(beam_folder, tmp_path, dirs_exist_ok=True)
    edited = docx.Document(tmp_path / NAME)
    edited.add_paragraph("Nota dello studio")
    edited.save(tmp_path / NAME)
    assert main(["audit", str(tmp_path)]) == 0
    assert "relazione.docx è stato modificato" in capsys.readouterr().out
    assert main(["build", str(PROJECTS / "d-trave.yaml"), "-o", str(tmp_path), "--docx"]) == 0
    assert (tmp_path / NAME).read_bytes() == (beam_folder / NAME).read_bytes()
    kept = docx.Document(tmp_path / "relazione.modificato-1.docx")
    assert kept.paragraphs[-1].text == "Nota dello studio"
    with zipfile.ZipFile(tmp_path / NAME) as archive:
        assert {entry.date_time[0] for entry in archive.infolist()} == {1980}


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice, with Writer and Math")
def test_libreoffice_reads_every_equation(beam_folder, tmp_path):
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", tmp_path]
    subprocess.run([*command, beam_folder / NAME], check=True, capture_output=True)
    pages = pages_of(tmp_path)
    assert "¿" not in "".join(pages)  # its mark for a formula that it cannot parse
    assert "641,3" in "".join(pages) and f"pag. 3 di {len(pages)}" in pages[2]
