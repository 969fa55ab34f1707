"""Exact search in permutation groups and graphs.

Points count from 0. A set or frozenset is a set, a tuple or list is a list, and they nest.

>>> square = Group([[1, 2, 3, 0], [2, 1, 0, 3]])
>>> stabiliser({0, 1}, within=square).order()
2
"""

from ._cluster import batch
from ._codes import Code, Isometries, Isometry
from ._ermine import VERSION
from ._forms import Canonical, CanonicalCode, CanonicalGraph, canonical, minimal
from ._group import Coset, Group
from ._limits import Interrupted, TimedOut
from ._matrices import CanonicalSubspace, MatrixGroup
from ._orbits import ColouringOrbit, Orbit, SubspaceOrbit, colourings, orbits, subspaces
from ._perm import Perm
from ._searches import (
    automorphisms,
    centraliser,
    intersection,
    isomorphism,
    normaliser,
    stabiliser,
    transporter,
    two_closure,
)

__version__: str = VERSION
centralizer = centraliser
colorings = colourings
normalizer = normaliser
stabilizer = stabiliser

__all__ = [
    "Canonical",
    "CanonicalCode",
    "CanonicalGraph",
    "CanonicalSubspace",
    "Code",
    "ColouringOrbit",
    "Coset",
    "Group",
    "Interrupted",
    "Isometries",
    "Isometry",
    "MatrixGroup",
    "Orbit",
    "Perm",
    "SubspaceOrbit",
    "TimedOut",
    "automorphisms",
    "batch",
    "canonical",
    "centraliser",
    "centralizer",
    "colorings",
    "colourings",
    "intersection",
    "isomorphism",
    "minimal",
    "normaliser",
    "normalizer",
    "orbits",
    "stabiliser",
    "stabilizer",
    "subspaces",
    "transporter",
    "two_closure",
]

# Pickles and tracebacks then have the public names, whichever files these move to.
for _name in __all__:
    globals()[_name].__module__ = __name__
del VERSION, _name
