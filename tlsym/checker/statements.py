"""A working cut into its statements, without its prose, comments and equation numbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from tlsym.notation.grammar import MAX_LENGTH
from tlsym.notation.spelling import GREEK, LAYOUTS, Unreadable
from tlsym.notation.units import match_unit
from tlsym.notation.words import FUNCTIONS

_ENVIRONMENT = rf"(?:{LAYOUTS}|alignat|[bpBvV]?matrix)\*?"
_OPENER = re.compile(rf"\$\$|(?<!\\)\\\[|\\begin\{{{_ENVIRONMENT}\}}")
_COMMENT = re.compile(
    r"^[ \t]*#.*|[ \t]#[ \t].*|[ \t]//[ \t][A-Za-z]{3}.*"
    r"|(?<=[^\d\s])[ \t]%[ \t][A-Za-z]{2}[^=≈\n]{0,200}$|^[ \t]*(?:```|~~~).*",
    re.MULTILINE,
)
_TEX_COMMENT = re.compile(r"(?<!\\)%.*")
_HTML_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_LEAD_IN = re.compile(
    r"""\s*(?:[•>]\s+|\(\d{1,2}\)\s+(?=[^\s=(+*/×·-])|\d{1,2}[.)]\s+(?=[^\s=+*/×·-])
        | \(?(?:[a-h]|i{1,3}|iv)\)\s+)?
    (?:(?:therefore|hence|thus|so|then|let|now|also|and|or|but|given|where|i\.e\.)\b[,:]?\s)?
    (?:\\?%\s*(?=V_?R|V\.R|(?:\\\w+\{\s*)?(?:Reg|VR|eff)|η|\\eta))?""",
    re.VERBOSE | re.IGNORECASE,
)
_BULLET = re.compile(r"\s*(?:[-*+]|\\item)\s+")
_REMARK = (
    r"per[ -]phase|per[ ]unit[ ]length|line[ -]to[ -](?:line|neutral)|to[ ]neutral|L-?[LN]"
    r"|(?:lagg?|lead)(?:ing)?|ans\.?|QED"
)
_EQ = r"[Ee]qn?\.?\s?"
_NUMERAL = r"(?:\d{1,2}(?:[.-]\d{1,3}){0,3}[a-z]?|i{1,3}|iv|vi{0,3})"
_NUMBER = rf"(?:(?:\\left)?\(\s?(?:{_EQ})?{_NUMERAL}\s?(?:\\right)?\)|\[\d\d?\]|{_EQ}\(?{_NUMERAL}\)?)"
_SPACE = r"(?:[\s~]|\\[,;: ])"
#: What leads from an equation to its number; dots do so unless they end a series.
_LEADER = rf"""(?: (?<![-+=×*/·\s])(?:\s{{2}}|\t|{_SPACE}{{3}})
    | \\(?:q?quad|hfill|eqno|to|(?:long)?rightarrow)\b | \\hspace\{{[^{{}}]*\}}
    | -{{1,60}}> | -- | → | (?<![-+])(?<![-+]\ )(?<![.…])(?:\.{{3}}|…|\\[lc]?dots[a-z]?) | \\text\{{\s{{2,60}}\}} )"""
_TAIL = re.compile(
    rf"""(?: {_LEADER}(?:{_SPACE}|[.…>-]|\\[lc]?dots[a-z]?|\\q?quad|\\text\{{\s*\}}){{0,60}}+
          (?:\\text\{{\s*{_NUMBER}\s*\}}|{_NUMBER})
        | \s\(\d+(?:\.\d+){{2,}}\) | (?<=[A-Za-z_}}]_[A-Za-z])\s{_NUMBER}
        | \s\(?(?i:{_REMARK})\)?
        | (?:(?<=kV)|(?<=kV\}}))_(?:L[LN]|\{{L[LN]\}}|\{{\\[a-z]+\{{L[LN]\}}\}})
        | (?<![.\\])(?<!\.\ )[.,;] | ✓ )
    (?=(?:\s|[$}}]|\\\]|\\\)|\\end\{{\w+\*?\}}){{0,60}}+$|\s{{0,60}}+\\\\)""",
    re.VERBOSE,
)
_LONE_FACTOR = re.compile(r"[=≈]\s*\([-−]?[\d.]+\)$")
_ASIDE = re.compile(
    r"""^(?:[\s$&]|\\[\[(]|\\begin\{\w+\*?\})*+
      (?P<before>\\(?:text\w*|mbox)\{[A-Za-z ,.:]+\})(?!\s*(?:[=≈_^'(&]|\\approx))
    | (?<![-+=_^{/×*\s])(?:\s|\\[,; ]|\\q?quad|&)*+
      (?P<after>\(?\\(?:text\w*|mbox)\{[A-Za-z ,.:()'-]+\}\)?|(?<=\s)\([A-Za-z ,'-]+\))
      (?=(?:\s|[$.]|\\[\])]|\\end\{\w+\*?\})*+$|\s*\\\\)""",
    re.VERBOSE,
)
_GROUP = r"\{(?:[^{}]|" * 6 + "[^{}]" + r")*+\}" * 6
_BRACE_LABEL = re.compile(rf"(\\(?:under|over)brace\s*{_GROUP}\s*)([_^]\s*(?:{_GROUP}|\w))")
_RELATION = re.compile(r"[=≈]|\\approx|\\simeq")
_MATHS_WORDS = re.compile(
    rf"(?i:{'|'.join([*FUNCTIONS, *GREEK])}|deg|rad|per|ohms?|mhos?|miles?|mi|[kcm]m|ft|pu|pf|j\w*|d[xt])"
    r"|[VIZYPQSX][srco]|[zyl]+"
)
_MARKUP = {  # tables, links and tags; and commands that set options
    ".md": re.compile(r"\s*(?:\|\s.*\s\|\s*$|<\w|!?\[.*\]\()"),
    ".tex": re.compile(
        r"\s*\\(?:usepackage|documentclass|include|(?:re)?newcommand|def|set|begin\{(?!\w*matrix|align|eq|gather"
        r"|split|multline|displaymath)|\w*section|caption|title|\w+setup|geometry)"
    ),
}


@dataclass(frozen=True)
class Statement:
    """A statement, with what is ignored turned to spaces, and where it starts (both counted from 1)."""

    text: str
    line: int
    source: str

    @property
    def sense(self) -> int:
        """1 if the statement ends by saying lagging, −1 for leading, and otherwise 0."""
        word = re.search(r"\b(lag|lead)[a-z]*\W*$", self.source[-40:], re.IGNORECASE)
        return 0 if not word else 1 if word[1].lower() == "lag" else -1

    @property
    def is_line_to_line(self) -> bool:
        """Whether the statement ends by saying that its voltage is between lines."""
        return bool(
            re.search(r"(?:line[ -]to[ -]line|\bL-?L|kV\}?_\W*(?:[a-z]+\{)?LL)\W*$", self.source[-40:], re.I)
        )

    def place(self, position: int) -> str:
        """Where a position in the text lies, in words."""
        before = self.text[:position]
        column = f"column {position - before.rfind(chr(10))}"
        return f"line {self.line + before.count(chr(10))}, {column}" if "\n" in before else column


def statements(text: str, suffix: str = ".txt") -> Iterator[Statement]:
    """The statements of a working; the suffix of a Markdown or LaTeX file says that it holds prose too."""
    suffix = suffix.lower().replace(".markdown", ".md")
    text, has_prose = _blanked(_COMMENT, text), suffix in _MARKUP
    if has_prose:
        text = _blanked(_TEX_COMMENT if suffix == ".tex" else _HTML_COMMENT, text)
    for line, source in _sources(text, has_prose):
        if not source.strip() or (has_prose and not _RELATION.search(source)):
            continue
        bare = _blanked(_BULLET, source, start=True) if has_prose else source
        bare = _blanked(_LEAD_IN, bare.replace("`", " "), start=True)
        is_short = len(bare) <= MAX_LENGTH  # a longer one will be refused
        if is_short:
            bare = _without_tail(_without_tail(_without_asides(_without_tail(bare))))
        is_prose = has_prose and _is_prose(bare[:MAX_LENGTH], suffix)
        if bare.strip("$ \t\n\xa0") and not is_prose:
            yield Statement(bare.rstrip(), line, source.strip())


def _blanked(pattern: re.Pattern[str], text: str, start: bool = False) -> str:
    """The text with spaces for each match, or for one at its start, so that every column stays where it was."""
    if start:
        match = pattern.match(text)
        return re.sub(".", " ", match[0]) + text[match.end() :] if match else text
    return pattern.sub(lambda match: re.sub(".", " ", match[0]), text)


def _without_tail(text: str) -> str:
    """The text with spaces for an equation number or a closing remark; the (3) of `= (2)  (3)` is a factor."""

    def blank(match: re.Match[str]) -> str:
        is_factor = re.fullmatch(r"\s+\([\d.]+\)", match[0]) and _LONE_FACTOR.search(text, 0, match.start())
        return match[0] if is_factor else re.sub(".", " ", match[0])

    return _TAIL.sub(blank, text)


def _without_asides(text: str) -> str:
    """The text with spaces for words of explanation before or after it; a unit or a function is not one."""

    def blank(match: re.Match[str]) -> str:
        aside = match[match.lastgroup or 0]
        words = re.findall(r"(?<![\\\w])[A-Za-z]+", aside)
        is_english = any(
            re.fullmatch("[A-Za-z][a-z]+|K[CV]L", word) and not _MATHS_WORDS.fullmatch(word) for word in words
        )
        is_aside = (is_english or words == ["i", "e"]) and not _is_unit(words)
        return match[0].removesuffix(aside) + " " * len(aside) if is_aside else match[0]

    return _ASIDE.sub(blank, _BRACE_LABEL.sub(lambda match: match[1] + " " * len(match[2]), text))


def _is_unit(words: list[str]) -> bool:
    try:
        is_remark = re.match(_REMARK, text := " ".join(words))
        return not is_remark and match_unit(text, 0, among_symbols=True) is not None
    except Unreadable:
        return True


def _sources(text: str, has_prose: bool) -> Iterator[tuple[int, str]]:
    """Each line with its number, a block of display mathematics counting as one."""
    at, line = 0, 1
    while at < len(text):
        start, end = at, _line_end(text, at)
        while (opener := _OPENER.search(text, start, end)) and (start := _block_end(text, opener)):
            if has_prose and not opener[0].endswith("matrix}"):
                indent = text[max(opener.start() - 200, 0) : opener.start()].rpartition("\n")[2]
                yield (
                    line + text.count("\n", at, opener.start()),
                    " " * len(indent) + text[opener.start() : start],
                )
                line, at = line + text.count("\n", at, start), start
            end = end if start <= end else _line_end(text, start)
        yield line, text[at:end]
        line, at = line + text.count("\n", at, end) + 1, end + 1


def _line_end(text: str, start: int) -> int:
    return len(text) if (end := text.find("\n", start)) < 0 else end


def _block_end(text: str, opener: re.Match[str]) -> int:
    """Where the block ends; 0 if it is not closed within the length of a statement."""
    closer = opener[0].replace("begin", "end").replace("[", "]")
    found = text.find(closer, opener.end(), opener.end() + MAX_LENGTH)
    return found + len(closer) if found >= 0 else 0


def _is_prose(text: str, suffix: str) -> bool:
    """Whether a line of a document is anything but an equation."""
    if not re.search(r"\w", text) or _MARKUP[suffix].match(text):
        return True
    if _OPENER.match(text.lstrip()):
        return False
    outside, inline = re.subn(r"\$[^$]*\$|\\\(.*?\\\)", " ", text)
    if inline:
        return bool(re.search(r"[^\W\d_]", re.sub(r"\b(?:and|k?[VA]|Ω|km)\b", "", outside)))
    words = re.findall(r"(?<![\\\w{])[A-Za-z][a-z]+(?![\w(])", re.sub(r"\\text\w*\{[^{}]*\}", "", text))
    return sum(not _MATHS_WORDS.fullmatch(word) for word in words) > 1
