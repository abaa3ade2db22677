"""Pages: showing them, and storing their blocks after a change."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from editor.proofing.groups import grouping
from editor.proofing.state.errors import NotFoundError, ProofingError
from editor.proofing.state.unit_of_work import NO_PAGE, PAGES_A_SHEET, UnitOfWork
from editor.proofing.state.views import PageInfo, Spot
from editor.proofing.state.weighing import formula_of, is_sound, restate
from recognizer.formula.tree import Formula, Leaf, assemble
from recognizer.geometry import Box
from recognizer.records import Block, BlockKind, Language, Occurrence, Page, Word
from store.layout import count_doubtful_words, decode_layout, encode_layout
from store.states import NO_GROUP, MemberState, PageState, Version
from store.transcript import Transcript

Item = Word | Occurrence

# A word with less doubt is not worth a look.
DOUBTFUL_WORD = 0.2
_STOPS = frozenset(",.;:?")


@dataclass(frozen=True, slots=True)
class Held(Occurrence):
    """The place of a member among blocks that are being edited. Its formula is not unpacked."""

    member: int = 0


class Catalogue:
    """Tells of the pages. It is asked after every action, so it keeps its counts of words."""

    def __init__(self, unit: UnitOfWork) -> None:
        self._unit = unit
        self._counted: dict[int, tuple[str, int]] = {}

    def info(self, key: int) -> PageInfo:
        unit = self._unit
        page = unit.pages[key]
        if key not in self._counted or self._counted[key][0] != page.layout:
            with unit.project.decoding():
                self._counted[key] = page.layout, count_doubtful_words(page.layout, DOUBTFUL_WORD)
        states = map(unit.members.__getitem__, page.members)
        verified = [state.verified for state in states if not state.aside]
        return PageInfo(
            unit.numbers[key],
            key // PAGES_A_SHEET,
            page.width,
            page.height,
            _language(unit, page),
            page.failure,
            len(verified),
            sum(verified),
            page.to_review,
            self._counted[key][1],
            page.passed,
            len(page.unread),
            page.warnings,
        )


def view(unit: UnitOfWork, key: int, *, image: bool, bare: bool = False) -> Page:
    page = unit.pages[key]
    unit.load(page.members)
    states = [unit.members[member] for member in page.members]
    found = [unit.transcript(each).occurrence(formula_of(unit, each, bare=bare)) for each in states]
    with unit.project.decoding():
        blocks = decode_layout(page.layout, iter(found))
    png = unit.project.image(page.image) if image else b""
    return Page(
        page.width,
        page.height,
        png,
        blocks,
        _language(unit, page),
        page.failure,
        unread=page.unread,
        warnings=page.warnings,
    )


def held_blocks(unit: UnitOfWork, key: int) -> tuple[Block, ...]:
    return blocks_of(unit, unit.pages[key])


def blocks_of(unit: UnitOfWork, page: PageState) -> tuple[Block, ...]:
    unit.load(page.members)
    with unit.project.decoding():
        return decode_layout(page.layout, (held(unit, member) for member in page.members))


def held(unit: UnitOfWork, member: int) -> Held:
    box = unit.transcript(unit.members[member]).read_signs().box
    return Held(Formula((), ()), box, member=member)


def items(blocks: Iterable[Block]) -> Iterator[tuple[tuple[int, int, int], Item]]:
    for b, block in enumerate(blocks):
        for n, line in enumerate(block.lines):
            for i, item in enumerate(line.items):
                yield (b, n, i), item


def spot_of(unit: UnitOfWork, member: int) -> Spot:
    key = unit.state(member).page
    for at, item in items(held_blocks(unit, key)):
        if isinstance(item, Held) and item.member == member:
            return Spot(unit.numbers[key], *at)
    raise NotFoundError(f"There is no member {member}.")


def without_their_punctuation(unit: UnitOfWork, members: Sequence[int], typed: Formula) -> Formula:
    """A formula that was copied with its sentence's stop, which an occurrence keeps apart."""
    *rest, last = typed.shape
    sign = typed.reading[-1]
    if rest and isinstance(last, Leaf) and sign in _STOPS:
        own = set(members)
        for key in {unit.members[member].page for member in own}:
            for _, item in items(held_blocks(unit, key)):
                if isinstance(item, Held) and item.member in own and item.punctuation == sign:
                    return assemble(typed.symbols, tuple(rest))
    return typed


def rewritten(
    blocks: Iterable[Block], change: Callable[[tuple[int, int, int], Item], Sequence[Item]]
) -> list[Block]:
    """The blocks with what `change` gives for each item. Lines and blocks left empty go."""
    kept = []
    for b, block in enumerate(blocks):
        lines = []
        for n, line in enumerate(block.lines):
            new = [each for i, item in enumerate(line.items) for each in change((b, n, i), item)]
            if new or not line.items:
                lines.append(replace(line, items=tuple(new)))
        if lines or not block.lines or block.table:
            kept.append(replace(block, lines=tuple(lines)))
    return kept


def replaced(blocks: Iterable[Block], new: Mapping[tuple[int, ...], Sequence[Item]]) -> list[Block]:
    """`new` is keyed by block, line and item."""
    return rewritten(blocks, lambda at, item: new.get(at, [item]))


def enrol(unit: UnitOfWork, key: int, occurrence: Occurrence) -> Held:
    """A new member, which has no group until its page is put."""
    if not occurrence.formula.symbols or not is_sound(occurrence.formula):
        raise ProofingError("The formula is empty, or holds an unknown symbol.")
    member = unit.add_transcript(Transcript.of(occurrence))
    unit.put(member, MemberState(key, Version(member)))
    return Held(
        Formula((), ()),
        occurrence.box,
        occurrence.space_before,
        occurrence.punctuation,
        joins=occurrence.joins,
        member=member,
    )


def enrolled(unit: UnitOfWork, key: int, blocks: Iterable[Block]) -> list[Block]:
    """The blocks with a member for each occurrence that has none yet."""

    def change(_: object, item: Item) -> list[Item]:
        if isinstance(item, Word | Held):
            return [item]
        return [enrol(unit, key, item)] if item.formula.symbols else []

    return rewritten(blocks, change)


def blank_state(unit: UnitOfWork, page: Page) -> PageState:
    image = unit.project.add_image(page.image)
    return PageState(
        image,
        page.width,
        page.height,
        page.language or "",
        page.failure,
        members=(),
        layout="[]",
        unread=tuple(Box(*map(int, box)) for box in page.unread),
        warnings=tuple(page.warnings),
    )


def put_blocks(
    unit: UnitOfWork, key: int, blocks: Iterable[Block], page: PageState | None = None
) -> list[int]:
    """Store a page, group the members that it gained, and return those gained and lost."""
    old = unit.pages.get(key, NO_PAGE)
    blocks = enrolled(unit, key, blocks)
    members = tuple(item.member for _, item in items(blocks) if isinstance(item, Held))
    layout, to_review = encode_layout(blocks), sum(bool(block.review) for block in blocks)
    unit.put_page(key, (page or old)._replace(members=members, layout=layout, to_review=to_review))
    lost = sorted(set(old.members).difference(members))
    for member in lost:
        unit.put(member, unit.members[member]._replace(group=NO_GROUP))
    gained = [member for member in members if unit.members[member].group == NO_GROUP]
    grouping.regroup(unit, gained + _set_aside(unit, blocks))
    return gained + lost


def _set_aside(unit: UnitOfWork, blocks: Sequence[Block]) -> list[int]:
    """Take the formulas of running heads out of their groups; those that have left such a head."""
    back = []
    for (block, _, _), item in items(blocks):
        if isinstance(item, Held):
            state, aside = unit.members[item.member], blocks[block].kind == BlockKind.RUNNING_HEAD
            if aside and not state.aside:
                alone = state._replace(group=unit.new_group(), likely=False, pinned=False)
                restate(unit, item.member, alone._replace(aside=True))
            elif state.aside and not aside:
                unit.put(item.member, state._replace(aside=False))
                back.append(item.member)
    return back


def _language(unit: UnitOfWork, page: PageState) -> Language | None:
    with unit.project.decoding():
        return Language(page.language) if page.language else None
