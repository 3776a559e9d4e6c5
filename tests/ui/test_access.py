import pytest

from tidal_core.ui.state import access


@pytest.mark.parametrize(
    ("address", "headers", "others"),
    [
        ("127.0.0.1", {"Host": "localhost"}, False),
        ("::1", {}, False),
        ("localhost", {}, False),
        (None, {}, True),
        ("0.0.0.0", {}, True),
        ("port.example", {}, True),
        ("127.0.0.1", {"X-Forwarded-For": "a"}, True),
    ],
)
def test_who_may_be_calling(address, headers, others):
    assert access.serves_others(address, headers) is others


def test_an_empty_code_opens_nothing(monkeypatch):
    monkeypatch.setenv(access.CODE_VARIABLE, "")
    assert not access.code_is_right("")
    monkeypatch.setenv(access.CODE_VARIABLE, "潮汐")
    assert access.code_is_right("潮汐")
