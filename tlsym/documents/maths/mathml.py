"""A formula as MathML Core, which browsers show with no script."""

from html import escape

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
    spaced,
    with_primes_in_line,
)

_STANDALONE_ACCENTS = {"\u0302": "ˆ", "\u0303": "˜", "\u0307": "˙", "\u20d7": "→"}


def mathml(row: Row, display: bool = False) -> str:
    """A ``math`` element. In ``display`` style its fractions and sums are full size.

    >>> mathml((Root((Atom("3", "number"),)),))
    '<math><msqrt><mn>3</mn></msqrt></math>'
    """
    return f"""<math{' displaystyle="true"' if display else ""}>{_nodes(row)}</math>"""


def _nodes(row: Row, tight: bool = False) -> str:
    return "".join(_node(node, tight) for node in spaced(row))


def _row(row: Row, tight: bool) -> str:
    return _nodes(row, tight) if len(row) == 1 else f"<mrow>{_nodes(row, tight)}</mrow>"


def _node(node: Node, tight: bool) -> str:
    """Scripts are ``tight``: they have no space around their signs."""
    match node:
        case Atom():
            return _atom(node, tight)
        case Fraction(over, under):
            return f"<mfrac>{_row(over, tight)}{_row(under, tight)}</mfrac>"
        case Root(body, ()):
            return f"<msqrt>{_nodes(body, tight)}</msqrt>"
        case Root(body, index):
            return f"<mroot>{_row(body, tight)}{_row(index, True)}</mroot>"
        case Script():
            return _script(with_primes_in_line(node), tight)
        case Fenced(left, body, right):
            return f"<mrow>{_fence(left, node.grows)}{_row(body, tight)}{_fence(right, node.grows)}</mrow>"
        case Accent(mark, body) if mark in _STANDALONE_ACCENTS:
            return f'<mover accent="true">{_row(body, tight)}<mo>{_STANDALONE_ACCENTS[mark]}</mo></mover>'
        case Accent(_, body):
            return f'<mrow class="bar">{_nodes(body, tight)}</mrow>'
        case Matrix(rows):
            cells = ("".join(f"<mtd>{_nodes(cell, tight)}</mtd>" for cell in row) for row in rows)
            return f"<mtable>{''.join(f'<mtr>{row}</mtr>' for row in cells)}</mtable>"
        case Boxed(body):
            return f'<mrow class="answer">{_nodes(body, tight)}</mrow>'


def _script(script: Script, tight: bool) -> str:
    below, above = ("under", "over") if has_limits(script) else ("sub", "sup")
    tag = "m" + ((below if script.sub else "") + (above if script.sup else "") or "row")
    scripts = "".join(_row(row, True) for row in (script.sub, script.sup) if row)
    return f"<{tag}>{_row(script.base, tight)}{scripts}</{tag}>"


def _fence(bracket: str, grows: bool) -> str:
    return (
        bracket
        and f'<mo stretchy="{str(grows).lower()}" symmetric="true" lspace="0" rspace="0">{bracket}</mo>'
    )


def _atom(atom: Atom, tight: bool) -> str:
    text = escape(atom.text)
    match atom.kind:
        case "variable":
            return f"<mi>{text}</mi>"
        case "number":
            return f"<mn>{text}</mn>"
        case "text":
            return f"<mtext>{text.replace(' ', '&nbsp;')}</mtext>"
        case "bold":
            return f'<mi mathvariant="normal" class="bold">{text}</mi>'
        case "space":
            return f'<mspace width="{EMS[text]}em"></mspace>'
        case "large" | "comma":
            return f"<mo>{text}</mo>"
        case "binary" | "relation" if not tight:
            space = "0.22em" if atom.kind == "binary" else "0.28em"
            return f'<mo lspace="{space}" rspace="{space}">{text}</mo>'
        case "upright" | "function":
            return f'<mi mathvariant="normal">{text}</mi>'
    return f'<mo stretchy="false" lspace="0" rspace="0">{text}</mo>'
