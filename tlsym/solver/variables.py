"""The solver's variables: the course's symbols, a few of its own, and the parts of a phasor."""

import cmath
from functools import cache

from sympy import Symbol

from tlsym import symbols as s
from tlsym.symbols import MEANINGS, symbol
from tlsym.theory.high_voltage import V_base

_CALLED = {
    "X_comp": "reactance of the bank, per phase in star",
    "Q_comp": "reactive power of the bank",
    "s": "extra length from spiralling",
    "delta": "power angle",
    "VD": "voltage drop",
}


@cache
def size(phasor: Symbol) -> Symbol:
    """The variable for a phasor's magnitude."""
    meaning = MEANINGS[phasor]
    return symbol(f"|{phasor.name}|", f"magnitude of the {meaning.words}", meaning.unit, positive=True)


@cache
def angle(phasor: Symbol) -> Symbol:
    """The variable for a phasor's angle."""
    if phasor in _POWER_ANGLES:
        return _POWER_ANGLES[phasor]
    name = phasor.name.replace("_", "").replace(" ", "").replace("'", "p")
    return symbol(f"theta_{name}", f"angle of the {MEANINGS[phasor].words}", "rad", real=True)


def called(variable: Symbol, phases: int | None = None) -> str:
    """What a variable is called: briefly for a sentence, or, given the number of phases, in full for a table."""
    if variable in (s.A, s.B, s.C, s.D):
        return f"constant {variable.name}"
    words = _CALLED.get(variable.name, MEANINGS[variable].words)
    words = words.replace("magnitude of the complex", "apparent").removeprefix("magnitude of the ")
    if phases is None:
        return words.partition(",")[0]
    return words.replace("to neutral", "between the wires") if phases == 1 else words


def is_angle(variable: Symbol) -> bool:
    """Whether the variable is an angle that is the same after a full turn."""
    return MEANINGS[variable].unit == "rad" and variable.is_real and not variable.is_nonnegative


def tidied(variable: Symbol, value: complex) -> complex:
    """The value with rounding error taken off its zeros, and an angle brought within half a turn."""
    if is_angle(variable):
        turn = cmath.phase(cmath.rect(1, value.real))
        return complex(turn if abs(turn) > 1e-13 else 0.0)
    real, imaginary = (part if abs(part) > 1e-13 * abs(value) else 0.0 for part in (value.real, value.imag))
    return complex(real, 0.0 if variable.is_real else imaginary)


# The whole line
G = symbol("G", "shunt conductance", "S", nonnegative=True)
B_C = symbol("B_C", "shunt susceptance", "S", positive=True)
L_total = symbol("L_total", "inductance of the whole line", "H", positive=True)
C_total = symbol("C_total", "capacitance of the whole line", "F", positive=True)
X_C = symbol("X_C", "capacitive reactance of the whole line", "Ω", positive=True)
x_C = symbol("x_C", "capacitive reactance of a unit length", "Ω·m", positive=True)
gamma_l = symbol("gamma l", "hyperbolic angle of the line")
alpha_l = symbol("alpha l", "attenuation of the line", "Np", nonnegative=True)
beta_l = symbol("beta l", "electrical length", "rad", positive=True)
Z_0 = symbol("Z_0", "surge impedance, √(L/C)", "Ω", positive=True)
I_charging = symbol("I_ch", "charging current", "A", positive=True)
i_charging = symbol("i_ch", "charging current per length", "A/m", positive=True)
Q_charging = symbol("Q_ch", "charging power", "var", positive=True)
BARE = tuple(
    symbol(f"{constant.name}_0", f"{constant.name} of the line alone", MEANINGS[constant].unit)
    for constant in (s.A, s.B, s.C, s.D)
)

# The ends
phi_S = symbol("phi_S", "angle by which the sending current lags its voltage", "rad", real=True)
phi_R = symbol("phi_R", "angle by which the load current lags its voltage", "rad", real=True)
pf_S = symbol("pf_S", "power factor at the sending end", real=True)
pf_R = symbol("pf_R", "power factor of the load", real=True)
loss_share = symbol("k_loss", "loss as a share of the power received", "%", nonnegative=True)
voltage_drop = symbol("VD", "voltage drop, as a share of V_R", "%", real=True)
V_no_load = symbol("V_NL", "receiving-end voltage on no load", "V", positive=True)

# What the line delivers to a compensated bus
S_line = symbol("S_L", "complex power that the line delivers", "VA")
phi_line = symbol("phi_L", "angle by which the line's receiving current lags its voltage", "rad", real=True)
FACTOR_ANGLES = {pf_S: phi_S, pf_R: phi_R}  # a power factor, and the angle that also has its sense
_POWER_ANGLES = {s.S_S: phi_S, s.S_R: phi_R, S_line: phi_line}

# Conductors and towers
flat_spacing = symbol("D_flat", "distance between adjacent phases in a row", "m", positive=True)
diameter = symbol("d_o", "diameter of a conductor", "m", positive=True)
tabled_resistivity = symbol("rho_20", "resistivity at 20 °C", "Ω·m", positive=True)
r_conductor = symbol("r_c", "resistance of one conductor, per length", "Ω/m", positive=True)
r_reference = symbol("r_1", "resistance per length at the reference temperature", "Ω/m", positive=True)
R_reference = symbol("R_1", "resistance at the reference temperature", "Ω", positive=True)
phases = symbol("m", "number of phases", positive=True, integer=True)

# Along the line
V_x = symbol("V_x", "voltage at x, to neutral", "V")
I_x = symbol("I_x", "current at x", "A")
V_forward = symbol("V_f", "incident wave at x, to neutral", "V")
V_backward = symbol("V_b", "reflected wave at x, to neutral", "V")

LINE_TO_LINE = {
    phase: symbol(f"{phase.name},LL", MEANINGS[phase].words.replace("to neutral", "line to line"), "V")
    for phase in (s.V_S, s.V_R, V_x, V_forward, V_backward)
}
BETWEEN_LINES = (*LINE_TO_LINE.values(), V_no_load, s.V_rated, V_base)  # every voltage that is a line voltage
