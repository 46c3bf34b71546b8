"""The command line."""

import json
import os
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

import pytest

from tlsym.cli import lab, main

PROBLEM = str(Path(__file__).parents[1] / "examples/problems/230-mile-line.yaml")


def test_solve_prints_formula_numbers_and_result(capsys):
    assert main(["solve", PROBLEM]) == 0
    text = capsys.readouterr().out
    assert all(
        part in text
        for part in ("V_S = A V_R + B I_R", "(186.8∠79.46° Ω)", "238.8∠27.77° kV", "332.3∠26.33° A")
    )


def test_one_bad_file_does_not_stop_the_rest(capsys):
    assert main(["solve", "missing.yaml", PROBLEM, "--json"]) == 2
    bad, good = map(json.loads, capsys.readouterr().out.splitlines())
    assert bad == {
        "file": "missing.yaml",
        "error": "there is no file 'missing.yaml'; check its name and folder.",
    }
    assert list(good) == ["file", "part", "model", "results", "warnings", "notes"]
    assert good["results"]["efficiency"] == {"re": pytest.approx(0.910007), "im": 0.0, "unit": ""}
    assert good["results"]["V_S"] == {
        "re": pytest.approx(211262, abs=1),
        "im": pytest.approx(111237, abs=1),
        "unit": "V",
    }


@pytest.mark.parametrize("command", [["solve", PROBLEM], ["derive", "F2"]])
@pytest.mark.parametrize(
    ("ending", "start"),
    [("md", b"# "), ("tex", b"\\doc"), ("html", b"<!"), ("docx", b"PK"), ("pdf", b"%PDF")],
)
def test_each_format_is_chosen_by_the_files_ending(command, ending, start, tmp_path):
    assert main([*command, "--out", str(out := tmp_path / f"a.{ending}")]) == 0
    assert start in out.read_bytes()[:200]


def test_a_file_is_replaced_only_when_forced(tmp_path, capsys):
    (out := tmp_path / "mine.txt").write_text("mine")
    assert main(["solve", PROBLEM, "--out", str(out)]) == 2
    assert out.read_text() == "mine" and "--force" in capsys.readouterr().err
    assert main(["solve", PROBLEM, "--out", str(out), "--force"]) == 0
    assert "238.8" in out.read_text("utf-8")


def test_derive_lists_and_prints(capsys):
    assert main(["derive"]) == 0
    assert "long_line.abcd" in capsys.readouterr().out
    assert main(["derive", "long_line.abcd"]) == 0
    assert "B = Z_c sinh γl" in capsys.readouterr().out


def test_help_loads_no_heavy_library_and_output_survives_a_narrow_encoding():
    script = "import sys, tlsym.cli as c; c._parser(); assert not {'sympy', 'numpy', 'matplotlib'} & {*sys.modules}"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
    narrow = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(
        [sys.executable, "-m", "tlsym", "derive", "gamma"], env=narrow, capture_output=True, check=True
    )
    assert "γ = √(zy)" in done.stdout.decode()


def test_lab_copies_the_course_and_never_over_an_edit(tmp_path, capsys):
    assert main(["lab", str(tmp_path), "--copy-only"]) == 0
    (edited := tmp_path / lab.FIRST).write_text("mine")
    (deleted := tmp_path / "examples/problems/230-mile-line.yaml").unlink()
    assert main(["lab", str(tmp_path), "--copy-only"]) == 0
    assert edited.read_text() == "mine" and deleted.exists()
    assert "Kept 1 of yours" in capsys.readouterr().out


@pytest.mark.parametrize("user", [0, 1000])
def test_lab_serves_on_loopback_and_allows_root_only_for_root(user, monkeypatch):
    monkeypatch.setattr(os, "geteuid", lambda: user, raising=False)
    options = lab.server_options(Namespace(folder=Path(), port=None, no_browser=False))
    assert "--ip=127.0.0.1" in options and not any("token=" in option for option in options)
    assert ("--allow-root" in options) == (user == 0)


def test_a_missing_extra_names_its_command(monkeypatch, capsys, tmp_path):
    monkeypatch.setitem(sys.modules, "jupyterlab.labapp", None)
    assert main(["lab", str(tmp_path)]) == 2
    assert 'pip install ".[lab]"' in capsys.readouterr().err
