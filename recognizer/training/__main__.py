"""Trains one of the recognizer's models. Run again, a network goes on where it stopped."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

import torch

from recognizer.errors import CorrigendaError
from recognizer.training.finder_training import train_finder
from recognizer.training.linker_training import train_linker
from recognizer.training.spelling_training import train_spelling
from recognizer.training.trainer import Plan


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m recognizer.training", description=__doc__)
    parser.add_argument("model", choices=("finder", "linker", "spelling"))
    parser.add_argument("--corpus", type=Path, help="folder of LaTeX; the linker needs none")
    parser.add_argument("--checkpoints", type=Path, default=Path("checkpoints"))
    parser.add_argument("--steps", type=int, default=10_000, help="in all, counting earlier runs")
    parser.add_argument("--start-from", type=Path, help="folder of weights to train further")
    parser.add_argument("--threads", type=int, default=1)
    options = parser.parse_args()
    if options.model != "linker" and not options.corpus:
        parser.error(f"the {options.model} model needs --corpus")
    options.checkpoints.mkdir(parents=True, exist_ok=True)
    torch.set_num_threads(options.threads)
    plan = Plan(options.checkpoints, options.steps, options.start_from)
    try:
        if options.model == "finder":
            train_finder(options.corpus, plan)
        elif options.model == "linker":
            train_linker(plan)
        else:
            train_spelling(options.corpus, options.checkpoints)
    except CorrigendaError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
