"""The part of a formula that an offer changes, for showing it beside many others."""

from __future__ import annotations

from editor.proofing.fragments import runs
from editor.proofing.state.views import Member, Offer
from recognizer.formula.tree import Formula
from recognizer.geometry import Box, union

# Symbols. A formula this short is shown whole.
_SHORT = 8


def excerpt(offer: Offer, member: Member | None) -> tuple[Formula, tuple[int, ...], Box]:
    """Every change with its neighbours on the main line: as offered, its new places, its ink.

    `member` is the offer's first.
    """
    formula, mark = offer.corrected, offer.marks[0]
    if member is None:
        return formula, offer.changing, mark.box
    if len(formula.symbols) <= _SHORT or not offer.changing or member.tex != offer.before:
        return formula, offer.changing, member.box
    terms = runs.terms_of(formula.shape)
    changed = [
        at
        for at, term in enumerate(terms)
        if any(term.start <= place < term.stop for place in offer.changing)
    ]
    first, last = changed[0], min(changed[-1] + 2, len(terms))
    while first and terms[first].is_script:
        first -= 1
    while last < len(terms) and terms[last].is_script:
        last += 1
    start, stop = terms[first].start, terms[last - 1].stop
    symbols = member.formula.symbols
    boxes = [symbols[old].box for origin in offer.origins[start:stop] for old in origin.places]
    return (
        runs.excerpt(formula, terms[first:last]),
        tuple(place - start for place in offer.changing),
        union([mark.box, *filter(None, boxes)]),
    )
