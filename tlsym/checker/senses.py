"""Which of the course's quantities each written symbol stands for."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import islice, product

from tlsym.checker.algebra import ZERO, key, rebuilt, renamed, substituted, times
from tlsym.checker.course import CAPACITANCE, RADIUS, REACTANCE, SUSCEPTANCE, TOTAL_C, TOTAL_L
from tlsym.checker.digits import is_literal
from tlsym.checker.dimensions import last_unit
from tlsym.notation.tree import J, Name, Node, Tree, children, is_a, names, node, walk
from tlsym.notation.units import read_unit

Members = tuple[Tree, ...]

_ALSO_WRITTEN = {
    "Z_c": "Z_C Z_0 Z_o Z_O", "Y_c": "Y_C Y_0 Y_o", "Z'": "Z_pi Z_π", "Y'": "Y_pi Y_π", "Z''": "Z_T", "Y''": "Y_T",
    "V_S": "V_s V_S_phase", "V_R": "V_r V_R_phase", "I_S": "I_s", "I_R": "I_r", "V(x)": "V_x", "I(x)": "I_x",
    "P_S": "P_s", "P_R": "P_r", "Q_S": "Q_s", "Q_R": "Q_r", "S_S": "S_s", "S_R": "S_r", "P_loss": "loss",
    "V_S_LL": "V_SLL V_S_L V_S_line V_s_LL V_s_line", "V_R_LL": "V_RLL V_R_L V_R_line V_r_LL V_r_line",
    "V_NL": "V_nl V_RNL V_R_NL V_R_nl V_R_no_load", "Z_oc": "Z_OC", "Z_sc": "Z_SC", "φ": "φ_R", "η": "efficiency",
    "regulation": "reg Reg Regulation", "λ": "wavelength", "v": "velocity", "l": "length", "ω": "w", "µ_0": "µ_o",
    "ε_0": "ε_o", "L": "inductance", CAPACITANCE: "capacitance", SUSCEPTANCE: "B_C", TOTAL_L: "L_total",
    TOTAL_C: "C_total", RADIUS: "radius",
}  # fmt: skip
_SPELLINGS = {spelling: name for name, spellings in _ALSO_WRITTEN.items() for spelling in spellings.split()}

#: What a letter stands for when it is given a real value in this unit.
_BY_UNIT = {
    "R": {"Ω/m": "r"}, "X": {"Ω/m": REACTANCE}, "G": {"S/m": "g"}, "B": {"S": SUSCEPTANCE, "S/m": "b"},
    "C": {"F/m": CAPACITANCE, "F": TOTAL_C}, "L": {"H": TOTAL_L, "m": "l"}, "x": {"Ω/m": REACTANCE},
    "r": {"m": RADIUS, "Ω": "R"}, "A": {"m²": "A#own"}, "D": {"m": "D#own"},
}  # fmt: skip
#: A(x) to D(x), each as the ratio of two quantities while a third is zero.
_CONSTANTS_ALONG = {"A": "V(x) V_R I_R", "B": "V(x) I_R V_R", "C": "I(x) V_R I_R", "D": "I(x) I_R V_R"}
_PHASORS = ("V_S", "V_R", "I_S", "I_R")
_ANGLES = {"δ", "φ", "θ_A", "θ_B"}
_REAL_RESULTS = {"P_R", "P_S", "Q_R", "Q_S", "P_loss", "Q_loss", "P_max", "η", "regulation"}
_MAX_SENSES, _DIFFERENTIAL = 8, Name("d")


def respelt(members: Members, defined: Collection[str]) -> Members:
    """The members with one spelling for each symbol, and with V and I as functions of place where they are."""
    if all(_DIFFERENTIAL in walk(member) for member in members) and _DIFFERENTIAL.text not in defined:
        members = tuple(map(_per_dx, members))
    written = names(node("line", *members))
    parts = list(walk(node("line", *members)))
    varying = {name for part in parts if is_a(part, "diff") for name in names(part)}
    in_time = "t" in written and bool(varying & {"v", "i"} or any(is_a(part, "at") for part in parts))
    along = "x" in written or bool(written & {"V'", "V''", "I'", "I''"})
    meanings: dict[str, Tree] = {name: Name(spelling) for name, spelling in _SPELLINGS.items()}
    meanings |= {"γ_l": node("mul", Name("γ"), Name("l")), "i": J}
    meanings |= {name: _profile(name) for name in ("V", "I", "V'", "I'", "V''", "I''") if along}
    meanings |= {name: _in_time(name) for name in "vi" if in_time or name in varying}
    meanings |= {"X_L": Name("X")} if members[0] != Name("X_L") else {}
    is_own = members[0] in (Name("w"), Name("i")) and not in_time and not written & {"f", "π", "β"}
    meanings = {name: meaning for name, meaning in meanings.items() if name not in defined}
    if is_own:
        meanings.pop(key(members[0]), None)
    return tuple(substituted(_placed(member), meanings) for member in members)


def _per_dx(tree: Tree) -> Tree:
    """An equation between differentials, such as dV = zI dx, divided by dx."""
    factors = list(children(tree)) if is_a(tree, "mul") else []
    if _DIFFERENTIAL not in factors[:-1]:
        return rebuilt(tree, _per_dx)
    n = factors.index(_DIFFERENTIAL)
    return times(*factors[:n], node("diff", factors[n + 1], Name("x")), *factors[n + 2 :])


def _profile(name: str) -> Tree:
    """V(x) or I(x), differentiated once for each prime."""
    profile, order = Name(f"{name[0]}(x)"), name.count("'")
    return node("diff", profile, *[Name("x")] * order) if order else profile


def _in_time(name: str) -> Tree:
    """The instantaneous value that a phasor stands for."""
    return node("re", node("mul", _profile(name.upper()), node("exp", node("mul", J, Name("ω"), Name("t")))))


def _placed(tree: Tree) -> Tree:
    match tree := rebuilt(tree, _placed):
        case Node("at", (Name(name), _)) if name in _CONSTANTS_ALONG:
            along, driving, idle = map(Name, _CONSTANTS_ALONG[name].split())
            return node("let", node("div", along, driving), idle, ZERO)
        case Node("at", (Name(name), place, *rest)) if rest == [Name("t")] * (name in "vi"):
            body = _in_time(name) if rest else _profile(name)
            return body if place == Name("x") else node("let", body, Name("x"), place)
    return tree


def by_unit(members: Members) -> dict[str, str]:
    """The meaning that the unit gives to the letter at the head of a line such as `R = 0.1 Ω/km`."""
    head, unit = members[0], last_unit(members[-1])
    is_real = is_literal(members[-1]) and not any(
        part == J or is_a(part, "polar") for part in walk(members[-1])
    )
    if not (isinstance(head, Name) and unit and (is_real or unit.dimension != read_unit("S").dimension)):
        return {}
    meanings = {read_unit(symbol).dimension: name for symbol, name in _BY_UNIT.get(head.text, {}).items()}
    return {head.text: meanings[unit.dimension]} if unit.dimension in meanings else {}


def _as_totals(members: Members, letters: set[str]) -> dict[str, str]:
    """L and C as those of the whole line, where ωL is worked out in ohms, or ωC in siemens, with no length."""
    unit, ohm = last_unit(members[-1]), read_unit("Ω").dimension
    written = names(node("line", *members))
    is_total = unit and unit.dimension in (ohm, ohm**-1) and is_literal(members[-1])
    if not (is_total and written & {"ω", "f"}) or "l" in written or members[0] in (Name("C"), Name("Z_c")):
        return {}
    return {letter: total for letter, total in (("L", TOTAL_L), ("C", TOTAL_C)) if letter in letters}


def senses(members: Members, habits: Mapping[str, str]) -> Iterator[Members]:
    """The members under each sense that their letters could have, the likeliest first."""
    written, settled = names(node("line", *members)), by_unit(members)
    letters = sorted(written & {*_BY_UNIT, *habits})
    settled = _as_totals(members, written - habits.keys()) | settled
    choices = [
        [settled[letter]] if letter in settled else _choices(letter, written, habits) for letter in letters
    ]
    for choice in islice(product(*choices), _MAX_SENSES):
        meanings = {letter: Name(name) for letter, name in zip(letters, choice, strict=True)}
        if {"R", "X"} <= written - habits.keys() - settled.keys() and ("R" in choice) != ("X" in choice):
            continue  # R and X are both totals, or both per length
        yield (meant := tuple(substituted(member, meanings) for member in members))
        if members[0] == Name("C") != meant[0] and "C" in names(node("line", *members[1:])):
            yield (members[0], *meant[1:])  # the constant C in terms of the capacitance C
        if members[0] == Name("V_R") and (
            names(members[1]) & {"V_R", "V_NL"} or last_unit(members[-1]) == read_unit("%")
        ):
            yield (Name("regulation"), *meant[1:])  # VR is also short for voltage regulation
        if any(is_a(part, "log") for part in walk(node("line", *members))):
            yield tuple(renamed(member, {"log": "log10"}) for member in meant)


def _choices(letter: str, written: set[str], habits: Mapping[str, str]) -> Sequence[str]:
    is_reactive = bool(written & {"ω", "f", "L", "t"}) or any(name[0] in "εµ" for name in written)
    is_geometric = any(re.match(r"GM[DR]|[εµρ]|r'|D_", name) for name in written) or {"D", "r"} <= written
    others = {
        "C": [CAPACITANCE]
        * (is_reactive or is_geometric or (bool(written & {"Z_c", "v", "λ"}) and len(written) < 3))
        + [TOTAL_C] * (is_reactive and bool(written & {"G", "X_c"})),
        "L": ["L", TOTAL_L] * ("R" in written) + ["l"] * (not written & {"l", "ω", "C", "f", "t", "µ_0"}),
        "x": [REACTANCE]
        * bool(written & {"r", "z", "ω", "X", "b"} and not written & {"V(x)", "I(x)", "γ", "t"}),
        "B": [SUSCEPTANCE]
        * (bool(written & {"G", "j", "b", "ω"}) and written <= set("YGBjblωCfπ") and "Z" not in written),
        "R": ["R", "r"] * (is_reactive or "G" in written),
        "G": ["G", "g"] * (is_reactive or "R" in written),
        "X": ["X", REACTANCE] * is_reactive,
        "r": [RADIUS] * is_geometric,
        "D": ["D#own"] * is_geometric,
        "A": ["A#own"] * ("ρ" in written),
    }.get(letter, [])
    habit = [habits[letter]] if letter in habits else []
    if habit and letter not in "ABCDxr":
        return habit
    is_length = others[-1:] == ["l"]
    return list(dict.fromkeys([*habit, *[letter] * is_length, *others, letter]))


def as_magnitudes(members: Members) -> Iterator[Members]:
    """The senses of a line about powers or angles: V_R as the reference, or each letter as a magnitude."""
    written = names(node("line", *members))
    if written & _ANGLES or node("abs", Name("V_R")) in walk(node("line", *members)):
        turn = node("div", node("abs", Name("V_R")), Name("V_R"))
        yield tuple(
            substituted(each, {name: node("mul", Name(name), turn) for name in _PHASORS}) for each in members
        )
    if written & (_ANGLES | _REAL_RESULTS):
        yield tuple(map(_magnitudes, members))


def _magnitudes(tree: Tree) -> Tree:
    if isinstance(tree, Name) and tree.text in (*_PHASORS, "A", "B", "D", "Z", "V_NL"):
        return node("abs", tree)
    return (
        tree
        if is_a(tree, "abs", "re", "im", "arg") and isinstance(children(tree)[0], Name)
        else rebuilt(tree, _magnitudes)
    )


def spelt(members: Members) -> Members:
    """The members with the course's own spelling of each symbol, to show how they were read."""
    meanings = {
        name: Name(spelling) for name, spelling in _SPELLINGS.items() if "_" in name and "#" not in spelling
    }
    return tuple(substituted(member, meanings) for member in members)
