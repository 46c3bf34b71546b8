"""The curves of lessons 08 to 10, against the formulas typed again."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tlsym import InputError, Line, figures

z, y, length = 0.08e-3 + 0.45e-3j, 3.5e-9j, 500e3
gamma, Zc = np.sqrt(z * y), np.sqrt(z / y)
LINE = Line(z, y, length, f=50)
V_R, I_R = 400e3 / np.sqrt(3), 500 - 200j


def curve(picture, label, graph=0):
    (line,) = (line for line in picture.figure.axes[graph].lines if label == line.get_label())
    return line.get_xydata().T


def test_a_snapshot_shows_both_waves_and_their_sum():
    picture = figures.wave_snapshot(LINE, "400 kV", 30, I_R=I_R)
    km, incident = curve(picture, "incident →")
    turned = np.sqrt(2) * np.exp(1j * np.pi / 6) / 1e3
    assert_allclose(incident, (turned * (V_R + Zc * I_R) / 2 * np.exp(gamma * km * 1e3)).real)
    whole = V_R * np.cosh(gamma * km * 1e3) + Zc * I_R * np.sinh(gamma * km * 1e3)
    assert_allclose(curve(picture, "their sum, $v(x, t)$")[1], (turned * whole).real)


def test_a_matched_load_has_no_reflected_phasor():
    picture = figures.wave_phasors(LINE, "400 kV", I_R=V_R / Zc)
    assert_allclose(curve(picture, "reflected"), 0, atol=1e-9)
    assert_allclose([1e3, 1e3j] @ curve(picture, "incident")[:, -1], V_R * np.exp(gamma * length))


def test_the_open_line_from_end_to_end():
    picture = figures.along_the_line(LINE, "400 kV")
    km, kV = curve(picture, "voltage")
    assert_allclose(kV, 400 * abs(np.cosh(gamma * km * 1e3)))
    assert_allclose(curve(picture, "current", 1)[1], abs(V_R / Zc * np.sinh(gamma * km * 1e3)))


def test_B_against_length():
    picture = figures.constants_against_length(LINE)
    km, exact = curve(picture, "exact", 1)
    assert_allclose(exact, abs(Zc * np.sinh(gamma * km * 1e3)))
    assert_allclose(curve(picture, "nominal π", 1)[1], abs(z) * km * 1e3)


def test_the_ladders_error_falls_as_the_square_of_n():
    n, error = curve(figures.ladder_error(LINE), "$B$")
    assert error[0] == pytest.approx(100 * abs(gamma * length / np.sinh(gamma * length) - 1))
    assert_allclose((error * n**2)[3:], error[-1] * n[-1] ** 2, rtol=0.01)


def test_the_factors_and_their_series():
    picture = figures.factors_and_series(LINE)
    km, exact = curve(picture, "$F_2$")[:, 1:]
    half = gamma * km * 1e3 / 2
    assert_allclose(exact, abs(np.tanh(half) / half))
    assert_allclose(curve(picture, "$F_1$, two terms")[1, 1:], abs(1 + (2 * half) ** 2 / 6))


def test_a_fixed_pi_matches_at_one_frequency_only():
    picture = figures.one_frequency(LINE)
    hertz, real = curve(picture, "the line")
    ratio = curve(picture, "its equivalent π for 50 Hz")[1] / real
    assert np.interp(50, hertz, ratio) == pytest.approx(1)
    assert np.interp(500, hertz, ratio) < 0.1


def test_a_sweep_of_frequency_needs_the_frequency():
    with pytest.raises(InputError, match="frequency"):
        figures.one_frequency(Line(z, y, length))
