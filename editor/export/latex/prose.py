"""Running text. A line of print is a line of source, so that a correction makes a small diff."""

from __future__ import annotations

import re
from collections.abc import Sequence

from editor.export.latex.escaping import escape
from editor.export.latex.source import Source
from editor.export.text.emphasis import styled
from editor.export.text.passages import Footnote, Item, Link, Mention, Passage, Placed, is_mark
from recognizer.formula.printing import to_tex
from recognizer.records import Emphasis, Word

MARKED_FOOTNOTE = r"\markedfootnote"
LOOSE_FOOTNOTE = r"\loosefootnote"
PAGE_RANGE = r"\pagesbetween"

_COMMANDS = {
    Emphasis.ITALIC: r"\emph{",
    Emphasis.BOLD: r"\textbf{",
    Emphasis.SMALL_CAPS: r"\textsc{",
}
_LINKS = {
    Link.EQUATION: r"\eqref",
    Link.NUMBER: r"\ref",
    Link.CITATION: r"\cite",
    Link.CITED_NUMBER: r"\citenum",
    Link.PAGE: r"\pageref",
}
_FRAGILE = re.compile(r"\\(?:begin|substack|x\w+arrow|cfrac|boxed)")
# In x-heights. Fractions and integrals of the size for running text stay below it; matrices do not.
_DISPLAY_HEIGHT = 4.0


def write_prose(
    source: Source,
    lines: Sequence[Sequence[Item]],
    *,
    emphasis: bool = True,
    usual: Emphasis = Emphasis.NONE,
    boxed: bool = False,
) -> None:
    """Goes on from the end of the source's last line.

    Text that is `boxed`, as in a table, stays on that line, and its notes wait for `write_notes`.
    """
    command, breaks, listed = "", False, False
    for index, piece in enumerate(styled(lines, usual)):
        item, wanted = piece.item, _COMMANDS.get(piece.style, "") * emphasis
        if command and wanted != command:
            source.write("}")
        is_stop = isinstance(item, Word) and item.text.startswith((",", ";"))
        clings = is_mark(item) or isinstance(item, Footnote) or is_stop
        spaced = index > 0 and (item.space_before or piece.starts_line)
        # A long list of references or pages must be free to break.
        tied = isinstance(item, Mention) and not listed
        spaced |= listed and isinstance(item, Mention) and item.link is Link.PAGE
        breaks |= spaced and piece.starts_line and not boxed
        # A note, a stop or a mention that opens a line stays with the word before it.
        if breaks and spaced and not (tied or is_stop or isinstance(item, Footnote)):
            source.line()
            breaks = False
        elif spaced and not clings:
            source.write("~" if tied else " ")
        listed = isinstance(item, Word) and item.text.endswith((",", ";"))
        if wanted != command:
            source.write(wanted)
        command = wanted
        if boxed:
            source.write(item_tex(source, item))
        else:
            _write_item(source, item)
    if command:
        source.write("}")


def item_tex(source: Source, item: Item) -> str:
    """Of a footnote only the mark: TeX would lose a note that stands inside a box."""
    if isinstance(item, Placed):
        found, tex = item.occurrence, source.formula(item)
        tall = 0 < _DISPLAY_HEIGHT * found.x_height < found.box.height and r"\begin" not in tex
        style = r"\displaystyle " * tall
        # A colon that ends a formula is the sentence's, and would be spaced as a relation.
        colon = ":" * (source.edition and tex.endswith(" :") and not tex.endswith("\\ :"))
        tex = f"${style}{tex[:-2] if colon else tex}$" if tex else ""
        stop = colon + _text(source, found.punctuation)
        return _bookmarked(source, tex, "".join(found.formula.reading)) + stop
    if isinstance(item, Mention) and item.link is Link.PAGE and len(item.labels) == 2:
        return rf"{PAGE_RANGE}{{{item.labels[0]}}}{{{item.labels[1]}}}"
    if isinstance(item, Mention):
        return _bookmarked(source, rf"{_LINKS[item.link]}{{{','.join(item.labels)}}}", item.text)
    if isinstance(item, Footnote):
        if source.as_printed:
            return ""
        source.waiting_notes.append(item.note)
        return rf"\textsuperscript{{{escape(item.note.mark)}}}"
    if is_mark(item):
        return rf"\textsuperscript{{{escape(item.text)}}}"
    # An empty line would end the paragraph.
    return _text(source, item.text).strip() or "{}"


def _text(source: Source, text: str) -> str:
    return escape(
        re.sub(r"\.{3,}", "…", text) if source.edition else text, keep_unknown=source.as_printed
    )


def is_fragile(lines: Sequence[Sequence[Item]]) -> bool:
    """Whether the text would break on its way to the contents or to a list of figures."""
    formulas = (i.occurrence.formula for line in lines for i in line if isinstance(i, Placed))
    return any(_FRAGILE.search(to_tex(formula)) for formula in formulas)


def _bookmarked(source: Source, tex: str, text: str) -> str:
    if not source.in_bookmark:
        return tex
    if _FRAGILE.search(tex):
        return r"\ldots{}"
    letters = re.sub(r"\\math[a-z]+|[^A-Za-z0-9().,+=-]", "", text)
    return rf"\texorpdfstring{{{tex}}}{{{letters}}}"


def write_notes(source: Source) -> None:
    while source.waiting_notes:
        write_loose_note(source, source.waiting_notes.pop(0))


def write_loose_note(source: Source, note: Passage) -> None:
    source.line(f"{LOOSE_FOOTNOTE}{{{escape(note.mark)}}}{{")
    write_prose(source, note.lines)
    source.write("}")


def _write_item(source: Source, item: Item) -> None:
    if isinstance(item, Footnote) and not source.as_printed:
        _open_footnote(source, item.note.mark)
        write_prose(source, item.note.lines)
        source.write("}")
    else:
        source.write(item_tex(source, item))


def _open_footnote(source: Source, mark: str) -> None:
    if not (mark.isascii() and mark.isdigit() and len(mark) < 4):
        source.write(f"{MARKED_FOOTNOTE}{{{escape(mark)}}}{{")
        return
    if int(mark) != source.next_footnote:
        source.write(rf"\setcounter{{footnote}}{{{int(mark) - 1}}}")
    source.next_footnote = int(mark) + 1
    source.write(r"\footnote{")
