"""An agent's page: a card for each of its ships, for a phone."""

from collections.abc import Iterator
from html import escape

from tidal_core.desk.publishing.changes import Issue
from tidal_core.model.limits import DAY
from tidal_core.model.wording.words import count, duration, roughly
from tidal_core.office.agents import AgentsShip, Move, ships_of
from tidal_core.office.live import Live

_OLD_MIN = DAY  # A port publishes with each of its lists, so at least daily.
_MOST_CAUSES = 3
_WAYS = {"In": "In to", "Shift": "Shift to", "Out": "Out from"}
_MEANINGS = {
    "outlook": "planned, and may still change.",
    "under review": "news has overtaken this time, and a new one is still to be published.",
    "assumed": "taken to have happened as published, but not yet confirmed.",
    "estimated": "it happened, at about this time.",
}

# Text inherits its colour and tints are translucent, so that any theme suits.
_STYLE = """
.tb-agent { line-height: 1.35; overflow-wrap: anywhere; font-variant-numeric: tabular-nums; }
.tb-agent h2 { font-size: 1.4rem; margin: 0 0 .25rem; padding: 0; }
.tb-agent h3 { font-size: 1.1rem; margin: 0; padding: 0; }
.tb-agent p { margin: .2rem 0; }
.tb-agent small { font-size: .85em; opacity: .8; }
.tb-agent .tb-notice { margin: .75rem 0; padding: .6rem .75rem; border: 2px solid #e6922b;
  border-radius: .3rem; font-weight: 600; }
.tb-agent .tb-ships { display: grid; gap: .75rem; margin: .75rem 0;
  grid-template-columns: repeat(auto-fill, minmax(min(100%, 22rem), 1fr)); }
.tb-agent section { padding: .6rem .75rem; border: 1px solid #8886; border-radius: .4rem; }
.tb-agent .tb-row { display: flex; flex-wrap: wrap; gap: 0 .5rem; align-items: baseline; }
.tb-agent .tb-row > :first-child { margin-right: auto; }
.tb-agent .tb-move { margin-top: .35rem; padding-top: .35rem; border-top: 1px solid #8884; }
.tb-agent .tb-tag { padding: 0 .4rem; border-radius: .3rem; background: #8883; font-size: .9em; }
.tb-agent .tb-status { background: #2b8ae644; font-weight: 600; }
.tb-agent .tb-firm { background: #2ba86666; font-weight: 600; }
.tb-agent .tb-outlook { background: none; border: 1px dashed #888; }
.tb-agent .tb-under-review { background: #e6922b66; font-weight: 600; }
.tb-agent .tb-change { margin-top: .5rem; padding: .3rem .5rem; background: #e6922b22;
  border-left: 3px solid #e6922b; font-size: .9em; }
"""


def agent_html(agent: str, live: Live, now: int, issue: Issue | None, before: Issue | None) -> str:
    """An HTML fragment with no script. `now` is in minutes since 1970."""
    ships = ships_of(agent, live, issue, before)
    cards = "".join(f"<section>{''.join(_card(ship, live))}</section>" for ship in ships)
    parts = [
        f"<h2>{escape(agent)}: {count(len(ships), 'ship')}</h2>",
        _line(f"{live.scenario.name}. Times are {live.scenario.timezone}."),
        *_about_the_issue(ships, live, now, issue, before),
        f'<div class="tb-ships">{cards}</div>',
        *_small_print(ships, live),
    ]
    # DOMPurify drops a style that comes first in a fragment, so it goes inside.
    return f'<div class="tb-agent"><style>{_STYLE}</style>{"".join(parts)}</div>'


def _line(text: str, style: str = "") -> str:
    return f'<p class="{style}">{escape(text)}</p>'


def _tag(text: str, style: str) -> str:
    return f'<span class="tb-tag tb-{style.replace(" ", "-")}">{escape(text)}</span>'


def _about_the_issue(
    ships: list[AgentsShip], live: Live, now: int, issue: Issue | None, before: Issue | None
) -> Iterator[str]:
    if issue is None:
        yield _line("The port has not published a plan yet.", "tb-notice")
    else:
        age = now - issue.instant
        ago = f"{roughly(age)} ago" if age > 0 else "just now"
        yield _line(f"Plan issued {live.label(issue.instant)}, {ago}.")
        if before and ships:
            changed = sum(bool(ship.changes) for ship in ships)
            what = f"{changed} of your ships" if changed else "None of your ships"
            yield _line(f"{what} changed since the issue before, of {live.label(before.instant)}.")
        if age > _OLD_MIN:
            yield _line("This plan is over a day old. Ask the port if it holds.", "tb-notice")
        elif live.planned is None:  # The issue no longer fits the facts, and nothing else does yet.
            yield _line("The port has had news since this issue. Times may change.", "tb-notice")
    if not ships:
        yield _line("The port has no ship under your name just now.", "tb-notice")


def _card(ship: AgentsShip, live: Live) -> Iterator[str]:
    state = ship.status
    if ship.berth:
        state += f"{' at' if state == 'Alongside' else ' to'} berth {ship.berth}"
    yield f'<div class="tb-row"><h3>{escape(ship.name)}</h3> {_tag(state, "status")}</div>'
    if ship.status in ("Expected", "At anchor"):
        yield _line(f"{'Arrived' if ship.has_arrived else 'ETA'} {live.label(ship.eta)}")
    turn = []
    if ship.place:
        turn.append("no. {} of {} at anchor".format(*ship.place))
    if ship.turn is not None:
        turn.append(live.label(ship.turn))
    if turn:
        yield _line(f"Turn, in order of arrival: {', '.join(turn)}")
    if ship.note:
        yield f"<p><b>{escape(ship.note)}</b></p>"
    if any(move.at is not None for move in ship.moves):
        yield from (_move(move, live) for move in ship.moves)
    for change in ship.changes:
        yield f'<p class="tb-change"><b>Changed.</b> {escape(change)}</p>'


def _move(move: Move, live: Live) -> str:
    what = f"{_WAYS[move.way]} berth {move.berth}" if move.berth else move.way
    when = "no time yet"
    if move.at is not None and move.mark:
        when = f"<b>{escape(live.label(move.at))}</b> {_tag(move.mark, move.mark)}"
    row = f'<div class="tb-row"><span>{escape(what)}</span> <span>{when}</span></div>'
    return f'<div class="tb-move">{row}{_waits(move)}</div>'


def _waits(move: Move) -> str:
    if not move.waits:
        return ""
    causes = [f"{cause} ({roughly(minutes)})" for cause, minutes in move.waits[:_MOST_CAUSES]]
    why = move.waits[0][0] if len(causes) == 1 else "; ".join(causes)
    where = "at anchor" if move.way == "In" else "alongside"
    total = roughly(sum(minutes for _, minutes in move.waits))
    return f"<small>{escape(f'Still to wait {where}, {total}: {why}')}</small>"


def _small_print(ships: list[AgentsShip], live: Live) -> Iterator[str]:
    """Only the words that the page uses."""
    ahead = duration(live.scenario.firm_min or 0)
    meanings = {"firm": f"ordered, and within {ahead}. Only news can change it."} | _MEANINGS
    marks = {move.mark for ship in ships for move in ship.moves}
    lines = [
        f"<b>{mark.capitalize()}</b>: {text}" for mark, text in meanings.items() if mark in marks
    ]
    if any(ship.turn for ship in ships):
        lines.append(
            "<b>Turn</b>: when it would enter if no ship passed another. It is not an order."
        )
    if marks - {None}:
        lines.append("Each time is when the movement starts.")
    yield from (f"<p><small>{line}</small></p>" for line in lines)
