"""Times SHRY on a face-centred cubic crystal. Its arguments are the cells a side, and the counts.

It prints its version, the seconds and the number of structures. Start-up is not counted.
"""

import sys
import time
from importlib import import_module
from importlib.metadata import version

structures, shry = import_module("pymatgen.core"), import_module("shry.core")
vars(import_module("shry.const"))["DISABLE_PROGRESSBAR"] = True

cells, *counts = map(int, sys.argv[1:])
shares = [count / sum(counts) for count in counts]
mixture = dict(zip(["Cu", "Ag", "Au", "Ni"], shares, strict=False))
sites = [[0, 0, 0], [0.5, 0.5, 0], [0.5, 0, 0.5], [0, 0.5, 0.5]]
substitutor = shry.Substitutor(
    structures.Structure(structures.Lattice.cubic(4), [mixture] * 4, sites) * cells
)
start = time.perf_counter()
found = sum(1 for _ in substitutor.make_patterns())
print("@", version("shry"), time.perf_counter() - start, found)
