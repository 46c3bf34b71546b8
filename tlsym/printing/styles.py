"""The three ways to set an expression: ASCII, Unicode and LaTeX."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

from tlsym.printing.names import latex_name, plain_name, unicode_name
from tlsym.printing.numbers import SUPERSCRIPTS


class Binds(IntEnum):
    """How tightly a piece holds together; a looser piece needs brackets inside a tighter one."""

    SUM = 1
    QUOTIENT = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


@dataclass(frozen=True)
class Piece:
    """Part of a printed expression. A figure is a number, which needs × beside another."""

    text: str
    binds: Binds = Binds.ATOM
    is_figure: bool = False


class Plain:
    """ASCII with every operation written out, as in ``Z_c*sinh(gamma*l)``."""

    name = staticmethod(plain_name)
    minus, approx, dots, infinity, partial = "-", "~=", "...", "oo", "d"
    angle = " @ "
    bare_functions = False

    def bracket(self, piece: Piece) -> Piece:
        return Piece(f"({piece.text})")

    def at_least(self, binds: Binds, piece: Piece) -> Piece:
        return piece if piece.binds >= binds else self.bracket(piece)

    def times(self, left: Piece, right: Piece) -> str:
        return "*"

    def fraction(self, above: Piece, below: Piece) -> Piece:
        ends_in_a_rate = above.is_figure and re.search(r"/\w+$", above.text)
        top = self.bracket(above) if ends_in_a_rate else self.at_least(Binds.PRODUCT, above)
        bottom = self.at_least(Binds.POWER, below)
        return Piece(f"{top.text}/{bottom.text}", Binds.QUOTIENT)

    def power(self, base: str, exponent: Piece) -> str:
        return f"{base}^{self.at_least(Binds.ATOM, exponent).text}"

    def root(self, radicand: Piece, degree: int) -> Piece:
        if degree == 2:
            return Piece(f"sqrt({radicand.text})")
        return Piece(f"{self.at_least(Binds.ATOM, radicand).text}^(1/{degree})", Binds.POWER)

    def exponential(self, exponent: Piece) -> Piece:
        return Piece(f"exp({exponent.text})")

    def function(self, name: str) -> str:
        return name

    def magnitude(self, inside: str) -> str:
        return f"|{inside}|"

    def conjugate(self, inside: Piece) -> Piece:
        return Piece(f"conj({inside.text})")

    def big(self, operator: str, below: str, above: str) -> str:
        """An integral, sum or product sign with its limits."""
        return operator + (f"_({below})" if below else "") + (f"^({above})" if above else "")

    def limit(self, variable: str, point: str) -> str:
        return f"lim_({variable} -> {point})"

    def matrix(self, rows: Sequence[Sequence[str]]) -> str:
        return "[" + ", ".join(f"[{', '.join(row)}]" for row in rows) + "]"


class Unicode(Plain):
    """Text as on a blackboard: ``Z_c sinh γl``."""

    name = staticmethod(unicode_name)
    minus, approx, dots, infinity, partial = "−", "≈", "…", "∞", "∂"
    bare_functions = True
    cross, angle = " × ", "∠"

    def times(self, left: Piece, right: Piece) -> str:
        if left.text == "j" and right.text[0].isdigit() and "%" not in right.text:
            return ""
        if right.is_figure or (left.is_figure and " " in left.text):
            return self.cross
        return self.space(left, right)

    def space(self, left: Piece, right: Piece) -> str:
        letter = r"[^\W\d_][′″]?[₀-₉]*[²³⁴]?"
        if re.fullmatch(r"[\d.]+|j|\(.*\)", left.text):
            return "" if re.match(r"[^\W\d_](?![a-z])|[(|√]", right.text) else " "
        if right.text.startswith("("):
            return "" if re.fullmatch(rf"{letter}|.*\|", left.text) else " "
        return "" if re.fullmatch(letter, left.text) and re.fullmatch(rf"{letter}(/.*)?", right.text) else " "

    def power(self, base: str, exponent: Piece) -> str:
        if re.fullmatch(r"−?\d+", exponent.text):
            return base + exponent.text.translate(SUPERSCRIPTS)
        return super().power(base, exponent)

    def root(self, radicand: Piece, degree: int) -> Piece:
        if degree > 4:
            return super().root(radicand, degree)
        is_digits = radicand.text.isdigit()
        return Piece("√∛∜"[degree - 2] + (radicand.text if is_digits else f"({radicand.text})"), Binds.POWER)

    def exponential(self, exponent: Piece) -> Piece:
        return Piece(self.power("e", exponent), Binds.POWER)

    def conjugate(self, inside: Piece) -> Piece:
        return Piece(f"{self.at_least(Binds.ATOM, inside).text}*", Binds.POWER)

    def big(self, operator: str, below: str, above: str) -> str:
        return super().big({"int": "∫", "sum": "Σ", "prod": "Π"}[operator], below, above)

    def limit(self, variable: str, point: str) -> str:
        return f"lim_({variable} → {point})"


class Latex(Unicode):
    r"""LaTeX: ``Z_c \sinh \gamma l``."""

    name = staticmethod(latex_name)
    minus, approx, dots, infinity, partial = "-", r"\approx", r"\cdots", r"\infty", r"\partial "
    cross, angle = r" \times ", r"\angle "

    def bracket(self, piece: Piece) -> Piece:
        is_tall = re.search(r"\\(frac|sqrt|int|sum|prod|begin)", piece.text)
        return Piece(rf"\left({piece.text}\right)" if is_tall else f"({piece.text})")

    def space(self, left: Piece, right: Piece) -> str:
        if (left.is_figure and right.text.startswith(r"\frac")) or (
            left.text.startswith(r"\sqrt") and right.text.startswith(r"\sqrt[")
        ):
            return self.cross
        has_word = left.text.startswith((r"\mathrm", r"\sqrt")) or right.text.startswith(
            (r"\mathrm", r"\Delta")
        )
        return r"\," if has_word or left.text.startswith(r"\Delta") else " "

    def fraction(self, above: Piece, below: Piece) -> Piece:
        return Piece(rf"\frac{{{above.text}}}{{{below.text}}}", Binds.POWER)

    def power(self, base: str, exponent: Piece) -> str:
        return (
            f"{{{base}}}^{{{exponent.text}}}"
            if re.search(r"'|\^\{[+-]\}$", base)
            else f"{base}^{{{exponent.text}}}"
        )

    def root(self, radicand: Piece, degree: int) -> Piece:
        return Piece(rf"\sqrt{f'[{degree}]' if degree > 2 else ''}{{{radicand.text}}}", Binds.POWER)

    def function(self, name: str) -> str:
        is_known = re.fullmatch(r"(sin|cos|tan|cot)h?|arc(sin|cos|tan)|ln|arg|sec|csc", name)
        return f"\\{name}" if is_known else rf"\operatorname{{{name}}}"

    def magnitude(self, inside: str) -> str:
        return rf"\left|{inside}\right|"

    def conjugate(self, inside: Piece) -> Piece:
        return Piece(self.power(self.at_least(Binds.ATOM, inside).text, Piece("*")), Binds.POWER)

    def big(self, operator: str, below: str, above: str) -> str:
        return f"\\{operator}" + (f"_{{{below}}}" if below else "") + (f"^{{{above}}}" if above else "")

    def limit(self, variable: str, point: str) -> str:
        return rf"\lim_{{{variable} \to {point}}}"

    def matrix(self, rows: Sequence[Sequence[str]]) -> str:
        return r"\begin{bmatrix} " + r" \\ ".join(" & ".join(row) for row in rows) + r" \end{bmatrix}"
