"""The list of commands, and the one place where errors become a line and an exit code.

Commands import what they need when they run, so that help is quick.
"""

from __future__ import annotations

import io
import os
import sys
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Annotated, Any, cast

import typer
from typer.core import TyperGroup

from editor import __version__
from editor.cli import actions, exporting, fragments, inspecting, project, reading, stages, window
from editor.cli.console import INTERRUPTED, USAGE, say
from recognizer.errors import CorrigendaError
from recognizer.workers import collect_rarely, describe, limit_threads

_COMMANDS: dict[str, list[Any]] = {
    "The editor": [window.open_, window.demo, window.menu_entry],
    "From scan to LaTeX": [
        *(reading.recognize, exporting.export, reading.convert, reading.formula, stages.draw),
        exporting.style,
    ],
    "Looking": [
        *(inspecting.status, inspecting.groups, inspecting.members, inspecting.history),
        exporting.outline,
        *(inspecting.candidates, inspecting.sure, fragments.fragments, fragments.glyphs),
    ],
    "Deciding": [
        *(actions.confirm, actions.correct, actions.indicate, actions.remove, actions.add),
        *(actions.refresh, actions.search, actions.update, actions.undo, actions.redo),
        actions.second_opinion,
    ],
    "Deciding through the book": [
        *(actions.offers, actions.confirm_members, actions.mend_word),
        *(fragments.confirm_fragment, fragments.correct_fragment, fragments.indicate_fragment),
        *(fragments.indicate_glyphs, fragments.replace),
    ],
    "The project": [project.options, project.macros, project.save_profile, project.load_profile],
}
# These take TeX, which may begin with a minus sign.
_TAKING_TEX = ("correct", "indicate", "confirm-fragment", "mend-word", "replace")


def run(arguments: Sequence[str] | None) -> int:
    for stream in (sys.stdout, sys.stderr):
        # A redirected stream would otherwise take a code page with no room for Greek.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        # Given the words, Typer leaves `$x$`, `~` and `*` in them alone, on Windows too.
        words = _with_command(list(sys.argv[1:] if arguments is None else arguments))
        if arguments is None and words[0] not in ("open", "demo"):
            _economise()
        code = _application()(words, prog_name="corrigenda", standalone_mode=False)
        sys.stdout.flush()
    except typer.TyperException as error:
        message = error.format_message() if hasattr(error, "format_message") else str(error)
        stop = "" if message.endswith((".", "?")) else "."
        return _fail(f"{message}{stop} See --help.", USAGE)
    except CorrigendaError as error:
        return _fail(str(error), error.exit_code)
    except (KeyboardInterrupt, typer.Abort):
        return _fail("interrupted", INTERRUPTED)
    except BrokenPipeError:
        # The reader has left, as `head` does. Python would complain once more on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        return _fail(f"{place}{error.strerror or error}", 1)
    except Exception as error:
        return _fail(f"unexpected error: {describe(error)}{_log(error)}", 1)
    return code if isinstance(code, int) else 0


def _economise() -> None:
    """For a process that is ours alone, and whose cores the workers need."""
    limit_threads()
    collect_rarely()


def _name(command: Callable[..., None]) -> str:
    return command.__name__.strip("_").replace("_", "-")


def _with_command(words: list[str]) -> list[str]:
    """`corrigenda` and `corrigenda FILE` mean `corrigenda open`."""
    names = {_name(command) for commands in _COMMANDS.values() for command in commands}
    if words and (words[0] in names or words[0].startswith("-")):
        return words
    if words and words[0].replace("-", "").isalpha() and not Path(words[0]).exists():
        return words
    return ["open", *words]


def _application() -> TyperGroup:
    application = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
    application.callback(context_settings={"help_option_names": ["--help", "-h"]})(_root)
    for panel, commands in _COMMANDS.items():
        for command in commands:
            name = _name(command)
            settings = (
                {"ignore_unknown_options": True, "help_option_names": ["--help"]}
                if name.startswith(_TAKING_TEX)
                else {}
            )
            application.command(name, rich_help_panel=panel, context_settings=settings)(command)
    root = cast(TyperGroup, typer.main.get_command(application))
    for each in (root, *root.commands.values()):
        context = typer.Context(each, **{**root.context_settings, **each.context_settings})
        for parameter in each.get_params(context):
            # Help would show "<bool>" beside a flag, as if it took a value.
            if getattr(parameter, "is_flag", False):
                parameter.metavar = ""
    return root


def _show_version(asked: bool) -> None:
    if asked:
        print("corrigenda", __version__)
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Turn scanned mathematical books into verified LaTeX.

    Without a command, or with only a project or a scan, the editor opens.
    """


def _fail(message: str, code: int) -> int:
    say(f"corrigenda: {message}")
    return code


def _log(error: Exception) -> str:
    """Keeps the traceback for a bug report, and says where."""
    log = Path(typer.get_app_dir("corrigenda")) / "commands.log"
    with suppress(OSError):
        log.parent.mkdir(parents=True, exist_ok=True)
        with log.open("a", encoding="utf-8", errors="backslashreplace") as file:
            print(datetime.now().isoformat(timespec="seconds"), file=file)
            traceback.print_exception(error, file=file)
        return f" (details in {log})"
    return ""
