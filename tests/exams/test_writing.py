"""The folder that an exam is written to, and the files in it."""

import csv
import io
import re
import zipfile
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from tlsym import InputError, documents
from tlsym.cli import main

LOADS = {"P_R": "2 to 12 MW step 0.5 MW"}
GAP = re.compile(r"\{(\d+):(NUMERICAL|MULTICHOICE):([^}]*)\}")
NUMBER = r"-?\d+\.?\d*(?:e[-+]?\d+)?"


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


def readable(name, data):
    """All the text of a file, with its metadata."""
    if name.endswith(".pdf"):
        reader = PdfReader(io.BytesIO(data))
        return " ".join(page.extract_text() for page in reader.pages) + str(reader.metadata)
    if name.endswith(".docx"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        return " ".join(archive.read(part).decode() for part in archive.namelist() if part.endswith(".xml"))
    return re.sub(r"base64,[^)\"]*", "", data.decode(errors="replace"))


def test_the_command_writes_every_format_and_no_paper_holds_an_answer(tmp_path, examples, capsys):
    command = ["exam", str(examples / "exams/midterm.yaml"), "--variants", "2", "--seed", "1"]
    assert main([*command, "--format", "pdf,docx,html,tex,moodle", "--out", str(tmp_path / "out")]) == 0
    assert "100%" in capsys.readouterr().err
    files = contents(tmp_path / "out")
    assert {
        "papers.pdf",
        "answers.csv",
        "answer-sheet.csv",
        "moodle.xml",
        "variant-02/q4.yaml",
    } <= files.keys()
    rows = list(csv.DictReader(io.StringIO(files["answers.csv"].decode("utf-8-sig"))))
    figures = [re.search(r"[\d.]+", row["answer"])[0] for row in rows if row["variant"] == "2"]
    for ending in ("pdf", "docx", "html", "tex"):
        paper, solutions = (
            readable(n := f"variant-02/{stem}.{ending}", files[n]) for stem in ("paper", "solutions")
        )
        assert "Variant 02" in paper and "Name" in paper
        assert [figure for figure in figures if figure in paper or figure not in solutions] == []
    for_printer = readable("papers.pdf", files["papers.pdf"])
    assert "Variant 01" in for_printer and "Variant 02" in for_printer and "Page 1 of" in for_printer
    assert not any(figure in for_printer for figure in figures)


def test_the_same_seed_gives_the_same_bytes(tmp_path, feeder):
    for name in "ab":
        feeder(2, vary=LOADS).write(tmp_path / name, "all")
    assert contents(tmp_path / "a") == contents(tmp_path / "b")


def test_markup_stays_text(tmp_path, feeder):
    words = (
        r'<script>alert(1)</script> #read("x") \input{x} {1:NUMERICAL:=1} ![a](file:///x) ]]> @@PLUGINFILE@@'
    )
    feeder(top={"title": words, "instructions": words}, title=words, statement=words).write(tmp_path, "all")
    files = {name: readable(name, data) for name, data in contents(tmp_path).items()}
    for stem in ("variant-01/paper", "variant-01/solutions"):
        assert "<script" not in files[f"{stem}.html"] + files[f"{stem}.docx"]
        assert r"\input{" not in files[f"{stem}.tex"]
        assert '#read("x")' in files[f"{stem}.pdf"]
    texts = "".join(ElementTree.parse(tmp_path / "moodle.xml").getroot().itertext())
    assert "<script" not in texts and "@@" not in texts
    assert len(GAP.findall(texts)) == 3


def test_moodle_gaps_hold_the_answers(tmp_path, feeder):
    made = feeder(2, vary=LOADS, find=["V_S", "S_S", "pf_S", "efficiency"], marks=7, figure="circuit")
    made.write(tmp_path, "moodle")
    category, first, _ = ElementTree.parse(tmp_path / "moodle.xml").getroot()
    assert (category.get("type"), first.get("type")) == ("category", "cloze")
    assert "@@PLUGINFILE@@/" + first.find("questiontext/file").get("name") in first.findtext(
        "questiontext/text"
    )
    gaps = GAP.findall(first.findtext("questiontext/text"))
    numerical = [
        re.fullmatch(f"=({NUMBER}):({NUMBER})", code) for _, kind, code in gaps if kind == "NUMERICAL"
    ]
    V, S, pf, efficiency = (complex(row["re"], row["im"]) for row in made.answers()[:4])
    values = [float(each[1]) for each in numerical]
    assert values[:1] + values[2:] == pytest.approx(
        [abs(V) / 1e3, S.real / 1e6, S.imag / 1e6, pf.real, 100 * efficiency.real], rel=1e-6
    )
    assert float(numerical[0][2]) == pytest.approx(abs(V) / 1e5, rel=0.01)
    assert gaps[5][2] == "=lagging~leading~unity"
    weights = [int(weight) for weight, _, _ in gaps]
    assert 7 * weights[-1] / sum(weights) == made.answers()[3]["marks"]


def test_force_replaces_only_what_tlsym_wrote(tmp_path, feeder):
    feeder(3, vary=LOADS).write(tmp_path, "md,html")
    mine = {"notes.txt": b"a", "variant-03/scan.png": b"b", "variant-01/paper.md": b"edited"}
    for name, data in mine.items():
        (tmp_path / name).write_bytes(data)
    with pytest.raises(InputError, match="--force"):
        feeder().write(tmp_path, "md")
    assert feeder().write(tmp_path, "md", force=True) == [tmp_path / "variant-01/paper-kept.md"]
    files = contents(tmp_path)
    assert [files[name] for name in ("notes.txt", "variant-03/scan.png", "variant-01/paper-kept.md")] == [
        *mine.values()
    ]
    assert not [name for name in files if name.endswith(".html") or name.startswith(("variant-02", "."))]


@pytest.mark.parametrize("is_first", [True, False])
def test_an_interrupted_run_changes_nothing(tmp_path, feeder, monkeypatch, is_first):
    folder, write = tmp_path / "term" / "exam", documents.files
    if not is_first:
        feeder().write(folder, "md")
    before = contents(tmp_path), sorted(tmp_path.rglob("*"))

    def interrupted(document, format, stem):
        if "variant 02" in document.footer:
            raise KeyboardInterrupt
        return write(document, format, stem)

    monkeypatch.setattr(documents, "files", interrupted)
    with pytest.raises(KeyboardInterrupt):
        feeder(3, vary=LOADS).write(folder, "md", force=True)
    assert (contents(tmp_path), sorted(tmp_path.rglob("*"))) == before


def test_the_bank_is_listed(capsys):
    assert main(["exam", "--bank"]) == main(["exam", "--bank", "forked-line"]) == 0
    assert re.search(r"09-long-line +18 .*title: A surge at a fork", capsys.readouterr().out, re.DOTALL)
