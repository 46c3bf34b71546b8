"""A formula as Typst. Every character is escaped or quoted, so none is code."""

from tlsym.documents.maths.tree import (
    EMS,
    Accent,
    Atom,
    Boxed,
    Fenced,
    Fraction,
    Matrix,
    Node,
    Root,
    Row,
    Script,
    has_limits,
)

_CLASSES = {"ordinary": "normal", "open": "opening", "close": "closing", "comma": "punctuation"}


def quoted(text: str) -> str:
    """A string literal."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def typst(row: Row) -> str:
    r"""What stands between dollar signs.

    >>> print(typst((Root((Atom("x", "variable"),)),)))
    sqrt(\u{78})
    """
    return "".join(map(_node, row)) or '""'


def _node(node: Node) -> str:
    match node:
        case Atom():
            return _atom(node)
        case Fraction(over, under):
            return f"frac({typst(over)}, {typst(under)})"
        case Root(body, index):
            return f"root({typst(index)}, {typst(body)})" if index else f"sqrt({typst(body)})"
        case Script(base, sub, sup):
            scripts = "".join(f", {place}: {typst(row)}" for place, row in (("b", sub), ("t", sup)) if row)
            core = f"limits({typst(base)}, inline: #false)" if has_limits(node) else typst(base)
            return f"attach({core}{scripts})"
        case Fenced("[", (Matrix() as matrix,), "]"):
            return _matrix(matrix, '"["')
        case Fenced(left, body, right):
            return f"lr({_fence('opening', left)}{typst(body)}{_fence('closing', right)})"
        case Accent("\u0305", body):
            return f"overline({typst(body)})"
        case Accent(mark, body):
            return f"accent({typst(body)}, #{quoted(mark)})"
        case Matrix():
            return _matrix(node, "#none")
        case Boxed(body):
            return f"answer({typst(body)})"


def _matrix(matrix: Matrix, bracket: str) -> str:
    return f"mat(delim: {bracket}, {'; '.join(', '.join(map(typst, row)) for row in matrix.rows)})"


def _fence(side: str, bracket: str) -> str:
    return bracket and f'class("{side}", {_symbols(bracket)})'


def _symbols(text: str) -> str:
    return "".join(f"\\u{{{ord(sign):x}}}" for sign in text)


def _atom(atom: Atom) -> str:
    match atom.kind:
        case "variable" | "large":
            return _symbols(atom.text)
        case "number":
            return quoted(atom.text)
        case "upright" | "text":
            return f"upright({quoted(atom.text)})"
        case "bold":
            return f"bold(upright({quoted(atom.text)}))"
        case "function":
            return f"op({quoted(atom.text)})"
        case "space":
            return f"#h({EMS[atom.text]}em);"
    return f'class("{_CLASSES.get(atom.kind, atom.kind)}", {_symbols(atom.text)})' if atom.text else ""
