import random
from contextlib import closing

import numpy as np
import pytest

from recognizer.formula.printing import to_tex
from recognizer.geometry import Box
from recognizer.handwriting.blocks import Cutting
from recognizer.handwriting.client import Client
from recognizer.handwriting.copying import copy_block
from recognizer.handwriting.replies import read_choice
from recognizer.records import BlockKind, Word
from tests.editor.export.pages import document, needs_tex, page, tex_errors
from tests.recognizer.handwriting.server import DIALECTS, Fail, Say, choice

CUTTING = Cutting(Box(10, 20, 390, 80), np.full((60, 380), 255, np.uint8))


@pytest.fixture
def copy(server):
    def run(reply, *edits):
        server.read = reply if callable(reply) else lambda request: reply
        waiting = list(edits)
        server.edit = lambda request: waiting.pop(0) if waiting else request.text
        with closing(Client(server.service())) as client:
            return copy_block(client, CUTTING, 20, None)

    return run


def items(blocks):
    return [item for block in blocks for line in block.lines for item in line.items]


def shown(blocks):
    def spell(item):
        return (
            item.text if isinstance(item, Word) else f"${to_tex(item.formula)}${item.punctuation}"
        )

    return " / ".join(
        "".join(" " * item.space_before + spell(item) for item in line.items).strip()
        + f" #{line.number}" * bool(line.number)
        for block in blocks
        for line in block.lines
    )


def weights(occurrence):
    return [
        {name: round(weight, 2) for name, weight in symbol.alternatives}
        for symbol in occurrence.formula.symbols
    ]


def review(blocks):
    return "".join(block.review for block in blocks if block.kind == BlockKind.PICTURE)


@pytest.mark.parametrize(
    ("reply", "read"),
    [
        (r"Нехай \( x>0 \), тоді $n$-й член", "Нехай $x > 0$, тоді $n$-й член"),
        ("$$\na=b. \\tag{6}\n$$", "$a = b$. #6"),
        (r"$a=b$ (7)", "$a = b$ #7"),
        (r"\[a=f(1) \quad (2.1)\]", "$a = f(1)$ #2.1"),
        (r"$a=f(1)$", "$a = f(1)$"),
        (r"\begin{align*}a&=b\\&=c\end{align*}", "$a = b$ / $= c$"),
        (r"$\begin{cases}a\\b\end{cases}$", r"$\begin{cases} a \\ b \end{cases}$"),
        (r"A_h y = \frac{a}{h}", r"$A_{h} y = \frac{a}{h}$"),
        (r"\textbf{Теорема.} **Ось** 5\%", "Теорема. Ось 5%"),
        ("Ось $x$ і образ: the image of $f$", "Ось $x$ і образ: the image of $f$"),
        ("<think>hm $y$</think>$x$", "$x$"),
    ],
)
def test_a_sound_reply_needs_no_review(copy, reply, read):
    blocks = copy(reply)
    assert shown(blocks) == read
    assert BlockKind.PICTURE not in [block.kind for block in blocks]


@pytest.mark.parametrize(
    ("reply", "kept", "why"),
    [
        ("```latex\nLet $x$\n```", "Let $x$", "code fence"),
        ("Here is the transcription:\nLet $x$\nI hope this helps!", "Let $x$", "own words"),
        ("I'm sorry, I can't read this.", "", "own words"),
        ("Let $x$ " + "and so on " * 30, "", "repeats itself"),
        (Say("Let $x$ be", finish="length"), "Let $x$ be", "cut off"),
        ("", "", "empty"),
        (Say(None), "", "empty"),
        ("$ $", "", "empty"),
        (r"Let $\frac{a$ be", "Let [?] be", "does not parse"),
        (r"Let $\input{a}$", "Let [?]", "not allowed"),
        (r"Then \input{a} holds", r"Then \input{a} holds", "TeX outside"),
        (" ".join(map(str, range(300))), "", "longer than the picture"),
    ],
)
def test_a_faulty_reply_leaves_the_picture_for_review(copy, reply, kept, why):
    blocks = copy(reply)
    assert shown(blocks) == kept
    assert why in review(blocks)
    assert blocks[-1].box == CUTTING.box


def test_a_faulty_reply_is_asked_for_once_more(copy):
    blocks = copy(lambda request: "$x$" if "unusable" in request.prompt else "```\n$x$\n```")
    assert (shown(blocks), review(blocks)) == ("$x$", "")


def test_a_drawing_is_kept_as_a_picture(copy):
    blocks = copy("синусоїда [figure]")
    assert [block.kind for block in blocks] == [BlockKind.PARAGRAPH, BlockKind.PICTURE]
    assert not review(blocks)


@pytest.mark.parametrize("dialect", ["vllm", "llama.cpp"])
def test_chances_of_tokens_become_weights_of_symbols(server, copy, dialect):
    server.dialect = dialect
    rivals = {"alpha": {"beta": 0.3}, " dx": {" dy": 0.2}, "2": {"z": 0.1, "?!": 0.2}}
    _, formula = items(copy(Say(r"її $\alpha^{2} dx$", rivals)))
    assert weights(formula) == [
        {r"\alpha": 0.7, r"\beta": 0.3},
        {"2": 0.7, "z": 0.1},
        {"d": 1.0},
        {"x": 0.8, "y": 0.2},
    ]
    assert {symbol.box for symbol in formula.formula.symbols} == {CUTTING.box}


def test_another_spelling_is_no_doubt_and_another_shape_is(copy):
    (spelled,) = items(copy(Say("$x^{2}+1$", {"^{": {"^": 0.4}, "+": {" +": 0.4}})))
    assert min(symbol.weight for symbol in spelled.formula.symbols) > 0.99
    assert spelled.structure_doubt < 0.01
    (shaped,) = items(copy(Say("$x^{2}+1$", {"^{": {"_{": 0.4}})))
    assert shaped.structure_doubt == pytest.approx(0.4, abs=0.01)


def test_words_are_weighed_too(copy):
    _, word = items(copy(Say("the sum", {" sum": {" sun": 0.3}})))
    assert (word.alternatives[0].name, round(word.doubt, 2)) == ("sun", 0.3)


def test_without_chances_doubt_is_high_and_nothing_is_invented(server, copy):
    server.dialect = "ollama"
    word, formula = items(copy("Let $a+b$"))
    assert weights(formula) == [{"a": 0.5}, {"+": 0.5}, {"b": 0.5}]
    assert (word.doubt, formula.structure_doubt) == (0.5, 1)


@pytest.mark.parametrize(
    "logprobs", [7, {"content": [{}]}, {"content": [{"token": "x", "logprob": 0.0}]}]
)
def test_chances_that_say_nothing_count_as_none(logprobs):
    assert read_choice({"message": {"content": "x"}, "logprobs": logprobs}).tokens == ()


def test_editing_mends_spelling_and_punctuation(copy):
    blocks = copy("Нехай функцiя $f$ неперевна", "Нехай функцiя $f$, неперервна.")
    assert shown(blocks) == "Нехай функцiя $f$, неперервна."
    assert items(blocks)[-1].alternatives[0].name == "неперевна"
    assert not review(blocks)


@pytest.mark.parametrize(
    "edited", ["ряд сходится при 25", "ряд не несходится при 25", "ряд не сходится при 26"]
)
def test_editing_changes_no_sense_in_prose(copy, edited):
    blocks = copy("ряд не сходится при 25", edited)
    assert shown(blocks) == "ряд не сходится при 25"
    assert max(word.doubt for word in items(blocks)) >= 0.3


@pytest.mark.parametrize("edits", [["so $a-b=0$"], ["so $a+b=0$", "so $a-b=0$"]])
def test_a_changed_symbol_becomes_an_alternative(copy, edits):
    blocks = copy("so $a+b=0$", *edits)
    formula = items(blocks)[1]
    assert shown(blocks) == "so $a + b = 0$"
    assert weights(formula)[:3] == [{"a": 1.0}, {"+": 0.7, "-": 0.6}, {"b": 1.0}]
    assert formula.disagreement == 1


@pytest.mark.parametrize(
    ("edited", "why"),
    [
        ("$a$ and", "drop the formula x^{2}"),
        ("$a$ and $c$, $x^2$", "add the formula c"),
        ("$a$ and $x_2$", "change x^{2} to x_{2}"),
        ("$a$ and $x^2+1$", "change x^{2} to x^{2} + 1"),
    ],
)
def test_no_other_change_of_the_mathematics_is_silent(copy, edited, why):
    blocks = copy("$a$ and $x^2$", edited)
    assert shown(blocks) == "$a$ and $x^{2}$"
    assert why in review(blocks)


@pytest.mark.parametrize(
    ("edited", "read"),
    [(r"so $\frac{a}{b}$", r"so $\frac{a}{b}$"), (r"so $\frac{a}{c}$", "so [?]")],
)
def test_editing_may_mend_braces_but_no_symbol_with_them(copy, edited, read):
    blocks = copy(r"so $\frac{a}{b$", edited)
    assert shown(blocks) == read
    assert review(blocks)


@pytest.mark.parametrize("edited", ["", "so " * 200, Say("so", finish="length"), Fail(400)])
def test_an_unusable_edit_changes_nothing(copy, edited):
    assert copy("so $x$", edited, edited) == copy("so $x$")


class Babbler:
    def __init__(self, service):
        self.service, self.chance = service, random.Random(7)

    def edit(self, prompt, text):
        signs = [*"$$$${}^_&%#\n .,x1я\0ї", "$x$", "$a^2$", " слово ", "```", "\\\\", "\\"]
        signs += [r"\[", r"\]", r"\frac", r"\tag{1}", r"\begin{align}", r"\end{align}", "(1)"]
        text = "".join(self.chance.choices(signs, k=self.chance.randint(0, 12)))
        rivals = {sign: {self.chance.choice(signs): 0.2} for sign in signs}
        return read_choice(choice(Say(text, rivals), self.chance.choice(DIALECTS)))

    def read(self, prompt, picture, longest):
        return self.edit(prompt, "")


@needs_tex
def test_whatever_a_model_says_the_export_compiles(server, tmp_path):
    model = Babbler(server.service())
    blocks = [block for _ in range(400) for block in copy_block(model, CUTTING, 20, None)]
    made = document(page(*blocks))
    assert made.formulas > 80
    (tmp_path / "figures").mkdir()
    for picture in made.pictures:
        (tmp_path / picture.name).write_bytes(page().image)
    assert tex_errors(made.text, tmp_path) == []
