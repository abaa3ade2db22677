from editor.proofing import Book
from tests.editor.proofing.books import members, readings
from tests.editor.proofing.typeset import formula, page

NUS = r"\nu<1 \nu<2 \nu<3 \nu<4 \nu<5 \nu<6"
SMUDGED = {0: {"v": 0.7, r"\nu": 0.3}}


def test_a_stray_reading_is_outvoted_by_its_cluster(typeset):
    lines = (formula("v+1", {0: r"\nu"}, SMUDGED), formula("v+2", {}, SMUDGED), NUS, "v=1 v=2 v=3")
    assert readings(typeset(*lines))[:2] == ["v+1", "v+2"]
    book = typeset(*lines, templates=True)
    assert readings(book)[:2] == [r"\nu+1", "v+2"]
    assert members(book)[1].formula.symbols[0].weight > 0.7
    assert not book.can_undo


def test_one_sort_keeps_two_meanings_that_only_context_tells(typeset):
    lim = formula(r"\lim x", {0: "1"}, {0: {r"\mathrm{l}": 0.6, "1": 0.4}})
    assert readings(typeset(lim, "1+x " * 8, templates=True))[0] == r"\limx"


def test_bold_is_judged_between_clusters(typeset):
    heavy = [formula(rf"\mathrm{{P}}+{n}", bold=[0]) for n in range(6)]
    light = [formula(rf"\mathbf{{M}}+{n}") for n in range(3)]
    found = readings(typeset(*heavy, *light, *["a+b c+d e+f g+h k+m n+q"] * 3, templates=True))
    assert [tex[:10] for tex in found[:9]] == [r"\mathbf{P}"] * 6 + [r"\mathrm{M}"] * 3


def test_a_clogged_script_is_not_bold_unless_its_letter_is_bold_in_the_text(typeset):
    clogged = [formula(rf"{base}_{{\boldsymbol{{s}}}}", bold=[1]) for base in "abcdef"]
    assert readings(typeset(*clogged, templates=True))[0] == "a_{s}"
    vectors = [formula(rf"\boldsymbol{{s}}+{n}", bold=[0]) for n in range(6)]
    assert readings(typeset(*clogged, *vectors, templates=True))[0] == r"a_{\boldsymbol{s}}"


def test_a_sort_that_is_read_in_many_ways_is_doubtful_in_every_print(typeset):
    lines = [formula(f"{name}+1", {0: "unknown"}) for name in "abcde"]
    before, after = (members(typeset(*lines, templates=each)) for each in (False, True))
    assert [each.tex for each in after] == [each.tex for each in before]
    assert all(new.doubt > 2 * old.doubt for old, new in zip(before, after, strict=True))


def test_a_rare_letter_that_looks_like_a_common_one_is_doubtful(typeset):
    lines = (formula(r"\kappa+1", {0: "k"}), formula(r"\xi+1"), *["k+1 " * 6] * 2)
    like, unlike = members(typeset(*lines, templates=True))[:2]
    assert like.doubt > 2 * unlike.doubt


def test_the_pass_does_not_depend_on_order_or_interruption(make):
    pages = [page(formula(f"v+{n}", {0: r"\nu"}, SMUDGED), NUS, seed=n) for n in range(4)]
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


def test_the_type_case_begins_with_a_heavy_sort_that_is_surely_read_as_regular(typeset):
    heavy = [formula(rf"\mathrm{{D}}+{n}", bold=[0]) for n in range(6)]
    book = typeset(*["a+b c+d e+f g+h k+m n+q"] * 3, *heavy)
    assert book.glyph_sheets()[0].name == r"\mathrm{D}"
