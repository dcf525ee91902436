"""The hidden costs and their bootstrap intervals, in SciPy."""

import csv
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

from model import Costs, Floats, Json, overtime_and_idle

REPLICATES = 1000
NEEDED = ("booked_hours", "regular", "on_call", "called")


class Logit:
    """Every call that could have been made, in one flat array, less the call that was."""

    def __init__(self, history: Path, usage: Json, costs: Costs) -> None:
        with history.open(encoding="utf-8") as file:
            rows = [row for row in csv.DictReader(file) if all(row[key] for key in NEEDED) and row["on_call"] != "0"]
        booked, regular, listed, called = (np.array([float(row[key]) for row in rows]) for key in NEEDED)
        self.costs = costs
        self.date = np.unique([row["date"] for row in rows], return_inverse=True)[1]
        self.decision = np.repeat(np.arange(len(rows)), listed.astype(int) + 1)
        first = np.searchsorted(self.decision, np.arange(len(rows)))
        option = np.arange(len(self.decision)) - first[self.decision]
        service = np.array([row["service"] for row in rows])[self.decision]
        capacity = costs.shift_hours * (regular[self.decision] + option)
        overtime, idle = np.zeros((2, len(option)))
        for name, law in usage.items():
            own = service == name
            overtime[own], idle[own] = overtime_and_idle(law, booked[self.decision][own], capacity[own])
        passed_over = np.maximum(listed[self.decision] - option - costs.threshold, 0)
        features = np.array([passed_over, idle / costs.shift_hours, option + costs.overtime * overtime / costs.call])
        self.features = features - features[:, (first + called.astype(int))[self.decision]]

    def loss(self, weights: Floats, counts: Floats) -> tuple[float, Floats]:
        """Minus the log-likelihood of a mean decision, and its gradient."""
        odds = np.exp(np.minimum(-weights @ self.features, 700))
        totals = np.bincount(self.decision, odds)
        return float(counts @ np.log(totals)), -self.features @ (odds * (counts / totals)[self.decision])

    def fit(self, start: Floats, counts: Floats, free_noise: bool) -> Floats:
        bounds = [(0, None), (0, None), (1e-3, None) if free_noise else (1, 1)]
        result = minimize(self.loss, start, args=(counts / counts.sum(),), jac=True, method="L-BFGS-B", bounds=bounds)
        return np.asarray(result.x, np.float64)

    def estimate(self, free_noise: bool) -> Floats:
        """Rows are the estimate and the ends of its 95% interval; columns are not_called and idle."""
        rng, dates = np.random.default_rng(1), self.date.max() + 1
        best = self.fit(np.ones(3), np.ones(len(self.date)), free_noise)
        draws = rng.multinomial(dates, np.full(dates, 1 / dates), REPLICATES).astype(np.float64)
        fits = np.array([best] + [self.fit(best, draw[self.date], free_noise) for draw in draws])
        money = fits[:, :2] / fits[:, 2:] * [self.costs.call, self.costs.call / self.costs.shift_hours]
        return np.vstack([money[0], np.percentile(money[1:], [2.5, 97.5], axis=0)])
