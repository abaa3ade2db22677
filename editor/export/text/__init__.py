"""Pages rearranged as running text, for every form of export."""
