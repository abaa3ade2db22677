"""Trains one of the recognizer's models. Run again, a network goes on where it stopped."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

import torch

from recognizer.errors import CorrigendaError
from recognizer.training.classifier_training import train_classifier
from recognizer.training.detector_training import train_detector
from recognizer.training.parser_training import train_parser
from recognizer.training.priors import train_priors
from recognizer.training.spelling_training import train_spelling
from recognizer.training.trainer import Plan


def main() -> None:
    arguments = argparse.ArgumentParser(prog="python -m recognizer.training", description=__doc__)
    arguments.add_argument(
        "model", choices=("detector", "classifier", "parser", "priors", "spelling")
    )
    arguments.add_argument(
        "--corpus", type=Path, help="folder of LaTeX; for all but the classifier and the parser"
    )
    arguments.add_argument("--checkpoints", type=Path, default=Path("checkpoints"))
    arguments.add_argument(
        "--steps", type=int, default=10_000, help="in all, counting earlier runs"
    )
    arguments.add_argument("--start-from", type=Path, help="folder of weights to train further")
    arguments.add_argument("--threads", type=int, default=1)
    options = arguments.parse_args()
    if options.model in ("detector", "priors", "spelling") and not options.corpus:
        arguments.error(f"the {options.model} model needs --corpus")
    options.checkpoints.mkdir(parents=True, exist_ok=True)
    torch.set_num_threads(options.threads)
    plan = Plan(options.checkpoints, options.steps, options.start_from)
    try:
        if options.model == "detector":
            train_detector(options.corpus, plan)
        elif options.model == "classifier":
            train_classifier(plan)
        elif options.model == "parser":
            train_parser(plan)
        elif options.model == "priors":
            train_priors(options.corpus, options.checkpoints)
        else:
            train_spelling(options.corpus, options.checkpoints)
    except CorrigendaError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
