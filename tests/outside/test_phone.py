"""Web pages in Chromium, on a small phone without scripts."""

import re
import shutil

import printed
import pytest
from desk import Desk
from playwright.sync_api import expect, sync_playwright

WIDTH = 360
PAGES = {
    "plan": "Staffing for January 2027, draft",
    "roster": "Roster for January 2027, draft",
    "day": "Call sheet for Wed 16 Dec 2026, draft",
}
# Each piece of text on show: its colour, the colour behind it, and its size.
TEXTS = """() => [...document.querySelectorAll('header *, main *')]
    .filter(own => [...own.childNodes].some(node => node.nodeType === 3 && node.data.trim()))
    .map(own => {
        let behind = own;
        while (getComputedStyle(behind).backgroundColor === 'rgba(0, 0, 0, 0)') behind = behind.parentElement;
        const style = getComputedStyle(own);
        return [style.color, getComputedStyle(behind).backgroundColor, parseFloat(style.fontSize)];
    })"""


@pytest.fixture(scope="module")
def browser():
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet)


@pytest.fixture
def phone(browser, desk):
    """Opens an export. Afterwards it must have asked for nothing but itself."""
    context = browser.new_context(viewport={"width": WIDTH, "height": 640}, has_touch=True, java_script_enabled=False)
    opened, requested = [], []
    context.on("request", lambda request: requested.append(request.url))

    def open_export(*words):
        opened.append(desk.export(f"{words[0]}.html", *words).as_uri())
        page = context.new_page()
        page.goto(opened[-1])
        return page

    yield open_export
    context.close()
    assert requested == opened


def luminance(colour):
    """WCAG 2's relative luminance."""
    shares = [int(part) / 255 for part in re.findall(r"\d+", colour)]
    red, green, blue = (own / 12.92 if own <= 0.04045 else ((own + 0.055) / 1.055) ** 2.4 for own in shares)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@pytest.mark.parametrize("name", ["Katherine Montgomery-Hall, MD", Desk.MARKUP])
def test_a_doctor_finds_her_days_in_two_taps(phone, desk, name):
    service = next(row["service"] for row in desk.rows("people") if row["name"] == name)
    page = phone("roster")
    expect(page.locator(".calendar:visible")).to_have_count(0)
    for words in [service, name]:
        summary = page.locator("summary").get_by_text(words, exact=True)
        assert summary.bounding_box()["height"] >= 44
        summary.tap()

    shown = {}
    for cell in page.locator(".calendar:visible td:has(time)").all():
        if role := re.search("duty|call", cell.inner_text()):
            shown[cell.locator("time").get_attribute("datetime")] = f"on {role[0]}"
    assert shown and shown == {row["date"]: row["role"] for row in desk.rows("roster", "--person", name)}
    assert page.locator("b, script").count() == 0


def test_whether_it_is_a_draft_and_its_age_stay_in_view(phone):
    for month, status in [("2027-01", "draft"), ("2026-12", "published")]:
        page = phone("roster", month)
        page.locator("summary").last.tap()
        expect(page.locator("header")).to_be_in_viewport(ratio=1)
        expect(page.locator("header")).to_have_text(re.compile(f"{status} Made Tue 15 Dec 2026"))


@pytest.mark.parametrize("subject", PAGES)
@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_all_of_it_fits_and_reads(phone, subject, scheme):
    page = phone(subject)
    page.emulate_media(color_scheme=scheme)
    page.evaluate("document.querySelectorAll('details').forEach(own => own.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") == WIDTH
    background = page.evaluate("getComputedStyle(document.body).backgroundColor")
    assert (luminance(background) < 0.5) == (scheme == "dark")
    for colour, behind, size in page.evaluate(TEXTS):
        darker, lighter = sorted([luminance(colour), luminance(behind)])
        assert (lighter + 0.05) / (darker + 0.05) >= 4.5 and size >= 12


@pytest.mark.parametrize(("subject", "most"), [("plan", 1), ("roster", 12), ("day", 1)])
def test_it_prints_whole_with_its_title_on_every_page(phone, desk, subject, most):
    path = desk.folder / f"{subject}-page.pdf"
    phone(subject).pdf(path=path, prefer_css_page_size=True)
    pages = printed.pages(path)
    assert 1 <= len(pages) <= most
    assert all(page.count(PAGES[subject]) == 1 and page.smallest_type >= 8.5 for page in pages)
    for row in desk.rows(subject):
        assert any(page.count(row.get("name", row["service"])) for page in pages)
