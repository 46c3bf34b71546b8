"""A formula as Office Math, which Word and LibreOffice can edit."""

from html import escape
from itertools import groupby

from tlsym.documents.maths.tree import (
    SPACE,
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
    nucleus,
    spaced,
    with_primes_in_line,
)

# LibreOffice wants an operand on each side of a sign, and a pair to each bracket.
_NOTHING = "<m:r><m:rPr><m:nor/></m:rPr><m:t>\u200b</m:t></m:r>"
_FONT = '<w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'
_IN_A_QUANTITY = ("number", "ordinary", "upright", "space", "text", "function")


def omml(row: Row) -> str:
    """An ``oMath`` element."""
    return _element("oMath", _row(row))


def _element(tag: str, *children: str, **properties: str) -> str:
    settings = "".join(f'<m:{name} m:val="{value}"/>' for name, value in properties.items())
    return f"<m:{tag}>{settings and f'<m:{tag}Pr>{settings}</m:{tag}Pr>'}{''.join(children)}</m:{tag}>"


def _part(tag: str, row: Row) -> str:
    return _element(tag, _row(row))


def _is_sign(node: Node) -> bool:
    return nucleus(node).kind in ("binary", "relation")


def _row(row: Row) -> str:
    pieces = []
    rest = _merged(spaced(row))
    while rest:
        node, rest = rest[0], rest[1:]
        sign = node if isinstance(node, Script) else Script((node,))
        if nucleus(sign).kind == "large" and len(sign.base) == 1:
            operand, rest = _first_term(rest)
            pieces.append(_large(sign, operand))
        else:
            pieces.append(_node(node))
    before, after = (not row or _is_sign(row[0])), bool(row and _is_sign(row[-1]))
    return _NOTHING * before + "".join(pieces) + _NOTHING * after


def _merged(row: Row) -> Row:
    """Each quantity, such as 5∠30° kV, as one run, since LibreOffice puts a gap between runs."""
    nodes: list[Node] = []
    for is_quantity, run in groupby(row, lambda node: isinstance(node, Atom) and node.kind in _IN_A_QUANTITY):
        atoms = list(run)
        text = "".join(nucleus(atom).text for atom in atoms)
        nodes += [Atom(text, "text")] if is_quantity and atoms[1:] else atoms
    return tuple(nodes)


def _first_term(row: Row) -> tuple[Row, Row]:
    """What a sum or an integral applies to, and what follows that."""
    depth = 0
    for place, node in enumerate(row):
        depth += {"open": 1, "close": -1}.get(nucleus(node).kind, 0)
        if depth < 0 or (depth == 0 and _is_sign(node)) or nucleus(node).kind == "large":
            return row[:place], row[place:]
    return row, ()


def _large(sign: Script, operand: Row) -> str:
    return _element(
        "nary",
        _part("sub", sign.sub),
        _part("sup", sign.sup),
        _part("e", operand),
        chr=nucleus(sign).text,
        limLoc="undOvr" if has_limits(sign) else "subSup",
        subHide="0" if sign.sub else "1",
        supHide="0" if sign.sup else "1",
    )


def _node(node: Node) -> str:
    match node:
        case Atom():
            return _atom(node)
        case Fraction(over, under):
            return _element("f", _part("num", over), _part("den", under))
        case Root(body, ()):
            return _element("rad", "<m:deg/>", _part("e", body), degHide="1")
        case Root(body, index):
            return _element("rad", _part("deg", index), _part("e", body))
        case Script(base, sub, ()) if has_limits(node):
            return _element("limLow", _part("e", base), _part("lim", sub))
        case Script(base, sub, (Atom("∗"),)):  # which LibreOffice would shrink to a dot
            return _script(Script(base, sub)) + _atom(Atom("*", "ordinary"))
        case Script():
            return _script(with_primes_in_line(node))
        case Fenced(left, body, right) if not node.grows:
            return _row((Atom(left, "open"), *body, Atom(right, "close")))
        case Fenced(left, body, right):
            return _element("d", _part("e", body), begChr=left, endChr=right)
        case Accent("\u0305", body):
            return _element("bar", _part("e", body), pos="top")
        case Accent(mark, body):
            return _element("acc", _part("e", body), chr=mark)
        case Matrix(rows):
            return _element("m", *(_element("mr", *(_part("e", cell) for cell in row)) for row in rows))
        case Boxed(body):
            # Underlined twice, since LibreOffice drops a box.
            return _element("bar", _element("e", _element("bar", _part("e", body), pos="bot")), pos="bot")


def _script(script: Script) -> str:
    scripts = {tag: row for tag, row in (("sub", script.sub), ("sup", script.sup)) if row}
    parts = (_part(tag, row) for tag, row in {"e": script.base, **scripts}.items())
    return _element("s" + "".join(map(str.title, scripts)), *parts) if scripts else _row(script.base)


def _atom(atom: Atom) -> str:
    if atom.kind == "variable" or (atom.kind == "number" and "," not in atom.text):
        style = ""
    elif atom.kind in ("binary", "relation"):
        style = '<m:rPr><m:sty m:val="p"/></m:rPr>'
    else:
        bold = "<w:b/>" if atom.kind == "bold" else ""
        style = f"<m:rPr><m:nor/></m:rPr><w:rPr>{_FONT}{bold}</w:rPr>"
    text = atom.text + SPACE * (atom.kind == "comma")
    return f'<m:r>{style}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'
