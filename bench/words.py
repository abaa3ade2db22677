"""Counts how many misread words are marked as doubtful, without the lexicon and with it.

    python bench/words.py SHARED BOOK.corr...

Each project is a whole book of SHARED/pages, under that book's name; a copy is changed. On the
pages that have truth, a word is misread if it has a run of letters that the page's truth lacks.
Running heads, and words broken over a line, are not counted.
"""

import argparse
import re
import shutil
import tempfile
import time
from collections import Counter
from pathlib import Path

from editor.proofing import Book
from editor.proofing.pages.pages import DOUBTFUL_WORD
from recognizer.records import BlockKind, Word

LETTERS = re.compile(r"[^\W\d_]+")


def spellings(text):
    return set(LETTERS.findall(text.lower().replace("ё", "е")))


def whole_words(page):
    broken = True
    for block in page.blocks:
        for line in block.lines if block.kind != BlockKind.RUNNING_HEAD else ():
            for word in (item for item in line.items if isinstance(item, Word)):
                follows, broken = broken, word.text.endswith("-")
                if not (follows or broken) and spellings(word.text):
                    yield word


def count(book, truths):
    found = Counter()
    for number, truth in truths.items():
        for word in whole_words(book.page(number, image=False)):
            right, marked = spellings(word.text) <= truth, word.doubt >= DOUBTFUL_WORD
            found["right" if right else "misread"] += 1
            found["right marked" if right else "misread marked"] += marked
            if marked and not right and word.alternatives:
                found["mend offered"] += spellings(word.alternatives[0].name) <= truth
    return found


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("projects", type=Path, nargs="+")
    arguments = parser.parse_args()
    columns = ("misread", "misread marked", "mend offered", "right", "right marked")
    print(f"| Book | {' | '.join(columns)} | CPU seconds |\n|{'---|' * (len(columns) + 2)}")
    for project in arguments.projects:
        files = arguments.shared.glob(f"pages/*/{project.stem}/p*.tex")
        truths = {int(file.stem[1:]): spellings(file.read_text("utf-8")) for file in files}
        with (
            tempfile.TemporaryDirectory() as folder,
            Book.open(shutil.copy(project, folder)) as book,
        ):
            before, start = count(book, truths), time.process_time()
            book.doubt_unknown_words()
            seconds, after = time.process_time() - start, count(book, truths)
        cells = (" → ".join(map(str, dict.fromkeys((before[c], after[c])))) for c in columns)
        print(f"| {project.stem} | {' | '.join(cells)} | {seconds:.1f} |")


if __name__ == "__main__":
    main()
