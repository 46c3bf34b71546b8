"""The words that books put after a value, such as "per phase" or "leading", and what each does to it."""

import re
from typing import Any, NamedTuple

from tlsym.errors import InputError
from tlsym.solver.names import VARIABLES, si_unit
from tlsym.solver.variables import BETWEEN_LINES
from tlsym.theory import terminals

_WORDS = {
    "": r"r\.?m\.?s\.?|total|(?:three|3)[- ]?(?:phase|ph|φ)|loop",
    "line": r"l-?l|line[- ]to[- ]line|line|between (?:lines|phases)|phase[- ]to[- ]phase",
    "neutral": r"l-?n|(?:(?:line|phase)[- ])?to[- ]neutral",
    "phase": r"(?:per |/ ?)?ph(?:ase)?",
    "conductor": r"(?:per |/ ?|each )(?:conductor|wire)",
    "lagging": r"lag(?:ging)?",
    "leading": r"lead(?:ing)?",
    "layer": r"(?:per|a|each) layer",
    "reactor": r"reactor",
    "capacitor": r"capacitor",
}
_LAST = re.compile(
    r"(?i)(?<=.)(?:[\s,(_]+|(?=/))(?:" + "|".join(f"({words})" for words in _WORDS.values()) + r")\)?\.?\s*$"
)
_ONLY_FOR = {
    "layer": "spiralling",
    "reactor": "X_comp",
    "capacitor": "X_comp",
    "lagging": "Q_R Q_S",
    "leading": "Q_R Q_S",
}
_SERIES = ("Ω", "Ω/m", "H", "H/m")
_SHUNT = ("S", "S/m", "F", "F/m")


class Restated(NamedTuple):
    """What a qualified value comes to in the usual terms, and the sentence that says so."""

    factor: float = 1.0
    why: str = ""


def split(raw: Any) -> tuple[Any, set[str]]:
    """The value's text without its closing words, and what those mean."""
    words: set[str] = set()
    while isinstance(raw, str) and len(raw) < 200 and (found := _LAST.search(raw)) and len(words) < 4:
        raw = raw[: found.start()]
        words.add(list(_WORDS)[(found.lastindex or 1) - 1])
    return raw, words - {""}


def respelt(raw: Any, key: str) -> Any:
    """The text with a few habits of print put into the notation: 33-kV, 20′, 12 ft 6 in, microhm."""
    if not isinstance(raw, str):
        return raw
    text = re.sub(r"(?<=\d)-(?=[kM][A-Za-z]|Hz|mi|ft)", " ", raw).replace("microhm", "µΩ")
    if si_unit(key) == "m":
        text = re.sub(r"""(?<=\d)\s*(?:''|["″”])""", " in", text)
        text = re.sub(r"(?<=\d)\s*['′’]", " ft ", text)
        text = re.sub(r"\b(ft|feet)\s+(?=\d)", r"\1 + ", text)
    return text


def voltage_key(key: str, words: set[str]) -> str:
    """The name of an end's voltage, once it is known whether it is between lines or to neutral."""
    if key.removesuffix("_phase") not in ("V_S", "V_R") or not words:
        return key
    return key.removesuffix("_phase") + "_phase" * ("line" not in words)


def restated(key: str, name: str, words: set[str], phases: int, is_bundled: bool) -> Restated:
    """How a value with these words after it must be scaled."""
    unit, is_per_phase = si_unit(key), bool(words & {"phase", "neutral"})
    if misplaced := [word for word in sorted(words) if key not in _ONLY_FOR.get(word, key).split()]:
        raise InputError(
            f"the word {misplaced[0]!r} belongs to {' or '.join(_ONLY_FOR[misplaced[0]].split())}; leave it out."
        )
    if "leading" in words:
        return Restated(-1, f"{name} leads, so it is negative.")
    if "conductor" in words and (is_bundled or unit not in _SERIES) and unit not in ("m", "m²"):
        raise InputError("'per conductor' leaves it unclear what the line has; give the value for a phase.")
    if phases == 1 and "conductor" in words and unit in _SERIES:
        return Restated(2, f"{name} is stated for one conductor, and the loop has two.")
    if phases == 1 and "neutral" in words and unit in _SHUNT:
        return Restated(1 / 2, f"{name} is stated to neutral, which is twice its value between the wires.")
    if phases == 3 and is_per_phase and unit in ("W", "var", "VA"):
        return Restated(3, f"{name} is stated per phase, and the total is three times that.")
    if phases == 3 and is_per_phase and VARIABLES[voltage_key(key, words)] in BETWEEN_LINES:
        root_3 = float(terminals.line_per_phase(phases))
        return Restated(root_3, f"{name} is stated to neutral, and between lines it is √3 times that.")
    return Restated()
