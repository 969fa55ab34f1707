for name in ["ermine", "primgrp", "smallgrp", "transgrp"] do
  LoadPackage(name, false);
od;
ReadPackage("ermine", "tst/compare.g");
TestDirectory(DirectoriesPackageLibrary("ermine", "tst"), rec(
  exitGAP := true, testOptions := rec(compareFunction := "uptowhitespace")));
