"""LaTeX and Unicode brought to one spelling, remembering where each character came from."""

import re
import unicodedata
from dataclasses import dataclass

from tlsym.errors import InputError

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "eta": "η", "theta": "θ",
    "lambda": "λ", "mu": "µ", "nu": "ν", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ",
    "psi": "ψ", "omega": "ω", "Gamma": "Γ", "Delta": "Δ", "Lambda": "Λ", "Phi": "Φ", "Psi": "Ψ",
}  # fmt: skip
FRACTION, WIDE_GAP, ROW_END = "⁄", "\u2003", "⏎"

_LETTERS = GREEK | {
    "varepsilon": "ε", "vartheta": "θ", "varphi": "φ", "upmu": "µ", "micro": "µ", "ell": "l", "jmath": "j",
    "partial": "∂",
}  # fmt: skip
_COMMANDS = {
    "Omega": "Ω", "ohm": "Ω", "mho": "℧", "times": "×", "cdot": "·", "div": "÷", "ast": "*", "star": "*",
    "pm": "±", "mp": "∓", "approx": "≈", "simeq": "≈", "cong": "≈", "equiv": "=", "triangleq": "=",
    "coloneqq": "=", "angle": "∠", "measuredangle": "∠", "phase": "∠", "circ": "°", "degree": "°",
    "textdegree": "°", "prime": "'", "dots": "…", "ldots": "…", "cdots": "…", "dotsb": "…", "sqrt": "√",
    "frac": FRACTION, "dfrac": FRACTION, "tfrac": FRACTION, "cfrac": FRACTION, "vert": "|", "lvert": "|",
    "rvert": "|", "mid": "|", "|": "|", "{": "(", "}": ")", "lbrace": "(", "rbrace": ")", "cr": ROW_END,
    "lbrack": "[", "rbrack": "]", "%": "%",
    "quad": WIDE_GAP, "qquad": WIDE_GAP, "\\": ROW_END, "Re": " Re ", "Im": " Im ", "infty": "∞",
    "therefore": "⇒", "Rightarrow": "⇒", "implies": "⇒", "Longrightarrow": "⇒", "iff": "⇒",
    "Leftrightarrow": "⇒", "to": "→", "rightarrow": "→", "longrightarrow": "→", "int": "∫", "sum": "∑", "_": "_",
    **dict.fromkeys([",", ";", ":", " ", ">", "space", "thinspace", "enspace"], " "),
    **dict.fromkeys(["!", "(", ")", "[", "]", "displaystyle", "textstyle", "nonumber", "notag"], ""),
    **dict.fromkeys(["limits", "rm", "bf", "it"], ""),
    **{name: f" {name} " for name in ["exp", "ln", "log", "arg", "det", "lim", "arcsin", "arccos", "arctan"]},
    **{name: f" {name} " for name in ["sin", "cos", "tan", "cot", "sec", "csc"]},
    **{name: f" {name} " for name in ["sinh", "cosh", "tanh", "coth", "sech", "csch"]},
}  # fmt: skip
_CHARACTERS = {
    **dict.fromkeys("−–—‐‑‒", "-"), **dict.fromkeys("⋅∙•", "·"), **dict.fromkeys("✕⨯", "×"),
    **dict.fromkeys("′’‘´ʹ", "'"), **dict.fromkeys('″”"', "''"), **dict.fromkeys("º˚∘", "°"),
    **dict.fromkeys("∡∟⦟@<", "∠"), **dict.fromkeys("≃≅", "≈"), **dict.fromkeys("∴⟹⇔", "⇒"),
    **dict.fromkeys("≡≔≜", "="), **dict.fromkeys("⋯…", "…"), **dict.fromkeys("∕⁄", "/"),
    **dict.fromkeys("µμ", "µ"), **dict.fromkeys("$\u200b\u200c\u200d\u2060\u2061\u2062\ufeff\xad¯‾", ""),
    "~": " ", "∗": "*", "∆": "Δ", "Σ": "∑", "∣": "|", "Ʊ": "℧", "∛": "√[3]", "∜": "√[4]", "\u2003": " ",
}  # fmt: skip
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿ", "0123456789+-()n")
_DRESS = (
    r"text(?:rm|bf|it|normal)?|math(?:rm|bf|it|sf|cal|normal)|operatorname|boldsymbol|bm|mbox|boxed"
    r"|bar|overline|vec|hat|tilde|widetilde|underline|underbrace|overbrace|si|unit|num"
)
_PIECE = re.compile(
    rf"""(?P<angle>(?:\\[bB]ig)?/\s*(?:\\!\s*)*(?=\\underline)|/_|(?<=\\underline\{{)\s*[/|]
        | (?<=\\underline\{{)(?:\\[bB]ig/))
    | (?P<degree>\^\s*(?:\\circ|°|o\b|\{{\s*(?:\\circ|°|o)\s*\}}))
    | (?P<primes>\^\s*(?:\\prime|\{{(?:\s*\\prime|\s*')+\s*\}}))
    | (?P<nothing>\\(?:left|right|[bB]igg?[lr]?)(?![a-zA-Z])\.?|\\(?:tag\*?|label|hspace)\{{[^{{}}]*\}}|\{{\}}
        | (?<=[VI]\()\s*x\s*=
        | \\(?:begin|end)\{{(?:aligned|align|equation|gather|gathered|split|eqnarray|multline|displaymath)\*?\}})
    | \\begin\{{(?P<matrix>[bpBv]?matrix|smallmatrix|array\}}\s*\{{(?:[lcr|\ ]*|\*\{{\d+\}}\{{?[lcr]\}}?))\}}
    | \\end\{{(?P<matrix_end>[bpBv]?matrix|smallmatrix|array)\}}
    | (?P<row_end>\\\\\*?\[\s*-?[\d.]+\s*[a-z]{{2}}\s*\])
    | (?P<label>\\text\{{\ (?=[AVSHFW]\}}))
    | (?P<dress>\\(?:{_DRESS})(?![a-zA-Z])\s*\{{?|(?<![_^])\{{\\(?:rm|bf|it)\b
        | (?<![_^])(?<![_^]\ )\{{(?=\s*\\?[A-Za-z]+\s*\}}\s*[_^']
            | \s*\{{?\s*\\(?:sin|cos|tan|cot)h?\s*\}}?\s*(?:\^\s*(?:\{{[^{{}}]*\}}|\d)\s*)?\}}))
    | \\[dt]?frac\s*(?P<digits>\d\s*\d)
    | \\(?P<command>[a-zA-Z]+|.)(?P<after>\s*)
    | (?P<raised>[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿ]+) | (?P<lowered>[₀-₉ₐ-ₜᵣᵢ]+)
    | (?P<sign>\.\.\.+|·\s?·\s?·|\.\ \.\ \.|\*\*|==?>|->|~=|:=|==|\+/-|\{{[,.]\}})
    | (?P<character>.)""",
    re.VERBOSE | re.DOTALL,
)
_FIGURE_END, _DEGREES = re.compile(r"[\d}](?:\s|\\[,;! ])*$"), re.compile(r"\s*-?[\d.]+\s*(?:\^|°)")
_SIGNS = {"**": "^", "=>": "⇒", "==>": "⇒", "->": "→", "~=": "≈", ":=": "=", "==": "=", "+/-": "±"}
_STANDING_FOR = {
    "angle": "∠",
    "degree": "°",
    "matrix": "⟦",
    "matrix_end": "⟧",
    "label": WIDE_GAP,
    "row_end": ROW_END,
}
_SIGNS |= {"{,}": ",", "{.}": "."}


class Unreadable(InputError):
    """Text that is not in the notation; `position` counts the characters before the fault."""

    def __init__(self, message: str, position: int = 0) -> None:
        super().__init__(message)
        self.position = position

    @property
    def sentence(self) -> str:
        return self.message + "." * (self.message[-1] not in ".?")


@dataclass(frozen=True)
class Spelt:
    """Text in the one spelling, and the position in the original of each character and of its end."""

    text: str
    origins: tuple[int, ...]


def respell(text: str) -> Spelt:
    r"""The text without LaTeX, and with one character for each sign.

    >>> respell(r"4 \times 10⁻⁶ \angle 90^\circ\ \text{S}").text
    '4 × 10^{-6} ∠ 90° S'
    """
    pieces = _pieces(text)
    origins = [position for piece, position in pieces for _ in piece]
    return Spelt("".join(piece for piece, _ in pieces), (*origins, len(text)))


def _pieces(text: str) -> list[tuple[str, int]]:
    """Each piece respelt, with its position; braces that only dress what they hold are dropped."""
    pieces: list[tuple[str, int]] = []
    braces: list[tuple[int, str]] = []  # the piece that opens each, and what will close it
    for match in _PIECE.finditer(text):
        if match["command"] == "over" and braces:
            opener, closer = braces.pop()
            pieces[opener] = pieces[opener][0] + "(", pieces[opener][1]
            piece = ")/("
            braces.append((opener, ")" + closer))
        else:
            piece = "∠" if _is_bare_angle(match) else _respelt(match)
        if piece == "{" or ((match["dress"] or match["label"]) and "{" in match[0]):
            braces.append((len(pieces), "}" * (piece == "{")))
        pieces.append((braces.pop()[1] if piece == "}" and braces else piece, match.start()))
    if unclosed := [opener for opener, closer in braces if "}" not in closer]:
        raise Unreadable("this '{' is never closed", pieces[unclosed[-1]][1])
    return pieces


def _is_bare_angle(match: re.Match[str]) -> bool:
    """Whether degrees are underlined after a number, with no stroke before them."""
    is_after_figure = match[0].startswith(r"\underline") and _FIGURE_END.search(match.string[: match.start()])
    return bool(is_after_figure and _DEGREES.match(match.string, match.end()))


def _respelt(match: re.Match[str]) -> str:
    if command := match["command"]:
        if command in _LETTERS:
            return _LETTERS[command]  # the space after a letter's name only ends the name
        if command not in _COMMANDS:
            raise Unreadable(f"the command \\{command[:30]} is not known", match.start())
        return _COMMANDS[command] + match["after"][:1]
    piece = match[0]
    match match.lastgroup:
        case "character":
            return _character(piece)
        case "matrix" if match["matrix"] == "vmatrix":
            return " det ⟦"
        case "primes":
            return "'" * (piece.count("prime") + piece.count("'"))
        case "raised":
            return f"^{{{piece.translate(_RAISED)}}}"
        case "lowered":
            return f"_{{{unicodedata.normalize('NFKC', piece)}}}"
        case "digits":
            return f"{FRACTION}{{{match['digits'][0]}}}{{{piece[-1]}}}"
        case "sign":
            return _SIGNS.get(piece, "…")
    return _STANDING_FOR.get(match.lastgroup or "", "")


def _character(character: str) -> str:
    if character in _CHARACTERS:
        return _CHARACTERS[character]
    if character.isspace():
        return " "
    plain = unicodedata.normalize("NFKD", character)
    if FRACTION in plain:  # ½ and its kind
        return FRACTION + "".join(f"{{{part}}}" for part in plain.split(FRACTION))
    bare = re.sub("[\u0304\u0305\u0332\u20d7]", "", plain)  # overbars, underlines and arrows
    return "".join(_CHARACTERS.get(each, each) for each in unicodedata.normalize("NFC", bare))
