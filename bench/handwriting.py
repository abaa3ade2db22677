"""Draws the blocks found in photos of notes, and tries each photo in its four rotations.

    python bench/handwriting.py PHOTOS OUT [--detector FILE]

No model reads anything. A rotation counts as right when it gives the page that the photo gives
as it is, so look at the drawings to see that this one is upright.
"""

from __future__ import annotations

import argparse
import time
from pathlib import Path

import cv2
import numpy as np

from recognizer.handwriting.blocks import cut_blocks
from recognizer.handwriting.detector import detect_lines
from recognizer.handwriting.lines import find_lines, letter_height
from recognizer.handwriting.photo import prepare_photo
from recognizer.settings import Settings

COLOURS = ((200, 0, 0), (0, 140, 0), (0, 0, 220), (180, 0, 180), (0, 140, 200))


def draw(page, cuttings):
    drawn = cv2.cvtColor(page, cv2.COLOR_GRAY2BGR)
    for number, ((left, top, right, bottom), grey) in enumerate(cuttings, 1):
        colour = COLOURS[number % len(COLOURS)]
        drawn[top:bottom, left:right][grey < 170] = colour
        cv2.rectangle(drawn, (left, top), (right, bottom), colour, 3)
        cv2.putText(drawn, str(number), (left, top + 35), cv2.FONT_HERSHEY_SIMPLEX, 1.3, colour, 3)
    return drawn


def is_same_way_up(page, other):
    first, second = (cv2.resize(p, (40, 40), interpolation=cv2.INTER_AREA) for p in (page, other))
    likeness = [np.corrcoef(first.ravel(), np.rot90(second, n).ravel())[0, 1] for n in range(4)]
    return np.argmax(likeness) == 0


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("photos", type=Path)
    parser.add_argument("out", type=Path)
    parser.add_argument("--detector", type=Path)
    arguments = parser.parse_args()
    arguments.out.mkdir(exist_ok=True)
    cv2.setNumThreads(1)
    print("| Photo | Blocks | CPU seconds | Rotations right |\n|---|---|---|---|")
    for path in sorted(arguments.photos.glob("*.jpg")):
        grey = cv2.imread(str(path), cv2.IMREAD_GRAYSCALE)
        start = time.process_time()
        notes = prepare_photo(grey, Settings())
        letter = letter_height(notes.ink)
        if arguments.detector:
            lines = detect_lines(arguments.detector, notes.grey)
        else:
            lines = find_lines(notes.ink, letter)
        cuttings = cut_blocks(notes, lines, letter)
        seconds = time.process_time() - start
        cv2.imwrite(str(arguments.out / path.name), draw(notes.grey, cuttings))
        turned = (prepare_photo(np.rot90(grey, n).copy(), Settings()).grey for n in (1, 2, 3))
        right = 1 + sum(is_same_way_up(notes.grey, page) for page in turned)
        print(f"| {path.stem} | {len(cuttings)} | {seconds:.1f} | {right} of 4 |")


if __name__ == "__main__":
    main()
