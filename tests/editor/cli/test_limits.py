"""Past a limit the refusal is quick and clear, in a process that has little memory or time."""

import io
import json
import struct
import subprocess
import sys
import zlib
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from recognizer.scans.limits import MAX_SHEETS
from tests import pdfs

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on memory")

# Decoding any of these pages would take 900 MB or more. Workers inherit the caps.
CAPPED = """
import json, os, resource, sys
os.environ["OPENBLAS_NUM_THREADS"] = "1"
resource.setrlimit(resource.RLIMIT_DATA, (600 << 20, 600 << 20))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
from editor.cli import main
print(*(main(words) for words in json.load(sys.stdin)))
"""


def refusals(commands):
    done = subprocess.run(
        [sys.executable, "-c", CAPPED], input=json.dumps(commands), capture_output=True, text=True
    )
    assert done.stdout.split() == ["1"] * len(commands), done.stderr
    return done.stderr.splitlines()


def huge_png():
    file = io.BytesIO()
    Image.new("L", (8, 8)).save(file, "PNG")
    data = file.getvalue()
    header = b"IHDR" + struct.pack(">II", 60_000, 60_000) + data[24:29]
    return data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:]


def huge_pdf():
    entries = "/Subtype/Image/Width 30000/Height 30000/ColorSpace/DeviceGray/BitsPerComponent 1"
    return pdfs.document([pdfs.stream(entries, b"\0")], (600, 600))


def huge_djvu():
    size = struct.pack(">HH", 30_000, 30_000)
    return b"AT&TFORM\0\0\0\x16DJVUINFO\0\0\0\x0a" + size + b"\x18\0\x2c\1\x16\1"


def endless_tiff():
    tags = {256: 1, 257: 1, 262: 1, 273: 0, 279: 1}
    directory = b"\5\0" + b"".join(struct.pack("<HHII", tag, 4, 1, tags[tag]) for tag in tags)
    step, count = len(directory) + 4, 20 * MAX_SHEETS
    links = [8 + step * number for number in range(1, count)] + [0]
    return b"II*\0\x08\0\0\0" + b"".join(directory + struct.pack("<I", link) for link in links)


def endless_pdf():
    return pdfs.document([pdfs.image(np.zeros((1, 1), np.uint8))] * (MAX_SHEETS + 1), (9, 9))


def test_too_many_pixels_or_pages(cli):
    makers = (huge_png, huge_pdf, huge_djvu, endless_tiff, endless_pdf)
    for make in makers:
        Path(make.__name__).write_bytes(make())
    lines = refusals([["recognize", make.__name__, "-o", "book.corr"] for make in makers])
    assert ["pixels; " in line and "the limit is" in line for line in lines[:3]] == [True] * 3, (
        lines
    )
    assert ["more than 10,000 pages" in line for line in lines[3:]] == [True] * 2, lines


def test_too_long_or_too_deep_a_formula(cli, project):
    group = str(cli.json("groups", project)[0]["id"])
    formulas = ("x+" * 500_000 + "x", "x^{" * 300 + "x" + "}" * 300, r"\sqrt" * 300 + " x")
    long, *deep = refusals([["correct", str(project), group, tex] for tex in formulas])
    assert "long" in long
    assert len(long) < 200
    assert ["deep" in line for line in deep] == [True] * 2, deep
