import pytest


@pytest.fixture(scope="session")
def iberia(lp, root):
    return lp.load(root / "examples/iberia")


@pytest.fixture(scope="session")
def design(lp, iberia):
    return lp.design(iberia, target_minutes=10)
