"""Reading a student's answer, in any form or unit, and how close it has to be."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from tlsym import symbols as s
from tlsym.errors import InputError
from tlsym.notation import read_power_factor, read_value
from tlsym.numeric.ends import line_per_phase
from tlsym.solver import variables as v
from tlsym.solver.entries import quantity
from tlsym.solver.names import PERCENTAGES, VARIABLES, si_unit
from tlsym.solver.solved import Solved
from tlsym.solver.units import Units

_LEAD_IN = re.compile(r"(?i)^'?\s*(?:[^=≈]*[=≈]|~|approx\.?|about)*\s*")
_DATE = re.compile(r"(?i)\d+([-/.])\d+\1\d+.*|\d\d?[-.] ?[a-z]{3}\b.*|\d+:\d\d.*")
_IN_DOUBT = re.compile(r"(?<![\d.,])([1-9]\d{0,2})[.,](\d{3})(?![\d.,])")
_QUALIFIER = re.compile(
    r"""(?ix)[\s,(]*(?<![a-z/])(?:(?P<phase>(?:per\s|/)?phase|(?:line.|phase.)?to.neutral|l-?n)
    |(?P<line>line(?:.to.line|-line)?|l-?l)
    |(?P<leading>lead(?:ing)?|capacit(?:ive|or))|(?P<lagging>lag(?:ging)?|inductive|reactor))\)?$"""
)


@dataclass(frozen=True)
class Reading:
    """What an answer may mean, in SI. ``guess`` says what had to be assumed to read it so."""

    value: complex
    has_angle: bool = False
    sense: str = ""
    guess: str = ""


def margin(solved: Solved, name: str, target: complex, tolerance: float) -> float:
    """How far from the target an answer may be. One that is a small difference of large figures has more room."""
    key, unit = solved.asked[name], si_unit(solved.asked[name])
    if key in ("regulation", "voltage_drop", "reflection"):
        least = 0.1
    elif unit in ("W", "var"):
        least = 0.05 * abs(solved.facts.values.get(s.P_R, 0))
    else:
        least = math.radians(10) if unit == "rad" else 0.0
    return tolerance * max(abs(target), least)


def _spellings(text: str, commas: bool) -> list[tuple[str, str]]:
    """The text; or, where 1,250 could be either, both numbers."""
    if not (commas and (found := _IN_DOUBT.search(text))):
        return [(text, "")]
    forms = (r"\1.\g<2>0", r"\1\2")
    return [
        (_IN_DOUBT.sub(form, text), f"{found[0]} taken as {float(found.expand(form)):g}") for form in forms
    ]


def _with_units(text: str, solved: Solved, name: str, stated: str) -> list[tuple[str, str]]:
    """The text; or, if it has no unit, with its column's, or else with each that it may be in."""
    key = solved.asked[name]
    if not si_unit(key):
        text = re.sub(r"(?i)\s*p\.?u\.?$", "", text)
    if read_value(text).unit.symbol or not (stated or si_unit(key) or key in PERCENTAGES):
        return [(text, "")]
    if stated:
        return [(f"({text}) {stated}", "")]
    shown = Units(solved.facts).unit(solved.variables[name], solved.results[name])
    return [
        (f"({text}) {unit}".replace(") 1/", ") /"), f"no unit, taken as {unit or 'a fraction'}")
        for unit in dict.fromkeys([shown, si_unit(key)])
    ]


def _qualified(value: complex, word: str, solved: Solved, name: str) -> complex:
    """The value that was asked for, from one that says it is per phase, or leading, or the like."""
    variable, unit = solved.variables[name], si_unit(solved.asked[name])
    if word == "phase" and solved.setting.phases == 3:
        is_line_voltage = variable in v.BETWEEN_LINES
        return value * (line_per_phase(3) if is_line_voltage else 3 if unit in ("W", "var", "VA") else 1)
    if word == "line" and solved.setting.phases == 3 and variable in v.LINE_TO_LINE:
        return value / line_per_phase(3)
    if word in ("leading", "lagging") and solved.asked[name] not in (
        "X_comp",
        "C_comp",
        "Xc",
        "X",
        "x",
        "Q_charging",
    ):
        if unit != "var":
            raise InputError(f"'{word}' leaves its sign or angle in doubt.")
        return abs(value) * (1 if (word == "leading") == (solved.asked[name] == "Q_comp") else -1)
    return value


def _base(solved: Solved, name: str) -> float:
    """The base of an answer in per unit."""
    unit = si_unit(solved.asked[name]).partition("/")[0]
    key = {"V": "V_base", "A": "I_base", "Ω": "Z_base", "S": "Z_base"}.get(unit, "S_base")
    if not (base := abs(solved.facts.values.get(VARIABLES[key], 0))):
        raise InputError("it is in per unit, and the question has no base.")
    is_to_neutral = solved.setting.phases == 3 and solved.variables[name] in v.LINE_TO_LINE
    return 1 / base if unit == "S" else base / line_per_phase(3) if is_to_neutral else base


def _number(text: str, word: str, solved: Solved, name: str) -> Reading:
    key, variable = solved.asked[name], solved.variables[name]
    value = read_value(text) if key in PERCENTAGES and "%" not in text else None
    value = value if value and not value.unit.symbol else quantity(text, (key,), False)[1]
    if value.unit.dimension.per_unit:
        value = replace(value, number=value.number * _base(solved, name))
    number = abs(value.number) if variable.is_real and value.number.imag else value.number
    if key == "X_comp":
        number = math.copysign(abs(number), solved.results[name].real)
    return Reading(_qualified(number, word, solved, name), value.is_complex)


def _readings(text: str, solved: Solved, name: str, stated: str, commas: bool) -> Iterator[Reading]:
    qualifier = None if solved.sense(name) else _QUALIFIER.search(text)
    bare, word = (text[: qualifier.start()], qualifier.lastgroup or "") if qualifier else (text, "")
    for spelling, figure in _spellings(bare, commas):
        if solved.sense(name):
            factor = read_power_factor(spelling)
            yield Reading(factor.value, sense=factor.sense or "")
            return
        for full, unit in _with_units(spelling, solved, name, stated):
            yield replace(_number(full, word, solved, name), guess="; ".join(filter(None, (figure, unit))))


def readings(text: str, solved: Solved, name: str, unit: str = "", commas: bool = False) -> list[Reading]:
    """What an answer may mean, likeliest first. ``unit`` is its column's, for a bare number."""
    if len(text) > 200:
        raise InputError("it is too long for one value.")
    text = _LEAD_IN.sub("", text).replace("/phase", " phase").replace("/ph", " phase")
    if _DATE.fullmatch(text) and not _has_unit(text):
        raise InputError("the spreadsheet may have turned it into a date or a time.")
    if re.fullmatch(r"\([\d.,\s]+%?\)", text):
        raise InputError("a spreadsheet may use brackets for a minus sign.")
    if "?" in text or "\ufffd" in text:
        raise InputError("a sign such as Ω or ∠ may have been lost; save the sheet as 'CSV UTF-8'.")
    return list(_readings(text, solved, name, unit, commas))


def _has_unit(text: str) -> bool:
    with suppress(InputError):
        return bool(read_value(text).unit.symbol)
    return False
