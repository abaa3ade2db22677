"""Makes worn pages with known truth, and trains the networks on them."""
