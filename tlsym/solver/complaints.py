"""Saying why a problem has no solution, and what would give it one."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice

from sympy import Symbol

from tlsym.errors import InputError, listed
from tlsym.printing import unicode, written
from tlsym.solver import search
from tlsym.solver import variables as v
from tlsym.solver.entries import Entry, read_entries
from tlsym.solver.evaluate import value_of
from tlsym.solver.facts import Assumed, Facts, Given
from tlsym.solver.names import si_unit
from tlsym.solver.relations import network_of
from tlsym.solver.route import Outcome, Root, Task, attempt
from tlsym.solver.setting import ALONG, ENDS, SIZE, SPACING, SURGES, Setting
from tlsym.solver.units import Units
from tlsym.solver.unknowns import candidates
from tlsym.yaml_text import line_of

LOADS = ("P_R", "S_R", "Q_R", "I_R", "P_S", "S_S", "Q_S")

# Givens to try adding, with values that are only stand-ins, each where the problem touches these names.
_GEOMETRY = f"{SIZE} {SPACING} GMR GMR_L bundle strands inductance capacitance"
_FURTHER = {
    "f": ("53 Hz", ""), "length": ("97 km", ""), "V_base": ("131 kV", ""), "S_base": ("97 MVA", ""),
    "V_R": ("131 kV", ENDS), "V_S": ("139 kV", ENDS), "P_R": ("3.1 MW", ENDS),
    "pf_R": ("0.87 lagging", ENDS), "I_R": ("13 A", ENDS), "pf_S": ("0.87 lagging", "I_S P_S S_S"),
    "distance": ("31 km", ALONG), "velocity": ("2.9e8 m/s", "f"),
    "A": ("0.97∠0.3°", "B"), "B": ("91∠83° Ω", "A"), "V_rated": ("131 kV", "SIL I_charging i_charging Q_charging"),
    "material": ("copper", "temperature area strand_diameter"), "resistivity": ("1.7 µΩ·cm", "area"),
    "area": ("310 mm²", "resistivity material"), "temperature": ("47 °C", "reference_temperature"),
    "strands": ("7", "strand_diameter"), "bundle_spacing": ("0.43 m", "bundle"), "radius": ("11 mm", _GEOMETRY),
    "spacing": ("5.3 m", _GEOMETRY), "height": ("13 m", "height"),
    "V_incident": ("97 kV", SURGES), "termination": ("73 Ω", SURGES),
    "Zc": ("370 Ω", f"{SURGES} SIL gamma gamma_l beta"),
    "Z": ("7.3 + j37 Ω", ""), "Y": ("j0.31 mS", ""), "z": ("0.07 + j0.37 Ω/km", ""), "y": ("j3.1 µS/km", ""),
}  # fmt: skip


def _would_do(task: Task, keys: Sequence[str], by_trial: bool = False) -> bool:
    """Whether these further givens would lead to the answers, whatever their values."""
    extra = read_entries({key: _FURTHER[key][0] for key in keys}, commas=False)
    try:
        fuller = task.with_entries({**task.entries, **extra})
        network = network_of(fuller.setting)
        root = Root(fuller, next(network.consequences(fuller.facts())))
    except InputError:
        return False
    trials = search.trials(network, root.facts, list(candidates(fuller.setting, root.facts)), most=1)
    return not root.missing or bool(root.facts.impossible) or (by_trial and any(islice(trials, 1)))


def _is_unknown(key: str, setting: Setting, facts: Facts) -> bool:
    variable = setting.variable(key) if key != "material" else None
    is_known = variable in facts.values or (
        variable is not None and not variable.is_real and v.size(variable) in facts.values
    )
    return not (is_known or setting.mentions(key)) and (
        not _FURTHER[key][1] or setting.mentions(_FURTHER[key][1])
    )


def _remedy(root: Root) -> str:
    task = root.task
    keys = [key for key in _FURTHER if _is_unknown(key, task.setting, root.facts)]
    for by_trial in (False, True):
        if alone := [key for key in keys if _would_do(task, [key], by_trial)]:
            short_cuts = ("Z", "Y", "z", "y")  # these would do only by making other givens idle
            return f"give {listed(([key for key in alone if key not in short_cuts] or alone)[:4], 'or')} as well."
    if not _would_do(task, keys):
        return "add givens that describe the line and its load."
    for key in keys[::-1] if task.setting.states("length z y r x b") else [*keys[1::-1], *keys[:1:-1]]:
        if _would_do(task, rest := [other for other in keys if other != key]):
            keys = rest
    return f"give {listed(keys)} as well."


def _too_few(root: Root, names: dict[Symbol, str]) -> InputError:
    for variable in root.missing:
        source = v.FACTOR_ANGLES.get(variable, variable)
        if source in root.facts.undefined:
            message = f"with these givens {names[variable]} has no value, for its formula divides by zero or overflows"
            return InputError(f"{message}; leave it out of 'find'.", line_of(names[variable]))
    missing = [names[variable] for variable in root.missing]
    return InputError(
        f"there are too few givens to find {listed(missing)}; {_remedy(root)}", line_of(missing[0])
    )


def _blamed(facts: Facts, variables: Iterable[Symbol]) -> tuple[str, int | None]:
    """The givens and the assumptions behind these variables, and the last of their lines."""
    behind = facts.behind(variables)
    givens: list[Given] = facts.givens(behind)
    assumed = (
        origin
        for variable, origin in facts.origins.items()
        if variable in behind and isinstance(origin, Assumed)
    )
    names = [given.place for given in givens] + list(
        {origin.name.split()[0]: 0 for origin in assumed if origin.name}
    )
    return listed(names or ["the model"]), max((given.line for given in givens if given.line), default=None)


def disagreement(root: Root) -> tuple[str, int | None]:
    """Which givens disagree, and by what."""
    facts, relation = root.facts, root.misfits[0].relation
    names, line = _blamed(facts, relation.variables)
    left, right = relation.equation.args
    if not left.is_Symbol:
        return f"{names} do not satisfy {unicode(relation.equation)}", line
    one, other = (Units(facts).shown(left, value_of(side, facts.values)).text for side in (left, right))
    return f"{names} make the {v.called(left)} both {one} and {other}", line


def _scaled(entry: Entry, factor: float) -> Entry:
    is_load = entry.key in LOADS and entry.value
    return (
        replace(entry, value=replace(entry.value, number=entry.number * factor))
        if is_load and entry.value
        else entry
    )


def _limit(root: Root) -> str | None:
    """The greatest load of the same kind that has a solution, if a smaller one has."""
    task = root.task

    def is_solvable(factor: float) -> bool:
        smaller = replace(task, entries={key: _scaled(entry, factor) for key, entry in task.entries.items()})
        return attempt(smaller).best.is_solution

    key = next((key for key in LOADS if key in task.entries and task.entries[key].number), None)
    low, high = next(
        ((0.25**k, 0.25 ** (k - 1)) for k in range(1, 8) if key and is_solvable(0.25**k)), (0, 0)
    )
    if key is None or not low:
        return None
    while high - low > 3e-5 * low:
        low, high = (middle, high) if is_solvable(middle := (low + high) / 2) else (low, middle)
    entry = task.entries[key]
    unit = entry.value.unit.symbol if entry.value else ""
    limit = written(entry.number * low, unit or si_unit(key))
    return f"{entry.name} is beyond what the line can carry; with the other givens as they are, its limit is {limit}."


def _no_solution(outcome: Outcome) -> InputError:
    root, facts = outcome.best, outcome.best.facts
    if limit := _limit(root):
        return InputError(
            f"there is no solution: {limit}",
            next(root.task.entries[key].line for key in LOADS if key in root.task.entries),
        )
    if facts.impossible:
        unknown, relation = next(iter(facts.impossible.items()))
        names, line = _blamed(facts, relation.variables - {unknown})
        reason = f"no real value of the {v.called(unknown)} fits {names}"
    else:
        trial = outcome.searched_in_vain[0]
        names, line = _blamed(facts, trial.inputs)
        ends = {
            u.variable: [Units(facts).shown(u.variable, end).text for end in (u.low, u.high)]
            for u in trial.unknowns
        }
        ranges = (f"{unicode(variable)} from {low} to {high}" for variable, (low, high) in ends.items())
        reason = f"no {listed(ranges)} fits {names}"
    return InputError(f"there is no solution: {reason}; check those givens.", line)


def complaint(outcome: Outcome, names: dict[Symbol, str]) -> InputError:
    """Why the outcome is no solution. ``names`` are the wanted variables as the user called them."""
    root = outcome.best
    unphysical = root.facts.negative(filter(root.facts.is_chosen, root.facts.values)) or (
        [] if root.disagrees or root.missing else root.negative
    )
    if root.disagrees and not unphysical:
        what, line = disagreement(root)
        return InputError(
            f"the givens disagree by more than their rounding: {what}; correct one, or leave one out.", line
        )
    if outcome.lacks_givens and not unphysical:
        return _too_few(root, names)
    if root.missing and not unphysical:
        return _no_solution(outcome)
    variable = unphysical[0]
    blamed, line = _blamed(root.facts, [variable])
    value = Units(root.facts).shown(variable).text
    return InputError(
        f"there is no physical solution: {blamed} would make the {v.called(variable)} {value}; check those givens.",
        line,
    )
