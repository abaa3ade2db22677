"""Actions and durations in the user's words."""

from __future__ import annotations

from editor.proofing import Outcome, PageInfo
from editor.ui.translation import counted, tr
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.records import BlockKind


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
        "replace_page": tr("Page read again"),
    }
    return names.get(action, tr("Page edited"))


def formulas(count: int) -> str:
    return counted("{n} formula", "{n} formulas", count)


def words(count: int) -> str:
    return counted("{n} word", "{n} words", count)


def finished(page: PageInfo) -> bool:
    waiting = page.failure or page.to_review or page.doubtful_words
    return page.verified == page.formulas and not waiting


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
    return f"{tr('Page {page}', page=page.number)}: {state}"


def block_kinds() -> dict[BlockKind, str]:
    return {
        BlockKind.PARAGRAPH: tr("Paragraph"),
        BlockKind.HEADING: tr("Heading"),
        BlockKind.SUBHEADING: tr("Subheading"),
        BlockKind.DISPLAY: tr("Display"),
        BlockKind.FOOTNOTE: tr("Footnote"),
        BlockKind.RUNNING_HEAD: tr("Running head"),
        BlockKind.PICTURE: tr("Picture"),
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
