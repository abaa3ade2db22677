"""What the last correction would make of similar formulas."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from editor.proofing import actions, fragments, journal, runs
from editor.proofing.errors import ChangedElsewhereError, ProofingError
from editor.proofing.ledger import Ledger
from editor.proofing.runs import Piece
from editor.proofing.views import Offer
from editor.proofing.weighing import formula_of
from recognizer.formula.printing import to_tex
from recognizer.formula.tree import Formula, parts, places
from store.shapes import encode_shape
from store.states import MemberState

# More than anyone looks through at once. The most doubtful are kept.
_MOST = 100
# Symbols. An edit inside a larger fraction, root or script is looked for without the rest of it.
_SMALL_PIECE = 3


def find(ledger: Ledger) -> list[Offer]:
    done = journal.done_steps(ledger)
    if not done or done[-1].action not in ("correct", "indicate") or done[-1].member is None:
        return []
    states = ledger.project.changes(done[-1].id).members.get(done[-1].member)
    if states is None:
        return []
    old, new = (formula_of(ledger, state) for state in states)
    rules = edits(old, new)
    fitting: defaultdict[int, list[tuple[Formula, Formula]]] = defaultdict(list)
    for rule in rules:
        for members, _ in fragments.holders(ledger, rule[0]):
            for group in {ledger.members[member].group for member in members}:
                fitting[group].append(rule)
    fitting.pop(states[1].group, None)
    leaders = [ledger.members[min(ledger.groups[group])] for group in fitting]
    leaders.sort(key=lambda state: (-state.doubt, state.group))
    offers = (_offer(ledger, state, fitting[state.group]) for state in leaders[:_MOST])
    return [offer for offer in offers if offer.tex != offer.before]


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


def edits(old: Formula, new: Formula) -> list[tuple[Formula, Formula]]:
    """The edit script as pairs of runs, each with enough round it to be known elsewhere."""
    return list(_edits(old, runs.pieces_of(old.shape), new, runs.pieces_of(new.shape)))


def _offer(ledger: Ledger, state: MemberState, rules: list[tuple[Formula, Formula]]) -> Offer:
    formula, settled = formula_of(ledger, state), dict(state.version.chosen)
    for old, new in rules:
        shape = encode_shape(formula.shape)
        where = [
            found
            for found in runs.search(shape, formula.reading, runs.pattern_of(old))
            if not all(place in settled for place in range(*runs.span(shape, found)))
        ]
        formula = runs.substituted(formula, where, old, new)[0]
    return Offer(state.group, to_tex(formula), formula, state.tex)


def _edits(
    old: Formula, before: Sequence[Piece], new: Formula, after: Sequence[Piece]
) -> Iterator[tuple[Formula, Formula]]:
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


def _inside(
    old: Formula, before: Piece, new: Formula, after: Piece
) -> list[tuple[Formula, Formula]]:
    rows, other_rows = parts(before.node)[1], parts(after.node)[1]
    if before.stop - before.start <= _SMALL_PIECE or type(before.node) is not type(after.node):
        return []
    found = []
    for row, other in zip(rows, other_rows, strict=False):
        if sum(1 for _ in places(row)) > 1 and any(True for _ in places(other)):
            found += _edits(old, runs.pieces_of(row), new, runs.pieces_of(other))
    return found
