"""How a log or a life test tells the time, and what a start or an end that the user gives means on that scale."""

import datetime
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._types import Array
from ..files.asking import NeedsOption
from ..files.cells import as_number
from ..files.dates import as_date
from ..files.moments import DAY, from_packed, is_packed_date, moments, month_starts


def seconds_of_years(years: Array) -> Array:
    """Decimal years as seconds since 1970: 2011.5 is half way through 2011."""
    start, end = month_starts(np.floor(years), 1), month_starts(np.floor(years), 13)
    return start + years % 1 * (end - start)


def years_of_seconds(seconds: float) -> float:
    """The inverse of `seconds_of_years`."""
    year = moments(np.array([seconds])).astype("datetime64[Y]").astype(float) + 1970
    start, end = month_starts(year, 1), month_starts(year, 13)
    return float((year + (seconds - start) / (end - start))[0])


def _number(text: str, option: str) -> float:
    """The number that the user gave as `option`, with a decimal point or comma; NaN if it is none."""
    readings = [*number.readings.values()] if (number := as_number(text)) else [np.nan]
    if len(set(readings)) > 1 and "," in text:
        raise NeedsOption(f"{option} {text!r} is ambiguous. Write it with a point and no commas.", "", option)
    return readings[0]


@dataclass(frozen=True)
class TimeScale:
    """How a log tells the time: in "dates" (held as seconds since 1970), calendar "years", or plain "ages"."""

    kind: str
    dayfirst: bool | None

    def place(self, given: Any, option: str) -> float:
        """A start or a stop that the user gave, on this scale."""
        text = given.isoformat() if isinstance(given, datetime.date) else str(given).strip()
        if np.isfinite(value := _number(text, option)):
            if self.kind == "dates" and is_packed_date(np.array([value]), 8):
                return float(from_packed(np.array([value]), np.zeros(1, dtype=np.intp))[0])
            if self.kind != "dates":
                return value
            if option == "start" and 1600 <= value <= 2500:
                return float(seconds_of_years(np.array([value]))[0])
        elif (seconds := self._date(text, option)) is not None and self.kind != "ages":
            return seconds if self.kind == "dates" else years_of_seconds(seconds)
        wanted = {"dates": "a date like 2021-01-31", "years": "a year like 2011.5", "ages": "a number"}[self.kind]
        raise NeedsOption(f"The column holds {self.kind}, but {option} is {text!r}. Give {wanted}.", "", option)

    def _date(self, text: str, option: str) -> float | None:
        found = as_date(text)
        if not found:
            return None
        day, clock = found
        orders = (True, False) if self.dayfirst is None else (self.dayfirst,)
        readings = {number for first in orders if (number := day.number(first)) is not None}
        if len(readings) > 1:
            cause = f"{option} {text!r} is ambiguous: the day or the month may come first."
            raise NeedsOption(f"{cause} Write it like 2021-01-31.", "Or pass dayfirst=.", option)
        return float(DAY * readings.pop() + clock.seconds) if readings else None

    def until_as_age(self, given: Any, first_year: float) -> float | None:
        """Among dates, a plain number is an age in days. Among years, so is a number too small to be a year."""
        value = _number(str(given).strip(), "until")
        if self.kind == "dates" and value % 1 == 0 and first_year <= value <= datetime.date.today().year + 1:
            raise NeedsOption(f"until {value:g} may be a year or an age in days. Give the date.", "", "until")
        return value if value < {"dates": 1e6, "years": 1000, "ages": -np.inf}[self.kind] else None

    def stop(self, given: Any, start: float) -> float:
        """The end of observation that the user gave, as an age or as a time, on this scale."""
        first_year = years_of_seconds(start) // 1 if self.kind == "dates" else 0
        if (age := self.until_as_age(given, first_year)) is None:
            return self.place(given, "until")
        return start + age * (DAY if self.kind == "dates" else 1)

    def age(self, times: Array | float, start: float) -> Array:
        """Rounded, so that 2011.2 less 2011.0 is 0.2."""
        since = np.subtract(times, start)
        return since / DAY if self.kind == "dates" else since.round(10) if start else since

    def shown(self, time: float) -> str:
        """A time as a message gives it."""
        if self.kind != "dates":
            return f"{time:.10g}"
        return str(moments(np.array([time]))[0]).removesuffix("T00:00:00").replace("T", " ")
