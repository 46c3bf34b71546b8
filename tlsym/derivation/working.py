"""The operations of which a derivation is made."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeAlias

import sympy as sp

from tlsym.derivation.proof import gap, put, under, without_remainder
from tlsym.derivation.steps import Derivation, Proof, Step
from tlsym.printing.forms import Approx, both_sides, eq, plain

Equations = tuple[sp.Eq, ...]
Source: TypeAlias = sp.Eq | Derivation | Iterable["Source"]


def _flat(source: Source) -> Equations:
    if isinstance(source, sp.Eq):
        return (source,)
    return tuple(equation for item in source for equation in _flat(item))


def _sides(new: Equations, old: Equations) -> Iterator[sp.Expr]:
    """What each side of each equation has changed by."""
    for after, before in zip(new, old, strict=True):
        yield plain(after.lhs) - plain(before.lhs)
        yield plain(after.rhs) - plain(before.rhs)


def _limit(expression: sp.Expr, variable: sp.Symbol, point: sp.Expr) -> sp.Expr:
    """A limit, by Taylor's series where the expression holds an unknown function."""
    expression = plain(expression)
    if expression.atoms(sp.core.function.AppliedUndef) and expression.has(variable):
        return expression.series(variable, point, 1).removeO().doit()
    return sp.limit(expression, variable, point)


class Working:
    """A derivation while it is being written.

    Each operation takes the sentence that says why, works on the equations of the step before (or
    on those given as ``on``), and returns the equations that it gives. Wherever equations are
    expected, a derivation stands for its results.
    """

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.results: list[sp.Eq] = []

    def _on(self, on: Source | None) -> Equations:
        return self.steps[-1].equations if on is None else _flat(on)

    def _add(self, kind: str, why: str, new: Source, proof: Proof | None = None) -> Equations:
        self.steps.append(Step(kind, why, _flat(new), proof))
        return self.steps[-1].equations

    def conclude(self, *equations: Source) -> None:
        """Mark these equations, or else those of the last step, as results."""
        self.results += self._on(equations or None)

    # Starting points

    def premise(self, why: str, *equations: sp.Eq) -> Equations:
        """Start from a physical law, or from the conditions of the case."""
        return self._add("premise", why, equations)

    def define(self, why: str, *equations: sp.Eq) -> Equations:
        """Give a name to an expression."""
        return self._add("definition", why, equations)

    def recall(self, why: str, source: Derivation, *lefts: sp.Expr) -> Equations:
        """Start from another derivation's results: those for these left sides, or else all."""
        old = tuple(map(source.equation, lefts)) or source.results
        self.steps.append(Step("recall", why, old, lambda new: _sides(new, old), source))
        return old

    def consider(self, why: str, *expressions: sp.Expr, using: Source) -> Equations:
        """Write out each expression by substitution."""
        known = _flat(using)
        new = [eq(expression, put(known, expression)) for expression in expressions]
        return self._add("substitute", why, new, lambda new: [under(known, gap(e)) for e in new])

    def identity(self, why: str, *equations: sp.Eq, using: Source = ()) -> Equations:
        """State equations that are true outright, or once ``using`` is substituted."""
        known = _flat(using)
        return self._add("identity", why, equations, lambda new: [under(known, gap(e)) for e in new])

    # Algebra

    def substitute(self, why: str, *using: Source, on: Source | None = None, left: bool = False) -> Equations:
        """Replace each left side of ``using`` by its right side: on the right, or with ``left`` on both sides."""
        old, known = self._on(on), _flat(using)
        kind = Approx if any(isinstance(equation, Approx) for equation in known) else None
        new = [eq(put(known, e.lhs) if left else e.lhs, put(known, e.rhs), kind or type(e)) for e in old]

        def replaced(equations: Equations) -> Equations:
            return tuple(both_sides(equation, lambda side: put(known, side)) for equation in equations)

        return self._add("substitute", why, new, lambda new: _sides(replaced(new), replaced(old)))

    def rewrite(self, why: str, *forms: sp.Expr, on: Source | None = None, using: Source = ()) -> Equations:
        """Propose another form for each right side (or whole equation), to be proved equal under ``using``."""
        old, known = self._on(on), _flat(using)
        new = [f if isinstance(f, sp.Eq) else eq(e.lhs, f, type(e)) for e, f in zip(old, forms, strict=True)]

        def proof(new: Equations) -> list[sp.Expr]:
            return [under(known, gap(after) - gap(before)) for after, before in zip(new, old, strict=True)]

        return self._add("rewrite", why, new, proof)

    def simplify(
        self, why: str, how: Callable[[sp.Expr], sp.Expr] = sp.simplify, on: Source | None = None
    ) -> Equations:
        """Let SymPy reshape each right side, with ``expand``, ``factor``, ``collect`` or the like."""
        old = self._on(on)
        new = [eq(e.lhs, how(plain(e.rhs)), type(e)) for e in old]
        return self._add("simplify", why, new, lambda new: _sides(new, old))

    def apply(self, why: str, operation: Callable[[sp.Expr], sp.Expr], on: Source | None = None) -> Equations:
        """Do the same to both sides."""
        done = tuple(both_sides(plain(equation), operation) for equation in self._on(on))
        return self._add("apply", why, done, lambda new: _sides(new, done))

    def solve(
        self,
        why: str,
        *unknowns: sp.Expr,
        on: Source | None = None,
        root: int = -1,
        show: Sequence[sp.Expr] = (),
    ) -> Equations:
        """Solve for the unknowns, taking SymPy's root of this index, and check by substituting back.

        With ``show``, only those unknowns are written down, and the rest are eliminated.
        """
        old = self._on(on)
        found = sp.solve(list(map(gap, old)), unknowns, dict=True, simplify=False, check=False)[root]
        kind = Approx if any(isinstance(equation, Approx) for equation in old) else sp.Eq
        solved = {unknown: eq(unknown, found[unknown], kind) for unknown in unknowns}
        hidden = [solved[unknown] for unknown in unknowns if show and unknown not in show]
        new = [solved[unknown] for unknown in show or unknowns]
        return self._add("solve", why, new, lambda new: [under([*new, *hidden], gap(e)) for e in old])

    def propose(self, why: str, *solutions: sp.Eq, on: Source | None = None) -> Equations:
        """Give the solution in a form of our own, to be checked by substituting back."""
        old = self._on(on)
        return self._add("solve", why, solutions, lambda new: [under(new, gap(e)) for e in old])

    def match(
        self, why: str, variables: Sequence[sp.Symbol], *names: sp.Expr, on: Source | None = None
    ) -> Equations:
        """Name the coefficient of each variable in each right side, row by row."""
        old = self._on(on)
        coefficients = [_coefficient(e.rhs, variable) for e in old for variable in variables]

        def proof(new: Equations) -> Iterator[sp.Expr]:
            read = {equation.lhs: equation.rhs for equation in new}
            for row, equation in enumerate(old):
                named = names[row * len(variables) :]
                yield equation.rhs - sum(read[name] * by for name, by in zip(named, variables, strict=False))

        return self._add("match", why, [eq(*pair) for pair in zip(names, coefficients, strict=True)], proof)

    # Calculus

    def differentiate(self, why: str, variable: sp.Symbol, on: Source | None = None) -> Equations:
        """Differentiate both sides."""
        return self.apply(why, lambda side: side.diff(variable), on)

    def evaluate(self, why: str, on: Source | None = None) -> Equations:
        """Carry out the integrals, sums, derivatives and matrix products on the right."""
        return self.simplify(why, lambda side: side.doit(), on)

    def limit(self, why: str, variable: sp.Symbol, point: sp.Expr, on: Source | None = None) -> Equations:
        """Take the limit of both sides."""
        old = self._on(on)
        new = [both_sides(equation, lambda side: _limit(side, variable, point)) for equation in old]
        return self._add(
            "limit", why, new, lambda new: [_limit(c, variable, point) for c in _sides(new, old)]
        )

    def dsolve(
        self, why: str, function: sp.Expr, *constants: sp.Symbol, on: Source | None = None, **options: object
    ) -> Equations:
        """Solve a differential equation, naming its constants, and check by substituting back."""
        (old,) = self._on(on)
        general = sp.dsolve(gap(old), function, **options)
        named = general.rhs.subs({sp.Symbol(f"C{k}"): constant for k, constant in enumerate(constants, 1)})
        return self._add("dsolve", why, eq(function, named), lambda new: [under(new, gap(old))])

    def series(
        self, why: str, variable: sp.Symbol, order: int, on: Source | None = None, about: sp.Expr = 0
    ) -> Equations:
        """Expand each right side in powers of a variable, up to but not including this order."""
        old = self._on(on)

        def expanded(expression: sp.Expr) -> sp.Expr:
            return sp.series(plain(expression), variable, about, order)

        def proof(new: Equations) -> Iterator[sp.Expr]:
            for after, before in zip(new, old, strict=True):
                yield expanded(before.rhs - without_remainder(plain(after.rhs))).removeO()

        return self._add("series", why, [eq(e.lhs, expanded(e.rhs), type(e)) for e in old], proof)

    def approximate(self, why: str, *dropped: sp.Expr, on: Source | None = None) -> Equations:
        """Drop a term from each right side (or else a series' remainder); the sentence says which, and why."""
        old = self._on(on)
        kept = [
            without_remainder(plain(e.rhs)) - plain(sp.S(term))
            for e, term in zip(old, dropped or [0] * len(old), strict=True)
        ]
        meant = tuple(eq(e.lhs, right, Approx) for e, right in zip(old, kept, strict=True))
        return self._add("approximate", why, meant, lambda new: _sides(new, meant))


def _coefficient(expression: sp.Expr, variable: sp.Symbol) -> sp.Expr:
    """The coefficient of a variable in a linear expression, in the shape that it has there if possible."""
    found = expression.coeff(variable)
    is_whole = not (expression - found * variable).has(variable) and not found.has(variable)
    return found if is_whole else plain(expression).diff(variable)
