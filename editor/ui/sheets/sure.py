"""Sure formulas by the screenful: strike out the odd ones, and one key verifies the rest."""

from __future__ import annotations

from functools import partial

from editor.proofing import Member, NotFoundError
from editor.ui.commands import ENTER, Command, Commands
from editor.ui.drawing.marks import DOUBTFUL
from editor.ui.panel import Panel
from editor.ui.session import Session
from editor.ui.sheets.sheet import Picking, TileSheet
from editor.ui.sheets.tiles import Tile, compared_tile, print_size
from editor.ui.translation import counted, tr
from editor.ui.widgets import DecisionBar, column

# About as many short formulas as the screen of a laptop holds.
_SHEET_SIZE = 84


class SurePanel(Panel):
    """Only the user's own actions deal a new sheet: none changes while it is being checked."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._dealt: dict[int, Member] = {}
        self.sheet = TileSheet(tr("Sure formulas"), session.scans, Picking.STRIKE)
        self.bar = DecisionBar(self.decide)
        self.commands = Commands(
            self,
            [
                Command("decide", tr("&Confirm the sheet"), self.decide, ENTER),
                Command("open", tr("&Open the formula"), self._open, "F2"),
            ],
        )
        self.menus = ((tr("&Sheet"), self.commands),)
        self.setLayout(column(self.sheet, self.bar, margin=8))
        self.setFocusProxy(self.sheet)
        self.sheet.changed.connect(self._say_what_follows)
        session.acted.connect(self._gather)

    def reload(self) -> None:
        held = [number for number in self._dealt if self._unchanged(number)]
        if not held:
            surest = self.book.sure_sheet(_SHEET_SIZE)
            sure = [member for member in surest if member.doubt < DOUBTFUL]
            # Tiles of like height waste less room, and like formulas are compared at a glance.
            dealt = sorted(
                sure or surest, key=lambda m: (round(m.box.height / print_size(m) / 2), m.tex)
            )
            self._dealt = {member.id: member for member in dealt}
        self.sheet.placeholder = tr(
            "No formula is waiting here. Any that you struck out are under Formulas."
        )
        self.sheet.show_tiles(held or list(self._dealt), self._tile, same_subject=bool(held))

    def decide(self) -> None:
        self.session.catch_up()
        right = [number for number in self._checked() if self._unchanged(number)]
        odd = [number for number in self.sheet.rows if number in self.sheet.struck]
        if right or odd:
            self.session.perform(partial(self.book.confirm_members, right, odd))

    def _gather(self) -> None:
        self._dealt = {}

    def _checked(self) -> list[int]:
        return [number for number in self.sheet.kept() if number in self.sheet.seen]

    def _unchanged(self, number: int) -> bool:
        try:
            now = self.book.member(number)
        except NotFoundError:
            return False
        return not now.verified and now.tex == self._dealt[number].tex

    def _tile(self, number: int) -> Tile:
        return compared_tile(self._dealt.get(number) or self.book.member(number))

    def _open(self) -> None:
        if (member := self.sheet.current()) is not None:
            self.session.member_wanted.emit(member)

    def _say_what_follows(self) -> None:
        right, odd = len(self._checked()), len(self.sheet.struck)
        note = tr("Under each scan is its reading. Click those that differ; the rest are verified.")
        if any(member.doubt >= DOUBTFUL for member in self._dealt.values()):
            note = tr(
                "The sure formulas are done, and these are doubtful. Click those that differ."
            )
        if odd:
            note = counted(
                "{n} formula goes back to the list of groups.",
                "{n} formulas go back to the list of groups.",
                odd,
            )
        text = counted("Confirm {n} formula", "Confirm {n} formulas", right)
        self.bar.offer(text, note, enabled=bool(right or odd) and self.session.writable)
