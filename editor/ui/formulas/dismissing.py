"""Members that are no formulas: the user sees what each becomes before it does."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QWidget

from editor.ui.dialogs.dialog import Dialog
from editor.ui.session import Session
from editor.ui.sheets.sheet import Picking, TileSheet
from editor.ui.sheets.tiles import member_tile, tile_size
from editor.ui.translation import counted, tr
from editor.ui.widgets import field, form, label

_SIZE = (720, 320)


class DismissDialog(Dialog):
    """With `words` they become that prose, which can be edited; without, they are deleted."""

    def __init__(
        self,
        parent: QWidget,
        session: Session,
        members: Sequence[int],
        words: str | None,
        act: Callable[[list[int], str], object],
    ) -> None:
        title = tr("Delete as blots") if words is None else tr("Turn into prose")
        super().__init__(parent, title, title)
        self._title, self._act, book = title, act, session.book
        self.text = field(tr("The words"), text=words or "")
        self.sheet = TileSheet(tr("Members"), session.scans, Picking.STRIKE)
        hint = label(tr("Click a scan to leave it a formula."), "muted")
        typed = [] if words is None else [form((tr("It reads"), self.text))]
        self.arrange(self.sheet, *typed, beside_buttons=hint)
        self.resize(*_SIZE)
        self._needs_text = words is not None
        self.sheet.changed.connect(self._say_what_follows)
        self.text.textChanged.connect(self._say_what_follows)
        size = tile_size(member_tile(book.member(members[0])), self.width())
        self.sheet.show_tiles(members, lambda each: member_tile(book.member(each)), size=size)
        (self.text if self._needs_text else self.sheet).setFocus()

    def accept(self) -> None:
        if self.sheet.unseen() and self.sheet.overflows:
            self.sheet.show_unseen()
        elif self.primary.isEnabled():
            super().accept()
            self._act(self.sheet.kept(), self.text.text())

    def _say_what_follows(self) -> None:
        kept, unseen = len(self.sheet.kept()), len(self.sheet.unseen()) * self.sheet.overflows
        verb = f"{self._title}: {counted('{n} formula', '{n} formulas', kept)}"
        self.primary.setText(tr("Show {count} more", count=unseen) if unseen else verb)
        self.primary.setEnabled(kept > 0 and bool(self.text.text().strip()) == self._needs_text)
