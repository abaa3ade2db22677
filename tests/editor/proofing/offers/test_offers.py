import sqlite3
from contextlib import closing

import pytest

from editor.proofing import Book, ChangedElsewhereError, NotFoundError
from recognizer.geometry import Box
from tests.editor.proofing.books import everything, group_at, members, readings, text
from tests.editor.proofing.typeset import formula, word

Y = r"\mathcal{Y}"
UNKNOWN = (
    formula(r"\zeta+1", {0: Y}),
    formula(r"a-\theta", {2: Y}),
    formula("S^e=2", {0: Y, 1: Y}),
    formula("x_S", {1: Y}),
    word("У,", [Y, "."]),
    r"\zeta+2 \theta",
)


def offered(book, ticked=True):
    return sorted(each.tex.replace(" ", "") for each in book.offers() if each.ticked == ticked)


def test_a_correction_finds_its_ink_however_that_was_read(typeset):
    book = typeset(*UNKNOWN)
    before = readings(book)
    assert book.correct(group_at(book, 0), f"{Y}+1").also_changed == ()
    assert readings(book)[1:] == before[1:]
    assert offered(book) == sorted([f"a-{Y}", f"{Y}=2", f"x_{{{Y}}}", Y])
    book.accept_offers(book.offers())
    assert text(book)[1:] == [
        *(f"$a-{Y}$", f"${Y}=2$", f"$x_{{{Y}}}$", f"${Y}$,", r"$\zeta+2$ $\theta$")
    ]
    assert [each.verified for each in members(book)].count(True) == 1
    assert book.offers() == []


def test_offers_undo_apart_from_their_correction(typeset):
    book = typeset(*UNKNOWN)
    book.indicate(group_at(book, 0), 0, Y)
    corrected, offers = everything(book), book.offers()
    book.accept_offers(offers)
    book.undo()
    assert (everything(book), book.offers()) == (corrected, offers)


def test_ink_that_was_read_as_two_symbols_finds_its_whole_prints(typeset):
    book = typeset(*UNKNOWN[:3])
    book.correct(group_at(book, 2), f"{Y}=2")
    assert offered(book) == sorted([f"a-{Y}", f"{Y}+1"])


def test_a_word_of_several_glyphs_is_found_whole_under_any_tree(typeset):
    printed = {1: "н", 2: ".", 3: "д", 4: "."}
    reads = (r"f^{H.\partial.}", r"g^{\alpha,1_{\cdot}}", r"h^{x.a\cdot}+H")
    book = typeset(*(formula(read, printed) for read in reads))
    book.correct(group_at(book, 0), r"f^{\text{н.д.}}")
    assert offered(book) == [r"g^{\text{н.д.}}", r"h^{\text{н.д.}}+H"]


def test_a_lost_accent_is_offered_only_where_it_is_printed(typeset):
    book = typeset(*(formula(f"c+{n}", above={0: "hat"}) for n in "12"), "c+3 c+4")
    book.correct(group_at(book, 0), r"\hat c+1")
    assert [offer.tex for offer in book.offers()] == [r"\hat{c} + 2"]


def test_a_fragment_s_correction_has_offers_too(typeset):
    book = typeset(*UNKNOWN[:2], formula(r"\zeta+3", {0: Y}))
    book.correct_fragment(book.fragment(r"\zeta+"), f"{Y}+")
    assert offered(book) == [f"a-{Y}"]


def test_a_sort_that_is_always_misread_is_mended_by_one_correction(typeset):
    book = typeset(*(formula(rf"\mathrm{{D}}x={n}") for n in range(6)))
    book.correct(group_at(book, 0), r"\mathbf{D}x=0")
    assert len(offered(book)) == 5


@pytest.mark.parametrize(("read", "meant"), [("x", "y"), ("s", "S"), ("1", r"\mathrm{l}")])
def test_a_misprint_or_a_second_meaning_ticks_nothing_and_doubts_nothing(typeset, read, meant):
    book = typeset(*(f"{read}+{n} {n}-{read}" for n in "abcd"), "y=2 y=3 y=4")
    before = [(each.tex, each.doubt) for each in members(book)[1:]]
    book.correct(group_at(book, 0), f"{meant}+a")
    assert [(each.tex, each.doubt) for each in members(book)[1:]] == before
    assert offered(book) == []


def test_where_one_sort_has_two_meanings_the_word_decides(typeset):
    book = typeset(r"1\mathrm{im}x 1\mathrm{im}y", "1+x 1+y x=1")
    book.correct(group_at(book, 0), r"\lim x")
    assert [offer.tex for offer in book.offers()] == [r"\lim y"]


def test_what_is_struck_is_not_offered_again(typeset):
    book = typeset(*UNKNOWN[:2], formula(r"\delta=3", {0: Y}), formula(r"\delta<4", {0: Y}))
    book.correct(group_at(book, 0), f"{Y}+1")
    book.accept_offers([], [each for each in book.offers() if each.before.startswith("a")])
    book.correct(group_at(book, 2), f"{Y}=3")
    assert [offer.tex for offer in book.offers()] == [f"{Y} < 4"]
    book.undo()
    book.undo()
    assert len(book.offers()) == 3


def test_verified_formulas_get_no_offer_and_a_stale_one_is_refused(typeset):
    book = typeset(*UNKNOWN[:2])
    book.correct(group_at(book, 0), f"{Y}+1")
    offers = book.offers()
    book.confirm(group_at(book, 1))
    assert book.offers() == []
    with pytest.raises(ChangedElsewhereError):
        book.accept_offers(offers)


def test_a_box_finds_its_ink_through_the_book(typeset):
    book = typeset(*UNKNOWN)
    box = book.page(1).blocks[4].box
    offers = book.find_ink(1, box._replace(right=box.left + 32), Y)
    assert (len(offers), book.can_undo) == (5, False)
    with pytest.raises(NotFoundError, match="no ink"):
        book.find_ink(1, Box(900, 10, 950, 40), Y)


def test_tex_finds_what_reads_so_and_the_same_ink(typeset):
    book = typeset(*UNKNOWN[:2], "b+2")
    book.accept_offers(book.find_tex(r"\zeta", Y))
    assert readings(book) == [f"{Y}+1", f"a-{Y}", "b+2"]


@pytest.mark.parametrize("spoil", ["DELETE FROM derived", "UPDATE derived SET data = x'00'"])
def test_a_missing_or_damaged_index_is_made_again(typeset, spoil):
    book = typeset(*UNKNOWN)
    book.correct(group_at(book, 0), f"{Y}+1")
    with closing(sqlite3.connect(book.path)) as database, database:
        database.execute(spoil)
    with Book.open(book.path, read_only=True) as again:
        assert again.offers() == book.offers()


def test_a_stray_print_is_no_model_for_the_usual_ones_at_another_size(typeset):
    book = typeset(formula("x+1", bold=[0]), "x+2 x+3 x+4", "a_x b_x c_x")
    book.correct(group_at(book, 0), r"\kappa+1")
    assert offered(book) == []


def test_an_inserted_symbol_is_not_offered_to_the_formula_that_got_it(typeset):
    book = typeset(*[formula("d_i=1", {1: "touching"})] * 2, *["i+i x_i y_i"] * 3)
    first, second = members(book)[:2]
    book.correct(first.group, "d_{ii}=1", [first.id], verify=False)
    assert [(offer.members, offer.tex) for offer in book.offers()] == [((second.id,), "d_{ii} = 1")]
