import configparser
import plistlib
import subprocess
import sys
from pathlib import Path

import pytest

from editor.cli import main, open_editor
from editor.ui import application
from editor.ui.start import menu_entry
from recognizer.errors import CorrigendaError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="they stand in for other systems")


@pytest.fixture
def launcher(tmp_path, monkeypatch):
    path = tmp_path / "Книги $5 100%" / "corrigenda-editor"
    path.parent.mkdir()
    path.write_text("#!/bin/sh\necho opened\n")
    path.chmod(0o755)
    monkeypatch.setattr(menu_entry.sysconfig, "get_path", lambda _: str(path.parent))
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    return path


def test_the_command_adds_a_desktop_entry_and_removes_it(launcher, tmp_path):
    assert main(["menu-entry"]) == 0
    entry = configparser.RawConfigParser()
    entry.read(tmp_path / "data" / "applications" / "corrigenda.desktop", encoding="utf-8")
    fields = entry["Desktop Entry"]
    assert fields["Exec"] == rf'"{tmp_path}/Книги \\$5 100%%/corrigenda-editor" %f'
    assert Path(fields["Icon"]).is_file()
    assert main(["menu-entry", "--remove"]) == main(["menu-entry", "--remove"]) == 0
    assert not any((tmp_path / "data" / "applications").iterdir())


def test_a_bundle_starts_the_launcher(launcher):
    contents = menu_entry.add_entry("darwin") / "Contents"
    name = plistlib.loads((contents / "Info.plist").read_bytes())["CFBundleExecutable"]
    assert subprocess.check_output([contents / "MacOS" / name]) == b"opened\n"
    assert not menu_entry.remove_entry("darwin").exists()


def test_no_entry_points_at_nothing(launcher, monkeypatch):
    launcher.unlink()
    monkeypatch.setenv("PATH", "")
    with pytest.raises(CorrigendaError, match="not installed"):
        menu_entry.add_entry()


def test_the_editor_opens_without_standard_streams(monkeypatch, tmp_path):
    opened = []
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    monkeypatch.setattr(application, "run", lambda path: opened.append(path) or 0)
    monkeypatch.setattr(sys, "argv", ["corrigenda-editor", str(tmp_path)])
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    assert (open_editor(), opened) == (0, [tmp_path])
