"""Accents as TeX: narrow or wide by what they cover, and round the faults of amsmath."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from recognizer.formula.phrases import accent_name, is_lim, kind_of
from recognizer.formula.spans import Writer
from recognizer.formula.table import FRAME, Kind
from recognizer.formula.tree import Accent, Leaf, Row, Scripts, Symbol, places

_WIDE_ACCENTS = {
    r"\bar": r"\overline",
    r"\hat": r"\widehat",
    r"\tilde": r"\widetilde",
    r"\vec": r"\overrightarrow",
}
_SMALL_ACCENTS = frozenset({r"\dot", r"\ddot", r"\check", r"\breve", r"\mathring"})
_LIMITS = {r"\bar": r"\varlimsup", r"\underline": r"\varliminf"}


class AccentPrinter:
    """`group` prints a row after an opening, and closes it."""

    def __init__(
        self, symbols: Sequence[Symbol], out: Writer, group: Callable[[str, Row, bool], None]
    ) -> None:
        self.symbols = symbols
        self.out = out
        self.group = group

    def accent(self, mark: int, body: Row, small: bool) -> None:
        name = accent_name(self.symbols[mark].name) or r"\bar"
        if self.is_limit(Accent(mark, body)):
            self.out.put(_LIMITS[name], mark, *places(body))
            return
        if name == FRAME:
            self.out.put(name, mark)
            self.group("{", body, False)
            return
        core = body[0] if len(body) == 1 else None
        while isinstance(core, Accent) and len(core.body) == 1:
            core = core.body[0]
        narrow = isinstance(core, Leaf) or not body
        if not narrow and name in _SMALL_ACCENTS and self.holds_accents(body):
            # amsmath takes all accents within one for a single pile, and fails where they are not.
            self.out.put(r"\overset{" + name + "{}}", mark)
            self.group("{", body, small)
            return
        self.out.put(name if narrow else _WIDE_ACCENTS.get(name, name), mark)
        # amsmath moves the scripts of an accent within an accent outside, where they clash.
        clashes = not narrow and isinstance(body[0], Accent | Scripts) and len(body) == 1
        self.group("{{}" if clashes and self.opens_with_accent(body) else "{", body, small)

    def is_limit(self, accent: Accent) -> bool:
        name = accent_name(self.symbols[accent.mark].name)
        return name in _LIMITS and is_lim(accent.body, self.symbols)

    def holds_accents(self, row: Row) -> bool:
        """Other than one that the row opens with, as in an accented letter with an index."""
        count = sum(self.is_accent(place) for place in places(row))
        first = row[0].base if isinstance(row[0], Scripts) else row[0]
        opens = isinstance(first, Accent) and self.is_accent(first.mark)
        return count > (opens and len(row) == 1)

    def opens_with_accent(self, row: Row) -> bool:
        first = row[0]
        return isinstance(first.base if isinstance(first, Scripts) else first, Accent)

    def is_accent(self, place: int) -> bool:
        return kind_of(self.symbols[place].name) == Kind.ACCENT
