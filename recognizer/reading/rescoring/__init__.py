"""Rescores the parser's labels by the rest of the page."""
