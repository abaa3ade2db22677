"""What every format of scan provides."""

from typing import Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

Grey: TypeAlias = NDArray[np.uint8]


class Source(Protocol):
    """One file. Sheets count from 0, and every failure is a ScanError."""

    @property
    def count(self) -> int: ...

    @property
    def damage(self) -> str:
        """What is wrong with a file of which some sheets can still be read."""

    def read(self, index: int) -> Grey: ...
