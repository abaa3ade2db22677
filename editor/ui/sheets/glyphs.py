"""The book's type case: each sort once, with all its prints. One key names it everywhere."""

from __future__ import annotations

from collections import Counter
from functools import partial

from PySide6.QtCore import QPointF, QRectF, QSize, QSizeF
from PySide6.QtGui import QColor, QFontMetricsF, QImage, QPainter

from editor.proofing import Glyph, GlyphSheet
from editor.ui import wording
from editor.ui.commands import Command, Commands
from editor.ui.dialogs.palette import Palette
from editor.ui.drawing import marks
from editor.ui.drawing.rendering import render_symbol
from editor.ui.formulas.alternatives import Alternatives
from editor.ui.formulas.queue import Entry, Queue
from editor.ui.session import Session
from editor.ui.sheets.replacing import TexDialog
from editor.ui.sheets.shared import SharedPanel
from editor.ui.sheets.tiles import Tile, part_tile
from editor.ui.theme import theme
from editor.ui.translation import counted, tr
from editor.ui.widgets import button, column, holding, label, row
from recognizer.errors import CorrigendaError
from recognizer.formula.tree import INK_SIDE, MAX_ALTERNATIVES, Alternative

# The weights offered are the mean over this many glyphs, spread evenly through the sheet.
_SAMPLED = 30
_LEAST_WEIGHT = 0.005
_TILE = QSize(89, 76)
# Every sort of a large book, but for its stray prints.
_LISTED = 1000
# In pixels: the room for an average in the list, and its x-height there.
_AVERAGE, _X_HEIGHT = 36, 15


class SortList(Queue):
    """Each row has the average of the sort's prints before its name."""

    def paint_row(self, painter: QPainter, area: QRectF, row: GlyphSheet, chosen: bool) -> None:
        marks.row_ground(painter, area, chosen)
        super().paint_row(painter, area.adjusted(_AVERAGE + 8, 0, 0, 0), row, chosen)
        if row.average:
            size = (QSizeF(*row.size) * _X_HEIGHT).expandedTo(QSizeF(1, 1))
            size *= min(1, _AVERAGE / max(size.width(), size.height()))
            middle = QPointF(area.left() + 6 + _AVERAGE / 2, area.center().y())
            target = QRectF(middle - QPointF(size.width(), size.height()) / 2, size)
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.drawImage(target, _inked(row.average))


def _inked(grid: bytes) -> QImage:
    image = QImage(grid, INK_SIDE, INK_SIDE, INK_SIDE, QImage.Format.Format_Indexed8).copy()
    colour = QColor(theme.colours.ink).rgb() & 0xFFFFFF
    image.setColorTable([cover << 24 | colour for cover in range(256)])
    return image


class GlyphsPanel(SharedPanel[GlyphSheet]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, tr("Shapes of glyphs"), SortList)
        self._first: Glyph | None = None
        self._differing: list[Glyph] = []
        self.alternatives = Alternatives()
        self.commands = Commands(
            self,
            [
                *self.common_commands(tr("&Settle as read")),
                Command("palette", tr("Another &symbol…"), self._open_palette, "F2", "palette"),
                Command("word", tr("A &word or a command…"), self._ask_for_word, "Ctrl+L"),
                Command("spare", tr("&Leave out the framed glyphs"), self._spare_differing, "Del"),
                *self.alternatives.digit_commands(()),
            ],
        )
        self.menus = ((tr("&Sheet"), self.commands),)
        other = button(tr("Another symbol…"), self._open_palette)
        other.setToolTip(self.commands["palette"].toolTip())
        word = button(self.commands["word"].iconText(), self._ask_for_word)
        word.setToolTip(self.commands["word"].toolTip())
        self.spare_button = button(self.commands["spare"].iconText(), self._spare_differing)
        self.spare_button.setToolTip(self.commands["spare"].toolTip())
        self.bar.add(self.spare_button)
        choices = row(label(tr("This shape is"), "heading"), self.alternatives, other, word)
        choices.setStretch(1, 1)
        self._choices = holding(choices)
        self.arrange("glyphs", holding(column(self._choices, self.sheet, self.bar)))
        self.setFocusProxy(self.sheet)
        self.sheet.typed.connect(self._open_palette)
        self.alternatives.picked.connect(self._indicate)
        self.say_what_follows()

    def begin_with(self, member: int, place: int) -> None:
        self._first = Glyph(member, place)
        self.start_over()

    def subjects(self) -> list[GlyphSheet]:
        sheets = list(self.book.glyph_sheets(_LISTED))
        if self._first is not None:
            try:
                first = self.book.glyph_sheet(*self._first)
            except CorrigendaError as error:
                self._first = None
                self.session.said.emit(str(error))
            else:
                return [first, *(each for each in sheets if not self.is_same(first, each))]
        return sheets

    def renewed(self, subject: GlyphSheet) -> GlyphSheet | None:
        try:
            sheet = self.book.glyph_sheet(*subject.glyphs[-1])
        except CorrigendaError:
            return None  # Its most typical glyph is gone; the next search finds the others.
        return sheet if len(sheet.glyphs) >= min(len(subject.glyphs), 2) else None

    def entry(self, subject: GlyphSheet) -> Entry:
        return Entry(
            render_symbol(subject.name),
            subject.name,
            len(subject.glyphs),
            subject.doubt,
            caption=tr("{count} odd", count=subject.odd)
            if subject.odd
            else wording.symbol_name(subject.name),
        )

    def is_same(self, old: GlyphSheet, new: GlyphSheet) -> bool:
        return old.name == new.name and not set(old.glyphs[-3:]).isdisjoint(new.glyphs)

    def show_subject(self, *, same_subject: bool) -> None:
        glyphs = self.subject.glyphs if self.subject else ()
        self.sheet.placeholder = tr("No glyphs are left to settle.")
        self._differing = list(glyphs[: self.subject.odd]) if self.subject else []
        size = _TILE.expandedTo(QSize(self._widest_warning(), 0))
        self.alternatives.offer(self._weigh(self.subject) if self.subject else ())
        self.sheet.show_tiles(glyphs, self._tile, size=size, same_subject=same_subject)

    def say_what_follows(self) -> None:
        every, settling = len(self.sheet.rows), len(self._as_read())
        name = wording.symbol_label(self.subject.name) if self.subject else ""
        text = counted(
            "Settle {n} glyph as {name}", "Settle {n} glyphs as {name}", every, name=name
        )
        if settling < every:
            text = tr("Settle {count} of {all} as {name}", count=settling, all=every, name=name)
        note = tr("Odd ones come first; click any to leave it out. A digit picks another symbol.")
        if framed := len(set(self._differing) - self.sheet.struck):
            note = counted(
                "{n} framed glyph is read otherwise. Enter leaves it so; a digit names all.",
                "{n} framed glyphs are read otherwise. Enter leaves them so; a digit names all.",
                framed,
            )
        enabled = settling > 0 and self.session.writable
        self.bar.offer(text, note, warning=framed > 0, enabled=enabled)
        self.spare_button.setVisible(framed > 1)
        for part in (self._choices, self.bar):
            part.setVisible(self.subject is not None)

    def decide(self) -> None:
        """The default key changes no reading."""
        if self.subject and (glyphs := self._as_read()):
            self._name(glyphs, self.subject.name)

    def _as_read(self) -> list[Glyph]:
        differing = set(self._differing)
        return [glyph for glyph in self.sheet.kept() if glyph not in differing]

    def _spare_differing(self) -> None:
        self.sheet.toggle_all(self._differing, strike=True)

    def _weigh(self, sheet: GlyphSheet) -> list[Alternative]:
        sample = sheet.glyphs[:: max(len(sheet.glyphs) // _SAMPLED, 1)]
        weights = Counter[str]()
        for member, place in sample:
            for name, weight in self.member(member).formula.symbols[place].alternatives:
                weights[name] += weight / len(sample)  # type: ignore[assignment]
        others = [name for name, weight in weights.most_common() if weight >= _LEAST_WEIGHT]
        names = list(dict.fromkeys([sheet.name, *others]))[:MAX_ALTERNATIVES]
        return [Alternative(name, weights[name]) for name in names]

    def _warning(self, glyph: Glyph) -> str:
        name = self.member(glyph.member).formula.symbols[glyph.place].name
        if not self.subject or name == self.subject.name:
            return ""
        italic = name.isascii() and name.isalpha()
        return tr(
            "now {name}", name=f"{name} {tr('italic')}" if italic else wording.symbol_label(name)
        )

    def _widest_warning(self) -> int:
        """The width of a tile that has room for it."""
        font = self.sheet.font()
        font.setPixelSize(11)
        sample = self._differing[:: len(self._differing) // _SAMPLED + 1]
        widths = map(QFontMetricsF(font).horizontalAdvance, map(self._warning, sample))
        return int(max(widths, default=0)) + 14

    def _tile(self, glyph: Glyph) -> Tile:
        member = self.member(glyph.member)
        return part_tile(member, glyph.place, glyph.place + 1, self._warning(glyph))

    def _indicate(self, tex: str) -> None:
        self._name(self.sheet.kept(), tex)

    def _name(self, glyphs: list[Glyph], tex: str) -> None:
        self._first = None
        self.settle(partial(self.book.indicate_glyphs, glyphs, tex, tuple(self.sheet.struck)))

    def _ask_for_word(self) -> None:
        if self.subject and self.session.writable:
            hint = tr("Each print on the sheet becomes this. The book's own commands may be used.")
            texts = (self.commands["word"].iconText(), hint, tr("Correct"))
            TexDialog(self, self.session, texts, (tr("This shape is"),), self._indicate).open()

    def _open_palette(self, query: str = "") -> None:
        if self.subject and self.session.writable:
            palette = Palette(self, tr("Another symbol"), self._indicate, self.subject.name, query)
            palette.open_under(self.sheet)
