from pathlib import Path

import pytest

from tlsym import exam

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture(scope="session")
def examples():
    return EXAMPLES


@pytest.fixture(scope="session")
def midterm():
    return exam(EXAMPLES / "exams" / "midterm.yaml", variants=6, seed=1)


@pytest.fixture
def feeder():
    """An exam of one small question, with any of its keys changed."""

    def make(variants=1, seed=0, top=None, **changes):
        question = {
            "given": {"V_R": "33 kV", "Z": "4 + j8 Ω", "P_R": "6 MW", "pf_R": "0.8 lagging"},
            "find": ["V_S", "loss"],
            "marks": 6,
        }
        return exam({**(top or {}), "questions": [question | changes]}, variants, seed)

    return make
