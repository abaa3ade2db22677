"""How an invented compositor spaces and raises type. Lengths are x-heights."""

from __future__ import annotations

from random import Random


class Habits:
    """TeX's customs, a little varied; or, for `metal` type, anything that real books show."""

    def __init__(self, chance: Random, metal: bool) -> None:
        def between(tex: tuple[float, float], wide: tuple[float, float]) -> float:
            return chance.uniform(*(wide if metal else tex))

        def sometimes(tex: float, wide: float) -> bool:
            return chance.random() < (wide if metal else tex)

        self.metal = metal
        self.upright_capitals = sometimes(0, 0.09)
        # The share of letters that a book of vectors, or of probabilities, prints in bold.
        self.bold_share = chance.choice((0, 0, 0, 0, 0, 0, 0.08, 0.15, 0.4))
        self.bold_is_italic = sometimes(0.35, 0.4)
        self.axis = between((0.53, 0.6), (0.48, 0.68))
        self.rule = between((0.08, 0.13), (0.07, 0.17))
        self.script_size = between((0.68, 0.76), (0.58, 0.82))
        self.second_script_size = between((0.5, 0.6), (0.4, 0.68))
        self.script_width = between((1.0, 1.18), (0.95, 1.25))
        # Inferior and superior figures are often smaller and wider than the letters beside them.
        self.small_figures = chance.uniform(0.68, 0.9) if sometimes(0, 0.4) else 1.0
        self.sup_rise = between((0.78, 1.0), (0.45, 1.1))
        self.sub_drop = between((0.3, 0.5), (0.15, 0.75))
        self.script_wobble = between((0.0, 0.02), (0.02, 0.16))
        self.script_space = between((0.0, 0.08), (-0.12, 0.22))
        # Superior figures are cast within the body of the line, so their tops clear no ascender.
        self.superior_figures = sometimes(0, 0.4)
        self.prime_size = between((1.0, 1.0), (0.65, 1.15))
        self.prime_space = between((-0.05, 0.02), (-0.2, 0.1))
        self.script_clearance = between((0.25, 0.42), (0.05, 0.5))
        self.relation_space = between((0.45, 0.75), (0.0, 0.7))
        self.binary_space = between((0.3, 0.55), (0.0, 0.55))
        self.loose = sometimes(0, 0.14) * chance.uniform(0.1, 0.5)
        self.thin_space = between((0.3, 0.42), (0.2, 0.8))
        self.fence_space = between((0.0, 0.02), (0.0, 0.55)) * sometimes(1, 0.7)
        self.bar_space = between((0.0, 0.05), (0.0, 0.5))
        self.tracking = between((-0.02, 0.03), (-0.06, 0.16))
        self.unevenness = between((0.0, 0.01), (0.0, 0.05))
        self.word_space = between((0.5, 1.1), (0.45, 1.5))
        self.fraction_clearance = between((0.2, 0.45), (0.1, 0.7))
        self.fraction_overhang = between((0.0, 0.05), (0.0, 0.6)) * sometimes(1, 0.75)
        self.inline_fraction_size = 1.0 if sometimes(0.08, 0.4) else self.script_size
        # A fraction in an exponent may be cast as one sort, with tiny figures against its bar.
        self.cast_fractions = sometimes(0, 0.5)
        self.small_display_fractions = sometimes(0, 0.15)
        self.accent_size = between((0.9, 1.2), (0.55, 1.3))
        self.accent_clearance = between((0.12, 0.25), (0.05, 0.55))
        self.accents_at_cap_height = sometimes(0, 0.35)
        self.limit_clearance = between((0.05, 0.5), (0.03, 0.6))
        self.sum_height = between((2.8, 3.4), (1.8, 3.4))
        self.integral_height = between((4.2, 5.2), (2.6, 5.2))
        self.integral_limits_stacked = sometimes(0.3, 0.75)
        self.inline_limits_stacked = sometimes(0.25, 0.4)
        self.close_integrals = sometimes(0.3, 0.2)
        self.limits_overhang = sometimes(0.1, 0.4)
        self.broken_radical = sometimes(0, 0.5)
        # A long rule is made up of lengths of brass, which wear and part.
        self.broken_rules = sometimes(0, 0.3)
        self.radical_width = between((1.4, 2.0), (1.2, 3.2))
        self.grown_fences = sometimes(0.8, 0.85)
        self.leading = between((2.5, 3.1), (2.15, 3.1))
        self.line_clearance = between((0.15, 0.5), (0.02, 0.5))
