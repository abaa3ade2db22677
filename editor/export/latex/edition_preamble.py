"""The preamble of an edition, for pdflatex, xelatex and lualatex alike."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from editor.export.latex.divisions import HeadingForm, command_of, word_command, word_tex
from editor.export.latex.preamble import BABEL, Needs, UsersPreamble, completion, missing_packages
from editor.export.latex.prose import PAGE_RANGE
from editor.export.style import Style, substitutes
from recognizer.records import HeadingLevel, Language

_CYRILLIC_FONT = r"""  \IfFontExistsTF{cmunrm.otf}
    {\setmainfont{cmunrm.otf}[BoldFont=cmunbx.otf,ItalicFont=cmunti.otf,BoldItalicFont=cmunbi.otf]}
    {\setmainfont{CMU Serif}}"""
# Each is written if the body holds its key.
_HELPERS = {
    r"\printednumber": r"""% Gives the next heading, statement or caption its printed number.
\providecommand{\printednumber}[2]{\expandafter\gdef\csname the#1\endcsname{#2}\ignorespaces}""",
    r"\fitwidth": r"""\providecommand{\fitwidth}[1]{%
  \resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}""",
    r"\citenum": r"""\ifdefined\citenum\else
  \DeclareRobustCommand{\citenum}[1]{{\def\@cite##1##2{##1}\cite{#1}}}\fi""",
    PAGE_RANGE: r"""\usepackage{refcount}
\providecommand{\pagesbetween}[2]{\pageref{#1}%
  \edef\@tempa{\getpagerefnumber{#1}}\edef\@tempb{\getpagerefnumber{#2}}%
  \ifx\@tempa\@tempb\else--\pageref{#2}\fi}""",
    "{untitled}": r"\newenvironment{untitled}{\def\chapter##1##2{}\def\section##1##2{}}{}",
}
# For a class such as article.
_WITHOUT_CHAPTERS = r"""\ifdefined\chapter\else
  \newcounter{chapter}
  \newcommand{\chapter}{\@startsection{chapter}{0}{0pt}{-6ex}{3ex}{\normalfont\LARGE\bfseries}}
  \newcommand{\chaptermark}[1]{}
  \let\l@chapter\l@section
  \providecommand{\toclevel@chapter}{0}
  \AtBeginDocument{\providecommand{\bibname}{}\def\refname{\bibname}}
\fi
\providecommand{\chaptername}{}"""
_INDENTS = {HeadingLevel.SECTION: 1.5, HeadingLevel.SUBSECTION: 3, HeadingLevel.SUBSUBSECTION: 4.5}


def edition_preamble(
    needs: Needs,
    own: UsersPreamble,
    style: Style,
    forms: Mapping[int, HeadingForm],
    theorems: Sequence[str],
    label_stop: str,
) -> list[str]:
    """`label_stop` follows the labels of the bibliography, which else stand in brackets."""
    options = ["intlimits"] * (style["integral_limits"] == "over")
    options += ["leqno"] * (style["equation_numbers"] == "left")
    lines = [rf"\PassOptionsToPackage{{{','.join(options)}}}{{amsmath}}"] * bool(options)
    if own.has_class:
        lines += own.lines + missing_packages(own) + _fonts(needs, own)
        if "amsthm" not in own.active:
            lines.append(r"\ifdefined\theoremstyle\else\let\proof\relax\let\endproof\relax")
            lines.append(r"  \usepackage{amsthm}\fi")
    else:
        lines += _standard(needs, own) + own.lines
    if style["script_letters"] == "script":
        lines.append(r"\ifdefined\mathscr\else\usepackage{mathrsfs}\fi")
    lines += _links(own)
    lines += ["", *theorems, ""]
    lines += [rf"\AtBeginDocument{{\let{old}{new}}}" for old, new in substitutes(style).items()]
    lines += completion(needs, own)
    lines.append(r"\makeatletter")
    lines += [text for key, text in _HELPERS.items() if key in needs.body]
    lines += [_WITHOUT_CHAPTERS] * own.has_class
    lines += _headings(forms, own)
    if label_stop:
        lines.append(rf"\def\@biblabel#1{{#1{label_stop}}}")
    lines.append(r"\makeatother")
    return "\n".join(lines).split("\n")


def _standard(needs: Needs, own: UsersPreamble) -> list[str]:
    return [
        r"\documentclass[11pt,a4paper,openany]{book}",
        *_fonts(needs, own),
        rf"\usepackage[{BABEL[needs.language]}]{{babel}}",
        r"\usepackage{amsmath,amssymb,amsthm,graphicx,caption}",
        r"\usepackage[margin=25mm]{geometry}",
        r"\captionsetup{labelsep=period,font=small}",
        r"\pagestyle{plain}",
        r"\raggedbottom",
        r"\frenchspacing",
        r"\allowdisplaybreaks",
        r"\setlength{\emergencystretch}{2em}",
    ]


def _fonts(needs: Needs, own: UsersPreamble) -> list[str]:
    if own.has_class and own.loads_fonts:
        return []
    cyrillic = needs.has_cyrillic(own) or needs.language != Language.ENGLISH
    encoding = "T2A" if cyrillic else "T1"
    return [
        r"\usepackage{iftex}",
        r"\ifPDFTeX",
        rf"  \usepackage[{encoding}]{{fontenc}}" if not own.has_class else _encoding(own, encoding),
        r"\else",
        r"  \usepackage[no-math]{fontspec}",
        *[_CYRILLIC_FONT] * cyrillic,
        r"\fi",
    ]


def _encoding(own: UsersPreamble, encoding: str) -> str:
    has_it = encoding in own.active or (encoding == "T1" and "fontenc" in own.active)
    return r"  \relax" if has_it else rf"  \usepackage[{encoding}]{{fontenc}}"


def _links(own: UsersPreamble) -> list[str]:
    if "cleveref" in own.active and "hyperref" not in own.active:
        # It would refuse a hyperref that came after it.
        return [r"\providecommand{\phantomsection}{}", r"\providecommand{\texorpdfstring}[2]{#1}"]
    # Printed numbers may repeat, so they cannot name the places that links lead to.
    settings = "hypertexnames=false" + ",hidelinks" * ("hyperref" not in own.active)
    return [r"\usepackage{hyperref}", rf"\hypersetup{{{settings}}}"]


def _headings(forms: Mapping[int, HeadingForm], own: UsersPreamble) -> Iterator[str]:
    deepest = max(HeadingLevel.SUBSECTION, *forms, 0) - HeadingLevel.CHAPTER
    yield rf"\setcounter{{secnumdepth}}{{{deepest}}}"
    for level in _INDENTS:
        form, command = forms.get(level, HeadingForm("", "", False)), command_of(level)
        if level in forms:
            yield rf"\newcommand{{\{word_command(level)}}}{{{word_tex(level, form.word)}}}"
            yield rf"\newcommand{{\{command}stop}}{{{form.stop}}}"
        if own.has_class or level not in forms:
            continue
        depth = level - HeadingLevel.CHAPTER
        if form.run_in:
            shape = r"{\parindent}{2ex plus 1ex}{-0.5em}{\normalfont\normalsize\bfseries}"
            yield rf"\renewcommand{{\{command}}}{{\@startsection{{{command}}}{{{depth}}}%"
            yield f"  {shape}}}"
        yield (
            rf"\renewcommand{{\l@{command}}}[2]{{\@dottedtocline{{{depth}}}{{{_INDENTS[level]}em}}"
            rf"{{2em}}{{\def\entryword{{\{command}word}}#1}}{{#2}}}}"
        )
    if not own.has_class:
        yield r"\newcommand{\entryword}{}"
        yield r"\renewcommand{\numberline}[1]{\entryword#1.\enspace}"
    if "seccntformat" not in own.active:
        yield r"\def\@seccntformat#1{\@nameuse{#1word}\@nameuse{the#1}\@nameuse{#1stop}\enspace}"
