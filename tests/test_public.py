"""The public surface, which later releases must keep. Names may be added here, and none taken away."""

import inspect
import re
from pathlib import Path

import pytest

import tlsym
from tlsym import cli, lesson, printing

NAMES = """Conductor Derivation InputError Line Solution Step Tower TwoPort
    check exam figures mark show solve symbols theory"""
LINE = tlsym.Line(1e-4j, 1e-9j, 1e5)
PARAMETERS = {
    tlsym.Line: "z y length f",
    tlsym.Line.from_constants: "L C f length r g",
    tlsym.Line.from_tower: "tower f length r temperature",
    LINE.abcd: "model",
    LINE.with_length: "length",
    LINE.voltage: "x V_R I_R load",
    LINE.current: "x V_R I_R load",
    LINE.to_skrf: "f z0",
    LINE.to_pandapower: "f model",
    tlsym.TwoPort: "A B C D",
    tlsym.TwoPort.series: "Z",
    tlsym.TwoPort.shunt: "Y",
    tlsym.TwoPort.sending_end: "self V_R I_R phases load",
    tlsym.Conductor.resistance: "self f temperature",
    tlsym.Tower: "conductor radius diameter GMR spacing flat_spacing positions phases bundle bundle_spacing height",
    tlsym.Derivation.part: "self first last",
    tlsym.Derivation.lambdify: "self left arguments",
    tlsym.solve: "problem given find model digits compare",
    tlsym.check: "working model problem part hint_only",
    tlsym.exam: "source variants seed progress",
    tlsym.mark: "exam sheet",
    tlsym.show: "things digits named",
    printing.written: "value unit digits polar",
    lesson.say: "parts",
    lesson.solution: "parts title",
    lesson.table: "header rows",
}
EXAM = {"questions": [{"given": {"Zc": "400 Ω", "V_rated": "400 kV"}, "find": ["SIL"], "marks": "2"}]}
ATTRIBUTES = {
    "line": (lambda: LINE, "z y length f Z Y gamma Zc F1 F2 equivalent_pi equivalent_t without_loss"),
    "equivalent": (LINE.equivalent_pi, "Z Y"),
    "two-port": (LINE.abcd, "A B C D matrix parallel __matmul__"),
    "ends": (
        lambda: LINE.abcd().sending_end(1e5),
        "V_S V_S_phase I_S S_S V_R V_R_phase I_R S_R loss efficiency regulation",
    ),
    "conductor": (lambda: tlsym.Conductor("Drake"), "code_word diameter radius GMR area ampacity"),
    "tower": (lambda: tlsym.Tower("Drake", spacing=5.0), "GMD GMR_L GMR_C inductance capacitance resistance"),
    "derivation": (tlsym.theory.short_line.abcd, "title lesson steps results equation verify __getitem__"),
    "step": (lambda: tlsym.theory.short_line.abcd().steps[0], "kind why equations holds"),
    "picture": (lambda: tlsym.figures.circuit("short"), "save png figure summary"),
    "solution": (
        lambda: tlsym.solve(given={"z": 1j, "length": 1}, find="Z"),
        "results warnings model parts records",
    ),
    "report": (lambda: tlsym.check("A = 1"), "first_wrong __iter__"),
    "verdict": (lambda: tlsym.check("A = sinh γl").first_wrong, "line verdict hint follows correction"),
    "exam": (lambda: tlsym.exam(EXAM), "paper solutions answers notes write"),
}
OPTIONS = {
    "lab": "--port --no-browser --copy-only",
    "derive": "--format --out --force",
    "solve": "--model --compare --digits --json --format --out --force",
    "check": "--model --problem --part --hint-only --json",
    "exam": "--variants --seed --format --out --force --preview --bank",
    "mark": "--out --force",
}


def test_the_names():
    assert tlsym.__all__ == NAMES.split()
    assert all(getattr(tlsym, name) for name in tlsym.__all__)


@pytest.mark.parametrize("function", PARAMETERS, ids=lambda function: function.__qualname__)
def test_the_parameters(function):
    pinned = PARAMETERS[function].split()
    assert list(inspect.signature(function).parameters)[: len(pinned)] == pinned


@pytest.mark.parametrize("kind", ATTRIBUTES)
def test_the_attributes(kind):
    make, names = ATTRIBUTES[kind]
    made = make()
    assert [name for name in names.split() if not hasattr(made, name)] == []


@pytest.mark.parametrize("command", OPTIONS)
def test_the_options(command, capsys):
    with pytest.raises(SystemExit):
        cli.main([command, "--help"])
    assert set(OPTIONS[command].split()) <= set(re.findall(r"--[\w-]+", capsys.readouterr().out))


def test_the_derivations_figures_and_symbols():
    pinned = (Path(__file__).parent / "data/public-names.txt").read_text("utf-8").split()
    present = {
        *(f"theory.{name}" for name in tlsym.theory.catalogue()),
        *(f"{module}.{name}" for module in ("figures", "symbols") for name in dir(getattr(tlsym, module))),
    }
    assert [name for name in pinned if name not in present] == []
