"""The part of `Book` that shows and mends pages: their prose and their layout."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from editor.proofing.groups import listing
from editor.proofing.pages import mending, pages, prose, rereading
from editor.proofing.session import BookSession
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import FoundWord, Member, Outcome, PageInfo, Spot
from recognizer.geometry import Box
from recognizer.records import Block, BlockKind, Emphasis, Occurrence, Page, Word


class BookPages(BookSession):
    def pages(self) -> list[PageInfo]:
        with self._reading() as unit:
            return [self._catalogue.info(key) for key in unit.numbers]

    def page(self, number: int, *, image: bool = True) -> Page:
        """As it now reads, with every decision."""
        with self._reading() as unit:
            return pages.view(unit, unit.page_key(number), image=image)

    def page_image(self, number: int) -> bytes:
        with self._reading() as unit:
            return unit.project.image(unit.pages[unit.page_key(number)].image)

    def page_members(self, number: int) -> list[Member]:
        """One for each occurrence of the page, in its order."""
        with self._reading() as unit:
            members = unit.pages[unit.page_key(number)].members
            unit.load(members)
            return [listing.member_view(unit, member) for member in members]

    def page_standings(self, number: int) -> list[tuple[int, bool]]:
        """The id of each of those, and whether it is verified; much quicker than they are."""
        with self._reading() as unit:
            members = unit.pages[unit.page_key(number)].members
            return [(member, unit.members[member].verified) for member in members]

    def spot(self, member: int) -> Spot:
        with self._reading() as unit:
            return pages.spot_of(unit, member)

    def find_words(self, text: str) -> list[FoundWord]:
        """Every print of a word, whatever punctuation stands round it."""
        with self._reading() as unit:
            return prose.find(unit, text)

    def doubtful_words(self, limit: int = 200) -> list[FoundWord]:
        """The most doubtful first."""
        with self._reading() as unit:
            return prose.doubtful(unit, limit)

    def edit_word(self, spot: Spot, text: str, emphasis: Emphasis | None = None) -> Outcome:
        """Spaces make several words of it, and an empty text deletes it."""

        def work(unit: UnitOfWork) -> int:
            prose.edit(unit, spot, text, emphasis)
            return 1

        with self._reading() as unit:
            return self._act("edit_word", work, (prose.word_at(unit, spot).text, prose.clean(text)))

    def mend_word(self, wrong: str, right: str, leave_out: Collection[Spot] = ()) -> Outcome:
        """Mend one misread word through the book."""
        texts = prose.clean(wrong), prose.clean(right)
        return self._act("mend_word", lambda unit: prose.mend(unit, *texts, leave_out), texts)

    def add_formula(self, page: int, occurrence: Occurrence) -> Outcome:
        """It takes the place of the words, formulas or picture that its box covers."""
        return self._act(
            "add_formula", lambda at: mending.add_items(at, page, [occurrence], BlockKind.DISPLAY)
        )

    def add_words(self, page: int, words: Sequence[Word]) -> Outcome:
        """They take the place of whatever their boxes cover."""
        return self._act(
            "add_words",
            lambda unit: mending.add_items(unit, page, words, BlockKind.PARAGRAPH),
            ("", " ".join(word.text for word in words)),
        )

    def make_picture(self, page: int, box: Box) -> Outcome:
        """Keep this part of the page as a picture, in place of what was read there."""
        return self._act("make_picture", lambda unit: mending.make_picture(unit, page, box))

    def formula_to_words(self, member: int, words: Sequence[Word] | str) -> Outcome:
        return self._act("formula_to_words", lambda unit: mending.to_words(unit, member, words))

    def delete_formula(self, member: int) -> Outcome:
        """It was a blot."""
        return self._act("delete_formula", lambda unit: mending.to_words(unit, member, ()))

    def split_formula(self, member: int, place: int) -> Outcome:
        """Two new members take its place; the second begins with the symbol at `place`."""
        return self._act("split_formula", lambda unit: mending.split(unit, member, place))

    def join_formulas(self, member: int) -> Outcome:
        """A new member takes the place of this one and of the next on its line."""
        return self._act("join_formulas", lambda unit: mending.join(unit, member))

    def set_punctuation(self, member: int, text: str) -> Outcome:
        """The sentence's comma or full stop after the formula."""
        return self._act("set_punctuation", lambda at: mending.set_punctuation(at, member, text))

    def set_equation_number(self, member: int, text: str) -> Outcome:
        """The number of the displayed line on which the member stands."""
        return self._act("set_equation_number", lambda at: mending.set_number(at, member, text))

    def set_block_kind(self, page: int, block: int, kind: BlockKind) -> Outcome:
        """A block that becomes a picture loses its lines."""
        return self._mend_block(
            "set_block_kind", page, block, lambda old: [mending.with_kind(old, kind)]
        )

    def set_continues(self, page: int, block: int, continues: bool) -> Outcome:
        """Whether the block goes on with the paragraph before it."""
        return self._mend_block(
            "set_continues", page, block, lambda old: [replace(old, continues=continues)]
        )

    def split_block(self, spot: Spot) -> Outcome:
        """A new block of the same kind begins with the line of `spot`."""
        return self._mend_block(
            "split_block", spot.page, spot.block, lambda old: mending.split_block(old, spot.line)
        )

    def accept_block(self, page: int, block: int) -> Outcome:
        """The user has looked at a block that was marked for review, and it may stay."""
        return self._mend_block("accept_block", page, block, lambda old: [replace(old, review="")])

    def delete_block(self, page: int, block: int) -> Outcome:
        return self._mend_block("delete_block", page, block, lambda _: [])

    def replace_page(self, number: int, page: Page) -> Outcome:
        """A new reading of the page. The decisions and mends made on the old one are kept."""
        return self._act(
            "replace_page",
            lambda unit: rereading.put_page(unit, unit.page_key(number), page),
            ("", ""),
        )

    def _mend_block(
        self, action: str, page: int, block: int, change: Callable[[Block], Sequence[Block]]
    ) -> Outcome:
        return self._act(action, lambda unit: mending.change_block(unit, page, block, change))
