"""Corrigenda in the desktop's menu, for the present user alone."""

from __future__ import annotations

import os
import plistlib
import re
import shlex
import shutil
import sys
import sysconfig
from pathlib import Path

from PySide6.QtCore import QFile, QStandardPaths

from recognizer.errors import CorrigendaError
from resources import FOLDER

_LAUNCHER = "corrigenda-editor"
_DESKTOP_ENTRY = """[Desktop Entry]
Type=Application
Name=Corrigenda
Comment=Turn scanned mathematical books into verified LaTeX
Comment[ru]=Из сканов математических книг — в выверенный LaTeX
Comment[uk]=Зі сканів математичних книжок — у вивірений LaTeX
Exec={command} %f
Icon={icon}
Categories=Office;Publishing;
Keywords=OCR;LaTeX;DjVu;
StartupWMClass=Corrigenda
"""


def add_entry(system: str = sys.platform) -> Path:
    launcher = shutil.which(_LAUNCHER, path=sysconfig.get_path("scripts"))
    if not (launcher := launcher or shutil.which(_LAUNCHER)):
        raise CorrigendaError(f"{_LAUNCHER} is not installed; install Corrigenda again")
    program, entry = Path(launcher).absolute(), _entry(system)
    entry.parent.mkdir(parents=True, exist_ok=True)
    if system == "win32":
        entry.unlink(missing_ok=True)
        if not QFile.link(str(program), str(entry)):
            raise CorrigendaError(f"{entry} could not be written")
    elif system == "darwin":
        _write_bundle(entry / "Contents", program)
    else:
        quoted = '"' + re.sub(r'(["`$\\])', r"\\\1", str(program)).replace("%", "%%") + '"'
        icon = str(FOLDER / "icons" / "corrigenda.svg")
        text = _DESKTOP_ENTRY.format(command=_escaped(quoted), icon=_escaped(icon))
        entry.write_text(text, encoding="utf-8", errors="surrogateescape")
    return entry


def remove_entry(system: str = sys.platform) -> Path | None:
    """None if there was none."""
    entry = _entry(system)
    if not entry.exists():
        return None
    if entry.is_dir():
        shutil.rmtree(entry)
    else:
        entry.unlink()
    return entry


def _entry(system: str) -> Path:
    if system == "win32":
        programs = QStandardPaths.StandardLocation.ApplicationsLocation
        return Path(QStandardPaths.writableLocation(programs)) / "Corrigenda.lnk"
    if system == "darwin":
        return Path.home() / "Applications" / "Corrigenda.app"
    data = os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share"
    return Path(data) / "applications" / "corrigenda.desktop"


def _escaped(value: str) -> str:
    return value.replace("\\", "\\\\").replace("\n", "\\n")


def _write_bundle(contents: Path, program: Path) -> None:
    script = contents / "MacOS" / "Corrigenda"
    script.parent.mkdir(parents=True, exist_ok=True)
    script.write_text(f"#!/bin/sh\nexec {shlex.quote(str(program))}\n", encoding="utf-8")
    script.chmod(0o755)
    properties = {
        "CFBundleName": "Corrigenda",
        "CFBundleExecutable": script.name,
        "CFBundlePackageType": "APPL",
        "NSHighResolutionCapable": True,
    }
    (contents / "Info.plist").write_bytes(plistlib.dumps(properties))
