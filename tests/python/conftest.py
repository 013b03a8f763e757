import importlib
import sys

import pytest


@pytest.fixture(scope="session")
def lp(lightplan):
    """The package as it was built beside the program."""
    folder = lightplan.path.parent / "python"
    sys.path.insert(0, str(folder))
    package = importlib.import_module("lightplan")
    assert package.__file__.startswith(str(folder))
    return package


@pytest.fixture(scope="session")
def iberia(lp, root):
    return lp.load(root / "examples/iberia")


@pytest.fixture(scope="session")
def design(lp, iberia):
    return lp.design(iberia, target_minutes=10)
