"""`traccia.html` in headless Chromium."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright
from support import frame, load, section, text_of

import rcreport
from rcreport.report import viewer
from rcreport.results.element import Stick, View
from rcreport.structures.frame.result import FrameResult


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium")
    if not chromium and not os.environ.get("CI"):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser):
    page, faults = browser.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on(
        "request", lambda request: request.url.startswith("file:") or faults.append(request.url)
    )
    yield page
    page.close()
    assert faults == []


def test_verdicts_search_and_filter(page, built):
    page.goto((built("b-trave-disegnata") / "traccia.html").as_uri())
    assert page.inner_text("#verdict").startswith("Non verificato")
    assert page.inner_text("h2").startswith("B: Taglio")
    assert "D/C = 1,897" in page.inner_text(".math")
    assert all(word in page.inner_text("#derivation") for word in ("Capacità", "yaml:", "391,3"))
    assert page.locator("#elements h4").all_inner_texts()[:2] == [
        "Resistenza",
        "Dettagli costruttivi",
    ]
    page.check("#failures")
    assert page.locator("#list .no").count() == page.locator("#list li").count() == 3
    page.uncheck("#failures")
    page.fill("#search", "f_cd")
    assert "B/f_cd" in page.inner_text("#list")


def test_symbols_lead_to_their_steps_and_back(page, built):
    page.goto((built("b-sezioni") / "traccia.html").as_uri() + "#campata/negativo/V_Rsd")
    assert "116,5" in page.inner_text(".math")
    page.click(".math a[href='#campata/f_yd']")
    page.wait_for_selector("h2:text('Resistenza di progetto')")
    assert "391,3" in page.inner_text(".math")
    assert "campata/negativo/V_Rsd" in page.inner_text("#users")
    page.click(".math a[href='#campata/f_yk']")
    page.wait_for_selector(".meta:has-text('b-sezioni.yaml:9')")


@pytest.mark.usefixtures("stand_in_pages")
def test_users_text_stays_text(page, tmp_path):
    odd = "</script><img src=x onerror=f()>\"'{0}"
    rcreport.build(
        load(
            text_of(
                section({"nome": odd, "M": "9 kNm"}, id=odd[:20]),
                heading={"titolo": f"<!--DATI-->{odd}"},
            )
        ),
        tmp_path,
    )
    page.goto((tmp_path / "traccia.html").as_uri())
    page.fill("#search", "flessione")
    page.click("#list a")
    page.wait_for_selector(".math a")
    assert odd in page.inner_text("#step")
    assert page.locator("img").count() == 0


@pytest.fixture
def opened(page, built, tmp_path):
    """Shows a result in another project's page, which spares laying out its report."""

    def show(result, step=""):
        shell = (built("d-sezione") / "traccia.html").read_text("utf-8")
        start = shell.index('<script type="application/json">')
        omitted = {step for element in result.elements for step in element.omitted}
        references = result.references
        blocks = (viewer.block(each, references, omitted) for each in result.elements)
        data = "".join(f'<script type="application/json">{block}</script>' for block in blocks)
        text = shell[:start] + data + shell[shell.index("<script>", start) :]
        (tmp_path / "t.html").write_text(text, "utf-8")
        page.goto(f"{(tmp_path / 't.html').as_uri()}#{step}")
        page.wait_for_selector("h2")
        return len(text)

    return show


@pytest.fixture(scope="module")
def portal():
    loads = [{"tipo": "G1", "q": "8 kN/m"}, {"tipo": "Q", "categoria": "A", "q": "4 kN/m"}]
    return rcreport.check(load(text_of(frame(carichi=loads))))


def test_a_structure_opens_on_its_governing_check_and_its_members_are_links(page, opened, portal):
    opened(portal)
    checks = [check for element in portal.elements for check in element.checks]
    strength = [c for c in checks if c.inputs and not (c.rule.detailing or c.rule.service)]
    assert f"Soddisfatte: {sum(c.outcome == 'verificato' for c in checks)};" in page.inner_text(
        "#verdict"
    )
    assert f"{max(c.value for c in strength):.3f}".replace(".", ",") in page.inner_text(".math")
    members = page.locator("#elements details details > summary > span > b")
    assert members.all_inner_texts() == ["T1", "PA1", "PB1"]
    page.click("#map a[href^='#F.PB1/'] text")
    page.wait_for_selector("h2:has-text('F.PB1')")


def test_an_omitted_case_shows_its_row_and_the_command(page, opened, portal):
    member = portal.elements[-1]
    check = next(c for c in member.checks if c.capacity in member.omitted)
    opened(portal, check.id)
    assert f"{check.value:.3f}".replace(".", ",") in page.inner_text(".math")
    assert page.inner_text("pre") == f"rcreport explain . {portal.references[check]}"
    page.evaluate("id => location.hash = id", check.capacity.id)
    page.wait_for_selector("h2", state="detached")
    assert page.inner_text("pre") == f'rcreport explain . "{check.capacity.id}"'


def test_plans_are_chosen_by_floor_and_show_columns_as_points(page, opened, portal, monkeypatch):
    beam = Stick("F.T1", (0, 0), (6000, 0))
    points = [Stick("F.PA1", (0, 0), (0, 0)), Stick("F.PB1", (6000, 0), (6000, 0))]
    views = [View("Piano 1", [beam]), View("Piano 2", [*points, beam])]
    monkeypatch.setattr(FrameResult, "views", views)
    opened(portal, "F.T1/copriferro")
    assert page.locator("#map a").count() == 1
    page.select_option("#map select", label="Piano 2")
    box = page.locator("#map .point .halo").first.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    page.wait_for_selector("h2:has-text('F.PA1')")


def test_a_hundred_thousand_steps_put_only_a_page_of_rows_on_screen(page, opened):
    forces = [{"N": f"{i / 2} kN", "M": "50 kNm", "V": "20 kN"} for i in range(1, 3800)]
    result = rcreport.check(load(text_of(section(*forces))))
    assert len(result.references) > 100_000
    assert opened(result, "S/f_cd") < 40 * len(result.references)
    page.fill("#search", "S/C")
    assert page.locator("#list li").count() == page.locator("#users li").count() == 150
    page.fill("#search", "C3399/V_Rsd")
    assert page.locator("#list li").count() == 1
