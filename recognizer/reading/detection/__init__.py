"""Text detection: the page's orientation and scale, and its glyphs."""
