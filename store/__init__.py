"""The project: one SQLite file with the pages, what was read on them, and every decision."""
