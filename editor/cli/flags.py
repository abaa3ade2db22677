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


def _cleaning(text: str, *names: str, **more: Any) -> Any:
    return Option(*names, help=text, rich_help_panel="Cleaning", **more)


def _model(text: str, *names: str, **more: Any) -> Any:
    return Option(*names, help=text, rich_help_panel="Model", **more)


@dataclass(frozen=True, slots=True)
class Flags:
    pages: Annotated[str | None, Option(metavar="1-3,7,9-", help="Pages of the scan.")] = None
    jobs: Annotated[
        int | None, Option("--jobs", "-j", min=1, max=64, metavar="N", help="Pages read at once.")
    ] = None
    lang: Annotated[Language | None, Option(help="By default it is detected.")] = None
    rotation: Annotated[
        int | None, Option(metavar="0|90|180|270", help="Clockwise. By default it is detected.")
    ] = None
    keep_spreads: Annotated[
        bool, Option("--keep-spreads", help="Do not cut two-page spreads in two.")
    ] = False
    no_templates: Annotated[
        bool, Option("--no-templates", help="Skip the pass with the book's own glyphs.")
    ] = False
    profile: Annotated[
        Path | None, Option(exists=True, dir_okay=False, help="What an earlier volume taught.")
    ] = None

    denoise: Annotated[
        Denoise, _cleaning("auto, none, median, gaussian or both.", metavar="FILTER")
    ] = Denoise.AUTO
    threshold: Annotated[
        Threshold, _cleaning("auto, otsu, surface or edges.", metavar="METHOD")
    ] = Threshold.AUTO
    keep_skew: Annotated[bool, _cleaning("Do not level the lines.", "--keep-skew")] = False
    keep_show_through: Annotated[
        bool, _cleaning("Leave the other side's ghost.", "--keep-show-through")
    ] = False
    keep_borders: Annotated[
        bool, _cleaning("Leave black edges and the desk.", "--keep-borders")
    ] = False
    keep_dust: Annotated[bool, _cleaning("Leave specks.", "--keep-dust")] = False

    engine: Annotated[Engine, _model("`vlm` reads handwriting through a model.")] = Engine.PRINT
    endpoint: Endpoint = None
    model: Model = None
    edit_model: Annotated[str | None, _model("For the editing passes.", metavar="NAME")] = None
    no_edit: Annotated[bool, _model("Skip the editing passes.", "--no-edit")] = False
    detector: Annotated[str | None, _model("A DBNet line detector.", metavar="FILE|HUB")] = None
    requests: Annotated[int, _model("Requests at a time.", min=1, max=64, metavar="N")] = 4
    timeout: Annotated[float, _model("For one request.", min=0.1, metavar="SECONDS")] = 120.0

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
        return Settings(
            language=self.lang,
            rotation=self.rotation,
            split_spreads=not self.keep_spreads,
            templates=not self.no_templates,
            cleaning=Cleaning(
                denoise=self.denoise,
                threshold=self.threshold,
                deskew=not self.keep_skew,
                remove_show_through=not self.keep_show_through,
                remove_borders=not self.keep_borders,
                remove_dust=not self.keep_dust,
            ),
        )

    def _model_reader(self, output: Path) -> Reader:
        from recognizer.handwriting import HandwritingReader, Service, replies_folder

        if not (self.endpoint and self.model):
            raise UsageError("--engine vlm needs --endpoint URL and --model NAME")
        service = Service(
            self.endpoint,
            self.model,
            self.edit_model,
            not self.no_edit,
            self.timeout,
            self.requests,
        )
        reader = HandwritingReader(service, self.detector, replies_folder(output))
        reader.prepare()
        return reader
