"""Lines of writing by a DBNet, such as PaddleOCR's detector exported to ONNX."""

from __future__ import annotations

import re
from functools import lru_cache
from pathlib import Path
from typing import Any

import cv2
import numpy as np

from recognizer.cleaning.pixels import Pixels
from recognizer.handwriting.errors import HandwritingError, require

_HUB_NAME = re.compile(r"(\w[\w.-]*/\w[\w.-]*)(?::(.+\.onnx))?", re.ASCII)
# What PaddleOCR's own ONNX repositories call their model.
_HUB_FILE = "inference.onnx"
# PaddleOCR's settings: the longer side, a multiple of the stride; its scaling of colours; the
# chance of text that a pixel and a box need; and how far a box grows, by area over perimeter.
_SIDE, _STRIDE = 960, 32
_MEAN, _DEVIATION = np.array([0.485, 0.456, 0.406]), np.array([0.229, 0.224, 0.225])
_PIXEL_CHANCE, _BOX_CHANCE = 0.3, 0.5
_UNCLIP = 1.5
_MOST_BOXES = 1000


def locate(detector: str) -> Path:
    """The file that a path or a hub name such as `owner/name:file.onnx` stands for."""
    path = Path(detector).expanduser()
    if path.is_file():
        return path.absolute()
    name = _HUB_NAME.fullmatch(detector)
    # A mistyped path must not become a request to the hub.
    if not name or name[1].endswith(".onnx") or path.parent.is_dir():
        raise HandwritingError(f"The detector {detector} is no file and no name on the hub")
    hub = require("huggingface_hub")
    try:
        return Path(hub.hf_hub_download(name[1], name[2] or _HUB_FILE))
    except Exception as error:
        raise HandwritingError(f"Cannot fetch the detector {detector}: {_line(error)}") from error


def detect_lines(model: Path, page: Pixels) -> list[Pixels]:
    """The corners of a box round each line."""
    size = [max(1, round(n * _SIDE / max(page.shape) / _STRIDE)) * _STRIDE for n in page.shape]
    small = cv2.resize(page, size[::-1], interpolation=cv2.INTER_AREA) / 255
    colours = (small - _MEAN[:, None, None]) / _DEVIATION[:, None, None]
    runtime = require("onnxruntime")
    try:
        session = _session(runtime, model)
        output = session.run(None, {session.get_inputs()[0].name: colours[None].astype(np.float32)})
        chances = np.asarray(output[0], np.float32).reshape(size)
    except Exception as error:
        # The errors of onnxruntime share no base but this.
        raise HandwritingError(f"{model.name} is no DBNet in ONNX: {_line(error)}") from error
    text = (chances > _PIXEL_CHANCE).astype(np.uint8)
    contours, _ = cv2.findContours(text, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
    scale = np.array(page.shape[::-1]) / size[::-1]
    boxes = []
    for contour in sorted(contours, key=cv2.contourArea, reverse=True)[:_MOST_BOXES]:
        centre, (width, height), angle = cv2.minAreaRect(contour)
        mask = cv2.drawContours(np.zeros_like(text), [contour], 0, (1,), cv2.FILLED)
        if min(width, height) >= 3 and cv2.mean(chances, mask)[0] >= _BOX_CHANCE:
            grown = _UNCLIP * width * height / (width + height)
            corners = cv2.boxPoints((centre, (width + grown, height + grown), angle))
            boxes.append((corners * scale).astype(np.float32))
    return boxes


@lru_cache(maxsize=1)
def _session(runtime: Any, model: Path) -> Any:
    runtime.disable_telemetry_events()
    options = runtime.SessionOptions()
    options.intra_op_num_threads = 1
    options.log_severity_level = 4
    return runtime.InferenceSession(model.read_bytes(), options, ["CPUExecutionProvider"])


def _line(error: Exception) -> str:
    return " ".join(str(error).split())[:200]
