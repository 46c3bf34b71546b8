"""A formula as one line of Unicode text."""

from functools import lru_cache

from tlsym.documents.maths.tree import (
    SUBSCRIPTS,
    SUPERSCRIPTS,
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
    nucleus,
    spaced,
)


@lru_cache(maxsize=1024)  # each part is asked for several times, at every depth
def plain(row: Row) -> str:
    r"""Text for a row.

    >>> from tlsym.documents.maths.read import read
    >>> plain(read(r"Z_c = \sqrt{\frac{r + j\omega L}{y}} \approx 4 \times 10^{2}\,\Omega"))
    'Z_c = √((r + jωL)/y) ≈ 4 × 10² Ω'
    """
    nodes = spaced(row)
    return " ".join("".join(_among(nodes, place) for place in range(len(nodes))).split())


def _among(row: Row, place: int) -> str:
    """A node, kept apart from neighbours that could be taken for a part of it."""
    node, text = row[place], _node(row[place])
    before, after = row[max(place - 1, 0) : place], row[place + 1 : place + 2]
    if isinstance(node, Fraction) and any(map(_is_factor, before + after)):
        return f"({text})"
    open_ended = (
        isinstance(node, Root | Script) and text[-1:].isalnum() and text[-1] not in SUPERSCRIPTS.values()
    )
    return f"{text} " if open_ended and after and _node(after[0])[:1].isalnum() else text


def _is_factor(node: Node) -> bool:
    return nucleus(node).kind not in ("binary", "relation", "comma") and nucleus(node).text != "−"


def _node(node: Node) -> str:
    match node:
        case Atom(text, kind):
            text = text.replace("⋅", "·").replace("∗", "*")
            return {"binary": f" {text} ", "relation": f" {text} ", "comma": f"{text} "}.get(kind, text)
        case Fraction(over, under):
            product = all(map(_is_factor, over[1:]))
            return f"{plain(over) if product else _operand(over)}/{_operand(under)}"
        case Root(body, index):
            sign = {"": "√", "3": "∛", "4": "∜"}.get(plain(index))
            return sign + _operand(body) if sign else f"{_operand(body)}^(1/{_operand(index)})"
        case Script(base, sub, sup):
            return _operand(base) + _script("_", sub, SUBSCRIPTS) + _script("^", sup, _RAISED)
        case Fenced(left, body, right):
            return left + plain(body) + right
        case Accent(mark, body):
            return "".join(sign + mark for sign in plain(body))
        case Matrix(rows):
            return "; ".join(", ".join(map(plain, row)) for row in rows)
        case Boxed(body):
            return plain(body)


_RAISED = SUPERSCRIPTS | {"′": "′", "*": "*"}


def _operand(row: Row) -> str:
    return (
        f"({plain(row)})" if len(row) > 1 or any(isinstance(node, Fraction) for node in row) else plain(row)
    )


def _script(sign: str, row: Row, small: dict[str, str]) -> str:
    text = plain(row)
    if set(text) <= small.keys():
        return "".join(small[character] for character in text)
    return sign + (text if sign == "_" and text.isalnum() else _operand(row))
