"""The figures of lessons 13 to 15 plot what plain arithmetic gives."""

from math import inf

import numpy as np
import pytest

from tlsym import InputError, Line, TwoPort, figures

TOWN = TwoPort("0.98∠3°", "100∠75° Ω")
LOSSLESS = Line(z=300j * 1e-6, y=1e-6j / 300, length=500e3)


def curve(picture, label, graph=0):
    (line,) = [line for line in picture.figure.axes[graph].lines if line.get_label().startswith(label)]
    return line.get_xydata().T


def test_the_circles_have_their_centres_and_one_radius():
    picture = figures.circle_diagram(TOWN, "145 kV", "132 kV", 20)
    for label, centre in [("received", -(132**2)), ("sent", 145**2)]:
        P, Q = curve(picture, label)
        assert abs(P + 1j * Q - centre * np.conj(TOWN.A / TOWN.B)) == pytest.approx(145 * 132 / 100)


def test_each_arc_and_curve_reaches_the_limit():
    assert curve(figures.receiving_circles(TOWN, ["132 kV"], "132 kV"), "$|V_S|$")[0, -1] == pytest.approx(
        121.473741
    )
    degrees, P = curve(figures.power_against_angle({"town": TOWN}, "132 kV", "132 kV"), "town")
    assert (degrees[P.argmax()], P.max()) == pytest.approx((75, 121.473741))


def test_loadability_falls_as_the_sine_of_the_length():
    km, P = curve(figures.loadability_curve(LOSSLESS), "working")
    assert P * np.sin(km / 1000) == pytest.approx(0.95 / 2)


def test_the_vars_plotted_hold_the_sending_voltage():
    P, Q = 1e6 * curve(figures.vars_against_load(TOWN, "145 kV", "132 kV", ["0.8 lagging"]), "0.8")
    assert abs(TOWN.sending_end(132e3, P_R=P, Q_R=0.75 * P - Q).V_S) == pytest.approx(145e3)


def test_a_reactor_levels_the_profile_and_a_series_capacitor_steps_it():
    km, kV = curve(figures.compensated_profile(LOSSLESS, 4e5, -(4e5**2) / 300 * np.tan(0.25)), "compensated")
    assert kV == pytest.approx(400 * np.cos(km / 1000 - 0.25) / np.cos(0.25))
    km, kV = curve(figures.compensated_profile(LOSSLESS, 4e5, X_C="60 Ω"), "compensated")
    assert np.diff(kV[km == 250]) == pytest.approx(60 * 400 * np.sin(0.25) / 300)


@pytest.mark.parametrize(("termination", "kV", "kA"), [(inf, 200, 0), (0, 0, 0.5), ("1200 Ω", 150, 0.125)])
def test_the_crest_at_the_junction(termination, kV, kA):
    picture = figures.surge_at_junction("400 Ω", termination, "100 kV", time=1)
    for graph, expected in enumerate([kV, kA]):
        km, total = curve(picture, "total", graph)
        assert total[km == 0] == pytest.approx(expected)


def test_an_inductor_and_a_capacitor_of_one_time_constant_mirror_each_other():
    picture = figures.step_into_storage("400 Ω", "4 mH", "25 nF")
    microseconds, kV = curve(picture, "at the end")
    assert kV == pytest.approx(200 * np.exp(-microseconds / 10))
    assert curve(picture, "at the end", 1)[1] == pytest.approx(200 - kV)


def test_an_open_line_on_a_stiff_source_rings():
    assert list(curve(figures.lattice_diagram(400, 0, inf), "far end", 1)[1]) == [0, 200, 0, 200, 0, 0]


@pytest.mark.parametrize("Zc", [0, "-400 Ω", "400 kV"])
def test_a_surge_needs_a_surge_impedance(Zc):
    with pytest.raises(InputError, match="Zc"):
        figures.surge_at_junction(Zc, 40)
