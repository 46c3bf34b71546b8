"""Finding unknowns by trial, where no formula leads to them.

A trial value is carried forward through the relations until it meets one that is already full.
That relation's misfit is the function whose zero is sought: by bisection for one unknown, and by
Newton's method from many starts for two or three.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, islice

import sympy as sp

from tlsym.solver.agreement import EXACT, testable
from tlsym.solver.evaluate import UNDEFINED, value_of
from tlsym.solver.facts import Assumed, Facts, Searched, Worked
from tlsym.solver.propagate import Network
from tlsym.solver.relation import Relation
from tlsym.solver.zeros import Point, bisected, independent, newton


@dataclass(frozen=True)
class Unknown:
    """A variable that may be tried, with its range and a value that is ordinary for it."""

    variable: sp.Symbol
    low: float
    ordinary: float
    high: float

    def at(self, place: float) -> float:
        """A value in the range, in even steps near the ordinary size and growing ones beyond it."""
        start, end = self._stretched(self.low), self._stretched(self.high)
        return abs(self.ordinary) / 10 * math.sinh(start + place * (end - start))

    def place_of(self, value: float) -> float:
        start, end = self._stretched(self.low), self._stretched(self.high)
        return (self._stretched(value) - start) / (end - start)

    def _stretched(self, value: float) -> float:
        return math.asinh(10 * value / abs(self.ordinary))


@dataclass(frozen=True)
class Trial:
    """Unknowns, the steps that carry them forward, and the relations that they must then satisfy."""

    facts: Facts
    unknowns: tuple[Unknown, ...]
    route: dict[sp.Symbol, Worked]
    conditions: tuple[Relation, ...]

    @property
    def inputs(self) -> set[sp.Symbol]:
        """What was known already, and enters the trial."""
        relations = [*(step.relation for step in self.route.values()), *self.conditions]
        return {
            variable for relation in relations for variable in relation.variables
        } & self.facts.values.keys()

    def misfits(self, point: Point) -> list[float] | None:
        """The real and imaginary misfit of each condition, as shares of its terms; None where a step fails."""
        values = dict(self.facts.values)
        values.update(
            {u.variable: complex(u.at(place)) for u, place in zip(self.unknowns, point, strict=True)}
        )
        try:
            for variable, step in self.route.items():
                values[variable] = value = value_of(step.formula, values)
                if variable.is_real and abs(value.imag) > EXACT * abs(value):
                    return None
            shares = [
                gap / (scale or 1)
                for gap, scale in (condition.misfit(values) for condition in self.conditions)
            ]
        except UNDEFINED:
            return None
        return [part for share in shares for part in (share.real, share.imag)]

    def learnt(self, point: Point, bracket: tuple[float, float] | None = None) -> Facts:
        """The facts with the unknowns at this point, and the steps that follow from them."""
        facts, together = self.facts.copy(), tuple(unknown.variable for unknown in self.unknowns)
        origin = Searched(together, self.route, self.conditions, bracket)
        for unknown, place in zip(self.unknowns, point, strict=True):
            facts.learn(unknown.variable, unknown.at(place), origin, self.inputs)
        for variable, step in self.route.items():
            facts.learn(
                variable, value_of(step.formula, facts.values), step, step.relation.variables - {variable}
            )
        return facts


def guessed(network: Network, facts: Facts, unknowns: Sequence[Unknown]) -> Facts | None:
    """The facts that would follow from ordinary values of the unknowns; None if one of them fixes another."""
    for k, unknown in enumerate(unknowns):
        if unknown.variable in facts.values:
            return None
        facts = facts.copy()
        facts.learn(
            unknown.variable, unknown.ordinary * (1 + k / 7), Assumed(unknown.variable, unknown.ordinary)
        )
        facts = network.certain(facts)
    return facts


def _share(relation: Relation, facts: Facts) -> float:
    try:
        gap, scale = relation.misfit(facts.values)
    except UNDEFINED:
        return 0.0
    return abs(gap) / (scale or 1)


def _trial(network: Network, facts: Facts, unknowns: tuple[Unknown, ...]) -> Trial | None:
    """How these unknowns could be found, if they meet as many independent conditions as there are of them."""
    if (guess := guessed(network, facts, unknowns)) is None:
        return None
    failing = [
        r
        for r in testable(network, guess)
        if not r.variables <= facts.values.keys() and _share(r, guess) > EXACT
    ]
    failing.sort(
        key=lambda relation: (relation.rank, not relation.why, len(guess.behind(relation.variables)))
    )
    start = [unknown.place_of(guess.values[unknown.variable].real) for unknown in unknowns]
    chosen: tuple[Relation, ...] = ()
    rank = 0
    for relation in failing:
        behind = (
            guess.behind(v for condition in (*chosen, relation) for v in condition.variables)
            - facts.values.keys()
        )
        route = {
            v: origin for v, origin in guess.origins.items() if v in behind and isinstance(origin, Worked)
        }
        trial = Trial(facts, unknowns, route, (*chosen, relation))
        if (reached := independent(trial.misfits, start)) > rank:
            chosen, rank = trial.conditions, reached
        if rank == len(unknowns):
            return trial
    return None


def solutions(trial: Trial) -> list[Facts]:
    """The facts at each point where the conditions are met."""
    (first, *others) = trial.unknowns
    if not others and (crossings := bisected(trial.misfits)):
        return [trial.learnt([place], (first.at(low), first.at(high))) for place, low, high in crossings]
    return [trial.learnt(point) for point in newton(trial.misfits, len(trial.unknowns))]


def trials(network: Network, facts: Facts, candidates: Sequence[Unknown], most: int = 3) -> Iterator[Trial]:
    """The ways in which unknowns could be found by trial, with as few at once as will do."""
    still = [u for u in candidates if u.variable not in facts.values and u.variable in network.about]
    for number in range(1, most + 1):
        found = (_trial(network, facts, unknowns) for unknowns in combinations(still, number))
        if ways := list(islice(filter(None, found), 3)):
            yield from ways
            return
