"""Our own sentences, with their symbols set as mathematics, and how a document shows in Jupyter."""

import re
from dataclasses import replace

from tlsym.documents import to_markdown, to_text
from tlsym.documents.model import Document, Heading, Math, Paragraph, Strong, Text
from tlsym.printing.names import GREEK, latex_name, unicode_name

_GREEK = "".join(GREEK.values())
_SPELT = {letter: name for name, letter in GREEK.items()}
_SYMBOL = re.compile(
    rf"""(?<![\w'’°])(
        [^\W\d_]+[′″]?_[^\W_]+(?:,[^\W_]+)*                         # anything with a subscript
        | (?<!\d\ )(?<![/-])(?:
            [A-Za-z]?[{_GREEK}]+[A-Za-z]? | ZY | zy | AD | BC | dx         # a short product
            | A(?!\ [a-z]{{2}}) | (?<=[a-z,]\ )A | [B-SU-Zd-z][′″]?     # a letter, but no word, phase or T circuit
        )(?![^\W²³]|['’]\w|-\w)
    )""",
    re.VERBOSE,
)


def _typeset(symbol: str) -> Math:
    base, _, below = symbol.replace("′", "'").replace("″", "''").partition("_")
    letters = re.findall(r"\w'*", base) if not below or not base.isascii() else [base]
    name = " ".join(_SPELT.get(letter, letter) for letter in letters) + (
        below and f"_{_SPELT.get(below, below)}"
    )
    return Math(latex_name(name), unicode_name(name))


def with_symbols(sentence: str) -> Text:
    """The sentence, with its symbols set as mathematics.

    >>> [part.text for part in with_symbols("A line has V_S = A V_R at γl = 2 m.") if isinstance(part, Math)]
    ['V_S', 'A', 'V_R', 'γl']
    """
    parts = _SYMBOL.split(sentence)
    return tuple(_typeset(part) if k % 2 else part for k, part in enumerate(parts) if part)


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
