import pytest
from PySide6.QtCore import QRectF

from editor.ui.drawing.in_place import in_place
from editor.ui.drawing.marks import rectangle
from editor.ui.drawing.rendering import X_HEIGHT, render
from recognizer.formula.parsing import parse_tex
from recognizer.geometry import Box, union

SCALE = 3


def _printed(tex, loosened=0):
    """The ink of each symbol, as a press that spaces more widely than TeX would print it."""
    boxes = render(parse_tex(tex)).boxes
    glyphs = []
    for place in sorted(boxes):
        sides = [round(SCALE * side) for side in boxes[place].getCoords()]
        shift = round(loosened * boxes[place].left())
        # A root's bar grows with what it spans.
        spanned = (box.left() for box in boxes.values() if boxes[place].contains(box))
        end = sides[2] + round(loosened * max(spanned))
        glyphs.append(Box(sides[0] + shift, sides[1], end, sides[3]))
    return glyphs


def _moving(read, glyphs):
    """The symbols that do not cover their ink."""
    formula = parse_tex(read)
    drawn = in_place(formula, glyphs, union(filter(None, glyphs)), SCALE * X_HEIGHT).boxes

    def stands_still(one: QRectF, other: QRectF):
        return all(abs(a - b) < 4 for a, b in zip(one.getCoords(), other.getCoords(), strict=True))

    pairs = enumerate(zip(formula.reading, glyphs, strict=True))
    return [
        name for at, (name, ink) in pairs if ink and not stands_still(drawn[at], rectangle(ink))
    ]


@pytest.mark.parametrize(
    "tex",
    [
        r"a+b+c+d+e+f=g_{n}^{2}",
        r"\lim_{n\to\infty}\sum_{k=1}^{n}\frac{x}{k}",
        r"\hat{x}+\sqrt{y}",
        r"\begin{pmatrix}a&b\\c&d\end{pmatrix}",
    ],
)
def test_a_right_reading_covers_its_ink_however_it_is_spaced(prepared, tex):
    assert _moving(tex, _printed(tex, loosened=0.3)) == []


@pytest.mark.parametrize(
    ("printed", "read", "moves"),
    [
        ("a+x_{2}", "a+x2", "2"),
        ("a+x2", "a+x^{2}", "2"),
        ("a+x_{n}", "a+x^{n}", "n"),
        ("S", "s", "s"),
        (r"a\cdot b", "a.b", "."),
        (r"\overline{amb}", r"\overline{a}mb", r"\bar"),
    ],
)
def test_a_wrong_script_size_or_extent_is_not_hidden(prepared, printed, read, moves):
    assert _moving(read, _printed(printed)) == [moves]


def test_a_glyph_that_was_read_twice_is_drawn_twice(prepared):
    bar, *rest = _printed(r"\|x")
    twice = bar._replace(left=bar.left - 1)
    assert r"\|" in _moving(r"\|\|x", [twice, bar, *rest])


def test_a_limit_that_was_given_to_its_neighbour_moves_there(prepared):
    first, lower, upper, second, other_lower, other_upper = _printed(r"\int_0^1\quad\int_0^2")
    glyphs = [first, lower, upper, other_upper, second, other_lower]
    assert _moving(r"\int_0^{12}\int_0", glyphs) == ["2"]


def test_a_typed_symbol_stands_between_its_neighbours(prepared):
    first, _, *rest = _printed("a+b=c")
    drawn = in_place(parse_tex("a+b=c"), [first, None, *rest], union([first, *rest]), 35).boxes
    assert first.right < drawn[1].center().x() < rest[0].left


def test_the_scan_shows_the_reading_only_while_space_is_held(user):
    user.open_group("a+b=c")
    view = user.workspace.formulas.views.comparison
    scan = view.grab().toImage()
    with user.holding("Space"):
        assert view.grab().toImage() != scan
    assert view.grab().toImage() == scan
    assert not user.dialog


def test_each_symbol_stands_under_its_glyph_unless_that_is_turned_off(user):
    def drift():
        areas = map(user.workspace.formulas.views.comparison.areas_of, range(8))
        return max(abs(glyph.center().x() - drawn.center().x()) for glyph, drawn in areas)

    user.open_group("g(l,x)=0")
    assert drift() < 1
    user.press("F7")
    assert drift() > 5


def test_the_expression_shows_what_carries_weight_and_the_rest_on_request(user):
    user.open_group("f(v)+2")
    expression = user.workspace.formulas.views.expression
    assert expression.toPlainText() == r"f\((0.6·v|0.4·ν)\)+2"
    user.press("F8")
    assert expression.toPlainText().startswith("(0.999·f)")
