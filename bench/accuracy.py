"""Runs the installed `corrigenda` on the measuring sets and prints the tables of docs/accuracy.md.

python -m bench.accuracy SHARED [--sets NAME...] [--keep FOLDER] [-- FLAGS OF recognize]
"""

from __future__ import annotations

import argparse
import importlib.util
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from types import ModuleType
from typing import Any

from rapidfuzz.distance import Levenshtein

from editor.proofing import Book
from recognizer.formula.parsing import TexError, parse_tex
from recognizer.records import Occurrence

BOOKS = "en-equations ru-analysis uk-ode en-equations-worn ru-analysis-worn uk-ode-photo"
SETS = {
    "books": BOOKS.split(),
    "Soviet scans": ["elsgolts", "faddeev", "mikhailov", "skorokhod"],
    "old English scans": ["hann", "phillips", "schultze"],
}
COLUMNS = ("Set", "Formulas", "Exact", "Displays exact", "Prose errors", "Right symbol offered")
# A share, as how many of how many.
Share = tuple[float, float]


def corrigenda(*arguments: object) -> str:
    command = [str(Path(sys.executable).with_name("corrigenda")), *map(str, arguments)]
    run = subprocess.run(command, capture_output=True, encoding="utf-8")
    if run.returncode:
        sys.exit(run.stderr)
    return run.stdout


def load_scorer(shared: Path) -> ModuleType:
    spec = importlib.util.spec_from_file_location("texscore", shared / "tools" / "texscore.py")
    assert spec and spec.loader
    scorer = sys.modules["texscore"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(scorer)
    return scorer


def true_signs(truth: str, scorer: Any) -> Iterator[tuple[str, bool]]:
    """Each character and symbol, and whether it stands in a formula."""
    for kind, source in scorer.pieces(truth):
        if kind == "prose":
            yield from ((each, False) for each in "".join(scorer.prose_text(source).split()))
        else:
            with suppress(TexError):
                yield from ((name, True) for name in parse_tex(source).reading)


def read_signs(project: Path) -> Iterator[list[str]]:
    """The alternatives of each symbol; a character of prose has only itself."""
    with Book.open(project, read_only=True) as book:
        for number in range(1, len(book.pages()) + 1):
            for block in book.page(number, image=False).blocks:
                for item in (item for line in block.lines for item in line.items):
                    if isinstance(item, Occurrence):
                        symbols = item.formula.symbols
                        yield from ([name for name, _ in each.alternatives] for each in symbols)
                    text = item.punctuation if isinstance(item, Occurrence) else item.text
                    yield from ([each] for each in text)


def offered(project: Path, truth: str, scorer: Any) -> Share:
    """Of the symbols misread between two right ones, how many have the truth as an alternative."""
    true, read = list(true_signs(truth, scorer)), list(read_signs(project))
    steps = Levenshtein.opcodes([name for name, _ in true], [names[0] for names in read]).as_list()
    hits = []
    for before, (tag, start, end, place, _), after in zip(
        steps, steps[1:], steps[2:], strict=False
    ):
        if tag == "replace" and end == start + 1 and before[0] == after[0] == "equal":
            name, in_formula = true[start]
            # The scorer sees no difference between these: rows of dots, or text in a formula.
            alike = "dots" in name + read[place][0] or scorer.math_tokens(name) == [read[place][0]]
            if in_formula and not alike:
                hits.append(name in read[place])
    return sum(hits), len(hits)


def scans_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.iterdir() if path.suffix not in (".tex", ".txt"))


def row_of_scores(folder: Path, read: str, scorer: Any) -> list[Share]:
    """Formulas exact (or found), displays exact, and prose errors."""
    if (folder / "formulas.txt").exists():
        labels = (folder / "formulas.txt").read_text(encoding="utf-8").splitlines()
        found = scorer.find_formulas(labels, read)
        return [(found["formulas_found"] * len(labels), len(labels)), (0, 0), (0, 0)]
    truth = (folder / "truth.tex").read_text(encoding="utf-8")
    score, (tokens, formulas) = scorer.score(truth, read), scorer.stream(truth)
    displays = sum(formula.display for formula in formulas)
    prose = sum(token.formula is None for token in tokens)
    return [
        (score["formulas_exact"] * len(formulas), len(formulas)),
        ((score["display_exact"] or 0) * displays, displays),
        (score["prose_char_error"] * prose, prose),
    ]


def measure(folder: Path, work: Path, flags: Sequence[str], scorer: Any) -> list[Share]:
    project, output = work / f"{folder.name}.corr", work / f"{folder.name}.tex"
    corrigenda("recognize", *scans_in(folder), "-o", project, *flags)
    corrigenda("export", project, "-o", output)
    scores = row_of_scores(folder, output.read_text(encoding="utf-8"), scorer)
    if not (folder / "truth.tex").exists():
        return [*scores, (0, 0)]
    truth = (folder / "truth.tex").read_text(encoding="utf-8")
    return [*scores, offered(project, truth, scorer)]


def measure_formulas(folder: Path, scorer: Any) -> list[Share]:
    truths = (folder / "truth.txt").read_text(encoding="utf-8").splitlines()
    read = corrigenda("formula", *sorted(folder.glob("*.png"))).splitlines()
    exact = scorer.score_formulas(truths, read)["formulas_exact"]
    return [(exact * len(truths), len(truths)), (0, 0), (0, 0), (0, 0)]


def row(name: str, shares: Sequence[Share]) -> str:
    cells = [
        f"{part / whole:.{digits}%}" if whole else ""
        for (part, whole), digits in zip(shares[:3], (1, 1, 2), strict=True)
    ]
    hits, misread = shares[3]
    cells.append(f"{hits:.0f} of {misread:.0f}" if misread else "")
    return f"| {name} | {shares[0][1]:.0f} | {' | '.join(cells)} |"


def rows(shared: Path, wanted: Sequence[str], work: Path, flags: Sequence[str]) -> Iterator[str]:
    scorer = load_scorer(shared)
    for title, names in SETS.items():
        measured = []
        for name in (name for name in names if not wanted or name in wanted):
            folder = shared / ("books" if title == "books" else "scans") / name
            measured.append(measure(folder, work, flags, scorer))
            yield row(name, measured[-1])
        if len(measured) == len(names):
            sums = [
                (sum(a for a, _ in each), sum(b for _, b in each))
                for each in zip(*measured, strict=True)
            ]
            yield row(f"**All {title}**", sums)
    if not wanted or "formulas" in wanted:
        yield row("formulas", measure_formulas(shared / "formulas", scorer))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--sets", nargs="+", default=(), help="also random, runs and formulas")
    parser.add_argument("--keep", type=Path, help="folder for the projects and their exports")
    split = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    options = parser.parse_args(sys.argv[1:split])
    if real := [name for name in ("random", "runs") if name in (options.sets or [name])]:
        keep = ["--keep", options.keep] if options.keep else []
        command = [sys.executable, "-m", "bench.pages", options.shared, "--sets", *real, *keep]
        subprocess.run(command, check=True)
    print(f"| {' | '.join(COLUMNS)} |\n|---|{'---:|' * (len(COLUMNS) - 1)}")
    with tempfile.TemporaryDirectory() as scratch:
        work = options.keep or Path(scratch)
        work.mkdir(parents=True, exist_ok=True)
        for line in rows(options.shared, options.sets, work, sys.argv[split + 1 :]):
            print(line, flush=True)


if __name__ == "__main__":
    main()
