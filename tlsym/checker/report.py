"""Verdicts, as data, as text and in Jupyter."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from tlsym.checker.finding import Kind
from tlsym.documents.model import Aside, Block, Document, Inline, Math, Paragraph, Strong
from tlsym.notation.words import FUNCTIONS
from tlsym.printing.prose import Shown
from tlsym.printing.sentences import with_symbols

_MARKS = {"holds": "✓", "given": "•", "wrong": "✗", "undecided": "?", "unreadable": "?"}
_MAX_ECHO = 120


@dataclass(frozen=True)
class Verdict:
    """The verdict on one statement.

    `basis` says how a true line was established. For a false one, `slip` is the kind of mistake, and
    `follows` is set if it is right given an earlier one.
    """

    line: int
    verdict: Kind
    source: str
    read_as: Math | None = None
    hint: str = ""
    basis: str = ""
    slip: str = ""
    follows: bool = False
    correction: Math | None = None
    counter_example: str = ""

    def record(self) -> dict[str, Any]:
        """The verdict as JSON, with its mathematics in LaTeX."""
        always = {"line": self.line, "verdict": self.verdict, "read_as": self.read_as and self.read_as.latex}
        correction = self.correction and self.correction.latex
        some = {"basis": self.basis, "slip": self.slip, "follows": self.follows, "correction": correction}
        some["counter_example"] = self.counter_example
        return always | {"hint": self.hint or None} | {name: value for name, value in some.items() if value}

    def blocks(self) -> Iterator[Block]:
        label = "follows from the slip" if self.follows else self.verdict
        mark = "↳" if self.follows else _MARKS[self.verdict]
        shown: Inline = self.read_as or " ".join(self.source[:_MAX_ECHO].split())
        yield Paragraph(
            (
                Strong(f"{mark} Line {self.line}"),
                " ",
                shown,
                " ",
                Aside(f"({', '.join(filter(None, [label, self.basis]))})"),
            )
        )
        if self.hint and not self.follows:
            hint = _capitalised(self.hint)
            mend = (" It should read ", self.correction, ".") if self.correction else ()
            example = f" {self.counter_example}" * self.counter_example.startswith("With")
            yield Paragraph(
                (*(with_symbols(hint) if self.read_as else [hint]), *mend, *with_symbols(example))
            )


def _capitalised(sentence: str) -> str:
    """The sentence with a capital, unless it begins with a symbol or a function."""
    word = sentence.split()[0].rstrip(",")
    is_english = word == "a" or (
        word.isascii() and word.isalpha() and word.islower() and len(word) > 1 and word not in FUNCTIONS
    )
    return sentence[0].upper() + sentence[1:] if is_english else sentence


@dataclass(frozen=True, repr=False)
class Report(Shown):
    """The verdicts on a working, in order."""

    verdicts: tuple[Verdict, ...]

    def __iter__(self) -> Iterator[Verdict]:
        return iter(self.verdicts)

    def __len__(self) -> int:
        return len(self.verdicts)

    def __getitem__(self, index: int) -> Verdict:
        return self.verdicts[index]

    @property
    def first_wrong(self) -> Verdict | None:
        """The first line that is wrong, if any is."""
        return next((each for each in self if each.verdict == "wrong"), None)

    def summary(self) -> str:
        """Where the working goes wrong, in a sentence or two."""
        slips = [each.line for each in self if each.verdict == "wrong" and not each.follows]
        unjudged = [each.line for each in self if each.verdict in ("unreadable", "undecided")]
        sentences = [f"The working goes wrong at {_lines(slips)}."] * bool(slips)
        sentences += [f"There is no verdict on {_lines(unjudged)}."] * bool(unjudged)
        is_checked = any(each.verdict == "holds" for each in self)
        return " ".join(sentences) or ("Every line holds." if is_checked else "There is no claim to check.")

    def document(self) -> Document:
        blocks = [block for verdict in self for block in verdict.blocks()]
        return Document((*blocks, Paragraph((Strong(self.summary()),))))


def _lines(numbers: list[int]) -> str:
    *others, last = [*map(str, numbers[:10]), *["others"] * (len(numbers) > 10)] or [""]
    return f"lines {', '.join(others)} and {last}" if others else f"line {last}"
