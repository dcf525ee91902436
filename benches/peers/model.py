"""The model of docs/method.md in NumPy, which the peers share."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Json = dict[str, Any]


@dataclass(frozen=True)
class Costs:
    shift_hours: float
    call: float
    overtime: float
    not_called: float
    idle: float
    threshold: int
    standby: float
    max_hours: float
    uncovered: float
    lend: float

    def of_list(self, listed: Integers | int, called: Integers) -> Floats:
        """standby·y + call·z + not_called·(y − z − threshold)⁺, in money."""
        passed_over = np.maximum(listed - called - self.threshold, 0)
        return np.asarray(self.standby * listed + self.call * called + self.not_called * passed_over, np.float64)


def overtime_and_idle(usage: Json, booked: Floats, capacity: Floats) -> tuple[Floats, Floats]:
    """E[(D − c)⁺ | B] and E[(c − D)⁺ | B] in hours, for bookings B and capacities c that broadcast."""
    empty, unbooked = booked <= 0, usage["unbooked"]
    mu = np.where(empty, unbooked["mu"], usage["intercept"] + usage["slope"] * np.log(np.where(empty, 1, booked)))
    sigma = np.where(empty, unbooked["sigma"], np.sqrt(usage["sigma"] ** 2 + usage["small_day"] ** 2 / (1 + booked)))
    p_work = 1 - np.where(empty, unbooked["p_zero"], usage["p_zero"])
    mean = p_work * np.exp(mu + sigma**2 / 2)
    distance = (mu - np.log(np.maximum(capacity, 1e-300))) / sigma
    overtime = mean * ndtr(distance + sigma) - p_work * capacity * ndtr(distance)
    return overtime, overtime + capacity - mean


def cost_by_people(costs: Costs, usage: Json, booked: Floats, most: int) -> Floats:
    """G(k, B) in money, with k from 0 to `most` along a new first axis."""
    people = np.arange(most + 1, dtype=np.float64).reshape(-1, *[1] * booked.ndim)
    overtime, idle = overtime_and_idle(usage, booked, costs.shift_hours * people)
    short = np.maximum(np.ceil(booked / costs.max_hours) - people, 0)
    return np.asarray(costs.overtime * overtime + costs.idle * idle + costs.uncovered * short, np.float64)
