"""Lesson 05: a line so short that its capacitance may be left out."""

from sympy import Abs, cos, expand, im, re, sin, sqrt

from tlsym.derivation import Working, derivation, eq, frac, product, terms
from tlsym.symbols import (
    I_R,
    I_S,
    V_R,
    V_S,
    A,
    R,
    X,
    Z,
    abs_I_R,
    abs_V_R,
    abs_V_S,
    j,
    phi,
    regulation,
    symbol,
)
from tlsym.theory import terminals
from tlsym.theory.two_ports import read_off

along = symbol("Delta V_p", "part of the drop in phase with V_R", "V", real=True)
across = symbol("Delta V_q", "part of the drop in quadrature with V_R", "V", real=True)
error = symbol("Delta V_error", "what the approximate drop leaves out", "V", real=True)


@derivation("The short line", lesson=5)
def abcd(d: Working) -> None:
    voltage = d.premise(
        "By KVL, the source supplies the load's voltage and the drop across Z.", eq(V_S, V_R + Z * I_R)
    )
    current = d.premise("With no shunt path, KCL leaves the current nowhere else to go.", eq(I_S, I_R))
    d.conclude(voltage, current)
    read_off(d, voltage, current)


@derivation("The size of the sending voltage", lesson=5)
def sending_magnitude(d: Working) -> None:
    d.recall("Start from KVL.", abcd(), V_S)
    lagging = eq(I_R, abs_I_R * (cos(phi) - j * sin(phi)))
    d.substitute(
        "Take V_R as the reference, and let the current lag it by φ; for a leading load φ is negative.",
        *(eq(V_R, abs_V_R), lagging, eq(Z, R + j * X)),
    )
    (phasor,) = d.simplify("Multiply out.", expand)
    drop = phasor.rhs - abs_V_R
    d.define(
        "Name the drop's two parts: one in phase with V_R, one at right angles to it.",
        eq(along, re(drop)),
        eq(across, im(drop)),
    )
    parts = d.rewrite(
        "Take out the current.",
        *(product(abs_I_R, R * cos(phi) + X * sin(phi)), product(abs_I_R, X * cos(phi) - R * sin(phi))),
    )
    d.rewrite(
        "In those terms V_S is a right-angled triangle.",
        terms(abs_V_R, along, j * across),
        on=phasor,
        using=parts,
    )
    d.apply("Take the magnitude of each side.", Abs)
    size = eq(abs_V_S, sqrt((abs_V_R + along) ** 2 + across**2))
    d.conclude(
        parts, d.rewrite("That is Pythagoras: |V_S| is the hypotenuse.", size, using=eq(Abs(V_S), abs_V_S))
    )


@derivation("The approximate drop", lesson=5)
def approximate_drop(d: Working) -> None:
    exact = sending_magnitude()
    d.recall("Start from the exact magnitude.", exact, abs_V_S)
    base = symbol("V_p", "part of V_S in phase with V_R", "V", positive=True)
    named = d.define("Name the base of the triangle.", eq(base, abs_V_R + along))
    d.rewrite(
        "The hypotenuse is little longer than the base.",
        sqrt(base**2 + across**2),
        on=exact.equation(abs_V_S),
        using=named,
    )
    (expanded,) = d.series("Expand in the quadrature drop, which is small beside V_R.", across, 4)
    second_order = expanded.rhs.removeO() - base
    d.approximate("Drop the second-order term, and all after it.", second_order)
    estimate = d.substitute("Put the in-phase drop back.", named, exact.equation(along))
    d.define(
        "The term that was dropped measures the error: the estimate is always a little low.",
        eq(error, second_order),
    )
    d.conclude(estimate, d.substitute("In full:", named))
    d.recall("Regulation compares the two magnitudes.", terminals.regulation(), regulation)
    magnitudes = abcd().equation(A), eq(Abs(V_S), abs_V_S), eq(Abs(V_R), abs_V_R)
    d.substitute("Here A = 1, and the estimate stands for |V_S|.", magnitudes, estimate)
    d.conclude(d.rewrite("|V_R| cancels above the bar.", frac(exact.equation(along).rhs, abs_V_R)))


@derivation("The power factors of greatest and of zero regulation", lesson=5)
def extreme_regulation(d: Working) -> None:
    worst = symbol("phi_max", "load angle of greatest regulation", "rad", real=True)
    none = symbol("phi_0", "load angle of zero regulation, to first order", "rad", real=True)
    d.apply("Square the exact magnitude.", lambda side: side**2, on=sending_magnitude().equation(abs_V_S))
    d.substitute(
        "Put in the two parts of the drop.",
        sending_magnitude().equation(along),
        sending_magnitude().equation(across),
    )
    d.rewrite(
        "Multiply out; sin²φ + cos²φ = 1 leaves φ in one term only.",
        terms(
            abs_V_R**2, product(2, abs_V_R, abs_I_R, R * cos(phi) + X * sin(phi)), abs_I_R**2 * (R**2 + X**2)
        ),
    )
    d.differentiate("At the worst φ, for a given current, |V_S| stops changing: its derivative is zero.", phi)
    d.apply(
        "Divide by the factors that cannot vanish.",
        lambda side: expand(side / (2 * abs_V_R * abs_I_R * cos(phi))).trigsimp(),
    )
    d.substitute("Call that angle φ_max.", eq(phi, worst))
    d.conclude(d.solve("The load's angle equals the line's own.", worst))
    d.recall("To first order, the regulation follows the in-phase drop.", sending_magnitude(), along)
    d.substitute("Ask for the angle φ_0 at which that drop is zero.", eq(along, 0), eq(phi, none), left=True)
    d.apply(
        "Divide by the factors that cannot vanish.",
        lambda side: expand(side / (abs_I_R * cos(none))).trigsimp(),
    )
    d.conclude(d.solve("The angle is negative, so the load must lead.", none))
