"""The movement sheet: the next 48 hours of an issued plan, to print, with no costs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from html import escape

from tidal_core.desk.publishing.changes import MINOR_MIN, Issue, aside_sentence, plan_changes
from tidal_core.files.exports.outlook import HORIZON_HOURS, Outlook
from tidal_core.model.wording.cautions import curve_warning
from tidal_core.model.wording.words import listing, sentence

_STYLE = """
@page { size: A4; margin: 11mm 11mm 13mm;
  @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt sans-serif; } }
body { font: 9pt/1.25 system-ui, sans-serif; color: #000; background: #fff; margin: 0;
  font-variant-numeric: tabular-nums; }
@media screen { body { max-width: 190mm; margin: 1rem auto; padding: 0 .5rem; } }
table { border-collapse: collapse; width: 100%; }
th, td { padding: 0; text-align: left; vertical-align: top; }
header { display: flex; gap: 8pt; align-items: center; margin-bottom: 4pt; }
.mark { border: 2pt solid; padding: 2pt 6pt; font-size: 13pt; letter-spacing: 1pt; }
.unpublished { border-style: dashed; }
h1 { font-size: 12pt; margin: 0; }
h2 { font-size: 10pt; margin: 7pt 0 2pt; break-after: avoid; }
p { margin: 2pt 0; }
h1, p, li, .ship, .berth { overflow-wrap: anywhere; }
.moves th, .moves td { padding: 1pt 6pt 1pt 0; border-bottom: .5pt solid #bbb; }
.moves tr, li { break-inside: avoid; }
.moves .day { break-after: avoid; }
.day th { padding-top: 5pt; border-bottom: 1pt solid; }
.time, .ship { font-weight: 600; }
.ship { min-width: 6.5em; }
.berth { min-width: 3em; }
@media screen and (max-width: 30rem) { .moves { font-size: 8pt; }
  .moves th, .moves td { padding-right: 3pt; } }
ul { margin: 0; padding: 0; list-style: none; columns: 2 70mm; font-size: 8pt; }
li { padding-left: 8pt; text-indent: -8pt; }
footer, .also { margin-top: 7pt; font-size: 8pt; }
"""

_MOST_NAMES = 30
_COLUMNS = {
    "time": "Starts",
    "way": "Way",
    "ship": "Ship",
    "berth": "Berth",
    "draft": "Draft",
    "needs": "Needs",
    "tide": "Tide window",
}


def sheet_bytes(issue: Issue, now: int, before: Issue | None = None) -> bytes:
    """A page that needs no network. `now` is in minutes since 1970."""
    outlook = Outlook(issue, now)
    mark, at = "PUBLISHED" if issue.published else "DRAFT", outlook.clock.label
    title = f"Movements: {escape(outlook.scenario.name)}"
    header = (
        f'<header><b class="mark {"" if issue.published else "unpublished"}">{mark}</b> '
        f"<div><h1>{title}</h1>{escape(outlook.issued)}</div></header>"
    )
    span = f"The {HORIZON_HOURS} hours from {at(outlook.now)} to {at(outlook.end)}."
    arrivals = [
        sentence(f"{each.ship.label}: {outlook.leeway(each)}")
        for each in outlook.arrivals
        if each.ship.eta < outlook.end
    ]
    curve = curve_warning(outlook.scenario, outlook.planned.visits, outlook.end)
    body = [
        f"<p>{escape(span)} {escape(outlook.conditions)}</p>",
        _movements(outlook),
        _section("Water", [*filter(None, [curve])]),
        _section(
            "Set aside",
            [aside_sentence(each) for each in issue.planned.aside if not each.ship.after],
        ),
        *(_changes(outlook, before) if before else ()),
        _section("Latest arrival that keeps a ship's turn", arrivals),
        f"<footer>{escape(outlook.small_print)}</footer>",
    ]
    page = [
        '<!doctype html><html lang="en"><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{title} ({mark})</title><style>{_STYLE}</style>",
        # A table's head is the one thing that browsers repeat on every printed page.
        f'<table role="presentation"><thead><tr><td>{header}</td></tr></thead><tbody><tr><td>',
        *body,
        "</td></tr></tbody></table></html>",
    ]
    return "\n".join(page).encode()


def _movements(outlook: Outlook) -> str:
    if not (days := outlook.days()):
        return f"<h2>{escape(outlook.nothing_due)}</h2>"
    used = [key for key in _COLUMNS if any(getattr(row, key) for _, rows in days for row in rows)]
    lines = []
    for heading, rows in days:
        lines.append(f'<tr class="day"><th colspan="{len(used)}">{escape(heading)}</th></tr>')
        for row in rows:
            # A day's heading may be left behind on the page before.
            dated = replace(row, time=f"{outlook.clock.local(row.movement.start):%a} {row.time}")
            cells = (f'<td class="{key}">{escape(getattr(dated, key) or "–")}</td>' for key in used)
            lines.append(f"<tr>{''.join(cells)}</tr>")
    head = "".join(f"<th>{_COLUMNS[key]}</th>" for key in used)
    return f'<table class="moves"><thead><tr>{head}</tr></thead>{"".join(lines)}</table>'


def _changes(outlook: Outlook, before: Issue) -> Iterator[str]:
    """In full for the ships that move within the sheet's hours by either plan; others by name."""
    planned, clock = outlook.planned, outlook.clock
    if planned.since is None:
        planned = replace(planned, since=clock.at_instant(outlook.issue.instant))
    changes = plan_changes(before.planned, planned)
    heading = f"Changes since {clock.label(clock.at_instant(before.instant))}"
    earlier = Outlook(before, clock.instant(outlook.now))
    soon = {move.stay.ship.id for move in (*outlook.movements, *earlier.movements)}
    later = {stay.ship.id: stay.ship.label for stay in planned.visits if stay.ship.id not in soon}
    told = [change for change in changes if change.ship not in later]
    major, minor = ([c.text for c in told if c.minor == small] for small in (False, True))
    names = list(dict.fromkeys(later[change.ship] for change in changes if change.ship in later))
    none = f"None of {MINOR_MIN} minutes or more within these hours." if changes else "None."
    yield _section(heading, major or [none])
    yield _section(f"Changes of under {MINOR_MIN} minutes", minor)
    if names:
        others = escape(listing(names, _MOST_NAMES))
        yield f'<p class="also">Also changed, outside these hours: {others}.</p>'


def _section(heading: str, lines: Sequence[str]) -> str:
    items = "".join(f"<li>{escape(line)}</li>" for line in lines)
    return items and f"<h2>{escape(heading)}</h2><ul>{items}</ul>"
