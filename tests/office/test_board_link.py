from tidal_core.office.board_link import board_key, make_link, opens_board, revoke_link
from tidal_core.store.database import STORE_NAME, Database


def test_the_board_is_off_until_a_link_is_made_and_after_it_is_revoked(tmp_path):
    database = Database(tmp_path / STORE_NAME)
    assert not any(opens_board(database, key) for key in ("", "None", "null"))
    make_link(database)
    key = board_key(database)
    assert (opens_board(database, key), opens_board(database, key[:-1] + "é")) == (True, False)
    revoke_link(database)
    assert not opens_board(database, key)
