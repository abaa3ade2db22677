"""The flags that `recognize` and `convert` share, and the job that they describe."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from editor.cli.arguments import Endpoint, Model
from editor.cli.console import UsageError
from recognizer.records import Language
from recognizer.settings import Cleaning, Denoise, Settings, Threshold

if TYPE_CHECKING:
    from editor.recognition import Job
    from recognizer.batch import Reader


class Engine(StrEnum):
    PRINT = "print"
    VLM = "vlm"


def _cleaning(text: str) -> Any:
    return Option(help=text, rich_help_panel="Cleaning")


def _model(text: str, **more: Any) -> Any:
    return Option(help=text, rich_help_panel="Model", **more)


@dataclass(frozen=True, slots=True)
class Flags:
    pages: Annotated[str | None, Option(metavar="1-3,7,9-", help="Pages of the scan.")] = None
    jobs: Annotated[
        int | None, Option("--jobs", "-j", min=1, max=64, help="Pages read at once.")
    ] = None
    lang: Annotated[Language | None, Option(help="By default it is detected.")] = None
    rotation: Annotated[
        int | None, Option(metavar="0|90|180|270", help="Clockwise. By default it is detected.")
    ] = None
    spreads: Annotated[bool, Option(help="Cut two-page spreads in two.")] = True
    templates: Annotated[bool, Option(help="Read again with the book's own glyphs.")] = True
    profile: Annotated[
        Path | None, Option(exists=True, dir_okay=False, help="What an earlier volume taught.")
    ] = None

    denoise: Annotated[Denoise, _cleaning("The filter against noise.")] = Denoise.AUTO
    threshold: Annotated[Threshold, _cleaning("How print is told from paper.")] = Threshold.AUTO
    deskew: Annotated[bool, _cleaning("Level the lines.")] = True
    remove_show_through: Annotated[bool, _cleaning("Drop the other side's ghost.")] = True
    remove_borders: Annotated[bool, _cleaning("Drop black edges.")] = True
    remove_dust: Annotated[bool, _cleaning("Drop specks.")] = True

    engine: Annotated[Engine, _model("`vlm` reads handwriting through a model.")] = Engine.PRINT
    endpoint: Endpoint = None
    model: Model = None
    edit_model: Annotated[str | None, _model("For the editing passes.", metavar="NAME")] = None
    edit: Annotated[bool, _model("Run the editing passes.")] = True
    detector: Annotated[str | None, _model("A DBNet line detector.", metavar="FILE|HUB")] = None
    requests: Annotated[int, _model("Requests at a time.", min=1, max=64)] = 4
    timeout: Annotated[float, _model("Seconds for one request.", min=0.1)] = 120.0

    def job(self, paths: list[Path], output: Path) -> Job:
        from editor.recognition import Job
        from recognizer.scans import Scan, parse_pages

        settings = self._settings()
        scan = Scan.open(paths)
        sheets = None if self.pages is None else parse_pages(self.pages, len(scan))
        if self.engine is Engine.VLM:
            # The reader has threads of its own, which --requests counts.
            return Job(scan, settings, sheets, 1, self._model_reader(output))
        if self.endpoint or self.model or self.edit_model or self.detector:
            raise UsageError("--endpoint, --model, --edit-model and --detector need --engine vlm")
        return Job(scan, settings, sheets, self.jobs)

    def tidy(self, output: Path) -> None:
        """Drops what was kept for resuming, once everything has been read."""
        if self.engine is Engine.VLM:
            from recognizer.handwriting import forget_replies

            forget_replies(output)

    def _settings(self) -> Settings:
        if self.rotation is not None and self.rotation % 90:
            raise UsageError("--rotation takes 0, 90, 180 or 270")
        return Settings(
            language=self.lang,
            rotation=None if self.rotation is None else self.rotation % 360,
            split_spreads=self.spreads,
            templates=self.templates,
            cleaning=Cleaning(
                denoise=self.denoise,
                threshold=self.threshold,
                deskew=self.deskew,
                remove_show_through=self.remove_show_through,
                remove_borders=self.remove_borders,
                remove_dust=self.remove_dust,
            ),
        )

    def _model_reader(self, output: Path) -> Reader:
        from recognizer.handwriting import HandwritingReader, Service, replies_folder

        if not (self.endpoint and self.model):
            raise UsageError("--engine vlm needs --endpoint URL and --model NAME")
        service = Service(
            self.endpoint, self.model, self.edit_model, self.edit, self.timeout, self.requests
        )
        reader = HandwritingReader(service, self.detector, replies_folder(output))
        reader.prepare()
        return reader
