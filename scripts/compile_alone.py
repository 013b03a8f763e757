"""Compiles each C++ file of the release build by itself, so that the unity build hides no missing include.

A header counts as compiled where the source of the same name includes it first.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def flags_by_source() -> dict[Path, list[str]]:
    flags = {}
    for unit in json.loads((ROOT / "build/release/compile_commands.json").read_text()):
        command = shlex.split(unit["command"])
        file = Path(unit["file"])
        is_unity = file.parent.name == "Unity"
        for source in re.findall(r'#include "(.+)"', file.read_text()) if is_unity else [file]:
            if not Path(source).is_relative_to(ROOT / "build"):
                flags[Path(source)] = command[: command.index("-o")]
    return flags


def with_lone_headers(flags: dict[Path, list[str]]) -> dict[Path, list[str]]:
    by_folder = {source.parent: own for source, own in flags.items()}
    by_folder[ROOT / "include/lightplan"] = by_folder[ROOT / "src/api"]
    headers = {header: own for folder, own in by_folder.items() for header in folder.glob("*.hpp")}
    return flags | {header: own for header, own in headers.items() if not is_included_first(header)}


def is_included_first(header: Path) -> bool:
    source = header.with_suffix(".cpp")
    first = re.search(r"#include (\S+)", source.read_text()) if source.exists() else None
    return first is not None and first[1].endswith(f'{header.name}"')


def faults(file: Path, flags: list[str]) -> str:
    command = [*flags, "-fsyntax-only", "-w", "-O0", "-x", "c++", str(file)]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    return f"{file} does not compile alone:\n{result.stderr[:3000]}\n" if result.returncode else ""


def main() -> None:
    files = with_lone_headers(flags_by_source())
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        found = "".join(pool.map(faults, files, files.values()))
    print(found or f"{len(files)} files compile alone.")
    sys.exit(1 if found else 0)


if __name__ == "__main__":
    main()
