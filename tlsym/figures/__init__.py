"""What a lecturer draws on the board, from the derived results, for any line.

Every function returns a `Picture`. Each is imported, with matplotlib, when it is first used.
"""

from importlib import import_module
from typing import Any

from tlsym.errors import require

_NAMES = {
    "circuits": "circuit ladder line_slice two_ports",
    "long_line": "along_the_line constants_against_length factors_and_series ladder_error one_frequency",
    "phasors": "phasor_diagram",
    "picture": "Picture",
    "sliders": "slider",
    "waves": "wave_phasors wave_snapshot",
}
_HOMES = {name: module for module, names in _NAMES.items() for name in names.split()}

__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    require("matplotlib", "figures")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
