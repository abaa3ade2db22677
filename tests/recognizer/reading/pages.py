"""The pages on which reading is tested, and ways to look at what was read."""

from recognizer.formula.parsing import parse_tex
from recognizer.formula.printing import to_tex
from recognizer.records import BlockKind, Occurrence, Word

PREAMBLE = r"""\documentclass[11pt]{article}
\usepackage[T2A]{fontenc}\usepackage{amsmath,amssymb,multicol,fancyhdr}
\DeclareMathOperator{\tg}{tg}\DeclareMathOperator{\sh}{sh}
\pagestyle{empty}\renewcommand{\headrulewidth}{0pt}\sloppy
"""
SENTENCE = "The sum of two continuous functions is again a continuous function on the same set."
OTHER = "Every bounded sequence of real numbers has a part that tends to some limit or other."
TERMS = "".join(f"+a_{number}x^{number + 2}" for number in range(1, 6))
STRUCTURES = (
    r"x_{n_k}^{2}+y'=\frac{a+b}{c^2}",
    r"\sum_{k=1}^{n}\sqrt[3]{x+k}\le\int_0^1 f(t)\,dt",
    r"\lim_{h\to0}\overline{z+w}=\bar{\bar{o}}+\hat{u}\in\mathbb{R}",
    r"y''+f'''(x)=(x+\sqrt{x^2-1})^n",
    r"\therefore B=\begin{pmatrix}1&\cdots&0\\\vdots&\ddots&\vdots\\0&\cdots&1\end{pmatrix}",
    r"A=\begin{pmatrix}a&b\\c&d\end{pmatrix}",
    r"\begin{vmatrix}1&2&3\\4&5&6\\7&8&9\end{vmatrix}=0",
    r"\begin{cases}x+y=1\\x-y=2\end{cases}",
    r"\exp\left\{-\int p(x)\,dx\right\}\left[\frac{a}{b}+\left(\sum_k\frac{1}{k}\right)\right]",
)
GRIDS = (
    r"W=\begin{vmatrix}y_1(x)&y_2(x)&\cdots&y_n(x)\\\vdots&\vdots&\ddots&\vdots\\"
    r"y_1^{(n)}(x)&y_2^{(n)}(x)&\cdots&y_n^{(n)}(x)\end{vmatrix}=0",
    r"x=\frac{\begin{vmatrix}p&b\\q+1&d+2\end{vmatrix}}{\begin{vmatrix}a&b\\c+3&d+2\end{vmatrix}}",
    r"\left.\begin{gathered}\sum_{k=1}^{n}a_kx_k=0,\\\sum_{k=1}^{n}b_kx_k=1,\\"
    r"\sum_{k=1}^{n}\frac{x_k}{k}=2\end{gathered}\right\}",
    r"A=\begin{Vmatrix}a_{11}&a_{12}&a_{13}\\a_{21}&a_{22}&a_{23}\\a_{31}&a_{32}&a_{33}\end{Vmatrix}",
    r"\left(\sum_{i=1}^{n}C_iy_i\right)^{(n)}=\frac{1}{1-m}",
    r"F\left(\frac{y-y_0}{x-x_0},\frac{1}{x-m}\right)=C",
)
SPARSE = (
    r"A=\begin{pmatrix}a&b&c\\&d&e\\&&f\end{pmatrix}",
    r"B=\begin{pmatrix}a_1\\&a_2\\&&a_3\end{pmatrix}",
    r"C=\begin{vmatrix}1&&3\\4&5&6\\&8&9\end{vmatrix}",
    r"D=\begin{pmatrix}\lambda_1&&0\\&\ddots\\0&&\lambda_n\end{pmatrix}",
    r"f=\begin{cases}x+y+z=1\\z=2\end{cases}",
)
FIGURE = r"""\setlength{\unitlength}{1mm}\begin{picture}(40,30)\thicklines
\put(0,3){\vector(1,0){38}}\put(3,0){\vector(0,1){29}}\qbezier(3,5)(20,45)(35,6)
\put(37,0){$x$}\end{picture}"""

PAGES = {
    "look-alikes": r"""We know that $f(0)=O(1)$ and that $l_1=1$, whatever values are taken by
        $v$, $w$, $\nu$, $\upsilon$ in turn. The angle $\alpha$ and the density $\rho$ are given,
        and the acceleration is in $m/s^2$ here. Take $\sin\theta$ and $\tg x$, then $\sh x$ and
        $\operatorname{div}u$ as well. We first define the difference of two sufficient flows.""",
    "russian": r"""\begin{center}\Large Глава XIV\end{center}

        Т\;е\;о\;р\;е\;м\;а\;\; 4. Это утверждение доказал Hilbert для всех непрерывных функций.
        Высота $h_{\text{ст}}$ известна, и потому мы получаем такое условие
        \[x>0\text{ при }t<1.\]""",
    "ukrainian": r"""Розглянемо рівняння, коефіцієнти якого є неперервними функціями. Їхні похідні
        існують у кожній точці, а розв'язок має єдине продовження.""",
    "broken": r"""\noindent Adding the terms one after another we obtain the identity
        $a+b+c={}$\linebreak ${}=d+e$ which was to be proved in this section of the book.""",
    "numbers": rf"""{SENTENCE}
        \begin{{align}}x+y&=a+b\tag{{3.2}}\\x-y&=a-b\tag{{3.3}}\end{{align}}{OTHER}
        $$p+q=r\leqno(7)$$""",
    "structures": SENTENCE + "".join(rf"\[{formula}\]" for formula in STRUCTURES),
    "grids": SENTENCE + "".join(rf"\[{formula}\]" for formula in GRIDS),
    "sparse": SENTENCE + "".join(rf"\[{formula}\]" for formula in SPARSE),
    "table": rf"""{SENTENCE}\par\medskip{{\renewcommand{{\arraystretch}}{{2}}\tabcolsep=8mm
        \begin{{tabular}}{{c|c|c}}\hline$x$&$y$&$q$\\\hline$x_0$&$y_0$&$q_0$\\\hline
        $x_1$&$y_1$&$q_1$\\\hline\end{{tabular}}}}\par\medskip {OTHER}""",
    "norms": r"""\noindent It follows that the sum $\bigl\|a\bigr\|$ is bounded for all time,\\[1pt]
        It follows that the sum $\bigl\|c\bigr\|$ is bounded for all time.""",
    "run-in": rf"""{OTHER}\begin{{center}}\bfseries § 4. Spaces of functions\end{{center}}
        \vspace{{-3mm}}\textbf{{1. The linear space of all bounded functions and its norm.}}
        {SENTENCE} {OTHER}\[\llap{{.\hspace{{15mm}}}}x+y=z+1\]""",
    "columns": rf"""\begin{{center}}\Large\bfseries On the Limits of Sequences
        and of Functions\end{{center}}\begin{{multicols}}{{2}}
        {f"{SENTENCE} " * 3}\par\columnbreak {f"{OTHER} " * 3}\end{{multicols}}""",
    "figure": rf"""{SENTENCE}\par\medskip\noindent\begin{{minipage}}{{62mm}}{OTHER} {OTHER}
        \end{{minipage}}\hfill\begin{{minipage}}{{42mm}}{FIGURE}\end{{minipage}}
        \par\medskip {SENTENCE}""",
    "footnote": rf"""\thispagestyle{{fancy}}\lhead{{12}}\chead{{\small LIMITS}}\cfoot{{}}{SENTENCE}
        This was known in the year 1905\footnote{{See the second volume of the lectures.}} and is
        \emph{{quite easy}} to \textbf{{prove}} today.\par {OTHER} {OTHER}""",
    "title": rf"""\begin{{center}}\fontsize{{30}}{{34}}\selectfont Integral Calculus\end{{center}}
        {SENTENCE} {OTHER}\subsection*{{The mean value}}{OTHER} {SENTENCE}""",
    "customs": rf"""{SENTENCE} {OTHER} Hence\\[2mm]
        $a+b+c+d=x+y+z+u+{{}}$\\\hspace*{{\fill}}${{}}+p+q+r.$\\[2mm]{SENTENCE}
        \begin{{equation}}\begin{{gathered}}p=q+r,\\[3mm]q=r+p.\end{{gathered}}\tag{{8}}\end{{equation}}
        {OTHER}\par\medskip (12.) $\displaystyle\int\frac{{dx}}{{1+x}}=y\cdot$\par\medskip
        (13.) $x+y=3$.\par\medskip {SENTENCE}\par\vspace{{8mm}}\hspace{{70mm}}B 2""",
    "dashes": r"""\noindent Здесь и всюду далее функция $f(x)$ --- непрерывная, а сумма $a+b\ -$\\
        положительное число, и при этом $A-n$-мерное пространство.""",
    "brackets": r"""The sum is known (for all $x>0$) by rule $(10')$, and so ($n$ being even)
        it lies in $[0,1)$ as before.""",
    "bold": r"""The field $\mathbf{B}=\mathbf{p}+xy$ and the chance $\mathrm{P}(A)=q+2t$
        are known, as is the norm $\|f\|=|a||b|$ of the function.""",
    "fraction": rf"{SENTENCE}\[y=\frac{{a+b+c+d+e}}{{p+q+r+s+t}}-\frac{{u}}{{z}}\frac{{k}}{{n}}\]",
    "scripts": r"\[x_1^2+y_{\mu_k\nu_k\rho_k}^{\sigma\tau}\]",
    "lists": rf"""{SENTENCE} Take the vectors $e_1,\ldots,e_n$ and write
        \[\iint\limits_G f\,dx+\iiint\limits_H g\,dy=\int_0^1\int_0^1 v\]{OTHER}""",
    "headings": r"""\section*{Some consequences of the first theorem}
        \section*{Some consequences of the second one}\section*{Common means and measures}
        Now we come to a new case, as one can see.\[\lim_{x\to0}\frac{\sin x}{x}=1\]
        \hfill once more we can assume a mean""",
    "tight": rf"""{SENTENCE}\par\noindent$\dfrac{{(5p-12q)(p-4q)}}{{4(p-4pq+8r)}}$\\
        $\dfrac{{3pq-4pr-4q-2pqr-9r}}{{(r-pq)}}$\\$\begin{{vmatrix}}3&4\\5&6\\7&8\end{{vmatrix}}$\\
        $\begin{{vmatrix}}2&7&3\\5&9&8\\1&3&4\end{{vmatrix}}$""",
    "theorem": r"""\itshape Если функция непрерывна в точке $a$ этого отрезка, а другая нет,
        то для суммы берётся символ $e$.""",
    "ruled": rf"""\noindent\vrule\hspace{{3mm}}\parbox{{9cm}}{{{SENTENCE} {OTHER} {SENTENCE}}}""",
    "upright": r"""We know that $\mathrm{f(x)=A+y}$ and that $\mathrm{g(t)=B-z}$ in this case.
        Then take $\mathrm{h(x,y)=k+t}$ and $\mathrm{p(y)=\sin x+q}$ for all values, and write
        \[\mathrm{f(x)+g(y)=h(z)+t}\]""",
    "italic": r"""\itshape This holds for all smooth functions $f$, $g$.\par\medskip
        Тогда для любой функции мы получаем\[x_n\to0\quad\text{при}\quad n\to\infty\]""",
    "spaces": r"""\upshape\noindent Это утверждение верно для всех функций~---значит, оно
        верно и для суммы.
        \par Решение уравнения существует на всём отрезке и оно\hspace{1.1mm}единственно.""",
    "sum in a fraction": rf"""{SENTENCE}
        \[p>0,\quad\frac{{\displaystyle\sum_{{i=1}}^{{n}}p_i^2}}{{p_{{n+1}}^2}}\le M\]{OTHER}""",
    "limits of fractions": rf"""{SENTENCE}
        \[\lim_{{x\to0}}\frac{{\lower1pt\hbox{{$\arcsin x$}}}}{{x}}=1\]{OTHER}""",
    "lone": "$x$",
    "terms": f"${{}}{TERMS}$",
}


def items(page, *kinds):
    blocks = (block for block in page.blocks if not kinds or block.kind in kinds)
    return [item for block in blocks for line in block.lines for item in line.items]


def words(page, *kinds):
    return [item for item in items(page, *kinds) if isinstance(item, Word)]


def prose(page, kind=BlockKind.PARAGRAPH):
    text = " ".join(word.text for word in words(page, kind))
    return text.replace("- ", "")


def occurrences(page):
    return [item for item in items(page) if isinstance(item, Occurrence)]


def formulas(page):
    return [spelling(each.formula) for each in occurrences(page)]


def spelling(formula):
    return (
        to_tex(formula)
        .replace("cdots", "ldots")
        .replace(r"\,", "")
        .replace(r"\ ", "")
        .replace(" ", "")
    )


def tex(source):
    return spelling(parse_tex(source))
