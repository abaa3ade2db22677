"""Headings, statements, figures and tables in order. Levels are mended here."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt

from editor.export import Finding, Outline, OutlineEntry, outline
from editor.ui import wording
from editor.ui.commands import SEPARATOR, Command, Commands
from editor.ui.outline.lists import Entries, Findings
from editor.ui.pages.view import PageView
from editor.ui.panel import Panel
from editor.ui.session import Session
from editor.ui.translation import tr
from editor.ui.widgets import STRETCH, check, column, holding, label, row, shrinking, splitter
from recognizer.records import BlockKind, HeadingLevel


class OutlinePanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.entries, self.findings = Entries(), Findings()
        self.entries.setSelectionMode(Entries.SelectionMode.ExtendedSelection)
        self.preview = PageView(tr("Scan of the page"), session.scans)
        self.headings_only = check(tr("Headings only"), False)
        self.headings_only.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._outline: Outline | None = None
        self._surveying = session.worker()
        self._findings_title = label(role="heading")
        self.commands = Commands(self, self._commands())
        self.menus = ((tr("&Outline"), self.commands),)
        self._arrange()
        self.headings_only.toggled.connect(self._show)
        self.entries.selectionModel().selectionChanged.connect(self.commands.update)
        self.commands.offer_on(self.entries)
        for places in (self.entries, self.findings):
            places.opened.connect(self._go_to)
            places.placeholder = tr("Reading the outline…")
            places.selectionModel().currentChanged.connect(partial(self._preview, places))

    def reload(self) -> None:
        """The last outline stays on the screen while the book is gone through again."""
        if not self._surveying.busy:
            done = partial(self._take, self.book.revision)
            self._surveying.start(partial(outline, self.book), done, self.session.refused.emit)

    def _arrange(self) -> None:
        hint = tr("← and → or a digit change a heading's level. Enter goes to the page.")
        top = row(label(tr("Outline"), "heading"), STRETCH, self.headings_only)
        upper = holding(column(top, self.entries, shrinking(hint, "muted")))
        lower = holding(column(self._findings_title, self.findings))
        lists = splitter("outline-lists", (upper, 420), (lower, 180))
        lists.setOrientation(Qt.Orientation.Vertical)
        self.setLayout(row(splitter("outline", (lists, 680), (self.preview, 660)), margin=8))
        self.setFocusProxy(self.entries)

    def _commands(self) -> list[Command | None]:
        def enabled() -> bool:
            return self.session.writable and bool(self._chosen_headings())

        here = partial(Command, enabled=enabled, scope=(self.entries,))
        return [
            here("promote", tr("Raise the level"), partial(self._shift, -1), "Left"),
            here("demote", tr("Lower the level"), partial(self._shift, 1), "Right"),
            SEPARATOR,
            *(
                here(f"level-{level}", name, partial(self._set_level, level), str(level))
                for level, name in wording.heading_levels().items()
            ),
            here("level-0", tr("No heading"), partial(self._set_level, 0), "0"),
        ]

    def _take(self, revision: int, found: Outline) -> None:
        if revision == self.book.revision:
            self._outline = found
            self._show()
        else:
            self.invalidate()

    def _show(self) -> None:
        if self._outline is None:
            return
        before, chosen = self.entries.current(), {_place(it) for it in self._chosen_headings()}
        line = self.findings.currentIndex().row()
        entries = [
            each
            for each in self._outline.entries
            if each.kind is BlockKind.HEADING or not self.headings_only.isChecked()
        ]
        findings = list(self._outline.findings)
        self.entries.placeholder = tr("No heading, statement, figure or table was found.")
        self.findings.placeholder = tr(
            "Every number is in sequence, and every reference leads somewhere."
        )
        self._findings_title.setText(f"{tr('To review')}: {len(findings)}")
        self.entries.show_entries(entries, findings)
        self.findings.set_rows(findings, keep_scroll=True)
        # The list that has the keyboard is chosen from last, so that the preview is its own.
        if line >= 0 and not self.findings.hasFocus():
            self.findings.choose(line)
        self.entries.choose(sum(_place(each) < _place(before) for each in entries) if before else 0)
        selection = self.entries.selectionModel()
        for number, each in enumerate(entries):
            if _place(each) in chosen:
                selection.select(self.entries.at(number), selection.SelectionFlag.Select)
        if self.findings.hasFocus():
            self.findings.choose(line)
        self.commands.update()

    def _preview(self, places: Entries | Findings, *_: object) -> None:
        if (place := places.current()) is not None:
            self.preview.show_page(place.page, *self.session.page_size(place.page), ())
            self.preview.mark(place.box, centre=True)

    def _go_to(self, place: OutlineEntry | Finding) -> None:
        self.session.page_wanted.emit(place.page, place.box)

    def _chosen_headings(self) -> list[OutlineEntry]:
        rows = (self.entries.rows[index.row()] for index in self.entries.selectedIndexes())
        return [each for each in rows if each.kind is BlockKind.HEADING]

    def _shift(self, step: int) -> None:
        for entry in self._chosen_headings():
            level = entry.level + step
            if min(HeadingLevel) <= level <= max(HeadingLevel):
                self._mend(entry, level)

    def _set_level(self, level: int) -> None:
        for entry in self._chosen_headings():
            self._mend(entry, level)

    def _mend(self, entry: OutlineEntry, level: int) -> None:
        """The list shows it at once: going through a whole book again takes seconds."""
        book, place = self.book, _place(entry)
        no_heading = partial(book.set_block_kind, *place, BlockKind.PARAGRAPH, 0)
        action = partial(book.set_block_level, *place, level) if level else no_heading
        if self.session.perform(action) and self._outline:
            mended = (
                each._replace(level=level) if each == entry else each
                for each in self._outline.entries
            )
            entries = tuple(each for each in mended if level or _place(each) != place)
            self._outline = self._outline._replace(entries=entries)
            self._show()


def _place(entry: OutlineEntry) -> tuple[int, int]:
    return entry.page, entry.block
