"""The training commands, for a few steps, with one family of fonts."""

import subprocess
import sys
from random import Random

import numpy as np
import pytest
import torch
from safetensors.torch import load_file

from recognizer.errors import CorrigendaError
from recognizer.reading.models.labels import LABELS, Relation
from recognizer.reading.models.parser import Parser
from recognizer.training import fonts
from recognizer.training.composing import Compositor
from recognizer.training.corpus import Corpus
from recognizer.training.detector_training import train_detector
from recognizer.training.parser_training import train_parser
from recognizer.training.sheets import make_sheet
from recognizer.training.trainer import Plan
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
    text = {name: installed["cmunrm"] for family in families for name in family}

    class StandIns(dict):
        def __contains__(self, name):
            return True

        def __missing__(self, name):
            return installed["texgyredejavu-math"]

    monkeypatch.setattr(fonts, "_installed", lambda: StandIns(text))
    for name, source in TEXTS.items():
        (tmp_path / name).write_text(source, encoding="utf-8")
    return tmp_path


def test_a_sheets_truth_lies_on_its_ink(corpus):
    chance = Random(4)
    sheet = make_sheet(Compositor(Corpus(corpus), chance), 576, 224, chance)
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

    train_parser(Plan(corpus, 2))
    weights = load_file(corpus / "parser.safetensors")
    Parser().load_state_dict(weights)
    assert all(weight.isfinite().all() for weight in weights.values())


def test_the_linker_needs_the_finders_sightings(tmp_path):
    with pytest.raises(CorrigendaError, match="train the detector first"):
        train_parser(Plan(tmp_path, 1))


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
