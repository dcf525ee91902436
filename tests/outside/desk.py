"""The real program, in a folder of its own."""

import csv
import io
import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

FIRST_NAMES = ["Katherine", "Maximilian", "Oluwaseun", "Wei", "Björn", "Guadalupe", "Ann", "Muhammad"]
LAST_NAMES = ["Montgomery-Hall, MD", "Ng", "Wolfeschlegelstein", "van der Westhuizen, DO", "O'Neil", "Ødegård"]


@dataclass
class Desk:
    PROJECT: ClassVar[Path] = Path(__file__).resolve().parents[2]
    TODAY: ClassVar[str] = "2026-12-15"
    MARKUP: ClassVar[str] = "<b>Kit</b> & </script>"
    LONG_REASON: ClassVar[str] = "Two transplants and a long spine case are expected. " * 9 + "That is all."

    command: list[Path | str]
    folder: Path

    def attempt(self, *words: str, today: str = TODAY) -> subprocess.CompletedProcess[str]:
        command = [*self.command, "--today", today, *words]
        return subprocess.run(
            command, cwd=self.folder, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", timeout=300
        )

    def run(self, *words: str, today: str = TODAY) -> str:
        result = self.attempt(*words, today=today)
        assert result.returncode == 0, result.stderr
        return result.stdout

    def json(self, *words: str) -> Any:
        return json.loads(self.run(*words, "--json"))

    def rows(self, *words: str) -> list[dict[str, str]]:
        return list(csv.DictReader(io.StringIO(self.run("export", *words))))

    def export(self, name: str, *words: str) -> Path:
        self.run("export", *words, "-o", name)
        return self.folder / name

    def import_sample_with_long_names(self) -> None:
        sample = self.PROJECT / "sample_data"
        with (sample / "simulated-people.csv").open(encoding="utf-8") as file:
            old_names = list(dict.fromkeys(row["name"] for row in csv.DictReader(file)))
        new_names = [f"{first} {last}" for first in FIRST_NAMES for last in LAST_NAMES]
        renamed = dict(zip(old_names, [*new_names[:-1], self.MARKUP], strict=True))
        files = []
        for kind in ["history", "people", "leave"]:
            with (sample / f"simulated-{kind}.csv").open(encoding="utf-8") as file:
                rows = [[renamed.get(cell, cell) for cell in row] for row in csv.reader(file)]
            files.append(f"{kind}.csv")
            with (self.folder / files[-1]).open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows(rows)
        self.run("import", *files)
