"""Runs `--engine vlm` and `second-opinion` against a real model on a server that you have started.

    python bench/served_model.py PHOTO --endpoint URL --model NAME [--blocks 2] [--formulas 2]

Only the photo's first blocks are sent, each on a page of its own, and the sample book's commonest
formulas. It prints what the commands made of the replies, and fails if one of them crashes.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import cv2
import numpy as np

from editor.proofing import Book
from recognizer.handwriting import Service, check_connection
from recognizer.handwriting.blocks import cut_blocks
from recognizer.handwriting.lines import find_lines, letter_height
from recognizer.handwriting.photo import prepare_photo
from recognizer.records import Word
from recognizer.settings import Settings
from resources import SAMPLE


def corrigenda(*words):
    start = time.monotonic()
    command = [sys.executable, "-m", "editor.cli", *map(str, words)]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    print(f"\n{words[0]}: exit code {result.returncode}, {time.monotonic() - start:.0f} s")
    print(result.stdout + result.stderr, end="")
    if "unexpected" in result.stderr or "Traceback" in result.stderr:
        sys.exit("The command crashed.")


def save_blocks(photo, count, folder):
    notes = prepare_photo(cv2.imread(str(photo), cv2.IMREAD_GRAYSCALE), Settings())
    letter = letter_height(notes.ink)
    cuttings = cut_blocks(notes, find_lines(notes.ink, letter), letter)
    written = [each for each in cuttings if each.box.width > 10 * letter]
    for number, ((left, top, right, bottom), grey) in enumerate(written[:count], 1):
        page = np.full_like(notes.grey, 255)
        page[top:bottom, left:right] = grey
        cv2.imwrite(str(folder / f"{number}.png"), page)


def print_blocks(project):
    with Book.open(project, read_only=True) as book:
        for info in book.pages():
            formulas = (f"${each.tex}$" for each in book.page_members(info.number))
            for block in book.page(info.number, image=False).blocks:
                items = (item for line in block.lines for item in line.items)
                texts = [each.text if isinstance(each, Word) else next(formulas) for each in items]
                print(f"page {info.number}, {block.kind}: {' '.join(texts) or block.review}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("photo", type=Path)
    parser.add_argument("--endpoint", required=True)
    parser.add_argument("--model", required=True)
    parser.add_argument("--blocks", type=int, default=2)
    parser.add_argument("--formulas", type=int, default=2)
    arguments = parser.parse_args()
    server = ["--endpoint", arguments.endpoint, "--model", arguments.model]
    print(check_connection(Service(arguments.endpoint, arguments.model, timeout=600)))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        notes, sample = folder / "notes.corr", folder / "sample.corr"
        if arguments.blocks:
            save_blocks(arguments.photo, arguments.blocks, folder)
            flags = ["--engine", "vlm", "--requests", 1, "--timeout", 600, "--rotation", 0]
            corrigenda("recognize", folder, "-o", notes, *flags, "--keep-borders", *server)
            print_blocks(notes)
            corrigenda("export", notes, "-o", folder / "notes.tex")
        if arguments.formulas:
            corrigenda("recognize", SAMPLE, "-o", sample, "--pages", 1, "--jobs", 1)
            with Book.open(sample, read_only=True) as book:
                rows = sorted(book.groups(), key=lambda row: -row.size)
                long = [row for row in rows if len(row.tex) > 8][: arguments.formulas]
                members = [book.group(row.id).members[0] for row in long]
            for member in members:
                corrigenda("second-opinion", sample, member, *server)


if __name__ == "__main__":
    main()
