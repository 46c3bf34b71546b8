"""Naming a slip, by finding the smallest change that makes the line true."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from tlsym.checker import course
from tlsym.checker.algebra import Path, negated, places, rebuilt, renamed, replaced, substituted, times, undone
from tlsym.checker.compare import Link
from tlsym.checker.digits import is_literal
from tlsym.checker.world import Point
from tlsym.checker.writing import said
from tlsym.notation.tree import ONE, Figure, J, Name, Node, Tree, children, is_a, names, node

_MAX_PARTS, _CLOSE = 150, 0.03
_TRIGONOMETRIC = ("sin", "cos", "tan", "sinh", "cosh", "tanh")
_FUNCTION_PAIRS = (
    *(("sinh", "cosh", "swap_sinh_cosh"), ("sin", "cos", "swap_sinh_cosh")),
    *((name, name + "h", "trig_for_hyperbolic") for name in ("sin", "cos", "tan")),
    *((name, "tanh", "swap_functions") for name in ("sinh", "cosh")),
    *((name, "tan", "swap_functions") for name in ("sin", "cos")),
    *(("tanh", "coth", "reciprocal"), ("tan", "cot", "reciprocal"), ("re", "im", "swap_functions")),
)
_NAME_PAIRS = "z Z, y Y, F_1 F_2, Z Z', Y Y', Z Y, z y, Z' Y', α β, γ β, γ α, B C, A B, A C, D B, D C, V_S V_R, I_S I_R, x l, ω f, R X, Z Z_c, V_R I_R, V_S I_S, θ_A θ_B, r#radius r'"
#: Factors by which lines go wrong, each tried as it is and as its reciprocal; the earlier are the likelier.
_FACTORS = {
    "j": ("missing_j", "j is missing, or stands where it should not"),
    "2": ("factor", "a factor of 2 is missing or extra"),
    "√3": ("sqrt3", "a factor of √3 is missing or extra, as when line and phase values are mixed"),
    "3": ("factor", "a factor of 3 is missing or extra"),
    "l": ("per_length_vs_total", "a value per length is mixed up with the total: a factor l is missing or extra"),
    "180/π": ("degrees_radians", "degrees and radians are mixed up"),
    "√(3/2)": ("sqrt3", "√2 and √3 are mixed up"),
    **{f: ("factor", f"a factor of {f} is missing or extra") for f in ("4", "2π", "π", "√2", "√3/2")},
    "√10": ("factor", "a factor of √10 is missing or extra: halve the power of ten under a root only when it is even"),
    "l^2": ("per_length_vs_total", "values per length are mixed up with the totals: a factor l² is missing or extra"),
    "1.609344": ("factor", "miles and kilometres are mixed up"),
    **{f"10^{n}": ("factor", "a power of ten is wrong") for n in (1, 2, 3, 4, 5, 6, 9, 12)},
}  # fmt: skip
_SYMBOL_FACTORS = ("Z_c", "F_1", "F_2", "Z", "Y", "γ", "γl", "ω", "A", "B", "V_R", "I_R")
_TERMS = (
    "1; ZY; Z'Y'; Z; Y; Z^2 Y; Z Y^2; Z^2 Y^2; V_R; I_R; V_S; I_S; Z I_R; Y V_R; Y V_S; ZY V_R; ZY I_R; Z^2 Y I_R; Z Y^2 V_R;"
    "A V_R; B I_R; C V_R; D I_R; D V_S; B I_S; C V_S; A I_S; Z_c I_R; V_R/Z_c; BC; AD; α; β; r; g; R; X; ωL"
)


@dataclass(frozen=True)
class Slip:
    """A kind of slip, a sentence about it, and the link with it put right."""

    kind: str
    words: str
    mended: Link
    side: int = 1


@dataclass(frozen=True)
class _Edit:
    rank: float
    kind: str
    words: str
    path: Path
    new: Tree


def find_slip(link: Link, point: Point, is_true: Callable[[Link], bool]) -> Slip | None:
    """The likeliest single change after which the link is true."""
    whole = node("link", link.left, link.right)
    parts = [(path, part) for path, part in places(whole) if path]
    if len(parts) > _MAX_PARTS:
        return None
    edits = [*_swaps(parts), *_by_value(whole, point, link)]
    for edit in sorted(edits, key=lambda edit: (edit.rank + 2.5 * (edit.path[0] == 0), len(edit.path))):
        mended = Link(*children(replaced(whole, edit.path, edit.new)), link.relation)  # type: ignore[call-arg]
        with suppress(ArithmeticError):
            if mended.left != mended.right and is_true(mended):
                return Slip(edit.kind, edit.words, mended, edit.path[0])
    return None


def _swaps(parts: list[tuple[Path, Tree]]) -> Iterator[_Edit]:
    """One function or symbol for another, in one place or all through a side or term."""
    for path, part in parts:
        ops = {each.op for _, each in places(part) if isinstance(each, Node)}
        is_side, head = len(path) == 1, part.op if isinstance(part, Node) else ""
        for a, b, kind in _FUNCTION_PAIRS:
            words = f"{a} and {b} are swapped" if kind != "trig_for_hyperbolic" else f"{a} and {b} are mixed up"
            if head in (a, b):
                yield _Edit(1, kind, words, path, Node(b if head == a else a, children(part)))
            elif is_side and {a, b} <= ops:
                yield _Edit(1, kind, words, path, renamed(part, {a: b, b: a}))
        if is_side:
            yield from _throughout(path, part, ops)
        if isinstance(part, Name) and part.text[0] in "VIS":
            yield _Edit(3, "conjugate", "a complex conjugate is missing, or an angle has the wrong sign", path, node("conj", part))
        if head == "conj":
            yield _Edit(3, "conjugate", "a complex conjugate stands where it should not", path, children(part)[0])
        written = names(part)
        for a, b in (pair.split() for pair in _NAME_PAIRS.split(", ")):
            is_one = isinstance(part, Name) and part.text in (a, b)
            if is_one or (is_side and {a, b} & written) or (head == "mul" and {a, b} <= written):
                pair = f"{said(Name(a))} and {said(Name(b))}"
                kind, words = "swap_symbols", f"{pair} are mixed up"
                if a.upper() == b:
                    kind, words = "per_length_vs_total", f"{words}: the first is per length, the second the total"
                rank = 2 if b not in ("y", "Y") or a == "y" else 2.6
                yield _Edit(rank + 0.2 * (not is_one), kind, words, path, substituted(part, {a: Name(b), b: Name(a)}))


def _throughout(path: Path, side: Tree, ops: set[str]) -> Iterator[_Edit]:
    if ops & set(_TRIGONOMETRIC):
        words = "circular and hyperbolic functions are mixed up"
        for new in (renamed(side, {name: name + "h" for name in _TRIGONOMETRIC[:3]}), _circular(side)):
            yield _Edit(1.8, "trig_for_hyperbolic", words, path, new)
        for factor in ("1/2", "2"):
            halved = _with_arguments(side, _TRIGONOMETRIC, lambda angle, f=factor: _scaled(angle, _own(f)))  # type: ignore[misc]
            yield _Edit(2.4, "half_angle", "a whole angle and a half angle are mixed up", path, halved)
    if "exp" in ops:
        yield _Edit(1.5, "sign", "the signs of the exponents are wrong", path, _with_arguments(side, ("exp",), negated))
    if {"z", "y"} <= names(side):
        totals = substituted(side, {"z": Name("Z"), "y": Name("Y")})
        yield _Edit(2.1, "per_length_vs_total", "z and y are per length, and the totals Z and Y are needed", path, totals)
    if {"Z", "Y"} <= names(side):
        each = substituted(side, {"Z": Name("z"), "Y": Name("y")})
        yield _Edit(2.1, "per_length_vs_total", "Z and Y are totals, and z and y per length are needed", path, each)
    if names(side) - {"j", "π"}:
        yield _Edit(5, "root", "a square root is missing", path, node("sqrt", side))
        yield _Edit(5, "root", "a square is missing", path, children(side)[0] if is_a(side, "sqrt") else node("pow", side, Figure("2")))


def _circular(tree: Tree) -> Tree:
    """Each hyperbolic function as it becomes when its angle is imaginary."""
    tree = rebuilt(tree, _circular)
    if not (isinstance(tree, Node) and tree.op in _TRIGONOMETRIC[3:]):
        return tree
    return Node("cos", tree.args) if tree.op == "cosh" else times(J, Node(tree.op[:-1], tree.args))


def _with_arguments(tree: Tree, functions: tuple[str, ...], change: Callable[[Tree], Tree]) -> Tree:
    if is_a(tree, *functions):
        return rebuilt(tree, change)
    return rebuilt(tree, lambda part: _with_arguments(part, functions, change))


@cache
def _own(text: str) -> Tree:
    return course.read(text)[0][0]


def _scaled(tree: Tree, factor: Tree) -> Tree:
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
        return node("div", _scaled(children(tree)[0], factor), children(tree)[1])
    return times(tree, factor) if names(factor) & {"l", "F_1", "F_2", "V_R", "I_R"} else times(factor, tree)


def _by_value(whole: Node, point: Point, link: Link) -> Iterator[_Edit]:
    """Changes suggested by what each part would have to be, were all the rest right."""
    in_course = bool(link.names & course.symbols()) if link.names - {"j", "π"} else False
    factors = _values(point, [f for f in _FACTORS if in_course or "l" not in f])
    symbolic = in_course and not is_literal(link.right)
    symbols = _values(point, _SYMBOL_FACTORS if in_course else ())
    terms = _values(point, _TERMS.split(";") if in_course else [])
    for path, part, parent, wanted in _wanted(whole):
        with suppress(ArithmeticError):
            has, needs = (complex(point.evaluate(tree).value) for tree in (part, wanted))
            is_angle = is_a(parent, *_TRIGONOMETRIC) or (is_a(parent, "polar") and path[-1] == 1)
            if is_a(parent, "add") and abs(needs) < _CLOSE * abs(has):
                rest = [term for n, term in enumerate(children(parent)) if n != path[-1]]
                yield _Edit(6, "extra_term", f"the term {said(part)} should not be there", path[:-1], node("add", *rest))
            if has and needs:
                yield from _rescalings(path, part, parent, needs / has, factors, is_angle)
                yield from _near_misses(path, part, parent, has, needs, symbolic)
                yield from _omissions(path, part, has, needs, symbols, terms, symbolic)


def _values(point: Point, texts: "list[str] | tuple[str, ...]") -> dict[str, complex]:
    values = {}
    for text in texts:
        with suppress(ArithmeticError):
            values[text] = complex(point.evaluate(_own(text)).value)
    return {text: value for text, value in values.items() if value}


def _wanted(whole: Node) -> Iterator[tuple[Path, Tree, Tree, Tree]]:
    """Each part, its place and its parent, and an expression for the value that would make the link true."""
    pending: list[tuple[Path, Tree, Tree, Tree]] = [((n,), whole.args[n], whole, whole.args[1 - n]) for n in (0, 1)]
    while pending:
        yield (found := pending.pop())
        path, part, _, wanted = found
        for n, argument in enumerate(children(part)):
            if isinstance(part, Node) and (inner := undone(part, n, wanted)):
                pending.append(((*path, n), argument, part, inner))


def _close(a: complex, b: complex, within: float = _CLOSE) -> bool:
    return abs(a - b) <= within * abs(b)


def _rescalings(path: Path, part: Tree, parent: Tree, ratio: complex, factors: dict[str, complex], is_angle: bool) -> Iterator[_Edit]:
    if _close(ratio, -1):
        is_term = is_a(parent, "add") or is_a(part, "neg")
        unsigned = children(part)[0] if is_a(part, "neg") else part
        is_turn = is_angle or (is_a(parent, "unit") and said(children(parent)[1]) == "°")
        words = f"the sign of {'an angle' if is_turn else said(unsigned)} is wrong"
        yield _Edit(0.4 - 0.2 * is_term + 5 * is_a(parent, "neg"), "sign", words, path, negated(part))
    for order, (text, value) in enumerate(factors.items()):
        kind, words = _FACTORS[text]
        if text == "2" and is_angle:
            kind, words = "half_angle", "a whole angle and a half angle are mixed up"
        for target, factor in ((value, _own(text)), (1 / value, node("div", ONE, _own(text)))):
            if _close(ratio, target):
                new = _scaled(part, factor)
                is_tidy = len(list(places(new))) < len(list(places(part)))
                yield _Edit(2.3 + order / 20 - is_tidy / 50 - (kind == "degrees_radians") / 4, kind, words, path, new)


def _near_misses(path: Path, part: Tree, parent: Tree, has: complex, needs: complex, symbolic: bool) -> Iterator[_Edit]:
    """A part upside down, a whole number for another, or a conjugate."""
    if _close(needs, 1 / has) and not _close(has, needs):
        words = f"{said(part)} is upside down: its reciprocal is needed"
        if is_a(part, "div"):
            above, below = children(part)
            yield _Edit(2.25, "reciprocal", words, path, below if above == ONE else node("div", below, above))
        elif is_a(parent, "mul"):
            rest = [factor for n, factor in enumerate(children(parent)) if n != path[-1]]
            yield _Edit(2.45, "reciprocal", f"{said(part)} should divide, not multiply: its reciprocal is needed", path[:-1], node("div", times(*rest), part))
        elif is_a(parent, "div") and path[-1] == 1:
            yield _Edit(2.45, "reciprocal", f"{said(part)} should multiply, not divide: its reciprocal is needed", path[:-1], times(part, children(parent)[0]))
        else:
            yield _Edit(3, "reciprocal", words, path, node("div", ONE, part))
    if isinstance(part, Figure) and symbolic and _close(needs, abs(needs), 1e-3):
        decimals = len(part.digits.partition(".")[2])
        new = type(part)(f"{needs.real / 10**part.exponent:.{decimals}f}", part.exponent, *list(vars(part).values())[2:])
        if new.digits != part.digits and math.log10(abs(needs / has)) < 3:
            ratio = Fraction(new.value / part.value)
            size = f" by a factor of {max(ratio, 1 / ratio)}" if part.is_whole and ratio else ""
            yield _Edit(2.2, "factor", f"the number {said(part)} is wrong{size}", path, new)
    if is_literal(part) and has.imag and _close(needs, has.conjugate()):
        yield _Edit(2.2, "sign", "the sign of an angle, or of an imaginary part, is wrong", path, node("conj", part))


def _omissions(
    path: Path, part: Tree, has: complex, needs: complex, symbols: dict[str, complex], terms: dict[str, complex], symbolic: bool
) -> Iterator[_Edit]:
    """A factor or a term that has been left out."""
    for text, value in symbols.items():
        for target, factor in ((value, _own(text)), (1 / value, node("div", ONE, _own(text)))):
            if symbolic and _close(needs / has, target, 1e-6):
                yield _Edit(4.5, "missing_factor", f"a factor {said(_own(text))} is missing or extra", path, _scaled(part, factor))
    for text, value in terms.items():
        like = f"in {said(_own(text))} " if names(_own(text)) else ""
        is_correction = text.strip() in ("ZY", "Z'Y'")
        for rank, excess in [(4, needs - has)] + [(4.2, needs / has - 1)] * is_correction:
            if term := _multiple(excess / value, _own(text), 1e-7 if symbolic else 2e-3):
                new = node("add", *(children(part) if is_a(part, "add") else [part]), term) if rank == 4 else times(part, node("add", ONE, term))
                yield _Edit(rank + 2 * (not symbolic), "missing_term", f"a term {like}is missing", path, new)


def _multiple(ratio: complex, unit: Tree, within: float) -> Tree | None:
    """The tree times the ratio, if that is a simple fraction, or j times one."""
    for turn, j in ((1, ()), (1j, (J,))):
        size = (ratio / turn).real
        if 1e-3 < abs(size) < 4.5 and _close(size, ratio / turn, within):
            count, below = (round(abs(size)), 1) if abs(size) > 0.75 else (1, round(1 / abs(size)))
            if _close(count / below, abs(size), within) and 720 % below == 0:
                term = times(Figure(str(count)), *j, unit)
                term = node("div", term, Figure(str(below))) if below > 1 else term
                return term if size > 0 else negated(term)
    return None
