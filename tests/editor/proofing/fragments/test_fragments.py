import pytest

from editor.proofing import ChangedElsewhereError, NotFoundError
from tests.editor.proofing.books import group_at, member_at, members, read, readings

LINES = (r"$\varphi_i(x)=0$", r"$\frac{1}{\varphi_i(x)}$", r"$2\varphi_i(x)^2+\varphi_i(x)$", "$y$")


def test_the_longest_common_run_is_listed_once(make):
    book = make(*LINES)
    [fragment] = book.fragments()
    assert (fragment.tex, len(fragment.runs)) == (r"\varphi_{i}(x)", 4)
    assert book.fragments(member=member_at(book, 3)) == []


def test_doubtful_fragments_come_first(make):
    unsure = [read(f"v_1={n}", {0: {"v": 0.6, r"\nu": 0.4}}) for n in "23"]
    book = make("$f(x)=1$ $f(x)<2$ $f(x)>3$", *unsure)
    assert [fragment.tex for fragment in book.fragments()] == ["v_{1}", "f(x)"]


def test_a_fragment_is_mended_inside_every_formula(make):
    book = make(*LINES)
    outcome = book.correct_fragment(book.fragment(r"\varphi_i(x)"), r"\psi^{(j)}(t)")
    new = r"\psi^{(j)}(t)"
    assert readings(book) == [f"{new}=0", rf"\frac{{1}}{{{new}}}", f"2{new}^{{2}}+{new}", "y"]
    assert len(outcome.changed) == 3
    assert not any(member.verified for member in members(book))


def test_scripts_that_meet_on_one_base_run_together(make):
    book = make("$ab^2$ $ab+1$")
    book.correct_fragment(book.fragment("ab"), "a^b")
    assert readings(book) == ["a^{b2}", "a^{b}+1"]


def test_runs_left_out_and_verified_formulas_stay(make):
    unsure = [read(f"f(v)={n}", {2: {"v": 0.6, r"\nu": 0.4}}) for n in "1123"]
    book = make(*unsure)
    book.confirm(group_at(book, 3))
    fragment = book.fragment("f(v)")
    spared = [run for run in fragment.runs if run.member == member_at(book, 1)]
    book.indicate_fragment(fragment, 2, r"\nu", spared)
    book.refresh()
    assert readings(book) == [r"f(\nu)=1", "f(v)=1", r"f(\nu)=2", "f(v)=3"]


def test_confirming_a_fragment_settles_its_symbols_alone(make):
    book = make("$f(x)=1$ $f(x)=2$", learning=False)
    book.confirm_fragment(book.fragment("f(x)"))
    assert [each.weight for each in members(book)[0].formula.symbols] == [1] * 4 + [0.99] * 2


@pytest.mark.parametrize("tex", ["x+1", r"\mathrm{in}y"])
def test_a_run_never_cuts_a_number_or_a_name(make, tex):
    with pytest.raises(NotFoundError):
        make(r"$x+12$ $\sin y$").fragment(tex)


def test_a_fragment_that_has_changed_is_refused(make):
    book = make("$f(x)=1$ $f(x)=2$")
    fragment = book.fragment("f(x)")
    book.indicate(group_at(book, 0), 0, "g")
    with pytest.raises(ChangedElsewhereError):
        book.correct_fragment(fragment, "h(x)")


@pytest.mark.parametrize(
    ("wrong", "right", "other", "offered"),
    [
        ("f(x)+1", "f'(x)+1", "f(y)=2", "f'(y)=2"),
        ("a2+b", "a^2+b", r"\sqrt{a2}", r"\sqrt{a^{2}}"),
        ("x_l=0", "x_1=0", "y+x_l^2", "y+x_{1}^{2}"),
        (r"\frac{ax.+b}{c+d}", r"\frac{ax+b}{c+d}", "1-x.+y", "1-x+y"),
        ("1imx", r"\lim x", "y=1imz", r"y=\limz"),
    ],
)
def test_the_edit_of_a_correction_is_offered_to_similar_groups(make, wrong, right, other, offered):
    book = make(f"${wrong}$ ${other}$ $k+3$", learning=False)
    book.correct(group_at(book, 0), right)
    [offer] = book.offers()
    assert readings(book)[1] != offered
    book.accept_offers([offer])
    assert readings(book)[1] == offered
    assert not members(book)[1].verified
    with pytest.raises(ChangedElsewhereError):
        book.accept_offers([offer._replace(group=group_at(book, 1))])


@pytest.mark.parametrize("rest", [r"R^i{}_{jk}", r"y={}_2F_1"])
def test_a_correction_leaves_detached_scripts_detached(make, rest):
    book = make(f"$a2+{rest}$")
    before = readings(book)[0]
    book.correct_fragment(book.fragment("a2"), "a^2")
    assert readings(book) == [before.replace("a2", "a^{2}")]
