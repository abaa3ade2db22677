"""The part of `Book` that shows pages, mends their words and formulas, and passes them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence

from editor.proofing.book_structure import BookStructure
from editor.proofing.groups import actions, listing
from editor.proofing.pages import mending, ownership, pages, prose, rereading, structure, vocabulary
from editor.proofing.pages.placing import share_inside
from editor.proofing.pages.views import UnreadInk
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import FoundWord, Member, Outcome, PageInfo, Spot
from recognizer.geometry import Box
from recognizer.records import BlockKind, Emphasis, Occurrence, Page, Word


class BookPages(BookStructure):
    def pages(self) -> list[PageInfo]:
        with self._reading() as unit:
            return [self._catalogue.info(key) for key in unit.numbers]

    def page(self, number: int, *, image: bool = True, bare: bool = False) -> Page:
        """As it now reads, with every decision. `bare` symbols have no weights, boxes or ink."""
        with self._reading() as unit:
            return pages.view(unit, unit.page_key(number), image=image, bare=bare)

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

    def doubt_unknown_words(self) -> None:
        """After the last page: raise the doubt of words that the language and the book lack."""
        with self._writing():
            vocabulary.doubt_unknown(self._unit)

    def edit_word(self, spot: Spot, text: str, emphasis: Emphasis | None = None) -> Outcome:
        """Spaces make several words of it, and an empty text deletes it."""

        def work(unit: UnitOfWork) -> int:
            prose.edit(unit, spot, text, emphasis)
            return 1

        with self._reading() as unit:
            return self._act("edit_word", work, (prose.word_at(unit, spot).text, prose.clean(text)))

    def retype_word(self, spot: Spot, text: str) -> Outcome:
        """`text` may hold formulas, between dollar signs."""
        return self._act(
            "add_formula", lambda unit: mending.retype_word(unit, spot, text, self._formula)
        )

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

    def unread_ink(self, page: int | None = None) -> list[UnreadInk]:
        """Of one page, or of the whole book."""
        with self._reading() as unit:
            keys = unit.numbers if page is None else [unit.page_key(page)]
            return [each for key in keys for each in ownership.unread_ink(unit, key)]

    def read_ink(self, page: int, box: Box, items: Sequence[Word | Occurrence]) -> Outcome:
        """`items` were read from `box`, an `UnreadInk.context`, and replace what they cover."""
        wordy = any(isinstance(item, Word) for item in items)
        kind = BlockKind.PARAGRAPH if wordy else BlockKind.DISPLAY
        inside = [item for item in items if share_inside(item.box, box)]
        return self._act("read_ink", lambda unit: mending.add_items(unit, page, inside, kind))

    def dismiss_ink(self, page: int, box: Box) -> Outcome:
        """The unread ink that the box covers is a blot."""
        return self._on_page("dismiss_ink", page, ownership.dismiss, box)

    def pass_page(
        self, page: int, members: Iterable[int] = (), words: Collection[Spot] = ()
    ) -> Outcome:
        """A person has looked the page over, and found these members and words right.

        Its review marks are accepted, and its unread ink is dismissed.
        """

        def work(unit: UnitOfWork) -> list[int]:
            confirmed = actions.confirm(unit, members)
            prose.confirm(unit, words)
            structure.set_passed(unit, unit.page_key(page), True)
            return confirmed

        return self._act("pass_page", work, ("", ""), words=len(set(words)))

    def unpass_page(self, page: int) -> Outcome:
        return self._on_page("unpass_page", page, structure.set_passed, False)

    def unpassed_pages(self) -> list[int]:
        with self._reading() as unit:
            return [number for key, number in unit.numbers.items() if not unit.pages[key].passed]

    def formula_to_words(self, member: int, words: Sequence[Word] | str) -> Outcome:
        return self._act("formula_to_words", lambda unit: mending.to_words(unit, member, words))

    def formulas_to_words(self, words: Mapping[int, Sequence[Word] | str]) -> Outcome:
        """The words for each of several members."""

        def work(unit: UnitOfWork) -> list[int]:
            return [m for each in words.items() for m in mending.to_words(unit, *each)]

        return self._act("formula_to_words", work)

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

    def set_joins(self, member: int, joins: bool | None) -> Outcome:
        """Whether it is the second half of a broken formula. None leaves that to the export."""
        return self._act("set_joins", lambda unit: mending.set_joins(unit, member, joins))

    def replace_page(self, number: int, page: Page) -> Outcome:
        """A new reading of the page. The decisions and mends made on the old one are kept."""
        return self._act(
            "replace_page",
            lambda unit: rereading.put_page(unit, unit.page_key(number), page),
            ("", ""),
        )
