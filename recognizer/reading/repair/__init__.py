"""Corrects the detector's glyphs by the ink itself."""
