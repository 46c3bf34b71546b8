"""Which printed figures are rounded, and by how much."""

from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction

from tlsym.checker.algebra import rebuilt
from tlsym.notation.tree import Figure, J, Node, Tree, children, is_a, names, node, walk
from tlsym.notation.units import Unit


@dataclass(frozen=True)
class Rounded(Figure):
    """A figure that stands for any value within `margin` of it."""

    margin: Fraction = Fraction(0)


def nearly(value: complex, within: float = 1e-9) -> Tree:
    """A computed number, which is right to within a small share of its size."""

    def part(real: float) -> Tree:
        digits, exponent = f"{abs(real):.15e}".split("e")
        figure = Rounded(digits, int(exponent), Fraction(within * abs(value)))
        return node("neg", figure) if real < 0 else figure

    real, imaginary = part(value.real), node("mul", J, part(value.imag))
    return real if not value.imag else imaginary if not value.real else node("add", real, imaginary)


def significant(figure: Figure) -> int:
    """How many digits count; the zeros that end a whole number do not."""
    digits = figure.digits if "." in figure.digits else figure.digits.rstrip("0")
    return len(digits.replace(".", "").lstrip("0"))


def figures(tree: Tree) -> list[Figure]:
    return [part for part in walk(tree) if isinstance(part, Figure)]


def is_measured(tree: Tree) -> bool:
    """Whether the tree holds a figure of the kind that comes from data, unlike the 2 and 4 of a formula."""
    return any(isinstance(part, Unit) or is_a(part, "polar") for part in walk(tree)) or any(
        not figure.is_whole or figure.value > 24 for figure in figures(tree)
    )


def is_literal(tree: Tree) -> bool:
    """Whether the tree is one number, written out: real, rectangular or polar, with any unit."""
    match tree:
        case Figure():
            return True
        case Node("neg" | "unit", (body, *_)):
            return is_literal(body)
        case Node("polar", (magnitude, angle)):
            return is_literal(magnitude) and (is_literal(angle) or any(map(_is_sexagesimal, walk(angle))))
        case Node("mul", factors):
            rest = [factor for factor in factors if factor != J and not _is_power_of_ten(factor)]
            return len(rest) == 1 and is_literal(rest[0])
        case Node("add", (a, b)):
            return (
                is_literal(a) and is_literal(b) and bool(names(a)) != bool(names(b)) and not _is_polar(tree)
            )
    return False


def _is_polar(tree: Tree) -> bool:
    return any(is_a(part, "polar") for part in walk(tree))


def _is_power_of_ten(tree: Tree) -> bool:
    return is_a(tree, "pow") and children(tree)[0] == Figure("10")


def _is_sexagesimal(tree: Tree) -> bool:
    last = children(tree)[-1] if is_a(tree, "add") else tree
    return last is not tree and is_a(last, "div") and children(last)[1] in (Figure("60"), Figure("3600"))


def _rounded(figure: Figure) -> Rounded:
    """The figure with half a unit of its last digit; zeros after the third digit may only hold places."""
    places = 0 if "." in figure.digits else max(len(figure.digits) - max(significant(figure), 3), 0)
    return Rounded(figure.digits, figure.exponent, figure.half_unit * 10**places)


def as_result(literal: Tree) -> Tree:
    """A number that was worked out: each figure is rounded, but for a lone whole digit, as in AD − BC = 1."""
    if not is_measured(literal) and all(figure.value < 10 for figure in figures(literal)):
        return literal
    return _all_rounded(literal)


def _all_rounded(tree: Tree) -> Tree:
    if isinstance(tree, Figure):
        return _rounded(tree)
    if _is_sexagesimal(tree):
        *whole, last = children(tree)
        return node("add", *whole, node("div", _all_rounded(children(last)[0]), children(last)[1]))
    return tree if _is_power_of_ten(tree) else rebuilt(tree, _all_rounded)


def as_operand(tree: Tree, exact: Collection[Figure] = (), worked: Collection[Figure] = ()) -> Tree:
    """An expression to be worked from: a figure is rounded if it is long enough to have been, and is no datum."""

    def is_long(figure: Figure) -> bool:
        return significant(figure) >= (3 if "." in figure.digits or figure in worked else 4)

    def marked(part: Tree, beside_long: bool = False) -> Tree:
        if isinstance(part, Figure):
            is_rounded = is_long(part) or (beside_long and "." in part.digits)
            return _rounded(part) if is_rounded and part not in exact else part
        if is_a(part, "pow"):
            return node("pow", marked(children(part)[0]), children(part)[1])
        if _is_sexagesimal(part):
            return _all_rounded(part)
        beside_long = beside_long or (is_literal(part) and any(map(is_long, figures(part))))
        return rebuilt(part, lambda each: marked(each, beside_long))

    return marked(tree)


def have_same_digits(a: Tree, b: Tree) -> bool:
    """Whether two numbers are written alike and to the same places, so that neither is the other rounded."""
    pattern = [
        [part.half_unit if isinstance(part, Figure) else getattr(part, "op", part) for part in walk(tree)]
        for tree in (a, b)
    ]
    return pattern[0] == pattern[1]


def as_exact(tree: Tree) -> Tree:
    """The tree with no figure rounded."""
    return Figure(tree.digits, tree.exponent) if isinstance(tree, Figure) else rebuilt(tree, as_exact)
