"""Trains the line tagger, and prints its accuracy on other invented pages."""

from __future__ import annotations

import argparse
from pathlib import Path

import numpy as np
import torch
from safetensors.numpy import save_file

from recognizer.layout.structure.roles import Role
from recognizer.layout.structure.tagger import WEIGHTS, role_chances
from recognizer.training.layout.training import examples, trained


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m recognizer.training.layout")
    parser.add_argument("--output", type=Path, default=Path(WEIGHTS))
    parser.add_argument("--pages", type=int, default=7000)
    parser.add_argument("--epochs", type=int, default=6)
    options = parser.parse_args()
    torch.set_num_threads(1)
    network = trained(examples(options.pages, seed=0), options.epochs)
    weights = {name: values.numpy() for name, values in network.state_dict().items()}
    save_file({name: values.astype(np.float16) for name, values in weights.items()}, options.output)
    unseen = examples(300, seed=1)
    truth = np.concatenate([roles for _, roles in unseen])
    found = np.concatenate([role_chances(features, weights).argmax(1) for features, _ in unseen])
    for role in Role:
        print(f"{role.name:15} {np.sum(found[truth == role] == role)}/{np.sum(truth == role)}")


if __name__ == "__main__":
    main()
