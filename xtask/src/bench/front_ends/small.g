# A program that uses GAP's own operations, on fresh copies of small groups from
# its libraries. It gives the sum of the orders that it finds.
SmallGroups := function()
  local random, sum, degree, number, G, S, H, x, set;
  random := RandomSource(IsMersenneTwister, 1);
  sum := 0;
  for degree in [2 .. 15] do
    S := SymmetricGroup(degree);
    for number in [1 .. NrTransitiveGroups(degree)] do
      G := Group(GeneratorsOfGroup(TransitiveGroup(degree, number)));
      x := Product([1 .. 9], i -> Random(random, GeneratorsOfGroup(G)));
      H := Group(x);
      set := Set([1 .. degree], i -> Random(random, 1, degree));
      sum := sum + Size(Stabilizer(G, 1))
        + Size(Stabilizer(G, set, OnSets))
        + Size(Centralizer(G, x)) + Size(Centralizer(S, x))
        + Size(Normalizer(G, H)) + Size(Intersection(G, G ^ (1, 2)))
        + Size(OnSets(set, RepresentativeAction(G, set, OnSets(set, x),
                            OnSets)));
    od;
  od;
  return sum;
end;
