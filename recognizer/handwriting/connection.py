"""A trial of the server, with nothing of the user's in it."""

from __future__ import annotations

from contextlib import closing, suppress

import cv2
import numpy as np

from recognizer.handwriting import prompts
from recognizer.handwriting.client import Client, Service
from recognizer.handwriting.errors import NotFoundError, ServiceError

# Characters.
_LONGEST_REPLY = 40


def check_connection(service: Service) -> str:
    """Has the model read a small picture. Returns what to tell the user, or raises."""
    picture = np.full((84, 252), 255, np.uint8)
    cv2.putText(picture, "x + 1", (30, 58), cv2.FONT_HERSHEY_SIMPLEX, 1.5, (0,), 2)
    with closing(Client(service, retries=0)) as client:
        try:
            reply = client.read(prompts.FORMULA, picture, _LONGEST_REPLY)
            if service.edit and service.edit_model:
                client.edit(prompts.EDITS[0], "$x + 1$")
        except NotFoundError as error:
            names: list[str] = []
            with suppress(ServiceError):
                names = client.models()[:10]
            offered = f". It serves {', '.join(names)}" if names else ""
            raise ServiceError(f"{error}{offered}") from None
    if reply.tokens:
        return f"{service.model} takes pictures and weighs its symbols."
    return f"{service.model} takes pictures, but gives no weights: every formula will be doubtful."
