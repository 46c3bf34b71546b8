"""Steps and derivations: frozen data that can be shown, proved and lambdified."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Any

import sympy as sp

from tlsym.derivation.proof import vanishes, without_remainder
from tlsym.documents.model import Aside, Block, Document, Equation, Heading, Paragraph, Strong
from tlsym.printing import math, unicode
from tlsym.printing.forms import Approx, plain
from tlsym.printing.prose import Shown
from tlsym.printing.sentences import with_symbols

Proof = Callable[[tuple[sp.Eq, ...]], Iterable[sp.Expr]]


class VerificationError(AssertionError):
    """A step does not follow from those before it."""


def equation_block(equation: sp.Eq, answer: bool = False) -> Equation:
    """An equation, for a document."""
    return Equation(math(equation.lhs), (math(equation.rhs),), isinstance(equation, Approx), answer)


@dataclass(frozen=True)
class Step:
    """One operation, the sentence that says why, and the equations that it gives.

    ``proof`` turns the equations into expressions that are all zero if they follow. A premise or a
    definition has none.
    """

    kind: str
    why: str
    equations: tuple[sp.Eq, ...]
    proof: Proof | None = field(default=None, repr=False, compare=False)
    source: "Derivation | None" = field(default=None, repr=False, compare=False)

    def holds(self) -> bool:
        """Whether the equations follow."""
        return self.proof is None or all(map(vanishes, self.proof(self.equations)))


@dataclass(frozen=True, repr=False)
class Derivation(Shown):
    """Steps from premises to results. ``derivation[B]`` is the expression derived for B."""

    title: str
    lesson: int
    steps: tuple[Step, ...]
    results: tuple[sp.Eq, ...]
    shown: range | None = None

    def equation(self, left: sp.Expr) -> sp.Eq:
        """The result for this left side, in the shape in which it is printed."""
        for result in reversed(self.results):
            if plain(result.lhs) == left:
                return result
        known = ", ".join(unicode(result.lhs) for result in self.results)
        raise KeyError(f"“{self.title}” gives {known}, and not {left}")

    def __getitem__(self, left: sp.Expr) -> sp.Expr:
        return plain(self.equation(left).rhs)

    def __iter__(self) -> Any:
        return iter(self.results)

    def lambdify(self, left: sp.Expr, *arguments: sp.Symbol) -> Callable[..., Any]:
        """A result as a NumPy function of the given symbols, or else of all its own in alphabetical order."""
        expression = without_remainder(self[left])
        if missing := arguments and expression.free_symbols - set(arguments):
            raise TypeError(f"{unicode(left)} also depends on {', '.join(sorted(map(unicode, missing)))}")
        symbols = arguments or sorted(expression.free_symbols, key=lambda symbol: symbol.name.lower())
        return sp.lambdify(symbols, expression, "numpy", cse=True)

    def verify(self) -> bool:
        """Prove every step, or raise VerificationError at the first that does not follow."""
        for number, step in enumerate(self.steps, 1):
            if not step.holds():
                written = "; ".join(map(unicode, step.equations))
                raise VerificationError(f"step {number} of “{self.title}” does not follow: {written}")
        reached = {equation for step in self.steps for equation in step.equations}
        if stray := [result for result in self.results if result not in reached]:
            raise VerificationError(f"no step of “{self.title}” reaches {unicode(stray[0])}")
        return True

    def part(self, first: int, last: int | None = None) -> "Derivation":
        """The same derivation, showing only these steps (counted from 1; to the end if no last is given)."""
        last = len(self.steps) if last is None else last
        if not 1 <= first <= last <= len(self.steps):
            raise IndexError(f"“{self.title}” has steps 1 to {len(self.steps)}")
        return replace(self, shown=range(first, last + 1))

    def document(self) -> Document:
        """The title, then each step's reason and equations, with the results marked."""
        numbers = self.shown or range(1, len(self.steps) + 1)
        blocks: list[Block] = [Heading(self.title)] if 1 in numbers else []
        for number in numbers:
            step = self.steps[number - 1]
            is_elsewhere = step.source and step.source.lesson != self.lesson
            pointer = (" ", Aside(f"(lesson {step.source.lesson})")) if step.source and is_elsewhere else ()
            blocks.append(Paragraph((Strong(f"{number}."), " ", *with_symbols(step.why), *pointer)))
            blocks += [equation_block(equation, equation in self.results) for equation in step.equations]
        return Document(tuple(blocks))
