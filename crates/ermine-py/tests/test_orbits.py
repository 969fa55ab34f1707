"""Classifications, here and on a cluster, and stopping."""

import os
import signal
import threading
from collections.abc import Iterator
from itertools import combinations, islice
from math import comb
from pathlib import Path
from typing import Any

import pytest
from distributed import Client, LocalCluster

import ermine
from ermine import Group

GRAPHS = Group.parse("ActionOnSets(Sym(8),2)")
TRIANGLE = {0, 1, 7}


def sets(orbits: Any) -> list[list[int]]:
    return sorted(sorted(orbit.representative) for orbit in orbits)


def test_orbits_agree_with_brute_force() -> None:
    group = Group.parse("PSL(3,2)")
    elements = group.to_sympy().elements

    def least(subset: Any) -> tuple[int, ...]:
        return min(tuple(sorted(g(point) for point in subset)) for g in elements)

    for size, avoid in [(0, []), (3, []), (5, []), (4, [(0, 1, 2)]), (4, [(0, 1, 4)])]:
        banned = {least(member) for member in avoid}
        kept = [
            s
            for s in combinations(range(7), size)
            if not banned & set(map(least, combinations(s, 3)))
        ]
        found = list(ermine.orbits(size, within=group, avoid=avoid))
        assert sorted(least(orbit.representative) for orbit in found) == sorted(
            set(map(least, kept))
        )
        assert sum(orbit.length for orbit in found) == len(kept)
        assert all(orbit.stabiliser.order() == orbit.stabiliser_order for orbit in found)


def test_ranges_and_parts() -> None:
    assert len(list(ermine.orbits(range(29), within=GRAPHS, avoid=[TRIANGLE]))) == 410
    assert [orbit.length for orbit in ermine.orbits(20, degree=40)] == [comb(40, 20)]
    parts = [orbit for i in range(3) for orbit in ermine.orbits(12, within=GRAPHS, part=(i, 3))]
    assert sets(parts) == sets(ermine.orbits(12, within=GRAPHS))
    for options in [{"size": 29}, {"size": 2, "avoid": [{28}]}, {"size": 2, "part": (3, 3)}]:
        with pytest.raises(ValueError, match=r"degree|point|part"):
            ermine.orbits(within=GRAPHS, **options)


def endless(**options: Any) -> Iterator[ermine.Orbit]:
    return ermine.orbits(40, within=Group.parse("Cyclic(80)"), **options)


def hard_search(**options: Any) -> Any:
    """A least image, which in a grid this large takes far longer than any test."""
    grid = Group.parse("ActionOnSets(Sym(60),2)")
    return ermine.minimal({at * at * 7 % 1770 for at in range(1770)}, within=grid, **options)


def test_a_time_limit_says_what_was_found() -> None:
    assert len(list(islice(endless(), 3))) == 3
    given: list[ermine.Orbit] = []
    with pytest.raises(ermine.TimedOut) as stopped:
        given.extend(endless(timeout=0.1))
    assert stopped.value.found == len(given)
    with pytest.raises(TimeoutError) as late:
        ermine.normaliser(Group.parse("MathieuGroup(24)"), timeout=0)
    assert late.value.found is None or late.value.found <= Group.parse("MathieuGroup(24)")
    with pytest.raises(ermine.TimedOut) as stopped:
        hard_search(timeout=0.2)
    assert isinstance(stopped.value.found, Group)


def test_ctrl_c_stops_a_search_that_has_released_the_gil() -> None:
    # The timer needs the GIL, so it can only fire if the search has let that go.
    threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(ermine.Interrupted) as stopped:
        hard_search()
    assert isinstance(stopped.value, KeyboardInterrupt)
    assert isinstance(stopped.value.found, Group)
    assert ermine.stabiliser({0}, degree=3).order() == 2


def test_another_signal_keeps_its_own_exception() -> None:
    def refuse(*_: object) -> None:
        raise LookupError(ermine.stabiliser({0}, degree=4).order())

    before = signal.signal(signal.SIGUSR1, refuse)
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGUSR1]).start()
    with pytest.raises(LookupError, match="6"):
        hard_search()
    signal.signal(signal.SIGUSR1, before)


@pytest.fixture(scope="module")
def client() -> Iterator[Client]:
    quiet = {"dashboard_address": None, "worker_dashboard_address": "127.0.0.1:0"}
    # With no dashboard, a scheduler still serves a few pages, by default on every interface.
    own = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", scheduler_kwargs=own, **quiet
    )
    with cluster, Client(cluster) as connected:
        yield connected


def test_a_cluster_gives_the_same_orbits(client: Client) -> None:
    for options in [{"size": 13}, {"size": range(29), "avoid": [TRIANGLE]}]:
        spread = ermine.orbits(within=GRAPHS, client=client, **options)
        assert sets(spread) == sets(ermine.orbits(within=GRAPHS, **options))


def test_a_lost_worker_loses_no_orbit_and_repeats_none(client: Client) -> None:
    group = Group.parse("ActionOnSets(Sym(10),2)")
    spread = ermine.orbits(14, within=group, client=client, parts=24)
    found = list(islice(spread, 1))
    workers = client.run(os.getpid)
    os.kill(min(workers.values()), signal.SIGKILL)
    found.extend(spread)
    assert sets(found) == sets(ermine.orbits(14, within=group))
    client.wait_for_workers(2)
    assert client.run(os.getpid) != workers


def test_a_batch_keeps_its_order(client: Client) -> None:
    questions = [(at % 28, frozenset({at // 28, 27})) for at in range(200)]
    here = [ermine.stabiliser(x, within=GRAPHS) for x in questions]
    assert list(ermine.batch(ermine.stabiliser, questions, within=GRAPHS, client=client)) == here
    with pytest.raises(ValueError, match="not -1"):
        list(ermine.batch(ermine.stabiliser, [{0}, {-1}], client=client))


def test_a_time_limit_on_a_cluster_gives_what_was_found(client: Client) -> None:
    given: list[ermine.Orbit] = []
    with pytest.raises(ermine.TimedOut) as stopped:
        given.extend(endless(client=client, parts=2, timeout=1))
    assert stopped.value.found == len(given) > 0


def test_a_cluster_goes_on_from_a_folder(client: Client, tmp_path: Path) -> None:
    group = ermine.MatrixGroup.parse("GO(5,3)").stabiliser([[1, 0, 0, 0, 1], [0, 1, 0, 0, 0]])
    first = ermine.subspaces(2, group, checkpoint=tmp_path, parts=12)
    assert len(list(islice(first, 9))) == 9
    spread = ermine.subspaces(2, group, checkpoint=tmp_path, client=client)
    assert sorted(map(repr, spread)) == sorted(map(repr, ermine.subspaces(2, group)))
    assert len(list(tmp_path.glob("part-*"))) == 12
