"""Labels the glyphs of each line and parses them into a tree."""
