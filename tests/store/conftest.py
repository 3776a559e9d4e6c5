import pytest

from tidal_core.store.database import STORE_NAME, Database


@pytest.fixture
def database(tmp_path):
    return Database(tmp_path / STORE_NAME)
