import pytest

from tidal_core.ui.state import access


@pytest.mark.parametrize(
    ("address", "headers", "others"),
    [
        ("127.0.0.1", {"Host": "localhost"}, False),
        ("::1", {}, False),
        ("127.0.0.1", {"Host": "127.0.0.1:8501"}, False),
        ("::1", {"host": "[::1]:8501"}, False),
        ("127.0.0.1", {"Host": "LOCALHOST:8501"}, False),
        ("127.0.0.1", {"Host": "port.example:8501"}, True),
        ("127.0.0.1", {"Host": "localhost.port.example"}, True),
        ("127.0.0.1", {"Host": "127.0.0.1.port.example"}, True),
        ("127.0.0.1", {"Host": "port.example@localhost"}, True),
        ("127.0.0.1", {"Host": "["}, True),
        ("127.0.0.1", {"Host": ""}, True),
        ("localhost", {}, False),
        (None, {}, True),
        ("0.0.0.0", {}, True),
        ("port.example", {}, True),
        ("127.0.0.1", {"X-Forwarded-For": "a"}, True),
        ("127.0.0.1", {"X-Forwarded-Proto": "https"}, True),
        ("127.0.0.1", {"Host": "LOCALHOST:8501", "Origin": "http://localhost:8501"}, False),
        ("::1", {"Host": "[::1]:8501", "Origin": "http://[::1]:8501"}, False),
        ("127.0.0.1", {"Host": "127.0.0.1:8501", "Origin": "https://port.example"}, True),
        ("127.0.0.1", {"Host": "127.0.0.1:8501", "Origin": "https://127.0.0.1:8443"}, True),
        ("127.0.0.1", {"Host": "127.0.0.1:8501", "Origin": "null"}, True),
        ("127.0.0.1", {"Host": "127.0.0.1:8501", "Origin": "http://["}, True),
    ],
)
def test_who_may_be_calling(address, headers, others):
    assert access.serves_others(address, headers) is others


def test_a_proxy_that_rewrites_host_and_origin_shows_in_the_address_of_the_page():
    headers = {"Host": "127.0.0.1:8501", "Origin": "http://127.0.0.1:8501"}
    assert access.serves_others("127.0.0.1", headers, "https://port.example/ships")
    assert not access.serves_others("127.0.0.1", headers, "http://127.0.0.1:8501/ships")


def test_an_empty_code_opens_nothing(monkeypatch):
    monkeypatch.setenv(access.CODE_VARIABLE, "")
    assert not access.code_is_right("")
    monkeypatch.setenv(access.CODE_VARIABLE, "潮汐")
    assert access.code_is_right("潮汐")


@pytest.mark.parametrize(("code", "warns"), [("", False), ("1234", True), ("a long phrase", False)])
def test_a_very_short_code_is_warned_of(monkeypatch, code, warns):
    monkeypatch.setenv(access.CODE_VARIABLE, code)
    assert bool(access.weak_code_warning()) is warns
