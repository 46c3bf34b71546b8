"""Our own sentences, with their symbols set as mathematics, and how a document shows in Jupyter."""

import re
from dataclasses import replace

from tlsym.documents import to_markdown, to_text
from tlsym.documents.model import Document, Heading, Inline, Math, Paragraph, Strong, Text
from tlsym.printing.names import GREEK, latex_name, unicode_name

_SUBSCRIPTED = re.compile(r"(?<![\w_])([^\W\d_]+_[^\W_]+(?:[_,][^\W_]+)*)")


def with_symbols(sentence: str) -> Text:
    """The sentence, with each name that has a subscript, such as V_R, set as mathematics."""
    spelt = {letter: name for name, letter in GREEK.items()}
    parts: list[Inline] = []
    for k, part in enumerate(_SUBSCRIPTED.split(sentence)):
        name = "_".join(spelt.get(word, word) for word in part.split("_"))
        parts.append(Math(latex_name(name), unicode_name(name)) if k % 2 else part)
    return tuple(part for part in parts if part)


class Shown:
    """Something that is a document: text in a terminal, and typeset in Jupyter."""

    def document(self) -> Document:
        raise NotImplementedError

    def __repr__(self) -> str:
        return to_text(self.document()).rstrip("\n")

    def _repr_markdown_(self) -> str:
        """Headings become bold lines, so that they stay out of the notebook's own outline."""
        document = self.document()
        blocks = (
            Paragraph((Strong(block.text),), block.marks) if isinstance(block, Heading) else block
            for block in document.blocks
        )
        return to_markdown(replace(document, blocks=tuple(blocks)), images=True)
