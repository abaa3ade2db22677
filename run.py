#!/usr/bin/env python3
"""Runs Corrigenda from a checkout, and first installs whatever is missing.

    python3 run.py demo         open the sample book; any other command of `corrigenda` works too
    python3 run.py test [ARGS]  run the tests; ARGS go to pytest
    python3 run.py check        run ruff, mypy and import-linter

Python packages go into .venv. On Debian and Ubuntu, missing system packages come from apt-get.
"""

from __future__ import annotations

import hashlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHONS = ((3, 11), (3, 14))
CPU_TORCH_INDEX = "https://download.pytorch.org/whl/cpu"

# Qt's wheels leave these to the system.
WINDOW_PACKAGES = """fonts-dejavu-core libdbus-1-3 libegl1 libfontconfig1 libgl1 libglib2.0-0
libxcb-cursor0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1 libxcb-randr0 libxcb-render-util0
libxcb-shape0 libxcb-xkb1 libxkbcommon-x11-0"""
# The tests compile, lint and convert exports, set training lines in these fonts, and open a window
# on a real display.
TEST_PACKAGES = """chktex cm-super fonts-cmu fonts-lmodern lmodern pandoc
texlive-fonts-recommended texlive-lang-cyrillic texlive-latex-base texlive-latex-recommended
texlive-luatex texlive-xetex xauth xvfb"""
CHECKS = (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"])


def main(arguments: list[str]) -> int:
    first, last = PYTHONS
    if not first <= sys.version_info[:2] <= last:
        sys.exit(f"Corrigenda needs a Python from 3.{first[1]} to 3.{last[1]}.")
    if arguments[:1] == ["test"]:
        install_system_packages(f"{WINDOW_PACKAGES} {TEST_PACKAGES}".split())
        install_project("[test]")
        return call(["pytest", *arguments[1:]], ROOT)
    if arguments == ["check"]:
        install_project("[test]")
        return 1 if [check for check in CHECKS if call(check, ROOT)] else 0
    install_system_packages(WINDOW_PACKAGES.split())
    install_project("")
    return call(["corrigenda", *arguments], Path.cwd())


def call(command: list[str], folder: Path) -> int:
    return subprocess.call([str(PROGRAMS / command[0]), *command[1:]], cwd=folder)


def install_system_packages(packages: list[str]) -> None:
    """A failure is only reported: the libraries may be there under other names."""
    if not shutil.which("apt-get"):
        return
    # Later releases rename some libraries, and the new package provides the old name.
    fields = "${db:Status-Status} ${Package} ${Provides}\n"
    listing = subprocess.check_output(["dpkg-query", "--show", "--showformat", fields], text=True)
    rows = [line.replace(",", " ").split() for line in listing.splitlines()]
    present = {name for state, *names in rows if state == "installed" for name in names}
    missing = [name for name in packages if name not in present]
    if not missing:
        return
    say(f"Installing system packages: {' '.join(missing)}")
    sudo = ["sudo"] if os.geteuid() and shutil.which("sudo") else []
    apt = [*sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    subprocess.call([*apt, "update"], stdout=sys.stderr)
    if subprocess.call([*apt, "install", "--no-install-recommends", *missing], stdout=sys.stderr):
        say("They could not be installed; going on without them.")


def install_project(extras: str) -> None:
    """Once for each state of pyproject.toml."""
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = VENV / "installed.txt"
    if stamp.exists() and stamp.read_text() in (digest + extras, digest + "[test]"):
        return
    say(f"Installing Corrigenda into {VENV}; the first time takes a few minutes.")
    if not shutil.which("pip", path=PROGRAMS):
        # Debian ships this part of the standard library apart.
        if sys.base_prefix == "/usr":
            install_system_packages([f"python3.{sys.version_info.minor}-venv"])
        require([sys.executable, "-m", "venv", str(VENV)])
    pip = [str(PROGRAMS / "python"), "-m", "pip", "--disable-pip-version-check"]
    if sys.platform == "linux":
        install_cpu_torch(pip)
    require([*pip, "install", "--quiet", "--editable", f".{extras}"])
    stamp.write_text(digest + extras)


def install_cpu_torch(pip: list[str]) -> None:
    """PyPI's torch for Linux brings gigabytes of GPU libraries, which Corrigenda never uses."""
    [version] = re.findall(r'"torch==([\d.]+)"', (ROOT / "pyproject.toml").read_text("utf-8"))
    present = f"import importlib.metadata as m; assert m.version('torch').startswith('{version}')"
    install = [*pip, "install", "--quiet", "--no-deps", f"torch=={version}+cpu"]
    for command in ([pip[0], "-c", present], install):
        if not subprocess.call(command, stdout=sys.stderr, stderr=subprocess.DEVNULL):
            return
    if subprocess.call([*install, "--index-url", CPU_TORCH_INDEX], stdout=sys.stderr):
        say("No CPU build of torch could be had. Taking the usual one, of several gigabytes.")


def require(command: list[str]) -> None:
    if subprocess.call(command, cwd=ROOT, stdout=sys.stderr):
        sys.exit(f"Set-up failed at: {' '.join(command)}")


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
