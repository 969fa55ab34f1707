#@local examples
gap> START_TEST("manual.tst");
gap> LoadPackage("GAPDoc", false);;
gap> examples := ExtractExamples(DirectoriesPackageLibrary("ermine", "doc")[1],
>   "ermine.xml", [], "Single");;
gap> [Length(examples), ForAll(examples,
>   example -> Test(InputTextString(example[1][1]), rec(showProgress := false)))];
[ 9, true ]
gap> STOP_TEST("manual.tst");
