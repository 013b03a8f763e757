"""What `cmake --install` gives. packaging/check tries the packages themselves."""

import json
import re
import subprocess

import pytest


def output_of(*command):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(lightplan, tmp_path_factory):
    """Moved after the install, so that nothing can depend on where it was put."""
    folder = tmp_path_factory.mktemp("install")
    output_of("cmake", "--install", lightplan.path.parent, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


@pytest.fixture(scope="module")
def flags_by_command(lightplan):
    names = re.findall(r"^  (\w+) ", lightplan("--help").stdout, re.MULTILINE)
    assert "design" in names
    return {
        name: re.findall(r"^  (--[\w-]+)", lightplan(name, "--help").stdout, re.MULTILINE) for name in names
    }


def completions(prefix, *words):
    script = 'source "$0"; COMP_WORDS=(lightplan "$@"); COMP_CWORD=$#; '
    script += '_lightplan lightplan "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}"'
    return output_of(
        "bash", "-c", script, prefix / "share/bash-completion/completions/lightplan", *words
    ).split()


def test_a_cmake_project_designs_what_the_program_does(prefix, root, tmp_path):
    example = prefix / "share/lightplan/examples/europe"
    configure = ["-GNinja", f"-DCMAKE_PREFIX_PATH={prefix}", "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror"]
    output_of("cmake", "-S", root / "examples/cpp", "-B", tmp_path, *configure)
    output_of("cmake", "--build", tmp_path)
    printed = output_of(tmp_path / "design_network", example, tmp_path / "library")
    output_of(prefix / "bin/lightplan", "design", example, "--out", tmp_path / "program")
    text = (tmp_path / "program/design.json").read_text()
    assert (tmp_path / "library/design.json").read_text() == text
    assert printed == f"Cost {int(json.loads(text)['cost']['total'])}\n"
    paths = re.findall(r"^(\w+): \d+ x \w.*\n  to (\w) with \d", output_of(tmp_path / "grow"), re.MULTILINE)
    assert paths == [("working", "B"), ("protection", "B")]


def test_the_library_shows_nothing_private(prefix):
    included = {
        name
        for header in (prefix / "include/lightplan").iterdir()
        for name in re.findall(r"#include (\S+)", header.read_text())
    }
    assert {name for name in included if not re.fullmatch(r'<\w+>|"lightplan/\w+\.hpp"', name)} == set()
    symbols = output_of("nm", "-DC", "--defined-only", next(prefix.glob("lib*/**/liblightplan.so")))
    assert "lightplan::design(" in symbols
    assert "lightplan::core" not in symbols


def test_the_man_page_has_every_command_and_flag(prefix, flags_by_command):
    page = prefix / "share/man/man1/lightplan.1"
    done = subprocess.run(
        ["groff", "-man", "-ww", "-Tascii", "-P-cbou", page], capture_output=True, text=True
    )
    assert (done.returncode, done.stderr) == (0, "")
    parts = re.split(r"^   lightplan (\w+).*$", done.stdout, flags=re.MULTILINE)
    sections = dict(zip(parts[1::2], parts[2::2], strict=True))
    assert list(sections) == list(flags_by_command)
    for name, flags in flags_by_command.items():
        assert set(flags) <= set(sections[name].split())


def test_completion_has_every_command_and_flag(prefix, flags_by_command):
    assert completions(prefix, "") == [*flags_by_command, "--help", "--version"]
    fish = (prefix / "share/fish/vendor_completions.d/lightplan.fish").read_text()
    for name, flags in flags_by_command.items():
        assert completions(prefix, name, "--") == ["--help", *flags]
        assert re.findall(rf"_from {name}' -l (\S+)", fish) == [flag[2:] for flag in flags]


def test_bash_completes_values(prefix):
    assert completions(prefix, "design") == ["design"]
    assert completions(prefix, "design", "x", "--method", "s") == ["sequential"]
    assert completions(prefix, "design", "--architecture", "=", "o") == ["opaque"]
    assert completions(prefix, "export", "--to", "g") == ["gnpy", "geojson"]
    # The shell then offers files.
    assert completions(prefix, "design", "--out", "") == completions(prefix, "design", "") == []
