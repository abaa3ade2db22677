"""What a line does on its page."""

from __future__ import annotations

from enum import IntEnum, auto


class Role(IntEnum):
    """The classes of the line tagger, whose weights depend on this order."""

    # Running text that opens no block.
    TEXT = 0
    # The first lines of blocks of running text.
    PARAGRAPH = auto()
    STATEMENT = auto()
    PROOF = auto()
    ITEM = auto()
    DISPLAY = auto()
    HEADING = auto()
    MORE_HEADING = auto()
    CAPTION = auto()
    MORE_CAPTION = auto()
    FOOTNOTE = auto()
    MORE_FOOTNOTE = auto()
    REFERENCE = auto()
    MORE_REFERENCE = auto()
    CONTENTS = auto()
    MORE_CONTENTS = auto()
    INDEX = auto()
    MORE_INDEX = auto()
    # A running head, a page number or a printer's signature.
    LEFT_OUT = auto()
    FIGURE_LABEL = auto()
    LISTING = auto()
    TABLE_ROW = auto()


# The role of the further lines of a block, by that of its first.
FOLLOWING = {
    **dict.fromkeys((Role.PARAGRAPH, Role.STATEMENT, Role.PROOF, Role.ITEM), Role.TEXT),
    Role.HEADING: Role.MORE_HEADING,
    Role.CAPTION: Role.MORE_CAPTION,
    Role.FOOTNOTE: Role.MORE_FOOTNOTE,
    Role.REFERENCE: Role.MORE_REFERENCE,
    Role.CONTENTS: Role.MORE_CONTENTS,
    Role.INDEX: Role.MORE_INDEX,
}
