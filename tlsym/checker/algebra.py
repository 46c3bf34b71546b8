"""Rearranging trees."""

from collections.abc import Callable, Iterator, Mapping

from tlsym.notation.tree import ONE, Figure, J, Name, Node, Tree, children, is_a, names, node, product

Path = tuple[int, ...]
ZERO, TWO = Figure("0"), Figure("2")
_INVERSES = {"exp": "ln", "ln": "exp", "neg": "neg", "conj": "conj"}
_INVERSES |= {name + h: "a" + name + h for name in ("sin", "cos", "tan") for h in ("", "h")}


def rebuilt(tree: Tree, change: Callable[[Tree], Tree]) -> Tree:
    """The tree with each argument changed; the very same tree if none was."""
    old = children(tree)
    new = tuple(map(change, old))
    is_changed = any(a is not b for a, b in zip(old, new, strict=True))
    return Node(tree.op, new) if isinstance(tree, Node) and is_changed else tree


def tidied(tree: Tree) -> Tree:
    """The tree without its brackets, whose work is done, and with each power of e as an exponential."""
    match tree := rebuilt(tree, tidied):
        case Node("group", (body,)):
            return body
        case Node("pow", (Name(base), exponent)) if base == "e" or (base == "ε" and exponent != TWO):
            return node("exp", exponent)
    return tree


def substituted(tree: Tree, meanings: Mapping[str, Tree]) -> Tree:
    """The tree with names replaced."""
    if isinstance(tree, Name):
        return meanings.get(tree.text, tree)
    return rebuilt(tree, lambda part: substituted(part, meanings))


def renamed(tree: Tree, functions: Mapping[str, str]) -> Tree:
    """The tree with functions replaced."""
    tree = rebuilt(tree, lambda part: renamed(part, functions))
    return Node(functions.get(tree.op, tree.op), tree.args) if isinstance(tree, Node) else tree


def key(tree: Tree) -> str:
    """What a tree has in common with the same terms and factors in any order."""
    if isinstance(tree, Figure):
        return f"{tree.digits}e{tree.exponent}"
    if not isinstance(tree, Node):
        return tree.text if isinstance(tree, Name) else f"[{tree.scale}]"
    parts = list(map(key, tree.args))
    return f"{tree.op}({','.join(sorted(parts) if tree.op in ('add', 'mul') else parts)})"


def places(tree: Tree, path: Path = ()) -> Iterator[tuple[Path, Tree]]:
    """Each part of the tree, with the way to it."""
    yield path, tree
    for n, part in enumerate(children(tree)):
        yield from places(part, (*path, n))


def replaced(tree: Tree, path: Path, new: Tree) -> Tree:
    """The tree with something new in one place."""
    if not path or not isinstance(tree, Node):
        return new
    n, args = path[0], tree.args
    return Node(tree.op, (*args[:n], replaced(args[n], path[1:], new), *args[n + 1 :]))


def negated(tree: Tree) -> Tree:
    return children(tree)[0] if is_a(tree, "neg") else node("neg", tree)


def times(*factors: Tree) -> Tree:
    """A product, with no product inside it and no factor of 1."""
    flat = [each for factor in factors for each in (children(factor) if is_a(factor, "mul") else [factor])]
    return product([factor for factor in flat if factor != ONE])


def undone(tree: Node, n: int, result: Tree) -> Tree | None:
    """What one argument must be for the operation to give this result; None if it cannot be undone."""
    others = [*tree.args[:n], *tree.args[n + 1 :]]
    match tree.op, n:
        case "add", _:
            return node("add", result, *map(negated, others))
        case ("mul", _) | ("unit", 0):
            return node("div", result, product(others))
        case "div", 0:
            return node("mul", result, *others)
        case "div", 1:
            return node("div", *others, result)
        case "sqrt", 0:
            return node("pow", result, TWO)
        case "pow", 0:
            return node("root", result, *others)
        case "polar", 0:
            return node("polar", result, negated(*others))
        case "polar", 1:
            return node("div", node("ln", node("div", result, *others)), J)
    return node(_INVERSES[tree.op], result) if tree.op in _INVERSES else None


def isolated(name: str, left: Tree, right: Tree) -> Tree | None:
    """The equation solved for a name that stands in it once; otherwise None."""
    if name in names(right):
        left, right = right, left
    paths = [path for path, part in places(left) if part == Name(name)]
    if len(paths) != 1 or name in names(right):
        return None
    result: Tree | None = right
    for n in paths[0]:
        if result is None or not isinstance(left, Node):
            return None
        result = undone(left, n, result)
        left = left.args[n]
    return result
