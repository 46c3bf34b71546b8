"""Lesson 11's estimates, against mpmath's exact factors and the measured speed of light."""

import mpmath as mp
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tlsym.symbols import Cap, L, beta, f
from tlsym.theory import constants, how_long
from tlsym.theory.geometry import GMD, GMR_C, GMR_L

LIGHT = 299_792_458
EXACT = mp.cosh, lambda angle: mp.sinh(angle) / angle, lambda angle: mp.tanh(angle / 2) / (angle / 2)


def test_light_has_its_measured_speed():
    assert float(how_long.product_of_constants()[how_long.light].subs(constants.VALUES)) == pytest.approx(
        LIGHT
    )


@settings(max_examples=15, deadline=None)
@given(spacing=st.floats(1, 20), radius=st.floats(0.004, 0.025))
def test_the_product_is_that_of_a_solid_wires_inductance_and_capacitance(spacing, radius):
    derived = how_long.product_of_constants()
    k = derived[how_long.inner].subs({GMD: spacing, GMR_C: radius, GMR_L: radius * 0.7788007831})
    inductance = 2e-7 * (0.25 + mp.log(spacing / radius))
    capacitance = 2 * mp.pi * 8.8541878128e-12 / mp.log(spacing / radius)
    product = derived[L * Cap].subs({how_long.inner: k, how_long.light: LIGHT})
    assert float(product / (inductance * capacitance)) == pytest.approx(1)
    assert 0 < k < 0.07


@pytest.mark.parametrize("which", range(3))
@pytest.mark.parametrize("r_over_x", [0, 0.3])
def test_a_factor_is_off_by_the_share_at_the_derived_length(which, r_over_x):
    length = how_long.lengths()[how_long.LENGTHS[which]].subs({how_long.share: 0.002, beta: 1e-6})
    angle = mp.sqrt((r_over_x + 1j) * 1j) * 1e-6 * float(length)
    assert float(abs(abs(EXACT[which](angle)) - 1)) == pytest.approx(0.002, rel=0.01)


def test_the_medium_lines_usual_limit_is_one_per_cent_in_F1():
    rule = how_long.rule_of_thumb()[f * how_long.LENGTHS[1]]
    assert float(rule.subs({how_long.share: 0.01, how_long.light: LIGHT})) == pytest.approx(
        12_000e3, rel=0.03
    )
