"""The level that a tide table's heights count from."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from tidal_core.files.cells.questions import Question
from tidal_core.files.tides.options import Setting, TideOptions
from tidal_core.files.tides.vocabulary import says

Kind = Literal["chart", "unknown", "land", "gauge"]
_NAMES: dict[Kind, tuple[str, str]] = {  # Abbreviations, and words in any case.
    "chart": (
        "CD|ACD|LAT|MLLW|LLWLT|MLWS|ISLW|LLW|SKN|ZH|NLLW|CRD|LWD",
        r"chart.?datum|lowest astronomical tide|mean lower.low water|seekartennull|kartennull"
        r"|z[eé]ro.h[iy]dro\w+|cero.hidro\w+|n[ií]vel de redu\w+|sj[oø]kartnull|prediction datum"
        r"|海[图圖]基[准準]面|理论[深最]\w{1,4}面|潮位表基準面|最低水面"
        r"|기본수준면|약최저저조면",
    ),
    "land": (
        r"MSL|MTL|DTL|MHH?W|MLW|NAVD\d*|NGVD\d*|AHD|OD[ _]?(?:Malin|Newlyn|Belfast|Dublin)|OD[NM]?"
        r"|AOD|NAP|TAW|NHN|NN\d*|DVR90|RH2000|NMM|IGN69|NGF|CGVD\d*|IGLD|TP|HKPD",
        r"mean.sea.level|(?<![a-z])(msl|nap|odn|navd\d*|ngvd\d*|ahd|taw|nhn|aod)(?![a-z])"
        r"|od.?(malin|newlyn)|malin.head.(datum|od)"
        r"|ordnance datum|normaal amsterdams peil|normalh[oö]hennull"
        r"|niveau moyen|n[ií]vel m[eé]dio|middelvann|principal datum"
        r"|平均海\w?面|黄海\w{2}|평균해수면",
    ),
    "gauge": (
        "PNP|STND|TGZ",
        r"\bpnp\b|gauge.(zero|datum)|zero of (the )?(tide )?gauge|station.datum|pegelnull\w*"
        r"|cero.(del mare[oó]grafo|redmar)|観測基準面|水尺零点",
    ),
}
_PATTERNS = {  # An abbreviation may be run into other words, as in mNAP and heightMSLMetres.
    kind: re.compile(rf"(?<![A-Z])(?:{short})(?![a-z]|[A-Z](?![a-z]{{2}}))|(?i:{long})")
    for kind, (short, long) in _NAMES.items()
}
_POSITION = re.compile(r"\bLAT\b\W{0,3}(\d|LON)")
_LEVEL = re.compile(r"\d[.,]\d|\d ?(c?m|ft)\b")  # Such a line says where a level lies.
_LABELLED = re.compile(
    r"(?i)(?:\w*datum|reference level|reflevel\w*|h.henniveau|r.f.rence verticale)[\s:=]+(.{2,40})"
)
# In German and Dutch a datum is a date, and a map has a datum too.
_NO_LEVEL = re.compile(r"(?i)\d[-./ ]+\d|\d\W+\w+ \d{4}|zeit|tijd|\btid|wgs|etrs|nad ?83|none")
_CHART_ABOVE_GAUGE = re.compile(r"SKN (?:ü\.?|über|ueber) PNP\W+(\d+[.,]\d+)")


class Datum(NamedTuple):
    name: str
    kind: Kind  # A gauge's zero lies below chart datum, and so overstates the water.


def datum_in(text: str) -> Datum | None:
    """The first named."""
    text = _POSITION.sub("", text)
    found = [(m.start(), m[0], kind) for kind, p in _PATTERNS.items() if (m := p.search(text))]
    if not found:
        return None
    _, name, kind = min(found)
    return Datum(name.upper() if len(name) <= 4 else name, kind)


def stated_datum(header: str, titles: Sequence[str]) -> Datum | None:
    """That of the heights' own header first. Of several, the one that does most harm."""
    if datum := datum_in(header):
        return datum
    clauses = [part for line in titles for part in re.split(r"[,;.] |, which| \(?which", line)]
    plain = [text for text in clauses if not _LEVEL.search(text) and "request" not in text.lower()]
    labelled = [text for text in plain if says(text, "datum")]
    for texts in (labelled, plain):
        if found := [datum for text in texts if (datum := _datum_in_title(text))]:
            return max(found, key=lambda datum: list(_NAMES).index(datum.kind))
    for text in labelled:
        if (unknown := _LABELLED.fullmatch(text)) and not _NO_LEVEL.search(text):
            return Datum(unknown[1], "unknown")
    return None


def _datum_in_title(text: str) -> Datum | None:
    labelled = _LABELLED.fullmatch(text)
    return datum_in(text) or (datum_in(labelled[1].upper()) if labelled else None)


def offset_in(titles: Sequence[str]) -> float | None:
    """What takes the heights to chart datum, where the file tells."""
    found = _CHART_ABOVE_GAUGE.search(" ".join(titles))
    return -float(found[1].replace(",", ".")) if found else None


def settle_datum(
    datum: Datum | None, offset: float | None, options: TideOptions
) -> tuple[Setting, str | None]:
    """The datum as it is taken, and a warning. `offset` is the one that the file suggests."""
    if added := options.datum_offset:
        level = datum.name if datum else "the file's own"
        setting = Setting("Datum", f"{level}, with {added:+g} m to reach chart datum", "you say")
        if datum and datum.kind == "chart":
            return setting, f"{datum.name} is a chart datum already, yet {added:+g} m is added."
        return setting, None
    if datum is None:
        if options.datum:
            return Setting("Datum", "chart datum", "you say"), None
        return Setting("Datum", "chart datum", "assumed"), (
            "The file names no datum. Its heights are taken as above chart datum; if they count "
            "from another level, give the datum offset."
        )
    if datum.kind == "chart":
        name = datum.name if "chart" in datum.name.lower() else f"{datum.name}, a chart datum"
        return Setting("Datum", name, "the file says"), None
    if options.datum:
        return Setting("Datum", f"{datum.name}, as this port's chart datum", "you say"), None
    verdict = "not known as a chart datum" if datum.kind == "unknown" else "not a chart datum"
    warning = f"The heights count from {datum.name}, which is {verdict}."
    if datum.kind == "gauge":
        raise Question(
            f"{warning} As they stand, they may show water that is not there. How many metres "
            "must be added to reach chart datum?",
            "datum_offset",
            {f"{offset:g}": "As the file's own heading gives"} if offset else {"METRES": ""},
        )
    setting = Setting("Datum", f"{datum.name}, {verdict}", "the file says")
    return setting, f"{warning} Give the datum offset."
