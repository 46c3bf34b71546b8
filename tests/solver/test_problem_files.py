"""Problem files as people save and type them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tlsym import InputError, solve
from tlsym.yaml_text import MAX_BYTES, load

CLEAN = """title: A line
model: nominal_pi
given:
  f: 50 Hz
  length: 100 km
  r: 0.25 Ω/km
  C: 0.009 µF/km
  spacing: [2.5 m, 2.5 m, 4.5 m]
  GMR: 0.5 cm
  V_R: 66∠0° kV
  P_R: 20000 kW
  pf_R: 0.8 lagging
find: [V_S, efficiency]
"""
WESTERN = CLEAN.replace("Ω", "ohm").replace("∠", " < ")
VARIANTS = {
    "UTF-16 from Notepad": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "UTF-8 with a mark": CLEAN.encode("utf-8-sig"),
    "Windows-1252": WESTERN.encode("cp1252"),
    "decimal commas": CLEAN.replace(".", ","),
    "digit groups": CLEAN.replace("20000", "20,000"),
    "tabs": CLEAN.replace("  ", "\t").replace(": ", ":\t"),
    "one tab among spaces": CLEAN.replace("  f:", "\tf:"),
    "pasted with its fence": f"```yaml\n{CLEAN}```\n",
    "full-width letters": CLEAN.replace("nominal_pi", "ｎｏｍｉｎａｌ＿ｐｉ.").replace("f: 50", "f：５０"),
    "no-break spaces": CLEAN.replace(" ", "\u00a0"),
    "other letter case": CLEAN.replace("V_R", "vr")
    .replace("P_R", "Pr")
    .replace("given", "Given")
    .replace("V_S", "vs"),
    "no space after the colon": CLEAN.replace(": ", ":"),
    "equals signs": CLEAN.replace("f: ", "f = ").replace("length: ", "length="),
    "a colon in the title": CLEAN.replace("A line", "[2024] Problem 3: a line"),
    "find without brackets": CLEAN.replace("[V_S, efficiency]", "V_S and efficiency"),
    "dashes": CLEAN.replace("\n  ", "\n  - "),
    "blank lines and comments": "---\n# from the book\n" + CLEAN.replace("\n", "  # so\n\n"),
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_each_gives_the_same_answers(variant, tmp_path):
    data, path = VARIANTS[variant], tmp_path / "problem.yaml"
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    assert solve(path).results == pytest.approx(solve(CLEAN).results, rel=1e-14)


def test_yaml_retypes_nothing_and_prose_keeps_its_signs():
    assert load("a: [1e3, no, 0123, ~]") == {"a": ["1e3", "no", "0123", "~"]}
    assert load("statement: |\n  x=1,5 and y:2\ntitle: Q1: a\n  and b") == {
        "statement": "x=1,5 and y:2\n",
        "title": "Q1: a and b",
    }


BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{k}: &a{k} [{', '.join([f'*a{k - 1}'] * 9)}]\n" for k in range(1, 30)
)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BOMB, "line 5: .*more than 20,000 values"),
        ("given: &a [*a]\n", "nothing above is marked"),
        ("given: " + "[" * 10_000 + "\n", "nested more than 20"),
        ("#" * (MAX_BYTES + 1), "larger than the limit"),
        ("given: !!python/object/apply:os.getcwd []\n", "tags"),
        ("given:\n  f: 50 Hz\n length: 3 km\n", "line 3: this is not YAML"),
        ("find: V_S\n---\nfind: V_R\n", "line 3: a second document"),
        ("givens:\n  f: 50 Hz\n", "line 1: .*did you mean 'given'"),
        ("model: exat\n", "line 1: .*did you mean 'exact'"),
        ("just some words\n", "made of 'name: value' lines"),
        ("given:\n  f: 50 Hz\n", "say what to find"),
        ("", "the file is empty"),
    ],
)
def test_a_bad_file_gets_one_sentence(text, message, tmp_path):
    (path := tmp_path / "bad.yaml").write_text(text, "utf-8")
    with pytest.raises(InputError, match=message):
        solve(path)


SCRAPS = [
    "",
    "0",
    "[]",
    "{}",
    "[[1 m]]",
    "{a: b}",
    "open",
    "-1",
    "j",
    "0 Ω",
    "0 km",
    "0 kV",
    "1e-20 m",
    "∠",
    "5 pu",
    "3",
    "*",
    "100 %",
]
NAMES = [
    "spacing",
    "positions",
    "cascade",
    "load",
    "termination",
    "conductor",
    "material",
    "phases",
    "bundle",
    "strands",
    "loss",
    "Y",
]


@given(st.integers(0, 12), st.sampled_from(SCRAPS), st.sampled_from(["", *NAMES]))
def test_a_mangled_file_is_solved_or_explained(line, scrap, name):
    lines = CLEAN.splitlines()
    lines[line] = f"  {name}: {scrap}" if name else f"{lines[line].partition(':')[0]}: {scrap}"
    try:
        assert "nan" not in repr(solve("\n".join(lines))).split()
    except InputError as error:
        assert str(error).endswith((".", "?"))
