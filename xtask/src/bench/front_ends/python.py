"""Times the Python package and its peers, and prints a line of JSON for each case.

The graphs are in the file that is its argument.
"""

import json
import multiprocessing
import random
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial, reduce
from importlib.metadata import version
from operator import mul
from pathlib import Path
from typing import Any

import igraph
import networkx
import pynauty
from distributed import Client, LocalCluster
from sympy.combinatorics import Permutation, PermutationGroup

import ermine

LIMIT = 10
# Both sides repeat a call for so many seconds, since the first runs after a fork are slow.
REPEATS = 0.5
ATLAS_TURNS = 50
GROUPS = [
    "MathieuGroup(12)",
    "MathieuGroup(22)",
    "MathieuGroup(24)",
    "PSL(3,4)",
    "PGL(2,31)",
    "PGL(3,5)",
    "AGL(4,2)",
    "AGL(3,3)",
    "Sym(20)",
    "WreathProduct(Sym(4),Sym(5))",
    "ActionOnSets(Sym(8),2)",
    "ActionOnSets(MathieuGroup(12),2)",
]
# Gives a call on fresh objects, since both sides keep what they learn of a group.
Prepare = Callable[[], Callable[[], Any]]


def timed(prepare: Prepare) -> tuple[float, str] | None:
    """The best run and the answer, from a process that can be given up on."""

    def run() -> None:
        best, end = float("inf"), time.perf_counter() + REPEATS
        while best == float("inf") or time.perf_counter() < end:
            call = prepare()
            start = time.perf_counter()
            answer = call()
            best = min(best, time.perf_counter() - start)
        sender.send((best, hex(answer) if isinstance(answer, int) else ""))

    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=run)
    process.start()
    result: tuple[float, str] | None = receiver.recv() if receiver.poll(LIMIT) else None
    process.kill()
    process.join()
    return result


def group_cases() -> Iterator[dict[str, Any]]:
    """In each group, the centraliser of an element and the stabiliser of a third of the points."""
    rng = random.Random(1)
    for text in GROUPS:
        group = ermine.Group.parse(text)
        generators, points = group.generators, range(group.degree)
        element = reduce(mul, rng.choices(generators, k=101))
        within = [g.to_list() for g in generators]
        yield {"id": f"a centraliser in {text}", "within": within, "perms": [element.to_list()]}
        yield {
            "id": f"a set in {text}",
            "within": within,
            "set": rng.sample(points, len(points) // 3),
        }


def in_a_group(case: dict[str, Any], is_ours: bool) -> Callable[[], int]:
    def group_of(generators: list[list[int]]) -> Any:
        return PermutationGroup([Permutation(images) for images in generators])

    within = group_of(case["within"])
    if "set" not in case:
        other = group_of(case["perms"])
        if is_ours:
            return lambda: ermine.centraliser(other, within=within).order()
        return lambda: int(within.centralizer(other).order())
    points = set(case["set"])
    if is_ours:
        return lambda: ermine.stabiliser(points, within=within).order()

    def search() -> int:
        # Each level of SymPy's search may reject by the image of its base point.
        base, strong = within.schreier_sims_incremental(base=sorted(points))
        tests = [
            lambda words, at=at: (words[at](base[at]) in points) == (base[at] in points)
            for at in range(len(base))
        ]

        def fixes(g: Any) -> bool:
            return all(g(point) in points for point in points)

        return int(within.subgroup_search(fixes, base, strong, tests).order())

    return search


def on_a_graph(case: dict[str, Any], tool: str, is_canonical: bool) -> Callable[[], Any]:
    graph = igraph.Graph(case["vertices"], case["edges"])
    if tool == "pynauty":
        lists = dict(enumerate(graph.get_adjlist()))
        dense = pynauty.Graph(case["vertices"], adjacency_dict=lists)
        return partial(pynauty.certificate if is_canonical else pynauty.autgrp, dense)
    if tool == "igraph" and is_canonical:
        return lambda: graph.permute_vertices(graph.canonical_permutation())
    if tool == "igraph":
        return partial(graph.automorphism_group)
    if is_canonical:
        return partial(ermine.canonical, graph, scheme=tool)
    return lambda: ermine.automorphisms(graph).generators


def report_atlas(library: str) -> None:
    """Forms of all the graphs of up to seven vertices, which igraph is given as its own.

    A run takes milliseconds, so the two sides take turns, and each has its best.
    """
    atlas = networkx.graph_atlas_g()
    own = [igraph.Graph(len(graph), list(graph.edges)) for graph in atlas]
    sides = [(ermine.canonical, own if library == "igraph" else atlas)]
    sides.append((igraph.Graph.canonical_permutation, own))
    best = [float("inf")] * 2
    for _ in range(ATLAS_TURNS):
        for side, (call, graphs) in enumerate(sides):
            start = time.perf_counter()
            list(map(call, graphs))
            best[side] = min(best[side], time.perf_counter() - start)
    line = {"kind": "atlas", "id": f"graphs of {library}", "ours": best[0], "theirs": best[1]}
    print(json.dumps(line), flush=True)


def report(kind: str, name: str, ours: Prepare, peers: list[tuple[float, str] | None]) -> None:
    best = min(filter(None, peers), default=None)
    own = timed(ours)
    assert not (best and own) or best[1] == own[1], f"the answers to {name} differ"
    line = {"kind": kind, "id": name, "ours": own and own[0], "theirs": best and best[0]}
    print(json.dumps(line), flush=True)


def classify(client: Any = None) -> float:
    """The graphs with 14 vertices, 23 edges and no square."""
    start, pairs = time.perf_counter(), ermine.Group.parse("ActionOnSets(Sym(14),2)")
    list(ermine.orbits(23, within=pairs, avoid=[{0, 2, 13, 25}], client=client))
    return time.perf_counter() - start


def on_workers(workers: int) -> float:
    local = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    options = {"n_workers": workers, "threads_per_worker": 1, "scheduler_kwargs": local}
    with LocalCluster(host="127.0.0.1", **options) as cluster, Client(cluster) as client:
        return classify(client)


def main() -> None:
    print(
        json.dumps([f"{name} {version(name)}" for name in ["sympy", "igraph", "pynauty", "dask"]])
    )
    for case in group_cases():
        theirs = [timed(partial(in_a_group, case, False))]
        report("groups", case["id"], partial(in_a_group, case, True), theirs)
    for case in map(json.loads, Path(sys.argv[1]).read_text().splitlines()):
        for is_canonical, kinds in [(False, ["automorphisms"]), (True, ["ermine-1", "fast"])]:
            run = partial(on_a_graph, case, is_canonical=is_canonical)
            theirs = [timed(partial(run, tool)) for tool in ["igraph", "pynauty"]]
            for kind in kinds:
                report(kind, case["id"], partial(run, kind), theirs)
    for library in ["igraph", "networkx"]:
        report_atlas(library)
    here, one, two = classify(), on_workers(1), on_workers(2)
    print(json.dumps({"kind": "worker", "id": "", "theirs": here, "ours": one}))
    print(json.dumps({"kind": "cluster", "id": "", "theirs": one, "ours": two}))


if __name__ == "__main__":
    main()
