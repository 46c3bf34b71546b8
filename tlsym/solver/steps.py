"""The steps of a model answer: only those that the answers need, each after those it rests on."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import sympy as sp

from tlsym.derivation.steps import equation_block
from tlsym.documents.model import Aside, Equation, Math, Text
from tlsym.printing import math, quantity, unicode
from tlsym.printing.prose import with_symbols
from tlsym.solver import variables as v
from tlsym.solver.complaints import listed
from tlsym.solver.evaluate import value_of
from tlsym.solver.facts import Facts, Searched, Worked
from tlsym.solver.relation import Relation
from tlsym.solver.relations.networks import constants_of
from tlsym.solver.solved import Element, Solved
from tlsym.solver.units import Units
from tlsym.symbols import MEANINGS
from tlsym.theory import two_ports


@dataclass(frozen=True)
class WorkedStep:
    """A reason and its equations. ``answers`` are the names asked for that this step finds."""

    why: Text
    equations: tuple[Equation, ...]
    answers: tuple[str, ...] = ()


def _inputs(origin: object, variable: sp.Symbol, facts: Facts) -> list[sp.Symbol]:
    needs = origin.relation.variables if isinstance(origin, Worked) else facts.support[variable]
    return [other for other in facts.values if other in needs and other != variable]


def in_order(facts: Facts, wanted: Iterable[sp.Symbol]) -> list[sp.Symbol]:
    """The wanted variables one by one, each after all that it rests on; a trial is followed by its proof."""
    order: dict[sp.Symbol, None] = {}

    def visit(variable: sp.Symbol) -> None:
        origin = facts.origins[variable]
        for needed in _inputs(origin, variable, facts) if variable not in order else ():
            visit(needed)
        if variable not in order:
            order[variable] = None
            order.update(
                dict.fromkeys((*origin.together, *origin.route) if isinstance(origin, Searched) else ())
            )

    for variable in wanted:
        visit(variable)
    return list(order)


def with_numbers(formula: sp.Expr, units: Units) -> Math:
    """The formula with its numbers put in. A phasor whose part is taken is shown in parts."""
    split = {part.args[0] for part in formula.atoms(sp.re, sp.im)}
    numbers = {
        symbol: units.shown(symbol, polar=False if symbol in split else None)
        for symbol in formula.free_symbols
    }
    for factor in formula.atoms(sp.cos) & {sp.cos(v.phi_R), sp.cos(v.phi_S)}:
        numbers[factor] = quantity(value_of(factor, units.facts.values), digits=units.digits)
    return math(formula, numbers)


def _distinct(members: Iterable[Math]) -> tuple[Math, ...]:
    return tuple({member.text.strip("()"): member for member in members}.values())


def answer(solved: Solved, name: str, units: Units) -> Math:
    """An answer with its unit, and any word that belongs to it."""
    variable = solved.variables[name]
    value = units.shown(variable, solved.results[name])
    word = solved.sense(name).replace("unity", "")
    if name == "X_comp":
        word = (
            "(capacitor)" if solved.facts.values[solved.setting.variable("Q_comp")].real > 0 else "(reactor)"
        )
    return Math(rf"{value.latex}\ \text{{{word}}}", f"{value.text} {word}") if word else value


def _value(solved: Solved, variable: sp.Symbol, names: tuple[str, ...], units: Units) -> tuple[Math, ...]:
    """A result, after its other form where the next step or the reader may want that."""
    final = answer(solved, names[0], units) if names else units.shown(variable)
    value = solved.facts.values[variable]
    if units.is_polar(variable) is False and value.real and value.imag:
        return units.shown(variable, polar=True), final
    return (final,)


def _reason(relation: Relation, variable: sp.Symbol) -> Text:
    if not relation.why:
        return with_symbols(f"So the {MEANINGS[variable].words} is known.")
    is_turned = relation.equation.lhs != variable and not relation.roots and len(relation.variables) > 2
    turning = (" Solve ", math(relation.equation), " for ", math(variable), ".") if is_turned else ()
    lesson = (" ", Aside(f"(lesson {relation.lesson:02})")) if relation.lesson else ()
    choice = (" Of the two roots, take the physical one.",) if len(relation.formulas(variable)) > 1 else ()
    return *with_symbols(relation.why), *turning, *choice, *lesson


def _by_formula(
    solved: Solved, variable: sp.Symbol, origin: Worked, names: tuple[str, ...], units: Units
) -> WorkedStep:
    relation, formula = origin.relation, origin.formula
    working = (
        (math(formula), *([] if formula.is_Symbol else [with_numbers(formula, units)]))
        if relation.why
        else ()
    )
    line = Equation(
        math(variable), _distinct((*working, *_value(solved, variable, names, units))), answer=bool(names)
    )
    first = (equation_block(relation.origin),) if relation.origin is not None else ()
    return WorkedStep(_reason(relation, variable), (*first, line), names)


def _by_trial(
    solved: Solved, origin: Searched, names: dict[sp.Symbol, tuple[str, ...]], units: Units
) -> WorkedStep:
    unknowns = listed(map(unicode, origin.together))
    goal = [part for condition in origin.conditions for part in (" and ", math(condition.equation))][1:]
    if origin.bracket:
        low, high = (units.shown(origin.together[0], end).text for end in origin.bracket)
        method = f"The misfit changes sign between {low} and {high}, and halving that bracket closes in on the root."
    else:
        method = "Newton's method, set out from many starting points, closes in on the root."
    opening = f"No formula gives {unknowns} directly, so find {'it' if len(origin.together) == 1 else 'them'} by trial: carry a guess through the steps that follow, until "
    lines = (
        Equation(math(u), _value(solved, u, names.get(u, ()), units), answer=u in names)
        for u in origin.together
    )
    found = tuple(name for unknown in origin.together for name in names.get(unknown, ()))
    return WorkedStep(
        (*with_symbols(opening), *goal, *with_symbols(f" holds. {method}")), tuple(lines), found
    )


def both_sides(relation: Relation, units: Units) -> Equation:
    """A relation, with the numbers put into its right side."""
    left, right = relation.equation.args
    value = value_of(right, units.facts.values)
    reached = units.shown(left, value) if left.is_Symbol else with_numbers(left, units)
    return Equation(math(left), _distinct((math(right), with_numbers(right, units), reached)))


def _of_two_port(number: int, part: Solved | Element, digits: int) -> Iterator[WorkedStep]:
    if isinstance(part, Solved):
        for k, step in enumerate(steps(part, digits)):
            equations = tuple(replace(equation, answer=False) for equation in step.equations)
            yield WorkedStep((f"Two-port {number}. " * (k == 0), *step.why), equations)
    values = part.facts.values if isinstance(part, Solved) else part.values
    lines = (
        Equation(math(name), (Units(Facts(), digits).shown(name, values[c]),))
        for name, c in zip(constants_of(str(number)), two_ports.CONSTANTS, strict=True)
    )
    why = (
        f"These are the constants of two-port {number}."
        if isinstance(part, Solved)
        else f"Two-port {number} is a lone {part.kind} element."
    )
    yield WorkedStep((why, " ", Aside("(lesson 07)")), tuple(lines))


def steps(solved: Solved, digits: int = 4) -> Iterator[WorkedStep]:
    """The steps that lead to the answers."""
    for number, part in enumerate(solved.inner, 1):
        yield from _of_two_port(number, part, digits)
    facts, units = solved.facts, Units(solved.facts, digits)
    names = {
        variable: tuple(n for n, same in solved.variables.items() if same == variable)
        for variable in solved.variables.values()
    }
    trial: Searched | None = None
    for variable in in_order(facts, names):
        origin, asked = facts.origins[variable], names.get(variable, ())
        if isinstance(origin, Searched) and variable == origin.together[0]:
            yield _by_trial(solved, trial := origin, names, units)
        elif isinstance(origin, Worked) and (origin.relation.why or asked):
            yield _by_formula(solved, variable, origin, asked, units)
        if trial and variable == [*trial.together, *trial.route][-1]:
            yield WorkedStep(
                ("The root meets its condition.",),
                tuple(both_sides(condition, units) for condition in trial.conditions),
            )
            trial = None
