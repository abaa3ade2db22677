"""Finding and mending words."""

from __future__ import annotations

import heapq
import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate

from editor.proofing.pages import ownership, pages
from editor.proofing.state.errors import NotFoundError, ProofingError
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import FoundWord, Spot
from recognizer.formula.tree import Alternative
from recognizer.records import Emphasis, Word
from store.layout import layout_words

# Characters: far more than a page holds.
MAX_TEXT = 20_000
# A word that was read together with the footnote's mark after it.
_WITH_MARK = re.compile(r"(.*[^\W\d_][^\w*∗†‡]*)((?:\d{1,3}|[*∗†‡]{1,4})\)?[.,;:]?)")
_TOKEN = re.compile(
    r"(?P<space>\s*)(?:\$(?P<tex>(?:\\.|[^$\\])+)\$(?P<stop>[,.;:]?)|(?P<word>(?:\\\$|[^\s$])+)|\$)"
)


def find(unit: UnitOfWork, text: str) -> list[FoundWord]:
    """Every print of the word, whatever punctuation stands round it."""
    wanted = _parts(clean(text))[1]
    if not wanted:
        return []
    # The layout is JSON, so most pages are passed over unparsed.
    hint = max(re.split(r'["\\]', wanted), key=len)
    return [found for found in _words(unit, hint) if _parts(found.word.text)[1] == wanted]


def doubtful(unit: UnitOfWork, limit: int) -> list[FoundWord]:
    words = (found for found in _words(unit) if found.word.doubt >= pages.DOUBTFUL_WORD)
    return heapq.nlargest(limit, words, key=lambda found: found.word.doubt)


def words_at(unit: UnitOfWork, spots: Collection[Spot]) -> dict[Spot, Word]:
    with unit.project.decoding():
        words = {
            Spot(number, *at): word
            for number in {spot.page for spot in spots}
            for at, word in layout_words(unit.pages[unit.page_key(number)].layout)
        }
    if missing := set(spots).difference(words):
        raise NotFoundError(f"There is no word at that place of page {min(missing).page}.")
    return {spot: words[spot] for spot in spots}


def word_at(unit: UnitOfWork, spot: Spot) -> Word:
    return words_at(unit, [spot])[spot]


def edit(unit: UnitOfWork, spot: Spot, text: str, emphasis: Emphasis | None) -> None:
    word = word_at(unit, spot)
    _put(unit, {spot: typed(replace(word, emphasis=emphasis or word.emphasis), text)})


def confirm(unit: UnitOfWork, spots: Collection[Spot]) -> None:
    """They are right as they read."""
    _put(unit, {spot: [_settled(word)] for spot, word in words_at(unit, spots).items()})


def mend(unit: UnitOfWork, wrong: str, right: str, leave_out: Collection[Spot]) -> int:
    """The number of words mended. Each keeps its own punctuation."""
    spared, before, after = set(leave_out), _parts(clean(wrong)), _parts(clean(right))
    # Punctuation that was typed with both words is not part of the mending.
    new = "".join(b for a, b in zip(before, after, strict=True) if a != b or b is after[1])
    changes = {}
    for spot, word in find(unit, wrong):
        if spot not in spared:
            opening, _, closing = _parts(word.text)
            opening = opening.removesuffix(before[0] if before[0] != after[0] else "")
            closing = closing.removeprefix(before[2] if before[2] != after[2] else "")
            changes[spot] = typed(word, opening + new + closing)
    if not changes:
        raise NotFoundError(f"The word “{clean(wrong)[:60]}” is not in the book.")
    _put(unit, changes)
    return len(changes)


def typed(old: Word, text: str) -> list[Word]:
    """The words of `text`, which share the box of `old` by their lengths."""
    texts, box = clean(text).split(), old.box
    ends = list(accumulate(map(len, texts), initial=0))
    edges = [box.left + box.width * end // max(ends[-1], 1) for end in ends]
    return [
        _settled(
            Word(
                each,
                box._replace(left=edges[at], right=edges[at + 1]),
                old.space_before or at > 0,
                old.emphasis,
                tie=0 if at else old.tie,
            )
        )
        for at, each in enumerate(texts)
    ]


def tokens_of(text: str) -> list[re.Match[str]]:
    """Typed words, and formulas between dollar signs."""
    tokens = list(_TOKEN.finditer(clean(text)))
    if not all(token["tex"] or token["word"] for token in tokens):
        raise ProofingError("A dollar sign has no mate. Type \\$ for the sign itself.")
    return tokens


def with_mark(word: Word, tie: int) -> list[Word]:
    """The word as a footnote's mark. One that ends with a mark is parted from it."""
    *before, mark = [word]
    if found := _WITH_MARK.fullmatch(word.text):
        *before, mark = typed(word, " ".join(found.groups()))
        mark = replace(mark, space_before=False)
    elif sum(map(str.isalpha, word.text)) > 1:
        # The mark itself was not read, and stands after this word.
        edge = word.box._replace(left=word.box.right, right=word.box.right + word.box.height // 2)
        before, mark = [word], _settled(Word("*", edge, space_before=False))
    return [*before, replace(mark, emphasis=Emphasis.FOOTNOTE_MARK, tie=tie)]


def _settled(word: Word) -> Word:
    return replace(word, doubt=0.0, alternatives=(Alternative(word.text, 1.0),))


def is_typed(word: Word) -> bool:
    """Recognition lists only other spellings as alternatives."""
    return word.alternatives == ((word.text, 1.0),)


def clean(text: str) -> str:
    """Pasted text, without the marks and controls that do not print."""
    if len(text) > MAX_TEXT:
        raise ProofingError(f"The text is longer than {MAX_TEXT} characters.")
    text = unicodedata.normalize("NFC", " ".join(text.split()))
    return "".join(c for c in text if unicodedata.category(c) not in ("Cc", "Cf", "Cs")).strip()


def _parts(text: str) -> tuple[str, str, str]:
    """Opening punctuation, the word, and closing punctuation."""
    letters = [at for at, character in enumerate(text) if character.isalnum()]
    if not letters:
        return "", text, ""
    return text[: letters[0]], text[letters[0] : letters[-1] + 1], text[letters[-1] + 1 :]


def _words(unit: UnitOfWork, hint: str = "") -> Iterator[FoundWord]:
    for key, number in unit.numbers.items():
        if hint in (layout := unit.pages[key].layout):
            with unit.project.decoding():
                found = [FoundWord(Spot(number, *at), word) for at, word in layout_words(layout)]
            yield from found


def _put(unit: UnitOfWork, changes: Mapping[Spot, Sequence[Word]]) -> None:
    by_page: defaultdict[int, dict[tuple[int, ...], Sequence[Word]]] = defaultdict(dict)
    for spot, words in changes.items():
        by_page[unit.page_key(spot.page)][spot[1:]] = words
    for key, new in by_page.items():
        ownership.put_dismissing(unit, key, pages.replaced(pages.held_blocks(unit, key), new))
