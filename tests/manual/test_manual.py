"""Runs what the manual tells a reader to type.

In an `sh` or a plain block, each line that starts with the program is run, and must exit with 0 unless it
ends in `# exits with N`. A `toml` block whose first line is `# NAME.toml` is saved under that name. A page's
`python` blocks then run as one script, but for any with a `__main__` guard, which is a script of its own.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest


def blocks(page, *languages):
    fenced = re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)
    return [text for stated, text in fenced if stated in languages]


def commands(page):
    lines = "".join(blocks(page, "sh", "")).replace("\\\n", " ").splitlines()
    return [line for line in lines if re.match(r"(build/release/)?lightplan ", line)]


def scripts(page):
    alone = [block for block in blocks(page, "python") if "__main__" in block]
    together = "\n".join(block for block in blocks(page, "python") if block not in alone)
    return [together, *alone] if together else alone


ROOT = Path(__file__).resolve().parents[2]
PAGES = [
    page
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("examples/*/*.md"))]
    if commands(page) or scripts(page)
]


def test_the_pages_with_commands_are_found():
    assert {"README.md", "tutorial.md", "python.md", "availability.md"} <= {page.name for page in PAGES}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_the_page_works_as_written(lightplan, root, tmp_path, page):
    shutil.copytree(root / "examples", tmp_path / "examples")
    shutil.copytree(root / "bench/cases", tmp_path / "bench/cases")
    (tmp_path / "build/release").mkdir(parents=True)
    (tmp_path / "build/release/lightplan").symlink_to(lightplan.path)
    environment = {
        **os.environ,
        "PATH": f"{tmp_path / 'build/release'}{os.pathsep}{os.environ['PATH']}",
        "PYTHONPATH": str(lightplan.path.parent / "python"),
    }

    def run(*command, status=0):
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == status, f"{command[-1]}\n{done.stdout}{done.stderr}"

    for block in blocks(page, "toml"):
        if named := re.match(r"# (\S+\.toml)\n", block):
            (tmp_path / named[1]).write_text(block, encoding="utf-8")
    for line in commands(page):
        stated = re.search(r"#.*exits with (\d+)", line)
        run("bash", "-o", "pipefail", "-c", line, status=int(stated[1]) if stated else 0)
    for script in scripts(page):
        (tmp_path / "script.py").write_text(script, encoding="utf-8")
        run(sys.executable, "script.py")


def test_the_cpp_page_shows_the_examples_that_are_built(root):
    page = root / "docs/cpp.md"
    assert blocks(page, "cpp") == [
        (root / "examples/cpp" / name).read_text() for name in ("main.cpp", "grow.cpp")
    ]
    assert blocks(page, "cmake") == [(root / "examples/cpp/CMakeLists.txt").read_text()]
