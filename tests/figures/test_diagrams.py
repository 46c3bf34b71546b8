"""Circuits and phasor diagrams carry their symbols, and no label covers another."""

from cmath import rect
from itertools import combinations
from math import nan, radians

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.text import Text

from tlsym import figures
from tlsym.errors import InputError

ARMS = {
    "short": {"R", "jX"},
    "nominal_pi": {"Z", "Y/2"},
    "nominal_t": {"Z/2", "Y"},
    "end_condenser": {"Z", "Y"},
    "exact": {"Z'", "Y'/2"},
    "lossless": {"Z' = jX'", "Y'/2"},
    "equivalent_t": {"Z''/2", "Y''"},
}


def boxes(picture):
    picture.figure.canvas.draw()
    return [Text.get_window_extent(text) for text in picture.figure.axes[0].texts if text.get_text()]


def assert_apart(labels):
    assert not [pair for pair in combinations(labels, 2) if pair[0].overlaps(pair[1])]


@pytest.mark.parametrize("model", ARMS)
def test_a_circuit_has_its_symbols(model):
    picture = figures.circuit(model)
    assert set(picture.summary.split("Labels: ")[1].split("; ")) >= ARMS[model] | {"V_S", "I_S", "V_R", "I_R"}
    assert_apart(boxes(picture))


@pytest.mark.parametrize(
    ("name", "arguments"),
    [("line_slice", ()), ("ladder", ()), ("ladder", (2,)), ("two_ports", ("l_1", "l_2"))],
)
def test_labels_of_other_circuits_are_apart(name, arguments):
    assert_apart(boxes(getattr(figures, name)(*arguments)))


def test_an_unknown_model_gets_a_suggestion():
    with pytest.raises(InputError, match="did you mean 'nominal_pi'"):
        figures.circuit("nominal pi")


@settings(max_examples=8)
@given(st.floats(0, 5), st.floats(-60, 60), st.floats(0.95, 1.1))
def test_close_phasors_keep_their_labels_clear(delta, phi, ratio):
    voltages = {"V_S": rect(1e5 * ratio, radians(delta)), "V_R": 1e5}
    currents = {"I_S": rect(300, radians(phi + delta)), "I_R": rect(300, radians(phi))}
    picture = figures.phasor_diagram(voltages, currents, values=False)
    labels = boxes(picture)
    assert len(labels) == 4
    assert_apart(labels)
    for line in picture.figure.axes[0].lines:
        path = line.get_transform().transform_path(line.get_path())
        assert not any(path.intersects_bbox(label, filled=False) for label in labels)


def test_an_open_line_has_no_current_to_draw():
    assert "I_R = 0 A" in figures.phasor_diagram({"V_R": 1e5}, {"I_R": 0}).summary


@pytest.mark.parametrize(("voltages", "tails"), [({"V": nan}, {}), ({"ZI": 1, "V": 1}, {"ZI": "V"})])
def test_phasors_that_cannot_be_drawn_are_refused(voltages, tails):
    with pytest.raises(InputError):
        figures.phasor_diagram(voltages, tails=tails)
