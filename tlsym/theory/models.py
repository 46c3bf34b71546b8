"""The models of a line, by the names that users give them."""

import re
from typing import NamedTuple

from tlsym.derivation import Recipe
from tlsym.errors import InputError, did_you_mean
from tlsym.theory import long_line, lossless, medium_line, short_line


class Model(NamedTuple):
    """What a model is called in a sentence, and the derivation of its A, B, C and D."""

    words: str
    abcd: Recipe


MODELS = {
    "short": Model("the short line", short_line.abcd),
    "end_condenser": Model("the end condenser", medium_line.end_condenser),
    "nominal_pi": Model("the nominal π", medium_line.nominal_pi),
    "nominal_t": Model("the nominal T", medium_line.nominal_t),
    "lossless": Model("the lossless line", lossless.abcd),
    "exact": Model("the exact line", long_line.abcd),
}


def model_name(text: str) -> str:
    """A model's own name, however it was typed.

    >>> model_name("Nominal π")
    'nominal_pi'
    """
    name = re.sub(r"[\s_-]+", "_", str(text).strip(" .").lower().replace("π", "pi")).removesuffix("_line")
    name = {"long": "exact", "pi": "nominal_pi", "t": "nominal_t"}.get(name, name)
    if name not in MODELS:
        raise InputError(
            f"the models are {', '.join(MODELS)}, and there is no {text!r}{did_you_mean(name, MODELS)}"
        )
    return name
