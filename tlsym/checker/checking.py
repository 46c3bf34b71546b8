"""From the text of a working to its report."""

import os
import re
from dataclasses import replace
from itertools import islice

from tlsym import theory
from tlsym.checker.judge import Judge
from tlsym.checker.report import Report, Verdict
from tlsym.checker.statements import Statement, statements
from tlsym.checker.working import Working
from tlsym.errors import InputError
from tlsym.notation import uses_decimal_commas
from tlsym.notation.grammar import MAX_LENGTH

MAX_STATEMENTS = 5000
_LISTS = re.compile(r"\[[^\[\]]*\]|_\{[^{}]*\}")  # where a comma between digits is no decimal comma


def start(model: str | None, problem: str | os.PathLike[str] | None, part: str | None) -> Working:
    """The state before the first line."""
    model = model and theory.models.model_name(model)
    if problem is None and part:
        raise InputError("a part belongs to a problem; name its file with --problem.")
    if problem is None:
        return Working(model or "exact")
    from tlsym.checker.problems import from_problem  # the solver is loaded only when it is needed

    return from_problem(problem, model, part)


def report(text: str, suffix: str, working: Working, hint_only: bool) -> Report:
    """The verdicts on all the statements of a text."""
    found = list(islice(statements(text, suffix), MAX_STATEMENTS + 1))
    if len(found) > MAX_STATEMENTS:
        raise InputError(f"the working has more than {MAX_STATEMENTS:,} statements; split it up.")
    figures = (_LISTS.sub("", each.text[:MAX_LENGTH].replace("{,}", ",")) for each in found)
    judge = Judge(working, uses_decimal_commas(figures))
    return Report(tuple(_verdict(judge, statement, hint_only) for statement in found))


def _verdict(judge: Judge, statement: Statement, hint_only: bool) -> Verdict:
    finding, read_as = judge.judge(statement)
    if hint_only:
        finding = replace(finding, correction=None, counter_example="")
    reasons = {name: value for name, value in vars(finding).items() if name != "lessons"}
    return Verdict(statement.line, source=statement.source, read_as=read_as, **reasons)
