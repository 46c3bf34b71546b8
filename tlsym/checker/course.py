"""What the course's symbols mean: the results of tlsym.theory, as trees."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache

import sympy as sp

from tlsym import symbols as s
from tlsym import theory
from tlsym.checker.algebra import isolated, substituted, tidied
from tlsym.checker.digits import Rounded
from tlsym.derivation import Derivation
from tlsym.notation.grammar import parse
from tlsym.notation.tree import Name, Node, Tree, names, node
from tlsym.notation.units import read_unit
from tlsym.printing import unicode

Equation = tuple[Tree, Tree]

# One letter has several meanings in the books. What follows "#" tells them apart, and is never shown.
CAPACITANCE, REACTANCE, SUSCEPTANCE, RADIUS = "C#per length", "x#reactance", "B#susceptance", "r#radius"
TOTAL_L, TOTAL_C, PHASES = "L#total", "C#total", "n#phases"

#: The quantities that fix a line and its load, with their units, in the order in which they are sampled.
FREE = {
    "l": "m", "f": "Hz", "x": "m", "t": "s", "r": "Ω/m", REACTANCE: "Ω/m", "g": "S/m", "b": "S/m",
    "V_R": "V", "I_R": "A", "V_rated": "V", RADIUS: "m",
}  # fmt: skip

#: Names for the parts of other quantities. These are conventions, not results.
_PARTS = """
    α = Re(γ); β = Im(γ); r = Re(z); x_L = Im(z); g = Re(y); b = Im(y); x_L = ωL; b = ωC
    R = rl; X = x_L l; G = gl; B_C = bl; L_total = Ll; C_total = Cl; X_c = 1/B_C; X' = Im(Z')
"""
_RECTANGULAR = "z = r + j x_L; y = g + jb; Z = R + jX; Y = G + j B_C"
_ANGLES = "δ = arg(V_S/V_R); φ = arg(V_R/I_R); θ_A = arg(A); θ_B = arg(B); Y_c = 1/Z_c"
_SHORTHAND = {"x_L": REACTANCE, "C": CAPACITANCE, "B_C": SUSCEPTANCE, "L_total": TOTAL_L, "C_total": TOTAL_C}


@dataclass(frozen=True)
class Route:
    """A way to a name from those that it needs."""

    name: str
    tree: Tree
    needs: frozenset[str]

    @classmethod
    def to(cls, name: str, tree: Tree) -> "Route":
        return cls(name, tree, frozenset(names(tree) - {"j", "π", "e", PHASES}))


def routes_from(left: Tree, right: Tree, *unknowns: str) -> list[Route]:
    """The equation solved for each of these names, where it can be."""
    solved = ((name, isolated(name, left, right)) for name in unknowns)
    return [Route.to(name, tree) for name, tree in solved if tree is not None]


def read(text: str) -> list[Equation]:
    """Equations of our own, read as a student's are."""
    chains = parse(text.strip().replace("\n", ";"), working=True)
    return [(tidied(chain.members[0]), tidied(chain.members[-1])) for chain in chains]


def derived(equation: sp.Eq) -> Equation:
    """A derived equation, by way of how it is printed."""
    equation = equation.xreplace({s.regulation: sp.Symbol("regulation")})
    ((left, right),) = read(unicode(equation))
    senses: dict[str, Tree] = {"C": Name(CAPACITANCE)} if equation.has(s.Cap) else {}
    return _profiled(substituted(left, senses)), substituted(right, senses)


def _profiled(left: Tree) -> Tree:
    match left:
        case Node("at", (Name(function), Name("x"))):
            return Name(f"{function}(x)")
    return left


def _conventions(text: str) -> list[Equation]:
    senses = {short: Name(name) for short, name in _SHORTHAND.items()}
    return [(substituted(left, senses), substituted(right, senses)) for left, right in read(text)]


def _results(derivation: Derivation, *lefts: sp.Expr) -> list[Equation]:
    return [derived(equation) for equation in (map(derivation.equation, lefts) if lefts else derivation.results)]


def _forward(equations: list[Equation]) -> list[Route]:
    return [route for left, right in equations for route in routes_from(left, right, *sorted(names(left)))]


@cache
def routes(model: str) -> tuple[Route, ...]:
    """Every way from some symbols to another under a model: first as derived, then backwards."""
    telegrapher, lossless, ports = theory.telegrapher, theory.lossless, theory.two_ports
    is_lossless = model == "lossless"
    constants = _results(theory.models.MODELS[model].abcd(), s.A, s.B, s.C, s.D)
    totals, rows = _results(telegrapher.totals()), _results(ports.definition())
    waves = _results(telegrapher.wave_equation(), s.gamma) + _results(telegrapher.characteristic_impedance())[::-1]
    speeds = _results(lossless.wave())[:3]
    parts, rectangular = _conventions(_PARTS), _conventions(_RECTANGULAR)
    forward = [
        *(read("r = 0; g = 0") + _results(lossless.constants(), s.alpha) if is_lossless else []),
        *(waves[:2] + totals + constants + rows + speeds + [derived(telegrapher.PARTS)] + rectangular + parts),
        *_results(lossless.profile() if is_lossless else theory.long_line.profile()),
        *_results(lossless.equivalent_pi() if is_lossless else theory.equivalents.pi(), s.Z_pi, s.Y_pi / 2),
        *_results(lossless.factors() if is_lossless else theory.equivalents.factors()),
        *_results(theory.equivalents.t(), s.Z_T / 2) + _results(theory.equivalents.t())[:1],
        *_results(telegrapher.waves())[:2] + _results(ports.input_impedance())[1:],
        *_at_the_ends() + read(_ANGLES) + _of_a_conductor(),
    ]
    backward = [
        *(route for equation in totals + speeds + parts[6:-1] for route in routes_from(*equation, *sorted(names(equation[1])))),
        *_forward(_results(ports.inverse())),
        *(route for equation in rows for route in routes_from(*equation, "I_R", "V_R")),
        *(route for equation in waves for route in routes_from(*equation, "γ", "z", "y", "Z_c")),
        *(route for equation in constants for route in routes_from(*equation, "β", "γ", "Z_c", "Z", "Y")),
    ]
    return (*_forward(forward), *backward)


def _at_the_ends() -> list[Equation]:
    """Powers, of one phase or of three, and the measures of performance."""
    terminals, lossless = theory.terminals, theory.lossless
    powers = [
        (left, node("mul", Name(PHASES), right) if left in (Name("S_S"), Name("S_R")) else right)
        for left, right in _results(terminals.efficiency())
    ]
    ((sil, formula),) = _results(lossless.surge_impedance_loading(), s.SIL)
    ((_, surge),) = _results(lossless.constants(), s.Zc)
    return [*powers, *_results(theory.power_flow.maximum())[-1:], *_results(terminals.regulation()), (sil, substituted(formula, {"Z_c": surge}))]


def _of_a_conductor() -> list[Equation]:
    """The radius r′ of a solid wire, and the constants of free space to the digits that books agree on."""
    left, right = _results(theory.inductance.solid_wire())[0]
    constants = [
        (derived(sp.Eq(symbol, 1))[0], node("unit", Rounded(f"{value:.22f}", 0, Fraction(value) / 10**8), read_unit(s.MEANINGS[symbol].unit)))
        for symbol, value in ((symbol, float(value)) for symbol, value in theory.constants.VALUES.items())
    ]
    return [(left, substituted(right, {"r": Name(RADIUS)})), *constants]


@cache
def symbols() -> frozenset[str]:
    """The names that mean something without being defined."""
    return frozenset(route.name for route in routes("exact")) | frozenset(FREE)
