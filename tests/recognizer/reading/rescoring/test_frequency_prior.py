import numpy as np

from recognizer.reading.models.labels import LABEL_NUMBERS, LABELS, Relation
from recognizer.reading.parsing.derivation import ROOT, Derivation
from recognizer.reading.parsing.scoring import ScoredLine
from recognizer.reading.rescoring.frequency_prior import with_frequency_prior


def subscripted(base, script):
    """`script` gives the chance of each label."""
    labels = np.full((2, len(LABELS)), -20.0)
    labels[0, LABEL_NUMBERS[base]] = 0
    for label, chance in script.items():
        labels[1, LABEL_NUMBERS[label]] = np.log(chance)
    line = ScoredLine(*[None] * len(ScoredLine._fields))._replace(labels=labels)
    return Derivation(line, np.array([ROOT, 0]), np.array([Relation.NEXT, Relation.SUB]))


def last_script(*lines):
    chances = np.exp(with_frequency_prior(lines)[-1].line.labels[1])
    return {label: round(float(each), 2) for label, each in zip(LABELS, chances, strict=True)}


def test_a_doubtful_script_follows_those_of_the_same_letter():
    page = [subscripted("L", {"2": 1}), subscripted("x", {"s": 1})] * 4
    assert last_script(*page, subscripted("L", {"s": 0.6, "2": 0.4}))["2"] > 0.6
    assert last_script(*page, subscripted("x", {"s": 0.4, "2": 0.6}))["s"] > 0.6


def test_a_clear_script_stays_however_rare():
    page = [subscripted("L", {"2": 1})] * 20
    assert last_script(*page, subscripted("L", {"s": 0.998, "2": 0.002}))["s"] > 0.85


def test_a_symbol_is_no_witness_for_itself():
    chances = last_script(subscripted("L", {"s": 0.6, "2": 0.4}))
    assert (chances["s"], chances["2"]) == (0.6, 0.4)


def test_the_chance_of_prose_is_left_alone():
    page = [subscripted("L", {"c": 1})] * 9
    assert last_script(*page, subscripted("L", {"c": 0.3, "prose:с": 0.7}))["prose:с"] == 0.7
