"""Whether the two sides of one `=` or `≈` agree."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from tlsym.checker.algebra import ZERO, Path, places, replaced
from tlsym.checker.digits import is_literal
from tlsym.checker.rough import Number, Rough, could_be_equal, mp
from tlsym.checker.world import SAMPLES, WIDE_SAMPLES, Beyond, Point, World
from tlsym.notation.tree import Name, Tree, children, is_a, node, walk

_SMALL, _NEGLIGIBLE, _NEARLY = mp.mpf("1e-6"), 1e-4, 0.02
_OBTUSE, _MAX_SERIES = 2.5, 6
_SIGN_SENSITIVE = (
    "abs",
    "sqrt",
    "root",
    "ln",
    "log",
    "arg",
    "re",
    "im",
    "conj",
    "pow",
    "asin",
    "acos",
    "atan",
)


@dataclass(frozen=True)
class Link:
    """Two members, and the sign between them."""

    left: Tree
    right: Tree
    relation: str = "="

    @cached_property
    def parts(self) -> list[Tree]:
        return [*walk(self.left), *walk(self.right)]

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset(part.text for part in self.parts if isinstance(part, Name))

    def has(self, *ops: str) -> bool:
        return any(is_a(part, *ops) for part in self.parts)

    def believing(self, world: World, beliefs: Mapping[str, Tree], deep: bool = True) -> "Link":
        left, right = (world.believing(beliefs, side, deep=deep) for side in (self.left, self.right))
        return Link(left, right, self.relation)


def agrees(world: World, link: Link) -> bool:
    """Whether the link holds on every sample: exactly, to its digits, or to the order that it claims."""
    return all(_agrees_at(world.point(sample), link) for sample in range(SAMPLES))


def agrees_widely(world: World, link: Link) -> bool:
    """Whether it also holds with phasors in every quadrant, where roots and magnitudes could change sign."""
    is_sensitive = link.has(*_SIGN_SENSITIVE) and any(
        name in ("V_R", "I_R") or name not in world.plan for name in world.sampled(link.left, link.right)
    )
    samples = range(
        SAMPLES, WIDE_SAMPLES if is_sensitive and not link.has("dots") and link.relation == "=" else 0
    )
    return all(_agrees_at(world.point(sample), link) for sample in samples)


def agrees_when_long(world: World, link: Link) -> bool:
    """Whether an identity in βl alone, such as |cos βl| = cos βl, also holds past a quarter wavelength."""
    is_in_angle = "β" in link.names and link.names <= {"β", "l", "x", "j"} and not world.data
    if not (is_in_angle and link.has(*_SIGN_SENSITIVE) and link.relation == "=") or link.has("dots"):
        return True
    length = Rough(_OBTUSE / world.point(0).value("β").value)
    return _agrees_at(world.point(0).binding({"l": length, "x": Rough(0.9 * length.value)}, cost=0), link)


def _agrees_at(point: Point, link: Link) -> bool:
    world = point.world
    if link.has("dots") and not (
        _is_numeric(world, link) and (is_literal(link.left) or is_literal(link.right))
    ):
        return _agrees_to_last_term(point, link)
    if "Δx" in link.names and "Δx" not in world.definitions:
        return _agrees_for_a_thin_slice(point, link)
    left, right = sides(point, link)
    if (is_exact := could_be_equal(left, right)) or link.relation == "=":
        return is_exact
    if _is_numeric(world, link):
        return bool(abs(left.value - right.value) <= _NEARLY * max(abs(left.value), abs(right.value)))
    short, low_loss = shrunk(point, link), _scaled(point, "rg")
    return _agrees_to_leading_order(short, link) or _agrees_to_leading_order(low_loss, link)


def _is_numeric(world: World, link: Link) -> bool:
    return world.fixes(link.left) and world.fixes(link.right)


def sides(point: Point, link: Link) -> tuple[Rough, Rough]:
    """The values of both sides; a number written with one part is taken to have been rounded from two."""
    left, right = point.evaluate(link.left), point.evaluate(link.right)
    value = right.value
    if is_literal(link.right) and len(right.errors) == 1 and not (value.real and value.imag):
        (error,) = right.errors.values()
        right = Rough(value, right.errors | {"other part": 1j * error})
    return left, right


def residual(point: Point, link: Link) -> Number:
    return point.evaluate(link.left).value - point.evaluate(link.right).value


def _scaled(point: Point, which: Iterable[str], factor: Number = _SMALL) -> Point:
    return point.binding({name: Rough(point.value(name).value * factor) for name in which}, cost=0)


def shrunk(point: Point, link: Link, factor: Number = _SMALL) -> Point:
    """The same line made very short, with every unknown symbol made as small."""
    return _scaled(point, {"l", "x"} | point.world.unknowns(link.left, link.right), factor)


def _agrees_to_leading_order(point: Point, link: Link) -> bool:
    left, right = sides(point, link)
    return could_be_equal(left.widened(_NEGLIGIBLE * float(abs(left.value))), right)


def _agrees_to_last_term(point: Point, link: Link) -> bool:
    """Whether what a series leaves out is of higher order than its last term, in γl or in 1/n."""
    if not link.names - {"j", "π", "e"}:
        return could_be_equal(*sides(point, link))
    large = _scaled(point, link.names & {"n", "N"}, 1 / _SMALL)
    limits = (shrunk(point, link), large)[: 1 + bool(large.bound)]
    return any(abs(residual(limit, link)) <= _left_out(limit, link) for limit in limits)


def _left_out(limit: Point, link: Link) -> Number:
    """How far the sides may differ: by far less than any series' last term, or by the next term of one."""
    if sum(is_a(part, "dots") for part in link.parts) > _MAX_SERIES:
        raise Beyond(f"it has more than {_MAX_SERIES} series")
    whole, gap = node("link", link.left, link.right), residual(limit, link)

    def effect(path: Path, terms: tuple[Tree, ...], extra: Tree) -> Number:
        left, right = children(replaced(whole, path, node("add", *terms, extra)))
        return abs(residual(limit, Link(left, right)) - gap)

    lasts, nexts, stated = [], [], []
    for path, part in places(whole):
        *terms, end = children(part) if is_a(part, "add") else (part,)
        if terms and is_a(dots := children(end)[0] if is_a(end, "neg") else end, "dots"):
            before, last = (effect(path, tuple(terms), term) for term in [ZERO, *terms][-2:])
            lasts.append(last)
            nexts.append(last * min(last / before if before else 1, _SMALL))
            stated += [effect(path, tuple(terms), order) for order in children(dots)]
    if stated:  # O(…) names the order of what is left out
        return min(_NEGLIGIBLE * max(lasts), sum(stated) / _NEGLIGIBLE)
    return max(_NEGLIGIBLE * min(lasts, default=0), _NEGLIGIBLE / _SMALL * max(nexts, default=0))


def _agrees_for_a_thin_slice(point: Point, link: Link) -> bool:
    """Whether it holds to first order in Δx; or in the limit, if it has been divided by Δx."""
    thin = _scaled(point, ["Δx"], _SMALL**2)
    divisors = [children(part)[1] for part in link.parts if is_a(part, "div")]
    is_quotient = any(Name("Δx") in (children(each) if is_a(each, "mul") else [each]) for each in divisors)
    scale = max(abs(point.evaluate(side).value) for side in (link.left, link.right))
    return bool(abs(residual(thin, link)) <= _NEGLIGIBLE * scale * (1 if is_quotient else _SMALL**2))
