import json

import pytest

from editor.proofing import Book, Glyph, ProfileError
from editor.proofing.adaptation import reweighing
from editor.proofing.adaptation.reweighing import Clues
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


@pytest.fixture(autouse=True)
def scores(monkeypatch):
    """Near the fitted ones, which move with the networks. test_released.py uses those."""
    monkeypatch.setattr(reweighing, "SCORES", Clues(0.8, 0.3, -0.6, 2, -1.5, 0.5, 0, 2, 1, -4))


def test_templates_settle_a_smudged_glyph_by_the_clean_ones(make):
    lines = (NUS[0], VEES[0], CLEAN, r"$\nu<1$ $\nu<2$ $\nu<3$ $\nu<4$")
    assert readings(make(*lines))[:2] == ["v+1", "v-1"]
    book = make(*lines, templates=True)
    assert readings(book)[:2] == [r"\nu+1", "v-1"]
    assert members(book)[1].formula.symbols[0].weight > 0.9
    assert not book.can_undo


def test_the_second_pass_does_not_depend_on_order_or_interruption(make):
    pages = [page(NUS[n], CLEAN, rf"$\nu<{n}$ $\nu>{n}$", seed=n) for n in range(4)]
    straight, broken = make(), make()
    for number in (1, 2, 3, 4):
        straight.add_sheet(number, [pages[number - 1]])
    straight.finish_reading()
    for number in (4, 2, 1, 3):
        with Book.open(broken.path) as book:
            book.add_sheet(number, [pages[number - 1]])
            book.finish_reading()
    broken.sync()
    seen = [[(m.formula, m.doubt, m.likely) for m in members(book)] for book in (straight, broken)]
    assert seen[0] == seen[1]


def test_a_decision_mends_the_same_ink_elsewhere_and_is_undone_as_one_step(make):
    book = make(*NUS, *VEES, CLEAN)
    before = everything(book)
    outcome = book.correct(group_at(book, 0), r"\nu+1")
    assert readings(book)[:6] == [r"\nu+1", r"\nu+2", r"\nu+3", r"\nu+4", "v-1", "v-2"]
    assert outcome.also_changed == tuple(member_at(book, index) for index in (1, 2, 3))
    assert [member.verified for member in members(book)].count(True) == 1
    assert book.confusions() == [("v", r"\nu", 1)]
    book.undo()
    assert everything(book) == before


def test_learning_never_changes_a_verified_formula(make):
    book = make(*NUS)
    book.confirm(group_at(book, 3))
    for index in range(3):
        book.correct(group_at(book, index), rf"\nu+{index}")
    assert readings(book)[3] == "v+4"


def test_mending_a_misprint_does_not_spread(make, monkeypatch):
    monkeypatch.undo()
    book = make(*(f"$x+{n}$" for n in range(30)), "$y=1$ $y=2$ $y=3$")
    assert book.correct(group_at(book, 0), "y+0").also_changed == ()


def test_confirming_a_common_name_does_not_swallow_its_rare_look_alike(make):
    rare = read(r"\nu<0", {0: {r"\nu": 0.7, "v": 0.3}}, printed={0: "v"})
    book = make(rare, *(f"$v+{n}$" for n in range(30)))
    before = members(book)[0]
    assert book.confirm_members([each.id for each in members(book)[1:]]).also_changed == ()
    assert members(book)[0].doubt > before.doubt


def test_a_correction_changes_no_glyph_that_is_as_like_the_sure_ones_of_its_reading(make):
    book = make(*VEES, CLEAN * 3)
    before = members(book)[1]
    assert book.correct(group_at(book, 0), r"\nu-1").also_changed == ()
    assert members(book)[1].doubt > before.doubt


@pytest.mark.parametrize(
    ("seen", "meant"), [(r"\ldots", r"\cdots"), (".", r"\ldots"), (r"\int", r"\iint")]
)
def test_a_name_that_only_height_or_neighbours_tell_is_not_learned_from_ink(make, seen, meant):
    book = make(*(read(f"{n}{seen} x", {1: {seen: 0.7, meant: 0.3}}) for n in "ab"))
    assert book.correct(group_at(book, 0), f"a{meant} x").also_changed == ()


def test_a_glyph_that_a_correction_merges_with_another_is_no_confusion(make):
    book = make(read("||x", {1: {"|": 0.7, r"\|": 0.3}}))
    book.correct(group_at(book, 0), r"\|x")
    assert book.confusions() == []


def test_what_was_learned_is_unlearned_by_decisions_to_the_contrary(make):
    book = make(*NUS, read("v+5", WAVERING, printed={0: r"\nu"}), CLEAN)
    book.correct(group_at(book, 0), r"\nu+1")
    assert readings(book)[4] == r"\nu+5"
    for index in (0, 1, 2, 3):
        book.correct(group_at(book, index), f"v+{index + 1}")
    assert readings(book)[4] == "v+5"


def test_a_name_that_was_not_offered_comes_only_after_several_corrections(make):
    book = make(*(read(f"v+{n}", {0: {"v": 0.85}}, printed={0: r"\nu"}) for n in range(6)), CLEAN)
    assert book.correct(group_at(book, 0), r"\nu+0").also_changed == ()
    for n in (1, 2, 3):
        book.correct(group_at(book, n), rf"\nu+{n}")
    assert readings(book)[4:7] == [r"\nu+4", r"\nu+5", "v=1"]


def test_learning_can_be_switched_off(make):
    book = make(*NUS, learning=False)
    assert book.correct(group_at(book, 0), r"\nu+1").also_changed == ()


def test_deferred_learning_joins_the_step_that_it_follows(make):
    book = make(*NUS, CLEAN)
    before, book.defer_learning = everything(book), True
    assert book.correct(group_at(book, 0), r"\nu+1").also_changed == ()
    assert len(book.learn().also_changed) == 3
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
    assert book.glyph_sheets()[0] == sheet


def test_a_letter_of_a_function_name_is_not_taken_for_the_digit_of_like_ink(make):
    wavering = {0: {r"\mathrm{l}": 0.7, "1": 0.3}}
    book = make(*(read(tex, wavering, printed={0: "1"}) for tex in (r"\mathrm{l}+x", r"\log x")))
    assert book.glyph_sheet(member_at(book, 0), 0).glyphs == ((member_at(book, 0), 0),)
    assert book.correct(group_at(book, 0), "1+x").also_changed == ()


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
