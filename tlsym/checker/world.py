"""Lines to try a statement on: the data as given, and everything else sampled."""

import random
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property

from tlsym.checker import course
from tlsym.checker.algebra import key, rebuilt
from tlsym.checker.course import Route
from tlsym.checker.operations import OPERATIONS, constant
from tlsym.checker.rough import Number, Rough, apply, equal, mp
from tlsym.notation.tree import Name, Node, Tree, names

SAMPLES, WIDE_SAMPLES = 3, 12
CONSTANTS = {"j", "π", "e", "∞", course.PHASES}

# Whole-line values that make a passive line with |γl| near 1, where no approximation passes for exact.
_PER_LENGTH = {"r": (0.8, 2), course.REACTANCE: (2.4, 4), "g": (0.06, 0.15), "b": (0.25, 0.45)}
_PER_LENGTH |= {"α": (0.2, 0.5), "β": (0.8, 1.3)}
_REAL = {"l": (1.5, 2.8), "f": (0.4, 0.7), "t": (0.2, 0.9), "V_rated": (2.1, 2.9), "GMD": (3, 6)}
_REAL_NAME = re.compile(r"[θφδψρεµαβλωτ].*|[RXPQDLCrlt]_.*|[PQ]|Δ[xt]|GM[DR].*|.*#radius")
_SIBLINGS = (("α", "β"), ("r", course.REACTANCE), ("g", "b"))
_MAX_DEPTH, _MAX_TERMS, _MAX_REMEMBERED = 3, 40, 5000


class Beyond(ArithmeticError):
    """Something that the checker does not work out."""


@dataclass
class World:
    """A model of the line, the data given for it, and the student's own definitions."""

    model: str
    definitions: Mapping[str, Tree] = field(default_factory=dict)
    data: Sequence[Route] = ()
    phases: int = 3
    _points: dict[int, "Point"] = field(default_factory=dict)

    @cached_property
    def plan(self) -> dict[str, Tree | None]:
        """How each of the course's symbols is reached; None for those that must be sampled."""
        return _plan(self.model, self.data) if self.data else _general_plan(self.model)

    def route(self, name: str) -> Tree | None:
        """What a name is worked out from, if anything."""
        return None if name in CONSTANTS else self.definitions.get(name) or self.plan.get(name)

    def point(self, sample: int) -> "Point":
        if sample not in self._points:
            self._points[sample] = Point(self, sample)
        return self._points[sample]

    def reached(self, trees: Iterable[Tree]) -> set[str]:
        """All the names on which the trees depend."""
        found: set[str] = set()
        pending = list(trees)
        while pending:
            new = names(pending.pop()) - found - CONSTANTS
            found |= new
            pending += [route for name in new if (route := self.route(name))]
        return found

    def sampled(self, *trees: Tree) -> set[str]:
        """The names behind the trees that have no value of their own."""
        return {name for name in self.reached(trees) if not self.route(name)}

    def unknowns(self, *trees: Tree) -> set[str]:
        """The names behind the trees that are neither the course's nor defined."""
        return {name for name in self.sampled(*trees) if name not in self.plan}

    def fixes(self, tree: Tree) -> bool:
        """Whether the tree has the same value however the sampled quantities fall."""
        return equal(self.point(0).evaluate(tree).value, self.point(1).evaluate(tree).value)

    def believing(self, beliefs: Mapping[str, Tree], tree: Tree, *, deep: bool = True) -> Tree:
        """The tree with what the student believes put in, also behind its names if `deep`."""
        unfolded: dict[str, Tree] = {}

        def recast(part: Tree) -> Tree:
            if belief := beliefs.get(key(part)):
                return belief
            if not isinstance(part, Name):
                return rebuilt(part, recast)
            if part.text not in unfolded:
                route = self.route(part.text) if deep else None
                unfolded[part.text] = new if route and (new := recast(route)) is not route else part
            return part if unfolded[part.text] == part else unfolded[part.text]

        return recast(tree) if beliefs else tree


def _plan(model: str, data: Sequence[Route] = ()) -> dict[str, Tree | None]:
    """Take the first route that is open, again and again; when none is, sample one more quantity."""
    plan: dict[str, Tree | None] = {}
    waiting = [*data, *course.routes(model)]
    while True:
        route = next((route for route in waiting if route.needs <= plan.keys()), None)
        if (name := route.name if route else _next_free(plan)) is None:
            return plan
        plan[name] = route.tree if route else None
        waiting = [route for route in waiting if route.name != name]


_general_plan = cache(_plan)


def _next_free(plan: Mapping[str, Tree | None]) -> str | None:
    """The next name to sample: the other half of a complex number that is half known, or else the next free."""
    halves = [b if a in plan else a for a, b in _SIBLINGS if (plan.get(a)) or (plan.get(b))]
    if "α" in halves or "β" in halves:
        halves = (
            [] if plan.get("r") and plan.get("g") else halves
        )  # β of a lossless line follows from z and y
    return next((name for name in ("l", "f", *halves, *course.FREE) if name not in plan), None)


@dataclass
class Point:
    """One sample of a world, in which some names may be bound to other values."""

    world: World
    sample: int
    bound: Mapping[str, Rough] = field(default_factory=dict)
    depth: int = 0
    _known: dict[str, Rough] = field(default_factory=dict)
    _remembered: dict[int, tuple[Tree, Rough]] = field(default_factory=dict)

    def binding(self, values: Mapping[str, Rough], cost: int = 1) -> "Point":
        """The same line and load, but for these values."""
        if self.depth + cost > _MAX_DEPTH:
            raise Beyond("its derivatives, integrals and limits are nested too deeply")
        return Point(self.world, self.sample, {**self.bound, **values}, self.depth + cost)

    def value(self, name: str) -> Rough:
        if name in self.bound:
            return self.bound[name]
        if name not in self._known:
            route = self.world.route(name)
            self._known[name] = self.evaluate(route) if route else self._without_route(name)
        return self._known[name]

    def evaluate(self, tree: Tree) -> Rough:
        if isinstance(tree, Name):
            return self.value(tree.text)
        if id(tree) not in self._remembered:
            if len(self._remembered) > _MAX_REMEMBERED:
                self._remembered.clear()
            self._remembered[id(tree)] = (
                tree,
                self._operate(tree) if isinstance(tree, Node) else constant(tree),
            )
        return self._remembered[id(tree)][1]

    def _without_route(self, name: str) -> Rough:
        if name in CONSTANTS:
            values = {"j": mp.j, "π": +mp.pi, "e": +mp.e, "∞": mp.mpf(10) ** 15}
            return Rough(values.get(name, mp.mpf(self.world.phases)))
        origin = self.world.point(self.sample)
        return Rough(self._drawn(name)) if origin is self else origin.value(name)

    def _drawn(self, name: str) -> Number:
        """A value of three digits, which is the same in every run."""
        draw = random.Random(f"{name} {self.sample}").uniform
        if name in _PER_LENGTH or name == "x":
            length = float(abs(self.value("l").value)) or 1
            return _short(draw(0.3, 0.8) * length if name == "x" else draw(*_PER_LENGTH[name]) / length)
        if name in ("n", "N"):
            return mp.mpf(self.sample + 3 + 4 * name.isupper())
        if self.sample >= SAMPLES and name in ("θ", "ψ"):
            return _short(draw(-3, 3))
        if name in _REAL or _REAL_NAME.fullmatch(name):
            return _short(draw(*_REAL.get(name, (0.3, 1.4))))
        if self.sample >= SAMPLES:
            return mp.mpc(_short(draw(-1, 1)), _short(draw(-1, 1)))
        size, lead = {"V_R": (2, 1), "I_R": (0.3, -1)}.get(name, (1, 1))
        return mp.mpc(_short(size * draw(0.7, 1.3)), _short(size * lead * draw(0.1, 0.5)))

    def _operate(self, tree: Node) -> Rough:
        match tree:
            case Node("add", (*terms, Node("dots") | Node("neg", (Node("dots"),)))):
                return self._series([self.evaluate(term) for term in terms])
            case Node("let", (body, Name(variable), value)):
                return self.binding({variable: self.evaluate(value)}, cost=0).evaluate(body)
            case Node("diff", (body, Name(variable), *again)):
                return self._derivative(body, variable, bool(again))
            case Node("integral", (body, Name(variable), lower, upper)):
                return self._integral(body, variable, self.evaluate(lower), self.evaluate(upper))
            case Node("sum", (body, Name(variable), first, last)):
                return self._sum(body, variable, *(self.evaluate(end).value for end in (first, last)))
            case Node("lim", (body, Name(variable), point)):
                return self._limit(body, variable, point)
        if tree.op not in OPERATIONS:
            raise Beyond(_NOT_WORKED_OUT.get(tree.op, "a part of it has no value"))
        return apply(OPERATIONS[tree.op], *map(self.evaluate, tree.args))

    def _series(self, terms: list[Rough]) -> Rough:
        """The terms written, uncertain by as much as the next would be if they went on shrinking alike."""
        total = apply(OPERATIONS["add"], *terms)
        last, before = abs(terms[-1].value), abs(terms[-2].value) if len(terms) > 1 else 0
        return total.widened(float(last * min(last / before, 1) if before else 0))

    def _at(self, body: Tree, variable: str, place: Number, cost: int = 1) -> Rough:
        return self.binding({variable: Rough(place)}, cost).evaluate(body)

    def _derivative(self, body: Tree, variable: str, twice: bool) -> Rough:
        here = self.value(variable).value
        step = mp.mpf("1e-22") * (abs(here) or 1)
        ahead, behind = (self._at(body, variable, here + way * step) for way in (1, -1))
        if twice:
            slope = (ahead.value - 2 * self.evaluate(body).value + behind.value) / step**2
        else:
            slope = (ahead.value - behind.value) / (2 * step)
        scale = abs(slope) + abs(ahead.value) / (abs(here) or 1) ** (1 + twice)
        return Rough(slope).widened(1e-36 * float(scale))

    def _integral(self, body: Tree, variable: str, lower: Rough, upper: Rough) -> Rough:
        def height(place: Number) -> Number:
            with mp.workdps(100):
                return self._at(body, variable, place, _MAX_DEPTH).value

        with mp.workdps(15):
            area, error = mp.quad(
                height, [lower.value, upper.value], maxdegree=3, error=True, method="gauss-legendre"
            )
        if error > 1e-9 * abs(area):
            raise Beyond("its integral does not settle")
        return Rough(area).widened(1e-8 * float(abs(area)))

    def _sum(self, body: Tree, variable: str, first: Number, last: Number) -> Rough:
        """A finite sum, or as much of an endless one as its terms show to matter."""
        if not (mp.isint(first) and mp.isint(last) and 0 <= first <= last):
            raise Beyond("a sum needs whole numbers as its limits")
        places = [first + n for n in range(int(min(last - first + 1, _MAX_TERMS)))]
        terms = [self._at(body, variable, place, _MAX_DEPTH) for place in places]
        total = apply(OPERATIONS["add"], *terms)
        left_out = abs(terms[-1].value) if places[-1] < last else 0
        if left_out > 1e-9 * abs(total.value):
            raise Beyond("its sum does not settle")
        return total.widened(float(left_out)) if left_out else total

    def _limit(self, body: Tree, variable: str, point: Tree) -> Rough:
        centre = 0 if point == Name("∞") else self.evaluate(point).value
        steps = (mp.mpf(10) ** (power if point == Name("∞") else -power) for power in (12, 15))
        near, nearer = (self._at(body, variable, centre + step).value for step in steps)
        if abs(nearer) < abs(near) / 30:
            return Rough(mp.zero)
        if abs(near - nearer) > 1e-6 * abs(nearer):
            raise Beyond("its limit does not settle")
        return Rough(nearer).widened(float(abs(near - nearer)))


_NOT_WORKED_OUT = {
    "dots": "a series must end with its dots, as in 1 + ZY/2 + …",
    "at": "only V(x), I(x), v(x, t) and i(x, t) are functions of place",
    "integral": "an integral needs its limits",
    "d/d": "a derivative needs something to differentiate",
    "det": "only a 2 × 2 matrix has its determinant worked out",
}


def _short(value: float) -> Number:
    return mp.mpf(f"{value:.3g}")
