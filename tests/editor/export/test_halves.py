from dataclasses import replace

import pytest

from editor.export import line_breaks
from editor.proofing import Book
from tests.editor.export.pages import block, body, display, document, line, page


def text(*lines):
    return body(page(block(*lines))).removeprefix("% page 1\n")


@pytest.mark.parametrize(
    ("lines", "whole"),
    [
        (("so $f(t)=$", r"$=e^{-t}$, and"), "so $f(t) = e^{-t}$,\nand"),
        ((r"$0\le$", r"$\le z$"), r"$0 \le z$"),
        (("$a-$", "$-b$"), "$a - b$"),
        (("$a=$", "$=-b$"), "$a = -b$"),
        (("$a=$", "$b$"), "$a = b$"),
        (("$a$", "$<b$"), "$a < b$"),
        (("$a+$", "$-b$"), "$a + -b$"),
        ((r"$x_1,\ldots$,", r"$\ldots,x_n$."), r"$x_{1}, \ldots, x_{n}$."),
        ((r"$a+\ldots$", r"$\ldots+z$"), r"$a + \ldots + z$"),
        (("$i=0$, 1,...", r"$\ldots,n$"), "$i = 0$, 1,\n$\\ldots, n$"),
        (("$f(x$,", "$y)$"), "$f(x, y)$"),
        (("$a=$", "$=b+$", "$+c$"), "$a = b + c$"),
        (("$a$ =", "$=b$"), "$a = b$"),
        (("$x>0$,", "$y>0$"), "$x > 0$,\n$y > 0$"),
        (("$x>0$,", "$-y$"), "$x > 0$,\n$-y$"),
        (("$x$ —", "$n$-th"), "$x$ ---\n$n$-th"),
        (("$x=$.", "$=y$"), "$x =$.\n$= y$"),
    ],
)
def test_halves_are_joined_with_the_sign_once(lines, whole):
    assert text(*lines) == whole


def test_a_formula_is_joined_over_a_page_and_both_halves_stay_unverified():
    made = document(
        page(block("so $a=$")), page(block("$=b$ holds", continues=True)), verified=False
    )
    assert "so $a = b$ % unverified: 1, 2 of 2\n% page 2\nholds\n" in made.text


def test_the_lines_of_a_display_keep_their_signs():
    assert "a = \\\\\n  = b" in body(page(display("$a=$", "$=b$")))


@pytest.mark.parametrize(
    ("second", "joins", "whole"), [("$=b$", False, "$a =$\n$= b$"), ("$b$", True, "$ab$")]
)
def test_the_user_has_the_last_word(second, joins, whole):
    printed = line(second)
    decided = replace(printed, items=(replace(printed.items[0], joins=joins),))
    assert text("$a$" if joins else "$a=$", decided) == whole


def test_the_window_is_told_of_both_halves(tmp_path):
    with Book.create(tmp_path / "book.corr") as book:
        book.add_sheet(1, [page(block("Let $a=$"))])
        book.add_sheet(2, [page(block("$=b$ hold.", continues=True))])
        book.finish_reading()
        (found,) = line_breaks(book, 1)
        assert (found.first_page, found.second_page, found.joined) == (1, 2, True)
        assert (found.tex, line_breaks(book, 2)) == ("a = b", [found])
        book.set_joins(found.second, False)
        assert not line_breaks(book, 2)[0].joined
