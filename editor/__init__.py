"""Proofreading a recognised book: actions, export, the window and the commands."""

__version__ = "0.2.0"
