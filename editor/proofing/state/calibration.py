"""The coefficients that `python -m bench.proofing.calibrate` fits on pages of our own making."""

from __future__ import annotations

import json

from resources import FOLDER

FILE = FOLDER / "calibration.json"
COEFFICIENTS: dict[str, dict[str, float]] = json.loads(FILE.read_text(encoding="utf-8"))
