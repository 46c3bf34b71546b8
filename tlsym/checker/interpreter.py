"""Judging one chain in each sense that it could have, down to chains of scalars."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from tlsym.checker import course, senses
from tlsym.checker.algebra import rebuilt, substituted
from tlsym.checker.chains import Chain
from tlsym.checker.compare import Link
from tlsym.checker.conductors import by_arrangement
from tlsym.checker.dimensions import NONE, Unlike, last_unit, units_in
from tlsym.checker.finding import Finding, gravest
from tlsym.checker.links import FOLLOWS, SOMETIMES, is_number
from tlsym.checker.matrices import Mismatch, multiplied_out, rows_of, shape, transposed
from tlsym.checker.rough import TooLarge
from tlsym.checker.senses import Members
from tlsym.checker.working import Working
from tlsym.checker.world import CONSTANTS, Beyond, World
from tlsym.checker.writing import written
from tlsym.notation import grammar
from tlsym.notation.tree import Name, Node, Tree, children, is_a, names, node, walk
from tlsym.notation.units import read_unit

_POWERS = {"S_S", "S_R", "P_S", "P_R", "Q_S", "Q_R", "P_loss", "Q_loss", "P_max", "η"}
#: Letters that the course uses, but that a student may well take for something else.
_BORROWABLE = {*"bfgrtvxGLRX", "φ", "δ", "η"}
_SHORTHAND = (None, NONE, read_unit("1/m").dimension)  # as in t = γl, or g = √(zy)


@dataclass(frozen=True)
class _Thread:
    """The chain that a line beginning with `=` continues: its first and last members, and how it stood."""

    head: Tree
    last: Tree
    is_broken: bool = False
    gives: bool = False


@dataclass
class Interpreter:
    """Judges chains in order. Nothing is learnt from one until the lessons of its finding are called."""

    working: Working
    thread: _Thread | None = None
    is_alone: bool = True  #: whether the chain being judged is the only one in its statement

    def judge(self, chain: grammar.Chain) -> Finding:
        try:
            _work_out_numbers(node("line", *chain.members))
            chain = _with_practical_unit(chain)
            return self._with_conductors(chain, self._in_best_sense(chain))
        except TooLarge:
            finding = Finding("unreadable", "a value in it is too large or too small to work out.")
        except ZeroDivisionError:
            finding = Finding("undecided", "it divides by zero, or has no finite value.")
        except (Beyond, Mismatch, Unlike) as error:
            finding = Finding("undecided", f"{error}.")
        except (ArithmeticError, ValueError):
            finding = Finding("undecided", "a part of it has no value.")
        return finding.teaching(partial(setattr, self, "thread", None))

    def _with_conductors(self, chain: grammar.Chain, finding: Finding) -> Finding:
        """The finding, unless the line begins with a formula for a known arrangement of conductors."""
        found = by_arrangement(*senses.spelt(chain.members[:2]))
        if found is None or (found.is_accepted and not finding.is_accepted and len(chain.members) > 2):
            return finding
        return found.teaching(*finding.lessons * (finding.verdict != "wrong"))

    def _in_best_sense(self, chain: grammar.Chain) -> Finding:
        working, relations = self.working, list(chain.relations)
        members = senses.respelt(chain.members, working.definitions)
        if working.model == "short" and "I" not in working.definitions and members[0] != Name("I"):
            members = tuple(substituted(each, {"I": Name("I_R")}) for each in members)  # it has one current
        continues = is_a(members[0], "above")
        if continues and self.thread is None:
            raise Beyond("it continues a line that is missing, or was not understood")
        if continues and self.thread:
            members, relations = (self.thread.head, self.thread.last, *members[1:]), ["=", *relations]
        for member in members:
            working.check_depth(member)
        candidates = sorted(senses.senses(members, working.habits), key=self._is_unlike)
        findings: list[Finding] = []
        for finding in self._findings(candidates, relations, continues):
            if finding.verdict == "holds" or (finding.is_accepted and not findings):
                return finding.teaching(partial(working.habits.update, senses.by_unit(members)))
            findings.append(finding)
        if partly_true := next((each for each in findings if each.hint == SOMETIMES.hint), None):
            return partly_true
        explained = (each for each in findings if each.follows or each.slip not in ("", "other"))
        finding = findings[0] if findings[0].slip not in ("", "other") else next(explained, findings[0])
        return self._borrowed(members, relations, finding) or finding

    def _is_unlike(self, members: Members) -> bool:
        return len(members) > 1 and bool(self.working.unlike(Link(members[0], members[1])))

    def _findings(
        self, candidates: list[Members], relations: list[str], continues: bool
    ) -> Iterator[Finding]:
        """The finding in each sense: of the letters, of phasors as magnitudes, and of powers as per phase."""
        working = self.working
        candidates = [*candidates, *senses.as_magnitudes(candidates[0])]
        yield from (self._with_signs(members, relations, continues) for members in candidates)
        if names(node("line", *candidates[0])) & _POWERS:
            usual, other = working.phases, 4 - working.phases
            for members in candidates:
                working.phases = other
                try:
                    finding = self._with_signs(members, relations, continues)
                finally:
                    working.phases = usual
                yield finding.teaching(partial(setattr, working, "phases", other))

    def _borrowed(self, members: Members, relations: list[str], finding: Finding) -> Finding | None:
        """The finding if the head is a letter that the student is defining anew, as in `b = βl`."""
        head, working = members[0], self.working
        is_free = (
            isinstance(head, Name) and head.text in _BORROWABLE - working.habits.keys() - working.data.keys()
        )
        is_unexplained = (
            finding.slip in ("other", "unit") or finding.verdict == "undecided" or head == Name("t")
        )
        if not (isinstance(head, Name) and is_free and is_unexplained) or any(
            head in walk(each) for each in members[1:]
        ):
            return None
        own = f"{head.text}#own"
        rest = next(senses.senses(members[1:], working.habits))
        if self._is_about_the_course(head, rest[0]):
            return None
        finding = self._with_signs((Name(own), *rest), relations, continues=False)
        return finding.teaching(partial(working.habits.update, {head.text: own}))

    def _is_about_the_course(self, head: Name, formula: Tree) -> bool:
        """Whether a formula is an attempt at the course's own quantity, as f = 2πω is, and no shorthand."""
        symbols = names(formula) - CONSTANTS
        if not symbols or not symbols <= course.symbols():
            return False
        if head.text in "φδη":
            return bool(symbols & _POWERS)
        return self.working.dimensions.of_member(formula) not in _SHORTHAND

    def _with_signs(self, members: Members, relations: list[str], continues: bool) -> Finding:
        """The finding for a chain, under both signs if it has ±."""
        if not any(is_a(part, "pm") for part in walk(node("line", *members))):
            return self._by_entries(members, relations, continues)
        upper, lower = (
            self._by_entries(tuple(_signed(m, sign) for m in members), relations, continues)
            for sign in (1, -1)
        )
        if upper.is_accepted == lower.is_accepted:
            return upper
        sign = "upper" if upper.is_accepted else "lower"
        return Finding("undecided", f"with the course's conventions, this holds for the {sign} sign only.")

    def _by_entries(self, members: Members, relations: list[str], continues: bool) -> Finding:
        """The finding for a chain of matrices or of scalars, which becomes the thread to continue."""
        working, thread = self.working, self.thread if continues else None
        matrices = {
            name: tree
            for name in names(node("line", *members))
            if is_a(tree := working.definitions.get(name), "matrix")
        }
        flat = [multiplied_out(substituted(member, matrices)) for member in members]  # type: ignore[arg-type]
        head, finding, gives = flat[0], Finding("given"), False
        if isinstance(head, Name) and working.is_new(head.text) and is_a(flat[1], "matrix"):
            finding = finding.teaching(partial(working.define, head.text, flat[1]))
            flat, relations = flat[1:], relations[1:]
        if len(set(map(shape, flat))) > 1:
            raise Mismatch("its two sides are matrices of different sizes")
        findings = [finding]
        for place, entries in _entries(flat) if relations else ():
            chain = Chain(working, entries, relations, int(continues), bool(thread and thread.gives))
            chain.is_alone = self.is_alone and not is_a(head, "matrix")
            found = self._continued(chain) if thread and thread.is_broken else chain.judge()
            findings.append(
                replace(found, hint=place + found.hint) if found.hint and not found.follows else found
            )
            gives = chain.gives
        finding = gravest(findings[1:] + findings[:1])
        if finding.verdict == "wrong" and not finding.follows and is_a(head, "matrix"):
            finding = self._transposed(members, relations, finding)
        new = _Thread(members[0], members[-1], finding.verdict == "wrong", gives)
        return finding.teaching(partial(setattr, self, "thread", new))

    def _continued(self, chain: Chain) -> Finding:
        """A chain that has already gone wrong holds again only if it comes back to its head."""
        head, _, *rest = chain.members
        afresh = Chain(self.working, [head, *rest], chain.relations[1:]).judge()
        if afresh.verdict == "holds":
            return afresh
        step = chain.judge()
        if not step.is_accepted:
            return afresh if afresh.follows else step
        lessons = afresh.lessons if afresh.verdict == "wrong" else ()
        return FOLLOWS.teaching(*lessons)

    def _transposed(self, members: Members, relations: list[str], finding: Finding) -> Finding:
        """Name the slip of a square matrix that has B and C in each other's places."""
        last = _with_squares_transposed(members[-1])
        flat = [multiplied_out(member) for member in (*members[:-1], last)]
        if last != members[-1] and all(
            Chain(self.working, entries, relations, is_alone=False).judge().verdict == "holds"
            for _, entries in _entries(flat)
        ):
            correction = written(*members[:-1], last, relations=relations)
            return replace(
                finding,
                hint="B and C are swapped: the matrix is transposed.",
                slip="swap_symbols",
                correction=correction,
            )
        return finding


def _with_practical_unit(chain: grammar.Chain) -> grammar.Chain:
    """The chain with the mH/km of its result on a formula such as L = 0.2 ln(GMD/GMR), where that is meant."""
    head, formula, *rest = chain.members
    if not (rest and (unit := last_unit(rest[-1])) and unit.scale != 1) or units_in(formula):
        return chain
    labelled = node("unit", formula, unit)
    plain, found = (by_arrangement(*senses.spelt((head, each))) for each in (formula, labelled))
    is_meant = found and (found.is_accepted or not plain)
    return grammar.Chain((head, labelled, *rest), chain.relations) if is_meant else chain


def _work_out_numbers(tree: Tree) -> None:
    """Raise TooLarge for the likes of 9^9^9^9 at once, before any theory is derived."""
    if is_a(tree, "pow", "exp", "factorial") and is_number(tree):
        with suppress(Beyond, ZeroDivisionError):
            World("exact").point(0).evaluate(tree)
        return
    for part in children(tree):
        _work_out_numbers(part)


def _entries(matrices: list[Tree]) -> Iterator[tuple[str, list[Tree]]]:
    """The chain for each entry, and where that is, in words."""
    height, width = shape(matrices[0])
    for row in range(height):
        for column in range(width):
            place = f"in row {row + 1}" + f", column {column + 1}" * (width > 1) + ", "
            yield place * is_a(matrices[0], "matrix"), [rows_of(each)[row][column] for each in matrices]


def _with_squares_transposed(tree: Tree) -> Tree:
    return transposed(tree) if shape(tree) == (2, 2) else rebuilt(tree, _with_squares_transposed)


def _signed(tree: Tree, sign: int) -> Tree:
    tree = rebuilt(tree, lambda part: _signed(part, sign))
    return tree if not is_a(tree, "pm") else children(tree)[0] if sign > 0 else Node("neg", children(tree))
