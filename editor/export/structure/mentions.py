"""Numbers in the text that speak of an equation, a statement, a division, a book or a page."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from editor.export.structure import vocabulary as words
from editor.export.structure.findings import Finding, Trouble
from editor.export.structure.series import Target
from editor.export.structure.spelled import OBJECT, Spelled
from editor.export.structure.targets import Targets
from editor.export.structure.vocabulary import NUMBER, ORDINAL, ROMAN, any_of, meaning
from editor.export.text.passages import Lines, Link, Mention, Passage
from recognizer.records import BlockKind

_TABLES = (words.DIVISIONS, words.STATEMENTS, words.FLOATS, {"page": words.PAGE})
_RANKS = {"part": 0, "chapter": 1, "appendix": 1, "section": 2, "clause": 3}
_LOWEST = 4
_AND = r"(?:and|or|и|или|і|й|та|або)"
_ONE = rf"(?:{NUMBER}(?!\w)|{ROMAN})"
_MENTION = re.compile(
    rf"(?P<word>(?<![^\W\d])[^\W\d]++[.°]?|§§?)\s*(?P<numbers>(?:{_ONE}|(?<=\s)[A-HА-Д](?![\w.]))"
    rf"(?:(?:\s*[,–—-]\s*|,?\s+{_AND}\s+){_ONE})*)"
    rf"|(?<![\w{OBJECT}])\((?P<equation>{NUMBER}|[^\W\d]['′’]?|[IVX]{{2,4}}|\*{{1,3}})\)"
    r"|\[(?P<cited>\w{1,12}(?:\s*[,;–—-]\s*\d{1,4})*)(?=\]|[,;]\s)"
)
_EACH = re.compile(_ONE)
# Between mentions that make one address, as in "Theorem 2 of § 3" or "гл. I, § 4 и § 5".
_JOINT = re.compile(rf"[\s,]*(?:(?P<and>{_AND}|[–—-])|of|in|from|из|в|у|з|із)?\s*")
# Before or after an address in another book: "[12], Theorem 3", "Lemma 2 in Samko et al. [7]".
_AFTER_WORK = re.compile(
    r"(?:\[\d[^\]]{0,70}|(?:\d\]|»|\b(?:1[89]|20)\d\d\)?|\b(?i:т|vol)\. ?\w{1,4}),?\s*[(\[]?"
    r"(?:(?i:formulas?|equations?|eqs?\.|формул\w*)\s*)?)$"
)
_BEFORE_WORK = re.compile(
    r"\)?,?\s+(?:(?:of|in|from|из|в|у|з)\s+(?:the\s+)?|(?=книг|работ|стать|монограф))"
    r"(?:(?:book|paper|by|et al\.|and|и|книг\w+|работ\w+|стать\w+|монограф\w+"
    r"|[A-ZА-Я][\w.-]*,?)\s+){0,6}"
    r"\(?\[\d"
)
# A division that is named by no number: "of the previous section", "второй части".
_ELSEWHERE = re.compile(
    r"(?i)\s+(?:(?:of|in|из|в)\s+)?(?:the\s+)?"
    rf"(?:введени|introduction|(?:previous|preceding|last|next|(?:предыдущ|следующ|попередн|наступн)\w+"
    rf"|{ORDINAL})\s+{any_of(words.DIVISIONS)})"
)
# Of a proof, an equation or a number.
_OTHER_PART = re.compile(
    r"(?:parts?|(?:прав|л[еі]в|об[еи]|веществ|действ|дійсн|мним|уявн|ц[еі]л|дроб)\w* част\w+)$"
)
_ENDLESS = re.compile(r",\s*(?:\.\s*\.|…)")
_INDEXED = re.compile(r"(?<=[\s,–—-])\d{1,4}(?![\w)]|\.\w|-[^\W\d])")


@dataclass(slots=True, eq=False)
class _Atom:
    """One word with its numbers, or one bracket."""

    family: str
    span: tuple[int, int]
    numbers: list[re.Match[str]]
    # Whether "and" parts it from the atom before.
    coordinated: bool = False
    target: Target | None = None

    @property
    def rank(self) -> int:
        return _RANKS.get(self.family, _LOWEST)


class Linker:
    """Puts a `Mention` in the place of each number that has a target, and lists the others.

    `pages` gives the page of the project for each printed page number.
    """

    def __init__(self, targets: Targets, pages: Mapping[int, int]) -> None:
        self._targets, self._pages = targets, pages
        self.findings: list[Finding] = []
        self.page_labels: dict[int, str] = {}

    def link(self, passage: Passage, lines: Lines, position: int) -> None:
        self._passage, self._spelled = passage, Spelled(lines)
        self._links: list[tuple[int, int, Link, tuple[str, ...]]] = []
        text = self._spelled.text
        if passage.kind == BlockKind.INDEX:
            for found in _INDEXED.finditer(text):
                self._link_page(found, found.span())
            self._join_page_ranges()
        else:
            for chain in _chains(text):
                self._link_chain(chain, position)
        links = sorted(self._links, reverse=True)
        boxes = [self._spelled.box(start, stop) for start, stop, _, _ in links]
        for (start, stop, link, labels), box in zip(links, boxes, strict=True):
            self._spelled.cut(start, stop, Mention(text[start:stop], link, labels, box))

    def _link_chain(self, chain: list[_Atom], position: int) -> None:
        text, (start, _), (_, stop) = self._spelled.text, chain[0].span, chain[-1].span
        if chain[0].family == "reference":
            self._link_citation(chain[0], position)
            return
        if _AFTER_WORK.search(text[max(start - 80, 0) : start]) or _BEFORE_WORK.match(text, stop):
            return
        elsewhere = _ELSEWHERE.match(text, stop)
        for atom in sorted(chain, key=lambda atom: atom.rank):
            above = _qualifier(chain, atom)
            within = above.target if above else None
            seen_from = None if above or elsewhere else position
            for number in atom.numbers:
                shown = (atom.span[0], number.end()) if number is atom.numbers[0] else number.span()
                if atom.family == "page":
                    self._link_page(number, shown)
                elif self._targets.is_plausible(atom.family, number[0]):
                    found = self._targets.find(atom.family, number[0], seen_from, within)
                    if above and not within:
                        found = Trouble.AMBIGUOUS
                    self._link_number(atom, number, shown, found)

    def _link_number(
        self, atom: _Atom, number: re.Match[str], shown: tuple[int, int], found: Target | Trouble
    ) -> None:
        if isinstance(found, Trouble):
            # A letter in brackets is more often the label of an item.
            if any(map(str.isdigit, number[0])) or atom.rank < _LOWEST:
                self._report(found, atom.span if atom.family == "equation" else shown)
        elif atom.family == "equation":
            self._links.append((*atom.span, Link.EQUATION, (found.label,)))
        else:
            atom.target = found
            self._links.append((*number.span(), Link.NUMBER, (found.label,)))

    def _link_citation(self, atom: _Atom, position: int) -> None:
        # No list of books starts from 0, and many intervals do.
        if not self._targets.is_plausible("reference", "") or atom.numbers[0][0] == "0":
            return
        found = [(n, self._targets.find("reference", n[0], position)) for n in atom.numbers]
        labels = tuple(target.label for _, target in found if isinstance(target, Target))
        start, stop = atom.span
        whole = re.fullmatch(r"\[[\w, ]+\]", self._spelled.text[start : stop + 1])
        if whole and len(labels) == len(found):
            self._links.append((start, stop + 1, Link.CITATION, labels))
            return
        for number, target in found:
            if isinstance(target, Target):
                self._links.append((*number.span(), Link.CITED_NUMBER, (target.label,)))
            elif number[0].isdecimal():
                self._report(target, (start, stop + 1) if whole else number.span())

    def _link_page(self, number: re.Match[str], shown: tuple[int, int]) -> None:
        if self._pages and number[0].isdecimal():
            if page := self._pages.get(int(number[0])):
                self.page_labels[page] = label = f"page:{int(number[0])}"
                self._links.append((*number.span(), Link.PAGE, (label,)))
            else:
                self._report(Trouble.NO_TARGET, shown)

    def _join_page_ranges(self) -> None:
        """Both ends may now lie on one page, so a range is one mention."""
        for place in reversed(range(len(self._links) - 1)):
            (start, end, _, first), (next_start, stop, _, last) = self._links[place : place + 2]
            if len(last) == 1 and self._spelled.text[end:next_start].strip() in ("–", "—", "-"):
                self._links[place : place + 2] = [(start, stop, Link.PAGE, first + last)]

    def _report(self, trouble: Trouble, span: tuple[int, int]) -> None:
        text, box = self._spelled.text[slice(*span)], self._spelled.box(*span)
        self.findings.append(
            Finding(trouble, text, "", self._passage.page, self._passage.index, box)
        )


def _chains(text: str) -> Iterator[list[_Atom]]:
    chain: list[_Atom] = []
    start = 0
    while found := _MENTION.search(text, start):
        if found["word"] and not _is_mention(text, found):
            start = found.end("word")
            continue
        atom, start = _atom(text, found), found.end()
        joint = chain and _JOINT.fullmatch(text, chain[-1].span[1], found.start())
        if joint and "reference" not in (atom.family, chain[-1].family):
            atom.coordinated = bool(joint["and"])
        elif chain:
            yield chain
            chain = []
        chain.append(atom)
    if chain:
        yield chain


def _is_mention(text: str, found: re.Match[str]) -> bool:
    family = _family(found["word"])
    if family == "part" and _OTHER_PART.search(text, max(found.start() - 20, 0), found.end("word")):
        return False
    # "Points 1, 2, …" are being named, not mentioned.
    return bool(family) and not _ENDLESS.match(text, found.end())


@lru_cache(maxsize=4096)
def _family(word: str) -> str:
    return meaning(word, *_TABLES)


def _atom(text: str, found: re.Match[str]) -> _Atom:
    if found["word"]:
        family = _family(found["word"])
        numbers = list(_EACH.finditer(text, *found.span("numbers")))
        numbers = numbers or list(re.compile(r"\w").finditer(text, *found.span("numbers")))
        # In "by Lemma 2, 5 is prime" only a number of the same form goes on with the list.
        dots = numbers[0][0].count(".")
        return _Atom(family, found.span(), [n for n in numbers if n[0].count(".") == dots])
    if found["equation"]:
        number = re.compile(".+").finditer(text, *found.span("equation"))
        return _Atom("equation", found.span(), list(number))
    cited = re.compile(r"\w+").finditer(text, *found.span("cited"))
    return _Atom("reference", found.span(), list(cited))


def _qualifier(chain: Sequence[_Atom], atom: _Atom) -> _Atom | None:
    """The smallest division in the chain that holds `atom`."""
    index = chain.index(atom)
    others = [each.rank for each in chain if each.rank != chain[0].rank]
    descends = bool(others) and others[0] > chain[0].rank
    before = after = None
    for place in range(index - 1, -1, -1):
        if chain[place + 1].coordinated and not (descends and chain[place].rank >= atom.rank):
            break
        if chain[place].rank < atom.rank:
            before = chain[place]
            break
    for later in chain[index + 1 :]:
        if later.coordinated and (descends or later.rank < atom.rank):
            break
        if later.rank < atom.rank:
            after = later
            break
    return (before or after) if descends else after
