"""Finding the ink of a correction elsewhere in the book, and offering the same change there."""
