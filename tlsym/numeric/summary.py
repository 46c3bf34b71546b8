"""How numeric results show themselves."""

from collections.abc import Mapping
from typing import ClassVar

import numpy as np
from sympy import Symbol

from tlsym.documents.model import Document, Equation, Math
from tlsym.numeric.arguments import Numbers
from tlsym.printing import math, quantity
from tlsym.printing.prose import Shown


def _brief(numbers: Numbers, unit: str) -> Math:
    """A number, or the first and last of an array."""
    values = np.ravel(numbers)
    shown = [quantity(value, unit) for value in (values if len(values) <= 3 else values[[0, -1]])]
    in_latex, in_text = (r",\ ", ", ") if len(values) <= 3 else (r",\ \cdots,\ ", ", …, ")
    return Math(in_latex.join(item.latex for item in shown), in_text.join(item.text for item in shown))


class Summarised(Shown):
    """Shows the attributes named in ``_shown``, each in its unit."""

    _shown: ClassVar[Mapping[str, str]]

    def document(self) -> Document:
        rows = ((name, getattr(self, name), unit) for name, unit in self._shown.items())
        return Document(
            tuple(
                Equation(math(Symbol(name)), (_brief(value, unit),))
                for name, value, unit in rows
                if value is not None and not np.all(np.isnan(value))
            )
        )
