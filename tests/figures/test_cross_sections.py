"""Drawings of conductors and towers show what they are given."""

import numpy as np
import pytest
from pytest import approx

from tlsym import Conductor, Tower, figures
from tlsym.numeric.conductors import acsr_table

ONE_OF_EACH_STRANDING = {Conductor(word).stranding: word for word in acsr_table()}.values()


@pytest.mark.parametrize("word", ONE_OF_EACH_STRANDING)
def test_every_strand_is_drawn_within_the_published_diameter(word):
    conductor, circles = Conductor(word), figures.conductor_section(word).figure.axes[0].patches
    centres = np.array([complex(*circle.center) for circle in circles])
    assert len(circles) == conductor.strands("aluminium")[0] + conductor.strands("steel")[0]
    assert abs(centres - centres[0]).max() + circles[-1].radius == approx(conductor.radius, rel=0.01)


@pytest.mark.parametrize(
    ("arrangement", "labels"),
    [
        ({"spacing": [5, 6, 7]}, ["5 m", "6 m", "7 m"]),
        ({"spacing": 2, "phases": 1, "height": 6}, ["go′", "6 m", "H_12"]),
        ({"positions": {"a": [0, 0], "b": [0, 4], "c": [0, 8]}, "bundle": 3, "bundle_spacing": 0.4}, ["4 m"]),
    ],
)
def test_a_tower_is_labelled_with_its_distances(arrangement, labels):
    tower = Tower("Drake", **arrangement)
    summary = figures.tower_section(tower, images=True).summary
    assert [label for label in labels if label not in summary] == []
    assert all(name in figures.equipotentials(tower).summary for name in tower.places)


def test_the_skin_effect_tends_to_a_shell_one_depth_thick():
    depths, ratio = figures.skin_effect("30 mm", "1 kHz").figure.axes[1].lines[-1].get_xydata()[0]
    assert ratio == approx(depths / 2 + 1 / 4, rel=0.002)
