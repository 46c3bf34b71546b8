"""What a lesson needs beyond the library: prose with computed numbers, tables and folded answers."""

from collections.abc import Iterable
from dataclasses import dataclass
from inspect import cleandoc
from typing import Any


@dataclass(frozen=True, repr=False)
class Prose:
    """Markdown, as the output of a cell."""

    markdown: str

    def __repr__(self) -> str:
        return self.markdown

    def _repr_markdown_(self) -> str:
        return self.markdown


def _markdown(part: Any) -> str:
    if isinstance(part, str):
        return cleandoc(part)
    if hasattr(part, "_repr_markdown_"):
        return part._repr_markdown_()
    if hasattr(part, "_repr_latex_"):
        return "$$\n" + part._repr_latex_().strip("$ \n").removeprefix(r"\displaystyle ") + "\n$$"
    raise TypeError(f"cannot write a {type(part).__name__} as Markdown; put it in an f-string.")


def say(*parts: Any) -> Prose:
    """Paragraphs of Markdown, and anything that Jupyter shows as Markdown or LaTeX.

    >>> say(f"The line is {300 / 1.609344:.0f} miles long.")
    The line is 186 miles long.
    """
    return Prose("\n\n".join(map(_markdown, parts)))


def solution(*parts: Any, title: str = "Solution") -> Prose:
    """The same as `say`, folded away until the reader asks for it."""
    return say(f"<details>\n<summary><b>{title}</b></summary>", *parts, "</details>")


def table(header: Iterable[Any], *rows: Iterable[Any]) -> Prose:
    r"""A table. Write an absolute value in a cell as ``\lvert V \rvert``, since a bar ends the cell.

    >>> table(["sections", "error"], [1, "2.4 %"])
    | sections | error |
    | :-- | :-- |
    | 1 | 2.4 % |
    """
    names = list(header)
    lines = [names, [":--"] * len(names), *rows]
    return Prose("\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines))
