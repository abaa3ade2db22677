"""Logical layout: which lines make which blocks."""
