"""The exact line's A, B and C, generated from lesson 09's results.

A and F1 depend on the line only through u = (γl)² = ZY, and B = Z·F1 and C = Y·F1, so no square
root chooses a branch. Arrays sum the series in u, which is several times quicker than a complex
cosh and sinh, a block at a time so that the work stays in the processor's cache.
"""

import cmath
from bisect import bisect
from collections.abc import Callable
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import sympy as sp

from tlsym.numeric.arguments import Numbers
from tlsym.numeric.functions import lambdified
from tlsym.symbols import F1, A, B, C, Y, Z, gamma, l, y, z
from tlsym.theory import long_line, telegrapher

BLOCK = 4096  # larger, and BLAS would start threads for the matrix product
REACH = 6.0  # the largest |u| for the series; beyond it, its terms begin to cancel
TERMS = 14  # enough, at that |u|, for the last bit

angle = sp.Symbol("theta")


class Formulas(NamedTuple):
    """Lesson 09's results, ready for numbers."""

    totals: Callable[..., Numbers]  # of z, y and l
    squared_angle: Callable[..., Numbers]  # of Z and Y
    B_and_C: Callable[..., Numbers]  # of Z, Y and F1
    A_and_F1: sp.Tuple  # in the angle γl
    of_one_angle: Callable[[complex], tuple[complex, complex]]
    at_zero: tuple[complex, ...]


@cache
def _formulas() -> Formulas:
    derived = long_line.in_totals()
    shape = (derived[B] / Z).subs(gamma, angle / l)
    functions = sp.Tuple(long_line.abcd()[A].subs(gamma, angle / l), shape)
    B_and_C = (derived[constant].subs(gamma, angle / l) / shape * F1 for constant in (B, C))
    return Formulas(
        lambdified(sp.Tuple(telegrapher.totals()[Z], telegrapher.totals()[Y]), z, y, l),
        lambdified(derived[(gamma * l) ** 2], Z, Y),
        lambdified(sp.Tuple(*B_and_C), Z, Y, F1),
        functions,
        sp.lambdify(angle, functions, [vars(cmath)]),
        tuple(complex(sp.limit(function, angle, 0)) for function in functions),
    )


@cache
def _coefficients() -> np.ndarray:
    """The series of A and of F1 in u, one to a row, from the constant term up."""
    expansions = [sp.series(function, angle, 0, 2 * TERMS).removeO() for function in _formulas().A_and_F1]
    return np.array([[float(series.coeff(angle, 2 * k)) for k in range(TERMS)] for series in expansions])


@cache
def _reaches() -> list[float]:
    """For each term after the first, the |u| from which it matters."""
    return [(2e-17 / coefficient) ** (1 / k) for k, coefficient in enumerate(_coefficients()[0]) if k]


def _by_series(u: np.ndarray, largest: float, powers: np.ndarray) -> np.ndarray:
    """A and F1, as the real coefficients times the powers of u: one matrix product."""
    terms = max(1 + bisect(_reaches(), largest), 2)
    powers = powers[:terms, : len(u)]
    for lower, higher in pairwise(powers):
        np.multiply(lower, u, out=higher)
    return (_coefficients()[:, :terms] @ powers.view(float)).view(complex)


def _A_and_F1(u: np.ndarray, powers: np.ndarray) -> np.ndarray:
    largest = 2**0.5 * np.abs(u.view(float)).max()
    if largest <= REACH:
        return _by_series(u, largest, powers)
    near = np.abs(u) <= REACH
    both = np.empty((2, len(u)), complex)
    both[:, near] = _by_series(u[near], REACH, powers)
    both[:, ~near] = lambdified(_formulas().A_and_F1, angle)(np.sqrt(u[~near]))
    return both


def _of_arrays(*line: Numbers) -> tuple[np.ndarray, ...]:
    formulas = _formulas()
    shape = np.broadcast_shapes(*map(np.shape, line))
    constants = np.empty((3, *shape), complex)
    A, B, C = constants.reshape(3, -1)
    flat = [np.broadcast_to(part if np.ndim(part) else complex(part), shape).reshape(-1) for part in line]
    powers = np.ones((TERMS, min(BLOCK, A.size)), complex)
    with np.errstate(all="ignore"):
        for start in range(0, A.size, BLOCK):
            here = slice(start, start + BLOCK)
            totals = formulas.totals(*[part[here].astype(complex, copy=False) for part in flat])
            A[here], factor = _A_and_F1(formulas.squared_angle(*totals), powers)
            B[here], C[here] = formulas.B_and_C(*totals, factor)
    return tuple(constants)


def constants(z: Numbers, y: Numbers, length: Numbers) -> tuple[Numbers, ...]:
    """A, B and C of the exact line."""
    if isinstance(z, np.ndarray) or isinstance(y, np.ndarray) or isinstance(length, np.ndarray):
        return _of_arrays(z, y, length)
    formulas = _formulas()
    totals = formulas.totals(z, y, length)
    try:
        u = formulas.squared_angle(*totals)
        A, factor = formulas.of_one_angle(cmath.sqrt(u)) if u else formulas.at_zero
    except (OverflowError, ValueError):  # where cmath refuses, NumPy answers with inf or NaN
        return tuple(map(complex, _of_arrays(*map(np.array, (z, y, length)))))
    return A, *formulas.B_and_C(*totals, factor)
