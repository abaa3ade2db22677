"""The training commands, for a few steps, with one family of fonts."""

import subprocess
import sys
from importlib.resources import files
from random import Random

import numpy as np
import pytest
import torch
from safetensors.torch import load_file

from recognizer.errors import CorrigendaError
from recognizer.formula.parsing import parse_tex
from recognizer.reading.models.classifier import Classifier
from recognizer.reading.models.factored import load_weights
from recognizer.reading.models.labels import LABELS, Relation
from recognizer.reading.models.parser import Parser
from recognizer.training.classifier_training import train_classifier
from recognizer.training.detector_training import train_detector
from recognizer.training.images import make_image
from recognizer.training.parser_training import train_parser
from recognizer.training.sources.corpus import Corpus
from recognizer.training.sources.invention import Inventor
from recognizer.training.trainer import Plan
from recognizer.training.typesetting import fonts
from recognizer.training.typesetting.composing import Compositor
from resources import FOLDER

TEXTS = {
    "en-own.tex": r"Let $x^2$ be \emph{small}; then \[\frac{a}{b}=\sqrt{c}\] holds.",
    "ru-own.tex": r"Пусть $x_1$ мало.",
    "uk-own.tex": r"Нехай $y'$ існує.",
    "formulas.txt": r"\sum_{k=1}^n k",
}


@pytest.fixture
def corpus(tmp_path, monkeypatch):
    """Every font is stood in for by one of the few that the tests' set-up installs."""
    installed = fonts._installed()
    families = [*fonts.CYRILLIC_FAMILIES, *fonts.LATIN_FAMILIES, *fonts.MODERN_FAMILIES]
    others = (*fonts.BOLD_ITALIC_FONTS, *(name for pair in fonts.SANS_FONTS for name in pair))
    text = {name: installed["cmunrm"] for family in (*families, others) for name in family}

    class StandIns(dict):
        def __contains__(self, name):
            return True

        def __missing__(self, name):
            # It has every sign that a fount may draw.
            return files("ziamath.fonts") / "STIXTwoMath-Regular.ttf"

    monkeypatch.setattr(fonts, "_installed", lambda: StandIns(text))
    for name, source in TEXTS.items():
        (tmp_path / name).write_text(source, encoding="utf-8")
    return tmp_path


def test_a_sheets_truth_lies_on_its_ink(corpus):
    chance = Random(4)
    sheet = make_image(Compositor(Corpus(corpus), chance), 576, 224, chance)
    boxes = np.rint(sheet.truth["box"]).astype(int)
    inked = [
        sheet.ink[top : bottom + 1, left : right + 1].max() > 0.4
        for left, top, right, bottom in boxes
    ]
    assert len(inked) > 30
    assert np.mean(inked) > 0.95
    scripts = sheet.truth[sheet.truth["relation"] == Relation.SUP]
    assert all(
        each["baseline"] < sheet.truth[each["parent"]]["baseline"]
        for each in scripts
        if "math" not in LABELS[each["label"]]
    )
    assert len(scripts)


def test_training_stops_and_resumes(corpus):
    train_detector(corpus, Plan(corpus, 2, start_from=FOLDER))
    early = load_file(corpus / "detector.safetensors")
    train_detector(corpus, Plan(corpus, 3))
    assert torch.load(corpus / "detector.pt")["step"] == 3
    later = load_file(corpus / "detector.safetensors")
    assert any(not torch.equal(early[name], later[name]) for name in early)

    with pytest.raises(CorrigendaError, match="train the classifier first"):
        train_parser(Plan(corpus, 2))
    train_classifier(Plan(corpus, 2))
    train_parser(Plan(corpus, 2))
    for name, network in (("classifier", Classifier()), ("parser", Parser())):
        ranges = load_weights(network, corpus / f"{name}.safetensors")
        assert all(weight.isfinite().all() for weight in network.parameters())
        assert bool(ranges) == (name == "classifier")


@pytest.mark.parametrize("train", [train_classifier, train_parser])
def test_the_later_networks_need_the_detectors_recordings(tmp_path, train):
    with pytest.raises(CorrigendaError, match="train the detector first"):
        train(Plan(tmp_path, 1))


def test_every_invented_formula_is_valid_tex():
    chance = Random(0)
    sources = [Inventor(chance).formula(display=True) for _ in range(200)]
    assert all(parse_tex(source).symbols for source in sources)
    assert any("{}_" in source for source in sources)


def test_the_command_names_a_corpus_that_is_empty(tmp_path):
    command = [
        "-m",
        "recognizer.training",
        "detector",
        "--corpus",
        tmp_path,
        "--checkpoints",
        tmp_path,
    ]
    run = subprocess.run([sys.executable, *command], capture_output=True, text=True)
    assert run.returncode == 1
    assert "holds no text" in run.stderr
    assert "Traceback" not in run.stderr
