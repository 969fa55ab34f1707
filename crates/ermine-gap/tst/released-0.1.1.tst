#@local G, H, x, y
gap> START_TEST("released-0.1.1.tst");

# A program that release 0.1.1 ran, with what it printed
gap> G := MathieuGroup(12);;
gap> H := Group((1, 2, 3)(4, 5, 6), (1, 4)(2, 5));;
gap> Size(Ermine.Stabilizer(G, [1 .. 6], OnSets));
120
gap> Size(Ermine.Stabilizer(G, [[1, 2], [3, 4]], OnSetsSets : timeout := 60));
64
gap> x := Ermine.RepresentativeAction(G, [1, 2, 3], [7, 5, 9], OnTuples);;
gap> [x in G, OnTuples([1, 2, 3], x)];
[ true, [ 7, 5, 9 ] ]
gap> Ermine.RepresentativeAction(H, [1, 4], [1, 2], OnSets);
fail
gap> Size(Ermine.Centralizer(SymmetricGroup(7), (1, 2)(3, 4)));
48
gap> Size(Ermine.Normalizer(SymmetricGroup(8), H));
96
gap> Ermine.IsConjugate(AlternatingGroup(4), (1, 2, 3), (1, 3, 2));
false
gap> Size(Ermine.Intersection(G, SymmetricGroup(8)));
8
gap> Size(Ermine.TwoClosure(H));
24
gap> Ermine.CanonicalImage(G, [[1, 2], [2, 5], [7, 9, 11]], OnSetsSets);
[ [ 1, 11 ], [ 1, 12 ], [ 6, 7, 8 ] ]
gap> y := [2, 3, 5, 7, 11, 12];;
gap> OnSets(y, Ermine.CanonicalPerm(G, y, OnSets));
[ 2, 4, 6, 7, 10, 11 ]
gap> Ermine.MinimalImage(G, y, OnSets);
[ 1, 2, 3, 4, 5, 6 ]
gap> Length(Ermine.OrbitsOnSets(G, 6));
2
gap> EnableErmineOverloads();
gap> Size(Normalizer(SymmetricGroup(12), G));
95040
gap> EnableErmineOverloads(false);
gap> STOP_TEST("released-0.1.1.tst");
