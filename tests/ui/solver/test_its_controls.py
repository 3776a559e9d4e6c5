import pytest
from hypothesis import given
from hypothesis import strategies as st

from tidal_core import ItsParams
from tidal_core.ui.solver.its_controls import adjusted

SHARES = ["adjacent_swap_probability", "berth_change_probability", "full_swap_probability"]
COUNTS = ["neighbours", "candidates", "intensifying_candidates"]
MOVES = st.one_of(
    st.tuples(st.sampled_from(SHARES), st.integers(0, 100).map(lambda n: n / 100)),
    st.tuples(st.sampled_from(COUNTS), st.integers(2, 99)),
)


@given(st.lists(MOVES, max_size=8))
def test_a_slider_keeps_its_value_and_the_others_make_room(moves):
    params = ItsParams()
    for name, value in moves:
        params = adjusted(params, name, value)
        assert getattr(params, name) == value
        assert sum(getattr(params, share) for share in SHARES) == pytest.approx(1)
