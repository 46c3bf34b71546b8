"""The marks that one student's answers to one question earn, and why."""

import cmath
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from sympy import Symbol

from tlsym.errors import listed
from tlsym.exams.answers import Reading, margin
from tlsym.exams.scheme import Item
from tlsym.exams.slips import carried_forward, misstatements, mistaken_solutions
from tlsym.solver.solved import Solved
from tlsym.solver.steps import answer
from tlsym.solver.units import Units

SLIP = 0.5  # the share of the marks that is left after one recognised slip
NEAR_UNITY = 0.9995  # from here a power factor rounds to 1.000, and needs no sense


class Verdict(NamedTuple):
    """A share of the marks, or None if a person must decide; the reason; and the reading that was judged."""

    share: float | None
    reason: str
    reading: Reading


class _Target(NamedTuple):
    share: float
    reason: str
    value: complex
    sense: str = ""


@dataclass(frozen=True)
class Judge:
    """Marks the answers to one variant of one question."""

    parts: Mapping[str, Solved]
    tolerance: float
    _mistaken: Callable[[str], list[tuple[str, Solved]]]

    @classmethod
    def of(cls, parts: Sequence[Solved], tolerance: float) -> "Judge":
        """The judge of a solved question. The slips are worked out once, when the first is needed."""
        labelled = {solved.label or "": solved for solved in parts}
        return cls(labelled, tolerance, cache(lambda label: mistaken_solutions(labelled[label])))

    def _own_values(self, item: Item, others: Mapping[Item, Reading]) -> dict[Symbol, tuple[str, complex]]:
        """The student's other answers, where they are quantities of this item's part too."""
        values, own = self.parts[item.part].facts.values, {}
        for other, reading in others.items():
            solved = self.parts[other.part]
            variable, true = solved.variables[other.name], solved.results[other.name]
            if (
                other != item
                and other.part <= item.part
                and cmath.isclose(values.get(variable, cmath.nan), true)
            ):
                is_whole = reading.has_angle or variable.is_real
                own[variable] = (
                    other.name,
                    reading.value * (1 if is_whole else cmath.rect(1, cmath.phase(true))),
                )
        return own

    def _targets(self, item: Item, others: Mapping[Item, Reading]) -> Iterator[_Target]:
        solved, name = self.parts[item.part], item.name
        yield _Target(1, "", solved.results[name], solved.sense(name))
        own = self._own_values(item, others)
        for used, value in carried_forward(solved, name, {each: value for each, (_, value) in own.items()}):
            yield _Target(1, f"follows from the student's own {listed(own[each][0] for each in used)}", value)
        for reason, value in misstatements(solved, name):
            yield _Target(SLIP, reason, value, solved.sense(name))
        for reason, other in self._mistaken(item.part):
            yield _Target(SLIP, reason, other.results[name], other.sense(name))
            if "phase voltage" in reason:
                phase = (
                    value for why, value in misstatements(other, name) if why.startswith("this is the phase")
                )
                yield from (_Target(SLIP, reason, value) for value in phase)

    def _fit(self, item: Item, reading: Reading, target: _Target) -> tuple[float, str] | None:
        """The share of the target's marks that the reading earns, and what it lacks."""
        solved = self.parts[item.part]
        within = margin(solved, item.name, target.value, self.tolerance)
        if abs(reading.value - target.value) <= within:
            is_unity = min(abs(reading.value), abs(target.value)) >= NEAR_UNITY
            if not target.sense or is_unity or reading.sense == target.sense:
                return 1, ""
            return (
                SLIP,
                f"{reading.sense} for {target.sense}" if reading.sense else "lagging or leading is not said",
            )
        if solved.variables[item.name].is_real or abs(abs(reading.value) - abs(target.value)) > within:
            return None
        if not reading.has_angle:
            return SLIP, "the magnitude is right, but the angle is missing"
        return (SLIP, "the magnitude is right, but the angle is not") if target.share == 1 else None

    def verdict(self, item: Item, readings: Sequence[Reading], others: Mapping[Item, Reading]) -> Verdict:
        """The best that can be made of an answer: right, following through, a usual slip, or wrong."""
        solved, found = self.parts[item.part], []
        expected = f"expected {answer(solved, item.name, Units(solved.facts)).text}"
        for target in self._targets(item, others):
            for reading in readings:
                if fit := self._fit(item, reading, target):
                    share = target.share * fit[0]
                    words = [
                        target.reason or "correct" * (share == 1),
                        fit[1],
                        reading.guess,
                        expected * (share < 1),
                    ]
                    verdict = Verdict(share, "; ".join(filter(None, words)), reading)
                    if share == 1:
                        return verdict
                    found.append((share, fit[0], -abs(abs(reading.value) - abs(target.value)), verdict))
        best = (
            max(found, key=lambda each: each[:3])[-1]
            if found
            else Verdict(0, f"wrong; {expected}", readings[0])
        )
        if best.reading.guess and (
            "power of ten" in best.reason or (not found and "unit" not in best.reading.guess)
        ):
            return Verdict(None, f"its unit or its decimal mark is in doubt; {expected}", best.reading)
        return best
