"""Many scans side by side: members, sure formulas, glyphs and fragments."""
