"""Following through: whether a false line is right, given the slips before it."""

from collections.abc import Iterator
from contextlib import suppress

from tlsym.checker.algebra import ZERO, isolated, key
from tlsym.checker.compare import Link, agrees
from tlsym.checker.rough import equal
from tlsym.checker.working import Working
from tlsym.checker.world import CONSTANTS, World
from tlsym.notation.tree import ONE, Name, Tree, names, node

Beliefs = dict[str, Tree]
_ROWS = {"V_S": "AB", "I_S": "CD"}


def follows(working: Working, world: World, link: Link) -> bool:
    """Whether the link holds once what the student has come to believe is put in."""
    for attempt in _attempts(working, world, link):
        with suppress(ArithmeticError):
            if attempt != link and agrees(world, attempt):
                return True
    return any(_is_same_error(world, link, error) for error in working.errors)


def _attempts(working: Working, world: World, link: Link) -> Iterator[Link]:
    if not working.misworked and not working.errors:
        return
    worked = working.figures_for(link)
    by_own_formulas = [link, *(link.believing(world, _solved(truth), deep=False) for truth in working.truths)]
    variants = list(dict.fromkeys(by_own_formulas))
    if working.misworked:
        yield from (variant.believing(world, worked | working.misworked) for variant in variants)
    together = {index: value for error in working.errors for index, value in _consequences(error).items()}
    for beliefs, deep in [(together, True), *(each for error in reversed(working.errors) for each in _readings(error))]:
        yield from (variant.believing(world, beliefs, deep=deep) for variant in variants)


def _solved(link: Link) -> Beliefs:
    """The link as a value for its left side, and for the one symbol in that."""
    symbols = names(link.left) - CONSTANTS - {"l"}
    values = {name: isolated(name, link.left, link.right) for name in symbols if len(symbols) == 1}
    return {key(link.left): link.right} | {name: value for name, value in values.items() if value}


def _readings(error: Link) -> Iterator[tuple[Beliefs, bool]]:
    """The false equation solved for each thing in it; only its left side also changes what depends on it."""
    yield from ((_consequences(error), deep) for deep in (False, True))
    for name in sorted(error.names - CONSTANTS - {key(error.left)})[:8]:
        if value := isolated(name, error.left, error.right):
            yield {name: value}, False


def _consequences(error: Link) -> Beliefs:
    """What else a student reads off a false equation: the sending end from V(x), and A to D from that."""
    beliefs = _solved(error)
    if "V(x)" in beliefs:
        beliefs["I(x)"] = node("div", node("diff", beliefs["V(x)"], Name("x")), Name("z"))
    for end, constants in _ROWS.items():
        if profile := beliefs.get(f"{end[0]}(x)"):
            beliefs[end] = _let(profile, x=Name("l"))
        if row := beliefs.get(end):
            beliefs |= {constants[0]: _let(row, V_R=ONE, I_R=ZERO), constants[1]: _let(row, V_R=ZERO, I_R=ONE)}
    return beliefs


def _let(body: Tree, **values: Tree) -> Tree:
    for name, value in values.items():
        body = node("let", body, Name(name), value)
    return body


def _is_same_error(world: World, link: Link, error: Link) -> bool:
    """Whether the link is the false equation again, with something added to both sides or multiplying them."""
    with suppress(ArithmeticError):
        values = [
            [world.point(sample).evaluate(side).value for side in (link.left, link.right, error.left, error.right)]
            for sample in range(2)
        ]
        if all(equal(abs(a - b), abs(c - d)) for a, b, c, d in values):
            return True
        ratios = [c / d for *_, c, d in values]
        is_mere_factor = equal(*ratios)  # two separate slips may well both be a factor of 2
        return not is_mere_factor and any(
            all(equal((a / b) ** power, c / d) for a, b, c, d in values) for power in (1, -1, 2, 0.5)
        )
    return False
