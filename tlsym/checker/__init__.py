"""Checking hand algebra: where a working first goes wrong, and why.

`statements` cuts a working up, `judge` reads each statement, and `interpreter` tries each sense that it could
have. `chains` tells data and definitions from claims, `links` tries each claim on the sampled lines of `world`,
and `proof`, `diagnosis` and `follow` say why it holds or fails. `course` takes meanings from tlsym.theory.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from tlsym.checker.checking import Report, Verdict, check

__all__ = ["Report", "Verdict", "check"]


def __getattr__(name: str) -> Any:
    """Load the checker when it is first used, so that `magic` alone needs no SymPy."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.checking"), name)
