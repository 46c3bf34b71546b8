"""Towers, against worked examples and against Maxwell's matrices for every single wire."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tlsym import Conductor, InputError, Line, Tower

EPSILON = 8.8541878128e-12
BALANCED = np.exp(-2j * np.pi * np.arange(3) / 3)
BARREL = {"a": [-3.75, 8], "b": [-4.5, 4], "c": [-3.75, 0], "a2": [3.75, 0], "b2": [4.5, 4], "c2": [3.75, 8]}


def close(value, rel=1e-7):
    return approx(value, rel=rel, abs=0)


def test_twin_bundle():
    tower = Tower(radius="0.74 cm", bundle=2, bundle_spacing="30 cm", flat_spacing="6 m")
    line = Line.from_tower(tower, f="50 Hz", length="1 km", r=0)
    assert (tower.GMR_L, tower.inductance, line.z) == close((0.0415804971, 1.04058651e-6, 0.000326909895j))


def test_flat_400_kv_line():
    tower = Tower(diameter="3.28 cm", flat_spacing="12 m")
    line = Line.from_tower(tower, f="50 Hz", length="350 km", r=0)
    assert (tower.GMD, tower.capacitance, line.Y) == close((15.1190526, 8.14957533e-12, 0.000896092609j))


def test_seven_strands_placed_one_by_one():
    strands = [0, *(2e-3 * np.exp(2j * np.pi * np.arange(6) / 6))]
    sides = {name: [[(p + x).real, (p + x).imag] for p in strands] for name, x in [("go", 0), ("return", 6)]}
    assert Tower(radius="1 mm", positions=sides).inductance == close(3.1686815e-6)


def test_unlike_composite_conductors():
    """Three wires of radius 0.25 cm against two, with the sums written out."""
    go, back = [0, 6j, 12j], [9 + 6j, 9 + 12j]
    tower = Tower(radius=0.0025, positions={"go": [[0, 0], [0, 6], [0, 12]], "return": [[9, 6], [9, 12]]})
    currents = np.array([1 / 3] * 3 + [-1 / 2] * 2)
    assert tower.inductance == close(
        2e-7 * currents @ logarithms(go + back, 0.0025 * np.exp(-0.25)) @ currents
    )


def logarithms(points, own, earth=False):
    points = np.array(points, complex)
    apart = abs(points[:, None] - points) + own * np.eye(len(points))
    return np.log((abs(points[:, None] - points.conj()) if earth else 1) / apart)


def every_wire(tower):
    """Each wire's place, and its share of a balanced set of unit phasors."""
    ring = tower.bundle_radius * np.exp(2j * np.pi * np.arange(tower.bundle) / tower.bundle)
    points = [centre + offset for group in tower.places.values() for centre in group for offset in ring]
    return points, np.repeat(BALANCED, len(points) // 3) / (len(points) // 3)


@settings(max_examples=25, deadline=None)
@given(
    shifts=st.lists(st.floats(-1.5, 1.5), min_size=12, max_size=12),
    circuits=st.sampled_from([1, 2]),
    bundle=st.integers(1, 8),
    height=st.none() | st.floats(8, 40),
)
def test_any_tower_stores_the_energy_of_its_wires(shifts, circuits, bundle, height):
    places = 2 * np.array(list(BARREL.values())) + np.reshape(shifts, (6, 2))
    positions = dict(list(zip(BARREL, places.tolist(), strict=True))[: 3 * circuits])
    tower = Tower("Drake", positions=positions, bundle=bundle, bundle_spacing=0.3, height=height)
    points, shares = every_wire(tower)
    magnetic = (shares.conj() @ logarithms(points, tower.GMR) @ shares).real / 3
    electric = (shares.conj() @ logarithms(points, tower.radius, bool(height)) @ shares).real / 3
    assert tower.inductance == close(2e-7 * magnetic, rel=5e-4)
    assert tower.capacitance == close(2 * np.pi * EPSILON / electric, rel=5e-4)


@pytest.mark.parametrize("height", [None, 3.0])
def test_two_wires_against_potential_coefficients(height):
    tower = Tower(radius=0.005, spacing=2, phases=1, height=height)
    charges = np.linalg.solve(logarithms([3j, 2 + 3j], 0.005, bool(height)), [0.5, -0.5])
    assert tower.capacitance == close(2 * np.pi * EPSILON * charges[0])


def test_resistance_is_shared_in_parallel_and_doubled_in_a_loop():
    each = Conductor("Hawk").resistance(50, 40)
    assert Tower("Hawk", positions=BARREL, bundle=3, bundle_spacing=0.4).resistance(50, 40) == close(each / 6)
    assert Tower("Hawk", spacing=2, phases=1).resistance(50, 40) == close(2 * each)


def test_one_arrangement_described_three_ways():
    ways = {"flat_spacing": "10 ft"}, {"spacing": ["10 ft", "120 in", 6.096]}
    ways += ({"positions": {"B": ["10 ft", 5], "A": [0, "5 m"], "C": ["20 ft", 5]}},)
    assert [Tower("Hawk", height=9, **way).capacitance for way in ways] == close(
        [Tower("Hawk", height=9, flat_spacing=3.048).capacitance] * 3
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"spacing": None}, "exactly one of spacing"),
        ({"flat_spacing": 5}, "exactly one of spacing"),
        ({"diameter": 0.02}, "exactly one of conductor"),
        ({"spacing": [1, 1, 3]}, "no three conductors"),
        ({"spacing": [1, 1]}, "list of three"),
        ({"spacing": -2}, "greater than zero"),
        ({"spacing": float("inf")}, "finite"),
        ({"spacing": "5 kV"}, "unit like m"),
        ({"spacing": "5 mm"}, "overlap"),
        ({"GMR": "2 cm"}, "more than its radius"),
        ({"bundle": 2}, "needs its bundle_spacing"),
        ({"bundle": 2.5, "bundle_spacing": 0.4}, "whole number"),
        ({"bundle": 2, "bundle_spacing": "4 mm"}, "bundle overlap"),
        ({"bundle": 2, "bundle_spacing": 45}, "overlap"),
        ({"height": "5 mm"}, "touches the earth"),
        ({"phases": 2}, "leave phases out"),
        ({"spacing": None, "positions": {"a": [0, 0], "b": [1, 0]}}, "must name a, b and c"),
        ({"spacing": None, "positions": {"go": [0, 0, 0], "return": [1, 0]}}, "must be a pair"),
        ({"spacing": None, "positions": BARREL | {"a2": BARREL["a"]}}, "overlap"),
    ],
)
def test_an_impossible_tower_gets_a_sentence(arguments, message):
    with pytest.raises(InputError, match=message):
        Tower(**{"radius": "1 cm", "spacing": "5 m"} | arguments)


def test_a_resistance_that_is_not_known_is_asked_for():
    with pytest.raises(InputError, match="give r yourself"):
        Line.from_tower(Tower(radius=0.01, spacing=5), f=50, length=1e3)
