"""What the book's own glyphs and the user's decisions teach."""
