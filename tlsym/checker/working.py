"""What a working has established so far: its data, definitions, worked figures and slips."""

from collections import deque
from dataclasses import dataclass, field, replace

from tlsym.checker import course
from tlsym.checker.algebra import ZERO, isolated, key, times
from tlsym.checker.compare import Link, agrees
from tlsym.checker.course import Route
from tlsym.checker.digits import as_operand, figures, is_literal
from tlsym.checker.dimensions import Custom, Dimensions, Unlike, in_words
from tlsym.checker.world import CONSTANTS, Beyond, World
from tlsym.notation.tree import Figure, J, Name, Tree, is_a, names, node, walk

MAX_DEFINITION_DEPTH, _MAX_WORKED, _RECENT = 150, 200, 6
_LOSSES = {*"zyZYrgRG"}
_LEAKAGE = {"g", "G", "y", "Y"}
_SHUNT = {"b", course.CAPACITANCE, course.TOTAL_C, course.SUSCEPTANCE}


@dataclass
class Working:
    """The state in which the next line is judged."""

    model: str
    phases: int = 3  #: whether a power is that of one phase or of three, as the working last used it
    definitions: dict[str, Tree] = field(default_factory=dict)
    data: dict[str, tuple[Tree, Tree]] = field(default_factory=dict)
    habits: dict[str, str] = field(default_factory=dict)  #: the sense in which a letter was last given
    custom: Custom = field(default_factory=Custom)
    worked: dict[str, Tree] = field(default_factory=dict)  #: figures that were worked out, and hold
    misworked: dict[str, Tree] = field(default_factory=dict)  #: and those that do not
    truths: deque[Link] = field(default_factory=lambda: deque(maxlen=_RECENT))
    errors: deque[Link] = field(default_factory=lambda: deque(maxlen=_RECENT))
    given_figures: set[Figure] = field(default_factory=set)
    worked_figures: set[Figure] = field(default_factory=set)
    _worlds: dict[tuple[str, bool, int], World] = field(default_factory=dict)
    _depths: dict[str, int] = field(default_factory=dict)
    _mentioned: set[str] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.dimensions = Dimensions(self.world(with_data=False))

    def world(self, *, with_data: bool, model: str = "") -> World:
        index = (model or self.model, with_data and bool(self.data), self.phases)
        if index not in self._worlds:
            self._worlds[index] = World(
                index[0], self.definitions, self._routes(index[0]) if index[1] else (), self.phases
            )
        return self._worlds[index]

    def _routes(self, model: str) -> list[Route]:
        routes = []
        for left, right in self.data.values():
            if model == "lossless" and key(left) in _LOSSES:
                right = times(J, node("im", right))
            unknowns = sorted(names(left) - CONSTANTS, key=lambda name: (name == "l", name))
            routes += course.routes_from(left, right, *unknowns, *names(right) & {"λ"})
        given = {route.name for route in routes}
        routes = [Route(route.name, route.tree, route.needs - self.definitions.keys()) for route in routes]
        return routes + [Route.to("g", ZERO)] * bool(given & _SHUNT and not given & _LEAKAGE)

    def is_new(self, name: str) -> bool:
        return name not in self.definitions and name not in CONSTANTS and name not in course.symbols()

    def operand(self, tree: Tree) -> Tree:
        return as_operand(tree, self.given_figures, self.worked_figures)

    def stated(self, link: Link) -> Link:
        """The link with the magnitudes and angles put in that were given on their own."""
        parts = {
            index: right for index, (left, right) in self.data.items() if is_a(left, "abs", "arg", "re", "im")
        }
        return link.believing(self.world(with_data=True), parts)

    def figures_for(self, link: Link) -> dict[str, Tree]:
        """The worked figures from which the link may have been worked, which leaves out its own."""
        own = key(link.left)
        return {index: figure for index, figure in self.worked.items() if index != own}

    def agrees_as_worked(self, world: World, link: Link) -> bool:
        """Whether the link holds for the exact values, or for the rounded figures of earlier lines."""
        if agrees(world, link):
            return True
        figures = self.figures_for(link)
        attempts = (each.believing(world, figures) for each in self.rewritings(world, link) if figures)
        return any(attempt != link and agrees(world, attempt) for attempt in attempts)

    def rewritings(self, world: World, link: Link) -> list[Link]:
        """The link, and the same with its left side reached in the other ways that the course teaches."""
        ways = course.other_ways(self.model) if link.names & {"Z'", "Y'", *"ABCD"} else []
        lefts = [world.believing({key(name): way}, link.left, deep=False) for name, way in ways]
        return [link, *(replace(link, left=left) for left in lefts if left != link.left)]

    def unlike(self, link: Link) -> str:
        """In what way the dimensions of a link disagree, if they do."""
        try:
            for side in (link.left, link.right):
                self.dimensions.of(side)
        except Unlike as error:
            return f"the dimensions do not agree: {error}"
        left, right = map(self.dimensions.of_member, (link.left, link.right))
        if left is None or right is None or left == right:
            return ""
        return (
            f"the dimensions do not agree: the left side is {in_words(left)} and the right {in_words(right)}"
        )

    # What a line can add

    def check_depth(self, tree: Tree) -> int:
        """How deeply the tree is nested, through all the definitions that it rests on."""
        depth = _height(tree) + max((self._depths.get(name, 0) for name in names(tree)), default=0)
        if depth > MAX_DEFINITION_DEPTH:
            raise Beyond("it rests on too long a chain of definitions")
        return depth

    def mention(self, tree: Tree) -> None:
        self._mentioned |= names(tree)

    def define(self, name: str, tree: Tree) -> None:
        if name in self._mentioned:  # it has been sampled as an unknown
            self._worlds.clear()
            self.dimensions = Dimensions(self.world(with_data=False))
        self._depths[name] = self.check_depth(tree) + 2
        self.definitions[name] = tree
        self._note(tree)

    def give(self, left: Tree, right: Tree) -> None:
        """Take a datum. Of two end voltages given as plain numbers, V_R is the reference."""
        self.data[key(left)] = left, right
        if (
            "V_R" in self.data
            and "V_S" in self.data
            and is_plain(self.data["V_S"][1])
            and is_plain(self.data["V_R"][1])
        ):
            self.data["abs(V_S)"] = node("abs", Name("V_S")), self.data.pop("V_S")[1]
        self._worlds = {index: world for index, world in self._worlds.items() if not index[1]}
        self._note(right)

    def _note(self, value: Tree) -> None:
        self.custom.note(value)
        if is_literal(value):
            self.given_figures |= {figure for figure in figures(value) if type(figure) is Figure}

    def record(self, quantity: Tree, figure: Tree, holds: bool) -> None:
        """Remember the figure found for a quantity, and what that makes of the symbols in it."""
        self.worked_figures |= {Figure(each.digits, each.exponent) for each in figures(figure)}
        kept = self.worked if holds else self.misworked
        for index, value in self._implied(quantity, figure).items():
            self.misworked.pop(index, None)
            kept.pop(index, None)
            kept[index] = value
        while len(kept) > _MAX_WORKED:
            del kept[next(iter(kept))]

    def _implied(self, quantity: Tree, figure: Tree) -> dict[str, Tree]:
        implied = {key(quantity): figure}
        if quantity in (Name("Z"), Name("Y")):
            implied |= {key(quantity).lower(): node("div", figure, Name("l"))}
        if quantity == Name("A") and self.model != "end_condenser":
            implied |= {"D": figure}
        if len(symbols := names(quantity) - CONSTANTS - {"l"}) == 1 and is_a(quantity, "mul", "div"):
            (name,) = symbols
            implied |= {name: value} if (value := isolated(name, quantity, figure)) else {}
        return implied


def is_plain(value: Tree) -> bool:
    """Whether a value was written with neither j nor an angle."""
    return not any(part == J or is_a(part, "polar") for part in walk(value))


def _height(tree: Tree) -> int:
    return 1 + max(map(_height, getattr(tree, "args", ())), default=0)
