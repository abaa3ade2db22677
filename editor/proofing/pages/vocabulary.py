"""Doubting the words that neither the language nor the rest of the book knows."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import repeat
from typing import NamedTuple

from editor.proofing.pages import pages, prose
from editor.proofing.state.unit_of_work import UnitOfWork
from recognizer import lexicon
from recognizer.formula.tree import Alternative, Formula
from recognizer.geometry import Box
from recognizer.records import FLOATING_KINDS, Block, BlockKind, Language, Occurrence, Word
from store.layout import decode_layout, encode_layout

# Of an unknown word, and of one that the book prints rightly elsewhere.
_UNKNOWN_DOUBT, _MISREAD_DOUBT = 0.25, 0.6
# Letters. Nearly every shorter string is some word or abbreviation.
_SHORTEST = 4
# A word that is printed so often is the book's own term, unless a commoner one is nearly the same.
_TERM_PRINTS = 3
# How many times commoner that one must be, if the language does not know it either.
_COMMONER = 5
# Letters that an inflection changes at most.
_INFLECTION = 3
# A page with a larger share of unknown words is a list of names, or in another language.
_FOREIGN_SHARE = 0.2
_LETTERS = re.compile(r"[^\W\d_]+(?:['’ʼ][^\W\d_]+)*")
_CYRILLIC = re.compile("[\u0400-\u04ff]")

_Place = tuple[int, int, int, int]


class _Term(NamedTuple):
    text: str
    language: Language


class _Print(NamedTuple):
    """A run of letters, and the words that hold it: two if it is broken over a line."""

    term: _Term
    letters: str
    words: dict[_Place, Word]


def doubt_unknown(unit: UnitOfWork) -> int:
    """The number of words whose doubt rose. Passed pages and settled words stay as they are."""
    placeholder = Occurrence(Formula((), ()), Box(0, 0, 0, 0))
    with unit.project.decoding():
        layouts = {
            key: decode_layout(unit.pages[key].layout, repeat(placeholder)) for key in unit.numbers
        }
    languages = Counter(page.language for page in unit.pages.values())
    cyrillic = max((Language.RUSSIAN, Language.UKRAINIAN), key=languages.__getitem__)
    prints = list(_prints(layouts, cyrillic))
    vocabulary = _Vocabulary(prints)
    unknown = [each for each in prints if each.term in vocabulary.mends]
    on_page, unknown_on_page = (
        Counter(min(each.words)[0] for each in p) for p in (prints, unknown)
    )
    changes: defaultdict[int, dict[tuple[int, ...], list[Word]]] = defaultdict(dict)
    for term, letters, words in unknown:
        mend = vocabulary.mends[term]
        for (key, *at), word in words.items():
            foreign = unknown_on_page[key] > max(_FOREIGN_SHARE * on_page[key], _TERM_PRINTS)
            if not (unit.pages[key].passed or (foreign and not mend)):
                [word] = changes[key].get(tuple(at), [word])
                if (new := _doubted(word, letters, mend)) != word:
                    changes[key][tuple(at)] = [new]
    for key, new_words in changes.items():
        layout = encode_layout(pages.replaced(layouts[key], new_words))
        unit.put_page(key, unit.pages[key]._replace(layout=layout))
    return sum(map(len, changes.values()))


class _Vocabulary:
    """`mends` holds each unknown term, with the book's word that it probably is, or nothing."""

    def __init__(self, prints: list[_Print]) -> None:
        self._counts = Counter(each.term for each in prints)
        settled = {each.term for each in prints if any(map(prose.is_typed, each.words.values()))}
        self._known = {term for term in self._counts if term in settled or lexicon.knows(*term)}
        self._spellings = {each.term: each.letters.lower() for each in prints}
        # Two words that differ by a letter share a string that lacks one at most.
        self._near: defaultdict[str, list[_Term]] = defaultdict(list)
        for term in self._counts:
            for shorter in _without_a_letter(term.text):
                self._near[shorter].append(term)
        self._stems = Counter(stem for term in self._counts for stem in _stems(term.text))
        self.mends: dict[_Term, str] = {}
        for term in self._counts.keys() - self._known:
            mend = self._mend(term)
            if len(term.text) >= _SHORTEST and (mend or not self._is_the_books(term)):
                self.mends[term] = mend

    def _mend(self, term: _Term) -> str:
        def fits(other: _Term) -> bool:
            times = self._counts[other] / self._counts[term]
            same_stem = other.text.startswith(term.text[: 1 - _INFLECTION])
            inflected = same_stem and lexicon.knows_ending(*term)
            common = times >= (1 if other in self._known else _COMMONER)
            return common and not inflected and _is_one_slip(term.text, other.text)

        near = {other for text in _without_a_letter(term.text) for other in self._near[text]}
        found = [(self._counts[other], other) for other in near if fits(other)]
        return self._spellings[max(found)[1]] if found else ""

    def _is_the_books(self, term: _Term) -> bool:
        """A term of its own, another form of one of its words, or the negation of a word."""
        inflected = any(self._stems[stem] > 1 for stem in _stems(term.text))
        plain = _Term(re.sub("^(не|non)", "", term.text), term.language)
        return (
            self._counts[term] >= _TERM_PRINTS
            or (inflected and lexicon.knows_ending(*term))
            or (plain != term and (plain in self._counts or lexicon.knows(*plain)))
        )


def _without_a_letter(text: str) -> set[str]:
    return {text[:at] + text[at + 1 :] for at in range(len(text) + 1)}


def _is_one_slip(first: str, second: str) -> bool:
    """Of two words that share a string: a letter more or less, or other letters side by side."""
    other = [at for at, pair in enumerate(zip(first, second, strict=False)) if pair[0] != pair[1]]
    return len(first) != len(second) or (bool(other) and other[-1] - other[0] < 2)


def _stems(text: str) -> list[str]:
    return [text[:stop] for stop in range(max(len(text) - _INFLECTION, 5), len(text) + 1)]


def _prints(layouts: Mapping[int, tuple[Block, ...]], cyrillic: Language) -> Iterator[_Print]:
    def runs(text: str, words: dict[_Place, Word]) -> Iterator[_Print]:
        for letters in _LETTERS.findall(text):
            language = cyrillic if _CYRILLIC.search(letters) else Language.ENGLISH
            yield _Print(_Term(lexicon.folded(letters, language), language), letters, words)

    # The start of a broken word: in the running text, and in the notes and captions.
    broken: dict[bool, tuple[_Place, Word]] = {}
    for key, blocks in layouts.items():
        for (b, n, i), word in pages.items(blocks):
            if not isinstance(word, Word) or blocks[b].kind == BlockKind.RUNNING_HEAD:
                continue
            floating, place = blocks[b].kind in FLOATING_KINDS, (key, b, n, i)
            if (start := broken.pop(floating, None)) and i == 0:
                head, both = start[1].text, dict([start, (place, word)])
                # The hyphen may be that of a compound.
                parts = list(runs(head + word.text, both))
                compound = all(
                    len(each.letters) > 3 and lexicon.knows(*each.term) for each in parts
                )
                whole = list(runs(head[:-1] + word.text, both))
                known = all(lexicon.knows(*each.term) for each in whole)
                yield from parts if compound and not known else whole
            elif word.text.endswith("-") and i == len(blocks[b].lines[n].items) - 1:
                broken[floating] = place, word
            else:
                yield from runs(word.text, {place: word})


def _doubted(word: Word, letters: str, mend: str) -> Word:
    if prose.is_typed(word):
        return word
    doubt = max(word.doubt, _MISREAD_DOUBT if mend else _UNKNOWN_DOUBT)
    if not mend or letters not in word.text:
        return replace(word, doubt=doubt)
    cased = mend.upper() if letters.isupper() else mend.capitalize() if letters.istitle() else mend
    text = word.text.replace(letters, cased)
    others = [each for each in word.alternatives if each.name != text]
    return replace(word, doubt=doubt, alternatives=(Alternative(text, _MISREAD_DOUBT), *others))
