"""Why an export or its PDF was not made."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from recognizer.errors import CorrigendaError


class ExportError(CorrigendaError):
    pass


class EditedExportError(ExportError):
    """The file holds work that is not the export's own. Ask, then export with `overwrite`."""

    def __init__(self, path: Path, advice: str = "") -> None:
        super().__init__(f"{path} was edited by hand, or is not an export of Corrigenda{advice}")
        self.path = path


class FileInUseError(ExportError):
    """The system refuses to replace a file, as Windows does while a viewer shows it."""

    def __init__(self, path: Path, saved_as: Path | None = None) -> None:
        outcome = (
            f"the new one is saved as {saved_as.name}" if saved_as else "close it and export again"
        )
        super().__init__(f"{path} is open in another program, and stays as it was; {outcome}")
        self.path, self.saved_as = path, saved_as


class UnverifiedError(ExportError):
    pass


class Problem(NamedTuple):
    """An error of TeX's at a line of the export. `member` is None outside formulas."""

    message: str
    line: int
    page: int | None
    member: int | None
    # The chapter's file, in an export that is split.
    file: str = ""

    def __str__(self) -> str:
        places = {
            "file": self.file or None,
            "line": self.line or None,
            "page": self.page,
            "formula": self.member,
        }
        where = ", ".join(f"{what} {at}" for what, at in places.items() if at is not None)
        return f"{self.message} ({where})" if where else self.message


class CompileError(ExportError):
    def __init__(self, message: str, problems: tuple[Problem, ...] = ()) -> None:
        super().__init__(message)
        self.problems = problems
