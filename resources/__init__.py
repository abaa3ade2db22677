"""Files that ship with the program: weights, the symbol table, the sample book, icons."""

from pathlib import Path

FOLDER = Path(__file__).parent
SAMPLE = FOLDER / "sample" / "sample.pdf"
