# Builds the manual. Run it in this folder.
LoadPackage("GAPDoc");
SetInfoLevel(InfoGAPDoc, 0);
SetGapDocLaTeXOptions("nocolor");
MakeGAPDocDoc("doc", "ermine", [], "Ermine", "nopdf");
CopyHTMLStyleFiles("doc");
QUIT_GAP(0);
