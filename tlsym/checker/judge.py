"""Judging a working, one statement after another."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from tlsym.checker import senses
from tlsym.checker.algebra import substituted, tidied
from tlsym.checker.finding import Finding, gravest
from tlsym.checker.interpreter import Interpreter
from tlsym.checker.statements import Statement
from tlsym.checker.working import Working
from tlsym.checker.writing import written
from tlsym.documents.model import Math
from tlsym.notation.grammar import Chain, Reading, parse
from tlsym.notation.spelling import Unreadable
from tlsym.notation.tree import Name, Tree, node

_PLAUSIBLE = (
    Reading(amperes=False),
    Reading(x_multiplies=True),
    Reading(times_ten=False),
    Reading(divisor="one"),
    Reading(slash_in_argument=True),
)
_STRAINED = (Reading(divisor="all"), Reading(divisor="all", slash_in_argument=True))
_LINE_VALUES: dict[str, Tree] = {f"V_{end}": Name(f"V_{end.upper()}_LL") for end in "SRsr"}
_POWER_FACTORS: dict[Tree, Tree] = {
    spelling: Name(angle)
    for name, angle in (("pf_R", "φ"), ("pf_S", "φ_S"))
    for spelling in (Name(name), node("cos", Name(angle)))
}


@dataclass
class Judge:
    """Reads and judges statements in order."""

    working: Working
    decimal_commas: bool = False

    def __post_init__(self) -> None:
        self.interpreter = Interpreter(self.working)

    def judge(self, statement: Statement) -> tuple[Finding, Math | None]:
        """The finding for a statement, and how it was read."""
        try:
            chains = self._first_reading(statement)
        except Unreadable as error:
            self.interpreter.thread = None
            place = statement.place(error.position or len(statement.text) - len(statement.text.lstrip()))
            return Finding("unreadable", f"{place}: {error.sentence}"), None
        self.interpreter.is_alone = len(chains) == 1
        settled = [self._settled(statement, n, chain) for n, chain in enumerate(chains)]
        shown = [_shown(chain) for _, chain in settled]
        read_as = Math(r",\quad ".join(each.latex for each in shown), ", ".join(each.text for each in shown))
        return gravest(finding for finding, _ in settled), read_as

    def _first_reading(self, statement: Statement) -> list[Chain]:
        try:
            return self._read(statement, Reading())
        except Unreadable:
            return self._read(statement, Reading(amperes=False))

    def _read(self, statement: Statement, reading: Reading) -> list[Chain]:
        chains = parse(statement.text, working=True, decimal_commas=self.decimal_commas, reading=reading)
        if not all(chain.relations for chain in chains):
            raise Unreadable("an equation needs a sign = or ≈ between two sides")
        ends = _LINE_VALUES if statement.is_line_to_line else {}
        return [
            Chain(
                (substituted(tidied(chain.members[0]), ends), *map(tidied, chain.members[1:])),
                chain.relations,
            )
            for chain in chains
        ]

    def _settled(self, statement: Statement, n: int, chain: Chain) -> tuple[Finding, Chain]:
        """Judge one chain, in another reading if the first fails, and learn from it."""
        finding = self.interpreter.judge(chain)
        if finding.verdict in ("wrong", "undecided"):
            finding, chain = next(self._other_readings(statement, n, chain), (finding, chain))
        if finding.verdict == "holds" and self._contradicts(chain.members[0], statement.sense):
            finding = Finding("wrong", "the size is right, but lagging and leading are swapped.", "sign")
        for lesson in finding.lessons:
            lesson()
        self.working.mention(node("line", *senses.respelt(chain.members, self.working.definitions)))
        return replace(finding, lessons=()), chain

    def _other_readings(self, statement: Statement, n: int, first: Chain) -> Iterator[tuple[Finding, Chain]]:
        """The readings in which a chain holds; one that is strained is not taken for granted."""
        for reading in (*_PLAUSIBLE, *_STRAINED) if "/" in statement.text else _PLAUSIBLE[:2]:
            with suppress(Unreadable, IndexError):
                chain = self._read(statement, reading)[n]
                if chain == first or (finding := self.interpreter.judge(chain)).verdict != "holds":
                    continue
                if reading in _PLAUSIBLE:
                    yield finding, chain
                hint = f"this holds only if it is read as {_shown(chain).text}; add brackets to say so."
                yield Finding("undecided", hint, lessons=finding.lessons), first

    def _contradicts(self, head: Tree, sense: int) -> bool:
        """Whether the data show that a power factor leads where it is said to lag, or the reverse."""
        if not sense:
            return False
        (meant,) = next(senses.senses(senses.respelt((head,), ()), self.working.habits))
        world, angle = self.working.world(with_data=True), _POWER_FACTORS.get(meant)
        with suppress(ArithmeticError):
            return bool(
                angle and world.fixes(angle) and world.point(0).evaluate(angle).value.real * sense < 0
            )
        return False


def _shown(chain: Chain) -> Math:
    members = senses.spelt(chain.members)
    shown = written(*members, relations=chain.relations)
    return Math(shown.latex.strip(), shown.text.strip())
