"""A finished figure, for a notebook, a document or a file."""

from base64 import b64encode
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import Any, Self, cast

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image

from tlsym.errors import InputError
from tlsym.figures.style import styled
from tlsym.figures.summary import describe
from tlsym.files import write_file

DPI = 160
SCREEN_DPI = 105


def screen_width(png: bytes) -> int:
    """How many pixels wide a picture is shown: fewer than it holds, so that it stays sharp."""
    return Image.open(BytesIO(png)).width * SCREEN_DPI // DPI


@dataclass(frozen=True, repr=False)
class Picture:
    """A matplotlib figure, with a sentence that says what it shows."""

    figure: Figure
    caption: str

    @classmethod
    def of(cls, ax: Axes, caption: str) -> Self:
        """The picture of the whole figure to which `ax` belongs."""
        return cls(cast(Figure, ax.figure), caption)

    @property
    def summary(self) -> str:
        """The caption, and then the plotted data to four figures."""
        return "\n".join([self.caption, *describe(self.figure)])

    def png(self) -> bytes:
        """The picture as a PNG with a palette, which keeps stored notebooks small."""
        image = Image.open(BytesIO(self._render("png"))).convert("RGB")
        packed = BytesIO()
        image.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
            packed, "png", dpi=(DPI, DPI)
        )
        return packed.getvalue()

    def save(self, path: str | Path) -> None:
        """Write a ``.png``, ``.svg`` or ``.pdf`` file, in place of any that has the same name."""
        kind = Path(path).suffix.lower().lstrip(".")
        if kind not in ("png", "svg", "pdf"):
            raise InputError(f"cannot save a picture as {str(path)!r}; end the name in .png, .svg or .pdf.")
        write_file(path, self.png() if kind == "png" else self._render(kind), force=True)

    @styled()
    def _render(self, kind: str) -> bytes:
        file = BytesIO()
        self.figure.savefig(file, format=kind, dpi=DPI, bbox_inches="tight", pad_inches=0.08)
        return file.getvalue()

    def __repr__(self) -> str:
        return self.summary

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        png = self.png()
        data = {"image/png": b64encode(png).decode(), "text/plain": self.summary}
        return data, {"image/png": {"width": screen_width(png), "alt": self.caption}}
