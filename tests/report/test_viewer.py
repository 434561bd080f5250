"""`traccia.html` in headless Chromium."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright
from support import load, section, text_of

import rcreport
from rcreport.report import viewer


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
    ratios = [
        float(text.replace(",", "."))
        for text in page.locator("#list b").all_inner_texts()
        if text != "—"
    ]
    assert ratios[0] == 1.897
    assert ratios == sorted(ratios, reverse=True)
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


def test_a_hundred_thousand_steps_put_only_a_page_of_rows_on_screen(page, built, tmp_path):
    forces = [{"N": f"{i / 2} kN", "M": "50 kNm", "V": "20 kN"} for i in range(1, 3800)]
    result = rcreport.check(load(text_of(section(*forces))))
    assert len(result.references) > 100_000
    shell = (built("d-sezione") / "traccia.html").read_text("utf-8")
    start = shell.index('<script type="application/json">')
    data = (
        f'<script type="application/json">{viewer.block(result.elements[0], 4, result.references)}'
    )
    (tmp_path / "t.html").write_text(
        shell[:start] + data + shell[shell.index("</script>", start) :], "utf-8"
    )
    page.goto((tmp_path / "t.html").as_uri() + "#S/f_cd")
    page.fill("#search", "S/C")
    assert page.locator("#list li").count() == page.locator("#users li").count() == 150
    page.fill("#search", "C3399/V_Rsd")
    assert page.locator("#list li").count() == 1
