"""Single symbols in their fonts, function names and words."""

from __future__ import annotations

from recognizer.formula import vocabulary as words
from recognizer.formula.lexing import TexError, Token
from recognizer.formula.parsing.builder import PRIME
from recognizer.formula.parsing.rows import ENDS, Parser
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Hint, Node, Row

_BOLD_FONTS = (words.BOLD, words.BOLD_ITALIC)
_BOLD_UPRIGHT = {words.BOLD_ITALIC, words.UPRIGHT}


def read_letters(parser: Parser, token: Token, font: str) -> Row | None:
    text, tokens, build = token.text, parser.tokens, parser.build
    if text in words.FONT_COMMANDS:
        inner = words.FONT_COMMANDS[text]
        return parser.argument(words.BOLD if {font, inner} == _BOLD_UPRIGHT else inner)
    if text in words.TEXT_COMMANDS:
        return _text(parser)
    if text == r"\operatorname":
        starred = tokens.accept("*")
        name = build.named(parser.argument(words.UPRIGHT))
        if starred and name and not build.takes_limits(name):
            build.set_limits(name, Hint.LIMITS)
        return name
    if text[1:] in words.LATEX_FUNCTIONS or text[1:] in words.OTHER_FUNCTIONS:
        return build.function(text[1:])
    if text == r"\not":
        negated = words.NEGATIONS.get(tokens.word())
        if negated is None:
            raise TexError(r"The symbol table has no such sign with \not", token.place)
        return (build.leaf(negated),)
    if text == r"\dots":
        after = SYMBOLS.get(tokens.peek().text)
        centred = after and after.kind in (Kind.BINARY, Kind.RELATION, Kind.OPERATOR)
        return (build.leaf(r"\cdots" if centred else r"\ldots"),)
    symbol = text if text in parser.macros else _symbol_name(token, font)
    return (build.leaf(symbol),) if symbol else None


def _symbol_name(token: Token, font: str) -> str | None:
    text = PRIME if token.text == r"\prime" else words.FORMER_NAMES.get(token.text, token.text)
    if (styled := f"{font}{{{text}}}") in SYMBOLS:
        return styled
    if font in _BOLD_FONTS:
        # The table has Greek letters and digits in only one of the two bold fonts.
        for other in _BOLD_FONTS:
            if (bold := f"{other}{{{text}}}") in SYMBOLS:
                return bold
        if text == r"\partial":
            return words.BOLD_PARTIAL
    if font and text.isascii() and (text.isalpha() or (font == r"\mathbb" and text.isdigit())):
        raise TexError(f"The symbol table has no {styled}", token.place)
    return text if text in SYMBOLS or text in words.STANDARD_SIGNS else None


def _text(parser: Parser) -> Row:
    """The argument of \\text, in which spaces count and $ returns to mathematics."""
    tokens, build = parser.tokens, parser.build
    opening = tokens.peek()
    if not tokens.accept("{"):
        return build.as_text(parser.argument(words.UPRIGHT))
    nodes: list[Node] = []
    while (token := tokens.peek(spaces=True)).text not in ENDS or token.text == "$":
        if token.text == " ":
            tokens.take(spaces=True)
            build.add_space(words.SPACES["\\ "])
        elif token.text in words.FONT_SWITCHES:
            tokens.take()
        elif token.text == "$":
            tokens.take()
            build.extend(nodes, build.take_space(), parser.row(""))
            parser.close("$", token)
        else:
            space = build.take_space()
            if token.text == "{":
                tokens.push([Token(r"\text", token.place)])
            atom = parser.atom(words.UPRIGHT)
            build.extend(nodes, space, atom if token.text == "{" else build.as_text(atom))
    parser.close("}", opening)
    return tuple(nodes)
