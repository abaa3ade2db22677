"""What the last correction would make of similar formulas."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from editor.proofing import actions, journal, runs
from editor.proofing.errors import ChangedElsewhereError, ProofingError
from editor.proofing.ledger import Ledger
from editor.proofing.runs import Piece
from editor.proofing.views import Offer
from editor.proofing.weighing import formula_of
from recognizer.formula.printing import to_tex
from recognizer.formula.tree import Formula, parts, places
from store.shapes import encode_shape
from store.states import SEPARATOR, MemberState

# More than anyone looks through at once. The most doubtful are kept.
_MOST = 60
# Symbols. An edit inside a larger fraction, root or script is looked for without the rest of it.
_SMALL_PIECE = 3

# A run as it was read, and as it should be.
Rule = tuple[Formula, Formula]


def find(ledger: Ledger) -> list[Offer]:
    done = journal.done_steps(ledger)
    if not done or done[-1].action not in ("correct", "indicate") or done[-1].member is None:
        return []
    states = ledger.project.changes(done[-1].id).members.get(done[-1].member)
    if states is None:
        return []
    old, new = (formula_of(ledger, state) for state in states)
    rules = edits(old, new)
    found: list[Offer] = []
    for state in _most_doubtful_first(ledger, rules, states[1].group):
        if offer := _offer(ledger, state, rules):
            found.append(offer)
            if len(found) == _MOST:
                break
    return found


def accept(ledger: Ledger, offers: Sequence[Offer]) -> list[int]:
    if not offers:
        raise ProofingError("No offer was chosen.")
    # Mending one group may regroup the next, so first note whom each offer is about.
    chosen = {offer.group: (ledger.members_of(offer.group), offer) for offer in offers}
    for members, offer in chosen.values():
        state = ledger.members[members[0]]
        if state.verified or state.tex != offer.before:
            raise ChangedElsewhereError(f"Group {offer.group} has changed since the offer.")
    for members, offer in chosen.values():
        actions.rewrite(ledger, members, offer.corrected, verify=False)
    changed = [member for members, _ in chosen.values() for member in members]
    actions.settle(ledger, changed)
    return changed


def edits(old: Formula, new: Formula) -> list[Rule]:
    """The edit script as pairs of runs, each with enough round it to be known elsewhere."""
    return list(_edits(old, runs.pieces_of(old.shape), new, runs.pieces_of(new.shape)))


def _most_doubtful_first(ledger: Ledger, rules: Sequence[Rule], done: int) -> list[MemberState]:
    """A member of each unverified group that has the symbols of a rule."""
    hints = [SEPARATOR.join(old.reading) for old, _ in rules]
    leaders = {
        state.group: state
        for readings in ledger.readings.values()
        for reading, members in readings.items()
        # A lone symbol says too little of where the edit belongs, unless it is the formula.
        if any(hint in reading if SEPARATOR in hint else hint == reading for hint in hints)
        for state in map(ledger.members.__getitem__, sorted(members))
        if not state.verified and state.group != done
    }
    return sorted(leaders.values(), key=lambda state: (-state.doubt, state.group))


def _offer(ledger: Ledger, state: MemberState, rules: Sequence[Rule]) -> Offer | None:
    formula, shape, names = None, state.shape, state.reading.split(SEPARATOR)
    settled = {place for place, _ in state.version.chosen}
    for old, new in rules:
        where = [
            found
            for found in runs.search(shape, names, runs.pattern_of(old))
            if not settled.issuperset(range(*runs.span(shape, found)))
        ]
        if where and (len(old.symbols) > 1 or len(names) == 1):
            formula, sources, typed = runs.substituted(
                formula or formula_of(ledger, state), where, old, new
            )
            kept = {at for at, each in enumerate(sources) if settled.intersection(each.places)}
            shape, names, settled = (
                encode_shape(formula.shape),
                list(formula.reading),
                kept | {*typed},
            )
    if formula is None or (tex := to_tex(formula)) == state.tex:
        return None
    return Offer(state.group, tex, formula, state.tex)


def _edits(
    old: Formula, before: Sequence[Piece], new: Formula, after: Sequence[Piece]
) -> Iterator[Rule]:
    a, b = runs.keys(before, old.reading), runs.keys(after, new.reading)
    for tag, i, i_end, j, j_end in SequenceMatcher(None, a, b, autojunk=False).get_opcodes():
        if tag == "equal":
            continue
        if i_end - i == 1 == j_end - j and (inner := _inside(old, before[i], new, after[j])):
            yield from inner
            continue

        def agree(x: int, y: int) -> bool:
            return 0 <= x < len(a) and 0 <= y < len(b) and a[x] == b[y]

        def is_thin(pieces: Sequence[Piece]) -> bool:
            return not pieces or pieces[-1].stop - pieces[0].start < 2

        while agree(i - 1, j - 1) and (
            (i < i_end and before[i].is_script)
            or (j < j_end and after[j].is_script)
            or not runs.can_cut(a, i)
        ):
            i, j = i - 1, j - 1
        while agree(i_end, j_end) and (
            is_thin(before[i:i_end]) or j == j_end or not runs.can_cut(a, i_end)
        ):
            i_end, j_end = i_end + 1, j_end + 1
        while agree(i - 1, j - 1) and (
            is_thin(before[i:i_end]) or j == j_end or before[i].is_script or not runs.can_cut(a, i)
        ):
            i, j = i - 1, j - 1
        if i < i_end and j < j_end:
            pair = runs.excerpt(old, before[i:i_end]), runs.excerpt(new, after[j:j_end])
            if pair[0].symbols and pair[1].symbols:
                yield pair


def _inside(old: Formula, before: Piece, new: Formula, after: Piece) -> list[Rule]:
    rows, other_rows = parts(before.node)[1], parts(after.node)[1]
    if before.stop - before.start <= _SMALL_PIECE or type(before.node) is not type(after.node):
        return []
    found: list[Rule] = []
    for row, other in zip(rows, other_rows, strict=False):
        if sum(1 for _ in places(row)) > 1 and any(True for _ in places(other)):
            found += _edits(old, runs.pieces_of(row), new, runs.pieces_of(other))
    return found
