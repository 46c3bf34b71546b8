"""Power flow, compensation and surges, against plain phasor arithmetic and simulation."""

from cmath import phase, rect
from math import cos, exp, isclose, pi, sin, tan

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tlsym import symbols as s
from tlsym import theory
from tlsym.numeric.functions import result
from tlsym.theory import compensation as c
from tlsym.theory import power_flow as p
from tlsym.theory import surges as w
from tlsym.theory.terminals import V_line

RECIPES = {name: recipe for name, recipe in theory.catalogue().items() if 13 <= recipe.lesson <= 15}
quickly = settings(max_examples=25, deadline=None)
near_one = st.builds(rect, st.floats(0.7, 1.0), st.floats(0, 0.06))
impedances = st.builds(rect, st.floats(20, 300), st.floats(1.0, 1.57))
volts, ohms = st.floats(1e5, 1.3e5), st.floats(10, 5000)


def polar(A, B, D, V_S, V_R):
    sizes = {s.abs_A: abs(A), s.abs_B: abs(B), p.abs_D: abs(D), s.abs_V_S: V_S, s.abs_V_R: V_R}
    return sizes | {s.theta_A: phase(A), s.theta_B: phase(B), p.theta_D: phase(D)}


def circle(recipe, known):
    return {part: result(recipe, part, known) for part in (p.P_0, p.Q_0, p.S_0)}


@pytest.mark.parametrize("name", RECIPES)
def test_every_step_follows(name):
    assert RECIPES[name]().verify()


@quickly
@given(near_one, impedances, near_one, volts, volts, st.floats(0.05, 0.9))
def test_the_powers_are_those_of_the_two_port(A, B, D, V_S, V_R, delta):
    I_R = (rect(V_S, delta) - A * V_R) / B
    I_S = (A * D - 1) / B * V_R + D * I_R
    S_R, S_S = V_R * I_R.conjugate(), rect(V_S, delta) * I_S.conjugate()
    known = polar(A, B, D, V_S, V_R) | {s.delta: delta}
    for recipe, round_it, P, Q, S in [
        (p.received, p.receiving_circle, s.P_R, s.Q_R, S_R),
        (p.sent, p.sending_circle, s.P_S, s.Q_S, S_S),
    ]:
        assert complex(result(recipe, P, known), result(recipe, Q, known)) == pytest.approx(S, abs=1)
        P_0, Q_0, radius = circle(round_it, known).values()
        assert isclose(abs(S - complex(P_0, Q_0)), radius)
    assert result(p.power_angle, s.delta, known | {s.P_R: S_R.real}) == pytest.approx(delta)
    sweep = (V_R * np.conj((V_S * np.exp(1j * np.linspace(0, pi, 5001)) - A * V_R) / B)).real
    assert result(p.maximum, p.P_max, known) == pytest.approx(sweep.max(), rel=1e-5)


@quickly
@given(st.floats(0.05, 1.5), st.floats(0, 1.5))
def test_the_lossless_power_in_watts_and_in_sil(angle, delta):
    S = 380e3 * ((rect(400e3, delta) - cos(angle) * 380e3) / (300j * sin(angle))).conjugate()
    known = {
        s.abs_V_S: 400e3,
        s.abs_V_R: 380e3,
        s.X_pi: 300 * sin(angle),
        s.delta: delta,
        s.beta: angle,
        s.l: 1,
    }
    known |= {p.V_S_pu: 1, p.V_R_pu: 0.95, s.SIL: 400e3**2 / 300}
    found = [
        result(p.without_loss, s.P_R, known),
        result(p.without_loss, s.Q_R, known),
        result(p.loadability, s.P_R, known),
    ]
    assert found == pytest.approx([S.real, S.imag, S.real], abs=1)


def test_the_bank_holds_both_voltages():
    A, B = rect(0.98, pi / 60), rect(100, 5 * pi / 12)
    known = circle(p.receiving_circle, polar(A, B, A, 145e3, 132e3)) | {s.P_R: 48e6, s.Q_R: 36e6}
    Q = result(c.holding_vars, c.Q_comp, known)
    farads = result(c.capacitor_bank, c.C_comp, {c.Q_comp: Q, V_line: 132e3, s.omega: 100 * pi})
    current = (48e6 - 36e6j) / 132e3 + 100j * pi * farads * 132e3
    assert pytest.approx(35670708.7) == Q
    assert abs(A * 132e3 + B * current) == pytest.approx(145e3)


def test_compensation_leaves_the_losses_alone():
    assert result(c.series_arm, c.Z_compensated, {s.Z_pi: 5 + 100j, c.k_series: 0.4}) == 5 + 60j
    assert result(c.shunt_legs, c.Y_compensated, {s.Y_pi: 1 + 8j, c.k_shunt: 0.75}) == 1 + 2j


@quickly
@given(st.floats(0.05, 1.5))
def test_the_reactor_levels_the_ends(angle):
    known = {s.Zc: 300, s.beta: angle, s.l: 1, s.SIL: 1}
    reactance = result(c.reactor, c.X_reactor, known)
    assert isclose(cos(angle) + 300 * sin(angle) / reactance, 1)
    assert isclose(result(c.reactor, c.Q_comp, known), -tan(angle / 2))


@quickly
@given(ohms, st.lists(ohms, min_size=1, max_size=4))
def test_a_fork_keeps_charge_and_energy(Zc, branches):
    Z_t = result(
        w.fork_into(len(branches)), w.Z_t, dict(zip(w.branches(len(branches)), branches, strict=True))
    )
    known = {w.Z_surge: Zc, w.Z_t: Z_t}
    back, on = (result(w.coefficients, share, known) for share in (w.reflection, w.refraction))
    assert isclose((1 - back) / Zc, sum(on / Z for Z in branches))
    assert isclose((1 - back**2) / Zc, sum(on**2 / Z for Z in branches))
    assert isclose(result(w.current_coefficients, w.current_refraction, known), on * Zc / Z_t)


@pytest.mark.parametrize(
    ("end", "shares"),
    [(w.open_end, [1, 2, -1, 0]), (w.shorted_end, [-1, 0, 1, 2]), (w.matched_end, [0, 1, 0, 1])],
)
def test_the_three_ends(end, shares):
    assert [equation.rhs for equation in end()] == shares


def test_a_step_into_an_inductor_and_a_capacitor():
    known = {w.E: 100, w.Z_surge: 400, w.L_t: 4e-3, w.C_t: 5e-8, s.t: 1e-5}
    for recipe, voltage in [(w.into_inductor, 200 * exp(-1)), (w.into_capacitor, 200 * (1 - exp(-0.5)))]:
        assert [result(recipe, wave(s.t), known) for wave in (s.v, w.v_r)] == pytest.approx(
            [voltage, voltage - 100]
        )


def test_the_echoes_add_up_to_the_final_voltage():
    total = sum(80 * 1.8 * (0.8 * -0.6) ** k for k in range(80))
    assert isclose(result(w.echoes, w.V_final, {w.E: 100, w.R_S: 100, w.Z_t: 3600}), total)
