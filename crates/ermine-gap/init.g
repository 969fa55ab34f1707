DeclareGlobalName("Ermine");
DeclareGlobalName("EnableErmineOverloads");
DeclareGlobalName("_Ermine");
