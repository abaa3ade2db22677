"""A block's words set where they stand in the scan, each as wide as its ink."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from statistics import median
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QTransform

from editor.ui.drawing.marks import rectangle
from recognizer.geometry import Box
from recognizer.records import Block, Emphasis, Line, Occurrence, Word

_FONT_PIXELS = 48
# How far a word is narrowed or widened to cover its ink. Beyond that it lacks or has extra letters.
_NARROWEST, _WIDEST = 0.7, 1.3
# A share of the usual type: a word typed into a small box must stay legible.
_SMALLEST_TYPE = 0.7
# Shorter words say too little about the size of the type.
_TELLING_LETTERS = 3


class SetText(NamedTuple):
    text: str
    font: QFont
    # From the font's pixels to the page's.
    placed: QTransform
    area: QRectF

    def paint(self, painter: QPainter, page: QTransform) -> None:
        painter.setTransform(self.placed * page)
        painter.setFont(self.font)
        painter.drawText(QPointF(), self.text)


class _Size(NamedTuple):
    """Pixels of the page to one of the font."""

    across: float
    down: float


def upright(block: Block) -> QTransform:
    """Turns the page so that the block reads from left to right."""
    return QTransform().rotate(-90 * block.quarter_turns)


def set_blocks(blocks: Sequence[Block]) -> list[list[SetText]]:
    """For each block its words, the punctuation of its formulas, and its equations' numbers."""
    usual = _size(blocks) or _Size(1.0, 1.0)
    left = min((block.box.left for block in blocks), default=0)
    right = max((block.box.right for block in blocks), default=0)
    texts = []
    for block in blocks:
        own = _size([block]) or usual
        size = _Size(*(max(a, _SMALLEST_TYPE * b) for a, b in zip(own, usual, strict=True)))
        setter = _Setter(block, size, left, right)
        texts.append([text for line in block.lines if line.items for text in setter.line(line)])
    return texts


class _Setter:
    def __init__(self, block: Block, size: _Size, left: int, right: int) -> None:
        self._turned, self._size, self._left, self._right = upright(block), size, left, right

    def line(self, line: Line) -> Iterator[SetText]:
        size, metrics = self._size, _font(Emphasis.NONE)[1]
        words = [item for item in line.items if isinstance(item, Word)]
        own = [self._area(it.box).center().y() - _ink(it).center().y() * size.down for it in words]
        under_axis = metrics.xHeight() * size.down * 0.6
        baseline = median(own) if own else self._area(line.box).center().y() + under_axis
        for word, own_baseline in zip(words, own, strict=True):
            ink, area = _ink(word), self._area(word.box)
            across = max(_NARROWEST, min(area.width() / ink.width() / size.across, _WIDEST))
            raised = word.emphasis is Emphasis.FOOTNOTE_MARK
            y = min(own_baseline, baseline - under_axis) if raised else baseline
            start = QPointF(area.left() - ink.left() * across * size.across, y)
            yield self._text(word.text, word.emphasis, start, across)
        for item in line.items:
            if isinstance(item, Occurrence) and item.punctuation:
                start = QPointF(self._area(item.box).right() + 3, baseline)
                yield self._text(item.punctuation, Emphasis.NONE, start)
        if line.number:
            number = f"({line.number})"
            width, gap = metrics.horizontalAdvance(number) * size.across, _FONT_PIXELS * size.across
            if line.number_box:
                area = self._area(line.number_box)
                start = QPointF(area.center().x() - width / 2, area.center().y() + under_axis)
            elif line.number_at_left:
                start = QPointF(min(self._left, line.items[0].box.left - gap - width), baseline)
            else:
                start = QPointF(max(self._right - width, line.items[-1].box.right + gap), baseline)
            yield self._text(number, Emphasis.NONE, start)

    def _area(self, box: Box) -> QRectF:
        return self._turned.mapRect(rectangle(box))

    def _text(self, text: str, emphasis: Emphasis, start: QPointF, across: float = 1) -> SetText:
        font, metrics = _font(emphasis)
        placed = QTransform.fromTranslate(start.x(), start.y())
        placed = placed.scale(across * self._size.across, self._size.down)
        placed = placed * self._turned.inverted()[0]
        return SetText(text, font, placed, placed.mapRect(metrics.boundingRect(text)))


@cache
def _font(emphasis: Emphasis) -> tuple[QFont, QFontMetricsF]:
    font = QFont(["Times New Roman", "Liberation Serif", "Noto Serif"])
    font.setStyleHint(QFont.StyleHint.Serif)
    small = emphasis is Emphasis.FOOTNOTE_MARK
    font.setPixelSize(2 * _FONT_PIXELS // 3 if small else _FONT_PIXELS)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setItalic(emphasis is Emphasis.ITALIC)
    font.setBold(emphasis is Emphasis.BOLD)
    if emphasis is Emphasis.SPACED:
        font.setLetterSpacing(QFont.SpacingType.AbsoluteSpacing, _FONT_PIXELS / 5)
    if emphasis is Emphasis.SMALL_CAPS:
        font.setCapitalization(QFont.Capitalization.SmallCaps)
    return font, QFontMetricsF(font)


def _ink(word: Word) -> QRectF:
    """Where the word's letters lie when it is set at the origin."""
    ink = _font(word.emphasis)[1].tightBoundingRect(word.text)
    return QRectF(0, -1, 1, 1) if ink.isEmpty() else ink


def _size(blocks: Sequence[Block]) -> _Size | None:
    pairs = [
        (upright(block).mapRect(rectangle(item.box)), _ink(item))
        for block in blocks
        for line in block.lines
        for item in line.items
        if isinstance(item, Word) and len(item.text) >= _TELLING_LETTERS
    ]
    if not pairs:
        return None
    across = max(median(area.width() / ink.width() for area, ink in pairs), 1e-3)
    down = median(area.height() / ink.height() for area, ink in pairs)
    return _Size(across, max(_NARROWEST * across, min(down, _WIDEST * across)))
