"""What each repair and rescoring gains on real pages: the faults with that one stage left out.

python -m bench.stages SHARED [--sets random runs] [--stages NAME...]

Pages are read one by one, so the pass after a book's last page takes no part.
"""

from __future__ import annotations

import argparse
import importlib
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from copy import deepcopy
from pathlib import Path

from editor.export.latex.blocks import make_json
from editor.export.text.passages import NumberedPage, Standing
from recognizer.reading import pages
from recognizer.reading.refining import GLYPH_REPAIRS, RESCORINGS, STROKE_REPAIRS
from recognizer.reading.state import PageState, run_stages
from recognizer.records import Occurrence, Page
from recognizer.scans import Scan
from recognizer.settings import Settings

NOTHING = "nothing"
OPTIONAL = [stage.name for stage in (*STROKE_REPAIRS, *GLYPH_REPAIRS, *RESCORINGS)]


def json_of(page: PageState) -> str:
    items = (item for block in page.blocks for line in block.lines for item in line.items)
    count = sum(isinstance(item, Occurrence) for item in items)
    read = Page(*page.grey.shape[::-1], b"", page.blocks, page.language)
    return make_json([NumberedPage(1, read, [Standing(n, False) for n in range(count)])]).text


def readings(scan: Path, left_out: Sequence[str]) -> Iterator[tuple[str, str | None]]:
    """The page as JSON without each stage; None where the stage changes nothing."""
    page, _ = pages.prepared(Scan.open(scan).sheets[0].read(), Settings())
    for place, stage in enumerate(pages.STAGES):
        if stage.name not in left_out:
            stage.run(page)
            continue
        before = deepcopy(page, {id(page.ink): page.ink})
        stage.run(page)
        if page.derivations or page.glyphs.tobytes() != before.glyphs.tobytes():
            yield stage.name, json_of(run_stages(pages.STAGES[place + 1 :], before))
        else:
            yield stage.name, None
    yield NOTHING, json_of(page)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--sets", nargs="+", default=["random"])
    parser.add_argument("--stages", nargs="+", choices=OPTIONAL, default=OPTIONAL)
    options = parser.parse_args()
    sys.path.append(str(options.shared / "tools"))
    scorer = importlib.import_module("pagescore")
    totals: defaultdict[str, Counter[str]] = defaultdict(Counter)
    files = (
        path for name in options.sets for path in (options.shared / "pages" / name).glob("*/*")
    )
    for scan in sorted(path for path in files if path.suffix != ".tex"):
        truth = scorer.true_blocks(scan.with_suffix(".tex").read_text(encoding="utf-8"))
        texts = dict(readings(scan, options.stages))
        for name in (NOTHING, *options.stages):
            read = scorer.json_blocks(texts[name] or texts[NOTHING])
            totals[name] += scorer.score_page(truth, read)[0]
    print("| Left out | Wrong formulas | Wrong words | All faults |\n|---|---:|---:|---:|")
    for name, count in totals.items():
        print(f"| {name} | {count['wrong']} | {count['words']} | {count['faults']} |")


if __name__ == "__main__":
    main()
