"""What Callboard writes, opened in the programs that people open it in."""

import os
from pathlib import Path

import pytest
from desk import Desk


@pytest.fixture(scope="session")
def program():
    return Path(os.environ.get("CALLBOARD", Desk.PROJECT / "target/debug/callboard"))


@pytest.fixture(scope="session")
def desk(program, tmp_path_factory):
    """The simulated sample's 48 people under awkward names, with December published and January a draft."""
    desk = Desk([program], tmp_path_factory.mktemp("department"))
    desk.import_sample_with_long_names()
    desk.run("plan", "2026-12", "--publish", today="2026-11-30")
    desk.run("override", "2027-01-12", "General", "15/2", "--reason", Desk.LONG_REASON)
    desk.run("call", "General=150", "Neuro=9", "--save")
    return desk
