#@local G, orbits, mine, iter, orbit, all, U, g, q, on
gap> START_TEST("orbits.tst");

# Colourings, against GAP's own orbits
gap> G := PSL(3, 2);;
gap> mine := Ermine.OrbitsOnColourings(G, [2, 2, 3]);;
gap> all := Orbit(SymmetricGroup(7), [[1, 2], [3, 4], [5, 6, 7]], OnTuplesSets);;
gap> orbits := OrbitsDomain(G, all, OnTuplesSets);;
gap> ForAll(orbits, orbit -> Number(mine, one -> one in orbit) = 1);
true
gap> Ermine.OrbitsOnColourings(Group((1, 2)(3, 4)), [1, 2], [1, 1], [3, 4], 2);
[ [ [ 1 ], [ 2 ], [ 3, 4 ], [  ] ], [ [ 1 ], [ 2 ], [ 3 ], [ 4 ] ], 
  [ [ 1 ], [ 2 ], [ 4 ], [ 3 ] ], [ [ 1 ], [ 2 ], [  ], [ 3, 4 ] ] ]
gap> Ermine.OrbitsOnColourings(G, [2, 2]);
Error, Ermine: the counts of the colours add up to 4, but there are 7 points t\
o colour

# An iterator goes through its parts, and needs only the first to start
gap> G := DihedralGroup(IsPermGroup, 22);;
gap> all := [];;
gap> for orbit in Ermine.IteratorOfOrbitsOnColourings(G, 3) do
>   Add(all, orbit);
> od;
gap> Set(all, one -> one.representative) = Set(Ermine.OrbitsOnColourings(G, 3));
true
gap> Sum(all, one -> one.length) = 3 ^ 11;
true
gap> ForAll(all{[1, 101 .. 8001]}, one ->
>   one.stabilizer = Stabilizer(G, one.representative, OnTuplesSets));
true
gap> iter := Ermine.IteratorOfOrbitsOnSets(CyclicGroup(IsPermGroup, 40), 20);;
gap> Length(NextIterator(iter).representative);
20

# Subspaces
gap> on := OnSubspacesByCanonicalBasis;;
gap> for G in [GO(-1, 4, 3), GU(3, 2), Group(GL(4, 2).2), Group(One(GL(3, 2)))] do
>   q := DefaultFieldOfMatrixGroup(G);
>   all := List(Subspaces(q ^ DimensionOfMatrixGroup(G), 2),
>               U -> List(CanonicalBasis(U), ShallowCopy));
>   orbits := OrbitsDomain(G, all, on);
>   mine := Ermine.OrbitsOnSubspaces(G, 2);
>   Assert(0, ForAll(orbits, orbit -> Number(mine, U -> U in orbit) = 1));
>   for orbit in orbits do
>     U := Last(orbit);
>     Assert(0, Ermine.Stabilizer(G, U, on) = Stabilizer(G, U, on));
>     g := Ermine.RepresentativeAction(G, U, orbit[1], on);
>     Assert(0, g in G and on(U, g) = orbit[1]);
>     Assert(0, Ermine.CanonicalImage(G, orbit[1], on)
>               = on(U, Ermine.CanonicalPerm(G, U, on)));
>   od;
>   Assert(0, Ermine.RepresentativeAction(G, U, orbits[1][1], on) = fail);
>   orbit := NextIterator(Ermine.IteratorOfOrbitsOnSubspaces(G, 2));
>   Assert(0, orbit.stabilizer = Stabilizer(G, orbit.representative, on));
> od;
gap> Size(Ermine.Stabilizer(GL(3, 3), [1, 2, 0] * Z(3), OnLines));
864
gap> Ermine.Stabilizer(GL(2, 3), [[1, 0]], on);
Error, Ermine: a subspace is a list of vectors over the group's field

# Sums and products mean the same to both sides, in every field
gap> ForAll(Filtered([2 .. 256], IsPrimePowerInt), function(q)
>   local rows;
>   rows := List([1, 2], i -> List([1 .. 3], j -> Z(q) ^ (i * j * j) + Z(q)));
>   return Ermine.CanonicalImage(Group(IdentityMat(3, GF(q))), rows, on
>     : field := q) = Filtered(TriangulizedMat(rows), row -> not IsZero(row));
> end);
true
gap> STOP_TEST("orbits.tst");
