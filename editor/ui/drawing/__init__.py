"""How scans and formulas reach the screen."""
