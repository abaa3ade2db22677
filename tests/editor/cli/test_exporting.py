import difflib
import subprocess
import sys
from pathlib import Path

import pytest

TEX = Path("book.tex")


def test_an_export_compiles(cli, project):
    cli.ok("mend-word", project, "Tben", "Then")
    cli.ok("export", project, "-o", TEX, "--pages", "2-", "--pdf")
    text = TEX.read_text(encoding="utf-8")
    assert "Then $f(v) + 2$" in text
    assert "f(v) + 1" not in text
    assert Path("book.pdf").read_bytes().startswith(b"%PDF")


def test_require_verified_fails_until_all_is_confirmed(cli, project):
    assert "12 of 12" in cli.refusal("export", project, "-o", TEX, "--require-verified")
    assert not TEX.exists()
    while left := [each for each in cli.json("groups", project) if not each["verified"]]:
        cli.ok("confirm", project, left[0]["id"])
    cli.ok("export", project, "-o", TEX, "--require-verified")


def test_one_corrected_symbol_changes_one_line(cli, project):
    cli.ok("options", project, "--no-learning")
    cli.ok("export", project, "-o", TEX)
    before = TEX.read_text(encoding="utf-8").splitlines()
    cli.ok("indicate", project, cli.group("f(v)+2")["id"], 1, "g")
    cli.ok("export", project, "-o", TEX)
    diff = difflib.ndiff(before, TEX.read_text(encoding="utf-8").splitlines())
    [old, new] = [line for line in diff if line[0] in "+-"]
    assert new[1:] == old[1:].replace("f(v)", "g(v)")


def test_an_export_edited_by_hand_needs_force(cli, project):
    cli.ok("export", project, "-o", TEX)
    TEX.write_text("my work")
    assert "--force" in cli.refusal("export", project, "-o", TEX)
    assert TEX.read_text() == "my work"
    cli.ok("export", project, "-o", TEX, "--force")
    assert "a + b = c" in TEX.read_text(encoding="utf-8")


def test_no_input_is_overwritten_even_by_force(cli, project, replayed):
    preamble = Path("preamble.tex")
    preamble.write_text(r"\usepackage{bm}")
    for target in (project, replayed / "scan" / "1.png", preamble):
        before = target.read_bytes()
        cli.refusal("export", project, "-o", target, "--preamble", preamble, "--force")
        assert target.read_bytes() == before


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
def test_a_full_disk_leaves_the_project_and_the_export_whole(cli, project):
    def on_a_full_disk(*words):
        limited = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300))"
        program = f"{limited}; from editor.cli import main; raise SystemExit(main())"
        done = subprocess.run(
            [sys.executable, "-B", "-c", program, *map(str, words)], capture_output=True, text=True
        )
        assert done.returncode == 1
        return done.stderr

    cli.ok("export", project, "-o", TEX, "--pages", 1)
    groups, exported = cli.json("groups", project), TEX.read_bytes()
    assert "disk is full" in on_a_full_disk("correct", project, cli.group("f(v)+2")["id"], "x")
    assert "Cannot write" in on_a_full_disk("export", project, "-o", TEX)
    assert (cli.json("groups", project), TEX.read_bytes()) == (groups, exported)
    assert not list(Path().glob("*.part"))


def test_require_read_names_the_pages(cli, project):
    assert "by a person yet: page 1" in cli.refusal("export", project, "-o", TEX, "--require-read")


def test_the_house_style_is_kept_in_the_project(cli, project):
    cli.ok("style", project, "--inequalities", "double", "--empty-set", "round")
    cli.ok("style", project, "--empty-set", "printed")
    cli.ok("export", project, "-o", TEX, "--edition")
    text = TEX.read_text(encoding="utf-8")
    assert r"\let\le\leqq" in text
    assert "varnothing" not in text
