"""A two-port in numbers, and the conditions at its ends."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import sympy as sp

from tlsym import symbols as s
from tlsym.derivation import Recipe
from tlsym.errors import InputError
from tlsym.numeric.arguments import Argument, Numbers, si
from tlsym.numeric.ends import Ends, line_per_phase, load_current
from tlsym.numeric.functions import evaluate, result
from tlsym.numeric.summary import Summarised
from tlsym.theory import two_ports

UNITS = {"A": "", "B": "Ω", "C": "S", "D": ""}


@dataclass(frozen=True, repr=False, eq=False, init=False)
class TwoPort(Summarised):
    """V_S = A·V_R + B·I_R and I_S = C·V_R + D·I_R, per phase, with both currents flowing towards the load.

    Given A and B alone, it is symmetric and reciprocal. ``first @ second`` is a cascade.

    >>> ends = TwoPort("0.98∠3°", "100∠75° Ω").sending_end("132 kV", S_R="60 MVA", pf_R="0.8 lagging")
    >>> round(abs(ends.V_S))
    168576
    """

    A: Numbers
    B: Numbers
    C: Numbers
    D: Numbers
    _shown = UNITS

    def __init__(self, A: Argument, B: Argument, C: Argument = None, D: Argument = None) -> None:
        A, B = si(A, "A", ""), si(B, "B", "Ω")
        D = result(two_ports.symmetry, s.D, {s.A: A}) if D is None else si(D, "D", "")
        if C is None:
            if not np.all(B):
                raise InputError("with B = 0, reciprocity does not fix C; give C too.")
            C = evaluate(_C_by_reciprocity(), {s.A: A, s.B: B, s.D: D})
        vars(self).update(A=A, B=B, C=si(C, "C", "S"), D=D)

    @classmethod
    def _derived(cls, derivation: Recipe, values: dict[sp.Symbol, Numbers]) -> "TwoPort":
        return cls(*(result(derivation, constant, values) + 0j for constant in two_ports.CONSTANTS))

    @classmethod
    def series(cls, Z: Argument) -> "TwoPort":
        """An impedance in series."""
        return cls._derived(two_ports.series, {s.Z: si(Z, "Z", "Ω")})

    @classmethod
    def shunt(cls, Y: Argument) -> "TwoPort":
        """An admittance to neutral."""
        return cls._derived(two_ports.shunt, {s.Y: si(Y, "Y", "S")})

    def _as(self, symbols: tuple[sp.Symbol, ...] = two_ports.CONSTANTS) -> dict[sp.Symbol, Numbers]:
        return dict(zip(symbols, (self.A, self.B, self.C, self.D), strict=True))

    def __matmul__(self, after: "TwoPort") -> "TwoPort":
        if not isinstance(after, TwoPort):
            return NotImplemented
        return self._derived(two_ports.cascade, self._as(two_ports.FIRST) | after._as(two_ports.SECOND))

    def parallel(self, other: "TwoPort") -> "TwoPort":
        """This two-port and another, joined at both ends."""
        return self._derived(two_ports.parallel, self._as(two_ports.FIRST) | other._as(two_ports.SECOND))

    @property
    def matrix(self) -> np.ndarray:
        """[[A, B], [C, D]], on the last two axes."""
        constants = np.stack(np.broadcast_arrays(self.A, self.B, self.C, self.D), axis=-1)
        return constants.reshape(*constants.shape[:-1], 2, 2)

    def sending_end(self, V_R: Argument, I_R: Argument = None, *, phases: int = 3, **load: Argument) -> Ends:
        """Both ends, from the receiving voltage and the load.

        As in a problem file, voltages are line to line and powers are totals; ``phases=1`` works in
        one phase alone. The load is the phasor ``I_R``; a complex ``S_R``; ``P_R`` and ``Q_R``; or
        one of ``I_R``, ``P_R`` and ``S_R`` with ``pf_R``. With none, the end is open.
        """
        voltage = si(V_R, "V_R", "kV")
        phase = voltage / line_per_phase(phases)
        current = load_current(phase, phases, I_R, **load)
        known = self._as() | {s.V_R: phase, s.I_R: current}
        V_S, I_S = (result(two_ports.definition, row, known) for row in (s.V_S, s.I_S))
        return Ends(V_S * line_per_phase(phases), I_S, voltage, current, phases, self.A)


@cache
def _C_by_reciprocity() -> sp.Expr:
    return sp.solve(two_ports.reciprocity().results[0], s.C)[0]
