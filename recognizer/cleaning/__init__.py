"""From a scanned sheet to dark, level print on white paper. Each page chooses its own stages."""

from recognizer.cleaning.page import CleanPage, clean

__all__ = ["CleanPage", "clean"]
