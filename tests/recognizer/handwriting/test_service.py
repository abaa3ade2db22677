import json
import logging
import sys
import threading
import traceback
from contextlib import closing

import numpy as np
import pytest

from recognizer.formula.parsing import parse_tex
from recognizer.geometry import Box
from recognizer.handwriting import (
    HandwritingError,
    HandwritingReader,
    Service,
    ServiceError,
    check_connection,
    second_opinion,
)
from recognizer.handwriting.client import RETRIES, Client
from tests.editor.export.pages import page
from tests.recognizer.handwriting.server import DIALECTS, MODEL, Fail, Say, Server

KEY = "sk-0123456789abcdef"


def ask(service, **options):
    with closing(Client(service, **options)) as client:
        return client.read("Read.", np.zeros((4, 4000), np.uint8))


def in_turn(*answers):
    waiting = list(answers)
    return lambda request: waiting.pop(0)


@pytest.mark.parametrize("dialect", DIALECTS)
def test_the_connection_test_says_whether_there_are_weights(server, dialect):
    server.dialect = dialect
    assert ("no weights" in check_connection(server.service())) == (dialect == "ollama")


def test_an_unknown_model_is_answered_with_the_known(server):
    with pytest.raises(ServiceError, match=f"does not exist.*It serves {MODEL}"):
        check_connection(server.service(edit_model="other"))


def test_a_model_without_sight_is_found_out(server):
    server.read = lambda request: Fail(500, "image input is not supported")
    with pytest.raises(ServiceError, match="image input is not supported"):
        check_connection(server.service())


@pytest.mark.parametrize("ending", ["", "/", "/v1/", "/v1/chat/completions"])
def test_an_endpoint_as_people_paste_it(server, ending):
    assert ask(Service(f" {server.url.removesuffix('/v1')}{ending}\n", MODEL)).text


@pytest.mark.parametrize(
    "endpoint", ["", "localhost:8000", "file:///a", "http://a:b", "http://me:secret@a", "http://[a"]
)
def test_what_is_no_endpoint_is_refused(endpoint):
    with pytest.raises(HandwritingError, match="endpoint") as caught:
        Service(endpoint, MODEL)
    assert "secret" not in str(caught.value)


def test_a_picture_is_sent_in_a_size_that_models_take(server):
    ask(server.service())
    height, width = server.requests[0].picture.shape
    assert height >= 56
    assert width <= 1792


def test_retry_after_is_honoured(server):
    server.read = in_turn(Fail(429, headers={"Retry-After": "1"}), Fail(503, "Loading model"), "x")
    assert ask(server.service()).text == "x"
    assert server.requests[1].time - server.requests[0].time >= 1


def test_retries_are_bounded(server):
    server.read = lambda request: Fail(429, "slow down")
    with pytest.raises(ServiceError, match="429: slow down"):
        ask(server.service())
    assert len(server.requests) == 1 + RETRIES


def test_a_dropped_connection_is_tried_again(server):
    server.read = in_turn(None, "x")
    assert ask(server.service()).text == "x"


def test_a_silent_server_is_given_up(server):
    done = threading.Event()
    server.read = lambda request: done.wait(60) and None
    with pytest.raises(ServiceError, match=r"within 0\.2 seconds"):
        ask(server.service(timeout=0.2), retries=0)
    done.set()


@pytest.mark.parametrize("body", [b"<html>", b"[]", b'{"choices": []}', b'{"choices": [{}]}'])
def test_another_kind_of_server_is_named(server, body):
    server.read = lambda request: body
    with pytest.raises(ServiceError, match="OpenAI-compatible"):
        ask(server.service())


@pytest.mark.parametrize(
    ("body", "said"),
    [
        (b"<!DOCTYPE html><html><title>nginx</title></html>", "Bad Gateway"),
        (b'{"detail": "The prompt is too long."}', "The prompt is too long."),
        (b'{"detail": [{"loc": ["body"], "msg": "Field required"}]}', "Field required"),
        (b'{"error": "no such model"}', "no such model"),
    ],
)
def test_an_error_is_quoted_in_words_and_never_as_markup(server, body, said):
    server.read = lambda request: Fail(502, body=body)
    with pytest.raises(ServiceError) as caught:
        ask(server.service(), retries=0)
    assert str(caught.value) == f"{server.url} answered 502: {said}"


def test_an_edit_gets_few_tokens_unless_the_model_is_still_thinking(server):
    server.edit = in_turn("$x$", Say("<think>Well", finish="length"), "$y$")
    with closing(Client(server.service())) as client:
        assert [client.edit("Mend. ", text).text for text in ("$x$", "$y$")] == ["$x$", "$y$"]
    assert [request.body["max_tokens"] for request in server.requests] == [51, 51, 1024]


def test_a_reply_that_used_all_its_tokens_is_cut_off_whatever_the_server_says(server):
    stopped = {"message": {"content": "x +"}, "finish_reason": "stop"}
    whole = {"choices": [stopped], "usage": {"completion_tokens": 1024}}
    server.read = lambda request: json.dumps(whole).encode()
    assert ask(server.service()).cut_off


def test_a_server_that_refuses_chances_is_asked_without(server):
    server.read = lambda r: Fail(400, "logprobs is not supported") if "logprobs" in r.body else "x"
    assert ask(server.service()) == ("x", False, ())


def test_nothing_goes_to_a_redirect_or_a_proxy(server, monkeypatch):
    with Server() as other:
        for name in ("no_proxy", "NO_PROXY"):
            monkeypatch.delenv(name, raising=False)
        monkeypatch.setenv("http_proxy", other.url.removesuffix("/v1"))
        server.read = lambda r: Fail(307, headers={"Location": f"{other.url}/chat/completions"})
        with pytest.raises(ServiceError, match="307"):
            ask(server.service())
        assert other.requests == []


def test_an_account_with_openai_is_not_sent(server, monkeypatch):
    for name in ("API_KEY", "ADMIN_KEY", "ORG_ID", "PROJECT_ID"):
        monkeypatch.setenv(f"OPENAI_{name}", KEY)
    monkeypatch.setenv("OPENAI_CUSTOM_HEADERS", f"X-Key: {KEY}\nauthorization: {KEY}")
    ask(server.service())
    assert KEY not in str(server.requests[0].headers)


def test_the_key_is_sent_and_never_shown(server, monkeypatch, caplog):
    caplog.set_level(logging.INFO)
    monkeypatch.setenv("CORRIGENDA_API_KEY", KEY + "\r\n")
    server.key, server.read = KEY, lambda request: f"your key is {KEY}"
    assert ask(server.service()).text == "your key is …"
    server.key = "another"
    with pytest.raises(ServiceError, match="set CORRIGENDA_API_KEY") as caught:
        HandwritingReader(server.service()).prepare()
    assert KEY not in "".join(traceback.format_exception(caught.value)) + caplog.text


def test_a_damaged_kept_reply_is_asked_for_again(server, tmp_path):
    first = ask(server.service(), replies=tmp_path)
    assert ask(server.service(), replies=tmp_path) == first
    (kept,) = tmp_path.iterdir()
    kept.write_text('["x"')
    assert ask(server.service(), replies=tmp_path) == first
    assert len(server.requests) == 2


def test_without_the_extra_the_error_says_what_to_install(server, monkeypatch):
    monkeypatch.setitem(sys.modules, "openai", None)
    with pytest.raises(HandwritingError, match=r"\.\[vlm\]"):
        HandwritingReader(server.service()).prepare()


def opinion(server, reply):
    server.read = lambda request: reply
    return second_opinion(
        server.service(), page().image, Box(100, 200, 200, 240), parse_tex("v_1+2")
    )


@pytest.mark.parametrize("reply", ["v_{1} + 2", "```latex\n\\[ v_1+2, \\]\n```", "$v_1+2$."])
def test_a_second_opinion_that_agrees(server, reply):
    assert opinion(server, reply).agrees
    assert server.requests[0].picture.shape == (72, 132)


def test_a_second_opinion_gives_alternatives_and_leaves_the_reading(server):
    given = opinion(server, r"\nu_1+2z")
    assert (given.agrees, given.tex) == (False, r"\nu_{1} + 2z")
    assert given.formula.reading == ("v", "1", "+", "2")
    assert [name for name, _ in given.formula.symbols[0].alternatives] == ["v", r"\nu"]
    assert [symbol.weight < 1 for symbol in given.formula.symbols] == [True, False, False, True]


@pytest.mark.parametrize("reply", ["", r"\input{a}", Say("v_1", finish="length"), "x+" * 99])
def test_an_unusable_opinion_is_an_error(server, reply):
    with pytest.raises(HandwritingError, match="model"):
        opinion(server, reply)
