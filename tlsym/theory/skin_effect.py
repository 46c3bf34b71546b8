"""Lesson 02: alternating current crowds towards a conductor's surface."""

from sympy import Expr, Integral, Rational, expand, sqrt

from tlsym.derivation import Approx, Working, derivation, eq, frac, product, terms
from tlsym.symbols import j, omega, symbol
from tlsym.theory.constants import mu_0
from tlsym.theory.geometry import from_axis, radius
from tlsym.theory.resistance import resistivity

skin_depth = symbol("delta", "skin depth", "m", positive=True)
skin_factor = symbol("k_ac", "factor by which the skin effect raises the resistance", positive=True)
J_0 = symbol("J_0", "mean current density", "A/m²", positive=True)
J_eddy = symbol("J_e", "density of the eddy current", "A/m²")


@derivation("The skin effect in a round wire", lesson=2)
def round_wire(d: Working) -> None:
    x, u = from_axis, symbol("u", "a radius inside x", "m", nonnegative=True)
    on_axis = symbol("J_c", "density of the eddy current on the axis", "A/m²")

    def mean(density: Expr) -> Expr:
        return product(frac(2, radius**2), Integral(product(density, x), (x, 0, radius)))

    d.premise(
        "An even current density J_0 sets up a flux density that grows in proportion to the radius u (Ampère's law). "
        "That flux alternates, and so drives an eddy current along the wire (Faraday's law).",
        eq(
            J_eddy,
            terms(on_axis, product(j, frac(omega, resistivity), Integral(mu_0 * J_0 * u / 2, (u, 0, x)))),
        ),
    )
    (eddy,) = d.evaluate("Integrate.")
    d.premise(
        "The eddy current goes one way near the surface and back near the axis: its mean is zero.",
        eq(mean(eddy.rhs), 0),
    )
    d.apply("Carry out that mean over the cross-section.", lambda side: expand(side.doit()))
    axis = d.solve("Solve for the density on the axis.", on_axis)
    depth = d.define(
        "The constants make up one length, the skin depth.",
        eq(skin_depth, sqrt(terms(2 * resistivity / (omega * mu_0)))),
    )
    size = frac(terms(2 * x**2, -(radius**2)), 4 * skin_depth**2)
    d.rewrite(
        "The j shows that the eddy current is 90° out of phase with J_0.",
        product(j, J_0, size),
        on=eddy,
        using=[axis, depth],
    )
    d.premise(
        "So their squares add, and the heat grows by the mean square of their ratio. "
        "This leaves out the eddy current's own flux, which is fair while r is less than about 1.5δ.",
        eq(skin_factor, terms(1, mean(size**2)), Approx),
    )
    d.evaluate("Integrate.")
    d.conclude(
        depth,
        d.rewrite(
            "Only the ratio of radius to skin depth matters.",
            terms(1, product(Rational(1, 48), frac(radius, skin_depth) ** 4)),
        ),
    )
