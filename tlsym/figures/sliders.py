"""Figures with sliders, which still show a picture where no kernel runs."""

from collections.abc import Callable
from dataclasses import dataclass
from inspect import Parameter, signature
from typing import Any

from tlsym.errors import InputError, require
from tlsym.figures.picture import Picture, screen_width


@dataclass(frozen=True, repr=False)
class Slider:
    """A live widget, and the picture that stands for it in a stored notebook."""

    widget: Any
    picture: Picture

    def __repr__(self) -> str:
        return self.picture.summary

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data, metadata = self.picture._repr_mimebundle_()
        return self.widget._repr_mimebundle_() | data, metadata


def _control(name: str, choices: tuple | list, first: Any) -> Any:
    widgets = require("ipywidgets", "lab")
    unit = ""
    if isinstance(choices, tuple):
        start, stop, step, *units = choices
        unit = "".join(f" {word}" for word in units)
        choices = [round(start + k * step, 12) for k in range(int((stop - start) / step + 1e-9) + 1)]
    if first is Parameter.empty:
        first = choices[len(choices) // 2]
    if first not in choices:
        raise InputError(f"{name} starts at {first}, which is not one of its slider's steps.")
    return widgets.SelectionSlider(
        options=[(c if isinstance(c, str) else f"{c:g}{unit}", c) for c in choices],
        value=first,
        description=name.replace("_", " "),
        continuous_update=False,
        style={"description_width": "9em"},
        layout={"width": "38em", "max_width": "95%"},
    )


def slider(draw: Callable[..., Picture], **ranges: tuple | list) -> Slider:
    """A figure that is drawn again when a slider moves.

    Each range is ``(start, stop, step)``, ``(start, stop, step, unit)`` or a list of choices, for the
    argument of `draw` with that name. A slider starts at the argument's default, or else in the middle.
    """
    widgets = require("ipywidgets", "lab")
    defaults = {name: parameter.default for name, parameter in signature(draw).parameters.items()}
    controls = {name: _control(name, r, defaults.get(name, Parameter.empty)) for name, r in ranges.items()}
    image = widgets.Image(format="png", layout={"max_width": "100%", "align_self": "flex-start"})
    complaint = widgets.Label()

    def redraw() -> Picture:
        picture = draw(**{name: control.value for name, control in controls.items()})
        png = picture.png()
        image.value, image.width, complaint.value = png, screen_width(png), ""
        return picture

    def moved(_: Any) -> None:
        try:
            redraw()
        except InputError as error:
            complaint.value = str(error)

    for control in controls.values():
        control.observe(moved, "value")
    return Slider(widgets.VBox([*controls.values(), image, complaint]), redraw())
