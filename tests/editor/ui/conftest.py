import shutil

import pytest
from PySide6.QtCore import QSettings

from editor.ui import application, preferences
from editor.ui.theme import LIGHT, theme
from editor.ui.translation import set_language
from tests.editor.ui.books import make_project
from tests.editor.ui.user import User


def _keep_settings_in(folder):
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(folder))
    preferences.remember("language", "en")
    preferences.remember("theme", "light")


@pytest.fixture(scope="session")
def prepared(qapp, tmp_path_factory):
    _keep_settings_in(tmp_path_factory.mktemp("settings"))
    application.prepare(qapp)


@pytest.fixture
def newcomer(prepared, qtbot, tmp_path, monkeypatch):
    """A user who has not started the editor yet, and has no settings."""
    _keep_settings_in(tmp_path / "settings")
    (tmp_path / "data").mkdir()
    monkeypatch.setattr(preferences, "data_folder", lambda: tmp_path / "data")
    user = User()
    yield user
    user.quit()
    set_language("en")
    if theme.colours is not LIGHT:
        theme.apply("light")


@pytest.fixture(scope="session")
def pattern(tmp_path_factory):
    return make_project(tmp_path_factory.mktemp("pattern") / "book.corr")


@pytest.fixture
def project(pattern, tmp_path):
    return shutil.copy(pattern, tmp_path / "book.corr")


@pytest.fixture
def user(newcomer, project):
    return newcomer.start(project)


@pytest.fixture
def reading(newcomer, tmp_path):
    """Opens a book of the given pages in the Pages panel."""

    def start(*pages, **options):
        user = newcomer.start(make_project(tmp_path / "own.corr", *pages), **options)
        user.show("pages")
        return user

    return start
