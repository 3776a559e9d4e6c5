"""Lift a few ships that are near one moment."""

from typing import NamedTuple

import numpy as np

from tidal_core.solvers.compiled.arrays import Ints, Records, record
from tidal_core.solvers.compiled.dice import Dice, below, uniform
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.search.board import MOST_LIFTED, Board, change
from tidal_core.solvers.search.habits import Habits
from tidal_core.solvers.search.queues import pull
from tidal_core.solvers.timing.alone import next_start
from tidal_core.solvers.timing.bookings import free_channel, release
from tidal_core.solvers.timing.port import INBOUND, NOWHERE, OUTBOUND, Port
from tidal_core.solvers.timing.queues import first_holding, in_queue

# Shares of all steps.
_FEW_BERTHS = 0.6  # Cut deep into a few queues, not across many.
_KEEP_FAR_TRANSIT = 0.4
_WHOLE_CALLS = 0.75

_MANY_BERTHS = 12

LIFTED = record(
    ship=int,
    rank=float,
    place=int,
    enter=int,
    leave=int,
    held_until=int,
    mark=int,
    length=int,
    option=int,
)


class Site(NamedTuple):
    """Where and when ships are lifted."""

    place: int
    begin: int
    end: int
    mark: int
    length: int  # 0 at a single berth.


def empty_hand() -> Records:
    return np.zeros(MOST_LIFTED + 1, LIFTED)


@inline
def _rank_in(hand: Records, held: int, most: int, ship: int, rank: float) -> int:
    """Keep the `most` lowest ranks in order. Returns how many are held now."""
    index = held
    while index > 0 and hand[index - 1].rank > rank:
        hand[index] = hand[index - 1]
        index -= 1
    hand[index].ship, hand[index].rank = ship, rank
    return min(held + 1, most)


@step
def ruin(port: Port, board: Board, hand: Records, habits: Habits, dice: Dice, focus: Ints) -> int:
    """Lift a ship of `focus`, and others near it, into `hand`. Returns how many."""
    seed = _seed(port, board, dice, focus, 4 if uniform(dice) < habits.dear_seed else 1)
    site = (
        _better_stay(port, board, dice, seed)
        if uniform(dice) < habits.aimed
        else _moment(port, board, dice, seed)
    )
    held = _choose(port, board, hand, dice, seed, site, uniform(dice) < habits.one_place)
    if port.linked and uniform(dice) < _WHOLE_CALLS:
        held = _with_their_calls(port, hand, held)
    # A ship that keeps its far transit can yield to another on the way in, and lead it out.
    keep_far_transits = uniform(dice) < _KEEP_FAR_TRANSIT
    for index in range(held):
        lifted = hand[index]
        stay = board.bookings.stays[lifted.ship]
        lifted.place, lifted.enter, lifted.leave = stay.place, stay.enter, stay.leave
        lifted.option = stay.option
        lifted.held_until, lifted.mark, lifted.length = stay.held_until, stay.mark, stay.length
        if keep_far_transits:
            near = INBOUND if 2 * site.begin < stay.enter + stay.leave else OUTBOUND
            release(board.bookings, 2 * lifted.ship + near)
        else:
            free_channel(board.bookings, lifted.ship)
        change(port, board, lifted.ship, NOWHERE, 0, 0, 0, 0)
    if uniform(dice) < habits.close_gaps_first:
        close_gaps(port, board, hand, held)
    return held


@inline
def _with_their_calls(port: Port, hand: Records, held: int) -> int:
    """Add the other stays of each call, as far as the hand has room."""
    index = 0
    while index < held:
        row = port.ships[hand[index].ship]
        for other in (row.before, row.after):
            is_new = other != NOWHERE and held < MOST_LIFTED
            for each in range(held):
                is_new = is_new and hand[each].ship != other
            if is_new:
                hand[held].ship = other
                held += 1
        index += 1
    return held


@inline
def _seed(port: Port, board: Board, dice: Dice, focus: Ints, draws: int) -> int:
    seed, dearest = 0, -1.0
    for _ in range(draws):
        ship = focus[below(dice, len(focus))]
        excess = board.bookings.stays[ship].cost - port.ships[ship].least_cost
        if excess > dearest:
            seed, dearest = ship, excess
    return seed


@inline
def _moment(port: Port, board: Board, dice: Dice, seed: int) -> Site:
    """When the seed ship enters, leaves or arrives."""
    stay, luck = board.bookings.stays[seed], uniform(dice)
    moment = stay.enter if luck < 0.4 else stay.leave
    if luck > 0.8 or stay.place == NOWHERE:
        moment = port.ships[seed].first
    return Site(stay.place, moment, moment, stay.mark, stay.length)


@inline
def _better_stay(port: Port, board: Board, dice: Dice, seed: int) -> Site:
    """A stay at any berth that fits, beginning no later than the one it has."""
    ship = port.ships[seed]
    option = port.options[ship.options_from + below(dice, ship.options_to - ship.options_from)]
    ready = ship.first
    ready += int(max(0.0, 2 * uniform(dice) - 1) * max(0, board.bookings.stays[seed].enter - ready))
    enter = next_start(port, option, INBOUND, ready)
    leave = next_start(port, option, OUTBOUND, enter + option.minutes)
    any_mark = option.first_mark + below(dice, option.last_mark - option.first_mark + 1)
    mark = option.best_mark if option.metre_cost else any_mark
    return Site(option.place, enter, leave, mark, option.length)


@inline
def _choose(
    port: Port, board: Board, hand: Records, dice: Dice, seed: int, site: Site, one_place: bool
) -> int:
    most = 2 + int(uniform(dice) ** 1.5 * (MOST_LIFTED - 1))
    held = _rank_in(hand, 0, most, seed, -1.0)
    few, bookings, own = uniform(dice) < _FEW_BERTHS, board.bookings, board.bookings.stays[seed]
    wanted, reach = (1.5 + 3 * uniform(dice), 1 + most // 2) if few else (float(_MANY_BERTHS), 2)
    # A ship's length along a quay counts for up to two stays of time.
    minutes_per_metre = 2 * uniform(dice) * (own.leave - own.enter) / max(1, site.length)
    mine = port.ships[seed].options_from
    for place in range(port.places):
        while mine + 1 < port.ships[seed].options_to and port.options[mine].place < place:
            mine += 1
        share = wanted / port.places * (0.2 if few and port.options[mine].place != place else 1.0)
        if place != own.place and place != site.place and (one_place or uniform(dice) > share):
            continue
        middle = first_holding(bookings, place, site.begin)
        wide = reach + most if bookings.longest[place] else reach
        for turn in range(max(0, middle - wide), min(bookings.lengths[place], middle + wide + 1)):
            ship = in_queue(bookings, place, turn)
            stay = bookings.stays[ship]
            far = _distance(stay, site) + (stay.leave - stay.enter) * uniform(dice) / 2
            if stay.place == site.place:
                beyond = max(
                    stay.mark - site.mark - site.length, site.mark - stay.mark - stay.length
                )
                far += minutes_per_metre * max(0, beyond)
            if ship != seed:
                held = _rank_in(hand, held, most, ship, far)
    return held


@inline
def _distance(stay: Records, site: Site) -> int:
    if stay.place == site.place and stay.enter < site.end and site.begin < stay.leave:
        return 0
    from_begin = min(abs(stay.enter - site.begin), abs(stay.leave - site.begin))
    return min(from_begin, abs(stay.enter - site.end), abs(stay.leave - site.end))


@step
def close_gaps(port: Port, board: Board, hand: Records, held: int) -> None:
    """Let the ships behind each lifted one move up."""
    for index in range(held):
        lifted = hand[index]
        if lifted.place != NOWHERE and not lifted.length:
            behind = first_holding(board.bookings, lifted.place, lifted.held_until)
            pull(port, board, lifted.place, behind)
