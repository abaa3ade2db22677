"""The `corrigenda` command."""

from collections.abc import Sequence


def main(arguments: Sequence[str] | None = None) -> int:
    # Imported here, because every spawned worker imports this module again.
    from editor.cli.application import run

    return run(arguments)
