# Stabilisers, transporters and intersections, with GAP's own arguments.

# GAP lets the set that is acted on come first, and it changes no answer.
_Ermine.WithoutDomain := function(arguments, objects)
  if Length(arguments) > objects and not IsFunction(arguments[objects + 1]) then
    return arguments{[2 .. Length(arguments)]};
  fi;
  _Ermine.Check(Length(arguments) >= objects, "an argument is missing");
  return arguments;
end;

# Leaving out fixed points lets the server use the group as it has prepared it.
_Ermine.Trimmed := function(G, x, action)
  if ForAny([OnSets, OnTuples], known -> IsIdenticalObj(action, known))
      and _Ermine.ArePoints(x) then
    return Filtered(x, point -> point <= LargestMovedPoint(G));
  fi;
  return x;
end;

Ermine.Stabilizer := function(G, arguments...)
  local action, x;
  arguments := _Ermine.WithoutDomain(arguments, 1);
  if _Ermine.IsMatrixGroup(G) then
    return _Ermine.SubspaceStabilizer(G, arguments);
  fi;
  _Ermine.CheckGroup(G);
  action := _Ermine.Action(arguments{[2 .. Length(arguments)]});
  x := _Ermine.Trimmed(G, arguments[1], action);
  return _Ermine.Subgroup(G, [_Ermine.Fixes(x, action)]);
end;

Ermine.RepresentativeAction := function(G, arguments...)
  local action;
  arguments := _Ermine.WithoutDomain(arguments, 2);
  if _Ermine.IsMatrixGroup(G) then
    return _Ermine.SubspaceTransporter(G, arguments);
  fi;
  _Ermine.CheckGroup(G);
  action := _Ermine.Action(arguments{[3 .. Length(arguments)]});
  return _Ermine.Element(G, [_Ermine.Maps(arguments[1], arguments[2], action)]);
end;

_Ermine.Centralizes := function(x)
  _Ermine.Check(IsPerm(x) or IsPermGroup(x),
                "only a permutation or a permutation group has a centralizer");
  if IsPerm(x) then
    return _Ermine.Fixes(x, OnPoints);
  fi;
  return _Ermine.Fixes(GeneratorsOfGroup(x), OnTuples);
end;

_Ermine.Normalizes := function(x)
  _Ermine.Check(IsPerm(x) or IsPermGroup(x),
                "only a permutation or a permutation group has a normalizer");
  if IsPerm(x) then
    x := Group(x);
  fi;
  return _Ermine.Fixes(x, OnPoints);
end;

Ermine.Centralizer := function(G, x)
  _Ermine.CheckGroup(G);
  return _Ermine.Subgroup(G, [_Ermine.Centralizes(x)]);
end;

Ermine.Normalizer := function(G, x)
  _Ermine.CheckGroup(G);
  return _Ermine.Subgroup(G, [_Ermine.Normalizes(x)]);
end;

Ermine.IsConjugate := function(G, x, y)
  _Ermine.Check(ForAll([x, y], IsPerm) or ForAll([x, y], IsPermGroup),
                "<x> and <y> must be two permutations or two groups");
  return Ermine.RepresentativeAction(G, x, y, OnPoints) <> fail;
end;

Ermine.TwoClosure := function(G)
  local constraint;
  _Ermine.CheckGroup(G);
  constraint := _Ermine.Constraint("two_closure", _Ermine.EncodeOne(G));
  return _Ermine.Group(_Ermine.Solve([constraint], _Ermine.all), fail);
end;

_Ermine.OfRecord := function(given)
  local names, action;
  names := Difference(RecNames(given), ["action"]);
  action := OnPoints;
  if IsBound(given.action) then
    action := _Ermine.Action([given.action]);
  fi;
  if names in [["stabilize"], ["stabilise"]] then
    return _Ermine.Fixes(given.(names[1]), action);
  elif names in [["centralize"], ["centralise"]] then
    return _Ermine.Centralizes(given.(names[1]));
  elif names in [["normalize"], ["normalise"]] then
    return _Ermine.Normalizes(given.(names[1]));
  fi;
  _Ermine.Check(names = ["transport"] and IsDenseList(given.transport)
                and Length(given.transport) = 2,
                "a record must have one of stabilize, centralize, normalize ",
                "and transport, which is a pair");
  return _Ermine.Maps(given.transport[1], given.transport[2], action);
end;

_Ermine.OfArgument := function(given)
  if IsPermGroup(given) then
    return given;
  elif IsPosInt(given) then
    return SymmetricGroup(given);
  elif _Ermine.IsCoset(given) then
    return _Ermine.InCoset(given);
  fi;
  _Ermine.Check(IsRecord(given), "a constraint must be a permutation group, ",
                "a right coset, a degree or a record");
  return _Ermine.OfRecord(given);
end;

_Ermine.Unwrapped := function(arguments)
  if Length(arguments) = 1 and IsList(arguments[1]) then
    arguments := arguments[1];
  fi;
  _Ermine.Check(not IsEmpty(arguments), "an argument is missing");
  return arguments;
end;

_Ermine.Find := function(given)
  local answer, moves;
  answer := _Ermine.Solve(List(given, _Ermine.OfArgument), _Ermine.all);
  moves := one -> _Ermine.IsCoset(one) or IsRecord(one)
    and IsBound(one.transport);
  if answer.status = "empty" then
    return fail;
  elif ForAny(given, moves) then
    return RightCoset(_Ermine.Group(answer, First(given, IsPermGroup)),
                      answer.representative);
  fi;
  return _Ermine.Group(answer, First(given, IsPermGroup));
end;

Ermine.Find := function(given...)
  given := _Ermine.Unwrapped(given);
  if ValueOption("one") = true then
    given := List(given, _Ermine.OfArgument);
    return _Ermine.Solve(given, _Ermine.one).representative;
  fi;
  return _Ermine.Find(given);
end;

# Cosets that do not meet give the empty list, as they do in GAP.
Ermine.Intersection := function(given...)
  local found;
  given := _Ermine.Unwrapped(given);
  _Ermine.Check(ForAll(given, one -> IsPermGroup(one) or _Ermine.IsCoset(one)),
                "only permutation groups and their right cosets can meet");
  found := _Ermine.Find(given);
  if IsBool(found) then
    return [];
  fi;
  return found;
end;

Ermine.Stabiliser := Ermine.Stabilizer;
Ermine.Centraliser := Ermine.Centralizer;
Ermine.Normaliser := Ermine.Normalizer;
