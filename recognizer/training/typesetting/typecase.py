"""An invented printer's type: fonts mixed sort by sort, then bent, slanted and thickened."""

from __future__ import annotations

import unicodedata
from random import Random

import cv2
import numpy as np

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.reading.models.labels import factors_of, style_of
from recognizer.training.typesetting import fonts
from recognizer.training.typesetting.fonts import PIXELS_PER_X_HEIGHT, Sort, sizes_of, sort_of
from recognizer.training.typesetting.sorts import (
    doubled,
    extended,
    of_height,
    scaled,
    struck,
    with_spoilt_dot,
    without_tail,
)

_OTHER_FORMS = {
    r"\le": "≤≤⩽⩽⩽≦", r"\ge": "≥≥⩾⩾⩾≧", r"\to": "→→→⟶", r"\Rightarrow": "⇒⟹",
    r"\Leftarrow": "⇐⟸", r"\Leftrightarrow": "⇔⟺", r"\leftrightarrow": "↔⟷", r"\mapsto": "↦↦⟼",
    r"\setminus": "∖\\", r"\emptyset": "∅∅⌀", r"\in": "∈∈∈∊", r"\hat": "\u0302",
    r"\tilde": "\u0303", r"\dot": ".", r"\ddot": "\u0308", r"\check": "\u030c",
    r"\breve": "\u0306", r"\mathring": "∘", r"\vec": "\u20d7\u20d7→", r"\cdot": "⋅.",
    r"\succeq": "⪰≽", r"\preceq": "⪯≼", r"\nleq": "≰", r"\subseteq": "⊆⊆⫅",
}  # fmt: skip
_FALLBACKS = ("XITSMath-Regular", "NewCMMath-Regular", "FreeSerif")
# Metal founts cut these signs to the full body, much longer than TeX's.
_LONG_SIGNS = {"=", "-", "+", "<", ">", r"\le", r"\ge", r"\equiv", r"\ne", r"\pm", r"\times"}
_RINGED = {r"\otimes", r"\oplus", r"\odot", r"\ominus", r"\cup", r"\cap", r"\setminus"}
_INTEGRALS = {r"\int", r"\oint", r"\iint", r"\iiint"}
_BRACES = {r"\{", r"\}"}
_ASCENDER = 1.22  # x-heights; tells the stroked phi from the looped one, whatever a font calls it
_MARGIN = 8  # pixels for a bent sort to grow into


def _math_italic(character: str) -> str:
    if character == "h":
        return "ℎ"
    name = unicodedata.name(character).replace("LATIN ", "").replace("GREEK ", "")
    try:
        return unicodedata.lookup(
            "MATHEMATICAL ITALIC " + name.replace("LETTER ", "").replace("LUNATE ", "")
        )
    except KeyError:
        return character


class TypeCase:
    """`metal` type follows hand-set books of the last two centuries; the rest follows TeX."""

    def __init__(self, chance: Random, cyrillic: bool, metal: bool) -> None:
        self._chance = chance
        self._shifts = np.random.default_rng(chance.getrandbits(32))
        self._metal = metal
        self._families = fonts.CYRILLIC_FAMILIES + ([] if cyrillic else fonts.LATIN_FAMILIES * 2)
        self._family = chance.choice(self._families)
        self._math = chance.choice(fonts.MATH_FONTS)
        self._text_italic_in_math = chance.random() < (0.8 if metal else 0.1)
        # Most mathematics since 1990 is set in Computer Modern.
        self._modern = not metal and chance.random() < 0.4
        if self._modern:
            self._math = chance.choice(fonts.MODERN_MATH_FONTS)
            self._family = chance.choice([*fonts.MODERN_FAMILIES, self._family])
        self._math_digits = not metal and chance.random() < 0.7
        self._greek = chance.choice(fonts.GREEK_FONTS) if metal and chance.random() < 0.85 else ""
        self._bold = chance.choice([self._family.bold] * 20 + fonts.HEADING_FONTS)
        self._cyrillic_partial = metal and cyrillic and chance.random() < 0.5
        self._bold_italic = chance.choice(fonts.BOLD_ITALIC_FONTS)
        self._sans = chance.choice(fonts.SANS_FONTS)
        self._bold_is_sans = chance.random() < 0.3
        # Small type came from other punches, and often from another foundry.
        self._small_family = chance.choice(
            [self._family, chance.choice(self._families)][: 1 + metal]
        )
        self._script_font = chance.choice(fonts.SCRIPT_FONTS)
        self._mixing = chance.choice((0.0, 0.15, 0.5)) if metal else chance.choice((0, 0, 0.1))
        self._bending = chance.uniform(0.3, 1.5) if metal else chance.uniform(0, 0.6)
        self._width = chance.uniform(0.84, 1.12) if metal else chance.uniform(0.94, 1.06)
        self._italic_slant = chance.uniform(-0.06, 0.14) if metal else 0.0
        self._weight = (chance.uniform(-0.4, 1.3), chance.uniform(-0.1, 1.1)) if metal else (0, 0)
        self._script_weight = chance.uniform(0.1, 1.6 if metal else 0.8)
        self._sign_length = chance.uniform(1.0, 1.55) if metal else 1.0
        self._capital_height = chance.uniform(0.96, 1.14)
        self._sorts: dict[tuple[object, ...], Sort] = {}

    @property
    def bold_is_sans(self) -> bool:
        return self._bold_is_sans

    def letter(self, character: str, italic: bool, bold: bool, small: bool = False) -> Sort:
        """A character of a text font."""
        key = (character, italic, bold, small)
        if key not in self._sorts:
            family = self._small_family if small else self._family
            family = self._chance.choice(self._families) if self._mixes() else family
            font = family.italic if italic else self._bold if bold else family.regular
            thickened = bold and italic and self._chance.random() < 0.4
            font = self._bold_italic if bold and italic and not thickened else font
            spare = "XITS-Italic" if italic else "XITS-Bold" if bold else "XITS-Regular"
            sort = self._first("’" if character == "'" else character, font, spare)
            if character in "fj" and italic and self._metal and self._chance.random() < 0.4:
                sort = without_tail(sort)
            if character == "t" and italic and self._metal and self._chance.random() < 0.5:
                sort = scaled(sort, self._chance.uniform(0.8, 1), self._chance.uniform(1.05, 1.25))
            if character in "ij" and self._metal and self._chance.random() < 0.2 + 0.2 * small:
                sort = with_spoilt_dot(sort, self._chance)
            if character == "a" and italic and self._metal and self._chance.random() < 0.25:
                sort = scaled(sort, self._chance.uniform(1.05, 1.25), 1)
            if self._metal and (character.isupper() or character.isdigit() or character in "f()"):
                sort = scaled(sort, self._capital_height**0.5, self._capital_height)
            weight = small * self._script_weight + thickened * self._chance.uniform(1.6, 3)
            self._sorts[key] = self._recut(sort, self._italic_slant * italic, weight)
        return self._sorts[key]

    def symbol(self, name: str, small: bool = False) -> Sort:
        key = (name, small)
        if key not in self._sorts:
            self._sorts[key] = self._make_symbol(name, small)
        return self._sorts[key]

    def tall(self, name: str, height: float) -> Sort:
        """A fence or an operator of the given height."""
        key = (name, "tall", round(height * 2))
        if key not in self._sorts:
            character = SYMBOLS[name].unicode
            font = self._chance.choice(fonts.MATH_FONTS) if self._mixes() else self._math
            cuts = sizes_of(font, character) or [self._first(character)]
            sort = min(cuts, key=lambda cut: abs(cut.bottom - cut.top - height))
            if SYMBOLS[name].kind is not Kind.OPERATOR:
                sort = extended(sort, height, braced=name in _BRACES)
            if name == r"\|" and self._chance.random() < 0.4:
                sort = doubled(self.tall("|", height), self._chance.uniform(0.15, 0.6))
            slant = 0.0
            if name in _INTEGRALS and self._metal:
                slant = self._chance.choice((-1.0, -0.8, -0.8, 0, 0.6, 1.2, 1.7, 2.1)) * 0.24
            sort = self._recut(sort, slant, self._metal * self._chance.uniform(0, 1.5))
            if self._metal and name in _BRACES:
                sort = scaled(sort, self._chance.uniform(0.6, 1.1), 1)
            width, bearing = sort.right - sort.left, self._chance.uniform(0.05, 0.2)
            self._sorts[key] = sort._replace(
                left=bearing, right=bearing + width, advance=width + 2 * bearing
            )
        sort = self._sorts[key]
        stretch = height / (sort.bottom - sort.top)
        return scaled(sort, stretch if SYMBOLS[name].kind is Kind.OPERATOR else 1, stretch)

    def _mixes(self) -> bool:
        return self._chance.random() < self._mixing

    def _first(self, character: str, *choices: str, small: bool = False) -> Sort:
        cuts = (sort_of(font, character, small) for font in (*choices, *_FALLBACKS))
        return next(filter(None, cuts))

    def _make_symbol(self, name: str, small: bool) -> Sort:
        chance, entry = self._chance, SYMBOLS[name]
        plain = len(name) == 1 and entry.kind is Kind.LETTER
        from_text = entry.kind in (Kind.UPRIGHT, Kind.CYRILLIC) or (
            not self._math_digits and (entry.kind is Kind.DIGIT or name in "()[],.;:!?/")
        )
        if from_text or (plain and self._text_italic_in_math):
            return self.letter(entry.unicode, plain, False, small)
        if name == r"\partial" and self._cyrillic_partial:
            return self.letter("д", True, False, small)
        if style_of(name)[0]:
            return self._styled(name, small)
        if "mark:negation" in factors_of(name) and chance.random() < 0.5:
            return struck(self.symbol(factors_of(name)[1], small), chance)
        if name == r"\|" and chance.random() < 0.4:
            return doubled(self.symbol("|", small), chance.uniform(0.15, 0.6))
        varied = self._mixes() or (self._metal and chance.random() < 0.5)
        font = chance.choice(fonts.MATH_FONTS) if varied else self._math
        sort = self._recut(self._cut_of(name, font, small), 0.0, small * self._script_weight)
        if not self._metal:
            return sort
        if name.startswith(r"\mathcal"):
            heavier = self._recut(sort, chance.uniform(0, 0.15), chance.uniform(0, 1.5))
            return scaled(heavier, chance.uniform(0.85, 1.3), chance.uniform(0.94, 1.08))
        if entry.kind is Kind.LETTER:
            return scaled(sort, chance.uniform(0.88, 1.15), chance.uniform(0.94, 1.08))
        across, down = chance.uniform(0.8, 1.25), chance.uniform(0.85, 1.25)
        if name in _BRACES:
            across = chance.uniform(0.4, 1.1)
        elif name in _LONG_SIGNS:
            across = (
                self._sign_length
                * chance.uniform(0.9, 1.1)
                * (0.85 if small and chance.random() < 0.6 else 1)
            )
            down = chance.uniform(0.7, 1.1) if name in ("=", r"\equiv") else across
            if SYMBOLS[name].kind is Kind.RELATION and down == across:
                across, down = across * chance.uniform(1, 1.25), chance.uniform(0.8, max(across, 1))
        elif name in _RINGED:
            across = down = chance.uniform(0.8, 1.6)
        elif name in (r"\in", r"\notin"):
            across = chance.uniform(0.55, 1.6)
            down = chance.uniform(0.8, 1.7)
        return scaled(sort, across, down, (sort.top + sort.bottom) / 2)

    def _styled(self, name: str, small: bool) -> Sort:
        chance, (style, base) = self._chance, style_of(name)
        weight = small * self._script_weight
        if style == "mathsf" or (style == "mathbf" and self._bold_is_sans):
            sort = self._first(base, self._sans[style == "mathbf"])
            if base.isupper():
                sort = of_height(sort, chance.uniform(1.42, 1.62))
            return self._recut(sort, 0.0, weight + chance.uniform(-0.6, 0.5))
        if self._metal and len(base) == 1:
            return self.letter(base, style == "boldsymbol", True, small)
        if len(base) > 1 and chance.random() < 0.2 + 0.5 * self._metal:
            return self._recut(self.symbol(base, small), 0.0, chance.uniform(1.5, 2.6))
        return self._recut(self._first(SYMBOLS[name].unicode, self._math, small=small), 0.0, weight)

    def _cut_of(self, name: str, font: str, small: bool) -> Sort:
        chance, character = self._chance, SYMBOLS[name].unicode
        if name.startswith(r"\mathcal") and self._modern and chance.random() < 0.7:
            return self._first(name[-2], "KaTeX_Caligraphic-Regular")
        if name.startswith(r"\mathcal") and chance.random() < 0.45 + 0.35 * self._metal:
            return of_height(self._first(name[-2], self._script_font), chance.uniform(1.5, 1.75))
        if name.startswith(r"\mathfrak") and chance.random() < 0.6:
            sort = self._first(name[-2], chance.choice(fonts.FRAKTUR_FONTS))
            return of_height(sort, chance.uniform(1.5, 1.7)) if name[-2].isupper() else sort
        if len(name) == 1 and name.isalpha():
            return self._first(_math_italic(name), font, small=small)
        if unicodedata.name(character).startswith("GREEK"):
            greek = chance.choice(fonts.GREEK_FONTS) if self._mixes() else self._greek
            cut = sort_of(greek, character) if self._greek else None
            if cut and ("phi" not in name or (cut.top < -_ASCENDER) == (name == r"\phi")):
                return cut
            upright = character.isupper() and chance.random() < 0.85
            return self._first(character if upright else _math_italic(character), font, small=small)
        return self._first(chance.choice(_OTHER_FORMS.get(name, character)), font, small=small)

    def _recut(self, sort: Sort, slant: float, weight: float) -> Sort:
        """The sort as another punchcutter might have made it."""
        rows = sort.bitmap.shape[0]
        side = _MARGIN + round(abs(slant) * rows)
        bitmap = cv2.copyMakeBorder(sort.bitmap, _MARGIN, _MARGIN, side, side, cv2.BORDER_CONSTANT)
        height, width = bitmap.shape
        shifts = self._shifts.standard_normal((4, 4, 2), np.float32) * np.float32(self._bending)
        field = np.asarray(
            cv2.resize(shifts, (width, height), interpolation=cv2.INTER_CUBIC), np.float32
        )
        if min(sort.bitmap.shape) < 8 or rows > 3 * PIXELS_PER_X_HEIGHT:
            field *= 0.2  # rules and fences are straight in any fount
        ys = np.arange(height, dtype=np.float32)[:, None]
        field[..., 0] += np.arange(width, dtype=np.float32) + slant * (ys - height / 2)
        field[..., 1] += ys
        bent = cv2.remap(bitmap, field[..., 0], field[..., 1], cv2.INTER_LINEAR)
        for kernel, own in zip(((1, 3), (3, 1)), self._weight, strict=True):
            # Dilating along one axis at a time changes the contrast of thick and thin.
            amount = (own + weight) / 2
            while abs(amount) > 0.05:
                change = cv2.dilate if amount > 0 else cv2.erode
                step = min(abs(amount), 1)
                changed = change(bent, np.ones(kernel, np.uint8))
                bent = cv2.addWeighted(bent, 1 - step, changed, step, 0)
                amount -= step if amount > 0 else -step
        x, y, across, down = cv2.boundingRect((bent > 60).astype(np.uint8))
        if not across:
            return sort
        left = sort.left + (x - side) / PIXELS_PER_X_HEIGHT
        top = sort.top + (y - _MARGIN) / PIXELS_PER_X_HEIGHT
        right, bottom = left + across / PIXELS_PER_X_HEIGHT, top + down / PIXELS_PER_X_HEIGHT
        cropped = np.ascontiguousarray(bent[y : y + down, x : x + across], np.uint8)
        return scaled(Sort(cropped, left, top, right, bottom, sort.advance), self._width, 1)
