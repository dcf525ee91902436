"""callboard.exe under Wine. `.ci/windows` builds it and runs these."""

import re
import shlex
import subprocess
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest
from desk import Desk

WINE = ["wine", Desk.PROJECT / "target/x86_64-pc-windows-gnu/release/callboard.exe"]
# Only so that a test that fails also ends.
PATIENCE_SECONDS = 60


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.2)


class Console:
    """Wine's console, in a tmux of its own.

    It claims to understand the codes that move the cursor, and does not. So its picture of the dashboard is garbled,
    and the tests read what was written to it.
    """

    def __init__(self, folder, words, variables):
        self.socket = folder / "tmux"
        self.log = folder / "written"
        self.log.write_text("")
        environment = ["env", "-u", "TERM", "-u", "TERM_PROGRAM", "LC_ALL=C.UTF-8", *variables]
        program = shlex.join(map(str, [*environment, *WINE, *words]))
        start = ["-u", "new", "-d", "-x100", "-y30", "-c", folder, f'{program}; echo "ended with $?"; sleep 600']
        self.tmux(*start, ";", "pipe-pane", f"cat > {shlex.quote(str(self.log))}")

    def tmux(self, *words):
        subprocess.run(["tmux", "-S", self.socket, *words], check=True)

    def written(self):
        return self.log.read_text(encoding="utf-8", errors="replace")

    def shows(self, words):
        """Whatever codes and spaces lie between their letters."""
        wait_until(lambda: words.replace(" ", "") in re.sub(r"\x1b\[[?\d;]*[A-Za-z]|\s", "", self.written()))
        return self

    def press(self, *keys):
        """At a person's pace."""
        for key in keys:
            time.sleep(0.3)
            self.tmux("send-keys", key)
        return self

    def paste(self, text):
        time.sleep(0.3)
        self.tmux("send-keys", "-l", text)
        return self


@pytest.fixture
def windows(tmp_path):
    folder = tmp_path / "Anästhesie und Intensiv"
    folder.mkdir()
    desk = Desk(WINE, folder)
    desk.import_sample_with_long_names()
    return desk


@pytest.fixture
def console():
    consoles = []

    def start(folder, *words, variables=()):
        consoles.append(Console(folder, words, variables))
        return consoles[-1]

    yield start
    for own in consoles:
        own.tmux("kill-server")


def test_import_plan_publish_export_and_undo(windows, program):
    here = Desk([program], windows.folder)
    assert len({row["name"] for row in windows.rows("people")}) == 48
    plan = windows.json("plan")
    assert plan["roster"]["total_cost"] == pytest.approx(here.json("plan")["roster"]["total_cost"], rel=1e-3)

    windows.run("plan", "--publish")
    assert windows.json("plan")["published"]
    assert windows.rows("roster") == here.rows("roster")
    # The second time replaces each file.
    for _ in range(2):
        assert zipfile.ZipFile(windows.export("roster.xlsx", "roster")).testzip() is None
        assert "Björn Ødegård" in windows.export("roster.html", "roster").read_text(encoding="utf-8")
        assert "BEGIN:VEVENT" in windows.export("roster.ics", "roster").read_text(encoding="utf-8")

    assert "Published January 2027" in windows.run("undo")
    assert not windows.json("plan")["published"]
    windows.run("redo")
    assert here.json("plan")["published"]
    assert not list(windows.folder.glob(".callboard-*"))


def test_the_slow_commands_run_and_a_pattern_names_files(windows):
    assert "Nothing changed" in windows.run("import", "*.csv")
    assert windows.json("estimate")["decisions"] > 0
    assert windows.json("backtest")["service_days"] > 0
    assert windows.json("hire")["options"]


def test_a_file_that_another_program_has_open_is_left_as_it_is(windows):
    holding = ["wine", "cmd", "/c", "pause >> plan.csv"]
    with subprocess.Popen(holding, cwd=windows.folder, stdin=subprocess.PIPE):
        wait_until((windows.folder / "plan.csv").exists)
        refused = windows.attempt("export", "plan", "-o", "plan.csv", "--anyway")
    assert refused.returncode == 1 and "another program" in refused.stderr
    assert "General" not in (windows.folder / "plan.csv").read_text()
    assert not list(windows.folder.glob(".callboard-*"))


def test_its_own_export_is_replaced_without_asking(windows):
    for _ in range(2):
        assert windows.attempt("export", "plan", "-o", "again.xlsx").returncode == 0


def test_writers_at_once_all_land(windows):
    keys = ["call", "overtime", "idle", "standby"]
    with ThreadPoolExecutor(len(keys)) as pool:
        list(pool.map(lambda key: windows.run("settings", f"{key}=300"), keys))
    costs = windows.json("plan")["costs"]
    assert [costs[key] for key in keys] == [300] * len(keys)


def test_pasted_text_never_runs_as_keys(windows, console):
    windows.run("call", "General=120", "--save")
    before = windows.rows("log")
    dashboard = console(windows.folder, "--today", Desk.TODAY).shows("Cardiothoracic")
    dashboard.paste("u\ru\rq").press("2").paste("56.5 hours").press("s")
    wait_until(lambda: windows.rows("log") != before)
    dashboard.press("q").shows("ended with 0")
    *earlier, latest = windows.rows("log")
    assert earlier == before and latest["change"].startswith("Saved the call-in")
    assert "56.5" in [row["booked_hours"] for row in windows.rows("history") if row["date"] == "2026-12-16"]


@pytest.mark.parametrize(("variables", "has_braille"), [([], False), (["WT_SESSION=1"], True)])
def test_only_windows_terminal_gets_braille(tmp_path, console, variables, has_braille):
    dashboard = console(tmp_path, variables=variables).shows("Cardiothoracic").press("5").shows("░")
    dashboard.press("q").shows("ended with 0")
    assert any("\u2800" <= symbol <= "\u28ff" for symbol in dashboard.written()) == has_braille


@pytest.mark.parametrize(("words", "message", "code"), [([], "not a Callboard", 1), (["gone.csv"], "nor a file", 2)])
def test_an_error_at_the_start_waits_to_be_read(tmp_path, console, words, message, code):
    (tmp_path / "department.callboard").write_text("not a department")
    window = console(tmp_path, *words).shows("Press Enter to close this window")
    time.sleep(1)
    assert "ended" not in window.shows(message).written()
    window.press("Enter").shows(f"ended with {code}")


def test_a_command_that_fails_does_not_wait(tmp_path, console):
    console(tmp_path, "undo").shows("ended with 1")
