"""All the zeros of a function of one to three variables, each between 0 and 1."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from numpy import ndarray

Point = Sequence[float]
Function = Callable[[Point], list[float] | None]  # None where it has no value

SCAN = 400  # points at which a function of one variable is tried
STARTS = 24  # points from which Newton's method sets out
ZERO = 1e-9
NEAR = 1e-3  # with more conditions than unknowns, rounded givens may leave this much over


def _bisect(function: Function, part: int, low: float, high: float, rises: bool) -> float:
    for _ in range(52):
        middle = (low + high) / 2
        if (values := function([middle])) is None:
            break
        low, high = (low, middle) if (values[part] > 0) == rises else (middle, high)
    return middle


def bisected(function: Function) -> list[tuple[float, float, float]]:
    """Each zero of each part of a function of one variable, with the two places between which it changes sign.

    >>> [round(zero, 9) for zero, *_ in bisected(lambda p: [(p[0] - 0.2) * (p[0] - 0.7)])]
    [0.2, 0.7]
    """
    scan = [(k / SCAN, function([k / SCAN])) for k in range(SCAN + 1)]
    zeros = []
    for (low, before), (high, after) in pairwise(scan):
        pairs = enumerate(zip(before, after, strict=True) if before and after else ())
        for part, (first, second) in pairs:
            if (first > 0) != (second > 0) and abs(first - second) > ZERO:
                place = _bisect(function, part, low, high, second > 0)
                if (there := function([place])) and abs(there[part]) < ZERO:  # and so no pole or jump
                    zeros.append((place, low, high))
    return zeros


def _slopes(function: Function, point: Point) -> "ndarray | None":
    import numpy as np

    nudges = np.eye(len(point)) * 1e-6
    ahead, behind = ([function(list(point + sign * nudge)) for nudge in nudges] for sign in (1, -1))
    return None if None in ahead or None in behind else (np.array(ahead) - np.array(behind)).T / 2e-6


def independent(function: Function, point: Point) -> int:
    """In how many independent ways the function changes about this point."""
    import numpy as np

    slopes = _slopes(function, point)
    return 0 if slopes is None else int(np.linalg.matrix_rank(slopes, tol=1e-6))


def _descend(function: Function, point: "ndarray") -> Point | None:
    """Newton's method, with each step cut short until it helps."""
    import numpy as np

    values = function(list(point))
    for _ in range(60):
        if (
            (slopes := _slopes(function, list(point))) is None
            or values is None
            or max(map(abs, values)) < 1e-13
        ):
            break
        step = np.linalg.lstsq(slopes, np.negative(values), rcond=1e-12)[0]
        for share in 0.5 ** np.arange(12):
            moved = np.clip(point + share * step, 0, 1)
            if (there := function(list(moved))) and np.linalg.norm(there) < np.linalg.norm(values):
                point, values = moved, there
                break
        else:
            break
    return list(map(float, point)) if values and max(map(abs, values)) < NEAR else None


def newton(function: Function, variables: int) -> list[Point]:
    """The zeros that Newton's method reaches from the most promising of many points, the same ones every time."""
    import numpy as np

    points = np.random.default_rng(0).random((20 * STARTS, variables))
    sizes = [np.linalg.norm(function(list(point)) or np.inf) for point in points]
    zeros: list[Point] = []
    for k in np.argsort(sizes)[: 4 * STARTS : 4]:
        zero = _descend(function, points[k])
        if zero and not any(np.allclose(zero, other, atol=1e-5) for other in zeros):
            zeros.append(zero)
    return zeros
