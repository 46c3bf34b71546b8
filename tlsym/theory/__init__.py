"""The course's theory, one module to a topic. Call a derivation to work it out.

>>> from tlsym.printing import unicode
>>> from tlsym.symbols import B
>>> from tlsym.theory import long_line
>>> unicode(long_line.abcd()[B])
'Z_c sinh γl'
"""

from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType

from tlsym.derivation import Recipe
from tlsym.errors import InputError, did_you_mean

TOPICS = tuple(module.name for module in iter_modules(__path__))
_BY_RESULT = {
    "abcd": "long_line.abcd", "f1": "equivalents.factors", "f2": "equivalents.factors",
    "gamma": "telegrapher.wave_equation", "zc": "telegrapher.characteristic_impedance",
    "sil": "lossless.surge_impedance_loading", "ferranti": "lossless.no_load", "p_max": "power_flow.maximum",
    "equivalent_pi": "equivalents.pi", "equivalent_t": "equivalents.t",
}  # fmt: skip


def __getattr__(name: str) -> ModuleType:
    if name not in TOPICS:
        raise AttributeError(f"tlsym.theory has no topic {name!r}; it has {', '.join(TOPICS)}")
    return import_module(f"{__name__}.{name}")


def __dir__() -> list[str]:
    return [*TOPICS, "catalogue", "named"]


def catalogue() -> dict[str, Recipe]:
    """Every derivation by its name, such as ``long_line.abcd``, lesson by lesson. None is worked out yet."""
    recipes = [
        recipe
        for topic in map(__getattr__, TOPICS)
        for recipe in vars(topic).values()
        if isinstance(recipe, Recipe) and recipe.__module__ == topic.__name__
    ]
    return {recipe.name: recipe for recipe in sorted(recipes, key=lambda recipe: recipe.lesson)}


def named(name: str) -> list[Recipe]:
    """The derivations that a name picks: a full name, its last part, a well-known result, or a whole topic.

    >>> named("F2"), named("nominal-t")
    ([<equivalents.factors(): The correction factors>], [<medium_line.nominal_t(): The nominal T>])
    """
    every = catalogue()
    typed = name.strip().lower().replace("-", "_").replace(" ", "_")
    typed = _BY_RESULT.get(typed, typed)
    if found := [recipe for key, recipe in every.items() if typed in (key.lower(), key.partition(".")[0])]:
        return found
    found = [recipe for key, recipe in every.items() if typed == key.partition(".")[2].lower()]
    if len(found) > 1:
        raise InputError(
            f"{name!r} may be {' or '.join(recipe.name for recipe in found)}; give the full name."
        )
    if not found:
        hint = did_you_mean(typed, [*every, *_BY_RESULT]).removeprefix(".") or "; 'tlsym derive' lists them."
        raise InputError(f"there is no derivation {name[:60]!r}{hint}")
    return found
