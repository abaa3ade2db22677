from dataclasses import replace

import pytest

from editor.proofing import symbol_doubt
from tests.editor.proofing.books import group_at, members, page, partition, read, readings

SMUDGED = read("x_l", {1: {"l": 0.55, "1": 0.45}}, printed={1: "1"})


def test_equal_formulas_form_a_group_whatever_their_punctuation(make):
    book = make("$x_1$, and $x_1$. $x_2$", "$x_1$")
    assert partition(book) == [[0, 1, 3], [2]]


def test_equal_formulas_have_one_shape(make):
    assert partition(make("$x_1$ $x^1$ $x1$")) == [[0], [1], [2]]


def test_a_smudged_occurrence_joins_as_likely_and_is_outvoted(make):
    book = make("$x_1$ $x_1$", SMUDGED, "$x_1$")
    assert readings(book) == ["x_{1}"] * 4
    assert [member.likely for member in members(book)] == [False, False, True, False]
    assert book.group(group_at(book, 0)).members[0] == members(book)[2].id


def test_likely_members_can_be_switched_off(make):
    assert partition(make("$x_1$ $x_1$", SMUDGED, likely_members=False)) == [[0, 1], [2]]


def test_compatible_alternatives_without_similar_ink_join_nothing(make):
    book = make("$x_1$ $x_1$", read("x_l", {1: {"l": 0.55, "1": 0.45}}))
    assert readings(book)[2] == "x_{l}"


def test_a_member_that_is_sure_of_something_else_is_not_outvoted(make):
    book = make("$x_1$ " * 20, read("x_l", {1: {"l": 0.95, "1": 0.05}}, printed={1: "1"}))
    assert readings(book)[20] == "x_{l}"


def test_equal_members_vote(make):
    five, six = ({"5": 0.52, "6": 0.46}, {"6": 0.5, "5": 0.46})
    book = make(read("a+5", {2: five}), read("a+6", {2: six}), read("a+6", {2: six}))
    assert partition(book) == [[0, 1, 2]]
    assert readings(book) == ["a+6"] * 3


def test_equality_is_not_chained(make):
    steps = [{"i": round(i, 2), "j": round(1 - i, 2)} for i in (0.9 - 0.08 * n for n in range(11))]
    book = make(*(read("x_i", {1: each}) for each in steps), likely_members=False)
    assert (readings(book)[0], readings(book)[-1]) == ("x_{i}", "x_{j}")


def test_long_tails_do_not_make_sure_symbols_equal(make):
    tail = dict.fromkeys("cdefghijk", 0.001)
    book = make(read("a", {0: {"a": 0.5} | tail}), read("b", {0: {"b": 0.5} | tail}))
    assert partition(book) == [[0], [1]]


def test_the_queue_puts_first_what_mends_most_and_verified_groups_last(make):
    unsure = read("v", {0: {"v": 0.7, r"\nu": 0.3}})
    book = make("$a$", read("o", {0: {"o": 0.6, "0": 0.4}}), unsure, unsure, unsure)
    assert [row.tex for row in book.groups()] == ["v", "o", "a"]
    book.confirm(group_at(book, 2))
    assert [row.tex for row in book.groups()] == ["o", "a", "v"]
    now = book.progress()
    assert (now.formulas, now.verified, now.groups, now.verified_groups) == (5, 3, 3, 1)


def test_the_errors_left_follow_what_the_user_finds(make):
    book = make(*(read(f"v+{n}", {0: {"v": 0.6, r"\nu": 0.4}}) for n in range(8)), learning=False)

    def scale():
        return book.progress().expected_errors / sum(each.doubt for each in members(book))

    assert scale() == pytest.approx(1)
    book.confirm_members([each.id for each in members(book)[:4]])
    assert scale() < 0.95
    book.undo()
    for n in range(4):
        book.correct(group_at(book, n), f"u+{n}")
    assert scale() > 1.05


@pytest.mark.parametrize(
    "troubled",
    [
        read("(a+b)", {1: {"a": 0.6, "u": 0.4}}),
        read("(a+b)", structure_doubt=0.5),
        read("(a+b)", stray_ink=0.3),
        read("(a+b("),
        read(r"(a+\aleph)"),
    ],
)
def test_each_sign_of_trouble_raises_the_doubt(make, troubled):
    usual = [f"$(a+b)(b+{n})$ $(b+a)$" for n in range(20)]
    plain = members(make(read("(a+b)"), *usual))[0]
    assert members(make(troubled, *usual))[0].doubt > plain.doubt


def test_weights_that_sum_past_one_still_show_doubt():
    symbols = read("5", {0: {"5": 0.9, "6": 0.8}}).formula.symbols
    assert symbol_doubt(symbols[0]) == pytest.approx(0.8 / 1.7)


def test_groups_are_found_by_tex_page_and_state(make):
    book = make(r"$x_1+\alpha$ $x^1$ $y$")
    book.add_sheet(2, [page("$y$ $z$")])
    book.confirm(group_at(book, 4))

    def found(*arguments, **named):
        return sorted(row.tex.replace(" ", "") for row in book.find(*arguments, **named))

    assert found("x_1") == found("α") == found(r"\alp") == [r"x_{1}+\alpha"]
    assert found("a") == []
    assert found(page=2) == ["y", "z"]
    assert found(page=2, verified=False) == ["y"]


def test_pages_are_numbered_through_spreads_and_gaps(make):
    book = make()
    book.add_sheet(3, [page("$c$")])
    book.add_sheet(1, [page("$a$"), page("$b$")])
    assert [(each.tex, each.page) for each in members(book)] == [("a", 1), ("b", 2), ("c", 4)]


def test_only_a_failed_sheet_is_replaced(make):
    book = make()
    book.add_sheet(1, [replace(page(), failure="crashed")] * 2)
    book.add_sheet(1, [page("$a$")])
    book.add_sheet(1, [page("$b$")])
    assert (readings(book), len(book.pages()), book.can_undo) == (["a"], 1, False)


def test_find_takes_a_command_without_its_backslash(make):
    book = make(r"$\mathrm{P}(A)$ $P$ $\sin x$")
    assert [row.tex for row in book.find("mathrm{P}")] == [r"\mathrm{P}(A)"]
    assert book.find("i") == []
