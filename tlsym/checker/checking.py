"""From the text of a working to its report."""

import os
import re
from dataclasses import replace
from pathlib import Path

from tlsym import theory
from tlsym.checker.judge import Judge
from tlsym.checker.report import Report, Verdict
from tlsym.checker.statements import statements
from tlsym.checker.working import Working
from tlsym.errors import InputError
from tlsym.files import read_text
from tlsym.notation import uses_decimal_commas

MAX_SIZE, MAX_STATEMENTS = 1_000_000, 5000
_FILE_NAME = re.compile(r"[^\n=≈]{1,500}\.(?:txt|md|markdown|tex)", re.IGNORECASE)


def check(
    working: str | os.PathLike[str],
    *,
    model: str | None = None,
    problem: str | os.PathLike[str] | None = None,
    part: str | None = None,
    hint_only: bool = False,
) -> Report:
    """Judge each statement of a working, given as text or as the path of a .txt, .md or .tex file.

    `model` says which line A to D, V_S and I_S belong to: that of the problem, or else the exact line.
    `problem` is a problem file whose givens are taken as data, and `part` the letter of one of its parts.
    `hint_only` withholds corrections and values.

    >>> verdict = check("B = Zc cosh γl")[0]
    >>> verdict.verdict, verdict.hint, verdict.correction.text
    ('wrong', 'sinh and cosh are swapped.', 'B = Z_c sinh(γl)')
    """
    text, suffix = _text(working)
    found = list(statements(text, suffix))
    if len(found) > MAX_STATEMENTS:
        raise InputError(f"the working has more than {MAX_STATEMENTS:,} statements; split it up.")
    commas = uses_decimal_commas(
        re.sub(r"\[[^\[\]]*\]|_\{[^{}]*\}", "", each.text[:5000].replace("{,}", ",")) for each in found
    )
    judge = Judge(_start(model, problem, part), commas)
    verdicts = []
    for statement in found:
        finding, read_as = judge.judge(statement)
        if hint_only:
            finding = replace(finding, correction=None, counter_example="")
        fields = {name: value for name, value in vars(finding).items() if name != "lessons"}
        verdicts.append(Verdict(statement.line, source=statement.source, read_as=read_as, **fields))
    return Report(tuple(verdicts))


def _text(working: str | os.PathLike[str]) -> tuple[str, str]:
    if not isinstance(working, str) or _FILE_NAME.fullmatch(working):
        return read_text(working, MAX_SIZE), Path(working).suffix
    if len(working) > MAX_SIZE:
        raise InputError(f"the working is longer than the limit of {MAX_SIZE:,} characters; split it up.")
    return re.sub(r"\r\n?", "\n", working), ".txt"


def _start(model: str | None, problem: str | os.PathLike[str] | None, part: str | None) -> Working:
    model = model and theory.models.model_name(model)
    if problem is None and part:
        raise InputError("a part belongs to a problem; name its file with --problem.")
    if problem is None:
        return Working(model or "exact")
    from tlsym.checker.problems import from_problem  # the solver is loaded only when it is needed

    return from_problem(problem, model, part)
