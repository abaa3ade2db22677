"""Actions and durations in the user's words."""

from __future__ import annotations

from editor.proofing import Outcome, PageInfo
from editor.ui.translation import counted, tr
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.records import Block, BlockKind, Emphasis, HeadingLevel

# LaTeX nests lists no deeper.
_DEEPEST = 4


def action_name(action: str) -> str:
    """`action` is the name of a method of the book."""
    names = {
        "confirm": tr("Confirmed"),
        "confirm_members": tr("Confirmed"),
        "correct": tr("Corrected"),
        "indicate": tr("Symbol settled"),
        "indicate_glyphs": tr("Glyphs settled"),
        "remove": tr("Removed from the group"),
        "add": tr("Added to the group"),
        "accept_offers": tr("Corrected alike"),
        "confirm_fragment": tr("Fragment confirmed"),
        "correct_fragment": tr("Fragment corrected"),
        "indicate_fragment": tr("Symbol settled"),
        "refresh": tr("Groups refreshed"),
        "search": tr("Nearest group searched"),
        "update": tr("Reading updated"),
        "undo": tr("Undone"),
        "redo": tr("Redone"),
        "load_profile": tr("Profile applied"),
        "edit_word": tr("Word mended"),
        "mend_word": tr("Word mended"),
        "split_formula": tr("Formula split"),
        "join_formulas": tr("Formulas joined"),
        "add_formula": tr("Read as a formula"),
        "add_words": tr("Read as prose"),
        "formula_to_words": tr("Read as prose"),
        "make_picture": tr("Kept as a picture"),
        "delete_formula": tr("Formula deleted"),
        "delete_block": tr("Block deleted"),
        "split_block": tr("Block split"),
        "accept_block": tr("Block accepted"),
        "set_block_kind": tr("Kind of block changed"),
        "set_continues": tr("Start of a paragraph changed"),
        "set_punctuation": tr("Punctuation changed"),
        "set_equation_number": tr("Number changed"),
        "add_opinion": tr("Second opinion kept"),
        "formulas_to_words": tr("Read as prose"),
        "set_block_level": tr("Level changed"),
        "set_enclosed": tr("Extent of a statement changed"),
        "join_blocks": tr("Blocks joined"),
        "move_block": tr("Block moved"),
        "set_block_box": tr("Picture resized"),
        "tie_caption": tr("Caption tied"),
        "tie_note": tr("Note tied"),
        "make_block": tr("Block made"),
        "make_table": tr("Table made"),
        "set_joins": tr("Broken formula joined or parted"),
        "read_ink": tr("Ink read"),
        "dismiss_ink": tr("Ink dismissed"),
        "pass_page": tr("Page passed"),
        "unpass_page": tr("Tick taken back"),
        "replace_page": tr("Page read again"),
    }
    in_table = "table" in action or "cell" in action
    return names.get(action, tr("Table mended") if in_table else tr("Page edited"))


def formulas(count: int) -> str:
    return counted("{n} formula", "{n} formulas", count)


def words(count: int) -> str:
    return counted("{n} word", "{n} words", count)


def finished(page: PageInfo) -> bool:
    """A page gets its tick only from a person who has looked at it."""
    return page.passed and page.verified == page.formulas and not page.unread


def page_remark(page: PageInfo) -> str:
    """What most needs the user on a page, in a word or two."""
    if page.failure and not page.passed:
        return tr("not read")
    if page.unread:
        return tr("unread ink")
    return tr("to review") if page.to_review or (page.warnings and not page.passed) else ""


def summary(outcome: Outcome) -> str:
    name = action_name(outcome.action)
    parts = [formulas(len(outcome.members))] if outcome.members else []
    parts += [words(outcome.words)] if outcome.words else []
    return f"{name}: {', '.join(parts)}." if parts else f"{name}."


def time_left(seconds: float) -> str:
    if seconds < 60:
        return tr("less than a minute left")
    return tr("about {minutes} min left", minutes=round(seconds / 60))


def errors_left(expected: float) -> str:
    if expected < 0.5:
        return tr("probably no errors left")
    return counted("about {n} error left", "about {n} errors left", max(round(expected), 1))


def page_state(page: PageInfo) -> str:
    state = page.failure or tr("{done} of {all} verified", done=page.verified, all=page.formulas)
    parts = (state, "" if page.failure else page_remark(page), tr("passed") if page.passed else "")
    return f"{tr('Page {page}', page=page.number)}: {', '.join(filter(None, parts))}"


def block_kinds() -> dict[BlockKind, str]:
    return {
        BlockKind.PARAGRAPH: tr("Paragraph"),
        BlockKind.HEADING: tr("Heading"),
        BlockKind.DISPLAY: tr("Display"),
        BlockKind.STATEMENT: tr("Statement"),
        BlockKind.PROOF: tr("Proof"),
        BlockKind.ITEM: tr("List item"),
        BlockKind.FOOTNOTE: tr("Footnote"),
        BlockKind.FIGURE: tr("Figure"),
        BlockKind.TABLE: tr("Table"),
        BlockKind.CAPTION: tr("Caption"),
        BlockKind.REFERENCE: tr("Reference"),
        BlockKind.CONTENTS: tr("Contents"),
        BlockKind.INDEX: tr("Index"),
        BlockKind.MARGINAL_NOTE: tr("Marginal note"),
        BlockKind.LISTING: tr("Listing"),
        BlockKind.PICTURE: tr("Picture"),
        BlockKind.RUNNING_HEAD: tr("Left out"),
    }


def heading_levels() -> dict[int, str]:
    names = (tr("Part"), tr("Chapter"), tr("Section"), tr("Subsection"), tr("Subsubsection"))
    return dict(zip(map(int, HeadingLevel), names, strict=True))


def levels(block: Block) -> dict[int, str]:
    """The levels that a block of this kind can have."""
    if block.kind in (BlockKind.HEADING, BlockKind.CONTENTS):
        return heading_levels()
    if block.kind is BlockKind.PARAGRAPH:
        return {0: tr("No heading"), **heading_levels()}
    if block.kind in (BlockKind.ITEM, BlockKind.INDEX):
        return {depth: tr("Depth {depth}", depth=depth) for depth in range(1, _DEEPEST + 1)}
    return {}


def block_label(block: Block) -> str:
    """Its kind and level. ↳ puts it inside a statement or a proof; … says that it runs on."""
    name, level = block_kinds().get(block.kind, ""), levels(block).get(block.level, "")
    if block.kind is BlockKind.HEADING:
        name = level or name
    elif block.kind is BlockKind.PARAGRAPH and block.level:
        name = f"{level} + ¶"
    elif block.level > 1 or (block.level and block.kind is BlockKind.CONTENTS):
        name = f"{name} {block.level:d}"
    if block.continues and block.kind is not BlockKind.DISPLAY:
        name = tr("… continued") if block.kind is BlockKind.PARAGRAPH else f"… {name}"
    return f"↳ {name}" if block.enclosed else name


def emphases() -> dict[Emphasis, str]:
    return {
        Emphasis.NONE: tr("Upright"),
        Emphasis.ITALIC: tr("Italic"),
        Emphasis.BOLD: tr("Bold"),
        Emphasis.SPACED: tr("Spaced"),
        Emphasis.SMALL_CAPS: tr("Small capitals"),
        Emphasis.FOOTNOTE_MARK: tr("Footnote mark"),
    }


def share(weight: float) -> str:
    return f"{weight:.0%}" if weight >= 0.01 else "<1%"


def symbol_name(name: str) -> str:
    """A few letters that tell a symbol from those that look like it."""
    faces = {
        "mathrm": tr("upright"),
        "mathbf": tr("bold"),
        "boldsymbol": tr("bold italic"),
        "mathsf": tr("sans-serif"),
        "mathcal": tr("script"),
        "mathbb": tr("double"),
        "mathfrak": tr("Fraktur"),
    }
    kinds = {Kind.CYRILLIC: tr("Cyrillic"), Kind.DIGIT: tr("digit")}
    specks = {".": tr("full stop"), ",": tr("comma"), "'": tr("prime")}
    if name in specks:
        return specks[name]
    if name.startswith("\\"):
        return faces.get(name[1:].partition("{")[0], name[1:] if name[1:2].isalpha() else "")
    return kinds.get(SYMBOLS[name].kind, "") if name in SYMBOLS else ""


def symbol_label(name: str) -> str:
    """For someone who knows no TeX. It keeps to signs that the interface's font has."""
    if name.endswith("}") and "{" in name:
        return f"{name[name.index('{') + 1 : -1]} {symbol_name(name)}"
    return symbol_name(name) if name in (".", ",", "'") else name.removeprefix("\\")
