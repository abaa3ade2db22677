"""The many ways in which TeX spells what the symbol table names once."""

from __future__ import annotations

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Hint


def _pairs(text: str) -> dict[str, str]:
    return dict(pair.split("→", 1) for pair in text.split())


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_UNICODE = {
    entry.unicode: name
    for name, entry in SYMBOLS.items()
    if not entry.unicode.isascii()
    and entry.kind not in (Kind.ACCENT, Kind.UNDER_ACCENT, Kind.FRACTION)
}
ALIASES = _UNICODE | _pairs(r"""
\leq→\le \leqslant→\le \leqq→\le \geq→\ge \geqslant→\ge \geqq→\ge \neq→\ne \rightarrow→\to
\longrightarrow→\to \gets→\leftarrow \longleftarrow→\leftarrow \implies→\Rightarrow
\longleftrightarrow→\leftrightarrow \Longrightarrow→\Rightarrow \iff→\Leftrightarrow
\Longleftrightarrow→\Leftrightarrow \impliedby→\Leftarrow \Longleftarrow→\Leftarrow
\longmapsto→\mapsto \land→\wedge \lor→\vee \lnot→\neg \colon→: \vert→| \lvert→| \rvert→| \mid→|
\Vert→\| \lVert→\| \rVert→\| \parallel→\| \lbrace→\{ \rbrace→\} \lbrack→[ \rbrack→] \ast→* \lt→<
\gt→> \varnothing→\emptyset \backslash→\setminus \smallsetminus→\setminus
\dbinom→\binom \tbinom→\binom \widehat→\hat \widetilde→\tilde
\overline→\bar \overrightarrow→\vec \widecheck→\check \stackrel→\overset \bot→\perp \cdotp→\cdot
\centerdot→\cdot \ldotp→. \bigtriangleup→\triangle \vartriangle→\triangle \intop→\int
\smallint→\int \ointop→\oint \dag→\dagger \Re→\mathfrak{R} \Im→\mathfrak{I} \slash→/ \owns→\ni
\Box→\square \hslash→\hbar \dotsc→\ldots \dotso→\ldots \dotsb→\cdots \dotsm→\cdots \dotsi→\cdots
\lhd→\triangleleft \vartriangleleft→\triangleleft \vDash→\models \thicksim→\sim
\thickapprox→\approx \preccurlyeq→\preceq \succcurlyeq→\succeq \varsubsetneq→\subsetneq
\subsetneqq→\subsetneq \varGamma→\Gamma \varDelta→\Delta \varTheta→\Theta \varLambda→\Lambda
\varXi→\Xi \varPi→\Pi \varSigma→\Sigma \varUpsilon→\Upsilon \varPhi→\Phi \varPsi→\Psi
\varOmega→\Omega \sp→^ \sb→_ \cr→\\ \intercal→\top \bigtriangledown→\nabla \amalg→\coprod
⩽→\le ⩾→\ge ≦→\le ≧→\ge ·→\cdot •→\bullet –→- —→- ‐→- ‑→- ’→' ʼ→' ∣→| ∥→\| µ→\mu ∆→\Delta
Ω→\Omega ⟶→\to ⟹→\Rightarrow ⟺→\Leftrightarrow ⟼→\mapsto 〈→\langle 〉→\rangle ℎ→h ∕→/ ⁄→/
Α→A Β→B Ε→E Ζ→Z Η→H Ι→I Κ→K Μ→M Ν→N Ο→O Ρ→P Τ→T Χ→X ο→o
""")
# Signs that stand for several tokens.
SHORTHANDS = {
    "°": r"^\circ",
    "″": "''",
    "‴": "'''",
    r"\coloneqq": ":=",
    r"\eqqcolon": "=:",
    r"\triangleq": r"\overset\triangle=",
    r"\varlimsup": r"\bar\lim",
    r"\varliminf": r"\underline\lim",
    r"\limsup": r"\lim\sup",
    r"\liminf": r"\lim\inf",
    r"\idotsint": r"\int\cdots\int",
    r"\bmod": r"\operatorname{mod}",
    r"\mod": r"\ \operatorname{mod}",
}
RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱ", "0123456789+-=()ni", strict=True))
LOWERED = dict(zip("₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₙᵢⱼₖₘ", "0123456789+-=()nijkm", strict=True))
NEGATIONS = _pairs(r"""
=→\ne \in→\notin \equiv→\not\equiv \subset→\not\subset \exists→\nexists \to→\nrightarrow |→\nmid
\subseteq→\nsubseteq \supseteq→\nsupseteq \le→\nleq \ge→\ngeq <→\nless >→\ngtr \sim→\nsim
\cong→\ncong \|→\nparallel \Rightarrow→\nRightarrow \supset→\not\supset \ni→\not\ni
\approx→\not\approx \prec→\nprec \succ→\nsucc
""")

FRACTIONS = {
    r"\frac": Hint.NONE,
    r"\cfrac": Hint.CONTINUED,
    r"\dfrac": Hint.DISPLAY_SIZE,
    r"\tfrac": Hint.TEXT_SIZE,
}
# amsmath stretches only these two. The other arrows with a label are printed with \overset.
STRETCHED_ARROWS = {r"\to": r"\xrightarrow", r"\leftarrow": r"\xleftarrow"}
LABELLED_ARROWS = {command: arrow for arrow, command in STRETCHED_ARROWS.items()} | _pairs(r"""
\xRightarrow→\Rightarrow \xLeftarrow→\Leftarrow \xleftrightarrow→\leftrightarrow \xmapsto→\mapsto
\xLeftrightarrow→\Leftrightarrow \xhookrightarrow→\hookrightarrow
""")

UPRIGHT, SANS_SERIF, BOLD, BOLD_ITALIC = r"\mathrm", r"\mathsf", r"\mathbf", r"\boldsymbol"
FONT_COMMANDS = _pairs(r"""
\mathrm→\mathrm \mathsf→\mathsf \mathtt→\mathrm \mathbf→\mathbf \boldsymbol→\boldsymbol
\bm→\boldsymbol \pmb→\boldsymbol \mathcal→\mathcal \mathscr→\mathcal \mathbb→\mathbb \Bbb→\mathbb
\mathds→\mathbb \mathfrak→\mathfrak \frak→\mathfrak \mathit→ \mathnormal→
""")
FONT_SWITCHES = _pairs(r"\rm→\mathrm \sf→\mathsf \tt→\mathrm \bf→\mathbf \cal→\mathcal \it→ \mit→")
TEXT_COMMANDS = _words(r"""
\text \textrm \textit \textbf \textup \textsf \texttt \textsl \textsc \textnormal \mbox \hbox \emph
""")
# Signs that mean the same to TeX in text and in mathematics.
TEXT_SIGNS = frozenset("0123456789.,:;!?()[]-+=/'")

# Names that LaTeX defines, and those that need \operatorname unless a preamble declares them.
LATEX_FUNCTIONS = _words("""
sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan log ln lg exp lim sup inf max min
det dim ker deg gcd arg hom Pr
""")
OTHER_FUNCTIONS = _words("tg ctg cosec sh ch th cth arctg arcctg")
TAKES_LIMITS = _words("lim sup inf max min det gcd Pr l.i.m l.i.m.")

# Widths in mu, 18 to the quad.
SPACES = {
    "\\,": 3, "\\:": 4, "\\>": 4, "\\;": 5, "\\!": -3, "\\ ": 6, "~": 6, "\\/": 0,
    r"\thinspace": 3, r"\medspace": 4, r"\thickspace": 5, r"\negthinspace": -3, r"\enspace": 9,
    r"\enskip": 9, r"\quad": 18, r"\qquad": 36, r"\hfill": 18,
}  # fmt: skip
MU_PER_UNIT = {"mu": 1, "pt": 1.8, "em": 18, "ex": 7.7, "mm": 5.1, "cm": 51, "in": 130, "pc": 21.6}
SIZES = _words(r"""
\left \right \middle \big \Big \bigg \Bigg \bigl \bigr \Bigl \Bigr \biggl \biggr \Biggl \Biggr
\bigm \Bigm \biggm \Biggm
""")
SILENT = _words(r"""
\limits \nolimits \displaylimits \displaystyle \textstyle \scriptstyle \scriptscriptstyle
\nonumber \notag \mathop \mathbin \mathrel \mathord \mathopen \mathclose \mathpunct \mathinner
\allowbreak \nobreak \mathstrut \strut \boldmath \unboldmath \tiny \scriptsize \footnotesize \small
\normalsize \large \Large \LARGE \huge \Huge \protect \relax \smash \lefteqn \mathclap \ensuremath
\qedhere \displaybreak \smallskip \medskip \bigskip \sl \em \- \shoveleft \shoveright \hline
""")
SILENT_WITH_ARGUMENT = _words(r"\label \vspace \phantom \vphantom \hphantom")

# An environment's opening and closing fence.
GRIDS = {
    "matrix": ("", ""), "smallmatrix": ("", ""), "array": ("", ""), "subarray": ("", ""),
    "pmatrix": ("(", ")"), "bmatrix": ("[", "]"), "Bmatrix": (r"\{", r"\}"),
    "vmatrix": ("|", "|"), "Vmatrix": (r"\|", r"\|"), "psmallmatrix": ("(", ")"),
    "bsmallmatrix": ("[", "]"), "cases": (r"\{", ""), "dcases": (r"\{", ""),
    "rcases": ("", r"\}"),
}  # fmt: skip
# Environments whose & only aligns lines and leaves no mark in print.
LINES = _words("""
aligned alignedat gathered split align alignat gather multline multlined eqnarray equation flalign
""")
SMALL_GRIDS = _words("smallmatrix psmallmatrix bsmallmatrix subarray")
WITH_COLUMNS = _words("array subarray alignedat alignat")

# Upright runs that are set as functions, and those that are words of a sentence.
OPERATOR_NAMES = _words("""
div rot grad curl Re Im tr Tr Sp rank rang rk sgn sign diag supp span diam dist mes Res res Arg Ln
mod ad Ad Aut End Hom Ker Int codim lcm ord erf arccot arcsec arccsc arsh arch arth sech csch vers
""")
PROSE_WORDS = _words("""
if for and or when where otherwise else all as at is are in on of to by the with then such that
odd even times etc
""")
# Letters that count things, as those of a binomial coefficient do.
COUNTS = _words(r"n k m r N \alpha \nu")
ALSO_COUNTS = _words(r"i j l p q s d M K \ell \beta \mu")

_STRUCTURES = _words(r"""
\begin \end \binom \choose \over \atop \overset \underset \substack \cline \pmod
\operatorname \not \dots \prime \hspace \kern \mkern \hskip \mskip
""")
COMMANDS = tuple(
    sorted(
        name
        for name in {
            *SYMBOLS, *ALIASES, *SHORTHANDS, *FONT_COMMANDS, *FONT_SWITCHES, *TEXT_COMMANDS,
            *SPACES, *SIZES, *SILENT, *SILENT_WITH_ARGUMENT, *_STRUCTURES, *FRACTIONS,
            *LABELLED_ARROWS,
            *("\\" + function for function in LATEX_FUNCTIONS | OTHER_FUNCTIONS),
        }
        if name[0] == "\\" and name[1:].isalpha()
    )
)  # fmt: skip
# Release 0.1 let a book declare these, so a declaration of one is not refused.
ONCE_DECLARABLE = frozenset(LABELLED_ARROWS.keys() - STRETCHED_ARROWS.values()) | _words(r"""
\boxed \cline \nsubseteq \nsupseteq \nleq \ngeq \nless \ngtr \nsim \ncong \nparallel \nRightarrow
\supsetneq \Subset \lessgtr \gtrless \rightharpoonup \rightleftarrows \triangleright \sqsubseteq
\dashv \nprec \nsucc \sqcap \diamond \dotplus \bigsqcup
""")

# Signs of LaTeX and amssymb that the networks do not read, but a person may type.
STANDARD_SIGNS = _pairs(r"""
\lozenge→◊ \sharp→♯ \flat→♭ \natural→♮ \uplus→⊎ \wr→≀ \ddagger→‡ \bigcirc→◯ \oslash→⊘ \boxplus→⊞
\boxtimes→⊠ \ltimes→⋉ \rtimes→⋊ \sqsubset→⊏ \sqsupset→⊐ \sqsupseteq→⊒ \Supset→⋑ \smile→⌣ \frown→⌢
\bowtie→⋈ \lll→⋘ \ggg→⋙ \trianglelefteq→⊴ \trianglerighteq→⊵ \risingdotseq→≓ \fallingdotseq→≒
\doteqdot→≑ \Uparrow→⇑ \Downarrow→⇓ \updownarrow→↕ \Updownarrow→⇕ \nwarrow→↖ \swarrow→↙
\leftharpoonup→↼ \rightleftharpoons→⇌ \leftrightarrows→⇆ \hookleftarrow→↩ \twoheadrightarrow→↠
\rightsquigarrow→⇝ \upharpoonright→↾ \biguplus→⨄ \bigodot→⨀ \complement→∁ \beth→ℶ \gimel→ℷ
\digamma→ϝ \mho→℧ \eth→ð \Bbbk→𝕜 \surd→√ \measuredangle→∡ \sphericalangle→∢ \blacktriangle→▲
\clubsuit→♣ \diamondsuit→♢ \heartsuit→♡ \spadesuit→♠ \checkmark→✓ \ulcorner→⌜ \urcorner→⌝ \P→¶
\pounds→£
""")
ALIASES |= {sign: name for name, sign in STANDARD_SIGNS.items() if sign not in ALIASES}

# Release 0.1 stored a bold Greek letter as one command, such as `\boldxi`.
FORMER_NAMES = {
    r"\bold" + name.removeprefix(BOLD_ITALIC + "{\\")[:-1]: name
    for name in SYMBOLS
    if name.startswith(BOLD_ITALIC + "{\\")
}
# A name outside the table is one command.
BOLD_PARTIAL = r"\boldpartial"
STANDARD_SIGNS |= {former: SYMBOLS[name].unicode for former, name in FORMER_NAMES.items()}
STANDARD_SIGNS[BOLD_PARTIAL] = "𝝏"
