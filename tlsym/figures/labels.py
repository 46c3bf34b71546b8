"""Labels put where they cover neither a line nor one another."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from tlsym.figures.style import GREY, INK

Points = NDArray[np.complex128]

_DIRECTIONS = np.exp(2j * np.pi * np.arange(16) / 16)
_REACHES = np.array([3, 6, 14, 24, 36, 50])  # in points; a label beyond the second gets a leader line


@dataclass(frozen=True)
class Label:
    """Text that belongs beside any one of some points x + jy, of which the first is best."""

    text: str
    near: Sequence[complex]
    colour: str = INK


def _on_page(ax: Axes, points: Iterable[complex]) -> Points:
    """Data coordinates as points from the corner of the figure."""
    x, y = ax.transData.transform([(p.real, p.imag) for p in points]).T
    return (x + 1j * y) * 72 / ax.figure.dpi


def _along(corners: Points) -> Points:
    """Points close together along a broken line."""
    corners = corners[np.isfinite(corners)]
    distance = np.concatenate([[0], np.cumsum(abs(np.diff(corners)))])
    return np.interp(np.linspace(0, distance[-1], min(int(distance[-1] / 2) + 2, 2000)), distance, corners)


def _spots(anchors: Points, half: complex) -> tuple[NDArray[np.int_], NDArray[np.int_], Points]:
    """Each place for a label of this half-size: its anchor's number, its reach and its centre."""
    k, reach, way = (a.ravel() for a in np.meshgrid(range(len(anchors)), _REACHES, _DIRECTIONS))
    to_edge = 1 / np.maximum(abs(way.real) / half.real, abs(way.imag) / half.imag)
    return k, reach, anchors[k] + (reach + to_edge) * way


def _covered(centres: Points, half: complex, ink: Points, margin: float) -> NDArray[np.int_]:
    apart = centres[:, None] - ink
    return ((abs(apart.real) < half.real + margin) & (abs(apart.imag) < half.imag + margin)).sum(axis=1)


def place(ax: Axes, labels: Iterable[Label]) -> None:
    """Write labels clear of the lines plotted on `ax`. Call it last, when the limits are set."""
    ax.figure.canvas.draw()
    ink = np.concatenate([_along(_on_page(ax, np.asarray(line.get_xydata()) @ [1, 1j])) for line in ax.lines])
    for label in labels:
        text = ax.annotate(label.text, (0, 0), (0, 0), color=label.colour, annotation_clip=False)
        box = text.get_window_extent()
        text.remove()
        half = complex(box.width, box.height) * 36 / ax.figure.dpi
        anchors = _on_page(ax, label.near)
        k, reach, centres = _spots(anchors, half)
        cost = 100 * _covered(centres, half, ink, 1.5) + 0.2 * _covered(centres, half, ink, 9) + reach + 2 * k
        best = int(np.argmin(cost))
        _write(ax, label, label.near[k[best]], centres[best] - anchors[k[best]], reach[best] > _REACHES[1])
        across, up = np.meshgrid(np.linspace(-1, 1, int(half.real) + 2), np.linspace(-1, 1, 5))
        filled = centres[best] + (across * half.real + 1j * up * half.imag).ravel()
        ink = np.concatenate([ink, filled, _along(np.array([anchors[k[best]], centres[best]]))])


def _write(ax: Axes, label: Label, anchor: complex, offset: complex, leader: bool) -> None:
    ax.annotate(
        label.text,
        (anchor.real, anchor.imag),
        (offset.real, offset.imag),
        textcoords="offset points",
        ha="center",
        va="center",
        color=label.colour,
        annotation_clip=False,
        arrowprops={"arrowstyle": "-", "color": GREY, "lw": 0.5, "shrinkA": 0, "shrinkB": 1}
        if leader
        else None,
    )
