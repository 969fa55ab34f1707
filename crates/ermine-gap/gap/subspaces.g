# Matrix groups over finite fields, and the subspaces that they move.

_Ermine.IsMatrixGroup := G -> IsGroup(G) and IsMatrixGroup(G);

_Ermine.Rows := function(matrix)
  if IsVectorSpace(matrix) then
    return BasisVectors(Basis(matrix));
  elif IsMatrixObj(matrix) and not IsList(matrix) then
    return Unpack(matrix);
  fi;
  return matrix;
end;

# The group as a constraint. Its field is the option `field`, or else the least
# that holds its own and the entries of some subspaces.
_Ermine.InMatrixGroup := function(G, subspaces)
  local size, generators;
  _Ermine.Check(_Ermine.IsMatrixGroup(G) and IsFFEMatrixGroup(G),
                "<G> must be a matrix group over a finite field");
  size := ValueOption("field");
  if size = fail then
    size := Field(Concatenation(Flat(subspaces),
                                [PrimitiveRoot(DefaultFieldOfMatrixGroup(G))]));
  fi;
  if IsField(size) then
    size := Size(size);
  fi;
  generators := List(GeneratorsOfGroup(G), _Ermine.Rows);
  if IsEmpty(generators) then
    generators := [_Ermine.Rows(One(G))];
  fi;
  return _Ermine.Constraint("in", rec(largest := 0, text := Concatenation(
    "MatrixGroup(", String(size), ",", _Ermine.Printed(generators), ")")));
end;

# The group and some subspaces, as a constraint and encodings.
_Ermine.Subspaces := function(G, subspaces, optional)
  local isRows;
  _Ermine.Check(Length(optional) = 1
    and ForAny([OnSubspacesByCanonicalBasis, OnLines],
               known -> IsIdenticalObj(optional[1], known)),
    "a matrix group takes the action OnSubspacesByCanonicalBasis or OnLines");
  if IsIdenticalObj(optional[1], OnLines) then
    subspaces := List(subspaces, vector -> [vector]);
  fi;
  subspaces := List(subspaces, _Ermine.Rows);
  isRows := rows -> IsList(rows) and ForAll(rows, row -> IsList(row)
    and IsFFECollection(row) and Characteristic(row) = Characteristic(G));
  _Ermine.Check(ForAll(subspaces, isRows),
                "a subspace is a list of vectors over the group's field");
  return Concatenation([_Ermine.InMatrixGroup(G, subspaces)],
    List(subspaces, rows -> rec(text := _Ermine.Printed(rows), largest := 0)));
end;

_Ermine.MatrixSubgroup := function(answer, G)
  SetSize(answer.group, answer.order);
  SetParent(answer.group, G);
  return answer.group;
end;

_Ermine.SubspaceStabilizer := function(G, arguments)
  local read;
  read := _Ermine.Subspaces(G, arguments{[1]},
                            arguments{[2 .. Length(arguments)]});
  return _Ermine.MatrixSubgroup(_Ermine.Solve(
    [read[1], _Ermine.Constraint("stabilise", read[2])], _Ermine.all), G);
end;

_Ermine.SubspaceTransporter := function(G, arguments)
  local read;
  read := _Ermine.Subspaces(G, arguments{[1, 2]},
                            arguments{[3 .. Length(arguments)]});
  return _Ermine.Solve(
    [read[1], _Ermine.Constraint("transport", read[2], read[3])],
    _Ermine.one).representative;
end;

_Ermine.CanonicalSubspace := function(G, x, optional)
  local read, answer;
  read := _Ermine.Subspaces(G, [x], optional);
  answer := _Ermine.Solve([read[1]],
                          _Ermine.Keys("canonical", "object", read[2]));
  if IsIdenticalObj(optional[1], OnLines) then
    answer.image := Concatenation(answer.image, [x])[1];
  fi;
  return answer;
end;
