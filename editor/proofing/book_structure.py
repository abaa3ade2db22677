"""The part of `Book` that mends a page's blocks. `block` is an index into `Page.blocks`."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from editor.proofing.pages import pages, prose, revising, structure, tables
from editor.proofing.pages.grids import Axis
from editor.proofing.session import BookSession
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Outcome, Spot
from recognizer.geometry import Box
from recognizer.records import Block, BlockKind, Cell, Occurrence, Page, Word


class BookStructure(BookSession):
    def set_block_kind(
        self, page: int, block: int, kind: BlockKind, level: int | None = None
    ) -> Outcome:
        """A block that becomes a picture loses its lines. A table's grid is guessed."""
        return self._on_page("set_block_kind", page, structure.set_kind, block, kind, level)

    def set_block_level(self, page: int, block: int, level: int) -> Outcome:
        return self._change("set_block_level", page, block, structure.with_level, level)

    def set_continues(self, page: int, block: int, continues: bool) -> Outcome:
        """Whether the block goes on with the paragraph, note or entry before it."""
        return self._change(
            "set_continues", page, block, lambda old: replace(old, continues=continues)
        )

    def set_enclosed(self, page: int, block: int, enclosed: bool) -> Outcome:
        """The statement or proof above extends down to this block, or ends before it."""
        return self._on_page("set_enclosed", page, structure.set_enclosed, block, enclosed)

    def split_block(self, spot: Spot) -> Outcome:
        """A new block begins with the line of `spot`."""

        def halves(old: Block) -> Sequence[Block]:
            return structure.split(old, spot.line)

        return self._on_page("split_block", spot.page, structure.change, spot.block, halves)

    def join_blocks(self, page: int, block: int) -> Outcome:
        """The next block becomes a part of this one."""
        return self._on_page("join_blocks", page, structure.join, block)

    def move_block(self, page: int, block: int, to: int) -> Outcome:
        """`to` is its new index in the reading order."""
        return self._on_page("move_block", page, structure.move, block, to)

    def accept_block(self, page: int, block: int) -> Outcome:
        """The user has looked at a block that was marked for review, and it may stay."""
        return self._change("accept_block", page, block, lambda old: replace(old, review=""))

    def delete_block(self, page: int, block: int) -> Outcome:
        """Its ink is left out on purpose."""
        return self._on_page("delete_block", page, structure.delete, block)

    def make_block(self, page: int, box: Box, kind: BlockKind, level: int | None = None) -> Outcome:
        """Gather what the box covers, such as a caption that was read into the text beside it."""
        return self._on_page("make_block", page, structure.make_block, box, kind, level)

    def make_picture(self, page: int, box: Box, kind: BlockKind = BlockKind.FIGURE) -> Outcome:
        """Keep this part of the page as a picture, in place of what lies wholly within it."""
        return self._on_page("make_picture", page, structure.make_picture, box, kind)

    def set_block_box(self, page: int, block: int, box: Box) -> Outcome:
        """Move a picture's edges. Ink that it gives up becomes unread ink."""
        return self._on_page("set_block_box", page, structure.set_box, block, box)

    def tie_caption(self, page: int, caption: int, figure: int | None) -> Outcome:
        """`figure` may also be a table or a listing. None unties the caption."""
        return self._on_page("tie_caption", page, structure.tie_caption, caption, figure)

    def tie_note(self, page: int, note: int, mark: Spot | None) -> Outcome:
        """The word at `mark`, or the sign that ends it, refers to the note. None unties it."""
        return self._on_page("tie_note", page, structure.tie_note, note, mark)

    def make_table(
        self, page: int, box: Box, read: Block | Sequence[Word | Occurrence] = ()
    ) -> Outcome:
        """A table of what the box covers, or of the table or the items that were `read` from it."""
        return self._on_page("make_table", page, tables.make, box, read)

    def add_table_edge(self, page: int, block: int, axis: Axis, at: int) -> Outcome:
        """Cut a row or column in two at this coordinate of the page."""
        return self._change("add_table_edge", page, block, tables.with_edge, axis, at)

    def move_table_edge(self, page: int, block: int, axis: Axis, edge: int, at: int) -> Outcome:
        return self._change("move_table_edge", page, block, tables.with_edge_moved, axis, edge, at)

    def remove_table_edge(self, page: int, block: int, axis: Axis, edge: int) -> Outcome:
        return self._change("remove_table_edge", page, block, tables.without_edge, axis, edge)

    def set_table_rules(self, page: int, block: int, axis: Axis, edge: int, count: int) -> Outcome:
        return self._change("set_table_rules", page, block, tables.with_rules, axis, edge, count)

    def set_cell_span(self, page: int, block: int, cell: Cell) -> Outcome:
        """Make one cell of these slots. Spans of 1 part the cell that covers the slot."""
        return self._change("set_cell_span", page, block, tables.with_span, cell)

    def cell_text(self, page: int, block: int, row: int, column: int) -> str:
        """With its formulas between dollars."""
        with self._reading() as unit:
            key = unit.page_key(page)
            table = structure.block_at(unit, key, pages.held_blocks(unit, key), block)
            return tables.cell_text(unit, table, row, column)

    def set_cell_text(self, page: int, block: int, row: int, column: int, text: str) -> Outcome:
        def work(unit: UnitOfWork) -> list[int]:
            at = block, row, column
            return tables.set_cell_text(unit, unit.page_key(page), at, text, self._formula)

        with self._reading():
            texts = self.cell_text(page, block, row, column), prose.clean(text)
            return self._act("set_cell_text", work, texts)

    def revise_pages(
        self, revised: Mapping[int, Page], seen: Mapping[int, Page] | None = None
    ) -> None:
        """Store the blocks, unread ink and warnings that the pass after the last page gives.

        A page that the user has passed, or whose blocks they have mended, stays as it is. So does
        one that they have edited since the pass took it, as it is in `seen`.
        """
        for clashing in (False, True):
            with self._writing():
                revised = revising.revise(self._unit, revised, seen or {}, as_step=clashing)

    def _on_page(
        self, action: str, page: int, mend: Callable[..., list[int]], *arguments: object
    ) -> Outcome:
        return self._act(action, lambda unit: mend(unit, unit.page_key(page), *arguments))

    def _change(
        self, action: str, page: int, block: int, changed: Callable[..., Block], *arguments: object
    ) -> Outcome:
        return self._on_page(
            action, page, structure.change, block, lambda old: [changed(old, *arguments)]
        )
