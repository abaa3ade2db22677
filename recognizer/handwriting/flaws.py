"""What a reply holds besides the copy that was asked for."""

from __future__ import annotations

import re

from recognizer.handwriting.replies import Reply

_THINKING = re.compile(r"<think>.*?(?:</think>|\Z)", re.S)
_FENCED = re.compile(r"```(?:[a-z]*[ \t]*\r?\n)?(.*?)(?:```|\Z)", re.S)
_FRAME = re.compile(r"\A.*\\begin\{document\}|\\end\{document\}.*", re.S)
_ABOUT = (
    r"(?:latex|transcri|(?:this|the) (?:image|picture|photo)|handwrit"
    r"|на (?:этом |цьому )?(?:изображении|картинке|фото|зображенні)|рукописн|транскри)"
)
_CHATTER = re.compile(
    rf"""^[ \t*]*+(?:(?:sure|certainly|of\ course|okay|конечно|звичайно|звісно)!
    | (?:i'm|i\ am)\ (?:sorry|unable|not\ able) | i\ (?:cannot|can't|hope) | sorry, | as\ an\ ai
    | let\ me\ know | (?:извините|вибачте), | я\ не\ мо[гж]у
    | (?:here\ is|here's|вот|ось)\ [^\n$]*(?:text|formula|copy|текст)[^\n$]*:
    | [^\n$]*{_ABOUT.replace(" ", "[ ]")}).*""",
    re.I | re.M | re.X,
)
# A row of zeros repeats itself too, but not for so many characters.
_LOOP = re.compile(r"(?=(\S.{0,199}?)\1{3})\1+", re.S)
_LOOP_LENGTH = 100


def blank(text: str, start: int, end: int) -> str:
    """Every other character keeps its place, and so its token."""
    return text[:start] + " " * (end - start) + text[end:]


def screen(reply: Reply, most: float) -> tuple[str, str]:
    """The reply's text with all else blanked out, and its first flaw, if any.

    `most` is the characters that its picture could hold.
    """
    text, flaws = reply.text, []
    for match in _THINKING.finditer(text):
        text = blank(text, *match.span())
    if _loops(text):
        return "", "the reply repeats itself"
    if reply.cut_off:
        flaws.append("the reply was cut off")
    if fenced := _FENCED.search(text):
        text = blank(blank(text, 0, fenced.start(1)), fenced.end(1), len(text))
        flaws.append("the reply came in a code fence")
    for pattern in (_FRAME, _CHATTER):
        for match in pattern.finditer(text):
            # "The formula is: $x$" still holds a copy.
            said = re.match(r"[^$\\\n]*:", match[0]) if pattern is _CHATTER else None
            text = blank(text, match.start(), match.start() + len((said or match)[0]))
            flaws.append("the reply holds the model's own words")
    if not text.strip():
        flaws.append("the reply is empty")
    if len(" ".join(text.split())) > most:
        return "", "the reply is longer than the picture could hold"
    return text, next(iter(flaws), "")


def _loops(text: str) -> bool:
    text = " ".join(text.split()) + " "
    return any(len(match[0]) >= _LOOP_LENGTH for match in _LOOP.finditer(text))
