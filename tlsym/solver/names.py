"""The names of a problem file: the variable that each stands for, and the ways in which it may be typed."""

import re
from dataclasses import dataclass
from functools import cache

from sympy import Symbol

from tlsym import symbols as s
from tlsym.errors import InputError, did_you_mean
from tlsym.printing.names import GREEK
from tlsym.solver import variables as v
from tlsym.symbols import MEANINGS
from tlsym.theory import (
    capacitance,
    compensation,
    geometry,
    high_voltage,
    power_flow,
    resistance,
    surges,
    terminals,
    two_ports,
)
from tlsym.yaml_text import line_of

LL = v.LINE_TO_LINE

VARIABLES: dict[str, Symbol] = {
    "f": s.f, "length": s.l, "phases": v.phases,
    # per length
    "z": s.z, "r": s.r, "x": s.x_L, "y": s.y, "g": s.g, "b": s.b, "inductance": s.L, "capacitance": s.Cap,
    "xc": v.x_C, "i_charging": v.i_charging,
    # the whole line
    "Z": s.Z, "R": s.R, "X": s.X, "Xc": v.X_C, "Y": s.Y, "G": v.G, "B_total": v.B_C,
    "L_total": v.L_total, "C_total": v.C_total,
    # conductor
    "radius": geometry.radius, "diameter": v.diameter, "GMR": geometry.GMR, "area": resistance.area,
    "resistivity": resistance.resistivity, "strands": resistance.strands,
    "strand_diameter": resistance.strand_diameter, "spiralling": resistance.spiralling,
    "temperature": resistance.t2, "reference_temperature": resistance.t1,
    # geometry
    "spacing": geometry.spacing, "flat_spacing": v.flat_spacing, "bundle": geometry.bundle_size,
    "bundle_spacing": geometry.bundle_spacing, "GMD": geometry.GMD, "GMR_L": geometry.GMR_L,
    "GMR_C": geometry.GMR_C, "height": capacitance.height,
    # waves
    "gamma": s.gamma, "alpha": s.alpha, "beta": s.beta, "gamma_l": v.gamma_l, "beta_l": v.beta_l, "Zc": s.Zc,
    "wavelength": s.wavelength, "velocity": s.velocity, "SIL": s.SIL, "V_rated": s.V_rated,
    # two-port
    "A": s.A, "B": s.B, "C": s.C, "D": s.D, "Z_oc": two_ports.Z_oc, "Z_sc": two_ports.Z_sc, "Z_in": two_ports.Z_in,
    "F1": s.F1, "F2": s.F2, "Z_pi": s.Z_pi, "Y_pi": s.Y_pi, "Z_T": s.Z_T, "Y_T": s.Y_T,
    # ends
    "V_S": LL[s.V_S], "V_R": LL[s.V_R], "V_S_phase": s.V_S, "V_R_phase": s.V_R, "I_S": s.I_S, "I_R": s.I_R,
    "P_S": s.P_S, "P_R": s.P_R, "Q_S": s.Q_S, "Q_R": s.Q_R, "S_S": s.S_S, "S_R": s.S_R,
    "pf_S": v.pf_S, "pf_R": v.pf_R, "delta": s.delta, "load": two_ports.Z_L,
    # performance
    "loss": terminals.P_loss, "Q_loss": terminals.Q_loss, "efficiency": s.efficiency, "regulation": s.regulation,
    "voltage_drop": v.voltage_drop, "V_R_no_load": v.V_no_load, "I_charging": v.I_charging,
    "Q_charging": v.Q_charging, "P_max": power_flow.P_max,
    # compensation
    "Q_comp": compensation.Q_comp, "C_comp": compensation.C_comp, "X_comp": compensation.X_comp,
    "series_compensation": compensation.k_series, "shunt_compensation": compensation.k_shunt,
    # surges
    "V_incident": surges.V_i, "V_reflected": surges.V_r, "V_transmitted": surges.V_t,
    "I_incident": surges.I_i, "I_reflected": surges.I_r, "I_transmitted": surges.I_t,
    "termination": surges.Z_t, "reflection": surges.reflection, "refraction": surges.refraction,
    # per unit, and along the line
    "V_base": high_voltage.V_base, "S_base": high_voltage.S_base, "Z_base": high_voltage.Z_base,
    "I_base": high_voltage.I_base, "distance": s.x, "V_x": LL[v.V_x], "I_x": v.I_x,
    "V_forward": LL[v.V_forward], "V_backward": LL[v.V_backward],
}  # fmt: skip
DESCRIPTIONS = ("conductor", "material", "positions", "cascade", "parallel")  # givens that are no number
PERCENTAGES = (
    "efficiency",
    "regulation",
    "voltage_drop",
    "spiralling",
    "series_compensation",
    "shunt_compensation",
)

# Names with several meanings, of which the unit picks one. Asked for, each has its first.
_EITHER = {
    "R": "R r", "X": "X x", "Z": "Z z", "Y": "Y y", "G": "G g", "B": "B B_total b",
    "L": "inductance L_total length", "C": "C capacitance C_total",
    "resistance": "R r", "reactance": "X x", "impedance": "Z z", "admittance": "Y y", "conductance": "G g",
    "susceptance": "B_total b", "inductance": "inductance L_total", "capacitance": "capacitance C_total",
    "Xc": "Xc xc",
}  # fmt: skip
_SYNONYMS = {
    "frequency": "f", "l": "length", "Z0": "Zc", "surge_impedance": "Zc", "characteristic_impedance": "Zc",
    "pf": "pf_R", "power_factor": "pf_R", "eta": "efficiency", "lambda": "wavelength", "rho": "resistivity",
    "voltage_regulation": "regulation", "losses": "loss", "D_eq": "GMD", "spiraling": "spiralling",
}  # fmt: skip
_SPELT = str.maketrans(
    {**{letter: name for name, letter in GREEK.items()}, **dict(zip("₀₁₂ₛᵣ", "012sr", strict=True))}
)


@dataclass(frozen=True)
class Name:
    """A name as it is spelt here, and the keys of VARIABLES or DESCRIPTIONS that it may mean."""

    spelling: str
    keys: tuple[str, ...]


def _folded(name: str) -> str:
    return re.sub(r"[\s_{}$\\.-]", "", name.translate(_SPELT)).lower()


@cache
def _names() -> dict[str, Name]:
    names = {key: Name(key, (key,)) for key in (*VARIABLES, *DESCRIPTIONS)}
    names |= {name: Name(name, tuple(keys.split())) for name, keys in _EITHER.items()}
    return names | {name: Name(key, (key,)) for name, key in _SYNONYMS.items()}


def read_name(typed: str) -> list[Name]:
    """What a name may be: itself if it is spelt exactly, or else all that differ only in case and underscores.

    >>> [name.spelling for name in read_name("vr")], [name.spelling for name in read_name("XC")]
    (['V_R'], ['xc', 'Xc'])
    """
    if not isinstance(typed, str):
        raise InputError("a name must be a word such as V_S.", line_of(typed))
    if typed.strip() in _names():
        return [_names()[typed.strip()]]
    if alike := [name for spelling, name in _names().items() if _folded(spelling) == _folded(typed)]:
        return alike
    raise InputError(f"there is no quantity {typed[:60]!r}{did_you_mean(typed, _names())}", line_of(typed))


def si_unit(key: str) -> str:
    """The SI unit of a name; a share has none."""
    return MEANINGS[VARIABLES[key]].unit.replace("%", "")
