"""Shortcuts under a Cyrillic layout: a key means what its Latin twin means."""

from __future__ import annotations

from PySide6.QtGui import QKeySequence

# The keys of the ЙЦУКЕН layout under those of QWERTY; the Ukrainian one differs in І.
_TWINS = dict(zip("QWERTYUIOPASDFGHJKLZXCVBNM", "ЙЦУКЕНГШЩЗФЫВАПРОЛДЯЧСМИТЬ", strict=True))
_TWINS["S"] += "І"


def in_every_layout(sequence: QKeySequence) -> list[QKeySequence]:
    """The shortcut, then the same keys as Russian and Ukrainian layouts report them."""
    modifiers, plus, key = sequence.toString().rpartition("+")
    return [sequence, *(QKeySequence(modifiers + plus + twin) for twin in _TWINS.get(key, ""))]
