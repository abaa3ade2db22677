import cv2
import pytest
import torch
from safetensors.torch import load_file

from recognizer.reading.models.detector import Detector, peaks
from recognizer.reading.models.quantisation import can_quantise, quantise
from resources import FOLDER


@pytest.mark.skipif(not can_quantise(), reason="this processor runs the detector on floats")
@torch.no_grad()
def test_bytes_find_and_name_the_glyphs_that_floats_do(printed):
    grey = printed["look-alikes"]
    left, top, _, _ = cv2.boundingRect(255 - grey)
    cutting = cv2.resize(grey[top - 30 : top + 240, left - 30 : left + 1410], (1024, 192))
    ink = 1 - torch.from_numpy(cutting)[None, None] / 255
    network = Detector()
    network.load_state_dict(load_file(FOLDER / "detector.safetensors"))
    exact = network(ink)
    quantise(network)
    rough = network(ink)

    sheets, anchors, heat = peaks(exact.heat)
    assert len(anchors) > 150
    assert not torch.equal(exact.heat, rough.heat)
    assert (exact.heat.sigmoid() - rough.heat.sigmoid()).abs().max() < 0.1
    shapes = [network.describe(maps, sheets, anchors).shapes.argmax(1) for maps in (exact, rough)]
    assert torch.eq(*shapes)[heat > 0.5].float().mean() > 0.99
