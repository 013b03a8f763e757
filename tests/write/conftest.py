import json
from pathlib import Path
from types import SimpleNamespace

import pytest


@pytest.fixture(scope="session")
def awkward(lightplan, tmp_path_factory):
    """A design across the date line, with hostile names, a lease, a spur and an unserved demand."""
    folder = tmp_path_factory.mktemp("awkward")
    lightplan("design", Path(__file__).parent / "awkward", "--out", folder, status=1)
    file = folder / "design.json"
    return SimpleNamespace(folder=folder, file=file, design=json.loads(file.read_bytes()))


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
