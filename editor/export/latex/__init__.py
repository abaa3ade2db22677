"""The running text written as LaTeX."""
