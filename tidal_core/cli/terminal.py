"""What the command line shows: a progress bar and a plan's summary."""

import io
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console, RenderableType
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.table import Table

from tidal_core.desk.explaining.queue import all_warnings
from tidal_core.files.headline import headline
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Stay, figures, visits
from tidal_core.model.wording.cautions import scenario_cautions
from tidal_core.model.wording.ship_text import format_cranes
from tidal_core.model.wording.words import count, duration
from tidal_core.solvers.progress import OnProgress, Progress

_MOST_ROWS = 40
_FILE_WIDTH = 200  # In a file or a pipe, each call keeps to one line.


def tolerate_any_script() -> None:
    """A Chinese ship name must not crash a console that cannot show it."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")


@contextmanager
def stop_on_interrupt() -> Iterator[threading.Event]:
    stop = threading.Event()
    previous = signal.signal(signal.SIGINT, lambda *_: stop.set())
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, previous)


@contextmanager
def solve_bar(time_limit: float) -> Iterator[OnProgress]:
    """Time against the limit, with cost and bound. Silent unless stderr is a terminal."""
    started, latest = time.monotonic(), "starting"

    def note(news: Progress) -> None:
        nonlocal started, latest
        (best, least), unit = news.in_its_objective, " min" * (news.minutes is not None)
        bound = "" if least is None else f", none below {least:,.0f}{unit}"
        started, latest = time.monotonic() - news.seconds, f"best {best:,.0f}{unit}{bound}"

    with _progress_line(lambda: ((time.monotonic() - started) / time_limit, latest)):
        yield note


@contextmanager
def study_bar() -> Iterator[Callable[[int, int], None]]:
    state = [(0.0, "starting")]
    with _progress_line(lambda: state[-1]):
        yield lambda done, total: state.append((done / total, f"{done} of {total} cases"))


def _progress_line(state: Callable[[], tuple[float, str]]) -> Live:
    """A bar and a text, from a share done and what to say."""

    def render() -> RenderableType:
        share, text = state()
        line = Table.grid(padding=(0, 1))
        line.add_row(ProgressBar(1, share, width=30), text)
        return line

    console = Console(stderr=True, quiet=not sys.stderr.isatty())
    return Live(get_renderable=render, console=console, transient=True, redirect_stdout=False)


def summarise(scenario: Scenario, plan: Plan) -> None:
    stays = visits(scenario, plan)
    totals = figures(stays)
    if len(stays) <= _MOST_ROWS:
        width = None if sys.stdout.isatty() else _FILE_WIDTH
        console = Console(markup=False, emoji=False, highlight=False, width=width)
        console.print(_stays(scenario, stays))
    cost = totals.cost
    print(f"{scenario.name}: {count(totals.ships, 'ship')}, {plan.solver}, {plan.seconds:.2f} s")
    print(*headline(Planned(scenario, plan), decimals=2), sep="\n")
    print(
        f"  time {cost.time:,.2f}, demurrage {cost.demurrage:,.2f}, deviation {cost.deviation:,.2f}"
        + f", cranes {cost.cranes:,.2f}" * any(stay.cranes for stay in stays)
    )
    print(f"  {count(totals.late_ships, 'late ship')}, mean wait {duration(totals.mean_wait)}")
    print_cautions(scenario, plan)


def _stays(scenario: Scenario, stays: list[Stay]) -> Table:
    stays, at = sorted(stays, key=lambda stay: stay.enter), scenario.clock.label
    on_a_quay = {
        "Mark": ["" if stay.at_m is None else f"{stay.at_m} m" for stay in stays],
        "Cranes": [format_cranes(stay.cranes or ()) for stay in stays],
    }
    columns = {
        "Ship": [stay.ship.title for stay in stays],
        "Berth": [stay.berth.id for stay in stays],
        **{name: cells for name, cells in on_a_quay.items() if any(cells)},
        "Enters": [at(stay.enter) for stay in stays],
        "Leaves": [at(stay.leave) for stay in stays],
        "Late": [duration(stay.late) if stay.late else "" for stay in stays],
        "Cost": [f"{stay.cost.total:,.2f}" for stay in stays],
    }
    table = Table(*columns, box=None)
    table.columns[-1].justify = "right"
    table.columns[-1].no_wrap = True
    for row in zip(*columns.values(), strict=True):
        table.add_row(*row)
    return table


def print_cautions(scenario: Scenario, plan: Plan) -> None:
    for caution in [*all_warnings(Planned(scenario, plan)), *scenario_cautions(scenario)]:
        print(f"Note: {caution}")
