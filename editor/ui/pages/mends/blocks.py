"""The Block menu. While a whole block is chosen or a box drawn, plain letters are its keys."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from editor.proofing import Outcome
from editor.ui import wording
from editor.ui.commands import SEPARATOR, Command
from editor.ui.pages.items import Item
from editor.ui.pages.mends.crops import make_table
from editor.ui.pages.open_page import Choice, OpenPage
from editor.ui.session import Session
from editor.ui.translation import tr
from recognizer.geometry import Box
from recognizer.records import FLOATING_KINDS, NOTE_KINDS, Block, BlockKind

KIND_KEYS = {
    BlockKind.PARAGRAPH: "P",
    BlockKind.HEADING: "H",
    BlockKind.DISPLAY: "D",
    BlockKind.STATEMENT: "S",
    BlockKind.PROOF: "Q",
    BlockKind.ITEM: "I",
    BlockKind.FOOTNOTE: "F",
    BlockKind.FIGURE: "G",
    BlockKind.TABLE: "T",
    BlockKind.CAPTION: "C",
    BlockKind.REFERENCE: "R",
    BlockKind.CONTENTS: "O",
    BlockKind.INDEX: "X",
    BlockKind.MARGINAL_NOTE: "M",
    BlockKind.LISTING: "K",
    BlockKind.PICTURE: "U",
    BlockKind.RUNNING_HEAD: "Z",
}


class BlockMends:
    def __init__(self, session: Session, page: OpenPage) -> None:
        self._session, self._book, self._open = session, session.book, page

    def kind_commands(self, scope: tuple[QWidget, ...]) -> list[Command]:
        names = wording.block_kinds()
        return [
            Command(
                f"kind-{kind}",
                names[kind],
                partial(self.set_kind, kind),
                key,
                enabled=self._can_take_kind,
                checked=partial(self._is_of, kind),
                scope=scope,
            )
            for kind, key in KIND_KEYS.items()
        ]

    def commands(self, scope: tuple[QWidget, ...]) -> list[Command | None]:
        here, page, book = partial(Command, scope=scope), self._open, self._book

        def has_text(block: Block) -> bool:
            return bool(block.lines) and block.kind is not BlockKind.RUNNING_HEAD

        def has_neighbour(step: int) -> Callable[[], bool]:
            return self._whole(lambda _: 0 <= self._index + step < len(page.record.blocks))

        def below_first_line() -> bool:
            item = page.choice.item
            in_text = item is not None and item.line is not None and item.line.cell is None
            return self._session.writable and item is not None and in_text and item.spot.line > 0

        return [
            here(
                "starts",
                tr("It starts a new paragraph"),
                partial(self._toggle, book.set_continues, "continues"),
                "N",
                enabled=self._whole(has_text),
                checked=partial(self._is, lambda block: not block.continues),
            ),
            here(
                "enclosed",
                tr("It belongs to the statement or proof above"),
                partial(self._toggle, book.set_enclosed, "enclosed"),
                "E",
                enabled=self._whole(lambda block: block.kind not in FLOATING_KINDS),
                checked=partial(self._is, lambda block: block.enclosed),
            ),
            here(
                "tie",
                tr("Tie it to its figure or mark…"),
                self._begin_tie,
                "L",
                enabled=self._whole(lambda block: block.kind in (BlockKind.CAPTION, *NOTE_KINDS)),
            ),
            SEPARATOR,
            here(
                "join-blocks",
                tr("Join with the next block"),
                partial(self._mend, book.join_blocks),
                "J",
                enabled=has_neighbour(1),
            ),
            Command(
                "break",
                tr("Begin a new block at this &line"),
                self._break,
                "Ctrl+K",
                enabled=below_first_line,
            ),
            here(
                "earlier",
                tr("Move it earlier"),
                partial(self._move, -1),
                "Ctrl+Up",
                enabled=has_neighbour(-1),
            ),
            here(
                "later",
                tr("Move it later"),
                partial(self._move, 1),
                "Ctrl+Down",
                enabled=has_neighbour(1),
            ),
            Command(
                "accept",
                tr("&Accept this block as it is"),
                partial(self._mend, book.accept_block),
                "Shift+Return",
                enabled=lambda: self._session.writable and self._is(lambda it: bool(it.review)),
            ),
        ]

    def set_kind(self, kind: BlockKind) -> None:
        block, box = self._open.block, self._open.choice.box
        if block is None and box is not None:
            self._gather(box, kind)
        elif block is None or block.kind is kind:
            return
        elif kind is BlockKind.TABLE:
            make_table(self._session, self._open.number, block.box)
        else:
            self._mend(self._book.set_block_kind, kind)

    def set_level(self, level: int) -> None:
        if (block := self._open.block) and level != block.level and level in wording.levels(block):
            self._mend(self._book.set_block_level, level)

    def move_side(self, side: int, at: int) -> None:
        """`side` counts the left, top, right and bottom of a picture."""
        if block := self._open.block:
            self._mend(
                self._book.set_block_box, block.box._replace(**{block.box._fields[side]: at})
            )

    @property
    def _index(self) -> int:
        return self._open.choice.block or 0

    def _is(self, test: Callable[[Block], bool]) -> bool:
        return self._open.block is not None and test(self._open.block)

    def _can_take_kind(self) -> bool:
        """A whole block, or a box that the user has drawn."""
        choice = self._open.choice
        drawn = choice.box is not None and choice.block is None and choice.item is None
        return self._session.writable and (choice.whole_block or drawn)

    def _gather(self, box: Box, kind: BlockKind) -> None:
        if kind is BlockKind.TABLE:
            make_table(self._session, self._open.number, box)
            return
        # So that the new block is the one chosen afterwards, and a digit gives its level.
        whole = Choice(box, block=0, whole_block=True)
        make = partial(self._book.make_block, self._open.number, box, kind)
        self._session.perform(make, lambda _outcome: setattr(self._open, "choice", whole))

    def _is_of(self, kind: BlockKind) -> bool:
        return self._is(lambda block: block.kind is kind)

    def _whole(self, test: Callable[[Block], bool]) -> Callable[[], bool]:
        """With a word chosen, a letter is typed over it."""
        return lambda: self._session.writable and self._open.choice.whole_block and self._is(test)

    def _mend(self, action: Callable[..., Outcome], *arguments: object) -> None:
        self._session.perform(partial(action, self._open.number, self._index, *arguments))

    def _toggle(self, action: Callable[..., Outcome], field: str) -> None:
        self._mend(action, not getattr(self._open.block, field))

    def _move(self, step: int) -> None:
        self._mend(self._book.move_block, self._index + step)

    def _break(self) -> None:
        if item := self._open.choice.item:
            self._session.perform(partial(self._book.split_block, item.spot))

    def _begin_tie(self) -> None:
        is_caption = self._is_of(BlockKind.CAPTION)
        number, index = self._open.number, self._index

        def tie(item: Item) -> None:
            self._open.choose(self._open.of_block(index), reveal=False)
            if is_caption:
                self._session.perform(
                    partial(self._book.tie_caption, number, index, item.spot.block)
                )
            else:
                self._session.perform(partial(self._book.tie_note, number, index, item.spot))

        self._open.awaiting = tie
        what = tr("Click its figure or table.") if is_caption else tr("Click its mark in the text.")
        self._session.said.emit(f"{what} {tr('Or go there with the arrows and press Enter.')}")
