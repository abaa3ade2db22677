"""The printed head of a block, such as "§ 3." or "Theorem 2 (Rolle).", parted from its text."""

from __future__ import annotations

import re
from dataclasses import replace

from editor.export.structure import vocabulary as words
from editor.export.structure.spelled import OBJECT, Spelled
from editor.export.structure.vocabulary import NUMBER, ORDINAL, ROMAN, any_of, meaning
from editor.export.text.passages import Head, Passage
from recognizer.records import BlockKind, Emphasis, HeadingLevel

SLANTED = {Emphasis.ITALIC, Emphasis.SPACED}
BOLD = {Emphasis.BOLD}

HEADING = re.compile(
    rf"(?:(?P<word>{any_of(words.DIVISIONS)})\s*"
    rf"(?P<number>{NUMBER}|{ROMAN}|(?i:{ORDINAL})\b|[A-ZА-Я](?=\.|$| [A-ZА-Я]))"
    rf"|(?P<bare>{NUMBER}(?=[.\s])|{ROMAN}(?=\.)|[A-Z](?=\. \w\w)))(?P<stop>[.:]?)\s*"
)
# A number or a letter in brackets opens the text: it is a mention, or the label of a part.
_NAME = r"(?:\s*\((?![\d.]+\)|[a-zа-я]\)|[ivx]+\))(?P<name>(?:[^()]|\([^()]*\)){1,120})\))?"
STATEMENT = re.compile(
    rf"(?:(?P<first>{NUMBER})\.?\s*)?(?P<word>{any_of(words.STATEMENTS)})"
    rf"(?:\s*(?P<number>{NUMBER}|{ROMAN}|[A-ZА-Я](?=\.)))?(?:\.(?=\s*\([^()]{{5,}}\)\.))?{_NAME}"
    r"(?P<stop>\s*[.:])?\s*"
)
_EXERCISE = re.compile(rf"(?P<number>{NUMBER})(?P<stop>\.|(?=\s))\s*")
# Up to a full stop that ends no number, initial or short abbreviation.
_SENTENCE = re.compile(r"(?P<name>.+?)(?:(?<!\b[^\W\d])\.|[:?!])(?:\s+|$)")
_LONGEST_NAME = 8  # words
PROOF = re.compile(rf"(?i:{words.PROOF})\b")
CAPTION = re.compile(
    rf"(?P<word>{any_of(words.FLOATS)}),?\s*(?P<number>{NUMBER}|{ROMAN})(?P<stop>[.:]|,$)?\s*"
)
ITEM = re.compile(r"(?P<word>\(?(?:\d{1,3}|[^\W\d]|[ivxIVX]{2,4})['′°]?[).°]\.?|[•◦∙·▪*–—-])\s*")
REFERENCE = re.compile(r"(?:\[(?P<number>[^\]\s]{1,12})\]\.?|(?P<bare>\d{1,4})(?P<stop>\.))\s*")


def take_heading(passage: Passage) -> None:
    spelled = Spelled(passage.lines)
    passage.head = head = Head()
    if found := HEADING.match(spelled.text):
        head.word, head.number = found["word"] or "", found["number"] or found["bare"]
        head.family, head.stop = meaning(head.word, words.DIVISIONS), found["stop"]
        _cut(passage, spelled, found.end())
    if not passage.block.mended and head.family in ("part", "chapter"):
        passage.level = HeadingLevel[head.family.upper()]
    passage.level = min(passage.level, HeadingLevel.SUBSUBSECTION) or HeadingLevel.SECTION


def run_in_end(spelled: Spelled) -> int:
    """Where the heading that opens a paragraph ends: with its last emphasised sentence."""
    number = HEADING.match(spelled.text)
    end = start = number.end() if number else 0
    style = BOLD if spelled.share(BOLD, start, start + 30) else SLANTED
    while found := _SENTENCE.match(spelled.text, end):
        if end > start and spelled.share(style, end, found.end()) < 0.7:
            break
        end = found.end()
    return end if end > start else len(spelled.text)


def take_run_in(passage: Passage) -> Passage:
    """The heading that opened the paragraph, as a passage of its own."""
    spelled = Spelled(passage.lines)
    end = run_in_end(spelled)
    heading = replace(passage, kind=BlockKind.HEADING, lines=spelled.part(0, end), labels={})
    _cut(passage, spelled, end)
    heading.continues = passage.continues = False
    take_heading(heading)
    assert heading.head is not None
    heading.head.run_in = True
    return heading


def take_statement(passage: Passage) -> None:
    spelled = Spelled(passage.lines)
    found = STATEMENT.match(spelled.text)
    is_whole = found and (found["number"] or found["name"] or found["stop"])
    if found and (is_whole or not (found["first"] or _named(spelled))):
        family = meaning(found["word"], words.STATEMENTS)
        head = Head(found["word"], found["number"] or found["first"] or "", family)
        head.number_first = bool(found["first"]) and not found["number"]
        head.name = spelled.part(*found.span("name")) if found["name"] else []
    elif found := _EXERCISE.match(spelled.text):
        head = Head(number=found["number"], family="numbered")
    elif (found := _named(spelled)) and spelled.text[0].isupper():
        head = Head(name=spelled.part(*found.span("name")))
    else:
        return
    bold = spelled.share(BOLD, 0, found.end()) > 0.5 or head.family == "numbered"
    head.emphasis = Emphasis.BOLD if bold else Emphasis.ITALIC
    passage.head = head
    _cut(passage, spelled, found.end())


def take_proof(passage: Passage) -> None:
    spelled = Spelled(passage.lines)
    word = PROOF.match(spelled.text)
    found = _named(spelled)
    if word and (not found or found["name"] == word[0]):
        passage.head = Head(word[0], family="proof")
        _cut(passage, spelled, (found or word).end())
    elif found:
        passage.head = Head(family="proof", name=spelled.part(*found.span("name")))
        _cut(passage, spelled, found.end())


def _named(spelled: Spelled) -> re.Match[str] | None:
    """A short first sentence, such as "Proof of the main lemma."."""
    found = _SENTENCE.match(spelled.text)
    return found if found and len(found["name"].split()) <= _LONGEST_NAME else None


def take_caption(passage: Passage) -> None:
    spelled = Spelled(passage.lines)
    if found := CAPTION.match(spelled.text):
        passage.head = Head(found["word"], found["number"], meaning(found["word"], words.FLOATS))
        _cut(passage, spelled, found.end())


def take_item(passage: Passage) -> None:
    spelled = Spelled(passage.lines)
    found = ITEM.match(spelled.text)
    passage.head = Head(found["word"] if found else "")
    passage.level = max(passage.level, 1)
    _cut(passage, spelled, found.end() if found else 0)


def take_reference(passage: Passage) -> None:
    spelled = Spelled(passage.lines)
    found = None if passage.continues else REFERENCE.match(spelled.text)
    if found and OBJECT not in found[0]:
        number = found["number"] or found["bare"]
        passage.head = Head(number=number, family="reference", stop=found["stop"] or "")
        _cut(passage, spelled, found.end())


def _cut(passage: Passage, spelled: Spelled, end: int) -> None:
    spelled.cut(0, end)
    passage.lines = [line for line in passage.lines if line]
