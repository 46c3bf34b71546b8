"""The formula sheet shows derived results, and its links lead to the lessons that derive them."""

import re
from pathlib import Path

import pytest

from tlsym import InputError
from tlsym.documents import render, to_markdown, to_text
from tlsym.documents.model import Document, Link, Paragraph
from tlsym.formula_sheet import LESSONS, formula_sheet

COURSE = Path(__file__).parent.parent / "notebooks"


@pytest.mark.parametrize("number", LESSONS)
def test_each_lesson_has_formulas_that_link_to_its_notebook(number):
    (target,) = set(re.findall(r"\]\((\S+\.ipynb)\)", to_markdown(formula_sheet([number]).document())))
    assert f'"# {number}. {LESSONS[number].title}\\n"' in (COURSE / target).read_text(encoding="utf-8")


def test_only_the_lessons_asked_for_are_shown_and_in_order():
    text = to_text(formula_sheet([12, 9, 9]).document())
    assert re.findall(r"^ *(\d+)\. ", text, re.MULTILINE) == ["9", "12"]
    assert "B = Z_c sinh γl" in text and "P_max" not in text


@pytest.mark.parametrize("format", ["text", "tex", "html"])
def test_a_printed_sheet_has_a_links_words_alone(format):
    printed = render(formula_sheet([12]).document(), format).decode()
    assert "Ferranti" in printed and "ipynb" not in printed


def test_links_can_be_left_out():
    assert "ipynb" not in to_markdown(formula_sheet([6], links=False).document())


def test_a_link_cannot_hold_markup_or_leave_for_another_site():
    link = Link("a](b)", "javascript:alert(1) x")
    assert to_markdown(Document((Paragraph((link,)),))) == "[a\\](b)](javascript%3Aalert%281%29%20x)\n"


@pytest.mark.parametrize("lessons", [[0], [16], ["9"]])
def test_an_unknown_lesson_is_refused(lessons):
    with pytest.raises(InputError, match="lessons 1 to 15"):
        formula_sheet(lessons)
