"""What each release ran and pickled, in `released`, goes on running and opening."""

import pickle
import runpy
from pathlib import Path

import ermine

RELEASED = Path(__file__).parent / "released"


def test_its_program_gives_what_it_pickled() -> None:
    stored, _, _ = pickle.loads((RELEASED / "0.1.1.pickle").read_bytes())
    today = runpy.run_path(str(RELEASED / "program_0_1_1.py"))["values"]()
    assert today == stored
    for key in ["perm", "stabiliser", "coset", "form", "graph form"]:
        assert hash(today[key]) == hash(stored[key])
    for key in ["form", "graph form"]:
        assert stored[key].stabiliser == today[key].stabiliser
        assert stored[key].labelling is not None


def test_its_orbits_and_fast_forms_open_whole() -> None:
    _, orbit, fast = pickle.loads((RELEASED / "0.1.1.pickle").read_bytes())
    assert (len(orbit.representative), orbit.length, orbit.stabiliser.order()) == (2, 6, 4)
    assert (fast.scheme, fast.stabiliser.order()) == ("fast-1", 3)
    group = ermine.Group.parse("PSL(2,7)")
    migrated = ermine.canonical(fast.image, within=group, scheme="fast")
    assert migrated == ermine.canonical({1, 4, 6}, within=group, scheme="fast")
