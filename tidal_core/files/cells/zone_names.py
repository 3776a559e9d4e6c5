"""Abbreviations of time zones, and what each may mean in hours east of Greenwich."""

_BY_HOURS = {
    0: "GMT UTC UT Z TU WET WEZ",
    1: "CET MEZ MET BST WEST WAT",
    2: "CEST MESZ MEST EET OEZ SAST CAT",
    3: "EEST MSK TRT EAT",
    4: "GST",
    5: "PKT",
    5.5: "IST",
    7: "WIB ICT",
    8: "CST SGT HKT AWST MYT PHT WITA",
    9: "JST KST WIT",
    9.5: "ACST",
    10: "AEST",
    10.5: "ACDT",
    11: "AEDT",
    12: "NZST",
    13: "NZDT",
    -2.5: "NDT",
    -3: "ADT BRT ART",
    -3.5: "NST",
    -4: "AST EDT CLT",
    -5: "EST CDT COT PET",
    -6: "MDT",
    -7: "MST PDT",
    -8: "PST AKDT",
    -9: "AKST HDT",
    -10: "HST",
    -11: "SST",
}
_ALSO = {
    "CST": (-6, -5, 9.5), "IST": (2, 1), "AST": (3,), "PST": (8, 5), "BST": (6,), "EST": (10,),
    "SST": (8,), "MST": (8,), "CDT": (-4,),
}  # fmt: skip
# The commonest meaning comes first.
MEANINGS: dict[str, tuple[float, ...]] = {
    name: (hours, *_ALSO.get(name, ()))
    for hours, names in _BY_HOURS.items()
    for name in names.split()
}
# In a heading in capitals, these are more often words.
ALSO_WORDS = {"Z", "TU", "MET", "WET", "WEST", "WAT", "CAT", "EAT", "WIT", "ART", "COT", "PET"}
SPELLED_OUT = {
    "UTC": r"greenwich mean|universal time|temps universel|tiempo universal|世界[时時]",
    "CEST": r"central european summer|mitteleurop\w+ sommerzeit",
    "CET": r"central european (standard )?time|mitteleurop\w+ (winter)?zeit",
    "BST": r"british summer",
    "HKT": r"hong kong (standard )?time|香港[时時][间間]",
    "SGT": r"singapore (standard )?time",
    "JST": r"japan standard|日本(標準時|時間)",
    "KST": r"korean? standard|한국 ?(표준시|시간)",
    "BRT": r"hor\w+ de bras[ií]lia",
    "AEST": r"australian eastern standard",
    "ACST": r"australian central standard",
    "EST": r"eastern standard",
    "EDT": r"eastern daylight",
    "CST": r"(central|china) standard",
    "CDT": r"central daylight",
    "PST": r"(pacific|philippine) standard",
    "PDT": r"pacific daylight",
    "LST": r"standard time|winter ?(time|zeit|tijd)|normal(zeit|tid)|heure (d.hiver|normale)",
}
