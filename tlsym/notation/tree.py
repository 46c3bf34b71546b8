"""What was written, as a tree: figures, names and units, joined by operations."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from tlsym.notation.units import Unit


@dataclass(frozen=True)
class Figure:
    """A number as printed: `digits` times ten to the `exponent`."""

    digits: str
    exponent: int = 0

    @property
    def value(self) -> Fraction:
        return Fraction(self.digits) * Fraction(10) ** self.exponent

    @property
    def half_unit(self) -> Fraction:
        """Half a unit of the last digit."""
        return Fraction(10) ** (self.exponent - len(self.digits.partition(".")[2])) / 2

    @property
    def is_whole(self) -> bool:
        return "." not in self.digits and self.exponent == 0


@dataclass(frozen=True)
class Name:
    """A symbol, such as `γ`, `V_R` or `Z'`."""

    text: str


@dataclass(frozen=True)
class Node:
    """An operation on its arguments.

    The operations are `add`, `neg`, `pm`, `mul`, `div`, `pow`, `group` (brackets), `polar` (magnitude, angle),
    `unit` (quantity, unit), `matrix` (of `row`s), `at` (a function's name, its arguments), `diff` (what, by
    what), `integral`, `sum` and `lim` (what, variable, limits), `let` (what, variable, its value), `dots`
    (the order left out, if stated), `above` (the line that this one continues), and the functions by name.
    """

    op: str
    args: tuple["Tree", ...] = ()


Tree = Figure | Name | Unit | Node
J = Name("j")
ONE = Figure("1")


def node(op: str, *args: Tree) -> Node:
    return Node(op, args)


def is_a(tree: object, *ops: str) -> bool:
    return isinstance(tree, Node) and tree.op in ops


def children(tree: Tree) -> tuple[Tree, ...]:
    return tree.args if isinstance(tree, Node) else ()


def product(factors: list[Tree]) -> Tree:
    return Node("mul", tuple(factors)) if len(factors) > 1 else factors[0] if factors else ONE


def walk(tree: Tree) -> Iterator[Tree]:
    """The tree and everything in it, parents first."""
    pending = [tree]
    while pending:
        yield (tree := pending.pop())
        pending.extend(reversed(children(tree)))


def names(tree: Tree) -> set[str]:
    return {part.text for part in walk(tree) if isinstance(part, Name)}


def ungrouped(tree: Tree) -> Tree:
    """The tree without the brackets around it."""
    while is_a(tree, "group"):
        tree = children(tree)[0]
    return tree
