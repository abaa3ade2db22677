"""Warns of a language or a script that we do not read."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from recognizer.formula.table import SYMBOLS
from recognizer.layout.geometry.boxes import centres, sides
from recognizer.layout.geometry.components import Components
from recognizer.records import Block, BlockKind, Occurrence, Word

# Common words, spelt as a reader without their accents would give them.
_COMMON_WORDS = {
    "English": "the of and is that to we for be this with are by it if then which from",
    "Russian": "что если для при как это из то мы или так все где также его пусть тогда",
    "Ukrainian": "що якщо для при як це із ми або так всі де також його нехай тоді від",
    "German": "der die das und ist ein eine nicht mit von den wir sich für auf dass wenn dem sind",
    "French": "le la les des est une et que dans pour nous sur qui soit par du alors sont",
    "Italian": "il che di della una per sono gli con non del si anche allora sia nel",
    "Spanish": "el los las que una por para con del se es entonces sea como en",
    "Portuguese": "os que uma para com não nao do da em seja então entao são um",
    "Polish": "jest nie sie oraz dla jezeli wtedy niech od przez tego ze na czyli gdy",
    "Czech": "je se pro jsou nebo tedy pak jako plati podle na ze ktery necht",
    "Latin": "et est ut ad quod cum sit erit quae ex sunt ergo enim atque autem",
    "Bulgarian": "се че ще са това който която ако като може тогава нека във със е",
    "Belarusian": "што калі гэта або няхай тады якая ёсць усе яго таксама",
}
_READ = ("English", "Russian", "Ukrainian")
_LEAST_WORDS = 8  # common ones, and twice as many as of any language that we read
_GREEK_WORD = 4  # letters in a row
_LEAST_CHARACTERS = 150
_IN_ROWS = 3.0  # variance over mean of the counts by height; scattered ink gives 1
_LEAST_DOUBTFUL = 40  # words
_OTHER_SCRIPT = "This page seems to be in a script other than Latin or Cyrillic, or in handwriting."
_ONLY = "only English, Russian and Ukrainian are read, so its words will be wrong"


def language_warnings(blocks: Sequence[Block]) -> tuple[str, ...]:
    """A bibliography may be in any language."""
    lines = [line for each in blocks if each.kind is not BlockKind.REFERENCE for line in each.lines]
    items = [item for line in lines for item in line.items]
    words = [item.text.lower().strip(".,;:()") for item in items if isinstance(item, Word)]
    counts = {
        language: sum(map(set(common.split()).__contains__, words))
        for language, common in _COMMON_WORDS.items()
    }
    counts["Greek"] = sum(_greek_words(item) for item in items if isinstance(item, Occurrence))
    language = max(counts, key=lambda each: counts[each])
    if counts[language] >= max(_LEAST_WORDS, 2 * max(counts[each] for each in _READ) + 1):
        return (f"This page seems to be in {language}; {_ONLY}.",)
    doubtful = sum(item.doubt > 0.3 for item in items if isinstance(item, Word))
    unknown = doubtful > max(_LEAST_DOUBTFUL, len(words) / 2) and counts[language] < _LEAST_WORDS
    return (_OTHER_SCRIPT,) if unknown else ()


def _greek_words(occurrence: Occurrence) -> int:
    """Greek prose is read as formulas."""
    text = "".join(SYMBOLS[name].unicode for name in occurrence.formula.reading)
    return len(re.findall(f"[α-ωϵϕ][α-ωϵϕov]{{{_GREEK_WORD - 1}}}", text))


def script_warnings(ink: Components) -> tuple[str, ...]:
    """For a page that could not be read: whether its ink stands in rows, as writing does."""
    lengths = sides(ink.boxes).max(1)
    if len(lengths) < _LEAST_CHARACTERS:
        return ()
    size = float(np.quantile(lengths, 0.8))
    y = centres(ink.boxes[(lengths > size / 3) & (lengths < 3 * size)])[:, 1]
    counts = np.bincount((y / max(size / 3, 1)).astype(int))
    counts = np.trim_zeros(counts)
    rows = np.count_nonzero((counts[1:] > counts.mean()) & (counts[:-1] <= counts.mean()))
    if size < 8 or rows < 4 or counts.var() < _IN_ROWS * counts.mean():
        return ()
    return (_OTHER_SCRIPT,)
