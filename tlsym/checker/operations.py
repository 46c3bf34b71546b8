"""The value of each figure, unit and operation."""

import math
from collections.abc import Callable

from tlsym.checker.digits import Rounded
from tlsym.checker.rough import NOISE, Number, Rough, TooLarge, mp
from tlsym.notation.tree import Figure
from tlsym.notation.units import Unit

_MAX_EXPONENT = 600


def constant(leaf: Figure | Unit) -> Rough:
    """A figure, with its rounding; or a unit, exactly where its scale is a short decimal."""
    if isinstance(leaf, Figure):
        errors: dict[object, complex] = {id(leaf): float(leaf.margin)} if isinstance(leaf, Rounded) else {}
        return Rough(mp.mpf(f"{leaf.digits}e{leaf.exponent}"), errors)
    if leaf.symbol == "°":
        return Rough(mp.pi / 180)
    if math.isclose(float(short := f"{leaf.scale:.9g}"), leaf.scale, rel_tol=1e-14):
        return Rough(mp.mpf(short))
    return Rough(mp.mpf(leaf.scale), {id(leaf): leaf.scale * 1e-13})


def _cleaned(value: Number, size: Number) -> Number:
    """The value without any part that is only the arithmetic's noise, and could choose the wrong branch."""
    least = mp.mag(size) + mp.mag(NOISE)
    real, imaginary = (part if mp.mag(part) > least else mp.zero for part in (value.real, value.imag))
    return mp.mpc(real, imaginary) if imaginary else real


def _sum(*terms: Number) -> Number:
    return _cleaned(mp.fsum(terms), max(terms, key=mp.mag))


def _growing(function: Callable[[Number], Number]) -> Callable[[Number], Number]:
    def bounded(argument: Number) -> Number:
        if abs(argument) > _MAX_EXPONENT:
            raise TooLarge
        value = function(argument)
        return _cleaned(value, value if mp.mag(argument) < 0 or function is mp.exp else max(1, abs(value)))

    return bounded


def _branching(function: Callable[..., Number]) -> Callable[..., Number]:
    return lambda argument, *rest: function(_cleaned(argument, argument), *rest)


def _power(base: Number, exponent: Number) -> Number:
    if base and abs(exponent) * (abs(mp.mag(base)) + 1) > 10 * _MAX_EXPONENT and mp.mag(exponent) > 3:
        is_tame = abs(exponent * mp.log(base)) < _MAX_EXPONENT
        return mp.exp(exponent * mp.log(base)) if is_tame else _too_large()
    return base**exponent


def _factorial(n: Number) -> Number:
    return mp.factorial(n) if abs(n) <= 100 else _too_large()


def _too_large() -> Number:
    raise TooLarge


_CIRCULAR = [name + h for name in ("sin", "cos", "tan", "cot", "sec", "csc") for h in ("", "h")]
_MANY_VALUED = ["sqrt", "ln", "log10", "arg", "asin", "acos", "atan", "asinh", "acosh", "atanh"]
OPERATIONS: dict[str, Callable[..., Number]] = {
    **{name: _growing(getattr(mp, name)) for name in [*_CIRCULAR, "exp"]},
    **{name: _branching(getattr(mp, name)) for name in _MANY_VALUED},
    "add": _sum,
    "neg": lambda value: -value,
    "mul": lambda *factors: math.prod(factors[1:], start=factors[0]),
    "unit": lambda value, scale: value * scale,
    "div": lambda above, below: above / below,
    "pow": _branching(_power),
    "root": _branching(lambda radicand, index: _power(radicand, 1 / index)),
    "polar": lambda magnitude, angle: magnitude * OPERATIONS["exp"](mp.j * angle),
    "log": _branching(mp.ln),
    "abs": abs,
    "conj": mp.conj,
    "re": lambda value: _cleaned(value, value).real,
    "im": lambda value: _cleaned(value, value).imag,
    "factorial": _factorial,
}
