#!/usr/bin/env python3
"""Installs the wheel and the archive in a temporary folder, as a user would, and tries each."""

import argparse
import shutil
import subprocess
import sys
import tempfile
import venv
import zipfile
from pathlib import Path

from build import BINARY, NOTICES

PROGRAM = "likes(ann, What) :- last([coffee, tea], What).\n"
QUERY, ANSWER = ["likes.pl", "-e", "likes(ann, What)"], "What = tea."
LICENCES = ["LICENSE-APACHE", "LICENSE-MIT", NOTICES]
COMPLETIONS = ["herbrand.bash", "_herbrand", "herbrand.fish", "herbrand.ps1"]


def expect(command, folder, answer=None):
    done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, encoding="utf-8")
    if done.returncode != 0 or answer not in (None, done.stdout.strip()):
        sys.exit(f"error: `{' '.join(map(str, command))}` gave status {done.returncode} and\n{done.stdout}")


def require(names, present, package):
    missing = [name for name in names if name not in present]
    if missing:
        sys.exit(f"error: {package.name} lacks {', '.join(missing)}")


def try_wheel(wheel, scratch):
    with zipfile.ZipFile(wheel) as contents:
        require(LICENCES, [Path(it).name for it in contents.namelist()], wheel)
    venv.create(scratch / "venv", with_pip=True, symlinks=sys.platform != "win32")
    programs = scratch / "venv" / ("Scripts" if sys.platform == "win32" else "bin")
    expect([programs / "python", "-m", "pip", "install", "--no-index", "--disable-pip-version-check", wheel], scratch)
    expect([programs / BINARY, *QUERY], scratch, ANSWER)
    uvx = [sys.executable, "-m", "uv", "tool", "run", "--offline", "--no-cache", "--python", sys.executable]
    expect([*uvx, "--from", wheel, "herbrand", *QUERY], scratch, ANSWER)


def try_archive(archive, scratch):
    shutil.unpack_archive(archive, scratch / "unpacked")
    (home,) = (scratch / "unpacked").iterdir()
    wanted = [*LICENCES, "README.md", "man/herbrand.1", *(f"completions/{it}" for it in COMPLETIONS)]
    require(wanted, [it.relative_to(home).as_posix() for it in home.rglob("*")], archive)
    expect([home / BINARY, *QUERY], scratch, ANSWER)
    expect([home / BINARY, "test", "programs/family.pl"], home)
    # Shipping finds a mark in the binary's own file, which stripping or signing could disturb.
    expect([home / BINARY, "-o", "shipped", "-g", "likes(ann, What), write(What)", "-c", "likes.pl"], scratch)
    expect([scratch / "shipped"], scratch, "tea")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", metavar="FOLDER", type=Path, help="where build.py has put the two files")
    folder = parser.parse_args().folder.resolve()
    archives = "*.zip" if sys.platform == "win32" else "*.tar.gz"
    for pattern, trial in [("*.whl", try_wheel), (archives, try_archive)]:
        packages = list(folder.glob(pattern))
        if len(packages) != 1:
            parser.error(f"expected one {pattern} in {folder}, and found {len(packages)}")
        with tempfile.TemporaryDirectory() as scratch:
            Path(scratch, "likes.pl").write_text(PROGRAM)
            trial(packages[0], Path(scratch))
        print(f"{packages[0].name} works")


if __name__ == "__main__":
    main()
