"""Typesets and wears the sample book: python -m tools.make_sample"""

from __future__ import annotations

import time

import cv2
import numpy as np
from PIL import Image

from recognizer.scans.source import Grey
from resources import SAMPLE
from tools.typesetting import BOOK_PAGE, typeset

# Two sorts of the type are battered, as in a real book, so that there is something to correct:
# the theta has lost most of its bar, and the q most of its tail.
_PRINTING = r"""
\usepackage{color}
\pagestyle{myheadings}\markright{\footnotesize\upshape THE POLYNOMIALS OF CHEBYSHEV}
\let\wholetheta\theta
\renewcommand{\theta}{\wholetheta\llap{\color{white}\rule[0.29em]{0.17em}{0.11em}\kern0.15em}}
\mathchardef\wholeq=\mathcode`q
\begingroup\lccode`~=`q \lowercase{\endgroup\def~}{%
  \wholeq\llap{\color{white}\rule[-0.25em]{0.5em}{0.16em}}}
\AtBeginDocument{\mathcode`q="8000 }
"""
_SPECKS = 40


def wear(page: Grey, random: np.random.Generator) -> Image.Image:
    """Unevenly inked, dusty, and laid a little askew on a bilevel scanner."""
    height, width = page.shape
    ink = 1 - page.astype(np.float32) / 255
    for x, y in random.integers((width, height), size=(_SPECKS, 2)).tolist():
        cv2.circle(ink, (x, y), 1, (1,), -1)
    turn = cv2.getRotationMatrix2D((width / 2, height / 2), random.uniform(-0.7, 0.7), 1)
    ink = cv2.GaussianBlur(cv2.warpAffine(ink, turn, (width, height)), (0, 0), 0.8)
    for grain, strength in ((14.0, 0.07), (1.3, 0.12)):
        field = cv2.GaussianBlur(random.standard_normal(page.shape, np.float32), (0, 0), grain)
        ink *= 1 + strength * field / field.std()
    return Image.fromarray(ink < 0.23)


def main() -> None:
    random = np.random.default_rng(1854)
    pages = typeset(SAMPLE.with_suffix(".tex").read_text(encoding="utf-8"), BOOK_PAGE + _PRINTING)
    first, *rest = (wear(page, random) for page in pages)
    # A fixed date, so that the same pages give the same file.
    dates = dict.fromkeys(("creationDate", "modDate"), time.gmtime(0))
    first.save(SAMPLE, save_all=True, append_images=rest, resolution=300, **dates)


if __name__ == "__main__":
    main()
