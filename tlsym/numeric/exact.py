"""The exact line's A, B and C, generated from lesson 9's results.

A and F1 depend on the line only through u = (γl)² = ZY, and B = Z·F1 and C = Y·F1, so no square
root chooses a branch. Arrays sum the series in u, which is several times quicker than a complex
cosh and sinh. A line too long for the series is cut into sections, which are then joined in cascade.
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
from tlsym.theory import long_line, telegrapher, two_ports

BLOCK = 8192  # points at a time, so that the work stays in the processor's cache
TERMS = 12  # enough for the last bit up to |u| = 4, beyond which the terms begin to cancel
MOST_HALVINGS = 5  # each doubles the rounding error; longer lines take the closed form

angle = sp.Symbol("theta")


class Formulas(NamedTuple):
    """Lesson 9's results, ready for numbers."""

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
def _series() -> tuple[np.ndarray, list[float]]:
    """The coefficients of A and of F1 in u, and the |u| from which each term after the first matters."""
    expansions = [sp.series(function, angle, 0, 2 * TERMS + 1).removeO() for function in _formulas().A_and_F1]
    rows = np.array([[float(series.coeff(angle, 2 * k)) for k in range(TERMS + 1)] for series in expansions])
    return rows, [(5e-17 / rows[0, k]) ** (1 / k) for k in range(1, TERMS + 1)]


@cache
def _twice() -> Callable[..., Numbers]:
    """A, B and C of two like symmetric sections in cascade."""
    alike = dict(zip((*two_ports.FIRST, *two_ports.SECOND), 2 * (A, B, C, A), strict=True))
    return sp.lambdify((A, B, C), [two_ports.cascade()[each].subs(alike) for each in (A, B, C)], cse=True)


def _by_series(u: np.ndarray, largest: float, powers: np.ndarray) -> list[np.ndarray]:
    """A and F1: each its real coefficients times the powers of u, which the two share."""
    coefficients, reaches = _series()
    powers = powers[: max(1 + bisect(reaches, largest), 2), : len(u)]
    powers[1] = u
    for lower, higher in pairwise(powers[1:]):
        np.multiply(lower, u, out=higher)
    return [(series[: len(powers)] @ powers.view(float)).view(complex) for series in coefficients]


def _of_a_block(Z: np.ndarray, Y: np.ndarray, powers: np.ndarray) -> tuple[np.ndarray, ...]:
    formulas, reach = _formulas(), _series()[1][-1]
    u = formulas.squared_angle(Z, Y)
    largest = np.abs(u).max()
    halvings = next((k for k in range(MOST_HALVINGS + 1) if largest < reach * 4**k), None)
    if halvings is None:  # as it is for NaN and infinity too
        closed = lambdified(formulas.A_and_F1, angle)(np.sqrt(u))
        A, factor = (np.where(u == 0, *pair) for pair in zip(formulas.at_zero, closed, strict=True))
        return A, *formulas.B_and_C(Z, Y, factor)
    A, factor = _by_series(u * 0.25**halvings if halvings else u, largest / 4**halvings, powers)
    section = A, *formulas.B_and_C(Z, Y, factor * 0.5**halvings if halvings else factor)
    for _ in range(halvings):
        section = _twice()(*section)
    return section


def _of_arrays(*line: Numbers) -> tuple[np.ndarray, ...]:
    shape = np.broadcast_shapes(*map(np.shape, line))
    constants = np.empty((3, *shape), complex)
    A, B, C = constants.reshape(3, -1)
    flat = [np.broadcast_to(part if np.ndim(part) else complex(part), shape).reshape(-1) for part in line]
    powers = np.ones((TERMS, min(BLOCK, A.size)), complex)
    with np.errstate(all="ignore"):
        for start in range(0, A.size, BLOCK):
            here = slice(start, start + BLOCK)
            Z, Y = _formulas().totals(*[part[here].astype(complex, copy=False) for part in flat])
            A[here], B[here], C[here] = _of_a_block(Z, Y, powers)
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
