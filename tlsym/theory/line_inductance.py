"""Lesson 03: the inductance of two-wire and three-phase lines."""

from cmath import rect
from collections.abc import Sequence
from functools import cache
from math import tau

from sympy import Eq, Expr, ImmutableMatrix, Matrix, Pow, Rational, S, Symbol, expand, im, pi, re, sqrt

from tlsym.derivation import Working, derivation, eq, frac, plain, product, terms
from tlsym.derivation.proof import under
from tlsym.symbols import L, j, symbol
from tlsym.theory import geometry, resistance
from tlsym.theory.constants import mu_0
from tlsym.theory.geometry import (
    D12,
    D23,
    D31,
    GMD,
    GMR,
    GMR_L,
    SIDES,
    distance,
    geometric_mean,
    r_prime,
    radius,
    rotations,
    spacing,
)
from tlsym.theory.inductance import SCALE, current, linked, ln, solid_wire

CURRENTS = I_a, I_b, I_c = tuple(symbol(f"I_{k}", f"current in phase {k}", "A") for k in "abc")
GMR_X, GMR_Y = (symbol(f"GMR_{k}", f"GMR of conductor {k}", "m", positive=True) for k in "XY")
L_X, L_Y = (symbol(f"L_{k}", f"inductance of conductor {k}", "H/m", positive=True) for k in "XY")
L_a, L_b, L_c = (symbol(f"L_{k}", f"flux linkage per ampere of phase {k}", "H/m") for k in "abc")
L_abc = symbol("L_abc", "matrix of the phases' self and mutual inductances", "H/m")
M = symbol("M", "mutual inductance per length", "H/m", real=True)
strand_radius = symbol("r_s", "radius of a strand", "m", positive=True)

BALANCED = eq(I_c, -I_a - I_b)


def _flux(name: str) -> Symbol:
    return symbol(f"lambda_{name}", f"flux linkage of {name}, per length", "Wb/m")


def _mean(parts: Sequence[Expr]) -> Expr:
    return frac(terms(*parts), len(parts))


@derivation("The two-wire line", lesson=3)
def two_wire(d: Working) -> None:
    go, back = _flux("1"), _flux("2")
    both = d.premise(
        "The current goes out on wire 1 and returns on wire 2.",
        eq(go, linked([current, -current], [r_prime, spacing])),
        eq(back, linked([-current, current], [r_prime, spacing])),
    )
    d.define(
        "The loop runs back along wire 2, so that wire's linkage counts with a minus.",
        eq(L, frac(terms(go, -back), current)),
    )
    d.rewrite("The two wires give equal shares.", product(frac(mu_0, pi), ln(spacing, r_prime)), using=both)


@derivation("Composite conductors", lesson=3)
def composite(d: Working) -> None:
    apart = {k: [distance(k, m) for m in "cde"] for k in "ab"}
    shares = [current / 2] * 2 + [-current / 3] * 3
    D_ab = distance("a", "b")
    d.premise(
        "Conductor X has two filaments, a and b, which share I. Conductor Y has three, c, d and e, which share −I.",
        *(eq(_flux(k), linked(shares, [r_prime, D_ab, *apart[k]])) for k in "ab"),
    )
    fluxes = d.rewrite(
        "A factor in front of a logarithm is a power inside it, so each sum is a ratio of geometric means.",
        *(
            product(SCALE, current, ln(geometric_mean(apart[k]), geometric_mean([r_prime, D_ab])))
            for k in "ab"
        ),
    )
    own = d.premise(
        "The filaments carry equal shares, so X has their mean linkage. Divide that by the current.",
        eq(L_X, frac(terms(_flux("a"), _flux("b")), 2 * current)),
    )
    means = d.define(
        "Name the mean of all distances from X to Y, and of all within X, with r′ from a filament to itself.",
        eq(GMD, geometric_mean(apart["a"] + apart["b"])),
        eq(GMR_X, geometric_mean([r_prime, D_ab, D_ab, r_prime])),
    )
    (one,) = d.rewrite(
        "The mean of two logarithms holds just these.",
        product(SCALE, ln(GMD, GMR_X)),
        on=own,
        using=[fluxes, means],
    )
    other = d.premise(
        "Y is treated in the same way, and has the same GMD.", one.xreplace({L_X: L_Y, GMR_X: GMR_Y})
    )
    d.premise("The loop has both in series.", eq(L, L_X + L_Y))
    loop = product(SCALE, terms(ln(GMD, GMR_X), ln(GMD, GMR_Y)))
    d.conclude(one, d.rewrite("Add them.", loop, using=[one, other]))


@derivation("A loop of two like conductors", lesson=3)
def loop(d: Working) -> None:
    d.recall("Start from the loop of any two conductors.", composite(), L)
    d.substitute("Give both the same GMR.", eq(GMR_X, GMR_L), eq(GMR_Y, GMR_L))
    d.rewrite("The loop has twice the inductance of one.", product(frac(mu_0, pi), ln(GMD, GMR_L)))


@derivation("The GMR of seven strands", lesson=3)
def seven_strands(d: Working) -> None:
    outer, centre = (
        symbol(f"p_{k}", f"product of the distances from the {k} strand", positive=True)
        for k in ("outer", "centre")
    )
    six = geometry.ring(6, 2 * strand_radius)
    d.premise(
        "Multiply the distances from an outer strand to itself, to the centre, and to the other five in turn. "
        "Do the same for the centre strand.",
        eq(outer, product(r_prime, abs(six[0]), *geometry.distances_from_first(six))),
        eq(centre, product(r_prime, *map(abs, six))),
    )
    products = d.simplify("Multiply out.", expand)
    (mean,) = d.premise(
        "Six outer strands and the centre make 49 distances.",
        eq(GMR, Pow(product(outer**6, centre), Rational(1, 49))),
    )
    root = expand(under(products, mean.rhs))
    d.rewrite("Put in the products, and take the root.", root, using=products)
    d.substitute(
        "Each strand is a solid wire, so the GMR is a fixed multiple of its radius.",
        eq(r_prime, solid_wire()[r_prime].subs(radius, strand_radius)),
    )


def strand_centres(count: int) -> list[complex]:
    """Where the strands of a concentric conductor lie, in strand radii. Three lie in a triangle."""
    if count == 3:
        size = geometry.any_bundle()[geometry.bundle_radius]
        return list(
            map(complex, geometry.ring(3, size.subs({geometry.bundle_size: 3, geometry.bundle_spacing: 2})))
        )
    each = resistance.stranding()[resistance.in_layer]
    counts = {k: int(each.subs(resistance.layer, k)) for k in range(1, resistance.layers_of(count) + 1)}
    return [0j, *(rect(2 * k, tau * m / n) for k, n in counts.items() for m in range(n))]


@cache
def gmr_of_strands(count: int) -> float:
    """The GMR of 1, 3, 7, 19, 37… equal strands, in strand radii.

    >>> round(gmr_of_strands(7), 4)
    2.1767
    """
    return geometry.gmr(strand_centres(count), float(solid_wire()[r_prime] / radius))


@derivation("The mutual inductance of two circuits", lesson=3)
def mutual(d: Working) -> None:
    a1, b1, a2, b2 = (distance(k, m) for m in "12" for k in "ab")
    both = d.premise(
        "A power line carries I out on a and back on b. Its flux links the wires 1 and 2 of an idle pair.",
        eq(_flux("1"), linked([current, -current], [a1, b1])),
        eq(_flux("2"), linked([current, -current], [a2, b2])),
    )
    d.define(
        "The pair's loop links the difference. Per ampere, that is M.",
        eq(M, frac(terms(_flux("1"), -_flux("2")), current)),
    )
    d.rewrite("Join the four logarithms.", product(SCALE, ln(product(a2, b1), product(a1, b2))), using=both)


def _phases() -> list[Eq]:
    rows = [r_prime, D12, D31], [D12, r_prime, D23], [D31, D23, r_prime]
    return [eq(_flux(k), linked(CURRENTS, row)) for k, row in zip("abc", rows, strict=True)]


def _per_phase(d: Working, why: str, flux: Eq, ratio: Expr) -> None:
    """Use the balance of the currents on phase a's linkage, and divide by its current."""
    one = d.rewrite(why, product(SCALE, I_a, ratio), on=flux, using=BALANCED)
    d.define("The inductance of a phase is its flux linkage per ampere.", eq(L, flux.lhs / I_a))
    d.rewrite("It is the same for all three.", product(SCALE, ratio), using=one)


@derivation("Three phases in an equilateral triangle", lesson=3)
def equilateral(d: Working) -> None:
    (flux,) = d.premise(
        "Phase a is D from each of the others.", eq(_flux("a"), linked(CURRENTS, [r_prime, spacing, spacing]))
    )
    _per_phase(
        d,
        "With no neutral wire I_b + I_c is −I_a, so the other two act as one return.",
        flux,
        ln(spacing, r_prime),
    )


@derivation("An untransposed line", lesson=3)
def untransposed(d: Working) -> None:
    rows = d.premise("Phases a, b and c keep to places 1, 2 and 3, at unequal distances.", *_phases())
    slopes = Matrix([plain(row.rhs) for row in rows]).jacobian(CURRENTS)
    d.conclude(
        d.define(
            "Their coefficients make a matrix: self inductances on the diagonal, and unequal mutual ones off it.",
            eq(L_abc, product(SCALE, ImmutableMatrix(slopes / plain(SCALE)))),
        )
    )
    turn = -S.Half + j * sqrt(3) / 2
    balanced = d.premise(
        "Let the currents be balanced, each lagging the last by 120°.",
        *(eq(I, product(terms(re(turn**k), j * im(turn**k)), I_a)) for I, k in [(I_b, 2), (I_c, 1)]),
    )
    d.define(
        "Find each phase's linkage per ampere of its own current.",
        *(eq(each, row.lhs / I) for each, row, I in zip((L_a, L_b, L_c), rows, CURRENTS, strict=True)),
    )
    pairs = (D12, D31), (D23, D12), (D31, D23)
    d.conclude(
        d.rewrite(
            "They differ, and they are complex: through the mutual flux, one phase hands real power to another.",
            *(
                product(
                    SCALE, terms(ln(geometric_mean(pair), r_prime), product(j, frac(sqrt(3), 2), ln(*pair)))
                )
                for pair in pairs
            ),
            using=[rows, balanced],
        ),
    )


def _transpose(d: Working, own: Sequence[Expr], names: Sequence[Eq]) -> None:
    """Average phase a's linkage over the three sections of a transposed line."""
    sections = [_flux(f"a{k}") for k in (1, 2, 3)]
    fluxes = d.premise(
        "For a third of the line each, phase a takes places 1, 2 and 3. Phases b and c follow it round.",
        *(
            eq(name, linked(CURRENTS, [itself, side[0], side[2]]))
            for name, itself, side in zip(sections, own, rotations(SIDES), strict=True)
        ),
    )
    means = d.define(
        "The mean of logarithms is the logarithm of a geometric mean, so we shall need this.", *names
    )
    d.premise("Per length, the whole line has the mean of the three.", eq(_flux("a"), _mean(sections)))
    (flux,) = d.rewrite(
        "Phases b and c now stand at the same mean distance.",
        linked(CURRENTS, [GMR_L, GMD, GMD]),
        using=[fluxes, means],
    )
    _per_phase(d, "As in the equilateral line, I_b + I_c is −I_a.", flux, ln(GMD, GMR_L))


@derivation("A transposed line", lesson=3)
def transposed(d: Working) -> None:
    _transpose(d, [GMR_L] * 3, geometry.equivalent_spacing().results)


@derivation("A double circuit", lesson=3)
def double_circuit(d: Working) -> None:
    def between(first: str, second: str) -> list[Symbol]:
        return [distance(p, q) for p in (first, first.upper()) for q in (second, second.upper())]

    own = [
        symbol(f"GMR_{k}", f"GMR of the pair in place {k}", "m", positive=True) for k in ("p1", "p2", "p3")
    ]
    halves = [I / 2 for I in CURRENTS for _ in range(2)]
    D_aA, to_b, to_c = distance("a", "A"), between("a", "b"), between("a", "c")
    fluxes = d.premise(
        "Phase a has a conductor in each circuit, a and A, and so have the others. Each carries half the current.",
        eq(_flux("a"), linked(halves, [GMR, D_aA, *to_b[:2], *to_c[:2]])),
        eq(_flux("A"), linked(halves, [D_aA, GMR, *to_b[2:], *to_c[2:]])),
    )
    means = d.define(
        "Treat each pair as one composite conductor, with a GMR and a GMD to each other pair.",
        *(
            eq(own[0], geometric_mean([GMR, D_aA])),
            eq(D12, geometric_mean(to_b)),
            eq(D31, geometric_mean(to_c)),
        ),
    )
    d.conclude(
        means,
        d.identity(
            "The pair's mean linkage is then that of one phase of a single circuit.",
            eq(_mean([_flux("a"), _flux("A")]), linked(CURRENTS, [own[0], D12, D31])),
            using=[fluxes, means],
        ),
    )
    names = [*geometry.equivalent_spacing(), eq(GMR_L, geometric_mean(own))]
    _transpose(d, own, names)
    d.conclude(names, d.steps[-1].equations)
