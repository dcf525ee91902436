"""Times Callboard beside NumPy, HiGHS and SciPy, in one run and on the same simulated problems."""

import json
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

import numpy as np

from bootstrap import Logit
from model import Costs, Floats, Json
from month import Staffing, by_enumeration, by_integer_program, scenarios, true_costs

ROOT = Path(__file__).resolve().parents[2]
HISTORY = ROOT / "sample_data" / "simulated-history.csv"
Answer = TypeVar("Answer")


def output(*command: str | Path) -> str:
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def target_folder() -> Path:
    return Path(json.loads(output("cargo", "metadata", "--no-deps", "--format-version=1"))["target_directory"])


def read(path: Path) -> Json:
    return dict(json.loads(path.read_text(encoding="utf-8")))


def timed(work: Callable[[], Answer], runs: int) -> tuple[float, Answer]:
    """The median milliseconds, and the last answer."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        answer = work()
        times.append(1e3 * (time.perf_counter() - start))
    return statistics.median(times), answer


def compare_month(target: Path) -> None:
    output("cargo", "bench", "--quiet", "--bench", "month")
    problem = read(target / "tmp" / "month.json")
    costs, services = Costs(**problem["costs"]), problem["services"]
    truth = [table for service in services for table in np.moveaxis(true_costs(costs, service), -1, 0)]
    answers = [day for service in problem["plans"] for day in service]
    ours = [(staffing["regular"], staffing["on_call"]) for staffing, _ in answers]

    def plan(solve: Callable[[Costs, Json, Floats], list[Staffing]]) -> list[Staffing]:
        rng = np.random.default_rng(1)
        return [day for service in services for day in solve(costs, service, scenarios(service, rng))]

    def criterion(name: str) -> float:
        return float(read(target / "criterion" / name / "new" / "estimates.json")["median"]["point_estimate"]) / 1e6

    results = {
        "NumPy enumeration": timed(partial(plan, by_enumeration), 21),
        "HiGHS": timed(partial(plan, by_integer_program), 1),
        "Callboard, one core": (criterion("month-one-core"), ours),
        "Callboard, all cores": (criterion("month-all-cores"), ours),
    }
    print(f"{'Month':<24}{'ms':>10}{'× NumPy':>10}{'days missed':>13}{'above optimum':>15}")
    for name, (taken, staffings) in results.items():
        excess = np.array([table[day] - table.min() for table, day in zip(truth, staffings, strict=True)])
        speed = results["NumPy enumeration"][0] / taken
        print(f"{name:<24}{taken:>10.3f}{speed:>10.3g}{(excess > 0.01).sum():>13}{excess.sum():>15.2f}")
    error = max(abs(cost - table[day]) for (_, cost), table, day in zip(answers, truth, ours, strict=True))
    print(f"Callboard's expected costs are within ${error:.4f} of the yardstick's.\n")


def compare_estimate(program: Path, department: Path) -> None:
    """Callboard is timed as a whole process. SciPy is given the usage laws and the threshold, and only refits."""
    output(program, "-d", department, "import", HISTORY)
    our_time, report = timed(lambda: json.loads(output(program, "-d", department, "estimate", "--json")), 21)
    settings = json.loads(output(program, "-d", department, "plan", "--json"))["costs"]
    logit = Logit(HISTORY, report["usage"], Costs(**settings | {"threshold": report["threshold"]}))
    their_time, (free, _) = timed(lambda: (logit.estimate(free_noise=True), logit.estimate(free_noise=False)), 3)
    ours = np.array([[report[cost][end] for cost in ("not_called", "idle")] for end in ("estimate", "low", "high")])
    print(f"{'Estimate':<24}{'ms':>10}{'× SciPy':>10}   not_called, idle")
    for name, taken, found in [("SciPy", their_time, free), ("Callboard", our_time, ours)]:
        figures = ", ".join(f"{best:.1f} ({low:.0f} to {high:.0f})" for best, low, high in found.T)
        print(f"{name:<24}{taken:>10.1f}{their_time / taken:>10.3g}   {figures}")


def main() -> None:
    target = target_folder()
    compare_month(target)
    output("cargo", "build", "--quiet", "--release")
    with tempfile.TemporaryDirectory() as folder:
        compare_estimate(target / "release" / "callboard", Path(folder) / "simulated.callboard")


if __name__ == "__main__":
    main()
