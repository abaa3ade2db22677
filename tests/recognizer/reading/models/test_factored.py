import torch
from torch import nn

from recognizer.reading.models.factored import Factored, load_weights, save_weights
from recognizer.reading.models.labels import factors_of


def test_styles_negations_and_accents_share_their_base():
    assert factors_of(r"\boldsymbol{\xi}")[1:] == (r"\xi", "style:boldsymbol")
    assert factors_of(r"\nleq")[1:] == (r"\le", "mark:negation")
    assert factors_of("prose:ő")[1] == "prose:o"
    assert factors_of(r"\nu") == (r"\nu",)


def test_weights_still_load_after_a_symbol_is_added(tmp_path):
    old = nn.Sequential(Factored(["x", r"\xi", r"\boldsymbol{x}"], 4, spread=1))
    save_weights(old, tmp_path / "weights")
    new = nn.Sequential(Factored([r"\boldsymbol{\xi}", r"\xi", "x", r"\boldsymbol{x}"], 4))
    load_weights(new, tmp_path / "weights")

    states = torch.randn(5, 4)
    assert torch.allclose(new(states)[:, [2, 1, 3]], old(states), atol=0.02)
    rows = dict(zip(old[0].factors, old[0].rows[:, :-1], strict=True))
    assert torch.allclose(new[0].table()[0][0], rows[r"\xi"] + rows["style:boldsymbol"], atol=0.01)
