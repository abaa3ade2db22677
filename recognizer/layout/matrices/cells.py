"""Puts the cells of a grid into columns, where some cells are printed empty."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from recognizer.geometry import Box
from recognizer.layout.matrices.grid_cuts import stretches


def columns_of(rows: Sequence[Sequence[Box]]) -> list[list[int]]:
    """The column of each cell. Where the cells do not stand in clear columns, they keep order."""
    in_order = [list(range(len(row))) for row in rows]
    boxes = np.array([box for row in rows for box in row])
    numbers = iter(stretches(boxes[:, 0], boxes[:, 2]).tolist())
    columns = [[next(numbers) for _ in row] for row in rows]
    return columns if all(row == sorted(set(row)) for row in columns) else in_order
