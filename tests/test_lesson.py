"""Prose and folded answers, and the tool that stores notebooks."""

import runpy
from pathlib import Path

import nbformat
import pytest
import sympy as sp
from nbformat.v4 import new_code_cell, new_notebook

from tlsym.lesson import say, solution, table

main = runpy.run_path(str(Path(__file__).parent.parent / "tools" / "run_notebooks.py"))["main"]


def test_a_solution_is_folded_with_blank_lines_that_keep_its_markdown_alive():
    folded = solution("It is\n    **two**.", sp.Symbol("x") ** 2, table(["a"], [1]))
    assert folded._repr_markdown_().split("\n\n") == [
        "<details>\n<summary><b>Solution</b></summary>",
        "It is\n**two**.",
        "$$\nx^{2}\n$$",
        "| a |\n| :-- |\n| 1 |",
        "</details>",
    ]


def test_a_bare_number_is_not_prose():
    with pytest.raises(TypeError, match="f-string"):
        say(0.1)


def test_running_again_gives_the_same_file(tmp_path):
    sources = ["import ipywidgets; ipywidgets.IntSlider()", "print(1)", "print(1)"]
    paths = [tmp_path / "first.ipynb", tmp_path / "second.ipynb"]
    for path in paths:
        nbformat.write(new_notebook(cells=list(map(new_code_cell, sources))), path)
    assert main(list(map(str, paths))) == 0
    assert paths[0].read_bytes() == paths[1].read_bytes()
    assert len({cell.id for cell in nbformat.read(paths[0], 4).cells}) == 3


def test_a_notebook_that_fails_is_left_as_it_was(tmp_path):
    path = tmp_path / "broken.ipynb"
    nbformat.write(new_notebook(cells=[new_code_cell("1 / 0")]), path)
    before = path.read_bytes()
    assert main([str(path)]) == 1
    assert path.read_bytes() == before
