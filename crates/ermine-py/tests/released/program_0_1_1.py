"""A program that release 0.1.1 ran. With a file name, it pickles its values there."""

import pickle
import sys
from pathlib import Path
from typing import Any

import networkx as nx

import ermine


def values() -> dict[str, Any]:
    m12 = ermine.Group.parse("MathieuGroup(12)")
    square = ermine.Group([[1, 2, 3, 0], [2, 1, 0, 3]], order=8)
    molecule = nx.Graph([("c1", "c2"), ("c1", "h1"), ("c1", "h2"), ("c2", "o")])
    nx.set_node_attributes(molecule, {node: node[0] for node in molecule}, "element")
    pairs = ermine.Group.parse("ActionOnSets(Sym(5),2)")
    return {
        "perm": ermine.Perm.from_cycles((0, 3), (1, 2, 5)),
        "named perm": ermine.Perm({"a": "b", "b": "a"}),
        "vouched": square,
        "stabiliser": ermine.stabiliser(set(range(6)), within=m12),
        "centralizer": ermine.centralizer(ermine.Perm([1, 0, 3, 2]), degree=5),
        "normaliser": ermine.normaliser(square, within=ermine.Group.alternating(6)),
        "intersection": ermine.intersection(square, ermine.Group.alternating(4)),
        "closure": ermine.two_closure(ermine.Group.alternating(4)),
        "coset": ermine.transporter({0, 1}, {4, 7}, within=m12),
        "no coset": ermine.transporter({0, 1}, {0, 2}, within=square),
        "automorphisms": ermine.automorphisms(molecule, node_colour="element"),
        "isomorphism": ermine.isomorphism(nx.DiGraph(["ab", "bc"]), nx.DiGraph([(2, 1), (1, 0)])),
        "form": ermine.canonical({(0, 5), (5, 7), (2, 3)}, within=m12),
        "graph form": ermine.canonical(molecule, node_colour="element"),
        "least": ermine.minimal({3, 5, 6, 8, 9, 11}, within=m12, timeout=60),
        "orbits": sorted(orbit.length for orbit in ermine.orbits(4, within=pairs)),
        "batch": list(ermine.batch(ermine.stabiliser, [{0}, {0, 2}], within=square)),
    }


if __name__ == "__main__":
    orbit = next(iter(ermine.orbits(2, within=ermine.Group.symmetric(4))))
    fast = ermine.canonical({1, 4, 6}, within=ermine.Group.parse("PSL(2,7)"), scheme="fast")
    Path(sys.argv[1]).write_bytes(pickle.dumps((values(), orbit, fast), protocol=4))
