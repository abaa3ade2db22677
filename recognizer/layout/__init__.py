"""From boxes to columns, lines and blocks. Nothing here knows of the networks."""
