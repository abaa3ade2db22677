"""The everyday refusals of the parser and the book, which know no Qt, in the user's language."""

from __future__ import annotations

import re

from editor.ui.translation import tr, translatable

_TEMPLATES = (
    translatable("{reason} (at character {place})"),
    translatable("Unknown command {text}"),
    translatable("Unknown sign {text}"),
    translatable("Unknown environment {text}"),
    translatable("{text} is never closed"),
    translatable("{text} closes nothing"),
    translatable("{text} stands outside a matrix"),
    translatable("{text} is not allowed in a formula"),
    translatable("A second {text} on one symbol needs braces"),
    translatable("An argument is missing"),
    translatable("An equation's number is not part of its formula"),
    translatable("A formula needs at least one symbol"),
    translatable("This symbol is on the line already"),
    translatable("A script needs a symbol beside it"),
    translatable("A formula splits only before a symbol on its main line."),
    translatable("No formula follows this one directly on its line."),
    translatable("This block has no text. Have it read as words or a formula first."),
    translatable("there is no page {page}: the pages are 1 to {last}"),
    translatable("{file}: not a PDF, DjVu, TIFF, PNG or JPEG file"),
    translatable("{file}: no such file or folder"),
    translatable("{file}: the file is empty"),
    translatable("{file}: the folder holds no images, PDF or DjVu files"),
    translatable("{file} is not a Corrigenda project."),
    translatable("Nothing was read there."),
    translatable("There is no unread ink there."),
    translatable("A block of this kind has no level."),
    translatable("A table is not split. Draw a box round each part instead."),
    translatable("No block follows this one on its page."),
    translatable("Text is not joined with a picture."),
    translatable("Only a picture's edges can be moved."),
    translatable("A block of this kind is no part of a statement or proof."),
    translatable("No statement or proof stands above this block in its section."),
    translatable("Only text can be a caption."),
    translatable("A caption belongs to a figure, a listing or a table."),
    translatable("Only text can be a note."),
    translatable("A note's mark stands in the text of the same page."),
    translatable("A new edge goes inside a row or a column."),
    translatable("An outer edge can be moved, but not removed."),
    translatable("An edge cannot pass its neighbour."),
    translatable("The cell would reach outside the table."),
    translatable("A dollar sign has no mate. Type \\$ for the sign itself."),
    translatable("{file}: the archive is cut off or damaged"),
    translatable("{file}: the archive holds no images that can be read; unpack it into a folder"),
)


def translated(reason: str) -> str:
    """Any other text stays as it is."""
    for template in _TEMPLATES:
        pattern = re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>.+)", re.escape(template))
        if found := re.fullmatch(pattern, reason):
            return tr(template, **{key: translated(it) for key, it in found.groupdict().items()})
    return reason
