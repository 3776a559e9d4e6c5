import pytest

from tests.support.ports import benchmark
from tidal_core import example


@pytest.fixture
def whole():
    return example("whole-port")


@pytest.fixture
def jetties():
    return benchmark("jetties-10")
