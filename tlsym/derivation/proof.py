"""Showing that an expression is zero."""

from collections.abc import Callable, Iterable

import sympy as sp

from tlsym.printing.forms import plain


def _over_exponentials(expression: sp.Expr) -> sp.Expr:
    """The numerator once every circular and hyperbolic function is an exponential; far quicker than simplify."""
    return sp.expand(sp.numer(sp.together(sp.expand(expression.rewrite(sp.exp)))))


def _over_logarithms(expression: sp.Expr) -> sp.Expr:
    return sp.expand(sp.expand_log(expression.replace(sp.log, lambda a: sp.log(sp.factor(a))), factor=True))


_METHODS: tuple[Callable[[sp.Expr], sp.Expr], ...] = (
    sp.expand,
    _over_exponentials,
    _over_logarithms,
    lambda expression: sp.expand(sp.expand_trig(expression)),
    sp.expand_complex,
    sp.simplify,
)


def without_remainder(expression: sp.Expr) -> sp.Expr:
    """The expression with each series cut short at the terms written."""
    return expression.xreplace(dict.fromkeys(expression.atoms(sp.Order), sp.S.Zero))


def vanishes(expression: sp.Expr) -> bool:
    """Whether SymPy can prove the expression zero for every value of its symbols.

    >>> from tlsym.symbols import gamma
    >>> vanishes(sp.tanh(gamma / 2) - (sp.cosh(gamma) - 1) / sp.sinh(gamma)), vanishes(sp.cosh(gamma) - 1)
    (True, False)
    """
    expression = without_remainder(plain(expression)).doit()
    if expression.is_Matrix:
        return all(map(vanishes, expression.as_explicit()))
    return any(method(expression) == 0 for method in _METHODS)


def gap(equation: sp.Eq) -> sp.Expr:
    """The left side less the right."""
    return plain(equation.lhs) - plain(equation.rhs)


def put(equations: Iterable[sp.Eq], expression: sp.Expr) -> sp.Expr:
    """The expression with each left side replaced by its right side, in turn; a series' remainder stays."""
    remainders = {order: sp.Dummy() for order in expression.atoms(sp.Order)}
    expression = expression.xreplace(remainders)
    for equation in equations:
        expression = expression.subs(plain(equation.lhs), equation.rhs)
    return expression.xreplace({dummy: order for order, dummy in remainders.items()})


def under(equations: Iterable[sp.Eq], expression: sp.Expr) -> sp.Expr:
    """The same as ``put``, with nothing held."""
    return put(map(plain, equations), plain(expression))
