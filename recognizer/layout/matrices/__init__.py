"""The rows and columns of matrices and systems."""
