"""What training images say: real LaTeX, and invented words and formulas."""
