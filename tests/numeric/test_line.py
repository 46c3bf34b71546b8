"""Lines and two-ports, against mpmath and published values."""

import cmath
import math
import tracemalloc

import mpmath
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tlsym import InputError, Line, TwoPort

z765, y765 = "0.0165 + j0.3306 Ω/km", "j4.674e-6 S/km"
LINE = Line(z765, y765, "300 km")
MODELS = ["exact", "lossless", "nominal_pi", "nominal_t", "end_condenser", "short"]


def reference(z, y, length):
    with mpmath.workdps(60):
        z, y = mpmath.mpc(z), mpmath.mpc(y)
        angle = mpmath.sqrt(z * y) * length
        F1, F2 = mpmath.sinh(angle) / angle, mpmath.tanh(angle / 2) / (angle / 2)
        return [complex(value) for value in (mpmath.cosh(angle), z * length * F1, y * length * F1, F1, F2)]


@given(st.floats(-12, math.log10(3)), st.floats(-90, 90), st.floats(-90, 90), st.floats(1, 3), st.booleans())
def test_within_1e_13_of_mpmath(decade, z_angle, y_angle, ohms, as_array):
    z = cmath.rect(10**ohms * 1e-6, math.radians(z_angle))
    y = cmath.rect(10**-ohms * 1e-6, math.radians(y_angle))
    length = 10**decade * 1e6
    expected = reference(z, y, length)
    assume(abs(expected[0]) > 0.05)  # away from the zero of A
    line = Line(z, y, np.array([length]) if as_array else length)
    found = line.abcd().A, line.abcd().B, line.abcd().C, line.F1, line.F2
    for ours, theirs in zip(found, expected, strict=True):
        assert abs(ours - theirs) <= 1e-13 * abs(theirs)


def test_a_sweep_across_the_reach_of_the_series_and_across_blocks():
    lengths = np.geomspace(1, 4e7, 20_001)
    swept = Line(LINE.z, LINE.y, lengths).abcd()
    for k in [*range(0, len(lengths), 199), -1]:
        A, B, C, *_ = reference(LINE.z, LINE.y, lengths[k])
        assert (swept.A[k], swept.B[k], swept.C[k]) == pytest.approx((A, B, C), rel=1e-12, abs=0)


@pytest.mark.parametrize("longest", [1.6e6, 3e6, 6e6, 5e7, 1e8])
def test_short_lines_lose_nothing_beside_long_ones(longest):
    lengths = np.array([0, 1e-6, 1e3, 3e5, 2.3e6, longest])
    swept = Line(LINE.z, LINE.y, lengths).abcd()
    assert (swept.A[0], swept.B[0], swept.C[0]) == (1, 0, 0)
    for k in range(1, len(lengths)):
        A, B, C, *_ = reference(LINE.z, LINE.y, lengths[k])
        assert (swept.A[k], swept.B[k], swept.C[k]) == pytest.approx((A, B, C), rel=1e-13, abs=0)


def test_with_no_shunt_admittance():
    line = Line(z765, 0, "300 km")
    assert pytest.approx(4.95 + 99.18j) == line.abcd().B
    assert (line.F1, line.F2, line.abcd().C, abs(line.Zc)) == (1, 1, 0, math.inf)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("length", [0, "0 km", np.zeros(1)])
def test_no_length_is_the_identity(length, model):
    assert np.array_equal(Line(z765, y765, length).abcd(model).matrix.reshape(2, 2), np.eye(2))


@pytest.mark.parametrize("z", [-0.1j / 1000, "-0.1j Ω/km", np.array([-0.1j]) / 1000])
def test_a_capacitive_series_impedance_keeps_its_sign(z):
    line = Line(z, y765, "300 km")
    assert pytest.approx(-30.21077j, abs=1e-5) == line.abcd().B
    assert line.Zc * np.sinh(line.gamma * line.length) == pytest.approx(line.abcd().B)


def test_with_no_resistance():
    line = Line("j0.3306 Ω/km", y765, "300 km")
    assert pytest.approx((0.93126703, 0.97698227), abs=5e-9) == (line.abcd().A, line.F1)
    assert LINE.abcd("lossless").A == line.abcd().A


@pytest.mark.parametrize("lengths", [[100e3, 300e3], ["100 km", "300 km"], np.array([100_000, 300_000])])
def test_a_constant_broadcasts_too(lengths):
    assert Line(z765, y765, lengths).abcd("short").A.tolist() == [1, 1]


@pytest.mark.parametrize("model", MODELS)
def test_arrays_broadcast_together(model):
    zs, lengths = LINE.z * np.array([[1], [2]]), np.array([1e5, 2e5, 3e5])
    swept = Line(zs, LINE.y, lengths).abcd(model)
    assert swept.matrix.shape == (2, 3, 2, 2)
    assert np.allclose(
        swept.matrix[1, 2], Line(2 * LINE.z, LINE.y, 3e5).abcd(model).matrix, rtol=1e-14, atol=0
    )
    assert Line(LINE.z, LINE.y, np.empty(0)).abcd(model).B.shape == (0,)


def test_nan_infinite_and_huge_inputs_spoil_only_their_own_points():
    lengths = np.array([3e5, np.nan, np.inf, 1e300, 1e9, 3e5])
    A = Line(LINE.z, LINE.y, lengths).abcd().A
    assert np.isfinite(A).tolist() == [True, False, False, False, True, True]
    assert A[[0, 4, 5]] == pytest.approx(
        [reference(LINE.z, LINE.y, each)[0] for each in lengths[[0, 4, 5]]], rel=1e-11
    )
    assert not any(cmath.isfinite(Line(LINE.z, LINE.y, float(each)).abcd().A) for each in lengths[1:4])


@pytest.mark.parametrize("shape", [(200_000,), (500, 400)])
def test_a_sweep_needs_little_more_memory_than_its_output(shape):
    zs, lengths = np.full((*shape[:-1], 1), LINE.z), np.linspace(1, 1e6, shape[-1])
    Line(zs, LINE.y, lengths[:2]).abcd()
    tracemalloc.start()
    swept = Line(zs, LINE.y, lengths).abcd()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2 * 3 * swept.A.nbytes


def test_the_published_765_kv_line():
    """Glover, Sarma and Overbye, Power System Analysis and Design, examples 5.2 and 5.3."""
    assert (abs(LINE.Zc), abs(LINE.abcd().B), abs(LINE.F1), abs(LINE.F2)) == pytest.approx(
        (266.1, 97.0, 0.9769, 1.012), rel=3e-4
    )


def test_each_equivalent_circuit_has_the_lines_constants():
    (Z, Y), (Z_T, Y_T) = LINE.equivalent_pi(), LINE.equivalent_t()
    pi = TwoPort.shunt(Y / 2) @ TwoPort.series(Z) @ TwoPort.shunt(Y / 2)
    t = TwoPort.series(Z_T / 2) @ TwoPort.shunt(Y_T) @ TwoPort.series(Z_T / 2)
    assert all(np.allclose(circuit.matrix, LINE.abcd().matrix, rtol=1e-13, atol=0) for circuit in (pi, t))


def test_two_like_lines_in_parallel_are_one_of_half_the_impedance():
    both = LINE.abcd().parallel(LINE.abcd())
    assert np.allclose(both.matrix, Line(LINE.z / 2, LINE.y * 2, 3e5).abcd().matrix, rtol=1e-13, atol=0)


def test_the_230_mile_line():
    line = Line("0.8431∠79.04° Ω/mi", "j5.105e-6 S/mi", "230 mi")
    ends = line.abcd().sending_end("215 kV", P_R="125 MW", pf_R="unity")
    assert (abs(ends.V_S), abs(ends.I_S), ends.efficiency, ends.regulation) == pytest.approx(
        (238758.209, 332.263939, 0.910006985, 0.247099152)
    )
    assert line.voltage([0, "230 mi"], "215 kV", ends.I_R) == pytest.approx([215e3, ends.V_S])
    assert line.current([0, "230 mi"], "215 kV", ends.I_R) == pytest.approx([ends.I_R, ends.I_S])


@pytest.mark.parametrize(
    "load",
    [
        {"S_R": "80 + j60 MVA"},
        {"P_R": 80e6, "Q_R": "60 Mvar"},
        {"P_R": "80 MW", "pf_R": "0.8 lagging"},
        {"S_R": "100 MVA", "pf_R": "80 % lag"},
        {"I_R": 100e6 / math.sqrt(3) / 400e3, "pf_R": "0.8 lag"},
    ],
)
def test_every_way_to_describe_a_load(load):
    assert pytest.approx(80e6 + 60e6j) == LINE.abcd().sending_end("400 kV", **load).S_R


def test_from_constants_sweeps_the_frequency():
    line = Line.from_constants(r="0.1 Ω/km", L="1.2 mH/km", C="0.01 µF/km", f=[50, 60], length="200 km")
    assert line.z == pytest.approx(1e-4 + 2j * np.pi * np.array([50, 60]) * 1.2e-6)
    assert abs(line.Zc[0]) == pytest.approx(352.349198)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Line(z765, y765, "-3 km"), "length cannot be negative"),
        (lambda: Line(z765, y765, [1, -1]), "length cannot be negative"),
        (lambda: Line(z765, y765, "300 kV"), "length takes a unit like km, but '300 kV' has kV"),
        (lambda: Line("5 Ω", y765, 1), "z takes a unit like Ω/km"),
        (lambda: Line(z765, y765, "300"), "has none"),
        (lambda: Line(z765, None, 1), "y must be a number"),
        (lambda: Line(np.ones(2), np.ones(3), 1), "do not broadcast"),
        (lambda: LINE.abcd("nominal_p"), "did you mean 'nominal_pi'"),
        (lambda: LINE.abcd().sending_end("400 kV", P_R="1 MW", pf_R=0.8), "lags or leads"),
        (lambda: LINE.abcd().sending_end("400 kV", P_r="1 MW"), "did you mean 'P_R'"),
        (lambda: LINE.abcd().sending_end("400 kV", P_R="1 MW"), "does not describe one load"),
    ],
)
def test_bad_arguments_get_one_sentence(make, message):
    with pytest.raises(InputError, match=message):
        make()
