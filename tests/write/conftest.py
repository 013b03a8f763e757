import json
from pathlib import Path
from types import SimpleNamespace

import pytest


def designed(name, lightplan, tmp_path_factory):
    tables, folder = Path(__file__).parent / name, tmp_path_factory.mktemp(name)
    lightplan("design", tables, "--out", folder, status=1)
    file = folder / "design.json"
    return SimpleNamespace(input=tables, folder=folder, file=file, design=json.loads(file.read_bytes()))


@pytest.fixture(scope="session")
def awkward(lightplan, tmp_path_factory):
    """A design across the date line, with hostile names, a lease, a spur and an unserved demand."""
    return designed("awkward", lightplan, tmp_path_factory)


@pytest.fixture(scope="session")
def priced(lightplan, tmp_path_factory):
    """A coherent design with a buyer's own parts, regenerators in huts, a lease, a spur and an island."""
    return designed("priced", lightplan, tmp_path_factory)


@pytest.fixture
def design_of(lightplan, tmp_path):
    """Designs a folder of tables, each given as text, and returns its design.json."""

    def design(*options, status=0, **tables):
        folder = tmp_path / "input"
        folder.mkdir()
        for name, text in tables.items():
            (folder / f"{name}.csv").write_text(text, encoding="utf-8")
        lightplan("design", folder, "--out", tmp_path / "out", *options, status=status)
        return tmp_path / "out/design.json"

    return design
