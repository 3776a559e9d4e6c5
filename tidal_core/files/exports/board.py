"""The pilots' board: the next 48 hours of an issued plan, for a phone, with no costs."""

from collections.abc import Iterator
from dataclasses import replace
from html import escape

from tidal_core.desk.publishing.changes import Issue, plan_changes
from tidal_core.files.exports.outlook import HORIZON_HOURS, Outlook
from tidal_core.files.exports.particulars import Particulars
from tidal_core.model.inputs.calls import calls_of
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY
from tidal_core.model.wording.words import count, duration, sentence

# Text inherits its colour and tints are translucent, so that any theme suits.
_STYLE = """
.tb-board { container-type: inline-size; max-width: 75rem; line-height: 1.35;
  overflow-wrap: anywhere; font-variant-numeric: tabular-nums; }
.tb-board h2 { font-size: 1.4rem; margin: 0 0 .25rem; padding: 0; }
.tb-board h3 { font-size: 1.05rem; margin: 1.1rem 0 0; padding: .35rem .5rem;
  background: #8883; border-radius: .3rem; }
.tb-board p { margin: .2rem 0; }
.tb-board ul { list-style: none; margin: 0; padding: 0; }
.tb-board li { margin: 0; padding: .5rem; border-bottom: 1px solid #8885; }
.tb-board small { font-size: .85em; opacity: .8; }
.tb-board .tb-notice { margin: 1rem 0; padding: .75rem; border: 2px solid #8888;
  border-radius: .3rem; font-weight: 600; }
.tb-board .tb-foot { margin-top: 1rem; }
.tb-board .tb-move { display: grid; grid-template-columns: 3.6rem minmax(0, 1fr); gap: 0 .6rem; }
.tb-board .tb-when b { display: block; font-size: 1.1rem; overflow-wrap: normal; }
.tb-board .tb-way { display: inline-block; width: 2.9rem; border-radius: .3rem; font-weight: 600;
  text-align: center; }
.tb-board .tb-in { background: #2b8ae655; }
.tb-board .tb-out { background: #e6922b55; }
.tb-board .tb-shift { background: #2ba86655; }
.tb-board .tb-what { display: flex; flex-wrap: wrap; gap: .1rem .9rem; align-items: baseline; }
.tb-board .tb-ship { font-size: 1.1rem; }
.tb-board .tb-ship, .tb-board .tb-tide, .tb-board .tb-leeway { flex-basis: 100%; }
.tb-board .tb-what > :empty { display: none; }
@container (min-width: 56rem) {
  .tb-board .tb-move { grid-template-columns: 7.5rem minmax(0, 1fr); align-items: baseline; }
  .tb-board .tb-when { display: flex; gap: .6rem; align-items: baseline; }
  .tb-board .tb-way { flex: none; }
  .tb-board .tb-what { display: grid; grid-template-columns: 5fr 5fr 3fr 4fr 6fr; }
  .tb-board .tb-what > :empty { display: block; }
  .tb-board .tb-leeway { grid-column: 1 / -1; }
}
"""


def board_html(issue: Issue, now: int, before: Issue | None = None) -> str:
    """An HTML fragment with no script. `now` is in minutes since 1970."""
    outlook = Outlook(issue, now)
    parts = [
        f"<h2>{escape(outlook.scenario.name)}</h2>",
        '<p class="tb-notice">DRAFT: this plan is not published.</p>' * (not issue.published),
        f"<p>{escape(outlook.issued)}, <b>{_ago(now - issue.instant)}</b>.</p>",
        f"<p>Movements in the next {HORIZON_HOURS} hours. {escape(outlook.conditions)}</p>",
        *_changes(outlook, before),
        *_movements(outlook),
        *_without_a_time(outlook),
        *_later_arrivals(outlook),
        f'<p class="tb-foot"><small>{escape(outlook.small_print)}</small></p>',
    ]
    # DOMPurify drops a style that comes first in a fragment, so it goes inside.
    return f'<div class="tb-board"><style>{_STYLE}</style>{"".join(parts)}</div>'


def _ago(minutes: int) -> str:
    if minutes < 1:
        return "just now"
    return f"{duration(minutes) if minutes < 2 * DAY else count(minutes // DAY, 'day')} ago"


def _changes(outlook: Outlook, before: Issue | None) -> Iterator[str]:
    changes = (
        plan_changes(before.planned, replace(outlook.planned, since=outlook.now)) if before else []
    )
    aside = {each.ship.id for each in outlook.planned.aside}  # Their reasons are the office's own.
    if told := [change for change in changes if not change.minor and change.ship not in aside]:
        items = "".join(f"<li>{escape(change.text)}</li>" for change in told)
        summary = f"{count(len(told), 'change')} from the issue before"
        yield f"<details><summary>{summary}</summary><ul>{items}</ul></details>"


def _movements(outlook: Outlook) -> Iterator[str]:
    if not outlook.movements:
        yield f'<p class="tb-notice">{escape(outlook.nothing_due)}</p>'
    at_sea = (each for each in outlook.arrivals if each.ship.eta > outlook.now)
    leeway = {each.ship.id: duration(each.later_by) for each in at_sea}
    for heading, rows in outlook.days():
        items = (_movement(row, leeway.get(row.movement.stay.ship.id)) for row in rows)
        yield f"<h3>{escape(heading)}</h3><ul>{''.join(items)}</ul>"


def _movement(row: Particulars, leeway: str | None) -> str:
    cells = [
        f'<b class="tb-ship">{escape(row.ship)}</b>',
        f"<span>{_named('Berth', row.berth)}</span>",
        f"<span>{_named('Draft', row.draft or 'not given')}</span>",
        f"<span>{escape(row.needs)}</span>",
        f'<span class="tb-tide">{_named("Tide window", row.tide)}</span>',
    ]
    if leeway and row.movement.inbound:
        cells.append(f'<small class="tb-leeway">Not needed until {leeway} after its ETA</small>')
    return (
        f'<li class="tb-move"><div class="tb-when"><b>{escape(row.time)}</b> '
        f'<span class="tb-way tb-{row.way.lower()}">{row.way}</span></div> '
        f'<div class="tb-what">{" ".join(cells)}</div></li>'
    )


def _named(name: str, text: str) -> str:
    return text and f"<small>{name}</small> {escape(text)}"


def _without_a_time(outlook: Outlook) -> Iterator[str]:
    calls = calls_of([each.ship for each in outlook.planned.aside])
    present = (
        next((s for s in call if not outlook.scenario.has_left(s)), call[-1]) for call in calls
    )
    ships = sorted(present, key=lambda ship: ship.eta)

    def state(ship: Ship) -> str:
        if not outlook.scenario.is_fact(ship.pinned.enter):
            return f"no time yet (ETA {outlook.clock.label(ship.eta)})"
        where = f"at berth {ship.pinned.berth}" if ship.pinned.berth else "in port"
        return f"no time yet to leave ({where})"

    yield from _section("Set aside", [(ship.label, state(ship)) for ship in ships])


def _later_arrivals(outlook: Outlook) -> Iterator[str]:
    """Ships that are due soon but enter beyond the board's end: they gain most by slowing down."""
    due = [each for each in outlook.arrivals if each.ship.eta < outlook.end <= each.minute]
    yield from _section(
        "Entering later",
        [(each.ship.label, f"may arrive as late as {outlook.leeway(each)}") for each in due],
    )


def _section(heading: str, ships: list[tuple[str, str]]) -> Iterator[str]:
    if ships:
        items = (
            f"<li><b>{escape(sentence(name))}</b>: {escape(text)}</li>" for name, text in ships
        )
        yield f"<h3>{heading}</h3><ul>{''.join(items)}</ul>"
