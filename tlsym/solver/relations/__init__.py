"""The relations among which the solver finds its route, topic by topic.

Each is one ``Relation``: a sentence, an equation taken from ``tlsym.theory``, and its lesson. A topic
is consulted only if the problem touches it, so that nothing else need be derived.
"""

from functools import lru_cache

from tlsym.solver.propagate import Network
from tlsym.solver.relation import parts_of
from tlsym.solver.relations import (
    circles,
    compensation,
    conductors,
    ends,
    line,
    networks,
    per_unit,
    performance,
    profile,
    rows,
    spacing,
    surges,
)
from tlsym.solver.setting import Setting

TOPICS = (
    line,
    networks,
    ends,
    rows,
    performance,
    circles,
    compensation,
    profile,
    conductors,
    spacing,
    surges,
    per_unit,
)


@lru_cache(maxsize=256)
def network_of(setting: Setting) -> Network:
    """All the relations that hold in a setting."""
    relations = [relation for topic in TOPICS for relation in topic.relations(setting)]
    variables = {variable for relation in relations for variable in relation.variables}
    phasors = sorted((variable for variable in variables if not variable.is_real), key=str)
    return Network([*relations, *(part for phasor in phasors for part in parts_of(phasor))])
