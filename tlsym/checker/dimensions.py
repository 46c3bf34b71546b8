"""The dimensions of expressions, and the units in which a working is being done."""

from dataclasses import dataclass, field

from tlsym.checker import course
from tlsym.checker.digits import is_literal
from tlsym.checker.world import CONSTANTS, World
from tlsym.notation.tree import Name, Node, Tree, children, is_a, names, walk
from tlsym.notation.units import Dimension, Unit, read_unit

NONE = Dimension()
_KEEPING = ("neg", "abs", "conj", "re", "im", "polar", "let", "lim", "sum")
_LIKE = {"α": "β", "C": "Y"}  # under some models these are a plain zero, which shows no dimension
_WORDS = {
    "": "a pure number", "V": "a voltage", "A": "a current", "W": "a power", "Ω": "an impedance",
    "S": "an admittance", "m": "a length", "Ω/m": "an impedance per length", "S/m": "an admittance per length",
    "1/m": "a number per length", "H": "an inductance", "F": "a capacitance", "Hz": "a frequency",
    "H/m": "an inductance per length", "F/m": "a capacitance per length", "m/s": "a speed", "s": "a time",
}  # fmt: skip


class Unlike(ValueError):
    """Quantities of different dimensions have been added or equated."""


def si_symbol(dimension: Dimension | None) -> str | None:
    return next((symbol for symbol in _WORDS if read_unit(symbol).dimension == dimension), None)


def in_words(dimension: Dimension) -> str:
    symbol = si_symbol(dimension)
    return "something else" if symbol is None else _WORDS[symbol]


def units_in(*trees: Tree) -> list[Unit]:
    """The units written, other than those of angles."""
    parts = (part for tree in trees for part in walk(tree))
    return [part for part in parts if isinstance(part, Unit) and part.symbol not in ("°", "rad")]


def last_unit(tree: Tree) -> Unit | None:
    """The unit that closes a member."""
    unit = children(tree)[-1] if is_a(tree, "unit") else None
    return unit if isinstance(unit, Unit) else None


@dataclass
class Dimensions:
    """Works out dimensions in a world without data; None stands for one that cannot be told."""

    world: World
    _known: dict[str, Dimension | None] = field(default_factory=dict)

    def of(self, tree: Tree) -> Dimension | None:
        """The dimension of a tree, or raise Unlike."""
        match tree:
            case Unit():
                return None if tree.dimension.per_unit else tree.dimension
            case Name(name):
                return self._of_name(name)
            case Node("add", terms):
                return self._of_sum(terms)
            case Node("mul" | "unit", factors):
                return _product([(self.of(factor), 1) for factor in factors])
            case Node("div" | "diff", (above, *below)):
                return _product([(self.of(above), 1), *((self.of(each), -1) for each in below)])
            case Node("integral", (body, variable, *_)):
                return _product([(self.of(body), 1), (self.of(variable), 1)])
            case Node("sqrt", (body,)):
                return _product([(self.of(body), 0.5)])
            case Node("pow" | "root" as op, (base, exponent)):
                return self._of_power(base, exponent, op == "root")
            case Node(op, (body, *_)) if op in _KEEPING:
                return self.of(body)
            case Node("dots" | "at"):
                return None
        return NONE

    def _of_name(self, name: str) -> Dimension | None:
        if name in CONSTANTS:
            return NONE
        if name not in self._known:
            route = self.world.route(name)
            if name in course.FREE and name not in self.world.definitions:
                self._known[name] = read_unit(course.FREE[name]).dimension
            elif name in _LIKE:
                self._known[name] = self._of_name(_LIKE[name])
            else:
                self._known[name] = (
                    self.of_member(route, lenient=name in self.world.definitions) if route else None
                )
        return self._known[name]

    def of_member(self, tree: Tree, *, lenient: bool = True) -> Dimension | None:
        """The same, except that a number written without its unit may be anything."""
        if lenient and not units_in(tree) and not names(tree) - CONSTANTS:
            return None
        try:
            return self.of(tree)
        except Unlike:
            return None

    def _of_sum(self, terms: tuple[Tree, ...]) -> Dimension | None:
        told = [self.of(term) for term in terms if units_in(term) or names(term) - CONSTANTS]
        kinds = list(dict.fromkeys(kind for kind in told if kind is not None))
        if len(kinds) > 1:
            raise Unlike(f"{in_words(kinds[0])} is added to {in_words(kinds[1])}")
        return kinds[0] if kinds else None if told else NONE

    def _of_power(self, base: Tree, exponent: Tree, is_root: bool) -> Dimension | None:
        dimension = self.of(base)
        if dimension in (None, NONE) or names(exponent):
            return NONE if dimension == NONE else None
        power = float(self.world.point(0).evaluate(exponent).value.real)
        return _product([(dimension, 1 / power if is_root else power)])


def _product(powers: list[tuple[Dimension | None, float]]) -> Dimension | None:
    total = NONE
    for dimension, power in powers:
        if dimension is None:
            return None
        total *= dimension**power
    return Dimension(*(round(each, 9) for each in vars(total).values()))


@dataclass
class Custom:
    """The units in which the data were written, and so in which a bare number may be meant."""

    length: float = 1.0
    units: dict[Dimension, Unit] = field(default_factory=dict)

    def note(self, tree: Tree) -> None:
        if (unit := last_unit(tree)) and is_literal(tree):
            self.units[unit.dimension] = unit
            if unit.dimension.metre == -1 and "/" in unit.symbol:
                self.length = read_unit("m/" + unit.symbol.split("/")[1]).scale ** -1
            elif unit.symbol in ("km", "mi"):
                self.length = unit.scale

    def scales(self, dimension: Dimension) -> list[Unit]:
        """The unit with this working's length in it, then the one last written; neither has a symbol."""
        by_length = Unit("", self.length**dimension.metre, dimension)
        written = [Unit("", self.units[dimension].scale, dimension)] if dimension in self.units else []
        return [by_length, *written]
