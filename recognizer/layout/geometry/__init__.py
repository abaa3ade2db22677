"""Boxes, connected components and projection profiles."""
