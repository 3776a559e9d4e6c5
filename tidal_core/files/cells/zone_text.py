"""The ways in which a text names a time zone."""

import re
from collections.abc import Iterable
from datetime import tzinfo
from functools import cache
from zoneinfo import available_timezones

from tidal_core.files.cells.zone_names import ALSO_WORDS, MEANINGS, SPELLED_OUT
from tidal_core.model.clock import zone_named
from tidal_core.model.errors import InputError

ZONE_NAMES = "|".join(MEANINGS)
_OFFSET = re.compile(
    r"(?i)(?:^|(?<![A-Z])(?:UTC?|GMT|TU)(?:.OFFSET[ :=]*)?|(?:ZONE|FUSO|HUSO|时区)[ :=(]*)"
    r" ?([-+]) ?(\d{1,2})"
    r"(?:[.,](5|75)(?!\d)|[:.H]?(\d\d))?(?!\d)"
)
_OFFSET_IN_WORDS = {
    r"(?i)([\d.]{1,4}) ?h\w* ahead of (UTC|GMT)": r"UTC+\1",
    r"(?i)([\d.]{1,4}) ?h\w* behind (UTC|GMT)": r"UTC-\1",
    r"(?i)(UTC|GMT)( plus |.offset[ :=]+)(?=\d)": "UTC+",
    r"(?i)(UTC|GMT)( minus | ?–)": "UTC-",
}
_OFFSET_SECONDS = re.compile(r"(?i)utc.offset.seconds\W{0,3}?(-?\d{1,5})\b")
_NAME = re.compile(rf"(?<![A-Za-z])({ZONE_NAMES}|LST)(?![A-Za-z])")
_INTRODUCED = re.compile(r"(?i)(?:zone\W+|\bin |[(\[])(\w+)\s*(?:[)\].,;]|$)")
_SUMMER = r"[A-Z]{1,2}DT|BST|[CEMW]EST|MESZ"
_WINTER = rf"(?:{ZONE_NAMES}|LST)(?: ?\((?:{ZONE_NAMES})\))?"  # Such as UT(GMT).
_WINTER_AND_SUMMER = re.compile(
    rf"\b{_WINTER} ?(?:[_/&]|or|and) ?({_SUMMER})\b|\b({_SUMMER}) ?/ ?{_WINTER}(?![\w+-])"
)
_SEASONS = (r"(?i)[wv]inter|hiver|in[vb]i?erno", r"(?i)s[uo]mmer|zomer|\bété|ver(an|ã)o")
_TO_BE_ADDED = re.compile(r"(?i)\badd|ajout|\bsum[ae]r?\b|legg til|optellen|hinzu")
CHANGING = re.compile(
    r"(?i)\b(std|standard)( time)? ?(or|and|/) ?(local )?daylight|gesetzliche zeit|heure l[eé]gale"
    r"|(?<!not )(?<!not been )(?<!n't )(?<!be )\b(adjusted|corrected) for (daylight|summer|bst|dst)"
    r"|or daylight sav[^;]{0,30} in effect"
)
_LOCAL = re.compile(
    r"(?i)local.?time|time\W{1,3}(are |in )*local|zone\W+local|heures? locales?"
    r"|hor(a|[aá]rio) (local|oficial)|ora locale|ortszeit|(lokale|nederlandse) tijd|lokal tid"
    r"|当地时间|現地時間"
)
_ESTIMATED = re.compile(r"\bEST\.? ?(?=ARR|DEP|TIME|DATE|BERTH|SAIL)")
_ABOUT_TIME = re.compile(
    r"(?i)time|zone|tz\b|[时時]|시간|표준시|heure|hora|zeit|tijd|\btid|fus[oe]|huso|\b(utc?|gmt)\b"
    rf"|(?-i:\(({ZONE_NAMES})\)|^({ZONE_NAMES})$)"
)
_WHEN_PRINTED = re.compile(
    r"(?i)^(?!.*(?:time ?zone|times (?:are )?in)).*?(?<![-+\d])(?<![-+] )\d\d?:\d\d"
)
_PLACE = re.compile(r"\b[A-Z][A-Za-z]+/[\w/+-]+|\b[A-Z]{3}\d[A-Z]{3}\b")
_REGION = re.compile(r"(Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)/")


@cache
def listed_zones() -> dict[str, str]:
    return {name.lower(): name for name in available_timezones()}


def lines_about_time(titles: Iterable[str]) -> list[str]:
    """Other than such as "Printed 09:15 UTC"."""
    return [line for line in titles if _ABOUT_TIME.search(line) and not _WHEN_PRINTED.search(line)]


def names_local_time(text: str) -> bool:
    return any(form.search(text) for form in (_LOCAL, CHANGING, _WINTER_AND_SUMMER))


def names_both_seasons(text: str) -> bool:
    """As in "UTC+1 in winter and UTC+2 in summer", but not where the reader is to add the hour."""
    return all(re.search(season, text) for season in _SEASONS) and not _TO_BE_ADDED.search(text)


def place_in(text: str) -> tzinfo | None:
    labelled = re.findall(r"(?i)zone[ :=]+([\w/+-]+) *(?:;|$)", text)
    for name in (text, *_PLACE.findall(text), *labelled):
        if name.upper() not in MEANINGS and (listed := listed_zones().get(name.lower())):
            return zone_named(listed)
    for name in filter(_REGION.match, _PLACE.findall(text)):
        raise InputError(f"{name[:60]!r} is not a known time zone. Use one such as Asia/Shanghai.")
    return None


def offsets_in(text: str) -> tuple[list[float], str]:
    """In hours, and the text without them."""
    if (seconds := _OFFSET_SECONDS.search(text)) and abs(int(seconds[1])) <= 14 * 3600:
        return [int(seconds[1]) // 60 / 60], ""
    offsets: list[float] = [8] if "北京时" in text or "东八区" in text else []

    def take(offset: re.Match[str]) -> str:
        if int(offset[2]) > 14 or int(offset[4] or 0) > 59:
            return offset[0]
        hours = float(f"{offset[2]}.{offset[3] or 0}") + int(offset[4] or 0) / 60
        offsets.append(hours if offset[1] == "+" else -hours)
        return ""

    for words, figures in _OFFSET_IN_WORDS.items():
        text = re.sub(words, figures, text)
    text = _OFFSET.sub(take, text)
    return offsets, text


def names_in(text: str) -> list[str]:
    if _NAME.fullmatch(text.upper()):
        return [text.upper()]
    # "PST/PDT" is local time. Only in capitals is "est" a zone, and not in "EST ARRIVAL".
    text = _ESTIMATED.sub("", _WINTER_AND_SUMMER.sub("", text))
    text = re.sub(r"(?i)utc|gmt", lambda name: name[0].upper(), text)
    names = set(_NAME.findall(text)) - (ALSO_WORDS - set(_INTRODUCED.findall(text)))
    for name, spelling in SPELLED_OUT.items():
        text, found = re.subn(spelling, "", text, flags=re.IGNORECASE)
        if found and not (name == "LST" and names):
            names.add(name)
    return sorted(names)
