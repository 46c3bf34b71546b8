"""What the checker finds out about one chain of equations."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Literal

from tlsym.documents.model import Math

Kind = Literal["holds", "wrong", "given", "unreadable", "undecided"]
Lesson = Callable[[], None]
_BASES = ("", "proved", "sampled", "to its order", "to the digits printed")


@dataclass(frozen=True)
class Finding:
    """A verdict with its reasons. The `lessons` record what the line adds to the working, once it is settled."""

    verdict: Kind
    hint: str = ""
    slip: str = ""
    correction: Math | None = None
    counter_example: str = ""
    basis: str = ""
    follows: bool = False
    lessons: tuple[Lesson, ...] = ()

    @property
    def is_accepted(self) -> bool:
        return self.verdict in ("holds", "given")

    @property
    def gravity(self) -> tuple[int, int]:
        order = ("given", "holds", "follows", "undecided", "wrong", "unreadable")
        return order.index("follows" if self.follows else self.verdict), _BASES.index(self.basis)

    def teaching(self, *lessons: Lesson) -> "Finding":
        return replace(self, lessons=(*self.lessons, *lessons))


def gravest(findings: Iterable[Finding]) -> Finding:
    """The finding that speaks for them all, with all their lessons."""
    findings = list(findings)
    worst = max(findings, key=lambda finding: finding.gravity)
    hint = worst.hint or next((each.hint for each in findings if each.verdict == worst.verdict), "")
    return replace(worst, hint=hint, lessons=tuple(lesson for each in findings for lesson in each.lessons))
