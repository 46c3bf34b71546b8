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

TOPICS = tuple(module.name for module in iter_modules(__path__))


def __getattr__(name: str) -> ModuleType:
    if name not in TOPICS:
        raise AttributeError(f"tlsym.theory has no topic {name!r}; it has {', '.join(TOPICS)}")
    return import_module(f"{__name__}.{name}")


def __dir__() -> list[str]:
    return [*TOPICS, "catalogue"]


def catalogue() -> dict[str, Recipe]:
    """Every derivation by its name, such as ``long_line.abcd``, lesson by lesson. None is worked out yet."""
    recipes = [
        recipe
        for topic in map(__getattr__, TOPICS)
        for recipe in vars(topic).values()
        if isinstance(recipe, Recipe) and recipe.__module__ == topic.__name__
    ]
    return {recipe.name: recipe for recipe in sorted(recipes, key=lambda recipe: recipe.lesson)}
