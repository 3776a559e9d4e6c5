from streamlit.testing.v1 import AppTest


def review_before_any_reading():
    from unittest.mock import Mock

    from tidal_core.files.containers.read import read_grids
    from tidal_core.files.line_up.tables.sections import find_tables
    from tidal_core.files.line_up.wording.places import Berths
    from tidal_core.ui.importing.layout import KnownLayout

    text = "Vessel,ETA\nAuk,06:00\nAuk,09:00\nBrant,11:00\nCoot,12:00\n"
    (table,) = find_tables(read_grids(text), Berths([]))
    KnownLayout(Mock(preference=lambda name: None), table, []).review(None)


def test_while_a_question_is_open_the_review_shows_real_rows():
    page = AppTest.from_function(review_before_any_reading, default_timeout=60).run()
    assert not page.exception
    assert [cell.value for cell in page.markdown][1:4] == [
        f":small[{name}]" for name in ("Auk", "Auk", "Brant")
    ]
