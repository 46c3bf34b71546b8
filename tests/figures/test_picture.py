"""Pictures, their summaries and sliders."""

import sys
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import matplotlib
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from tlsym import figures
from tlsym.errors import InputError, MissingExtra
from tlsym.figures.style import graph, styled
from tlsym.figures.summary import rounded

X = np.linspace(0, np.pi, 41)


@styled()
def plot(y):
    ax = graph("Angle (rad)", "Voltage (kV)")
    ax.plot(X, y, label="$V_S$")
    return figures.Picture.of(ax, "A curve.")


def sine(peak=2):
    if peak > 3:
        raise InputError("that is too high.")
    return plot(peak * np.sin(X))


def test_the_summary_gives_the_data():
    mean = 2 / np.tan(np.pi / 80) / 41
    assert sine().summary.splitlines() == [
        "A curve.",
        "Voltage (kV) against Angle (rad):",
        f"  V_S: (0, 0) to (1.571, 2) to (3.142, 0), mean (1.571, {mean:.3f})",
    ]


def test_the_summary_sees_one_moved_point_but_not_rounding_error():
    assert plot(2 * np.sin(X) + 0.1 * (X[7] == X)).summary != sine().summary
    assert plot(2 * np.sin(X) - 1e-15).summary == sine().summary


@given(st.floats(1e-12, 1e12))
def test_rounding_keeps_four_figures(value):
    assert float(rounded(value)) == pytest.approx(value, rel=5.1e-4, abs=0)


def test_a_png_is_small_and_its_paper_white():
    png = sine().png()
    assert len(png) < 25_000
    assert Image.open(BytesIO(png)).convert("RGB").getpixel((0, 0)) == (255, 255, 255)


def test_threads_and_the_users_settings_change_nothing():
    plain = sine().png()
    with matplotlib.rc_context({"lines.linewidth": 9, "font.size": 20}), ThreadPoolExecutor(3) as pool:
        assert set(pool.map(lambda _: sine().png(), range(3))) == {plain}
        assert matplotlib.rcParams["font.size"] == 20


@pytest.mark.parametrize(("name", "start"), [("a.PNG", b"\x89PNG"), ("a.svg", b"<?xml"), ("a.pdf", b"%PDF")])
def test_saving(tmp_path, name, start):
    sine().save(tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_saving_as_another_kind_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"\.png, \.svg or \.pdf"):
        sine().save(tmp_path / "a.doc")


def test_without_matplotlib_the_message_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(MissingExtra, match=r"\[figures\]"):
        figures.circuit("short")


def test_every_listed_name_is_a_figure():
    assert all(callable(getattr(figures, name)) for name in dir(figures))


def test_a_slider_is_one_output_with_a_widget_a_picture_and_a_summary():
    data, _ = figures.slider(sine, peak=(1, 4, 0.5, "kV"))._repr_mimebundle_()
    assert set(data) == {"application/vnd.jupyter.widget-view+json", "image/png", "text/plain"}
    assert data["text/plain"] == sine().summary


def test_moving_a_slider_redraws_or_says_why_not():
    control, image, complaint = figures.slider(sine, peak=(1, 4, 0.5, "kV")).widget.children
    control.label = "2.5 kV"
    assert bytes(image.value) == sine(2.5).png()
    control.value = 4
    assert complaint.value == "that is too high."


def test_a_slider_must_start_on_a_step():
    with pytest.raises(InputError, match="starts at 2"):
        figures.slider(sine, peak=[1, 3])
