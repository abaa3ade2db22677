"""Prose to TeX. Whatever the text holds, it stays text and pdflatex can set it."""

from __future__ import annotations

import re
import string
import unicodedata

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.vocabulary import ALIASES, LOWERED, RAISED

# What both font encodings of the export, T1 and T2A, can set as it is typed.
_PLAIN = frozenset(
    string.ascii_letters
    + string.digits
    + " !'()*+,-./:;<=>?@[]|«»„“”§№°©®£€¶†‡•¡¿½¼¾"
    + "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"
    + "ĀāĂăĆćČčĎďĒēĖėĚěĞğĪīİıŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŤťŪūŮůŰűŸŹźŻżŽž"
    + "".join(name for name, entry in SYMBOLS.items() if entry.kind == Kind.CYRILLIC)
    + "ЂђЃѓЅѕЈјЉљЊњЋћЌќЎўЏџ"
)
_BULLETS = {"◦": r"\textopenbullet{}", "▪": r"\textbullet{}", "∙": r"\textbullet{}"}
_SPELLED = (
    {sign: "\\" + sign for sign in "$%&_#{}"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "`": r"\textasciigrave{}",
        "—": "---",
        "―": "---",
        "–": "--",
        "‒": "--",
        "‐": "-",
        "‑": "-",
        "‘": "`",
        "’": "'",
        "ʼ": "'",
        "′": "'",
        "″": "''",
        "‚": ",",
        "…": r"\ldots{}",
        "\xa0": "~",
    }
    | _BULLETS
)
_ACCENTS = {
    **dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308", "`'^~=u.\"", strict=True)),
    **dict(zip("\u030a\u030b\u030c\u0323\u0327\u0328\u0331", "rHvdckb", strict=True)),
    "\u0326": "textcommabelow",
}
# Pairs that TeX would set as one other sign.
_LIGATURES = frozenset({"--", "<<", ">>", ",,", "``", "!`", "?`"})


def escape(text: str, *, keep_unknown: bool = False) -> str:
    """A sign that pdflatex cannot set becomes its code, unless it is to be kept."""
    text = unicodedata.normalize("NFC", text)
    pieces: list[str] = []
    for index, sign in enumerate(text):
        if sign in _ACCENTS and pieces and pieces[-1] == text[index - 1]:
            pieces[-1] = _accented(pieces[-1], sign)
            continue
        if sign == '"':
            # Babel gives this sign meanings of its own.
            opens = text[index + 1 : index + 2].isalnum() and not text[index - 1 : index].isalnum()
            piece = "``" if opens else "''"
        else:
            piece = _spelled(sign)
            if keep_unknown and (piece.startswith("[U+") or sign in _BULLETS):
                piece = sign
        if piece:
            if pieces and pieces[-1][-1] + piece[0] in _LIGATURES:
                pieces.append("{}")
            pieces.append(piece)
    return "".join(pieces)


def _spelled(sign: str) -> str:
    if sign in _PLAIN:
        return sign
    if sign in _SPELLED:
        return _SPELLED[sign]
    if sign.isspace():
        return " "
    if sign in RAISED:
        return rf"\textsuperscript{{{RAISED[sign]}}}"
    if sign in LOWERED:
        return rf"\textsubscript{{{LOWERED[sign]}}}"
    if (name := ALIASES.get(sign)) in SYMBOLS:
        return r"$\surd$" if name == r"\sqrt" else f"${name}$"
    if unicodedata.category(sign) in ("Cc", "Cf", "Mn"):
        return ""
    if (simpler := unicodedata.normalize("NFKD", sign)) != sign:
        if simpler[0] in _PLAIN and simpler[1:2] in _ACCENTS:
            return _accented(simpler[0], simpler[1])
        return "".join(map(_spelled, simpler))
    return f"[U+{ord(sign):04X}]"


def _accented(letter: str, accent: str) -> str:
    return f"\\{_ACCENTS[accent]}{{{letter}}}" if letter.isalpha() else letter


def comment(text: str) -> str:
    """A comment of one line, in which nothing looks like a command to any tool."""
    shown = "".join(sign if sign.isprintable() else " " for sign in text)
    return "% " + " ".join(re.sub(r"[\\^$]", " ", shown).split())
