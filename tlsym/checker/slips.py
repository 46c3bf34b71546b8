"""Naming a slip, by finding the smallest change that makes the line true."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from tlsym.checker.algebra import TWO, Path, negated, places, rebuilt, renamed, replaced, substituted, times
from tlsym.checker.compare import Link
from tlsym.checker.digits import is_literal
from tlsym.checker.edits import HALF_ANGLE, TRIGONOMETRIC, Edit, own, scaled
from tlsym.checker.reckoning import reckoned
from tlsym.checker.world import Point
from tlsym.checker.writing import said
from tlsym.notation.tree import J, Name, Node, Tree, children, is_a, names, node, walk

_MAX_PARTS = 150
_LEFT_SIDE = 2.5  # added to the rank of an edit there, since the right side is the one being worked
_CIRCULAR, _HYPERBOLIC = TRIGONOMETRIC[:3], TRIGONOMETRIC[3:]
_FUNCTION_PAIRS = (
    *(("sinh", "cosh", "swap_sinh_cosh"), ("sin", "cos", "swap_sinh_cosh")),
    *((name, name + "h", "trig_for_hyperbolic") for name in ("sin", "cos", "tan")),
    *((name, "tanh", "swap_functions") for name in ("sinh", "cosh")),
    *((name, "tan", "swap_functions") for name in ("sin", "cos")),
    *(("tanh", "coth", "reciprocal"), ("tan", "cot", "reciprocal"), ("re", "im", "swap_functions")),
)
_NAME_PAIRS = [
    pair.split()
    for pair in [
        "z Z",
        "y Y",
        "F_1 F_2",
        "Z Z'",
        "Y Y'",
        "Z Y",
        "z y",
        "Z' Y'",
        "α β",
        "γ β",
        "γ α",
        "B C",
        "A B",
        "A C",
        "D B",
        "D C",
        "V_S V_R",
        "I_S I_R",
        "x l",
        "ω f",
        "R X",
        "Z Z_c",
        "V_R I_R",
        "V_S I_S",
        "θ_A θ_B",
        "r#radius r'",
    ]
]


@dataclass(frozen=True)
class Slip:
    """A kind of slip, a clause about it, the link with it put right, and the side that was changed."""

    kind: str
    words: str
    mended: Link
    side: int


def find_slip(link: Link, point: Point, is_true: Callable[[Link], bool]) -> Slip | None:
    """The likeliest single change after which the link is true."""
    whole = node("link", link.left, link.right)
    parts = [(path, part) for path, part in places(whole) if path]
    if len(parts) > _MAX_PARTS:
        return None
    swaps = [
        edit for place in parts for edits in (_functions, _symbols, _whole_side) for edit in edits(*place)
    ]
    edits = [*swaps, *reckoned(link, point)]
    for edit in sorted(
        edits, key=lambda edit: (edit.rank + _LEFT_SIDE * (edit.path[0] == 0), len(edit.path))
    ):
        left, right = children(replaced(whole, edit.path, edit.new))
        with suppress(ArithmeticError):
            if (left != right or not is_literal(left)) and is_true(
                mended := Link(left, right, link.relation)
            ):
                return Slip(edit.kind, edit.words, mended, edit.path[0])
    return None


def _operations(tree: Tree) -> set[str]:
    return {part.op for part in walk(tree) if isinstance(part, Node)}


def _functions(path: Path, part: Tree) -> Iterator[Edit]:
    """One function for another, in one place or all through a side."""
    both = _operations(part) if len(path) == 1 else set()
    for a, b, kind in _FUNCTION_PAIRS:
        words = f"{a} and {b} are {'mixed up' if kind == 'trig_for_hyperbolic' else 'swapped'}"
        if is_a(part, a, b):
            yield Edit(1, kind, words, path, Node(b if is_a(part, a) else a, children(part)))
        elif {a, b} <= both:
            yield Edit(1, kind, words, path, renamed(part, {a: b, b: a}))
    if isinstance(part, Name) and part.text[0] in "VIS":
        words = "a complex conjugate is missing, or an angle has the wrong sign"
        yield Edit(3, "conjugate", words, path, node("conj", part))
    if is_a(part, "conj"):
        yield Edit(3, "conjugate", "a complex conjugate stands where it should not", path, children(part)[0])


def _symbols(path: Path, part: Tree) -> Iterator[Edit]:
    """One symbol for another, in one place or all through a side or a term."""
    written, is_one = names(part), isinstance(part, Name)
    for a, b in _NAME_PAIRS:
        if {a, b} & written if is_one or len(path) == 1 else is_a(part, "mul") and {a, b} <= written:
            kind, words = "swap_symbols", f"{said(Name(a))} and {said(Name(b))} are mixed up"
            if a.upper() == b:
                kind, words = "per_length_vs_total", f"{words}: the first is per length, the second the total"
            rank = 2 + 0.6 * (b in "yY" and a != "y") + 0.2 * (not is_one)
            yield Edit(rank, kind, words, path, substituted(part, {a: Name(b), b: Name(a)}))


def _whole_side(path: Path, side: Tree) -> Iterator[Edit]:
    """One slip that was made all through a side."""
    if len(path) > 1:
        return
    if _operations(side) & set(TRIGONOMETRIC):
        words = "circular and hyperbolic functions are mixed up"
        for new in (renamed(side, dict(zip(_CIRCULAR, _HYPERBOLIC, strict=True))), _circular(side)):
            yield Edit(1.8, "trig_for_hyperbolic", words, path, new)
        for factor in ("1/2", "2"):
            yield Edit(
                2.4,
                *HALF_ANGLE,
                path,
                _with_arguments(side, TRIGONOMETRIC, partial(scaled, factor=own(factor))),
            )
    if "exp" in _operations(side):
        yield Edit(
            1.5,
            "sign",
            "the signs of the exponents are wrong",
            path,
            _with_arguments(side, ("exp",), negated),
        )
    for old, words in (
        ("zy", "z and y are per length, and the totals"),
        ("ZY", "Z and Y are totals, and values per length"),
    ):
        if set(old) <= names(side):
            new = substituted(side, {name: Name(name.swapcase()) for name in old})
            yield Edit(2.1, "per_length_vs_total", f"{words} are needed", path, new)
    if names(side) - {"j", "π"}:
        yield Edit(5, "root", "a square root is missing", path, node("sqrt", side))
        squared = children(side)[0] if is_a(side, "sqrt") else node("pow", side, TWO)
        yield Edit(5, "root", "a square is missing", path, squared)


def _circular(tree: Tree) -> Tree:
    """Each hyperbolic function as it becomes when its angle is imaginary."""
    tree = rebuilt(tree, _circular)
    if not (isinstance(tree, Node) and tree.op in _HYPERBOLIC):
        return tree
    return Node("cos", tree.args) if tree.op == "cosh" else times(J, Node(tree.op[:-1], tree.args))


def _with_arguments(tree: Tree, functions: tuple[str, ...], change: Callable[[Tree], Tree]) -> Tree:
    if is_a(tree, *functions):
        return rebuilt(tree, change)
    return rebuilt(tree, lambda part: _with_arguments(part, functions, change))
