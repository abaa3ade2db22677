"""The words by which English, Russian and Ukrainian books name their parts, in any case form."""

from __future__ import annotations

import re
from collections.abc import Mapping

STATEMENTS = {
    "theorem": r"theorems?|thms?\.|теорем\w{0,3}",
    "lemma": r"lemmas?|лемм\w{0,3}|лем(?:[аиіу]|ою|ах|ами)",
    "corollary": r"corollary|corollaries|следстви\w{1,3}|наслід(?:ок|к\w{1,3})",
    "proposition": r"propositions?|предложени\w{1,3}|пропозиці\w{1,3}",
    "claim": r"claims?|assertions?|statements?|утверждени\w{1,3}|тверджен\w{1,4}",
    "property": r"property|properties|свойств\w{0,3}|властив(?:ість|ост\w{1,3})",
    "definition": r"definitions?|определени\w{1,3}|(?:о|ви)значен(?:ь|н\w{1,3})",
    "axiom": r"axioms?|акс[иі]ом\w{0,3}",
    "assumption": r"assumptions?|предположени\w{1,3}|припущен\w{1,4}",
    "conjecture": r"conjectures?|г[иі]потез\w{0,3}",
    "algorithm": r"algorithms?|алгоритм\w{0,3}",
    "remark": r"remarks?|(?:за|при)мечани\w{1,3}|зауважен\w{1,4}",
    "example": r"examples?|пример(?:|[аеуы]|о[вм]|а[мх]|ами)|приклад(?:|[аиіу]|ів|ом|а[мх]|ами)",
    "problem": r"problems?|задач\w{0,3}",
    "exercise": r"exercises?|упражнени\w{1,3}|вправ(?:|[аиіу]|ою|ах)",
}
# From the largest to the smallest. A "clause" is a numbered part of a section.
DIVISIONS = {
    "part": r"parts?|ч\.|част(?:ь|и|ью|ей|ях)|частин\w{0,2}",
    "chapter": r"chapters?|chaps?\.|ch\.|гл\.|глав(?:|[аеуыиі]|ой|ою|ах|ами)|розділ\w{0,3}|розд\."
    r"|lectures?|лекц[иі]\w{1,3}",
    "appendix": r"appendix|appendices|приложени\w{1,3}|дополнени\w{1,3}|додат(?:ок|к\w{1,3})",
    "section": r"§§?|(?:sub)?sections?|sects?\.|sec\.|параграф\w{0,3}"
    r"|(?:под)?раздел(?:|[аеуы]|ах|о[вм])|разд\.|підрозділ\w{0,3}",
    "clause": r"пп?\.|(?:под)?пункт\w{0,3}|n°",
}
FLOATS = {
    "figure": r"figures?|figs?\.?|рис\.?|рисун(?:ок|к\w{1,3})"
    r"|фиг\.?|черт\.|мал\.|малюн(?:ок|к\w{1,3})",
    "table": r"tables?|табл\.|таблиц\w{0,3}",
}
PAGE = r"pages?|pp?\.|стр\.|с\.|стор\.|страниц\w{0,3}|сторін(?:ок|[кц]\w{1,3})"
PROOF = r"proof|solution|доказательство|решение|доведення|розв['’ʼ]яз(?:ання|ок)"
# Headings that open a list of entries.
LISTS = {
    "contents": r"(?:table of )?contents|содержание|оглавление|зміст",
    "reference": r"references|bibliography|(?:\w+ ){0,2}л[иі]тератур[аыи]|б[иі]бл[иі]ограф[иі]я",
    "index": r"(?:\w+ )?(?:index|указатель|покажчик)",
}
ORDINAL = (
    r"first|second|third|fourth|fifth|one|two|three|four|five|six|seven|eight|nine|ten"
    r"|(?:перв|втор|трет|четв[её]рт|пят|шест|седьм|восьм|девят|десят|\w+дцат|перш|друг)\w{1,3}"
)

# 7, 4.2.138, C.18, 3a, 9′. A comma is a worn full stop only where no space follows it.
NUMBER = r"(?:(?:[A-ZА-Я]|[IVX]{2,4})\.)?\d{1,4}(?:\.\d{1,3}){0,3}(?:[a-zа-е](?!\w))?['′’*]{0,3}"
# The Cyrillic letters are look-alikes.
ROMAN = r"(?-i:[IVXLХІ]{1,7})(?!\w)"


def any_of(*tables: Mapping[str, str]) -> str:
    """A pattern for one whole word of these tables."""
    words = "|".join(pattern for table in tables for pattern in table.values())
    return rf"(?<![^\W\d])(?i:{words})(?:(?<=[.§°])|(?![^\W\d]))"


def meaning(word: str, *tables: Mapping[str, str]) -> str:
    names = (name for t in tables for name in t if re.fullmatch(t[name], word, re.IGNORECASE))
    return next(names, "")
