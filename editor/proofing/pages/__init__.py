"""Mending the prose and layout of pages."""
