"""A book as LaTeX, JSON, Markdown, DOCX, EPUB or HTML, and its PDF."""

from editor.export.compiling import compile_pdf, find_tex
from editor.export.decoding import read_user_text
from editor.export.errors import (
    CompileError,
    EditedExportError,
    ExportError,
    FileInUseError,
    Problem,
    UnverifiedError,
)
from editor.export.exporting import Export, check_form, export_book, is_latex
from editor.export.files import check_destination
from editor.export.latex.preamble import DEFAULT_PREAMBLE
from editor.export.structure.findings import Finding, Trouble
from editor.export.style import CHOICES, choose_style, chosen_style
from editor.export.views import LineBreak, Outline, OutlineEntry, line_breaks, outline, page_tex

__all__ = [
    "CHOICES",
    "DEFAULT_PREAMBLE",
    "CompileError",
    "EditedExportError",
    "Export",
    "ExportError",
    "FileInUseError",
    "Finding",
    "LineBreak",
    "Outline",
    "OutlineEntry",
    "Problem",
    "Trouble",
    "UnverifiedError",
    "check_destination",
    "check_form",
    "choose_style",
    "chosen_style",
    "compile_pdf",
    "export_book",
    "find_tex",
    "is_latex",
    "line_breaks",
    "outline",
    "page_tex",
    "read_user_text",
]
