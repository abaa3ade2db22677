"""The body of an edition: the book as a careful typist would key it."""

from __future__ import annotations

from collections.abc import Sequence

from editor.export.latex import divisions
from editor.export.latex.displays import write_display
from editor.export.latex.escaping import comment, escape
from editor.export.latex.floats import float_name, write_float, write_shown
from editor.export.latex.plain import CENTRING, write_passage
from editor.export.latex.prose import write_notes, write_prose
from editor.export.latex.source import Source
from editor.export.latex.theorems import Theorems, write_argument
from editor.export.pictures import Pictures
from editor.export.structure.book import Structure
from editor.export.structure.contents import is_contents_title
from editor.export.structure.extents import Extents, Scope
from editor.export.text.passages import Head, NumberedPage, Passage, plain_text
from recognizer.records import FLOATING_KINDS, BlockKind, Emphasis, HeadingLevel

_LIST_NAMES = {BlockKind.REFERENCE: "bibname", BlockKind.INDEX: "indexname"}
_SUBITEMS = (r"\item", r"\item", r"\subitem", r"\subsubitem")
# `center` is a list, and fails where the index has redefined \item.
_CENTRING_IN_INDEX = (r"\par{\centering", r"\par}")


class EditionWriter:
    def __init__(
        self, structure: Structure, source: Source, pictures: Pictures, theorems: Theorems
    ) -> None:
        self._structure, self._source, self._pictures = structure, source, pictures
        passages = [each for page in structure.pages for each in page]
        self._theorems, self._extents = theorems, Extents(passages)
        # What ends each open environment, and the emphasis that its text has unmarked.
        self._open: dict[Scope, tuple[str, Emphasis]] = {}
        self._page_label = ""
        # What commands such as \chaptername now hold.
        self._names = {
            divisions.word_command(level): divisions.word_tex(level, form.word)
            for level, form in divisions.heading_forms(structure.headings).items()
            if level > HeadingLevel.CHAPTER
        }
        # For each heading, its level and the line at which a file of its own would begin.
        self.starts: list[tuple[int, int]] = []

    def write(self, pages: Sequence[NumberedPage]) -> None:
        source, structure = self._source, self._structure
        for (number, page, _), passages in zip(pages, structure.pages, strict=True):
            text = next((each for each in passages if each.kind not in FLOATING_KINDS), None)
            if text:
                self._leave(text)
            if page.failure or (text and _starts_anew(text)):
                source.blank()
            source.page, self._page_label = number, structure.page_labels.get(number, "")
            top = len(source.lines)
            source.line(f"% page {number}")
            if page.failure:
                source.line(comment(f"not read: {page.failure}"))
            if passages in structure.title_pages:
                divisions.write_title_page(source, passages, self._pictures)
                self._write_contents_after(passages[-1])
            else:
                for passage in passages:
                    self._write(passage, top if passage is passages[0] else None)
            self._mark_page()
        source.page = None
        self._leave(None)

    def _write(self, passage: Passage, top: int | None) -> None:
        source, kind = self._source, passage.kind
        if kind not in FLOATING_KINDS:
            self._leave(passage)
            if top is None and _starts_anew(passage):
                source.blank()
        if kind == BlockKind.HEADING and passage in self._structure.headings and not self._open:
            self.starts.append((passage.level, len(source.lines) if top is None else top))
        if passage.block.review and kind not in FLOATING_KINDS:
            source.line(comment(f"needs review: {passage.block.review}"))
        if passage is self._structure.contents:
            self._write_contents(passage)
        elif passage is self._structure.title:
            source.line(r"\title")
            divisions.write_title(source, "{", passage.lines, r"}\author{}\date{}")
            source.line(r"\maketitle")
            self._write_contents_after(passage)
        elif kind in FLOATING_KINDS:
            self._write_aside(passage)
        else:
            for scope in self._extents.scopes[passage]:
                if scope not in self._open:
                    self._open[scope] = self._begin(scope)
            self._write_text(passage)
        write_notes(source)

    def _write_contents(self, first: Passage | None) -> None:
        if first and is_contents_title(first):
            self._source.line(r"\renewcommand{\contentsname}")
            divisions.write_title(self._source, "{", first.lines, "}")
        self._source.line(r"\tableofcontents")

    def _write_contents_after(self, passage: Passage) -> None:
        """A book with a title and no printed contents gets them after the title."""
        structure = self._structure
        last = structure.title_pages[-1][-1] if structure.title_pages else structure.title
        if passage is last and structure.headings and not structure.contents:
            self._write_contents(None)

    def _write_aside(self, passage: Passage) -> None:
        source = self._source
        in_index = any(scope.kind == BlockKind.INDEX for scope in self._open)
        centring = _CENTRING_IN_INDEX if in_index else CENTRING
        if passage.kind == BlockKind.CAPTION and (passage.head or passage.shown):
            if passage.head:
                self._name(f"{float_name(passage)}name", escape(passage.head.word))
            write_float(source, passage, self._pictures)
        elif passage.kind == BlockKind.TABLE:
            source.line(centring[0])
            write_shown(source, passage, self._pictures)
            source.line(centring[1])
        else:
            write_passage(source, passage, self._pictures, centring)

    def _write_text(self, passage: Passage) -> None:
        source, head = self._source, passage.head or Head()
        inner = next(reversed(self._open), None)
        in_index = inner is not None and inner.kind == BlockKind.INDEX
        if passage.kind == BlockKind.DISPLAY:
            self._mark_page()
            write_display(source, passage)
        elif passage.kind == BlockKind.HEADING and not in_index:
            if passage not in self._extents.list_titles:
                if head.number:
                    word = divisions.word_tex(passage.level, head.word)
                    self._name(divisions.word_command(passage.level), word)
                divisions.write_heading(source, passage)
                if not head.run_in:
                    self._mark_page()
        else:
            self._write_paragraph(passage, self._opening(passage, in_index))

    def _opening(self, passage: Passage, in_index: bool) -> str:
        head = passage.head or Head()
        if in_index and passage.kind == BlockKind.HEADING:
            return r"\indexspace\item"
        if in_index:
            # Dashes that stand for the words above are an indent already.
            depth = 1 if plain_text(passage.lines).startswith(("—", "–")) else min(passage.level, 3)
            return "" if passage.continues else _SUBITEMS[depth]
        if passage.kind == BlockKind.ITEM:
            return r"\item" if head.word == "•" else rf"\item[{escape(head.word)}]"
        if passage.kind == BlockKind.REFERENCE and head.number:
            return rf"\bibitem[{escape(head.number)}]{{{passage.labels[head.number]}}}"
        is_first = any(scope.first is passage for scope in self._open)
        starts = passage.kind == BlockKind.REFERENCE and (is_first or not passage.continues)
        return r"\item[]" * starts

    def _write_paragraph(self, passage: Passage, opening: str) -> None:
        source = self._source
        if not (opening or any(passage.lines)):
            return
        if self._page_label and opening:
            source.line(opening)
            opening = ""
        self._mark_page(r"\leavevmode")
        source.line(f"{opening} " * bool(opening))
        first, start = source.last, len(source.last.text)
        usual = next((style for _, style in self._open.values()), Emphasis.NONE)
        write_prose(source, passage.lines, usual=usual)
        if first.text[start:].startswith("[") and self._open:
            # It would be taken for an option of the command before it.
            first.text = f"{first.text[:start]}{{}}{first.text[start:]}"
        first.text = first.text.rstrip()

    def _begin(self, scope: Scope) -> tuple[str, Emphasis]:
        source, first, usual = self._source, scope.first, Emphasis.NONE
        head = first.head or Head()
        if scope.kind == BlockKind.STATEMENT:
            name, usual = self._theorems.begin(source, first)
        elif scope.kind == BlockKind.PROOF:
            if head.word:
                self._name("proofname", escape(head.word))
            source.line(rf"\begin{{{(name := 'proof')}}}")
            if head.name:
                write_argument(source, head, optional=True)
        elif scope.kind == BlockKind.ITEM:
            name = "enumerate" if any(map(str.isalnum, head.word)) else "itemize"
            source.line(rf"\begin{{{name}}}")
        else:
            return self._begin_entries(scope), usual
        return rf"\end{{{name}}}", usual

    def _begin_entries(self, scope: Scope) -> str:
        source, is_index = self._source, scope.kind == BlockKind.INDEX
        name, closing = "theindex" if is_index else "thebibliography", ""
        if scope.title:
            source.line(rf"\renewcommand{{\{_LIST_NAMES[scope.kind]}}}")
            divisions.write_title(source, "{", scope.title.lines, "}")
        elif not is_index:
            source.line(r"\begin{untitled}")
            closing = r"\end{untitled}"
        source.line(rf"\begin{{{name}}}" + f"{{{'9' * scope.widest}}}" * (not is_index))
        if scope.title:
            source.line(rf"\addcontentsline{{toc}}{{chapter}}{{\{_LIST_NAMES[scope.kind]}}}")
        return rf"\end{{{name}}}{closing}"

    def _leave(self, passage: Passage | None) -> None:
        """Ends the environments that do not hold the passage."""
        kept = self._extents.scopes.get(passage, ()) if passage else ()
        for scope in [each for each in reversed(self._open) if each not in kept]:
            self._source.line(self._open.pop(scope)[0])
            if scope.kind != BlockKind.ITEM:
                self._source.blank()

    def _name(self, command: str, text: str) -> None:
        if self._names.get(command, "" if command.endswith("word") else None) != text:
            self._names[command] = text
            # The change must outlast any environment that it is made in.
            verb = r"\gdef" if self._open else r"\renewcommand"
            self._source.line(rf"{verb}\{command}{{{text}}}%")

    def _mark_page(self, before: str = "") -> None:
        if self._page_label:
            self._source.line(rf"{before}\phantomsection\label{{{self._page_label}}}%")
            self._page_label = ""


def _starts_anew(passage: Passage) -> bool:
    """Whether an empty line comes before it."""
    follows = passage.kind in (BlockKind.DISPLAY, BlockKind.ITEM, BlockKind.INDEX)
    return not (passage.continues or follows)
