import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from editor.proofing import Book, Options, ProofingError
from editor.proofing.groups.matching import match
from editor.proofing.state.weighing import Weighed
from recognizer.formula.parsing import parse_tex
from tests.editor.proofing.books import everything, members, page, partition, read

SHAPES = ("x", "x_i", "x^i", "x+i", r"\frac{x}{i}+x_i", "xixixixi")
SEEDED = settings(
    derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)


@st.composite
def occurrences(draw):
    """Few names and weights, so that near ties are common."""
    tex = draw(st.sampled_from(SHAPES))
    weights, printed = {}, {}
    for place, name in enumerate(parse_tex(tex).reading):
        if pair := {"x": "xy", "i": "ij"}.get(name):
            first = draw(st.sampled_from((0.99, 0.99, 0.7, 0.55, 0.48, 0.3, 0.01)))
            weights[place] = {pair[0]: first, pair[1]: round(1 - first, 2)}
            printed[place] = draw(st.sampled_from(pair[0] * 3 + pair[1]))
    return read(tex, weights, printed)


def open_copy(project, folder, lines, options):
    book = Book.open(shutil.copy(project, Path(folder) / "book.corr"))
    book.set_options(options)
    book.add_sheet(1, [page(*lines)])
    return book


@settings(SEEDED, max_examples=40)
@given(st.lists(occurrences(), min_size=8, max_size=30), st.booleans())
def test_fast_grouping_finds_what_comparing_all_pairs_finds(empty_project, lines, likely):
    with (
        tempfile.TemporaryDirectory() as folder,
        open_copy(empty_project, folder, lines, Options(likely_members=likely)) as book,
    ):
        weighed = [(Weighed(book._unit, each.id), each.index) for each in members(book)]
        groups = {}
        for member, index in sorted(weighed, key=lambda pair: (pair[0].ambiguity, pair[1])):
            fits = [
                (found, leader.reading, rank, leader)
                for rank, leader in enumerate(groups)
                if (found := match(member, leader, likely=likely))
            ]
            groups.setdefault(min(fits)[-1] if fits else member, []).append(index)
        assert partition(book) == sorted(map(sorted, groups.values()))


def act(book, kind, first, second, tex):
    everyone = members(book)
    one, other = everyone[first % len(everyone)], everyone[second % len(everyone)]
    place, name = second % len(one.formula.symbols), "xyij"[first % 4]
    match kind:
        case "confirm" | "update":
            getattr(book, kind)(one.group)
        case "remove" | "search" | "join_formulas":
            getattr(book, kind)(one.id)
        case "correct":
            book.correct(one.group, tex, verify=bool(second % 2))
        case "indicate":
            book.indicate(one.group, place, name)
        case "add":
            book.add(one.group, other.id)
        case "sheet":
            book.confirm_members([one.id], odd=[other.id])
        case "glyphs":
            glyphs = book.glyph_sheet(one.id, place).glyphs
            book.indicate_glyphs(glyphs, name, leave_out=glyphs[: second % 2])
        case "fragment":
            fragment = book.fragment(SHAPES[first % 4])
            book.correct_fragment(fragment, tex, leave_out=fragment.runs[: second % 2])
        case "offers":
            book.correct(one.group, tex)
            book.accept_offers(book.offers())
        case "split":
            book.split_formula(one.id, place)
        case "opinion":
            book.add_opinion(one.id, parse_tex(tex))
        case _:
            getattr(book, kind)()


KINDS = "confirm update remove remove search correct indicate add add sheet glyphs fragment"
KINDS += " offers split opinion refresh undo redo"
ACTIONS = st.tuples(
    st.sampled_from(KINDS.split()), st.integers(0, 50), st.integers(0, 50), st.sampled_from(SHAPES)
)


def check_groups(book):
    everyone = {member.id: member for member in members(book)}
    groups = [book.group(row.id) for row in book.groups()]
    assert sorted(member for group in groups for member in group.members) == sorted(everyone)
    for group in groups:
        for member in map(everyone.get, group.members):
            assert (member.group, member.verified) == (group.id, group.verified)
            assert member.formula.reading == group.formula.reading
            assert member.formula.shape == group.formula.shape


def decisions(book):
    """What the user has verified, settled, joined and parted."""
    states = {member.id: book._unit.members[member.id] for member in members(book)}
    return [
        (
            (state.tex, state.group) if state.verified or state.pinned else None,
            [book.member(member).formula.reading[place] for place, _ in state.version.chosen],
            [each for each in state.apart if each in states and states[each].group == state.group],
        )
        for member, state in states.items()
    ]


@settings(SEEDED, max_examples=40)
@given(
    st.lists(occurrences(), min_size=6, max_size=12),
    st.lists(ACTIONS, min_size=4, max_size=14),
    st.booleans(),
)
def test_any_actions_keep_the_book_whole_and_can_be_undone(empty_project, lines, todo, automatic):
    with (
        tempfile.TemporaryDirectory() as folder,
        open_copy(empty_project, folder, lines * 2, Options(automatic=automatic)) as book,
    ):
        book.finish_reading()
        start = everything(book)
        for action in todo:
            verified = {each.id: each.tex for each in members(book) if each.verified}
            with suppress(ProofingError):
                act(book, *action)
            check_groups(book)
            if action[0] in ("glyphs", "fragment", "refresh", "update", "search", "sheet"):
                assert all(book.member(each).tex == tex for each, tex in verified.items())
        decided = decisions(book)
        assert not any(together for *_, together in decided)
        book.refresh()
        check_groups(book)
        assert decisions(book) == decided
        with Book.open(book.path) as again:
            assert everything(again) == everything(book)
        while book.can_undo:
            book.undo()
        assert everything(book) == start


def shown_and_done(book, kind, first, second, tex):
    """The members that the user saw before the action, and with what TeX if that was shown."""
    everyone = members(book)
    one = everyone[first % len(everyone)]
    place, name = second % len(one.formula.symbols), "xyij"[first % 4]
    shown = dict.fromkeys(book.group(one.group).members)
    match kind:
        case "confirm":
            return {}, book.confirm(one.group)
        case "sure":
            return {}, book.confirm_members([one.id])
        case "correct":
            return shown, book.correct(one.group, tex, verify=bool(second % 2))
        case "indicate":
            return shown, book.indicate(one.group, place, name)
        case "glyphs":
            glyphs = book.glyph_sheet(one.id, place).glyphs[second % 2 :]
            return dict.fromkeys(g.member for g in glyphs), book.indicate_glyphs(glyphs, tex)
        case "fragment":
            fragment = book.fragment(SHAPES[first % 4])
            return dict.fromkeys(r.member for r in fragment.runs), book.correct_fragment(
                fragment, tex
            )
    offers = book.offers() if kind == "offers" else book.find_tex(name, tex)
    taken, struck = offers[second % 2 :], offers[: second % 2]
    return {m: each.tex for each in taken for m in each.members}, book.accept_offers(taken, struck)


SHOWN_KINDS = "confirm sure correct correct indicate glyphs fragment offers offers replace"


@settings(SEEDED, max_examples=60)
@given(
    st.lists(occurrences(), min_size=6, max_size=12),
    st.lists(
        st.tuples(
            st.sampled_from(SHOWN_KINDS.split()), *[st.integers(0, 50)] * 2, st.sampled_from(SHAPES)
        ),
        min_size=3,
        max_size=8,
    ),
    st.booleans(),
)
def test_no_action_changes_a_reading_outside_what_it_showed(empty_project, lines, todo, voting):
    with (
        tempfile.TemporaryDirectory() as folder,
        open_copy(empty_project, folder, lines * 2, Options(automatic=voting)) as book,
    ):
        book.finish_reading()
        for action in todo:
            before = {each.id: each for each in members(book)}
            with suppress(ProofingError):
                shown, outcome = shown_and_done(book, *action)
                after = {each.id: each for each in members(book)}
                others = {m for m in before if after[m].tex != before[m].tex} - shown.keys()
                # Only the vote of a group that a shown member has joined may do so, and says so.
                assert others == set(outcome.also_changed)
                assert voting or not others
                assert {after[m].group for m in others} <= {after[m].group for m in shown}
                assert voting or all(tex in (None, after[m].tex) for m, tex in shown.items())
