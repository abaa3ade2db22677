import json

import pytest

from editor.proofing import Glyph, ProfileError
from tests.editor.proofing.books import (
    everything,
    group_at,
    member_at,
    members,
    page,
    read,
    readings,
)

WAVERING = {0: {"v": 0.7, r"\nu": 0.3}}
# Read alike, but only the first four are printed as ν.
NUS = [read(f"v+{n}", WAVERING, printed={0: r"\nu"}) for n in "1234"]
VEES = [read(f"v-{n}", WAVERING) for n in "12"]
CLEAN = "$v=1$ $v=2$ $v=3$ $v=4$ $v=5$"


def test_a_decision_raises_the_doubt_of_the_same_ink_and_changes_no_reading(make):
    book = make(*NUS, *VEES, CLEAN)
    before, old = everything(book), members(book)
    assert book.correct(group_at(book, 0), r"\nu+1").also_changed == ()
    book.refresh()
    new = members(book)
    assert [each.tex for each in new[1:]] == [each.tex for each in old[1:]]
    assert [n for n in range(len(old)) if new[n].doubt > old[n].doubt] == [1, 2, 3]
    assert book.confusions() == [("v", r"\nu", 1)]
    while book.can_undo:
        book.undo()
    assert everything(book) == before


def test_a_decision_informs_the_pages_that_are_read_later(make):
    book = make(*NUS[:2], CLEAN)
    book.correct(group_at(book, 0), r"\nu+1")
    book.add_sheet(2, [page(*NUS[2:], seed=1)])
    book.finish_reading(templates=False)
    assert readings(book)[1] == "v+2"
    assert readings(book)[-2:] == [r"\nu+3", r"\nu+4"]


def test_learning_never_changes_a_verified_formula(make):
    book = make(*NUS)
    book.confirm(group_at(book, 3))
    for index in range(3):
        book.correct(group_at(book, index), rf"\nu+{index}")
    assert readings(book)[3] == "v+4"


def test_confirming_a_common_name_does_not_swallow_its_rare_look_alike(make):
    rare = read(r"\nu<0", {0: {r"\nu": 0.7, "v": 0.3}}, printed={0: "v"})
    book = make(rare, *(f"$v+{n}$" for n in range(30)))
    before = members(book)[0]
    assert book.confirm_members([each.id for each in members(book)[1:]]).also_changed == ()
    assert members(book)[0].doubt > before.doubt


@pytest.mark.parametrize(
    ("seen", "meant"), [(r"\ldots", r"\cdots"), (".", r"\ldots"), (r"\int", r"\iint")]
)
def test_a_name_that_only_height_or_neighbours_tell_is_not_learned_from_ink(make, seen, meant):
    book = make(*(read(f"{n}{seen} x", {1: {seen: 0.7, meant: 0.3}}) for n in "ab"))
    before = members(book)[1]
    book.correct(group_at(book, 0), f"a{meant} x")
    assert members(book)[1] == before


def test_a_glyph_that_a_correction_merges_with_another_is_no_confusion(make):
    book = make(read("||x", {1: {"|": 0.7, r"\|": 0.3}}))
    book.correct(group_at(book, 0), r"\|x")
    assert book.confusions() == []


def test_what_was_learned_is_unlearned_by_decisions_to_the_contrary(make):
    book = make(*NUS, read("v+5", WAVERING, printed={0: r"\nu"}), CLEAN)
    before = members(book)[4].doubt
    book.correct(group_at(book, 0), r"\nu+1")
    assert members(book)[4].doubt > before
    for index in (0, 1, 2, 3):
        book.correct(group_at(book, index), f"v+{index + 1}")
    assert members(book)[4].doubt < before


def test_learning_can_be_switched_off(make):
    book = make(*NUS, learning=False)
    before = members(book)[1:]
    book.correct(group_at(book, 0), r"\nu+1")
    assert members(book)[1:] == before


def test_deferred_learning_joins_the_step_that_it_follows(make):
    book = make(*NUS, CLEAN)
    before, doubt, book.defer_learning = everything(book), members(book)[1].doubt, True
    book.correct(group_at(book, 0), r"\nu+1")
    assert members(book)[1].doubt == doubt
    book.learn()
    assert members(book)[1].doubt > doubt
    assert len(book.history()) == 1
    book.undo()
    assert everything(book) == before


def test_an_action_undone_before_learning_teaches_nothing(make):
    book = make(*NUS, CLEAN)
    before, book.defer_learning = everything(book), True
    book.correct(group_at(book, 0), r"\nu+1")
    book.undo()
    book.learn()
    assert (everything(book), book.can_redo) == (before, True)


def test_a_glyph_sheet_holds_one_shape_with_the_odd_one_first(make):
    book = make(*NUS, *VEES, read(r"\nu=0"), learning=False)
    sheet = book.glyph_sheet(member_at(book, 0), 0)
    assert (sheet.name, sheet.glyphs[0]) == ("v", (member_at(book, 6), 0))
    assert {member for member, _ in sheet.glyphs} == {member_at(book, n) for n in (0, 1, 2, 3, 6)}
    assert (book.glyph_sheets()[0], sheet.odd, len(sheet.average)) == (sheet, 1, 256)


def test_a_sort_can_be_named_with_a_word_or_the_book_s_own_command(make):
    book = make(*NUS[:2], "$v^2$", macros=(r"\DeclareMathOperator{\Sp}{Sp}",))
    book.indicate_glyphs(book.glyph_sheet(member_at(book, 0), 0).glyphs, r"\Sp")
    book.indicate_glyphs(book.glyph_sheet(member_at(book, 2), 0).glyphs, r"\text{ст}")
    assert readings(book) == [r"\Sp+1", r"\Sp+2", r"\text{ст}^{2}"]


def test_a_letter_of_a_function_name_is_not_taken_for_the_digit_of_like_ink(make):
    wavering = {0: {r"\mathrm{l}": 0.7, "1": 0.3}}
    book = make(*(read(tex, wavering, printed={0: "1"}) for tex in (r"\mathrm{l}+x", r"\log x")))
    assert book.glyph_sheet(member_at(book, 0), 0).glyphs == ((member_at(book, 0), 0),)


def test_one_indicate_settles_a_sheet_but_for_those_left_out(make):
    book = make(*NUS)
    sheet = book.glyph_sheet(member_at(book, 0), 0)
    book.indicate_glyphs(sheet.glyphs, r"\nu", leave_out=[Glyph(member_at(book, 2), 0)])
    assert readings(book) == [r"\nu+1", r"\nu+2", "v+3", r"\nu+4"]


def test_a_glyph_struck_from_a_sheet_that_it_reads_like_goes_up_the_queue(make):
    book = make(*NUS)
    odd = Glyph(member_at(book, 2), 0)
    book.indicate_glyphs(book.glyph_sheet(*odd).glyphs, "v", leave_out=[odd])
    assert (book.groups()[0].tex, book.groups()[0].doubt) == ("v + 3", 0.9)
    book.indicate_glyphs([odd], "u")
    assert book.member(odd.member).doubt < 0.5


@pytest.fixture
def profile(make, tmp_path):
    first = make(*NUS)
    first.indicate_glyphs(first.glyph_sheet(member_at(first, 0), 0).glyphs, r"\nu")
    first.save_profile(tmp_path / "first.profile")
    return tmp_path / "first.profile"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_profile_serves_the_next_volume(make, profile, encoding):
    indented = json.dumps(json.loads(profile.read_text()), indent=1)
    profile.write_text(indented, encoding=encoding, newline="\r\n")
    book = make(NUS[0], VEES[0], CLEAN)
    book.load_profile(profile)
    assert readings(book)[:2] == [r"\nu+1", "v-1"]
    book.undo()
    assert readings(book)[0] == "v+1"


def test_a_profile_loaded_before_reading_is_applied_and_handed_on(make, profile):
    book = make()
    book.load_profile(profile)
    book.add_sheet(1, [page(NUS[0], CLEAN)])
    book.finish_reading()
    assert readings(book)[0] == r"\nu+1"
    book.save_profile(profile)
    assert json.loads(profile.read_text())["lessons"][0]["times"] == 4


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda text: text[:50], "cut off"),
        (lambda text: "[" * 100_000, "not a Corrigenda profile"),
        (lambda text: text.replace('"version": 1', '"version": 2'), "newer"),
        (lambda text: text.replace('"times": 4', '"times": -4'), "damaged"),
        (lambda text: text.replace('"ink": "', '"ink": "AAAA'), "damaged"),
    ],
)
def test_a_bad_profile_is_refused_with_the_reason(make, profile, spoil, reason):
    profile.write_text(spoil(profile.read_text()))
    with pytest.raises(ProfileError, match=reason):
        make("$x$").load_profile(profile)


def test_a_profile_never_replaces_the_project(make):
    book = make("$x$")
    with pytest.raises(ProfileError, match="the project itself"):
        book.save_profile(book.path)
