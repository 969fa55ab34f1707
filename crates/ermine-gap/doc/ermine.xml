<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Book SYSTEM "gapdoc.dtd">
<Book Name="Ermine">
<TitlePage>
<Title>Ermine</Title>
<Subtitle>Fast backtrack search in permutation groups</Subtitle>
<Author>The Ermine project</Author>
</TitlePage>
<TableOfContents/>
<Body>
<Chapter><Heading>Ermine</Heading>

The functions are in the record <C>Ermine</C>, and take the arguments of &GAP;'s functions of the same
names. Every answer is exact. A group that is returned knows its <C>Size</C>, its <C>Parent</C>, and whether
it is a natural symmetric or alternating group. A size that &GAP; already knows is taken on trust.
<P/>
A program that uses only the functions in Vole's record <C>Vole</C>, with the actions below, runs once
<C>Vole.</C> becomes <C>Ermine.</C>. One that uses <C>VoleFind</C>, constraints or refiners must be rewritten
with <Ref Func="Ermine.Find"/>. Vole's options <C>raw</C> and <C>points</C> are errors, and any other option
that is not ours gets a warning.

<Section><Heading>Ermine actions</Heading>
<Table Align="ll">
<Row><Item><C>OnPoints</C>, the default</Item>
<Item>a point, permutation, group, transformation, partial permutation or digraph</Item></Row>
<Row><Item><C>OnSets</C>, <C>OnTuples</C>, <C>OnPairs</C></Item><Item>a list of those</Item></Row>
<Row><Item><C>OnSetsSets</C>, <C>OnSetsDisjointSets</C>, <C>OnSetsTuples</C>, <C>OnTuplesSets</C>,
<C>OnTuplesTuples</C></Item><Item>a list of such lists</Item></Row>
<Row><Item><C>OnDigraphs</C>, <C>OnSetsDigraphs</C>, <C>OnTuplesDigraphs</C></Item>
<Item>with the package Digraphs: its digraphs, or lists of out-neighbours</Item></Row>
<Row><Item><C>Ermine.OnCodes</C></Item><Item>a generator matrix, or a linear code of GUAVA</Item></Row>
<Row><Item><C>Permuted</C></Item><Item>any list</Item></Row>
</Table>
Any other action is an error. An object may name points that the group does not move.
</Section>

<Section><Heading>Subgroups and elements</Heading>
<ManSection>
<Func Name="Ermine.Stabilizer" Arg="G, x[, action]"/>
<Func Name="Ermine.RepresentativeAction" Arg="G, x, y[, action]"/>
<Func Name="Ermine.Centralizer" Arg="G, x"/>
<Func Name="Ermine.Normalizer" Arg="G, x"/>
<Func Name="Ermine.IsConjugate" Arg="G, x, y"/>
<Func Name="Ermine.Intersection" Arg="C1, C2, ..."/>
<Func Name="Ermine.TwoClosure" Arg="G"/>
<Description>
As in &GAP;, but nothing need lie in <A>G</A>, and <A>G</A> need not be transitive. The spellings with
<C>s</C> work too. No element is <K>fail</K>. An intersection is of groups and right cosets, and is
<C>[]</C> if they do not meet.
<Example><![CDATA[
gap> G := MathieuGroup(24);;
gap> Size(Ermine.Stabilizer(G, [1, 2, 3, 4, 5, 8, 11, 13], OnSets));
322560
gap> Ermine.RepresentativeAction(G, (1,2), (1,2,3));
fail
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="Ermine.Find" Arg="constraint1, constraint2, ..."/>
<Description>
The permutations that meet all the constraints, in one search. A constraint is a group, a right coset, a
number <M>n</M> for <C>SymmetricGroup(n)</C>, or a record with one of <C>stabilize</C>, <C>centralize</C>,
<C>normalize</C> and <C>transport</C>, which is a pair, and perhaps an <C>action</C>. With no group, coset
or number, the search is on the points up to the largest that is named.
<P/>
The answer is a group, unless there is a coset or a <C>transport</C>. Then it is a right coset or
<K>fail</K>. With the option <C>one</C> it is a permutation or <K>fail</K>.
<Example><![CDATA[
gap> Size(Ermine.Find(AlternatingGroup(6), rec(centralize := (1,2)(3,4)),
>                     rec(stabilize := [1, 2], action := OnSets)));
4
gap> Ermine.Find(3, rec(transport := [[1, 2], [2, 3]], action := OnTuples) : one);
(1,2,3)
]]></Example>
</Description>
</ManSection>
</Section>

<Section><Heading>One object for each orbit</Heading>
<ManSection>
<Func Name="Ermine.CanonicalImage" Arg="G, x[, action]"/>
<Func Name="Ermine.CanonicalPerm" Arg="G, x[, action]"/>
<Func Name="Ermine.MinimalImage" Arg="G, x[, action]"/>
<Description>
An image that is the same for the whole orbit of <A>x</A>, an element that reaches it, and the least image.
Canonical images are the same in every release. With the option <C>scheme := "fast"</C> they are not, but
hard graphs are far quicker. Only a point, a set of points and nested lists of points have minimal images.
<Example><![CDATA[
gap> Ermine.MinimalImage(Group((1,2,3,4,5)), [2, 5], OnSets);
[ 1, 3 ]
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="Ermine.OrbitsOnSets" Arg="G[, Omega], size[, avoid]"/>
<Description>
A list with one set from each orbit on the subsets of <A>Omega</A> of that size, which by default is the
moved points. Only subsets that hold no image of a set in the list <A>avoid</A> count.
<Example><![CDATA[
gap> Length(Ermine.OrbitsOnSets(MathieuGroup(24), 12));
5
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="Ermine.OrbitsOnColourings" Arg="G[, Omega], colours[, Omega2, colours2, ...]"/>
<Description>
A list with one colouring from each orbit, as a list of sets for <C>OnTuplesSets</C>. <A>colours</A> is a number
of colours, or a list of how many points have each. Each <A>Omega</A> must be a union of orbits.
<Example><![CDATA[
gap> Ermine.OrbitsOnColourings(Group((1,2,3,4), (1,3)), [2, 1, 1]);
[ [ [ 2, 4 ], [ 1 ], [ 3 ] ], [ [ 3, 4 ], [ 1 ], [ 2 ] ] ]
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="Ermine.OrbitsOnSubspaces" Arg="G, k"/>
<Description>
A list with a basis from each orbit of a matrix group on the subspaces of dimension <A>k</A>. The option
<C>field</C> gives a field that the group does not show.
<P/>
Under a matrix group, <C>Ermine.Stabilizer</C>, <C>Ermine.RepresentativeAction</C>, <C>Ermine.CanonicalImage</C> and
<C>Ermine.CanonicalPerm</C> take the actions <C>OnSubspacesByCanonicalBasis</C> and <C>OnLines</C>, and give matrices.
<Example><![CDATA[
gap> lines := Ermine.OrbitsOnSubspaces(Sp(4, 3), 2);;
gap> Set(lines, U -> Size(Ermine.Stabilizer(Sp(4, 3), U, OnSubspacesByCanonicalBasis)));
[ 576, 1296 ]
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="Ermine.IteratorOfOrbitsOnSets" Arg="G[, Omega], size[, avoid]"/>
<Func Name="Ermine.IteratorOfOrbitsOnColourings" Arg="G[, Omega], colours[, Omega2, colours2, ...]"/>
<Func Name="Ermine.IteratorOfOrbitsOnSubspaces" Arg="G, k"/>
<Description>
The same orbits, found about a thousand at a time. Each is a record with a <C>representative</C>, its
<C>stabilizer</C> and the <C>length</C>.
<Example><![CDATA[
gap> NextIterator(Ermine.IteratorOfOrbitsOnColourings(SymmetricGroup(6), [3, 2, 1])).length;
60
]]></Example>
</Description>
</ManSection>
</Section>

<Section><Heading>Digraphs</Heading>
<ManSection>
<Func Name="Ermine.AutomorphismGroup" Arg="D[, G][, colours]"/>
<Func Name="Ermine.IsomorphismDigraphs" Arg="D1, D2[, G][, colours1, colours2]"/>
<Func Name="Ermine.IsIsomorphicDigraph" Arg="D1, D2[, G][, colours1, colours2]"/>
<Func Name="Ermine.DigraphCanonicalLabelling" Arg="D[, G][, colours]"/>
<Func Name="Ermine.CanonicalDigraph" Arg="D"/>
<Description>
As in Digraphs, within <A>G</A> if that is given, in any place. But for the last, a digraph may also be a
graph of GRAPE or a list of out-neighbours. Repeated edges count, but only vertices are permuted.
<Example><![CDATA[
gap> Size(Ermine.AutomorphismGroup([[2, 4], [1, 3], [2, 4], [1, 3]]));
8
]]></Example>
</Description>
</ManSection>
</Section>

<Section><Heading>Linear codes</Heading>
<ManSection>
<Func Name="Ermine.CodeAutomorphisms" Arg="C[, constraint1, ...]"/>
<Func Name="Ermine.CodeIsomorphism" Arg="C, D[, constraint1, ...]"/>
<Func Name="Ermine.CanonicalCode" Arg="C[, G]"/>
<Func Name="Ermine.OnCodes" Arg="C, map"/>
<Description>
A code is a matrix over a field of at most 256 elements, or a linear code of GUAVA. The option <C>field</C>
gives a field that the entries do not show. The option <C>equivalence</C> of the first three is
<C>"permutation"</C>, which is the default, <C>"monomial"</C> or <C>"semilinear"</C>. Constraints are those of
<Ref Func="Ermine.Find"/>, and speak of the permutation of the coordinates.
<P/>
A map is a record. It raises each entry of a word to the power <M>p</M>^<C>frobenius</C>, multiplies it by
its own of the <C>scalars</C>, and then moves it by the <C>permutation</C>. The automorphisms are a record with
their <C>size</C>, their <C>generators</C> and the group of their <C>permutations</C>. An isomorphism is a map
or <K>fail</K>. A canonical code is a record with an <C>image</C>, a <C>map</C> to it and a <C>scheme</C>.
<P/>
<C>Ermine.OnCodes</C> applies a map or a permutation, and gives a matrix in reduced echelon form or a code of
GUAVA. As the action of any other function, it only permutes coordinates.
<Example><![CDATA[
gap> tetracode := [[1, 0, 1, 1], [0, 1, 1, -1]] * Z(3);;
gap> Ermine.CodeAutomorphisms(tetracode : equivalence := "monomial").size;
48
gap> Size(Ermine.Stabilizer(SymmetricGroup(4), tetracode, Ermine.OnCodes));
3
]]></Example>
</Description>
</ManSection>
</Section>

<Section><Heading>Speeding up old programs</Heading>
<ManSection>
<Func Name="EnableErmineOverloads" Arg="[enable]"/>
<Description>
Makes &GAP;'s own <C>Stabilizer</C>, <C>Normalizer</C>, <C>Centralizer</C>, <C>Intersection</C> and
<C>RepresentativeAction</C> use Ermine for permutation groups, until it is called with <K>false</K>. &GAP;
keeps what it does at once, such as lists of points, small groups and intersections with symmetric groups, and all that Ermine cannot do.
Generators and representatives may differ from &GAP;'s.
</Description>
</ManSection>
</Section>

<Section><Heading>The server</Heading>
One process answers all the questions. It starts with the first, keeps the last 16 groups that were searched
in, and ends with &GAP;. The option <C>timeout</C> is a limit in seconds. That limit and the
death of the process are errors, and the next call works as usual. After Ctrl-C, <C>return;</C> starts the
search again, and the program goes on. A restored workspace and a fork each start
a process of their own.
</Section>

</Chapter>
</Body>
</Book>
