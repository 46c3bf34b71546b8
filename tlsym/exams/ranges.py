"""The ranges of an exam file: values to choose among, and bounds to keep within."""

import math
import re
from decimal import Decimal
from typing import Any, NamedTuple

from tlsym.errors import InputError
from tlsym.notation import read_value

MOST_CHOICES = 10_000
_FIGURE = re.compile(r"(j?)\s*([-+−–]?(?:\d(?:[\d,._]|\s(?=\d{3}\b))*|\.\d+)(?:[eE][-+]?\d+)?)(.*)")
_STEP = re.compile(r"(?i)[\s,;]+(?:in\s+)?(?:steps?(?:\s+of)?|by)\b[\s:=]*")
_BETWEEN = (r"(?i)\s+to\s+|\s*(?:\.\.+|…)\s*", r"(?<=\d)\s*[-–—]\s*(?=\d)")
_ABOVE = re.compile(r"(?i)(?:>=?|≥|at least|above|over|more than|greater than|min(?:imum)?\b)\s*(.+)")
_BELOW = re.compile(r"(?i)(?:<=?|≤|at most|below|under|less than|up to|max(?:imum)?\b)\s*(.+)")


class _Term(NamedTuple):
    """A figure, and the text on either side of it: j, 4.5 and " µS/km"."""

    before: str
    figure: Decimal
    after: str

    def text(self, figure: Decimal, commas: bool) -> str:
        digits = f"{float(figure):.12g}"
        is_in_doubt = commas and re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", digits)
        return f"{self.before}{digits}{'0' if is_in_doubt else ''}{self.after}"


def _term(text: str, commas: bool) -> _Term:
    if not (found := _FIGURE.fullmatch(text.strip())):
        raise InputError(f"cannot read {text[:60]!r}; write a range as in '180 to 300 km step 10 km'.")
    figure = read_value(found[2], decimal_commas=commas).number.real
    return _Term(found[1], Decimal(f"{figure:.12g}"), found[3])


def _in_unit_of(other: _Term, term: _Term) -> Decimal:
    """The term's figure, in the other's unit. A term with no unit shares it."""
    if not term.after or f"{other.after.strip()} ".startswith(f"{term.after.strip()} "):
        return term.figure
    own, theirs = (read_value(f"1{each.after}") for each in (term, other))
    ratio = own.number / theirs.number if theirs.number else 0j
    if own.unit.dimension != theirs.unit.dimension or ratio.real <= 0 or abs(ratio.imag) > 1e-12:
        raise InputError("the ends and the step of a range differ only in size, and take one kind of unit.")
    return term.figure * Decimal(f"{ratio.real:.12g}")


def _ends(text: str, commas: bool) -> tuple[Decimal, _Term] | None:
    """The low end of a range, in the unit of its high end; None if the text is no range."""
    text = re.sub(r"(?i)^between\s+(.*?)\s+and\s+", r"\1 to ", re.sub(r"(?i)^from\s+", "", text.strip()))
    halves = next((found for sign in _BETWEEN if len(found := re.split(sign, text)) == 2), None)
    if halves is None:
        return None
    first, last = (_term(half, commas) for half in halves)
    last = last._replace(before=last.before or first.before, after=last.after or first.after)
    if (low := _in_unit_of(last, first)) > last.figure:
        raise InputError("the range runs downwards; put its lower end first.")
    return low, last


def _round_step(span: Decimal) -> Decimal:
    """1, 2 or 5 times a power of ten, such that the span holds at least ten steps."""
    power = Decimal(10) ** (span.adjusted() - 1)
    return next((k * power for k in (5, 2) if 10 * k * power <= span), power)


def _stepped(low: Decimal, last: _Term, step_text: str, commas: bool) -> tuple[str, ...]:
    step = _in_unit_of(last, _term(step_text, commas)) if step_text else _round_step(last.figure - low)
    if step <= 0 or (last.figure - low) / step >= MOST_CHOICES:
        raise InputError(f"the step must be above zero, and leave at most {MOST_CHOICES:,} values.")
    first = low if step_text or low == last.figure else math.ceil(low / step) * step
    count = int((last.figure - first) / step + Decimal("1e-9")) + 1
    return tuple(last.text(first + k * step, commas) for k in range(count))


def _with_shared_unit(items: list[Any]) -> list[Any]:
    """The items of a list such as [100, 125, 150 MW], each with the unit."""
    *others, last = (_FIGURE.fullmatch(item) if isinstance(item, str) else None for item in items)
    if last and all(other and not other[3] for other in others):
        return [*(item + last[3] for item in items[:-1]), items[-1]]
    return items


def choices(written: Any, commas: bool = False) -> tuple[Any, ...]:
    """The values of a range or a list, each once.

    >>> choices("0.8 to 0.9 lagging step 0.05"), choices("500 kW to 1.5 MW step 500 kW")
    (('0.8 lagging', '0.85 lagging', '0.9 lagging'), ('0.5 MW', '1 MW', '1.5 MW'))
    """
    if isinstance(written, str):
        span, *step = _STEP.split(written[:500], maxsplit=1)
        if ends := _ends(span, commas):
            return _stepped(*ends, "".join(step), commas)
        written = re.split(r"[,;]\s+(?:or\s+)?|\s+or\s+", written)
    if not isinstance(written, list) or not written:
        raise InputError("give a range, as in '180 to 300 km step 10 km', or a list of values in brackets.")
    return tuple({repr(item): item for item in _with_shared_unit(written)}.values())


def bounds(written: Any, commas: bool = False) -> tuple[str | None, str | None]:
    """The least and the greatest value that a requirement allows.

    >>> bounds("5 to 30 %"), bounds("at least 90 %")
    (('5 %', '30 %'), ('90 %', None))
    """
    text = written.strip()[:500] if isinstance(written, str) else ""
    if above := _ABOVE.fullmatch(text):
        return above[1], None
    if below := _BELOW.fullmatch(text):
        return None, below[1]
    if not (ends := _ends(text, commas)):
        raise InputError("write a requirement as '5 to 30 %', 'at least 5 %' or 'at most 30 %'.")
    low, last = ends
    return last.text(low, commas), last.text(last.figure, commas)
