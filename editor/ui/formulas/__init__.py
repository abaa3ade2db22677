"""Proofreading group by group: the queue, the four linked views and the members."""
