"""Time ``Line(...).abcd()`` beside plain NumPy, plain lambdify, scikit-rf and lcapy, in one run."""

import timeit
import tracemalloc
from collections.abc import Callable

import lcapy
import numpy as np
import skrf
import sympy as sp
from skrf.media import DefinedGammaZ0

from tlsym import Line

POINTS = 1_000_000
R, L, C = 1.65e-5, 8.77e-7, 1.24e-11  # a 765 kV line, per metre


def per_length(f):
    return R + 2j * np.pi * f * L, 2j * np.pi * f * C


def ours(f, z, y, length):
    two_port = Line(z, y, length).abcd()
    return two_port.A, two_port.B, two_port.C


def plain_numpy(f, z, y, length):
    angle, Zc = np.sqrt(z * y) * length, np.sqrt(z / y)
    sinh = np.sinh(angle)
    return np.cosh(angle), Zc * sinh, sinh / Zc


def plain_lambdify() -> Callable:
    z, y, l = sp.symbols("z y l")
    angle, Zc = sp.sqrt(z * y) * l, sp.sqrt(z / y)
    function = sp.lambdify((z, y, l), (sp.cosh(angle), Zc * sp.sinh(angle), sp.sinh(angle) / Zc), cse=True)
    return lambda f, *line: function(*line)


def scikit_rf(f, z, y, length):
    """A network has one length, so a length sweep goes in as a sweep of γ on a line of one metre."""
    angle, Zc = np.broadcast_arrays(np.atleast_1d(np.sqrt(z * y) * length), np.sqrt(z / y))
    frequency = skrf.Frequency.from_f(np.arange(1.0, len(angle) + 1), unit="Hz")
    matrices = DefinedGammaZ0(frequency, z0_port=50, z0=Zc, gamma=angle).line(1, unit="m").a
    return matrices[:, 0, 0], matrices[:, 0, 1], matrices[:, 1, 0]


def with_lcapy() -> Callable:
    line = lcapy.TransmissionLine(R=R, L=L, G=0, C=C, l=3e5).Aparams
    constants = [line[row, column](lcapy.j2pif) for row, column in ((0, 0), (0, 1), (1, 0))]
    return lambda f, *line: [constant.evaluate(f) for constant in constants]


def seconds(function, case, repeat=5, number=1):
    function(*case)
    return min(timeit.repeat(lambda: function(*case), repeat=repeat, number=number)) / number


def length_sweep(points):
    return 60.0, *per_length(60.0), np.linspace(1e3, 1e6, points)


def frequency_sweep(points):
    f = np.linspace(1, 200, points)
    return f, *per_length(f), 3e5


def compare(name, case, peers, number=1):
    own = seconds(ours, case, 9, number)
    print(f"{name}: tlsym {own * 1e3:.4g} ms")
    for peer, function in peers.items():
        assert np.allclose(np.ravel(function(*case)), np.ravel(ours(*case)), rtol=1e-6, atol=0), peer
        print(f"  {seconds(function, case, 3, number) / own:8.1f} × as fast as {peer}")


def main():
    peers = {"plain NumPy": plain_numpy, "lambdify": plain_lambdify(), "scikit-rf": scikit_rf}
    compare("10⁶ lengths, 1 to 1000 km", length_sweep(POINTS), peers)
    compare("10⁶ frequencies, 1 to 200 Hz", frequency_sweep(POINTS), peers)
    compare("10⁴ frequencies", frequency_sweep(10_000), {"lcapy": with_lcapy()})
    compare("one line", (60.0, *per_length(60.0), 3e5), peers, number=200)
    for sweep in (length_sweep, frequency_sweep):
        case = sweep(POINTS)
        tracemalloc.start()
        output = sum(constant.nbytes for constant in ours(*case))
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        growth = seconds(ours, sweep(10 * POINTS), 3) / seconds(ours, case)
        print(
            f"{sweep.__name__}: peak memory {peak / output:.2f} × the output; 10⁷ points take {growth:.1f} × as long"
        )


if __name__ == "__main__":
    main()
