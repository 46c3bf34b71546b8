"""Lessons 01 to 04, against the textbook's formulas, published values and mpmath."""

import mpmath
import pytest
import sympy as sp
from pytest import approx
from sympy import cos, log, pi, sqrt

from tlsym import InputError
from tlsym.derivation import plain
from tlsym.derivation.proof import vanishes
from tlsym.symbols import P_R, Cap, L, R, j, l, omega, phi
from tlsym.theory import capacitance as c
from tlsym.theory import geometry as g
from tlsym.theory import high_voltage as h
from tlsym.theory import inductance, line_inductance, resistance, skin_effect
from tlsym.theory.constants import VALUES, epsilon_0, mu_0
from tlsym.theory.resistance import R1, R2, T, t1, t2
from tlsym.theory.terminals import P_loss, V_line, V_phase

RESULTS = [
    (h.loss, P_loss, P_R**2 * R / (V_line * cos(phi)) ** 2),
    (h.bases, h.Z_base, h.V_base**2 / h.S_base),
    (resistance.of_a_wire, R, resistance.resistivity * l / resistance.area),
    (resistance.temperature, R2 / R1, (T + t2) / (T + t1)),
    (inductance.internal, inductance.L_int, mu_0 / (8 * pi)),
    (inductance.external, inductance.L_ext, mu_0 / (2 * pi) * log(inductance.D2 / inductance.D1)),
    (inductance.solid_wire, g.r_prime, g.radius / sp.root(sp.E, 4)),
    (line_inductance.two_wire, L, mu_0 / pi * log(g.spacing / g.r_prime)),
    (line_inductance.equilateral, L, mu_0 / (2 * pi) * log(g.spacing / g.r_prime)),
    (line_inductance.double_circuit, L, mu_0 / (2 * pi) * log(g.GMD / g.GMR_L)),
    (c.two_wire, c.C_ab, pi * epsilon_0 / log(g.spacing / g.radius)),
    (c.equilateral, Cap, 2 * pi * epsilon_0 / log(g.spacing / g.radius)),
    (c.bundled, g.GMR_C, sqrt(g.radius * g.bundle_spacing)),
    (c.charging, c.I_charging, j * omega * Cap * l * V_phase),
    (c.charging, c.Q_charging, omega * Cap * l * V_line**2),
]


@pytest.mark.parametrize(("recipe", "left", "textbook"), RESULTS, ids=[row[0].name for row in RESULTS])
def test_a_result_is_the_textbooks(recipe, left, textbook):
    assert vanishes(recipe()[left] - textbook)


def test_the_constants_give_the_speed_of_light():
    assert (VALUES[mu_0] * VALUES[epsilon_0]) ** -0.5 == approx(299_792_458, rel=1e-10)


def test_strand_counts():
    assert [resistance.layers_of(count) for count in (1, 7, 19, 37, 61, 91)] == list(range(6))
    with pytest.raises(InputError, match="1, 7, 19, 37"):
        resistance.layers_of(12)


def test_nineteen_spiralled_strands():
    general = resistance.spiralled()[resistance.spiral_factor]
    general = general.subs({resistance.strands: 19, resistance.layers: 2}).doit()
    for factor in (general, plain(resistance.spiral_factor_of(19))):
        assert 0.275904 * float(factor.subs(resistance.spiralling, 0.02)) == approx(0.2846, abs=5e-5)


@pytest.mark.parametrize(("count", "ratio"), [(1, 0.779), (3, 0.678), (7, 0.726), (19, 0.758), (61, 0.772)])
def test_the_gmr_of_strands_is_the_handbooks(count, ratio):
    outside = max(map(abs, line_inductance.strand_centres(count))) + 1
    assert line_inductance.gmr_of_strands(count) / outside == approx(ratio, abs=5e-4)


def test_seven_strands_in_closed_form():
    ratio = line_inductance.seven_strands()[g.GMR] / line_inductance.strand_radius
    assert float(ratio) == approx(2.17670222)


def test_r_prime_is_the_mean_distance_within_a_disc():
    def density(s):
        """Of the distance between two points of a unit disc."""
        return 4 * s / mpmath.pi * (mpmath.acos(s / 2) - s / 2 * mpmath.sqrt(1 - s**2 / 4))

    mean = mpmath.exp(mpmath.quad(lambda s: density(s) * mpmath.log(s), [0, 1, 2]))
    assert float(inductance.solid_wire()[g.r_prime] / g.radius) == approx(float(mean), rel=1e-10)


@pytest.mark.parametrize("count", range(2, 13))
def test_a_bundle_is_the_mean_over_its_corners(count):
    corners = [complex(root) for root in mpmath.unitroots(count)]
    value = plain(g.bundle_gmr(count)).subs({g.GMR: 0.01, g.bundle_spacing: abs(corners[1] - corners[0])})
    assert float(value) == approx(g.gmr(corners, 0.01), rel=1e-12)


def test_the_untransposed_phases_average_to_the_transposed_one():
    phases = line_inductance.L_a, line_inductance.L_b, line_inductance.L_c
    mean = sum(line_inductance.untransposed()[phase] for phase in phases) / 3
    assert vanishes(mean - mu_0 / (2 * pi) * log(sp.cbrt(g.D12 * g.D23 * g.D31) / g.r_prime))


@pytest.mark.parametrize(("depths", "within"), [(0.2, 1e-4), (1, 0.02), (1.5, 0.09)])
def test_the_skin_effect_against_bessel_functions(depths, within):
    k = (1 - 1j) * depths
    exact = float((k / 2 * mpmath.besselj(0, k) / mpmath.besselj(1, k)).real)
    ours = skin_effect.round_wire()[skin_effect.skin_factor].subs(
        {g.radius: depths, skin_effect.skin_depth: 1}
    )
    assert float(ours) - 1 == approx(exact - 1, rel=within)
