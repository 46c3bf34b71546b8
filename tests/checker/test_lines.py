"""Every ruling of the format, on lines of our own."""

from pathlib import Path

import pytest

from tlsym.checker import check

LETTERS = {"holds": "h", "wrong": "w", "given": "g", "undecided": "u", "unreadable": "x"}


def cases():
    model = "exact"
    for line in Path(__file__).with_name("lines.txt").read_text("utf-8").splitlines():
        if line.startswith("["):
            model = line.strip("[]")
        elif line and not line.startswith("#"):
            verdicts, _, working = line.partition(": ")
            yield model, working, verdicts


@pytest.mark.parametrize(("model", "working", "verdicts"), list(cases()))
def test_line(model, working, verdicts):
    report = check(working.replace(" |> ", "\n"), model=model)
    assert "".join("f" if each.follows else LETTERS[each.verdict] for each in report) == verdicts, report
