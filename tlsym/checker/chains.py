"""Judging a chain of members: which of its links are claims, and which give a datum or a definition."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise

from tlsym.checker import course
from tlsym.checker.algebra import ZERO, isolated, key
from tlsym.checker.compare import Link
from tlsym.checker.digits import (
    as_exact,
    as_operand,
    as_result,
    figures,
    have_same_digits,
    is_literal,
    is_measured,
)
from tlsym.checker.dimensions import NONE, last_unit, units_in
from tlsym.checker.finding import Finding, Lesson, gravest
from tlsym.checker.labels import fully_labelled
from tlsym.checker.links import ANGLES, failing, holding, is_bare, is_number, unit_finding
from tlsym.checker.working import Working, is_plain
from tlsym.checker.world import CONSTANTS
from tlsym.notation.tree import ONE, Name, Node, Tree, children, is_a, names, node, walk
from tlsym.notation.units import Unit, read_unit

#: Data that are exact as given; any other quantity that is given has itself been rounded.
_PRIMARY = {*course.FREE, *"zyZYRXGL", "V_S", "I_S", "V_S_LL", "V_R_LL"}
_PRIMARY |= {course.CAPACITANCE, course.TOTAL_C, course.TOTAL_L}
#: Quantities that describe the load, and from which its current may be worked out.
_LOAD = {"P_R", "Q_R", "S_R", "P_S", "Q_S", "S_S", "φ", "δ", "V_rated", "pf_R", "pf_S"}
_GIVEN = Finding("given")


def _shown_in(member: Tree) -> Unit | None:
    """The unit that closes a member, or that of the first part of 120 MW + j90 Mvar."""
    return last_unit(member) or next(iter(units_in(member) if is_literal(member) else ()), None)


@dataclass
class Chain:
    """Members and the signs between them, of which the first `judged` links belong to earlier lines."""

    working: Working
    members: list[Tree]
    relations: list[str]
    judged: int = 0
    gives: bool = False  #: whether it gives its head a value, as an earlier line of it may have begun to
    is_alone: bool = True  #: whether it is the whole statement, and not one entry or equation of several
    failed: list[Link] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.members = [self._without_label(member) for member in self.members]
        self.units = [unit for member in self.members if (unit := _shown_in(member))]
        result = self.members[-1 if is_literal(self.members[-1]) else 0]
        self.members = [fully_labelled(member, result, self.working.dimensions) for member in self.members]
        self.scaled = list(self.members)

    def _without_label(self, member: Tree) -> Tree:
        """A formula without the unit that merely says what it is measured in."""
        unit = last_unit(member)
        body = children(member)[0] if unit else member
        if unit is None or is_number(body):
            return member
        dimension = self.working.dimensions.of_member(body)
        is_same = dimension == unit.dimension and (dimension != NONE or not is_measured(body))
        is_untold = (dimension is None and not is_measured(body)) or unit.dimension.per_unit
        return body if is_same or is_untold else member

    def link(self, a: int, b: int) -> Link:
        """Two members, with their figures rounded as those of operands, and of a result if one is."""
        left, right = self.members[a], self.members[b]
        relation = "≈" if "≈" in self.relations[a:b] else "="
        if relation == "≈" and any(is_a(part, "dots") for part in walk(left)):
            left = self.members[0]  # what is cut short is the function that the series stands for
        if is_literal(left) and not is_number(right):
            left, right = right, left
        if is_literal(right) and have_same_digits(left, right):
            return Link(left, as_result(right), relation)
        return Link(
            self.working.operand(left),
            as_result(right) if is_literal(right) else self.working.operand(right),
            relation,
        )

    def is_fixed(self, n: int) -> bool:
        member = self.members[n]
        return is_number(member) or self.working.world(with_data=True).fixes(
            self.working.stated(Link(member, ONE)).left
        )

    def judge(self) -> Finding:
        """The finding for the links that are new."""
        if self._is_backwards():
            return replace(self, members=self.members[::-1]).judge()
        if name := self._defines():
            return self._as_definition(name)
        findings = [self._judge_link(n) for n in range(self.judged + 1, len(self.members))]
        if sum(is_number(member) and is_measured(member) for member in self.members) > 1:
            findings = [each for each in findings if each.verdict != "undecided"] or findings
        if self.gives and not any(is_number(a) and is_number(b) for a, b in pairwise(self.members)):
            findings = [
                _GIVEN.teaching(*each.lessons) if each.verdict == "holds" else each for each in findings
            ]
        return self._remembered(gravest(findings))

    # Definitions

    def _defines(self) -> str | None:
        """The new symbol that the chain defines, if it does: `u = γl/2` or `2u = γl`."""
        head, new = self.members[0], self._new_names(0)
        is_simple = isinstance(head, Name) or (
            is_a(head, "abs", "mul", "div") and len(names(head) - CONSTANTS) == 1
        )
        if self.judged or len(new) != 1 or not is_simple:
            return None
        return None if new & self.working.world(with_data=False).reached(self.members[1:2]) else new.pop()

    def _is_backwards(self) -> bool:
        """Whether the chain is a definition written as `γl/2 = u`."""
        first, last = self.members[0], self.members[-1]
        is_formula = isinstance(first, Node) and not is_number(first) and not self._new_names(0)
        return len(self.members) == 2 and is_formula and isinstance(last, Name) and bool(self._new_names(1))

    def _new_names(self, n: int) -> set[str]:
        return set(filter(self.working.is_new, names(self.members[n])))

    def _as_definition(self, name: str) -> Finding:
        rest = replace(self, members=self.members[1:], relations=self.relations[1:])
        finding = rest.judge() if rest.relations else _GIVEN
        self.gives, self.failed = True, rest.failed
        value = rest.scaled[0]
        if self.working.world(with_data=False).unknowns(value) and is_number(rest.scaled[-1]):
            value = as_operand(rest.scaled[-1])
        head = children(self.members[0])[0] if is_a(self.members[0], "abs") else self.members[0]
        if (meaning := isolated(name, head, value)) is None:
            return Finding("undecided", "a definition needs its new symbol alone on the left.")
        self.working.check_depth(meaning)
        self.scaled[1:] = rest.scaled
        finding = finding.teaching(partial(self.working.define, name, meaning))
        return self._remembered(finding) if rest.relations else finding

    # Claims and data

    def _judge_link(self, n: int) -> Finding:
        link = self.link(n - 1, n)
        if found := holding(self.working, link, self.units):
            return self._taking(n, *found)
        if self._is_bridge(n):
            return self._bridge(n)
        if self._adds_the_angle(n):
            return _GIVEN.teaching(partial(self.working.give, self.members[0], self.members[n]))
        if finding := self._through_result(n) or self._without_leakage(link):
            return finding
        finding, link = failing(self.working, link, self.units)
        if finding.verdict == "wrong" and finding.slip != "unit":
            self.failed.append(link)
        return self._taking(n, finding, link)

    def _through_result(self, n: int) -> Finding | None:
        """The finding for figures put into a formula, if they and the formula both give the result printed."""
        last = len(self.members) - 1
        result = self.members[last]
        if n == last or not (is_literal(result) and is_measured(result) and is_measured(self.members[n])):
            return None
        if is_literal(self.members[n]) or is_number(self.members[n - 1]):
            return None
        formula, figures = (holding(self.working, self.link(k, last), self.units) for k in (n - 1, n))
        return gravest([formula[0], figures[0]]) if formula and figures else None

    def _without_leakage(self, link: Link) -> Finding | None:
        """The finding for Y = jωCl on the way to a figure: as in a problem, a g that is left out is zero."""
        world, last = self.working.world(with_data=True), self.members[-1]
        if not (is_number(last) and is_measured(last) and "g" in world.sampled(link.left, link.right)):
            return None
        if not link.names & {"b", course.CAPACITANCE, course.TOTAL_C, course.SUSCEPTANCE}:
            return None
        left, right = (node("let", side, Name("g"), ZERO) for side in (link.left, link.right))
        found = holding(self.working, replace(link, left=left, right=right), self.units)
        return replace(found[0], hint=found[0].hint or "g is taken to be zero.") if found else None

    def _taking(self, n: int, finding: Finding, link: Link) -> Finding:
        """Note the unit in which a bare member has turned out to be."""
        for k, side in ((n - 1, link.left), (n, link.right)):
            if (
                is_bare(self.members[k])
                and is_a(side, "unit")
                and as_exact(children(side)[0]) == self.members[k]
            ):
                self.scaled[k] = node("unit", self.members[k], children(side)[1])
        return finding

    def _is_bridge(self, n: int) -> bool:
        """Whether a link sets a quantity that no data fix equal to a value."""
        left, right = self.members[n - 1], self.members[n]
        if left in (Name("l"), Name("x")) and names(right) - CONSTANTS in ({"λ"}, {"l"}) and left != right:
            return (
                self.working.dimensions.of_member(right) == read_unit("m").dimension
                and key(left) not in self.working.data
            )
        if self._is_fourth_constant(n):
            return True
        if self.is_fixed(n - 1) or not self.is_fixed(n):
            return False
        if is_number(right):
            is_named = (any if is_measured(right) else all)(map(self._is_datum, self.members[:n]))
            if not is_measured(right) and not self.is_alone and key(left) in "ABCD":
                return False  # A = 1, B = Z, C = 0 is a claim about the model
            return is_named or (
                is_measured(right)
                and (len(self.members) > n + 1 or any(map(self._can_be_given, self.members[:n])))
            )
        general = self.working.world(with_data=False)
        is_own = any(
            name in _LOAD or (name in self.working.definitions and general.fixes(Name(name)))
            for name in names(right)
        )
        return (is_own or is_measured(right)) and any(map(self._can_be_given, self.members[:n]))

    def _is_fourth_constant(self, n: int) -> bool:
        """Whether B or C is being given after the others alone, which fix it too loosely to refuse it."""
        world, head = self.working.world(with_data=True), self.members[0]
        is_only_constants = {"A"} < self.working.data.keys() & {"A", "B", "C"} and key(
            head
        ) not in self.working.data
        if not (
            n == 1 and head in (Name("B"), Name("C")) and is_only_constants and is_literal(self.members[1])
        ):
            return False
        values = [
            complex(world.point(0).evaluate(tree).value)
            for tree in (head, self.members[1], Name("B"), Name("C"))
        ]
        return abs((values[1] / values[0] - 1) * values[2] * values[3]) < 0.02 if values[0] else False

    def _is_datum(self, member: Tree) -> bool:
        """Whether any number at all may be given for this: a symbol of the course, or γl."""
        symbols = names(member)
        is_angle = (
            is_a(member, "mul")
            and len(children(member)) == 2
            and "l" in symbols
            and bool(symbols & set("γαβ"))
        )
        return is_angle or (isinstance(member, Name) and member.text in course.symbols() - {"F_1", "F_2"})

    def _can_be_given(self, member: Tree) -> bool:
        return (
            bool(names(member) & course.symbols())
            and not self._new_names(self.members.index(member))
            and not any(is_a(part, "add", "diff") for part in walk(member))
        )

    def _bridge(self, n: int) -> Finding:
        earlier = [k for k in range(n) if self._can_be_given(self.members[k])]
        if not earlier:
            return Finding("undecided", "no data fix its left side.")
        head = min(earlier, key=lambda k: not self._is_datum(self.members[k]))
        if fault := unit_finding(self.working, Link(self.members[head], self.members[-1])):
            return fault
        self.gives = True
        return _GIVEN.teaching(lambda: self._give(self.members[head], n))

    def _give(self, head: Tree, n: int) -> None:
        value = self._as_datum(self.scaled[n], head) if len(self.members) == n + 1 else self.scaled[n]
        self.working.give(head, value if key(head) in _PRIMARY and is_literal(value) else as_operand(value))

    def _as_datum(self, value: Tree, head: Tree) -> Tree:
        """A value with the unit that it is taken to be in, if it has none."""
        if not is_number(value) or units_in(value) or is_a(value, "unit"):
            return value
        if head in ANGLES and is_literal(value):
            return node("unit", value, read_unit("°"))
        dimension = self.working.dimensions.of_member(head)
        unit = self.working.custom.scales(dimension)[0] if dimension else Unit()
        return node("unit", value, unit) if unit.scale != 1 else value

    def _adds_the_angle(self, n: int) -> bool:
        """Whether a phasor that was given as a plain magnitude is now given in full."""
        _, old = self.working.data.get(key(self.members[0]), (None, None))
        if (
            n != 1
            or old is None
            or key(self.members[0])[:2] not in ("V_", "I_")
            or not is_plain(old)
            or is_plain(self.members[1])
        ):
            return False
        link = self.link(0, 1)
        return (
            holding(self.working, Link(node("abs", link.left), node("abs", link.right)), self.units)
            is not None
        )

    # What later lines may lean on

    def _remembered(self, finding: Finding) -> Finding:
        is_datum = finding.verdict == "given" and len(self.members) == 2
        if finding.verdict == "undecided" or finding.slip == "unit" or is_datum:
            return finding
        last = self.scaled[-1]
        is_figure = is_number(last) and is_measured(last)
        lessons = self._of_figure(finding.is_accepted) if is_figure else self._of_formula(finding.is_accepted)
        return finding.teaching(*self._of_unit(), *lessons)

    def _of_unit(self) -> Iterator[Lesson]:
        """Give the head again, if an earlier line of the chain gave it without the unit that this one shows."""
        head, value = self.members[0], self.scaled[1]
        if self.judged and self.gives and value is not self.members[1]:
            is_own = key(head) in self.working.definitions
            yield partial(self.working.define, key(head), value) if is_own else partial(self._give, head, 1)

    def _of_figure(self, holds: bool) -> Iterator[Lesson]:
        working, last = self.working, self.scaled[-1]
        slips = [link for link in self.failed if not is_number(link.right)]
        quantities = [member for member in self.members[:-1] if not is_number(member)]
        yield from (partial(working.errors.append, link) for link in slips)
        for quantity in quantities[:1] if slips else quantities:
            yield partial(working.record, quantity, as_operand(last, worked=figures(last)), holds)
        if not holds and not quantities:  # wherever the false figure turns up, the true value is meant
            yield partial(working.record, last, self.scaled[0], holds)

    def _of_formula(self, holds: bool) -> Iterator[Lesson]:
        whole = Link(self.members[0], self.scaled[-1])
        if not holds:
            yield from (
                partial(self.working.errors.append, link) for link in dict.fromkeys([*self.failed, whole])
            )
        elif isinstance(whole.left, Name) or is_a(whole.left, "div"):
            yield partial(self.working.truths.append, whole)
