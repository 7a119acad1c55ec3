"""Dates. pandas reads them, once the months are in English and the user has settled what the file leaves open."""

import re
import unicodedata
from collections.abc import Iterable

import numpy as np
import pandas as pd

from .questions import Fault, Question

# English, German, French, Spanish, Italian, Portuguese and Dutch. Any start of three letters or more will do.
_MONTH_NAMES = """january januar janner janvier enero gennaio janeiro januari,
    february februar fevrier febrero febbraio fevereiro februari, march marz maerz mrz mars marzo marco maart mrt,
    april avril abril aprile, may mai mayo maggio maio mei, june juni juin junio giugno junho,
    july juli juillet julio luglio julho, august aout agosto augustus,
    september septembre septiembre settembre setembro, october oktober octobre octubre ottobre outubro,
    november novembre noviembre novembro, december dezember decembre diciembre dicembre dezembro""".split(",")  # noqa: SIM905
MONTHS = {name[:k]: m for m, names in enumerate(_MONTH_NAMES, 1) for name in names.split() for k in range(3, 11)}
_ZONES = {  # by their hours ahead of UTC
    -10: "HST", -9: "AKST", -8: "PST AKDT", -7: "MST PDT", -6: "CST MDT", -5: "EST CDT", -4: "AST EDT", -3: "ADT",
    0: "Z UT UTC GMT WET", 1: "CET BST WEST", 2: "EET CEST", 3: "EEST", 10: "AEST", 11: "AEDT", 12: "NZST", 13: "NZDT",
}  # fmt: skip
_OFFSETS = {name: f"{hours:+03}:00" for hours, names in _ZONES.items() for name in names.split()}

CLOCK = re.compile(
    r"(?P<clock>(?:[01]?\d|2[0-4]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?(?: ?[AaPp]\.?[Mm]\.?)?)"
    r" ?(?P<zone>Z|[A-Z]{1,3}T|UTC)? ?(?P<offset>[-+]\d\d:?(?:\d\d)?)?"
)
_FOOTNOTE = r"(?: ?(?:[*†‡]|\[\w+\]))"
_AROUND_DAY = re.compile(rf"^['*]+|(?<=\d)T$|{_FOOTNOTE}+$")
_AFTER_DAY = re.compile(rf"[T ]?{CLOCK.pattern}{_FOOTNOTE}*|")
_FILLER = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d)(?:st|nd|rd|th|er)\b|\b(?:de|of)\b")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)")
_IN_DIGITS = re.compile(r"\d{4}([-/.]) ?\d\d?\1 ?\d\d?|\d{4}[-/](?:0?[1-9]|1[012])|\d\d?[-/]\d{4}|\d{4}-?q[1-4]")
_WITH_MONTH = re.compile(r"(\d\d? @ |@ \d\d? )(\d{4}|\d\d)|@ \d{4}|\d{4} @( \d\d?)?")  # @ is the month's name


def unaccented(text: str) -> str:
    return (text if text.isascii() else re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))).lower()


def _plain_day(day: str) -> str:
    """The day without its weekday, and with any month's name in English. Empty if it is not written like a day."""
    day = _FILLER.sub(" ", unaccented(_AROUND_DAY.sub("", day))).strip(" .,")
    if _YEAR_LAST.fullmatch(day) or _IN_DIGITS.fullmatch(day):
        return day.replace("-00", "-01") if day[:4].isdecimal() else day  # the USGS writes 00 for an unknown day
    words = re.findall(r"\d+|[^\W\d]+|[^-/., ]", day)
    is_month_and_year = day[:3] in MONTHS and re.fullmatch(r"-\d\d", day[3:])  # a spreadsheet's Jan-21
    if is_month_and_year or _WITH_MONTH.fullmatch(" ".join("@" if word in MONTHS else word for word in words)):
        return " ".join(_MONTH_NAMES[MONTHS[word] - 1].split()[0] if word in MONTHS else word for word in words)
    return ""


def closing_year(cell: str) -> int | None:
    """The year in which `1990/91` or `WY1991` ends."""
    if found := re.fullmatch(r"(\d{4}) ?[-/–] ?(\d\d|\d{4})", cell):
        return int(found[1]) + 1 if str(int(found[1]) + 1).endswith(found[2]) else None
    return int(cell[2:]) if re.fullmatch(r"WY ?\d{4}", cell) else None


def _cut(cell: str) -> int:
    """Where the day ends: two places before the colon of any time."""
    return cell.find(":") - 2 if ":" in cell else len(cell)


def is_date(cell: str) -> bool:
    return bool(closing_year(cell) or (_AFTER_DAY.fullmatch(cell, _cut(cell)) and _plain_day(cell[: _cut(cell)])))


def _with_century(day: str, last_year: int | None) -> str:
    if not day or day[:4].isdecimal() or re.search(r"\d{4}", day):
        return day
    if last_year is None:
        choices = {f"{end - 99} to {end}": {"last_year": end} for end in (pd.Timestamp.now().year, 1999)}
        raise Question(f"A date like {day!r} does not give its century. In which years do the dates lie?", choices)
    return f"{day[:-2]}{last_year - (last_year - int(day[-2:])) % 100}"


def _moment(text: str) -> np.datetime64:
    """NaT if there is no such moment. `to_datetime` would stop at the year 1677 in pandas 2, which Colab has."""
    try:
        return pd.Timestamp(text).asm8
    except ValueError:
        return np.datetime64("NaT", "s")


def _moments(texts: Iterable[str]) -> np.ndarray:
    return np.array([*map(_moment, texts)], "datetime64[s]")


def _year_first(day: str, dayfirst: bool) -> str:
    if not (found := _YEAR_LAST.fullmatch(day)):
        return day
    month, number = found.group(3, 1) if dayfirst else found.group(1, 3)
    return f"{found[4]}-{month}-{number}" if int(month) <= 12 else ""


def _day_comes_first(days: list[str]) -> bool:
    """The order is the one in which more of the days exist."""
    days = [*filter(_YEAR_LAST.fullmatch, days)]
    day_first, month_first = (_moments(_year_first(day, order) for day in days) for order in (True, False))
    differ = ~np.isnat(day_first) & (day_first != month_first)
    if differ.any() and np.array_equal(np.isnat(day_first), np.isnat(month_first)):
        cause = f"In a date like {days[differ.argmax()]!r}, either the day or the month may come first."
        raise Question(cause, {"The day is first": {"dayfirst": True}, "The month is first": {"dayfirst": False}})
    return bool(np.isnat(day_first).sum() <= np.isnat(month_first).sum())


def _zone_shifts(zones: list[str]) -> np.ndarray:
    """What puts the time in each zone on the clock of the first."""
    codes, names = pd.factorize(pd.Series(zones).replace("", next(filter(None, zones), "")))
    if len(names) == 1:
        return np.zeros(len(zones), "timedelta64[s]")
    if unknown := [name for name in names if name.isalpha() and name not in _OFFSETS]:
        raise Fault(f"The time zone {unknown[0]!r} is not known. Write its offset, as in +02:00.")
    midnights = np.array([pd.Timestamp(f"2000-01-01T00:00{_OFFSETS.get(name, name)}").asm8 for name in names])
    return (midnights - midnights[0]).astype("timedelta64[s]")[codes]


def _times_of_day(texts: Iterable[str]) -> np.ndarray:
    """The time since midnight in each text that follows a day."""
    parts = [found.groupdict("") if (found := _AFTER_DAY.fullmatch(text)) else {} for text in texts]
    clocks = (each.get("clock", "none") for each in parts)
    moments = _moments(f"1970-01-02 00{clock[2:]}" if clock[:2] == "24" else f"1970-01-01 {clock}" for clock in clocks)
    zones = [each.get("offset") or each.get("zone", "") for each in parts]
    return moments - np.datetime64(0, "s") + _zone_shifts(zones)


def as_dates(cells: list[str], dayfirst: bool | None = None, last_year: int | None = None) -> np.ndarray:
    """The dates in `cells`, with any times of day. NaT for a cell that holds none. Each day and time is read once."""
    cuts = [*map(_cut, cells)]
    day_codes, written = pd.factorize(np.array([x[:cut] for x, cut in zip(cells, cuts, strict=True)], object))
    time_codes, times = pd.factorize(np.array([x[cut:] for x, cut in zip(cells, cuts, strict=True)], object))
    days = [_with_century(_plain_day(day), last_year) for day in written]
    dayfirst = _day_comes_first(days) if dayfirst is None else dayfirst
    return _moments(_year_first(day, dayfirst) for day in days)[day_codes] + _times_of_day(times)[time_codes]


def from_digits(numbers: np.ndarray, digits: int) -> np.ndarray | None:
    """Numbers like 20210131, of 6 to 14 `digits`, as dates. None unless every one of them is a date."""
    years = np.array([np.fmin.reduce(numbers), np.fmax.reduce(numbers)]) / 10 ** (digits - 4)
    if digits not in range(6, 15, 2) or not 1500 <= years[0] <= years[1] < 2200 or (numbers % 1 > 0).any():
        return None
    texts = [f"{number:.0f}" for number in numbers]
    dates = pd.to_datetime(texts, format="%Y%m%d%H%M%S"[: digits - 2], errors="coerce").to_numpy("datetime64[s]")
    return dates if np.array_equal(np.isnat(dates), np.isnan(numbers)) else None
