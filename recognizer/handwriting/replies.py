"""What a model answered, and the folder that keeps it until its page is in the project."""

from __future__ import annotations

import json
import math
import secrets
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from recognizer.handwriting.errors import HandwritingError

# Characters. No block holds a fifth of this.
MAX_REPLY = 8000
_ENDING = ".reply"
# Characters by which a token may lie past the last one, where a server garbles split letters.
_SLIP = 4


class Token(NamedTuple):
    """`text[start:end]` of its reply, its chance, and the chances of the tokens not taken."""

    start: int
    end: int
    chance: float
    rivals: tuple[tuple[str, float], ...] = ()


class Reply(NamedTuple):
    text: str
    cut_off: bool = False
    # Empty where the server gives no log-probabilities.
    tokens: tuple[Token, ...] = ()


def read_choice(choice: Any) -> Reply:
    """A choice of a chat completion. Raises LookupError or TypeError if it is none."""
    content = choice["message"].get("content") or ""
    if isinstance(content, list):
        content = "".join(part.get("text", "") for part in content)
    text = str(content + "").encode(errors="replace").decode()
    cut_off = choice.get("finish_reason") not in ("stop", None) or len(text) > MAX_REPLY
    tokens: tuple[Token, ...] = ()
    with suppress(LookupError, TypeError, ValueError, AttributeError, OverflowError):
        tokens = tuple(_tokens(text[:MAX_REPLY], choice["logprobs"]["content"]))
    # Chances taken after greedy sampling are all 1, and say nothing.
    if all(token.chance == 1 and not token.rivals for token in tokens):
        tokens = ()
    return Reply(text[:MAX_REPLY], cut_off, tokens)


def _tokens(text: str, entries: Any) -> Iterator[Token]:
    at, waiting, chance = 0, b"", 1.0
    for entry in entries:
        whole = not waiting
        waiting += _bytes(entry)
        chance *= _chance(entry)
        try:
            spelled = waiting.decode()
        except UnicodeDecodeError:
            # A token may end within a letter.
            if len(waiting) < 32:
                continue
            spelled = ""
        start = text.find(spelled, at, at + len(spelled) + _SLIP) if spelled else -1
        if start >= 0:
            others = entry.get("top_logprobs") or () if whole else ()
            rivals = [(_bytes(each).decode(errors="replace"), _chance(each)) for each in others]
            at = start + len(spelled)
            yield Token(start, at, chance, tuple(r for r in rivals if r[0] != spelled and r[1]))
        waiting, chance = b"", 1.0


def _bytes(entry: Any) -> bytes:
    given = entry.get("bytes")
    return bytes(list(given)) if given else str(entry["token"]).encode(errors="replace")


def _chance(entry: Any) -> float:
    # llama.cpp writes minus infinity as null.
    logprob = float(-math.inf if entry["logprob"] is None else entry["logprob"])
    return 0.0 if math.isnan(logprob) else math.exp(min(logprob, 0.0))


def replies_folder(project: Path) -> Path:
    return Path(project).with_name(f"{Path(project).name}.replies")


def forget_replies(project: Path) -> None:
    folder = replies_folder(project)
    with suppress(OSError):
        for path in folder.glob(f"*{_ENDING}"):
            path.unlink()
        folder.rmdir()


def recall(folder: Path, key: str) -> Reply | None:
    try:
        text, cut_off, tokens = json.loads((folder / f"{key}{_ENDING}").read_bytes())
        kept = (
            Token(int(start), int(end), float(chance), tuple((str(s), float(c)) for s, c in rivals))
            for start, end, chance, rivals in tokens
        )
        return Reply(str(text), bool(cut_off), tuple(kept))
    except (OSError, ValueError, TypeError):
        return None


def keep(folder: Path, key: str, reply: Reply) -> None:
    passing = folder / f"{secrets.token_hex(6)}{_ENDING}"
    try:
        folder.mkdir(exist_ok=True)
        passing.write_text(json.dumps(reply), encoding="ascii")
        passing.replace(folder / f"{key}{_ENDING}")
    except OSError as error:
        raise HandwritingError(f"Cannot write to {folder.name}: {error.strerror}") from error
