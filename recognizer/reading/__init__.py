"""Reads printed pages and formulas. Importing this package imports torch."""

from recognizer.reading.crops import read_formula, read_region, read_table, read_words
from recognizer.reading.pages import read_page

__all__ = ["read_formula", "read_page", "read_region", "read_table", "read_words"]
