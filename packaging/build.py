#!/usr/bin/env python3
"""Builds the wheel and the archive for this machine. Both hold the same binary."""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

from notices import ROOT, cargo, notices

BINARY = "herbrand.exe" if sys.platform == "win32" else "herbrand"
NOTICES = "LICENSE-THIRD-PARTY"
# Either would take the place of the flags in .cargo/config.toml, which the engine needs for its speed.
FLAG_VARIABLES = ["RUSTFLAGS", "CARGO_ENCODED_RUSTFLAGS"]


def run(*command, **variables):
    """Runs in the checkout, since that is where cargo finds .cargo/config.toml."""
    status = subprocess.run(command, cwd=ROOT, env={**os.environ, **variables}).returncode
    if status != 0:
        sys.exit(status)


def host_target():
    version = subprocess.check_output(["rustc", "-vV"], cwd=ROOT, encoding="utf-8")
    return re.search(r"^host: (\S+)", version, re.MULTILINE)[1]


def crate_version():
    return re.split("[#@]", cargo("pkgid"))[-1].strip()


def build_wheel(folder, third_party, options):
    arguments, variables = ["--profile", "dev"] if options.debug else ["--release", "--strip"], {}
    if options.portable and sys.platform == "linux":
        arguments += ["--zig", "--compatibility", "manylinux2014"]
        variables["CARGO_ZIGBUILD_PYTHON_PATH"] = sys.executable
    elif options.portable and sys.platform == "win32":
        # Unlike RUSTFLAGS, this adds to the flags in .cargo/config.toml.
        variables["CARGO_BUILD_RUSTFLAGS"] = "-Ctarget-feature=+crt-static"
    # maturin takes licence files only from the project's own folder.
    (ROOT / NOTICES).write_bytes(third_party)
    try:
        run(sys.executable, "-m", "maturin", "build", "--out", folder, *arguments, **variables)
    finally:
        (ROOT / NOTICES).unlink()
    (wheel,) = folder.glob("*.whl")
    return wheel


def gather(folder, wheel, third_party, manual):
    """Fills the folder that the archive unpacks to."""
    if manual:
        shutil.copytree(manual, folder)
    else:
        # This profile shares its build with `cargo test`.
        run("cargo", "run", "--locked", "--profile", "test", "--example", "manual", folder)
    with zipfile.ZipFile(wheel) as contents:
        (member,) = [it for it in contents.namelist() if it.endswith(f".data/scripts/{BINARY}")]
        (folder / BINARY).write_bytes(contents.read(member))
    (folder / NOTICES).write_bytes(third_party)
    for name in ["README.md", "LICENSE-APACHE", "LICENSE-MIT", "playground/screenshot.png"]:
        (folder / name).parent.mkdir(exist_ok=True)
        shutil.copyfile(ROOT / name, folder / name)
    for name in ["docs", "programs"]:
        shutil.copytree(ROOT / name, folder / name)


def as_installed(entry):
    """Drops the builder's user and umask from an entry of a tar file."""
    entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
    entry.mode = 0o755 if entry.isdir() or Path(entry.name).name == BINARY else 0o644
    return entry


def pack(folder):
    if sys.platform == "win32":
        return Path(shutil.make_archive(folder, "zip", folder.parent, folder.name))
    archive = folder.with_name(folder.name + ".tar.gz")
    with tarfile.open(archive, "w:gz", compresslevel=6) as contents:
        contents.add(folder, folder.name, filter=as_installed)
    return archive


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", metavar="FOLDER", type=Path, help="where to put the two files")
    parser.add_argument("--debug", action="store_true", help="do not optimise")
    parser.add_argument(
        "--portable", action="store_true", help="on Linux, need only glibc 2.17; on Windows, need no C runtime"
    )
    parser.add_argument(
        "--manual", metavar="FOLDER", type=Path, help="what `cargo run --example manual FOLDER` has already written"
    )
    options = parser.parse_args()
    for name in FLAG_VARIABLES:
        if name in os.environ and not options.debug:
            parser.error(f"{name} would replace the flags in .cargo/config.toml; CARGO_BUILD_RUSTFLAGS adds to them")
    if options.manual and not (options.manual / "man").is_dir():
        parser.error(f"{options.manual} holds no manual pages")

    options.folder.mkdir(parents=True, exist_ok=True)
    target = host_target()
    third_party = notices(target).encode()
    with tempfile.TemporaryDirectory() as scratch:
        wheel = build_wheel(Path(scratch), third_party, options)
        folder = Path(scratch, f"herbrand-{crate_version()}-{target}")
        gather(folder, wheel, third_party, options.manual)
        for file in [wheel, pack(folder)]:
            print(shutil.copyfile(file, options.folder / file.name))


if __name__ == "__main__":
    main()
