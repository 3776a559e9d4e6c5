"""The names of months and weekdays, in the languages that ports publish in."""

import re
import unicodedata

# English, then Spanish, Portuguese, German, Dutch and French, without accents.
_MONTHS = {
    "Jan": "january enero ene janeiro januar janner januari janvier janv",
    "Feb": "february febrero fevereiro fev februar februari fevrier fevr febr",
    "Mar": "march marzo marco marz maerz mrz maart mrt mars",
    "Apr": "april abril abr avril avr",
    "May": "mayo maio mai mei",
    "Jun": "june junio junho juni juin",
    "Jul": "july julio julho juli juillet juil",
    "Aug": "august agosto ago augustus aout",
    "Sep": "september sept septiembre setiembre setembro set septembre",
    "Oct": "october octubre outubro out oktober okt octobre",
    "Nov": "november noviembre novembro novembre",
    "Dec": "december diciembre dic dezembro dez dezember decembre",
}
_IN_ENGLISH = {
    name: month for month, names in _MONTHS.items() for name in (month.lower(), *names.split())
}
_WEEKDAYS = (
    r"(mon|tue|wed|thu|fri|sat|sun)[a-z]*"
    r"|lunes|martes|mi[eé]rcoles|jueves|viernes|s[aá]bado|domingo|lun|mi[eé]|jue|vie|s[aá]b|dom"
    r"|(segunda|ter[cç]a|quarta|quinta|sexta)([- ]feira)?|seg|ter|qua|qui|sex"
    r"|dienstag|mittwoch|donnerstag|freitag|samstag|sonnabend|sonntag|mo|di|mi|do|fr|sa|so"
    r"|(maan|dins|woens|donder|vrij|zater|zon)dag|ma|wo|vr|za|zo"
    r"|lundi|mardi|mercredi|jeudi|vendredi|samedi|dimanche|mer|jeu|ven|sam|dim"
    # Tuesday in Spanish and French, where the month follows; otherwise it is March.
    r"|^mar(?=\.?,? \d\d?(\.? (?![ap]m)[^\W\d]{2}|[-/][^\W\d]|[-/.]\d\d?[-/.]\d|/\d))"
)
_WEEKDAY = re.compile(
    rf"(?i)\(?(\b({_WEEKDAYS})\b\.?|(星期|周).|[月火水木金土日]曜日?|[월화수목금토일]요일)\)?,?"
    r"|\([月火水木金土日월화수목금토일]\)|(?<=[\d日일] )[月火水木金土日월화수목금토일]$"
)
_JOINING = re.compile(r"(?i)\b(del?|den|le|of)\b|(?<=\d)(er|º|°|o)\b|(?<=\d)\.(?= ?[^\W\d])")


def without_weekday(text: str) -> str:
    return _WEEKDAY.sub("", text).strip(" ,")


def with_english_month(text: str) -> str:
    """Such as "14 Jul 2026" for "14 de julio de 2026"."""

    def in_english(word: re.Match[str]) -> str:
        plain = unicodedata.normalize("NFKD", word[1].lower()).encode("ascii", "ignore").decode()
        return f"{_IN_ENGLISH[plain]} " if plain in _IN_ENGLISH else word[0]

    named = re.sub(r"([^\W\d_]{3,})[-./]*", in_english, _JOINING.sub(" ", text))
    return " ".join(re.sub(r"(?<=\d)[-/](?=[A-Z])", " ", named).split())
