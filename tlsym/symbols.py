"""The course's symbols: their meanings, units and assumptions.

Everything is per phase, balanced and sinusoidal, and ``x`` runs from the receiving end. A symbol's
name is how it prints (``gamma`` as γ, ``Z'``, ``|V_S|``). As in the books, C stands for two things and
so does x; SymPy tells them apart by their assumptions, and Python by the names below. A symbol
that one topic alone needs is declared in that topic's module.
"""

from dataclasses import dataclass

from sympy import Function, Symbol
from sympy import I as j

__all__ = ["MEANINGS", "j", "symbol"]


@dataclass(frozen=True)
class Meaning:
    """What a symbol stands for, and its SI unit."""

    words: str
    unit: str


MEANINGS: dict[Symbol, Meaning] = {}


def symbol(name: str, words: str, unit: str = "", **assumptions: bool) -> Symbol:
    """Declare a symbol; with no assumption it is complex."""
    declared = Symbol(name, **assumptions)
    MEANINGS.setdefault(declared, Meaning(words, unit))
    return declared


# Place and time
l = symbol("l", "length of the line", "m", positive=True)
x = symbol("x", "distance from the receiving end", "m", real=True)
dx = symbol("Delta x", "length of a slice", "m", positive=True)
t = symbol("t", "time", "s", real=True)
f = symbol("f", "frequency", "Hz", positive=True)
omega = symbol("omega", "angular frequency", "rad/s", positive=True)

# The line, per length
r = symbol("r", "series resistance per length", "Ω/m", nonnegative=True)
L = symbol("L", "series inductance per length", "H/m", positive=True)
g = symbol("g", "shunt conductance per length", "S/m", nonnegative=True)
Cap = symbol("C", "shunt capacitance per length, to neutral", "F/m", positive=True)
x_L = symbol("x", "series reactance per length", "Ω/m", positive=True)
b = symbol("b", "shunt susceptance per length", "S/m", positive=True)
z = symbol("z", "series impedance per length", "Ω/m")
y = symbol("y", "shunt admittance per length", "S/m")

# The whole line
R = symbol("R", "series resistance", "Ω", positive=True)
X = symbol("X", "series reactance", "Ω", positive=True)
Z = symbol("Z", "series impedance", "Ω")
Y = symbol("Y", "shunt admittance", "S")

# Waves
gamma = symbol("gamma", "propagation constant", "1/m")
alpha = symbol("alpha", "attenuation constant", "Np/m", nonnegative=True)
beta = symbol("beta", "phase constant", "rad/m", positive=True)
Zc = symbol("Z_c", "characteristic impedance", "Ω")
wavelength = symbol("lambda", "wavelength", "m", positive=True)
velocity = symbol("v", "speed of a wave", "m/s", positive=True)
SIL = symbol("SIL", "surge impedance loading", "W", positive=True)

# Two-ports and equivalent circuits
A = symbol("A", "sending voltage per receiving volt, on open circuit")
B = symbol("B", "sending voltage per receiving ampere, on short circuit", "Ω")
C = symbol("C", "sending current per receiving volt, on open circuit", "S")
D = symbol("D", "sending current per receiving ampere, on short circuit")
F1 = symbol("F_1", "correction factor of the π's series arm")
F2 = symbol("F_2", "correction factor of the π's shunt legs")
Z_pi = symbol("Z'", "series arm of the equivalent π", "Ω")
Y_pi = symbol("Y'", "both shunt legs of the equivalent π", "S")
Z_T = symbol("Z''", "both series arms of the equivalent T", "Ω")
Y_T = symbol("Y''", "shunt leg of the equivalent T", "S")
X_pi = symbol("X'", "series reactance of a lossless line's equivalent π", "Ω", positive=True)

# The ends
V_S = symbol("V_S", "sending-end voltage, to neutral", "V")
I_S = symbol("I_S", "sending-end current", "A")
V_R = symbol("V_R", "receiving-end voltage, to neutral", "V")
I_R = symbol("I_R", "receiving-end current", "A")
S_S = symbol("S_S", "complex power sent", "VA")
S_R = symbol("S_R", "complex power received", "VA")
P_S = symbol("P_S", "real power sent", "W", real=True)
P_R = symbol("P_R", "real power received", "W", real=True)
Q_S = symbol("Q_S", "reactive power sent, positive when lagging", "var", real=True)
Q_R = symbol("Q_R", "reactive power received, positive when lagging", "var", real=True)
V_rated = symbol("V_rated", "rated voltage, line to line", "V", positive=True)
phi = symbol("phi", "angle by which the load current lags its voltage", "rad", real=True)
delta = symbol("delta", "angle by which V_S leads V_R", "rad", real=True)
regulation = symbol("VR", "voltage regulation", real=True)
efficiency = symbol("eta", "efficiency", real=True)

# Magnitudes and angles, for the derivations that work in real numbers
abs_V_S = symbol("|V_S|", "magnitude of the sending-end voltage, to neutral", "V", positive=True)
abs_V_R = symbol("|V_R|", "magnitude of the receiving-end voltage, to neutral", "V", positive=True)
abs_I_R = symbol("|I_R|", "magnitude of the receiving-end current", "A", positive=True)
abs_A = symbol("|A|", "magnitude of A", positive=True)
abs_B = symbol("|B|", "magnitude of B", "Ω", positive=True)
theta_A = symbol("theta_A", "angle of A", "rad", real=True)
theta_B = symbol("theta_B", "angle of B", "rad", real=True)

# Along the line: the phasors V(x) and I(x), and the instantaneous v(x, t) and i(x, t)
V, I = Function("V"), Function("I")
v, i = Function("v"), Function("i")
