from tidal_core.store.browsers import browser_id, hand_over


def test_a_browser_is_known_again_after_each_unlocking(database):
    hand_over(database, "first", "second")
    hand_over(database, "second", "third")
    assert [browser_id(database, key) for key in ("third", "other")] == ["first", "other"]
