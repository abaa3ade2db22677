"""Turns parsed lines into words and weighted formulas."""
