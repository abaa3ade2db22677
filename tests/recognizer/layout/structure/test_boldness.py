import numpy as np
import pytest

from recognizer.geometry import Box, union
from recognizer.layout.structure.boldness import with_bold
from recognizer.layout.structure.measures import TextLine
from recognizer.layout.structure.roles import Role
from recognizer.records import Emphasis, Line, Word


@pytest.mark.parametrize(
    ("text", "stroke", "bold"),
    [("Theorem", 14, True), ("function", 14, False), ("function", 17, True)],
)
def test_a_word_within_a_sentence_must_be_plainly_heavier_to_be_bold(text, stroke, bold):
    grey, words = np.full((120, 1400), 255, np.uint8), []
    for place in range(14):
        words.append(
            Word(text if place == 5 else "words", Box(100 * place, 10, 100 * place + 80, 110))
        )
        grey[10:110, 100 * place + 20 :][:, : stroke if place == 5 else 10] = 0
    line = Line(tuple(words), union(word.box for word in words))
    [[weighed]] = with_bold([[TextLine(line, 60.0, 110.0, 0.0, False, Role.TEXT, 0)]], grey)
    assert [word.text for word in weighed.words if word.emphasis is Emphasis.BOLD] == [text] * bold
