"""Writing the book as a document, and as a PDF where TeX is installed."""

from __future__ import annotations

import os
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QDialogButtonBox, QListWidget, QProgressBar, QWidget

from editor.export import (
    CompileError,
    EditedExportError,
    Export,
    FileInUseError,
    Problem,
    compile_pdf,
    export_book,
    find_tex,
    is_latex,
    read_user_text,
)
from editor.recognition import scan_files
from editor.ui import preferences
from editor.ui.background import Background
from editor.ui.dialogs.dialog import Dialog
from editor.ui.dialogs.export_states import ExportStates
from editor.ui.dialogs.files import PathField, show_in_system
from editor.ui.dialogs.house_style import HouseStyleDialog
from editor.ui.paths import showable
from editor.ui.session import Session
from editor.ui.translation import tr
from editor.ui.widgets import STRETCH, ask, button, check, choice, field, form, row
from recognizer.errors import CorrigendaError
from recognizer.scans import parse_pages

# Kept in the project, so that the next export of this book needs no typing.
_FILE_NOTE, _PREAMBLE_NOTE = "window.export", "window.preamble"
_FORM_NOTE = "window.form"
_EDITION, _SPLIT, _PLAIN = "edition", "split", "plain"


def _forms() -> list[tuple[str, str]]:
    """The three of LaTeX, and the others by the ending of a file's name."""
    return [
        (tr("LaTeX: an edition"), _EDITION),
        (tr("LaTeX: an edition, with a file for each chapter"), _SPLIT),
        (tr("LaTeX: plain, as printed"), _PLAIN),
        ("Word", ".docx"),
        ("EPUB", ".epub"),
        ("HTML", ".html"),
        ("Markdown", ".md"),
        ("JSON", ".json"),
    ]


def _first_name(project: Path) -> Path:
    """Not that of a PDF beside it, which may be the scan: TeX would write over it."""
    taken = project.with_suffix(".pdf").exists()
    return project.with_name(f"{project.stem}{'-typeset' if taken else ''}.tex")


class ExportDialog(Dialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, tr("Export"), tr("Export"))
        self._session, self._book = session, session.book
        self._writing, self._typesetting = Background(self), Background(self)
        self._problems: tuple[Problem, ...] = ()
        self.written: Path | None = None
        book, kinds = session.book, f"LaTeX (*.tex);;{tr('All files')} (*)"
        self.file = PathField(tr("File"), kinds, book.path.parent)
        self.file.show_path(self._noted(_FILE_NOTE) or _first_name(book.path))
        self.form = choice(tr("Form"), _forms())
        self.form.setCurrentIndex(max(self.form.findData(book.note(_FORM_NOTE) or ""), 0))
        self.style_button = button(
            tr("House style…"), lambda: HouseStyleDialog(self, session).open()
        )
        self.pages = field(tr("Pages"), tr("All, or for example 1-3, 7, 9-"))
        self.preamble = PathField(tr("Preamble"), kinds, book.path.parent, existing=True)
        self.preamble.field.setPlaceholderText(tr("The standard one"))
        if preamble := self._noted(_PREAMBLE_NOTE):
            self.preamble.show_path(preamble)
        self._has_tex = has_tex = find_tex() is not None
        text = tr("Also make a PDF") if has_tex else tr("A PDF needs TeX Live or MiKTeX")
        self.pdf = check(text, has_tex and bool(preferences.text("pdf")))
        self.states = ExportStates(session, self.reject)
        self.problems = QListWidget()
        self.problems.setAccessibleName(tr("Errors of TeX"))
        self.problems.itemClicked.connect(self._go_to_problem)
        self.problems.itemActivated.connect(self._go_to_problem)
        self._activity = QProgressBar(maximum=0, textVisible=False)
        self.show_button = button("", self._show_written)
        lines = form(
            (tr("File"), self.file),
            (tr("Form"), forms := row(self.form, self.style_button)),
            (tr("Pages"), self.pages),
            (tr("Preamble"), self.preamble),
            ("", self.pdf),
        )
        forms.setStretch(0, 1)
        parts = (self.states, lines, self.problems, STRETCH, self._activity)
        self.arrange(*parts, beside_buttons=self.show_button)
        for later in (self.problems, self._activity, self.show_button):
            later.hide()
        self.resize(640, 300)
        self._count()
        self._follow_name()
        self.pages.textChanged.connect(self._count)
        self.file.field.textChanged.connect(self._follow_name)
        self.form.currentIndexChanged.connect(self._follow_form)
        self.file.setFocus()

    @property
    def busy(self) -> bool:
        return self._writing.busy or self._typesetting.busy

    def accept(self) -> None:
        self._export(overwrite=False)

    def done(self, result: int) -> None:
        # The book may be closed next, and the program ended, in the middle of the file.
        self._writing.abandon()
        super().done(result)

    def _noted(self, key: str) -> Path | None:
        """A project may come from another machine, whose folders are not here."""
        text = self._book.note(key)
        path = self._book.path.parent / text if text else None
        return path if path and os.path.isdir(path.parent) else None  # noqa: PTH112

    def _note(self, key: str, path: Path | None) -> None:
        beside = path is not None and path.parent == self._book.path.parent
        self._note_text(key, "" if path is None else path.name if beside else str(path))

    def _note_text(self, key: str, text: str) -> None:
        storable = self._session.writable and showable(text) == text
        if storable and (self._book.note(key) or "") != text:
            self._book.set_note(key, text)

    def _chosen_pages(self) -> list[int]:
        numbers, text = [page.number for page in self._book.pages()], self.pages.text()
        return parse_pages(text, max(numbers, default=0)) if text.strip() else numbers

    def _count(self) -> None:
        # The range may still be being typed.
        with suppress(CorrigendaError):
            self.states.count(self._chosen_pages())

    def _suffix(self) -> str:
        chosen: str = self.form.currentData()
        return chosen if chosen.startswith(".") else ".tex"

    def _follow_name(self) -> None:
        """The name tells the form, as it does on the command line."""
        path = self.file.path
        if path and path.suffix and not is_latex(path):
            spellings = {".htm": ".html", ".markdown": ".md"}
            suffix = spellings.get(path.suffix.lower(), path.suffix.lower())
            self._choose_quietly(self.form.findData(suffix))
        elif path and path.suffix and self._suffix() != ".tex":
            self._choose_quietly(0)
        self._offer_what_applies()

    def _choose_quietly(self, index: int) -> None:
        with QSignalBlocker(self.form):
            self.form.setCurrentIndex(index)

    def _follow_form(self) -> None:
        if (path := self.file.path) and path.name:
            self.file.show_path(path.with_suffix(self._suffix()))
        self._offer_what_applies()

    def _offer_what_applies(self) -> None:
        latex = self._suffix() == ".tex"
        self.preamble.setEnabled(latex)
        self.pdf.setEnabled(latex and self._has_tex)
        styled = self.form.currentData() not in (_PLAIN, ".json")
        self.style_button.setEnabled(styled and self._session.writable)

    def _export(self, *, overwrite: bool) -> None:
        path, chosen = self.file.path, self.form.currentData()
        preamble = self.preamble.path if self.preamble.isEnabled() else None
        if path is None:
            self.complain(tr("Name the file to write."))
            return
        path = path if path.suffix else path.with_suffix(self._suffix())
        try:
            pages = self._chosen_pages()
            text = read_user_text(preamble) if preamble else None
            inputs = [*scan_files(self._book), *filter(None, [preamble])]
        except (CorrigendaError, OSError) as error:
            self.complain(str(error))
            return

        def write() -> Export | Path:
            try:
                return export_book(
                    self._book,
                    path,
                    pages=pages,
                    preamble=text,
                    overwrite=overwrite,
                    inputs=inputs,
                    edition=chosen == _EDITION,
                    split=chosen == _SPLIT,
                )
            except EditedExportError as error:
                return error.path

        self._begin(tr("Writing…"))
        self._writing.start(write, self._exported, self._failed)

    def _exported(self, export: Export | Path) -> None:
        if isinstance(export, Path):
            self._end("")
            question = tr(
                "{file} was edited by hand, or is not an export of Corrigenda. Replace it?",
                file=export.name,
            )
            ask(self, question, tr("Replace"), partial(self._export, overwrite=True))
            return
        self._note(_FILE_NOTE, export.path)
        self._note(_PREAMBLE_NOTE, self.preamble.path)
        preferences.remember("pdf", "yes" if self.pdf.isChecked() else "")
        self._note_text(_FORM_NOTE, self.form.currentData())
        self.states.show_findings(export.findings)
        if not (self.pdf.isChecked() and self.pdf.isEnabled()):
            self._finish(export, export.path)
            return

        def typeset() -> Path | CompileError | FileInUseError:
            try:
                return compile_pdf(export)
            except (CompileError, FileInUseError) as error:
                return error

        self._begin(tr("TeX is setting the PDF…"))
        self._typesetting.start(typeset, partial(self._finish, export), self._failed)

    def _finish(self, export: Export, result: Path | CompileError | FileInUseError) -> None:
        if isinstance(result, CompileError):
            self._problems = result.problems
            self.problems.addItems([str(problem) for problem in result.problems])
            self.problems.setVisible(bool(result.problems))
            hint = tr(
                "{file} is written, but TeX stopped at errors. Click one to go to its place.",
                file=export.path.name,
            )
            self._failed(hint if result.problems else str(result))
            return
        notices = list(export.warnings)
        if isinstance(result, FileInUseError):
            held = tr(
                "{file} is open in another program, and stays as it was.", file=result.path.name
            )
            notices, result = [held, *notices], result.saved_as or export.path
        self.written = result
        names = ", ".join(dict.fromkeys(path.name for path in (export.path, result)))
        lines = [tr("Saved as {file}.", file=names), *notices]
        if export.failed_pages:
            lines.append(
                tr(
                    "Pages that were not read: {pages}.",
                    pages=", ".join(map(str, export.failed_pages)),
                )
            )
        self._end("\n".join(lines), "warning" if len(lines) > 1 else "good")
        self._session.said.emit(lines[0])
        self.show_button.setText(
            tr("Show the folder") if result == export.path else tr("Open the PDF")
        )
        self.show_button.show()
        leave = self.buttons.button(QDialogButtonBox.StandardButton.Cancel)
        leave.setText(tr("Close"))
        leave.setDefault(True)
        leave.setFocus(Qt.FocusReason.OtherFocusReason)

    def _begin(self, text: str) -> None:
        self.problems.clear()
        self.problems.hide()
        self.primary.setEnabled(False)
        self._activity.show()
        self.say(text, "muted")

    def _end(self, text: str, role: str = "") -> None:
        self.primary.setEnabled(True)
        self._activity.hide()
        self.say(text, role)

    def _failed(self, reason: str) -> None:
        self._end(reason, "error")

    def _show_written(self) -> None:
        if self.written is not None:
            is_pdf = self.written.suffix == ".pdf"
            show_in_system(self, self.written if is_pdf else self.written.parent)

    def _go_to_problem(self) -> None:
        problem = self._problems[self.problems.currentRow()]
        if problem.member is not None:
            self.reject()
            self._session.member_wanted.emit(problem.member)
        elif problem.page is not None:
            self.reject()
            self._session.page_wanted.emit(problem.page, None)
