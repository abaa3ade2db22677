import pytest

from editor.proofing import Book, NothingToUndoError, ProofingError
from recognizer.errors import CorrigendaError
from recognizer.formula.parsing import parse_tex
from recognizer.formula.tree import Alternative, Formula, Leaf, Symbol
from tests.editor.proofing.books import (
    everything,
    group_at,
    member_at,
    members,
    page,
    partition,
    read,
    readings,
)

UNSURE = read("v+o", {0: {"v": 0.6, r"\nu": 0.4}, 2: {"o": 0.7, "0": 0.3}})
SMUDGED = read("x_l", {1: {"l": 0.55, "1": 0.45}}, printed={1: "1"})


def test_confirm_makes_the_reading_certain_in_every_member(make):
    book = make(UNSURE, UNSURE)
    outcome = book.confirm(group_at(book, 0))
    assert (len(outcome.members), outcome.changed) == (2, ())
    for member in members(book):
        assert (member.verified, member.doubt) == (True, 0)
        assert [each.alternatives for each in member.formula.symbols] == [((n, 1),) for n in "v+o"]


def test_a_member_that_arrives_later_is_not_verified_unseen(make):
    book = make("$x$ $x$")
    seen = book.group(group_at(book, 0))
    book.add_sheet(2, [page("$x$")])
    book.confirm(seen.id, seen.members)
    book.add_sheet(3, [page("$x$")])
    book.refresh()
    assert [member.verified for member in members(book)] == [True, True, False, False]


def test_correct_takes_any_shape_and_each_member_keeps_its_ink(make):
    book = make("$a-b$", "so $a-b$")
    boxes = [member.formula.symbols[0].box for member in members(book)]
    outcome = book.correct(group_at(book, 0), r"\frac{a}{b^2}")
    assert readings(book) == [r"\frac{a}{b^{2}}"] * 2
    assert len(outcome.changed) == 2
    assert [member.formula.symbols[1].box for member in members(book)] == boxes
    assert all(member.verified for member in members(book))


def test_a_correction_without_verifying_keeps_the_other_doubts(make):
    book = make(UNSURE)
    book.correct(group_at(book, 0), "v+o^2", verify=False)
    [member] = members(book)
    assert not member.verified
    assert [symbol.weight for symbol in member.formula.symbols] == [0.6, 0.99, 0.7, 1]


def test_indicate_settles_one_symbol_and_leaves_the_others_their_doubt(make):
    book = make(UNSURE, UNSURE)
    book.indicate(group_at(book, 0), 0, "ν")
    assert partition(book) == [[0, 1]]
    for member in members(book):
        first, _, last = member.formula.symbols
        assert (first.alternatives, last.weight, member.verified) == (((r"\nu", 1),), 0.7, False)


def test_a_removed_member_leaves_with_its_own_reading_and_stays_out(make):
    book = make("$x_1$ $x_1$", SMUDGED)
    book.correct(group_at(book, 0), "y_1")
    book.remove(member_at(book, 2))
    book.refresh()
    book.search(member_at(book, 2))
    assert readings(book) == ["y_{1}", "y_{1}", "x_{l}"]
    assert not members(book)[2].verified
    assert book.groups()[0].id == group_at(book, 2)


def test_no_newcomer_joins_a_removed_member(make):
    book = make("$x$ $x$ $x$")
    book.remove(member_at(book, 0))
    book.add_sheet(2, [page("$x$")])
    book.refresh()
    assert partition(book) == [[0], [1, 2, 3]]


@pytest.mark.parametrize("automatic", [True, False])
def test_search_finds_the_next_nearest_group_at_once_or_on_demand(make, automatic):
    book = make("$x_1$ $x_1$", SMUDGED, read("x_l", printed={1: "1"}), automatic=automatic)
    between = member_at(book, 2)
    first = book.group(group_at(book, 2)).tex
    book.remove(between)
    assert ([2] in partition(book)) != automatic
    book.search(between)
    assert [2] not in partition(book)
    assert {first, book.member(between).tex} == {"x_{1}", "x_{l}"}


def test_update_lets_those_that_remain_vote_again(make):
    five, six = ({"5": 0.52, "6": 0.46}, {"6": 0.5, "5": 0.46})
    book = make(*(read("5", {0: each}) for each in (five, six, six)), automatic=False)
    book.remove(member_at(book, 1), member_at(book, 2))
    assert readings(book)[0] == "6"
    book.update(group_at(book, 0))
    assert readings(book)[0] == "5"


def test_an_added_member_takes_the_reading_and_refresh_keeps_it(make):
    book = make("$x_1$ $x_1$ $x1$ $y$")
    [nearest, *_] = book.candidates(group_at(book, 0))
    assert nearest.member == member_at(book, 2)
    book.add(group_at(book, 0), nearest.member)
    book.refresh()
    assert (partition(book), readings(book)[2]) == ([[0, 1, 2], [3]], "x_{1}")
    book.remove(nearest.member)
    assert readings(book)[2] == "x1"


def test_a_sheet_is_confirmed_but_for_the_odd_ones(make):
    book = make("$a$ $b$ $c$", UNSURE)
    sheet = [member.id for member in book.sure_sheet(3)]
    assert member_at(book, 3) not in sheet
    book.confirm_members(sheet, odd=[member_at(book, 1)])
    assert [member.verified for member in members(book)] == [True, False, True, False]
    assert book.groups()[0].tex == "b"
    assert [member.index for member in book.sure_sheet()] == [3]


def test_an_opinion_adds_alternatives_and_never_changes_the_reading(make):
    book = make("$a+b$")
    before = members(book)[0]
    book.add_opinion(before.id, parse_tex("a-b"))
    after = members(book)[0]
    assert after.tex == before.tex
    assert [name for name, _ in after.formula.symbols[1].alternatives] == ["+", "-"]
    assert after.doubt > before.doubt


def test_undo_and_redo_survive_a_restart(make):
    book = make(UNSURE, UNSURE, "$y$")
    start = everything(book)
    book.correct(group_at(book, 0), r"\nu+0")
    book.confirm(group_at(book, 2))
    end = everything(book)
    book.close()
    with Book.open(book.path) as again:
        assert everything(again) == end
        steps = [(step.action, step.count, step.page) for step in again.history()]
        assert steps == [("correct", 2, 1), ("confirm", 1, 1)]
        again.undo()
        assert len(again.undo().changed) == 2
        assert (everything(again), again.can_undo) == (start, False)
    with Book.open(book.path) as again:
        again.redo()
        again.redo()
        assert everything(again) == end
        with pytest.raises(NothingToUndoError):
            again.redo()


def test_a_new_action_ends_redo(make):
    book = make("$a$ $b$")
    book.confirm(group_at(book, 0))
    book.undo()
    book.confirm(group_at(book, 1))
    assert (book.can_redo, len(book.history())) == (False, 1)


def test_undo_after_more_pages_were_read_keeps_groups_whole(make):
    book = make("$y$ $y$", learning=False)
    book.indicate(group_at(book, 0), 0, "x")
    book.add_sheet(2, [page("$x$ $y$")])
    book.undo()
    book.refresh()
    assert (readings(book), partition(book)) == (list("yyxy"), [[0, 1, 3], [2]])


UNSAFE = Formula((Symbol((Alternative(r"\input", 1.0),)),), (Leaf(0),))


@pytest.mark.parametrize(
    "refused",
    [
        lambda book: book.confirm(99),
        lambda book: book.confirm(group_at(book, 0), [member_at(book, 2)]),
        lambda book: book.correct(group_at(book, 0), "x^{"),
        lambda book: book.correct(group_at(book, 0), " "),
        lambda book: book.correct(group_at(book, 0), UNSAFE),
        lambda book: book.indicate(group_at(book, 0), -1, "x"),
        lambda book: book.indicate(group_at(book, 0), 0, "xy"),
        lambda book: book.indicate(group_at(book, 2), 0, "x"),
        lambda book: book.remove(member_at(book, 0), member_at(book, 2)),
        lambda book: book.add(group_at(book, 0), member_at(book, 2), 99),
        lambda book: book.confirm_members([member_at(book, 0)], odd=[99]),
        lambda book: book.undo(),
    ],
)
def test_a_refused_action_changes_nothing(make, refused):
    book = make(r"$a$ $a$ $\frac{1}{2}$")
    before, stored = everything(book), book.path.read_bytes()
    with pytest.raises(CorrigendaError):
        refused(book)
    assert (everything(book), book.path.read_bytes()) == (before, stored)


def test_a_bar_cannot_become_a_letter(make):
    book = make(r"$\frac{1}{2}$")
    with pytest.raises(ProofingError, match="fraction's bar"):
        book.indicate(group_at(book, 0), 0, "x")
