"""Judging one `=` or `≈`, with the units that its bare numbers may be in."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from math import factorial

from tlsym.checker.algebra import places, replaced
from tlsym.checker.compare import Link, agrees, agrees_when_long, agrees_widely, residual, sides
from tlsym.checker.diagnosis import diagnose_algebra, diagnose_number
from tlsym.checker.digits import Rounded, is_literal, is_measured
from tlsym.checker.dimensions import NONE, units_in
from tlsym.checker.finding import Finding
from tlsym.checker.follow import follows
from tlsym.checker.proof import proves
from tlsym.checker.rough import equal
from tlsym.checker.slips import find_slip
from tlsym.checker.working import Working
from tlsym.checker.world import CONSTANTS, World
from tlsym.checker.writing import said
from tlsym.errors import listed
from tlsym.notation.tree import Figure, Name, Tree, children, is_a, names, node, walk
from tlsym.notation.units import Unit, read_unit

FOLLOWS = Finding("wrong", "this is right, given the slip above.", follows=True)
SOMETIMES = Finding(
    "undecided", "this holds for some values of its symbols and not for others; check its signs and roots."
)
_ON_PRINCIPAL_BRANCH = Finding(
    "holds",
    "it gives the principal angle, which is the right one only for an ordinary load.",
    basis="sampled",
)
_LOOSELY_MEANT = {"φ", "δ", "η", "SIL", "V_rated"}
ANGLES = tuple(map(Name, ("φ", "δ", "θ_A", "θ_B")))
_TOO_ROUGH = 0.25


def is_number(tree: Tree) -> bool:
    return not names(tree) - CONSTANTS


def is_bare(tree: Tree) -> bool:
    """Whether figures stand in the tree whose unit has been left out."""
    return not units_in(tree) and (is_number(tree) or is_measured(tree))


def scalings(working: Working, link: Link, units: Sequence[Unit]) -> Iterator[Link]:
    """The link as written, and then with a bare side taken in each unit that the line or the data suggest."""
    yield link
    yield from (replace(link, right=right) for right in _in_units(working, link.right, link.left, units))
    yield from (replace(link, left=left) for left in _in_units(working, link.left, link.right, units))


def _in_units(working: Working, bare: Tree, other: Tree, units: Sequence[Unit]) -> Iterator[Tree]:
    is_arithmetic = is_number(other) and is_bare(other) and not is_a(other, "unit") and not _is_angle(other)
    if is_bare(bare) and not (is_number(bare) and is_arithmetic):
        for unit in dict.fromkeys(_implied_units(working, bare, other, units)):
            if unit.scale != 1:  # the unit goes unnamed, since it was not written
                yield node("unit", bare, unit if unit.symbol == "°" else replace(unit, symbol=""))


def _is_angle(tree: Tree) -> bool:
    return tree in ANGLES or is_a(tree, "arg", "asin", "acos", "atan")


def _implied_units(working: Working, bare: Tree, other: Tree, units: Sequence[Unit]) -> Iterator[Unit]:
    wanted, has = working.dimensions.of_member(other), working.dimensions.of_member(bare)
    if is_number(bare):
        is_angle = is_a(bare, "unit") or _is_angle(bare)
        yield from () if is_angle else units
        yield from [read_unit("°")] * (_is_angle(other) and not is_angle)
        has = NONE
    if (is_number(bare) or Figure("100") in walk(bare)) and (
        other in (Name("η"), Name("regulation")) or "%" in (u.symbol for u in units)
    ):
        yield read_unit("%")
    if wanted is not None and has is not None and wanted != has:
        yield from working.custom.scales(wanted / has)


def holding(working: Working, link: Link, units: Sequence[Unit]) -> tuple[Finding, Link] | None:
    """The finding for a link that is not false, and the link as it must be taken; otherwise None."""
    if _unit_fault(working, link):
        return None
    general, particular = working.world(with_data=False), working.world(with_data=True)
    for scaled in scalings(working, link, units):
        if agrees(general, scaled):
            return _accepted(general, scaled), scaled
        if particular is not general and _agrees_with_data(
            working, particular, stated := working.stated(scaled)
        ):
            return _accepted(particular, stated), scaled
    return None


def _agrees_with_data(working: Working, world: World, link: Link) -> bool:
    """Rounded figures excuse a printed number; they never excuse a formula."""
    return working.agrees_as_worked(world, link) if _has_figures(link) else agrees(world, link)


def _has_figures(link: Link) -> bool:
    return any(is_measured(side) or is_literal(side) for side in (link.left, link.right))


def _accepted(world: World, link: Link) -> Finding:
    if not agrees_widely(world, link):
        is_angle = link.left in ANGLES and link.has("asin", "acos", "atan")
        return _ON_PRINCIPAL_BRANCH if is_angle else SOMETIMES
    if not agrees_when_long(world, link):
        return Finding("undecided", "this holds only for a line shorter than a quarter wavelength.")
    left, right = sides(world.point(0), link)
    if (
        link.relation == "="
        and not link.has("dots")
        and is_literal(link.right)
        and left.spread > _TOO_ROUGH * abs(right.value) > 0
    ):
        return Finding("undecided", "the figures it is worked from have too few digits to decide it.")
    if link.relation != "=" or link.has("dots"):
        remark = "it is right to leading order, but its last term is not that of the series."
        return Finding("holds", remark * _has_idle_term(world, link), basis="to its order")
    if any(isinstance(figure, Rounded) for figure in link.parts):
        return Finding("holds", basis="to the digits printed")
    return Finding(
        "holds", basis="proved" if not world.data and proves(world, link.left, link.right) else "sampled"
    )


def _has_idle_term(world: World, link: Link) -> bool:
    """Whether an approximation such as A ≈ 1 + ZY/4 would be false if it were written as a series."""
    path, total = next(((path, part) for path, part in places(link.right) if is_a(part, "add")), ((), None))
    if total is None or link.has("dots") or world.data or is_number(link.right):
        return False
    leading = replaced(link.right, path, children(total)[0])
    series = replaced(link.right, path, node("add", *children(total), node("dots")))
    return agrees(world, Link(link.left, leading, "≈")) and not agrees(world, Link(link.left, series))


def _unit_fault(working: Working, link: Link) -> str:
    """How the units written disagree. A formula needs no such test: its values will differ."""
    has_bare_figures = any(is_bare(side) and not is_number(side) for side in (link.left, link.right))
    if has_bare_figures or not units_in(link.left, link.right):
        return ""
    fault = working.unlike(link)
    return "" if fault and _has_bare_frequency(working, link) else fault


def _has_bare_frequency(working: Working, link: Link) -> bool:
    """Whether all that the units lack is the hertz of 2π × 50."""
    if Name("π") not in walk(link.left) or not is_number(link.left):
        return False
    lefts = (node(op, link.left, read_unit("Hz")) for op in ("mul", "div"))
    return any(not working.unlike(Link(left, link.right)) for left in lefts)


def unit_finding(working: Working, link: Link) -> Finding | None:
    fault = _unit_fault(working, link)
    return Finding("wrong", f"a unit is wrong: {fault.partition(': ')[2]}.", "unit") if fault else None


def failing(working: Working, link: Link, units: Sequence[Unit]) -> tuple[Finding, Link]:
    """The finding for a link that does not hold, and the link as it was most likely meant."""
    if finding := unit_finding(working, link):
        return finding, link
    world = working.world(with_data=True)
    candidates = list(scalings(working, link, units))
    for scaled in candidates:
        if follows(working, world, working.stated(scaled)):
            return FOLLOWS, scaled
    stated = working.stated(link)
    if (
        _has_figures(link)
        and world.fixes(stated.left)
        and world.fixes(stated.right)
        and (world.data or is_number(link.left) or is_measured(link.right))
    ):
        link = min(candidates, key=lambda scaled: _distance(world, working.stated(scaled)))
        return diagnose_number(working, world, working.stated(link)), link
    return _failing_formula(working, link), link


def _distance(world: World, link: Link) -> float:
    left, right = (abs(side.value) for side in sides(world.point(0), link))
    return float(max(left / right, right / left)) if left and right else 1


def _failing_formula(working: Working, link: Link) -> Finding:
    world = working.world(with_data=False)
    if unknown := _explaining(world, link):
        slip = find_slip(link, world.point(0), lambda mended: agrees(world, mended))
        remark = f" If it is meant as an identity, {slip.words}." if slip else ""
        return Finding(
            "undecided", f"this depends on {_listed(unknown)}, which no earlier line defines.{remark}"
        )
    if _needs_data(working, link):
        return Finding(
            "undecided",
            f"its figures cannot be checked without data for {_listed(_missing_data(working, link))}.",
        )
    finding = diagnose_algebra(working, world, link)
    if finding.slip == "other" and (loose := link.names & _LOOSELY_MEANT):
        return Finding(
            "undecided", f"this is false if {_listed(loose)} is meant as in the course; if not, define it."
        )
    return finding


def _explaining(world: World, link: Link) -> set[str]:
    """The unknown symbols on which the difference between the sides depends."""
    point, other = world.point(0), world.point(1)
    gap = residual(point, link)

    def matters(name: str) -> bool:
        return not equal(gap, residual(point.binding({name: other.value(name)}, cost=0), link))

    unknowns = sorted(world.unknowns(link.left, link.right) - {"Δx"})
    return set(unknowns if len(unknowns) > 8 else filter(matters, unknowns))


def _needs_data(working: Working, link: Link) -> bool:
    """Whether values seem to have been put in for some of the symbols."""
    is_phasor = any(
        isinstance(part, Unit) or (is_a(part, "add") and is_literal(part) and is_measured(part))
        for part in link.parts
    )
    is_value = any(is_number(side) and is_measured(side) for side in (link.left, link.right))
    has_datum = any(isinstance(part, Figure) and not _suits_a_formula(part) for part in link.parts)
    return is_phasor or is_value or (has_datum and bool(working.unlike(link)))


def _suits_a_formula(figure: Figure) -> bool:
    """Whether a figure is like the 0.5, 24 and 720 of a series: a factor of 9!, or a quarter of one."""
    quarters = 4 * figure.value
    return quarters.denominator == 1 and 4 * factorial(9) % (quarters or 1) == 0


def _missing_data(working: Working, link: Link) -> set[str]:
    sampled = working.world(with_data=True).sampled(link.left, link.right)
    whole = {"r": "z", "x#reactance": "z", "g": "y", "b": "y"}
    return {whole.get(name, name) for name in sampled}


def _listed(symbols: Collection[str]) -> str:
    return listed([said(Name(name)) for name in sorted(symbols)[:8]] or ["its symbols"])
