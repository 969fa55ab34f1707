# One subset, colouring or subspace from each orbit.
#
# A classification is a record with the group, its constraint, the keys of the
# question, and about the number of objects.

_Ermine.Classification := {G, constraint, keys, degree, objects} -> rec(
  group := G,
  constraint := constraint,
  objects := objects,
  keys := rec(text := Concatenation(",\"find\":\"orbits\",", keys),
              largest := degree));

_Ermine.CheckDomain := function(G, domain)
  _Ermine.Check(ForAll(GeneratorsOfGroup(G), g -> OnSets(domain, g) = domain),
                "<G> must preserve <Omega>");
end;

# It is fail if no subset is so large.
_Ermine.OfSets := function(G, arguments)
  local domain, size, avoid, degree;
  _Ermine.CheckGroup(G);
  domain := MovedPoints(G);
  if not IsEmpty(arguments) and _Ermine.ArePoints(arguments[1]) then
    domain := Set(Remove(arguments, 1));
    _Ermine.CheckDomain(G, domain);
  fi;
  _Ermine.Check(Length(arguments) in [1, 2] and IsInt(arguments[1])
    and arguments[1] >= 0, "usage: OrbitsOnSets(G[, Omega], size[, avoid])");
  size := arguments[1];
  avoid := Concatenation(arguments, [[]])[2];
  _Ermine.Check(_Ermine.AreListsOfPoints(avoid)
                and ForAll(avoid, set -> IsSubset(domain, set)),
                "<avoid> must be a list of subsets of the points");
  if size > Length(domain) then
    return fail;
  fi;
  degree := MaximumList(domain, Maximum(1, LargestMovedPoint(G)));
  avoid := Concatenation(avoid,
    List(Difference([1 .. degree], domain), point -> [point]));
  return _Ermine.Classification(G, G,
    Concatenation("\"size\":", String(size), ",\"avoid\":\"",
                  _Ermine.Encode(avoid, OnTuplesSets).text, "\""),
    degree, Binomial(Length(domain), size));
end;

_Ermine.OfColourings := function(G, arguments)
  local texts, objects, degree, at, sites, counts;
  _Ermine.CheckGroup(G);
  if Length(arguments) = 1 then
    arguments := [MovedPoints(G), arguments[1]];
  fi;
  _Ermine.Check(Length(arguments) > 0 and IsEvenInt(Length(arguments)),
    "usage: OrbitsOnColourings(G[, Omega], colours[, Omega2, ...])");
  texts := [];
  objects := 1;
  degree := 1;
  for at in [2, 4 .. Length(arguments)] do
    _Ermine.Check(_Ermine.ArePoints(arguments[at - 1]),
                  "<Omega> must be a set of points");
    sites := Set(arguments[at - 1]);
    counts := arguments[at];
    _Ermine.Check(IsPosInt(counts) or IsDenseList(counts)
                  and ForAll(counts, count -> IsInt(count) and count >= 0),
                  "<colours> must be a positive integer or a list of counts");
    if IsInt(counts) then
      objects := objects * counts ^ Length(sites);
    elif Sum(counts) = Length(sites) then
      objects := objects * Factorial(Sum(counts)) / Product(counts, Factorial);
    fi;
    degree := MaximumList(sites, degree);
    Add(texts, Concatenation("{\"on\":\"", _Ermine.Printed(sites),
      "\",\"counts\":", String(counts + 0), "}"));
  od;
  return _Ermine.Classification(G, G,
    Concatenation("\"colours\":[", JoinStringsWithSeparator(texts), "]"),
    degree, objects);
end;

_Ermine.OfSubspaces := function(G, k)
  local constraint, n, q;
  constraint := _Ermine.InMatrixGroup(G, []);
  _Ermine.Check(IsInt(k) and k >= 0, "<k> must be a dimension");
  n := DimensionOfMatrixGroup(G);
  q := Size(DefaultFieldOfMatrixGroup(G));
  return _Ermine.Classification(G, constraint,
    Concatenation("\"dimension\":", String(k)), 0, q ^ (k * Maximum(0, n - k)));
end;

_Ermine.Classify := {classification, more} -> _Ermine.Solve(
  [classification.constraint],
  rec(text := Concatenation(classification.keys.text, more),
      largest := classification.keys.largest)).representatives;

_Ermine.Representatives := function(classification)
  if classification = fail then
    return [];
  fi;
  return _Ermine.Classify(classification, ",\"list\":true");
end;

# It asks for one part at a time, and each has about a thousand orbits.
_Ermine.OrbitIterator := function(classification)
  local order, parts, refill, seconds;
  if classification = fail then
    return Iterator([]);
  fi;
  order := _Ermine.Solve([classification.constraint], _Ermine.all).order;
  parts := Minimum(1 + QuoInt(classification.objects, 1000 * order), 2 ^ 31);
  seconds := ValueOption("timeout");
  refill := function(iter)
    while IsEmpty(iter!.waiting) and iter!.asked < parts do
      iter!.waiting := Reversed(_Ermine.Classify(classification,
        Concatenation(",\"list\":\"full\",\"part\":\"", String(iter!.asked + 1),
                      "/", String(parts), "\"") : timeout := seconds));
      iter!.asked := iter!.asked + 1;
    od;
    return IsEmpty(iter!.waiting);
  end;
  return IteratorByFunctions(rec(
    waiting := [],
    asked := 0,
    IsDoneIterator := refill,
    ShallowCopy := iter -> rec(waiting := ShallowCopy(iter!.waiting),
                               asked := iter!.asked),
    NextIterator := function(iter)
      local orbit;
      _Ermine.Check(not refill(iter), "the iterator has no more orbits");
      orbit := Remove(iter!.waiting);
      SetSize(orbit.group, orbit.order);
      SetParent(orbit.group, classification.group);
      return rec(representative := orbit.image, stabilizer := orbit.group,
                 length := orbit.length);
    end));
end;

Ermine.OrbitsOnSets :=
  {G, arguments...} -> _Ermine.Representatives(_Ermine.OfSets(G, arguments));
Ermine.OrbitsOnColourings := {G, arguments...} ->
  _Ermine.Representatives(_Ermine.OfColourings(G, arguments));
Ermine.OrbitsOnSubspaces :=
  {G, k} -> _Ermine.Representatives(_Ermine.OfSubspaces(G, k));

Ermine.IteratorOfOrbitsOnSets :=
  {G, arguments...} -> _Ermine.OrbitIterator(_Ermine.OfSets(G, arguments));
Ermine.IteratorOfOrbitsOnColourings := {G, arguments...} ->
  _Ermine.OrbitIterator(_Ermine.OfColourings(G, arguments));
Ermine.IteratorOfOrbitsOnSubspaces :=
  {G, k} -> _Ermine.OrbitIterator(_Ermine.OfSubspaces(G, k));
