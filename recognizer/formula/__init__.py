"""Symbols, formula trees and their notations."""
