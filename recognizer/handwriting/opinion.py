"""A model's reading of one printed formula."""

from __future__ import annotations

import io
from contextlib import closing
from dataclasses import dataclass

import numpy as np
from PIL import Image

from recognizer.formula.lexing import TexError
from recognizer.formula.parsing import parse_tex
from recognizer.formula.printing import to_tex
from recognizer.formula.tree import Formula
from recognizer.geometry import Box
from recognizer.handwriting import prompts
from recognizer.handwriting.client import Client, Service
from recognizer.handwriting.errors import HandwritingError
from recognizer.handwriting.flaws import screen
from recognizer.handwriting.proposals import agree, with_proposal
from recognizer.handwriting.replies import MAX_REPLY
from recognizer.handwriting.transcript import read_transcript

# Pixels of white round the cutting. The page itself would bring in the words beside it.
_MARGIN = 16
# Characters, for a model's remarks and for what our reading may have missed.
_SPARE_LENGTH = 100


@dataclass(frozen=True, slots=True)
class Opinion:
    """`formula` reads as before, with the symbols of the model's `proposal` as alternatives."""

    tex: str
    agrees: bool
    formula: Formula
    proposal: Formula


def second_opinion(service: Service, page_image: bytes, box: Box, formula: Formula) -> Opinion:
    """Only the box is sent, and the model is not told how it was read."""
    with closing(Client(service)) as client:
        picture = np.pad(_cut(page_image, box), _MARGIN, constant_values=255)
        reply = client.read(prompts.FORMULA, picture, _SPARE_LENGTH + 3 * len(to_tex(formula)))
    text, flaw = screen(reply, MAX_REPLY)
    if reply.cut_off or not text.strip():
        raise HandwritingError(f"The model gave no opinion: {flaw}")
    delimited = any(sign in text for sign in ("$", r"\[", r"\("))
    pieces = read_transcript(text if delimited else f"${text.strip()}$").pieces
    formulas = [piece for piece in pieces if piece.is_formula]
    try:
        proposal = parse_tex(r" \\ ".join(piece.text for piece in formulas))
    except TexError as error:
        raise HandwritingError(f"The model's formula does not parse: {error.reason}") from error
    if not proposal.symbols:
        raise HandwritingError("The model gave no opinion: the reply holds no formula")
    proposed = with_proposal(formula, proposal)
    return Opinion(to_tex(proposal), agree(formula, proposal), proposed, proposal)


def _cut(page_image: bytes, box: Box) -> np.ndarray:
    try:
        with Image.open(io.BytesIO(page_image), formats=["PNG"]) as image:
            page = np.asarray(image.convert("L"))
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
        raise HandwritingError("The page's scan cannot be decoded") from error
    cut = page[max(box.top, 0) : box.bottom, max(box.left, 0) : box.right]
    if not cut.size:
        raise HandwritingError("The formula has no scan")
    return cut
