"""The book as Markdown with `$…$`. Whatever the prose holds, it stays text."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from editor.export.document import Document, SourceLine
from editor.export.latex.displays import display_lines, line_tex
from editor.export.latex.escaping import escape
from editor.export.latex.notation import COMMAND, macro_bodies
from editor.export.latex.tables import column_alignments
from editor.export.pictures import Pictures
from editor.export.structure.book import Structure
from editor.export.style import Style, printed_style, substitutes
from editor.export.text.emphasis import styled
from editor.export.text.passages import (
    Footnote,
    Head,
    Item,
    Lines,
    Link,
    Mention,
    NumberedPage,
    Passage,
    Placed,
    is_mark,
    without_notes,
)
from recognizer.formula.macros import read_macros
from recognizer.formula.printing import to_tex
from recognizer.formula.vocabulary import OTHER_FUNCTIONS, STANDARD_SIGNS
from recognizer.records import FLOATING_KINDS, PICTURE_KINDS, BlockKind, Emphasis, HeadingLevel

_MARKUP = re.compile(r"[\\`*_{}\[\]<>#|$&~^!]")
# What would open a list, a heading's underline or a definition at the start of a line.
_LINE_START = re.compile(r"^(\d*)((?<=\d)[.)]|(?<!\d)[-+=:])")
_IN_CELL = re.compile(r"\\.|\$(?:\\.|[^$\\])+\$")
_STARS = {Emphasis.ITALIC: "*", Emphasis.BOLD: "**"}
_RULES = {"l": ":--", "c": ":-:", "r": "--:"}


def escape_markdown(text: str) -> str:
    shown = "".join(sign if sign.isprintable() else " " for sign in text)
    return _MARKUP.sub(r"\\\g<0>", shown).strip()


class MarkdownWriter:
    """`for_pandoc` writes anchors and equation numbers in the forms that pandoc converts."""

    def __init__(
        self,
        pages: Sequence[NumberedPage],
        macros: Sequence[str] = (),
        picture_folder: str = "figures",
        style: Style | None = None,
        *,
        for_pandoc: bool = False,
    ) -> None:
        self._pages, self._for_pandoc = pages, for_pandoc
        self.structure, self._pictures = Structure(pages), Pictures(pages, picture_folder)
        style = printed_style(pages) | (style or {})
        self._commands, self._limits_over = (
            _commands(macros, style),
            style["integral_limits"] == "over",
        )
        self._notes: list[Passage] = []
        self._top = min((each.level for each in self.structure.headings), default=0)
        # The number that the list now open would give its next item.
        self._next_item: int | None = None

    def document(self) -> Document:
        blocks: list[str] = []
        last_text = None
        for (number, _, _), passages in zip(self._pages, self.structure.pages, strict=True):
            anchor = self._anchor(self.structure.page_labels.get(number, ""))
            for passage in passages:
                runs_on = passage.continues and passage.kind not in FLOATING_KINDS
                if runs_on and last_text is not None:
                    blocks[last_text] += "\n" + anchor + self._prose(passage.lines)
                else:
                    blocks += [anchor] * bool(anchor) + list(self._blocks(passage))
                    if passage.kind not in FLOATING_KINDS:
                        is_open = passage.kind not in (BlockKind.HEADING, BlockKind.DISPLAY)
                        last_text = len(blocks) - 1 if is_open and any(passage.lines) else None
                anchor = ""
            blocks += [anchor]
        blocks += [f"[^{n}]: {self._line(note.lines)}" for n, note in enumerate(self._notes, 1)]
        text = "\n\n".join(re.sub(r"\n+", "\n", block).strip() for block in blocks if block.strip())
        lines = tuple(map(SourceLine, text.split("\n")))
        return Document(lines, tuple(self._pictures.used), findings=self.structure.findings)

    def _blocks(self, passage: Passage) -> Iterator[str]:
        kind, head, structure = passage.kind, passage.head or Head(), self.structure
        expected, self._next_item = self._next_item, None
        anchor = "".join(map(self._anchor, passage.labels.values()))
        if passage is structure.contents:
            yield from self._contents()
        elif kind in PICTURE_KINDS:
            yield f"![]({self._pictures.add(passage).name})"
        elif kind == BlockKind.TABLE:
            yield "\n".join(self._table(passage))
        elif kind == BlockKind.DISPLAY:
            yield from (anchor, *self._display(passage))
        elif kind == BlockKind.HEADING and passage in structure.headings:
            anchor = anchor or self._anchor(_place(passage))
            depth = 6 if head.run_in and not head.number else passage.level - self._top + 1
            yield f"{'#' * depth} {anchor}{self._head(passage)} {self._line(passage.lines, False)}"
        elif kind == BlockKind.HEADING:
            yield f"**{self._line(passage.lines, False)}**" * any(passage.lines)
        elif kind == BlockKind.ITEM:
            yield self._item(head.word, expected) + self._prose(passage.lines)
        else:
            for shown in passage.shown:
                yield from self._blocks(shown)
            opening = self._head(passage) or escape_markdown(passage.mark)
            stars = _STARS.get(Emphasis.ITALIC if kind == BlockKind.PROOF else head.emphasis, "")
            opening = f"{stars}{opening}{stars} " if stars else _guarded(opening) + " "
            quoted = "> " * (kind in (BlockKind.MARGINAL_NOTE, BlockKind.FOOTNOTE))
            yield quoted + anchor + opening.lstrip() + self._prose(passage.lines)

    def _head(self, passage: Passage) -> str:
        head = passage.head or Head()
        if passage.kind == BlockKind.REFERENCE and head.number:
            return escape_markdown(head.number + head.stop if head.stop else f"[{head.number}]")
        name = self._line(head.name, False)
        numbered = (f"{head.number}.", head.word) if head.number_first else (head.word, head.number)
        parts = (*map(escape_markdown, numbered), f"({name})" if name and head.word else name)
        text = " ".join(filter(None, parts))
        return text and text + (head.stop if passage.kind == BlockKind.HEADING else ".")

    def _item(self, label: str, expected: int | None) -> str:
        """Markdown numbers a list by itself, so any other label stays text."""
        if found := re.fullmatch(r"(\d+)[.)]", label):
            if expected in (None, int(found[1])):
                self._next_item = int(found[1]) + 1
                return f"{label} "
        elif label and not any(map(str.isalnum, label)):
            return "- "
        return _guarded(escape_markdown(label)) + " "

    def _contents(self) -> Iterator[str]:
        headings = self.structure.headings
        listed = [each for each in headings if each.labels or each.level <= HeadingLevel.CHAPTER]
        lines, depth = [], -1
        for heading in listed:
            depth = min(heading.level - self._top, depth + 1)
            words = without_notes(heading.lines)
            title = f"{self._head(heading)} {self._line(words, False, links=False)}".strip()
            label = next(iter(heading.labels.values()), _place(heading))
            lines.append(f"{'  ' * depth}- [{title}](#{_identifier(label)})")
        yield "\n".join(lines)

    def _table(self, passage: Passage) -> Iterator[str]:
        """Markdown has no spans: such a cell's text stands in its first slot."""
        forms, table = column_alignments(passage), passage.block.table
        texts = {cell[:2]: self._line(lines) for cell, lines in passage.cells.items()}
        for row in range(table.rows if table else 0):
            cells = (texts.get((row, column), "") for column in range(len(forms)))
            yield "| " + " | ".join(_IN_CELL.sub(_without_bars, cell) for cell in cells) + " |"
            if not row:
                yield "|" + "|".join(_RULES[form] for form in forms) + "|"

    def _display(self, passage: Passage) -> Iterator[str]:
        for items, number in display_lines(passage):
            (kept,) = without_notes([items])
            tag = rf" \qquad \text{{({escape(number)})}}" if self._for_pandoc else ""
            tag = (tag or rf" \tag{{{escape(number)}}}") * bool(number)
            notes = "".join(self._piece(item) for item in items if isinstance(item, Footnote))
            tex = self._math(line_tex(kept))
            if self._limits_over:
                tex = re.sub(r"\\[io]*int(?=[_^])", r"\g<0>\\limits", tex)
            yield f"$${tex}{tag}$${notes}"

    def _line(self, lines: Lines, emphasis: bool = True, *, links: bool = True) -> str:
        return self._prose(lines, emphasis, links=links).replace("\n", " ")

    def _prose(self, lines: Lines, emphasis: bool = True, *, links: bool = True) -> str:
        text = ""
        for style, run in groupby(styled(lines), key=lambda piece: piece.style):
            inner = ""
            for piece in run:
                item = piece.item
                clings = is_mark(item) or isinstance(item, Footnote) or not (text or inner)
                space = "\n" if piece.starts_line else " " * item.space_before
                written = self._piece(item, links)
                if not space and (inner or text).endswith("$") and re.match(r"[\d$]", written):
                    # Else the dollar would not end its formula.
                    space = "\u2060"
                inner += space * (not clings) + written
            stars, body = _STARS.get(style, "") * emphasis, inner.lstrip()
            text += inner[: len(inner) - len(body)] + (f"{stars}{body}{stars}" if body else "")
        return "\n".join(map(_guarded, text.split("\n")))

    def _piece(self, item: Item, links: bool = True) -> str:
        if isinstance(item, Placed):
            tex = self._math(to_tex(item.occurrence.formula))
            return f"${tex}$" * bool(tex) + escape_markdown(item.occurrence.punctuation)
        if isinstance(item, Footnote):
            self._notes.append(item.note)
            return f"[^{len(self._notes)}]"
        if isinstance(item, Mention) and links:
            if item.link != Link.CITATION:
                return f"[{escape_markdown(item.text)}](#{_identifier(item.labels[0])})"
            labels = iter(item.labels)
            inner = re.sub(
                r"\w+", lambda n: f"[{n[0]}](#{_identifier(next(labels))})", item.text[1:-1]
            )
            return rf"\[{inner}\]"
        return escape_markdown(item.text)

    def _math(self, tex: str) -> str:
        """No preamble comes with it, so only commands that every renderer knows remain."""
        return COMMAND.sub(lambda found: self._commands.get(found[0], found[0]), tex).strip()

    def _anchor(self, label: str) -> str:
        form = "[]{{#{}}}" if self._for_pandoc else '<a id="{}"></a>'
        return form.format(_identifier(label)) if label else ""


def _commands(macros: Sequence[str], style: Style) -> dict[str, str]:
    names = {
        *OTHER_FUNCTIONS,
        *(n[1:] for n in read_macros(tuple(macros)) if n not in STANDARD_SIGNS),
    }
    commands = {f"\\{name}": rf"\operatorname{{{name}}}" for name in names} | substitutes(style)
    for name, body in macro_bodies(macros).items():
        commands[name] = "{" + COMMAND.sub(lambda m: commands.get(m[0], m[0]), body) + "}"
    return commands


def _without_bars(found: re.Match[str]) -> str:
    """A bar in a formula would end the table's cell."""
    if not found[0].startswith("$"):
        return found[0]
    return found[0].replace(r"\|", r"\Vert{}").replace("|", r"\vert{}")


def _guarded(line: str) -> str:
    return _LINE_START.sub(r"\1\\\2", line)


def _place(passage: Passage) -> str:
    return f"heading:{passage.page}.{passage.index}"


def _identifier(label: str) -> str:
    return label.replace(":", "-")
