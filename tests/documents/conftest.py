"""Documents to write, and other people's readers to read them back with."""

import io
import json
import struct
import subprocess
import zlib

import pypandoc
import pytest
from pypdf import PdfReader

from tlsym.documents import render
from tlsym.documents.model import (
    Aside,
    Blanks,
    Bullets,
    Document,
    Equation,
    Heading,
    Image,
    Math,
    Paragraph,
    Strong,
    Table,
)


@pytest.fixture(scope="session")
def png():
    """A grey picture of 200 by 100 pixels at 100 to the inch."""

    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    return (
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR", struct.pack(">IIBBBBB", 200, 100, 8, 0, 0, 0, 0))
        + chunk(b"pHYs", struct.pack(">IIB", 3937, 3937, 1))
        + chunk(b"IDAT", zlib.compress((b"\0" + b"\x80" * 200) * 100))
        + chunk(b"IEND", b"")
    )


@pytest.fixture(scope="session")
def step():
    """A reason, and the equation that follows from it."""
    members = (
        Math("A V_R + B I_R", "A V_R + B I_R"),
        Math(
            r"(0.8904\angle 1.34^\circ)(124.1\ \mathrm{kV})"
            r" + (186.8\angle 79.46^\circ\ \Omega)(335.7\ \mathrm{A})",
            "(0.8904∠1.34°)(124.1 kV) + (186.8∠79.46° Ω)(335.7 A)",
        ),
        Math(r"137.8\angle 27.77^\circ\ \mathrm{kV}", "137.8∠27.77° kV"),
    )
    reason = Paragraph((Strong("3."), " Take the first row. ", Aside("(lesson 09)")), marks=2)
    return reason, Equation(Math("V_S", "V_S"), members, answer=True)


@pytest.fixture(scope="session")
def solution(step, png):
    """A document with every kind of block that shows."""
    blocks = (
        Heading("Midterm"),
        Blanks(("Name", "Number")),
        Heading("Question 1", 2, marks=12),
        *step,
        Bullets((("The line is transposed.",),)),
        Table(("Model", "Error"), (("Nominal", Math(r"0.9\,\%", "0.9 %")), ("Exact",))),
        Image(lambda: png, "The profile"),
    )
    return Document(blocks, footer="Variant 7")


@pytest.fixture(scope="session")
def pandoc():
    """Convert bytes from one format to another; JSON comes back parsed."""

    def convert(source, reader, writer, *options):
        command = [
            pypandoc.get_pandoc_path(),
            "-f",
            reader,
            "-t",
            writer,
            "--wrap=none",
            "--sandbox",
            *options,
        ]
        output = subprocess.run(command, input=source, capture_output=True, check=True).stdout.decode()
        return json.loads(output) if writer == "json" else output

    return convert


@pytest.fixture(scope="session")
def read_back(pandoc):
    """The words that a reader of a format sees, with single spaces between them."""

    def read(document, format):
        written = render(document, format)
        if format == "text":
            text = written.decode()
        elif format == "pdf":
            text = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(written)).pages)
        else:
            # Pandoc skips what TeX measures in a box, so it is given a simpler macro.
            written = written.replace(b"\n\\footer{", b"\\renewcommand{\\step}[1]{$ #1 $}\\footer{")
            reader = {"md": "gfm", "tex": "latex"}.get(format, format)
            text = pandoc(written, reader, "plain", "--columns=1000")
        return " ".join(text.split())

    return read
