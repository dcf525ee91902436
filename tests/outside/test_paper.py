"""Workbooks, as LibreOffice prints them."""

import subprocess
from collections import Counter

import printed
import pytest
from desk import Desk

SMALLEST_TYPE = 8.8
SMALLEST_TYPE_OF_A_TABLE = 8.3


def print_workbook(desk, name, *words):
    workbook = desk.export(f"{name}.xlsx", *words)
    profile = f"-env:UserInstallation={(desk.folder / 'office').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", workbook.name]
    subprocess.run(command, cwd=desk.folder, check=True, capture_output=True, timeout=300)
    return printed.pages(workbook.with_suffix(".pdf"))


def assert_fit_to_pin_up(pages, title, most):
    assert 1 <= len(pages) <= most
    for page in pages:
        assert page.count(title) == 1 and page.count("Made by Callboard on Tue 15 Dec 2026") == 1
        assert page.smallest_type >= SMALLEST_TYPE


def test_a_roster_has_every_name_whole_for_each_of_her_places(desk):
    pages = print_workbook(desk, "roster", "roster")
    assert_fit_to_pin_up(pages, "Roster for January 2027, draft", most=12)
    places = Counter(row["name"] for row in desk.rows("roster"))
    names = {row["name"] for row in desk.rows("people")}
    assert len(names) == 48
    assert {name: sum(page.count(name) for page in pages) for name in names} == {
        name: 1 + places[name] for name in names
    }


def test_one_persons_month_is_one_page(desk):
    name = "Katherine Montgomery-Hall, MD"
    pages = print_workbook(desk, "hers", "roster", "2026-12", "--person", name)
    assert_fit_to_pin_up(pages, f"{name}, December 2026, published", most=1)


def test_a_long_reason_wraps_and_the_calendar_keeps_its_size(desk):
    pages = print_workbook(desk, "plan", "plan", "--reasons")
    assert_fit_to_pin_up(pages, "Staffing for January 2027, draft", most=1)
    assert pages[0].count(Desk.LONG_REASON) == 1


@pytest.mark.parametrize(
    ("words", "title", "most"),
    [
        (["day"], "Call sheet for Wed 16 Dec 2026, draft", 1),
        (["statement", "2026-12"], "Statement for December 2026, provisional", 3),
    ],
)
def test_everyone_is_on_the_call_sheet_and_the_statement(desk, words, title, most):
    pages = print_workbook(desk, words[0], *words)
    assert_fit_to_pin_up(pages, title, most)
    for row in desk.rows(*words):
        assert any(page.count(row["name"]) for page in pages), row["name"]


@pytest.mark.parametrize("subject", ["people", "leave", "log"])
def test_a_plain_table_stays_readable(desk, subject):
    pages = print_workbook(desk, subject, subject)
    assert min(page.smallest_type for page in pages) >= SMALLEST_TYPE_OF_A_TABLE
    for row in desk.rows(subject):
        for words in [row.get(column, "") for column in ["name", "change", "reason"]]:
            assert not words or any(page.count(words) for page in pages), words
