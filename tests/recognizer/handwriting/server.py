"""A loopback server that answers in the dialects of vLLM, Ollama and llama.cpp."""

import base64
import json
import math
import re
import threading
import time
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import cv2
import numpy as np

from recognizer.handwriting import Service

DIALECTS = ("vllm", "ollama", "llama.cpp")
MODEL = "reader"


@dataclass
class Say:
    """`rivals` gives a token's rivals with their chances. Any other token is nearly sure."""

    text: str | None
    rivals: dict = field(default_factory=dict)
    finish: str = "stop"


@dataclass
class Fail:
    status: int
    message: str = "failed"
    headers: dict = field(default_factory=dict)
    # In place of the usual JSON.
    body: bytes = b""


@dataclass
class Request:
    body: dict
    headers: dict
    time: float

    @property
    def prompt(self):
        content = self.body["messages"][0]["content"]
        return content if isinstance(content, str) else content[1]["text"]

    @property
    def picture(self):
        content = self.body["messages"][0]["content"]
        if isinstance(content, str):
            return None
        kind, data = content[0]["image_url"]["url"].split(",")
        assert kind == "data:image/png;base64"
        return cv2.imdecode(np.frombuffer(base64.b64decode(data), np.uint8), cv2.IMREAD_GRAYSCALE)

    @property
    def text(self):
        """What an editing pass was given."""
        return self.prompt.split("Text:\n", 1)[1]


def choice(say, dialect="vllm", weighed=True):
    def entry(data, chance):
        shown = data.decode(errors="replace")
        # vLLM encodes the decoded token again, and so garbles half a letter.
        fields = {"token": shown, "bytes": list(shown.encode() if dialect == "vllm" else data)}
        return fields | {"logprob": math.log(chance)}

    entries = []
    for token in re.findall(r" ?[^\W\d_]+|\^\{|_\{|\}\{| ?\$?.|\n", say.text or ""):
        rivals = say.rivals.get(token, {})
        data, chance = token.encode(), 0.999 - sum(rivals.values())
        for part in [data[:-1], data[-1:]] if token.endswith("ї") else [data]:
            top = [entry(part, chance), *(entry(k.encode(), v) for k, v in rivals.items())]
            entries.append(entry(part, chance) | {"top_logprobs": top})
    if dialect == "vllm":
        entries.append(entry(b"<|im_end|>", 0.99) | {"top_logprobs": []})
    answer = {"index": 0, "message": {"role": "assistant", "content": say.text}}
    answer["finish_reason"] = say.finish
    if dialect != "ollama":
        answer["logprobs"] = {"content": entries} if weighed else None
    return answer


class Server(ThreadingHTTPServer):
    """`read` and `edit` take a `Request`, and give a text, a `Say`, a `Fail` or raw bytes.

    With None, the connection is dropped. The Ollama dialect gives no log-probabilities.
    """

    def __init__(self, dialect="vllm"):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.dialect = dialect
        self.key = None
        self.read = lambda request: "Let $x + 1$"
        self.edit = lambda request: request.text
        self.requests = []
        self.url = f"http://127.0.0.1:{self.server_port}/v1"

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()

    def service(self, **more):
        return Service(self.url, more.pop("model", MODEL), **more)


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        listing = {"object": "list", "data": [{"id": MODEL, "object": "model"}]}
        self.answer(self.refusal("/v1/models") or json.dumps(listing).encode())

    def do_POST(self):
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        request = Request(body, dict(self.headers), time.monotonic())
        server = self.server
        server.requests.append(request)
        answer = self.refusal("/v1/chat/completions")
        # llama.cpp serves its one model under any name.
        if body["model"] not in (MODEL, "editor") and server.dialect != "llama.cpp":
            answer = Fail(404, f"The model `{body['model']}` does not exist.")
        answer = answer or (server.edit if request.picture is None else server.read)(request)
        if isinstance(answer, str | Say):
            say = Say(answer) if isinstance(answer, str) else answer
            choices = [choice(say, server.dialect, body.get("logprobs", False))]
            whole = {"id": "chatcmpl-1", "object": "chat.completion", "model": body["model"]}
            answer = json.dumps(whole | {"created": 0, "choices": choices}).encode()
        self.answer(answer)

    def refusal(self, path):
        given = self.headers["Authorization"]
        if self.server.key and given != f"Bearer {self.server.key}":
            return Fail(401, f"Invalid API Key {given}")
        return None if self.path == path else Fail(404, "File Not Found")

    def answer(self, answer):
        if answer is None:
            return
        status, headers = 200, {}
        if isinstance(answer, Fail):
            status, headers = answer.status, {"Retry-After": "0.01"} | answer.headers
            code = None if self.server.dialect == "ollama" else status
            error = {"message": answer.message, "type": "api_error", "code": code}
            answer = answer.body or json.dumps({"error": error}).encode()
        self.send_response(status)
        headers |= {"Content-Type": "application/json", "Content-Length": len(answer)}
        for name, value in headers.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(answer)

    def log_message(self, *_):
        pass
