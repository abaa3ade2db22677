"""Turns scans into pages of weighted text and formulas."""
