"""The `corrigenda` command."""

import os
import sys
from collections.abc import Sequence


def main(arguments: Sequence[str] | None = None) -> int:
    # Imported here, because every spawned worker imports this module again.
    from editor.cli.application import run

    return run(arguments)


def open_editor() -> int:
    """`corrigenda-editor`, which on Windows starts without a console and so without streams."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: PTH123, SIM115
    return main(["open", *sys.argv[1:]])
