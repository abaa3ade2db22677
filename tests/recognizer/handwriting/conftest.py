import pytest

from tests.recognizer.handwriting.server import Server


@pytest.fixture
def server(monkeypatch):
    monkeypatch.delenv("CORRIGENDA_API_KEY", raising=False)
    with Server() as running:
        yield running
