"""Numbers that know how far the rounding of each printed figure could have moved them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import mpmath

mp = mpmath.mp.clone()
mp.dps = 100
NOISE, TOLERANCE, _STEP = mp.mpf("1e-70"), mp.mpf("1e-40"), mp.mpf("1e-30")
_MAX_BITS, _MAX_SOURCES = 900, 40

Number = Any  # one of mpmath's


class TooLarge(ArithmeticError):
    """A value that no line has, and that could take long to work out."""


@dataclass(frozen=True)
class Rough:
    """A value, and for each rounded figure behind it, its change if that figure were out by half a unit."""

    value: Number
    errors: dict[object, complex] = field(default_factory=dict)

    @property
    def spread(self) -> float:
        return sum(map(abs, self.errors.values()))

    def widened(self, radius: float) -> "Rough":
        """The same value, uncertain by so much more in every direction."""
        return Rough(self.value, self.errors | {object(): radius, object(): 1j * radius})


def apply(function: Callable[..., Number], *arguments: Rough) -> Rough:
    """The function's value, with the arguments' errors carried through it to first order."""
    values = [argument.value for argument in arguments]
    result = function(*values)
    if not mp.isfinite(result):
        raise ZeroDivisionError
    if result and abs(mp.mag(result)) > _MAX_BITS:
        raise TooLarge
    errors: dict[object, complex] = {}
    for n, argument in enumerate(arguments):
        if argument.errors:
            along, across = (_slope(function, values, n, way, result) for way in (1, 1j))
            for source, error in argument.errors.items():
                errors[source] = errors.get(source, 0) + along * error.real + across * error.imag
    rough = Rough(result, errors)
    return rough if len(errors) <= _MAX_SOURCES else Rough(result).widened(rough.spread)


def _slope(
    function: Callable[..., Number], values: list[Number], n: int, way: complex, at: Number
) -> complex:
    """The rate of change with one argument, taken on the side that crosses no branch cut."""
    step = _STEP * (abs(values[n]) or 1)
    for signed in (step, -step):
        change = function(*values[:n], values[n] + signed * way, *values[n + 1 :]) - at
        if not at or mp.mag(change) < mp.mag(at) - 20:
            break
    return complex(change / signed)


def equal(a: Number, b: Number) -> bool:
    """Whether two values are the same, to far more digits than anyone writes."""
    return bool(abs(a - b) <= TOLERANCE * abs(a))


def could_be_equal(a: Rough, b: Rough) -> bool:
    """Whether some choice of the figures, each within its half unit, makes the two equal.

    The differences that can be reached fill a polygon, whose sides lie along the errors.
    """
    if equal(a.value, b.value):
        return True
    gap = complex(a.value - b.value)
    errors = [a.errors.get(source, 0) - b.errors.get(source, 0) for source in a.errors | b.errors]
    total, larger = sum(map(abs, errors)), complex(max(a.value, b.value, key=abs))
    turn = sum(abs((error / larger).imag) for error in errors)
    slack = total * (min(turn, 0.05) + 1e-14)  # the rounding of an angle follows an arc, not a side
    ways = [way / abs(way) for error in (gap, *errors) if error for way in (error, 1j * error)]
    return bool(total) and all(
        abs((gap / way).real) <= sum(abs((error / way).real) for error in errors) + slack for way in ways
    )
