"""The LaTeX document of a book, its files and its PDF."""

from editor.export.compiling import compile_pdf, find_tex
from editor.export.decoding import read_user_text
from editor.export.errors import (
    CompileError,
    EditedExportError,
    ExportError,
    Problem,
    UnverifiedError,
)
from editor.export.exporting import Export, export_book
from editor.export.files import check_destination
from editor.export.latex.preamble import DEFAULT_PREAMBLE

__all__ = [
    "DEFAULT_PREAMBLE",
    "CompileError",
    "EditedExportError",
    "Export",
    "ExportError",
    "Problem",
    "UnverifiedError",
    "check_destination",
    "compile_pdf",
    "export_book",
    "find_tex",
    "read_user_text",
]
