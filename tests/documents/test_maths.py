"""Formulas keep their meaning in every format. Pandoc is the independent reader."""

import re
import unicodedata
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tlsym.documents import prose, render, to_markdown
from tlsym.documents.maths.latex import latex
from tlsym.documents.maths.lines import ROOM, fitted, lines, width
from tlsym.documents.maths.mathml import mathml
from tlsym.documents.maths.omml import omml
from tlsym.documents.maths.plain import plain
from tlsym.documents.maths.read import read
from tlsym.documents.maths.tree import ATOMS
from tlsym.documents.maths.typst import typst
from tlsym.documents.model import Document, Equation, Math, Paragraph
from tlsym.errors import InputError
from tlsym.theory import catalogue

FORMULAS = [
    r"V_R \cosh\left(\gamma l\right) + Z_c I_R \sinh \gamma l",
    r"186.8\angle -79.46\ \Omega \cdot 4.674 \times 10^{-6}\ \mathrm{\mu S/km}",
    r"\frac{\tanh\left(\frac{\gamma l}{2}\right)}{1 + \frac{Z Y}{2}} - \sqrt{\frac{z}{y}}",
    r"\sqrt[3]{D_{12} D_{23}} \approx r e^{-1/4} \left|\frac{V_S}{A}\right|",
    r"\begin{bmatrix}A & B\\ C & D\end{bmatrix}\begin{bmatrix}V_R\\ I_R\end{bmatrix}",
    r"\int_0^r \frac{\partial^2 V}{\partial x^2}\,dx",
    r"\sum_{k=1}^{\infty} I_k + \prod_{k=1}^{n} D_k + \cdots",
    r"\lim_{\Delta x \to 0} \operatorname{Re}(x_1^2) = 91\,\%\ \text{lagging}",
]
STRUCTURES = {"mfrac": "frac", "msqrt": "sqrt", "mroot": "root", "mtr": "row", "mtd": "cell"}
STRUCTURES |= {"msub": "sub", "munder": "sub", "msup": "sup", "mover": "sup"}
STRUCTURES |= {"msubsup": "both", "munderover": "both"}


def shape(element):
    """The symbols of MathML in order, and which part of which structure each is in."""
    tag = element.tag.rpartition("}")[2]
    parts = [shape(child) for child in element]
    if tag in ("msub", "munder", "msup", "mover", "msubsup", "munderover"):
        return f"{parts[0]}<{STRUCTURES[tag]} {'|'.join(parts[1:])}>"
    if tag in STRUCTURES:
        return f"<{STRUCTURES[tag]} {('|' if tag in ('mfrac', 'mroot') else '').join(parts)}>"
    text = "" if tag == "annotation" else (element.text or "") + "".join(parts)
    return re.sub("[\u200b\u2061\\s]", "", unicodedata.normalize("NFKC", text))


def shapes(html):
    formulas = re.findall("<math.*?</math>", html.replace("&nbsp;", " "), re.DOTALL)
    return [shape(ElementTree.fromstring(formula)) for formula in formulas]


@pytest.mark.parametrize(
    ("format", "reader"), [("md", "gfm"), ("tex", "latex"), ("html", None), ("docx", "docx"), (None, "typst")]
)
def test_each_format_holds_the_formula_that_pandoc_reads_from_the_source(pandoc, format, reader):
    source = "\n\n".join(f"${formula}$" for formula in FORMULAS).encode()
    expected = shapes(pandoc(source, "markdown", "html", "--mathml"))
    if format:
        written = render(Document(tuple(Paragraph((Math(formula, ""),)) for formula in FORMULAS)), format)
    else:
        written = "\n\n".join(f"${typst(read(formula))}$" for formula in FORMULAS).encode()
        written = written.replace(b"em);", b"em)")  # pandoc prints the semicolon that ends a call
    assert len(expected) == len(FORMULAS)
    assert shapes(pandoc(written, reader, "html", "--mathml") if reader else written.decode()) == expected


@pytest.mark.parametrize(
    ("source", "text"),
    [
        (r"\frac{a+b}{2c}", "(a + b)/(2c)"),
        (r"\frac{1}{2}x", "(1/2)x"),
        (r"\frac{\frac{a}{b}}{\frac{c}{d}}", "a/b/(c/d)"),
        (r"5\angle -30^{\circ}\,\Omega", "5∠−30° Ω"),
        (r"Z' = Z_c\sinh\gamma l", "Z′ = Z_c sinh γl"),
        (r"e^{-\alpha x} V_R^*", "e^(−αx)V_R*"),
        (r"\sqrt{3} V", "√3 V"),
        ("10⁻⁶ µF₂", "10⁻⁶μF₂"),
        (r"\mathrm{km^2}", "km²"),
        (r"1{,}200\text{ Ω²}", "1,200 Ω²"),
    ],
)
def test_formula_as_text(source, text):
    assert plain(read(source)) == text


@pytest.mark.parametrize("name", catalogue())
def test_every_formula_of_the_course_is_known(name):
    for block in catalogue()[name]().document().blocks:
        parts = (block.left, *block.members) if isinstance(block, Equation) else getattr(block, "text", ())
        assert all(read(part.latex) for part in parts if isinstance(part, Math))


def test_unknown_command_in_a_printed_formula_shows_its_text_and_warns():
    with pytest.warns(RuntimeWarning, match="input is not allowed"):
        markdown = to_markdown(Document((Paragraph((Math(r"\input{x}", "the text"),)),)))
    assert markdown == "$\\text{the text}$\n"


TOKENS = [
    *"{{{}}}^_'()[]|&+-=x1.,²° ",
    r"\frac",
    r"\sqrt",
    r"\left(",
    r"\right)",
    r"\left.",
    r"\right|",
    r"\\",
]
TOKENS += [
    r"\mathrm",
    r"\text{a b}",
    r"\sum",
    r"\lim",
    r"\angle",
    r"\cosh",
    r"\hat",
    r"\bar",
    r"\boxed",
    "{}",
]
TOKENS += [r"\begin{bmatrix}", r"\end{bmatrix}", r"\,", "\\ ", r"\circ", r"\mathbf"]
formulas = st.recursive(
    st.integers(0, len(ATOMS) - 1).map(lambda place: list(ATOMS)[place] + " "),
    lambda inner: st.builds(
        lambda form, first, second: form.replace("#1", first).replace("#2", second),
        st.sampled_from(
            [
                "#1#2",
                "#1 + #2",
                r"\frac{#1}{#2}",
                "{#1}_{#2}",
                "{#1}^{#2}",
                r"\sqrt[{#1}]{#2}",
                r"\left(#1\right)#2",
                r"\mathrm{#1}\hat{#2}",
                r"\begin{bmatrix}#1\\#2\end{bmatrix}",
            ]
        ),
        inner,
        inner,
    ),
    max_leaves=8,
)


@settings(max_examples=300)
@given(st.lists(st.sampled_from(TOKENS), max_size=8).map(" ".join) | formulas)
def test_any_formula_is_refused_or_can_be_written_and_read_again(source):
    try:
        row = read(source)
    except InputError:
        return
    assert re.sub("[ ()]", "", plain(read(latex(row)))) == re.sub("[ ()]", "", plain(row))
    ElementTree.fromstring(mathml(row).replace("&nbsp;", " "))
    ElementTree.fromstring(f'<x xmlns:m="m" xmlns:w="w">{omml(row)}</x>')


@settings(max_examples=10)
@given(st.lists(formulas, min_size=10, max_size=20))
def test_typst_sets_any_formula(sources):
    blocks = [Paragraph(text) for source in sources for text in prose(f"$${source}$$")]
    assert render(Document(tuple(blocks)), "pdf").startswith(b"%PDF")


TERM = r"(0.8904\angle 1.34^\circ)(124.1\ \mathrm{kV})"
SUM = " + ".join([TERM] * 4) + " - " + TERM


def equation(left, *members):
    return Equation(Math(left, ""), tuple(Math(member, "") for member in members))


def test_short_chain_is_one_line():
    left, rows = lines(equation("Z", "z l", r"20\ \Omega"))
    assert [plain(left), *map(plain, rows)] == ["Z", "= zl = 20 Ω"]


def test_long_member_breaks_before_its_outermost_signs_and_loses_nothing():
    _, rows = lines(equation("V_S", "A V_R", SUM))
    texts = [plain(row) for row in rows]
    assert [text[0] for text in texts] == ["=", "=", "+", "−"]
    assert " ".join(texts[1:]) == "= " + plain(read(SUM))


@pytest.mark.parametrize(
    "long", [SUM, TERM * 5, rf"\frac{{{SUM}}}{{{SUM}}}", rf"\sqrt{{{SUM}}}", rf"3\left|{SUM}\right|^2"]
)
def test_no_line_is_wider_than_the_page(long):
    for case in (equation("V_S", long), equation(long, "0"), equation(long)):
        left, rows = lines(case)
        assert len(rows) > 1
        assert max(width(left + row) for row in rows) <= ROOM
    assert width(fitted(Math(long, ""))) <= ROOM


@pytest.mark.parametrize(
    "form",
    ["#", "2 - #", r"\frac{#}{#}", r"\frac{#}{2}(3)", r"(9)/\frac{#}{4}", r"\sqrt{#}", r"\sqrt[3]{#}(2)"],
)
def test_breaking_keeps_the_value(form):
    def value(text):
        text = re.sub(
            r"\)\s*\(", ")*(", text.translate(str.maketrans("[]−×", "()-*", "=")).replace("^", "**")
        )
        text = re.sub(r"√(\([^√]*\))$", r"\1**(1/2)", re.sub(r"∛(\(.*\))\*", r"\1**(1/3)*", text))
        return eval(text)

    source = form.replace("#", " + ".join(f"({number}.125)({number} - 0.75)" for number in range(1, 9)))
    _, rows = lines(equation("x", source))
    assert len(rows) > 1
    assert value(" ".join(map(plain, rows))) == pytest.approx(value(plain(read(source))))
