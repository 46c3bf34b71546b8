"""Lesson 06: the line's capacitance, lumped at one or two places."""

from sympy import Abs, Eq, Symbol, conjugate, expand, re

from tlsym.derivation import Working, derivation, eq, frac, terms
from tlsym.derivation.proof import put
from tlsym.symbols import I_R, I_S, V_R, V_S, R, X, Y, Z, j, symbol
from tlsym.theory import two_ports
from tlsym.theory.terminals import P_loss
from tlsym.theory.two_ports import I_M, V_M, by_ends, read_off

B_C = symbol("B_C", "shunt susceptance", "S", positive=True)
S_line = symbol("S_line", "complex power taken by the line", "VA")
half_Z, half_Y = frac(Z, 2), frac(Y, 2)


@derivation("The nominal T", lesson=6)
def nominal_t(d: Working) -> None:
    middle = d.premise(
        "All of Y stands at the middle. KVL along the receiving half gives its voltage.",
        eq(V_M, V_R + half_Z * I_R),
    )
    current = d.premise(
        "KCL at the middle: the source supplies the load and the shunt leg.", eq(I_S, terms(I_R, Y * V_M))
    )
    voltage = d.premise("KVL along the sending half.", eq(V_S, V_M + half_Z * I_S))
    d.substitute(
        "Eliminate I_S from the voltage, and then V_M from both.", current, middle, on=[voltage, current]
    )
    d.simplify("Collect the terms in V_R and in I_R.", by_ends)
    d.rewrite(
        "Take out Z, so that each correction depends on ZY alone.",
        *((1 + Z * Y / 2) * V_R + Z * (1 + Z * Y / 4) * I_R, Y * V_R + (1 + Z * Y / 2) * I_R),
    )
    read_off(d)


@derivation("The nominal π", lesson=6)
def nominal_pi(d: Working) -> None:
    middle = d.premise(
        "Half of Y stands at each end. KCL at the receiving end gives the current in the series arm.",
        eq(I_M, terms(I_R, half_Y * V_R)),
    )
    voltage = d.premise("KVL along the series arm.", eq(V_S, V_R + Z * I_M))
    current = d.premise(
        "KCL at the sending end adds the current in the other leg.", eq(I_S, terms(I_M, half_Y * V_S))
    )
    d.substitute(
        "Eliminate V_S from the current, and then I_M from both.", voltage, middle, on=[voltage, current]
    )
    d.simplify("Collect the terms in V_R and in I_R.", by_ends)
    d.rewrite(
        "Take out Y, so that each correction depends on ZY alone.",
        *((1 + Z * Y / 2) * V_R + Z * I_R, Y * (1 + Z * Y / 4) * V_R + (1 + Z * Y / 2) * I_R),
    )
    read_off(d)


@derivation("The end condenser", lesson=6)
def end_condenser(d: Working) -> None:
    current = d.premise(
        "All of Y stands at the receiving end. KCL there gives the line current.", eq(I_S, Y * V_R + I_R)
    )
    voltage = d.premise(
        "That whole current flows through Z, so KVL gives the sending voltage.", eq(V_S, V_R + Z * I_S)
    )
    d.substitute("Eliminate I_S from the voltage.", current, on=[voltage, current])
    d.simplify("Collect the terms in V_R and in I_R.", by_ends)
    read_off(d)


@derivation("How far the π and the T disagree", lesson=6)
def pi_against_t(d: Working) -> None:
    V_pi, V_T = symbol("V_S,pi", "V_S by the nominal π", "V"), symbol("V_S,T", "V_S by the nominal T", "V")
    row = two_ports.definition()[V_S]
    both = d.define(
        "Feed the same load through each circuit.",
        *(eq(name, put(model(), row)) for name, model in [(V_pi, nominal_pi), (V_T, nominal_t)]),
    )
    d.consider("Subtract.", V_pi - V_T, using=both)
    d.simplify("The two share their A, so only the difference in B is left.", expand)


def _balance(d: Working) -> None:
    d.define(
        "Subtract the complex power received from that sent.",
        eq(S_line, V_S * conjugate(I_S) - V_R * conjugate(I_R)),
    )


def _heat(d: Working) -> None:
    d.substitute(
        "The series impedance is R + jX, and the shunt admittance a pure susceptance.",
        eq(Z, R + j * X),
        eq(Y, j * B_C),
    )
    (heat,) = d.apply(
        "Take the real part. Only the heat in the resistance is left.", lambda side: re(expand(side))
    )
    d.rewrite(
        "On the left stands P_S − P_R, the loss.", eq(P_loss, heat.rhs.factor()), using=eq(re(S_line), P_loss)
    )


@derivation("The loss in a nominal π", lesson=6)
def pi_loss(d: Working) -> None:
    _balance(d)
    laws = eq(I_S, I_M + Y / 2 * V_S), eq(I_R, I_M - Y / 2 * V_R), eq(V_S, V_R + Z * I_M)
    d.rewrite(
        "Use KCL at each end and KVL along the arm: every element takes its own share.",
        terms(Z * Abs(I_M) ** 2, frac(conjugate(Y), 2) * (Abs(V_S) ** 2 + Abs(V_R) ** 2)),
        using=[_squares(I_M, V_S, V_R), laws],
    )
    _heat(d)


@derivation("The loss in a nominal T", lesson=6)
def t_loss(d: Working) -> None:
    _balance(d)
    laws = eq(V_S, V_M + Z / 2 * I_S), eq(V_R, V_M - Z / 2 * I_R), eq(I_S, I_R + Y * V_M)
    d.rewrite(
        "Use KVL along each arm and KCL at the middle: every element takes its own share.",
        terms(half_Z * (Abs(I_S) ** 2 + Abs(I_R) ** 2), conjugate(Y) * Abs(V_M) ** 2),
        using=[_squares(V_M, I_S, I_R), laws],
    )
    _heat(d)


def _squares(*phasors: Symbol) -> list[Eq]:
    return [eq(Abs(phasor) ** 2, phasor * conjugate(phasor)) for phasor in phasors]
