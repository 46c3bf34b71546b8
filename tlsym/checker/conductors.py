"""Formulas whose left side has a meaning for each arrangement of conductors: L, C, GMR and GMD."""

from collections.abc import Iterator
from functools import cache, partial

from tlsym import theory
from tlsym.checker import course
from tlsym.checker.algebra import substituted
from tlsym.checker.compare import Link, agrees, sides
from tlsym.checker.digits import as_operand
from tlsym.checker.finding import Finding
from tlsym.checker.slips import find_slip
from tlsym.checker.world import CONSTANTS, World
from tlsym.checker.writing import written
from tlsym.notation.tree import Name, Tree, names

_CASES = {  # for each left side: the arrangement, its derivation, and what the result is called there
    "L": (
        ("one phase of a three-phase line, or one wire of two", "line_inductance.equilateral", "L"),
        ("the loop of a two-wire line", "line_inductance.two_wire", "L"),
    ),
    "C": (
        ("one conductor to neutral", "capacitance.two_wire", course.CAPACITANCE),
        ("one wire to the other", "capacitance.two_wire", "C_ab"),
    ),
    "GMR": (
        ("seven strands of radius r", "line_inductance.seven_strands", "GMR"),
        ("a solid wire", "inductance.solid_wire", "r'"),
    ),
    "GMD": (("a transposed line", "geometry.equivalent_spacing", "GMD"),),
    "L_int": (("a round wire", "inductance.internal", "L_int"),),
}
_HEADS = {"D_eq": "GMD", "D_m": "GMD", "D_s": "GMR", "L_a": "L", "C_n": "C", "C_an": "C"}
_SAME = {
    **dict.fromkeys(["D", "GMD", "D_eq", "D_m"], "D_0"), **dict.fromkeys(["GMR", "GMR_L", "D_s"], "r'"),
    **dict.fromkeys(["r", "r_s", "GMR_C"], course.RADIUS), "ε": "ε_0", "µ": "µ_0", "D_ab": "D_12",
    "D_bc": "D_23", "D_ca": "D_31", "D_ac": "D_31", "D_13": "D_31",
}  # fmt: skip
_NEAR = 0.1


def by_arrangement(head: Tree, formula: Tree) -> Finding | None:
    """The finding for a formula in the symbols of a derived one; None if it is about something else."""
    name = _HEADS.get(head.text, head.text) if isinstance(head, Name) else ""
    if name not in _CASES or not names(formula) & {*_SAME, "r'", "D_12", "µ_0"}:
        return None
    world, meant = World("exact"), as_operand(_plainly(formula))
    links = {
        words: Link(derived, meant)
        for words, derived in _arrangements(name)
        if world.sampled(derived) == world.sampled(meant) and names(meant) - CONSTANTS
    }
    for words, link in links.items():
        if agrees(world, link):
            return Finding("holds", f"this is the formula for {words}.", basis="sampled")
    return next(_slips(world, head, links), None)


def _slips(world: World, head: Tree, links: dict[str, Link]) -> Iterator[Finding]:
    """Other stranding would give another GMR, so only a near miss of that is a slip."""
    for words, link in links.items():
        true, found = (abs(side.value) for side in sides(world.point(0), link))
        is_far_gmr = names(link.right) - CONSTANTS == {course.RADIUS} and abs(found / true - 1) > _NEAR
        slip = find_slip(link, world.point(0), partial(_mends, world, link))
        if slip and not is_far_gmr:
            correction = written(head, substituted(slip.mended.right, {"D_0": Name("D")}))
            yield Finding("wrong", f"for {words}, {slip.words.replace('D₀', 'D')}.", slip.kind, correction)


def _mends(world: World, old: Link, new: Link) -> bool:
    return new.left is old.left and agrees(world, new)


def _plainly(formula: Tree) -> Tree:
    return substituted(formula, {name: Name(same) for name, same in _SAME.items()})


@cache
def _arrangements(name: str) -> list[tuple[str, Tree]]:
    found = []
    for words, where, left in _CASES[name]:
        topic, recipe = where.split(".")
        results = dict(map(course.derived, getattr(getattr(theory, topic), recipe)().results))
        found.append((words, _plainly(results[Name(left)])))
    return found
