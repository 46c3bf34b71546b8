"""A line in the terms of other libraries."""

from typing import Any

import numpy as np

from tlsym import symbols as s
from tlsym.errors import InputError, require
from tlsym.notation import read_unit
from tlsym.numeric.arguments import Numbers
from tlsym.numeric.functions import result
from tlsym.theory import lossless, telegrapher


def network(matrices: np.ndarray, f: Numbers, z0: float) -> Any:
    """A scikit-rf network with one ABCD matrix at each frequency."""
    skrf = require("skrf", "peers")
    matrices, frequencies = matrices.reshape(-1, 2, 2), np.atleast_1d(f)
    if frequencies.shape != matrices.shape[:1]:
        raise InputError(
            "a network has one two-port at each frequency; give one length, and z and y at every f."
        )
    return skrf.Network(
        frequency=skrf.Frequency.from_f(frequencies, unit="Hz"), s=skrf.network.a2s(matrices, z0), z0=z0
    )


def line_parameters(Z: Numbers, Y: Numbers, length: Numbers, f: Numbers) -> dict[str, float]:
    """pandapower's parameters for a π of these totals."""
    if np.ndim(Z) or np.ndim(Y) or np.ndim(f) or not (length and f):
        raise InputError("pandapower takes one line at a time, whose length and frequency are above zero.")
    omega = result(lossless.wave, s.omega, {s.f: f})
    one_farad = result(telegrapher.per_length, s.y, {s.g: 0.0, s.Cap: 1.0, s.omega: omega})
    per_length = {
        "r_ohm_per_km": (Z.real, "Ω/km"),
        "x_ohm_per_km": (Z.imag, "Ω/km"),
        "c_nf_per_km": (Y.imag / one_farad.imag, "nF/km"),
        "g_us_per_km": (Y.real, "µS/km"),
    }
    parameters = {name: total / length / read_unit(unit).scale for name, (total, unit) in per_length.items()}
    return {"length_km": length / read_unit("km").scale, **parameters}
