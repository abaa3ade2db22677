"""Why handwriting could not be read."""

from __future__ import annotations

import importlib
from types import ModuleType

from recognizer.errors import CorrigendaError


class HandwritingError(CorrigendaError):
    pass


class ServiceError(HandwritingError):
    """The server did not answer as it should. Asking again later may help."""


class RequestError(ServiceError):
    """The server works, but will never take this request."""


class NotFoundError(ServiceError):
    """The server knows no such model or path."""


def require(module: str) -> ModuleType:
    """A library of the optional extra."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise HandwritingError(
            f'Reading through a model needs {module}: install Corrigenda again as ".[vlm]"'
        ) from error
