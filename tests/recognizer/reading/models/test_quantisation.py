import cv2
import pytest
import torch

from recognizer.reading.models import quantisation
from recognizer.reading.models.detector import Detector, peaks
from recognizer.reading.models.factored import load_weights
from recognizer.reading.models.quantisation import can_quantise, quantised
from resources import FOLDER

needs_int8 = pytest.mark.skipif(not can_quantise(), reason="this processor runs on floats")


@pytest.fixture
def ink(printed):
    grey = printed["look-alikes"]
    left, top, _, _ = cv2.boundingRect(255 - grey)
    crop = cv2.resize(grey[top - 30 : top + 240, left - 30 : left + 1410], (1024, 192))
    return 1 - torch.from_numpy(crop)[None, None] / 255


@pytest.fixture
def shipped():
    network = Detector().requires_grad_(False)
    return network, load_weights(network, FOLDER / "detector.safetensors")


@needs_int8
def test_int8_finds_and_names_the_glyphs_that_floats_do(ink, shipped):
    network, ranges = shipped
    exact, rough = network(ink), quantised(network, ranges, lambda each: each(ink).fine)(ink)

    sheets, anchors, heat = peaks(exact.heat)
    assert len(anchors) > 150
    assert not torch.equal(exact.heat, rough.heat)
    assert (exact.heat.sigmoid() - rough.heat.sigmoid()).abs().max() < 0.1
    shapes = [network.describe(maps, sheets, anchors).shapes.argmax(1) for maps in (exact, rough)]
    assert torch.eq(*shapes)[heat > 0.5].float().mean() > 0.99


@needs_int8
@pytest.mark.parametrize("method", ["__init__", "forward"])
def test_floats_are_kept_when_an_internal_operator_fails(ink, shipped, monkeypatch, method):
    monkeypatch.setattr(quantisation._Int8Convolution, method, lambda *_: torch.ops.onednn.gone())
    assert quantised(*shipped, lambda each: each(ink).fine) is shipped[0]


@needs_int8
def test_floats_are_kept_when_int8_gives_other_results(ink, shipped):
    network, ranges = shipped
    narrow = {name: (0, high / 100) for name, (_, high) in ranges.items()}
    assert quantised(network, narrow, lambda each: each(ink).fine) is network
