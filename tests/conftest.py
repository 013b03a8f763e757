import importlib
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


class Program:
    """Runs the built program; LIGHTPLAN_PROGRAM names another build of it."""

    path = Path(os.environ.get("LIGHTPLAN_PROGRAM", ROOT / "build/release/lightplan")).resolve()

    def __call__(self, *arguments, status=0, cwd=None):
        result = subprocess.run(
            [self.path, *map(str, arguments)], capture_output=True, encoding="utf-8", cwd=cwd, check=False
        )
        assert result.returncode == status, result.stdout + result.stderr
        return result

    def json(self, *arguments, status=0):
        return json.loads(self(*arguments, "--json", status=status).stdout)


@pytest.fixture(scope="session")
def lightplan():
    return Program()


@pytest.fixture(scope="session")
def lp(lightplan):
    """The package as it was built beside the program."""
    folder = lightplan.path.parent / "python"
    sys.path.insert(0, str(folder))
    package = importlib.import_module("lightplan")
    assert package.__file__.startswith(str(folder))
    return package


@pytest.fixture(scope="session")
def root():
    return ROOT
