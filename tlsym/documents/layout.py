"""What every writer needs: harmless text, the wording of marks, and sizes."""

import re
import struct
import unicodedata
from collections.abc import Iterator
from importlib.resources import files
from itertools import zip_longest

from tlsym.documents.model import Block, Document, Equation, Heading, Image, Inline, Paragraph, Table

TEXT_WIDTH = 453.0  # points: A4 less margins of 25 mm
TALLEST_FIGURE = 260.0

_INVISIBLE = re.compile("[\xad\u200b\u2060\ufeff]")
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def clean(text: str) -> str:
    r"""Text on one line, with nothing in it that steers a terminal or is barred from XML.

    >>> clean("red\x1b[31m\ntext")
    'red�[31m text'
    """
    text = re.sub("[ \t\n\r\v\f\x85\u2028\u2029]+", " ", _INVISIBLE.sub("", text))
    return unicodedata.normalize("NFC", _CONTROLS.sub("\ufffd", text))


def words(inline: Inline) -> str:
    """What an inline says, as clean text."""
    return clean(inline if isinstance(inline, str) else inline.text)


def marks_label(marks: float | None) -> str:
    """Marks as they stand in the margin.

    >>> marks_label(1), marks_label(2.5), marks_label(None)
    ('[1 mark]', '[2.5 marks]', '')
    """
    return "" if marks is None else f"[{round(marks, 2):g} mark{'' if marks == 1 else 's'}]"


def title(document: Document) -> str:
    """The first heading, which is all that a file's metadata holds."""
    return next((clean(block.text) for block in document.blocks if isinstance(block, Heading)), "")


def shown(document: Document) -> Iterator[tuple[Block, bool]]:
    """The blocks that can be shown, each with whether it leads into the next and so shares its page."""
    blocks = [block for block in document.blocks if not isinstance(block, Image) or block.png]
    for block, following in zip_longest(blocks, blocks[1:]):
        yield block, isinstance(block, Paragraph) and isinstance(following, Equation | Table)


def grid(table: Table) -> list[tuple[Inline, ...]]:
    """The header, if there is one, and the rows, filled out to one length."""
    rows = [table.header, *table.rows] if table.header else table.rows
    return list(zip(*zip_longest(*rows, fillvalue=""), strict=True))


def column_widths(table: Table, room: int, gap: int) -> list[int]:
    """Widths in characters: what each column needs, with the widest narrowed until all fit."""
    needs = [max(1, *(len(words(cell)) for cell in column)) for column in zip(*grid(table), strict=True)]
    fitting = (
        most for most in range(room, 1, -1) if sum(min(need, most) + gap for need in needs) <= room + gap
    )
    most = next(fitting, 1)
    return [min(need, most) for need in needs]


def figure_size(png: bytes) -> tuple[float, float]:
    """Width and height in points: as drawn, or less if the page has no room for that."""
    width, height = struct.unpack_from(">II", png, 16)
    density = png.find(b"pHYs", 0, png.find(b"IDAT"))
    per_metre = struct.unpack_from(">I", png, density + 4)[0] if density > 0 else 3780
    scale = min(72 / 0.0254 / per_metre, TEXT_WIDTH / width, TALLEST_FIGURE / height)
    return width * scale, height * scale


def asset(name: str) -> bytes:
    """A template or font that comes with the package."""
    return (files(__package__) / "assets" / name).read_bytes()
