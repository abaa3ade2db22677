"""Proofreading a recognised book: actions, export, the window and the commands."""
