"""The Table menu: rows, columns, spans and rules, from the chosen cell."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Literal

from PySide6.QtWidgets import QWidget

from editor.proofing import Outcome
from editor.ui.commands import SEPARATOR, Command
from editor.ui.pages.open_page import OpenPage
from editor.ui.session import Session
from editor.ui.translation import tr
from recognizer.records import Cell, Table
from recognizer.tables import cell_box

Axis = Literal["row", "column"]
# None, one or two.
_RULE_COUNTS = 3


class TableMends:
    def __init__(self, session: Session, page: OpenPage) -> None:
        self._session, self._book, self._open = session, session.book, page

    def commands(self, scope: tuple[QWidget, ...]) -> list[Command | None]:
        def command(
            name: str, text: str, keys: str, run: Callable[..., None], *how: object
        ) -> Command:
            return Command(name, text, partial(run, *how), keys, enabled=self._in_cell, scope=scope)

        return [
            command("new-row", tr("Begin a new row here"), "Ctrl+K", self._divide, "row"),
            command(
                "new-column", tr("Begin a new column here"), "Ctrl+Shift+K", self._divide, "column"
            ),
            command(
                "join-rows", tr("Join this row with the next"), "Ctrl+Shift+Down", self._join, "row"
            ),
            command(
                "join-columns",
                tr("Join this column with the next"),
                "Ctrl+Shift+Right",
                self._join,
                "column",
            ),
            SEPARATOR,
            command("span-down", tr("Extend the cell downwards"), "Alt+Down", self._span, 1, 0),
            command(
                "span-right", tr("Extend the cell to the right"), "Alt+Right", self._span, 0, 1
            ),
            command("unspan", tr("Part the extended cell"), "Alt+Left", self._unspan),
            SEPARATOR,
            command("rule-above", tr("Rules above the row"), "Alt+1", self._rule, "row", 0),
            command("rule-below", tr("Rules below the row"), "Alt+2", self._rule, "row", 1),
            command("rule-left", tr("Rules left of the column"), "Alt+3", self._rule, "column", 0),
            command(
                "rule-right", tr("Rules right of the column"), "Alt+4", self._rule, "column", 1
            ),
        ]

    def move_edge(self, axis: str, edge: int, at: int) -> None:
        self._mend(self._book.move_table_edge, axis, edge, at)

    def _in_cell(self) -> bool:
        block = self._open.block
        return bool(self._session.writable and self._open.choice.cell and block and block.table)

    def _chosen(self) -> tuple[Table, Cell]:
        block, cell = self._open.block, self._open.choice.cell
        assert block is not None and block.table is not None and cell is not None
        return block.table, cell

    def _mend(self, action: Callable[..., Outcome], *arguments: object) -> None:
        self._session.perform(
            partial(action, self._open.number, self._open.choice.block, *arguments)
        )

    def _edges(self, axis: Axis) -> tuple[int, int]:
        """The indices of the cell's two edges."""
        _, cell = self._chosen()
        first, span = (
            (cell.row, cell.row_span) if axis == "row" else (cell.column, cell.column_span)
        )
        return first, first + span

    def _divide(self, axis: Axis) -> None:
        """Just before the chosen word or formula; with none, through the middle of the cell."""
        (table, cell), block, item = self._chosen(), self._open.block, self._open.choice.item
        assert block is not None
        box = item.box if item else cell_box(block, cell)
        is_y = (axis == "row") != bool(block.quarter_turns % 2)
        low, high = (box.top, box.bottom) if is_y else (box.left, box.right)
        edges = table.row_edges if axis == "row" else table.column_edges
        before = low - 1 if edges[0] < edges[-1] else high + 1
        self._mend(self._book.add_table_edge, axis, before if item else (low + high) // 2)

    def _join(self, axis: Axis) -> None:
        self._mend(self._book.remove_table_edge, axis, self._edges(axis)[1])

    def _span(self, rows: int, columns: int) -> None:
        row, column, row_span, column_span = self._chosen()[1]
        self._mend(
            self._book.set_cell_span, Cell(row, column, row_span + rows, column_span + columns)
        )

    def _unspan(self) -> None:
        self._mend(self._book.set_cell_span, Cell(*self._chosen()[1][:2]))

    def _rule(self, axis: Axis, side: int) -> None:
        table, edge = self._chosen()[0], self._edges(axis)[side]
        count = (table.row_rules if axis == "row" else table.column_rules)[edge]
        self._mend(self._book.set_table_rules, axis, edge, (count + 1) % _RULE_COUNTS)
