"""Proving an identity exactly: every function becomes exponentials, and both sides are multiplied out.

A polynomial maps each monomial to its coefficient, and a monomial is a set of (generator, power). What cannot
be rewritten becomes a generator of its own, so a proof may be missed, but none is ever false.
"""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, reduce
from math import factorial

from tlsym.checker import course
from tlsym.checker.algebra import TWO, negated, substituted
from tlsym.checker.world import World
from tlsym.notation.tree import ONE, Figure, J, Name, Node, Tree, is_a, node, walk

Monomial = frozenset[tuple[Hashable, Fraction]]
Polynomial = dict[Monomial, Fraction]
Ratio = tuple[Polynomial, Polynomial]

_UNITY: Polynomial = {frozenset(): Fraction(1)}
_MAX_PRODUCTS, _MAX_POWER = 3000, 12
_POSITIVE = {"l", "β", "f", "π"}
_RIGHT_HALF_PLANE = {"γ", "Z_c"}


class _NoProof(Exception):
    pass


def proves(world: World, left: Tree, right: Tree) -> bool:
    """Whether the two sides are shown to be the same expression, in a world without data."""
    expander = _Expander(world, _primaries(world, left, right))
    try:
        (a, b), (c, d) = expander.ratio(left), expander.ratio(right)
        return expander.times(a, d) == expander.times(c, b)
    except (_NoProof, ZeroDivisionError):
        return False


def _primaries(world: World, *trees: Tree) -> Mapping[str, Tree | None]:
    """The names to keep as generators (None), and those to write in terms of them."""
    written = {part.text for tree in trees for part in walk(tree) if isinstance(part, Name)}
    if written & {"r", "g", "b", "L", "R", "X", "G", course.CAPACITANCE, course.REACTANCE}:
        return {}
    has_parts = world.model == "lossless" or bool(written & {"α", "β"})
    in_parts = {"γ": _route(world.model, "γ", "α", "β"), "β": None} if has_parts else {"γ": None}
    return {**_in_gamma(), "Z_c": None, **in_parts}


@cache
def _in_gamma() -> dict[str, Tree]:
    return {"z": _route("exact", "z", "γ", "Z_c"), "y": _route("exact", "y", "γ", "z")}


def _route(model: str, name: str, *needs: str) -> Tree:
    return next(
        route.tree for route in course.routes(model) if (route.name, route.needs) == (name, set(needs))
    )


def _by_exponentials(function: str, a: Tree) -> Tree | None:
    """The definition of a circular or hyperbolic function."""
    up, down = node("exp", a), node("exp", negated(a))
    h = "h" if function.endswith("h") else ""
    return {
        "cosh": node("div", node("add", up, down), TWO),
        "sinh": node("div", node("add", up, negated(down)), TWO),
        "cos": node("cosh", node("mul", J, a)),
        "sin": node("div", node("sinh", node("mul", J, a)), J),
        "tan" + h: node("div", node("sin" + h, a), node("cos" + h, a)),
        "cot" + h: node("div", node("cos" + h, a), node("sin" + h, a)),
        "sec" + h: node("div", ONE, node("cos" + h, a)),
        "csc" + h: node("div", ONE, node("sin" + h, a)),
    }.get(function)


def _generator(generator: Hashable) -> Ratio:
    return {frozenset({(generator, Fraction(1))}): Fraction(1)}, _UNITY


def _number(value: Fraction) -> Ratio:
    return {frozenset(): value} if value else {}, _UNITY


def _sum(*polynomials: Polynomial) -> Polynomial:
    total: Polynomial = defaultdict(Fraction)
    for polynomial in polynomials:
        for monomial, coefficient in polynomial.items():
            total[monomial] += coefficient
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def _term(powers: Mapping[Hashable, Fraction], coefficient: Fraction) -> Polynomial:
    """One term, with j² = −1."""
    pairs, odd = divmod(powers.get("j", 0), 2)
    monomial = frozenset(
        (generator, power) for generator, power in {**powers, "j": Fraction(odd)}.items() if power
    )
    return {monomial: -coefficient if pairs % 2 else coefficient}


@dataclass
class _Expander:
    world: World
    primaries: Mapping[str, Tree | None]
    products: int = 0
    known: dict[str, Ratio] = field(default_factory=dict)

    def times(self, a: Polynomial, b: Polynomial) -> Polynomial:
        if a == _UNITY or b == _UNITY:
            return b if a == _UNITY else a
        self.products += len(a) * len(b)
        if self.products > _MAX_PRODUCTS or any(
            c.numerator.bit_length() + c.denominator.bit_length() > 2000 for c in a.values()
        ):
            raise _NoProof
        terms = []
        for first, p in a.items():
            for second, q in b.items():
                powers = dict(first)
                for generator, power in second:
                    powers[generator] = powers.get(generator, 0) + power
                terms.append(_term(powers, p * q))
        return _sum(*terms)

    def product(self, a: Ratio, b: Ratio) -> Ratio:
        return self.times(a[0], b[0]), self.times(a[1], b[1])

    def plus(self, a: Ratio, b: Ratio) -> Ratio:
        if a[1] == b[1]:
            return _sum(a[0], b[0]), a[1]
        return _sum(self.times(a[0], b[1]), self.times(b[0], a[1])), self.times(a[1], b[1])

    def inverse(self, ratio: Ratio) -> Ratio:
        above, below = ratio
        if not above:
            raise ZeroDivisionError
        if len(above) > 1:
            return below, above
        ((monomial, coefficient),) = above.items()
        return self.times(below, _term({each: -power for each, power in monomial}, 1 / coefficient)), _UNITY

    def ratio(self, tree: Tree) -> Ratio:
        match tree:
            case Figure():
                return _number(tree.value)
            case Name(name):
                return self.name(name)
            case Node("add", terms):
                return reduce(self.plus, map(self.ratio, terms))
            case Node("mul", factors):
                return reduce(self.product, map(self.ratio, factors))
            case Node("neg", (body,)):
                return self.product(_number(Fraction(-1)), self.ratio(body))
            case Node("div", (above, below)):
                return self.product(self.ratio(above), self.inverse(self.ratio(below)))
            case Node("pow", (base, Node("neg", (exponent,)))):
                return self.inverse(self.ratio(node("pow", base, exponent)))
            case Node("pow", (base, Figure() as n)) if n.is_whole and n.value <= _MAX_POWER:
                return reduce(self.product, [self.ratio(base)] * int(n.value), _number(Fraction(1)))
            case Node("factorial", (Figure() as n,)) if n.is_whole and n.value <= _MAX_POWER:
                return _number(Fraction(factorial(int(n.value))))
            case Node("let", (Name(name), Name(variable), value)) if route := self.world.route(name):
                return self.ratio(substituted(route, {variable: value}))
            case Node("let" | "diff" | "integral" | "lim" | "sum" | "dots" | "unit"):
                raise _NoProof
            case Node(function, (argument,)) if definition := _by_exponentials(function, argument):
                return self.ratio(definition)
            case Node(function, arguments):
                return self.function(function, [self.ratio(argument) for argument in arguments])
        raise _NoProof

    def name(self, name: str) -> Ratio:
        if name not in self.known:
            route = self.primaries.get(name, self.world.route(name))
            is_part = name in ("α", "β") and is_a(route, "re", "im")
            self.known[name] = self.ratio(route) if route and not is_part else _generator(name)
        return self.known[name]

    def function(self, function: str, arguments: list[Ratio]) -> Ratio:
        above, below = arguments[0]
        if function == "exp" and below == _UNITY:
            return _term({("exp", monomial): power for monomial, power in above.items()}, Fraction(1)), _UNITY
        if function == "sqrt" and below == _UNITY and (root := _root(above)):
            return root, _UNITY
        parts = tuple(frozenset(part.items()) for argument in arguments for part in argument)
        return _generator((function, parts))


def _root(square: Polynomial) -> Polynomial | None:
    """The root of γ²l² and its kind: at most one complex factor, whose real part is positive by definition."""
    if list(square.values()) != [1]:
        return None
    (monomial,) = square
    others = [(generator, abs(power)) for generator, power in monomial if generator not in _POSITIVE]
    if others and (len(others) > 1 or others[0][0] not in _RIGHT_HALF_PLANE or others[0][1] != 2):
        return None
    return _term({generator: power / 2 for generator, power in monomial}, Fraction(1))
