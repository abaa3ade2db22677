"""What each capability saves a simulated proofreader, and how honest the doubt is.

python -m bench.proofing.simulation SHARED
"""

from __future__ import annotations

import argparse
import shutil
import tempfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from bench.proofing.books import BOOKS, Recognised, known_truths, measuring_sets, own_books
from bench.proofing.proofreader import Proofreader, Tally, Tools
from bench.proofing.repetition import fewest_corrections
from bench.proofing.truth import Judge
from editor.proofing import Book, Options
from recognizer.formula.printing import to_tex
from recognizer.records import Occurrence

# Each stage adds one capability to those before it.
_ADDED = {
    "sheets": "+ sheets of sure formulas",
    "likely": "+ likely members",
    "templates": "+ templates",
    "learning": "+ learning",
    "offers": "+ offers",
    "fragments": "+ fragments",
    "glyphs": "+ glyph sheets",
}


class Start(NamedTuple):
    """A book before any decision. `misread` counts what was wrong as recognition handed it over."""

    formulas: int
    left_out: int
    misread: int
    made_right: int
    made_wrong: int
    wrong: int
    expected: float
    in_worst_quarter: int
    misgrouped: int
    fewest_corrections: int


def stages() -> dict[str, Tools]:
    found = {"groups of equal formulas": (tools := Tools())}
    for name, title in _ADDED.items():
        found[title] = tools = replace(tools, **{name: True})
    return found


def start_of(book: Book, read: dict[int, str], truths: dict[int, str], judge: Judge) -> Start:
    tokens = judge.tokens
    states = book._unit.members
    members = sorted(truths, key=lambda member: -states[member].doubt)
    wrong = {member for member in members if tokens(states[member].tex) != tokens(truths[member])}
    misread = {member for member, truth in truths.items() if tokens(read[member]) != tokens(truth)}
    groups = book._unit.groups.values()
    kinds = [Counter(tokens(truths[member]) for member in group) for group in groups]
    return Start(
        len(truths),
        len(read) - len(truths),
        len(misread),
        len(misread - wrong),
        len(wrong - misread),
        len(wrong),
        book.progress().expected_errors,
        sum(member in wrong for member in members[: len(members) // 4]),
        sum(each.total() - max(each.values()) for each in kinds),
        fewest_corrections((tokens(read[member]), tokens(truths[member])) for member in misread),
    )


def simulate(
    recognised: Recognised, chosen: dict[str, Tools], judge: Judge
) -> dict[str, tuple[Start, Tally]]:
    """Every stage begins with the same pages, and has the same truth."""
    results = {}
    with tempfile.TemporaryDirectory() as folder:
        base, path = Path(folder) / "base.corr", Path(folder) / "book.corr"
        with recognised.open(base, Options(likely_members=False), templates=False) as book:
            lines = (line for page in recognised.pages for b in page.blocks for line in b.lines)
            found = [item for line in lines for item in line.items if isinstance(item, Occurrence)]
            ids = [each.id for page in book.pages() for each in book.page_members(page.number)]
            read = {member: to_tex(each.formula) for member, each in zip(ids, found, strict=True)}
            truths = known_truths(book, recognised.truth, judge)
        for name, tools in chosen.items():
            with Book.open(shutil.copy(base, path)) as book:
                book.set_options(Options(likely_members=tools.likely, learning=tools.learning))
                book.finish_reading(templates=tools.templates)
                start = start_of(book, read, truths, judge)
                results[name] = start, Proofreader(book, truths, judge, tools).work()
    return results


def total(results: Sequence[tuple[Start, Tally]]) -> tuple[Start, Tally]:
    start = Start(*map(sum, zip(*(each for each, _ in results), strict=True)))
    names = ("corrective", "confirming", "struck", "made_right", "made_wrong")
    return start, Tally(*(sum(getattr(tally, name) for _, tally in results) for name in names))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(title: str, *cells: str) -> None:
    print()
    row(title, *cells)
    print("|---" * (len(cells) + 1) + "|")


def print_stages(title: str, results: dict[str, list[tuple[Start, Tally]]]) -> None:
    heading(
        title, "Wrong at the start", "Corrective actions", "Mended per action", "All actions",
        "Formulas per action", "Tiles struck", "Made right : wrong unasked",
    )  # fmt: skip
    first, _ = total(next(iter(results.values())))
    row("each occurrence alone", first.misread, first.misread, "1.00", first.formulas, "1.0", 0, "")
    for stage, each in results.items():
        start, tally = total(each)
        actions = tally.corrective + tally.confirming
        row(
            stage, start.wrong, tally.corrective, f"{start.misread / max(tally.corrective, 1):.2f}",
            actions, f"{start.formulas / actions:.1f}", tally.struck,
            f"{start.made_right + tally.made_right} : {start.made_wrong + tally.made_wrong}",
        )  # fmt: skip


def print_books(results: dict[str, tuple[Start, Tally]]) -> None:
    heading(
        "With everything", "Formulas", "Left out", "Wrong", "Expected", "In the worst quarter",
        "Misgrouped", "Mended per action", "At best", "Formulas per action",
    )  # fmt: skip
    for name, (start, tally) in results.items():
        row(
            name, start.formulas, start.left_out, start.wrong, f"{start.expected:.0f}",
            f"{start.in_worst_quarter / max(start.wrong, 1):.0%}",
            f"{start.misgrouped / start.formulas:.2%}",
            f"{start.misread / max(tally.corrective, 1):.2f}",
            f"{start.misread / max(start.fewest_corrections, 1):.2f}",
            f"{start.formulas / (tally.corrective + tally.confirming):.1f}",
        )  # fmt: skip


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--keep", type=Path, help="a folder in which to keep the read pages")
    parser.add_argument("--own", action="store_true", help="on our own books, for tuning")
    parser.add_argument("--last", action="store_true", help="only with every capability")
    arguments = parser.parse_args()
    judge, chosen = Judge(arguments.shared), dict(list(stages().items())[-arguments.last :])
    if arguments.own:
        sets = {"Our own books": list(own_books(arguments.shared / "corpus", arguments.keep))}
    else:
        every = list(measuring_sets(arguments.shared, arguments.keep))
        sets = {"Six books": every[: len(BOOKS)], "Soviet scans": every[len(BOOKS) :]}
    final = {}
    for title, books in sets.items():
        by_book = [simulate(book, chosen, judge) for book in books]
        results = {name: [each[name] for each in by_book] for name in chosen}
        print_stages(title, results)
        *_, last = results.values()
        if title != "Soviet scans":
            final |= {each.name: result for each, result in zip(books, last, strict=True)}
        final[f"**{title}**"] = total(last)
    print_books(final)


if __name__ == "__main__":
    main()
