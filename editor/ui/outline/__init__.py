"""The outline of the book, and what does not add up in it."""
