"""Brings the translation files up to date with the window: python -m tools.translations

New texts arrive untranslated. Fill them in with Qt Linguist or any editor, and run it again.
"""

from __future__ import annotations

import ast
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import editor.ui
from editor.ui.translation import CONTEXT
from resources import FOLDER

LANGUAGES = ("ru", "uk")
_PLURAL_FORMS = 3


def messages() -> dict[str, bool]:
    """Each text that the window translates, and whether it has plural forms."""
    found = {}
    for path in sorted(Path(editor.ui.__file__).parent.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            match node:
                case ast.Call(ast.Name("tr" | "translatable"), [ast.Constant(str(text))]):
                    found[text] = False
                case ast.Call(ast.Name("counted"), [_, ast.Constant(str(text)), _]):
                    found[text] = True
    return dict(sorted(found.items()))


def update(path: Path, language: str) -> None:
    old = ElementTree.parse(path).iter("message") if path.exists() else iter(())
    known = {message.findtext("source"): message for message in old}
    root = ElementTree.Element("TS", version="2.1", language=language)
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for text, plural in messages().items():
        context.append(known[text] if text in known else _untranslated(text, plural))
    ElementTree.indent(root)
    ElementTree.ElementTree(root).write(path, "utf-8", xml_declaration=True)


def _untranslated(text: str, plural: bool) -> ElementTree.Element:
    message = ElementTree.Element("message", {"numerus": "yes"} if plural else {})
    ElementTree.SubElement(message, "source").text = text
    translation = ElementTree.SubElement(message, "translation", type="unfinished")
    for _ in range(_PLURAL_FORMS if plural else 0):
        ElementTree.SubElement(translation, "numerusform")
    return message


def main() -> None:
    for language in LANGUAGES:
        path = FOLDER / "translations" / f"corrigenda_{language}.ts"
        update(path, language)
        subprocess.run(["pyside6-lrelease", str(path)], check=True)


if __name__ == "__main__":
    main()
