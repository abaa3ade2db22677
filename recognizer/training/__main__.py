"""`python -m recognizer.training finder|linker`: run again, it goes on where it stopped."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from recognizer.errors import CorrigendaError
from recognizer.training.finder_training import train_finder
from recognizer.training.linker_training import train_linker


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("network", choices=("finder", "linker"))
    parser.add_argument("--corpus", type=Path, help="folder of LaTeX to typeset, for the finder")
    parser.add_argument("--checkpoints", type=Path, default=Path("checkpoints"))
    parser.add_argument("--steps", type=int, required=True, help="in all, counting earlier runs")
    parser.add_argument("--threads", type=int, default=1)
    options = parser.parse_args()
    options.checkpoints.mkdir(parents=True, exist_ok=True)
    try:
        if options.network == "linker":
            train_linker(options.checkpoints, options.steps, options.threads)
        elif options.corpus:
            train_finder(options.corpus, options.checkpoints, options.steps, options.threads)
        else:
            parser.error("the finder needs --corpus")
    except CorrigendaError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
