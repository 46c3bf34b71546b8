"""A small change to one place in a link, and the slip that it would undo."""

from dataclasses import dataclass
from functools import cache

from tlsym.checker import course
from tlsym.checker.algebra import Path, times
from tlsym.notation.tree import ONE, Tree, children, is_a, names, node

TRIGONOMETRIC = ("sin", "cos", "tan", "sinh", "cosh", "tanh")
HALF_ANGLE = ("half_angle", "a whole angle and a half angle are mixed up")


@dataclass(frozen=True)
class Edit:
    """Something new for one place. Edits are tried in order of rank, the likeliest slip having the lowest."""

    rank: float
    kind: str
    words: str
    path: Path
    new: Tree


@cache
def own(text: str) -> Tree:
    """An expression of our own."""
    return course.read(text)[0][0]


def scaled(tree: Tree, factor: Tree) -> Tree:
    """The tree times a factor, cancelling what it can."""
    if is_a(factor, "div") and children(factor)[0] == ONE:
        below, factors = children(factor)[1], list(children(tree) if is_a(tree, "mul") else [tree])
        if below in factors:
            factors.remove(below)
            return times(*factors)
        return node("div", tree, below)
    if is_a(tree, "div") and children(tree)[1] == factor:
        return children(tree)[0]
    if is_a(tree, "div"):
        return node("div", scaled(children(tree)[0], factor), children(tree)[1])
    return times(tree, factor) if names(factor) & {"l", "F_1", "F_2", "V_R", "I_R"} else times(factor, tree)
