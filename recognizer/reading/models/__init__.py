"""The networks: their labels, layers and weights."""
