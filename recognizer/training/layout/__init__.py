"""Trains the line tagger on invented pages, which are laid out as boxes and never drawn."""
