import pytest
from hypothesis import HealthCheck, settings

from tidal_core import example

settings.register_profile(
    "quick", derandomize=True, deadline=None, max_examples=60, suppress_health_check=[*HealthCheck]
)
settings.load_profile("quick")


@pytest.fixture
def estuary():
    return example("estuary")


@pytest.fixture
def paper():
    return example()
