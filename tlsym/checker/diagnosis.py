"""What to say about a link that is false: the slip, where it would be true, and a counter-example."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from tlsym import theory
from tlsym.checker.algebra import ZERO, substituted
from tlsym.checker.compare import Link, agrees, residual, shrunk
from tlsym.checker.digits import figures, is_literal, significant
from tlsym.checker.dimensions import last_unit, si_symbol
from tlsym.checker.finding import Finding
from tlsym.checker.rough import Rough, could_be_equal
from tlsym.checker.slips import find_slip
from tlsym.checker.working import Working
from tlsym.checker.world import World
from tlsym.checker.writing import said, written
from tlsym.documents.model import Math
from tlsym.notation.tree import Name, Tree, is_a, names, node, walk
from tlsym.notation.units import Unit
from tlsym.printing import numbers

_CASES: dict[str, tuple[str, Tree]] = {
    "with no load": ("I_R", ZERO),
    "on a short circuit": ("V_R", ZERO),
    "for a matched load": ("I_R", node("div", Name("V_R"), Name("Z_c"))),
    "for a line without leakage (g = 0)": ("g", ZERO),
    "at the sending end (x = l)": ("x", Name("l")),
}
_ORDINALS = ("leading", "first", "second", "third")
_LUMPED, _SPECIAL_LINES = ("nominal_pi", "nominal_t"), ("short", "end_condenser", "lossless")
_UNEXPLAINED = "the two sides differ, and no single change mends them"
_VAGUE = ("missing_term", "missing_factor", "extra_term", "root")


def diagnose_algebra(working: Working, world: World, link: Link) -> Finding:
    """The finding for a false link between expressions."""
    slip = find_slip(link, world.point(0), lambda mended: agrees(world, mended))
    model, order = (
        _other_model(working, link, with_data=False),
        0 if working.unlike(link) else _order(world, link),
    )
    elsewhere = _true_of(working, model) if model else _to_order(order) if order > 2 else ""
    mended = slip.mended if slip else _by_definition(world, link.left)
    if model and model not in _SPECIAL_LINES and not (slip and slip.kind == "sign"):
        kind, reasons, mended = "wrong_model", [elsewhere], _by_definition(world, link.left) or mended
    elif slip and slip.kind not in _VAGUE:
        kind, reasons = slip.kind, [slip.words, elsewhere and f"as written, {elsewhere}"]
    elif where := elsewhere or next(_cases(world, link), "") or (_to_order(order) if order else ""):
        kind, reasons = slip.kind if slip else "wrong_model", [where, slip.words if slip else ""]
    else:
        kind, reasons = (
            (slip.kind, [slip.words]) if slip else ("other", [working.unlike(link) or _UNEXPLAINED])
        )
    correction = written(mended.left, mended.right, relations=mended.relation) if mended else None
    return Finding("wrong", _sentence(reasons), kind, correction, _counter_example(working, world, link))


def diagnose_number(working: Working, world: World, link: Link) -> Finding:
    """The finding for a false link between values."""
    true, given = (complex(world.point(0).evaluate(side).value) for side in (link.left, link.right))
    kind, words = _numeric_slip(working, world, link, true, given)
    left, value = written(link.left), _like(true, link.right)
    correction = Math(f"{left.latex} = {value.latex}", f"{left.text} = {value.text}")
    other = "" if is_literal(link.right) else f" and the right to {_like(given, link.right).text}"
    return Finding("wrong", f"{words}.", kind, correction, f"The left side comes to {value.text}{other}.")


def _numeric_slip(
    working: Working, world: World, link: Link, true: complex, given: complex
) -> tuple[str, str]:
    def is_true(mended: Link) -> bool:
        return working.agrees_as_worked(world, mended)

    if true.real and true.imag and not given.imag and is_true(replace(link, left=node("abs", link.left))):
        return (
            "magnitude",
            "that is the magnitude alone: give the angle too, or put the left side between bars",
        )
    if model := _other_model(working, link, with_data=True):
        return "wrong_model", _true_of(working, model)
    formula = _by_definition(world, link.left, deep=False)
    if slip := find_slip(replace(link, left=formula.right) if formula else link, world.point(0), is_true):
        source = f"; the figure written is that of {said(slip.mended.left)}"
        return slip.kind, slip.words + source * (slip.side == 0)
    return "arithmetic", _arithmetic(world, link, true, given)


def _sentence(clauses: list[str]) -> str:
    return "; ".join(filter(None, clauses)) + "."


def _by_definition(world: World, left: Tree, deep: bool = True) -> Link | None:
    """The course's own formula for a symbol; with `deep`, the model's A to D are written out in it."""
    route = world.route(left.text) if isinstance(left, Name) else None
    if route is None or (not deep and not names(route) - {"j"}):
        return None
    return Link(left, substituted(route, {name: world.plan[name] or ZERO for name in "ABCD" if deep}))


def _other_model(working: Working, link: Link, with_data: bool) -> str:
    """Another model of the line under which the link is true, if there is one."""
    behind = working.world(with_data=False).reached([link.left, link.right])
    models = (*_LUMPED, "exact", *_SPECIAL_LINES) if behind & set("ABCD") else ("lossless",) * ("r" in behind)
    for name in models:
        with suppress(ArithmeticError):
            if name != working.model and agrees(working.world(model=name, with_data=with_data), link):
                return name
    return ""


def _true_of(working: Working, model: str) -> str:
    here, there = (theory.models.MODELS[name].words for name in (working.model, model))
    return (
        "that is true only for a lossless line"
        if model == "lossless"
        else f"that is {there}, and the model here is {here}"
    )


def _cases(world: World, link: Link) -> Iterator[str]:
    for words, (name, value) in _CASES.items():
        with suppress(ArithmeticError):
            points = [world.point(sample) for sample in range(2)]
            points = [point.binding({name: point.evaluate(value)}, cost=0) for point in points]
            sides = [(point.evaluate(link.left), point.evaluate(link.right)) for point in points]
            if all(left.value and could_be_equal(left, right) for left, right in sides):
                yield f"that is true only {words}"


def _order(world: World, link: Link) -> int:
    """The power of γl with which the link's relative error shrinks."""
    with suppress(ArithmeticError, ValueError):
        points = [shrunk(world.point(0), link, factor) for factor in (1e-3, 1e-4)]
        long, short = (abs(residual(point, link) / point.evaluate(link.left).value) for point in points)
        return max(round(math.log10(long / short)), 0)
    return 0


def _to_order(order: int) -> str:
    if order <= 2:
        return "that is right only to leading order in γl, as for a very short line"
    if order % 2 == 0 and order // 2 <= len(_ORDINALS):
        return f"that is right only to {_ORDINALS[order // 2 - 1]} order in ZY"
    return f"that is right only to order {order - 1} in γl"


def _counter_example(working: Working, world: World, link: Link) -> str:
    point, behind = world.point(0), world.reached([link.left, link.right])
    hidden = {"r", "g", "b", "x#reactance"} if behind & {"z", "y"} else set()
    shown = [name for name in ("z", "y") if name in behind] + sorted(
        world.sampled(link.left, link.right) - hidden
    )

    def value(tree: Tree) -> str:
        unit = si_symbol(working.dimensions.of_member(tree)) or ""
        return numbers.written(complex(point.evaluate(tree).value), unit, polar=False)

    where = ", ".join(f"{said(Name(name))} = {value(Name(name))}" for name in shown[:8])
    sides = f"left side is {value(link.left)} and the right {value(link.right)}."
    return f"With {where}, the {sides}" if where else f"The {sides}"


def _arithmetic(world: World, link: Link, true: complex, given: complex) -> str:
    """Which part of the number is out."""
    point = world.point(0)
    right: Rough = point.evaluate(link.right)
    if abs(true - given) < min(4 * right.spread, 0.01 * abs(true)):
        return "the arithmetic is out in the last digit; round less along the way"
    is_polar = any(is_a(part, "polar") for part in walk(link.right))
    labels = ("magnitude", "angle") if is_polar else ("real part", "imaginary part")
    for part, (good, bad) in zip(
        ("abs", "arg") if is_polar else ("re", "im"), (labels, labels[::-1]), strict=True
    ):
        sides = (point.evaluate(node(part, side)) for side in (link.left, link.right))
        if (true.imag or given.imag) and could_be_equal(*sides):
            return f"the arithmetic has slipped: the {good} is right, but not the {bad}"
    return "the arithmetic has slipped"


def _like(value: complex, model: Tree) -> Math:
    """A value in the unit, the form and the digits of the one that was written."""
    unit = last_unit(model) or Unit()
    is_polar = any(is_a(part, "polar") for part in walk(model))
    digits = min(max([4, *map(significant, figures(model))]), 10)
    return numbers.quantity(
        value if unit.symbol else value / unit.scale, unit.symbol, digits=digits, polar=is_polar
    )
