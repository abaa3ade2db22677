"""Groups of equal formulas, the actions on them, and undo."""
