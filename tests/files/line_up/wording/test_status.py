import pytest

from tidal_core.files.line_up.wording.status import state_of_cell


@pytest.mark.parametrize(
    ("state", "cells"),
    [
        ("cancelled", ["Cancelled by agent", "OMIT", "Anulada", "storniert", "취소", "抜港"]),
        ("departed", ["SAILED", "Zarpado", "Desatracado", "vertrokken", "출항 완료", "離岸済"]),
        ("alongside", ["Working", "At berth 3", "Atracado", "im Hafen", "접안", "着岸中"]),
        ("expected", ["Not arrived", "Arrived at anchorage", "Não atracado", "To be berthed"]),
        ("expected", ["Inbound", "Fondeado", "접안 예정", "未入港", "Awaiting berth"]),
        ("moving", ["Shift", "Expected departures", "出港予定"]),
        (None, ["Arrivals and departures", "Closed", "입출항 현황"]),
    ],
)
def test_status_words(state, cells):
    assert [state_of_cell(cell) for cell in cells] == [state] * len(cells)
