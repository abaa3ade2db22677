"""The command that shows what a stage of reading saw."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from editor.cli.console import UsageError


def draw(
    scan: Annotated[Path, typer.Argument(metavar="SCAN", help="A PDF, a DjVu or an image.")],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="PICTURE.png", help="The drawing.")
    ],
    stage: Annotated[
        str, typer.Option(metavar="NAME", help="Such as detection, lines, parsing or words.")
    ] = "blocks",
    page: Annotated[int, typer.Option(min=1, metavar="N", help="The page of the scan.")] = 1,
) -> None:
    """Draw what a stage of reading saw over one page of a scan."""
    import cv2

    from recognizer.reading.drawing import drawn, marks_of
    from recognizer.reading.pages import STAGES, prepared
    from recognizer.reading.state import run_stages
    from recognizer.scans import Scan
    from recognizer.settings import Settings

    names = [each.name for each in STAGES]
    if stage not in names:
        raise UsageError(f"there is no stage {stage!r}: the stages are {', '.join(names)}")
    if output.suffix.lower() != ".png":
        raise UsageError(f"the drawing is a PNG, so {output} must end in .png")
    opened = Scan.open(scan)
    if output.exists() and any(output.samefile(file) for file in opened.files):
        raise UsageError(f"{output} is the scan itself; choose another name for the drawing")
    if page > len(opened):
        raise UsageError(f"there is no page {page}: the pages are 1 to {len(opened)}")
    state, _ = prepared(opened.sheet(page), Settings())
    before = marks_of(run_stages(STAGES[: names.index(stage)], state))
    STAGES[names.index(stage)].run(state)
    output.write_bytes(cv2.imencode(".png", drawn(state, before))[1].tobytes())
