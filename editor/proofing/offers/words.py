"""Offers for ink that was read as prose."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from editor.proofing.offers.index import Components
from editor.proofing.offers.matching import shared_areas
from editor.proofing.offers.sightings import Sighting
from editor.proofing.pages import pages, prose
from editor.proofing.state.errors import ChangedElsewhereError
from editor.proofing.state.names import is_upright_letter, structural_role
from editor.proofing.state.rewriting import with_names
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Mark, Offer, Spot
from editor.proofing.state.weighing import restate
from recognizer.formula.positions import with_default_positions
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Formula, Leaf
from recognizer.geometry import Box, union
from recognizer.records import Occurrence, Word
from store.layout import layout_words

_STOPS = ",.;:"
# X-heights by which a word may reach beyond the ink, and by which it may for each stop.
_MARGIN, _STOP_WIDTH = 0.3, 0.8
# A word has no group, so its offer is numbered by its page and its first component there.
_NUMBERS_A_PAGE = 100_000
# Signs that prose prints just as formulas do.
_PROSE_KINDS = (Kind.DIGIT, Kind.PUNCTUATION, Kind.OPENING, Kind.CLOSING, Kind.BAR, Kind.BINARY)


def may_be_prose(formula: Formula) -> bool:
    """Whether a word that was printed so is as right as the formula would be."""
    return all(isinstance(node, Leaf) for node in formula.shape) and all(
        is_upright_letter(name)
        or structural_role(name)
        or (name in SYMBOLS and SYMBOLS[name].kind in _PROSE_KINDS)
        for name in formula.reading
    )


def offers(
    unit: UnitOfWork, components: Components, found: Sequence[Sighting], x_height: float
) -> Iterator[Offer]:
    """For the sightings, all on one page, that make up whole words."""
    key = found[0].page
    with unit.project.decoding():
        words = list(layout_words(unit.pages[key].layout))
    boxes = np.array([word.box for _, word in words], np.int32).reshape(-1, 4)
    taken: set[int] = set()
    for each in found:
        under = np.flatnonzero(shared_areas(boxes, np.array(each.box, np.int32)) > 0).tolist()
        own = [words[at][1] for at in under]
        if own and taken.isdisjoint(under) and _fills(each.box, own, x_height):
            taken.update(under)
            number, formula = unit.numbers[key], each.query.replacement
            yield Offer(
                -(number * _NUMBERS_A_PAGE + _first_component(components, each)),
                each.query.tex,
                formula,
                " ".join(word.text for word in own),
                ticked=each.ticked,
                distance=each.distance,
                marks=(Mark(number, each.box, each.query.tex),),
                x_height=x_height,
                changing=tuple(range(len(formula.symbols))),
                words=tuple(Spot(number, *words[at][0]) for at in under),
            )


def accept(unit: UnitOfWork, taken: Sequence[Offer]) -> list[int]:
    """Each becomes a formula in the place of its words."""
    words = prose.words_at(unit, [spot for offer in taken for spot in offer.words])
    changes: defaultdict[int, dict[tuple[int, ...], list[pages.Item]]] = defaultdict(dict)
    made = []
    for offer in taken:
        old, key = [words[spot] for spot in offer.words], unit.page_key(offer.words[0].page)
        if " ".join(word.text for word in old) != offer.before:
            raise ChangedElsewhereError(f"“{offer.before}” has changed since the offer.")
        box, formula = offer.marks[0].box, with_default_positions(offer.corrected)
        symbols = tuple(replace(symbol, box=box, ink=b"") for symbol in formula.symbols)
        stops = _stops(old) if old[-1].box.right > box.right + _MARGIN * offer.x_height else ""
        occurrence = Occurrence(
            Formula(symbols, formula.shape), box, old[0].space_before, stops, offer.x_height
        )
        held = pages.enrol(unit, key, occurrence)
        changes[key] |= {spot[1:]: [] for spot in offer.words} | {offer.words[0][1:]: [held]}
        made.append((held.member, formula.reading))
    for key, new in changes.items():
        pages.put_blocks(unit, key, pages.replaced(pages.held_blocks(unit, key), new))
    for member, names in made:
        restate(unit, member, with_names(unit.members[member], dict(enumerate(names))))
    return [member for member, _ in made]


def _first_component(components: Components, found: Sighting) -> int:
    boxes = components.boxes[components.on_page(found.page)]
    return int(np.append(shared_areas(boxes, np.array(found.box, np.int32)) > 0, True).argmax())


def _stops(words: Sequence[Word]) -> str:
    return words[-1].text[len(words[-1].text.rstrip(_STOPS)) :]


def _fills(box: Box, words: Sequence[Word], x_height: float) -> bool:
    """Whether the words hold nothing but this ink, and the sentence's stop."""
    whole, margin = union(word.box for word in words), _MARGIN * x_height
    right = box.right + margin + _STOP_WIDTH * x_height * len(_stops(words))
    typed = any(map(prose.is_typed, words))
    return (
        not typed and box.left - margin <= whole.left and box.right - margin <= whole.right <= right
    )
