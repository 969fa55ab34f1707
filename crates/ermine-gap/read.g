BindGlobal("Ermine", rec());
BindGlobal("_Ermine", rec());

ReadPackage("ermine", "gap/server.g");
ReadPackage("ermine", "gap/notation.g");
ReadPackage("ermine", "gap/questions.g");
ReadPackage("ermine", "gap/groups.g");
ReadPackage("ermine", "gap/images.g");
ReadPackage("ermine", "gap/digraphs.g");
ReadPackage("ermine", "gap/codes.g");
ReadPackage("ermine", "gap/subspaces.g");
ReadPackage("ermine", "gap/orbits.g");
ReadPackage("ermine", "gap/overloads.g");
