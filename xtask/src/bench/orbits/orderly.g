# The number of orbits on the sets of a size that hold no image of member, by an
# orderly search with the images package: a least set without its last point is
# a least set.
Orderly := function(group, size, member)
  local ending, image, extend;
  ending := List([1 .. LargestMovedPoint(group)], point -> []);
  for image in Orbit(group, member, OnSets) do
    Add(ending[Last(image)], image{[1 .. Length(image) - 1]});
  od;
  extend := function(set, first)
    local count, point, larger;
    if Length(set) = size then
      return 1;
    fi;
    count := 0;
    for point in [first .. Length(ending)] do
      larger := Concatenation(set, [point]);
      if ForAll(ending[point], rest -> not IsSubset(set, rest))
          and IsMinimalImage(group, larger, OnSets) then
        count := count + extend(larger, point + 1);
      fi;
    od;
    return count;
  end;
  return extend([], 1);
end;
