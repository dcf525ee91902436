"""Two ways to plan a month from sampled scenarios, and the yardstick that every plan is held to."""

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.special import ndtr

from model import Costs, Floats, Json, cost_by_people

SCENARIOS = 500
Staffing = tuple[int, int]


def scenarios(service: Json, rng: np.random.Generator) -> Floats:
    """Booked hours, by day and scenario."""
    days = [(day["p_zero"], day["components"][0]["mu"], day["components"][0]["sigma"]) for day in service["forecasts"]]
    p_zero, mu, sigma = np.array(days).T[:, :, None]
    shape = (len(days), SCENARIOS)
    return np.where(rng.random(shape) < p_zero, 0, np.exp(mu + sigma * rng.standard_normal(shape)))


def by_enumeration(costs: Costs, service: Json, booked: Floats) -> list[Staffing]:
    """Every staffing and call in every scenario, with all of a service's days in one array."""
    most = service["available"]
    by_people = cost_by_people(costs, service["usage"], booked, most)
    table = np.full((most + 1, most + 1, len(booked)), np.inf)
    for listed in range(most + 1):
        fees = costs.of_list(listed, np.arange(listed + 1))
        least = by_people[: most + 1 - listed] + fees[0]
        for called in range(1, listed + 1):
            np.minimum(least, by_people[called : called + len(least)] + fees[called], out=least)
        table[listed, : len(least)] = least.mean(axis=-1)
    best = table.reshape(-1, len(booked)).argmin(axis=0)
    return [(int(place % (most + 1)), int(place // (most + 1))) for place in best]


def by_integer_program(costs: Costs, service: Json, booked: Floats) -> list[Staffing]:
    """One program for each day, in HiGHS."""
    by_people = cost_by_people(costs, service["usage"], booked, service["available"])
    return [solve_day(costs, by_people[:, day].T) for day in range(len(booked))]


def solve_day(costs: Costs, by_people: Floats) -> Staffing:
    """Columns are x, y, and for each scenario z, those passed over at a cost, and the unit steps of convex G.

    Only x and y are declared whole: given those, each scenario's best z is whole by itself.
    """
    count, most = by_people.shape[0], by_people.shape[1] - 1
    ones, each = np.ones((count, 1)), sparse.eye_array(count)
    rows = sparse.block_array(
        [
            [ones, None, each, None, -sparse.kron(each, np.ones((1, most)))],  # x + z = the steps taken
            [None, -ones, each, None, None],  # z ≤ y
            [None, ones, -each, -each, None],  # y − z − passed over ≤ threshold
            [ones[:1], ones[:1], None, None, None],  # x + y ≤ available
        ]
    )
    low = np.r_[np.zeros(count), np.full(2 * count + 1, -np.inf)]
    high = np.r_[np.zeros(2 * count), np.full(count, costs.threshold), most]
    prices = np.r_[0, count * costs.standby, np.repeat([costs.call, costs.not_called], count), np.diff(by_people).flat]
    result = milp(
        prices / count,
        constraints=LinearConstraint(rows, low, high),
        bounds=Bounds(0, np.r_[np.full(2 + 2 * count, most), np.ones(count * most)]),
        integrality=np.arange(len(prices)) < 2,
        options={"mip_rel_gap": 0},
    )
    return round(result.x[0]), round(result.x[1])


def true_costs(costs: Costs, service: Json) -> Floats:
    """The expected cost by x, y and day: the midpoint rule on 60,000 cells, with an edge at each jump of G."""
    most, days = service["available"], service["forecasts"]
    edges = np.union1d(np.linspace(-3, 8, 60_001), np.log(costs.max_hours * np.arange(1, 180)))
    booked = np.r_[0, np.exp((edges[1:] + edges[:-1]) / 2)]

    def chances(day: Json) -> Floats:
        bell = day["components"][0]
        cells = (1 - day["p_zero"]) * np.diff(ndtr((edges - bell["mu"]) / bell["sigma"]))
        return np.concatenate([[day["p_zero"]], cells])

    weights = np.array([chances(day) for day in days])
    by_people = cost_by_people(costs, service["usage"], booked, most)
    table = np.full((most + 1, most + 1, len(days)), np.inf)
    for regular in range(most + 1):
        for listed in range(most + 1 - regular):
            fees = costs.of_list(listed, np.arange(listed + 1))
            table[regular, listed] = weights @ (by_people[regular : regular + listed + 1] + fees[:, None]).min(axis=0)
    return table
