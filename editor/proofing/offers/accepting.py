"""Taking offers, and naming glyphs with more than one symbol."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from editor.proofing.groups import actions
from editor.proofing.offers import striking, words
from editor.proofing.offers.grafting import Graft, Grafted, grafted
from editor.proofing.state.errors import ChangedElsewhereError, ProofingError
from editor.proofing.state.names import check_place
from editor.proofing.state.rewriting import Rewrite, decide, names_of, with_names
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Glyph, Offer
from editor.proofing.state.weighing import bare_formula
from recognizer.formula.positions import with_default_positions
from recognizer.formula.tree import Formula


def accept(unit: UnitOfWork, taken: Sequence[Offer], struck: Sequence[Offer]) -> list[int]:
    if not taken and not struck:
        raise ProofingError("No offer was chosen.")
    in_formulas = {offer.members: offer for offer in taken if offer.members}
    for members, offer in in_formulas.items():
        if any(s.verified or s.tex != offer.before for s in map(unit.state, members)):
            raise ChangedElsewhereError(f"Group {offer.group} has changed since the offer.")
    changed = [member for members in in_formulas for member in members]
    unit.load(changed)
    for members, offer in in_formulas.items():
        _change(unit, members, Grafted(offer.corrected, offer.origins, offer.changing))
    striking.strike(unit, struck)
    changed += words.accept(unit, list({o.words: o for o in taken if o.words}.values()))
    actions.settle(unit, changed)
    return changed


def name_glyphs(unit: UnitOfWork, glyphs: Iterable[Glyph], word: Formula) -> list[int]:
    places = defaultdict(list)
    for member, place in glyphs:
        check_place(names_of(unit.state(member)), place)
        places[member].append(place)
    if not places:
        raise ProofingError("No glyph was chosen.")
    unit.load(places)
    for member, own in places.items():
        grafts = [Graft((place,), word) for place in own]
        _change(unit, [member], grafted(bare_formula(unit, unit.members[member]), grafts))
    actions.settle(unit, places)
    return list(places)


def _change(unit: UnitOfWork, members: Sequence[int], change: Grafted) -> None:
    """They read alike. The symbols that were put in are settled, and the rest keep their doubt."""
    formula = with_default_positions(change.formula)
    rewrite = Rewrite(bare_formula(unit, unit.members[members[0]]), formula, change.origins)
    names = {place: formula.symbols[place].name for place in change.typed}
    for member in members:
        state = with_names(rewrite.reshaped(unit, unit.members[member]), names)
        decide(unit, member, state._replace(odd=False), personal=True)
