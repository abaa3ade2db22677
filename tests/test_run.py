import tomllib

import pytest

import run

PROJECT = tomllib.loads((run.ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


@pytest.mark.parametrize(
    ("exit_codes", "sources"),
    [
        ([0], []),
        ([1, 0], ["own"]),
        ([1, 1, 0], ["own", run.CPU_TORCH_INDEX]),
    ],
)
def test_torch_is_the_installed_one_or_a_cpu_build_from_the_nearest_source(
    exit_codes, sources, monkeypatch
):
    commands = []

    def call(command, **_):
        commands.append(command)
        return exit_codes[len(commands) - 1]

    monkeypatch.setattr(run.subprocess, "call", call)
    run.install_cpu_torch(["pip"])
    installs = [command for command in commands if "install" in command]
    [pin] = [each for each in PROJECT["dependencies"] if each.startswith("torch==")]
    assert all(f"{pin}+cpu" in command for command in installs)
    assert [each[-1] if "--index-url" in each else "own" for each in installs] == sources


def test_the_script_takes_the_pythons_that_the_package_declares():
    first, last = run.PYTHONS
    assert PROJECT["requires-python"] == f">=3.{first[1]},<3.{last[1] + 1}"
