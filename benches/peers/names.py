"""A month with names as one integer program for HiGHS, and a plain pricing of any roster."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, timedelta

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.special import ndtr, ndtri

from model import Costs, Floats, Json, cost_by_people

DAYS = [date(2027, 1, 1) + timedelta(day) for day in range(31)]
# Each part of a forecast is integrated at these quantiles.
QUANTILES = (np.arange(4000) + 0.5) / 4000
Terms = dict[int, float]


@dataclass(frozen=True)
class Rules:
    """Callboard's settings of the same names."""

    extra_shift: float = 1440
    unused_shift: float = 0
    wish: float = 200
    lend: float = 100
    max_in_a_row: int = 6
    max_weekends: int = 5
    max_listed: int = 31
    list_gap: int = 0


@dataclass
class Doctor:
    name: str
    service: str
    fte: float
    also: list[str] = field(default_factory=list)
    leave: list[date] = field(default_factory=list)
    wishes: dict[date, str] = field(default_factory=dict)

    def owed(self) -> int:
        return int(17 * self.fte * (len(DAYS) - len(self.leave)) / len(DAYS) + 0.5)


@dataclass(frozen=True)
class Place:
    name: str
    day: date
    service: str
    on_duty: bool


def hours_at_quantiles(part: Json) -> Floats:
    """Of a lognormal, or of a normal that is cut off at 0."""
    mu, sigma = part["mu"], part["sigma"]
    if part["kind"] == "lognormal":
        return np.asarray(np.exp(mu + sigma * ndtri(QUANTILES)))
    cut = ndtr(-mu / sigma)
    return np.asarray(mu + sigma * ndtri(cut + (1 - cut) * QUANTILES))


class DayCost:
    """cost(x, y) of one service-day, as in docs/method.md, by the steps of its three convex parts."""

    def __init__(self, costs: Costs, usage: Json, forecast: Json, most: int) -> None:
        parts = forecast["components"]
        booked = np.concatenate([[0], *map(hours_at_quantiles, parts)])
        shares = np.repeat([part["weight"] for part in parts], len(QUANTILES)) / len(QUANTILES)
        chances = np.r_[forecast["p_zero"], (1 - forecast["p_zero"]) * shares]
        by_people = cost_by_people(costs, usage, booked, most)
        steps = np.diff(by_people, axis=0)
        eager = np.minimum(costs.call - costs.not_called + steps, 0) @ chances
        reluctant = np.minimum(costs.call + steps, 0) @ chances
        self.costs = costs
        self.of_nobody = float(by_people[0] @ chances)
        self.steps: list[Floats] = [steps @ chances - eager, eager - reluctant, reluctant]

    def at(self, duty: int, listed: int) -> float:
        eager = max(listed - self.costs.threshold, 0)
        counts = [duty, duty + eager, duty + listed]
        curves = sum(float(steps[:count].sum()) for steps, count in zip(self.steps, counts, strict=True))
        return self.of_nobody + curves + self.costs.standby * listed + self.costs.not_called * eager


@dataclass
class Month:
    doctors: list[Doctor]
    rules: Rules
    days: dict[tuple[date, str], DayCost]

    def of_one_day(self, doctor: Doctor, day: date, place: Place | None) -> float:
        """What lending and her wish cost, where `None` is a day off."""
        wish = doctor.wishes.get(day)
        is_denied = (wish == "off" and place is not None) or (wish == "on" and not (place and place.on_duty))
        is_lent = place is not None and place.service != doctor.service
        return self.rules.wish * is_denied + self.rules.lend * is_lent

    def total(self, places: list[Place]) -> float:
        counts: dict[tuple[date, str, bool], int] = defaultdict(int)
        for place in places:
            counts[place.day, place.service, place.on_duty] += 1
        total = sum(cost.at(counts[*key, True], counts[*key, False]) for key, cost in self.days.items())
        for doctor in self.doctors:
            hers = {place.day: place for place in places if place.name == doctor.name}
            over = sum(place.on_duty for place in hers.values()) - doctor.owed()
            total += self.rules.extra_shift * max(over, 0) + self.rules.unused_shift * max(-over, 0)
            total += sum(self.of_one_day(doctor, day, hers.get(day)) for day in DAYS)
        return total


class IntegerProgram:
    """One binary for each place that someone could have."""

    def __init__(self, month: Month) -> None:
        self.month = month
        self.prices: list[float] = []
        self.uppers: list[float] = []
        self.binaries: list[int] = []
        self.rows: list[tuple[Terms, float, float]] = []
        self.places: dict[Place, int] = {}
        # A column fixed at 1 carries the constants, so that HiGHS's gap is a share of the whole total.
        self.rows.append(({self.column(month.total([])): 1}, 1, 1))
        for doctor in month.doctors:
            self.add_doctor(doctor)
        by_day = defaultdict(list)
        for place in self.places:
            by_day[place.day, place.service].append(place)
        for key, cost in month.days.items():
            self.add_day(cost, by_day[key])

    def column(self, price: float, upper: float = 1, is_binary: bool = False) -> int:
        self.prices.append(price)
        self.uppers.append(upper)
        self.binaries.append(is_binary)
        return len(self.prices) - 1

    def ones(self, places: list[Place]) -> Terms:
        return {self.places[place]: 1 for place in places}

    def add_doctor(self, doctor: Doctor) -> None:
        month, rules = self.month, self.month.rules
        hers = [
            Place(doctor.name, day, service, on_duty)
            for day, service in month.days
            if day not in doctor.leave and service in [doctor.service, *doctor.also]
            for on_duty in (True, False)
        ]
        for place in hers:
            price = month.of_one_day(doctor, place.day, place) - month.of_one_day(doctor, place.day, None)
            self.places[place] = self.column(price, is_binary=True)
        listed = [place for place in hers if not place.on_duty]
        for among, length, most in [
            (hers, 1, 1),
            (hers, rules.max_in_a_row + 1, rules.max_in_a_row),
            (listed, rules.list_gap + 1, 1),
            (listed, len(DAYS), rules.max_listed),
        ]:
            for first in DAYS[: len(DAYS) - length + 1]:
                run = [place for place in among if 0 <= (place.day - first).days < length]
                self.rows.append((self.ones(run), 0, most))
        # Her duty days fill those that she owes, each of which spares an unused shift, and then extra ones.
        owed = self.column(-rules.unused_shift, doctor.owed())
        extra = self.column(rules.extra_shift, len(DAYS))
        self.rows.append((self.ones([place for place in hers if place.on_duty]) | {owed: -1, extra: -1}, 0, 0))
        weekends = {week: self.column(0, is_binary=True) for week in {day.isocalendar().week for day in DAYS}}
        self.rows.append((dict.fromkeys(weekends.values(), 1), 0, rules.max_weekends))
        for day in (day for day in DAYS if day.weekday() >= 5):
            on_day = self.ones([place for place in hers if place.day == day])
            self.rows.append((on_day | {weekends[day.isocalendar().week]: -1}, -1, 0))

    def add_day(self, cost: DayCost, places: list[Place]) -> None:
        duty = self.ones([place for place in places if place.on_duty])
        listed = self.ones([place for place in places if not place.on_duty])
        for column in listed:
            self.prices[column] += cost.costs.standby
        eager = self.column(cost.costs.not_called, len(listed))
        self.rows.append((listed | {eager: -1}, 0, cost.costs.threshold))
        for counted, steps in zip([duty, duty | {eager: 1}, duty | listed], cost.steps, strict=True):
            self.rows.append((counted | {self.column(step): -1 for step in steps[: len(duty)]}, 0, 0))

    def solve(self, gap: float) -> list[Place]:
        """A roster within that share of the optimum."""
        terms, lowers, uppers = zip(*self.rows, strict=True)
        entries = [(value, row, column) for row, own in enumerate(terms) for column, value in own.items()]
        values, rows, columns = zip(*entries, strict=True)
        matrix = sparse.csr_array((values, (rows, columns)), shape=(len(terms), len(self.prices)))
        found = milp(
            self.prices,
            constraints=LinearConstraint(matrix, lowers, uppers),
            bounds=Bounds(0, self.uppers),
            integrality=self.binaries,
            options={"mip_rel_gap": gap},
        )
        return [place for place, column in self.places.items() if found.x[column] > 0.5]
