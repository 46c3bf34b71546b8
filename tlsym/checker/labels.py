"""Arithmetic in which only some factors carry their units, as in 0.33 Ω/km × 400 = 132 Ω."""

from collections.abc import Iterator

from tlsym.checker.digits import figures, is_literal
from tlsym.checker.dimensions import Dimensions, units_in
from tlsym.checker.links import is_number
from tlsym.notation.tree import Name, Tree, children, is_a, node, walk
from tlsym.notation.units import Unit, read_unit

_HIGHEST_KV = 1500
_LARGEST_PURE = 4  # a smaller factor is a count, √3, A or a power factor, and hides no unit
_LENGTHS = ("km", "mi", "1000 ft", "kft", "ft", "m")


def fully_labelled(member: Tree, result: Tree, dimensions: Dimensions) -> Tree:
    """The member times the one unit that it lacks to be like the result, if a bare factor could carry it."""
    if not (is_number(member) and units_in(member)) or is_literal(member):
        return member
    has, wanted = dimensions.of_member(member), dimensions.of_member(result)
    if has is None or wanted is None or has == wanted:
        return member
    written, hertz = units_in(member, result), read_unit("Hz").dimension
    lacks = [wanted / has * hertz**n for n in ((0, 1, -1) if Name("π") in walk(member) else (0,))]
    for factor, power in _bare_factors(member, 1):
        for unit in _customary(factor, written):
            if unit.dimension**power in lacks:
                return node("unit", member, Unit("", unit.scale**power, wanted / has))
    return member


def _bare_factors(tree: Tree, power: int) -> Iterator[tuple[Tree, int]]:
    """The factors that may have lost a unit, the largest first, each with 1 if it multiplies or −1."""
    if is_a(tree, "mul", "div"):
        parts = [
            (part, -power if n and is_a(tree, "div") else power) for n, part in enumerate(children(tree))
        ]
        for part, way in sorted(parts, key=lambda each: -_size(each[0])):
            yield from _bare_factors(part, way)
    elif is_literal(tree) and _size(tree) > _LARGEST_PURE and not units_in(tree):
        yield tree, power


def _size(tree: Tree) -> float:
    return max((float(figure.value) for figure in figures(tree)), default=0)


def _customary(factor: Tree, written: list[Unit]) -> Iterator[Unit]:
    """One unit for each kind of factor: the line's own length, kilovolts beside megawatts, and otherwise SI."""
    power = read_unit("W").dimension
    is_in_kv = _size(factor) < _HIGHEST_KV and any(u.dimension == power and u.scale == 1e6 for u in written)
    yield from map(read_unit, ("kV" if is_in_kv else "V", "A", "Ω"))
    lengths = (unit.symbol.rpartition("/")[2] for unit in written)
    if length := next((each for each in lengths if each in _LENGTHS), None):
        per_length = [read_unit(f"{above}/{length}") for above in "ΩSHF"]
        yield Unit(length, 1 / per_length[0].scale, read_unit("m").dimension)
        yield from per_length
