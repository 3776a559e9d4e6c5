"""A port's rule as a sentence."""

from collections.abc import Sequence

from tidal_core.model.inputs.regulations import Pool, PortRule
from tidal_core.model.wording.words import duration, listing

_KINDS_OF_SHIP = {"tanker": "tankers", "reefer": "reefers", "ferry": "ferries", "barge": "barges"}
_WHERE = {"whole": "", "sea": " at the entrance", "berth": " at the berth"}


def rule_sentence(rule: PortRule, pools: Sequence[Pool]) -> str:
    """Such as "Tankers, inbound: only 06:00 to 20:00." or "From 200 m: 2 tugs.\""""
    needs = [pool.number(units) for pool in pools if (units := (rule.needs or {}).get(pool.id))]
    times = [f"only {_times(rule)}"] if _times(rule) else []
    rank = [f"priority {rule.priority}"] if rule.priority else []
    return f"{who(rule)}: {listing([*times, *needs, *rank], 10) or 'nothing yet'}."


def who(rule: PortRule) -> str:
    """The ships that it covers, to begin a sentence with."""
    way = {"in": ["inbound"], "out": ["outbound"], "shift": ["shifting berth"], None: []}[rule.way]
    ships = ", ".join([*filter(None, [_kinds(rule), *_limits(rule)]), *way]) or "all ships"
    return f"{ships[0].upper()}{ships[1:]}"


def restriction(rule: PortRule, verb: str) -> str:
    """Such as "tankers enter by day only"."""
    who = " ".join([_kinds(rule) or "ships", *_limits(rule)])
    times = _times(rule)
    return f"{who} {verb} {f'{times} only' if times == 'by day' else f'only {times}'}"


def _kinds(rule: PortRule) -> str:
    kinds = [_KINDS_OF_SHIP.get(w.strip().casefold(), f"{w.strip()} ships") for w in rule.cargo]
    return listing(kinds, 3)


def _limits(rule: PortRule) -> list[str]:
    figures = {"": rule.min_length_m, " beam": rule.min_beam_m, " draft": rule.min_draft_m}
    limits = [f"from {metres:g} m{what}" for what, metres in figures.items() if metres]
    berths = f"for berth{'s' * (len(rule.berths) > 1)} {listing(rule.berths, 4)}"
    return [*limits, *[berths] * bool(rule.berths)]


def _times(rule: PortRule) -> str:
    turns = {"high water": rule.high_water, "low water": rule.low_water}
    around = " or ".join(_around(*span, turn) for turn, span in turns.items() if span)
    hours = " to ".join(rule.hours or ())
    times = listing([text for text in ("by day" * rule.daylight, hours, around) if text])
    return times and times + _WHERE[rule.at]


def _around(begin: int, end: int, turn: str) -> str:
    if begin == -end:
        return f"within {duration(end)} of {turn}"
    first = f"{duration(abs(begin))} {'before' if begin < 0 else 'after'}" if begin else turn
    last = f"{duration(abs(end))} {'before' if end < 0 else 'after'} {turn}" if end else turn
    return f"from {first} to {last}"
