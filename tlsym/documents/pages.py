"""The blocks of a document as they go on pages."""

from collections.abc import Iterator
from itertools import zip_longest

from tlsym.documents.model import Block, Document, Equation, Image, Paragraph, Table
from tlsym.documents.tables import split


def shown(document: Document) -> Iterator[tuple[Block, bool]]:
    """The blocks that can be shown, each with whether it leads into the next and so shares its page."""
    blocks = [part for block in document.blocks for part in _parts(block)]
    for block, following in zip_longest(blocks, blocks[1:]):
        yield block, isinstance(block, Paragraph) and _leads(block, following)


def _leads(paragraph: Paragraph, following: Block | None) -> bool:
    """Prose leads into its equation, table or figure, and the stem of a question into its first part."""
    is_stem = paragraph.marks is None and isinstance(following, Paragraph) and following.marks is not None
    return is_stem or isinstance(following, Equation | Table | Image)


def _parts(block: Block) -> list[Block]:
    if isinstance(block, Table):
        return list(split(block))
    return [] if isinstance(block, Image) and not block.png else [block]
