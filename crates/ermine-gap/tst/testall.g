LoadPackage("ermine", false);
ReadPackage("ermine", "tst/compare.g");
TestDirectory(DirectoriesPackageLibrary("ermine", "tst"),
  rec(exitGAP := true, testOptions := rec(compareFunction := "uptowhitespace")));
