from tests.support.office import ANA, Staffed, harbour
from tidal_core.office.board_link import board_key, make_link, opens_board, revoke_link


def test_a_link_opens_the_board_until_it_is_revoked_or_replaced_and_both_are_logged(tmp_path):
    office = Staffed(tmp_path, harbour()).office
    assert not opens_board(office.database, "")
    make_link(office, ANA)
    first = board_key(office.database)
    assert opens_board(office.database, first)
    assert not opens_board(office.database, "é")
    make_link(office, ANA)
    assert not opens_board(office.database, first)
    second = board_key(office.database)
    revoke_link(office, ANA)
    assert not opens_board(office.database, second)
    assert [line.text.split()[0] for line in office.log(3)] == ["Revoked", "Made", "Made"]
