"""Requests to an OpenAI-compatible server. They go to the named endpoint and nowhere else."""

from __future__ import annotations

import base64
import hashlib
import ipaddress
import json
import math
import os
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from http.client import responses
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import cv2

from recognizer.cleaning.pixels import Pixels
from recognizer.handwriting.errors import (
    HandwritingError,
    NotFoundError,
    RequestError,
    ServiceError,
    require,
)
from recognizer.handwriting.replies import Reply, keep, read_choice, recall

KEY_VARIABLE = "CORRIGENDA_API_KEY"
# The client waits as Retry-After says, up to two minutes, and else backs off from half a second.
RETRIES = 3

_MOST_TOKENS = 1024
# Characters by which an edited text may be longer.
_EDIT_SLACK = 48
_RIVALS = 5
# Pixels. Qwen's patches are 28 across, and it refuses a picture thinner than one.
_LEAST_SIDE, _LONGEST_SIDE = 56, 1792
# Statuses that speak of one request. llama.cpp and Ollama give 500 for a picture they cannot take.
_REFUSALS = (400, 413, 415, 422, 500)
_ERRORS = {404: NotFoundError, **dict.fromkeys(_REFUSALS, RequestError)}
_MESSAGE_FIELDS = ("message", "msg", "detail", "error")
_MARKUP = re.compile(r"\s*<(!|\?xml|html|head|body|title|h1)", re.IGNORECASE)
_HINTS = {
    401: f"set {KEY_VARIABLE} to its key",
    403: f"set {KEY_VARIABLE} to its key",
    404: "check the model's name, and that the endpoint ends with /v1",
}


@dataclass(frozen=True, slots=True)
class Service:
    """`timeout` is seconds for one request, and `requests` is how many run at a time."""

    endpoint: str
    model: str
    edit_model: str | None = None
    edit: bool = True
    timeout: float = 120.0
    requests: int = 4

    def __post_init__(self) -> None:
        _base_url(self.endpoint)
        if not self.model.strip():
            raise HandwritingError("The model needs a name")
        if not (0 < self.timeout < math.inf and self.requests >= 1):
            raise HandwritingError("The time-out and the number of requests must be above 0")


def _base_url(endpoint: str) -> str:
    """No message repeats the address, which may hold a secret."""
    try:
        url = urlsplit(endpoint.strip())
        valid = url.scheme in ("http", "https") and url.hostname and url.port != 0
    except ValueError:
        valid = False
    if not valid or not endpoint.strip().isprintable() or " " in url.netloc:
        raise HandwritingError("The endpoint is a URL such as http://localhost:8000/v1")
    if "@" in url.netloc or url.query or url.fragment:
        raise HandwritingError(f"The endpoint takes no password or query: use {KEY_VARIABLE}")
    path = url.path.rstrip("/").removesuffix("/chat/completions")
    return url._replace(path=path or "/v1").geturl()


def _is_local(url: str) -> bool:
    host = urlsplit(url).hostname or ""
    with suppress(ValueError):
        return ipaddress.ip_address(host).is_loopback
    return host == "localhost"


class Client:
    """For several threads. With `replies`, no question is put twice."""

    def __init__(
        self, service: Service, replies: Path | None = None, retries: int = RETRIES
    ) -> None:
        self.service = service
        self._replies = replies
        self._url = _base_url(service.endpoint)
        self._gives_chances = True
        self._key = os.environ.get(KEY_VARIABLE, "").strip()
        if not (self._key.isascii() and self._key.isprintable()):
            raise HandwritingError(f"{KEY_VARIABLE} holds a character that no key has")
        self._openai = openai = require("openai")
        # The library would take the user's account with OpenAI from the environment.
        given = os.environ.get("OPENAI_CUSTOM_HEADERS", "").splitlines()
        foreign = ["OpenAI-Organization", "OpenAI-Project", *(h.split(":")[0] for h in given)]
        key = self._key or "none"
        self._client = openai.OpenAI(
            base_url=self._url,
            api_key=key,
            timeout=openai.Timeout(service.timeout, connect=min(service.timeout, 10)),
            max_retries=retries,
            default_headers={name.strip(): openai.Omit() for name in foreign if name.strip()}
            | {"Authorization": f"Bearer {key}"},
            http_client=openai.DefaultHttpxClient(
                follow_redirects=False, trust_env=not _is_local(self._url)
            ),
        )

    def close(self) -> None:
        self._client.close()

    def models(self) -> list[str]:
        listing = self._call(self._client.models.with_raw_response.list)
        try:
            return [self._shown(each["id"]) for each in listing["data"] or ()]
        except (LookupError, TypeError):
            raise self._foreign() from None

    def read(self, prompt: str, picture: Pixels, longest: float = math.inf) -> Reply:
        """`longest` is the characters that a usable reply has at most."""
        image = {"type": "image_url", "image_url": {"url": _data_url(picture)}}
        content = [image, {"type": "text", "text": prompt}]
        return self._ask(self.service.model, content, longest, True)

    def edit(self, prompt: str, text: str) -> Reply:
        model = self.service.edit_model or self.service.model
        return self._ask(model, prompt + text, len(text) + _EDIT_SLACK, False)

    def _ask(self, model: str, content: object, longest: float, weighed: bool) -> Reply:
        key = hashlib.sha256(json.dumps([model, content]).encode()).hexdigest()
        if self._replies and (known := recall(self._replies, key)):
            return known
        weighed &= self._gives_chances
        # A model that loops would go on for minutes. A token is seldom less than a character.
        tokens = int(min(longest, _MOST_TOKENS))
        try:
            reply = self._complete(model, content, tokens, weighed)
        except RequestError as error:
            if not weighed or "logprob" not in str(error).lower():
                raise
            self._gives_chances = weighed = False
            reply = self._complete(model, content, tokens, weighed)
        still_thinking = "<think>" in reply.text or not reply.text.strip()
        if reply.cut_off and still_thinking and tokens < _MOST_TOKENS:
            reply = self._complete(model, content, _MOST_TOKENS, weighed)
        if self._replies:
            keep(self._replies, key, reply)
        return reply

    def _complete(self, model: str, content: object, tokens: int, weighed: bool) -> Reply:
        completion = self._call(
            self._client.chat.completions.with_raw_response.create,
            model=model,
            messages=[{"role": "user", "content": content}],
            temperature=0,
            max_tokens=tokens,
            **({"logprobs": True, "top_logprobs": _RIVALS} if weighed else {}),
        )
        try:
            reply = read_choice(completion["choices"][0])
        except (LookupError, TypeError, AttributeError):
            raise self._foreign() from None
        # `transformers serve` says "stop" even where it has run out of tokens.
        with suppress(LookupError, TypeError):
            if completion["usage"]["completion_tokens"] >= tokens:
                reply = reply._replace(cut_off=True)
        # A short key, such as "ollama", is a mere word.
        if len(self._key) > 8 and self._key in reply.text:
            return Reply(reply.text.replace(self._key, "…"), reply.cut_off)
        return reply

    def _call(self, request: Callable[..., Any], **arguments: Any) -> Any:
        """No error keeps its cause, since a server may repeat the key and a traceback is logged."""
        kind = ServiceError
        try:
            return json.loads(request(**arguments).http_response.content)
        except (ValueError, RecursionError):
            kind, reason = RequestError, str(self._foreign())
        except self._openai.APITimeoutError:
            reason = f"{self._url} did not answer within {self.service.timeout:g} seconds"
        except self._openai.APIStatusError as error:
            status, said = error.status_code, self._shown(_message_of(error.body))
            said = said or responses.get(status, "")
            reason = f"{self._url} answered {status}" + f": {said}" * bool(said)
            reason += f" ({_HINTS[status]})" if status in _HINTS else ""
            kind = _ERRORS.get(status, ServiceError)
        except self._openai.OpenAIError:
            reason = f"Cannot reach {self._url}: is the server running?"
        raise kind(reason)

    def _foreign(self) -> RequestError:
        return RequestError(f"{self._url} does not answer as an OpenAI-compatible server")

    def _shown(self, said: object) -> str:
        text = str(said).replace(self._key, "…") if self._key else str(said)
        return " ".join("".join(c if c.isprintable() else " " for c in text[:200]).split())


def _message_of(body: object) -> str:
    """What an error's body says in words. Servers nest it in several ways; a proxy sends a page."""
    if isinstance(body, dict):
        return _message_of(next((body[name] for name in _MESSAGE_FIELDS if name in body), None))
    if isinstance(body, list):
        return "; ".join(filter(None, map(_message_of, body[:3])))
    return body if isinstance(body, str) and not _MARKUP.match(body) else ""


def _data_url(grey: Pixels) -> str:
    if (scale := _LONGEST_SIDE / max(grey.shape)) < 1:
        size = [max(1, round(side * scale)) for side in grey.shape[::-1]]
        grey = cv2.resize(grey, size, interpolation=cv2.INTER_AREA)
    rows, columns = (max(0, _LEAST_SIDE - side + 1) // 2 for side in grey.shape)
    grey = cv2.copyMakeBorder(grey, rows, rows, columns, columns, cv2.BORDER_CONSTANT, value=(255,))
    png = cv2.imencode(".png", cv2.cvtColor(grey, cv2.COLOR_GRAY2BGR))[1]
    return "data:image/png;base64," + base64.b64encode(png.tobytes()).decode()
