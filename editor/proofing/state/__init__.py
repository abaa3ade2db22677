"""A project in memory: its records, weights and doubt."""
