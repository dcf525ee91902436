"""Times a month with names beside HiGHS, in one run and on the same simulated departments."""

import csv
import json
import statistics
import subprocess
import tempfile
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from datetime import date
from functools import partial
from pathlib import Path

import numpy as np

from model import Costs, Json
from names import DAYS, DayCost, Doctor, IntegerProgram, Month, Place, Rules
from run import HISTORY, output, target_folder, timed

SERVICES = ["Cardiothoracic", "General", "Neuro", "Pediatric"]
SEEDS = [1, 2, 3]
HIGHS_STOPS_AT = 0.0025
OPTIMUM_WITHIN = 0.00005


@dataclass(frozen=True)
class Case:
    sizes: list[int]
    rules: Rules
    costs: dict[str, float] = field(default_factory=dict)


CASES = {
    "ample": Case([12, 22, 8, 6], Rules()),
    "tight": Case([9, 13, 5, 3], Rules(max_in_a_row=5, max_weekends=2)),
    "salaried": Case([10, 18, 6, 4], Rules(unused_shift=2240, max_in_a_row=5, max_weekends=2)),
    "long lists": Case(
        [8, 15, 5, 4],
        Rules(max_in_a_row=4, max_weekends=3, max_listed=8, list_gap=1),
        {"call": 300, "not_called": 200},
    ),
}


def simulated_doctors(sizes: list[int], seed: int) -> list[Doctor]:
    """Specialists can also work in General, and three in ten of its people in a speciality."""
    rng = np.random.default_rng(seed)
    doctors = []
    for service, size in zip(SERVICES, sizes, strict=True):
        for number in range(size):
            doctor = Doctor(f"{service} {number}", service, float(rng.choice([1, 0.8, 0.6], p=[4 / 6, 1 / 6, 1 / 6])))
            if service != "General":
                doctor.also = ["General"]
            elif rng.random() < 0.3:
                doctor.also = [SERVICES[rng.integers(2, 4)]]
            if rng.random() < 0.35:
                doctor.leave = DAYS[rng.integers(28) :][: rng.integers(3, 11)]
            for index in rng.permutation(len(DAYS))[: rng.integers(5)]:
                if DAYS[index] not in doctor.leave:
                    doctor.wishes[DAYS[index]] = "on" if rng.random() < 0.2 else "off"
            doctors.append(doctor)
    return doctors


class Department:
    """The sample's hours without its rooms, which the integer program does not price."""

    def __init__(self, program: Path, folder: Path, case: Case, doctors: list[Doctor]) -> None:
        self.command: list[str | Path] = [program, "-d", folder / "simulated.callboard", "--today", "2026-12-15"]
        self.folder = folder
        with HISTORY.open(encoding="utf-8") as history:
            self.load(row[:4] for row in csv.reader(history))
        people = [[one.name, one.service, one.fte, ";".join(one.also)] for one in doctors]
        self.load([["name", "service", "fte", "also"], *people])
        self.load([["name", "from", "to"], *([one.name, one.leave[0], one.leave[-1]] for one in doctors if one.leave)])
        self.load([["name", "date", "wish"], *([one.name, *wish] for one in doctors for wish in one.wishes.items())])
        settings = asdict(case.rules) | case.costs | {"holidays": "none"}
        self.run("settings", *(f"{key}={value}" for key, value in settings.items()))

    def load(self, rows: Iterable[Iterable[object]]) -> None:
        with (self.folder / "table.csv").open("w", encoding="utf-8", newline="") as table:
            csv.writer(table).writerows(rows)
        self.run("import", str(self.folder / "table.csv"))

    def run(self, *words: str) -> str:
        """Its warnings of short-staffed days are dropped."""
        command = [*self.command, *words, "--json"]
        return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout

    def places(self) -> list[Place]:
        return [
            Place(name, date.fromisoformat(day["date"]), day["service"], role == "regular")
            for day in json.loads(self.run("roster"))["days"]
            for role in ("regular", "on_call")
            for name in day[role]
        ]


def month_of(plan: Json, case: Case, doctors: list[Doctor]) -> Month:
    costs = Costs(**plan["costs"])
    days = {}
    for day in (day for day in plan["days"] if day["forecast"]):
        cost = DayCost(costs, plan["usage"][day["service"]], day["forecast"], day["available"])
        days[date.fromisoformat(day["date"]), day["service"]] = cost
    return Month(doctors, case.rules, days)


def compare(program: Path, name: str, seed: int) -> tuple[float, float]:
    """Prints one row, and gives our speed over HiGHS's and our share above the optimum.

    Callboard is timed as a whole process, with its fit. HiGHS is handed the finished program.
    """
    case = CASES[name]
    doctors = simulated_doctors(case.sizes, seed)
    with tempfile.TemporaryDirectory() as folder:
        department = Department(program, Path(folder), case, doctors)
        our_time, printed = timed(partial(department.run, "plan"), 5)
        places = department.places()
    plan = json.loads(printed)
    month = month_of(plan, case, doctors)
    integer_program = IntegerProgram(month)
    their_time, _ = timed(partial(integer_program.solve, HIGHS_STOPS_AT), 1)
    optimum = month.total(integer_program.solve(OPTIMUM_WITHIN))
    ours = month.total(places)
    above = ours / optimum - 1
    # The bound is moved by as much as the two integrations of our own roster differ.
    below = 1 - (plan["roster"]["lower_bound"] + ours - plan["roster"]["total_cost"]) / optimum
    speed = their_time / our_time
    print(f"{name:<12}{seed:>5}{our_time:>10.0f}{their_time:>10.0f}{speed:>9.1f}{above:>10.3%}{below:>10.3%}")
    return speed, above


def main() -> None:
    target = target_folder()
    output("cargo", "build", "--quiet", "--release")
    print(f"{'Month':<12}{'Seed':>5}{'ms':>10}{'HiGHS ms':>10}{'× HiGHS':>9}{'above':>10}{'bound':>10}")
    rows = {(name, seed): compare(target / "release" / "callboard", name, seed) for name in CASES for seed in SEEDS}
    speeds, excesses = zip(*(row for (name, _), row in rows.items() if name != "ample"), strict=True)
    print(f"Without ample: {statistics.geometric_mean(speeds):.1f} times as fast, by the geometric mean,")
    print(f"and {statistics.mean(excesses):.3%} above the optimum on average.")


if __name__ == "__main__":
    main()
