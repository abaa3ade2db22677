"""The three lists of the overview."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter

from editor.proofing import Confusion, Decision, PageInfo
from editor.ui import wording
from editor.ui.drawing import marks
from editor.ui.drawing.rendering import render_symbol
from editor.ui.lists import Links, PaintedList
from editor.ui.theme import code_font, theme, tint
from editor.ui.translation import tr

_CONTEXT_LETTERS = 12
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class PageMap(Links):
    """Each page fills from the bottom as its formulas are verified, and is ticked once passed."""

    def __init__(self) -> None:
        super().__init__(tr("Pages"))
        self.wrap(spacing=3)

    def row_size(self, row: PageInfo) -> QSize:
        return QSize(40, 50)

    def paint_row(self, painter: QPainter, area: QRectF, row: PageInfo, chosen: bool) -> None:
        colours, area = theme.colours, marks.grown(area, -1)
        share = row.verified / row.formulas if row.formulas else row.passed
        filled = area.adjusted(0, area.height() * (1 - share), 0, 0)
        painter.fillRect(filled, tint(colours.verified, 0.22))
        border = colours.accent if chosen else colours.error if row.failure else colours.rule
        marks.frame(painter, area, border, 2 if chosen else 1)
        marks.caption(painter, area.adjusted(0, 0, 0, -14), str(row.number), colours.ink)
        foot = area.adjusted(0, 28, 0, -3)
        if wording.page_remark(row):
            marks.caption(painter, foot, "!", colours.error)
        elif wording.finished(row):
            marks.tick(painter, foot.center())
        elif share == 1 and row.doubtful_words:
            marks.wave_under(painter, foot.adjusted(10, 0, -10, -12))
        elif row.formulas:
            marks.caption(painter, foot, f"{share:.0%}", colours.muted, pixels=10)

    def spoken(self, row: PageInfo) -> str:
        return wording.page_state(row)


class History(Links):
    def __init__(self) -> None:
        super().__init__(tr("History"))
        self.placeholder = tr("Your decisions will be listed here.")

    def row_size(self, row: Decision) -> QSize:
        return QSize(100, 2 * self.fontMetrics().height() + 16)

    def paint_row(self, painter: QPainter, area: QRectF, row: Decision, chosen: bool) -> None:
        colours = theme.colours
        marks.row_ground(painter, area, chosen)
        upper = area.adjusted(10, 5, -10, -area.height() / 2)
        lower = upper.translated(0, upper.height())
        place = [tr("p. {page}", page=row.page)] if row.page else []
        painter.setPen(QColor(colours.muted))
        time = f"{row.time.astimezone():%Y-%m-%d %H:%M}"
        painter.drawText(upper, _RIGHT, "  ·  ".join([*place, time]))
        painter.setPen(QColor(colours.muted if row.undone else colours.ink))
        painter.drawText(upper, _LEFT, _title(row))
        font = code_font(0.95)
        font.setStrikeOut(row.undone)
        painter.setFont(font)
        painter.setPen(QColor(colours.muted))
        middle = Qt.TextElideMode.ElideMiddle
        painter.drawText(
            lower, _LEFT, painter.fontMetrics().elidedText(_change(row), middle, int(lower.width()))
        )

    def spoken(self, row: Decision) -> str:
        return f"{_title(row)}: {_change(row)}"


class Confusions(PaintedList):
    def __init__(self) -> None:
        super().__init__(tr("Commonest confusions"))
        self.placeholder = tr("Symbols that you put in place of others will be listed here.")

    def row_size(self, row: Confusion) -> QSize:
        return QSize(100, 38)

    def paint_row(self, painter: QPainter, area: QRectF, row: Confusion, chosen: bool) -> None:
        colours = theme.colours
        marks.row_ground(painter, area, chosen)
        cell = QRectF(area.topLeft() + QPointF(10, 4), area.bottomLeft() + QPointF(44, -4))
        marks.caption(painter, cell.translated(34, 0), "→", colours.muted)
        for name, shift in ((row.read, 0), (row.meant, 68)):
            if name:
                render_symbol(name).paint_centred(
                    painter, cell.translated(shift, 0), 11, colours.ink
                )
        painter.drawText(area.adjusted(0, 0, -10, 0), _RIGHT, f"×{row.times}")
        # Look-alikes are what gets confused, so their names must tell them apart.
        if wording.symbol_name(row.read) != wording.symbol_name(row.meant):
            read, meant = (wording.symbol_name(each) or each for each in (row.read, row.meant))
            room = area.adjusted(118, 0, -44, 0)
            marks.caption(painter, room, f"{read}\n→ {meant}", colours.muted, _LEFT, 10)

    def spoken(self, row: Confusion) -> str:
        return f"{row.read} → {row.meant}, ×{row.times}"


def _title(decision: Decision) -> str:
    title = wording.action_name(decision.action)
    title = f"{title} ×{decision.count}" if decision.count > 1 else title
    return f"{title} ({tr('undone')})" if decision.undone else title


def _change(decision: Decision) -> str:
    """Of two long texts, only where they differ."""
    texts = list(dict.fromkeys(filter(None, (decision.before, decision.after))))
    if len(texts) == 2:
        head = max(_shared(*texts) - _CONTEXT_LETTERS, 0)
        tail = max(_shared(*(text[head:][::-1] for text in texts)) - _CONTEXT_LETTERS, 0)
        texts = [
            "…" * bool(head) + text[head : len(text) - tail] + "…" * bool(tail) for text in texts
        ]
    return "  →  ".join(texts)


def _shared(one: str, other: str) -> int:
    """How many letters both begin with."""
    differing = (n for n, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))
