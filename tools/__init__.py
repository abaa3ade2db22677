"""Scripts that make the project's own files. They need pdflatex."""
