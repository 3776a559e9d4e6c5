"""How often the search makes each kind of step, and how it cools."""

from typing import NamedTuple


class Habits(NamedTuple):
    """Shares of all steps."""

    aimed: float  # Clear the way for a stay that the seed ship would like better.
    dear_seed: float  # Start from a ship that pays much above its least cost.
    one_place: float  # Lift ships at the seed's place alone.
    stand_aside: float  # The first ship put back leaves room for the others, then settles.
    settle_others: float  # On a quay, the ships that waited for the lifted ones settle too.
    close_gaps_first: float  # The queues move up before the lifted ships return, not only after.


class Cooling(NamedTuple):
    """Each round draws from these ranges, as no one setting suits every port.

    Temperatures are shares of what it costs the average ship to wait for one like it.
    """

    steps_per_ship: tuple[float, float]
    hot: tuple[float, float]
    cold: float
    habits: Habits
    most_of_the_time: float = 1.0  # A short solve still gets several rounds.


_EVENLY = Habits(
    aimed=0.3,
    dear_seed=0.4,
    one_place=0.0,
    stand_aside=0.0,
    settle_others=0.0,
    close_gaps_first=0.6,
)
_AT_BERTHS = _EVENLY._replace(aimed=0.5, dear_seed=0.8, close_gaps_first=0.4)
_WITH_QUAYS = Habits(
    aimed=0.45,
    dear_seed=0.7,
    one_place=0.4,
    stand_aside=0.4,
    settle_others=0.5,
    close_gaps_first=0.85,
)
# Moving up a queue of dozens, only to push it back, would be most of a step's work.
_IN_A_BACKLOG = _EVENLY._replace(close_gaps_first=0.0)

POLISH = Cooling((60, 60), (0.04, 0.25), 0.005, _EVENLY)
STRETCH = Cooling((80, 800), (0.1, 2.5), 0.005, _AT_BERTHS, most_of_the_time=0.18)
AFTER_A_FAVOUR = Cooling((30, 120), (0.04, 0.3), 0.015, _AT_BERTHS)
WHOLE_QUEUE = Cooling((800, 1600), (0.15, 0.6), 0.02, _EVENLY)
BACKLOG_POLISH = POLISH._replace(habits=_IN_A_BACKLOG)
BACKLOG = WHOLE_QUEUE._replace(habits=_IN_A_BACKLOG)
QUAY_POLISH = POLISH._replace(habits=_WITH_QUAYS)
QUAY_STRETCH = Cooling((60, 300), (0.1, 1.5), 0.02, _WITH_QUAYS)  # Its steps cost far more.
