"""Edits suggested by the value that each part of a link would need, were all the rest right."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from tlsym.checker import course
from tlsym.checker.algebra import Path, negated, times, undone
from tlsym.checker.compare import Link
from tlsym.checker.digits import is_literal
from tlsym.checker.edits import HALF_ANGLE, TRIGONOMETRIC, Edit, own, scaled
from tlsym.checker.world import Point
from tlsym.checker.writing import said
from tlsym.notation.tree import ONE, Figure, J, Node, Tree, children, is_a, names, node, walk

_CLOSE = 0.03
#: Factors by which lines go wrong, each tried as it is and as its reciprocal; the earlier are the likelier.
_FACTORS = {
    "j": ("missing_j", "j is missing, or stands where it should not"),
    "2": ("factor", "a factor of 2 is missing or extra"),
    "√3": ("sqrt3", "a factor of √3 is missing or extra, as when line and phase values are mixed"),
    "3": ("factor", "a factor of 3 is missing or extra"),
    "l": (
        "per_length_vs_total",
        "a factor l is missing or extra: a total is mixed up with a value per length",
    ),
    "180/π": ("degrees_radians", "degrees and radians are mixed up"),
    "√(3/2)": ("sqrt3", "√2 and √3 are mixed up"),
    **{f: ("factor", f"a factor of {f} is missing or extra") for f in ("4", "2π", "π", "√2", "√3/2")},
    "√10": ("factor", "a factor of √10 is missing or extra, as when an odd power of ten is halved"),
    "l²": (
        "per_length_vs_total",
        "a factor l² is missing or extra: totals are mixed up with values per length",
    ),
    "1.609344": ("factor", "miles and kilometres are mixed up"),
    **{f"10^{n}": ("factor", "a power of ten is wrong") for n in (1, 2, 3, 4, 5, 6, 9, 12)},
}
_SYMBOL_FACTORS = ("Z_c", "F_1", "F_2", "Z", "Y", "γ", "γl", "ω", "A", "B", "V_R", "I_R")
_TERMS = (
    "1; ZY; Z'Y'; Z; Y; Z²Y; ZY²; Z²Y²; V_R; I_R; V_S; I_S; Z I_R; Y V_R; Y V_S; ZY V_R; ZY I_R; Z²Y I_R; "
    "ZY² V_R; A V_R; B I_R; C V_R; D I_R; D V_S; B I_S; C V_S; A I_S; Z_c I_R; V_R/Z_c; BC; AD; α; β; r; g; "
    "R; X; ωL"
)


@dataclass(frozen=True)
class Place:
    """A part of the link, the value that it has, and the one that it needs."""

    path: Path
    part: Tree
    parent: Tree
    has: complex
    needs: complex

    @property
    def siblings(self) -> list[Tree]:
        return [each for n, each in enumerate(children(self.parent)) if n != self.path[-1]]

    @property
    def is_angle(self) -> bool:
        return is_a(self.parent, *TRIGONOMETRIC) or (is_a(self.parent, "polar") and self.path[-1] == 1)

    def rescaled(self, text: str, value: complex, within: float) -> Iterator[Tree]:
        """The part times a factor, or over it, if that gives it the value it needs."""
        if _close(self.needs / self.has, value, within):
            yield scaled(self.part, own(text))
        if _close(self.has / self.needs, value, within):
            yield scaled(self.part, node("div", ONE, own(text)))


def reckoned(link: Link, point: Point) -> Iterator[Edit]:
    """The edits that come near to making the link true at one point."""
    in_course = bool(link.names - {"j", "π"}) and bool(link.names & course.symbols())
    is_formula = in_course and not is_literal(link.right)
    factors = _values(point, (text for text in _FACTORS if in_course or "l" not in text))
    symbols = _values(point, _SYMBOL_FACTORS * is_formula)
    terms = _values(point, _TERMS.split("; ") * in_course)
    for place in needs(link, point):
        if is_a(place.parent, "add") and abs(place.needs) < _CLOSE * abs(place.has):
            words = f"the term {said(place.part)} should not be there"
            yield Edit(6, "extra_term", words, place.path[:-1], node("add", *place.siblings))
        if place.has and place.needs:
            yield from (*_signs(place), *_factors(place, factors), *_reciprocals(place))
            yield from (*_numbers(place), *_symbols(place, symbols)) if is_formula else ()
            yield from _terms(place, terms, is_formula)


def _values(point: Point, texts: Iterable[str]) -> dict[str, complex]:
    values = {}
    for text in texts:
        with suppress(ArithmeticError):
            values[text] = complex(point.evaluate(own(text)).value)
    return {text: value for text, value in values.items() if value}


def needs(link: Link, point: Point) -> Iterator[Place]:
    """What each part would have to be, found by undoing one operation at a time from each side."""
    whole = node("link", link.left, link.right)
    pending: list[tuple[Path, Node, Tree]] = [((0,), whole, link.right), ((1,), whole, link.left)]
    while pending:
        path, parent, wanted = pending.pop()
        part = parent.args[path[-1]]
        with suppress(ArithmeticError):
            yield Place(path, part, parent, *(complex(point.evaluate(tree).value) for tree in (part, wanted)))
        if isinstance(part, Node):
            inner = ((n, undone(part, n, wanted)) for n in range(len(part.args)))
            pending += [((*path, n), part, tree) for n, tree in inner if tree]


def _close(a: complex, b: complex, within: float = _CLOSE) -> bool:
    return abs(a - b) <= within * abs(b)


def _signs(place: Place) -> Iterator[Edit]:
    part, parent = place.part, place.parent
    if _close(place.needs, -place.has) and not is_a(parent, "neg"):
        is_turn = place.is_angle or (is_a(parent, "unit") and said(children(parent)[1]) == "°")
        what = "an angle" if is_turn else said(children(part)[0] if is_a(part, "neg") else part)
        is_term = is_a(parent, "add") or is_a(part, "neg")
        yield Edit(0.4 - 0.2 * is_term, "sign", f"the sign of {what} is wrong", place.path, negated(part))
    if place.has.imag and _close(place.needs, place.has.conjugate()) and is_literal(part):
        words = "the sign of an angle, or of an imaginary part, is wrong"
        yield Edit(2.2, "sign", words, place.path, node("conj", part))


def _factors(place: Place, factors: dict[str, complex]) -> Iterator[Edit]:
    for order, (text, value) in enumerate(factors.items()):
        for new in place.rescaled(text, value, _CLOSE):
            kind, words = HALF_ANGLE if text == "2" and place.is_angle else _FACTORS[text]
            cancels = len(list(walk(new))) < len(list(walk(place.part)))
            yield Edit(
                2.3 + order / 20 - cancels / 50 - (kind == "degrees_radians") / 4,
                kind,
                words,
                place.path,
                new,
            )


def _reciprocals(place: Place) -> Iterator[Edit]:
    part, path = place.part, place.path
    if not _close(place.needs, 1 / place.has) or _close(place.has, place.needs):
        return
    if is_a(part, "div"):
        above, below = children(part)
        rank, fault, new = 2.25, "is upside down", below if above == ONE else node("div", below, above)
    elif is_a(place.parent, "mul"):
        rank, fault, path, new = 2.45, "should divide", path[:-1], node("div", times(*place.siblings), part)
    elif is_a(place.parent, "div") and path[-1] == 1:
        rank, fault, path, new = 2.45, "should multiply", path[:-1], times(part, *place.siblings)
    else:
        rank, fault, new = 3, "is upside down", node("div", ONE, part)
    yield Edit(rank, "reciprocal", f"{said(part)} {fault}: its reciprocal is needed", path, new)


def _numbers(place: Place) -> Iterator[Edit]:
    """Another number, to the same decimal places."""
    old, wanted = place.part, place.needs
    if isinstance(old, Figure) and _close(wanted, abs(wanted), 1e-3) and abs(wanted / place.has) < 1000:
        decimals = len(old.digits.partition(".")[2])
        new = replace(old, digits=f"{wanted.real / 10**old.exponent:.{decimals}f}")
        if new.value and new != old:
            size = f" by a factor of {max(new.value / old.value, old.value / new.value)}" * old.is_whole
            yield Edit(2.2, "factor", f"the number {said(old)} is wrong{size}", place.path, new)


def _symbols(place: Place, symbols: dict[str, complex]) -> Iterator[Edit]:
    for text, value in symbols.items():
        for new in place.rescaled(text, value, 1e-6):
            yield Edit(
                4.5, "missing_factor", f"a factor {said(own(text))} is missing or extra", place.path, new
            )


def _terms(place: Place, terms: dict[str, complex], is_formula: bool) -> Iterator[Edit]:
    """A term added to the part, or a correction such as (1 + ZY/4) to multiply it."""
    part, rank, within = place.part, *((4, 1e-7) if is_formula else (6, 2e-3))

    def edit(rank: float, text: str, new: Tree) -> Edit:
        like = f"in {said(own(text))} " * bool(names(own(text)))
        return Edit(rank, "missing_term", f"a term {like}is missing", place.path, new)

    for text, value in terms.items():
        if term := _multiple((place.needs - place.has) / value, own(text), within):
            yield edit(rank, text, node("add", *(children(part) if is_a(part, "add") else [part]), term))
        if text in ("ZY", "Z'Y'") and (
            term := _multiple((place.needs / place.has - 1) / value, own(text), within)
        ):
            yield edit(rank + 0.2, text, times(part, node("add", ONE, term)))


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
