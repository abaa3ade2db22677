"""Runs that several formulas share, and the offers that a correction makes."""
