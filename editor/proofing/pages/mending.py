"""Mending words and formulas in their lines. Each mend returns the members that it concerned."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from itertools import accumulate, pairwise

from editor.proofing.fragments.runs import shifted
from editor.proofing.pages import ownership, pages, placing, prose
from editor.proofing.pages.pages import Held, Item
from editor.proofing.state.errors import ProofingError
from editor.proofing.state.rewriting import with_names
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Spot
from editor.proofing.state.weighing import formula_of
from recognizer.formula.table import SYMBOLS
from recognizer.formula.tree import Alternative, Formula, Leaf, Row, Symbol, assemble, places
from recognizer.geometry import union
from recognizer.records import Block, BlockKind, Occurrence, Word

_PUNCTUATION = (",", ";", ".", ":")
# Characters. An equation's number or a formula's punctuation is never longer.
_MAX_LABEL = 40


def add_items(unit: UnitOfWork, page: int, new: Sequence[Item], kind: BlockKind) -> list[int]:
    if not new:
        raise ProofingError("Nothing was read there.")
    key, claims = unit.page_key(page), ownership.claims_of(new)
    ownership.checked_box(unit, key, union(item.box for item in new))
    new = [item if isinstance(item, Word) else pages.enrol(unit, key, item) for item in new]
    blocks = placing.with_items(pages.held_blocks(unit, key), new, kind)
    return ownership.put_mended(unit, key, blocks, claims)


def retype_word(
    unit: UnitOfWork, spot: Spot, text: str, parse: Callable[[str], Formula]
) -> list[int]:
    """The typed words and formulas share its box by their lengths."""
    old, tokens = prose.word_at(unit, spot), prose.tokens_of(text)
    ends = list(accumulate((len(token["word"] or "xx") for token in tokens), initial=0))
    cuts = [old.box.left + old.box.width * end // max(ends[-1], 1) for end in ends]
    new: list[Item] = []
    for token, (left, right) in zip(tokens, pairwise(cuts), strict=True):
        box, spaced = old.box._replace(left=left, right=max(right, left + 1)), bool(token["space"])
        if token["word"]:
            like = Word("", box, spaced, old.emphasis)
            new += prose.typed(like, token["word"].replace(r"\$", "$"))
        else:
            new.append(Occurrence(parse(token["tex"]), box, spaced, token["stop"]))
    return add_items(unit, spot.page, new, BlockKind.PARAGRAPH)


def to_words(unit: UnitOfWork, member: int, words: Sequence[Word] | str) -> list[int]:
    """No words at all delete the formula."""
    site = _Site(unit, member)
    old = site.held
    if isinstance(words, str):
        text = words if words.rstrip().endswith(old.punctuation) else words + old.punctuation
        words = prose.typed(Word("", old.box), text if words.strip() else "")
    if not words:
        return ownership.put_dismissing(unit, site.key, pages.replaced(site.blocks, {site.at: []}))
    # A formula's box may reach over its neighbours, whose words are then read a second time.
    others = [item.box for at, item in pages.items(site.blocks) if at != site.at]
    new = [word for word in words if not placing.is_covered(word.box, others)]
    # The formula's box leaves out its punctuation.
    if new and not new[-1].text.endswith(old.punctuation):
        new[-1] = replace(new[-1], text=new[-1].text + old.punctuation)
    b, n, i = site.at
    block, lines = site.blocks[b], placing.lines_of(new)
    if len(lines) > 1 and not block.table:
        rest = pages.replaced([block], {(0, n, i): []}) or [replace(block, lines=())]
        changed = [reduce(placing.with_line, lines, placing.tightened(rest[0]))]
    else:
        new[:1] = [replace(word, space_before=old.space_before) for word in new[:1]]
        changed = pages.replaced([block], {(0, n, i): new})
    site.blocks[b : b + 1] = map(_prose_if_wordy, changed)
    return ownership.put_mended(unit, site.key, site.blocks)


def _prose_if_wordy(block: Block) -> Block:
    wordy = all(isinstance(item, Word) for _, item in pages.items([block]))
    if block.kind == BlockKind.DISPLAY and wordy and not any(n.number for n in block.lines):
        return replace(block, kind=BlockKind.PARAGRAPH, continues=True)
    return block


def set_joins(unit: UnitOfWork, member: int, joins: bool | None) -> list[int]:
    site = _Site(unit, member)
    site.put({0: [replace(site.held, joins=joins)]})
    return [member]


def set_punctuation(unit: UnitOfWork, member: int, text: str) -> list[int]:
    site = _Site(unit, member)
    site.put({0: [replace(site.held, punctuation=_label(text))]})
    return [member]


def set_number(unit: UnitOfWork, member: int, text: str) -> list[int]:
    site = _Site(unit, member)
    b, n, _ = site.at
    block, number = site.blocks[b], _label(text)
    if block.kind != BlockKind.DISPLAY:
        raise ProofingError("Only a displayed formula has a number.")
    if number.startswith("(") and number.endswith(")"):
        number = number[1:-1]
    lines = (*block.lines[:n], replace(block.lines[n], number=number), *block.lines[n + 1 :])
    site.blocks[b] = replace(block, lines=lines)
    site.put({})
    return [member]


def split(unit: UnitOfWork, member: int, place: int) -> list[int]:
    """The second part begins at `place`. A comma before it becomes the first's punctuation."""
    site = _Site(unit, member)
    state = unit.members[member]
    formula = formula_of(unit, state)
    starts = [next(places((node,)), None) for node in formula.shape]
    if place not in starts[1:]:
        raise ProofingError("A formula splits only before a symbol on its main line.")
    cut = starts.index(place)
    first, second, punctuation = formula.shape[:cut], formula.shape[cut:], ""
    if cut > 1 and isinstance(first[-1], Leaf) and formula.reading[place - 1] in _PUNCTUATION:
        first, punctuation = first[:-1], formula.reading[place - 1]
    whole = unit.transcript(state).occurrence(formula)
    chosen = dict(state.version.chosen)
    parts = (
        (
            first,
            replace(
                whole,
                space_before=site.held.space_before,
                punctuation=punctuation,
                joins=site.held.joins,
            ),
        ),
        (second, replace(whole, punctuation=site.held.punctuation)),
    )
    return site.put({0: [site.part(each, formula.symbols, row, chosen) for row, each in parts]})


def join(unit: UnitOfWork, member: int) -> list[int]:
    """With the formula that follows it on its line."""
    site = _Site(unit, member)
    b, n, i = site.at
    following = site.blocks[b].lines[n].items[i + 1 : i + 2]
    if not following or not isinstance(following[0], Held):
        raise ProofingError("No formula follows this one directly on its line.")
    symbols: list[Symbol] = []
    chosen: dict[int, str] = {}
    row: Row = ()
    for each in (site.held, following[0]):
        state = unit.members[each.member]
        formula = formula_of(unit, state)
        chosen |= {len(symbols) + place: name for place, name in state.version.chosen}
        row += shifted(formula.shape, len(symbols))
        symbols += formula.symbols
        for sign in each.punctuation if each is site.held else "":
            if sign in SYMBOLS:
                row += (Leaf(len(symbols)),)
                symbols.append(Symbol((Alternative(sign, 1.0),)))
    whole = replace(
        unit.transcript(unit.members[member]).occurrence(Formula((), ())),
        box=union((site.held.box, following[0].box)),
        space_before=site.held.space_before,
        punctuation=following[0].punctuation,
        joins=site.held.joins,
    )
    return site.put({0: [site.part(whole, symbols, row, chosen)], 1: []})


class _Site:
    """A member's place on its page."""

    def __init__(self, unit: UnitOfWork, member: int) -> None:
        self._unit, self.key = unit, unit.state(member).page
        self.blocks = list(pages.held_blocks(unit, self.key))
        self.at, self.held = next(
            (at, item)
            for at, item in pages.items(self.blocks)
            if isinstance(item, Held) and item.member == member
        )

    def part(
        self, like: Occurrence, symbols: Sequence[Symbol], row: Row, chosen: Mapping[int, str]
    ) -> Held:
        """A new member of these symbols, in which what the user has settled stays settled."""
        formula = assemble(symbols, row)
        boxes = [symbol.box for symbol in formula.symbols if symbol.box]
        box = union(boxes) if boxes else like.box
        new = pages.enrol(self._unit, self.key, replace(like, formula=formula, box=box))
        names = {at: chosen[old] for at, old in enumerate(places(row)) if old in chosen}
        self._unit.put(new.member, with_names(self._unit.members[new.member], names))
        return new

    def put(self, new: Mapping[int, Sequence[Item]]) -> list[int]:
        """`new` is keyed by the distance from the member, in items."""
        b, n, i = self.at
        blocks = pages.replaced(self.blocks, {(b, n, i + at): each for at, each in new.items()})
        return pages.put_blocks(self._unit, self.key, blocks)


def _label(text: str) -> str:
    text = prose.clean(text)
    if len(text) > _MAX_LABEL:
        raise ProofingError(f"The text is longer than {_MAX_LABEL} characters.")
    return text
