"""A table as a `tabular`, with its spans and its rules. A row of print is a line of source."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from statistics import pstdev

from editor.export.latex.prose import write_prose
from editor.export.latex.source import Source
from editor.export.text.passages import Passage
from recognizer.geometry import union
from recognizer.records import Cell, Table
from recognizer.tables import slots

# Of a cell's height: by so much less an edge must vary than the centres do.
_CLEARLY = 0.1


def write_table(source: Source, passage: Passage) -> None:
    table = passage.block.table
    assert table is not None
    owners = {slot: cell for cell in passage.cells for slot in slots(cell)}
    forms = column_alignments(passage)
    # Only a paragraph column breaks a long text into lines.
    for cell, lines in passage.cells.items():
        if len(lines) > 1 and cell.column_span == 1:
            forms[cell.column] = _paragraph(source, table, cell)
    ruled = (form + "|" * count for form, count in zip(forms, table.column_rules[1:], strict=True))
    source.line(rf"\begin{{tabular}}{{{'|' * table.column_rules[0]}{''.join(ruled)}}}")
    for row in range(table.rows + 1):
        if not source.as_printed and (rules := _rules(table, owners, row)):
            source.line(f"  {rules}")
        if row < table.rows:
            source.line("  ")
            in_row = dict.fromkeys(owners[row, column] for column in range(table.columns))
            for index, cell in enumerate(in_row):
                source.write(" & " * bool(index))
                _write_cell(source, passage, table, cell, row)
            source.write(r" \\")
            if source.last.text.lstrip().startswith(("[", "*")):
                # TeX would take these for an option of the line's break.
                source.last.text = "  {}" + source.last.text.lstrip()
    source.line(r"\end{tabular}")


def column_alignments(passage: Passage) -> list[str]:
    """For each column `l`, `c` or `r`: whichever edge of its cells varies least."""
    table = passage.block.table
    forms = ["c"] * (table.columns if table else 0)
    if passage.block.quarter_turns:
        return forms
    for column in range(len(forms)):
        boxes = [
            union(item.box for line in lines for item in line)
            for cell, lines in passage.cells.items()
            # The head of a column is centred, however the rest is set.
            if cell.column == column and cell.column_span == 1 and cell.row and any(lines)
        ]
        if len(boxes) > 1:
            edges: dict[str, Sequence[float]] = {
                "c": [(box.left + box.right) / 2 for box in boxes],
                "l": [box.left for box in boxes],
                "r": [box.right for box in boxes],
            }
            # Cells of one width tell nothing, and stay centred.
            margin = _CLEARLY * min(box.height for box in boxes)
            forms[column] = min(edges, key=lambda f: pstdev(edges[f]) + margin * (f != "c"))
    return forms


def _paragraph(source: Source, table: Table, cell: Cell) -> str:
    edges = table.column_edges
    width = abs(edges[cell.column + cell.column_span] - edges[cell.column])
    share = 0.9 * width / max(abs(edges[-1] - edges[0]), 1)
    ragged = "" if source.as_printed else r">{\raggedright\arraybackslash}"
    return rf"{ragged}p{{{max(share, 0.05):.2f}\linewidth}}"


def _rules(table: Table, owners: dict[tuple[int, int], Cell], edge: int) -> str:
    """The rules above row `edge`, which cross no cell that spans it."""
    crossed = [
        edge < table.rows and owners[edge, column].row < edge for column in range(table.columns)
    ]
    if not any(crossed) or not table.row_rules[edge]:
        return r"\hline" * table.row_rules[edge]
    runs = groupby(range(1, table.columns + 1), key=lambda column: crossed[column - 1])
    free = [list(columns) for is_crossed, columns in runs if not is_crossed]
    return "".join(rf"\cline{{{columns[0]}-{columns[-1]}}}" for columns in free)


def _write_cell(source: Source, passage: Passage, table: Table, cell: Cell, row: int) -> None:
    lines, closing = passage.cells[cell], ""
    if cell.column_span > 1:
        left = "|" * table.column_rules[0] * (cell.column == 0)
        right = "|" * table.column_rules[cell.column + cell.column_span]
        form = _paragraph(source, table, cell) if len(lines) > 1 else "c"
        source.write(rf"\multicolumn{{{cell.column_span}}}{{{left}{form}{right}}}{{")
        closing = "}"
    if row == cell.row:
        # A paragraph in a \multirow would overprint the rows below it.
        if cell.row_span > 1 and len(lines) == 1:
            source.write(rf"\multirow{{{cell.row_span}}}{{*}}{{")
            closing += "}"
        write_prose(source, lines, boxed=True)
    source.write(closing)
