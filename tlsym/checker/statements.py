"""A working cut into its statements, without its prose, comments and equation numbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

_ENVIRONMENT = r"(?:aligned|align|equation|gathered|gather|split|eqnarray|multline|displaymath|[bpBv]?matrix)\*?"
_BLOCK = re.compile(
    rf"\$\$.{{0,5000}}?\$\$|(?<!\\)\\\[.{{0,5000}}?\\\]|\\begin\{{({_ENVIRONMENT})\}}.{{0,5000}}?\\end\{{\1\}}", re.DOTALL
)
_OPENER = re.compile(rf"\$\$|(?<!\\)\\\[|\\begin\{{{_ENVIRONMENT}\}}")
_COMMENT = re.compile(r"^[ \t]*#.*|[ \t]#[ \t].*|^[ \t]*(?:```|~~~).*", re.MULTILINE)
_TEX_COMMENT = re.compile(r"(?<!\\)%.*")
_HTML_COMMENT = re.compile(r"<!--.{0,5000}?-->", re.DOTALL)
_LEAD_IN = re.compile(
    r"""\s*(?:[•>]\s+|\(\d{1,2}\)\s+(?=[^\s=(+*/×·-])|\d{1,2}[.)]\s+(?=[^\s=+*/×·-])|\(?(?:[a-h]|i{1,3}|iv)\)\s+)?
    (?:(?:therefore|hence|thus|so|then|let|now|also|and|or|but|given|where|i\.e\.)\b[,:]?\s)?
    (?:\\?%\s*(?=V_?R|Reg|η|\\eta))?""",
    re.VERBOSE | re.IGNORECASE,
)
_BULLET = re.compile(r"\s*(?:[-*+]|\\item)\s+")
_REMARK = r"per[ -]phase|line[ -]to[ -](?:line|neutral)|lag(?:ging)?|lead(?:ing)?|ans(?:wer)?\.?|L-[LN]|Q\.?E\.?D\.?"
_NUMBER = r"\((?:[Ee]q\.?\s*)?(?:\d{1,2}(?:[.-]\d{1,3}){0,3}[a-z]?|i{1,3}|iv|vi{0,3})\)"
_TAIL = re.compile(
    rf"""(?: (?:\s{{2}}|\t|\\q?quad|\.{{3}}|…|-{{2}}|\\hfill)(?<!\+\ …)(?<!\+\ \.{{3}})[\s.…-]*(?:\\text\{{)?{_NUMBER}\}}?
        | \s\(\d+(?:\.\d+){{2,}}\) | (?<=[A-Za-z_}}]_[A-Za-z])\s{_NUMBER}
        | \s\(?(?i:{_REMARK})\)?
        | (?<![.\\])(?<!\.\ )[.,;] | ✓ )
    (?=(?:\s|\$|\\\]|\\\)|\\end\{{\w+\*?\}})*$|\s*\\\\)""",
    re.VERBOSE,
)
_WORDS = re.compile(r"\\text\w*\{\s*\(?(?:(?i:" + _REMARK + r")|therefore|hence|thus|so|then|let)\)?[,:]?\s*\}", re.IGNORECASE)
_RELATION = re.compile(r"[=≈]|\\approx|\\simeq")
_MATHS_WORDS = re.compile(
    r"(?i:(?:arc|a)?(?:sin|cos|tan|cot|sec|csc)h?|sqrt|exp|log|abs|arg|conj|deg|rad|per|and|ohms?|mhos?|miles?|lag"
    r"|gamma|alpha|beta|omega|lambda|theta|phi|delta|mu|pi|ln|re|im|mi|km|cm|mm|ft|in|pu|pf|zy|yz|zl|yl|j\w*|d[xt])"
)


@dataclass(frozen=True)
class Statement:
    """A statement, with what is ignored turned to spaces, and where it starts (both counted from 1)."""

    text: str
    line: int
    source: str

    def place(self, position: int) -> str:
        """Where a position in the text lies, in words."""
        before = self.text[:position]
        column = f"column {position - before.rfind(chr(10))}"
        return f"line {self.line + before.count(chr(10))}, {column}" if "\n" in before else column


def statements(text: str, suffix: str = ".txt") -> Iterator[Statement]:
    """The statements of a working; the suffix of a Markdown or LaTeX file says that it holds prose too."""
    suffix = suffix.lower().replace(".markdown", ".md")
    text = _blanked(_COMMENT, text)
    text = _blanked({".tex": _TEX_COMMENT, ".md": _HTML_COMMENT}[suffix], text) if suffix in (".tex", ".md") else text
    for line, source in _sources(text, suffix in (".md", ".tex")):
        bare = _blanked(_BULLET, source, start=True) if suffix in (".md", ".tex") else source
        bare = _blanked(_LEAD_IN, bare.replace("`", " "), start=True)
        if len(bare) < 5000:
            bare = _blanked(_TAIL, _blanked(_TAIL, _blanked(_WORDS, bare)))
        is_prose = suffix in (".md", ".tex") and _is_prose(bare, suffix)
        if bare.strip("$ \t\n\xa0") and not is_prose:
            yield Statement(bare.rstrip(), line, source.strip())


def _blanked(pattern: re.Pattern[str], text: str, start: bool = False) -> str:
    """The text with spaces for each match, or for one at its start, so that every column stays where it was."""
    if start:
        match = pattern.match(text)
        return re.sub(".", " ", match[0]) + text[match.end() :] if match else text
    return pattern.sub(lambda match: re.sub(".", " ", match[0]), text)


def _sources(text: str, has_prose: bool) -> Iterator[tuple[int, str]]:
    """Each line with its number, a block of display mathematics counting as one."""
    at, line = 0, 1
    while at < len(text):
        end = _line_end(text, at)
        start = at
        while (opener := _OPENER.search(text, start, end)) and (block := _BLOCK.match(text, opener.start())):
            if has_prose and not opener[0].endswith("matrix}"):
                yield line + text.count("\n", at, block.start()), _in_place(text, block)
                line, at = line + text.count("\n", at, block.end()), block.end()
            start, end = block.end(), max(end, _line_end(text, block.end()))
        yield line, text[at:end]
        line, at = line + text.count("\n", at, end) + 1, end + 1


def _line_end(text: str, start: int) -> int:
    return len(text) if (end := text.find("\n", start)) < 0 else end


def _in_place(text: str, block: re.Match[str]) -> str:
    return " " * min(block.start() - text.rfind("\n", 0, block.start()) - 1, 200) + block[0]


def _is_prose(text: str, suffix: str) -> bool:
    """Whether a line of a document is anything but an equation."""
    if not _RELATION.search(text) or not re.search(r"\w", text) or (re.match(r"\s*\|.*\|\s*$", text) and " | " in text):
        return True
    if _OPENER.match(text.lstrip()):
        return False
    outside, inline = re.subn(r"\$[^$]*\$|\\\(.*?\\\)", " ", text)
    if inline:
        return bool(re.search(r"[^\W\d_]", re.sub(r"\b(?:and|k?[VA]|Ω|km)\b", "", outside)))
    if suffix == ".tex" and re.match(r"\s*\\(?:usepackage|documentclass|include|(?:re)?newcommand|def|set|begin\{(?!\w*matrix)|\w*section|caption|title|\w+setup|geometry)", text):
        return True
    words = re.findall(r"(?<![\\\w{])[A-Za-z][a-z]+(?![\w(])", re.sub(r"\\text\w*\{[^{}]*\}", "", text))
    words = [word for word in words if not _MATHS_WORDS.fullmatch(word) and not re.fullmatch("[VIZYPQSX][srco]", word)]
    return len(words) > 1 or bool(re.match(r"\s*(?:<\w|!?\[.*\]\()", text))
