"""Following through: whether a false line is right, given the slips before it."""

from cmath import isclose
from collections.abc import Iterator
from contextlib import suppress

from tlsym.checker.algebra import ZERO, isolated, key
from tlsym.checker.compare import Link, agrees
from tlsym.checker.reckoning import needs
from tlsym.checker.working import Working
from tlsym.checker.world import CONSTANTS, World
from tlsym.notation.tree import ONE, Name, Tree, names, node

Beliefs = dict[str, Tree]
_ROWS = {"V_S": "AB", "I_S": "CD"}


def follows(working: Working, world: World, link: Link) -> bool:
    """Whether the link holds once what the student has come to believe is put in."""
    for attempt in dict.fromkeys(_attempts(working, world, link)):
        with suppress(ArithmeticError):
            if attempt != link and agrees(world, attempt):
                return True
    return any(_is_same_error(world, link, error) for error in working.errors)


def _attempts(working: Working, world: World, link: Link) -> Iterator[Link]:
    if not working.misworked and not working.errors:
        return
    own_formulas = [link.believing(world, _solved(truth), deep=False) for truth in working.truths]
    variants = list(dict.fromkeys([*working.rewritings(world, link), *own_formulas]))
    if working.misworked:
        figures = working.figures_for(link) | working.misworked
        yield from (variant.believing(world, figures) for variant in variants)
    together = {index: value for error in working.errors for index, value in _consequences(error).items()}
    readings = [each for error in reversed(working.errors) for each in _readings(error)]
    for beliefs, deep in [(together, False), (together, True), *readings]:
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
            beliefs |= {
                constants[0]: _let(row, V_R=ONE, I_R=ZERO),
                constants[1]: _let(row, V_R=ZERO, I_R=ONE),
            }
    return beliefs


def _let(body: Tree, **values: Tree) -> Tree:
    for name, value in values.items():
        body = node("let", body, Name(name), value)
    return body


def _is_same_error(world: World, link: Link, error: Link) -> bool:
    """Whether some part of the link is out by the very difference or ratio by which the false equation is."""
    with suppress(ArithmeticError):
        points = [world.point(sample) for sample in range(2)]
        sides = [
            [complex(point.evaluate(side).value) for side in (error.left, error.right)] for point in points
        ]
        ratios = [true / false if false else 0 for true, false in sides]
        is_mere_factor = isclose(*ratios) and not (link.names & error.names) - CONSTANTS - {"l"}
        first, second = ({place.path: place for place in needs(link, point)} for point in points)
        for path in first.keys() & second.keys():
            found = first[path], second[path]
            gaps = (
                isclose(abs(at.needs - at.has), abs(a - b)) for at, (a, b) in zip(found, sides, strict=True)
            )
            if all(gaps) and not isclose(*(abs(a - b) for a, b in sides)):
                return True
            for power in () if is_mere_factor or not all(ratios) else (1, -1, 2, 0.5):
                if all(
                    isclose(at.needs, at.has * ratio**power) for at, ratio in zip(found, ratios, strict=True)
                ):
                    return True
    return False
