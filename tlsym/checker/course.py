"""What the course's symbols mean: the results of tlsym.theory, as trees."""

from dataclasses import dataclass
from functools import cache

import sympy as sp

from tlsym import symbols as s
from tlsym import theory
from tlsym.checker.algebra import isolated, substituted, tidied
from tlsym.checker.digits import nearly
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
    z = r + j x_L; y = g + jb; Z = R + jX; Y = G + j B_C; X' = Im(Z')
    α = Re(γ); β = Im(γ); r = Re(z); x_L = Im(z); g = Re(y); b = Im(y)
"""
_TOTALS = """
    x_L = ωL; b = ωC; R = rl; X = x_L l; G = gl; B_C = bl; L_total = Ll; C_total = Cl; X_c = 1/B_C; Y_c = 1/Z_c
"""
_ANGLES = """
    δ = arg(V_S/V_R); φ = arg(V_R/I_R); φ_S = arg(V_S/I_S); θ_A = arg(A); θ_B = arg(B)
    pf_R = cos(φ); pf_S = cos(φ_S)
"""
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
    return [
        derived(equation) for equation in (map(derivation.equation, lefts) if lefts else derivation.results)
    ]


def _forward(equations: list[Equation]) -> list[Route]:
    return [route for left, right in equations for route in routes_from(left, right, *sorted(names(left)))]


@cache
def routes(model: str) -> tuple[Route, ...]:
    """Every way from some symbols to another under a model: first as derived, and then backwards."""
    telegrapher, ports = theory.telegrapher, theory.two_ports
    constants = _results(theory.models.MODELS[model].abcd(), s.A, s.B, s.C, s.D)
    rows, characteristic = _results(ports.definition()), _results(telegrapher.characteristic_impedance())
    roots = [*_results(telegrapher.wave_equation(), s.gamma), characteristic[-1]]
    reversible = [
        *_results(telegrapher.totals()),
        *_results(theory.lossless.wave())[:3],
        *_conventions(_TOTALS),
        *_line_values(),
    ]
    forward = [
        *(
            read("r = 0; g = 0") + _results(theory.lossless.constants(), s.alpha)
            if model == "lossless"
            else []
        ),
        *(*roots, *constants, *rows, *reversible, derived(telegrapher.PARTS), *_conventions(_PARTS)),
        *(*_of_the_line(model), *_at_the_ends(), *read(_ANGLES), *_of_a_conductor()),
    ]
    return (
        *_forward(forward),
        *(route for left, right in reversible for route in routes_from(left, right, *sorted(names(right)))),
        *_forward(_results(ports.inverse())),
        *_backward(rows, "I_R", "V_R"),
        *_backward(roots + characteristic, "γ", "z", "y", "Z_c"),
        *_backward(constants, "β", "γ", "Z_c", "Z", "Y"),
    )


def _backward(equations: list[Equation], *unknowns: str) -> list[Route]:
    return [route for equation in equations for route in routes_from(*equation, *unknowns)]


def _line_values() -> list[Equation]:
    _, line_value = _results(theory.terminals.three_phase())[0]
    return [(Name(f"{end}_LL"), substituted(line_value, {"V_LN": Name(end)})) for end in ("V_S", "V_R")]


def _of_the_line(model: str) -> list[Equation]:
    """The profile, the waves and the equivalent circuits, which are exact under a lumped model too."""
    lossless, equivalents = theory.lossless, theory.equivalents
    exact = (theory.long_line.profile, equivalents.pi, equivalents.factors)
    profile, pi, factors = (
        (lossless.profile, lossless.equivalent_pi, lossless.factors) if model == "lossless" else exact
    )
    return [
        *(*_results(profile()), *_results(pi(), s.Z_pi, s.Y_pi / 2), *_results(factors())),
        *_results(equivalents.t())[:2],
        *_results(theory.telegrapher.waves())[:2],
        *_results(theory.two_ports.input_impedance())[1:],
    ]


def _at_the_ends() -> list[Equation]:
    """Powers, of one phase or of three, and the measures of performance."""
    terminals, lossless = theory.terminals, theory.lossless
    powers = [
        (left, node("mul", Name(PHASES), right) if left in (Name("S_S"), Name("S_R")) else right)
        for left, right in _results(terminals.efficiency())
    ]
    ((sil, formula),) = _results(lossless.surge_impedance_loading(), s.SIL)
    ((_, surge),) = _results(lossless.constants(), s.Zc)
    return [
        *powers,
        *_results(theory.power_flow.maximum())[-1:],
        *_results(terminals.regulation()),
        (sil, substituted(formula, {"Z_c": surge})),
    ]


def _of_a_conductor() -> list[Equation]:
    """The radius r′ of a solid wire, and the constants of free space to the digits that books agree on."""
    left, right = _results(theory.inductance.solid_wire())[0]
    constants = [
        (derived(sp.Eq(symbol, 1))[0], node("unit", nearly(value, 1e-8), read_unit(s.MEANINGS[symbol].unit)))
        for symbol, value in theory.constants.VALUES.items()
    ]
    return [(left, substituted(right, {"r": Name(RADIUS)})), *constants]


@cache
def other_ways(model: str) -> list[Equation]:
    """How a student may also reach the equivalent π, by the factors or from A and B, and A to D from that."""
    ways = _results(theory.equivalents.corrected_pi(), s.Z_pi, s.Y_pi)
    if model not in ("exact", "lossless"):
        return ways
    (_, arm), _, (_, leg) = _results(theory.two_ports.pi_of())
    elements: dict[str, Tree] = {"Z": Name("Z'"), "Y": Name("Y'")}
    constants = [
        (name, substituted(way, elements)) for name, way in _results(theory.medium_line.nominal_pi())
    ]
    return [*ways, (Name("Z'"), arm), (Name("Y'"), node("add", leg, leg)), *constants]


@cache
def symbols() -> frozenset[str]:
    """The names that mean something without being defined."""
    return frozenset(route.name for route in routes("exact")) | frozenset(FREE)
