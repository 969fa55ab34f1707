# One object for each orbit.
#
# The degree is the group's, unless the object names a larger point. The group
# fixes that point, so the whole orbit has one degree and one image.

_Ermine.Keys := {find, key, encoding} -> rec(
  text := Concatenation(",\"find\":\"", find, "\",\"", key, "\":\"",
                        encoding.text, "\""),
  largest := encoding.largest);

_Ermine.CanonicalKeys := function(encoding)
  local keys, scheme;
  keys := _Ermine.Keys("canonical", "object", encoding);
  scheme := ValueOption("scheme");
  if scheme <> fail then
    _Ermine.Check(scheme in ["ermine-1", "fast"],
                  "the option scheme must be \"ermine-1\" or \"fast\"");
    Append(keys.text, Concatenation(",\"scheme\":\"", scheme, "\""));
  fi;
  return keys;
end;

_Ermine.CanonicalPerm := {G, encoding} ->
  _Ermine.Solve([G], _Ermine.CanonicalKeys(encoding)).representative;

Ermine.CanonicalPerm := function(G, x, action...)
  if _Ermine.IsMatrixGroup(G) then
    return _Ermine.CanonicalSubspace(G, x, action).representative;
  fi;
  _Ermine.CheckGroup(G);
  action := _Ermine.Action(action);
  return _Ermine.CanonicalPerm(G,
    _Ermine.Encoded(_Ermine.Trimmed(G, x, action), action));
end;

Ermine.CanonicalImagePerm := Ermine.CanonicalPerm;

# As `action` does, though Digraphs has no method for lists of out-neighbours.
_Ermine.Act := function(x, perm, action)
  local images, vertex;
  if _Ermine.IsCode(x, action) then
    return Ermine.OnCodes(x, perm);
  elif not (_Ermine.IsOnDigraphs(action) and IsList(x)
            and ForAll(x, IsList)) then
    return action(x, perm);
  elif _Ermine.Levels(action) <> [] then
    images := List(x, one -> _Ermine.Act(one, perm, ValueGlobal("OnDigraphs")));
    if _Ermine.Levels(action) = [true] then
      return Set(images);
    fi;
    return images;
  fi;
  images := List([1 .. MaximumList(OnTuples([1 .. Length(x)], perm), 0)],
                 vertex -> []);
  for vertex in [1 .. Length(x)] do
    images[vertex ^ perm] := SortedList(OnTuples(x[vertex], perm));
  od;
  return images;
end;

Ermine.CanonicalImage := function(G, x, action...)
  if _Ermine.IsMatrixGroup(G) then
    return _Ermine.CanonicalSubspace(G, x, action).image;
  fi;
  action := _Ermine.Action(action);
  return _Ermine.Act(x, Ermine.CanonicalPerm(G, x, action), action);
end;

Ermine.MinimalImage := function(G, x, action...)
  local list, encoding, perm;
  _Ermine.CheckGroup(G);
  action := _Ermine.Action(action);
  if IsIdenticalObj(action, OnSets) and _Ermine.ArePoints(x) then
    encoding := _Ermine.Encode(_Ermine.Trimmed(G, x, OnSets), OnSets);
  else
    # The least image of lists of points is that of their points in order.
    list := Flat([x]);
    _Ermine.Check(_Ermine.Levels(action) <> fail and _Ermine.ArePoints(list)
      and not true in _Ermine.Levels(action),
      "only a point, a set of points and lists of points have minimal images");
    encoding := _Ermine.Encode(_Ermine.Trimmed(G, list, OnTuples), OnTuples);
  fi;
  perm := _Ermine.Solve([G], _Ermine.Keys("minimal", "object", encoding));
  return action(x, perm.representative);
end;
