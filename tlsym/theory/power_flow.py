"""Lesson 13: the power that flows between two voltages.

With voltages to neutral these are the powers of one phase; with line voltages, of all three.
"""

from sympy import conjugate, cos, exp, sin

from tlsym.derivation import Working, derivation, eq, frac, product, terms
from tlsym.symbols import (
    I_R,
    P_R,
    Q_R,
    S_R,
    V_R,
    V_S,
    A,
    B,
    abs_A,
    abs_B,
    abs_I_R,
    abs_V_R,
    abs_V_S,
    delta,
    j,
    phi,
    symbol,
    theta_A,
    theta_B,
)
from tlsym.theory import terminals, two_ports

P_max = symbol("P_max", "greatest real power that can be received", "W", real=True)

POLAR = (
    eq(V_S, abs_V_S * exp(j * delta)),
    eq(V_R, abs_V_R),
    eq(A, abs_A * exp(j * theta_A)),
    eq(B, abs_B * exp(j * theta_B)),
)
RADIUS, OFFSET = frac(abs_V_S * abs_V_R, abs_B), frac(abs_A * abs_V_R**2, abs_B)


@derivation("The power received", lesson=13)
def received(d: Working) -> None:
    d.recall("Start from the first row of the two-port.", two_ports.definition(), V_S)
    current = d.solve("Solve for the current, so that only voltages are left.", I_R)
    d.recall("Complex power is voltage times conjugate current.", terminals.efficiency(), S_R)
    d.substitute("Put in the current.", current)
    d.substitute("Write everything in polar form, with V_R as the reference.", POLAR)
    turns = terms(theta_B, -delta), terms(theta_B, -theta_A)
    power = d.rewrite(
        "Multiply out. One term turns with δ, and the other stands still.",
        terms(product(RADIUS, exp(j * turns[0])), -product(OFFSET, exp(j * turns[1]))),
    )
    d.recall("The real and reactive powers are its two parts.", terminals.efficiency(), P_R, Q_R)
    parts = (terms(product(RADIUS, part(turns[0])), -product(OFFSET, part(turns[1]))) for part in (cos, sin))
    d.conclude(power, d.rewrite("Use Euler's formula on each term.", *parts, using=power))


@derivation("The greatest power that can be received", lesson=13)
def maximum(d: Working) -> None:
    power = d.recall("Start from the real power received, with both voltages held.", received(), P_R)
    d.differentiate("At the greatest power, its slope against δ is zero.", delta)
    angle = d.propose(
        "The sine vanishes, and the cosine is at its peak, when δ is the angle of B.", eq(delta, theta_B)
    )
    (peak,) = d.substitute("Put that angle into the power.", angle, eq(P_R, P_max), on=power, left=True)
    d.conclude(angle, d.rewrite("The first cosine is 1.", terms(RADIUS, peak.rhs.args[1])))


@derivation("The two voltages and the load", lesson=13)
def voltage_triangle(d: Working) -> None:
    d.recall("Start from the first row of the two-port.", two_ports.definition(), V_S)
    lagging = eq(I_R, abs_I_R * exp(-j * phi))
    d.substitute(
        "Write everything in polar form, with the current lagging V_R by φ.", POLAR, lagging, left=True
    )
    d.apply(
        "Multiply each side by its conjugate, which removes the unknown δ.",
        lambda side: side * conjugate(side),
    )
    between = cos(terms(theta_B, -theta_A, -phi))
    d.conclude(
        d.rewrite(
            "Multiply out. This is the cosine rule, for the triangle of V_S, A V_R and B I_R.",
            terms(
                product(abs_A**2, abs_V_R**2),
                product(abs_B**2, abs_I_R**2),
                2 * abs_A * abs_B * abs_V_R * abs_I_R * between,
            ),
        )
    )
